# Pictet's export of cash and provisions. ACCOUNT_NUMBER is a ledger account, and VALUATION_DATE the start of a deposit.
kind: holdings
recognised_by:
  - [FUND_NUMBER, CASH_CURRENCY, AMOUNT_CPT_CCY]
dates: day-first
decimal: point
columns:
  date: [Reporting Period, FX_RATE_DATE]
  account: FUND_NUMBER
  name: ACCOUNT_NAME
  currency: CASH_CURRENCY
  value_currency: FUND_CCY
  quantity: AMOUNT_CASH_CCY
  local_value: AMOUNT_CASH_CCY
  market_value: AMOUNT_CPT_CCY
  fx_rate: []                   # EUR_FX_RATE is not the rate to the fund's currency
ignore: [FLAG_FEEDER]
rates: implied
rules:
  - set: {security: "ACCRUAL-{currency}", asset_class: accrual, price: "1"}
  - when: {CASH_TYPE: '/^(Compte|D.p.t)/'}
    set: {security: "CASH-{currency}", asset_class: cash}
