# A case that takes its climate from a record, and chooses the crest for everyday seas. The prices are made up.
format: 1
name: Harbour mole
currency: EUR

site:
  depth: 12
  depth_limit: goda
  bed_slope: 1%
  # climate: waves/joint-climate.yaml    # relative to this file
  period: {factor: 4.2, exponent: 0.5}   # leave this out if the record has periods
  tide: {dist: uniform, min: -1, max: 1}

armour:
  formula: vdm-cubes
  density: 2.4

section: {length: 400, front_slope: 2}
overtopping: {tolerable: 1}              # l/s per m
transmission: {tolerable: 0.6}           # Hs in the harbour, in m

costs:
  unit_prices: {armour: 130, filter1: 50, filter2: 40, core: 22}
  repair_factor: 2
  downtime: {per_day: 50000, days: 90}

economy: {interest_rate: 4%, service_life: 50}
design: {variable: mass, range: [10, 50], crest_level: [2, 9]}
