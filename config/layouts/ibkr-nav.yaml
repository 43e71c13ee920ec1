# Interactive Brokers' net asset value in base currency, as a Flex query in CSV.
kind: values
recognised_by:
  - [ClientAccountID, ReportDate, Cash, Total]

# Another section, or the trailer of this one.
stop_at: [ClientAccountID, '/^EO[SAF] \w+( -?[\d.]+){0,2}$/']
columns:
  date: ReportDate
  account: ClientAccountID
  market_value: Total
  value_currency: CurrencyPrimary
