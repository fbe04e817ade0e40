/* Where a storm's height at the toe follows from its peak and its sector, the exceedance is a sum
 * over the sectors, each term the tail of the peak that gives that height. Otherwise quasi-random
 * storms, with the rare ones drawn more often and weighted less, are taken to the toe and ranked.
 */
#include "sea/design_wave.h"

#include <stdlib.h>

#include <gsl/gsl_cdf.h>

#include "numerics/gsl_wrappers.h"
#include "numerics/sobol.h"

enum { SAMPLE = 1 << 14 };

#define HIGHEST_PEAK 1e3 /* m */
#define ROUNDING 1e-11

/* Doubt about the climate itself is no part of the design wave, but an unknown tide is. */
static bool varies(const bw_site *site, const bw_variable *variable) {
    return bw_is_random(variable) && (variable->per_storm || variable == &site->tide);
}

static bool needs_sample(const bw_site *site, int span) {
    const bool levels = varies(site, &site->tide) || site->surge_sd > 0 ||
                        (span && bw_sea_level_changes(&site->sea_level)) ||
                        site->surge_per_height < 0;
    if (varies(site, &site->wave_factor) || (span && site->wave_trend != 0) ||
        site->sectors.count > 36)
        return true;
    if (site->depth_limit == BW_GODA_LIMIT)
        return levels || site->period_cov > 0 || varies(site, &site->steepness);
    return isfinite(site->breaker_index.typical) && (levels || varies(site, &site->breaker_index));
}

static int by_falling_height(const void *left, const void *right) {
    const bw_exceedance *a = left;
    const bw_exceedance *b = right;
    return (a->height < b->height) - (a->height > b->height);
}

/* The water level comes early, because Sobol's points are most even in their first coordinates. */
enum { PEAK, TIDE, SURGE, FACTOR, BREAKER, PERIOD, STEEPNESS, SECTOR, TIME, DIMENSIONS };

/* A storm's height, and its weight in the place of its exceedance. `x` holds typical values. */
static bw_exceedance sampled_storm(const bw_toe_climate *toe, const double *point, double *x) {
    const double peak_stretch = 5;  /* of -ln(exceedance) */
    const double level_stretch = 2; /* of a standard normal variable */
    const bw_site *site = &toe->site;
    const bw_variable *drawn[] = {NULL,
                                  &site->tide,
                                  &site->surge_scatter,
                                  &site->wave_factor,
                                  &site->breaker_index,
                                  &site->period_scatter,
                                  &site->steepness};
    const double hazard = -log(point[PEAK]);
    double weight = peak_stretch * exp((1 - peak_stretch) * hazard);
    for (int k = TIDE; k <= STEEPNESS; k++) {
        if (!varies(site, drawn[k]))
            continue;
        const double stretch = k <= SURGE ? level_stretch : 1;
        const double z = gsl_cdf_ugaussian_Pinv(point[k]);
        weight *= stretch * exp((1 - stretch * stretch) * z * z / 2);
        x[drawn[k]->slot] = bw_variable_at(drawn[k], stretch * z);
    }
    const double peak = bw_quantile(&site->waves.peaks, bw_tails_of_hazard(peak_stretch * hazard));
    const bw_arrival arrival = bw_arrival_of(site, peak, point[SECTOR], toe->span * point[TIME]);
    return (bw_exceedance){bw_sea_of(site, bw_values_in(x), arrival).height, weight};
}

static const bw_exceedance *rank_storms(const bw_toe_climate *toe, double *x, bw_arena *arena) {
    bw_exceedance *sample = BW_NEW(arena, bw_exceedance, SAMPLE);
    const bw_scramble scramble = bw_scramble_new((bw_stream){0});
    bw_sobol sobol;
    if (!sample || bw_sobol_init(&sobol, DIMENSIONS, SAMPLE) != BWOPT_OK)
        return NULL;
    double whole = 0;
    for (uint32_t i = 0; i < SAMPLE; i++) {
        double point[BW_SOBOL_DIMENSIONS];
        bw_sobol_point(&sobol, &scramble, i, point);
        sample[i] = sampled_storm(toe, point, x);
        whole += sample[i].exceedance;
    }
    qsort(sample, SAMPLE, sizeof *sample, by_falling_height);
    double above = 0;
    for (size_t i = 0; i < SAMPLE; i++) {
        const double weight = sample[i].exceedance / whole;
        sample[i].exceedance = above + weight / 2;
        above += weight;
    }
    return sample;
}

