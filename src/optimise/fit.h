/* The total cost and the safety margin as smooth functions of x = ln(mass), through the designs
 * that were sampled. Construction is priced exactly; only the cost of risk is interpolated. */
#ifndef BW_FIT_H
#define BW_FIT_H

#include <gsl/gsl_interp.h>

#include "optimise/design.h"

typedef struct {
    const bw_case *c;
    size_t count;
    double *x, *log_risk, *violation;
    double floor; /* added to the cost of risk, so that a zero has a logarithm */
    gsl_interp *risk_curve, *violation_curve;
    bw_arena arena;
} bw_fit;

/* For at least three designs in rising order of mass. `noisy` ones are smoothed, within their
 * sampling error. Free the fit whatever the status. */
bwopt_status bw_fit_init(bw_fit *fit, const bw_case *c, const bw_design *designs, size_t count,
                         bool noisy);
void bw_fit_free(bw_fit *fit);

double bw_fitted_total(const bw_fit *fit, double x);
double bw_fitted_violation(const bw_fit *fit, double x);

#endif
