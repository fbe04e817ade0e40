/* The load of one wave on a vertical wall, for each metre of breakwater: Goda's pressures with
 * Takahashi's (1994) impulsive coefficient. Both are had at second hand; see docs/design.md. */
#ifndef BW_WALL_LOADS_H
#define BW_WALL_LOADS_H

#include "sea/site.h"

/* Lengths are in m, and levels count from the water level of the moment. */
typedef struct {
    double depth, berm_depth, base_depth; /* h, d and h', with 0 < d <= h' <= h */
    double freeboard;                     /* hc, at least 0 */
    double berm_width;                    /* Bm; NaN leaves the impulsive pressure out */
    double seaward_depth;                 /* hb, from bw_seaward_depth */
    double height, length;                /* of the single wave; the length is that at h */
    double cosine;                        /* of its angle from head-on */
    double water_density;                 /* t/m3 */
} bw_wave_at_wall;

typedef struct {
    double alpha1, alpha2, alpha3;
    double alpha_impulsive;    /* 0 without a berm width */
    double alpha_star;         /* the greater of that and alpha2 */
    double reach, loaded_top;  /* eta* and hc*, in m above the water */
    double p1, p3, p4, pu;     /* kPa: at the water level, the base, the top, and under the toe */
    double horizontal, moment; /* FH in kN/m, and MH about the heel in kNm/m */
} bw_wall_loads;

/* The coefficients that all the waves of a storm share. */
typedef struct {
    double alpha1, alpha3;
    double impulsive; /* alpha_I over min(H/d, 2) */
} bw_wall_response;

BW_INLINE double bw_cosh(double x) {
    const double growth = bw_exp(x);
    return (growth + 1 / growth) / 2;
}

/* The cosine by its series, and 0 beyond a right angle. */
BW_INLINE double bw_facing_part(double angle) {
    const double s = angle * angle;
    const double far = 1 - s / 90 * (1 - s / 132 * (1 - s / 182 * (1 - s / 240)));
    const double series = 1 - s / 2 * (1 - s / 12 * (1 - s / 30 * (1 - s / 56 * far)));
    return s < M_PI_2 * M_PI_2 ? series : 0;
}

/* The cosine for Goda's pressures of an angle in degrees. Since no direction is known well, he
 * first turns the waves 15 degrees towards head-on. */
BW_INLINE double bw_goda_cosine(double angle) {
    return bw_facing_part(bw_at_least(angle - 15, 0) * (M_PI / 180));
}

BW_INLINE bw_wall_response bw_wall_response_of(const bw_wave_at_wall *at) {
    const double kh = bw_at_most(2 * M_PI * at->depth / at->length, 100);
    const double growth = bw_exp(kh);
    const double shoaling = 4 * kh / (growth * growth - 1 / (growth * growth));
    const double wide = at->berm_width / at->length - 0.12;
    const double high = (at->depth - at->berm_depth) / at->depth - 0.6;
    const double delta11 = 0.93 * wide + 0.36 * high;
    const double delta22 = -0.36 * wide + 0.93 * high;
    const double delta1 = (delta11 <= 0 ? 20 : 15) * delta11;
    const double delta2 = (delta22 <= 0 ? 4.9 : 3) * delta22;
    /* Before a low berm the cosine turns negative: there is no impact. */
    const double shape = delta2 <= 0 ? bw_facing_part(delta2) : 1 / sqrt(bw_cosh(delta2));
    return (bw_wall_response){0.6 + 0.5 * shoaling * shoaling,
                              1 - at->base_depth / at->depth * (1 - 2 / (growth + 1 / growth)),
                              isnan(at->berm_width) ? 0 : shape / bw_cosh(delta1)};
}

/* The engine runs this on vectors. */
BW_INLINE bw_wall_loads bw_wall_loads_given(const bw_wave_at_wall *at, bw_wall_response response,
                                            double height) {
    const double head = 0.5 * (1 + at->cosine) * at->water_density * BW_GRAVITY * height;
    const double base = at->base_depth, seaward = at->seaward_depth;
    const double relative = height / at->berm_depth;
    bw_wall_loads w = {.alpha1 = response.alpha1, .alpha3 = response.alpha3};
    w.alpha2 =
        bw_at_most((seaward - at->berm_depth) / (3 * seaward) * relative * relative, 2 / relative);
    w.alpha_impulsive = bw_at_most(relative, 2) * response.impulsive;
    w.alpha_star = bw_at_least(w.alpha2, w.alpha_impulsive);
    w.reach = 0.75 * (1 + at->cosine) * height;
    w.loaded_top = bw_at_most(w.reach, at->freeboard);
    w.p1 = (w.alpha1 + w.alpha_star * at->cosine * at->cosine) * head;
    w.p3 = w.alpha3 * w.p1;
    w.p4 = w.reach > at->freeboard ? w.p1 * (1 - at->freeboard / w.reach) : 0;
    w.pu = w.alpha1 * w.alpha3 * head;
    const double above = 0.5 * (w.p1 + w.p4) * w.loaded_top;
    w.horizontal = 0.5 * (w.p1 + w.p3) * base + above;
    w.moment = (2 * w.p1 + w.p3) * base * base / 6 + above * base +
               (w.p1 + 2 * w.p4) * w.loaded_top * w.loaded_top / 6;
    return w;
}

static inline bw_wall_loads bw_wall_loads_of(const bw_wave_at_wall *at) {
    return bw_wall_loads_given(at, bw_wall_response_of(at), at->height);
}

/* FU in kN/m, under a base `width` m wide. */
static inline double bw_uplift(const bw_wall_loads *loads, double width) {
    return 0.5 * loads->pu * width;
}

/* MU about the heel, in kNm/m. */
static inline double bw_uplift_moment(const bw_wall_loads *loads, double width) {
    return 2 * bw_uplift(loads, width) * width / 3;
}

#endif
