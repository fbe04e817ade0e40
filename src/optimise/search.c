/* The search along the curve. It samples a grid of designs, with more lives until the optimum is
 * fixed well enough, and then samples the optimum itself, so that no reported figure is an
 * interpolated one. Cases that differ only in their prices share the sample. */
#include "optimise/search.h"

#include <stdlib.h>

#include "optimise/evidence.h"
#include "optimise/warnings.h"

#define NODE_STEP 0.05     /* in ln(mass) */
#define TOTAL_TARGET 1e-3  /* relative standard error of the total */
#define EVENT_TARGET 5e-3  /* of each event count, where they are integrated */
#define MASS_TARGET 2.5e-3 /* of the optimum mass: keeps any two seeds within 2 % */

typedef struct {
    bw_outcome *outcome;
    bw_assessor assessor;
    bw_designs nodes;
    bw_location location;
} case_search;

typedef struct {
    const bw_run *run;
    bw_sample sample;
    case_search *cases;
    size_t count;
    size_t lives;
    double *wanted; /* the sizes for the next pass over the lives */
    size_t wanted_count;
    bw_arena scratch;
} joint_search;

/* ---- How many lives. A shortfall is a standard error over its target. ---- */

#define BUDGET 1e11 /* ns of one thread, by the methods' rough estimates */
#define MOST_LIVES 0x1p24
#define MOST_GROWTH 8.0      /* in one step: an error from few lives is itself uncertain */
#define RAREST_RESOLVED 1e-7 /* events a year; rarer ones are reported with whatever error */
#define MARGIN 0.9 /* the optimum itself is sampled last, and must still meet the target */

/* Several parts get as many lives as one, up to a point. */
static double budget(const bw_engine *engine) {
    return BUDGET * fmin((double)engine->layout.parts, 4);
}

/* The proportions of several parts are known less well in any case. */
static double mass_target(const bw_model *model) {
    return MASS_TARGET * (model->breakwater.part_count > 1 ? 2 : 1);
}

static double total_shortfall(const bw_design *design) {
    return design->total_error > 0 ? design->total_error / bw_accuracy_scale(design) / TOTAL_TARGET
                                   : 0;
}

static double event_shortfall(const bw_assessor *assessor, const bw_design *design) {
    const double rarest = RAREST_RESOLVED * assessor->c->economy.service_life;
    double shortfall = 0;
    for (int state = 0; !assessor->sample->engine.kernel && state < BW_STATES; state++) {
        const bw_estimate events = design->events[state];
        if (!events.is_bound && events.value + 2 * events.error > rarest)
            shortfall = fmax(shortfall, events.error / events.value / EVENT_TARGET);
    }
    return shortfall;
}

/* Failures can be so rare that no number of lives would do, and a safety limit is met with a margin
 * for its error in any case. So a limit gets a looser target and a part of the budget. */
static double location_shortfall(const bw_engine *engine, size_t sizes,
                                 const bw_location *location) {
    const double spent = (double)location->nearest->lives * bw_effort(engine, sizes);
    const double most_for_limit = sqrt(budget(engine) / 25 / spent);
    const double undecided = location->doubtful ? fmin(2, most_for_limit) : 0;
    if (!location->feasible)
        return undecided;
    const double mass = location->mass_error / mass_target(&engine->model);
    const double total = total_shortfall(location->nearest) / MARGIN;
    return fmax(fmax(total, location->limited ? fmin(mass / 2, most_for_limit) : mass), undecided);
}

/* Where lives are cheap a run begins with many, which sharpens the counts of rare events. */
static size_t first_lives(const bw_engine *engine) {
    const double unnoticed = 5e8; /* ns */
    const size_t usual_sizes = 64;
    size_t lives = engine->kernel ? 65536 : 4096;
    while (lives > 8192 && (double)lives * bw_effort(engine, usual_sizes) > unnoticed)
        lives /= 2;
    return lives;
}

