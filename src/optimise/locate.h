/* Where the optimum lies among assessed nodes, and how well the sample fixes it. */
#ifndef BW_LOCATE_H
#define BW_LOCATE_H

#include "optimise/design.h"

#define BW_NEAR_OPTIMAL 1.01 /* times the least cost */

typedef struct {
    bool feasible;      /* if not, `optimum` is the safest node */
    bw_choice optimum;  /* within the safety limits */
    bw_choice economic; /* with no regard to them */
    bool limited;       /* the limits rule the economic optimum out */
    bool doubtful;      /* a better design may have been ruled out for want of lives */
    double total;
    bw_choice lightest, heaviest; /* of the near-optimal designs */
    const bw_design *nearest;     /* the node nearest to the optimum */
    double mass_error;            /* relative standard error */
    double
        choice_error; /* what a limit's sampling error adds to the total's, by moving the design */
    double limit_price; /* what the total gains with the logarithm of the failure probability */
} bw_location;

/* BWOPT_NO_ANSWER if the search does not converge. */
bwopt_status bw_locate(const bw_assessor *assessor, const bw_designs *nodes, bw_location *location);

#endif
