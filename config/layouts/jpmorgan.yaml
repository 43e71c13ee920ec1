# J.P. Morgan's custody positions: quantities alone, with four lines to a security, and a table of cash after each account.
kind: holdings
recognised_by:
  - [Security ID, Security Name, Total Units]
record_lines: 4
titles: {date: As Of}
sections:
  account: '/^Account: *(\S+)/'
stop_at: [Parameter]
columns:
  security: [ISIN, Security ID]
  name: Security Name
  quantity: Total Units
  country: Country
other_tables:
  - recognised_by:
      - [Cash Account, Local CCY, Closing Cash Balance]
    columns:
      name: Cash Account
      currency: Local CCY
      quantity: Closing Cash Balance
    rules:
      - set: {security: "CASH-{currency}", asset_class: cash}
