/* The one way from a storm offshore to the sea at the toe:
 *
 *  1. The offshore Hs is the peak times the wave factor. The period and the surge follow from it.
 *  2. The water level is tide + surge + rise.
 *  3. Refraction and shelter scale Hs, and the depth then limits it. A dry toe has a calm.
 *  4. The period is unchanged, so the steepness is that of the Hs at the toe. */
#ifndef BW_SITE_H
#define BW_SITE_H

#include "sea/climate.h"
#include "sea/goda.h"
#include "sea/sea_level.h"

#define BW_GRAVITY 9.81        /* m/s2 */
#define BW_WATER_DENSITY 1.025 /* t/m3 */

typedef enum { BW_BREAKER_INDEX_LIMIT, BW_GODA_LIMIT } bw_depth_limit;
typedef enum { BW_STEEPNESS_AT_TOE, BW_STEEPNESS_OFFSHORE } bw_steepness_place;

/* Directions are degrees clockwise from north that waves come from, and NaN where not given. */
typedef struct {
    const char *name;
    double share, refraction;
    double direction;
    double intercept, slope; /* of the share's logarithm on the peak; NaN for a fixed share */
    double angle;            /* degrees off the section's normal; 0 where it has no facing */
} bw_sector;

/* A class of all the sea states offshore. What is not given is NaN. */
typedef struct {
    double lower, upper, height; /* Hs in m: the bounds and the mean */
    double share;                /* of all time */
    double direction, period, period_cov, surge, surge_sd;
    double refraction, angle; /* as for a sector */
} bw_sea_class;

typedef struct {
    double depth; /* m below still water */
    bw_climate waves;
    bw_variable peak_input[BW_PEAK_INPUTS];
    bw_variable wave_factor, steepness, waves_per_storm, breaker_index, tide;
    bw_variable surge_scatter, period_scatter; /* in m, and a factor */
    double exposure;
    int depth_limit;
    double bed_slope;
    int steepness_at;
    double peak_period_ratio;
    double surge_per_height, surge_sd;
    double period_factor, period_exponent, period_cov; /* no factor: the steepness is an input */
    bw_table sectors;
    bw_table refraction;   /* sectors that give a direction's refraction alone */
    bw_table everyday;     /* of bw_sea_class */
    bw_list everyday_tide; /* equally likely levels in m */
    bw_sea_level sea_level;
    double wave_trend; /* fraction a year */
} bw_site;

/* A storm as it arrives offshore. */
typedef struct {
    double peak; /* m */
    double refraction;
    double time;  /* years from today */
    double angle; /* as for a sector */
    double rise;  /* of the sea by then, in m */
} bw_arrival;

typedef struct {
    double offshore;       /* Hs in m */
    double unbroken;       /* Hs in m before the depth limit */
    double height;         /* Hs in m at the toe */
    double steepness;      /* of that height, with the mean period */
    double peak_steepness; /* with the peak period */
    double level;          /* m above still water */
    double depth;          /* m at that level */
    double angle;          /* as for a sector */
} bw_sea;

#define BW_LEAST_LENGTH 1e-6 /* m; a Gumbel peak can be negative, and a calm has no steepness */
#define BW_DRY_DEPTH 0.05    /* m: no wave reaches a toe in so little water */

/* Whether the case gives the period offshore, so that the steepness at the toe follows from Hs. */
BW_INLINE bool bw_keeps_period(const bw_site *site) {
    return !isnan(site->period_factor) || site->steepness_at == BW_STEEPNESS_OFFSHORE;
}

/* The same storm with another Hs at the toe: step 4. */
BW_INLINE bw_sea bw_sea_with_height(const bw_site *site, bw_sea sea, double height) {
    height = bw_at_least(height, BW_LEAST_LENGTH);
    if (bw_keeps_period(site))
        sea.steepness *= height / sea.height;
    sea.peak_steepness = sea.steepness * (1 / (site->peak_period_ratio * site->peak_period_ratio));
    sea.height = height;
    return sea;
}

/* The engine runs this on vectors, so it branches on the site alone. */
BW_INLINE bw_sea bw_sea_of(const bw_site *site, bw_values x, bw_arrival arrival) {
    const double trend = 1 + site->wave_trend * arrival.time;
    const double offshore =
        bw_at_least(arrival.peak * bw_value(x, &site->wave_factor) * trend, BW_LEAST_LENGTH);
    bw_sea sea = {.offshore = offshore, .height = offshore, .angle = arrival.angle};
    if (isnan(site->period_factor)) {
        sea.steepness = bw_value(x, &site->steepness);
    } else {
        const double period = site->period_factor * bw_pow(offshore, site->period_exponent) *
                              bw_value(x, &site->period_scatter);
        sea.steepness = 2 * M_PI * offshore / (BW_GRAVITY * period * period);
    }

    const double surge = site->surge_per_height * offshore + bw_value(x, &site->surge_scatter);
    sea.level = bw_value(x, &site->tide) + surge + arrival.rise;
    sea.depth = bw_at_least(site->depth + sea.level, BW_LEAST_LENGTH);

    const double reaching = sea.depth > BW_DRY_DEPTH ? arrival.refraction * site->exposure : 0;
    sea.unbroken = bw_at_least(offshore * reaching, BW_LEAST_LENGTH);
    double height = bw_at_most(sea.unbroken, bw_value(x, &site->breaker_index) * sea.depth);
    if (site->depth_limit == BW_GODA_LIMIT) {
        const double ratio = site->peak_period_ratio;
        const double length = offshore / sea.steepness * ratio * ratio;
        height = bw_goda_height(sea.unbroken, length, sea.depth, site->bed_slope);
    }
    return bw_sea_with_height(site, sea, height);
}

/* Adds the site's variables to a model's inputs, with those that it gives by a deviation alone. */
void bw_add_site_inputs(bw_site *site, bw_inputs *inputs, bw_arena *arena);
/* The distribution of one life's peaks. */
bw_distribution bw_site_peaks(const bw_site *site, bw_values x);

/* A site with no sectors has one that changes nothing. The shares add up to 1. */
size_t bw_sector_count(const bw_site *site);
bw_sector bw_sector_at(const bw_site *site, size_t index);
/* Whether the sectors' shares depend on the peak, and whether it matters which a storm has. */
bool bw_shares_vary(const bw_site *site);
bool bw_sectors_differ(const bw_site *site);
/* The logarithm of such a share, but for a term that is common to all sectors. */
BW_INLINE double bw_log_odds(bw_sector sector, double peak) {
    return sector.intercept + sector.slope * peak;
}
/* The chance that a storm of this peak comes from a sector. */
double bw_sector_share(const bw_site *site, size_t index, double peak);
/* A storm from the sector on which a uniform `draw` falls, on the mean of the sea levels. */
bw_arrival bw_arrival_of(const bw_site *site, double peak, double draw, double time);
/* From 0 to 180 degrees. */
double bw_angle_between(double direction, double other);
/* The greatest factor of any sector that storms come from, or with `sign` -1 the least. */
double bw_extreme_refraction(const bw_site *site, double sign);

#endif
