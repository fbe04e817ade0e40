/* The search samples a grid of designs until the optimum is fixed well enough, then samples the
 * optimum itself, so that no reported figure is an interpolated one. */
#include "optimise/search.h"

#include "optimise/accuracy.h"
#include "optimise/cautions.h"
#include "optimise/team.h"

/* Steps up in ln(mass) from an optimum on a safety limit, in case it just misses the limit. */
static const double safety_steps[] = {0, 2e-4, 1e-3, 3e-3, 8e-3, 2e-2};

static void lay_out(bw_team *team, bw_member *member) {
    bw_outcome *outcome = member->outcome;
    outcome->curve = bw_curve_of(&outcome->c, team->run->points, team->run->arena);
    outcome->candidates = bw_candidates_of(&outcome->c, team->run->arena);
    member->nodes = bw_nodes_of(&outcome->c, &outcome->curve, BW_NODE_STEP, &team->scratch);
}

static bwopt_status sample_grids(bw_team *team) {
    for (bool refined = true; refined;) {
        for (size_t i = 0; i < team->count; i++) {
            bw_want_all(team, &team->members[i].nodes);
            bw_want_all(team, &team->members[i].outcome->curve);
            bw_want_all(team, &team->members[i].outcome->candidates);
        }
        BW_TRY(bw_sample_wanted(team, team->lives, "Cost curve"));
        refined = false;
        for (size_t i = 0; i < team->count; i++) {
            bw_member *member = &team->members[i];
            bw_assess_all(&member->assessor, &member->nodes);
            refined |= bw_refine_nodes(member->assessor.c, &member->nodes, &team->scratch);
        }
    }
    return team->scratch.failed ? BWOPT_NO_MEMORY : BWOPT_OK;
}

/* Whether the team goes on to more lives. */
static bool grow(bw_team *team, double shortfall) {
    const size_t before = team->lives;
    if (!team->run->lives)
        team->lives =
            bw_more_lives(&team->sample.plan, team->members[0].nodes.count + 1, before, shortfall);
    return team->lives > before;
}

static bwopt_status locate_all(bw_team *team) {
    double shortfall = 0;
    do {
        BW_TRY(sample_grids(team));
        shortfall = 0;
        for (size_t i = 0; i < team->count; i++) {
            bw_member *member = &team->members[i];
            const bwopt_status status =
                bw_locate(&member->assessor, &member->nodes, &member->location);
            if (status == BWOPT_NO_ANSWER)
                bw_explain_no_convergence(team->run->errors, member->outcome);
            BW_TRY(status);
            shortfall =
                fmax(shortfall, bw_location_shortfall(&team->sample.plan, member->nodes.count,
                                                      &member->location));
        }
    } while (grow(team, shortfall));
    return BWOPT_OK;
}

static bwopt_status check_feasible(const bw_team *team) {
    bwopt_status status = BWOPT_OK;
    for (size_t i = 0; i < team->count; i++) {
        const bw_member *member = &team->members[i];
        if (member->location.feasible)
            continue;
        bw_explain_infeasible(team->run->errors, member->outcome, &member->location);
        status = BWOPT_NO_ANSWER;
    }
    return status;
}

/* The designs of which the first that meets the limits is the optimum. */
static bw_designs finalists(bw_team *team, const bw_member *member) {
    const bw_case *c = member->assessor.c;
    const bw_choice *optimum = &member->location.optimum;
    const double most = member->nodes.items[member->nodes.count - 1].choice.mass;
    const bool stepping = bw_has_safety_limit(c) && !bw_has_options(c);
    bw_designs designs = {0};
    bw_add_design(&designs, *optimum, &team->scratch);
    for (size_t i = 1; stepping && i < BW_COUNT(safety_steps); i++)
        if (optimum->mass * exp(safety_steps[i]) < most)
            bw_add_design(&designs, bw_choose(c, BWOPT_MASS, optimum->mass * exp(safety_steps[i])),
                          &team->scratch);
    return designs;
}

