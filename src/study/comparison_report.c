/* One list of figures makes the table on the terminal and in report.html. */
#include "study/comparison_report.h"

#include <string.h>

#include "io/csv.h"
#include "optimise/quantities.h"
#include "study/basis.h"
#include "study/design_tables.h"
#include "study/figures.h"
#include "study/section_words.h"
#include "study/whole_page.h"

static const struct {
    const char *words, *colour;
    bw_hatch hatch;
} kinds[BW_TOTAL] = {
    {"Construction", BW_BLUE},
    {"Minor repairs", BW_GREEN, BW_RISING},
    {"Major repairs", BW_ORANGE, BW_DOTTED},
    {"Failures", BW_RED, BW_CROSSED},
    {"Downtime", BW_PURPLE, BW_FALLING},
    {"Decommissioning", BW_GREY, BW_LEVEL},
    {"Price of carbon", BW_INK},
};

typedef struct {
    bw_arena *arena;
    const bw_comparison *all;
    bw_money money;
    bw_quantities quantities[BW_MOST_ALTERNATIVES];
    bool numbered; /* the names are too long to head columns */
} writer;

/* NaN where costs.options leave no section. */
static double volume_of(const writer *w, size_t i, int item) {
    return bw_has_options(&w->all->outcomes[i]->c) ? NAN : w->quantities[i].item[item].volume;
}

static double carbon_of(const bw_outcome *outcome, bool with_repairs) {
    const bw_design *best = &outcome->optimum;
    return !bw_counts_carbon(&outcome->c) ? NAN : with_repairs ? best->carbon : best->built_carbon;
}

static bool has_cost(const writer *w, int kind) {
    bool any = false;
    for (size_t i = 0; i < w->all->count; i++)
        any |= w->all->outcomes[i]->optimum.cost.part[kind] > 0;
    return any;
}

/* ---- JSON and CSV ---- */

/* A laxer limit is cheaper, and no better for that. */
static bool limits_differ(const bw_comparison *all) {
    bool differ = false;
    for (size_t i = 1; i < all->count; i++)
        differ |= !bw_same_limits(&all->outcomes[0]->c, &all->outcomes[i]->c);
    return differ;
}

static bool ties_with_cheapest(const bw_comparison *all, size_t i) {
    return all->outcomes[i] != all->cheapest &&
           bw_is_within_error(bw_gap_between(all->outcomes[i], all->cheapest));
}

static void put_quantities(bw_arena *arena, json_t *object, const bw_quantities *all) {
    json_t *items = bw_put_object(arena, object, "quantities");
    for (int item = 0; item < BW_ITEMS; item++) {
        const bw_quantity *q = &all->item[item];
        if (q->volume == 0)
            continue;
        json_t *own = bw_put_object(arena, items, bw_item_keys[item]);
        bw_put_number(arena, own, "volume_m3", q->volume);
        bw_put_number(arena, own, "mass_t", q->mass);
        bw_put_number(arena, own, "units", q->units);
        bw_put_number(arena, own, "cost", q->cost);
        bw_put_number(arena, own, "carbon_t", q->carbon);
    }
}

/* Also adds the summary from which `optimise` or `compare` can repeat the alternative. */
static json_t *alternative_json(const writer *w, size_t i, bw_output *output) {
    bw_arena *arena = w->arena;
    const bw_study *study = &w->all->studies[i];
    const bw_estimate gap = bw_gap_between(study->outcomes, w->all->cheapest);
    json_t *object = json_object();
    json_t *optimum = bw_optimum_json(arena, study);
    bw_add_file(output, bw_format(arena, "summary-%zu.json", i + 1),
                bw_summary_json(arena, study, optimum));
    bw_put_text(arena, object, "name", study->title);
    bw_put_text(arena, object, "file", bw_as_utf8(arena, study->outcomes->place.source));
    bw_put_number(arena, object, "extra_cost", gap.value);
    bw_put_number(arena, object, "extra_cost_standard_error",
                  study->outcomes == w->all->cheapest ? 0 : gap.error);
    bw_put(arena, object, "within_error", json_boolean(ties_with_cheapest(w->all, i)));
    put_quantities(arena, object, &w->quantities[i]);
    arena->failed |= json_object_update(object, optimum) != 0;
    json_decref(optimum);
    return object;
}

