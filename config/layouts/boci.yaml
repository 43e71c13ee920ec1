# BOCI-Prudential's valuation. The sheet Export has the printed report's lines as a table, and Export1 has its forwards.
kind: holdings
recognised_by:
  - [Fund Code, Value Date, Security ID, Mkt Value (Port)]
parameters:
  value_currency: {after: Port Currency, optional: true}
  net_assets: {after: NAV, optional: true}
dates: day-first
columns:
  date: Value Date
  account: Fund Code
  security: [Security ID, Description]
  name: Description
  asset_class: Sec Type
  currency: Sec Ccy
  quantity: Quantity
  price: Mkt Price
  local_value: Mkt Value (Local)
  market_value: Mkt Value (Port)
  accrued: Acc. Int. (Local)
  accrued_base: Acc. Int. (Port)
clean_values: true
rates: implied
price_factors: {bond: 0.01}
rules:
  - when: {Sec Type: Fixed Deposit}
    set: {security: "{Description} {Mature Date}", asset_class: cash}
  - when: {Sec Type: Bank Bal}
    set: {security: "CASH-{currency}", asset_class: cash}
  - when: {Sec Type: [Cash Accrual, Other Liquidity]}
    set: {security: "ACCRUAL-{currency}", asset_class: accrual}
other_tables:
  - recognised_by:
      - [Fund Code, Buy Ccy, Sell Ccy, Unrealized P/L (Port Ccy)]
    columns:
      date: Value Date
      account: Fund Code
      market_value: Unrealized P/L (Port Ccy)
    rules:
      - set: {security: "FORWARD {Buy Ccy}/{Sell Ccy} {Settle Date}", asset_class: derivative}