/* The fit gives way to a sampled design that beats it by more than noise, as one beside a jump
 * can. */
static bw_design settle(const bw_member *member, const bw_designs *finalists) {
    const bw_design *node = bw_cheapest(&member->nodes, true);
    for (size_t i = 0; i < finalists->count; i++) {
        const bw_design *design = &finalists->items[i];
        if (!bw_is_feasible(design))
            continue;
        const double noise = bw_difference_error(&member->assessor, &design->choice, &node->choice);
        const double material = BW_TOTAL_TARGET / 2 * bw_total(node);
        return bw_total(design) - bw_total(node) > fmax(3 * noise, material) ? *node : *design;
    }
    return *node;
}

static bwopt_status sample_optima(bw_team *team) {
    bw_designs *lists = BW_NEW(&team->scratch, bw_designs, team->count);
    for (size_t i = 0; lists && i < team->count; i++) {
        lists[i] = finalists(team, &team->members[i]);
        bw_want_all(team, &lists[i]);
        bw_want(team, &team->members[i].location.economic);
        bw_want(team, &team->members[i].location.heaviest);
    }
    BW_TRY(bw_sample_wanted(team, team->lives, "Optimum"));
    for (size_t i = 0; lists && i < team->count; i++) {
        bw_member *member = &team->members[i];
        bw_assess_all(&member->assessor, &lists[i]);
        member->outcome->optimum = settle(member, &lists[i]);
    }
    return BWOPT_OK;
}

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

/* Rare events need more points than costs do, and only the designs that have them get more. */
static bwopt_status sharpen_events(bw_team *team) {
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

static bwopt_status add_annual(const bw_team *team, const bw_member *member) {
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

static bwopt_status conclude(const bw_team *team, const bw_member *member) {
    bw_outcome *outcome = member->outcome;
    const bw_location *location = &member->location;
    const bw_design *optimum = &outcome->optimum;
    bw_assess_all(&member->assessor, &outcome->curve);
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
    bw_caution_search(outcome, location);
    return add_annual(team, member);
}

static bwopt_status search(bw_team *team) {
    for (size_t i = 0; i < team->count; i++)
        lay_out(team, &team->members[i]);
    double shortfall = 0;
    do {
        BW_TRY(locate_all(team));
        BW_TRY(check_feasible(team));
        BW_TRY(sample_optima(team));
        shortfall = 0;
        for (size_t i = 0; i < team->count; i++)
            shortfall = fmax(shortfall, bw_total_shortfall(&team->members[i].outcome->optimum));
    } while (grow(team, shortfall));
    BW_TRY(sharpen_events(team));
    for (size_t i = 0; i < team->count; i++)
        BW_TRY(conclude(team, &team->members[i]));
    return BWOPT_OK;
}

bwopt_status bw_search_together(const bw_run *run, bw_outcome *const *outcomes, size_t count) {
    bw_team team;
    bwopt_status status = bw_team_init(&team, run, outcomes, count);
    if (status == BWOPT_OK)
        status = search(&team);
    bw_team_free(&team);
    return status;
}

static bwopt_status assess(bw_team *team, bw_choice choice) {
    const bw_member *member = team->members;
    bw_design *design = &member->outcome->optimum;
    do {
        bw_want(team, &choice);
        BW_TRY(bw_sample_wanted(team, team->lives, "Lives"));
        *design = bw_assess(&member->assessor, choice);
    } while (grow(team, bw_total_shortfall(design)));
    BW_TRY(sharpen_events(team));
    if (isfinite(bw_total(design)))
        return add_annual(team, member);
    bw_say(team->run->errors, member->outcome->place, "the cost is not a finite number");
    return BWOPT_NO_ANSWER;
}

bwopt_status bw_assess_alone(const bw_run *run, bw_outcome *outcome, bw_choice choice) {
    bw_team team;
    bwopt_status status = bw_team_init(&team, run, &outcome, 1);
    if (status == BWOPT_OK)
        status = assess(&team, choice);
    bw_team_free(&team);
    return status;
}
