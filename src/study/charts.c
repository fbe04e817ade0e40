/* The report's charts: the total against mass, the optimum's costs by kind, its risk by year and
 * by part, and the distribution of its cost; and a sweep's curves and regrets. whatif.js moves the
 * marks that have names. */
#include "study/figures.h"

#include <string.h>

#include "io/plot.h"
#include "study/section_words.h"

/* What the cost charts share: the grid as points, and their axes. */
typedef struct {
    double *mass, *total;
    size_t count;
} cost_points;

/* The totals shown reach this far above the least, so that the minimum is not flattened. */
#define SHOWN_ABOVE_LEAST 1.15
#define FAR_ABOVE_LEAST                                                                            \
    3.0 /* for separate designs, and for the end of a curve that has a label                       \
         */

static cost_points cost_points_of(bw_arena *arena, const bw_outcome *outcome, bw_money money) {
    const bw_designs *grid = &outcome->grid;
    cost_points points = {BW_NEW(arena, double, grid->count), BW_NEW(arena, double, grid->count)};
    for (; points.mass && points.total && points.count < grid->count; points.count++) {
        points.mass[points.count] = grid->items[points.count].choice.measure;
        points.total[points.count] = bw_total(&grid->items[points.count]) / money.unit;
    }
    return points;
}

static const char *measure_title(bw_arena *arena, const bw_case *c) {
    enum { MOST_LETTERS = 28 };
    const bw_part *lead = bw_lead_of(c);
    if (bw_is_armour_alone(c))
        return "Mass of one armour unit (tonnes)";
    return bw_format(arena, "%s the %s (%s)", bw_has_width(lead) ? "Width of" : "Unit mass in",
                     bw_shortened(arena, bw_part_name(arena, c, c->lead), MOST_LETTERS),
                     bw_unit_of(lead));
}

static bw_axis size_axis(const char *title, double lightest, double heaviest) {
    const double margin = fmax(pow(heaviest / lightest, 0.02), 1.01);
    return (bw_axis){lightest / margin, heaviest * margin, true, title};
}

static const char *money_title(bw_arena *arena, const char *what, bw_money money) {
    return *money.name ? bw_format(arena, "%s (%s)", what, money.name) : what;
}

static void draw_return_periods(bw_plot *plot, const bw_case *c) {
    const double least_gap = 44;
    static const double leads[] = {1, 2, 5};
    double last = -INFINITY;
    double last_mass = 0;
    for (int step = 0; bw_is_armour_alone(c) && step <= 12; step++) {
        const int power = step / 3;
        const bw_choice choice =
            bw_choose(c, BWOPT_RETURN_PERIOD, leads[step % 3] * pow(10, power));
        const double x = bw_plot_x(plot, choice.measure);
        if (!(choice.measure > last_mass) || choice.capped || x < plot->left || x > plot->right ||
            x < last + least_gap)
            continue;
        bw_text_add(&plot->svg, "<path d=\"M%.1f %gv-5\" stroke=\"" BW_GREY "\"/>", x, plot->top);
        bw_plot_text(plot, x, plot->top - 9, "middle",
                     bw_tick_text(plot->arena, choice.return_period), (bw_pen){BW_GREY});
        last = x;
        last_mass = choice.measure;
    }
    if (isfinite(last))
        bw_plot_text(plot, (plot->left + plot->right) / 2, plot->top - 28, "middle",
                     "Return period of the design storm (years)", (bw_pen){BW_INK});
}

/* Shades the masses that miss the safety limit. */
static void draw_safety_limit(bw_plot *plot, const bw_designs *grid) {
    size_t first_safe = 0;
    while (first_safe + 1 < grid->count && !bw_is_feasible(&grid->items[first_safe]))
        first_safe++;
    if (first_safe == 0)
        return;
    const bw_design *safe = &grid->items[first_safe];
    const double part = safe[-1].violation / (safe[-1].violation - safe->violation);
    const double mass =
        safe[-1].choice.measure * pow(safe->choice.measure / safe[-1].choice.measure, part);
    bw_plot_box(plot, plot->x.min, mass, plot->y.min, plot->y.max, (bw_pen){BW_RED});
    bw_plot_line(plot, (double[]){mass, mass}, (double[]){plot->y.min, plot->y.max}, 2,
                 (bw_pen){BW_RED, 1.2, "4 3"});
    bw_text_add(&plot->svg, "<g transform=\"translate(%.1f %g) rotate(-90)\">",
                fmax(bw_plot_x(plot, mass) - 6, plot->left + 12), plot->top + 24);
    bw_plot_text(plot, 0, 0, "end", "not safe enough", (bw_pen){BW_RED});
    bw_text_add(&plot->svg, "</g>\n");
}

