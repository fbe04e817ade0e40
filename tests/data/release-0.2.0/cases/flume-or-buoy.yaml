# Before a new breakwater is sized: would a flume test or a buoy pay for itself?
#     bwopt studies cases/flume-or-buoy.yaml
# The site and its prices are made up.
format: 1
name: East breakwater
currency: EUR

# Each observes one input that is drawn once a life, with a normal error of sd in that input's unit.
studies:
  - {name: flume test, key: armour.load_factor, sd: 0.04, cost: 150000}
  - {name: two years of buoy data, key: site.wave_factor, sd: 0.05, cost: 80000}
  - {name: a longer hindcast, key: site.waves, sd: 0.2, cost: 30000}   # sd of the 50-year Hs, in m
  - {name: trial concrete mixes, key: armour.relative_density, sd: 0.01, cost: 40000}

site:
  depth: 18
  waves: {dist: weibull, threshold: 2.5, scale: 0.75, shape: 1.25, rate: 4, sample_size: 80}
  wave_factor: {dist: normal, mean: 1, sd: 0.08}   # the hindcast's bias
  steepness: 0.035
  waves_per_storm: 1500

armour:
  formula: vdm-cubes
  density: 2.4
  relative_density: {dist: normal, mean: 1.34, sd: 0.03}
  load_factor: {dist: normal, mean: 1, sd: 0.1}    # the formula's scatter

damage:
  limits: {sls: 0.8, rls: 2.0, uls: 3.0}

section:
  length: 1000
  front_slope: 1.5

costs:
  unit_prices: {armour: 130, filter1: 45, filter2: 35, core: 18}
  repair_factor: 1.5
  downtime: {per_day: 30000, days: 90}
  failure: 5000000

economy:
  interest_rate: 4%
  service_life: 50

design:
  variable: mass
  range: [5, 60]                 # wide enough for what a study might find
