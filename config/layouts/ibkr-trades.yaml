# Interactive Brokers' trades, as a Flex query in CSV. A query may list orders and summaries beside the executions.
kind: transactions
recognised_by:
  - [ClientAccountID, TradeDate, Buy/Sell, NetCash]

# Another section, or the trailer of this one.
stop_at: [ClientAccountID, '/^EO[SAF] \w+( -?[\d.]+){0,2}$/']
columns:
  trade_date: TradeDate
  settle_date: SettleDateTarget
  account: ClientAccountID
  security: [ISIN, SecurityID, Symbol, Conid]
  name: Description
  type: Buy/Sell
  quantity: Quantity
  currency: CurrencyPrimary
  amount: NetCash
  reference: TradeID
ignore: [TransactionType, Open/CloseIndicator, Notes/Codes]
skip: {LevelOfDetail: [CLOSED_LOT, WASH_SALE, ASSET_SUMMARY]}
one_level: {LevelOfDetail: [EXECUTION, ORDER, SYMBOL_SUMMARY]}
rules:
  - when: {Buy/Sell: '/\(Ca\.\)/'}
    set: {type: cancel}
  - when: {AssetClass: CASH}
    skip: an exchange of currencies, which moves no security
