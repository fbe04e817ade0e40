/* The cost model. It is linear in the annual figures, so it prices a mean, a replicate's sums or a
 * single life alike, and new prices need no new simulation. */
#ifndef BW_PRESENT_VALUE_H
#define BW_PRESENT_VALUE_H

#include "cost/costs.h"
#include "cost/economy.h"
#include "reliability/plan.h"

typedef enum {
    BW_CONSTRUCTION,
    BW_SLS_COST, /* with inspections */
    BW_RLS_COST,
    BW_ULS_COST, /* with the further loss at failure */
    BW_DOWNTIME, /* with overtopping and lost benefits */
    BW_DECOMMISSION,
    BW_TOTAL, /* of the parts above */
    /* Already within those parts: */
    BW_INSPECTION_COST,
    BW_FAILURE_LOSS,
    BW_OVERTOPPING_COST,
    BW_LOST_BENEFIT,
    BW_COST_PARTS
} bw_cost_part;

typedef struct {
    double part[BW_COST_PARTS];
} bw_cost;

typedef struct {
    const bw_costs *costs;
    const bw_economy *economy;
    bw_discounting discounting;
} bw_pricing;

/* The cost of all the lives in a tally of `plan`. */
bw_cost bw_present_value(const bw_pricing *pricing, bw_amounts amounts, const bw_plan *plan,
                         const bw_tally *tally);

#endif
