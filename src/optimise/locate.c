/* The total cost and the safety margin are made smooth functions of x = ln(mass) through the
 * designs that were sampled, and NLopt's COBYLA finds the least total.
 *
 * Prices and the section have kinks, so they are kept out of what is smoothed. Construction is
 * priced exactly, and the cost of risk is a smooth multiple of a reference cost: what the cheapest
 * design's events would cost with the armour at x. */
#include "optimise/locate.h"

#include <gsl/gsl_cdf.h>
#include <gsl/gsl_interp.h>
#include <nlopt.h>

#include "numerics/gsl_wrappers.h"

typedef struct {
    const bw_case *c;
    size_t count;
    double *x, *log_risk, *violation;
    /* The reference cost's multiple of the construction cost, and of a repair of each state. */
    double per_construction, per_repair[BW_STATES];
    double rest;  /* of the reference cost, which no amount scales */
    double floor; /* added to the cost of risk, so that a zero has a logarithm */
    gsl_interp *risk_curve, *violation_curve;
    bw_arena arena;
} cost_curve;

typedef struct {
    const cost_curve *fit;
    bool constrained; /* by the safety limits; some sampled design must meet them */
    double tilt;      /* added to the total's slope, to see how far noise moves the minimum */
} curve_problem;

#define SMOOTHING_REACH 0.3 /* in ln(mass) */
#define MOST_SHIFT 3.0      /* standard errors: more would be a real feature, not noise */

static void smooth(const double *x, const double *raw, const double *error, size_t count,
                   double *smoothed) {
    for (size_t i = 0; i < count; i++) {
        const double shift = bw_local_cubic(x, raw, count, x[i], SMOOTHING_REACH) - raw[i];
        const double most = MOST_SHIFT * error[i];
        smoothed[i] = raw[i] + (isnan(shift + most) ? 0 : fmax(-most, fmin(shift, most)));
    }
}

/* Steffen's cubic never overshoots its points, so a jump in the risk makes no false minimum. */
static gsl_interp *curve_through(const double *x, const double *y, size_t count) {
    gsl_interp *curve = gsl_interp_alloc(gsl_interp_steffen, count);
    if (!curve || gsl_interp_init(curve, x, y, count) == 0)
        return curve;
    gsl_interp_free(curve);
    return NULL;
}

static double times(double cost, double amount) {
    return amount > 0 ? fmax(cost, 0) / amount : 0;
}

static double repair_of_all(const bw_amounts *amounts, int state) {
    double sum = 0;
    for (const bw_bill *bill = amounts->money; bill < amounts->money + amounts->reaches; bill++)
        for (size_t p = 0; p < (state == BW_ULS ? 1 : BW_PART_KINDS); p++)
            sum += state == BW_ULS ? bill->failure : bill->repair[p][state];
    return sum;
}

static double reference_cost(const cost_curve *fit, const bw_amounts *amounts) {
    double sum = fit->rest + fit->per_construction * bw_construction_of(amounts);
    for (int state = 0; state < BW_STATES; state++)
        sum += fit->per_repair[state] * repair_of_all(amounts, state);
    return sum;
}

static void choose_reference_cost(cost_curve *fit, const bw_design *cheapest) {
    const double *part = cheapest->cost.part;
    const bw_amounts amounts = bw_amounts_of(fit->c, &cheapest->choice);
    const double collapse = part[BW_ULS_COST] - part[BW_FAILURE_LOSS];
    const bool rebuilt = fit->c->economy.formulation == BW_REBUILD;
    const double repairs[] = {part[BW_SLS_COST] - part[BW_INSPECTION_COST], part[BW_RLS_COST],
                              rebuilt ? 0 : collapse};
    fit->floor = 1e-4 * part[BW_TOTAL] + 1e-100;
    fit->per_construction =
        times(part[BW_DECOMMISSION] + part[BW_CARBON_COST] + (rebuilt ? collapse : 0),
              bw_construction_of(&amounts));
    for (int state = 0; state < BW_STATES; state++)
        fit->per_repair[state] = times(repairs[state], repair_of_all(&amounts, state));
    fit->rest = part[BW_INSPECTION_COST] + part[BW_FAILURE_LOSS] + part[BW_DOWNTIME] + fit->floor;
}

