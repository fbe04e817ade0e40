/* What is asked about a reliability problem, and what is found. A figure that does not apply or
 * could not be had is NaN. */
#ifndef BW_INQUIRY_H
#define BW_INQUIRY_H

#include "reliability/methods/solver.h"
#include "reliability/problem/tree.h"

typedef struct {
    double until; /* NaN for a problem without time */
    const char *unit;
    int points;
    double target_pf, storm_rate;
} bw_horizon;

typedef struct {
    const char *name; /* NULL for no target */
    double pf, beta;
    bw_list range;
    double *value; /* within the problem */
} bw_target;

typedef struct {
    const char *name;
    bw_place place; /* of the limit state or the system, where a lack of an answer is reported */
    bw_horizon time;
    bw_target target;
    bw_problem problem;
    const bw_solver *solver;
    bw_accuracy_goal goal;
} bw_inquiry;

/* Of one variable, at the design point. */
typedef struct {
    double alpha, value;
    double omission;         /* beta with the variable fixed at its median, over beta */
    double partial_factor;   /* the value over the mean */
    double per_mean, per_sd; /* derivatives of beta */
} bw_influence;

typedef struct {
    double mean_value, form, sorm; /* the reliability index by each method */
    double nearest;                /* that of Hasofer and Lind, at the nearest design point */
    size_t regions;
    bw_influence *variables; /* NULL if FORM did not converge */
    double *per_given;       /* derivatives of beta by the time and the constants */
} bw_level_two;

typedef struct {
    bw_risk risk;
    bw_level_two level_two;
    double importance; /* the part of the system's probability that would go with this mode */
} bw_mode_finding;

/* The problem under one load, or at one time. */
typedef struct {
    bw_risk risk;
    bw_level_two level_two;
    /* For a system. */
    bw_mode_finding *modes;
    size_t leading;
    bw_bounds simple, frechet, ditlevsen;
} bw_snapshot;

typedef struct {
    double time;
    bw_risk risk;
} bw_moment;

typedef struct {
    bw_risk risk; /* the answer: over the whole time, where loads are repeated */
    bw_snapshot snapshot;
    double one_year;
    bw_bounds bounds; /* over the whole time, of a system whose modes are all given yearly */
    bw_moment *curve;
    size_t curve_count;
    double first_reached;
    size_t evaluations;
} bw_findings;

/* Does all that the inquiry asks, and leaves a target's value in its problem. */
bwopt_status bw_inquire(bw_inquiry *inquiry, const bw_control *control, bw_messages *errors,
                        bw_messages *warnings, bw_findings *findings);

/* Burcharth (1992), equation 58. */
static inline double bw_independent_years(double pf, double years) {
    return -expm1(years * log1p(-pf));
}

#endif
