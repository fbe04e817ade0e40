/* The registry, and what stands between any method and a wrong answer. */
#include "reliability/methods/solver.h"

#include "base/text.h"
#include "reliability/methods/sampling.h"

static const bw_solver *const solvers[] = {&bw_auto,        &bw_form,       &bw_sorm,
                                           &bw_monte_carlo, &bw_importance, &bw_subset};

const bw_solver *bw_solver_at(size_t index) {
    return index < BW_COUNT(solvers) ? solvers[index] : NULL;
}

bw_risk bw_risk_new(const bw_engine *engine) {
    return (bw_risk){.pf = NAN,
                     .beta = NAN,
                     .cov = NAN,
                     .converged = true,
                     .check = NAN,
                     .check_cov = NAN,
                     .steps = {engine->arena},
                     .warnings = {engine->arena}};
}

void bw_set_risk(bw_risk *risk, const bw_solver *solver, double pf, double cov) {
    risk->solver = solver;
    risk->pf = fmin(pf, 1);
    risk->beta = bw_beta_of(risk->pf);
    risk->cov = cov;
}

bwopt_status bw_give_up(bw_risk *risk, const char *format, ...) {
    bw_text text = {0};
    va_list arguments;
    va_start(arguments, format);
    bw_text_vadd(&text, format, arguments);
    va_end(arguments);
    risk->failure = bw_text_keep(&text, risk->steps.arena);
    return BWOPT_NO_ANSWER;
}

bool bw_is_clearly_below(double pf, double cov, double other, double other_cov) {
    return other - pf > 4 * hypot(cov * pf, other_cov * other);
}

static const char *describe_point(bw_engine *engine, const double *u) {
    enum { MOST_SHOWN = 12 };
    const bw_problem *problem = engine->problem;
    const double *x = engine->probes->calculator.x + problem->first_variable;
    bw_text text = {0};
    bw_margin(engine, engine->probes, u);
    for (size_t i = 0; i < problem->count && i < MOST_SHOWN && problem->variables[i].name; i++)
        bw_text_add(&text, "%s%s = %.4g", i ? ", " : "", problem->variables[i].name, x[i]);
    return bw_text_keep(&text, engine->arena);
}

/* The samples where g is NaN were counted in. That is harmless only while they are few. */
static bwopt_status judge_undefined(bw_engine *engine, bw_risk *risk) {
    const double harmless = 0.005;
    const bw_cloud *cloud = &engine->cloud;
    const double *example = NULL;
    double all = 0, undefined = 0;
    size_t seen = 0;
    for (int i = 0; i < engine->threads; i++)
        seen += engine->probes[i].undefined;
    for (size_t i = 0; seen && i < cloud->count; i++) {
        const double *u = cloud->u + i * engine->dimension;
        all += cloud->weight[i];
        if (isnan(bw_margin(engine, engine->probes, u))) {
            undefined += cloud->weight[i];
            example = example ? example : u;
        }
    }
    if (!example)
        return BWOPT_OK;
    const double probability = risk->pf * undefined / all;
    if (undefined > harmless * all)
        return bw_give_up(risk,
                          "the limit state is not a number (NaN) with a probability of about %.2g, "
                          "as at %s; guard it with max() or if(), or give the variable a "
                          "distribution that stays in range, such as the lognormal",
                          probability, describe_point(engine, example));
    BW_DOUBT(risk,
             "The limit state is not a number (NaN) with a probability of about %.1g, as at %s. "
             "That is too rare to change the answer.",
             probability, describe_point(engine, example));
    return BWOPT_OK;
}

bwopt_status bw_judge_accuracy(const bw_engine *engine, bw_risk *risk) {
    const double roughest = fmax(0.1, engine->goal.cov);
    if (!(risk->cov <= roughest))
        return bw_give_up(risk,
                          "sampling gives about %.1g, but too roughly, with a coefficient of "
                          "variation of %.0f %%; raise --samples, or use another method",
                          risk->pf, 100 * risk->cov);
    risk->converged = risk->cov <= engine->goal.cov;
    if (!risk->converged)
        BW_DOUBT(risk,
                 "Sampling stopped at a coefficient of variation of %.2g %%, short of the %.2g %% "
                 "asked for; raise --samples.",
                 100 * risk->cov, 100 * engine->goal.cov);
    return BWOPT_OK;
}

