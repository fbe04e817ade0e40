#include "optimise/conclude.h"

#include <stdlib.h>

#include "optimise/accuracy.h"
#include "optimise/cautions.h"

/* Designs that cost nearly the same must share their lives, or noise would rank them. */
static bool rivals_optimum(const bw_outcome *outcome, const bw_design *design) {
    return fabs(bw_total(design) / bw_total(&outcome->optimum) - 1) < 0.004;
}

static void want_rivals(bw_team *team, const bw_outcome *outcome, const bw_designs *designs) {
    for (size_t i = 0; i < designs->count; i++)
        if (rivals_optimum(outcome, &designs->items[i]))
            bw_want(team, &designs->items[i].choice);
}

/* Wants the designs whose event counts are too rough, and returns the largest shortfall. */
static double want_rough(bw_team *team, const bw_member *member) {
    bw_outcome *outcome = member->outcome;
    outcome->optimum = bw_assess(&member->assessor, outcome->optimum.choice);
    bw_assess_all(&member->assessor, &outcome->candidates);
    /* More lives could tip an optimum that sits on a safety limit over it. */
    const bool held = member->location.limited;
    double near = held ? 0 : bw_event_shortfall(&member->assessor, &outcome->optimum);
    double worst = near;
    for (size_t i = 0; i < outcome->candidates.count; i++) {
        const bw_design *design = &outcome->candidates.items[i];
        const double shortfall = bw_event_shortfall(&member->assessor, design);
        if (shortfall > 1)
            bw_want(team, &design->choice);
        near = !held && rivals_optimum(outcome, design) ? fmax(near, shortfall) : near;
        worst = fmax(worst, shortfall);
    }
    if (near > 1) {
        bw_want(team, &outcome->optimum.choice);
        want_rivals(team, outcome, &outcome->candidates);
        want_rivals(team, outcome, &member->nodes);
    }
    return worst;
}

bwopt_status bw_sharpen_events(bw_team *team) {
    for (size_t lives = team->lives;;) {
        double shortfall = 0;
        for (size_t i = 0; i < team->count; i++)
            shortfall = fmax(shortfall, want_rough(team, &team->members[i]));
        const size_t more = bw_more_lives(
            &team->sample.plan, team->members->outcome->candidates.count + 1, lives, shortfall);
        if (more == lives)
            return BWOPT_OK;
        lives = more;
        BW_TRY(bw_sample_wanted(team, lives, "Rare events"));
    }
}

/* A cheaper candidate that is the same armour for all purposes is the optimum. With options, more
 * lives may also have changed which is cheapest. */
static void prefer_candidate(bw_outcome *outcome) {
    const double same_armour = 0.005;
    const bw_design *listed = outcome->best_candidate;
    if (listed && (bw_has_options(&outcome->c) ||
                   (bw_total(listed) < bw_total(&outcome->optimum) &&
                    fabs(log(listed->choice.mass / outcome->optimum.choice.mass)) < same_armour)))
        outcome->optimum = *listed;
}

bwopt_status bw_add_annual(const bw_team *team, const bw_member *member) {
    bw_outcome *outcome = member->outcome;
    const int years = outcome->c.economy.service_life;
    outcome->annual = BW_NEW(team->run->arena, bw_year, (size_t)years);
    if (!outcome->annual)
        return BWOPT_NO_MEMORY;
    bw_annual_figures(bw_sample_find(&team->sample, outcome->optimum.choice.size), years,
                      outcome->annual);
    if (!team->run->lives)
        bw_caution_accuracy(outcome, &member->assessor);
    return BWOPT_OK;
}

static int by_mass_then_total(const void *left, const void *right) {
    const bw_design *a = left;
    const bw_design *b = right;
    if (a->choice.mass != b->choice.mass)
        return a->choice.mass < b->choice.mass ? -1 : 1;
    return (bw_total(a) > bw_total(b)) - (bw_total(a) < bw_total(b));
}

static void add_if_new(bw_designs *grid, const bw_choice *choice, bw_arena *arena) {
    for (size_t i = 0; i < grid->count; i++)
        if (bw_same_choice(&grid->items[i].choice, choice))
            return;
    bw_add_design(grid, *choice, arena);
}

/* A very fine curve is thinned, which keeps the report small. */
static void keep_grid(const bw_team *team, const bw_member *member) {
    enum { MOST_NODES = 150 };
    bw_outcome *outcome = member->outcome;
    bw_arena *arena = team->run->arena;
    const bw_designs *nodes = &member->nodes;
    const size_t stride = bw_has_options(&outcome->c) ? 1 : nodes->count / MOST_NODES + 1;
    add_if_new(&outcome->grid, &outcome->optimum.choice, arena);
    add_if_new(&outcome->grid, &outcome->heaviest.choice, arena);
    for (size_t i = 0; i < nodes->count; i++)
        if (i % stride == 0 || i + 1 == nodes->count)
            add_if_new(&outcome->grid, &nodes->items[i].choice, arena);
    bw_assess_like(&member->assessor, &outcome->grid, &outcome->curve);
    if (outcome->grid.count)
        qsort(outcome->grid.items, outcome->grid.count, sizeof(bw_design), by_mass_then_total);
    for (size_t i = 0; team->run->keeps_streams && i < outcome->grid.count; i++)
        bw_keep_streams(&member->assessor, &outcome->grid.items[i], arena);
}

bwopt_status bw_conclude(const bw_team *team, const bw_member *member) {
    bw_outcome *outcome = member->outcome;
    const bw_location *location = &member->location;
    const bw_design *optimum = &outcome->optimum;
    bw_assess_like(&member->assessor, &outcome->curve, &member->nodes);
    outcome->best_candidate = bw_cheapest(&outcome->candidates, true);
    prefer_candidate(outcome);
    outcome->limited = location->limited;
    outcome->economic =
        location->limited ? bw_assess(&member->assessor, location->economic) : *optimum;
    outcome->lightest_mass = fmin(location->lightest.mass, optimum->choice.mass);
    outcome->heaviest = location->heaviest.mass > optimum->choice.mass
                            ? bw_assess(&member->assessor, location->heaviest)
                            : *optimum;
    outcome->mass_error = location->mass_error;
    keep_grid(team, member);
    bw_caution_search(outcome, location);
    return bw_add_annual(team, member);
}
