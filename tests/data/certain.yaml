# A site with nothing uncertain but its storms, so that every figure has a closed form.
format: 1
name: No per-life uncertainty
site:
  depth: 20
  waves: {dist: weibull, rate: 3, threshold: 2.5, scale: 0.9, shape: 1.2}
  steepness: 0.03
  steepness_at: toe
  wave_factor: 1
  waves_per_storm: 2000
armour: {formula: vdm-cubes, density: 2.4, relative_density: 1.35, load_factor: 1}
damage:
  accumulation: none
  limits: {sls: 0.8, rls: 2, uls: 3}
section: {length: 500, front_slope: 1.5}
costs:
  unit_prices: {armour: 90, filter1: 30, filter2: 20, core: 12}
  repair_factor: 2
  downtime: {per_day: 10000, days: 60}
  decommission_fraction: 0.2
economy: {interest_rate: 0.04, service_life: 30}
design: {variable: mass, range: [10, 120], candidates: [20, 30, 45]}
