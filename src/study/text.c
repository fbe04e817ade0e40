/* The summaries that an engineer reads in the terminal. */
#include <string.h>

#include "fit/climate_bounds.h"
#include "study/design_tables.h"
#include "study/evidence_words.h"
#include "study/report.h"

typedef struct {
    bw_arena *arena;
    bw_text text;
    const bw_outcome *outcome;
    bw_money money;
} summary;

static summary new_summary(bw_arena *arena, const bw_study *study) {
    const bw_outcome *first = bw_first_answer(study);
    summary p = {
        arena, {0}, first, bw_money_for(arena, bw_total(&first->optimum), first->c.currency)};
    bw_text_add(&p.text, "%s\n\n", bw_printable(arena, study->title));
    return p;
}

static const char *figure(const summary *p, double value) {
    return bw_rounded(p->arena, value, 3);
}

static const char *amount(const summary *p, double value) {
    return bw_in_money(p->arena, p->money, value);
}

static void add_design_wave(summary *p) {
    const bw_choice *choice = &p->outcome->optimum.choice;
    const char *height = figure(p, choice->height);
    const double met = 100 * bw_encounter_probability(&p->outcome->c, choice);
    if (isnan(choice->return_period))
        bw_text_add(&p->text, "  Design wave Hs %s m at the toe, which every storm exceeds\n",
                    height);
    else if (bw_has_no_period(&p->outcome->c, choice))
        bw_text_add(&p->text,
                    "  Design wave Hs %s m at the toe, the most that the depth allows; no return "
                    "period applies\n",
                    height);
    else if (choice->return_period > BW_SUPPORTED_PERIOD * (1 + 1e-6))
        bw_text_add(&p->text,
                    "  Design wave Hs %s m at the toe, rarer than once in 10,000 years: more than "
                    "wave data can tell\n",
                    height);
    else
        bw_text_add(
            &p->text,
            "  Return period %s years; design wave Hs %s m at the toe, met in %s%.0f %% of lives\n",
            bw_period_text(p->arena, choice->return_period), height,
            met < 1    ? "under "
            : met > 99 ? "over "
                       : "",
            fmin(fmax(met, 1), 99));
}

/* A design on the bound of its range is not known to be an optimum. */
static const char *heading(const summary *p, bool found) {
    return !found                      ? "Design"
           : bw_is_unsound(p->outcome) ? "Not to be built, since it fails too often. Least cost"
           : p->outcome->on_bound      ? "Best within the range"
                                       : "Optimum";
}

static void add_armour(summary *p, bool found) {
    const bw_case *c = &p->outcome->c;
    const bw_choice *choice = &p->outcome->optimum.choice;
    const bw_reach *reach = bw_lead_reach(c);
    const double water = round(100 * bw_life_sea(reach->toe, 1).level) / 100 + 0.0;
    const char *measure = bw_part_measure(p->arena, c, 0, choice->size, found);
    bw_text_add(&p->text, "%s: ", heading(p, found));
    if (reach->vertical) {
        bw_text_add(
            &p->text,
            "a caisson %s wide\n  Crest at +%s m, design water level %+.2f m, %d-year Hs %s m\n",
            measure, figure(p, reach->section.crest_level), water, c->economy.service_life,
            figure(p, bw_life_sea(reach->toe, 1).height));
        return;
    }
    if (choice->name)
        bw_text_add(&p->text, "%s, ", bw_printable(p->arena, choice->name));
    const char *grading = c->sizing->graded && bw_can_be_bought(c, 0, choice->size)
                              ? bw_grading_name(c, 0, choice->size)
                              : NULL;
    bw_text_add(&p->text, "%s %s (Dn %s m)%s%s\n", measure, bw_units_of(bw_armour_of(c)),
                figure(p, choice->size), grading ? ", grading " : "",
                grading ? bw_printable(p->arena, grading) : "");
    add_design_wave(p);
    if (choice->option)
        return;
    const bw_profile profile = bw_section_of(c, choice);
    bw_text_add(
        &p->text,
        "  Front slope 1:%.3g, crest at +%s m, design water level %+.2f m, %s-water section\n",
        profile.slope[BW_FRONT], figure(p, profile.crest), water,
        profile.shallow ? "shallow" : "deep");
}

