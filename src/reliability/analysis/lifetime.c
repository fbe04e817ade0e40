/* The probability that any of a life's loads brings failure, with the resistance drawn once. For
 * Poisson storms it is Burcharth's (1992) equation 59, averaged over the resistance.
 *
 * Where failure is common, whole lives are played. Otherwise each life is grown round a load that
 * is known to fail, and counts 1/N if N of its loads fail. With m loads that each fail with a mean
 * probability p, the answer is then m p E[1/N], however rare (Owen, Maximov and Chertkov 2019). */
#include <string.h>

#include <gsl/gsl_math.h>
#include <gsl/gsl_randist.h>

#include "reliability/analysis/steps.h"
#include "reliability/methods/sampling.h"

typedef struct {
    double period, loads; /* years, and the loads to expect in them */
    size_t lives;         /* of each replicate in a round */
    bool grown;
    struct {
        size_t played;
        double weight, score;
    } replicates[BW_REPLICATES];
} campaign;

static bool load_fails(const bw_engine *engine, bw_probe *probe, bw_dice *dice, double *u,
                       double part_of_period) {
    const bw_problem *problem = engine->problem;
    for (size_t i = 0; i < problem->count; i++)
        if (problem->variables[i].renewal != BW_ONCE)
            bw_roll(dice, &u[i], 1);
    if (problem->uses_time)
        u[problem->count] = -bw_beta_of(part_of_period);
    return bw_is_within(bw_margin(engine, probe, u));
}

/* In a grown life, the failing loads beside the known one; in another, 1 if there is any. */
static double failures(const bw_engine *engine, bw_probe *probe, bw_dice *dice, const campaign *c,
                       double *u) {
    const bool yearly = engine->problem->renewal == BW_YEARLY;
    const double known = c->grown && yearly ? bw_time_at(engine, u[engine->problem->count]) : NAN;
    const unsigned loads = yearly ? (unsigned)c->period : gsl_ran_poisson(&dice->rng, c->loads);
    double count = 0;
    for (unsigned i = 0; i < loads && (c->grown || count == 0); i++)
        if (i + 0.5 != known)
            count += load_fails(engine, probe, dice, u,
                                yearly ? (i + 0.5) / c->period : gsl_rng_uniform_pos(&dice->rng));
    return count;
}

/* Each replicate grows its lives from its own slice of the cloud, so they are independent. */
static void play(bw_engine *engine, bw_probe *probe, size_t index, void *data) {
    campaign *c = data;
    const size_t n = engine->dimension, slice = engine->cloud.count / BW_REPLICATES;
    double u[BW_MOST_DIMENSIONS], weights = 0, score = 0;
    bw_dice dice;
    bw_dice_init(&dice, engine, index);
    for (size_t life = 0; life < c->lives; life++) {
        double weight = 1;
        if (c->grown) {
            const size_t point = index * slice + (c->replicates[index].played + life) % slice;
            memcpy(u, engine->cloud.u + point * n, n * sizeof *u);
            weight = engine->cloud.weight[point];
        } else {
            bw_roll(&dice, u, n);
        }
        const double count = failures(engine, probe, &dice, c, u);
        weights += weight;
        score += c->grown ? weight / (1 + count) : count;
    }
    c->replicates[index].played += c->lives;
    c->replicates[index].weight += weights;
    c->replicates[index].score += score;
}

static double mean_score(const campaign *c, double *cov) {
    double weight = 0, score = 0, squares = 0;
    for (size_t r = 0; r < BW_REPLICATES; r++) {
        weight += c->replicates[r].weight;
        score += c->replicates[r].score;
    }
    for (size_t r = 0; r < BW_REPLICATES; r++)
        squares += gsl_pow_2(c->replicates[r].score / score - c->replicates[r].weight / weight);
    *cov = c->grown ? sqrt(squares * BW_REPLICATES / (BW_REPLICATES - 1))
                    : sqrt(1 / score - 1 / weight);
    return score / weight;
}

