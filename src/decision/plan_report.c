/* The same sentences and tables serve the terminal and report.html. */
#include "decision/plan_figures.h"
#include "decision/plan_words.h"
#include "decision/reports.h"
#include "io/csv.h"
#include "study/evidence_words.h"
#include "study/page.h"

typedef struct {
    bw_arena *arena;
    const bw_planning *p;
    const bw_case *c;
    const bw_priced_plan *best;
    bw_money money;
} plan_writer;

static const char *words_of(const plan_writer *w, const bw_priced_plan *priced) {
    return bw_plan_words(w->arena, &w->p->stages, &priced->plan);
}

static const char *sum(const plan_writer *w, double amount) {
    return bw_sum_text(w->arena, bw_money_for(w->arena, fabs(amount), w->c->currency), amount,
                       BW_SUM_DIGITS);
}

/* Two plans that part in only a few lives show too small an error, so there is a floor. */
static bool is_within_error(const bw_priced_plan *priced, const bw_priced_plan *best) {
    const double least = 2e-4; /* of the total */
    const bw_estimate extra = bw_excess_cost(priced, best);
    return priced != best &&
           !(fabs(extra.value) > 2 * extra.error + least * bw_total(&best->design));
}

static const bw_sea_scenario *scenario_at(const plan_writer *w, size_t i) {
    return (const bw_sea_scenario *)bw_lead_reach(w->c)->site.sea_level.scenarios.rows + i;
}

static bw_estimate regret_in(const plan_writer *w, size_t i) {
    return bw_excess_cost(w->p->by_sea_level[i].given, w->p->by_sea_level[i].items);
}

/* The scenarios share their lives, so their errors are added whole. */
static bw_estimate mean_regret(const plan_writer *w) {
    bw_estimate mean = {0};
    for (size_t i = 0; i < w->p->sea_levels; i++) {
        mean.value += scenario_at(w, i)->weight * regret_in(w, i).value;
        mean.error += scenario_at(w, i)->weight * regret_in(w, i).error;
    }
    return mean;
}

/* The names of the parts that are new after a step. */
static bw_messages renewed_by(const plan_writer *w, bw_plan plan, size_t k) {
    bw_messages names = {.arena = w->arena};
    plan.count = k;
    const bw_stage_case *old = w->p->stages.items[bw_last_stage(&w->p->stages, &plan)];
    const bw_stage_case *stage = w->p->stages.items[old->next[plan.step[k].upgrade]];
    for (size_t p = 0; p < stage->c.model.breakwater.part_count; p++) {
        bool stays = false;
        for (size_t q = 0; q < old->c.model.breakwater.part_count; q++)
            stays |= old->identity[q] == stage->identity[p];
        if (!stays)
            bw_say(&names, BW_NOWHERE, "%s", bw_part_name(w->arena, &stage->c, p));
    }
    return names;
}

static const char *renewed_words(const plan_writer *w, size_t k) {
    const bw_messages names = renewed_by(w, w->best->plan, k);
    bw_text text = {0};
    for (size_t i = 0; names.count < 4 && i < names.count; i++)
        bw_text_add(&text, "%s%s", i ? ", " : "", names.items[i].text);
    const char *list = bw_text_keep(&text, w->arena);
    return *list ? list : names.count ? bw_format(w->arena, "%zu parts", names.raised) : "no part";
}

/* ---- JSON and CSV ---- */

static void put_with_error(bw_arena *arena, json_t *object, const char *key, bw_estimate estimate) {
    bw_put_number(arena, object, key, estimate.value);
    bw_put_number(arena, object, bw_format(arena, "%s_standard_error", key), estimate.error);
}

