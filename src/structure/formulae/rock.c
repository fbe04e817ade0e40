/* Van der Meer's rock in plunging and in surging waves: CEM (2006), equations VI-6-44 and 45; and
 * its form for a shallow foreshore by Van Gent, Smale and Kuiper (2003). */
#include "structure/formula.h"

static double permeability(const bw_conditions *c) {
    return c->parameter[0];
}

/* Ns = 6.2 P^0.18 (S/sqrt N)^0.2 xi^-0.5 */
static bw_stability plunging(const bw_conditions *c) {
    const double surf = bw_surf_similarity(c->slope, c->steepness);
    return (bw_stability){0, 6.2 * bw_pow(permeability(c), 0.18) * bw_pow(c->waves, -0.1) /
                                 sqrt(surf)};
}

BW_VECTORISE(plunging)

/* Ns = P^-0.13 (S/sqrt N)^0.2 sqrt(cot alpha) xi^P */
static bw_stability surging(const bw_conditions *c) {
    const double surf = bw_surf_similarity(c->slope, c->steepness);
    const double p = permeability(c);
    return (bw_stability){0, bw_pow(p, -0.13) * bw_pow(c->waves, -0.1) * sqrt(c->slope) *
                                 bw_pow(surf, p)};
}

BW_VECTORISE(surging)

/* Below 1 the waves plunge, as they always do on a slope of 1:4 or flatter. */
static double surging_ratio(const bw_conditions *c) {
    const double p = permeability(c);
    const double critical = bw_pow(6.2 * bw_pow(p, 0.31) / sqrt(c->slope), 1 / (p + 0.5));
    return c->slope >= 4 ? 0 : bw_surf_similarity(c->slope, c->steepness) / critical;
}

static int surges(const bw_conditions *c) {
    return surging_ratio(c) < 1 ? 0 : 1;
}

/* The two cross at the critical surf similarity, so the greater one applies. */
static bw_stability either(const bw_conditions *c) {
    const double least = c->slope >= 4 ? 0 : surging(c).gain;
    return (bw_stability){0, bw_at_least(plunging(c).gain, least)};
}

BW_VECTORISE(either)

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
        "depth over Hs", relative_depth, 3, INFINITY,                                              \
            "van-gent-rock is the formula for such shallow water"                                  \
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

/* The onset is that of Sorensen and Burcharth (2005). */
static const bw_default defaults[] = {{"damage.onset", "1"}, {0}};

/* EurOtop (2018), table 6.2, at second hand: two layers on an impermeable core, and on a permeable
 * one. The line between them is this project's. */
static double roughness(double p) {
    return 0.55 - 0.5 * (bw_at_most(bw_at_least(p, 0.1), 0.4) - 0.1);
}

/* S at the two ends of the Rock Manual's (2007) intermediate damage, and at its failure, where the
 * filter shows; at second hand. Slopes between those listed lie on straight lines. */
static double usual_limit(int state, double slope) {
    static const double slopes[] = {1.5, 2, 3, 4};
    static const double limits[][3] = {{3, 5, 8}, {4, 6, 8}, {6, 9, 12}, {8, 12, 17}};
    size_t i = 0;
    while (i + 2 < BW_COUNT(slopes) && slope >= slopes[i + 1])
        i++;
    const double part = fmin(fmax((slope - slopes[i]) / (slopes[i + 1] - slopes[i]), 0), 1);
    return limits[i][state] + part * (limits[i + 1][state] - limits[i][state]);
}

#define ROCK                                                                                       \
    .units = "rock", .rock = true, .damage = "S", .power = 5, .growth = 0.5, .has_slope = true,    \
    .has_low_crest_factor = true, .roughness = roughness, .usual_limit = usual_limit,              \
    .design_damage = 2, .parameters = BW_KEYS(parameters), .defaults = defaults

#define PLUNGING "6.2 S^0.2 P^0.18 cot α^0.5 sm^0.25 N^-0.1"
#define SURGING "S^0.2 P^-0.13 cot α^(0.5 - P) sm^(-0.5 P) N^-0.1"

const bw_formula bw_rock = {
    ROCK,
    .name = "vdm-rock",
    .source = "CEM (2006) eq. VI-6-44 or 45, by the surf similarity",
    BW_STABILITY(either),
    .tested = either_tested,
    .regimes = {&bw_rock_plunging, &bw_rock_surging},
    .regime = surges,
    .scatter = 0.065, /* Van der Meer's 0.4 on 6.2, of plunging waves */
    .equation =
        PLUNGING " in plunging waves, where cot α ≥ 4 or\n"
                 "ξm < (6.2 P^0.31 tan α^0.5)^(1/(P + 0.5)), and in surging waves\nNs = " SURGING,
};