/* ---- Several parts ---- */

static void add_lines(summary *p, const char *lines) {
    for (; *lines; lines += strcspn(lines, "\n") + 1)
        bw_text_add(&p->text, "  %.*s\n", (int)strcspn(lines, "\n"), lines);
}

static void add_parts(summary *p, bool found) {
    const bw_breakwater *b = &p->outcome->c.model.breakwater;
    const bw_design *design = &p->outcome->optimum;
    bw_text table = bw_parts_table(p->arena, p->outcome, p->money, found);
    bw_text_add(&p->text,
                "%s, with each part's events in the life and the present value of its risk%s%s\n",
                heading(p, found), *p->money.name ? " in " : "", p->money.name);
    bw_add_table(&p->text, p->arena, &table, BW_PARTS_ALIGNMENT);
    add_lines(p, bw_risk_words(p->arena, p->outcome, p->money));
    bw_text_add(&p->text, "\n");
    bw_text_add(
        &table,
        "Reach\tLength m\tDepth m\t%d-year Hs m\tSlope\tCrest m\tBuild\tFailure in the life\n",
        p->outcome->c.economy.service_life);
    for (size_t r = 0; r < b->reach_count; r++) {
        const bw_reach *reach = &b->reaches[r];
        bw_text_add(&table, "%s\t%g\t%g\t%s\t%s\t+%s\t%s\t%s\n",
                    bw_printable(p->arena, reach->name), reach->section.length, reach->site.depth,
                    figure(p, bw_life_sea(reach->toe, 1).height),
                    reach->vertical ? "wall"
                                    : bw_format(p->arena, "1:%.3g", reach->section.slope[BW_FRONT]),
                    figure(p, reach->section.crest_level),
                    amount(p, design->reaches[r].cost.part[BW_CONSTRUCTION]),
                    bw_estimate_text(p->arena, design->reaches[r].lifetime_failure, false));
    }
    bw_add_table(&p->text, p->arena, &table, "lr");
}

/* What practice would build, and a caisson's slide. */
static void add_part_notes(summary *p) {
    const bw_case *c = &p->outcome->c;
    const bw_breakwater *b = &c->model.breakwater;
    for (size_t i = 0; i < b->part_count; i++) {
        const bw_part *part = &b->parts[i];
        const bw_part_result *result = &p->outcome->optimum.parts[i];
        const char *of = c->has_reaches
                             ? bw_format(p->arena, " for %s",
                                         bw_printable(p->arena, b->reaches[part->reach].name))
                             : "";
        const double usual = bw_measure_of(part, bw_usual_size(c, i));
        if (part->kind == BW_WALL_PART)
            bw_text_add(&p->text, "  The crown wall%s stands from %+.2f to %+.2f m\n", of,
                        result->levels.lower, result->levels.upper);
        if (part->kind == BW_ARMOUR_PART && bw_formula_of(part)->usual_limit &&
            isnan(part->stated.limit[BW_SLS] + part->stated.limit[BW_RLS] +
                  part->stated.limit[BW_ULS]))
            bw_text_add(
                &p->text,
                "  On this slope%s, repairs are at S = %.3g and %.3g, and failure at %.3g\n", of,
                result->limit[BW_SLS], result->limit[BW_RLS], result->limit[BW_ULS]);
        if (isfinite(usual) && part->kind == BW_ARMOUR_PART)
            bw_text_add(&p->text, "  The licensor's size%s is %s t, in the %d-year wave%s\n", of,
                        figure(p, usual), bw_licensors_period(b->reaches),
                        c->sizing[i].licensed && p->outcome->grid.count
                            ? "; nothing lighter is searched"
                            : "");
        else if (isfinite(usual))
            bw_text_add(&p->text,
                        "  The usual width%s is %s m: a safety factor of 1.2 on sliding and "
                        "overturning, in the %d-year wave\n",
                        of, figure(p, usual), c->economy.service_life);
        if (part->kind == BW_CAISSON_PART)
            bw_text_add(&p->text, "  The caisson%s is governed by %s\n", of,
                        bw_caisson_mode_words[result->mode]);
        if (part->kind == BW_CAISSON_PART)
            bw_text_add(
                &p->text,
                "  Expected slide in the life%s: %s m; the chance that it passes %g m: %s\n", of,
                bw_estimate_text(p->arena, result->slide, true), part->damage.watched,
                bw_estimate_text(p->arena, result->slid_past, true));
    }
}

