/* Hudson's rock, CEM (2006) equation VI-6-43:
 *
 *     Ns = (KD cot alpha)^(1/3)
 *
 * KD stands for a level of damage, so a case's limits are values of KD. It does not accumulate. */
#include "structure/formula.h"

static bw_stability stability(const bw_conditions *c) {
    return (bw_stability){0, bw_pow(c->slope, 1.0 / 3)};
}

BW_VECTORISE(stability)

static const bw_key coefficient = {
    .path = "parameters.kd",
    .type = BW_NUMBER,
    .range = BW_ABOVE(0, 100),
    .help = "Hudson's KD for the damage that is accepted, as it goes with Hs",
};

/* The formula knows nothing of the core, so the roughness is that of an impermeable one. */
static const bw_default defaults[] = {
    {"damage.accumulation", "none"}, {"damage.onset", "0"}, {"overtopping.roughness", "0.55"}, {0}};

const bw_formula bw_hudson = {
    .name = "hudson",
    .source = "CEM (2006) eq. VI-6-43",
    .units = "rock",
    .rock = true,
    .damage = "KD",
    .power = 3,
    .has_slope = true,
    BW_STABILITY(stability),
    .defaults = defaults,
    .equation = "(KD cot α)^(1/3)",
    .damage_key = &coefficient,
    .steepness = BW_NO_STEEPNESS,
    .scatter = 0.18, /* Burcharth (1992), section 6.7 */
};

/* Model tests give their damage against the same number: Mol, Groeneveld and Waanders (1984),
 * section 4. */
static const bw_default measured_defaults[] = {
    {"damage.accumulation", "measured"}, {"damage.onset", "0"}, {0}};

const bw_formula bw_measured = {
    .name = "measured",
    .source = "Your model tests, after Mol et al. (1984) section 4",
    .units = "armour units",
    .damage = "that of the curves",
    .power = 3,
    .has_slope = true,
    .measured = true,
    .steepness = BW_NO_STEEPNESS,
    BW_STABILITY(stability),
    .defaults = measured_defaults,
};
