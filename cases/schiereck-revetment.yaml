# The revetment of Schiereck's chapter 10: four stone classes in front of a building that is lost
# if the top layer is. His one limit is that failure, S = 10; the two below it cost nothing here.
format: 1
name: Schiereck's revetment
currency: EUR

site:
  depth: 8                       # not given; no depth limit applies, so it changes no result
  waves: {dist: exponential, rate: 1, threshold: 1, scale: 0.261}
  steepness: {dist: normal, mean: 0.05, sd: 0.01}
  steepness_at: toe
  waves_per_storm: 7000
  wave_factor: 1                 # he takes the climate and the formula as exact

armour:
  formula: vdm-rock-plunging
  density: 2.65
  relative_density: {dist: normal, mean: 1.6, sd: 0.1}
  permeability: {dist: lognormal, mean: 0.1, sd: 0.05}
  load_factor: 1
  size_ratio: 0.35               # for the return periods alone
  size_cov: 0.083                # his 0.05 m on the 0.6 m class

damage:
  accumulation: none
  limits: {sls: 2, rls: 5, uls: 10}

section:
  front_slope: 4

costs:
  options: schiereck-options.csv # his table 10-3
  failure: 10000000              # the building and its business

economy:
  interest_rate: 0.05
  service_life: 50