static void add_design(summary *p, bool found) {
    if (p->outcome->c.model.breakwater.part_count > 1)
        add_parts(p, found);
    else
        add_armour(p, found);
    add_part_notes(p);
}

/* ---- Costs and risks ---- */

static void add_costs(summary *p) {
    static const struct {
        bw_cost_part part;
        const char *name;
    } lines[] = {
        {BW_CONSTRUCTION, "Construction"},
        {BW_SLS_COST, "Minor repairs (SLS)"},
        {BW_INSPECTION_COST, "  of which inspections"},
        {BW_RLS_COST, "Major repairs (RLS)"},
        {BW_ULS_COST, "Failures (ULS)"},
        {BW_FAILURE_LOSS, "  of which further loss"},
        {BW_DOWNTIME, "Downtime"},
        {BW_OVERTOPPING_COST, "  of which overtopping"},
        {BW_EVERYDAY_COST, "  of which everyday seas"},
        {BW_LOST_BENEFIT, "  of which lost benefits"},
        {BW_DECOMMISSION, "Decommissioning"},
        {BW_CARBON_COST, "Carbon"},
    };
    const bw_economy *economy = &p->outcome->c.economy;
    const bw_design *design = &p->outcome->optimum;
    bw_text_add(&p->text, "\nExpected cost%s%s, discounted at %g %% %s\n",
                *p->money.name ? " in " : "", p->money.name, 100 * economy->interest_rate,
                economy->formulation == BW_REBUILD
                    ? "for ever"
                    : bw_format(p->arena, "over %d year%s", economy->service_life,
                                economy->service_life > 1 ? "s" : ""));
    bw_text table = {0};
    for (size_t i = 0; i < BW_COUNT(lines); i++)
        if (lines[i].part < BW_CARBON_COST || design->cost.part[lines[i].part] > 0)
            bw_text_add(&table, "%s\t%s\n", lines[i].name,
                        amount(p, design->cost.part[lines[i].part]));
    bw_text_add(&table, "Total\t%s\t%s%s\n", amount(p, bw_total(design)),
                design->total_error > 0 ? "± " : "",
                design->total_error > 0
                    ? bw_rounded(p->arena, design->total_error / p->money.unit, 1)
                    : "");
    if (economy->benefit > 0)
        bw_text_add(&table, "Net present value\t%s\n", amount(p, design->net_present_value));
    bw_add_table(&p->text, p->arena, &table, "lrl");
    if (bw_counts_carbon(&p->outcome->c))
        bw_text_add(&p->text, "  Carbon: %s t of CO₂e to build, and %s t in repairs\n",
                    figure(p, design->built_carbon),
                    bw_rounded(p->arena, design->carbon - design->built_carbon, 2));
}

static void add_everyday(summary *p) {
    const bw_reach *reach = bw_lead_reach(&p->outcome->c);
    const bw_design *design = &p->outcome->optimum;
    bw_text table = {0};
    bw_text_add(&p->text, "\nEveryday seas, in days a year\n");
    const bw_breakwater *b = &p->outcome->c.model.breakwater;
    const bool alone = b->reach_count == 1;
    if (bw_overtops(b))
        bw_text_add(&table, "Overtopping above %s\t%s\n",
                    alone ? bw_format(p->arena, "%g l/s per m", reach->overtopping.tolerable)
                          : "its limit",
                    figure(p, design->days_closed[BW_BY_OVERTOPPING]));
    if (bw_transmits(b))
        bw_text_add(&table, "Transmitted Hs above %s\t%s\n",
                    alone ? bw_format(p->arena, "%g m", reach->transmission.tolerable)
                          : "its limit",
                    figure(p, design->days_closed[BW_BY_TRANSMISSION]));
    bw_text_add(&table, "Downtime\t%s\n", figure(p, design->days_closed[BW_BY_EITHER]));
    if (bw_sea_level_changes(&reach->site.sea_level) || reach->site.wave_trend != 0)
        bw_text_add(&table, "  in the last year\t%s\n", figure(p, design->last_days_closed));
    bw_add_table(&p->text, p->arena, &table, "lr");
}

