/* Berenguer and Baonza's hollowed cubes, CEM (2006) equations VI-6-50 and 51. The number of waves
 * does not enter, so there is no law of growth. */
#include "structure/formula.h"

static double surf_term(const bw_conditions *c) {
    return bw_pow(bw_surf_similarity(c->slope, c->peak_steepness), -0.1);
}

/* Ns = xi_p^-0.1 (3.3 + 0.7 Nod^0.4) */
static bw_stability trunk(const bw_conditions *c) {
    const double scale = surf_term(c);
    return (bw_stability){3.3 * scale, 0.7 * scale};
}

BW_VECTORISE(trunk)

/* Ns = 1.8 + 6.6 D^0.33 xi_p^-0.1 */
static bw_stability roundhead(const bw_conditions *c) {
    return (bw_stability){1.8, 6.6 * surf_term(c)};
}

BW_VECTORISE(roundhead)

static const bw_tested_range tested[] = {{"front slope", bw_slope_in, 1.5, 2}, {0}};

static const bw_default trunk_defaults[] = {
    {"damage.accumulation", "none"}, {"damage.onset", "0.002"}, {0}};
static const bw_default roundhead_defaults[] = {
    {"damage.accumulation", "none"}, {"damage.onset", "0.001"}, {0}};

#define HOLLOWED_CUBES                                                                             \
    .units = "hollowed cubes", .has_slope = true, .tested = tested,                                \
    .steepness = BW_PEAK_STEEPNESS,                                                                \
    .doubt = "CEM equations VI-6-50 and 51 are unconfirmed. As printed, they can ask for much "    \
             "lighter units on a roundhead than on its trunk, although a roundhead is the more "   \
             "exposed. Confirm the size by model tests."

const bw_formula bw_hollowed_cubes = {
    HOLLOWED_CUBES,
    .name = "berenguer-hollowed-cubes",
    .source = "CEM (2006) eq. VI-6-50, not confirmed from a second source",
    .damage = "Nod",
    .power = 2.5,
    .design_damage = 0.5,
    BW_STABILITY(trunk),
    .defaults = trunk_defaults,
    .equation = "ξp^-0.1 (3.3 + 0.7 Nod^0.4)",
};

const bw_formula bw_hollowed_cubes_roundhead = {
    HOLLOWED_CUBES,
    .name = "berenguer-hollowed-cubes-roundhead",
    .source = "CEM (2006) eq. VI-6-51, not confirmed from a second source",
    .damage = "fraction displaced",
    .power = 1 / 0.33,
    BW_STABILITY(roundhead),
    .defaults = roundhead_defaults,
    .equation = "1.8 + 6.6 D^0.33 ξp^-0.1",
    .damage_key = &bw_displaced_fraction,
    .roundhead = true,
};