static json_t *step_json(const plan_writer *w, const bw_priced_plan *priced, size_t k) {
    bw_arena *arena = w->arena;
    const bw_plan_step *step = &priced->plan.step[k];
    const bw_upgrade *upgrades = w->p->stages.upgrades;
    json_t *object = json_object();
    bw_put_text(arena, object, "upgrade", upgrades[step->upgrade].name);
    json_t *trigger = step->timing == BW_IN_YEAR ? NULL : bw_put_object(arena, object, "trigger");
    if (step->timing == BW_IN_YEAR)
        bw_put_count(arena, object, "year", (size_t)step->when);
    else if (step->timing == BW_AT_RISE)
        bw_put_number(arena, trigger, "rise", step->when / 1000.0);
    else if (step->timing == BW_AFTER_REPAIR)
        bw_put_text(arena, trigger, "repair", bw_state_keys[step->when]);
    else
        bw_put_text(arena, trigger, "with", upgrades[step[-1].upgrade].name);
    const bw_messages renewed = renewed_by(w, priced->plan, k);
    bw_put(arena, object, "renews", bw_json_messages(arena, &renewed));
    bw_put_number(arena, object, "chance", priced->chance[k]);
    if (trigger)
        bw_put_number(arena, object, "mean_year", priced->mean_year[k]);
    return object;
}

static json_t *plan_json(const plan_writer *w, const bw_priced_plan *priced,
                         const bw_priced_plan *best) {
    bw_arena *arena = w->arena;
    const bw_design *design = &priced->design;
    json_t *object = json_object();
    bw_put_text(arena, object, "description", words_of(w, priced));
    json_t *steps = bw_put_array(arena, object, "steps");
    for (size_t k = 0; k < priced->plan.count; k++)
        bw_push(arena, steps, step_json(w, priced, k));
    put_with_error(arena, object, "total", (bw_estimate){bw_total(design), design->total_error});
    put_with_error(arena, object, "lifetime_failure", design->lifetime_failure);
    put_with_error(arena, object, "p_f_max", design->worst_year);
    bw_put(arena, object, "failure_is_upper_bound",
           json_boolean(design->lifetime_failure.is_bound));
    if (bw_has_safety_limit(w->c))
        bw_put(arena, object, "meets_safety_limit", json_boolean(bw_is_feasible(design)));
    put_with_error(arena, object, "extra_cost", bw_excess_cost(priced, best));
    bw_put(arena, object, "within_error", json_boolean(is_within_error(priced, best)));
    json_t *events = bw_put_object(arena, object, "events");
    for (int state = 0; state < BW_STATES; state++)
        bw_put_number(arena, events, bw_state_keys[state], design->events[state].value);
    json_t *cost = bw_put_object(arena, object, "cost");
    bw_put_number(arena, cost, "upgrades", priced->upgrades);
    for (int part = 0; part <= BW_TOTAL; part++)
        if (bw_shows_cost(w->c, part))
            bw_put_number(arena, cost, bw_cost_keys[part], design->cost.part[part]);
    bw_put_count(arena, object, "lives", design->lives);
    return object;
}

static void put_sea_levels(const plan_writer *w, json_t *object) {
    json_t *list = bw_put_array(w->arena, object, "sea_levels");
    for (size_t i = 0; i < w->p->sea_levels; i++) {
        const bw_plan_ranking *own = &w->p->by_sea_level[i];
        json_t *scenario = json_object();
        bw_put_text(w->arena, scenario, "name", scenario_at(w, i)->name);
        bw_put_number(w->arena, scenario, "weight", scenario_at(w, i)->weight);
        bw_put(w->arena, scenario, "best", plan_json(w, own->items, own->items));
        bw_put(w->arena, scenario, "one_plan", plan_json(w, own->given, own->items));
        bw_put(w->arena, scenario, "do_nothing", plan_json(w, own->nothing, own->items));
        put_with_error(w->arena, scenario, "regret", regret_in(w, i));
        bw_push(w->arena, list, scenario);
    }
    put_with_error(w->arena, object, "expected_regret", mean_regret(w));
}

static json_t *planning_json(const plan_writer *w, const char *advice) {
    bw_arena *arena = w->arena;
    const bw_plan_ranking *ranking = &w->p->ranking;
    json_t *object = json_object();
    bw_put_text(arena, object, "advice", advice);
    bw_put(arena, object, "best", plan_json(w, w->best, w->best));
    bw_put(arena, object, "do_nothing", plan_json(w, ranking->nothing, w->best));
    bw_put(arena, object, "everything_now", plan_json(w, ranking->everything, w->best));
    json_t *plans = bw_put_array(arena, object, "plans");
    for (size_t i = 0; i < ranking->count; i++)
        bw_push(arena, plans, plan_json(w, &ranking->items[i], w->best));
    bw_put_count(arena, object, "plans_tried", ranking->tried);
    if (w->p->sea_levels)
        put_sea_levels(w, object);
    bw_put_existing(arena, object, w->p->study->outcomes);
    bw_put(arena, object, "assumptions", bw_json_messages(arena, &w->c->assumptions));
    bw_put(arena, object, "warnings", bw_json_messages(arena, &w->p->study->warnings));
    return object;
}