/* The lives for the next try; `lives` again if the shortfall is small enough or the budget is
 * spent. */
static size_t more_lives(const bw_engine *engine, size_t sizes, size_t lives, double shortfall) {
    const double affordable = fmin(budget(engine) / bw_effort(engine, sizes), MOST_LIVES);
    const double room = fmin(affordable / (double)lives, MOST_GROWTH);
    if (!(shortfall > 1) || room < 1.25)
        return lives;
    /* Quasi-random points converge faster than storms do, and best in powers of two. */
    if (!engine->kernel)
        return lives << (int)fmin(ceil(1.25 * log2(shortfall)), floor(log2(room)));
    const double growth = fmin(fmax(1.1 * shortfall * shortfall, 1.25), room);
    const size_t step = (size_t)BW_REPLICATES * 32;
    return (size_t)ceil((double)lives * growth / (double)step) * step;
}

/* ---- Sampling ---- */

/* The search must stay where it is until it is freed, whatever the status. */
static bwopt_status search_init(joint_search *joint, const bw_run *run, bw_outcome *const *outcomes,
                                size_t count) {
    *joint = (joint_search){.run = run, .count = count};
    bool limited = false;
    for (size_t i = 0; i < count; i++)
        limited |= bw_has_safety_limit(&outcomes[i]->c);
    BW_TRY(bw_sample_init(&joint->sample, &outcomes[0]->c.model, &run->control,
                          bw_purpose_of(run, limited)));
    joint->lives = run->lives ? run->lives : first_lives(&joint->sample.engine);
    joint->cases = BW_NEW(&joint->scratch, case_search, count);
    if (!joint->cases)
        return BWOPT_NO_MEMORY;
    for (size_t i = 0; i < count; i++) {
        case_search *own = &joint->cases[i];
        own->outcome = outcomes[i];
        own->outcome->layout = joint->sample.engine.layout;
        own->outcome->kernel = joint->sample.engine.kernel;
        own->outcome->weighted = joint->sample.engine.lives.weighted;
        BW_TRY(bw_assessor_init(&own->assessor, &outcomes[i]->c, &joint->sample, &joint->scratch));
    }
    return BWOPT_OK;
}

static void search_free(joint_search *joint) {
    bw_sample_free(&joint->sample);
    bw_arena_free(&joint->scratch);
}

static bwopt_status sample_wanted(joint_search *joint, size_t lives, const char *stage) {
    if (joint->scratch.failed || joint->run->arena->failed)
        return BWOPT_NO_MEMORY;
    BW_TRY(bw_sample_extend(&joint->sample, lives, stage));
    return joint->sample.engine.past ? bw_check_survivors(joint->run, joint->cases->outcome->place,
                                                          *joint->sample.designs)
                                     : BWOPT_OK;
}

/* Steps up in ln(mass) from an optimum on a safety limit, in case it just misses the limit. */
static const double safety_steps[] = {0, 2e-4, 1e-3, 3e-3, 8e-3, 2e-2};

static void lay_out(joint_search *joint, case_search *own) {
    bw_outcome *outcome = own->outcome;
    outcome->curve = bw_curve_of(&outcome->c, joint->run->points, joint->run->arena);
    outcome->candidates = bw_candidates_of(&outcome->c, joint->run->arena);
    own->nodes = bw_nodes_of(&outcome->c, &outcome->curve, NODE_STEP, &joint->scratch);
}

static bwopt_status sample_grids(joint_search *joint) {
    for (bool refined = true; refined;) {
        for (size_t i = 0; i < joint->count; i++) {
            bw_want_all(&joint->cases[i].assessor, &joint->cases[i].nodes);
            bw_want_all(&joint->cases[i].assessor, &joint->cases[i].outcome->curve);
            bw_want_all(&joint->cases[i].assessor, &joint->cases[i].outcome->candidates);
        }
        BW_TRY(sample_wanted(joint, joint->lives, "Cost curve"));
        refined = false;
        for (size_t i = 0; i < joint->count; i++) {
            case_search *own = &joint->cases[i];
            bw_assess_all(&own->assessor, &own->nodes);
            refined |= bw_refine_nodes(own->assessor.c, &own->nodes, &joint->scratch);
        }
    }
    return joint->scratch.failed ? BWOPT_NO_MEMORY : BWOPT_OK;
}

