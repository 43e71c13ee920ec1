# Spot rates from the Bank of England's database. "US$ into Sterling" is dollars for one pound.
kind: fx
recognised_by:
  - [Date, '/ into Sterling\b/']
across: true
pairs: '/(?:^|, )(?<against>[^,]+?) into (?<currency>Sterling)\b/'
rates_against: GBP
values:
  currency: {US$: USD, US $: USD, Sterling: GBP}
