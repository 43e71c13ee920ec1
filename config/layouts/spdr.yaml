# State Street's daily holdings of an SPDR fund. The equity funds give shares and weights, and no values.
kind: holdings
recognised_by:
  - [Name, Identifier, Weight, Shares Held]
columns:
  security: [Identifier, SEDOL, Ticker]
  quantity: Shares Held
