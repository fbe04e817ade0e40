/* The search samples a grid of designs until the optimum is fixed well enough, then samples the
 * optimum itself, so that no reported figure is an interpolated one. */
#include "optimise/search.h"

#include "optimise/accuracy.h"
#include "optimise/cautions.h"
#include "optimise/conclude.h"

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
    BW_TRY(bw_sharpen_events(team));
    for (size_t i = 0; i < team->count; i++)
        BW_TRY(bw_conclude(team, &team->members[i]));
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
    BW_TRY(bw_sharpen_events(team));
    if (isfinite(bw_total(design)))
        return bw_add_annual(team, member);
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
