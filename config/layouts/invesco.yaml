# Invesco's holdings of a fund. Security Identifier is the CUSIP.
kind: holdings
recognised_by:
  - [Fund Ticker, Security Identifier, MarketValue]
dates: month-first
columns:
  date: [Date, PositionDate]
  security: [Security Identifier, Holding Ticker]
  quantity: [Shares/Par Value, Shares]
  asset_class: Class of Shares
constants: {value_currency: USD}
values:
  asset_class: {American Depository Receipt: equity, NY Registry Shares: equity, Real Estate Investment Trust: equity, Currency: cash}
