/* The risk around the mean, from a small simulation of one design in which each life is priced. */
#ifndef BW_SPREAD_H
#define BW_SPREAD_H

#include "optimise/design.h"

typedef struct {
    size_t lives;        /* 0 where there is no such simulation */
    const double *costs; /* of each life, in rising order */
    bw_estimate no_repair;
    bw_estimate *exceeded; /* the watched damage, by the end of each year of the service life */
    bw_estimate off_curve; /* lives with a storm beyond the measured curves */
} bw_spread;

bwopt_status bw_spread_of(const bw_case *c, const bw_choice *choice, const bw_control *control,
                          bw_arena *arena, bw_spread *spread);
double bw_cost_percentile(const bw_spread *spread, double percent);

#endif
