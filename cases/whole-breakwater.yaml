# A whole rubble-mound breakwater: a shallow root, a trunk and a roundhead, with toes, rear
# slopes and, on the trunk, a crown wall. The site and its prices are made up.
format: 1
name: North breakwater
currency: EUR

# Each row overrides the keys below for one reach. A CSV file with these columns would do as well.
reaches:
  - name: root
    section.length: 250
    site.depth: 5                # the depth limits the waves here
    site.exposure: 0.8           # and a headland shelters it
    section.crest_level: 5
    armour.formula: van-gent-rock
    armour.density: 2.65
    armour.permeability: 0.4
    armour.gradings: en13383     # only what a quarry sells, for all the rock of this reach
    design.range: [1, 15]
    toe.height: 1.2
    costs.unit_prices.armour: 70
    costs.carbon.factors.armour: 0.03
  - name: trunk
    section.length: 600
    crown_wall.range: [2, 14]    # m wide
    crown_wall.height: 4.7
    crown_wall.base_level: 4.3
  - name: head
    section.length: 80
    site.depth: 14
    armour.head_factor: 1.5      # a head needs half as much again as a trunk
    rear: null                   # and has its armour all round

site:
  depth: 12                      # below mean sea level
  depth_limit: goda
  bed_slope: 2%
  waves: {dist: weibull, threshold: 2.5, scale: 0.75, shape: 1.25, rate: 4}
  period: {factor: 4.0, exponent: 0.5, cov: 6%}
  tide: {dist: uniform, min: -0.8, max: 0.8}   # the whole range: a toe suffers most at low water
  surge: {per_height: 0.04, sd: 0.1}
  sea_level_rise: 0.005

armour:
  formula: vdm-cubes
  density: 2.4

toe:
  height: 3                      # above the bed
  range: [0.1, 15]               # t; or give its mass
  weakens: {armour: 0.15}        # a lost toe leaves the armour 85 % of its resistance

rear:
  range: [0.1, 15]

section:
  front_slope: 2
  rear_slope: 2
  crest_level: 7

costs:
  unit_prices: {armour: 130, filter1: 45, filter2: 35, core: 18, toe: 60, rear: 60, crown_wall: 220}
  repair_factor: 1.5
  downtime: {per_day: 30000, days: 90}   # these three are paid once a storm
  failure: 3000000
  mobilisation_fixed: 150000
  carbon:                        # t of CO2e in a cubic metre in place; use your suppliers' figures
    factors: {armour: 0.16, filter1: 0.02, filter2: 0.02, core: 0.012, toe: 0.03, rear: 0.03, crown_wall: 0.3}

economy:
  interest_rate: 4%
  service_life: 50

design:
  variable: mass
  range: [8, 80]