static void label_marks(bw_plot *plot, const bw_outcome *outcome, bw_money money) {
    const double inset = 52;
    const double mass = outcome->optimum.choice.measure;
    const double x = fmax(plot->left + inset, fmin(bw_plot_x(plot, mass), plot->right - inset));
    const double y = bw_plot_y(plot, bw_total(&outcome->optimum) / money.unit);
    bw_plot_text(
        plot, x, y + 23, "middle",
        bw_format(plot->arena, "best: %s", bw_found_measure(plot->arena, &outcome->c, mass)),
        (bw_pen){BW_INK, .name = "best-label"});
    if (!bw_is_discrete(&outcome->c))
        bw_plot_text(
            plot,
            fmax(plot->left + inset, fmin(bw_plot_x(plot, sqrt(outcome->lightest.measure *
                                                               outcome->heaviest.choice.measure)),
                                          plot->right - inset)),
            plot->top + 16, "middle", "within 1 %", (bw_pen){BW_GREEN, .name = "band-label"});
}

/* With the steps that its cost axis may take, and how far above a curve's least it reaches. */
static void put_frame(json_t *data, const bw_plot *plot, bool relative) {
    enum { DECADES = 7 };
    bw_arena *arena = plot->arena;
    if (!data)
        return;
    json_t *frame = bw_put_object(arena, data, "frame");
    bw_put_number(arena, frame, "left", plot->left);
    bw_put_number(arena, frame, "right", plot->right);
    bw_put_number(arena, frame, "top", plot->top);
    bw_put_number(arena, frame, "bottom", plot->bottom);
    bw_put_number(arena, frame, "lightest", plot->x.min);
    bw_put_number(arena, frame, "heaviest", plot->x.max);
    bw_put_number(arena, frame, "above", SHOWN_ABOVE_LEAST);
    bw_put_number(arena, frame, "farAbove", FAR_ABOVE_LEAST);
    bw_put(arena, frame, "relative", json_boolean(relative));
    json_t *steps = bw_put_array(arena, frame, "steps");
    double step = fmax(plot->y.max, 1e-9) * 1e-4;
    for (int i = 0; i < 3 * DECADES; i++) {
        step = bw_round_step(1.5 * step);
        bw_push(arena, steps, bw_json_number(step));
    }
}

const char *bw_cost_figure(bw_arena *arena, const bw_outcome *outcome, bw_money money,
                           json_t *data) {
    const bw_designs *grid = &outcome->grid;
    const cost_points points = cost_points_of(arena, outcome, money);
    const bool options = bw_is_discrete(&outcome->c);
    const double best = bw_total(&outcome->optimum) / money.unit;
    const double least = bw_total(bw_cheapest(grid, false)) / money.unit;
    double most = best;
    for (size_t i = 0; i < points.count; i++)
        most = fmax(most,
                    fmin(points.total[i], best * (options ? FAR_ABOVE_LEAST : SHOWN_ABOVE_LEAST)));
    bw_plot plot = bw_plot_begin(
        arena,
        (bw_chart){.description = "Expected lifetime cost against size",
                   .x = size_axis(measure_title(arena, &outcome->c), grid->items[0].choice.measure,
                                  grid->items[grid->count - 1].choice.measure),
                   .y = bw_axis_around(least - 0.14 * (most - least), most, false,
                                       money_title(arena, "Lifetime cost", money)),
                   .headroom = bw_is_armour_alone(&outcome->c) ? 32 : 0});
    draw_return_periods(&plot, &outcome->c);
    draw_safety_limit(&plot, grid);
    if (options) {
        bw_plot_dots(&plot, points.mass, points.total, points.count,
                     (bw_pen){BW_BLUE, .name = "options"});
    } else {
        bw_plot_box(&plot, outcome->lightest.measure, outcome->heaviest.choice.measure, plot.y.min,
                    plot.y.max, (bw_pen){BW_GREEN, .name = "band"});
    }
    bw_plot_line(&plot, points.mass, points.total, points.count,
                 (bw_pen){BW_BLUE, options ? 1 : 2.6, options ? "3 4" : NULL, "curve-0"});
    bw_plot_dots(&plot, NULL, NULL, 0, (bw_pen){BW_ORANGE, 6, .name = "chosen"});
    bw_plot_dots(&plot, NULL, NULL, 0, (bw_pen){"#fff", 3.5, .name = "chosen"});
    bw_plot_dots(&plot, &outcome->optimum.choice.measure, &best, 1,
                 (bw_pen){BW_INK, 6, .name = "best-0"});
    label_marks(&plot, outcome, money);
    put_frame(data, &plot, false);
    return bw_plot_end(&plot);
}

