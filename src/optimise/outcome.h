/* What a run finds for one case, and how it is asked for. */
#ifndef BW_OUTCOME_H
#define BW_OUTCOME_H

#include "base/messages.h"
#include "optimise/grid.h"
#include "optimise/spread.h"

typedef struct {
    bw_control control;
    size_t lives; /* to simulate; 0 to run until the errors meet their targets */
    size_t points;
    bool keeps_streams; /* in the outcome's grid */
    bw_arena *arena;    /* holds the outcomes */
    bw_messages *errors;
} bw_run;

typedef struct {
    bw_case c;      /* with the slope and crest that were chosen */
    bw_place place; /* of the case or scenario, for messages */
    bw_messages warnings;
    const bw_method *method;
    const char *instructions; /* of the vector kernel; NULL where that plays no part */

    bw_design optimum; /* or the one design that was evaluated */
    bw_year *annual;
    bw_spread spread;

    /* From a search alone: */
    bw_designs curve, candidates;
    bw_designs grid; /* close enough to interpolate between, with the optimum, in order of mass */
    const bw_design *best_candidate; /* NULL if none is listed or none meets the limits */
    bw_design economic;              /* the optimum with no regard to safety limits */
    bool limited;
    double lightest_mass; /* of the near-optimal designs */
    bw_design heaviest;
    double mass_error; /* relative */
} bw_outcome;

/* What the safety limits add to the least cost. */
static inline double bw_safety_cost(const bw_outcome *outcome) {
    return fmax(bw_total(&outcome->optimum) - bw_total(&outcome->economic), 0);
}

#endif
