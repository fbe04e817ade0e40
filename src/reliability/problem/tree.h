/* Fault trees of AND and OR gates. */
#ifndef BW_TREE_H
#define BW_TREE_H

#include "reliability/problem/problem.h"

/* Each mode that a tree names more than once doubles the work of its exact probability. */
enum { BW_MOST_REPEATED_MODES = 12 };

typedef struct {
    double lower, upper;
} bw_bounds;

/* The tree's own g from those of the modes; NaN only if an undefined one could decide it. */
double bw_tree_margin(const bw_gate *gate, const double *margins);
/* Adds to `counts` how often each mode is named. */
void bw_count_leaves(const bw_gate *gate, size_t *counts);
/* The probability where the modes are independent, right also if one is named several times. */
double bw_tree_probability(const bw_gate *gate, const double *pf, size_t modes);
/* Burcharth (1992), equations 60 to 63, which hold unless modes are negatively correlated. */
bw_bounds bw_simple_bounds(const bw_gate *gate, const double *pf);
/* Fréchet's, which hold for any dependence. */
bw_bounds bw_frechet_bounds(const bw_gate *gate, const double *pf);
/* Ditlevsen (1979), for the union of events. `both` is the matrix of their probabilities in pairs,
 * of which the lower triangle is read. They are tightest with the likeliest event first. */
bw_bounds bw_ditlevsen_bounds(const double *both, size_t count);

#endif