const char *bw_parts_figure(bw_arena *arena, const bw_outcome *outcome, bw_money money) {
    static const char *const names[BW_TOTAL] = {
        "Building", "Minor repairs", "Major repairs", "Failures", "Downtime", "Removal", "Carbon"};
    const int rows = bw_shows_cost(&outcome->c, BW_CARBON_COST) ? BW_TOTAL : BW_CARBON_COST;
    const double left = 104;
    const double longest = 300;
    const double row = 40;
    const double *part = outcome->optimum.cost.part;
    double largest = 1e-300;
    for (int i = 0; i < rows; i++)
        largest = fmax(largest, part[i]);
    bw_plot plot =
        bw_picture_begin(arena, "The parts of the expected lifetime cost", row * (rows + 1));
    for (int i = 0; i < rows; i++) {
        const double width = longest * part[i] / largest;
        const double y = row * (i + 0.5);
        bw_plot_text(&plot, left - 8, y + 5, "end", names[i], (bw_pen){BW_INK});
        bw_text_add(
            &plot.svg,
            "<rect class=\"bar\" x=\"%g\" y=\"%g\" width=\"%.1f\" height=\"26\" fill=\"%s\"/>",
            left, y - 13, width, i == BW_CONSTRUCTION ? BW_BLUE : BW_ORANGE);
        bw_plot_text(&plot, left + width + 6, y + 5, "start", bw_in_money(arena, money, part[i]),
                     (bw_pen){BW_INK, .name = "bar-label"});
    }
    bw_text_add(&plot.svg, "<path d=\"M%g 0v%g\" stroke=\"" BW_GREY "\"/>", left, row * rows);
    bw_plot_text(&plot, left, row * (rows + 0.6), "start",
                 money_title(arena, "Expected cost", money), (bw_pen){BW_INK});
    return bw_plot_end(&plot);
}

static void draw_bar(bw_plot *plot, double x, double y, double width, double height,
                     bw_part_kind kind) {
    const char *fill = bw_item_fill(plot, bw_item_of(&(bw_part){.kind = kind}));
    bw_text_add(&plot->svg, "<rect x=\"%.2f\" y=\"%g\" width=\"%.2f\" height=\"%g\" fill=\"%s\"/>",
                x, y - height / 2, width, height, fill);
}

static void draw_part_legend(bw_plot *plot, const bw_breakwater *b) {
    double x = 4;
    for (bw_part_kind kind = BW_ARMOUR_PART; kind < BW_PART_KINDS; kind++) {
        bool used = false;
        for (size_t p = 0; p < b->part_count; p++)
            used |= b->parts[p].kind == kind;
        if (!used)
            continue;
        draw_bar(plot, x, 12, 14, 14, kind);
        bw_plot_text(plot, x + 19, 17, "start", bw_part_title(kind), (bw_pen){BW_INK});
        x += 27 + bw_text_width(bw_part_title(kind));
    }
}

