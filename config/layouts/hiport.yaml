# A trustee's portfolio valuation from HiPort. Each currency and kind of holding has a section, under four lines of headings.
kind: holdings
recognised_by:
  - ['/^Description/', CCY, Value, Fund]
header_lines: 4
titles:
  account: Fund Name
  date: '/^Valuation Period.* to (\d[\d/.-]+)/'
sections:
  asset_class: '/^[IVXL]+\. +(Debt Securities|Fixed Deposit|\w+)/'
dates: day-first
columns:
  security: '/Description/'
  name: '/Description/'
  currency: '/CCY$/'
  quantity: ['/Par Amt$/', '/Shares?( Holdings?)?$/']
  price: ['/Market Price$/', '/Amortized Price$/']
  accrued: ['/Accr?\. (Int\.|Dividend)$/']
  local_value: '/Total (Mkt|M\.|A\.|Amortized) Value$/'
  market_value: '/Total (Mkt|M\.|A\.|Amortized) Value [A-Z]{3}( Equiv\.?)?$/'
  fx_rate: []                   # "Ex Rate" is not the rate that the values were worked out at
  value_with_accrued: []

# A second lot has no description.
fill_down: [security, name, currency]
extract:
  security: '/^\(?((?=[\w.]{5})[\w.]*\d[\w.]*)\)?(?: |$)/'     # an ISIN or a local code
  name: '/^\(?(?=[\w.]{5})[\w.]*\d[\w.]*\)? +(.+)/'
clean_values: false
rates: implied
price_factors: {bond: 0.01}
values:
  asset_class: {Debt Securities: bond, Fixed Deposit: cash}
rules:
  - when: {asset_class: Cash}
    set: {security: "CASH-{currency}"}
  - when: {asset_class: Accruals}
    set: {security: "ACCRUAL-{currency}"}
