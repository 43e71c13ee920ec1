# Bank of China (Hong Kong)'s holding report. A security has several lines, of which the Sub-Total is its traded position.
kind: holdings
recognised_by:
  - [Record Type, Custody Account No, Securities ID, Holding]
parameters:
  net_assets: {after: '/^Grand Total of All.* (-?[\d,]+(?:\.\d+)?)$/', optional: true}
dates: day-first
columns:
  date: Statement Date
  account: Custody Account No
  security: Securities ID
  name: Securities name
  currency: Market Price Currency
  value_currency: Equivalent Currency
  quantity: Holding
  price: Market Unit Price
  local_value: Market Value
  market_value: Equivalent Market Value
  fx_rate: []
ignore: [Mnemonic Name]
rates: implied
rules:
  - when: {Record Type: [Holding Details, Available Balance]}
    skip: a part of the security's Sub-Total
  - when: {Custody Account No: All}
    skip: the accounts' holdings again, added up
  - unless: {Record Type: Sub-Total}
    refuse: The record type "{Record Type}" is not known.
  - when: {Quantity Type: FAMT}
    set: {asset_class: bond, price_factor: "0.01"}
