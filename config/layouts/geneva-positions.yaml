# Advent Geneva's investment positions. A file may have several reports, each with its parameters below its rows.
kind: holdings
recognised_by:
  - [InvestID, Quantity, MarketValueBook]
stop_at: [ParameterName]
parameters:
  account: Portfolio
  date: PeriodEndDate
  value_currency: {after: BookCurrency, optional: true}
dates: month-first
blank: [NA]
columns:
  security: InvestID
  name: Description
  asset_class: SortKey
  currency: [LocalCurrency, SortKey]
  quantity: Quantity
  price: LocalPrice
  market_value: MarketValueBook
  accrued_base: AccruedInterest
ignore: [ReportMode, LongShortDescription]
extract:
  security: '/^(.+) HTM$/'      # held to maturity
clean_values: true
rates: implied
price_factors: {bond: 0.01}
values:
  asset_class: {Real Estate Investment Trust: equity, Exchange Trade Fund: fund, Open-End Fund: fund, Fixed Deposit: cash, FX Forward: derivative}
rules:
  - when: {SortKey: Cash and Equivalents, ReportMode: Investments}
    set: {security: "CASH-{currency}", asset_class: cash}
  - when: {SortKey: Cash and Equivalents, ReportMode: '/^(Receivable|Payable)/'}
    set: {security: "ACCRUAL-{currency}", name: "{LongShortDescription}", asset_class: accrual}
