# One site in 16 m of water, as a caisson on a rubble mound. Its alternatives are the other cases named deep-*.yaml;
# see docs/caissons.md. The site and its prices are made up.
format: 1
name: Caisson
currency: EUR

caisson:
  range: [13, 26]                # m wide
  base_depth: 10                 # below mean sea level
  berm_depth: 9.5
  berm_width: 8
  density: 2.15                  # the mean of the concrete and its fill
  friction: {dist: normal, mean: 0.6, sd: 0.09}
  horizontal_factor: {dist: normal, mean: 0.9, sd: 0.2}   # on Goda's force
  uplift_factor: {dist: normal, mean: 0.77, sd: 0.2}
  limits: {sls: 0.1, rls: 0.3, uls: 1.0}                  # metres slid
  max_heel_pressure: 1000        # kPa

toe:                             # the stone on the seaward berm
  mass: 9                        # t
  load_factor: {dist: normal, mean: 1, sd: 0.1}

section:
  length: 800
  crest_level: 5.5

site:
  depth: 16                      # below mean sea level
  bed_slope: 1%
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
  unit_prices: {caisson: 156, core: 18, toe: 60}   # per m3 in place
  repair_factor: 1.5
  downtime: {per_day: 30000, days: 90}
  failure: 3000000
  carbon:                        # t of CO2e in a cubic metre in place; use your suppliers' figures
    factors: {caisson: 0.13, core: 0.012, toe: 0.03}

economy:
  interest_rate: 4%
  service_life: 50