/* Whether the search goes on to more lives. */
static bool grow(joint_search *joint, double shortfall) {
    const size_t before = joint->lives;
    if (!joint->run->lives)
        joint->lives =
            more_lives(&joint->sample.engine, joint->cases[0].nodes.count + 1, before, shortfall);
    return joint->lives > before;
}

static bwopt_status locate_all(joint_search *joint) {
    double shortfall = 0;
    do {
        BW_TRY(sample_grids(joint));
        shortfall = 0;
        for (size_t i = 0; i < joint->count; i++) {
            case_search *own = &joint->cases[i];
            const bwopt_status status = bw_locate(&own->assessor, &own->nodes, &own->location);
            if (status == BWOPT_NO_ANSWER)
                bw_explain_no_convergence(joint->run->errors, own->outcome);
            BW_TRY(status);
            shortfall = fmax(shortfall, location_shortfall(&joint->sample.engine, own->nodes.count,
                                                           &own->location));
        }
    } while (grow(joint, shortfall));
    return BWOPT_OK;
}

static bwopt_status check_feasible(const joint_search *joint) {
    bwopt_status status = BWOPT_OK;
    for (size_t i = 0; i < joint->count; i++) {
        const case_search *own = &joint->cases[i];
        if (own->location.feasible)
            continue;
        own->outcome->optimum = *own->location.nearest;
        bw_explain_infeasible(joint->run->errors, own->outcome, &own->location);
        status = BWOPT_NO_ANSWER;
    }
    return status;
}

/* The designs of which the first that meets the limits is the optimum. */
static bw_designs finalists(joint_search *joint, const case_search *own) {
    const bw_case *c = own->assessor.c;
    const bw_choice *optimum = &own->location.optimum;
    const double most = own->nodes.items[own->nodes.count - 1].choice.measure;
    const bool stepping = bw_has_safety_limit(c) && !bw_is_discrete(c);
    bw_designs designs = {0};
    bw_add_design(&designs, *optimum, &joint->scratch);
    for (size_t i = 1; stepping && i < BW_COUNT(safety_steps); i++)
        if (optimum->measure * exp(safety_steps[i]) < most)
            bw_add_design(&designs,
                          bw_choose(c, BWOPT_MASS, optimum->measure * exp(safety_steps[i])),
                          &joint->scratch);
    return designs;
}

/* The fit gives way to a sampled design that beats it by more than noise, as one beside a jump
 * can. */
static bw_design choose_finalist(const case_search *own, const bw_designs *finalists) {
    const bw_design *node = bw_cheapest(&own->nodes, true);
    for (size_t i = 0; i < finalists->count; i++) {
        const bw_design *design = &finalists->items[i];
        if (!bw_is_feasible(design))
            continue;
        const double noise = bw_difference_error(&own->assessor, &design->choice, &node->choice);
        const double material = TOTAL_TARGET / 2 * bw_total(node);
        return bw_total(design) - bw_total(node) > fmax(3 * noise, material) ? *node : *design;
    }
    return *node;
}

static bwopt_status sample_optima(joint_search *joint) {
    bw_designs *lists = BW_NEW(&joint->scratch, bw_designs, joint->count);
    for (size_t i = 0; lists && i < joint->count; i++) {
        lists[i] = finalists(joint, &joint->cases[i]);
        bw_want_all(&joint->cases[i].assessor, &lists[i]);
        bw_want(&joint->cases[i].assessor, &joint->cases[i].location.economic);
        bw_want(&joint->cases[i].assessor, &joint->cases[i].location.heaviest);
    }
    BW_TRY(sample_wanted(joint, joint->lives, "Optimum"));
    for (size_t i = 0; lists && i < joint->count; i++) {
        case_search *own = &joint->cases[i];
        bw_assess_all(&own->assessor, &lists[i]);
        own->outcome->optimum = choose_finalist(own, &lists[i]);
    }
    return BWOPT_OK;
}

