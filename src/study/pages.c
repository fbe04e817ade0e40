/* The report.html of optimise. The words are in web/optimum.html; this fills in their figures. */
#include "study/design_tables.h"
#include "study/figures.h"
#include "study/page.h"
#include "study/whole_page.h"

enum { MOST_REACHES_IN_A_COLUMN = 6 };

static void say_decision(const bw_page *p, const bw_outcome *outcome) {
    const bw_design *best = &outcome->optimum;
    const bw_design *heavy = &outcome->heaviest;
    const bw_choice *cheap = &outcome->economic.choice;
    const bw_choice *last = &outcome->curve.items[outcome->curve.count - 1].choice;
    const double heavier = 1.005 * best->choice.measure;
    bw_show_text(p, "armour", bw_found_size_text(p->arena, &outcome->c, &best->choice));
    bw_show_text(p, "period", bw_storm_text(p->arena, &outcome->c, &best->choice));
    bw_show_text(p, "build",
                 bw_sum_text(p->arena, p->money, best->cost.part[BW_CONSTRUCTION], BW_SUM_DIGITS));
    bw_show_text(p, "total", bw_sum_text(p->arena, p->money, bw_total(best), BW_SUM_DIGITS));
    bw_show_text(p, "failure", bw_chance_text(p->arena, best->lifetime_failure));
    bw_show_lives(p, best->lifetime_failure);
    bw_show_text(p, "odds", bw_odds_text(p->arena, best->lifetime_failure));
    bw_show_text(p, "worstYear", bw_odds_text(p->arena, best->worst_year));
    bw_show_text(p, "lightArmour", bw_found_size_text(p->arena, &outcome->c, &outcome->lightest));
    bw_show_whether(p, "band", outcome->lightest.measure < heavy->choice.measure);
    bw_show_text(p, "repairs", bw_rounded(p->arena, bw_repair_count(best), 2));
    bw_show_whether(p, "flat", heavy->choice.measure > heavier);
    bw_show_whether(p, "anyHeavier", last->measure > heavier);
    bw_show_text(p, "heavyArmour", bw_found_size_text(p->arena, &outcome->c, &heavy->choice));
    bw_show_text(p, "heavyExactly",
                 bw_size_text(p->arena, &outcome->c, &heavy->choice,
                              bw_rounded(p->arena, heavy->choice.measure, 3)));
    bw_show_text(p, "heavyBuild",
                 bw_sum_text(p->arena, p->money, heavy->cost.part[BW_CONSTRUCTION], BW_SUM_DIGITS));
    bw_show_text(p, "heavyRepairs", bw_rounded(p->arena, bw_repair_count(heavy), 2));
    bw_show_text(p, "heavyFailure", bw_chance_text(p->arena, heavy->lifetime_failure));
    bw_show_whether(p, "limited", outcome->limited);
    bw_show_text(
        p, "cheapArmour",
        bw_size_text(p->arena, &outcome->c, cheap,
                     bw_rounded(p->arena, cheap->measure,
                                cheap->option || !bw_is_armour_alone(&outcome->c) ? 3 : 2)));
    bw_show_text(p, "limitCost",
                 bw_sum_text(p->arena, p->money, bw_safety_cost(outcome), BW_SUM_DIGITS - 1));
}

/* The candidates that have a name but are no options: the usual size, and the code's design. */
static void say_named_designs(const bw_page *p, const bw_outcome *outcome) {
    const bw_case *c = &outcome->c;
    const double usual = bw_measure_of(bw_armour_of(c), bw_usual_size(c, bw_main_part(c)));
    for (size_t i = 0; i < outcome->candidates.count; i++) {
        const bw_design *design = &outcome->candidates.items[i];
        const char *kind = design->choice.measure == usual ? "usual" : "code";
        if (!design->choice.name || design->choice.option)
            continue;
        bw_show_text(p, bw_format(p->arena, "%sArmour", kind),
                     bw_size_text(p->arena, c, &(bw_choice){0},
                                  bw_rounded(p->arena, design->choice.measure, 3)));
        bw_show_text(p, bw_format(p->arena, "%sTotal", kind),
                     bw_sum_text(p->arena, p->money, bw_total(design), BW_SUM_DIGITS));
        bw_show_text(p, bw_format(p->arena, "%sFailure", kind),
                     bw_chance_text(p->arena, design->lifetime_failure));
    }
    bw_show_text(p, "usual", bw_lead_reach(c)->vertical ? "usual width" : "licensor's size");
}

static const char *limit_words(const bw_page *p, double limit) {
    return isnan(limit) ? "" : bw_format(p->arena, "%g\u00a0%%", 100 * limit);
}

