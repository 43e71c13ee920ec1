# The European Central Bank's reference rates: the daily file and the history, zipped or not.
kind: fx
recognised_by:
  - [Date, USD, JPY, CZK, DKK, GBP, HUF, PLN]

# A column for each currency, in units for one euro. They are crossed to the fund's base currency.
across: true
rates: units-per-base
rates_against: EUR