/* ---- The outcome ---- */

/* Designs that cost nearly the same must share their lives, or noise would rank them. */
static bool rivals_optimum(const bw_outcome *outcome, const bw_design *design) {
    return fabs(bw_total(design) / bw_total(&outcome->optimum) - 1) < 0.004;
}

static void want_rivals(const case_search *own, const bw_designs *designs) {
    for (size_t i = 0; i < designs->count; i++)
        if (rivals_optimum(own->outcome, &designs->items[i]))
            bw_want(&own->assessor, &designs->items[i].choice);
}

/* Wants the designs whose event counts are too rough, and returns the largest shortfall. */
static double want_rough(const case_search *own) {
    bw_outcome *outcome = own->outcome;
    outcome->optimum = bw_assess(&own->assessor, outcome->optimum.choice);
    bw_assess_all(&own->assessor, &outcome->candidates);
    /* More lives could tip an optimum that sits on a safety limit over it. */
    const bool held = own->location.limited;
    double near = held ? 0 : event_shortfall(&own->assessor, &outcome->optimum);
    double worst = near;
    for (size_t i = 0; i < outcome->candidates.count; i++) {
        const bw_design *design = &outcome->candidates.items[i];
        const double shortfall = event_shortfall(&own->assessor, design);
        if (shortfall > 1)
            bw_want(&own->assessor, &design->choice);
        near = !held && rivals_optimum(outcome, design) ? fmax(near, shortfall) : near;
        worst = fmax(worst, shortfall);
    }
    if (near > 1) {
        bw_want(&own->assessor, &outcome->optimum.choice);
        want_rivals(own, &outcome->candidates);
        want_rivals(own, &own->nodes);
    }
    return worst;
}

/* Rare events need more points than costs do, and only the designs that have them get more. */
static bwopt_status refine_events(joint_search *joint) {
    for (size_t lives = joint->lives;;) {
        double shortfall = 0;
        for (size_t i = 0; i < joint->count; i++)
            shortfall = fmax(shortfall, want_rough(&joint->cases[i]));
        const size_t more = more_lives(
            &joint->sample.engine, joint->cases->outcome->candidates.count + 1, lives, shortfall);
        if (more == lives)
            return BWOPT_OK;
        lives = more;
        BW_TRY(sample_wanted(joint, lives, "Rare events"));
    }
}

/* The cheapest safe candidate, unless it is so far from the optimum that to call it best would
 * mislead. */
static const bw_design *best_candidate(const bw_outcome *outcome) {
    const double fair = 1.1; /* times the least total */
    const bw_case *c = &outcome->c;
    const bw_design *best = NULL;
    for (size_t i = 0; i < outcome->candidates.count; i++) {
        const bw_design *design = &outcome->candidates.items[i];
        if (bw_is_feasible(design) && !bw_is_under_licensed(c, c->lead, design->choice.scale) &&
            (best ? bw_total(design) < bw_total(best)
                  : bw_has_options(c) || bw_total(design) <= fair * bw_total(&outcome->optimum)))
            best = design;
    }
    return best;
}

/* A cheaper candidate that is the same armour for all purposes is the optimum. With options, more
 * lives may also have changed which is cheapest. */
static void prefer_candidate(bw_outcome *outcome) {
    const double same_armour = 0.005;
    const bw_design *listed = outcome->best_candidate;
    if (listed &&
        (bw_has_options(&outcome->c) ||
         (!bw_is_discrete(&outcome->c) && bw_total(listed) < bw_total(&outcome->optimum) &&
          listed->choice.scale >= bw_least_allowed(&outcome->c, outcome->c.lead) &&
          !(listed->choice.measure > bw_most_allowed(&outcome->c, outcome->c.lead)) &&
          fabs(log(listed->choice.measure / outcome->optimum.choice.measure)) < same_armour)))
        outcome->optimum = *listed;
}