static json_t *comparison_json(const writer *w, bw_output *output) {
    const bw_comparison *all = w->all;
    json_t *object = json_object();
    json_t *alternatives = bw_put_array(w->arena, object, "alternatives");
    for (size_t i = 0; i < all->count; i++)
        bw_push(w->arena, alternatives, alternative_json(w, i, output));
    bw_put_text(w->arena, object, "cheapest",
                limits_differ(all) ? NULL : bw_alternative_name(w->all, all->cheapest));
    json_t *evens = bw_put_array(w->arena, object, "break_even");
    for (size_t i = 0; i < all->break_evens.count; i++)
        bw_push(w->arena, evens, bw_break_even_json(w->arena, all, &all->break_evens.items[i]));
    bw_put(w->arena, object, "warnings", bw_json_messages(w->arena, all->warnings));
    return object;
}

static const char *comparison_csv(const writer *w) {
    bw_csv csv = {.arena = w->arena};
    for (size_t i = 0; i < w->all->count; i++) {
        const bw_outcome *outcome = w->all->outcomes[i];
        const bw_design *best = &outcome->optimum;
        bw_csv_text(&csv, "name", bw_alternative_name(w->all, outcome));
        bw_csv_number(&csv, "mass_t", best->choice.mass);
        bw_csv_number(&csv, "width_m",
                      bw_lead_reach(&outcome->c)->vertical ? best->choice.size : NAN);
        bw_csv_number(&csv, "crest_level_m", best->choice.option ? NAN : best->crest_level);
        for (int kind = 0; kind < BW_TOTAL; kind++)
            bw_csv_number(&csv, bw_cost_keys[kind], best->cost.part[kind]);
        bw_csv_number(&csv, "total", bw_total(best));
        bw_csv_number(&csv, "total_standard_error", best->total_error);
        bw_csv_number(&csv, "extra_cost", bw_gap_between(outcome, w->all->cheapest).value);
        bw_csv_number(&csv, "within_error", ties_with_cheapest(w->all, i));
        bw_csv_number(&csv, "lifetime_failure", best->lifetime_failure.value);
        bw_csv_number(&csv, "lifetime_failure_standard_error", best->lifetime_failure.error);
        bw_csv_number(&csv, "lifetime_failure_is_upper_bound", best->lifetime_failure.is_bound);
        for (int item = 0; item < BW_ITEMS; item++)
            bw_csv_number(&csv, bw_format(w->arena, "%s_m3", bw_item_keys[item]),
                          volume_of(w, i, item));
        bw_csv_number(&csv, "carbon_construction_t", carbon_of(outcome, false));
        bw_csv_number(&csv, "carbon_t", carbon_of(outcome, true));
        bw_csv_end_row(&csv);
    }
    return bw_csv_finish(&csv);
}

/* ---- The table: a column for each alternative ---- */

/* NULL where the alternative has no such figure. */
typedef const char *cell_writer(const writer *w, size_t i, int which);

/* A row that no alternative has is left out. */
static void add_row(bw_text *table, const writer *w, const char *label, cell_writer *make,
                    int which) {
    bw_text row = {0};
    bool any = false;
    for (size_t i = 0; i < w->all->count; i++) {
        const char *text = make(w, i, which);
        bw_text_add(&row, "\t%s", text ? text : "–");
        any |= text != NULL;
    }
    const char *cells = bw_text_keep(&row, w->arena);
    if (any)
        bw_text_add(table, "%s%s\n", label, cells);
}

static const char *heading(const writer *w, size_t i, int unused) {
    (void)unused;
    return w->numbered ? bw_format(w->arena, "No. %zu", i + 1) : w->all->studies[i].title;
}

