/* A caisson in one storm, for each metre of breakwater.
 *
 * The storm's waves are Rayleigh, cut at Goda's breaking limit. Each whose force passes the
 * friction slides the caisson, after Shimosako and Takahashi. Only the highest few can, so they are
 * drawn from the top down, as order statistics. The highest alone decides overturning and the
 * foundation. */
#ifndef BW_CAISSON_H
#define BW_CAISSON_H

#include "structure/foundation.h"
#include "structure/wall_loads.h"

/* A caisson's uncertain inputs, among its part's parameters. */
enum { BW_FRICTION, BW_HORIZONTAL_FACTOR, BW_UPLIFT_FACTOR };

typedef struct {
    double base_depth, berm_depth;     /* m below still water */
    double berm_width;                 /* m; NaN leaves the impulsive pressure out */
    double max_heel_pressure;          /* kPa; NaN if it is not checked */
    bw_soil mound, sand;               /* with NaN for what is not given */
    double shear_strength, overburden; /* kPa */
    bw_bearing_factors of_mound, of_sand;
} bw_caisson;

static inline bool bw_has_foundation(const bw_caisson *caisson) {
    return !isnan(caisson->mound.friction);
}

typedef struct {
    bw_wave_at_wall wall; /* with the breaking limit as its height */
    bw_wall_response response;
    double significant, period, waves;
    double friction, horizontal_factor, uplift_factor;
    double weight, mass; /* kN/m less buoyancy, and t/m, for each metre of width */
} bw_caisson_storm;

/* With no friction, factors or number of waves yet. `cosine` is that of the waves' angle. */
BW_INLINE bw_caisson_storm bw_caisson_in(const bw_caisson *caisson, double crest_level,
                                         double density, double bed_slope, bw_sea sea,
                                         double cosine) {
    const double shallowest = 0.1;                                       /* m */
    const double length = sea.height / sea.peak_steepness / 1.05 / 1.05; /* Goda's T is Tp/1.05 */
    const double depth = bw_at_least(sea.depth, shallowest);
    const double seaward = bw_seaward_depth(depth, sea.height, bed_slope);
    const double tall = caisson->base_depth + crest_level;
    bw_caisson_storm s = {
        .wall = {.depth = depth,
                 .berm_depth = bw_at_least(caisson->berm_depth + sea.level, shallowest),
                 .base_depth = bw_at_least(caisson->base_depth + sea.level, shallowest),
                 .freeboard = bw_at_least(crest_level - sea.level, 0),
                 .berm_width = caisson->berm_width,
                 .seaward_depth = seaward,
                 .height = bw_breaking_height(length, seaward, bed_slope),
                 .length = 2 * M_PI * depth / bw_depth_number(depth / length),
                 .cosine = cosine,
                 .water_density = BW_WATER_DENSITY},
        .significant = sea.height,
        .period = sqrt(2 * M_PI * length / BW_GRAVITY),
        .mass = density * tall};
    s.response = bw_wall_response_of(&s.wall);
    s.weight = BW_GRAVITY * (s.mass - BW_WATER_DENSITY * bw_at_most(s.wall.base_depth, tall));
    return s;
}

/* A wave's place among the storm's is the logarithm of the chance that a wave is lower. The highest
 * of n waves lies this far below the one before it, or below 0, for a uniform `draw`. */
BW_INLINE double bw_rank_step(double draw, double waves_left) {
    return bw_log(draw) / waves_left;
}

BW_INLINE double bw_wave_of_rank(const bw_caisson_storm *s, double rank) {
    const double exceeded = rank > -1e-4 ? -rank * (1 + rank / 2) : 1 - bw_exp(rank);
    const double squared = bw_at_least(-bw_log(exceeded) / 2, 1e-12);
    return bw_at_most(s->significant * sqrt(squared), s->wall.height);
}

typedef struct {
    double horizontal, moment; /* kN/m, and kNm/m about the heel */
    double uplift;             /* kN/m for each metre of width */
    double alpha_star;
} bw_caisson_load;

BW_INLINE bw_caisson_load bw_load_of_wave(const bw_caisson_storm *s, double height) {
    const bw_wall_loads loads = bw_wall_loads_given(&s->wall, s->response, height);
    return (bw_caisson_load){s->horizontal_factor * loads.horizontal,
                             s->horizontal_factor * loads.moment,
                             s->uplift_factor * bw_uplift(&loads, 1), loads.alpha_star};
}