static void add_tables(const plan_writer *w, bw_output *output) {
    bw_csv plans = {.arena = w->arena};
    bw_csv years = {.arena = w->arena};
    for (size_t i = 0; i < w->p->ranking.count; i++) {
        const bw_priced_plan *priced = &w->p->ranking.items[i];
        const bw_design *design = &priced->design;
        bw_csv_number(&plans, "plan", (double)i + 1);
        bw_csv_number(&plans, "upgrades", priced->upgrades);
        for (int part = 0; part <= BW_TOTAL; part++)
            bw_csv_number(&plans, bw_cost_keys[part], design->cost.part[part]);
        bw_csv_number(&plans, "total_standard_error", design->total_error);
        bw_csv_number(&plans, "extra_cost", bw_excess_cost(priced, w->best).value);
        bw_csv_number(&plans, "extra_cost_standard_error", bw_excess_cost(priced, w->best).error);
        bw_csv_number(&plans, "lifetime_failure", design->lifetime_failure.value);
        bw_csv_number(&plans, "lifetime_failure_is_upper_bound", design->lifetime_failure.is_bound);
        bw_csv_number(&plans, "meets_safety_limit",
                      bw_has_safety_limit(w->c) ? (double)bw_is_feasible(design) : NAN);
        bw_csv_text(&plans, "steps", words_of(w, priced));
        bw_csv_end_row(&plans);
        for (int year = 0; year < w->c->economy.service_life; year++) {
            bw_csv_number(&years, "plan", (double)i + 1);
            bw_csv_number(&years, "year", year + 1);
            for (int state = 0; state < BW_STATES; state++)
                bw_csv_number(&years, bw_annual_keys[state],
                              priced->annual[year].any_event[state].value);
            bw_csv_number(&years, "p_f_cumulative", priced->annual[year].failed.value);
            bw_csv_number(&years, "p_f_is_upper_bound",
                          priced->annual[year].any_event[BW_ULS].is_bound);
            bw_csv_end_row(&years);
        }
    }
    bw_add_file(output, "plans.csv", bw_csv_finish(&plans));
    bw_add_file(output, "plan-years.csv", bw_csv_finish(&years));
}

/* ---- Sentences and tables ---- */

static const char *advice_of(const plan_writer *w) {
    const bw_priced_plan *nothing = w->p->ranking.nothing;
    const double saving = bw_total(&nothing->design) - bw_total(&w->best->design);
    if (w->best == nothing)
        return "Leave the breakwater as it is: no upgrade saves what it costs.";
    if (bw_is_feasible(&nothing->design) && is_within_error(nothing, w->best))
        return bw_format(w->arena,
                         "Leave the breakwater as it is for now: the best plan, %s, costs the same "
                         "within the error.",
                         words_of(w, w->best));
    const char *reason =
        bw_is_feasible(&nothing->design)
            ? bw_format(w->arena, "which saves %s against doing nothing", sum(w, saving))
            : "the cheapest way to meet the safety limit";
    return bw_format(w->arena, "Carry out %s, %s.", words_of(w, w->best), reason);
}

static const char *ties_of(const plan_writer *w) {
    bw_text numbers = {0};
    size_t count = 0;
    for (size_t i = 1; i < w->p->ranking.count; i++)
        if (is_within_error(&w->p->ranking.items[i], w->best) &&
            bw_is_feasible(&w->p->ranking.items[i].design))
            bw_text_add(&numbers, "%s%zu", count++ ? ", " : "", i + 1);
    const char *list = bw_text_keep(&numbers, w->arena);
    if (!count)
        return "All plans met the same storms, and the best one's lead over each that is listed "
               "and safe enough is real.";
    return bw_format(w->arena,
                     "All plans met the same storms. Even so, %s %s cannot be told from the best: "
                     "the difference is within "
                     "the error.",
                     count > 1 ? "plans" : "plan", list);
}

