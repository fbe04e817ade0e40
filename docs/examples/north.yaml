# The tutorial's breakwater. The site and its prices are made up.
format: 1
name: North breakwater
currency: EUR

reaches:                         # each row says where a reach differs from the keys below
  - {name: root, section.length: 200, site.depth: 6, site.exposure: 0.8, section.crest_level: 6.5, toe: null}
  - {name: trunk, section.length: 550}
  - {name: head, section.length: 80, site.depth: 14, armour.head_factor: 1.5}

site:
  waves: waves/climate.yaml      # written by bwopt fit; relative to this file
  period: {factor: 4.0, exponent: 0.5, cov: 6%}    # the record has no periods
  depth: 12                      # at the toe, below mean sea level
  depth_limit: goda
  bed_slope: 1%
  tide: {dist: uniform, min: -0.8, max: 0.8}
  sea_level_rise: 0.005          # m a year

armour:
  formula: vdm-cubes
  density: 2.4

toe:
  height: 3
  range: [0.5, 20]               # t
  weakens: {armour: 0.15}

section: {front_slope: 2, crest_level: 9}

costs:
  unit_prices: {armour: 130, filter1: 45, filter2: 35, core: 18, toe: 60}   # per m³ in place
  repair_factor: 2
  downtime: {per_day: 30000, days: 90}
  failure: 3000000
  mobilisation_fixed: 150000

economy: {interest_rate: 4%, service_life: 50}
design: {variable: mass, range: [3, 80]}