/* Plays until the mean score has the coefficient of variation `goal`, or for `most` lives. */
static bwopt_status run(bw_engine *engine, campaign *c, double goal, double most, double *mean,
                        double *cov) {
    const double least = 4096;
    c->lives = (size_t)fmin(ceil(16 * BW_BATCH / (c->loads + 1)), BW_BATCH / 4.0);
    *cov = INFINITY;
    double lives = 0;
    do {
        BW_TRY(bw_poll(engine, "playing lives", gsl_pow_2(goal / *cov)));
        bw_share_out(engine, BW_REPLICATES, play, c);
        lives = (double)(c->replicates[0].played * BW_REPLICATES);
        *mean = mean_score(c, cov);
    } while (lives < most && (lives < least || !(*cov <= goal)));
    return BWOPT_OK;
}

/* Averages whole repeats, since one cloud may be too small for the goal. */
static bwopt_status grow_lives(bw_engine *engine, const bw_solver *solver, const campaign *plan,
                               bw_risk single, bw_risk *risk) {
    enum { MOST_REPEATS = 16 };
    const size_t before = bw_evaluations(engine);
    double sum = 0, error = 0;
    for (int repeats = 1;; repeats++) {
        campaign c = {plan->period, plan->loads, .grown = true};
        double mean = 0, cov = 0;
        if (engine->cloud.count < BW_REPLICATES)
            return bw_give_up(risk, "too few failures were sampled; raise --samples");
        BW_TRY(run(engine, &c, engine->goal.cov / 2, (double)engine->cloud.count, &mean, &cov));
        sum += c.loads * single.pf * mean;
        error = hypot(error, c.loads * single.pf * mean * hypot(cov, single.cov));
        bw_set_risk(risk, single.solver, sum / repeats, error / sum);
        if (risk->cov <= engine->goal.cov || repeats == MOST_REPEATS ||
            (double)(bw_evaluations(engine) - before) > engine->goal.samples)
            break;
        single = bw_risk_new(engine);
        const bwopt_status status = bw_run_solver(engine, solver, &single);
        risk->failure = single.failure;
        BW_TRY(status);
    }
    BW_STEP(risk, "Grew lives of %g years round failing loads: %.3g.", plan->period, risk->pf);
    return BWOPT_OK;
}

static bwopt_status play_or_grow(bw_engine *engine, const bw_solver *solver, double period,
                                 const bw_risk *single, bw_risk *risk) {
    const double common = 0.1;
    const bw_problem *problem = engine->problem;
    campaign c = {period, period * (problem->renewal == BW_YEARLY ? 1 : problem->storm_rate)};
    double mean = 0, cov = 0;
    if (c.loads * single->pf > common)
        BW_TRY(run(engine, &c, 0, 1024, &mean, &cov));
    if (mean < common)
        return grow_lives(engine, solver, &c, *single, risk);
    BW_TRY(run(engine, &c, engine->goal.cov / 2, engine->goal.samples / c.loads, &mean, &cov));
    bw_set_risk(risk, &bw_monte_carlo, mean, cov);
    BW_STEP(risk, "Played %zu lives of %g years: %.3g.", c.replicates[0].played * BW_REPLICATES,
            period, mean);
    return BWOPT_OK;
}

bwopt_status bw_lifetime_risk(bw_engine *engine, const bw_solver *solver, double period,
                              bw_risk *risk) {
    bw_risk single = bw_risk_new(engine);
    solver = solver->needs_check ? &bw_auto : solver;
    const bwopt_status status = bw_single_risk(engine, solver, period, &single);
    risk->failure = single.failure;
    risk->unseen = single.unseen;
    risk->warnings = single.warnings;
    BW_TRY(status);
    if (!single.solver) {
        bw_set_risk(risk, NULL, bw_independent_years(single.pf, period), NAN);
        BW_STEP(risk, "The years are taken as independent too.");
        return BWOPT_OK;
    }
    BW_TRY(play_or_grow(engine, solver, period, &single, risk));
    return bw_judge_accuracy(engine, risk);
}
