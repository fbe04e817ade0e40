/* The probabilistic model: each basic variable as a function of a standard normal one, Nataf's
 * correlation between them, the limit state of a mode, and the fault tree with its bounds. */
#include "reliability/problem.h"

#include <string.h>

#include <gsl/gsl_errno.h>
#include <gsl/gsl_linalg.h>
#include <gsl/gsl_math.h>
#include <gsl/gsl_poly.h>

#include "numerics/gsl_wrappers.h"

/* The trapezoidal rule over a standard normal variable, which converges geometrically. */
enum { NORMAL_NODES = 129 };

static double normal_node(int index) {
    return 0.25 * index - 16;
}

static double normal_weight(int index) {
    return 0.25 * exp(-0.5 * normal_node(index) * normal_node(index)) / sqrt(2 * M_PI);
}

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
    if (variable->fit) {
        double x[BW_PEAK_INPUTS];
        for (size_t i = 0; i < BW_COUNT(variable->parameter); i++)
            x[BW_PEAK_LOCATION + i] = bw_term_value(calculator, &variable->parameter[i]);
        *d = bw_peaks_of(variable->fit, x);
        return isfinite(d->location + d->scale + d->shape);
    }
    *d = (bw_distribution){.family = variable->family};
    if (variable->form == BW_NATIVE)
        return from_native(variable, calculator, d) && isfinite(d->scale);
    const double mean = bw_term_value(calculator, &variable->parameter[0]);
    const double dispersion = bw_term_value(calculator, &variable->parameter[1]);
    const double sd = variable->form == BW_MEAN_AND_COV ? dispersion * fabs(mean) : dispersion;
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
    for (int i = 0; i < NORMAL_NODES; i++) {
        const double offset = (bw_basic_at(variable, d, normal_node(i)) - median) / d->scale;
        last_first = normal_weight(i) * offset;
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

bw_joint_fault bw_update_joint(bw_problem *problem, const bw_calculator *calculator) {
    for (size_t slot = 0; slot < problem->first_variable; slot++)
        calculator->x[slot] = problem->fixed[slot];
    for (size_t i = 0; i < problem->count; i++) {
        bw_basic *variable = &problem->variables[i];
        bw_distribution *d = &variable->distribution;
        if (!bw_distribution_of(variable, calculator, d))
            return (bw_joint_fault){BW_NO_DISTRIBUTION, i};
        bw_basic_moments(variable, d, &variable->mean, &variable->sd);
        calculator->x[problem->first_variable + i] =
            isnan(variable->mean) ? bw_basic_at(variable, d, 0) : variable->mean;
    }
    return bw_update_nataf(problem);
}

/* Nataf's model: the variables are functions of jointly normal ones, whose correlation r is chosen
 * to give theirs (Liu and Der Kiureghian 1986). By Mehler's formula theirs is the sum of
 * a_k b_k r^k, where a and b are the two variables' coefficients in Hermite polynomials. */

enum { TERMS = 32 };

typedef struct {
    double coefficient[TERMS];
    bool known;
} expansion;

static void expand(const bw_basic *variable, expansion *e) {
    for (int i = 0; i < NORMAL_NODES && !e->known; i++) {
        const double z = normal_node(i);
        const double x = bw_basic_at(variable, &variable->distribution, z);
        const double weighted = normal_weight(i) * (x - variable->mean) / variable->sd;
        double before = 1, hermite = z; /* of unit norm */
        for (int k = 1; k < TERMS; k++) {
            e->coefficient[k] += weighted * hermite;
            const double next = (z * hermite - sqrt(k) * before) / sqrt(k + 1);
            before = hermite;
            hermite = next;
        }
    }
    e->known = true;
}

static double excess(double r, void *polynomial) {
    return gsl_poly_eval(polynomial, TERMS, r);
}

static bw_joint_fault fill_pair(bw_problem *problem, expansion *expansions, size_t index) {
    const bw_correlation *pair = &problem->correlations[index];
    const bw_basic *a = &problem->variables[pair->first], *b = &problem->variables[pair->second];
    if (isnan(a->sd) || isnan(b->sd))
        return (bw_joint_fault){BW_NO_VARIANCE, index};
    if (a->sd == 0 || b->sd == 0)
        return (bw_joint_fault){BW_NO_FAULT};
    expand(a, &expansions[pair->first]);
    expand(b, &expansions[pair->second]);
    double polynomial[TERMS] = {-pair->coefficient}, r = 0;
    for (int k = 1; k < TERMS; k++)
        polynomial[k] =
            expansions[pair->first].coefficient[k] * expansions[pair->second].coefficient[k];
    if (!bw_find_root(excess, polynomial, -1, 1, &r))
        return (bw_joint_fault){BW_OUT_OF_REACH, index,
                                excess(copysign(1, pair->coefficient), polynomial) +
                                    pair->coefficient};
    problem->cholesky[pair->first * problem->count + pair->second] = r;
    problem->cholesky[pair->second * problem->count + pair->first] = r;
    return (bw_joint_fault){BW_NO_FAULT};
}

bw_joint_fault bw_update_nataf(bw_problem *problem) {
    const double least_pivot = 1e-5; /* below it, rounding decides whether the matrix is definite */
    if (!problem->cholesky)
        return (bw_joint_fault){BW_NO_FAULT};
    expansion expansions[BW_MOST_VARIABLES] = {0};
    gsl_matrix_view view = gsl_matrix_view_array(problem->cholesky, problem->count, problem->count);
    gsl_matrix_set_identity(&view.matrix);
    for (size_t i = 0; i < problem->correlation_count; i++) {
        const bw_joint_fault fault = fill_pair(problem, expansions, i);
        if (fault.kind != BW_NO_FAULT)
            return fault;
    }
    bool definite = gsl_linalg_cholesky_decomp1(&view.matrix) == GSL_SUCCESS;
    for (size_t i = 0; i < problem->count; i++)
        definite = definite && gsl_matrix_get(&view.matrix, i, i) > least_pivot;
    return (bw_joint_fault){definite ? BW_NO_FAULT : BW_INDEFINITE};
}

bw_conditions bw_conditions_from(const bw_limit_state *mode, const bw_calculator *calculator,
                                 double *input) {
    for (size_t i = 0; i < BW_ARMOUR_INPUTS; i++)
        input[i] = bw_term_value(calculator, &mode->term[i]);
    return (bw_conditions){
        .steepness = input[BW_ARMOUR_STEEPNESS],
        .peak_steepness = input[BW_ARMOUR_PEAK_STEEPNESS],
        .waves = input[BW_ARMOUR_WAVES],
        .slope = input[BW_ARMOUR_SLOPE],
        .relative_depth = input[BW_ARMOUR_DEPTH] / input[BW_ARMOUR_HEIGHT],
        .bed_slope = input[BW_ARMOUR_BED_SLOPE],
        .parameter = {input[BW_ARMOUR_OWN], input[BW_ARMOUR_OWN + 1], input[BW_ARMOUR_OWN + 2]}};
}

/* Broken units add to the displaced ones. The margin is in metres of Hs like the others, and has
 * the sign of the damage to spare. */
static double margin_with_breakage(const bw_formula *formula, const bw_conditions *conditions,
                                   const double *input) {
    const double height = fmax(input[BW_ARMOUR_HEIGHT], 1e-6);
    const double size = fmax(input[BW_ARMOUR_SIZE], 1e-6);
    const double factor = fmax(input[BW_ARMOUR_FACTOR], 1e-6);
    const double base = bw_stability_number(formula, conditions, 0);
    const double gain = bw_stability_number(formula, conditions, 1) - base;
    const double excess =
        fmax(height / (factor * input[BW_ARMOUR_DENSITY] * size) - base, 0) / gain;
    const bw_breakage b = bw_breakage_of(formula, input[BW_ARMOUR_OWN]);
    const double mass = BW_WATER_DENSITY * (1 + input[BW_ARMOUR_DENSITY]) * pow(size, 3);
    const double share = bw_broken_share(b, mass, fmax(input[BW_ARMOUR_STRENGTH], 1e-6)) *
                         pow(height, b.c3) / factor;
    const double damage =
        pow(excess, formula->power) + share * bw_all_usual_units(formula, height, size);
    return height * (pow(input[BW_ARMOUR_DAMAGE] / damage, 1 / (b.c3 + 1)) - 1);
}

double bw_mode_margin(const bw_problem *problem, const bw_limit_state *mode,
                      const bw_calculator *calculator) {
    if (!isnan(mode->pf))
        return mode->term[0].value - calculator->x[problem->first_variable + mode->variable];
    if (!mode->formula)
        return bw_term_value(calculator, &mode->term[0]);
    /* The wave height that causes the damage, less the one that comes. */
    double input[BW_ARMOUR_INPUTS];
    const bw_conditions conditions = bw_conditions_from(mode, calculator, input);
    if (bw_mode_breaks(mode))
        return margin_with_breakage(mode->formula, &conditions, input);
    const double number = bw_stability_number(mode->formula, &conditions, input[BW_ARMOUR_DAMAGE]);
    return input[BW_ARMOUR_FACTOR] * number * input[BW_ARMOUR_DENSITY] * input[BW_ARMOUR_SIZE] -
           input[BW_ARMOUR_HEIGHT];
}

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

bw_interval bw_simple_bounds(const bw_gate *gate, const double *pf) {
    return (bw_interval){fold(gate, pf, fmax, product), fold(gate, pf, either, fmin)};
}

bw_interval bw_frechet_bounds(const bw_gate *gate, const double *pf) {
    return (bw_interval){fold(gate, pf, fmax, least_overlap), fold(gate, pf, capped_sum, fmin)};
}

bw_interval bw_ditlevsen_bounds(const double *both, size_t count) {
    bw_interval bounds = {0, 0};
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
