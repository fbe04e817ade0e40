#include "coastal/climate.h"

#include <gsl/gsl_sf_gamma.h>

/* Burcharth (1992), table 8: the Weibull fits, as threshold, scale and shape. Two of his Gumbel
 * fits disagree with these by metres, so none is offered. */
static const bw_named_climate sites[] = {
    {"bilbao", {{&bw_weibull, 4.9, 1.06, 1.39}, 4.17, 50}},
    {"sines", {{&bw_weibull, 7.1, 2.53, 1.78}, 1.25, 15}},
    {"tripoli", {{&bw_weibull, 2.9, 3.24, 1.83}, 0.75, 15}},
    {"north-sea", {{&bw_weibull, 5.7, 1.48, 1.28}, 1.88, 30}},
    {"follonica", {{&bw_weibull, 2.69, 0.58, 1.14}, 5.94, 46}},
    {"pozzallo", {{&bw_weibull, 2.20, 0.48, 1.05}, 6.94, 22}},
};

const bw_named_climate *bw_named_climate_at(size_t index) {
    return index < BW_COUNT(sites) ? &sites[index] : NULL;
}

double bw_return_value(const bw_climate *climate, double years) {
    const double storms = climate->rate * years;
    return storms >= 1 ? bw_quantile(&climate->peaks, bw_exceeded(1 / storms)) : NAN;
}

double bw_return_period(const bw_climate *climate, double height) {
    return 1 / (climate->rate * bw_tails_at(&climate->peaks, height).above);
}

/* Burcharth (1992), section 6.7. The Weibull scale's variance has scale^2/N where he prints
 * scale/N^2, which has the wrong dimension. */
bool bw_climate_inputs(const bw_climate *climate, bw_variable *inputs) {
    const bw_distribution *d = &climate->peaks;
    const double n = climate->sample_size;
    inputs[BW_PEAK_LOCATION] = bw_fixed(d->location);
    inputs[BW_PEAK_DECAY] = bw_fixed(d->family == &bw_gumbel ? 1 / d->scale : d->scale);
    inputs[BW_PEAK_SHAPE] = bw_fixed(d->shape);
    if (isnan(n))
        return true;
    if (d->family == &bw_weibull) {
        const double spread =
            expm1(gsl_sf_lngamma(1 + 2 / d->shape) - 2 * gsl_sf_lngamma(1 + 1 / d->shape));
        inputs[BW_PEAK_DECAY] = bw_positive_normal(d->scale, d->scale * sqrt(spread / n));
        inputs[BW_PEAK_SHAPE] = bw_positive_normal(d->shape, sqrt(1 / n));
    } else if (d->family == &bw_gumbel) {
        const bw_distribution location = {&bw_normal, d->location, d->scale * sqrt(1.109 / n), 0};
        inputs[BW_PEAK_LOCATION] = bw_random(location, false);
        inputs[BW_PEAK_DECAY] = bw_positive_normal(1 / d->scale, sqrt(0.608 / n) / d->scale);
    } else if (d->family == &bw_exponential) {
        inputs[BW_PEAK_DECAY] = bw_positive_normal(d->scale, d->scale / sqrt(n));
    } else {
        return false;
    }
    return true;
}

bw_distribution bw_peaks_of(const bw_climate *climate, const double *x) {
    const bw_family *family = climate->peaks.family;
    const double scale = family == &bw_gumbel ? 1 / x[BW_PEAK_DECAY] : x[BW_PEAK_DECAY];
    return (bw_distribution){family, x[BW_PEAK_LOCATION], scale, x[BW_PEAK_SHAPE]};
}
