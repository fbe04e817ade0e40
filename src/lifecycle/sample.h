/* The annual figures of a model, by design, and estimates from them with their standard errors. A
 * sample grows in designs and in lives, and never does the same work twice; its memory does not
 * depend on the number of lives. */
#ifndef BW_SAMPLE_H
#define BW_SAMPLE_H

#include "lifecycle/engine.h"

/* The lives of one design. */
typedef struct {
    const bw_engine *engine;
    const double *sizes; /* of each part, in m */
    size_t lives;
    bw_tally replicate[BW_REPLICATES];
} bw_tallies;

/* With no lives, and a copy of the sizes; NULL when memory runs out. */
bw_tallies *bw_tallies_new(const bw_engine *engine, const double *sizes, bw_arena *arena);

typedef struct {
    bw_arena arena;
    bw_engine engine;
    bw_tallies **designs, **wanted;
    size_t count, wanted_count;
} bw_sample;

/* The sample must stay where it is until it is freed, whatever the status. */
bwopt_status bw_sample_init(bw_sample *sample, const bw_model *model, const bw_control *control,
                            bw_purpose purpose);
void bw_sample_free(bw_sample *sample);

/* Asks for a design in the next pass over the lives. NULL when memory runs out. */
const bw_tallies *bw_sample_want(bw_sample *sample, const double *sizes);
/* That pass: brings each design that was asked for to at least `lives`. */
bwopt_status bw_sample_extend(bw_sample *sample, size_t lives, const char *stage);
/* NULL for a design that was never asked for. */
const bw_tallies *bw_sample_find(const bw_sample *sample, const double *sizes);

typedef struct {
    double value;
    double error;  /* NaN from a single life */
    bool is_bound; /* the event was never seen, and `value` is a 95 % upper bound */
} bw_estimate;

/* The mean per life of something whose sum in each replicate is given. */
bw_estimate bw_mean_of(const bw_tallies *tallies, const double sums[BW_REPLICATES]);
/* The same given the weight of each replicate's lives. */
bw_estimate bw_ratio_of(const double sums[BW_REPLICATES], const double weights[BW_REPLICATES],
                        size_t lives);
/* The mean of a figure's sum over the years from `first` up to `end`, counted from 0. */
bw_estimate bw_sum_over(const bw_tallies *tallies, size_t figure, int first, int end);
/* An upper bound in place of an unproven zero. */
bw_estimate bw_or_bound(const bw_tallies *tallies, bw_estimate estimate);
/* A figure's sum over the first `years`, or its upper bound. */
bw_estimate bw_life_total(const bw_tallies *tallies, size_t figure, int years);

typedef struct {
    bw_estimate events[BW_STATES], any_event[BW_STATES];
    bw_estimate failed; /* up to the year's end */
} bw_year;

/* Fills the first `years`. Years in which an event was not seen share those of the next year in
 * which it was, so that none reads as zero and their sum is unchanged. But none shares across a
 * year that `jumps` marks, if that is given. */
void bw_annual_figures(const bw_tallies *tallies, int years, const bool *jumps, bw_year *annual);
/* The largest P_F of the first `years`. If `jumps` is given, it marks the years in which P_F may
 * begin at a new level. */
bw_estimate bw_worst_year(const bw_tallies *tallies, int years, const bool *jumps);

/* The chance that the years survived had no failure; and the number of equal lives that the
 * weighted ones are worth, by Kish's formula. */
double bw_chance_survived(const bw_tallies *tallies);
double bw_effective_lives(const bw_tallies *tallies);

#define BW_ONE_SIDED_95 1.645 /* standard errors */

/* A probability that the true one is below with 95 % confidence. */
double bw_upper_limit(bw_estimate estimate);

#endif
