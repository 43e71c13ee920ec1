# The Federal Reserve's H.10 rates. RXI$US is dollars for one unit, and RXI units for one dollar. The multiplier above is not applied.
kind: fx
recognised_by:
  - [Time Period, '/^RXI(\$US)?_N\.B\./']
across: true
pairs: ['/^RXI\$US_N\.B\.(?<currency>..)$/', '/^RXI_N\.B\.(?<against>..)$/']
rates_against: USD
blank: [ND]
values:
  currency:
    {AL: AUD, BZ: BRL, CA: CAD, CH: CNY, DN: DKK, EU: EUR, HK: HKD, IN: INR, JA: JPY, KO: KRW, MA: MYR,
     MX: MXN, "NO": NOK, NZ: NZD, SD: SEK, SF: ZAR, SI: SGD, SL: LKR, SZ: CHF, TA: TWD, TH: THB, UK: GBP}
