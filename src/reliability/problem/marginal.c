/* One basic variable as a function of a standard normal one. */
#include <gsl/gsl_math.h>

#include "reliability/problem/problem.h"

static bool from_native(const bw_basic *variable, const bw_calculator *calculator,
                        bw_distribution *d) {
    const bw_keys keys = d->family->parameters;
    for (size_t i = 0; i < keys.count; i++) {
        const double value = bw_term_value(calculator, &variable->parameter[i]);
        bw_range range = keys.keys[i].range;
        if (range.min > 0) /* such a floor catches slips of the pen, and a drawn value is none */
            range = (bw_range)BW_ABOVE(0, range.max);
        if (!isfinite(value) || !bw_in_range(range, value))
            return false;
        *(double *)((char *)d + keys.keys[i].offset) = value;
    }
    return !d->family->from_native || d->family->from_native(d);
}

bool bw_distribution_of(const bw_basic *variable, const bw_calculator *calculator,
                        bw_distribution *d) {
    *d = (bw_distribution){.family = variable->family};
    if (variable->form == BW_NATIVE)
        return from_native(variable, calculator, d) && isfinite(d->scale);
    const double mean = bw_term_value(calculator, &variable->parameter[0]);
    const double spread = bw_term_value(calculator, &variable->parameter[1]);
    const double sd = variable->form == BW_MEAN_AND_COV ? spread * fabs(mean) : spread;
    if (!isfinite(mean) || !isfinite(sd) || sd < 0)
        return false;
    if (sd > 0)
        return d->family->from_moments(d, mean, sd) && isfinite(d->location + d->scale + d->shape);
    *d = (bw_distribution){.location = mean};
    return true;
}

/* The largest of n has the distribution F^n: Burcharth (1992), equation 54. */
double bw_basic_at(const bw_basic *variable, const bw_distribution *d, double z) {
    if (!d->family)
        return d->location;
    if (variable->positive) {
        const bw_variable truncated = bw_random(*d, true);
        return bw_variable_at(&truncated, z);
    }
    if (d->family == &bw_normal)
        return d->location + d->scale * z;
    if (d->family == &bw_lognormal)
        return d->location + d->scale * exp(d->shape * z);
    bw_tails p = bw_normal.tails(z, 0);
    if (variable->draws != 1)
        p = bw_mirrored(bw_tails_of_hazard(bw_hazard(bw_mirrored(p)) / variable->draws));
    return bw_quantile(d, p);
}

/* A moment whose integrand has not died out at the last node is taken not to exist. */
void bw_basic_moments(const bw_basic *variable, const bw_distribution *d, double *mean,
                      double *sd) {
    const double negligible = 1e-6;
    const double median = bw_basic_at(variable, d, 0);
    *mean = median;
    *sd = d->scale;
    if (!d->family || (d->family == &bw_normal && !variable->positive))
        return;
    double first = 0, second = 0, size = 0, last_first = 0, last_second = 0;
    for (int i = 0; i < BW_NORMAL_NODES; i++) {
        const double offset = (bw_basic_at(variable, d, bw_normal_node(i)) - median) / d->scale;
        last_first = bw_normal_weight(i) * offset;
        last_second = last_first * offset;
        first += last_first;
        second += last_second;
        size += fabs(last_first);
    }
    const bool has_mean = isfinite(size) && last_first <= negligible * size;
    const bool has_sd = isfinite(second) && last_second <= negligible * second;
    *mean = has_mean ? median + d->scale * first : NAN;
    *sd = has_sd ? d->scale * sqrt(second - gsl_pow_2(first)) : NAN;
}

bw_unsettled bw_settle(bw_problem *problem, const bw_calculator *calculator) {
    for (size_t slot = 0; slot < problem->first_variable; slot++)
        calculator->x[slot] = problem->given[slot];
    for (size_t i = 0; i < problem->count; i++) {
        bw_basic *variable = &problem->variables[i];
        bw_distribution *d = &variable->distribution;
        if (!bw_distribution_of(variable, calculator, d))
            return (bw_unsettled){BW_NO_DISTRIBUTION, i};
        bw_basic_moments(variable, d, &variable->mean, &variable->sd);
        calculator->x[problem->first_variable + i] =
            isnan(variable->mean) ? bw_basic_at(variable, d, 0) : variable->mean;
    }
    return bw_settle_correlation(problem);
}
