# China Merchants Bank's daily holding report. Whatever its last heading says, the values are of the traded quantity.
kind: holdings
recognised_by:
  - [Securities Identifier, Traded Quantity (Ledger Balance), Indicative Market Valuation]
sections:
  account: Client Account No.
  date: As of Date
dates: day-first
columns:
  security: Securities Identifier
  name: Securities Name
  currency: Ccy
  value_currency: Base Ccy
  quantity: Traded Quantity (Ledger Balance)
  price: Indicative Price
  local_value: Indicative Market Valuation
  market_value: '/^Indicative Base Ccy Market Valuation/'
rates: implied
