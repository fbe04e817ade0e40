/* Goda's wave heights after shoaling and breaking on a sloping bed, which we have at second hand.
 * `length` is the deep-water wave length, and all lengths are in m. */
#ifndef BW_GODA_H
#define BW_GODA_H

#include "numerics/elementary.h"

#define BW_MAXIMUM_OVER_HS 1.8 /* where no wave breaks */
#define BW_UNBROKEN_DEPTH 0.2  /* depth over length, from which no wave breaks on the bed */

BW_INLINE double bw_dispersion_step(double kh, double deep) {
    const double t = bw_tanh(kh);
    return kh - (kh * t - deep) / (t + kh * (1 - t * t));
}

/* kh = 2 pi depth/L by linear theory, from the depth over the deep-water length. Eckart's estimate
 * is within 5 %, so three Newton steps give ten digits. */
BW_INLINE double bw_depth_number(double relative_depth) {
    const double deep = 2 * M_PI * relative_depth;
    const double estimate = deep / sqrt(bw_tanh(deep));
    return bw_dispersion_step(bw_dispersion_step(bw_dispersion_step(estimate, deep), deep), deep);
}

/* Ks: linear theory, and the term by which steep waves shoal more, Goda's fit to Shuto's theory. */
BW_INLINE double bw_shoaling(double relative_depth, double steepness) {
    const double kh = bw_depth_number(relative_depth);
    const double t = 2 * M_PI * relative_depth / kh;
    return 1 / sqrt(t + kh * (1 - t * t)) +
           0.0015 * bw_exp(1.27 * bw_log(steepness) - 2.87 * bw_log(relative_depth));
}

/* The significant height at `depth`, for a refracted deep-water `height`. The surf term leaves a
 * height even on the shore line, so it is held to four times the depth, far past the formula's
 * range; that bound is this project's. */
BW_INLINE double bw_goda_height(double height, double length, double depth, double bed_slope) {
    const double shoaled = bw_shoaling(depth / length, height / length) * height;
    const double log_steepness = bw_log(height / length);
    const double surf = bw_at_most(
        0.028 * bw_exp(20 * bed_slope * sqrt(bed_slope) - 0.38 * log_steepness) * height +
            0.52 * bw_exp(4.2 * bed_slope) * depth,
        4 * depth);
    const double breaking =
        bw_at_least(0.32 * bw_exp(2.4 * bed_slope - 0.29 * log_steepness), 0.92) * height;
    return depth / length >= BW_UNBROKEN_DEPTH ? shoaled
                                               : bw_at_most(bw_at_most(surf, breaking), shoaled);
}

/* The maximum height at `depth`, in the sea whose height there is `significant`. */
double bw_goda_maximum(double significant, double length, double depth, double bed_slope);

/* The highest single wave that the depth `seaward` allows. */
BW_INLINE double bw_breaking_height(double length, double seaward, double bed_slope) {
    const double steepening = 1 + 15 * bw_pow(bed_slope, 4.0 / 3);
    return 0.17 * length * (1 - bw_exp(-1.5 * M_PI * seaward / length * steepening));
}

/* The depth at five wave heights to seaward, where the wave that strikes a wall breaks. */
BW_INLINE double bw_seaward_depth(double depth, double significant, double bed_slope) {
    return depth + 5 * significant * bed_slope;
}

#endif
