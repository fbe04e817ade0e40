#include "optimise/optimise.h"

#include <string.h>

#include "optimise/search.h"
#include "optimise/shape.h"
#include "optimise/sizes.h"
#include "optimise/warnings.h"

bwopt_status bw_study_design(const bw_run *run, bw_outcome *outcome, bw_choice choice) {
    BW_TRY(bw_assess_alone(run, outcome, choice));
    BW_TRY(bw_add_cost_distribution(run, outcome));
    bw_warn_of_design(outcome);
    return BWOPT_OK;
}

/* A breakwater that stands has no other sizes to try. */
static bool has_several_parts(const bw_case *c) {
    return c->model.breakwater.part_count > 1 && !c->exists;
}

static size_t rough_lives(const bw_run *run) {
    const size_t enough = 2048;
    return run->lives && run->lives < enough ? run->lives : enough;
}

/* How firmly a size pins the curve's optimum: by the cost's curvature, or on a limit by its effect
 * on failure. */
static double hold_of(const bw_outcome *outcome, size_t p) {
    const bw_size_check *check = &outcome->checks[p];
    const double hold = outcome->limited ? check->down.failure - check->up.failure
                                         : check->down.extra.value + check->up.extra.value;
    return outcome->c.sizing[p].follows && outcome->c.sizing[p].same_as == p && isfinite(hold)
               ? fmax(hold, 0)
               : 0;
}

/* The curve scales the sizes together, which takes the weighted mean of the lattice's errors from
 * each, and adds its own. */
static void add_curves_errors(bw_outcome *outcome) {
    const size_t parts = outcome->c.model.breakwater.part_count;
    double on_lattice[BW_MOST_PARTS];
    double all = 0;
    for (size_t p = 0; p < parts; p++) {
        on_lattice[p] = outcome->checks[p].error;
        all += hold_of(outcome, p);
    }
    for (size_t p = 0; p < parts; p++) {
        double error = hypot(outcome->mass_error, outcome->shape_mass_error);
        for (size_t q = 0; q < parts; q++)
            error = hypot(error, on_lattice[q] * ((outcome->c.sizing[p].same_as == q) -
                                                  (all > 0 ? hold_of(outcome, q) / all : 0)));
        if (outcome->c.sizing[p].follows)
            outcome->checks[p].error = error;
    }
}

/* The curve has more lives than the lattice had, and may show that a size should move after all. */
static bwopt_status search_several(const bw_run *run, bw_outcome *outcome, bool *limited) {
    enum { MOST_CURVES = 3 };
    BW_TRY(bw_search_sizes(run, outcome, 0, limited));
    bw_outcome start = *outcome;
    for (int curves = 1;; curves++) {
        BW_TRY(bw_search_together(run, &outcome, 1));
        BW_TRY(bw_check_sizes(run, outcome));
        if (curves == MOST_CURVES || !bw_take_savings(&start, outcome, run->arena))
            break;
        *outcome = start;
    }
    if (!bw_is_discrete(&outcome->c))
        add_curves_errors(outcome);
    outcome->mass_error = outcome->checks[outcome->c.lead].error;
    return BWOPT_OK;
}

/* The shape, then the sizes on it, then the curve through those. */
static bwopt_status search_all(const bw_run *run, bw_outcome *outcome, bool *limited) {
    if (bw_searches_shape(&outcome->c))
        BW_TRY(bw_choose_shape(run, outcome));
    if (has_several_parts(&outcome->c))
        return search_several(run, outcome, limited);
    BW_TRY(bw_search_together(run, &outcome, 1));
    if (!bw_is_discrete(&outcome->c))
        outcome->mass_error = hypot(outcome->mass_error, outcome->shape_mass_error);
    return BWOPT_OK;
}

/* It is only there to be compared with, so several sizes are found roughly, and with no curve. */
static bwopt_status search_economic(const bw_run *run, bw_outcome *economic) {
    bw_case *c = &economic->c;
    bool limited = false;
    bw_run coarse = *run;
    coarse.points = 2;
    coarse.keeps_streams = false;
    c->design.max_annual_failure = c->design.max_lifetime_failure = NAN;
    c->design.candidates.count = 0;
    if (!has_several_parts(c))
        return search_all(&coarse, economic, &limited);
    if (bw_searches_shape(c))
        BW_TRY(bw_choose_shape(&coarse, economic));
    BW_TRY(bw_search_sizes(&coarse, economic, rough_lives(run), &limited));
    const double measure = bw_measure_of(bw_lead_of(c), c->sizing[c->lead].size);
    return bw_assess_alone(&coarse, economic, bw_choose(c, BWOPT_MASS, measure));
}