/* A bar for each reach, split by part; or with one reach, a bar for each part. */
const char *bw_risk_figure(bw_arena *arena, const bw_outcome *outcome, bw_money money) {
    enum { MOST_LETTERS = 20, FIGURE_ROOM = 70 };
    const bw_breakwater *b = &outcome->c.model.breakwater;
    const bool by_reach = b->reach_count > 1;
    const size_t rows = by_reach ? b->reach_count : b->part_count;
    const double row = rows > 8 ? 20 : 36;
    const double top = by_reach ? 32 : 0;
    const char *names[BW_MOST_REACHES];
    double risk[BW_MOST_REACHES] = {0};
    double largest = 1e-300;
    double left = 0;
    for (size_t p = 0; p < b->part_count; p++)
        risk[by_reach ? b->parts[p].reach : p] += outcome->optimum.parts[p].risk;
    for (size_t i = 0; i < rows; i++) {
        names[i] = by_reach
                       ? bw_shortened(arena, bw_format(arena, "%zu. %s", i + 1, b->reaches[i].name),
                                      MOST_LETTERS)
                       : bw_part_title(b->parts[i].kind);
        largest = fmax(largest, risk[i]);
        left = fmax(left, bw_text_width(names[i]) + 12);
    }
    const double scale = (BW_PLOT_WIDTH - FIGURE_ROOM - left) / largest;
    const double bottom = top + row * (double)rows;
    bw_plot plot = bw_picture_begin(arena, "The risk of each reach and part", bottom + 32);
    if (by_reach)
        draw_part_legend(&plot, b);
    for (size_t i = 0, p = 0; i < rows; i++) {
        const double y = top + row * ((double)i + 0.5);
        double x = left;
        for (; p < (by_reach ? b->reaches[i].end_part : i + 1); p++) {
            const double width = scale * outcome->optimum.parts[p].risk;
            draw_bar(&plot, x, y, width, 0.7 * row, b->parts[p].kind);
            x += width;
        }
        bw_plot_text(&plot, left - 8, y + 5, "end", names[i], (bw_pen){BW_INK});
        bw_plot_text(&plot, x + 6, y + 5, "start", bw_in_money(arena, money, risk[i]),
                     (bw_pen){BW_INK});
    }
    bw_text_add(&plot.svg, "<path d=\"M%g %gV%g\" stroke=\"" BW_GREY "\"/>", left, top, bottom);
    bw_plot_text(&plot, left, bottom + 22, "start", money_title(arena, "Risk", money),
                 (bw_pen){BW_INK});
    return bw_plot_end(&plot);
}

const char *bw_annual_figure(bw_arena *arena, const bw_outcome *outcome) {
    static const char *const names[BW_STATES] = {"Minor repair (P_R1)", "Major repair (P_R2)",
                                                 "Failure (P_F)"};
    static const char *const colours[BW_STATES] = {BW_BLUE, BW_ORANGE, BW_RED};
    const double rarest_shown = 1e-5; /* per cent */
    const size_t years = (size_t)outcome->c.economy.service_life;
    double year[BW_MOST_YEARS + 1];
    double chance[BW_STATES][BW_MOST_YEARS + 1];
    double least = 100 * bw_indicative_levels[BW_ULS][0];
    double most = 100 * bw_indicative_levels[BW_SLS][1];
    for (size_t i = 0; i <= years; i++)
        for (int state = 0; state < BW_STATES; state++) {
            year[i] = (double)i;
            chance[state][i] =
                fmax(100 * outcome->annual[i ? i - 1 : 0].any_event[state].value, rarest_shown);
            least = fmin(least, chance[state][i]);
            most = fmax(most, chance[state][i]);
        }
    bw_plot plot = bw_plot_begin(
        arena,
        (bw_chart){.description =
                       "The chance of a minor repair, a major repair and a failure in each year",
                   .x = {0, (double)years, false, "Year"},
                   .y = bw_axis_around(least, fmin(most, 99), true, "Chance in that year (%)"),
                   .labelled = true});
    for (int state = 0; state < BW_STATES; state++) {
        const bool below =
            outcome->annual[0].any_event[state].is_bound || chance[state][years] == rarest_shown;
        const bw_pen pen = {colours[state], .dashes = below ? "4 4" : NULL};
        bw_plot_box(&plot, 0, (double)years, 100 * bw_indicative_levels[state][0],
                    100 * bw_indicative_levels[state][1], pen);
        bw_plot_line(&plot, year, chance[state], years + 1, pen);
        bw_plot_label(&plot, chance[state][years],
                      bw_format(arena, "%s%s", names[state], below ? ": less than this" : ""),
                      pen.colour);
    }
    return bw_plot_end(&plot);
}

