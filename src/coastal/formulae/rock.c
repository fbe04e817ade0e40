/* Van der Meer's rock in plunging and in surging waves: CEM (2006), equations VI-6-44 and 45. */
#include "coastal/formula.h"

static double permeability(const bw_conditions *c) {
    return c->parameter[0];
}

/* Ns = 6.2 P^0.18 (S/sqrt N)^0.2 xi^-0.5 */
static bw_stability plunging(const bw_conditions *c) {
    const double surf = bw_surf_similarity(c->slope, c->steepness);
    return (bw_stability){0, 6.2 * pow(permeability(c), 0.18) * pow(c->waves, -0.1) / sqrt(surf)};
}

/* Ns = P^-0.13 (S/sqrt N)^0.2 sqrt(cot alpha) xi^P */
static bw_stability surging(const bw_conditions *c) {
    const double surf = bw_surf_similarity(c->slope, c->steepness);
    const double p = permeability(c);
    return (bw_stability){0, pow(p, -0.13) * pow(c->waves, -0.1) * sqrt(c->slope) * pow(surf, p)};
}

/* Below 1 the waves plunge, as they always do on a slope of 1:4 or flatter. */
static double surging_ratio(const bw_conditions *c) {
    const double p = permeability(c);
    const double critical = pow(6.2 * pow(p, 0.31) / sqrt(c->slope), 1 / (p + 0.5));
    return c->slope >= 4 ? 0 : bw_surf_similarity(c->slope, c->steepness) / critical;
}

static int surges(const bw_conditions *c) {
    return surging_ratio(c) < 1 ? 0 : 1;
}

static bw_stability either(const bw_conditions *c) {
    return surges(c) ? surging(c) : plunging(c);
}

static double waves(const bw_conditions *c) {
    return c->waves;
}

static double steepness(const bw_conditions *c) {
    return c->steepness;
}

static double relative_depth(const bw_conditions *c) {
    return c->relative_depth;
}

#define TESTED                                                                                     \
    {"number of waves", waves, 0, 7500}, {"permeability", permeability, 0.1, 0.6},                 \
        {"wave steepness", steepness, 0.01, 0.06}, {                                               \
        "depth over Hs", relative_depth, 3, INFINITY                                               \
    }
#define REGIME "surf similarity over its critical value (vdm-rock covers both sides)"

static const bw_tested_range either_tested[] = {TESTED, {0}};
static const bw_tested_range plunging_tested[] = {TESTED, {REGIME, surging_ratio, 0, 1}, {0}};
static const bw_tested_range surging_tested[] = {TESTED, {REGIME, surging_ratio, 1, INFINITY}, {0}};

static const bw_key parameters[] = {
    BW_FORMULA_KEY(
        "armour.permeability", 0, BW_ABOVE(0, 1), NULL,
        "the notional permeability P: 0.1 on an impermeable core, 0.4 on a filter and core"),
};

/* The size ratio and limits are those of Sorensen and Burcharth (2005). */
static const bw_default defaults[] = {
    {"armour.size_ratio", "0.35"},
    {"damage.onset", "1"},
    {"damage.limits.sls", "5"},
    {"damage.limits.rls", "8"},
    {"damage.limits.uls", "13"},
    {"overtopping.roughness", "0.4"},
    {0},
};

#define ROCK                                                                                       \
    .units = "rock", .damage = "S", .power = 5, .growth = 0.5, .has_slope = true,                  \
    .has_low_crest_factor = true, .parameters = BW_KEYS(parameters), .defaults = defaults

#define PLUNGING "6.2 S^0.2 P^0.18 cot α^0.5 sm^0.25 N^-0.1"
#define SURGING "S^0.2 P^-0.13 cot α^(0.5 - P) sm^(-0.5 P) N^-0.1"

const bw_formula bw_rock = {
    ROCK,
    .name = "vdm-rock",
    .source = "CEM (2006) eq. VI-6-44 or 45, by the surf similarity",
    .stability = either,
    .tested = either_tested,
    .regimes = {&bw_rock_plunging, &bw_rock_surging},
    .regime = surges,
    .equation =
        PLUNGING " in plunging waves, where cot α ≥ 4 or\n"
                 "ξm < (6.2 P^0.31 tan α^0.5)^(1/(P + 0.5)), and in surging waves\nNs = " SURGING,
};

const bw_formula bw_rock_plunging = {
    ROCK,
    .name = "vdm-rock-plunging",
    .source = "CEM (2006) eq. VI-6-44",
    .stability = plunging,
    .tested = plunging_tested,
    .equation = PLUNGING,
    .scatter = 0.4 / 6.2,
};

const bw_formula bw_rock_surging = {
    ROCK,
    .name = "vdm-rock-surging",
    .source = "CEM (2006) eq. VI-6-45",
    .stability = surging,
    .tested = surging_tested,
    .equation = SURGING,
    .scatter = 0.08,
};
