/* The storms of a site: Poisson arrivals with a distribution of peak significant heights. */
#ifndef BW_CLIMATE_H
#define BW_CLIMATE_H

#include "coastal/inputs.h"
#include "stats/variable.h"

typedef struct {
    bw_distribution peaks; /* m */
    double rate;           /* storms a year */
    double sample_size;    /* storms behind the fit; NaN for no statistical uncertainty */
} bw_climate;

typedef struct {
    const char *name;
    bw_climate climate;
} bw_named_climate;

/* Burcharth's sites, with the sample sizes that he gives; NULL past the last. */
const bw_named_climate *bw_named_climate_at(size_t index);

/* The peak exceeded once in `years` on average; NaN if storms are rarer than that. */
double bw_return_value(const bw_climate *climate, double years);
/* Its inverse; infinite for a height that no storm reaches. */
double bw_return_period(const bw_climate *climate, double height);

/* Sets the three BW_PEAK_ inputs. False if there is a sample size but no rule for the family. */
bool bw_climate_inputs(const bw_climate *climate, bw_variable *inputs);
/* The distribution of one life's peaks. */
bw_distribution bw_peaks_of(const bw_climate *climate, const double *x);

#endif
