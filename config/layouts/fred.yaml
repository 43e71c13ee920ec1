# Daily exchange rates from FRED. The series DEXUSEU is dollars for one euro, and DEXJPUS yen for one dollar.
kind: fx
recognised_by:
  - ['/^(observation_)?date$/', '/^DEX(US..|..US)$/']
across: true
pairs: '/^DEX(?<against>..)(?<currency>..)$/'
rates_against: USD
blank: ["."]
values:
  currency:
    {AL: AUD, BZ: BRL, CA: CAD, CH: CNY, DN: DKK, EU: EUR, HK: HKD, IN: INR, JP: JPY, KO: KRW, MA: MYR,
     MX: MXN, "NO": NOK, NZ: NZD, SD: SEK, SF: ZAR, SI: SGD, SL: LKR, SZ: CHF, TA: TWD, TH: THB, UK: GBP, US: USD}
