# Interactive Brokers' open positions, as a Flex query in CSV. Values are local, and a query may list lots beside positions.
kind: holdings
recognised_by:
  - [ClientAccountID, CurrencyPrimary, PositionValue]

# Another section, or the trailer of this one.
stop_at: [ClientAccountID, '/^EO[SAF] \w+( -?[\d.]+){0,2}$/']
columns:
  date: ReportDate
  account: ClientAccountID
  security: [ISIN, SecurityID, Symbol, Conid]
  name: Description
  asset_class: AssetClass
  currency: CurrencyPrimary
  quantity: [Quantity, Position]
  price: MarkPrice
  price_factor: Multiplier
  accrued: AccruedInterest
  fx_rate: FXRateToBase
  local_value: PositionValue
  market_value: PositionValueInBase
ignore: [Side]
one_level: {LevelOfDetail: [SUMMARY, LOT]}
values:
  asset_class: {STK: equity, BILL: bond, OPT: derivative, FOP: derivative, FUT: derivative, CFD: derivative, WAR: derivative}
rules:
  - when: {LevelOfDetail: '/^$/', OpenDateTime: '/^\d/'}
    refuse: The row is a lot, and without LevelOfDetail nothing shows whether its position is in the file too.
  - when: {AssetClass: '/^$/'}
    remark: There is no AssetClass, so any futures are at their notional value.
  - when: {AssetClass: [BOND, BILL]}
    set: {price_factor: "0.01"}
  - when: {AssetClass: [FUT, CFD]}
    set: {local_value: "0", market_value: "0", price: ""}
    remark: Futures and contracts for difference are worth nothing here, since their gains are settled in cash each day.