static const char *span(const writer *w, const char *least, const char *most) {
    return strcmp(least, most) == 0 ? most : bw_format(w->arena, "%s to %s", least, most);
}

/* Over all the reaches that have a part of this kind. */
static const char *size_cell(const writer *w, size_t i, int kind) {
    const bw_outcome *outcome = w->all->outcomes[i];
    const bw_breakwater *b = &outcome->c.model.breakwater;
    const char *ends[2] = {NULL, NULL};
    bw_interval range = {INFINITY, 0};
    for (size_t p = 0; p < b->part_count; p++) {
        const double size = outcome->optimum.parts[p].size;
        const double measure = bw_measure_of(&b->parts[p], size);
        if ((int)b->parts[p].kind != kind)
            continue;
        const char *text = bw_part_measure(w->arena, &outcome->c, p, size, true);
        ends[0] = measure < range.lower ? text : ends[0];
        ends[1] = measure > range.upper ? text : ends[1];
        range = (bw_interval){fmin(range.lower, measure), fmax(range.upper, measure)};
    }
    return ends[0] && ends[1] ? span(w, ends[0], ends[1]) : NULL;
}

static const char *crest_cell(const writer *w, size_t i, int unused) {
    (void)unused;
    const bw_outcome *outcome = w->all->outcomes[i];
    bw_interval range = {INFINITY, -INFINITY};
    for (size_t r = 0; r < outcome->c.model.breakwater.reach_count; r++) {
        const double crest = outcome->optimum.reaches[r].crest_level;
        range = (bw_interval){fmin(range.lower, crest), fmax(range.upper, crest)};
    }
    return bw_has_options(&outcome->c) ? NULL
                                       : span(w, bw_format(w->arena, "%+.1f m", range.lower),
                                              bw_format(w->arena, "%+.1f m", range.upper));
}

static const char *cost_cell(const writer *w, size_t i, int kind) {
    return bw_in_money(w->arena, w->money, w->all->outcomes[i]->optimum.cost.part[kind]);
}

static const char *error_cell(const writer *w, size_t i, int unused) {
    (void)unused;
    return bw_rounded(w->arena, w->all->outcomes[i]->optimum.total_error / w->money.unit, 1);
}

static const char *extra_cell(const writer *w, size_t i, int unused) {
    (void)unused;
    const bw_comparison *all = w->all;
    const double ratio = bw_total(&all->outcomes[i]->optimum) / bw_total(&all->cheapest->optimum);
    return all->outcomes[i] == all->cheapest ? limits_differ(all) ? "least" : "cheapest"
           : ties_with_cheapest(all, i)      ? "within error"
                                             : bw_signed_percent(w->arena, ratio - 1);
}

static const char *failure_cell(const writer *w, size_t i, int yearly) {
    const bw_design *best = &w->all->outcomes[i]->optimum;
    return bw_estimate_text(w->arena, yearly ? best->worst_year : best->lifetime_failure, true);
}

static const char *repairs_cell(const writer *w, size_t i, int unused) {
    (void)unused;
    return bw_rounded(w->arena, bw_repair_count(&w->all->outcomes[i]->optimum), 2);
}

/* Of the caisson that slides most. */
static const char *slide_cell(const writer *w, size_t i, int unused) {
    (void)unused;
    const bw_outcome *outcome = w->all->outcomes[i];
    const bw_breakwater *b = &outcome->c.model.breakwater;
    const bw_estimate *most = NULL;
    for (size_t p = 0; p < b->part_count; p++) {
        const bw_estimate *slide = &outcome->optimum.parts[p].slide;
        if (b->parts[p].kind == BW_CAISSON_PART && (!most || slide->value > most->value))
            most = slide;
    }
    return most ? bw_estimate_text(w->arena, *most, true) : NULL;
}

static const char *volume_cell(const writer *w, size_t i, int item) {
    return volume_of(w, i, item) > 0 ? bw_rounded(w->arena, volume_of(w, i, item), 3) : NULL;
}