static const char *extra_of(const plan_writer *w, const bw_priced_plan *priced,
                            const bw_priced_plan *best) {
    const bw_estimate extra = bw_excess_cost(priced, best);
    return priced == best
               ? "–"
               : bw_format(w->arena, "%s ± %s", bw_in_money(w->arena, w->money, extra.value),
                           bw_rounded(w->arena, extra.error / w->money.unit, 1));
}

static const char *remark_on(const bw_priced_plan *priced, const bw_priced_plan *best) {
    return !bw_is_feasible(&priced->design) ? "not safe enough"
           : is_within_error(priced, best)  ? "within error"
                                            : "";
}

#define PLANS_ALIGNMENT "rrrrrll"

static bw_text plans_table(const plan_writer *w) {
    bw_text table = {0};
    bw_text_add(&table, "No.\tUpgrades\tTotal\tAbove the best\tFailure\tRemark\tPlan\n");
    for (size_t i = 0; i < w->p->ranking.count; i++) {
        const bw_priced_plan *priced = &w->p->ranking.items[i];
        bw_text_add(&table, "%zu\t%s\t%s\t%s\t%s\t%s\t%s\n", i + 1,
                    bw_in_money(w->arena, w->money, priced->upgrades),
                    bw_in_money(w->arena, w->money, bw_total(&priced->design)),
                    extra_of(w, priced, w->best),
                    bw_chance_text(w->arena, priced->design.lifetime_failure),
                    remark_on(priced, w->best), words_of(w, priced));
    }
    return table;
}

#define STEPS_ALIGNMENT "llrrrl"

static bw_text steps_table(const plan_writer *w) {
    bw_text table = {0};
    for (size_t k = 0; k < w->best->plan.count; k++) {
        const bw_upgrade *upgrade = &w->p->stages.upgrades[w->best->plan.step[k].upgrade];
        bw_text_add(
            &table, "%s%s\t%s\t%s\t%.0f %%\t%s\t%s\n",
            k ? "" : "Upgrade\tWhen\tPrice\tChance\tMean year\tRenews\n", upgrade->name,
            bw_timing_words(w->arena, &w->p->stages, &w->best->plan, k),
            bw_in_money(w->arena, w->money, upgrade->cost), 100 * w->best->chance[k],
            bw_rounded(w->arena, round(w->best->mean_year[k]), w->best->mean_year[k] < 9.5 ? 1 : 2),
            renewed_words(w, k));
    }
    return table;
}

#define SEAS_ALIGNMENT "lrrrrll"

static bw_text seas_table(const plan_writer *w) {
    bw_text table = {0};
    for (size_t i = 0; i < w->p->sea_levels; i++) {
        const bw_plan_ranking *own = &w->p->by_sea_level[i];
        bw_text_add(
            &table, "%s%s\t%.3g %%\t%s\t%s\t%s\t%s\t%s%s\n",
            i ? ""
              : "Sea level\tWeight\tLeast total\tOne plan gives up\tIts failure\tRemark\tBest plan "
                "there\n",
            bw_printable(w->arena, scenario_at(w, i)->name), 100 * scenario_at(w, i)->weight,
            bw_in_money(w->arena, w->money, bw_total(&own->items->design)),
            extra_of(w, own->given, own->items),
            bw_chance_text(w->arena, own->given->design.lifetime_failure),
            remark_on(own->given, own->items),
            bw_is_feasible(&own->items->design) ? "" : "none is safe enough; the safest is ",
            words_of(w, own->items));
    }
    return table;
}

static const char *regret_words(const plan_writer *w) {
    const bw_estimate regret = mean_regret(w);
    return bw_format(
        w->arena, "One plan for all gives up %s on average, against knowing the sea level today.%s",
        sum(w, regret.value),
        bw_has_safety_limit(w->c) ? " It meets the safety limit over all sea levels together, and "
                                    "each other plan under its own, which can cost more."
                                  : "");
}

