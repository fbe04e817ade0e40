/* Burcharth's Dolosse without and with a superstructure, CEM (2006) equations VI-6-48 and 49:
 *
 *     Ns = (47 - 72 r) phi D^(1/3) N^-0.1, or with 43 - 66 r */
#include "structure/formula.h"

enum { WAIST_RATIO, PACKING_DENSITY };

#define MOST_WAVES 3000.0 /* the damage grows no further */
#define LEAST_SHAPE 1e-6  /* for a drawn waist ratio so thick that the formula turns negative */

static bw_stability with_shape(const bw_conditions *c, double shape) {
    const double packing = c->parameter[PACKING_DENSITY];
    return (bw_stability){0, bw_at_least(shape, LEAST_SHAPE) * packing *
                                 bw_pow(bw_at_most(c->waves, MOST_WAVES), -0.1)};
}

static bw_stability plain(const bw_conditions *c) {
    return with_shape(c, 47 - 72 * c->parameter[WAIST_RATIO]);
}

BW_VECTORISE(plain)

static bw_stability with_superstructure(const bw_conditions *c) {
    return with_shape(c, 43 - 66 * c->parameter[WAIST_RATIO]);
}

BW_VECTORISE(with_superstructure)

static const bw_key parameters[] = {
    BW_FORMULA_KEY("armour.waist_ratio", WAIST_RATIO, BW_ABOVE(0, 0.6), NULL,
                   "the waist r of a Dolos over its height"),
    BW_FORMULA_KEY("armour.packing_density", PACKING_DENSITY, BW_ABOVE(0, 2), NULL,
                   "the packing density φ of the Dolosse"),
};

static const bw_default defaults[] = {
    {"armour.porosity", "0.56"}, {"damage.onset", "0.001"}, {"overtopping.roughness", "0.43"}, {0}};

static const bw_breakage by_waist[] = {
    {0.00973, -0.749, -2.58, 4.143, 0.325},
    {0.00546, -0.782, -1.706, 3.803, 0.37},
    {0.01306, -0.507, -1.743, 2.871, 0.42},
    {0},
};

#define DOLOSSE                                                                                    \
    .units = "Dolosse", .damage = "fraction displaced", .power = 3, .growth = 0.3,                 \
    .parameters = BW_KEYS(parameters), .defaults = defaults, .damage_key = &bw_displaced_fraction, \
    .steepness = BW_NO_STEEPNESS, .breakage = by_waist

const bw_formula bw_dolosse = {
    DOLOSSE,
    .name = "burcharth-dolosse",
    .source = "CEM (2006) eq. VI-6-48",
    BW_STABILITY(plain),
    .equation = "(47 - 72 r) φ D^(1/3) min(N, 3000)^-0.1",
};

const bw_formula bw_dolosse_superstructure = {
    DOLOSSE,
    .name = "burcharth-dolosse-superstructure",
    .source = "CEM (2006) eq. VI-6-49",
    BW_STABILITY(with_superstructure),
    .equation = "(43 - 66 r) φ D^(1/3) min(N, 3000)^-0.1",
};
