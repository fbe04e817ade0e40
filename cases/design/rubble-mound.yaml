# A Tetrapod breakwater by the CEM's tables: armour, toe and scour. The figures are an example.
format: 1
name: Rubble mound with Tetrapods
method: cem-table
failure_probability: 0.1         # for each mode, in the service life
service_life: 50
waves: {name: follonica, sample_size: 46}
wave_cov: 0.05                   # measured by a buoy

parameters:                      # shared by the modes
  depth: 15
  tide: 0                        # low water, for the toe
  density: 2.4
  relative_density: 1.34

modes:
  - formula: vdm-tetrapods
    # Their breakage has a mode and a table of its own, below, so it is not counted here too.
    parameters: {damage: 1.5, slope: 1.5, steepness: 0.03, waves_per_storm: 1000, tensile_strength: none}
    scatter: {formula: 0.1}
  - formula: tetrapod-breakage
    parameters: {breakage: 5%, tensile_strength: 3}
  - formula: vdm-toe
    method: pianc-formula        # the CEM has no table for this formula
    parameters: {berm_depth: 10, density: 2.65, relative_density: 1.59}
  - formula: scour-steady-stream
    failure_probability: 0.2
    parameters: {head_diameter: 80, peak_period: 12}