/* Under a safety limit, the economic optimum has a shape and proportions of its own. */
static bwopt_status search_alone(const bw_run *run, bw_outcome *outcome) {
    bw_outcome economic = {.c = outcome->c, .place = outcome->place, .warnings.arena = run->arena};
    bool limited = bw_searches_shape(&outcome->c);
    BW_TRY(search_all(run, outcome, &limited));
    if (bw_has_safety_limit(&outcome->c) && (limited || bw_searches_shape(&outcome->c))) {
        BW_TRY(search_economic(run, &economic));
        const double saving = bw_total(&outcome->optimum) - bw_total(&economic.optimum);
        const bool cheaper =
            saving > 3 * hypot(outcome->optimum.total_error, economic.optimum.total_error);
        if (outcome->limited ? bw_total(&economic.optimum) < bw_total(&outcome->economic)
                             : cheaper) {
            outcome->limited = true;
            outcome->economic = economic.optimum;
            outcome->economic.violation = INFINITY;
        }
    }
    return BWOPT_OK;
}

/* Whether the part is as heavy as can be bought, and its range goes on. */
static bool is_held_down(const bw_case *c, size_t p, double size) {
    const bw_sizing *sizing = &c->sizing[p];
    return !sizing->stated && sizing->wished > sizing->most * 1.001 &&
           size > sizing->most * 0.998 && !bw_is_heaviest_known(c, p, size);
}

/* Searches again with those limits lifted, to say what they cost. `asked` is the case as it was
 * read. */
static bwopt_status explain_supply(const bw_run *run, const bw_case *asked,
                                   const bw_outcome *outcome, bw_messages *messages) {
    bw_outcome lifted = {.c = *asked, .place = outcome->place, .warnings.arena = run->arena};
    const size_t parts = asked->model.breakwater.part_count;
    double sizes[BW_MOST_PARTS];
    bool held[BW_MOST_PARTS] = {false};
    bool any = false;
    bw_sizes_of(&outcome->c, &outcome->optimum.choice, sizes);
    bw_copy_sizing(&lifted.c, run->arena);
    lifted.c.model = outcome->c.model;
    for (size_t p = 0; p < parts && !run->arena->failed; p++) {
        bw_sizing *sizing = &lifted.c.sizing[p];
        bw_fit_range(&lifted.c, p);
        any |= held[p] = is_held_down(&lifted.c, p, sizes[p]);
        sizing->most = held[p] ? sizing->wished : sizing->most;
        sizing->graded &= !held[p];
    }
    if (!any)
        return BWOPT_OK;
    lifted.c.design.front_slope.count = lifted.c.design.crest_level.count =
        lifted.c.design.candidates.count = 0;
    lifted.c.closures = outcome->c.closures;
    bw_messages unshown = {.arena = run->arena};
    bw_run coarse = *run;
    coarse.points = 2;
    coarse.keeps_streams = false;
    coarse.errors = &unshown;
    bool limited = false;
    const bwopt_status status = parts > 1
                                    ? bw_search_sizes(&coarse, &lifted, rough_lives(run), &limited)
                                    : search_all(&coarse, &lifted, &limited);
    BW_TRY(status == BWOPT_NO_ANSWER ? BWOPT_OK : status);
    for (size_t p = 0; p < parts; p++)
        if (held[p])
            bw_explain_supply(messages, &outcome->c, p, sizes[p],
                              status != BWOPT_OK ? NAN
                              : parts > 1        ? lifted.c.sizing[p].size
                                                 : lifted.optimum.choice.size);
    return BWOPT_OK;
}

static bool is_searched_alone(const bw_case *c) {
    return bw_searches_shape(c) || has_several_parts(c);
}

/* Adds what the limits of supply cost: to the warnings, or to the reasons for having no answer. */
static bwopt_status add_supply(const bw_run *run, const bw_case *asked, bw_outcome *outcome,
                               bwopt_status searched) {
    const bool infeasible = searched == BWOPT_NO_ANSWER && !bw_is_feasible(&outcome->optimum);
    if (searched != BWOPT_OK && !infeasible)
        return BWOPT_OK;
    return explain_supply(run, asked, outcome, infeasible ? run->errors : &outcome->warnings);
}

static bwopt_status search(const bw_run *run, bw_outcome *const *outcomes, size_t count) {
    return is_searched_alone(&outcomes[0]->c) ? search_alone(run, *outcomes)
                                              : bw_search_together(run, outcomes, count);
}

bwopt_status bw_study_optimum(const bw_run *run, bw_outcome *outcome) {
    const bw_case asked = outcome->c;
    const bwopt_status status = search(run, &outcome, 1);
    BW_TRY(add_supply(run, &asked, outcome, status));
    BW_TRY(status);
    BW_TRY(bw_add_cost_distribution(run, outcome));
    bw_warn_of_design(outcome);
    return BWOPT_OK;
}

