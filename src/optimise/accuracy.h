/* How many lives a run needs. A shortfall is a standard error over its target: at most 1 is good
 * enough. */
#ifndef BW_ACCURACY_H
#define BW_ACCURACY_H

#include "optimise/locate.h"

#define BW_TOTAL_TARGET 1e-3  /* relative standard error of the total */
#define BW_EVENT_TARGET 5e-3  /* of each event count, where they are integrated */
#define BW_MASS_TARGET 2.5e-3 /* of the optimum mass: keeps any two seeds within 2 % */

double bw_total_shortfall(const bw_design *design);
double bw_event_shortfall(const bw_assessor *assessor, const bw_design *design);
double bw_location_shortfall(const bw_plan *plan, size_t sizes, const bw_location *location);

/* Where lives are cheap a run begins with many, which sharpens the counts of rare events. */
size_t bw_first_lives(const bw_plan *plan);
/* The lives for the next try, with `sizes` designs in play; `lives` again if the shortfall is small
 * enough or the budget is spent. The budget is counted in work, not read off a clock, so that a
 * run repeats. */
size_t bw_more_lives(const bw_plan *plan, size_t sizes, size_t lives, double shortfall);

#endif
