# The Tripartite Template for Solvency II. Its columns are known by their numbers, since their names change between versions.
kind: holdings
recognised_by:
  - ['/^1[_ ].*portfolio/', '/^14[_ ].*code/', '/^24[_ ].*valuation/']
columns:
  account: '/^1[_ ]/'
  value_currency: '/^4[_ ]/'
  net_assets: '/^5[_ ]/'
  date: '/^6[_ ]/'
  asset_class: '/^12[_ ]/'
  security: '/^14[_ ]/'
  name: '/^17[_ ]/'
  quantity: ['/^18[_ ]/', '/^19[_ ]/']
  currency: '/^21[_ ]/'
  local_value: '/^22[_ ]/'
  market_value: '/^24[_ ]/'
ignore: ['/^\d/']
clean_values: false
rates: implied

# The third character of the CIC code is the kind of asset.
extract:
  asset_class: '/^..(.).$/'
values:
  asset_class:
    {"1": bond, "2": bond, "3": equity, "4": fund, "5": bond, "6": bond, "7": cash, "8": loan, "9": real-estate, "0": other,
     A: derivative, B: derivative, C: derivative, D: derivative, E: derivative, F: derivative}
rules:
  - when: {'/^18[_ ]/': '/^0*\.?0*$/'}
    set: {quantity: "{/^19[_ ]/}"}