static const char *carbon_cell(const writer *w, size_t i, int with_repairs) {
    const double carbon = carbon_of(w->all->outcomes[i], with_repairs);
    return isnan(carbon) ? NULL : bw_rounded(w->arena, carbon, 3);
}

static bw_text table_of(const writer *w) {
    static const char *const sizes[BW_PART_KINDS] = {[BW_ARMOUR_PART] = "Armour unit",
                                                     [BW_TOE_PART] = "Toe stone",
                                                     [BW_REAR_PART] = "Rear slope's stone",
                                                     [BW_WALL_PART] = "Crown wall's width",
                                                     [BW_CAISSON_PART] = "Caisson's width"};
    bw_text table = {0};
    add_row(&table, w, "", heading, 0);
    for (int kind = 0; kind < BW_PART_KINDS; kind++)
        add_row(&table, w, sizes[kind], size_cell, kind);
    add_row(&table, w, "Crest", crest_cell, 0);
    for (int kind = 0; kind < BW_TOTAL; kind++)
        if (has_cost(w, kind))
            add_row(&table, w, kinds[kind].words, cost_cell, kind);
    add_row(&table, w, "Total", cost_cell, BW_TOTAL);
    add_row(&table, w, "Its standard error", error_cell, 0);
    add_row(&table, w, "Above the cheapest", extra_cell, 0);
    add_row(&table, w, "Chance of failure in the life", failure_cell, false);
    add_row(&table, w, "The same in the worst year", failure_cell, true);
    add_row(&table, w, "Repairs in the life", repairs_cell, 0);
    add_row(&table, w, "Expected slide, m", slide_cell, 0);
    for (int item = 0; item < BW_ITEMS; item++)
        add_row(&table, w, bw_format(w->arena, "%s, m³", bw_item_title((bw_item)item, false)),
                volume_cell, item);
    add_row(&table, w, "Carbon to build, t CO₂e", carbon_cell, false);
    add_row(&table, w, "Carbon with repairs, t CO₂e", carbon_cell, true);
    return table;
}

static const char *terms_of(const writer *w) {
    const bw_economy *economy = &w->all->cheapest->c.economy;
    return bw_format(w->arena, "Costs are%s%s discounted at %g %% over %s",
                     *w->money.name ? bw_format(w->arena, " in %s", w->money.name) : "",
                     *w->money.name ? "," : "", 100 * economy->interest_rate,
                     economy->formulation == BW_REBUILD
                         ? "an endless horizon"
                         : bw_format(w->arena, "%d years", economy->service_life));
}

/* Those that cannot be told from the cheapest; empty if there are none. */
static const char *ties_of(const writer *w) {
    bw_text names = {0};
    for (size_t i = 0; i < w->all->count; i++)
        if (ties_with_cheapest(w->all, i))
            bw_text_add(&names, "%s%s", names.length ? " and " : "", w->all->studies[i].title);
    return bw_text_keep(&names, w->arena);
}

static bw_messages assumptions_of(const writer *w) {
    bw_messages all = {.arena = w->arena};
    for (const bw_study *study = w->all->studies; study < w->all->studies + w->all->count; study++)
        for (size_t k = 0; k < study->outcomes->c.assumptions.count; k++)
            bw_say(&all, BW_NOWHERE, "%s: %s", study->title,
                   study->outcomes->c.assumptions.items[k].text);
    return all;
}

static void add_lines(bw_text *text, const char *title, bw_messages lines) {
    for (size_t i = 0; i < lines.count; i++)
        bw_text_add(text, "%s  %s\n", i ? "" : title, lines.items[i].text);
}

