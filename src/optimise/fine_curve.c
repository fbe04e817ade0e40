#include "optimise/fine_curve.h"

#include <gsl/gsl_sort_double.h>

#define INSIDE_EDGE                                                                                \
    1e-9 /* of the way between two designs, so that rounding leaves the edge safe                  \
          */

static double span_of(const bw_design *low) {
    return log(low[1].choice.measure / low->choice.measure);
}

/* The share of the way to the next design from which the limits are met. An optimum on a limit was
 * sampled, and lighter ones were seen to miss it, so that is the edge itself. */
static double safe_from(const bw_outcome *outcome, const bw_design *low) {
    const bw_design *high = low + 1;
    if (!bw_is_feasible(high) || (!bw_is_feasible(low) && outcome->limited &&
                                  bw_same_choice(&high->choice, &outcome->optimum.choice)))
        return 1;
    return bw_is_feasible(low) ? 0 : low->violation / (low->violation - high->violation);
}

bw_list bw_fine_measures(const bw_outcome *outcome, double step, bw_arena *arena) {
    const bw_designs *grid = &outcome->grid;
    const bw_design *last = &grid->items[grid->count - 1];
    const double first = floor(log(grid->items->choice.measure) / step) + 1;
    const size_t rungs = (size_t)fmax(ceil(log(last->choice.measure) / step) - first, 0);
    double *measures = BW_NEW(arena, double, rungs + 3 * grid->count + 5);
    size_t count = 0;
    if (!measures)
        return (bw_list){0};
    for (; count < rungs; count++)
        measures[count] = exp((first + (double)count) * step);
    measures[count++] = grid->items->choice.measure;
    measures[count++] = last->choice.measure;
    measures[count++] = outcome->optimum.choice.measure;
    measures[count++] = outcome->lightest.measure;
    measures[count++] = outcome->heaviest.choice.measure;
    for (const bw_design *low = grid->items; low < last; low++) {
        const double edge = safe_from(outcome, low) + INSIDE_EDGE;
        if (span_of(low) < step) {
            measures[count++] = low->choice.measure;
            measures[count++] = low[1].choice.measure;
        }
        if (!bw_is_feasible(low) && bw_is_feasible(low + 1))
            measures[count++] =
                edge < 1 ? low->choice.measure * exp(edge * span_of(low)) : low[1].choice.measure;
    }
    gsl_sort(measures, 1, count);
    size_t distinct = 1;
    for (size_t i = 1; i < count; i++)
        if (measures[i] > measures[distinct - 1])
            measures[distinct++] = measures[i];
    return (bw_list){measures, distinct};
}

/* Risks fall by a steady ratio from one design to the next, unless one of them has none. */
static double between(double low, double high, double share) {
    return low > 0 && high > 0 ? low * pow(high / low, share) : low + share * (high - low);
}

/* The sum follows `between`, and the years share it as they do on the straight line. */
static void stream_between(const double *low, const double *high, size_t years, double share,
                           double *stream) {
    double sums[2] = {0, 0};
    for (size_t year = 0; year < years; year++) {
        sums[0] += low[year];
        sums[1] += high[year];
    }
    const double straight = sums[0] + share * (sums[1] - sums[0]);
    const double scale = straight > 0 ? between(sums[0], sums[1], share) / straight : 0;
    for (size_t year = 0; year < years; year++)
        stream[year] = scale * (low[year] + share * (high[year] - low[year]));
}

bw_design bw_fine_design(const bw_outcome *outcome, double measure, size_t charges,
                         double *streams) {
    const bw_design *low = outcome->grid.items;
    const bw_design *last = low + outcome->grid.count - 1;
    while (low < last && low[1].choice.measure <= measure)
        low++;
    if (low == last || measure <= low->choice.measure)
        return *low;
    const bw_design *high = low + 1;
    const double share = log(measure / low->choice.measure) / span_of(low);
    const size_t years = outcome->layout.years;
    bw_design design = {.choice = bw_sized(&outcome->c, measure), .streams = streams};
    design.choice.return_period =
        between(low->choice.return_period, high->choice.return_period, share);
    design.choice.capped = low->choice.capped;
    design.lifetime_failure = (bw_estimate){
        .value = between(low->lifetime_failure.value, high->lifetime_failure.value, share),
        .is_bound = low->lifetime_failure.is_bound || high->lifetime_failure.is_bound};
    design.violation = share >= safe_from(outcome, low) ? 0 : INFINITY;
    for (int state = 0; state < BW_STATES; state++)
        design.repairs[state] = between(low->repairs[state], high->repairs[state], share);
    for (size_t i = 0; i < charges; i++)
        stream_between(low->streams + i * years, high->streams + i * years, years, share,
                       streams + i * years);
    return design;
}
