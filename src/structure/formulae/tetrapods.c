/* Van der Meer's Tetrapods, CEM (2006) equation VI-6-47:
 *
 *     Ns = (3.75 Nod^0.5/N^0.25 + 0.85) s^-0.2 */
#include "structure/formula.h"

static bw_stability stability(const bw_conditions *c) {
    const double scale = bw_pow(c->steepness, -0.2);
    return (bw_stability){0.85 * scale, 3.75 * scale / sqrt(sqrt(c->waves))};
}

BW_VECTORISE(stability)

static const bw_default defaults[] = {
    {"armour.porosity", "0.5"}, {"damage.onset", "0.002"}, {"overtopping.roughness", "0.38"}, {0}};

/* The CEM's equation VI-6-55 prints 3.39e-3; the safer of the two readings is taken. */
static const bw_breakage breakage[] = {{0.00393, -0.79, -2.73, 3.84}, {0}};

const bw_formula bw_tetrapods = {
    .name = "vdm-tetrapods",
    .source = "CEM (2006) eq. VI-6-47",
    .units = "Tetrapods",
    .damage = "Nod",
    .power = 2,
    .growth = 0.5,
    .design_damage = 0.5,
    .breakage = breakage,
    BW_STABILITY(stability),
    .defaults = defaults,
    .head_factor = 8 / 5.5,
    .equation = "(3.75 Nod^0.5/N^0.25 + 0.85) sm^-0.2",
    .code_slope = 1.5,
};
