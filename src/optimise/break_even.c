#include "optimise/break_even.h"

#include <gsl/gsl_cblas.h>

#include "numerics/gsl_wrappers.h"

#define DEAREST 4.0              /* times the present price */
#define INTERPOLATION_ERROR 2e-4 /* of a total that lies between two designs of a grid */

/* ---- One alternative on other terms ---- */

typedef struct {
    double price_factor, rate;
} terms;

typedef struct {
    double total, error;
    bool at_end; /* of the curve */
} repriced;

static bw_item main_item(const bw_case *c, size_t r) {
    const bw_breakwater *b = &c->model.breakwater;
    return bw_item_of(&b->parts[b->reaches[r].first_part]);
}

double bw_main_price(const bw_case *c) {
    const bw_item item = main_item(c, 0);
    const double price = c->costs.prices->unit_price[item];
    bool same = !bw_has_options(c);
    for (size_t r = 0; r < c->model.breakwater.reach_count; r++)
        same &= main_item(c, r) == item && !c->costs.prices[r].price_by_mass[item].count &&
                c->costs.prices[r].unit_price[item] == price;
    return same ? price : NAN;
}

static bw_cost cost_of(const bw_outcome *outcome, const bw_design *design, double price_factor,
                       const bw_discounting *discounting) {
    bw_case c = outcome->c;
    const bw_breakwater *b = &c.model.breakwater;
    bw_prices prices[BW_MOST_REACHES];
    double sizes[BW_MOST_PARTS];
    bw_sizes_of(&c, &design->choice, sizes);
    for (size_t r = 0; r < b->reach_count; r++) {
        const bw_profile profile = bw_profile_in(b, &b->reaches[r], sizes);
        const bw_item item = main_item(&c, r);
        prices[r] = c.costs.prices[r];
        prices[r].unit_price[item] = price_factor * bw_unit_price(&prices[r], item, &profile);
        prices[r].price_by_mass[item].count = 0;
    }
    c.costs.prices = prices;
    const bw_amounts amounts = bw_amounts_of(&c, &design->choice);
    const bw_charges charges =
        bw_charges_of(&c.costs, &c.economy, &c.model, outcome->layout, &amounts);
    bw_cost cost = {0};
    for (size_t i = 0; i < charges.count; i++) {
        const bw_charge *charge = &charges.item[i];
        const double *stream = design->streams + i * outcome->layout.years;
        const double worth = charge->stream == BW_AT_START
                                 ? 1
                                 : cblas_ddot(discounting->years, stream, 1, discounting->year, 1);
        cost.part[charge->part] += charge->amount * worth;
        cost.part[BW_TOTAL] += charge->amount * worth;
    }
    return cost;
}

/* Between two neighbours each kind of cost is taken to change by a steady ratio, as risks do. */
static double total_between(const bw_cost *low, const bw_cost *high, double share) {
    double total = 0;
    for (int kind = 0; kind < BW_TOTAL; kind++) {
        const double from = low->part[kind];
        const double to = high->part[kind];
        total += from > 0 && to > 0 ? from * pow(to / from, share) : from + share * (to - from);
    }
    return total;
}

/* The least such total that meets the safety limits, between `design` and the next. */
static double least_between(const bw_design *design, const bw_cost *low, const bw_cost *high) {
    enum { PIECES = 16 };
    if (!bw_is_feasible(design) && !bw_is_feasible(design + 1))
        return INFINITY;
    const double limit = design->violation / (design->violation - design[1].violation);
    const double from = bw_is_feasible(design) ? 0 : limit;
    const double to = bw_is_feasible(design + 1) ? 1 : limit;
    double least = INFINITY;
    for (int i = 0; i <= PIECES; i++)
        least = fmin(least, total_between(low, high, from + (to - from) * i / PIECES));
    return least;
}

/* The sampling error lies in what is paid after construction, and grows with that. */
static double error_of(const bw_design *design, const bw_cost *cost) {
    const double risk = bw_total(design) - design->cost.part[BW_CONSTRUCTION];
    const double new_risk = cost->part[BW_TOTAL] - cost->part[BW_CONSTRUCTION];
    return design->total_error * (risk > 0 ? new_risk / risk : 1);
}

static repriced least_on_grid(const bw_outcome *outcome, terms t, bw_arena *arena) {
    const bw_designs *grid = &outcome->grid;
    bw_economy economy = outcome->c.economy;
    economy.interest_rate = t.rate;
    bw_arena scratch = {0};
    const bw_discounting discounting =
        bw_discounting_for(&economy, outcome->c.model.years, &scratch);
    repriced best = {INFINITY};
    double between = INFINITY;
    bw_cost last = {0};
    for (size_t i = 0; discounting.year && i < grid->count; i++) {
        const bw_design *design = &grid->items[i];
        const bw_cost cost = cost_of(outcome, design, t.price_factor, &discounting);
        if (bw_is_feasible(design) && cost.part[BW_TOTAL] < best.total)
            best = (repriced){cost.part[BW_TOTAL], error_of(design, &cost),
                              i == 0 || i + 1 == grid->count};
        if (i > 0 && !bw_is_discrete(&outcome->c))
            between = fmin(between, least_between(design - 1, &last, &cost));
        last = cost;
    }
    best.at_end &= !bw_is_discrete(&outcome->c) && grid->count > 1;
    best.total = fmin(best.total, between);
    arena->failed |= scratch.failed;
    bw_arena_free(&scratch);
    return best;
}

