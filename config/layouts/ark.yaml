# ARK's daily holdings.
kind: holdings
recognised_by:
  - [date, fund, company, cusip, shares, '/^market value ?\(\$\)/']
dates: month-first
columns:
  security: [cusip, ticker]
constants: {value_currency: USD}
