/* The least total of a fit, and the flat stretch around it. */
#ifndef BW_MINIMISE_H
#define BW_MINIMISE_H

#include <nlopt.h>

#include "optimise/fit.h"

#define BW_NEAR_OPTIMAL 1.01 /* times the least cost */

typedef struct {
    const bw_fit *fit;
    bool constrained; /* by the safety limits; some sampled design must meet them */
    double tilt;      /* added to the total's slope, to see how far noise moves the minimum */
} bw_problem;

/* BWOPT_NO_ANSWER if NLopt stops for any reason but convergence. */
bwopt_status bw_minimise(const bw_problem *problem, double *x);
/* The ends of the unbroken stretch around `x` that is near-optimal and meets the constraints. */
void bw_flat_stretch(const bw_problem *problem, double x, double ends[2]);

/* NLopt counts an exhausted budget as a success, which it is not. */
bwopt_status bw_nlopt_status(nlopt_result result);

#endif