/* Targets that the budget of lives did not reach. */
static void warn_of_accuracy(bw_outcome *outcome, const bw_assessor *assessor) {
    const bw_design *optimum = &outcome->optimum;
    const double wanted = mass_target(&outcome->c.model) * (outcome->limited ? 2 : 1);
    if (total_shortfall(optimum) > 1)
        BW_WARN(outcome, BW_OF_COST,
                "After %zu lives the total's standard error is still %.2g %%, above the target of "
                "%.2g %%; give more --lives.",
                optimum->lives, 100 * optimum->total_error / bw_total(optimum),
                100 * TOTAL_TARGET * bw_accuracy_scale(optimum) / bw_total(optimum));
    if (outcome->mass_error > wanted)
        BW_WARN(outcome, BW_OF_COST,
                "After %zu lives the optimum %s still has a standard error of %.2g %%; give more "
                "--lives.",
                optimum->lives, bw_has_width(bw_lead_of(&outcome->c)) ? "width" : "mass",
                100 * outcome->mass_error);
    double shortfall = outcome->limited ? 0 : event_shortfall(assessor, optimum);
    for (size_t i = 0; i < outcome->candidates.count; i++)
        shortfall = fmax(shortfall, event_shortfall(assessor, &outcome->candidates.items[i]));
    if (shortfall > 1)
        BW_WARN(outcome, BW_OF_RISK,
                "The rarest events have a standard error of %.2g %%, above the target of %g %%.",
                100 * EVENT_TARGET * shortfall, 100 * EVENT_TARGET);
}

static bwopt_status add_annual(const joint_search *joint, const case_search *own) {
    bw_outcome *outcome = own->outcome;
    const int years = outcome->c.economy.service_life;
    outcome->annual = BW_NEW(joint->run->arena, bw_year, (size_t)years);
    bw_add_details(&own->assessor, &outcome->optimum, joint->run->arena);
    if (joint->run->arena->failed)
        return BWOPT_NO_MEMORY;
    bw_annual_figures(bw_tallies_of(&own->assessor, &outcome->optimum.choice), years, NULL,
                      outcome->annual);
    if (!joint->run->lives)
        warn_of_accuracy(outcome, &own->assessor);
    return bw_weigh_evidence(joint->run, outcome,
                             bw_tallies_of(&own->assessor, &outcome->optimum.choice));
}

static int by_mass_then_total(const void *left, const void *right) {
    const bw_design *a = left;
    const bw_design *b = right;
    if (a->choice.measure != b->choice.measure)
        return a->choice.measure < b->choice.measure ? -1 : 1;
    return (bw_total(a) > bw_total(b)) - (bw_total(a) < bw_total(b));
}

static void add_if_new(bw_designs *grid, const bw_choice *choice, bw_arena *arena) {
    for (size_t i = 0; i < grid->count; i++)
        if (bw_same_choice(&grid->items[i].choice, choice))
            return;
    bw_add_design(grid, *choice, arena);
}

/* A very fine curve is thinned, which keeps the report small. */
static void keep_grid(const joint_search *joint, const case_search *own) {
    enum { MOST_NODES = 150 };
    bw_outcome *outcome = own->outcome;
    bw_arena *arena = joint->run->arena;
    const bw_designs *nodes = &own->nodes;
    const size_t stride = bw_is_discrete(&outcome->c) ? 1 : nodes->count / MOST_NODES + 1;
    add_if_new(&outcome->grid, &outcome->optimum.choice, arena);
    add_if_new(&outcome->grid, &outcome->heaviest.choice, arena);
    for (size_t i = 0; i < nodes->count; i++)
        if (i % stride == 0 || i + 1 == nodes->count)
            add_if_new(&outcome->grid, &nodes->items[i].choice, arena);
    bw_assess_like(&own->assessor, &outcome->grid, &outcome->curve);
    if (outcome->grid.count)
        qsort(outcome->grid.items, outcome->grid.count, sizeof(bw_design), by_mass_then_total);
    for (size_t i = 0; joint->run->keeps_streams && i < outcome->grid.count; i++)
        bw_keep_streams(&own->assessor, &outcome->grid.items[i], arena);
}

