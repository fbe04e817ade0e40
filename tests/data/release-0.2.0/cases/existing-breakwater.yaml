# A breakwater that has stood for 30 years, on a sea that is rising: strengthen it, and if so when?
#     bwopt plan cases/existing-breakwater.yaml
#     bwopt studies cases/existing-breakwater.yaml
# The harbour, its prices and the sea levels are made up.
format: 1
name: Old mole
currency: EUR

existing:
  damage: 0.3                    # Nod, found at the last survey
  survived: {years: 30}          # without a failure: evidence on the inputs drawn once a life

# Each is a name, all that it costs, and the keys that it changes. A part whose own keys change is new.
upgrades:
  - {name: heavier armour, cost: 7000000, armour.mass: 16}
  - {name: raise the crest, cost: 1500000, section.crest_level: 6.5}
  - {name: move the fuel berth, cost: 1200000, costs.failure: 2000000}

# Each observes one input with a normal error, before the plan is chosen.
studies:
  - {name: flume test, key: armour.load_factor, sd: 0.04, cost: 150000}

site:
  depth: 9                       # below today's mean sea level
  breaker_index: 0.55            # the depth limits the waves, so a higher sea brings higher ones
  waves: {dist: weibull, threshold: 2.5, scale: 0.75, shape: 1.25, rate: 4}
  wave_factor: {dist: normal, mean: 1, sd: 0.06}
  period: {factor: 4.0, exponent: 0.5, cov: 6%}
  tide: {dist: uniform, min: 0, max: 1}
  surge: {per_height: 0.04, sd: 0.1}
  start_year: 2025               # today, since these tables go by the calendar
  sea_level:                     # m above the guidance's own baseline; or a CSV file
    - {name: low, weight: 0.3, table: {2005: 0, 2050: 0.2, 2100: 0.45}}
    - {name: middle, weight: 0.5, table: {2005: 0, 2030: 0.12, 2050: 0.3, 2075: 0.6, 2100: 0.95}}
    - {name: high, weight: 0.2, table: {2005: 0, 2030: 0.15, 2050: 0.55, 2075: 1.3, 2100: 2.2}}

armour:
  formula: vdm-cubes
  mass: 9
  density: 2.4
  relative_density: {dist: normal, mean: 1.34, sd: 0.03}
  load_factor: {dist: normal, mean: 1, sd: 0.1}

damage:
  limits: {sls: 0.8, rls: 2.0, uls: 3.0}

section:
  length: 700
  front_slope: 1.5
  crest_level: 5

overtopping:
  tolerable: 10                  # l/s per m
  days: 10                       # lost to each storm that passes it

costs:
  unit_prices: {armour: 130, filter1: 45, filter2: 35, core: 18}   # these price the repairs
  repair_factor: 1.5
  downtime: {per_day: 30000, days: 90}
  failure: 12000000

economy:
  interest_rate: 3%
  service_life: 50               # from today