static const char *comparison_text(const writer *w) {
    const char *ties = ties_of(w);
    bw_text text = {0};
    bw_text table = table_of(w);
    bw_text_add(&text, "%s: %s%s%s\n\n",
                limits_differ(w->all) ? "No winner, since the safety limits differ. Least total"
                                      : "Cheapest",
                bw_alternative_name(w->all, w->all->cheapest),
                *ties ? ", but within the error of " : "", ties);
    for (size_t i = 0; w->numbered && i < w->all->count; i++)
        bw_text_add(&text, "No. %zu: %s\n", i + 1, w->all->studies[i].title);
    bw_text_add(&text, "%s\n", terms_of(w));
    bw_add_table(&text, w->arena, &table, "lr");
    if (!limits_differ(w->all))
        add_lines(&text, "\nWhat would change the winner\n", bw_break_even_lines(w->arena, w->all));
    bw_add_warnings(&text, w->all->warnings);
    add_lines(&text, "\nLeft out of the cases, and so taken on the favourable side\n",
              assumptions_of(w));
    return bw_text_keep(&text, w->arena);
}

/* ---- The page ---- */

static const char *costs_figure(const writer *w) {
    enum { LEFT = 8, LONGEST = 400, ROW = 54, LEGEND_ROW = 22, LEGEND_COLUMN = 156 };
    const bw_comparison *all = w->all;
    const double legend = ROW * (double)all->count + 24;
    double largest = 1e-300;
    for (size_t i = 0; i < all->count; i++)
        largest = fmax(largest, bw_total(&all->outcomes[i]->optimum));
    bw_plot plot = bw_picture_begin(w->arena, "Each alternative's expected lifetime cost, by kind",
                                    legend + 2.5 * LEGEND_ROW);
    const char *fills[BW_TOTAL];
    for (int kind = 0; kind < BW_TOTAL; kind++)
        fills[kind] = bw_plot_fill(&plot, kinds[kind].colour, kinds[kind].hatch);
    for (size_t i = 0; i < all->count; i++) {
        const double *cost = all->outcomes[i]->optimum.cost.part;
        const double top = ROW * (double)i + 24;
        double x = LEFT;
        bw_plot_text(&plot, LEFT, top - 6, "start", heading(w, i, 0), (bw_pen){BW_INK});
        for (int kind = 0; kind < BW_TOTAL; x += LONGEST * cost[kind++] / largest)
            bw_text_add(&plot.svg,
                        "<rect x=\"%.1f\" y=\"%g\" width=\"%.1f\" height=\"26\" fill=\"%s\"/>", x,
                        top, LONGEST * cost[kind] / largest, fills[kind]);
        bw_plot_text(&plot, x + 6, top + 18, "start", cost_cell(w, i, BW_TOTAL), (bw_pen){BW_INK});
    }
    for (int kind = 0, shown = 0; kind < BW_TOTAL; kind++) {
        if (!has_cost(w, kind))
            continue;
        const int x = LEFT + LEGEND_COLUMN * (shown % 3);
        const int row = shown++ / 3;
        const double y = legend + LEGEND_ROW * row;
        bw_text_add(&plot.svg, "<rect x=\"%d\" y=\"%g\" width=\"14\" height=\"14\" fill=\"%s\"/>",
                    x, y - 12, fills[kind]);
        bw_plot_text(&plot, x + 20, y, "start", kinds[kind].words, (bw_pen){BW_INK});
    }
    return bw_plot_end(&plot);
}

static const char *interest_figure(const writer *w) {
    enum { POINTS = 25 };
    const bw_comparison *all = w->all;
    const bw_interval rates = bw_rates_searched(&all->cheapest->c.economy);
    const double present = 100 * all->cheapest->c.economy.interest_rate;
    double rate[POINTS];
    double total[BW_MOST_ALTERNATIVES][POINTS];
    bw_interval totals = {INFINITY, 0};
    for (int k = 0; k < POINTS; k++) {
        rate[k] = 100 * (rates.lower + (rates.upper - rates.lower) * k / (POINTS - 1));
        for (size_t i = 0; i < all->count; i++) {
            total[i][k] =
                bw_total_at_rate(all->outcomes[i], rate[k] / 100, w->arena) / w->money.unit;
            totals =
                (bw_interval){fmin(totals.lower, total[i][k]), fmax(totals.upper, total[i][k])};
        }
    }
    bw_plot plot = bw_plot_begin(
        w->arena,
        (bw_chart){.description = "The least lifetime cost against the interest rate",
                   .x = {rate[0], rate[POINTS - 1], false, "Interest rate (%)"},
                   .y = bw_axis_around(totals.lower, totals.upper, false, "Lifetime cost"),
                   .labelled = true});
    bw_plot_line(&plot, (double[]){present, present}, (double[]){plot.y.min, plot.y.max}, 2,
                 (bw_pen){BW_GREY, 1, "4 3"});
    for (size_t i = 0; i < all->count; i++) {
        bw_plot_line(&plot, rate, total[i], POINTS, bw_series_pen(i));
        bw_plot_label(&plot, total[i][POINTS - 1], heading(w, i, 0), bw_series_pen(i).colour);
    }
    return bw_plot_end(&plot);
}

