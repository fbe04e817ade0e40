/* The parts of the sampling methods, which `auto` puts together. */
#ifndef BW_SAMPLING_H
#define BW_SAMPLING_H

#include "reliability/methods/mixture.h"
#include "reliability/methods/solver.h"

/* Of independent estimates of a probability. The squares of tiny ones need the wider type. */
typedef struct {
    double count, sum;
    long double squares;
    double heaviest, heaviest_at[BW_MOST_DIMENSIONS]; /* the sample of greatest weight */
} bw_sums;

static inline double bw_mean_of(const bw_sums *sums) {
    return sums->sum / sums->count;
}

/* The coefficient of variation of the mean; infinite if every estimate was zero. */
double bw_cov_of(const bw_sums *sums);

/* Adds up to BW_ROUND samples from `mixture`, or with NULL from the variables' own distribution.
 * With empty sums it begins a new cloud. */
void bw_draw_round(bw_engine *engine, const bw_mixture *mixture, size_t samples, bw_sums *sums);
/* Adds rounds until the goal is met, or it is plain that `most` samples will give no answer. */
bwopt_status bw_draw_to_goal(bw_engine *engine, const bw_mixture *mixture, double most,
                             bw_sums *sums);
/* Makes the sums the answer of `solver`, or gives up if they hold no failure. */
bwopt_status bw_answer_from(bw_risk *risk, const bw_solver *solver, const bw_sums *sums,
                            double samples);

/* Adds `count` independent runs of subset simulation, at most BW_REPLICATES. */
void bw_subset_round(bw_engine *engine, size_t count, bw_sums *sums);
/* Importance sampling with at most `most` samples. It explores by subset simulation first, and
 * leaves that estimate as the answer's check. */
bwopt_status bw_sample_by_importance(bw_engine *engine, double most, bw_risk *risk);

#endif
