# The equity benchmark of the Government Pension Fund Global: appendix 1 to its mandate of 18 December 2020.
# Columns: security, country, market (developed, emerging), region (europe, north-america, other), market_added, icb,
# excluded (yes, no) and market_cap (free float, in one currency).
name: GPFG equity benchmark

# What these columns may say, with other spellings. Any other word is refused where it would decide a weight.
words:
  market:
    developed: [dm, developed market, developed markets]
    emerging: [em, emerging market, emerging markets, advanced emerging, secondary emerging]
    frontier: [frontier markets]
  region:
    europe: [developed europe, western europe, europa]
    north-america: [nord-amerika]
    other: [asia, asia pacific, apac, pacific, oceania, japan, americas, latin america, south america, middle east, africa]

# Each reason, with when it holds.
exclude:
  Norwegian companies are left out: {country: NO}
  its market joined the parent index on or after 1 January 2019: {market_added: {from: 2019-01-01}}
  crude oil producers (ICB 60101010) are left out: {icb: 60101010}
  the company is excluded from the fund: {excluded: yes}

# A weight is proportional to market cap times the first factor that applies.
parts:
  equities:
    share_pct: 100
    factors:
      - {where: {country: [US, CA]}, factor: 1}
      - {where: {market: developed, region: europe}, factor: 2.5}
      - {where: {market: [developed, emerging]}, factor: 1.5}
