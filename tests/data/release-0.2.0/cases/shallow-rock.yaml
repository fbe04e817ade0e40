# Rock in the surf zone, where the tide decides the waves. Try --set armour.formula=van-gent-rock.
format: 1
name: Rock mound in the surf zone
currency: EUR
site:
  depth: 4
  breaker_index: 0.55
  waves: {dist: weibull, rate: 4, threshold: 3.0, scale: 0.8, shape: 1.2}
  period: {factor: 4.0, exponent: 0.5}
  tide: {dist: uniform, min: 0, max: 2}
  waves_per_storm: 2000
armour:
  formula: vdm-rock
  permeability: 0.4
  density: 2.65
  relative_density: 1.59
  load_factor: {dist: normal, mean: 1, sd: 0.065}
damage:
  accumulation: none
  limits: {sls: 4, rls: 8, uls: 12}
section: {length: 400, front_slope: 3}
costs:
  unit_prices: {armour: 90, filter1: 50, filter2: 40, core: 25}
  repair_factor: 2
  failure: 3000000
economy: {interest_rate: 0.04, service_life: 50}
design: {variable: mass, range: [0.3, 8]}