static const char *terms_of(const plan_writer *w) {
    return bw_format(
        w->arena,
        "Sums are%s%s discounted at %g %% over %d years. Failure is its chance in those years.",
        *w->money.name ? bw_format(w->arena, " in %s", w->money.name) : "",
        *w->money.name ? "," : "", 100 * w->c->economy.interest_rate, w->c->economy.service_life);
}

static const char *method_of(const plan_writer *w) {
    return bw_format(
        w->arena, "%s plans were tried. These are from the %s.",
        bw_rounded(w->arena, (double)w->p->ranking.tried, w->p->ranking.tried < 100 ? 2 : 3),
        bw_method_words(w->arena, w->p->study->outcomes));
}

static void add_part(bw_text *text, bw_arena *arena, const char *heading, bw_text table,
                     const char *alignment) {
    bw_text_add(text, "\n%s\n", heading);
    bw_add_table(text, arena, &table, alignment);
}

static const char *planning_text(const plan_writer *w, const char *advice) {
    const char *evidence = bw_evidence_words(w->arena, w->p->study->outcomes);
    bw_text text = {0};
    bw_text_add(&text, "%s\n\n%s\n", w->p->study->title, advice);
    if (w->best->plan.count)
        add_part(&text, w->arena, "The best plan", steps_table(w), STEPS_ALIGNMENT);
    add_part(&text, w->arena, "Plans", plans_table(w), PLANS_ALIGNMENT);
    bw_add_paragraph(&text, terms_of(w));
    bw_add_paragraph(&text, ties_of(w));
    bw_add_paragraph(&text, method_of(w));
    if (*evidence)
        bw_add_paragraph(&text, evidence);
    if (w->p->sea_levels) {
        add_part(&text, w->arena, "If the sea level were known", seas_table(w), SEAS_ALIGNMENT);
        bw_add_paragraph(&text, regret_words(w));
    }
    bw_add_warnings(&text, &w->p->study->warnings);
    return bw_text_keep(&text, w->arena);
}

static void add_page(const plan_writer *w, bw_output *output, const char *advice) {
    const bw_planning *p = w->p;
    const bw_page page = bw_begin_page(output, p->study);
    const bw_priced_plan *pair[] = {w->best, p->ranking.nothing};
    bw_show_text(&page, "advice", advice);
    bw_show_text(&page, "unit", w->money.name);
    bw_show_text(&page, "life", bw_format(w->arena, "%d", w->c->economy.service_life));
    for (size_t i = 0; i < BW_COUNT(pair); i++) {
        bw_show_text(&page, i ? "idleTotal" : "total", sum(w, bw_total(&pair[i]->design)));
        bw_show_text(&page, i ? "idleOdds" : "odds",
                     bw_odds_text(w->arena, pair[i]->design.lifetime_failure));
    }
    bw_show_text(&page, "allWarnings", bw_html_items(w->arena, &p->study->warnings));
    bw_show_figure(&page, "time-line", bw_time_line(w->arena, &p->stages, &p->ranking, false));
    bw_show_figure(&page, "failed-by", bw_time_line(w->arena, &p->stages, &p->ranking, true));
    bw_show_table(&page, "steps", steps_table(w), STEPS_ALIGNMENT);
    bw_show_table(&page, "plans", plans_table(w), PLANS_ALIGNMENT);
    bw_show_table(&page, "seas", seas_table(w), SEAS_ALIGNMENT);
    bw_show_text(&page, "terms", terms_of(w));
    bw_show_text(&page, "ties", ties_of(w));
    bw_show_text(&page, "method", method_of(w));
    bw_show_text(&page, "regret", regret_words(w));
    bw_end_page(&page, "plan.html", NULL);
}

void bw_report_plans(bw_output *output, const bw_planning *p) {
    const bw_case *c = &p->study->outcomes->c;
    const plan_writer w = {
        output->arena, p, c, p->ranking.items,
        bw_money_for(output->arena, bw_total(&p->ranking.items->design), c->currency)};
    const char *advice = advice_of(&w);
    output->json = planning_json(&w, advice);
    output->text = planning_text(&w, advice);
    add_tables(&w, output);
    bw_add_file(output, "summary.json", bw_summary_json(w.arena, p->study, output->json));
    add_page(&w, output, advice);
}