const char *bw_distribution_figure(bw_arena *arena, const bw_outcome *outcome, bw_money money) {
    enum { STEPS = 199, FIRST_MARKED = 1 }; /* half a per cent each, and from the median up */
    double cost[STEPS + 1];
    double percent[STEPS + 1];
    for (int i = 0; i <= STEPS; i++) {
        percent[i] = i / 2.0;
        cost[i] = bw_cost_percentile(&outcome->distribution, percent[i]) / money.unit;
    }
    const double margin = fmax(0.03 * (cost[STEPS] - cost[0]), 0.002 * cost[0]);
    bw_axis costs = bw_axis_around(cost[0] - margin, cost[STEPS] + margin, false,
                                   money_title(arena, "Lifetime cost", money));
    bw_plot plot = bw_plot_begin(
        arena,
        (bw_chart){.description = "The chance that the lifetime cost stays below each amount",
                   .x = costs,
                   .y = {0, 100, false, "Chance of costing no more (%)"}});
    bw_plot_line(&plot, cost, percent, STEPS + 1, (bw_pen){BW_BLUE});
    for (size_t i = FIRST_MARKED; i < BW_COUNT(bw_percentiles); i++) {
        const double amount = bw_cost_percentile(&outcome->distribution, bw_percentiles[i]);
        const double x = bw_plot_x(&plot, amount / money.unit);
        const double y = bw_plot_y(&plot, bw_percentiles[i]);
        const size_t rows_down = BW_COUNT(bw_percentiles) + 1 - i;
        const double lower = i == FIRST_MARKED ? y + 18 : plot.top + 26 * (double)rows_down;
        const bool fits_right = x < plot.right - 110;
        bw_plot_dots(&plot, (double[]){amount / money.unit}, &bw_percentiles[i], 1,
                     (bw_pen){BW_INK});
        bw_text_add(&plot.svg,
                    "<path d=\"M%.1f %.1fV%.1f\" stroke=\"" BW_GREY "\" stroke-width=\"0.7\"/>", x,
                    y, i == FIRST_MARKED ? y : lower);
        bw_plot_text(
            &plot, x + (fits_right ? 7 : -5), lower, fits_right ? "start" : "end",
            bw_format(arena, "%g %%: %s", bw_percentiles[i], bw_in_money(arena, money, amount)),
            (bw_pen){BW_INK});
    }
    return bw_plot_end(&plot);
}

/* The lines of text that the labels' samples of dashes take. */
static size_t underlines(const bw_study *study) {
    return (study->count + 2) / 3;
}

static bool has_labels(const bw_study *study) {
    return bw_labels_fit(study->count + underlines(study));
}

/* Lines go by their scenarios' names where those fit beside the chart, and else by number. */
static void label_scenario(bw_plot *plot, const bw_study *study, size_t index, double y) {
    size_t lines = underlines(study);
    for (size_t i = 0; i < study->count; i++)
        lines += bw_label_lines(study->scenarios[i].label);
    if (!has_labels(study))
        return;
    const bw_scenario *scenario = &study->scenarios[index];
    bw_pen pen = bw_series_pen(index);
    pen.name = bw_format(plot->arena, "leader-%zu", index);
    bw_plot_legend(plot, y,
                   bw_labels_fit(lines) ? scenario->label
                                        : bw_format(plot->arena, "No. %zu", scenario->number),
                   pen);
}

bool bw_share_an_axis(bw_arena *arena, const bw_study *study) {
    const bw_case *first = &study->outcomes->c;
    const char *name = bw_part_name(arena, first, first->lead);
    bool same = true;
    for (size_t i = 1; i < study->count; i++) {
        const bw_case *c = &study->outcomes[i].c;
        same &= strcmp(bw_part_name(arena, c, c->lead), name) == 0;
    }
    return same;
}

/* A curve, thick where it is near-optimal, with a dot at its best. Its sizes are in `unit`s. */
static void draw_scenario(bw_plot *plot, const bw_study *study, size_t index, bw_money money,
                          double unit) {
    bw_arena *arena = plot->arena;
    const bw_outcome *outcome = &study->outcomes[index];
    const cost_points points = cost_points_of(arena, outcome, money);
    const double best = bw_total(&outcome->optimum) / money.unit;
    const bool discrete = bw_is_discrete(&outcome->c);
    bw_pen pen = bw_series_pen(index);
    size_t first = points.count;
    size_t end = 0;
    for (size_t k = 0; k < points.count; k++) {
        first = first == points.count && points.mass[k] >= outcome->lightest.measure ? k : first;
        end = points.mass[k] <= outcome->heaviest.choice.measure ? k + 1 : end;
        points.mass[k] /= unit;
    }
    bw_text_add(&plot->svg, "<g opacity=\"0.3\">");
    bw_plot_line(plot, points.mass + first, points.total + first,
                 !discrete && end > first ? end - first : 0,
                 (bw_pen){pen.colour, 9, .name = bw_format(arena, "flat-%zu", index)});
    bw_text_add(&plot->svg, "</g>");
    pen.name = bw_format(arena, "curve-%zu", index);
    bw_plot_line(plot, points.mass, points.total, points.count, pen);
    pen.name = bw_format(arena, "best-%zu", index);
    bw_plot_dots(plot, (double[]){outcome->optimum.choice.measure / unit}, &best, 1, pen);
    if (points.count)
        label_scenario(plot, study, index, points.total[points.count - 1]);
}

