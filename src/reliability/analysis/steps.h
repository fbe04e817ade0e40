/* The steps of an inquiry. Each that gives BWOPT_NO_ANSWER has set its risk's `failure`. */
#ifndef BW_STEPS_H
#define BW_STEPS_H

#include "reliability/analysis/inquiry.h"

/* The probability under one load, or with a `period` above 0 under one at any time within it. It
 * leaves the event in focus. */
bwopt_status bw_single_risk(bw_engine *engine, const bw_solver *solver, double period,
                            bw_risk *risk);
/* The probability that any load within `period` years brings failure. */
bwopt_status bw_lifetime_risk(bw_engine *engine, const bw_solver *solver, double period,
                              bw_risk *risk);
/* The one or the other, at the inquiry's present time.until. */
bwopt_status bw_headline_risk(bw_engine *engine, const bw_inquiry *inquiry, bw_risk *risk);
/* Cross-checks the answer for `mode`, if its method needs that. */
bwopt_status bw_confirm(bw_engine *engine, const bw_solver *solver, int mode, bw_risk *risk);
/* Whether every mode is given by its probability. */
bool bw_is_given_tree(const bw_problem *problem);

/* Level II of the mode in focus, beside the answer in `risk`. */
bwopt_status bw_explain(bw_engine *engine, bw_risk *risk, bw_level_two *level_two);
/* Cornell's index of the mode in focus, from g and its gradient at the means. */
double bw_mean_value_index(bw_engine *engine);
/* The modes and bounds of the system whose risk is in `snapshot` and whose cloud is at hand. */
bwopt_status bw_dissect_system(bw_engine *engine, const bw_solver *solver, bw_snapshot *snapshot);

/* The search for the value of a number at which the headline risk has a required beta. */
typedef struct {
    bw_engine *engine;
    const bw_inquiry *inquiry;
    double *value;
    double beta;
    bool whole; /* the least whole number that takes beta down to the required one */
    bwopt_status status;
    struct {
        double value, excess;
    } trials[256];
    size_t count;
} bw_quest;

/* Sets the value. False if beta does not pass through the required one between the two. */
bool bw_seek_between(bw_quest *quest, double low, double high);
bwopt_status bw_meet_target(bw_engine *engine, const bw_inquiry *inquiry, bw_risk *risk);
/* The curve and the first time that its target is reached. */
bwopt_status bw_follow_time(bw_engine *engine, bw_inquiry *inquiry, bw_findings *findings);

#endif
