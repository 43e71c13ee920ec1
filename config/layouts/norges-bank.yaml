# Norges Bank's exchange rates, from its data warehouse as CSV.
kind: fx
recognised_by:
  - [BASE_CUR, QUOTE_CUR, UNIT_MULT, TIME_PERIOD, OBS_VALUE]
columns:
  date: TIME_PERIOD
  currency: BASE_CUR
  against: QUOTE_CUR
  rate: OBS_VALUE
  per_power: UNIT_MULT      # 2 means a rate for 100 units
