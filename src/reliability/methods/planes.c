/* What FORM and SORM share: a plane at each design point, and the probability beyond them all. */
#include <gsl/gsl_integration.h>

#include "reliability/methods/design_point.h"
#include "reliability/methods/solver.h"
#include "reliability/problem/tree.h"

static double pair_density(double angle, void *data) {
    const double a = ((const double *)data)[0], b = ((const double *)data)[1];
    return exp(-(a * a + b * b - 2 * a * b * sin(angle)) / (2 * gsl_pow_2(cos(angle)))) /
           (2 * M_PI);
}

/* That two standard normal variables exceed a and b: Drezner and Wesolowsky (1990). */
static double both_beyond(double a, double b, double correlation) {
    double limits[] = {a, b}, integral = 0, error = 0;
    size_t evaluations = 0;
    const gsl_function density = {pair_density, limits};
    gsl_integration_qng(&density, 0, asin(fmin(fmax(correlation, -1), 1)), 0, 1e-6, &integral,
                        &error, &evaluations);
    return fmax(bw_pf_of(a) * bw_pf_of(b) + integral, 0);
}

/* Ditlevsen's upper bound, which is exact for two planes and close for more. */
static double beyond_any(bw_engine *engine, size_t count, double side) {
    const bw_design_point *p = engine->points.items;
    double *both = BW_NEW(&engine->scratch, double, count *count);
    for (size_t i = 0; both && i < count; i++) {
        both[i * count + i] = bw_pf_of(side * p[i].index);
        for (size_t j = 0; j < i; j++)
            both[i * count + j] = both_beyond(side * p[i].index, side * p[j].index,
                                              bw_dot(p[i].alpha, p[j].alpha, engine->dimension));
    }
    return both ? bw_ditlevsen_bounds(both, count).upper : NAN;
}

/* Moves the converged points that add 1 % or more to the front, and gives their number. It is 0 if
 * the nearest point of the limit state is not one of them. */
static size_t select_points(bw_design_points *points) {
    size_t count = 0;
    for (size_t i = 0; i < points->count; i++) {
        const bw_design_point point = points->items[i];
        if (!point.converged && !point.undefined && count == 0)
            return 0;
        if (!point.converged ||
            (count && bw_pf_of(fabs(point.beta)) < 0.01 * bw_pf_of(fabs(points->items[0].beta))))
            continue;
        points->items[i] = points->items[count];
        points->items[count++] = point;
    }
    return count;
}

bwopt_status bw_beyond_planes(bw_engine *engine, const bw_solver *solver, bw_risk *risk) {
    BW_TRY(bw_find_design_points(engine));
    bw_design_points *points = &engine->points;
    const size_t count = select_points(points);
    risk->unseen = points->count == 0;
    if (count == 0)
        return bw_give_up(risk, "%s did not converge: %s; use --method auto", solver->title,
                          risk->unseen ? "no failure was found from any start"
                                       : "the limit state has a corner, a jump or NaN where it is "
                                         "nearest, and so no design point");
    for (size_t i = 0; i < count; i++) {
        BW_TRY(bw_poll(engine, solver->title, (double)i / (double)count));
        const char *fault = solver->flatten(engine, &points->items[i]);
        if (fault)
            return bw_give_up(risk, "%s does not apply: %s; use --method auto", solver->title,
                              fault);
    }
    const double side = points->items[0].beta < 0 ? -1 : 1;
    risk->beta =
        count == 1 ? points->items[0].index : side * bw_beta_of(beyond_any(engine, count, side));
    risk->pf = bw_pf_of(risk->beta);
    risk->solver = solver;
    risk->regions = count;
    BW_STEP(risk, "%s at %zu design point%s: %.3g.", solver->title, count, count > 1 ? "s" : "",
            risk->pf);
    if (count > 1)
        BW_DOUBT(risk,
                 "The limit state has %zu design points that matter. The probability is that of "
                 "them all, but alpha and the design values are those of the nearest.",
                 count);
    return bw_poll(engine, solver->title, 1);
}
