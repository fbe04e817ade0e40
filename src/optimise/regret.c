#include "optimise/regret.h"

#include "base/text.h"

enum { STEPS = 200 };

#define ROUNDING 1e-9

static double total_of_option(const bw_designs *grid, const bw_choice *choice) {
    for (size_t i = 0; choice->option && i < grid->count; i++)
        if (bw_same_name(grid->items[i].choice.name, choice->name) &&
            bw_is_feasible(&grid->items[i]))
            return bw_total(&grid->items[i]);
    return NAN;
}

/* Linear in ln(mass), which is good to 0.03 % on the grid. */
static double total_at_mass(const bw_designs *grid, double mass) {
    const bw_design *low = grid->items;
    const bw_design *last = low + grid->count - 1;
    if (mass < low->choice.mass * (1 - ROUNDING) || mass > last->choice.mass * (1 + ROUNDING))
        return NAN;
    while (low < last && low[1].choice.mass <= mass)
        low++;
    const bw_design *high = low < last ? low + 1 : low;
    const double part =
        high == low ? 0 : log(mass / low->choice.mass) / log(high->choice.mass / low->choice.mass);
    if (low->violation + part * (high->violation - low->violation) > 0)
        return NAN;
    return bw_total(low) + part * (bw_total(high) - bw_total(low));
}

double bw_extra_cost(const bw_outcome *outcome, const bw_choice *choice) {
    const double total = bw_has_options(&outcome->c) ? total_of_option(&outcome->grid, choice)
                                                     : total_at_mass(&outcome->grid, choice->mass);
    const double least = bw_total(&outcome->optimum);
    return total <= least ? 0 : total / least - 1;
}

bw_regret bw_regret_of(const bw_outcome *outcomes, size_t count, bw_choice choice) {
    bw_regret regret = {.choice = choice};
    for (size_t i = 0; i < count && !isnan(regret.extra); i++) {
        const double extra = bw_extra_cost(&outcomes[i], &choice);
        if (!(extra <= regret.extra))
            regret = (bw_regret){choice, extra, i};
    }
    return regret;
}

static bool same_kind_of_armour(const bw_breakwater *a, const bw_breakwater *b) {
    return a->armour.density == b->armour.density &&
           bw_same_name(bw_formula_of(a)->units, bw_formula_of(b)->units);
}

bw_regrets bw_regrets_of(const bw_outcome *outcomes, size_t count, bw_arena *arena) {
    double low = 0;
    double high = INFINITY;
    for (size_t i = 0; i < count; i++) {
        if (!same_kind_of_armour(&outcomes->c.model.breakwater, &outcomes[i].c.model.breakwater))
            return (bw_regrets){0};
        low = fmax(low, outcomes[i].grid.items[0].choice.mass);
        high = fmin(high, outcomes[i].grid.items[outcomes[i].grid.count - 1].choice.mass);
    }
    const bool options = bw_has_options(&outcomes->c);
    const size_t designs = options ? outcomes->grid.count : low <= high ? STEPS + 1 : 0;
    bw_regrets regrets = {.items = BW_NEW(arena, bw_regret, designs)};
    for (; regrets.items && regrets.count < designs; regrets.count++) {
        const double mass = low * pow(high / low, (double)regrets.count / STEPS);
        bw_regret *regret = &regrets.items[regrets.count];
        *regret = bw_regret_of(outcomes, count,
                               options ? outcomes->grid.items[regrets.count].choice
                                       : bw_choose(&outcomes->c, BWOPT_MASS, mass));
        if (isfinite(regret->extra) && (!regrets.least || regret->extra < regrets.least->extra))
            regrets.least = regret;
    }
    return regrets;
}
