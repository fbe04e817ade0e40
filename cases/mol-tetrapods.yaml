# Tetrapods with damage curves from model tests, after Mol, Groeneveld & Waanders (1984).
# From the paper: the 25 t unit, its density, the 100-year Hs of 8.5 m, the 3 % and 10 % limits.
# INVENTED for this example: the damage curves, the rest of the climate, the section and all prices.
format: 1
name: Tetrapods after Mol et al. (invented damage curves)
currency: EUR

site:
  depth: 22
  waves: {dist: exponential, rate: 2, threshold: 3.5, scale: 0.944}
  wave_factor: {dist: normal, mean: 1, sd: 0.1}
  steepness: 0.035
  steepness_at: toe
  sectors:
    - {name: west, share: 0.6, refraction: 1.0}
    - {name: south-west, share: 0.3, refraction: 0.9}
    - {name: north-west, share: 0.1, refraction: 0.7}

armour:
  formula: measured
  curves: mol-invented-curves.csv
  density: 2.43
  relative_density: {dist: normal, mean: 1.37, sd: 0.03}
  size_ratio: 0.256              # 25 t for the 100-year wave
  size_cov: 0.01
  load_factor: 1                 # the curves are taken as exact; real ones have a scatter

damage:
  accumulation: measured         # each storm follows the curve of the damage so far
  limits: {sls: 0.03, rls: 0.10, uls: 0.30}       # the part of the units broken or displaced

section: {length: 800, front_slope: 1.5, crest_level: 11}

costs:
  unit_prices: {armour: 110, filter1: 45, filter2: 35, core: 20}
  repair_factor: 2.5
  downtime: {per_day: 50000, days: 90}

economy: {interest_rate: 0.04, service_life: 50}

design:
  variable: mass
  range: [12, 80]
  candidates: [16, 20, 25, 32, 40, 50]

risk: {damage: 0.10}
