/* Units in one layer fail abruptly, and neither the period nor the duration matters. Damage starts
 * at one stability number and reaches failure, Nod = 0.5, at another. The straight line between
 * them is this project's. All figures are had at second hand, from one source each. */
#include "structure/formula.h"

static bw_stability stability(const bw_conditions *c) {
    const double failed = 0.5;
    return (bw_stability){c->parameter[0],
                          bw_at_least(c->parameter[1] - c->parameter[0], 1e-3) / failed};
}

BW_VECTORISE(stability)

static const bw_key parameters[] = {
    BW_FORMULA_KEY("armour.ns_start", 0, BW_ABOVE(0, 10), NULL,
                   "the stability number at which damage starts, from a model test"),
    BW_FORMULA_KEY("armour.ns_failure", 1, BW_ABOVE(0, 10), NULL,
                   "the stability number at which the layer fails, with Nod = 0.5"),
};

static const bw_default defaults[] = {
    {"armour.thickness", "1.4"},     {"armour.porosity", "0.5"},
    {"damage.accumulation", "none"}, {"damage.onset", "0"},
    {"damage.limits.sls", "0.05"},   {"damage.limits.rls", "0.2"},
    {"damage.limits.uls", "0.5"},    {0},
};

const bw_formula bw_single_layer = {
    .name = "single-layer",
    .source = "Two stability numbers, of a named unit or from your model tests",
    .units = "single-layer units",
    .damage = "Nod",
    .power = 1,
    .parameters = BW_KEYS(parameters),
    BW_STABILITY(stability),
    .defaults = defaults,
    .equation = "Ns,start + (Ns,failure - Ns,start) Nod/0.5",
    .steepness = BW_NO_STEEPNESS,
    .scatter = 0.2 / 3.7, /* of the start of damage to Accropodes; recalled */
};

static const bw_armour_unit units[] = {
    {"accropode",
     "Accropodes",
     15,
     11.5,
     {9.7, 8},
     4.0 / 3,
     1.29,
     0.46,
     3.7,
     4.1,
     "Accropode's stability numbers of 3.7 and 4.1 are recalled from the literature and "
     "unconfirmed. The result rests on them; give armour.ns_start and armour.ns_failure from a "
     "model test."},
    {"accropode-ii", "Accropode II units", 16, 0, {10.66, 9}, 4.0 / 3, 1.52, 0.44},
    {"core-loc", "Core-Locs", 16, 13, {10.66, 9}, 4.0 / 3, 1.516, 0.44},
    {"xbloc", "Xblocs", 16, 13, {0}, 4.0 / 3, 1.4, 0.44, .by_volume = true},
    {"cubipod", "Cubipods in one layer", 12, 5, {12, 12}, 1.5, 1, 0.49},
    {"cube", "cubes in one layer", 0, 0, {0}, 0, 1, 0, 2.9, 3.5},
};

const bw_armour_unit *bw_armour_unit_at(size_t index) {
    return index < BW_COUNT(units) ? &units[index] : NULL;
}
