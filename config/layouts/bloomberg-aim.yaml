# Bloomberg AIM's MAV worksheet. Its first line has the day of printing, and its values take in accrued interest.
kind: holdings
recognised_by:
  - [Name, Account Code, Asset Type, Market Value, Position]
titles:
  date: '/\bas of +(\d[\d/-]+)/'
dates: month-first
blank: [N.A.]
columns:
  account: Account Code
  security: [ISIN, Cusip, Name]
  name: Name
  asset_class: Asset Type
  sector: Industry Sector
  country: CountryRisk
  currency: Currency
  quantity: Position
  price: Price
  local_value: Local MV
  market_value: Market Value
ignore: ['/status/', '/^Tag Level/']
clean_values: false
rates: implied
values:
  asset_class: {Treasury: bond, Money Market: cash, Foreign Exchange Forward: derivative}
rules:
  # Top Level, Long and Short stand above the rows that they add up.
  - when: {Position: '/^$/', Account Code: '/^$/'}
    total: true
  - when: {Asset Type: '/Bond|Treasury|Government|Agency|Muni|Mortgage|Money Market|Repo|Note|Bill|Loan|Paper|Deposit/'}
    unless: {Asset Type: '/Fund|ETF|Future|Option/'}
    scale: {quantity: thousands}
    set: {price_factor: "0.01"}
  - when: {Name: '/^\{cash\}/'}
    set: {security: "CASH-{currency}"}
  - when: {Name: '/^\{accrual\}/'}
    set: {security: "ACCRUAL-{currency}", asset_class: accrual}
