/* What a run finds for one case, and how it is asked for. */
#ifndef BW_OUTCOME_H
#define BW_OUTCOME_H

#include "base/common.h"
#include "optimise/design.h"

typedef struct {
    bw_control control;
    size_t lives; /* to simulate; 0 to run until the errors meet their targets */
    size_t points;
    bool keeps_streams; /* in the outcome's grid */
    bw_arena *arena;    /* holds the outcomes */
    bw_messages *errors;
} bw_run;

static inline bw_purpose bw_purpose_of(const bw_run *run, bool has_safety_limit) {
    return run->lives ? BW_SIMULATE : has_safety_limit ? BW_RARE : BW_FASTEST;
}

/* The risk around the mean, from a small simulation of one design in which each life is priced. */
typedef struct {
    size_t lives;        /* 0 where there is no such simulation */
    const double *costs; /* of each life, in rising order */
    bw_estimate no_repair;
    bw_estimate *exceeded; /* the watched damage, by the end of each year of the service life */
    bw_estimate off_curve; /* lives with a storm beyond measured curves, for the part with most */
    size_t measured;       /* that part */
} bw_cost_distribution;

/* The optimum with one size changed: by 10 %, or to the next grading. */
typedef struct {
    double measure;               /* NaN where no such size can be had */
    bw_estimate extra;            /* the change in the total */
    double construction, failure; /* the changes in that cost, and in the lifetime probability */
    bool safe;                    /* it seems to meet the safety limits */
    bool in_range;                /* the search was free to take it */
} bw_size_step;

typedef struct {
    double error; /* the relative standard error of the part's measure */
    bw_size_step down, up;
} bw_size_check;

/* What the years survived did to the figures. */
typedef struct {
    int years;     /* 0 where none are given */
    double chance; /* of no failure in them, before that was known; NaN if it tells nothing */
    double effective_lives;
    bw_estimate prior_failure; /* in the service life, without the evidence */
} bw_evidence;

typedef struct {
    bw_case c;      /* with the slope and crest that were chosen */
    bw_place place; /* of the case or scenario, for messages */
    bw_messages warnings;
    const char *no_answer;   /* why a scenario of a sweep has none, and so no figures; else NULL */
    bw_tally_layout layout;  /* of the tallies; it has no figures until the case is sampled */
    const bw_kernel *kernel; /* NULL for the integral */
    bool weighted;

    bw_design optimum; /* or the one design that was evaluated */
    bw_year *annual;
    bw_cost_distribution distribution;
    bw_evidence evidence;
    /* Of a summary that another release wrote: that release, and its total or NaN. */
    const char *stored_release;
    double stored_total;

    /* From a search alone: */
    bw_designs curve, candidates;
    bw_designs grid; /* close enough to interpolate between, with the optimum, in order of mass */
    const bw_design
        *best_candidate; /* NULL if none that meets the limits is a fair stand-in for the optimum */
    bw_design economic;  /* the optimum with no regard to safety limits */
    bool limited;
    bool
        on_bound; /* of a range that the case gave, so that a wider one may hold a cheaper design */
    bw_choice lightest; /* of the near-optimal designs */
    bw_design heaviest;
    double mass_error;                                 /* relative, of the leading measure */
    double slope_error, crest_error, shape_mass_error; /* from a search over those */
    bw_size_check *checks; /* by part, from a search over several; else NULL */
    size_t next_part;      /* whose step up buys most for its money; the part count for none */
} bw_outcome;

#define BW_WARN(outcome, topic, ...)                                                               \
    bw_say_of(&(outcome)->warnings, (bw_subject){topic}, BW_NOWHERE, __VA_ARGS__)

/* Fills the distribution for the outcome's optimum. */
bwopt_status bw_add_cost_distribution(const bw_run *run, bw_outcome *outcome);
double bw_cost_percentile(const bw_cost_distribution *distribution, double percent);

/* Whether a step is allowed, and saves more than noise explains and than is worth having. */
static inline bool bw_is_saving(const bw_outcome *outcome, const bw_size_step *step) {
    return step->safe && step->in_range &&
           -step->extra.value > fmax(2 * step->extra.error, 2e-4 * bw_total(&outcome->optimum));
}

/* Where every size fails, the lightest is cheapest, and is no advice for that. */
static inline bool bw_is_unsound(const bw_outcome *outcome) {
    const double nearly_all = 0.95; /* of the lives */
    const double too_many = 3;      /* failures in a life: the same, if all lives were alike */
    const bw_design *design = &outcome->optimum;
    return (design->lifetime_failure.value > nearly_all ||
            design->events[BW_ULS].value > too_many) &&
           !design->lifetime_failure.is_bound && !bw_has_fixed_sizes(&outcome->c);
}

/* What the safety limits add to the least cost. */
static inline double bw_safety_cost(const bw_outcome *outcome) {
    return fmax(bw_total(&outcome->optimum) - bw_total(&outcome->economic), 0);
}

#endif
