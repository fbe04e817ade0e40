#include "coastal/goda.h"

#include <gsl/gsl_math.h>

/* Linear theory. Eckart's estimate of kh is within 5 %, so three Newton steps give ten digits. */
static double shoaling(double relative_depth) {
    const double deep = 2 * M_PI * relative_depth;
    double kh = deep / sqrt(tanh(deep));
    double t = tanh(kh);
    for (int step = 0; step < 3; step++) {
        kh -= (kh * t - deep) / (t + kh * (1 - t * t));
        t = tanh(kh);
    }
    return 1 / sqrt(t + kh * (1 - t * t));
}

double bw_goda_height(double height, double length, double depth, double bed_slope) {
    if (depth <= 0)
        return 0;
    const double shoaled = shoaling(depth / length) * height;
    if (depth / length >= 0.2)
        return shoaled;
    const double log_steepness = log(height / length);
    const double surf =
        0.028 * exp(20 * bed_slope * sqrt(bed_slope) - 0.38 * log_steepness) * height +
        0.52 * exp(4.2 * bed_slope) * depth;
    const double breaking = fmax(0.92, 0.32 * exp(2.4 * bed_slope - 0.29 * log_steepness)) * height;
    return fmin(fmin(surf, breaking), shoaled);
}