/* Prices move the best slope, crest and proportions, and the annual figures with them. */
static bool share_storms(const bw_case *a, const bw_case *b) {
    return !is_searched_alone(a) && !is_searched_alone(b) && strcmp(a->storms, b->storms) == 0;
}

/* A sweep has no use for the distribution of the cost, but only that shows whether storms leave
 * measured curves. */
static bwopt_status conclude(const bw_run *run, bw_outcome *outcome) {
    bool measured = false;
    for (size_t p = 0; p < outcome->c.model.breakwater.part_count; p++)
        measured |= bw_formula_of(&outcome->c.model.breakwater.parts[p])->measured;
    if (measured)
        BW_TRY(bw_add_cost_distribution(run, outcome));
    bw_warn_of_design(outcome);
    outcome->distribution = (bw_cost_distribution){0};
    return BWOPT_OK;
}

static bool is_about(const bw_message *message, const bw_outcome *outcome) {
    return message->place.source == outcome->place.source;
}

/* Takes a scenario back to how it was `read`. It has no answer if the errors of its group name it,
 * or name none; otherwise it is searched again without those that they name. */
static bwopt_status take_back(const bw_run *run, const bw_messages *errors, bool named,
                              const bw_outcome *read, bw_outcome *outcome) {
    bw_messages reasons = {.arena = run->arena};
    bw_run own = *run;
    own.errors = &reasons;
    for (const bw_message *error = errors->items; error < errors->items + errors->count; error++)
        if (is_about(error, outcome))
            bw_say(&reasons, BW_NOWHERE, "%s.", error->text + strlen(outcome->place.source) + 2);
        else if (!named)
            bw_say(&reasons, BW_NOWHERE, "%s", error->text);
    const bool failed = reasons.count || !named;
    if (failed)
        BW_TRY(add_supply(&own, &read->c, outcome, BWOPT_NO_ANSWER));
    bw_text text = {0};
    for (size_t i = 0; i < reasons.count; i++)
        bw_text_add(&text, "%s%s", i ? " " : "", reasons.items[i].text);
    *outcome = *read;
    outcome->no_answer = failed ? bw_text_keep(&text, run->arena) : NULL;
    return run->arena->failed ? BWOPT_NO_MEMORY : BWOPT_OK;
}

/* `read` is room for a copy of each member. */
static bwopt_status search_group(const bw_run *run, bw_outcome *const *group, size_t count,
                                 bw_outcome *read) {
    bw_messages errors = {.arena = run->arena};
    bw_run own = *run;
    own.errors = &errors;
    for (size_t i = 0; i < count; i++)
        read[i] = *group[i];
    const bwopt_status status = search(&own, group, count);
    for (size_t k = 0; status != BWOPT_NO_ANSWER && k < errors.count; k++)
        bw_say(run->errors, BW_NOWHERE, "%s", errors.items[k].text);
    BW_TRY(status == BWOPT_NO_ANSWER ? BWOPT_OK : status);
    bool named = false;
    for (size_t i = 0; i < count * errors.count; i++)
        named |= is_about(&errors.items[i / count], group[i % count]);
    for (size_t i = 0; i < count; i++)
        BW_TRY(status == BWOPT_OK ? add_supply(run, &read[i].c, group[i], status)
                                  : take_back(run, &errors, named, &read[i], group[i]));
    return BWOPT_OK;
}

static bool is_settled(const bw_outcome *outcome) {
    return outcome->layout.figures || outcome->no_answer;
}

bwopt_status bw_study_scenarios(const bw_run *run, bw_outcome *outcomes, size_t count) {
    bw_outcome **group = BW_NEW(run->arena, bw_outcome *, count);
    bw_outcome *read = BW_NEW(run->arena, bw_outcome, count);
    if (!group || !read)
        return BWOPT_NO_MEMORY;
    for (size_t first = 0; first < count; first++)
        while (!is_settled(&outcomes[first])) {
            size_t members = 0;
            for (size_t i = first; i < count; i++)
                if (i == first ||
                    (!is_settled(&outcomes[i]) && share_storms(&outcomes[first].c, &outcomes[i].c)))
                    group[members++] = &outcomes[i];
            BW_TRY(search_group(run, group, members, read));
        }
    size_t answers = 0;
    for (size_t i = 0; i < count; i++)
        if (!outcomes[i].no_answer) {
            BW_TRY(conclude(run, &outcomes[i]));
            answers++;
        }
    for (size_t i = 0; !answers && i < count; i++)
        bw_say(run->errors, outcomes[i].place, "%s", outcomes[i].no_answer);
    return answers ? BWOPT_OK : BWOPT_NO_ANSWER;
}
