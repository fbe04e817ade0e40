/* Berenguer and Baonza's hollowed cubes on a trunk, CEM (2006) equation VI-6-50:
 *
 *     Ns = xi_p^-0.1 (3.3 + 0.7 Nod^0.4)
 *
 * The number of waves does not enter, so there is no law of growth. */
#include "coastal/formula.h"

static bw_stability stability(const bw_conditions *c) {
    const double scale = pow(bw_surf_similarity(c->slope, c->peak_steepness), -0.1);
    return (bw_stability){3.3 * scale, 0.7 * scale};
}

static const bw_tested_range tested[] = {{"front slope", bw_slope_in, 1.5, 2}, {0}};

static const bw_default defaults[] = {
    {"damage.accumulation", "none"}, {"damage.onset", "0.002"}, {0}};

const bw_formula bw_hollowed_cubes = {
    .name = "berenguer-hollowed-cubes",
    .source = "CEM (2006) eq. VI-6-50, not confirmed from a second source",
    .units = "hollowed cubes",
    .damage = "Nod",
    .power = 2.5,
    .has_slope = true,
    .stability = stability,
    .tested = tested,
    .defaults = defaults,
};
