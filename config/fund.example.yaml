# yaml-language-server: $schema=schemas/fund.schema.json
# An example of a fund file, with every key. The fund and its parties are made up.
# Only name, base_currency, portfolios and sources are needed. Paths start at this file's folder.
name: Example Fund
id: example                     # the fund's key in the ledger; by default its name
base_currency: NOK

# These are the defaults. A difference equal to its tolerance is no break.
tolerances:
  market_value_pct: 0.01        # per cent of the manager's value of the portfolio
  return_bp: 1
  weight_bp: 1
  index_divergence_bp: 100      # between a portfolio's return and its benchmark's
  fx_bp: 50                     # a party's rate this close to the market's is only another fixing
  price_bp: 25                  # prices this close are only from different sources; or {bond: 50, default: 25}
  model_bp: 10                  # accrued income or derivatives this close are only from different models
  expense_bp: 10                # a month's fees and other expenses, of the opening value
  stale_days: 7                 # an older rate or index level is not used
  amount: 1                     # in base currency; anything up to this is rounding

controls:
  off: [index-divergence]       # reported as not run, with this reason

# A portfolio has custodians' accounts, other portfolios as children, or both.
portfolios:
  total:
    children: [equity, fixed-income]
    benchmark: fund
    method: modified-dietz      # twr (the default), bai or modified-dietz
    flow_timing: end-of-day     # the default; or start-of-day, or next-day
  equity:
    accounts: ["004711", EQ-ASIA]
    benchmark: equity
  fixed-income:
    accounts: [FI-NORDIC, FI-OLD]
    benchmark: bonds

# Only for accounts that open or close. The closing day is the first on which it is not open.
accounts:
  EQ-ASIA: {opened: 2024-03-11, manager: KB-17}   # manager is the manager's own code for it
  FI-OLD: {closed: 2024-09-02}

# Weights are per cent, set at the close of the month named. A component is an index or another benchmark.
benchmarks:
  fund:
    rebalance: drift            # the weights move with the components' returns until the next month listed
    weights:
      2023-12: {equity: 65, bonds: 35}
    trigger: {component: equity, strategic_pct: 65, points: 2}    # says when rebalancing is due
  equity:
    rebalance: monthly          # the listed weights again at each month-end
    weights:
      2023-12: {EUROPE: 55, AMERICA: 45}
      2024-03: {EUROPE: 50, AMERICA: 40, ASIA: 10}    # April is the first month with these
  bonds:
    weights:
      2023-12: {NORDIC-BONDS: 100}
  combined:
    weighted_by: {equity: equity, bonds: fixed-income}    # each component by a portfolio's opening value
  by-rule:
    rules: gpfg-equity          # or a rule file of your own
    constituents: parent        # a source's name
    withholding_tax_pct: {US: 0, default: 15}

currency_basket: fund           # returns are also measured in this benchmark's currencies

# {month} becomes YYYY-MM, and * stands for any part of a name. A path without {month} holds every month.
sources:
  - {party: custodian, name: north, kind: holdings, files: "inbox/{month}/north-holdings*.csv"}
  - {party: custodian, name: north, kind: flows, files: "inbox/{month}/north-flows.csv"}
  - {party: custodian, name: north, kind: transactions, files: "inbox/{month}/north-transactions.csv", complete: true}
  - party: custodian
    name: south
    kind: holdings
    files: "inbox/{month}/south-holdings.xlsx"
    basis: settlement           # trades enter these holdings when they settle; the default is trade
    layout: layouts/south.yaml  # for a file that is not understood as it is
    currency: USD               # its values are in dollars, and are converted at the market's rates
  - {party: custodian, name: south, kind: transactions, files: "inbox/{month}/south-transactions.xlsx"}
  - {party: custodian, name: south, kind: cash, files: "inbox/{month}/south-*.sta", optional: true}
  - {party: manager, name: bank, kind: holdings, files: "inbox/{month}/bank-holdings.csv"}
  - {party: manager, name: bank, kind: values, files: "inbox/{month}/bank-values.csv"}
  - {party: manager, name: bank, kind: flows, files: "inbox/{month}/bank-flows.csv"}
  - {party: manager, name: bank, kind: transactions, files: "inbox/{month}/bank-transactions.csv"}
  - {party: manager, name: bank, kind: returns, files: "inbox/{month}/bank-returns.csv", due: 15}
  - {party: manager, name: bank, kind: weights, files: "inbox/{month}/bank-weights.csv"}
  - {party: manager, name: bank, kind: transfers, files: "inbox/{month}/bank-transfers.csv", optional: true}
  - {party: market, name: rates, kind: fx, files: market/fx.csv}
  - {party: market, name: vendor, kind: prices, files: "inbox/{month}/vendor-prices.csv"}
  - {party: market, name: vendor, kind: events, files: market/events.csv}
  - {party: market, name: indices, kind: levels, files: market/levels.csv}
  - {party: market, name: parent, kind: constituents, files: "market/{month}/constituents.csv"}

