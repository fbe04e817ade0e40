#include "optimise/locate.h"

#include "optimise/minimise.h"

/* Half the width in ln(mass) over which noise in the slope is measured. It is less than the reach
 * of the smoothing, so the error of the optimum is overstated rather than understated. */
#define SLOPE_REACH 0.1
#define ON_NODE 1e-5 /* in ln(mass) */

static const bw_design *nearest_node(const bw_designs *nodes, double x) {
    const bw_design *nearest = nodes->items;
    for (size_t i = 1; i < nodes->count; i++)
        if (fabs(log(nodes->items[i].choice.mass) - x) < fabs(log(nearest->choice.mass) - x))
            nearest = &nodes->items[i];
    return nearest;
}

/* A node that is as good as at `x` stands for it, so that a bound is reported exactly. */
static bw_choice choice_at(const bw_case *c, const bw_designs *nodes, double x) {
    const bw_design *node = nearest_node(nodes, x);
    return fabs(log(node->choice.mass) - x) < ON_NODE ? node->choice
                                                      : bw_choose(c, BWOPT_MASS, exp(x));
}

/* Whether a design misses a safety limit by no more than the sample's noise. */
static bool might_be_feasible(const bw_design *design) {
    return !bw_is_feasible(design) &&
           (design->lifetime_failure.is_bound || design->violation < 3 * design->violation_error);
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
                              .nearest = best};
    for (size_t i = 0; i < nodes->count; i++) {
        const bw_design *node = &nodes->items[i];
        location->doubtful |= bw_total(node) < bw_total(best) && might_be_feasible(node);
        if (!bw_is_feasible(node) || bw_total(node) > BW_NEAR_OPTIMAL * bw_total(best))
            continue;
        if (node->choice.mass < location->lightest.mass)
            location->lightest = node->choice;
        if (node->choice.mass > location->heaviest.mass)
            location->heaviest = node->choice;
    }
}

/* Half the way that the minimum moves between a tilt of one standard error up and one down. */
static bwopt_status error_of_minimum(const bw_assessor *assessor, const bw_designs *nodes,
                                     bw_problem problem, double x, double *error) {
    const bw_choice *low = &nearest_node(nodes, x - SLOPE_REACH)->choice;
    const bw_choice *high = &nearest_node(nodes, x + SLOPE_REACH)->choice;
    const double noise = bw_difference_error(assessor, low, high) / log(high->mass / low->mass);
    double moved[2] = {x, x};
    for (int side = 0; side < 2 && noise > 0; side++) {
        problem.tilt = side ? -noise : noise;
        BW_TRY(bw_minimise(&problem, &moved[side]));
    }
    *error = fabs(moved[1] - moved[0]) / 2;
    return BWOPT_OK;
}

/* The error of the failure probability, over its rate of change with mass. */
static double error_of_limit(const bw_fit *fit, const bw_design *nearest, double x) {
    const double low = fmax(x - SLOPE_REACH, fit->x[0]);
    const double fall = bw_fitted_violation(fit, low) - bw_fitted_violation(fit, x);
    const double error = nearest->violation_error * (x - low) / fabs(fall);
    return isnan(error) ? 0 : fmin(error, 1);
}

static bwopt_status locate_on(const bw_fit *fit, const bw_assessor *assessor,
                              const bw_designs *nodes, bw_location *location) {
    const bw_case *c = assessor->c;
    bw_problem problem = {.fit = fit};
    double x = 0;
    BW_TRY(bw_minimise(&problem, &x));
    *location = (bw_location){.feasible = true, .economic = choice_at(c, nodes, x)};
    problem.constrained = bw_has_safety_limit(c);
    location->limited = problem.constrained && bw_fitted_violation(fit, x) > 0;
    if (location->limited)
        BW_TRY(bw_minimise(&problem, &x));
    double ends[2];
    bw_flat_stretch(&problem, x, ends);
    location->optimum = choice_at(c, nodes, x);
    location->total = bw_fitted_total(fit, x);
    location->lightest = choice_at(c, nodes, ends[0]);
    location->heaviest = choice_at(c, nodes, ends[1]);
    location->nearest = nearest_node(nodes, x);
    if (!location->limited)
        return error_of_minimum(assessor, nodes, problem, x, &location->mass_error);
    location->mass_error = error_of_limit(fit, location->nearest, x);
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
    if (bw_has_options(assessor->c) || nodes->count < 3) {
        locate_among(nodes, location);
        return BWOPT_OK;
    }
    bw_fit fit;
    bwopt_status status = bw_fit_init(&fit, assessor->c, nodes);
    if (status == BWOPT_OK)
        status = locate_on(&fit, assessor, nodes, location);
    bw_fit_free(&fit);
    return status;
}
