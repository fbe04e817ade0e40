/* The first-order mean-value approach: Burcharth (1992), equations 22 to 24. */
#include "reliability/analysis/steps.h"
#include "reliability/methods/design_point.h"

/* g with every variable at its mean, but one, which is moved by `shift` deviations. */
static double margin_near_means(bw_engine *engine, size_t moved, double shift) {
    const bw_problem *problem = engine->problem;
    const bw_calculator *calculator = &engine->probes->calculator;
    for (size_t i = 0; i < problem->count; i++) {
        const bw_basic *variable = &problem->variables[i];
        double mean = variable->mean, sd = variable->sd;
        bw_distribution d;
        if (variable->dependent && bw_distribution_of(variable, calculator, &d))
            bw_basic_moments(variable, &d, &mean, &sd);
        calculator->x[problem->first_variable + i] = i == moved ? mean + shift * sd : mean;
    }
    return bw_mode_margin(problem, &problem->modes[problem->is_system ? engine->event.mode : 0],
                          calculator);
}

double bw_mean_value_index(bw_engine *engine) {
    const double step = 1e-3;
    const bw_problem *problem = engine->problem;
    double slopes[BW_MOST_DIMENSIONS];
    for (size_t i = 0; i < problem->count; i++)
        slopes[i] =
            (margin_near_means(engine, i, step) - margin_near_means(engine, i, -step)) / (2 * step);
    double variance = bw_dot(slopes, slopes, problem->count);
    for (size_t i = 0; i < problem->correlation_count; i++) {
        const bw_correlation *pair = &problem->correlations[i];
        variance += 2 * pair->coefficient * slopes[pair->first] * slopes[pair->second];
    }
    const double beta = margin_near_means(engine, problem->count, 0) / sqrt(variance);
    bw_reset_probes(engine);
    return fabs(beta) < BW_FARTHEST ? beta : NAN; /* not with a gradient of zero */
}