static void add_reliability(summary *p) {
    static const char *const names[] = {"Minor repair, P_R1", "Major repair, P_R2", "Failure, P_F"};
    const bw_case *c = &p->outcome->c;
    const bw_design *design = &p->outcome->optimum;
    const bool endless = c->economy.formulation == BW_REBUILD || c->model.breakwater.part_count > 1;
    bw_text table = {0};
    bw_text_add(&p->text, "\nReliability\n");
    bw_text_add(&table, "\tmean annual probability\tindicative*\tevents in the life\n");
    for (int state = 0; state < BW_STATES; state++)
        bw_text_add(&table, "%s\t%s\t%g to %g\t%s\n", names[state],
                    bw_estimate_text(p->arena, design->annual[state], true),
                    bw_indicative_levels[state][0], bw_indicative_levels[state][1],
                    bw_estimate_text(p->arena, design->events[state], true));
    if (bw_overtops(&c->model.breakwater))
        bw_text_add(&table, "Overtopping\t\t\t%s\n",
                    bw_estimate_text(p->arena, design->overtopped, true));
    bw_add_table(&p->text, p->arena, &table, "l");
    bw_text_add(&p->text,
                "  * The optimum levels of Sørensen & Burcharth (2005), at 2 to 5 %% interest\n");
    bw_text_add(&p->text, "  Probability of a failure in the life: %s\n",
                bw_estimate_text(p->arena, design->lifetime_failure, true));
    if (!isnan(c->design.max_annual_failure))
        bw_text_add(&p->text, "  P_F in the worst year: %s\n",
                    bw_estimate_text(p->arena, design->worst_year, true));
    if (bw_defers_repair(&c->model))
        bw_text_add(&p->text, "  Maintenance: %s minor and %s major repairs, %s inspections%s%s\n",
                    figure(p, design->repairs[BW_SLS]), figure(p, design->repairs[BW_RLS]),
                    figure(p, design->inspections), endless ? "" : "; damage left at the end ",
                    endless ? "" : figure(p, design->damage_left));
    if (c->closures)
        add_everyday(p);
}

static void add_distribution(summary *p) {
    const bw_cost_distribution *distribution = &p->outcome->distribution;
    const bw_case *c = &p->outcome->c;
    if (!distribution->lives)
        return;
    bw_text_add(&p->text, "\nSpread between lives\n  Cost percentiles:");
    for (size_t i = 0; i < BW_COUNT(bw_percentiles); i++)
        bw_text_add(&p->text, "%s %gth %s", i ? "," : "", bw_percentiles[i],
                    amount(p, bw_cost_percentile(distribution, bw_percentiles[i])));
    bw_text_add(&p->text, "\n  Probability of needing no repair: %s\n",
                bw_estimate_text(p->arena, distribution->no_repair, true));
    if (!bw_lead_reach(c)->vertical)
        bw_text_add(
            &p->text, "  Probability that the damage%s reaches %g: %s\n",
            bw_is_armour_alone(c)
                ? ""
                : bw_format(p->arena, " to the %s", bw_part_name(p->arena, c, bw_main_part(c))),
            bw_armour_of(c)->damage.watched,
            bw_estimate_text(p->arena, distribution->exceeded[c->economy.service_life - 1], true));
    bw_add_wave_bounds(&p->text, p->arena, &bw_lead_reach(c)->site.waves);
}

static void add_candidates(summary *p) {
    bw_text table = bw_candidates_table(p->arena, p->outcome, p->money);
    if (table.length)
        bw_text_add(&p->text,
                    "\nCandidates, with their events and their chance of a failure in the life%s\n",
                    p->outcome->c.model.breakwater.part_count > 1
                        ? bw_format(p->arena,
                                    ";\nby the %s, with the other free sizes in proportion",
                                    bw_part_name(p->arena, &p->outcome->c, p->outcome->c.lead))
                        : "");
    bw_add_table(&p->text, p->arena, &table, BW_CANDIDATES_ALIGNMENT);
}

