# Advent Geneva's cash ledger. A line's currency stands only in the label of its opening balance.
kind: transactions
recognised_by:
  - [Currency_OpeningBalDesc, TranDescription, LocalAmount]
stop_at: [ParameterName]
parameters: {account: Portfolio}
dates: month-first
columns:
  trade_date: TradeDate
  settle_date: SettleDate
  security: Investment
  type: TranDescription
  quantity: Quantity
  currency: Currency_OpeningBalDesc
  amount: LocalAmount
  reference: TransID
ignore: ['/BalDesc$/']
extract:
  currency: '/^(.+) Opening Balance$/'
rules:
  - when: {TranDescription: [Sell, SellShort, Mature, Paydown, Call]}
    negative: [quantity]
  # A deposit or a withdrawal has its amount as its quantity, and moves no security.
  - when: {TranDescription: [Deposit, Withdraw, Withdrawal]}
    set: {security: "CASH-{currency}", quantity: "0"}
