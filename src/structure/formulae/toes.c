/* The rock at the foot of a slope or a caisson. No formula has a duration, so the damage is that of
 * the worst storm since the last repair. ht is the water over the toe, and h that over the bed. */
#include "structure/formula.h"

static double depth(const bw_conditions *c) {
    return c->relative_depth * c->height;
}

/* A toe that stands dry is taken as awash, where it is least stable. */
static double depth_ratio(const bw_conditions *c) {
    return bw_at_least(1 - c->part_height / depth(c), 1e-3);
}

/* Van der Meer (1998), at second hand: Ns = (2 + 6.2 (ht/h)^2.7) Nod^0.15 */
static bw_stability by_depth(const bw_conditions *c) {
    return (bw_stability){0, 2 + 6.2 * bw_pow(depth_ratio(c), 2.7)};
}

BW_VECTORISE(by_depth)

/* Van Gent and Van der Werf (2014), at second hand, for a toe Bt wide and tt thick:
 *
 *     Nod = 0.032 (Bt/Hs)^0.3 (tt/Hs) Ns^3 u/sqrt(g Hs),   u = pi Hs/(T sinh(2 pi ht/L0))
 *
 * u grows without bound as the toe comes awash, so ht is held at 0.4 Hs, half the least tested. */
static bw_stability by_velocity(const bw_conditions *c) {
    const double length = c->height / bw_spectral_steepness(c->peak_steepness);
    const double cover = bw_at_least(depth(c) - c->part_height, 0.4 * c->height);
    const double growth = bw_exp(2 * M_PI * cover / length);
    const double velocity = 2 * M_PI * c->height / (bw_spectral_period(c) * (growth - 1 / growth));
    const double per_cube = 0.032 * bw_pow(c->part_width / c->height, 0.3) * c->part_height /
                            c->height * velocity / sqrt(BW_GRAVITY * c->height);
    return (bw_stability){0, bw_pow(per_cube, -1.0 / 3)};
}

BW_VECTORISE(by_velocity)

/* CEM (2006), equation VI-6-67: Ns = (5.8 ht/h - 0.6) Nod^0.19. It would leave a berm near the
 * surface no resistance at all, so it is held at half that of a mound's toe awash. */
static bw_stability on_berm(const bw_conditions *c) {
    return (bw_stability){0, bw_at_least(5.8 * depth_ratio(c) - 0.6, 1)};
}

BW_VECTORISE(on_berm)

static double relative_thickness(const bw_conditions *c) {
    return c->part_height / depth(c);
}

static double relative_depth(const bw_conditions *c) {
    return c->relative_depth;
}

#define RATIO "water over the toe, over the depth"

static const bw_tested_range depth_tested[] = {{RATIO, depth_ratio, 0.4, 0.9}, {0}};
static const bw_tested_range velocity_tested[] = {
    {"toe's height over the depth", relative_thickness, 0.1, 0.3},
    {"depth over Hs", relative_depth, 1.2, 4.5},
    {0}};
static const bw_tested_range berm_tested[] = {{RATIO, depth_ratio, 0.5, 0.8}, {0}};

static const bw_default defaults[] = {{0}};

#define TOE                                                                                        \
    .kind = BW_TOE_PART, .units = "rock", .rock = true, .damage = "Nod", .defaults = defaults

const bw_formula bw_toe_by_depth = {
    TOE,
    .name = "vdm-toe-1998",
    .source = "Van der Meer (1998), at second hand",
    .power = 1 / 0.15,
    BW_STABILITY(by_depth),
    .tested = depth_tested,
};

const bw_formula bw_van_gent_toe = {
    TOE,
    .name = "van-gent-toe",
    .source = "Van Gent & Van der Werf (2014), at second hand",
    .power = 3,
    BW_STABILITY(by_velocity),
    .tested = velocity_tested,
};

const bw_formula bw_berm_toe = {
    TOE,
    .name = "caisson-toe",
    .source = "CEM (2006) eq. VI-6-67",
    .power = 1 / 0.19,
    BW_STABILITY(on_berm),
    .tested = berm_tested,
};
