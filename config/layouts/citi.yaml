# Citi's fund accounting workbook: the sheet of holdings, and the sheet of cash accounts.
kind: holdings
recognised_by:
  - [Security Description, Shares/Par, Position Accounting Market Value (Fund CCY)]
remark: Open forwards and accrued fees stand only in the balance sheet, and are not among these holdings.
parameters:
  account: '/^Account: +(\S+)/'
  date: {below: As Of, optional: true}
  value_currency: {below: Currency, optional: true}
  net_assets: {after: '/^Sub Total Net Asset (-?[\d.]+)$/', optional: true}
columns:
  security: [ISIN, Security ID]
  name: Security Description
  asset_class: Asset Group
  currency: Curr
  quantity: Shares/Par
  price: Accounting Price (Local CCY)
  local_value: Position Accounting Market Value (Local CCY)
  market_value: Position Accounting Market Value (Fund CCY)
  accrued: Position Accrued Interest (Local CCY)
  accrued_base: Position Accrued Interest (Fund CCY)
  fx_rate: []                   # its sheets quote rates both ways up
fill_down: [asset_class]
clean_values: true
rates: implied
price_factors: {bond: 0.01}
rules:
  - when: {Long/Short Indicator: S}
    negative: [quantity, local_value, market_value]
other_tables:
  - recognised_by:
      - [Local CCY, Position Accounting Market Value (Local CCY), Accounting Market Value (VCY)]
    columns:
      currency: Local CCY
      quantity: Position Accounting Market Value (Local CCY)
      local_value: Position Accounting Market Value (Local CCY)
      market_value: Accounting Market Value (VCY)
      accrued: Accrued Interest
      accrued_base: Accrued Interest in Valn CCY
      fx_rate: []
    rules:
      - set: {security: "CASH-{currency}", name: Cash, asset_class: cash, price: "1"}
