# Advent Geneva's cash ledger, read as cash entries. The layout geneva-cash-ledger reads the same report as transactions.
kind: cash
recognised_by:
  - [Currency_OpeningBalDesc, CashDate, LocalAmount]
stop_at: [ParameterName]
parameters: {account: Portfolio}
dates: month-first
columns:
  date: CashDate
  currency: Currency_OpeningBalDesc
  amount: LocalAmount
  balance: LocalBalance
  description: TranDescription
  reference: TransID
ignore: ['/BalDesc$/']
extract:
  currency: '/^(.+) Opening Balance$/'
