/* A system's modes one by one, the part that each plays, and the bounds that follow from them. */
#include <gsl/gsl_sort_double.h>

#include "reliability/analysis/steps.h"

enum { MOST_BRANCHES = BW_MOST_MODES };

/* The probabilities of the inputs of a top OR gate, in pairs. */
typedef struct {
    size_t count; /* 0 if the system is no series */
    double both[MOST_BRANCHES][MOST_BRANCHES];
} branches;

static bwopt_status dissect_exactly(const bw_engine *engine, bw_snapshot *s, branches *b) {
    const bw_problem *problem = engine->problem;
    const size_t modes = problem->mode_count;
    double pf[BW_MOST_MODES];
    for (size_t i = 0; i < modes; i++)
        pf[i] = problem->modes[i].pf;
    for (size_t i = 0; i < modes; i++) {
        pf[i] = 0;
        s->modes[i].importance = 1 - bw_tree_probability(&problem->tree, pf, modes) / s->risk.pf;
        pf[i] = problem->modes[i].pf;
    }
    for (size_t i = 0; i < b->count; i++)
        for (size_t j = 0; j <= i; j++) {
            bw_gate pair[] = {problem->tree.inputs[i], problem->tree.inputs[j]};
            const bw_gate gate = {BW_AND, .inputs = pair, .count = i == j ? 1 : 2};
            BW_TRY(bw_poll(engine, "bounds", (double)i / (double)b->count));
            b->both[i][j] = b->both[j][i] = bw_tree_probability(&gate, pf, modes);
        }
    return BWOPT_OK;
}

static void tally(const bw_problem *problem, double *margins, double share, bw_snapshot *s,
                  branches *b) {
    for (size_t i = 0; i < problem->mode_count; i++) {
        const double own = margins[i];
        margins[i] = INFINITY;
        if (bw_is_within(own) && !bw_is_within(bw_tree_margin(&problem->tree, margins)))
            s->modes[i].importance += share;
        margins[i] = own;
    }
    size_t failed[MOST_BRANCHES], count = 0;
    for (size_t i = 0; i < b->count; i++)
        if (bw_is_within(bw_tree_margin(&problem->tree.inputs[i], margins)))
            failed[count++] = i;
    for (size_t i = 0; i < count; i++)
        for (size_t j = 0; j < count; j++)
            b->both[failed[i]][failed[j]] += share * s->risk.pf;
}

static bwopt_status dissect_cloud(bw_engine *engine, bw_snapshot *s, branches *b) {
    const bw_cloud *cloud = &engine->cloud;
    double total = 0;
    for (size_t i = 0; i < cloud->count; i++)
        total += cloud->weight[i];
    for (size_t i = 0; i < cloud->count; i++) {
        if (i % BW_BATCH == 0)
            BW_TRY(bw_poll(engine, "bounds", (double)i / (double)cloud->count));
        bw_margin(engine, engine->probes, cloud->u + i * engine->dimension);
        tally(engine->problem, engine->probes->margins, cloud->weight[i] / total, s, b);
    }
    return BWOPT_OK;
}

static bw_bounds series_bounds(const branches *b) {
    double sorted[MOST_BRANCHES * MOST_BRANCHES];
    size_t order[MOST_BRANCHES];
    const size_t n = b->count;
    if (n == 0)
        return (bw_bounds){NAN, NAN};
    gsl_sort_largest_index(order, n, &b->both[0][0], MOST_BRANCHES + 1, n);
    for (size_t i = 0; i < n; i++)
        for (size_t j = 0; j < n; j++)
            sorted[i * n + j] = b->both[order[i]][order[j]];
    return bw_ditlevsen_bounds(sorted, n);
}

