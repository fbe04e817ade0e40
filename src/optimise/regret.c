#include "optimise/regret.h"

#include "base/common.h"

enum { STEPS = 200 };

#define ROUNDING 1e-9

/* A design in one scenario. The total is NaN where it is not covered, or not safe enough. */
typedef struct {
    double total;
    bw_estimate lifetime_failure, annual_failure;
} prospect;

/* Another scenario's table may give the name to another stone, so the mass must agree too. */
static prospect prospect_of_option(const bw_designs *grid, const bw_choice *choice) {
    for (size_t i = 0; i < grid->count; i++) {
        const bw_design *design = &grid->items[i];
        const bool same = fabs(design->choice.measure / choice->measure - 1) < ROUNDING &&
                          (!design->choice.option ||
                           (choice->option && bw_same_name(design->choice.name, choice->name)));
        if (same && bw_is_feasible(design))
            return (prospect){bw_total(design), design->lifetime_failure, design->worst_year};
    }
    return (prospect){NAN};
}

/* A probability falls exponentially between two designs, unless the second has none. */
static bw_estimate between(bw_estimate low, bw_estimate high, double part) {
    if (high.value > 0 && low.value > 0)
        low.value *= pow(high.value / low.value, part);
    return low;
}

/* Linear in ln(mass), which is good to 0.03 % on the grid. Only a mass between two designs that
 * were shown to be safe enough counts as safe. */
static prospect prospect_at_mass(const bw_designs *grid, double mass) {
    const bw_design *low = grid->items;
    const bw_design *last = low + grid->count - 1;
    if (mass < low->choice.measure * (1 - ROUNDING) || mass > last->choice.measure * (1 + ROUNDING))
        return (prospect){NAN};
    while (low < last && low[1].choice.measure <= mass * (1 + ROUNDING))
        low++;
    const bw_design *high = low < last ? low + 1 : low;
    const double part = high == low ? 0
                                    : log(mass / low->choice.measure) /
                                          log(high->choice.measure / low->choice.measure);
    if (!bw_is_feasible(low) || !bw_is_feasible(high))
        return (prospect){NAN};
    return (prospect){bw_total(low) + part * (bw_total(high) - bw_total(low)),
                      between(low->lifetime_failure, high->lifetime_failure, part),
                      between(low->worst_year, high->worst_year, part)};
}

static prospect prospect_of(const bw_outcome *outcome, const bw_choice *choice) {
    return bw_is_discrete(&outcome->c) ? prospect_of_option(&outcome->grid, choice)
                                       : prospect_at_mass(&outcome->grid, choice->measure);
}

double bw_extra_cost(const bw_outcome *outcome, const bw_choice *choice) {
    const double total = prospect_of(outcome, choice).total;
    const double least = bw_total(&outcome->optimum);
    return total <= least ? 0 : total / least - 1;
}

bw_regret bw_regret_of(const bw_outcome *outcomes, size_t count, bw_choice choice) {
    bw_regret regret = {.choice = choice};
    for (size_t i = 0; i < count && !isnan(regret.extra); i++) {
        const double extra = bw_extra_cost(&outcomes[i], &choice);
        const prospect here = prospect_of(&outcomes[i], &choice);
        if (!(extra <= regret.extra)) {
            regret.extra = extra;
            regret.scenario = i;
        }
        if (here.lifetime_failure.value > regret.lifetime_failure.value)
            regret.lifetime_failure = here.lifetime_failure;
        if (here.annual_failure.value > regret.annual_failure.value)
            regret.annual_failure = here.annual_failure;
    }
    return regret;
}

static bool same_kind_of_armour(const bw_part *a, const bw_part *b) {
    return a->density == b->density && a->unit == b->unit &&
           bw_same_name(bw_formula_of(a)->units, bw_formula_of(b)->units);
}

/* A scenario's default crest follows its sea, and a searched slope or crest its prices. */
static void warn_of_sections(const bw_outcome *outcomes, size_t count, bw_messages *warnings) {
    const bw_design *first = &outcomes->optimum;
    bool differ = false;
    for (size_t i = 1; i < count; i++)
        differ |= fabs(outcomes[i].optimum.crest_level - first->crest_level) > 0.05 ||
                  fabs(outcomes[i].optimum.front_slope - first->front_slope) > 0.02;
    if (differ)
        bw_say_of(
            warnings, (bw_subject){BW_OF_SECTION}, BW_NOWHERE,
            "The scenarios' sections differ in slope or crest. The armour that is best in all is "
            "priced and judged on each one's own section; fix section.front_slope and "
            "section.crest_level to judge one structure.");
}

bw_regrets bw_regrets_of(const bw_outcome *outcomes, size_t count, bw_messages *warnings) {
    bw_arena *arena = warnings->arena;
    double low = 0;
    double high = INFINITY;
    for (size_t i = 0; i < count; i++) {
        /* With several parts, each scenario's curve is a line of its own. */
        if (outcomes[i].no_answer || outcomes[i].c.model.breakwater.part_count > 1 ||
            outcomes[i].c.sizing->stated ||
            outcomes[i].c.sizing->graded != outcomes->c.sizing->graded ||
            !same_kind_of_armour(bw_armour_of(&outcomes->c), bw_armour_of(&outcomes[i].c)))
            return (bw_regrets){0};
        low = fmax(low, outcomes[i].grid.items[0].choice.measure);
        high = fmin(high, outcomes[i].grid.items[outcomes[i].grid.count - 1].choice.measure);
    }
    const bool options = bw_is_discrete(&outcomes->c);
    const size_t designs = options ? outcomes->grid.count : low <= high ? STEPS + 1 : 0;
    bw_regrets regrets = {.items = BW_NEW(arena, bw_regret, designs)};
    for (; regrets.items && regrets.count < designs; regrets.count++) {
        const double mass = low * pow(high / low, (double)regrets.count / STEPS);
        bw_regret *regret = &regrets.items[regrets.count];
        *regret = bw_regret_of(outcomes, count,
                               options ? outcomes->grid.items[regrets.count].choice
                                       : bw_sized(&outcomes->c, mass));
        if (isfinite(regret->extra) && (!regrets.least || regret->extra < regrets.least->extra))
            regrets.least = regret;
    }
    if (regrets.least && !bw_has_options(&outcomes->c))
        warn_of_sections(outcomes, count, warnings);
    return regrets;
}
