# Advent Geneva's tax lot appraisal, with a line for each lot. TaxLotDate is the day of the purchase.
kind: holdings
recognised_by:
  - [InvestmentDescription, TaxLotID, MarketValueBook]
stop_at: [ParameterName]
parameters:
  account: Portfolio
  date: PeriodEndDate
  value_currency: {after: BookCurrency, optional: true}
dates: month-first
blank: [NA]
columns:
  security: InvestmentDescription
  name: [TaxLotDescription, InvestmentDescription]
  asset_class: ThenByDescription
  currency: [SortByDescription, ThenByDescription]
  quantity: Quantity
  price: MarketPrice
  market_value: MarketValueBook
  accrued_base: AccruedInterestBook
extract:
  security: ['/\(([^()]+) HTM\)$/', '/\(([^()]+)\)$/']
clean_values: true
rates: implied
price_factors: {bond: 0.01}
values:
  asset_class: {Real Estate Investment Trust: equity, Exchange Trade Fund: fund, Open-End Fund: fund, FX Forward: derivative}
rules:
  # The price of cash is its exchange rate.
  - when: {ThenByDescription: Cash and Equivalents}
    set: {security: "CASH-{currency}", asset_class: cash, price: "1"}
  - when: {ThenByDescription: Cash and Equivalents, TaxLotDescription: '/(Receivable|Payable)$/'}
    set: {security: "ACCRUAL-{currency}", asset_class: accrual}
  - when: {ThenByDescription: Fixed Deposit}
    set: {asset_class: cash, price_factor: "0.01"}
