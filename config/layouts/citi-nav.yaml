# The list of net asset values in Citi's fund accounting workbook.
kind: values
recognised_by:
  - [Fund Identifier, NAV Date, Accounting Net NAV Amount]
columns:
  date: NAV Date
  account: Fund Identifier
  value_currency: Currency
  market_value: Accounting Net NAV Amount
fill_down: [account, value_currency]