/* The grid gives only the change in the total, so that on the present terms it is the optimum's. */
static repriced reprice(const bw_outcome *outcome, terms t, bw_arena *arena) {
    const terms present = {1, outcome->c.economy.interest_rate};
    if (t.price_factor == present.price_factor && t.rate == present.rate)
        return (repriced){bw_total(&outcome->optimum), outcome->optimum.total_error};
    repriced found = least_on_grid(outcome, t, arena);
    found.total *= bw_total(&outcome->optimum) / least_on_grid(outcome, present, arena).total;
    /* On a safety limit most of the error is in the size, whatever the terms. */
    if (outcome->limited)
        found.error = fmax(found.error, outcome->optimum.total_error);
    if (!bw_is_discrete(&outcome->c))
        found.error = hypot(found.error, INTERPOLATION_ERROR * found.total);
    return found;
}

double bw_total_at_rate(const bw_outcome *outcome, double rate, bw_arena *arena) {
    return reprice(outcome, (terms){1, rate}, arena).total;
}

/* ---- Where the winner changes ---- */

typedef struct {
    const bw_outcome *const *outcomes;
    size_t count;
    const bw_outcome *cheapest, *priced;
    bw_arena *arena;
} contest;

static repriced entrant_at(const contest *k, const bw_outcome *outcome, double value) {
    if (!k->priced)
        return reprice(outcome, (terms){1, value}, k->arena);
    const double rate = k->priced->c.economy.interest_rate;
    return reprice(outcome, (terms){k->priced == outcome ? value : 1, rate}, k->arena);
}

static const bw_outcome *best_rival(const contest *k, double value, double *total) {
    const bw_outcome *rival = NULL;
    *total = INFINITY;
    for (size_t i = 0; i < k->count; i++) {
        const double own =
            k->outcomes[i] == k->cheapest ? INFINITY : entrant_at(k, k->outcomes[i], value).total;
        rival = own < *total ? k->outcomes[i] : rival;
        *total = fmin(*total, own);
    }
    return rival;
}

/* By how much the present winner is cheaper than any other. */
static double lead_at(double value, void *data) {
    const contest *k = data;
    double total = 0;
    best_rival(k, value, &total);
    return total - entrant_at(k, k->cheapest, value).total;
}

static void describe(const contest *k, double beyond, bw_break_even *found) {
    const double nudge = 1e-3 * (found->limit - found->present);
    double total = 0;
    found->winner = best_rival(k, found->value + 1e-3 * (beyond - found->value), &total);
    if (!found->winner)
        return;
    const repriced rival = entrant_at(k, found->winner, found->value);
    const repriced own = entrant_at(k, k->cheapest, found->value);
    const double later = entrant_at(k, found->winner, found->value + nudge).total -
                         entrant_at(k, k->cheapest, found->value + nudge).total;
    found->error = hypot(rival.error, own.error) * fabs(nudge / (later - rival.total + own.total));
    found->held_back = rival.at_end ? found->winner : own.at_end ? k->cheapest : NULL;
}

/* The first change on the way to `limit`. */
static bw_break_even search(contest k, double present, double limit, int steps) {
    bw_break_even found = {k.priced, present, limit, NAN, NAN};
    for (int i = 0; i < steps; i++) {
        const double from = present + (limit - present) * i / steps;
        const double to = present + (limit - present) * (i + 1) / steps;
        if (!(lead_at(to, &k) < 0))
            continue;
        if (!bw_find_root(lead_at, &k, fmin(from, to), fmax(from, to), &found.value))
            found.value = from;
        describe(&k, to, &found);
        break;
    }
    return found;
}

const bw_outcome *bw_cheapest_outcome(const bw_outcome *const *outcomes, size_t count) {
    const bw_outcome *best = outcomes[0];
    for (size_t i = 1; i < count; i++)
        best = bw_total(&outcomes[i]->optimum) < bw_total(&best->optimum) ? outcomes[i] : best;
    return best;
}

/* An endless horizon has no present value without interest. */
bw_interval bw_rates_searched(const bw_economy *economy) {
    const double rate = economy->interest_rate;
    return (bw_interval){fmin(economy->formulation == BW_REBUILD ? 0.005 : 0, rate),
                         fmax(0.12, 1.5 * rate)};
}

/* A total rises with its price, so one step finds that change. The rate can turn the order twice.
 */
bw_break_evens bw_break_evens_of(const bw_outcome *const *outcomes, size_t count, bw_arena *arena) {
    enum { RATE_STEPS = 24 };
    contest k = {outcomes, count, bw_cheapest_outcome(outcomes, count), NULL, arena};
    const double rate = outcomes[0]->c.economy.interest_rate;
    const bw_interval rates = bw_rates_searched(&outcomes[0]->c.economy);
    bw_break_evens all = {BW_NEW(arena, bw_break_even, count + 2)};
    if (arena->failed)
        return all;
    for (size_t i = 0; i < count; i++) {
        k.priced = outcomes[i];
        if (!bw_has_options(&k.priced->c) && bw_main_price(&k.priced->c) != 0)
            all.items[all.count++] = search(k, 1, k.priced == k.cheapest ? DEAREST : 0, 1);
    }
    k.priced = NULL;
    if (rates.lower < rate)
        all.items[all.count++] = search(k, rate, rates.lower, RATE_STEPS);
    all.items[all.count++] = search(k, rate, rates.upper, RATE_STEPS);
    return all;
}
