# Interactive Brokers' net asset value in base currency, as a Flex query in CSV.
kind: values
recognised_by:
  - [ClientAccountID, ReportDate, Cash, Total]
columns:
  date: ReportDate
  account: ClientAccountID
  market_value: Total
  value_currency: CurrencyPrimary
