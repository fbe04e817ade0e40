/* The joint climate: what comes with a storm's peak height, and the distribution of all sea states.
 * A part with no storms or no rows is one that the record does not have. */
#ifndef BW_FIT_JOINT_H
#define BW_FIT_JOINT_H

#include "fit/analysis.h"

enum { BW_MOST_DIRECTION_SECTORS = 36, BW_TIDE_LEVELS = 20 };

/* The mean of Tm02 is factor Hs^exponent, and its scatter is lognormal. */
typedef struct {
    size_t storms;
    double factor, exponent, cov;
    double exponent_error; /* standard */
    double peak_ratio;     /* Tp/Tm02 at the peaks; NaN unless the record has both */
} bw_period_fit;

/* A storm of peak H comes from a sector with a chance in proportion to exp(intercept + slope H). */
typedef struct {
    int index; /* clockwise from the sector around north */
    size_t storms;
    double direction; /* their circular mean */
    double share, intercept, slope;
    double values[BW_PERIODS]; /* the heights that its storms pass once in each return period */
} bw_sector_fit;

typedef struct {
    size_t storms;
    double per_height, sd;
} bw_surge_fit;

/* The time at the peak that does the damage of the whole storm. */
typedef struct {
    size_t storms;
    double hours, hours_cov;
    double waves, waves_cov; /* NaN without periods */
} bw_duration_fit;

typedef struct {
    size_t count;                  /* of the levels behind it */
    double levels[BW_TIDE_LEVELS]; /* m about the mean: ascending, and equally likely */
    double lowest, highest;
    double datum; /* still water, in the record's own levels; NaN unless the surge came from them */
} bw_tide_fit;

/* The sea states of one class of height from one sector. What the record lacks is NaN. */
typedef struct {
    double lower, upper, height; /* m: the class, and the mean in it */
    double share;                /* of all time */
    double direction, period, period_cov, surge, surge_sd;
} bw_sea_state_class;

typedef struct {
    int sector_total; /* in the whole circle; set by the caller */
    bw_period_fit period;
    bw_sector_fit sectors[BW_MOST_DIRECTION_SECTORS]; /* those that storms came from */
    size_t sector_count;
    bool sectors_by_height; /* the slopes are significant, and else all 0 */
    double sector_p_value;
    bw_surge_fit surge;
    bw_duration_fit duration;
    bw_tide_fit tide;
    bw_sea_state_class *everyday;
    size_t everyday_count;
} bw_joint_climate;

/* Fills in the record's surge where it has only the water level. False when memory runs out. */
bool bw_fit_joint_climate(bw_messages *warnings, const bw_extremes *extremes,
                          bw_joint_climate *joint);
bool bw_separate_tide(bw_messages *warnings, const bw_record *record, bw_tide_fit *tide);
bool bw_classify_sea_states(bw_arena *arena, const bw_record *record, bw_joint_climate *joint);

/* NaN if the storm's peak lacks it. */
static inline double bw_at_peak(const bw_extremes *e, size_t storm, bw_covariate covariate) {
    return e->record->covariates ? e->record->covariates[e->set.storms[storm].index].of[covariate]
                                 : NAN;
}

/* Within the range of site.peak_period_ratio. */
static inline double bw_accepted_peak_ratio(const bw_period_fit *fit) {
    return fmin(fmax(fit->peak_ratio, 1), 2);
}

static inline int bw_sector_index(double direction, int total) {
    return (int)(direction * total / 360 + 0.5) % total;
}

/* From sums of the sines and cosines; 0 or more and below 360, to a tenth of a degree. */
static inline double bw_mean_bearing(double east, double north) {
    return fmod(round(10 * (atan2(east, north) / BW_DEGREE + 360)), 3600) / 10;
}

#endif
