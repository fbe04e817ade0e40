#include "optimise/study.h"

#include <string.h>

#include "optimise/cautions.h"
#include "optimise/search.h"
#include "optimise/shape.h"

static bwopt_status add_spread(const bw_run *run, bw_outcome *outcome) {
    return bw_spread_of(&outcome->c, &outcome->optimum.choice, &run->control, run->arena,
                        &outcome->spread);
}

bwopt_status bw_study_design(const bw_run *run, bw_outcome *outcome, bw_choice choice) {
    BW_TRY(bw_assess_alone(run, outcome, choice));
    BW_TRY(add_spread(run, outcome));
    bw_caution_design(outcome);
    return BWOPT_OK;
}

static bwopt_status search_one(const bw_run *run, bw_outcome *outcome) {
    return bw_search_together(run, &outcome, 1);
}

/* A copy whose warnings are its own. */
static bw_outcome variant_of(const bw_outcome *outcome) {
    bw_outcome copy = *outcome;
    copy.warnings = (bw_messages){.arena = outcome->warnings.arena};
    for (size_t i = 0; i < outcome->warnings.count; i++)
        bw_say(&copy.warnings, BW_NOWHERE, "%s", outcome->warnings.items[i].text);
    return copy;
}

/* The economic optimum has a shape of its own. If that shape can meet the limit at no cost, the
 * dear search under the limit is not needed. */
static bwopt_status search_shapes_within_limit(const bw_run *run, bw_outcome *outcome) {
    bw_outcome economic = variant_of(outcome);
    economic.c.design.max_annual_failure = economic.c.design.max_lifetime_failure = NAN;
    BW_TRY(bw_choose_shape(run, &economic));

    bw_outcome same_shape = variant_of(&economic);
    same_shape.c.design = outcome->c.design;
    bw_run quiet = *run;
    quiet.errors = &(bw_messages){.arena = run->arena};
    const bwopt_status first = search_one(&quiet, &same_shape);
    if (first != BWOPT_NO_ANSWER && (first != BWOPT_OK || !same_shape.limited)) {
        *outcome = same_shape;
        return first;
    }

    BW_TRY(search_one(run, &economic));
    BW_TRY(bw_choose_shape(run, outcome));
    const bwopt_status second = search_one(first == BWOPT_OK ? &quiet : run, outcome);
    if (first != BWOPT_OK || second != BWOPT_NO_ANSWER)
        BW_TRY(second);
    if (first == BWOPT_OK &&
        (second != BWOPT_OK || bw_total(&same_shape.optimum) < bw_total(&outcome->optimum)))
        *outcome = same_shape;
    outcome->limited = true;
    outcome->economic = economic.optimum;
    outcome->economic.violation = INFINITY;
    return BWOPT_OK;
}

static bwopt_status search(const bw_run *run, bw_outcome *const *outcomes, size_t count) {
    if (!bw_searches_shape(&outcomes[0]->c))
        return bw_search_together(run, outcomes, count);
    if (bw_has_safety_limit(&outcomes[0]->c))
        return search_shapes_within_limit(run, outcomes[0]);
    BW_TRY(bw_choose_shape(run, outcomes[0]));
    return search_one(run, outcomes[0]);
}

bwopt_status bw_study_optimum(const bw_run *run, bw_outcome *outcome) {
    BW_TRY(search(run, &outcome, 1));
    BW_TRY(add_spread(run, outcome));
    bw_caution_design(outcome);
    return BWOPT_OK;
}

/* Prices move the best slope and crest, and the annual figures with them. */
static bool share_storms(const bw_case *a, const bw_case *b) {
    return !bw_searches_shape(a) && !bw_searches_shape(b) && strcmp(a->storms, b->storms) == 0;
}

/* A sweep has no use for the spread, but only that shows whether storms leave measured curves. */
static bwopt_status conclude(const bw_run *run, bw_outcome *outcome) {
    if (bw_formula_of(&outcome->c.model.breakwater)->measured)
        BW_TRY(add_spread(run, outcome));
    bw_caution_design(outcome);
    outcome->spread = (bw_spread){0};
    return BWOPT_OK;
}

bwopt_status bw_study_scenarios(const bw_run *run, bw_outcome *outcomes, size_t count) {
    bw_outcome **team = BW_NEW(run->arena, bw_outcome *, count);
    if (!team)
        return BWOPT_NO_MEMORY;
    bwopt_status overall = BWOPT_OK;
    for (size_t first = 0; first < count; first++) {
        if (outcomes[first].method)
            continue; /* done with an earlier one */
        size_t members = 0;
        for (size_t i = first; i < count; i++)
            if (i == first || share_storms(&outcomes[first].c, &outcomes[i].c))
                team[members++] = &outcomes[i];
        const bwopt_status status = search(run, team, members);
        if (status != BWOPT_NO_ANSWER) /* go on, so that one run names every such scenario */
            BW_TRY(status);
        overall = status == BWOPT_OK ? overall : status;
    }
    for (size_t i = 0; overall == BWOPT_OK && i < count; i++)
        BW_TRY(conclude(run, &outcomes[i]));
    return overall;
}
