#include "decision/command.h"

#include "decision/plan_words.h"
#include "decision/reports.h"
#include "io/key_paths.h"
#include "optimise/evidence.h"
#include "optimise/optimise.h"
#include "optimise/warnings.h"
#include "study/settings.h"

/* ---- plan ---- */

static void explain_infeasible(const bw_planning *p) {
    const bw_study *study = p->study;
    const bw_search *limits = &study->outcomes->c.design;
    const bw_priced_plan *safest = p->ranking.items;
    const bw_design *design = &safest->design;
    const bool yearly = bw_upper_limit(design->worst_year) > limits->max_annual_failure;
    const bw_estimate reached = yearly ? design->worst_year : design->lifetime_failure;
    const double limit = yearly ? limits->max_annual_failure : limits->max_lifetime_failure;
    bw_say(study->run->errors, study->outcomes->place,
           "no feasible plan: the safest is %s, and its %s failure probability is %s%s, against a "
           "limit of %.3g. %s",
           bw_plan_words(study->run->arena, &p->stages, &safest->plan),
           yearly ? "annual" : "lifetime", reached.is_bound ? "below " : "",
           bw_with_error(study->run->arena, reached.value, reached.is_bound ? 0 : reached.error),
           limit,
           reached.is_bound || reached.value < limit
               ? "The sample is too small to show that it meets the limit; give more --lives"
               : "Offer a stronger upgrade, or relax the limit");
}

/* What the best plan builds gets the checks of any design. */
static void warn_of_stages(const bw_planning *p) {
    bw_outcome *standing = p->study->outcomes;
    bw_arena *arena = p->study->run->arena;
    const bw_priced_plan *best = p->ranking.items;
    for (bw_plan so_far = best->plan; so_far.count; so_far.count--) {
        const bw_stage_case *stage = p->stages.items[bw_last_stage(&p->stages, &so_far)];
        bw_outcome built = {
            .c = stage->c, .warnings.arena = arena, .optimum.choice = stage->choice};
        bw_warn_of_design(&built);
        for (size_t i = 0; i < built.warnings.count; i++)
            if (!bw_has_message(&standing->warnings, built.warnings.items[i].text))
                bw_say_of(&standing->warnings, built.warnings.items[i].subject, BW_NOWHERE,
                          "With %s: %s", stage->names, built.warnings.items[i].text);
    }
    const double error = best->design.total_error;
    if (error > 0.02 * bw_total(&best->design))
        BW_WARN(standing, BW_OF_COST,
                "After %zu lives the best plan's total has a standard error of %.2g %%; give more "
                "--lives.",
                best->design.lives, 100 * error / bw_total(&best->design));
}

/* The planner is to be freed whatever the status. */
static bwopt_status find_plan(bw_planning *p, bw_planner *planner) {
    const bw_study *study = p->study;
    bw_outcome *standing = study->outcomes;
    BW_TRY(bw_planner_init(planner, study->run, &p->stages, standing->place, BW_EVERY_SEA_LEVEL));
    BW_TRY(bw_search_plans(planner, NULL, &p->ranking));
    if (!bw_is_feasible(&p->ranking.items->design)) {
        explain_infeasible(p);
        return BWOPT_NO_ANSWER;
    }
    standing->optimum = p->ranking.nothing->design;
    standing->kernel = planner->stages->engine.kernel;
    standing->weighted = planner->stages->engine.lives.weighted;
    BW_TRY(bw_weigh_evidence(study->run, standing, planner->standing));
    standing->optimum.violation = 0; /* the table of plans says whether it meets the limits */
    bw_warn_of_design(standing);
    standing->optimum = p->ranking.nothing->design;
    warn_of_stages(p);
    return BWOPT_OK;
}

static bwopt_status plan_by_sea_level(bw_planning *p) {
    const bw_outcome *standing = p->study->outcomes;
    const size_t count = bw_lead_reach(&standing->c)->site.sea_level.scenarios.count;
    for (; count > 1 && p->sea_levels < count; p->sea_levels++) {
        bw_planner planner;
        bwopt_status status = bw_planner_init(&planner, p->study->run, &p->stages, standing->place,
                                              (int)p->sea_levels);
        if (status == BWOPT_OK)
            status =
                bw_search_plans(&planner, &p->ranking.items->plan, &p->by_sea_level[p->sea_levels]);
        bw_planner_free(&planner);
        BW_TRY(status);
    }
    return BWOPT_OK;
}

static bwopt_status plan(const bw_context *context, bw_planning *p) {
    BW_TRY(bw_read_stages(context, p->study, &p->stages));
    bw_planner planner;
    const bwopt_status status = find_plan(p, &planner);
    bw_planner_free(&planner);
    return status == BWOPT_OK ? plan_by_sea_level(p) : status;
}

/* ---- studies ---- */

static bwopt_status value_for_plans(const bw_context *context, bw_planning *p, bw_arena *scratch,
                                    bw_information_values *values) {
    BW_TRY(bw_read_stages(context, p->study, &p->stages));
    bw_check_studies(context, p->study, &p->stages);
    if (context->errors->raised)
        return BWOPT_BAD_INPUT;
    bw_planner planner;
    bw_choices choices;
    bwopt_status status = find_plan(p, &planner);
    if (status == BWOPT_OK)
        status = plan_by_sea_level(p);
    bw_plan by_sea_level[BW_MOST_SEA_LEVELS];
    for (size_t i = 0; i < p->sea_levels; i++)
        by_sea_level[i] = p->by_sea_level[i].items->plan;
    if (status == BWOPT_OK)
        status = bw_choices_of_plans(&choices, &planner, &p->ranking,
                                     (bw_plans){by_sea_level, p->sea_levels}, scratch);
    if (status == BWOPT_OK)
        BW_WARN(p->study->outcomes, BW_OF_ADVICE,
                "After a study the choice is among %zu plans. A search over all could make a study "
                "worth somewhat more.",
                choices.count);
    if (status == BWOPT_OK)
        status = bw_value_information(p->study->run, bw_case_of(&planner), &choices, values);
    bw_planner_free(&planner);
    return status;
}

