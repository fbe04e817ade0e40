# Rock behind a headland. The storms lose half their height and keep their period, so the waves at the
# toe are long and surge up the slope.
format: 1
name: Rock mound behind a headland
currency: EUR
site:
  depth: 12
  waves: {dist: weibull, rate: 4, threshold: 3.0, scale: 0.8, shape: 1.2}
  period: {factor: 4.0, exponent: 0.5}
  sectors: [{name: west, share: 1, refraction: 0.5}]
  waves_per_storm: 2000
armour:
  formula: vdm-rock
  permeability: 0.4
  density: 2.65
  relative_density: 1.59
  load_factor: {dist: normal, mean: 1, sd: 0.065}
damage:
  accumulation: equivalent-waves
  limits: {sls: 4, rls: 8, uls: 12}
section: {length: 400, front_slope: 3, crest_level: 6}
costs:
  unit_prices: {armour: 90, filter1: 50, filter2: 40, core: 25}
  repair_factor: 2
  failure: 3000000
economy: {interest_rate: 0.04, service_life: 50}
design: {variable: mass, range: [1, 12]}