static bwopt_status conclude(const joint_search *joint, const case_search *own) {
    bw_outcome *outcome = own->outcome;
    const bw_location *location = &own->location;
    const bw_design *optimum = &outcome->optimum;
    bw_assess_like(&own->assessor, &outcome->curve, &own->nodes);
    outcome->best_candidate = best_candidate(outcome);
    prefer_candidate(outcome);
    outcome->limited = location->limited;
    outcome->economic =
        location->limited ? bw_assess(&own->assessor, location->economic) : *optimum;
    outcome->lightest =
        location->lightest.measure < optimum->choice.measure ? location->lightest : optimum->choice;
    outcome->heaviest = location->heaviest.measure > optimum->choice.measure
                            ? bw_assess(&own->assessor, location->heaviest)
                            : *optimum;
    outcome->mass_error = location->mass_error;
    bw_add_details(&own->assessor, &outcome->economic, joint->run->arena);
    bw_add_details(&own->assessor, &outcome->heaviest, joint->run->arena);
    for (size_t i = 0; i < outcome->candidates.count; i++)
        bw_add_details(&own->assessor, &outcome->candidates.items[i], joint->run->arena);
    keep_grid(joint, own);
    bw_warn_of_search(outcome, location);
    BW_TRY(add_annual(joint, own));
    outcome->optimum.total_error = hypot(optimum->total_error, location->choice_error);
    if (!outcome->limited)
        outcome->economic.total_error = optimum->total_error;
    return BWOPT_OK;
}

static bwopt_status search(joint_search *joint) {
    for (size_t i = 0; i < joint->count; i++)
        lay_out(joint, &joint->cases[i]);
    double shortfall = 0;
    do {
        BW_TRY(locate_all(joint));
        BW_TRY(check_feasible(joint));
        BW_TRY(sample_optima(joint));
        shortfall = 0;
        for (size_t i = 0; i < joint->count; i++)
            shortfall = fmax(shortfall, total_shortfall(&joint->cases[i].outcome->optimum));
    } while (grow(joint, shortfall));
    BW_TRY(refine_events(joint));
    for (size_t i = 0; i < joint->count; i++)
        BW_TRY(conclude(joint, &joint->cases[i]));
    return BWOPT_OK;
}

bwopt_status bw_search_together(const bw_run *run, bw_outcome *const *outcomes, size_t count) {
    joint_search joint;
    bwopt_status status = search_init(&joint, run, outcomes, count);
    if (status == BWOPT_OK)
        status = search(&joint);
    search_free(&joint);
    return status;
}

static bwopt_status assess(joint_search *joint, bw_choice choice) {
    const case_search *own = joint->cases;
    bw_design *design = &own->outcome->optimum;
    do {
        bw_want(&own->assessor, &choice);
        BW_TRY(sample_wanted(joint, joint->lives, "Lives"));
        *design = bw_assess(&own->assessor, choice);
    } while (grow(joint, total_shortfall(design)));
    BW_TRY(refine_events(joint));
    if (isfinite(bw_total(design)))
        return add_annual(joint, own);
    bw_say(joint->run->errors, own->outcome->place, "the cost is not a finite number");
    return BWOPT_NO_ANSWER;
}

bwopt_status bw_assess_alone(const bw_run *run, bw_outcome *outcome, bw_choice choice) {
    joint_search joint;
    bwopt_status status = search_init(&joint, run, &outcome, 1);
    if (status == BWOPT_OK)
        status = assess(&joint, choice);
    search_free(&joint);
    return status;
}
