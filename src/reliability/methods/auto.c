/* The default: the plainest method that reaches the goal, held against another. */
#include <gsl/gsl_math.h>

#include "reliability/methods/sampling.h"

/* How many plain samples would reach the goal. */
static double plain_samples(const bw_engine *engine, double pf) {
    return (1 - pf) / (pf * gsl_pow_2(engine->goal.cov));
}

/* Where importance sampling has failed or fallen short. Its figure still sets a floor. */
static bwopt_status fall_back(bw_engine *engine, bool answered, bw_risk *risk) {
    const bw_risk first = *risk;
    const double rough = fmax(first.check, answered ? first.pf : 0);
    const bool plain = plain_samples(engine, rough) < engine->goal.samples;
    const bw_solver *solver = plain ? &bw_monte_carlo : &bw_subset;
    BW_STEP(risk, "Importance sampling did not settle, so %s takes over.", solver->title);
    const bwopt_status status = solver->run(engine, risk);
    if (!answered || (status != BWOPT_OK && status != BWOPT_NO_ANSWER))
        return status;
    if (status == BWOPT_NO_ANSWER ||
        bw_is_clearly_below(risk->pf, risk->cov, first.pf, first.cov)) {
        BW_STEP(risk, "That missed failures which importance sampling had found.");
        return bw_importance.run(engine, risk);
    }
    risk->check = first.pf;
    risk->check_cov = first.cov;
    return BWOPT_OK;
}

static bwopt_status run(bw_engine *engine, bw_risk *risk) {
    const double common = 0.03, patience = 400; /* the variance of a sample that is worth having */
    bw_sums pilot = {0};
    bw_draw_round(engine, NULL, BW_ROUND / 4, &pilot);
    BW_STEP(risk, "A pilot of %.0f plain samples had %.0f failures.", pilot.count, pilot.sum);
    if (bw_mean_of(&pilot) > common) {
        BW_TRY(bw_draw_to_goal(engine, NULL, engine->goal.samples, &pilot));
        return bw_answer_from(risk, &bw_monte_carlo, &pilot, pilot.count);
    }
    const double most = fmin(patience / gsl_pow_2(engine->goal.cov), engine->goal.samples);
    const bwopt_status status = bw_sample_by_importance(engine, most, risk);
    if (status == BWOPT_NO_ANSWER && risk->unseen && isnan(risk->check) && pilot.sum == 0)
        return bw_give_up(risk, "no failure was found by the search for a design point, by subset "
                                "simulation or by wide sampling; g <= 0 seems impossible, or too "
                                "rare to measure");
    if (status != BWOPT_OK && status != BWOPT_NO_ANSWER)
        return status;
    const bool answered = status == BWOPT_OK;
    const double expected = risk->pf * pilot.count;
    if (answered && pilot.sum < expected + 5 * sqrt(expected) + 5 &&
        (risk->cov <= engine->goal.cov || most == engine->goal.samples))
        return BWOPT_OK;
    return fall_back(engine, answered, risk);
}

const bw_solver bw_auto = {
    .name = "auto",
    .title = "sampling",
    .run = run,
    .seeks_rare_side = true,
    .explains = true,
};