/* Interpolates the sample: for a height if `by_height`, and else for an exceedance. */
static bw_exceedance look_up(const bw_exceedance *sample, double value, bool by_height) {
    const bw_exceedance *high = sample;
    const bw_exceedance *low = sample + SAMPLE - 1;
    while (low - high > 1) {
        const bw_exceedance *middle = high + (low - high) / 2;
        *((by_height ? middle->height >= value : middle->exceedance <= value) ? &high : &low) =
            middle;
    }
    const bw_exceedance step = {low->height - high->height, low->exceedance - high->exceedance};
    const double part = by_height ? (value - high->height) / step.height
                                  : (value - high->exceedance) / step.exceedance;
    const double within = fmin(fmax(part, 0), 1);
    return (bw_exceedance){high->height + within * step.height,
                           high->exceedance + within * step.exceedance};
}

typedef struct {
    const bw_toe_climate *toe;
    double refraction, target;
} inversion;

static double toe_height(const bw_toe_climate *toe, double peak, double refraction) {
    return bw_sea_of(&toe->site, toe->typical, (bw_arrival){peak, refraction, 0}).height;
}

static double height_excess(double peak, void *data) {
    const inversion *wanted = data;
    return toe_height(wanted->toe, peak, wanted->refraction) - wanted->target;
}

/* The share of all storms that pass `peak` and come from a sector. Where its share varies, that is
 * averaged over the tail by Gauss's two-point rule, in s with an exceedance of tail exp(-s^2). */
static double sector_tail(const bw_site *site, size_t index, double peak) {
    enum { PANELS = 16 };
    const double width = 0.25;
    const double tail = bw_tails_at(&site->waves.peaks, peak).above;
    if (!bw_shares_vary(site) || tail < 1e-200)
        return tail * bw_sector_at(site, index).share;
    double sum = 0;
    double whole = 0;
    for (int panel = 0; panel < PANELS; panel++)
        for (int side = -1; side <= 1; side += 2) {
            const double s = width * (panel + 0.5 + side / sqrt(12));
            const double part = exp(-s * s);
            const double higher = bw_quantile(&site->waves.peaks, bw_exceeded(tail * part));
            sum += s * part * bw_sector_share(site, index, higher);
            whole += s * part;
        }
    return tail * sum / whole;
}

/* The share of all storms that reach `height`. A storm that breaks just at it counts. */
static double exceedance_of(const bw_toe_climate *toe, double height) {
    height *= 1 - ROUNDING;
    if (toe->sample)
        return height > toe->sample->height ? 0 : look_up(toe->sample, height, true).exceedance;
    double reaching = 0;
    for (size_t i = 0; i < bw_sector_count(&toe->site); i++) {
        const bw_sector sector = bw_sector_at(&toe->site, i);
        inversion wanted = {toe, sector.refraction, height};
        double peak = 0;
        /* Most heights are unbroken, and then the root is half of this. */
        double high = 2 * height / toe_height(toe, 1, sector.refraction);
        while (high < HIGHEST_PEAK && height_excess(high, &wanted) < 0)
            high *= 4;
        if (bw_find_root(height_excess, &wanted, 0, fmin(high, HIGHEST_PEAK), &peak))
            reaching += sector_tail(&toe->site, i, peak);
    }
    return reaching;
}

static double exceedance_excess(double height, void *data) {
    const inversion *wanted = data;
    return log(fmax(exceedance_of(wanted->toe, height) / wanted->target, 1e-30));
}

double bw_design_wave(const bw_toe_climate *toe, double years) {
    const double least_wave = 1e-4; /* m */
    const double peak = bw_return_value(&toe->site.waves, years);
    inversion wanted = {toe, .target = 1 / (toe->site.waves.rate * years)};
    if (!(peak > 0))
        return NAN;
    double height = toe_height(toe, peak, bw_extreme_refraction(&toe->site, 1));
    const double low =
        fmax(toe_height(toe, peak, bw_extreme_refraction(&toe->site, -1)), least_wave);
    if (toe->sample)
        height = look_up(toe->sample, wanted.target, false).height;
    else if (low < height && exceedance_excess(height, &wanted) < 0 &&
             !bw_find_root(exceedance_excess, &wanted, low * (1 - 1e-9), height, &height))
        return NAN;
    return height > least_wave ? height : NAN;
}

double bw_design_period(const bw_toe_climate *toe, double height, double longest) {
    const double years = 1 / (toe->site.waves.rate * exceedance_of(toe, height));
    const double least_peak = bw_quantile(&toe->site.waves.peaks, bw_exceeded(1));
    const double least = toe->sample
                             ? toe->sample[SAMPLE - 1].height
                             : toe_height(toe, least_peak, bw_extreme_refraction(&toe->site, -1));
    if (height < least * (1 - ROUNDING))
        return NAN;
    return years <= longest * (1 + 1e-6) ? years : INFINITY;
}

