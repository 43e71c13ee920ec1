# S&P Dow Jones Indices' export of levels. Each heading names an index and its currency.
kind: levels
recognised_by:
  - [Effective date]
across: true
columns:
  date: Effective date
total_return: '/\b(N?TR|Total Return|Net Total|Gross)\b/'
