/* The second-order reliability method, by Hohenbichler and Rackwitz (1988):
 *
 *     Pf = Phi(-beta) / sqrt(det(I + psi K)),  psi = phi(beta)/Phi(-beta)
 *
 * K holds the curvatures at the design point. Breitung's formula has beta for psi, which is the
 * same far out and worse near the origin. */
#include <gsl/gsl_errno.h>
#include <gsl/gsl_linalg.h>
#include <gsl/gsl_sf_erf.h>

#include "reliability/methods/solver.h"

#define STEP 0.02

/* The second derivative of g along the part of e_i + sign e_j that lies in the tangent plane. */
static double bend(bw_engine *engine, const bw_design_point *point, double centre, size_t i,
                   size_t j, double sign) {
    const double normal = point->alpha[i] + sign * point->alpha[j];
    double u[BW_MOST_DIMENSIONS], sum = 0;
    for (int way = -1; way <= 1; way += 2) {
        for (size_t k = 0; k < engine->dimension; k++)
            u[k] =
                point->u[k] + way * STEP * ((k == i) + sign * (k == j) - normal * point->alpha[k]);
        sum += bw_margin(engine, engine->probes, u) - centre;
    }
    return sum / (STEP * STEP);
}

/* Fills the lower triangle of I + factor H, where H is the Hessian within the tangent plane. */
static void fill(bw_engine *engine, const bw_design_point *point, double factor, double *matrix) {
    const size_t n = engine->dimension;
    const double centre = bw_margin(engine, engine->probes, point->u);
    double own[BW_MOST_DIMENSIONS];
    for (size_t i = 0; i < n; i++) {
        own[i] = bend(engine, point, centre, i, i, 0);
        matrix[i * n + i] = 1 + factor * own[i];
        for (size_t j = 0; j < i; j++)
            matrix[i * n + j] =
                factor * (bend(engine, point, centre, i, j, 1) - own[i] - own[j]) / 2;
    }
}

/* With a negative beta, the formula gives the probability of survival. */
static const char *flatten(bw_engine *engine, bw_design_point *point) {
    const size_t n = engine->dimension;
    const double side = point->beta < 0 ? -1 : 1, distance = fabs(point->beta);
    bw_arena room = {0};
    double *matrix = BW_NEW(&room, double, n *n);
    if (!matrix)
        return "memory ran out";
    fill(engine, point, side * gsl_sf_hazard(distance) / point->slope, matrix);
    gsl_matrix_view view = gsl_matrix_view_array(matrix, n, n);
    double p = gsl_linalg_cholesky_decomp1(&view.matrix) == GSL_SUCCESS ? bw_pf_of(distance) : NAN;
    for (size_t i = 0; i < n; i++)
        p /= matrix[i * n + i];
    bw_arena_free(&room);
    if (!(p > 0 && p < 1))
        return "the limit state curves too strongly round the origin";
    point->index = side * bw_beta_of(p);
    return NULL;
}

static bwopt_status run(bw_engine *engine, bw_risk *risk) {
    return bw_beyond_planes(engine, &bw_sorm, risk);
}

const bw_solver bw_sorm = {
    .name = "sorm",
    .title = "SORM",
    .run = run,
    .flatten = flatten,
    .needs_check = true,
    .explains = true,
};
