# The limits of the investment mandate of the Government Pension Fund Global, sections 2.2 and 3.1 to 3.3.
# Amounts are in NOK unless a column's name says otherwise. docs/benchmarks-and-limits.md explains the kinds and the columns.
name: GPFG investment mandate
from: 2020-12-18

# In a column that some file has, an empty cell means this. A column that no file has is never assumed.
blank_means:
  {excluded: no, sanctioned: no, listed_real_estate: no, environmental: no, from_cash_collateral: no, norwegian_assets: no, under_development: no,
   interest_bearing: no, counterparty_role: none, option_written: none, external_manager: none, partner: none, counterparty_exposure: 0,
   lent_value: 0, borrowed_value: 0, cfd_exposure: 0, leverage: 0, annual_fee_usd: 0, net_investment_ytd: 0, debt: 0}

# What these columns may say, with other spellings. Any other word counts as missing.
words:
  market:
    developed: [dm, developed market, developed markets]
    emerging: [em, emerging market, emerging markets, advanced emerging, secondary emerging, frontier]
  segment:
    treasury: [treasuries]
    government: [sovereign, government bond, government bonds]
    inflation-linked: [linker, linkers, index-linked]
    other: [corporate, corporates, covered, covered bonds, supranational, agency, local authority, municipal, government-related, securitised, securitized]
  phase: {development: [], construction: [under construction], operation: [operating, operational]}
  vehicle: {direct: [], fund: [funds]}
  option_written: {call: [], put: [], none: [no]}
  counterparty_role: {deposit: [], collateralised: [collateralized], pre-ipo: [], clearing: [], property-cash: [], none: []}

amounts:
  nav: {}
  bonds: {where: {asset_class: bond}}
  equities-and-bonds: {where: {asset_class: [equity, bond]}}
  real-estate: {where: {asset_class: real-estate}}
  # Derivatives count at their economic exposure (3.2.5).
  equity-exposure:
    - {where: {asset_class: equity}}
    - {where: {asset_class: [derivative, fund], underlying_class: equity}, column: exposure}
  bond-exposure:
    - {where: {asset_class: bond}}
    - {where: {asset_class: [derivative, fund], underlying_class: bond}, column: exposure}
  real-estate-gross:
    - {where: {asset_class: real-estate}}
    - {where: {asset_class: real-estate}, column: debt}
  potential-rent: {where: {asset_class: real-estate, under_development: no}, column: potential_rent}
  infrastructure-gross:
    - {where: {asset_class: infrastructure}}
    - {where: {asset_class: infrastructure}, column: debt}
  # The lower of 2 per cent of the fund and the ceiling of the environment-related mandates (3.3.3).
  infrastructure-allocation: {times: 0.02, at_most: 120000000000}