static bwopt_status assess_mode(bw_engine *engine, const bw_solver *solver, size_t index,
                                bw_snapshot *s) {
    const bw_limit_state *mode = &engine->problem->modes[index];
    bw_risk *risk = &s->modes[index].risk;
    *risk = bw_risk_new(engine);
    if (!isnan(mode->pf)) {
        bw_set_risk(risk, NULL, mode->pf, NAN);
        return BWOPT_OK;
    }
    bw_focus(engine, (bw_event){(int)index});
    bwopt_status status = bw_run_solver(engine, solver, risk);
    if (status == BWOPT_OK && solver->explains)
        status = bw_explain(engine, risk, &s->modes[index].level_two);
    if (status == BWOPT_OK)
        status = bw_confirm(engine, solver, (int)index, risk);
    for (size_t i = 0; i < risk->warnings.count; i++)
        BW_DOUBT(&s->risk, "Mode %s: %s", mode->name, risk->warnings.items[i].text);
    if (status != BWOPT_NO_ANSWER)
        return status;
    BW_DOUBT(&s->risk, "Mode %s has no probability of its own, and counts as %s in the bounds: %s.",
             mode->name, risk->unseen ? "0" : "anything from 0 to 1", risk->failure);
    risk->pf = risk->beta = risk->cov = NAN;
    return BWOPT_OK;
}

static bw_bounds bounds_by(bw_bounds (*rule)(const bw_gate *, const double *),
                           const bw_problem *problem, const bw_snapshot *s) {
    double least[BW_MOST_MODES], most[BW_MOST_MODES];
    for (size_t i = 0; i < problem->mode_count; i++) {
        const bw_risk *risk = &s->modes[i].risk;
        least[i] = isnan(risk->pf) ? 0 : risk->pf;
        most[i] = isnan(risk->pf) && !risk->unseen ? 1 : least[i];
    }
    return (bw_bounds){rule(&problem->tree, least).lower, rule(&problem->tree, most).upper};
}

/* Bounds from sampled modes have errors of their own, so they are widened to hold the answer. An
 * answer that is clearly outside the simple bounds shows modes that are negatively correlated. */
static void set_bounds(const bw_problem *problem, bw_snapshot *s) {
    const double pf = s->risk.pf;
    double error = s->risk.cov;
    for (size_t i = 0; i < problem->mode_count; i++)
        error = fmax(error, s->modes[i].risk.cov);
    s->simple = bounds_by(bw_simple_bounds, problem, s);
    s->frechet = bounds_by(bw_frechet_bounds, problem, s);
    if (bw_is_clearly_below(pf, error, s->simple.lower, error) ||
        bw_is_clearly_below(s->simple.upper, error, pf, error)) {
        BW_DOUBT(&s->risk,
                 "Some modes are negatively correlated, so Burcharth's bounds of %.3g to %.3g do "
                 "not hold. Those for any dependence stand in their place.",
                 s->simple.lower, s->simple.upper);
        s->simple = s->frechet;
    }
    s->simple = (bw_bounds){fmin(s->simple.lower, pf), fmax(s->simple.upper, pf)};
    s->frechet = (bw_bounds){fmin(s->frechet.lower, pf), fmax(s->frechet.upper, pf)};
}

/* Among modes that are equally needed, as under an AND gate, the likelier one leads. */
static size_t leading_mode(const bw_mode_finding *modes, size_t count) {
    size_t best = 0;
    for (size_t i = 1; i < count; i++) {
        const double lead = modes[i].importance - modes[best].importance;
        if (lead > 1e-9 || (lead > -1e-9 && modes[i].risk.pf > modes[best].risk.pf))
            best = i;
    }
    return best;
}

bwopt_status bw_dissect_system(bw_engine *engine, const bw_solver *solver, bw_snapshot *snapshot) {
    const bw_problem *problem = engine->problem;
    branches *b = BW_NEW(engine->arena, branches, 1);
    snapshot->modes = BW_NEW(engine->arena, bw_mode_finding, problem->mode_count);
    if (!b || !snapshot->modes)
        return BWOPT_NO_MEMORY;
    if (problem->tree.kind == BW_OR && problem->tree.count <= MOST_BRANCHES)
        b->count = problem->tree.count;
    BW_TRY(bw_is_given_tree(problem) ? dissect_exactly(engine, snapshot, b)
                                     : dissect_cloud(engine, snapshot, b));
    snapshot->ditlevsen = series_bounds(b);
    for (size_t i = 0; i < problem->mode_count; i++)
        BW_TRY(assess_mode(engine, solver, i, snapshot));
    set_bounds(problem, snapshot);
    snapshot->leading = leading_mode(snapshot->modes, problem->mode_count);
    return BWOPT_OK;
}
