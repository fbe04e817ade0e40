# One site in 16 m of water, as a mound of rock. Its alternatives are the other cases named deep-*.yaml;
# see docs/caissons.md. The site and its prices are made up.
format: 1
name: Rock
currency: EUR

armour:
  formula: vdm-rock
  density: 2.65
  relative_density: {dist: normal, mean: 1.585, sd: 0.03}
  permeability: 0.4
  load_factor: {dist: normal, mean: 1, sd: 0.065}

damage:
  limits: {sls: 3, rls: 7, uls: 12}   # S, for a slope of 1:3

section:
  length: 800
  front_slope: 3                 # flat, so that a quarry can give the stone
  rear_slope: 1.5
  crest_level: 8

site:
  depth: 16                      # below mean sea level
  breaker_index: 0.6
  waves: {dist: weibull, threshold: 2.5, scale: 0.85, shape: 1.25, rate: 4}
  wave_factor: {dist: normal, mean: 1, sd: 0.06}
  period: {factor: 4.3, exponent: 0.5, cov: 6%}
  waves_per_storm: 1500
  tide: {dist: uniform, min: -0.8, max: 0.8}
  surge: {per_height: 0.04, sd: 0.1}
  sea_level_rise: 0.005

overtopping:
  tolerable: 50                  # l/s per m; a storm with more closes the harbour for a day

maintenance:
  delay: 90                      # days; slides and damage add up until the repair

costs:
  unit_prices: {armour: 70, filter1: 45, filter2: 35, core: 18}   # per m3 in place
  repair_factor: 1.5
  downtime: {per_day: 30000, days: 90}
  failure: 3000000
  carbon:                        # t of CO2e in a cubic metre in place; use your suppliers' figures
    factors: {armour: 0.03, filter1: 0.02, filter2: 0.02, core: 0.012}

economy:
  interest_rate: 4%
  service_life: 50

design:
  variable: mass
  range: [4, 25]