static void add_search(summary *p) {
    const bw_outcome *outcome = p->outcome;
    const bw_design *economic = &outcome->economic;
    const bw_case *c = &outcome->c;
    const bool several = c->model.breakwater.part_count > 1;
    if (1.02 * outcome->lightest.measure < outcome->heaviest.choice.measure)
        bw_text_add(&p->text, "  Within 1 %% of the least cost: %s to %s%s\n",
                    bw_found_mass(p->arena, c, outcome->lightest.measure),
                    bw_found_measure(p->arena, c, outcome->heaviest.choice.measure),
                    several
                        ? bw_format(p->arena, " for the %s%s", bw_part_name(p->arena, c, c->lead),
                                    bw_is_discrete(c) ? "" : ", with the others in proportion")
                        : "");
    if (outcome->c.design.front_slope.count)
        bw_text_add(&p->text, "  The slope is found to ± %.2f\n", fmax(outcome->slope_error, 0.01));
    if (outcome->c.design.crest_level.count)
        bw_text_add(&p->text, "  The crest is found to ± %.2f m\n",
                    fmax(outcome->crest_error, 0.01));
    if (outcome->limited)
        bw_text_add(&p->text,
                    "  The safety limit costs %s %s more than the economic optimum,\n"
                    "  which %s a total of %s and a lifetime failure probability of %s\n",
                    amount(p, bw_safety_cost(outcome)), p->money.name,
                    several
                        ? "has"
                        : bw_format(p->arena, "is %s %s with",
                                    bw_rounded(p->arena, economic->choice.measure,
                                               bw_is_discrete(c) || !bw_is_armour_alone(c) ? 3 : 2),
                                    bw_unit_of(bw_lead_of(c))),
                    amount(p, bw_total(economic)),
                    bw_estimate_text(p->arena, economic->lifetime_failure, false));
    else if (bw_has_safety_limit(&outcome->c))
        bw_text_add(&p->text, "  The safety limit costs nothing: the economic optimum meets it\n");
    bw_text table = bw_steps_table(p->arena, outcome);
    if (table.length)
        bw_text_add(&p->text, "\nEach size alone, 10 %% or one grading down and up\n");
    bw_add_table(&p->text, p->arena, &table, "llr");
}

static const char *finish(summary *p, const bw_study *study) {
    const bw_messages *assumptions = &study->assumptions;
    const char *evidence = study->scenarios->set ? "" : bw_evidence_words(p->arena, p->outcome);
    if (*evidence) {
        bw_text_add(&p->text, "\nWhat is known today\n");
        bw_add_paragraph(&p->text, evidence);
    }
    bw_add_warnings(&p->text, &study->warnings);
    for (size_t i = 0; i < assumptions->count; i++)
        bw_text_add(&p->text, "%s  %s\n",
                    i ? "" : "\nLeft out of the case, and so taken on the favourable side\n",
                    assumptions->items[i].text);
    if (!study->scenarios->set)
        bw_text_add(&p->text, "\nMethod: %s; ± is one standard error\n",
                    bw_method_words(p->arena, p->outcome));
    return bw_text_keep(&p->text, p->arena);
}

const char *bw_design_text(bw_arena *arena, const bw_study *study) {
    summary p = new_summary(arena, study);
    add_design(&p, false);
    add_costs(&p);
    add_reliability(&p);
    add_distribution(&p);
    return finish(&p, study);
}

const char *bw_optimum_text(bw_arena *arena, const bw_study *study) {
    summary p = new_summary(arena, study);
    add_design(&p, !p.outcome->c.exists);
    add_search(&p);
    add_costs(&p);
    add_reliability(&p);
    add_distribution(&p);
    add_candidates(&p);
    return finish(&p, study);
}

