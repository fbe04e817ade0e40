/* Van der Meer's cubes, CEM (2006) equation VI-6-46, with the slope factor of Sorensen and
 * Burcharth (2005), equation 8:
 *
 *     Ns = (cot alpha/1.5)^(1/3) (6.7 Nod^0.4/N^0.3 + 1) s^-0.1 */
#include "structure/formula.h"

static bw_stability stability(const bw_conditions *c) {
    const double base = bw_pow(c->slope / 1.5, 1.0 / 3) * bw_pow(c->steepness, -0.1);
    return (bw_stability){base, base * 6.7 * bw_pow(c->waves, -0.3)};
}

BW_VECTORISE(stability)

static const bw_tested_range tested[] = {{"front slope", bw_slope_in, 1.5, 2}, {0}};

/* The onset and the limits are those of Sorensen and Burcharth (2005). */
static const bw_default defaults[] = {
    {"armour.porosity", "0.47"},
    {"damage.onset", "0.002"},
    {"damage.limits.sls", "0.8"},
    {"damage.limits.rls", "2"},
    {"damage.limits.uls", "3"},
    {"overtopping.roughness", "0.47"},
    {0},
};

const bw_formula bw_cubes = {
    .name = "vdm-cubes",
    .source = "CEM (2006) eq. VI-6-46; slope factor from Sørensen & Burcharth (2005) eq. 8",
    .units = "concrete cubes",
    .damage = "Nod",
    .power = 2.5,
    .growth = 0.75,
    .design_damage = 0.5,
    .has_slope = true,
    BW_STABILITY(stability),
    .tested = tested,
    .defaults = defaults,
    .head_factor = 7.5 / 5,
    .equation = "(6.7 Nod^0.4/N^0.3 + 1) sm^-0.1",
    .code_slope = 1.5,
    .scatter = 0.1, /* the value that reproduces Sorensen and Burcharth's (2005) table 7 */
};
