/* From a storm peak offshore to the sea at the toe. */
#ifndef BW_SITE_H
#define BW_SITE_H

#include "coastal/climate.h"

#define BW_GRAVITY 9.81 /* m/s2 */

typedef enum { BW_BREAKER_INDEX_LIMIT, BW_GODA_LIMIT } bw_depth_limit;

typedef struct {
    const char *name;
    double share, refraction;
} bw_sector;

typedef struct {
    double depth; /* m below still water */
    bw_climate waves;
    int depth_limit;
    double bed_slope;
    double peak_period_ratio;
    double surge_per_height, surge_sd;
    double period_factor, period_exponent, period_cov; /* no factor: the steepness is an input */
    bw_table sectors;
    double sea_level_rise; /* m a year */
    double wave_trend;     /* fraction a year */
} bw_site;

/* A storm as it arrives offshore. */
typedef struct {
    double peak; /* m */
    double refraction;
    double time; /* years since construction */
} bw_arrival;

typedef struct {
    double unbroken;       /* Hs in m before the depth limit */
    double height;         /* Hs in m at the toe */
    double steepness;      /* offshore, with the mean period */
    double peak_steepness; /* with the peak period */
    double level;          /* m above still water */
} bw_sea;

bw_sea bw_sea_of(const bw_site *site, const double *x, bw_arrival arrival);
/* The largest Hs that the breaker index allows at a water level; infinite if there is none. */
double bw_height_cap(const bw_site *site, const double *x, double level);
/* The refraction factor of the sector on which a uniform `draw` falls. */
double bw_refraction(const bw_site *site, double draw);

/* The design wave: Hs at the toe in the storm of a return period, at still water and with no
 * factor, refraction or trend. `x` holds typical values. */
double bw_design_wave(const bw_site *site, const double *x, double years);
/* Its inverse: the least return period that gives `height`; NaN if none does. */
double bw_design_period(const bw_site *site, const double *x, double height);

#endif
