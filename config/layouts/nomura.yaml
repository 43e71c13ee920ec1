# Nomura's prime brokerage positions, by trade date (TD). Its Price takes in accrued interest, so the clean one is read.
kind: holdings
recognised_by:
  - [Account ID, TD Quantity, TD Market Value Base]
columns:
  date: Business Date
  account: Account ID
  security: [Isin, Cusip, Sedol, Preferred ID, Symbol]
  name: Security Name
  asset_class: Product Type
  currency: Security Issue CCY
  value_currency: Base CCY
  quantity: TD Quantity
  price: [Clean Price, Price]
  accrued: Td Accrued Interest
  local_value: TD Market Value Local
  market_value: TD Market Value Base
  fx_rate: []
clean_values: false
rates: implied
price_factors: {bond: 0.01}
rules:
  - when: {Long/Short Indicator: SHORT}
    negative: [quantity, local_value, market_value]
  # A share has no clean price of its own.
  - when: {Clean Price: '/^0*\.?0*$/'}
    set: {price: "{Price}"}
