/* One search for a design point: the iteration of Burcharth (1992), section 3.2.3, with the line
 * search of Zhang and Der Kiureghian (1995), and NLopt's SLSQP where that does not settle. Neither
 * is believed: the conditions for a design point are checked afresh at the end. */
#include <string.h>

#include <nlopt.h>

#include "reliability/methods/design_point.h"

#define STEP 1e-3 /* of the differences; wide enough for a mean that is 1e9 deviations from 0 */

typedef struct {
    bw_engine *engine;
    size_t n;
    double g, slope;
    double kink; /* the largest jump in a partial derivative */
    double gradient[BW_MOST_DIMENSIONS];
    double scale;
    nlopt_opt optimiser;
} descent;

static double margin(const descent *d, const double *u) {
    return bw_margin(d->engine, d->engine->probes, u);
}

/* False where there is no gradient to follow. */
static bool linearise(descent *d, const double *u) {
    double v[BW_MOST_DIMENSIONS];
    memcpy(v, u, d->n * sizeof *v);
    d->g = margin(d, v);
    d->kink = d->slope = 0;
    for (size_t i = 0; i < d->n; i++) {
        v[i] = u[i] + STEP;
        const double ahead = margin(d, v);
        v[i] = u[i] - STEP;
        const double behind = margin(d, v);
        v[i] = u[i];
        d->gradient[i] = (ahead - behind) / (2 * STEP);
        d->kink = fmax(d->kink, fabs((ahead - d->g) + (behind - d->g)) / STEP);
        d->slope = hypot(d->slope, d->gradient[i]);
    }
    return isfinite(d->g) && isfinite(d->slope) && d->slope > 0;
}

/* The step to the nearest point of the tangent plane, and its length. */
static double aim(const descent *d, const double *u, double *step) {
    const double along = (bw_dot(d->gradient, u, d->n) - d->g) / d->slope;
    for (size_t i = 0; i < d->n; i++)
        step[i] = along * (d->gradient[i] / d->slope) - u[i];
    return bw_length(step, d->n);
}

/* Takes as much of the step as lowers |u|^2/2 + c |g|. */
static bool advance(const descent *d, double *u, const double *step, double length) {
    enum { HALVINGS = 14 };
    const double longest = 4;
    const double c = 2 * (bw_length(u, d->n) + fmin(length, longest)) + 1;
    const double merit = 0.5 * bw_dot(u, u, d->n) + c * fabs(d->g) / d->slope;
    double v[BW_MOST_DIMENSIONS];
    for (int halving = 0; halving < HALVINGS; halving++) {
        const double part = ldexp(fmin(1, longest / length), -halving);
        for (size_t i = 0; i < d->n; i++)
            v[i] = u[i] + part * step[i];
        if (0.5 * bw_dot(v, v, d->n) + c * fabs(margin(d, v)) / d->slope < merit) {
            memcpy(u, v, d->n * sizeof *u);
            return true;
        }
    }
    return false;
}

static void iterate(descent *d, double *u) {
    enum { MOST_STEPS = 30 };
    double step[BW_MOST_DIMENSIONS];
    for (int i = 0; i < MOST_STEPS && bw_length(u, d->n) < BW_FARTHEST && linearise(d, u); i++) {
        const double length = aim(d, u, step);
        if (length < 1e-7 || !advance(d, u, step, length))
            return;
    }
}

static double half_square(unsigned n, const double *u, double *gradient, void *data) {
    (void)data;
    if (gradient)
        memcpy(gradient, u, n * sizeof *u);
    return 0.5 * bw_dot(u, u, n);
}

static double constraint(unsigned n, const double *u, double *gradient, void *data) {
    descent *d = data;
    if (!gradient)
        d->g = margin(d, u);
    const bool usable = gradient ? linearise(d, u) : isfinite(d->g);
    if (!usable)
        nlopt_force_stop(d->optimiser);
    for (unsigned i = 0; gradient && i < n; i++)
        gradient[i] = usable ? d->gradient[i] / d->scale : 1;
    return usable ? d->g / d->scale : 1;
}

static void polish(descent *d, double origin, double *u) {
    double value = 0;
    d->scale = origin * d->slope;
    d->optimiser = nlopt_create(NLOPT_LD_SLSQP, (unsigned)d->n);
    if (!d->optimiser)
        return;
    nlopt_set_min_objective(d->optimiser, half_square, NULL);
    nlopt_add_inequality_constraint(d->optimiser, constraint, d, 1e-7);
    nlopt_set_xtol_abs1(d->optimiser, 1e-8);
    nlopt_set_maxeval(d->optimiser, 80);
    nlopt_optimize(d->optimiser, u, &value);
    nlopt_destroy(d->optimiser);
}

/* A design point lies on g = 0, where g is smooth, and on the line of the gradient. */
static bool judge(descent *d, double origin, bw_design_point *point) {
    double step[BW_MOST_DIMENSIONS];
    const double distance = bw_length(point->u, d->n);
    point->converged = false;
    d->slope = 0;
    if (!(distance < BW_FARTHEST) || !linearise(d, point->u))
        return false;
    for (size_t i = 0; i < d->n; i++)
        point->alpha[i] = d->gradient[i] == 0 ? 0 : -d->gradient[i] / d->slope;
    const double off = d->g / d->slope;
    const double beta = bw_dot(point->alpha, point->u, d->n) + off;
    point->slope = d->slope;
    point->converged = fabs(off) < 1e-5 && aim(d, point->u, step) < 1e-3 &&
                       d->kink < 0.05 * d->slope && origin * beta > -1e-6;
    point->index = point->beta = point->converged ? beta : origin * distance;
    return fabs(off) < 0.02;
}

bool bw_descend(bw_engine *engine, double origin, bool thorough, bw_design_point *point) {
    descent d = {engine, engine->dimension};
    iterate(&d, point->u);
    const bool arrived = judge(&d, origin, point);
    if (point->converged || !thorough || !(d.slope > 0 && isfinite(d.slope)))
        return arrived;
    double before[BW_MOST_DIMENSIONS];
    memcpy(before, point->u, d.n * sizeof *before);
    polish(&d, origin, point->u);
    if (judge(&d, origin, point))
        return true;
    memcpy(point->u, before, d.n * sizeof *before);
    return judge(&d, origin, point);
}
