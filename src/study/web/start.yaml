# A case to start from: replace each figure with your own, then run `bwopt optimise` on this file.
# Lengths are in m, masses in t, times in years. `bwopt keys` lists every key, and `bwopt schema`
# gives an editor their completion. What is left out, such as the formula's scatter and its limits
# of damage, gets the best estimate; the report lists each such default.
format: 1
name: My breakwater
currency: EUR

site:
  depth: 14                      # at the toe, below still water
  depth_limit: goda              # the waves shoal and break on the way there
  bed_slope: 1%
  # climate: joint-climate.yaml  # of `bwopt fit`, in place of waves and steepness
  waves:                         # storm peaks of Hs; or the file that `bwopt fit` writes
    dist: weibull
    rate: 4                      # storms a year
    threshold: 3.0
    scale: 0.7
    shape: 1.2
  # wave_factor: {dist: normal, mean: 1, sd: 0.05}   # for a buoy; the default is for a hindcast
  steepness: {dist: normal, mean: 0.03, sd: 0.005}   # offshore
  # tide: {dist: uniform, min: -1, max: 1}
  # sea_level_rise: 0.005        # m a year

armour:
  formula: vdm-cubes             # or vdm-rock with a permeability, vdm-tetrapods, and others
  density: 2.4                   # t/m3

section:
  length: 600
  front_slope: 2                 # cot alpha
  # crest_level: 8               # otherwise 1.25 times the design wave of the service life

costs:
  unit_prices: {armour: 130, filter1: 50, filter2: 40, core: 22}   # per m3 in place
  repair_factor: 2               # repair work over new work
  downtime: {per_day: 20000, days: 90}            # after major damage or a failure

economy:
  interest_rate: 4%              # real, not nominal
  service_life: 50

design:
  variable: mass                 # or return_period
  range: [6, 50]
  candidates: [10, 12, 15, 20, 25]
  # max_lifetime_failure: 2%