mandate: gpfg                   # or a mandate file of your own

aliases: aliases.csv            # columns alias and security, for parties that use other identifiers

mail:
  from: verification@example.org
  ministry: [ministry@example.org]
  operations: [operations@example.org]
  release: after-approval       # the default: a month with a break, a gap or a doubted return waits for sign-off. Or auto.
  providers:                    # who gets queries, by the source's name
    north: [custody@north.example]
  benchmarks: [indices@bank.example]
  smtp:                         # without this, mail is written to the outbox folder
    host: smtp.example.org
    port: 587
    security: starttls          # or tls, or none
    user: verification
    password_env: VERIFIER_SMTP_PASSWORD    # the variable's name; or token_env, for OAuth2

letter:
  language: en                  # or nb
  letterhead: [Example Verification, 1 Example Street, 0000 Oslo]
  addressee: [Ministry of Finance, Asset Management Department]
  signatory: Performance Verification
  signatory_title: for Example Verification
  # templates: templates        # a folder with your own wording

# Who may do what. A name is an account at the desk, or a login on this machine.
readers: [auditor1]
reviewers: [reviewer1, reviewer2]
approvers: [approver1, approver2]
logins:                         # one person's other names
  reviewer1: [r.one@example.org]

# A known difference that needs no new explanation each month, up to a ceiling and a date.
standing_explanations:
  - control: return
    subject: fixed-income
    ceiling: 3                  # basis points here; base currency for values and transfers
    cause: method               # optional: it then covers only exceptions with this cause
    until: 2024-12-31
    explanation: The manager links daily returns, while the custodians value only at month-end.

# For `verifier serve`. The fields are second, minute, hour, day, month and weekday.
schedule:
  cron: "0 30 6 ? * MON-FRI"
  zone: Europe/Oslo
  first_month: 2024-01
  settle_seconds: 2             # a file that changed this recently is left for the next firing
  review_folder: review
  holidays: [norway, 2024-12-31]
  deadlines: {files: 10, approval: 20}    # business days after month-end
  annual_report: true

# For `verifier report annual`. A part that lacks its file is left out.
annual:
  objective: The highest return over time at moderate risk.
  risk_limit: Expected tracking error may not exceed 1.25 percentage points.
  inception: {total: 2015-12-31}
  history: annual/returns.csv
  history_values: annual/values.csv
  other_assets: annual/other-assets.csv
  inflation: annual/inflation.csv
  costs: annual/costs.csv
  risk_free: annual/risk-free.csv
  unlisted: annual/unlisted.csv
  strategies: annual/strategies.csv
  segments: annual/segments.csv
  composites:
    Equities: {members: [{portfolio: equity, from: 2016-03-15}], carve_out: true}
  style: {portfolio: equity, benchmark: "style/{month}/benchmark.csv", companies: "style/{month}/companies.csv", returns: style/returns.csv}

# The ledger is verifier.db in the work folder, unless a variable with a PostgreSQL connection string is named.
# store: {postgres_env: VERIFIER_DB}
