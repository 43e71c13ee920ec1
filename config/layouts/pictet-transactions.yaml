# Pictet's export of transactions. Quantities and amounts have no sign, so the type must give it.
kind: transactions
recognised_by:
  - [FUND_NUMBER, TRANSACTION_TYPE, EXECUTION_DATE, AMOUNT_TRANSACTION_CCY]
dates: day-first
decimal: point
columns:
  trade_date: EXECUTION_DATE
  account: FUND_NUMBER
  security: ISIN
  name: SECURITY_NAME
  type: TRANSACTION_TYPE
  quantity: QUANTITY
  currency: [TRANSACTION_CCY, INSTRUMENT_CCY]
  amount: AMOUNT_TRANSACTION_CCY
ignore: [FLAG_FEEDER]
rules:
  - when: {TRANSACTION_TYPE: '/(spot|forward) contract/'}
    skip: a currency contract, which moves no security
  - when: {TRANSACTION_TYPE: '/cancel|annul|revers/'}
    refuse: Nothing says in which direction "{TRANSACTION_TYPE}" goes.
  - unless: {TRANSACTION_TYPE: '/^(Purchase|Subscription|Sale|Redemption|Repayment)/'}
    refuse: Nothing says in which direction "{TRANSACTION_TYPE}" goes.
  - when: {TRANSACTION_TYPE: '/^(Purchase|Subscription)/'}
    set: {type: buy}
    negative: [amount]
  - when: {TRANSACTION_TYPE: '/^(Sale|Redemption|Repayment)/'}
    set: {type: sell}
    negative: [quantity]
  - unless: {CANCEL_ANULATION: ["20", '/^$/']}
    remark: Some trades have {CANCEL_ANULATION} under CANCEL_ANULATION, where most have 20. They are counted, and may be cancellations.
