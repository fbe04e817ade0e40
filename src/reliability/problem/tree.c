#include "reliability/problem/tree.h"

#include <string.h>

double bw_tree_margin(const bw_gate *gate, const double *margins) {
    if (gate->kind == BW_LEAF)
        return margins[gate->mode];
    const bool any = gate->kind == BW_OR;
    double margin = any ? INFINITY : -INFINITY;
    bool undefined = false;
    for (size_t i = 0; i < gate->count; i++) {
        const double g = bw_tree_margin(&gate->inputs[i], margins);
        undefined |= isnan(g);
        margin = (any ? g < margin : g > margin) ? g : margin;
    }
    return undefined && any == (margin > 0) ? NAN : margin;
}

void bw_count_leaves(const bw_gate *gate, size_t *counts) {
    if (gate->kind == BW_LEAF)
        counts[gate->mode]++;
    for (size_t i = 0; i < gate->count; i++)
        bw_count_leaves(&gate->inputs[i], counts);
}

typedef double rule(double a, double b);

static double either(double a, double b) {
    return a + b * (1 - a);
}

static double product(double a, double b) {
    return a * b;
}

static double capped_sum(double a, double b) {
    return fmin(a + b, 1);
}

static double least_overlap(double a, double b) {
    return fmax(a + (b - 1), 0);
}

static double fold(const bw_gate *gate, const double *pf, rule *at_or, rule *at_and) {
    if (gate->kind == BW_LEAF)
        return pf[gate->mode];
    double p = fold(&gate->inputs[0], pf, at_or, at_and);
    for (size_t i = 1; i < gate->count; i++)
        p = (gate->kind == BW_OR ? at_or : at_and)(p, fold(&gate->inputs[i], pf, at_or, at_and));
    return p;
}

/* Once each repeated mode is set to fail or to hold, the inputs of every gate are independent. */
static double conditioned(const bw_gate *gate, double *pf, const size_t *counts, size_t modes) {
    while (modes > 0 && counts[modes - 1] < 2)
        modes--;
    if (modes == 0)
        return fold(gate, pf, either, product);
    const double p = pf[--modes];
    pf[modes] = 1;
    const double if_failed = conditioned(gate, pf, counts, modes);
    pf[modes] = 0;
    const double if_held = conditioned(gate, pf, counts, modes);
    pf[modes] = p;
    return p * if_failed + (1 - p) * if_held;
}

double bw_tree_probability(const bw_gate *gate, const double *pf, size_t modes) {
    size_t counts[BW_MOST_MODES] = {0};
    double copy[BW_MOST_MODES];
    memcpy(copy, pf, modes * sizeof *pf);
    bw_count_leaves(gate, counts);
    return conditioned(gate, copy, counts, modes);
}

bw_bounds bw_simple_bounds(const bw_gate *gate, const double *pf) {
    return (bw_bounds){fold(gate, pf, fmax, product), fold(gate, pf, either, fmin)};
}

bw_bounds bw_frechet_bounds(const bw_gate *gate, const double *pf) {
    return (bw_bounds){fold(gate, pf, fmax, least_overlap), fold(gate, pf, capped_sum, fmin)};
}

bw_bounds bw_ditlevsen_bounds(const double *both, size_t count) {
    bw_bounds bounds = {0, 0};
    for (size_t i = 0; i < count; i++) {
        double sum = 0, largest = 0;
        for (size_t j = 0; j < i; j++) {
            sum += both[i * count + j];
            largest = fmax(largest, both[i * count + j]);
        }
        bounds.lower += fmax(both[i * count + i] - sum, 0);
        bounds.upper += both[i * count + i] - largest;
    }
    bounds.upper = fmin(bounds.upper, 1);
    return bounds;
}