limits:
  environment:
    {clause: "2.2", text: Environment-related mandates, kind: share, where: {environmental: yes}, min: 30000000000, max: 120000000000, unit: NOK, aim: true}

  # 3.1 The investment universe
  listed-equity:
    {clause: 3.1.1 a, text: Equities that are neither listed nor about to be, kind: none, where: {asset_class: equity, listing: {not: [listed, pre-ipo]}}}
  tradable-bonds:
    {clause: 3.1.1 b, text: Debt that is not tradable, kind: none, where: {asset_class: bond, listing: {not: [listed, tradable]}}}
  linked-derivatives:
    clause: 3.1.1 e
    text: Derivatives and fund units not linked to equities, bonds or real estate
    kind: none
    where: {asset_class: [derivative, fund], underlying_class: {not: [equity, bond, real-estate, currency]}}
  other-instruments:
    clause: 3.1.1 f
    text: Other instruments, unless from a corporate action
    kind: none
    where: {asset_class: {not: [equity, bond, cash, accrual, derivative, fund, real-estate, infrastructure]}}
    except: {from_corporate_action: yes}
  norway:
    clause: 3.1.2 a
    text: Holdings in Norway or in Norwegian kroner
    kind: none
    where: [{country: NO}, {currency: NOK}]
    except: {asset_class: [cash, accrual, derivative]}
  norwegian-assets:
    {clause: 3.1.2 a, text: Foreign structures and covered bonds that rest on assets in Norway, kind: none, where: {norwegian_assets: yes}}
  excluded-companies:
    {clause: 3.1.2 b, text: Securities of excluded companies, kind: none, where: {excluded: yes}}
  sanctioned-governments:
    {clause: 3.1.2 c, text: Bonds of barred governments, kind: none, where: {asset_class: bond, sanctioned: yes}}
  tax-treaty:
    clause: 3.1.2 d
    text: Unlisted companies and funds in countries with no tax treaty
    kind: none
    where: {listing: [unlisted, pre-ipo], tax_treaty: no}
    except: {asset_class: [cash, accrual, derivative]}
  basic-infrastructure:
    {clause: 3.1.2 e, text: Unlisted infrastructure that is not for renewable energy, kind: none, where: {asset_class: infrastructure, renewable: no}}
  crude-producers:
    clause: 3.1.2 f and 3.1.3
    text: Crude oil producers, past twelve months from their reclassification
    kind: none
    where: {asset_class: equity, icb: 60101010}
    except: {reclassified: {within_months: 12}}

  # 3.2 Set by the Ministry
  equity-share: {clause: 3.2.1, text: Equities' share of the fund, kind: share, amount: equity-exposure, of: nav, min: 60, max: 80}
  bond-share: {clause: 3.2.2, text: Bonds' share of the fund, kind: share, amount: bond-exposure, of: nav, min: 20, max: 40}
  real-estate-share: {clause: 3.2.3, text: Unlisted real estate's share of the fund, kind: share, amount: real-estate, of: nav, max: 7}
  infrastructure-share: {clause: 3.2.4, text: Unlisted infrastructure's share of the fund, kind: share, where: {asset_class: infrastructure}, of: nav, max: 2}
  infrastructure-mandate:
    {clause: 3.2.4, text: Infrastructure outside the environment-related mandates, kind: none, where: {asset_class: infrastructure, environmental: no}}
  tracking-error: {clause: 3.2.6, text: Expected tracking error, kind: tracking-error, max: 1.25, aim: true}
  high-yield:
    {clause: 3.2.9 and 3.3.1 b, text: High-yield bonds' share of bonds, kind: share, where: {asset_class: bond, rating: {rated_below: BBB-}}, of: bonds, max: 5, aim: true}
  rating-required: {clause: 3.2.10, text: Debt with no credit rating, kind: rating, where: {asset_class: bond}, floor: D}
  emerging-debt: {clause: 3.2.11, text: Emerging markets' share of bonds, kind: share, where: {asset_class: bond, market: emerging}, of: bonds, max: 5}
  voting-share:
    clause: 3.2.12
    text: Voting shares in one company
    kind: largest
    column: voting_share
    by: [issuer, security]
    once_per_security: true
    except: [{asset_class: {not: equity}}, {listed_real_estate: yes}]
    max: 10
  short-selling:
    {clause: 3.2.15, text: Short positions with no borrowing arrangement, kind: none, where: {asset_class: [equity, bond], market_value: {below: 0}, borrowing_arranged: no}}

  # 3.3.1 Set by the Executive Board
  equity-overlap: {clause: 3.3.1 a, text: Overlap of equities with their benchmark, kind: overlap, where: {asset_class: equity}, by: security, min: 60}
  bond-overlap: {clause: 3.3.1 a, text: Overlap of bond issuers with their benchmark, kind: overlap, where: {asset_class: bond}, by: issuer, min: 60}
  high-yield-government:
    clause: 3.3.1 b
    text: One government below investment grade
    kind: largest
    where: {asset_class: bond, rating: {rated_below: BBB-}, segment: [treasury, inflation-linked, government]}
    by: issuer
    of: bonds
    max: 2
    aim: true
  high-yield-issuer:
    clause: 3.3.1 b
    text: One other issuer below investment grade
    kind: largest
    where: {asset_class: bond, rating: {rated_below: BBB-}, segment: {not: [treasury, inflation-linked, government]}}
    by: issuer
    of: bonds
    max: 0.5
    aim: true
  liquidity:
    clause: 3.3.1 c
    text: Treasury bonds of France, Germany, Japan, the UK and the US
    kind: share
    where: {asset_class: bond, segment: [treasury, inflation-linked], country: [FR, DE, JP, GB, US]}
    of: nav
    min: 7.5
  counterparty-exposure:
    {clause: 3.3.1 d I, text: Potential exposure to one counterparty, kind: largest, column: counterparty_exposure, by: counterparty, of: nav, max: 0.75}
  deposit-rating:
    {clause: 3.3.1 d II, text: Unsecured deposits rated below A, kind: rating, where: {counterparty_role: deposit}, column: counterparty_rating, floor: A-}
  collateral-rating:
    clause: 3.3.1 d II
    text: Collateralised counterparties below BBB and not approved
    kind: rating
    where: {counterparty_role: collateralised}
    except: {counterparty_approved: yes}
    column: counterparty_rating
    floor: BBB-
  weak-counterparties:
    clause: 3.3.1 d II
    text: Exposure to all collateralised counterparties below BBB
    kind: share
    where: {counterparty_role: collateralised, counterparty_rating: {rated_below: BBB-}}
    column: counterparty_exposure
    of: nav
    max: 1
  weak-counterparty:
    clause: 3.3.1 d II
    text: Exposure to one collateralised counterparty below BBB
    kind: largest
    where: {counterparty_role: collateralised, counterparty_rating: {rated_below: BBB-}}
    column: counterparty_exposure
    by: counterparty
    of: nav
    max: 0.2
  approved-counterparties:
    {clause: 3.3.1 d III, text: Pre-IPO and clearing counterparties not approved, kind: none, where: {counterparty_role: [pre-ipo, clearing], counterparty_approved: no}}
  netting:
    {clause: 3.3.1 d IV, text: Collateralised contracts with no netting agreement, kind: none, where: {counterparty_role: collateralised, netting_agreement: no}}
  leverage: {clause: 3.3.1 e, text: Leverage of equities and bonds, kind: share, column: leverage, of: equities-and-bonds, max: 5}
  cash-collateral:
    {clause: 3.2.14 and 3.3.1 f, text: Cash collateral reinvested in other than cash, kind: none, where: {from_cash_collateral: yes, asset_class: {not: cash}}}
  securities-borrowing: {clause: 3.3.1 g, text: Securities borrowed, kind: share, column: borrowed_value, of: nav, max: 5}
  expected-shortfall: {clause: 3.3.1 h, text: Expected shortfall at 97.5%, kind: shortfall, max: 3.75, aim: true}
  securities-lending: {clause: 3.3.1 i, text: Securities lent, kind: share, column: lent_value, of: nav, max: 20}
  contracts-for-difference: {clause: 3.3.1 j, text: Gross exposure of contracts for difference, kind: share, column: cfd_exposure, gross: true, of: nav, max: 5}
  retained-vote:
    {clause: 3.3.1 k, text: Voting shares kept back from lending, kind: each, where: {asset_class: equity, lent_value: {above: 0}}, column: shares_retained, min: 1, unit: shares}
  naked-calls: {clause: 3.3.1 l, text: Calls written on securities that are not held, kind: none, where: {option_written: call, underlying_held: no}}
  options-written: {clause: 3.3.1 l, text: Notional value of options written, kind: share, where: {option_written: [call, put]}, column: notional, gross: true, of: nav, max: 2.5}
  approved-markets: {clause: 3.3.1 m, text: "Markets, instruments and governments not approved", kind: none, where: {approved: no}}
  listed-real-estate:
    clause: 3.3.1 n
    text: Voting shares in one listed real estate company
    kind: largest
    where: {listed_real_estate: yes}
    column: voting_share
    by: [issuer, security]
    once_per_security: true
    max: 30

  # 3.3.2 Unlisted real estate
  real-estate-us:
    {clause: 3.3.2 a, text: Real estate in the US, kind: share, where: {asset_class: real-estate, country: US}, of: real-estate, min: 30, max: 70}
  real-estate-gb:
    {clause: 3.3.2 a, text: Real estate in the UK, kind: share, where: {asset_class: real-estate, country: GB}, of: real-estate, min: 10, max: 40}
  real-estate-de:
    {clause: 3.3.2 a, text: Real estate in Germany, kind: share, where: {asset_class: real-estate, country: DE}, of: real-estate, max: 20}
  real-estate-fr:
    {clause: 3.3.2 a, text: Real estate in France, kind: share, where: {asset_class: real-estate, country: FR}, of: real-estate, max: 30}
  real-estate-jp:
    {clause: 3.3.2 a, text: Real estate in Japan, kind: share, where: {asset_class: real-estate, country: JP}, of: real-estate, max: 20}
  real-estate-other-country:
    {clause: 3.3.2 a, text: Real estate in one other country, kind: largest, where: {asset_class: real-estate, country: {not: [US, GB, DE, FR, JP]}}, by: country, of: real-estate, max: 10}
  real-estate-office:
    {clause: 3.3.2 b, text: Offices, kind: share, where: {asset_class: real-estate, sector: office}, of: real-estate, min: 40, max: 80}
  real-estate-retail:
    {clause: 3.3.2 b, text: Retail property, kind: share, where: {asset_class: real-estate, sector: retail}, of: real-estate, max: 40}
  real-estate-logistics:
    {clause: 3.3.2 b, text: Logistics property, kind: share, where: {asset_class: real-estate, sector: logistics}, of: real-estate, max: 30}
  real-estate-other-sectors:
    {clause: 3.3.2 b, text: Other property, kind: share, where: {asset_class: real-estate, sector: {not: [office, retail, logistics]}}, of: real-estate, max: 10}
  real-estate-emerging:
    {clause: 3.3.2 c, text: Real estate in emerging markets, kind: share, where: {asset_class: real-estate, market: emerging}, of: real-estate, max: 10}
  real-estate-development:
    {clause: 3.3.2 d, text: Real estate under development, kind: share, where: {asset_class: real-estate, under_development: yes}, of: real-estate, max: 10}
  real-estate-debt:
    {clause: 3.3.2 e, text: Debt ratio of all real estate, kind: share, where: {asset_class: real-estate}, column: debt, of: real-estate-gross, max: 35}
  real-estate-single-debt:
    {clause: 3.3.2 e, text: Debt ratio of one property investment, kind: each, where: {asset_class: real-estate}, column: debt_ratio_pct, max: 70}
  real-estate-cash-rating:
    {clause: 3.3.2 f, text: Banks for property cash rated below BBB, kind: rating, where: {counterparty_role: property-cash}, column: counterparty_rating, floor: BBB-}
  real-estate-vacancy:
    {clause: 3.3.2 g, text: Economic vacancy, kind: share, where: {asset_class: real-estate, under_development: no}, column: vacant_rent, of: potential-rent, max: 15}
  real-estate-interest-bearing:
    {clause: 3.3.2 h, text: Interest-bearing property instruments, kind: share, where: {asset_class: real-estate, interest_bearing: yes}, of: real-estate, max: 25}
  real-estate-net-investment:
    {clause: 3.3.2 i, text: Net investment in real estate this year, kind: share, where: {asset_class: real-estate}, column: net_investment_ytd, of: nav, max: 0.2}
  real-estate-fee:
    {clause: 3.3.2 j, text: Yearly fee to one property manager or partner, kind: largest, where: {asset_class: real-estate}, column: annual_fee_usd, by: partner, max: 30000000, unit: USD}

  # 3.3.3 Unlisted infrastructure for renewable energy. The column vehicle is direct or fund.
  infrastructure-allocation:
    {clause: 3.3.3, text: Use of the largest allocation to infrastructure, kind: share, where: {asset_class: infrastructure}, of: infrastructure-allocation, max: 100}
  infrastructure-regions:
    {clause: 3.3.3 I, text: Direct infrastructure outside Europe and North America, kind: none, where: {asset_class: infrastructure, vehicle: direct, region: {not: [europe, north-america]}}}
  infrastructure-emerging:
    {clause: 3.3.3 II, text: Direct infrastructure in emerging markets, kind: none, where: {asset_class: infrastructure, vehicle: direct, market: emerging}}
  infrastructure-construction:
    {clause: 3.3.3 III, text: Projects under construction, kind: share, where: {asset_class: infrastructure, phase: construction}, of: infrastructure-allocation, max: 40}
  infrastructure-debt:
    {clause: 3.3.3 IV, text: Debt ratio of all infrastructure, kind: share, where: {asset_class: infrastructure}, column: debt, of: infrastructure-gross, max: 60, aim: true}
  infrastructure-single-debt:
    {clause: 3.3.3 IV, text: Debt ratio of one infrastructure investment, kind: each, where: {asset_class: infrastructure}, column: debt_ratio_pct, max: 70}
  infrastructure-development:
    {clause: 3.3.3 V, text: Direct projects in development, kind: share, where: {asset_class: infrastructure, vehicle: direct, phase: development}, of: infrastructure-allocation, max: 2}
  infrastructure-activity:
    {clause: 3.3.3 VI, text: Renewable energy's share of a company's business, kind: each, where: {asset_class: infrastructure, vehicle: direct}, column: renewable_pct, min: 80}
  infrastructure-funds:
    {clause: 3.3.3 funds I, text: Infrastructure funds, kind: share, where: {asset_class: infrastructure, vehicle: fund}, of: infrastructure-allocation, max: 10}
  infrastructure-fund-target:
    {clause: 3.3.3 funds II, text: Renewable energy's share of a fund's target, kind: each, where: {asset_class: infrastructure, vehicle: fund}, column: renewable_pct, min: 70}
  infrastructure-fund-oecd:
    {clause: 3.3.3 funds III, text: OECD countries' share of a fund, kind: each, where: {asset_class: infrastructure, vehicle: fund}, column: oecd_pct, min: 70}

  # 3.3.4 to 3.3.6 External managers and partners
  external-manager:
    {clause: 3.3.4, text: Assets with one external manager, kind: largest, where: {external_manager: {not: none}}, by: external_manager, of: nav, max: 0.5}
  co-investment:
    clause: 3.3.5
    text: Unlisted investments with one partner
    kind: largest
    where: {asset_class: [real-estate, infrastructure], partner: {not: none}}
    except: {partner_exempt: yes}
    by: partner
    of: nav
    max: 0.5
  external-fee:
    clause: 3.3.6
    text: Yearly fee for one external mandate
    kind: largest
    where: {external_manager: {not: none}}
    column: annual_fee_usd
    by: [external_mandate, external_manager]
    max: 30000000
    unit: USD
