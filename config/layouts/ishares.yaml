# iShares' holdings files, in English and German. Applies by itself to a file with these headings.
kind: holdings
recognised_by:
  - [Asset Class, Market Value, Weight (%), Notional Value]
  - [Anlageklasse, Marktwert, Gewichtung (%), Nominalwert]

# Prices are in the fund's currency already. "FX Rate" and "Market Currency" tell of the home market, and are not read.
prices_in_base: true
columns:
  currency: Currency
  fx_rate: []
  quantity: [Shares, Quantity, Nominal, Nominale, Par Value]

# Cash and bonds are priced at 100.
price_factors: {cash: 0.01, bond: 0.01}
values:
  asset_class: {Money Market: cash, Geldmarkt: cash}

# A fund of funds goes on with a second table, of what those funds hold.
stop_at: [Fund Holdings as of, Fondsposition per]