static void warn_of_choices(bw_outcome *outcome, const bw_information_values *values) {
    const bw_case *c = &outcome->c;
    if (bw_searches_off_curve(c))
        BW_WARN(outcome, BW_OF_ADVICE,
                "After a study the sizes move all together or one kind of part at a time, and the "
                "slope and crest stay. A freer design could make a study worth more.");
    if (c->upgrades.count)
        BW_WARN(outcome, BW_OF_ADVICE,
                "The choice after a study is of the sizes, and the upgrades are left out. "
                "State every size to choose among plans.");
    for (size_t i = 0; i < values->input_count; i++)
        if (values->perfect[i].at_bound > 0.05 &&
            values->perfect[i].value.value > 2 * values->perfect[i].value.error)
            BW_WARN(
                outcome, BW_OF_ADVICE,
                "Knowing %s would put the design on the bound of its range in %.0f %% of cases; "
                "with a wider range it may be worth more.",
                values->perfect[i].key, 100 * values->perfect[i].at_bound);
}

static bwopt_status value_for_designs(const bw_context *context, const bw_study *study,
                                      bw_arena *scratch, bw_information_values *values) {
    bw_outcome *outcome = study->outcomes;
    if (bw_has_fixed_sizes(&outcome->c))
        bw_say(context->errors, outcome->place,
               "every size is stated and there are no upgrades, so no study could change anything; "
               "give design.range in armour.mass's place, or list upgrades");
    bw_check_studies(context, study, NULL);
    if (context->errors->raised)
        return BWOPT_BAD_INPUT;
    bw_choices choices;
    BW_TRY(bw_study_optimum(study->run, outcome));
    BW_TRY(bw_choices_of_designs(&choices, study->run, outcome, scratch));
    BW_TRY(bw_value_information(study->run, &outcome->c, &choices, values));
    warn_of_choices(outcome, values);
    return BWOPT_OK;
}

static bwopt_status value_studies(const bw_context *context, bw_planning *p,
                                  bw_information_values *values) {
    bw_outcome *outcome = p->study->outcomes;
    const bw_case *c = &outcome->c;
    bw_arena scratch = {0};
    const bwopt_status status = bw_has_fixed_sizes(c) && c->upgrades.count
                                    ? value_for_plans(context, p, &scratch, values)
                                    : value_for_designs(context, p->study, &scratch, values);
    bw_arena_free(&scratch);
    BW_TRY(status);
    if (!values->input_count)
        BW_WARN(outcome, BW_OF_ADVICE,
                "No input is drawn once a life, so there is nothing to learn.");
    double error = 0;
    for (size_t i = 0; i < values->input_count; i++)
        error = isnan(values->perfect[i].value.error) ? INFINITY
                                                      : fmax(error, values->perfect[i].value.error);
    const double matters =
        fmax(0.2 * values->perfect->value.value, 2e-3 * bw_accuracy_scale(&values->optimum));
    values->rough = values->input_count && error > matters;
    if (values->rough)
        BW_WARN(outcome, BW_OF_ADVICE,
                "After %zu lives the values are still rough, and may be far too low; give more "
                "--lives, or none for the default accuracy.",
                values->lives);
    if (bw_has_safety_limit(c) && values->lots_save > matters && !values->rough)
        BW_WARN(
            outcome, BW_OF_RISK,
            "Drawing lots between the best choice and a less safe one would meet the safety "
            "limit on average, for %.2g %% less. The values leave that out, so a study may save "
            "that much more by showing that the cheaper one will do.",
            100 * values->lots_save / bw_total(&values->optimum));
    if (c->closures && c->costs.downtime_per_day > 0)
        BW_WARN(outcome, BW_OF_COST,
                "The days that everyday seas stop work are an average over all inputs, so "
                "what a study tells of them is not valued.");
    return BWOPT_OK;
}

bwopt_status bw_run_decision(const bw_context *context, const bw_study_request *request,
                             bw_output *output) {
    bw_study study;
    BW_TRY(bw_read_study(context, request, &study));
    bw_planning planning = {&study};
    bw_information_values values = {0};
    const bwopt_status status = request->command == BW_PLAN
                                    ? plan(context, &planning)
                                    : value_studies(context, &planning, &values);
    if (status == BWOPT_OK)
        bw_say_stored_total(study.outcomes,
                            bw_total(request->command == BW_PLAN ? &planning.ranking.items->design
                                                                 : &values.optimum));
    const bw_messages *own = &study.outcomes->warnings;
    for (size_t i = 0; i < own->count; i++)
        bw_say_of(context->warnings, own->items[i].subject, BW_NOWHERE, "%s", own->items[i].text);
    BW_TRY(status);
    study.warnings = *context->warnings;
    if (context->arena->failed)
        return BWOPT_NO_MEMORY;
    if (request->command == BW_PLAN)
        bw_report_plans(output, &planning);
    else
        bw_report_information(output, &study, &values);
    return BWOPT_OK;
}
