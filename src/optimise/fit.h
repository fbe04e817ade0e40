/* The total cost and the safety margin as smooth functions of x = ln(mass), through the designs
 * that were sampled.
 *
 * Prices and the section have kinks, so they are kept out of what is smoothed. Construction is
 * priced exactly, and the cost of risk is a smooth multiple of a yardstick: what the cheapest
 * design's events would cost with the armour at x. */
#ifndef BW_FIT_H
#define BW_FIT_H

#include <gsl/gsl_interp.h>

#include "optimise/grid.h"

typedef struct {
    const bw_case *c;
    size_t count;
    double *x, *log_risk, *violation;
    bw_amounts events; /* the yardstick's multiple of each amount */
    double rest;       /* of the yardstick, which no amount scales */
    double floor;      /* added to the cost of risk, so that a zero has a logarithm */
    gsl_interp *risk_curve, *violation_curve;
    bw_arena arena;
} bw_fit;

/* For at least three designs in rising order of mass. Free the fit whatever the status. */
bwopt_status bw_fit_init(bw_fit *fit, const bw_case *c, const bw_designs *designs);
void bw_fit_free(bw_fit *fit);

double bw_fitted_total(const bw_fit *fit, double x);
double bw_fitted_violation(const bw_fit *fit, double x);

#endif
