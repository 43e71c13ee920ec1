# yaml-language-server: $schema=schemas/fund.schema.json
# A fund for Verifier. Change the names to your own, and take the # away from the lines that you need.
# Paths start at this file's folder. To see how a file is understood: verifier read FILE --kind holdings
name: My Fund
base_currency: NOK

# Each portfolio lists the custodians' accounts that it holds, or other portfolios as its children.
portfolios:
  total:
    accounts: [ACCOUNT-1]       # as the custodian's files spell them
    # benchmark: policy
    # method: twr               # or bai, or modified-dietz

# {month} becomes YYYY-MM, and * stands for any part of a name. A path without {month} holds every month.
# A control whose files are not listed here is reported as not run. The month before your first needs only holdings.
sources:
  # Columns: date, account, security, market_value. With currency, quantity, price and fx_rate, differences are explained.
  - {party: custodian, name: custodian, kind: holdings, files: "inbox/{month}/custodian-holdings*"}
  - {party: manager, name: manager, kind: holdings, files: "inbox/{month}/manager-holdings*"}
  # Columns: date, account, amount. Money into the portfolio is positive. A month with no flows needs only the header.
  - {party: custodian, name: custodian, kind: flows, files: "inbox/{month}/custodian-flows*"}
  # Columns: month, portfolio, measure (portfolio or benchmark), basis (base or basket), return_pct.
  - {party: manager, name: manager, kind: returns, files: "inbox/{month}/manager-returns*"}
  # Columns: date, portfolio, amount.
  # - {party: manager, name: manager, kind: transfers, files: "inbox/{month}/manager-transfers*", optional: true}
  # Columns: date, index, currency, level (total return).
  # - {party: market, name: indices, kind: levels, files: "market/levels*"}

  # The files above show whether the parties agree. Those below prove the custodians' books, and find an error that both share.
  # Proves the exchange rates (valuation). Columns: date, currency, rate (base currency for one unit).
  # - {party: market, name: rates, kind: fx, files: "market/fx*"}
  # Proves the prices (valuation). It may be partial. Columns: date, security, price.
  # - {party: market, name: vendor, kind: prices, files: "market/prices*"}
  # Proves quantities (continuity) and flows (flow). Columns: trade_date, account, security, type, quantity, currency, amount.
  # With complete: true they are, with the flows, every movement of cash, and also prove cash, expenses and that coupons came.
  # - {party: custodian, name: custodian, kind: transactions, files: "inbox/{month}/custodian-transactions*", complete: true}
  # Proves dividends, coupons and splits (income). It may be partial. Columns: ex_date, security, type, rate, pay_date, tax_pct.
  # - {party: market, name: vendor, kind: events, files: "market/events*"}
  # Proves the trades, against the custodian's transactions (trade). The same columns.
  # - {party: manager, name: manager, kind: transactions, files: "inbox/{month}/manager-transactions*"}
  # Proves cash against the bank (cash). MT940, camt.053, BAI2, or the columns date, account, currency, amount.
  # - {party: custodian, name: bank, kind: cash, files: "inbox/{month}/bank-statement*"}

# benchmarks:
#   policy:
#     rebalance: monthly        # or drift
#     weights:
#       2023-12: {WORLD-EQUITY: 60, WORLD-BONDS: 40}    # per cent, set at the close of that month

# Until a server is named, mail is only written to the outbox folder.
mail:
  from: verification@example.org
  ministry: [ministry@example.org]
  operations: [operations@example.org]
  release: after-approval       # a month with a break, a gap or a doubted return waits for sign-off. Or auto.
  # smtp: {host: smtp.example.org, user: verification, password_env: VERIFIER_SMTP_PASSWORD}

# Who may review and sign off. The desk lets in only those who are named.
# reviewers: [reviewer1]
# approvers: [approver1]

# letter:
#   language: en                # or nb
#   letterhead: [Your organisation, Street, City]
#   signatory: Performance Verification