/* A sea that falls is at its highest now. */
bw_sea bw_design_sea(const bw_toe_climate *toe, double years) {
    bw_site site = toe->site;
    site.wave_trend = fmax(site.wave_trend, 0);
    const bw_arrival storm = {
        bw_return_value(&site.waves, years), bw_extreme_refraction(&site, 1), toe->span,
        .rise = fmax(bw_mean_rise(&site.sea_level, toe->span), bw_mean_rise(&site.sea_level, 0))};
    const double height = bw_design_wave(toe, years);
    bw_sea sea = bw_sea_with_height(&site, bw_sea_of(&site, toe->at_high_water, storm), height);
    sea.height = height; /* also where there is none */
    return sea;
}

bw_sea bw_life_sea(const bw_toe_climate *toe, double lives) {
    double years = lives * toe->years;
    while (years < BW_LONGEST_RETURN_PERIOD && isnan(bw_design_wave(toe, years)))
        years *= 2;
    return bw_design_sea(toe, years);
}

bool bw_is_breaking(const bw_site *site, bw_sea sea) {
    const double length = sea.height / sea.peak_steepness;
    const double shoaling = site->depth_limit == BW_GODA_LIMIT
                                ? bw_shoaling(sea.depth / length, sea.unbroken / length)
                                : 1;
    return (site->depth_limit == BW_GODA_LIMIT || isfinite(site->breaker_index.typical)) &&
           sea.height < 0.98 * shoaling * sea.unbroken;
}

/* They bracket the first period that asks for a size, which may also fall as the period grows. */
static void list_seas(bw_toe_climate *toe, bw_arena *arena) {
    enum { A_DECADE = 8 };
    const double shortest = (1 + 1e-9) / toe->site.waves.rate;
    const int first = (int)floor(A_DECADE * log10(shortest));
    const int last = (int)fmax(A_DECADE * log10(BW_LONGEST_RETURN_PERIOD), first);
    bw_return_sea *seas = BW_NEW(arena, bw_return_sea, (size_t)(last - first) + 1);
    for (int step = first; seas && step <= last; step++) {
        const double years = fmax(pow(10, (double)step / A_DECADE), shortest);
        seas[toe->sea_count] = (bw_return_sea){years, bw_design_sea(toe, years)};
        toe->sea_count += seas[toe->sea_count].sea.height > 0;
    }
    toe->seas = seas;
}

static double depth_cap(const bw_toe_climate *toe) {
    const bw_sea rarest = bw_design_sea(toe, BW_LONGEST_RETURN_PERIOD);
    const double cap = toe->site.breaker_index.typical * rarest.depth;
    const bool breaks = toe->site.depth_limit == BW_GODA_LIMIT
                            ? rarest.height < 0.9 * rarest.unbroken
                            : cap < rarest.unbroken;
    return breaks ? rarest.height : cap;
}

static double *typical_values(const bw_site *site, const bw_inputs *inputs, bw_arena *arena) {
    double *x = BW_NEW(arena, double, inputs->count);
    for (size_t i = 0; x && i < inputs->count; i++)
        x[i] = inputs->items[i].variable.typical;
    /* A lognormal factor of mean 1 stands for no bias, although its median is less. */
    const bw_distribution *factor = &site->wave_factor.distribution;
    if (x && factor->family == &bw_lognormal)
        x[site->wave_factor.slot] *= exp(factor->shape * factor->shape / 2);
    return x;
}

const bw_toe_climate *bw_toe_climate_of(const bw_site *site, const bw_inputs *inputs, int years,
                                        int span, bw_arena *arena) {
    bw_toe_climate *toe = BW_NEW(arena, bw_toe_climate, 1);
    const double *typical = typical_values(site, inputs, arena);
    double *high = typical_values(site, inputs, arena);
    double *drawn = typical_values(site, inputs, arena);
    if (!toe || !typical || !high || !drawn)
        return NULL;
    const double highest = bw_variable_quantile(&site->tide, bw_exceeded(0));
    high[site->tide.slot] =
        isfinite(highest) ? highest : bw_variable_quantile(&site->tide, bw_exceeded(0.02));
    *toe = (bw_toe_climate){*site, bw_values_in(typical), bw_values_in(high), years, span};
    if (needs_sample(site, span)) {
        toe->sample = rank_storms(toe, drawn, arena);
        arena->failed |= !toe->sample;
    }
    toe->cap = depth_cap(toe);
    list_seas(toe, arena);
    return arena->failed ? NULL : toe;
}