static const char *kept(bw_output *output, const char *name, const char *svg) {
    bw_add_file(output, name, svg);
    return svg;
}

static const char *sections_of(const writer *w, bw_output *output) {
    bw_arena *arena = w->arena;
    bw_text html = {0};
    for (size_t i = 0; i < w->all->count; i++) {
        const bw_outcome *outcome = w->all->outcomes[i];
        const bw_breakwater *b = &outcome->c.model.breakwater;
        for (size_t r = 0; !bw_has_options(&outcome->c) && r < b->reach_count; r++) {
            const char *name = bw_alternative_name(w->all, outcome);
            const char *file =
                bw_format(arena, "alternative-%zu-%s.svg", i + 1,
                          outcome->c.has_reaches ? bw_section_stem(arena, b, r) : "section");
            if (outcome->c.has_reaches)
                name = bw_format(arena, "%s: %s", name, b->reaches[r].name);
            bw_text_add(&html, "<figure><h3>%s</h3>\n%s</figure>\n", bw_escaped(arena, name),
                        kept(output, file, bw_section_figure(arena, outcome, r)));
        }
    }
    return bw_text_keep(&html, arena);
}

static const char *runs_of(const writer *w) {
    bw_text table = {0};
    bw_text_add(&table, "No.\tAlternative\tFile\tMethod\tSeed\n");
    for (size_t i = 0; i < w->all->count; i++) {
        const bw_study *study = &w->all->studies[i];
        bw_text_add(&table, "%zu\t%s\t%s\t%s\t%llu\n", i + 1, study->title,
                    bw_printable(w->arena, bw_as_utf8(w->arena, study->outcomes->place.source)),
                    bw_method_words(w->arena, study->outcomes),
                    (unsigned long long)study->run->control.seed);
    }
    return bw_html_table(w->arena, &table, "rlllr");
}

static const char *chances_of(const writer *w) {
    bw_text table = {0};
    bw_text_add(&table, "Alternative\tChance\tThat is\n");
    for (size_t i = 0; i < w->all->count; i++) {
        const bw_estimate failure = w->all->outcomes[i]->optimum.lifetime_failure;
        bw_text_add(&table, "%s%s\t%s\t%s\n",
                    w->numbered ? bw_format(w->arena, "%zu. ", i + 1) : "",
                    w->all->studies[i].title, bw_chance_text(w->arena, failure),
                    bw_odds_text(w->arena, failure));
    }
    return bw_html_table(w->arena, &table, "lr");
}

static const char *inputs_of(const writer *w) {
    bw_text html = {0};
    for (const bw_study *study = w->all->studies; study < w->all->studies + w->all->count; study++)
        bw_text_add(&html, "<h2>Inputs of %s</h2>\n%s", bw_escaped(w->arena, study->title),
                    bw_inputs_html(w->arena, study));
    return bw_text_keep(&html, w->arena);
}

