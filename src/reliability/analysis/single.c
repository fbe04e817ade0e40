/* The probability under one load, of a limit state or a system. */
#include <string.h>

#include "reliability/analysis/steps.h"
#include "reliability/methods/design_point.h"

bool bw_is_given_tree(const bw_problem *problem) {
    for (size_t i = 0; i < problem->mode_count; i++)
        if (isnan(problem->modes[i].pf))
            return false;
    return true;
}

static void keep_planes(bw_engine *engine, size_t mode, size_t count) {
    const size_t n = engine->dimension;
    bw_design_point *kept = BW_NEW(&engine->survey, bw_design_point, count);
    double *room = BW_NEW(&engine->survey, double, 2 * count * n);
    if (!kept || !room)
        return;
    for (size_t i = 0; i < count; i++) {
        const bw_design_point *point = &engine->points.items[i];
        kept[i] = *point;
        kept[i].u = memcpy(room + 2 * i * n, point->u, n * sizeof *room);
        kept[i].alpha = memcpy(room + (2 * i + 1) * n, point->alpha, n * sizeof *room);
    }
    engine->planes[mode] = (bw_design_points){kept, count};
    engine->scales[mode] = count && kept->slope > 0 ? kept->slope : 1;
}

/* Each mode's design points tell the system's search where to look, and their gradients put modes
 * of any unit on one scale. The risk's `regions` become the most planes that a mode has. */
static bwopt_status survey_modes(bw_engine *engine, const bw_solver *solver, bw_risk *risk) {
    enum { MOST_HINTS = 8 };
    const bw_problem *problem = engine->problem;
    bw_arena_free(&engine->survey);
    memset(engine->planes, 0, sizeof engine->planes);
    for (size_t i = bw_first_part(problem); i < problem->mode_count; i++) {
        if (!isnan(problem->modes[i].pf))
            continue;
        bw_risk own = bw_risk_new(engine);
        bw_focus(engine, (bw_event){(int)i});
        const bwopt_status status =
            solver->flatten ? solver->run(engine, &own) : bw_find_design_points(engine);
        if (status == BWOPT_NO_ANSWER && !own.unseen)
            return bw_give_up(risk, "mode %s: %s", problem->modes[i].name, own.failure);
        if (status != BWOPT_NO_ANSWER)
            BW_TRY(status);
        const size_t hints = engine->points.count < MOST_HINTS ? engine->points.count : MOST_HINTS;
        keep_planes(engine, i, solver->flatten ? own.regions : hints);
        risk->regions = own.regions > risk->regions ? own.regions : risk->regions;
    }
    return BWOPT_OK;
}

/* The multinormal integral over the planes is itself found by sampling, with a finer goal. */
static bwopt_status solve_linearised(bw_engine *engine, const bw_solver *solver, bw_risk *risk) {
    const bw_accuracy_goal goal = engine->goal;
    bw_focus(engine, (bw_event){BW_WHOLE_TREE, .linearised = true});
    BW_STEP(risk, "%s laid planes at the design points of each mode; their system was sampled.",
            solver->title);
    engine->goal.cov = goal.cov / 2;
    const bwopt_status status = bw_run_solver(engine, &bw_auto, risk);
    engine->goal = goal;
    risk->solver = solver;
    return status;
}

bwopt_status bw_single_risk(bw_engine *engine, const bw_solver *solver, double period,
                            bw_risk *risk) {
    const bw_problem *problem = engine->problem;
    if (bw_is_given_tree(problem)) {
        double pf[BW_MOST_MODES];
        for (size_t i = 0; i < problem->mode_count; i++)
            pf[i] = problem->modes[i].pf;
        bw_set_risk(risk, NULL, bw_tree_probability(&problem->tree, pf, problem->mode_count), NAN);
        BW_STEP(risk, "Exact, for modes that are independent of one another.");
        return BWOPT_OK;
    }
    const bool linearised = problem->is_system && solver->flatten;
    BW_TRY(survey_modes(engine, linearised ? solver : &bw_auto, risk));
    if (linearised)
        return solve_linearised(engine, solver, risk);
    bw_focus(engine, (bw_event){BW_WHOLE_TREE, .period = period});
    return bw_run_solver(engine, solver, risk);
}

bwopt_status bw_confirm(bw_engine *engine, const bw_solver *solver, int mode, bw_risk *risk) {
    if (!solver->needs_check || !risk->solver)
        return BWOPT_OK;
    bw_focus(engine, (bw_event){mode});
    engine->runs = UINT32_MAX / 2; /* other random numbers than the answer's own */
    return bw_cross_check(engine, risk);
}

bwopt_status bw_headline_risk(bw_engine *engine, const bw_inquiry *inquiry, bw_risk *risk) {
    bw_problem *problem = engine->problem;
    const double until = inquiry->time.until;
    *risk = bw_risk_new(engine);
    if (problem->renewal == BW_ONCE)
        problem->given[BW_TIME_SLOT] = until;
    if (!bw_resettle(engine))
        return bw_give_up(risk, "the numbers make no distribution, or no correlation matrix");
    return problem->renewal == BW_ONCE ? bw_single_risk(engine, inquiry->solver, 0, risk)
                                       : bw_lifetime_risk(engine, inquiry->solver, until, risk);
}
