# A study as an engineer would write it: tide, surge, sea-level rise, inspections and a safety limit.
# The waves are Burcharth's (1992) fit for Bilbao. The harbour and its prices are made up.
format: 1
name: Outer breakwater, Bay of Biscay
currency: EUR

site:
  depth: 13                      # below mean sea level
  breaker_index: 0.55            # in this depth the largest storms break, so the tide matters
  waves: bilbao
  wave_factor: {dist: normal, mean: 1, sd: 0.08}  # doubt about the wave data: once a life
  period: {factor: 4.4, exponent: 0.5, cov: 8%}   # mean period in s, from Hs in m
  waves_per_storm: {dist: lognormal, mean: 1500, cov: 0.3, per: storm}
  tide: {dist: uniform, min: -0.5, max: 2}        # the highest level at the storm's peak
  surge: {per_height: 0.04, sd: 0.1}
  sea_level_rise: 0.007          # m a year

armour:
  formula: vdm-cubes
  density: 2.4
  relative_density: {dist: normal, mean: 1.33, sd: 0.03}
  size_cov: 0.01
  load_factor: {dist: normal, mean: 1, sd: 0.1}   # the formula's own scatter

damage:
  accumulation: equivalent-waves
  limits: {sls: 0.8, rls: 2.0, uls: 3.0}

maintenance:
  policy: state                  # repair what an inspection finds
  interval: 3                    # years between inspections
  warning: 0.5                   # from this damage on, inspect yearly
  warning_interval: 1
  action: 0.8
  delay: 120                     # days to bring the crane
  inspection_cost: 25000

section:
  length: 900
  front_slope: 2
  crest_level: 10

costs:
  unit_prices: {armour: 120, filter1: 45, filter2: 35, core: 18}
  repair_factor: 1.5
  downtime: {per_day: 40000, days: 90}
  failure: 5000000               # the berths behind it

economy:
  interest_rate: 5%
  service_life: 50

design:
  variable: mass                 # depth-limited waves leave a return period no meaning
  range: [35, 80]
  candidates: [40, 45, 50, 55, 60, 70]
  max_lifetime_failure: 0.4%