/* For at least three designs in rising order of mass. Free the curve whatever the status. */
static bwopt_status curve_init(cost_curve *fit, const bw_case *c, const bw_designs *designs) {
    const size_t count = designs->count;
    *fit = (cost_curve){.c = c, .count = count};
    fit->x = BW_NEW(&fit->arena, double, count);
    fit->log_risk = BW_NEW(&fit->arena, double, count);
    fit->violation = BW_NEW(&fit->arena, double, count);
    double *raw = BW_NEW(&fit->arena, double, count);
    double *error = BW_NEW(&fit->arena, double, count);
    if (fit->arena.failed)
        return BWOPT_NO_MEMORY;
    choose_reference_cost(fit, bw_cheapest(designs, false));
    for (size_t i = 0; i < count; i++) {
        const bw_design *design = &designs->items[i];
        const double risk =
            fmax(bw_total(design) - design->cost.part[BW_CONSTRUCTION], 0) + fit->floor;
        fit->x[i] = log(design->choice.measure);
        fit->violation[i] = design->violation;
        const bw_amounts amounts = bw_amounts_of(c, &design->choice);
        raw[i] = log(risk / reference_cost(fit, &amounts));
        error[i] = design->total_error / risk;
    }
    smooth(fit->x, raw, error, count, fit->log_risk);
    fit->risk_curve = curve_through(fit->x, fit->log_risk, count);
    fit->violation_curve = curve_through(fit->x, fit->violation, count);
    return fit->risk_curve && fit->violation_curve ? BWOPT_OK : BWOPT_NO_MEMORY;
}

static void curve_free(cost_curve *fit) {
    gsl_interp_free(fit->risk_curve);
    gsl_interp_free(fit->violation_curve);
    bw_arena_free(&fit->arena);
}

static double within(const cost_curve *fit, double x) {
    return fmax(fit->x[0], fmin(x, fit->x[fit->count - 1]));
}

static double fitted_total(const cost_curve *fit, double x) {
    const bw_choice choice = bw_sized(fit->c, exp(x));
    const double risk =
        gsl_interp_eval(fit->risk_curve, fit->x, fit->log_risk, within(fit, x), NULL);
    const bw_amounts amounts = bw_amounts_of(fit->c, &choice);
    return bw_construction_of(&amounts) + exp(risk) * reference_cost(fit, &amounts) - fit->floor;
}

static double fitted_violation(const cost_curve *fit, double x) {
    return gsl_interp_eval(fit->violation_curve, fit->x, fit->violation, within(fit, x), NULL);
}

/* ---- Its least total ---- */

#define X_TOLERANCE 1e-6

typedef struct {
    const curve_problem *problem;
    double scale; /* brings the objective near 1 */
} scaled_problem;

/* NLopt counts an exhausted budget as a success, which it is not. */
static bwopt_status nlopt_status(nlopt_result result) {
    switch (result) {
    case NLOPT_SUCCESS:
    case NLOPT_FTOL_REACHED:
    case NLOPT_XTOL_REACHED:
    case NLOPT_ROUNDOFF_LIMITED:
        return BWOPT_OK;
    case NLOPT_OUT_OF_MEMORY:
        return BWOPT_NO_MEMORY;
    default:
        return BWOPT_NO_ANSWER;
    }
}

static double tilted_total(const curve_problem *problem, double x) {
    return fitted_total(problem->fit, x) + problem->tilt * (x - problem->fit->x[0]);
}

// NOLINTBEGIN(readability-non-const-parameter): NLopt fixes these signatures
static double objective(unsigned n, const double *x, double *gradient, void *data) {
    (void)n, (void)gradient;
    const scaled_problem *scaled = data;
    return tilted_total(scaled->problem, *x) / scaled->scale;
}

static double constraint(unsigned n, const double *x, double *gradient, void *data) {
    (void)n, (void)gradient;
    return fitted_violation(((const scaled_problem *)data)->problem->fit, *x);
}
// NOLINTEND(readability-non-const-parameter)

/* The total at a sampled design; infinite for one that is ruled out or does not exist. */
static double total_at(const curve_problem *problem, size_t i) {
    const cost_curve *fit = problem->fit;
    if (i >= fit->count || (problem->constrained && fit->violation[i] > 0))
        return INFINITY;
    return tilted_total(problem, fit->x[i]);
}

/* Searches between the neighbours of a sampled design that is cheaper than both. */
static bwopt_status polish(const curve_problem *problem, size_t i, double *x) {
    const cost_curve *fit = problem->fit;
    const double low = fit->x[i ? i - 1 : 0];
    const double high = fit->x[i + 1 < fit->count ? i + 1 : i];
    scaled_problem scaled = {problem, fabs(total_at(problem, i)) + fit->floor};
    nlopt_opt search = nlopt_create(NLOPT_LN_COBYLA, 1);
    if (!search)
        return BWOPT_NO_MEMORY;
    nlopt_set_lower_bounds1(search, low);
    nlopt_set_upper_bounds1(search, high);
    nlopt_set_initial_step1(search, (high - low) / 4);
    nlopt_set_xtol_abs1(search, X_TOLERANCE);
    nlopt_set_maxeval(search, fit->c->design.max_evaluations);
    nlopt_set_min_objective(search, objective, &scaled);
    nlopt_result result = NLOPT_SUCCESS;
    if (problem->constrained)
        result = nlopt_add_inequality_constraint(search, constraint, &scaled, 1e-5);
    double least = 0;
    *x = fit->x[i];
    if (result == NLOPT_SUCCESS)
        result = nlopt_optimize(search, x, &least);
    nlopt_destroy(search);
    return nlopt_status(result);
}