const char *bw_scenarios_figure(bw_arena *arena, const bw_study *study, bw_money money,
                                json_t *data) {
    const bool shared = bw_share_an_axis(arena, study);
    double lightest = INFINITY;
    double heaviest = 0;
    double least = INFINITY;
    double most = 0;
    for (size_t i = 0; i < study->count; i++) {
        const bw_designs *grid = &study->outcomes[i].grid;
        const bw_design *last = &grid->items[grid->count - 1];
        const double best = bw_total(&study->outcomes[i].optimum);
        const double unit = shared ? 1 : study->outcomes[i].optimum.choice.measure;
        lightest = fmin(lightest, grid->items[0].choice.measure / unit);
        heaviest = fmax(heaviest, last->choice.measure / unit);
        least = fmin(least, bw_total(bw_cheapest(grid, false)));
        most = fmax(most, fmax(fmin(bw_total(last), FAR_ABOVE_LEAST * best),
                               fmin(bw_total(grid->items), SHOWN_ABOVE_LEAST * best)));
    }
    bw_plot plot = bw_plot_begin(
        arena, (bw_chart){.description = "Expected lifetime cost against size, in each scenario",
                          .x = size_axis(shared ? measure_title(arena, &study->outcomes->c)
                                                : "Size over its own best",
                                         lightest, heaviest),
                          .y = bw_axis_around((least - 0.03 * (most - least)) / money.unit,
                                              most / money.unit, false,
                                              money_title(arena, "Lifetime cost", money)),
                          .labelled = has_labels(study)});
    for (size_t i = 0; i < study->count; i++)
        draw_scenario(&plot, study, i, money,
                      shared ? 1 : study->outcomes[i].optimum.choice.measure);
    put_frame(data, &plot, !shared);
    return bw_plot_end(&plot);
}

const char *bw_regret_figure(bw_arena *arena, const bw_study *study) {
    enum { MOST_THIN_LINES = 60 };
    const bw_regrets *regrets = &study->regrets;
    const size_t count = regrets->count;
    double *mass = BW_NEW(arena, double, count);
    double *extra = BW_NEW(arena, double, count);
    if (!mass || !extra)
        return "";
    const double least = 100 * regrets->least->extra;
    bw_plot plot = bw_plot_begin(
        arena,
        (bw_chart){.description = "The extra cost of each size, in each scenario and at worst",
                   .x = size_axis(measure_title(arena, &study->outcomes->c),
                                  regrets->items[0].choice.measure,
                                  regrets->items[count - 1].choice.measure),
                   .y = bw_axis_around(0, fmax(10, 3 * least), false, "Extra cost (%)"),
                   .headroom = 14});
    for (size_t s = 0; s <= study->count; s++) {
        const bool worst = s == study->count;
        if (!worst && study->count > MOST_THIN_LINES)
            continue;
        for (size_t i = 0; i < count; i++) {
            const bw_regret *regret = &regrets->items[i];
            mass[i] = regret->choice.measure;
            extra[i] =
                100 * (worst ? regret->extra : bw_extra_cost(&study->outcomes[s], &regret->choice));
        }
        bw_pen pen = worst ? (bw_pen){BW_INK} : bw_series_pen(s);
        pen.width = worst ? 3.2 : 1;
        bw_plot_line(&plot, mass, extra, count, pen);
    }
    const double best = regrets->least->choice.measure;

    bw_plot_dots(&plot, &best, &least, 1, (bw_pen){BW_INK, 6});
    const double x = fmax(plot.left + 50, fmin(bw_plot_x(&plot, best), plot.right - 50));
    bw_text_add(&plot.svg,
                "<path d=\"M%.1f %.1fV%g\" stroke=\"" BW_GREY "\" stroke-width=\"0.7\"/>",
                bw_plot_x(&plot, best), bw_plot_y(&plot, least), plot.top - 3);
    bw_plot_text(&plot, x, plot.top - 8, "middle",
                 bw_format(arena, "best: %s %s", bw_robust_mass(arena, study),
                           bw_unit_of(bw_lead_of(&study->outcomes->c))),
                 (bw_pen){BW_INK});
    return bw_plot_end(&plot);
}
