# Pictet's export of positions. MARKET_VALUE is local, and the date in the file's name is that of the export.
kind: holdings
recognised_by:
  - [FUND_NUMBER, MARKET_VALUE_FUND_CCY, DATE_VALORISATION]
dates: day-first
decimal: point
columns:
  date: DATE_VALORISATION
  account: FUND_NUMBER
  security: [ISIN_CODE, INSTRUMENT_ID]
  name: SECURITY_NAME
  asset_class: ASSET_GROUP
  currency: SECURITY_CCY
  value_currency: FUND_CCY
  country: COUNTRY_CODE
  sector: ECONOMIC_SECTOR_NAME
  quantity: QUANTITY
  price: MARKET_PRICE
  price_factor: CONTRACT_SIZE
  fx_rate: FX_RATE_INV_FUND
  local_value: MARKET_VALUE
  market_value: MARKET_VALUE_FUND_CCY
  accrued: ACCRUED_INTEREST
  accrued_base: ACCRUED_INTEREST_FUND_CCY
ignore: [FLAG_FEEDER, '/^UNDERLYING_/']
values:
  asset_class: {share: equity}
rules:
  - when: {ASSET_GROUP: '/bond/'}
    unless: {ASSET_GROUP: '/fund/'}
    set: {asset_class: bond, price_factor: "0.01"}
