#include "optimise/accuracy.h"

#define BUDGET 1e11 /* ns of one thread, by the methods' rough estimates */
#define MOST_LIVES 0x1p24
#define MOST_GROWTH 8.0      /* in one step: an error from few lives is itself uncertain */
#define RAREST_RESOLVED 1e-7 /* events a year; rarer ones are reported with whatever error */
#define MARGIN 0.9 /* the optimum itself is sampled last, and must still meet the target */

double bw_total_shortfall(const bw_design *design) {
    return design->total_error > 0 ? design->total_error / bw_total(design) / BW_TOTAL_TARGET : 0;
}

double bw_event_shortfall(const bw_assessor *assessor, const bw_design *design) {
    const double rarest = RAREST_RESOLVED * assessor->c->economy.service_life;
    double shortfall = 0;
    for (int state = 0; assessor->sample->plan.method == &bw_integral && state < BW_STATES;
         state++) {
        const bw_estimate events = design->events[state];
        if (!events.is_bound && events.value + 2 * events.error > rarest)
            shortfall = fmax(shortfall, events.error / events.value / BW_EVENT_TARGET);
    }
    return shortfall;
}

/* Failures can be so rare that no number of lives would do, and a safety limit is met with a margin
 * for its error in any case. So a limit gets a looser target and a part of the budget. */
double bw_location_shortfall(const bw_plan *plan, size_t sizes, const bw_location *location) {
    const double spent = (double)location->nearest->lives * plan->method->effort(plan, sizes);
    const double most_for_limit = sqrt(BUDGET / 6 / spent);
    const double undecided = location->doubtful ? fmin(2, most_for_limit) : 0;
    if (!location->feasible)
        return undecided;
    const double mass = location->mass_error / BW_MASS_TARGET;
    const double total = bw_total_shortfall(location->nearest) / MARGIN;
    return fmax(fmax(total, location->limited ? fmin(mass / 2, most_for_limit) : mass), undecided);
}

size_t bw_first_lives(const bw_plan *plan) {
    const double unnoticed = 5e8; /* ns */
    const size_t usual_sizes = 64;
    size_t lives = plan->method->ample_lives;
    while (lives > plan->method->least_lives &&
           (double)lives * plan->method->effort(plan, usual_sizes) > unnoticed)
        lives /= 2;
    return lives;
}

size_t bw_more_lives(const bw_plan *plan, size_t sizes, size_t lives, double shortfall) {
    const double affordable = fmin(BUDGET / plan->method->effort(plan, sizes), MOST_LIVES);
    const double room = fmin(affordable / (double)lives, MOST_GROWTH);
    if (!(shortfall > 1) || room < 1.25)
        return lives;
    /* Quasi-random points converge faster than storms do, and best in powers of two. */
    if (plan->method == &bw_integral)
        return lives << (int)fmin(ceil(1.25 * log2(shortfall)), floor(log2(room)));
    const double growth = fmin(fmax(1.1 * shortfall * shortfall, 1.25), room);
    const size_t step = (size_t)BW_REPLICATES * 32;
    return (size_t)ceil((double)lives * growth / (double)step) * step;
}