static bwopt_status sample(bw_engine *engine, const bw_solver *solver, bw_risk *risk) {
    BW_TRY(solver->run(engine, risk));
    BW_TRY(judge_undefined(engine, risk));
    return bw_judge_accuracy(engine, risk);
}

/* The digits of a negative beta are in the probability of survival. */
static bwopt_status sample_survival(bw_engine *engine, const bw_solver *solver, bw_risk *risk) {
    bw_event event = engine->event;
    BW_STEP(risk, "Failure is nearly sure, so the figures below are those of survival.");
    event.opposite = true;
    bw_focus(engine, event);
    const bwopt_status status = sample(engine, solver, risk);
    event.opposite = false;
    bw_focus(engine, event);
    if (status == BWOPT_NO_ANSWER && risk->unseen) {
        risk->unseen = false;
        bw_set_risk(risk, solver, 0, 0);
    } else {
        BW_TRY(status);
    }
    risk->cov *= risk->pf / (1 - risk->pf);
    risk->check_cov *= risk->check / (1 - risk->check);
    risk->check = 1 - risk->check;
    risk->pf = 1 - risk->pf;
    risk->beta = -risk->beta;
    bw_draw_round(engine, NULL, BW_ROUND, &(bw_sums){0}); /* for a cloud of failures */
    return BWOPT_OK;
}

bwopt_status bw_run_solver(bw_engine *engine, const bw_solver *solver, bw_risk *risk) {
    if (solver->flatten)
        return solver->run(engine, risk);
    bw_sums glance = {0};
    if (solver->seeks_rare_side)
        bw_draw_round(engine, NULL, BW_BATCH, &glance);
    if (glance.sum > 0.9 * BW_BATCH) {
        risk->pf = bw_mean_of(&glance);
        BW_TRY(judge_undefined(engine, risk));
        BW_TRY(sample_survival(engine, solver, risk));
    } else {
        BW_TRY(sample(engine, solver, risk));
    }
    if (isinf(risk->beta))
        BW_DOUBT(risk, "No sample survived. Failure is g <= 0: check the sign of the limit state.");
    return BWOPT_OK;
}

/* How many times too large or too small an answer is, on the side that is the less probable, once
 * the sampling errors are allowed for. */
static double discrepancy(const bw_risk *risk, const bw_risk *check) {
    const double side = check->beta < 0 ? -1 : 1;
    const double p = bw_pf_of(side * risk->beta), q = bw_pf_of(side * check->beta);
    const double error =
        hypot(isnan(risk->cov) ? 0 : risk->cov * risk->pf / p, check->cov * check->pf / q);
    return p == q ? 1 : exp(fabs(log(p / q)) - (isfinite(error) ? 3 * error : 0));
}

bwopt_status bw_cross_check(bw_engine *engine, bw_risk *risk) {
    const bw_accuracy_goal goal = engine->goal;
    bw_risk check = bw_risk_new(engine);
    engine->goal = (bw_accuracy_goal){0.02, fmin(goal.samples, 2e6)};
    const bwopt_status status = bw_run_solver(engine, &bw_auto, &check);
    engine->goal = goal;
    if (status == BWOPT_NO_ANSWER)
        return bw_give_up(risk, "%s gives %.3g, but sampling cannot confirm it: %s",
                          risk->solver->title, risk->pf, check.failure);
    BW_TRY(status);
    risk->check = check.pf;
    risk->check_cov = check.cov;
    BW_STEP(risk, "Checked by %s: %.3g, with a coefficient of variation of %.2g %%.",
            check.solver->title, check.pf, 100 * check.cov);
    /* One design point gives the textbook's figure, which is wanted even where it is rough. */
    const double factor = discrepancy(risk, &check);
    if (factor > (risk->regions == 1 ? 10 : 1.15))
        return bw_give_up(risk, "%s gives %.3g (beta %.3f)%s, but %s gives %.3g; use --method auto",
                          risk->solver->title, risk->pf, risk->beta,
                          risk->regions > 1 ? " from several design points" : "",
                          check.solver->title, check.pf);
    if (factor > 1.1)
        BW_DOUBT(risk, "%s gives %.3g, but %s gives %.3g: the limit state is too curved for it.",
                 risk->solver->title, risk->pf, check.solver->title, check.pf);
    return BWOPT_OK;
}