static void say_winner(const writer *w, const bw_page *p) {
    const bw_comparison *all = w->all;
    const bw_design *best = &all->cheapest->optimum;
    const bw_outcome *next = all->outcomes[all->outcomes[0] == all->cheapest];
    for (size_t i = 0; i < all->count; i++)
        if (all->outcomes[i] != all->cheapest &&
            bw_total(&all->outcomes[i]->optimum) < bw_total(&next->optimum))
            next = all->outcomes[i];
    bw_show_text(p, "cheapest", bw_alternative_name(w->all, all->cheapest));
    bw_show_text(p, "ties", ties_of(w));
    bw_show_whether(p, "unlike", limits_differ(all));
    bw_show_text(p, "next", bw_alternative_name(w->all, next));
    bw_show_text(p, "lead",
                 bw_signed_percent(w->arena, bw_total(&next->optimum) / bw_total(best) - 1));
    bw_show_text(p, "build",
                 bw_sum_text(w->arena, w->money, best->cost.part[BW_CONSTRUCTION], BW_SUM_DIGITS));
    bw_show_text(p, "total", bw_sum_text(w->arena, w->money, bw_total(best), BW_SUM_DIGITS));
    bw_show_text(p, "odds", bw_odds_text(w->arena, best->lifetime_failure));
    bw_show_text(p, "life", bw_format(w->arena, "%d", all->cheapest->c.economy.service_life));
    bw_show_text(p, "owner", bw_alternative_name(w->all, all->cheapest));
    bw_show_section(p, all->cheapest);
}

/* The page takes the alternatives as the scenarios of one study. */
static void add_page(const writer *w, bw_output *output) {
    enum { MOST_IN_HALF_A_PAGE = 3 };
    bw_arena *arena = w->arena;
    const bw_comparison *all = w->all;
    const bw_messages changes = bw_break_even_lines(w->arena, w->all);
    const bw_messages assumptions = assumptions_of(w);
    bw_text table = table_of(w);
    bw_scenario scenarios[BW_MOST_ALTERNATIVES];
    bw_outcome outcomes[BW_MOST_ALTERNATIVES];
    for (size_t i = 0; i < all->count; i++) {
        scenarios[i] =
            (bw_scenario){all->studies[i].scenarios->tree, NULL, heading(w, i, 0), i + 1};
        outcomes[i] = *all->outcomes[i];
    }
    const bw_study study = {
        all->studies->run, "Alternatives compared", all->studies->command, scenarios, outcomes,
        all->count,        *all->warnings};
    bw_page p = bw_begin_page(output, &study);
    p.money = w->money;
    bw_show_text(&p, "money", w->money.name);
    say_winner(w, &p);
    bw_show_whether(&p, "few", all->count <= MOST_IN_HALF_A_PAGE);
    bw_show_text(&p, "terms", terms_of(w));
    bw_show_text(&p, "chances", chances_of(w));
    bw_show_text(&p, "table", bw_html_table(arena, &table, "lr"));
    bw_show_text(&p, "changes", bw_html_items(arena, &changes));
    bw_show_whether(&p, "ownAxes", !bw_share_an_axis(arena, &study));
    bw_show_figure(&p, "curves", bw_scenarios_figure(arena, &study, w->money, NULL));
    bw_show_figure(&p, "costs", costs_figure(w));
    bw_show_figure(&p, "interest", interest_figure(w));
    bw_show_text(&p, "sections", sections_of(w, output));
    bw_show_text(&p, "runs", runs_of(w));
    bw_show_text(&p, "assumptions", bw_html_items(arena, &assumptions));
    bw_show_text(&p, "inputs", inputs_of(w));
    bw_end_page(&p, "comparison.html", NULL);
}

void bw_report_comparison(bw_output *output, const bw_comparison *all) {
    enum { LONGEST_HEADING = 20 };
    writer w = {output->arena, all, bw_comparison_money(output->arena, all)};
    for (size_t i = 0; i < all->count; i++) {
        if (!bw_has_options(&all->outcomes[i]->c))
            w.quantities[i] = bw_quantities_by_item(all->outcomes[i]);
        w.numbered |= strlen(all->studies[i].title) > LONGEST_HEADING;
    }
    bw_add_file(output, "compare.csv", comparison_csv(&w));
    output->json = comparison_json(&w, output);
    output->text = comparison_text(&w);
    add_page(&w, output);
}