static void say_case(const bw_page *p, const bw_outcome *outcome) {
    const bw_case *c = &outcome->c;
    const bw_section *section = &bw_lead_reach(c)->section;
    bw_show_text(p, "life", bw_format(p->arena, "%d", c->economy.service_life));
    bw_show_whether(p, "endless", c->economy.formulation == BW_REBUILD);
    bw_show_whether(p, "stated", bw_has_fixed_sizes(c));
    bw_show_whether(p, "onBound", outcome->on_bound);
    bw_show_whether(p, "unsound", bw_is_unsound(outcome));
    bw_show_whether(p, "options", bw_has_options(c));
    bw_show_whether(p, "hasLimit", bw_has_safety_limit(c));
    bw_show_text(p, "annualLimit", limit_words(p, c->design.max_annual_failure));
    bw_show_text(p, "lifetimeLimit", limit_words(p, c->design.max_lifetime_failure));
    bw_show_whether(p, "bothLimits",
                    !isnan(c->design.max_annual_failure + c->design.max_lifetime_failure));
    bw_show_text(p, "slope", bw_format(p->arena, "%.3g", section->slope[BW_FRONT]));
    bw_show_text(p, "crest", bw_rounded(p->arena, section->crest_level, 3));
    bw_show_text(p, "daysClosed",
                 c->closures ? bw_rounded(p->arena, outcome->optimum.days_closed[BW_BY_EITHER], 2)
                             : "");
    bw_show_text(p, "noRepair", bw_chance_text(p->arena, outcome->distribution.no_repair));
    bw_show_text(p, "high",
                 bw_sum_text(p->arena, p->money, bw_cost_percentile(&outcome->distribution, 95),
                             BW_SUM_DIGITS));
    bw_show_whether(p, "simulated", outcome->kernel != NULL);
    bw_show_text(p, "method", bw_method_words(p->arena, outcome));
    bw_show_text(
        p, "totalError",
        bw_rounded(p->arena, 100 * outcome->optimum.total_error / bw_total(&outcome->optimum), 1));
    bw_show_text(p, "massError", bw_rounded(p->arena, 100 * outcome->mass_error, 1));
}

/* As in "11 t armour (root) and 36 t armour (trunk)"; empty for one reach, or for many. */
static const char *main_sizes(bw_arena *arena, const bw_outcome *outcome) {
    enum { MOST_REACHES = 4 };
    const bw_breakwater *b = &outcome->c.model.breakwater;
    bw_text text = {0};
    for (size_t r = 0; b->reach_count > 1 && b->reach_count <= MOST_REACHES && r < b->reach_count;
         r++) {
        const bw_reach *reach = &b->reaches[r];
        bw_text_add(&text, "%s%s %s (%s)",
                    !r                        ? ""
                    : r + 1 == b->reach_count ? " and "
                                              : ", ",
                    bw_part_measure(arena, &outcome->c, reach->first_part,
                                    outcome->optimum.parts[reach->first_part].size, true),
                    reach->vertical ? "of caisson" : "armour", bw_printable(arena, reach->name));
    }
    return bw_text_keep(&text, arena);
}

/* What the verdict says of several parts. A long list of sizes waits for the table of parts. */
static void say_parts(const bw_page *p, const bw_outcome *outcome) {
    const bw_case *c = &outcome->c;
    const bw_breakwater *b = &c->model.breakwater;
    size_t moving = 0;
    for (size_t i = 0; i < b->part_count; i++)
        moving += c->sizing[i].follows && i != c->lead;
    bw_show_text(p, "leadUnits", bw_has_width(bw_lead_of(c)) ? "" : bw_units_of(bw_lead_of(c)));
    bw_show_text(p, "lead", bw_part_name(p->arena, c, c->lead));
    bw_show_text(p, "mainSizes", main_sizes(p->arena, outcome));
    bw_show_whether(p, "followed", moving > 0);
    bw_show_text(p, "extent",
                 b->reach_count > 1 ? bw_format(p->arena, "%zu reaches, with %zu parts in all",
                                                b->reach_count, b->part_count)
                                    : bw_format(p->arena, "%zu parts", b->part_count));
    if (b->reach_count > MOST_REACHES_IN_A_COLUMN)
        return;
    bw_text sizes = bw_sizes_table(p->arena, outcome);
    bw_show_text(p, "sizes", bw_html_table(p->arena, &sizes, "l"));
}

void bw_add_optimum_page(bw_output *output, const bw_study *study) {
    const bw_page p = bw_begin_page(output, study);
    const bw_outcome *outcome = study->outcomes;
    json_t *data = bw_show_sliders(&p, study);
    bw_text candidates = bw_candidates_table(p.arena, outcome, p.money);
    say_decision(&p, outcome);
    say_named_designs(&p, outcome);
    say_case(&p, outcome);
    bw_show_text(&p, "candidates",
                 candidates.length ? bw_html_table(p.arena, &candidates, BW_CANDIDATES_ALIGNMENT)
                                   : "");
    bw_show_figure(&p, "cost", bw_cost_figure(p.arena, outcome, p.money, data));
    bw_show_figure(&p, "parts", bw_parts_figure(p.arena, outcome, p.money));
    bw_show_figure(&p, "annual", bw_annual_figure(p.arena, outcome));
    if (outcome->distribution.lives)
        bw_show_figure(&p, "spread", bw_distribution_figure(p.arena, outcome, p.money));
    if (outcome->c.model.breakwater.part_count > 1)
        say_parts(&p, outcome);
    else
        bw_show_text(&p, "practice", bw_practice_html(p.arena, outcome));
    bw_show_section(&p, outcome);
    if (!bw_is_armour_alone(&outcome->c))
        bw_show_text(&p, "whole", bw_whole_html(output, outcome, p.money));
    bw_end_page(&p, "optimum.html", data);
}
