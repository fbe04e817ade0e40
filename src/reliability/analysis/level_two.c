/* What the design point tells: Burcharth (1992), equations 32 to 38, and Schiereck, section 10.2.5.
 * A change that moves g at the design point by dg moves beta by dg over the gradient's length. */
#include <gsl/gsl_math.h>

#include "reliability/analysis/steps.h"

static double beta_shift(bw_engine *engine, const bw_design_point *point) {
    bw_reset_probes(engine);
    return bw_margin(engine, engine->probes, point->u) / point->slope;
}

static double per_given(bw_engine *engine, const bw_design_point *point, double *given) {
    const double value = *given, step = value == 0 ? 1e-6 : 1e-6 * fabs(value);
    double difference = 0;
    for (int way = -1; way <= 1; way += 2) {
        *given = value + way * step;
        difference += bw_resettle(engine) ? way * beta_shift(engine, point) : NAN;
    }
    *given = value;
    bw_resettle(engine);
    return difference / (2 * step);
}

/* A family that two moments fix stays itself; any other is shifted and stretched. */
static bool give_moments(bw_basic *variable, double mean, double sd) {
    bw_distribution *d = &variable->distribution;
    const double stretch = variable->sd > 0 ? sd / variable->sd : 1, before = variable->mean;
    variable->mean = mean;
    variable->sd = sd;
    if (d->family && variable->draws == 1 &&
        (variable->form != BW_NATIVE || d->family == &bw_lognormal))
        return d->family->from_moments(d, mean, sd);
    d->location = mean + (d->location - before) * stretch;
    d->scale *= stretch;
    return true;
}

/* The derivative of beta along a change of the mean and the deviation, of which one is zero. Only
 * a change of shape alters the correlation behind the variables. */
static double per_moment(bw_engine *engine, const bw_design_point *point, bw_basic *variable,
                         double mean_step, double sd_step) {
    const bw_basic original = *variable;
    double difference = 0;
    bool reshaped = false;
    if (variable->dependent || !(mean_step + sd_step > 0) || isnan(variable->sd))
        return NAN;
    for (int way = -1; way <= 1; way += 2) {
        bool valid =
            give_moments(variable, original.mean + way * mean_step, original.sd + way * sd_step);
        reshaped = variable->distribution.shape != original.distribution.shape;
        valid = valid && (!reshaped || bw_settle_correlation(engine->problem).kind == BW_SETTLED);
        difference += valid ? way * beta_shift(engine, point) : NAN;
        *variable = original;
    }
    if (reshaped)
        bw_settle_correlation(engine->problem);
    return difference / (2 * (mean_step + sd_step));
}

/* Burcharth's 1/sqrt(1 - alpha^2), carried over to the correlated normal values z = L u. */
static void set_omissions(const bw_problem *problem, const double *alpha, bw_influence *out) {
    const size_t n = problem->count;
    const double *lower = problem->cholesky;
    double along_z[BW_MOST_DIMENSIONS];
    for (size_t i = n; i-- > 0;) {
        along_z[i] = alpha[i];
        for (size_t j = i + 1; lower && j < n; j++)
            along_z[i] -= lower[j * n + i] * along_z[j];
        along_z[i] /= lower ? lower[i * n + i] : 1;
        const double shared = lower ? bw_dot(&lower[i * n], alpha, i + 1) : alpha[i];
        const double left = 1 - 2 * along_z[i] * shared + gsl_pow_2(along_z[i]);
        out[i].omission = left > 1e-9 ? 1 / sqrt(left) : NAN;
    }
}

static bwopt_status describe(bw_engine *engine, const bw_design_point *point, bw_level_two *out) {
    bw_problem *problem = engine->problem;
    out->variables = BW_NEW(engine->arena, bw_influence, problem->count);
    out->per_given = BW_NEW(engine->arena, double, problem->first_variable);
    if (!out->variables || !out->per_given)
        return BWOPT_NO_MEMORY;
    out->nearest = point->beta;
    set_omissions(problem, point->alpha, out->variables);
    bw_margin(engine, engine->probes, point->u);
    for (size_t i = 0; i < problem->count; i++)
        out->variables[i].value = engine->probes->calculator.x[problem->first_variable + i];
    for (size_t i = 0; i < problem->count; i++) {
        bw_basic *variable = &problem->variables[i];
        bw_influence *influence = &out->variables[i];
        const double step = variable->sd > 0 ? 1e-3 * variable->sd : 1e-6 * fabs(variable->mean);
        BW_TRY(bw_poll(engine, "sensitivities", (double)i / (double)problem->count));
        influence->alpha = point->alpha[i];
        influence->partial_factor =
            fabs(variable->mean) > 1e-9 * variable->sd ? influence->value / variable->mean : NAN;
        influence->per_mean = per_moment(engine, point, variable, step, 0);
        influence->per_sd = per_moment(engine, point, variable, 0, 1e-3 * variable->sd);
    }
    for (size_t slot = 0; slot < problem->first_variable; slot++) {
        BW_TRY(bw_poll(engine, "sensitivities", 1));
        out->per_given[slot] =
            problem->scope.names[slot] ? per_given(engine, point, &problem->given[slot]) : NAN;
    }
    bw_resettle(engine);
    return BWOPT_OK;
}

static void compare(const bw_risk *form, const bw_risk *sorm, bw_risk *risk) {
    const double side = risk->beta < 0 ? -1 : 1;
    const double ratio = bw_pf_of(side * form->beta) / bw_pf_of(side * risk->beta);
    if (sorm->solver)
        BW_STEP(risk, "Beside it, FORM gives %.3g and SORM %.3g.", form->pf, sorm->pf);
    else
        BW_STEP(risk, "Beside it, FORM gives %.3g.", form->pf);
    if (ratio > 2 || ratio < 0.5)
        BW_DOUBT(risk,
                 "FORM gives %.3g, far from the answer, so alpha and the design point tell little "
                 "about this limit state.",
                 form->pf);
    if (form->regions > 1)
        BW_DOUBT(risk,
                 "The limit state has %zu design points that matter. The answer covers them all, "
                 "but alpha and the design values are those of the nearest.",
                 form->regions);
}

bwopt_status bw_explain(bw_engine *engine, bw_risk *risk, bw_level_two *level_two) {
    bw_risk form = bw_risk_new(engine), sorm = bw_risk_new(engine);
    *level_two = (bw_level_two){bw_mean_value_index(engine), NAN, NAN, NAN};
    bwopt_status status = bw_form.run(engine, &form);
    if (status == BWOPT_NO_ANSWER) {
        BW_STEP(risk, "FORM did not converge, so there is no design point to show.");
        return BWOPT_OK;
    }
    BW_TRY(status);
    status = bw_sorm.run(engine, &sorm);
    if (status != BWOPT_NO_ANSWER)
        BW_TRY(status);
    level_two->form = form.beta;
    level_two->sorm = sorm.beta;
    level_two->regions = form.regions;
    if (!risk->solver->flatten)
        compare(&form, &sorm, risk);
    return describe(engine, &engine->points.items[0], level_two);
}
