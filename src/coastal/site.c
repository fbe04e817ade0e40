#include "coastal/site.h"

#include <gsl/gsl_math.h>

#include "coastal/goda.h"
#include "stats/roots.h"

#define LEAST_HEIGHT 1e-6 /* m; a Gumbel peak can be negative, and a calm has no steepness */

static double steepness_of(const bw_site *site, const double *x, double offshore) {
    if (isnan(site->period_factor))
        return x[BW_STEEPNESS];
    const double period =
        site->period_factor * pow(offshore, site->period_exponent) * x[BW_PERIOD_SCATTER];
    return 2 * M_PI * offshore / (BW_GRAVITY * period * period);
}

double bw_height_cap(const bw_site *site, const double *x, double level) {
    if (site->depth_limit == BW_GODA_LIMIT || isinf(x[BW_BREAKER_INDEX]))
        return INFINITY;
    return x[BW_BREAKER_INDEX] * fmax(site->depth + level, 0);
}

static bw_sea at_toe(const bw_site *site, const double *x, double offshore, double refraction,
                     double level) {
    bw_sea sea = {.unbroken = offshore * refraction, .level = level};
    sea.steepness = steepness_of(site, x, offshore);
    sea.peak_steepness = sea.steepness / gsl_pow_2(site->peak_period_ratio);
    if (site->depth_limit == BW_GODA_LIMIT)
        sea.height = bw_goda_height(sea.unbroken, offshore / sea.peak_steepness,
                                    site->depth + level, site->bed_slope);
    else
        sea.height = fmin(sea.unbroken, bw_height_cap(site, x, level));
    return sea;
}

bw_sea bw_sea_of(const bw_site *site, const double *x, bw_arrival arrival) {
    const double trend = 1 + site->wave_trend * arrival.time;
    const double offshore = fmax(arrival.peak * x[BW_WAVE_FACTOR] * trend, LEAST_HEIGHT);
    const double surge = site->surge_per_height * offshore + x[BW_SURGE_SCATTER];
    const double level = x[BW_TIDE] + surge + site->sea_level_rise * arrival.time;
    return at_toe(site, x, offshore, arrival.refraction, level);
}

double bw_refraction(const bw_site *site, double draw) {
    const bw_sector *sectors = site->sectors.rows;
    if (site->sectors.count == 0)
        return 1;
    double whole = 0; /* 1 up to the rounding of the user's shares */
    for (size_t i = 0; i < site->sectors.count; i++)
        whole += sectors[i].share;
    double left = draw * whole;
    size_t i = 0;
    for (; i + 1 < site->sectors.count && left >= sectors[i].share; i++)
        left -= sectors[i].share;
    return sectors[i].refraction;
}

double bw_design_wave(const bw_site *site, const double *x, double years) {
    const double peak = bw_return_value(&site->waves, years);
    return peak > 0 ? at_toe(site, x, peak, 1, 0).height : NAN;
}

typedef struct {
    const bw_site *site;
    const double *x;
    double height;
} wanted_height;

static double height_excess(double peak, void *data) {
    const wanted_height *wanted = data;
    return at_toe(wanted->site, wanted->x, peak, 1, 0).height - wanted->height;
}

double bw_design_period(const bw_site *site, const double *x, double height) {
    const double rounding = 1e-12;
    double peak = height;
    if (site->depth_limit == BW_GODA_LIMIT) {
        wanted_height wanted = {site, x, height};
        if (!bw_find_root(height_excess, &wanted, height / 100, height * 100, &peak))
            return NAN;
    }
    const double least = bw_quantile(&site->waves.peaks, bw_exceeded(1));
    if (height > bw_height_cap(site, x, 0) * (1 + rounding) || peak < least * (1 - rounding))
        return NAN;
    const double years = bw_return_period(&site->waves, peak);
    return isfinite(years) ? years : NAN;
}
