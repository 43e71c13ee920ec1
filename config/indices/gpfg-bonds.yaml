# The bond benchmark of the Government Pension Fund Global: appendix 1 to its mandate of 18 December 2020.
# Columns: security, country, currency, market (developed, emerging), segment (treasury, inflation-linked, supranational,
# corporate, covered), excluded (yes, no) and market_cap (in one currency). The GDP file has country and gdp.
name: GPFG bond benchmark

# What these columns may say, with other spellings. Any other word is refused where it would decide a weight.
words:
  market:
    developed: [dm, developed market, developed markets]
    emerging: [em, emerging market, emerging markets, advanced emerging, secondary emerging, frontier]
  segment:
    treasury: [treasuries, government]
    inflation-linked: [linker, linkers, index-linked]
    supranational: [supranationals, supra]
    corporate: [corporates, corporate bond, corporate bonds]
    covered: [covered bond, covered bonds]
    other: [agency, agencies, sovereign, local authority, municipal, government-related, securitised, securitized, mbs, abs, cmbs]

exclude:
  emerging markets are left out: {market: emerging}
  bonds issued in Norway are left out: {country: NO}
  bonds in Norwegian kroner are left out: {currency: NOK}
  the issuer is excluded from the fund: {excluded: yes}

parts:
  government:
    share_pct: 70
    where: {segment: [treasury, inflation-linked, supranational]}
    gdp:
      cap: 2
      reset_month: 12           # fixed on 1 December, from data one month older
      supranational: {segment: supranational}
      shared_currency: EUR      # supranationals in euros are a country of their own
      currency_countries:       # the others count under their currency's country
        {USD: US, CAD: CA, GBP: GB, JPY: JP, CHF: CH, SEK: SE, DKK: DK, AUD: AU, NZD: NZ, SGD: SG, HKD: HK, KRW: KR, ILS: IL, CZK: CZ, PLN: PL}
  corporate:
    share_pct: 30
    where: {segment: [corporate, covered], currency: [USD, CAD, EUR, GBP, SEK, DKK, CHF]}