static bwopt_status minimise(const curve_problem *problem, double *x) {
    double least = INFINITY;
    for (size_t i = 0; i < problem->fit->count; i++) {
        const double total = total_at(problem, i);
        if (!(total < total_at(problem, i - 1) && total <= total_at(problem, i + 1)))
            continue;
        double found = 0;
        BW_TRY(polish(problem, i, &found));
        if (tilted_total(problem, found) < least) {
            least = tilted_total(problem, found);
            *x = found;
        }
    }
    return isfinite(least) ? BWOPT_OK : BWOPT_NO_ANSWER;
}

/* Positive outside the flat stretch. */
static double outside(double x, void *data) {
    const scaled_problem *scaled = data;
    const cost_curve *fit = scaled->problem->fit;
    const double dearer = fitted_total(fit, x) - scaled->scale * BW_NEAR_OPTIMAL;
    return scaled->problem->constrained ? fmax(dearer, fitted_violation(fit, x) * scaled->scale)
                                        : dearer;
}

static double end_of_stretch(scaled_problem *scaled, double from, bool upward) {
    const cost_curve *fit = scaled->problem->fit;
    double inside = from;
    for (size_t step = 0; step < fit->count; step++) {
        const double next = fit->x[upward ? step : fit->count - 1 - step];
        if (upward ? next <= from : next >= from)
            continue;
        if (outside(next, scaled) > 0) {
            double end = inside;
            return bw_find_root(outside, scaled, fmin(inside, next), fmax(inside, next), &end)
                       ? end
                       : inside;
        }
        inside = next;
    }
    return inside;
}

static void flat_stretch(const curve_problem *problem, double x, double ends[2]) {
    scaled_problem scaled = {problem, fitted_total(problem->fit, x)};
    ends[0] = end_of_stretch(&scaled, x, false);
    ends[1] = end_of_stretch(&scaled, x, true);
}

/* ---- The optimum, and its error ---- */

/* Half the width in ln(mass) over which noise in the slope is measured. It is less than the reach
 * of the smoothing, so the error of the optimum is overstated rather than understated. */
#define SLOPE_REACH 0.1
#define ON_NODE 1e-5 /* in ln(mass) */

static const bw_design *nearest_node(const bw_designs *nodes, double x) {
    const bw_design *nearest = nodes->items;
    for (size_t i = 1; i < nodes->count; i++)
        if (fabs(log(nodes->items[i].choice.measure) - x) < fabs(log(nearest->choice.measure) - x))
            nearest = &nodes->items[i];
    return nearest;
}

/* A node that is as good as at `x` stands for it, so that a bound is reported exactly. */
static bw_choice choice_at(const bw_case *c, const bw_designs *nodes, double x) {
    const bw_design *node = nearest_node(nodes, x);
    return fabs(log(node->choice.measure) - x) < ON_NODE ? node->choice
                                                         : bw_choose(c, BWOPT_MASS, exp(x));
}

/* Whether a design misses a safety limit by no more than the sample's noise. */
static bool might_be_feasible(const bw_design *design) {
    return !bw_is_feasible(design) &&
           (design->lifetime_failure.is_bound || design->violation < 3 * design->violation_error);
}

/* The chance that another sample puts a design on the other side of its limit. The error is normal
 * in the probability, whose upper limit lies some errors above it, and not in its logarithm. */
static double chance_of_crossing(const bw_design *design) {
    return design->violation_error > 0
               ? gsl_cdf_ugaussian_Q(fabs(expm1(-design->violation)) *
                                     (1 / design->violation_error + BW_ONE_SIDED_95))
               : 0;
}

/* Another sample might find a cheaper one of the listed designs safe, or this one not. */
static double error_among(const bw_designs *nodes, const bw_design *best) {
    double squares = 0;
    const bw_design *next = NULL;
    for (const bw_design *node = nodes->items; node < nodes->items + nodes->count; node++) {
        const double gap = bw_total(node) - bw_total(best);
        if (gap < 0)
            squares += gap * gap * chance_of_crossing(node);
        if (gap > 0 && node->violation < best->violation &&
            (!next || bw_total(node) < bw_total(next)))
            next = node;
    }
    if (next)
        squares += pow(bw_total(next) - bw_total(best), 2) * chance_of_crossing(best);
    return sqrt(squares);
}