static void add_scenario_parts(summary *p, const bw_study *study) {
    bool first = true;
    for (size_t i = 0; i < study->count; i++) {
        const bw_outcome *outcome = &study->outcomes[i];
        const bw_breakwater *b = &outcome->c.model.breakwater;
        if (b->part_count == 1 || outcome->no_answer)
            continue;
        bw_text_add(
            &p->text, "%s  %zu ",
            first ? "\nThat size is of the reach with most at stake. Each scenario has its own "
                    "proportions, so no one design is ranked across them\n"
                  : "",
            i + 1);
        first = false;
        for (size_t k = 0; k < b->part_count; k++) {
            const char *reach = outcome->c.has_reaches ? bw_reach_cell(p->arena, b, k) : "";
            bw_text_add(
                &p->text, "%s %s%s%s %s",
                !k       ? ""
                : *reach ? ";"
                         : ",",
                reach, *reach ? ": " : "", bw_part_words[b->parts[k].kind],
                bw_part_measure(p->arena, &outcome->c, k, outcome->optimum.parts[k].size, true));
        }
        bw_text_add(&p->text, "\n");
    }
}

static void add_reasons(summary *p, const bw_study *study) {
    if (bw_count_unanswered(study))
        bw_text_add(&p->text, "\nScenarios with no answer\n");
    for (size_t i = 0; i < study->count; i++)
        if (study->outcomes[i].no_answer)
            bw_add_paragraph(&p->text, bw_format(p->arena, "Scenario %zu: %s", i + 1,
                                                 study->outcomes[i].no_answer));
}

static const char *remark_on(const bw_outcome *outcome, bool cheapest) {
    if (bw_is_unsound(outcome))
        return "fails too often";
    if (outcome->on_bound)
        return cheapest ? "cheapest, at the end of its range" : "at the end of its range";
    return cheapest ? "cheapest" : "";
}

const char *bw_sweep_text(bw_arena *arena, const bw_study *study) {
    summary p = new_summary(arena, study);
    const size_t cheapest = bw_totals_compare(study) ? bw_cheapest_scenario(study) : study->count;
    bw_text table = {0};
    bw_text_add(
        &p.text,
        "The optimum of each scenario, with its events and chance of a failure in the life%s%s\n",
        *p.money.name ? "; costs in " : "", p.money.name);
    bool masses = true;
    for (size_t i = 0; i < study->count; i++)
        masses &= !bw_lead_reach(&study->outcomes[i].c)->vertical;
    bw_text_add(&table, "\tScenario\t" BW_DESIGN_HEADINGS "\tWithin 1 %%\n",
                masses ? "Mass t" : "Size");
    for (size_t i = 0; i < study->count; i++) {
        const bw_outcome *outcome = &study->outcomes[i];
        const char *name = outcome->optimum.choice.name;
        bw_text_add(&table, "%zu\t%s\t", i + 1, bw_printable(arena, study->scenarios[i].label));
        if (outcome->no_answer) {
            bw_text_add(&table, "no answer\n");
            continue;
        }
        const char *size = bw_part_measure(arena, &outcome->c, bw_main_part(&outcome->c),
                                           outcome->optimum.choice.size, true);
        bw_add_design_cells(&table, arena, p.money, &outcome->optimum,
                            masses ? bw_format(arena, "%.*s", (int)strlen(size) - 2, size) : size);
        bw_text_add(
            &table, "\t%s\t%s\t%s\n",
            outcome->c.lead != bw_main_part(&outcome->c)
                ? ""
                : bw_format(arena, "%s to %s",
                            bw_found_mass(arena, &outcome->c, outcome->lightest.measure),
                            bw_found_measure(arena, &outcome->c, outcome->heaviest.choice.measure)),
            name ? bw_printable(arena, name) : "", remark_on(outcome, i == cheapest));
    }
    bw_add_table(&p.text, arena, &table, "rlrrrrrrrrrl");
    add_scenario_parts(&p, study);
    add_reasons(&p, study);
    const bw_regret *robust = study->regrets.least;
    bool limited = false;
    for (size_t i = 0; i < study->count; i++)
        limited |= bw_has_safety_limit(&study->outcomes[i].c);
    if (robust && study->count > 1)
        bw_text_add(&p.text,
                    "\nBest in all scenarios: %s %s, which never costs more than %.1f %% above a "
                    "scenario's optimum\n  Its worst probability of a failure in the life: %s%s\n",
                    bw_robust_mass(arena, study), bw_unit_of(bw_lead_of(&study->outcomes->c)),
                    fmax(100 * robust->extra, 0.1),
                    bw_estimate_text(arena, robust->lifetime_failure, false),
                    limited ? "; it meets the safety limits of every scenario" : "");
    return finish(&p, study);
}