const bw_formula bw_rock_plunging = {
    ROCK,
    .name = "vdm-rock-plunging",
    .source = "CEM (2006) eq. VI-6-44",
    BW_STABILITY(plunging),
    .tested = plunging_tested,
    .equation = PLUNGING,
    .scatter = 0.4 / 6.2, /* Van der Meer's, as in Sorensen and Burcharth (2005) */
};

const bw_formula bw_rock_surging = {
    ROCK,
    .name = "vdm-rock-surging",
    .source = "CEM (2006) eq. VI-6-45",
    BW_STABILITY(surging),
    .tested = surging_tested,
    .equation = SURGING,
    .scatter = 0.08, /* Van der Meer's, at second hand */
};

static double polynomial(const double *coefficients, size_t count, double x) {
    double sum = 0;
#pragma GCC unroll 16
    for (size_t i = count; i > 0; i--)
        sum = sum * x + coefficients[i - 1];
    return sum;
}

/* H2%/Hs after Battjes and Groenendijk (2000), at second hand. The heights are Weibull of exponent
 * 2 below Htr and of 3.6 above it. Once scaled to Hrms, each branch's 2 % height depends on
 * Htr/Hrms alone; the polynomials are least-squares fits to those exact functions, good to 3e-5.
 * In less water than 0.8 Hs the ratio would pass Rayleigh's and grow without bound, so it is held.
 */
static double two_percent_ratio(const bw_conditions *c) {
    static const double broken[] = {1.6074215,    0.24419373, 0.28017546,  -0.092905154,
                                    -0.22251171,  0.20847332, 0.17286183,  -0.27476474,
                                    -0.086972291, 0.1917362,  0.019951384, -0.054807775};
    static const double unbroken[] = {1.9778919,   0.00020959539, 0.0019515648, 0.0063545766,
                                      0.010749247, 0.0083725734,  0.0031465129};
    const double depth = bw_at_least(c->relative_depth, 0.8);
    const double rms = 0.6725 + 0.2025 / depth;
    const double transition = (0.35 + 5.8 * c->bed_slope) * depth / rms;
    return rms *
           bw_at_most(polynomial(broken, BW_COUNT(broken), bw_at_most(transition, 2) - 1),
                      polynomial(unbroken, BW_COUNT(unbroken), bw_at_most(transition, 3.5) - 3.5));
}

static double spectral_surf(const bw_conditions *c) {
    return bw_surf_similarity(c->slope, bw_spectral_steepness(c->peak_steepness));
}

/* Van Gent et al. (2003), at second hand. The branches cross at the critical xi, so the greater one
 * applies; but waves always plunge on a slope of 1:4 or flatter.
 *
 *     plunging  Ns = 8.4 P^0.18 (S/sqrt N)^0.2 (Hs/H2%) xi^-0.5
 *     surging   Ns = 1.3 P^-0.13 (S/sqrt N)^0.2 (Hs/H2%) sqrt(cot alpha) xi^P */
static bw_stability on_foreshore(const bw_conditions *c) {
    const double surf = spectral_surf(c);
    const double p = permeability(c);
    const double plunges = 8.4 * bw_pow(p, 0.18) / sqrt(surf);
    const double surge = 1.3 * bw_pow(p, -0.13) * sqrt(c->slope) * bw_pow(surf, p);
    const double gain = c->slope >= 4 ? plunges : bw_at_least(plunges, surge);
    return (bw_stability){0, gain * bw_pow(c->waves, -0.1) / two_percent_ratio(c)};
}

BW_VECTORISE(on_foreshore)

static const bw_tested_range foreshore_tested[] = {{"front slope", bw_slope_in, 2, 4},
                                                   {"number of waves", waves, 0, 3000},
                                                   {"surf similarity", spectral_surf, 1.3, 15},
                                                   {0}};

const bw_formula bw_van_gent_rock = {
    ROCK,
    .name = "van-gent-rock",
    .source =
        "Van Gent et al. (2003), with the H2% of Battjes & Groenendijk (2000); both at second hand",
    BW_STABILITY(on_foreshore),
    .has_foreshore = true,
    .tested = foreshore_tested,
    .steepness = BW_PEAK_STEEPNESS,
    .equation = "(S/√N)^0.2 (Hs/H2%) max(8.4 P^0.18 ξ^-0.5, 1.3 P^-0.13 √cot α ξ^P), with ξ from\n"
                "Tp/1.1, and the first term alone where cot α ≥ 4",
    .scatter = 0.15 / 1.3, /* of the surging branch, which is the greater */
};