static void locate_among(const bw_designs *nodes, bw_location *location) {
    const bw_design *best = bw_cheapest(nodes, true);
    const bw_design *economic = bw_cheapest(nodes, false);
    *location = (bw_location){.feasible = true,
                              .optimum = best->choice,
                              .economic = economic->choice,
                              .limited = best != economic,
                              .total = bw_total(best),
                              .lightest = best->choice,
                              .heaviest = best->choice,
                              .nearest = best,
                              .choice_error = error_among(nodes, best)};
    for (size_t i = 0; i < nodes->count; i++) {
        const bw_design *node = &nodes->items[i];
        location->doubtful |= bw_total(node) < bw_total(best) && might_be_feasible(node);
        if (!bw_is_feasible(node) || bw_total(node) > BW_NEAR_OPTIMAL * bw_total(best))
            continue;
        if (node->choice.measure < location->lightest.measure)
            location->lightest = node->choice;
        if (node->choice.measure > location->heaviest.measure)
            location->heaviest = node->choice;
    }
}

/* Half the way that the minimum moves between a tilt of one standard error up and one down. */
static bwopt_status error_of_minimum(const bw_assessor *assessor, const bw_designs *nodes,
                                     curve_problem problem, double x, double *error) {
    const bw_choice *low = &nearest_node(nodes, x - SLOPE_REACH)->choice;
    const bw_choice *high = &nearest_node(nodes, x + SLOPE_REACH)->choice;
    const double noise =
        bw_difference_error(assessor, low, high) / log(high->measure / low->measure);
    double moved[2] = {x, x};
    for (int side = 0; side < 2 && noise > 0; side++) {
        problem.tilt = side ? -noise : noise;
        BW_TRY(minimise(&problem, &moved[side]));
    }
    *error = fabs(moved[1] - moved[0]) / 2;
    return BWOPT_OK;
}

/* On a safety limit: the error of the failure probability over its rate of change with mass, and
 * the Lagrange multiplier. */
static void add_limit_figures(const cost_curve *fit, double x, bw_location *location) {
    /* The rate is taken over a stretch in which the probability changes by far more than its error.
     */
    const double noise = location->nearest->violation_error;
    double fall = NAN;
    for (double reach = SLOPE_REACH; reach < 1 && !(fall * reach > 2 * 4 * noise); reach *= 2) {
        const double from = within(fit, x - reach);
        fall = fabs(fitted_violation(fit, from) - fitted_violation(fit, x)) / (x - from);
    }
    const double low = within(fit, x - SLOPE_REACH);
    const double high = within(fit, x + SLOPE_REACH);
    const double error = noise / fall;
    const double rise = fmax((fitted_total(fit, high) - fitted_total(fit, low)) / (high - low), 0);
    location->mass_error = isnan(error) ? 0 : fmin(error, 1);
    location->choice_error = rise * location->mass_error;
    location->limit_price = isfinite(rise / fall) ? rise / fall : 0;
}

static bwopt_status locate_on(const cost_curve *fit, const bw_assessor *assessor,
                              const bw_designs *nodes, bw_location *location) {
    const bw_case *c = assessor->c;
    curve_problem problem = {.fit = fit};
    double x = 0;
    BW_TRY(minimise(&problem, &x));
    *location = (bw_location){.feasible = true, .economic = choice_at(c, nodes, x)};
    problem.constrained = bw_has_safety_limit(c);
    location->limited = problem.constrained && fitted_violation(fit, x) > 0;
    if (location->limited)
        BW_TRY(minimise(&problem, &x));
    double ends[2];
    flat_stretch(&problem, x, ends);
    location->optimum = choice_at(c, nodes, x);
    location->total = fitted_total(fit, x);
    location->lightest = choice_at(c, nodes, ends[0]);
    location->heaviest = choice_at(c, nodes, ends[1]);
    location->nearest = nearest_node(nodes, x);
    if (!location->limited)
        return error_of_minimum(assessor, nodes, problem, x, &location->mass_error);
    add_limit_figures(fit, x, location);
    return BWOPT_OK;
}

bwopt_status bw_locate(const bw_assessor *assessor, const bw_designs *nodes,
                       bw_location *location) {
    for (size_t i = 0; i < nodes->count; i++)
        if (!isfinite(bw_total(&nodes->items[i])))
            return BWOPT_NO_ANSWER;
    if (!bw_cheapest(nodes, true)) {
        const bw_design *safest = bw_safest(nodes);
        *location = (bw_location){.doubtful = might_be_feasible(safest),
                                  .optimum = safest->choice,
                                  .total = bw_total(safest),
                                  .nearest = safest};
        return BWOPT_OK;
    }
    if (bw_is_discrete(assessor->c) || nodes->count < 3) {
        locate_among(nodes, location);
        return BWOPT_OK;
    }
    cost_curve fit;
    bwopt_status status = curve_init(&fit, assessor->c, nodes);
    if (status == BWOPT_OK)
        status = locate_on(&fit, assessor, nodes, location);
    curve_free(&fit);
    return status;
}