/* The widths in m that a load just slides, and just overturns. */
BW_INLINE double bw_sliding_width(const bw_caisson_storm *s, bw_caisson_load load) {
    return load.horizontal / (s->friction * bw_at_least(s->weight - load.uplift, 1e-6));
}

BW_INLINE double bw_overturning_width(const bw_caisson_storm *s, bw_caisson_load load) {
    return sqrt(load.moment / bw_at_least(s->weight / 2 - 2 * load.uplift / 3, 1e-6));
}

typedef enum {
    BW_BY_SLIDING,
    BW_BY_OVERTURNING,
    BW_BY_HEEL,
    BW_BY_MOUND,
    BW_BY_SUBSOIL,
    BW_CAISSON_MODES
} bw_caisson_mode;

/* Whether a caisson of this width neither overturns nor fails its foundation. */
BW_INLINE bool bw_caisson_stands(const bw_caisson *caisson, const bw_caisson_storm *s,
                                 bw_caisson_load load, double width) {
    const double vertical = (s->weight - load.uplift) * width;
    const double righting = (s->weight / 2 - 2 * load.uplift / 3) * width * width - load.moment;
    const bw_heel heel = bw_heel_of(vertical, righting, width);
    const bw_strip strip = {vertical, load.horizontal, width - fabs(width - 2 * heel.arm)};
    /* What is not given is NaN, and fails no comparison. */
    const double mound = bw_drained_capacity(strip, caisson->of_mound, 0);
    const double sand = bw_drained_capacity(strip, caisson->of_sand, caisson->overburden);
    const double clay = bw_undrained_capacity(strip, caisson->shear_strength, caisson->overburden);
    return (vertical > 0) & (righting > 0) & !(heel.pressure > caisson->max_heel_pressure) &
           !(mound < vertical) & !(sand < vertical) & !(clay < vertical);
}

/* The least width that stands, by bisection where the foundation decides. */
static inline double bw_standing_width(const bw_caisson *caisson, const bw_caisson_storm *s,
                                       bw_caisson_load load) {
    enum { HALVINGS = 16 };
    double low = bw_overturning_width(s, load);
    if (!bw_has_foundation(caisson) && isnan(caisson->max_heel_pressure))
        return low;
    double high = 1000;
    for (int i = 0; i < HALVINGS && low < high; i++) {
        const double middle = sqrt(low * high);
        *(bw_caisson_stands(caisson, s, load, middle) ? &high : &low) = middle;
    }
    return high;
}

/* In s; recalled, and unconfirmed. */
BW_INLINE double bw_pulse_duration(const bw_caisson_storm *s, bw_caisson_load load, double height) {
    const double impact = bw_pow(load.alpha_star, 0.3) + 1;
    return bw_at_least(0.5 - height / (8 * s->wall.depth), 0.05) * s->period / (impact * impact);
}

/* In t/m. Potential flow gives 14 zeta(3)/pi^3 rho h'^2 on each of the two faces. */
BW_INLINE double bw_added_mass(const bw_caisson_storm *s) {
    return 1.0855 * BW_WATER_DENSITY * s->wall.base_depth * s->wall.base_depth;
}

/* The slide under a triangular pulse, over peak duration^2/mass, for a resistance that is `ratio`
 * of the peak. The force passes the resistance for (1 - ratio) of the rise. The caisson stops 1 +
 * sqrt 2 times as long after the peak, unless the pulse ends first and friction alone stops it.
 * These are macros so that they serve numbers and vectors alike. */
#define BW_STOPS_IN_PULSE 0.5857864F /* the least such ratio: 2 - sqrt 2 */
#define BW_SHORT_SLIDE(ratio) (0.4857023F * (1 - (ratio)) * (1 - (ratio)) * (1 - (ratio)))
#define BW_LAST_SPEED(ratio) ((ratio) * (ratio) / 4 - (ratio) + 0.5F)
#define BW_LONG_SLIDE(ratio)                                                                       \
    (((1 - (ratio)) * (3 + (1 - (ratio)) * (4 - (ratio))) - 1) / 24 +                              \
     BW_LAST_SPEED(ratio) * BW_LAST_SPEED(ratio) / (2 * (ratio)))

#endif
