# Bank of China (Hong Kong)'s cash statement. An idle account has a line with no entry.
kind: cash
recognised_by:
  - [Account Number, Processing Date / Time, Debit / Credit, Amount]
dates: day-first
columns:
  date: [Processing Date / Time, Value Date]
  account: Account Number
  currency: Currency
  amount: Amount
  balance: Ledger Balance
  description: Particulars
  reference: Transaction Reference
extract:
  account: '/^''(.+)/'
negative_when: {Debit / Credit: [D, DR, Debit]}
