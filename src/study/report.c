/* What each command writes, the words that its outputs share, and its CSV files. */
#include "study/report.h"

#include <string.h>
#include <strings.h>

#include "io/xlsx.h"
#include "optimise/quantities.h"
#include "study/case_keys.h"
#include "study/drawings.h"

typedef struct {
    const char *name;
    bw_estimate estimate;
} named;

static void add_values(bw_csv *csv, const named *figures, size_t count) {
    for (size_t i = 0; i < count; i++)
        bw_csv_number(csv, figures[i].name, figures[i].estimate.value);
}

/* A column's name is needed in the first row alone. */
static const char *suffixed(const bw_csv *csv, const char *name, const char *suffix) {
    return csv->row ? name : bw_format(csv->arena, "%s_%s", name, suffix);
}

static void add_errors(bw_csv *csv, const named *figures, size_t count) {
    for (size_t i = 0; i < count; i++)
        bw_csv_number(csv, suffixed(csv, figures[i].name, "standard_error"),
                      figures[i].estimate.error);
    for (size_t i = 0; i < count; i++)
        bw_csv_number(csv, suffixed(csv, figures[i].name, "is_upper_bound"),
                      figures[i].estimate.is_bound);
}

static void add_design(bw_csv *csv, const bw_case *c, const bw_design *design) {
    static const char *const parts[] = {"construction", "sls",      "rls",
                                        "uls",          "downtime", "decommission"};
    const named risks[] = {{"events_sls", design->events[BW_SLS]},
                           {"events_rls", design->events[BW_RLS]},
                           {"events_uls", design->events[BW_ULS]},
                           {"lifetime_failure", design->lifetime_failure}};
    bw_csv_number(csv, "mass_t", bw_mass_along(c, &design->choice));
    bw_csv_number(csv, "return_period_y", design->choice.return_period);
    bw_csv_number(csv, "design_hs_m", design->choice.height);
    for (size_t part = 0; part < BW_COUNT(parts); part++)
        bw_csv_number(csv, parts[part], design->cost.part[part]);
    bw_csv_number(csv, "total", bw_total(design));
    bw_csv_number(csv, "total_standard_error", design->total_error);
    add_values(csv, risks, BW_COUNT(risks));
    add_errors(csv, risks, BW_COUNT(risks));
}

static bw_csv annual_table(bw_arena *arena, const bw_outcome *outcome) {
    bw_csv csv = {.arena = arena, .keeps_cells = true};
    for (int year = 0; year < outcome->c.economy.service_life; year++) {
        const bw_year *y = &outcome->annual[year];
        const named figures[] = {{"p_r1", y->any_event[BW_SLS]},
                                 {"p_r2", y->any_event[BW_RLS]},
                                 {"p_f", y->any_event[BW_ULS]},
                                 {"events_sls", y->events[BW_SLS]},
                                 {"events_rls", y->events[BW_RLS]},
                                 {"events_uls", y->events[BW_ULS]},
                                 {"p_f_cumulative", y->failed},
                                 {"p_damage_cumulative", outcome->distribution.lives
                                                             ? outcome->distribution.exceeded[year]
                                                             : (bw_estimate){NAN, NAN}}};
        bw_csv_number(&csv, "year", year + 1);
        add_values(&csv, figures, BW_COUNT(figures));
        add_errors(&csv, figures, BW_COUNT(figures));
        bw_csv_number(&csv, "mass_t", outcome->optimum.choice.mass);
        bw_csv_end_row(&csv);
    }
    return csv;
}

/* A map of every key that some scenario sets. */
static bw_node varied_keys(bw_arena *arena, const bw_study *study) {
    bw_node keys = {.kind = BW_NODE_MAP};
    for (size_t i = 0; i < study->count && study->scenarios[i].set; i++)
        for (size_t k = 0; k < study->scenarios[i].set->count; k++) {
            const bw_node *setting = study->scenarios[i].set->items[k];
            if (!bw_node_child(&keys, setting->key))
                bw_node_add(arena, &keys, setting->key, bw_node_copy(arena, setting));
        }
    return keys;
}

/* A scenario that does not set a key shows the case's own value. */
static void add_scenario(bw_csv *csv, const bw_study *study, const bw_node *keys, size_t index) {
    const bw_scenario *scenario = &study->scenarios[index];
    if (!scenario->set)
        return;
    bw_csv_number(csv, "scenario", (double)index + 1);
    for (size_t k = 0; k < keys->count; k++) {
        const char *key = keys->items[k]->key;
        const bw_node *value = bw_node_child(scenario->set, key);
        value = value ? value : bw_node_at(scenario->tree, key);
        bw_csv_value(csv, key, value ? bw_value_text(csv->arena, value) : "");
    }
}

/* The columns that only some cases need. All the scenarios of a sweep get the same. */
typedef struct {
    bool options, width, carbon;
    bw_node sizes; /* a map whose keys are the columns of several parts */
} extra_columns;

static const char *size_column(bw_arena *arena, const bw_case *c, size_t p) {
    const bw_part *part = &c->model.breakwater.parts[p];
    return bw_format(arena, "size of %s (%s)", bw_part_name(arena, c, p), bw_unit_of(part));
}

static extra_columns extra_columns_of(bw_arena *arena, const bw_study *study) {
    extra_columns extra = {.sizes.kind = BW_NODE_MAP};
    for (const bw_outcome *outcome = study->outcomes; outcome < study->outcomes + study->count;
         outcome++) {
        const bw_case *c = &outcome->c;
        extra.options |= bw_has_options(c);
        extra.width |= bw_lead_reach(c)->vertical || bw_has_width(bw_lead_of(c));
        extra.carbon |= bw_shows_cost(c, BW_CARBON_COST);
        for (size_t p = 0; c->model.breakwater.part_count > 1 && p < c->model.breakwater.part_count;
             p++)
            if (!bw_node_child(&extra.sizes, size_column(arena, c, p)))
                bw_node_add(arena, &extra.sizes, size_column(arena, c, p),
                            bw_node_new(arena, BW_NODE_BLANK, "", BW_NOWHERE));
    }
    return extra;
}

static void add_extras(bw_csv *csv, const bw_case *c, const bw_design *design,
                       const extra_columns *extra) {
    const bw_breakwater *b = &c->model.breakwater;
    double sizes[BW_MOST_PARTS];
    bw_sizes_of(c, &design->choice, sizes);
    if (extra->options)
        bw_csv_text(csv, "option", design->choice.option ? design->choice.option->name : "");
    if (extra->width)
        bw_csv_number(csv, "width_m", bw_width_along(c, &design->choice));
    if (extra->carbon)
        bw_csv_number(csv, "carbon", design->cost.part[BW_CARBON_COST]);
    for (size_t k = 0; k < extra->sizes.count; k++)
        extra->sizes.items[k]->number = NAN;
    bw_arena scratch = {0};
    for (size_t p = 0; extra->sizes.count && p < b->part_count; p++) {
        bw_node *column = bw_node_child(&extra->sizes, size_column(&scratch, c, p));
        if (column)
            column->number = bw_measure_of(&b->parts[p], sizes[p]);
    }
    csv->arena->failed |= scratch.failed;
    bw_arena_free(&scratch);
    for (size_t k = 0; k < extra->sizes.count; k++)
        bw_csv_number(csv, extra->sizes.items[k]->key, extra->sizes.items[k]->number);
}

static bw_csv curves_table(bw_arena *arena, const bw_study *study) {
    const bw_node keys = varied_keys(arena, study);
    const extra_columns extra = extra_columns_of(arena, study);
    bw_csv csv = {.arena = arena, .keeps_cells = true};
    for (size_t i = 0; i < study->count; i++)
        for (size_t k = 0; k < study->outcomes[i].curve.count; k++) {
            add_scenario(&csv, study, &keys, i);
            add_design(&csv, &study->outcomes[i].c, &study->outcomes[i].curve.items[k]);
            add_extras(&csv, &study->outcomes[i].c, &study->outcomes[i].curve.items[k], &extra);
            bw_csv_end_row(&csv);
        }
    return csv;
}

static void add_optimum(bw_csv *csv, const bw_outcome *outcome, const extra_columns *extra) {
    const bw_design *listed = outcome->best_candidate;
    const bw_section *section = &bw_lead_reach(&outcome->c)->section;
    add_design(csv, &outcome->c, &outcome->optimum);
    bw_csv_number(csv, "near_optimal_min_t", bw_mass_along(&outcome->c, &outcome->lightest));
    bw_csv_number(csv, "near_optimal_max_t", bw_mass_along(&outcome->c, &outcome->heaviest.choice));
    bw_csv_number(csv, "best_candidate_t", listed ? listed->choice.mass : NAN);
    bw_csv_number(csv, "best_candidate_total", listed ? bw_total(listed) : NAN);
    bw_csv_number(csv, "front_slope", section->slope[BW_FRONT]);
    bw_csv_number(csv, "crest_level_m", section->crest_level);
    add_extras(csv, &outcome->c, &outcome->optimum, extra);
}

/* A scenario with no answer has the columns of one that has, left empty, and then its reason. */
static bw_csv sweep_table(bw_arena *arena, const bw_study *study) {
    const bw_node keys = varied_keys(arena, study);
    const extra_columns extra = extra_columns_of(arena, study);
    const bool has_reasons = bw_count_unanswered(study) > 0;
    bw_csv csv = {.arena = arena, .keeps_cells = true};
    bw_csv answer = csv;
    add_optimum(&answer, bw_first_answer(study), &extra);
    bw_csv_finish(&answer);
    for (size_t i = 0; i < study->count && !arena->failed; i++) {
        const bw_outcome *outcome = &study->outcomes[i];
        add_scenario(&csv, study, &keys, i);
        for (size_t k = 0; outcome->no_answer && k < answer.cell_count; k++)
            bw_csv_number(&csv, answer.cells[k].column, NAN);
        if (!outcome->no_answer)
            add_optimum(&csv, outcome, &extra);
        if (has_reasons)
            bw_csv_text(&csv, "no_answer", outcome->no_answer ? outcome->no_answer : "");
        bw_csv_end_row(&csv);
    }
    return csv;
}

static void add_quantity(bw_csv *csv, const char *item, const bw_quantity *q) {
    bw_csv_text(csv, "item", item);
    bw_csv_number(csv, "volume_m3", q->volume);
    bw_csv_number(csv, "mass_t", q->mass);
    bw_csv_number(csv, "units", q->units);
    bw_csv_number(csv, "unit_price", q->unit_price);
    bw_csv_number(csv, "cost", q->cost);
    bw_csv_number(csv, "carbon_t", q->carbon);
    bw_csv_end_row(csv);
}

static bool has_quantities(const bw_outcome *outcome) {
    return !outcome->no_answer && !bw_has_options(&outcome->c);
}

static bw_csv quantities_table(bw_arena *arena, const bw_study *study) {
    const bw_node keys = varied_keys(arena, study);
    bw_csv csv = {.arena = arena, .keeps_cells = true};
    for (size_t i = 0; i < study->count; i++) {
        const bw_case *c = &study->outcomes[i].c;
        for (size_t r = 0;
             has_quantities(&study->outcomes[i]) && r < c->model.breakwater.reach_count; r++) {
            const bw_quantities quantities = bw_quantities_of_reach(&study->outcomes[i], r);
            for (int item = 0; item < BW_ITEMS; item++) {
                if (quantities.item[item].volume == 0)
                    continue;
                add_scenario(&csv, study, &keys, i);
                bw_csv_text(&csv, "reach", c->model.breakwater.reaches[r].name);
                add_quantity(&csv, bw_item_keys[item], &quantities.item[item]);
            }
        }
    }
    return csv;
}

/* Each item over all reaches, and then the sum of those. */
static bw_csv totals_table(bw_arena *arena, const bw_study *study) {
    const bw_node keys = varied_keys(arena, study);
    bw_csv csv = {.arena = arena, .keeps_cells = true};
    for (size_t i = 0; i < study->count; i++) {
        if (!has_quantities(&study->outcomes[i]))
            continue;
        const bw_quantities quantities = bw_quantities_by_item(&study->outcomes[i]);
        const bw_quantity total = bw_quantities_total(&quantities);
        for (int item = 0; item < BW_ITEMS; item++) {
            if (quantities.item[item].volume == 0)
                continue;
            add_scenario(&csv, study, &keys, i);
            add_quantity(&csv, bw_item_keys[item], &quantities.item[item]);
        }
        add_scenario(&csv, study, &keys, i);
        add_quantity(&csv, "total", &total);
    }
    return csv;
}

const char *const bw_caisson_mode_keys[] = {"sliding", "overturning", "heel_pressure",
                                            "mound_bearing", "subsoil_bearing"};
const char *const bw_caisson_mode_words[] = {"sliding", "overturning", "the pressure at its heel",
                                             "the bearing capacity of its mound",
                                             "the bearing capacity of the subsoil"};

double bw_mass_along(const bw_case *c, const bw_choice *choice) {
    return bw_has_width(bw_lead_of(c)) ? choice->mass : choice->measure;
}

double bw_width_along(const bw_case *c, const bw_choice *choice) {
    return bw_has_width(bw_lead_of(c))  ? choice->measure
           : bw_lead_reach(c)->vertical ? choice->size
                                        : NAN;
}

const double bw_indicative_levels[BW_STATES][2] = {{0.01, 0.05}, {0.001, 0.005}, {0.0001, 0.0005}};
const double bw_percentiles[4] = {5, 50, 95, 99};

size_t bw_count_unanswered(const bw_study *study) {
    size_t count = 0;
    for (size_t i = 0; i < study->count; i++)
        count += study->outcomes[i].no_answer != NULL;
    return count;
}

const bw_outcome *bw_first_answer(const bw_study *study) {
    const bw_outcome *outcome = study->outcomes;
    while (outcome->no_answer)
        outcome++;
    return outcome;
}

size_t bw_cheapest_scenario(const bw_study *study) {
    size_t best = (size_t)(bw_first_answer(study) - study->outcomes);
    for (size_t i = best + 1; i < study->count; i++)
        if (!study->outcomes[i].no_answer &&
            bw_total(&study->outcomes[i].optimum) < bw_total(&study->outcomes[best].optimum))
            best = i;
    return best;
}

/* What stands is not paid for, so only its maintenance can be chosen. Nor is a shorter breakwater,
 * a kinder model or a laxer criterion a better design. */
static bool is_owners_choice(const bw_case *c, const char *key) {
    enum { OF_WHAT_STANDS = 2 };
    static const char *const groups[] = {"name",    "maintenance", "section", "armour",
                                         "design",  "toe",         "rear",    "crown_wall",
                                         "caisson", "structure"};
    static const char *const given[] = {"length",
                                        "load_factor",
                                        "resistance_factor",
                                        "size_cov",
                                        "friction",
                                        "horizontal_factor",
                                        "uplift_factor",
                                        "limits",
                                        "onset",
                                        "accumulation",
                                        "weakens",
                                        "foundation",
                                        "max_heel_pressure",
                                        "licensor_bound",
                                        "tensile_strength",
                                        "design_damage",
                                        "core",
                                        "ns_start",
                                        "ns_failure",
                                        "size_ratio",
                                        "low_crest",
                                        "mass_loss",
                                        "head_factor",
                                        "roundhead"};
    const char *own = strchr(key, '.');
    for (size_t i = 0; own && i < BW_COUNT(given); i++)
        if (bw_is_under(own + 1, given[i]))
            return false;
    for (size_t i = 0; i < (c->exists ? OF_WHAT_STANDS : BW_COUNT(groups)); i++)
        if (strncasecmp(key, groups[i], strlen(groups[i])) == 0)
            return true;
    return false;
}

bool bw_share_limits(const bw_study *study) {
    bool same = true;
    for (size_t i = 1; i < study->count; i++)
        same &= bw_same_limits(&study->outcomes->c, &study->outcomes[i].c);
    return same;
}

bool bw_totals_compare(const bw_study *study) {
    bool choices = study->count > 1 && bw_share_limits(study);
    for (size_t i = 0; i < study->count; i++)
        for (size_t k = 0; k < study->scenarios[i].set->count; k++)
            choices &=
                is_owners_choice(&study->outcomes[i].c, study->scenarios[i].set->items[k]->key);
    return choices;
}

/* Storms are Poisson, so this is 1 - exp(-L/T). */
double bw_encounter_probability(const bw_case *c, const bw_choice *choice) {
    const double period = choice->return_period;
    return isfinite(period) ? -expm1(-c->economy.service_life / period) : NAN;
}

static const char *found_digits(bw_arena *arena, const bw_case *c, double value, int digits) {
    const double step = pow(10, floor(log10(value)) + 1 - digits);
    return bw_rounded(arena, bw_has_safety_limit(c) ? step * ceil(value / step - 1e-9) : value,
                      digits);
}

const char *bw_found_mass(bw_arena *arena, const bw_case *c, double mass) {
    return bw_is_discrete(c) ||
                   bw_size_of(bw_lead_of(c), mass) <= bw_least_allowed(c, c->lead) * (1 + 1e-9)
               ? bw_rounded(arena, mass, 3)
               : found_digits(arena, c, mass, bw_has_width(bw_lead_of(c)) ? 3 : 2);
}

const char *bw_found_measure(bw_arena *arena, const bw_case *c, double measure) {
    return bw_format(arena, "%s %s", bw_found_mass(arena, c, measure), bw_unit_of(bw_lead_of(c)));
}

const char *bw_part_measure(bw_arena *arena, const bw_case *c, size_t p, double size, bool found) {
    const bw_part *part = &c->model.breakwater.parts[p];
    const bw_sizing *sizing = &c->sizing[p];
    const double measure = bw_measure_of(part, size);
    const bool exact = !found || bw_has_options(c) || sizing->stated || sizing->graded ||
                       size >= sizing->most * (1 - 1e-9) ||
                       size <= bw_least_allowed(c, p) * (1 + 1e-9);
    return bw_format(arena, "%s %s",
                     exact ? bw_rounded(arena, measure, 3)
                           : found_digits(arena, c, measure, part->kind == BW_CAISSON_PART ? 3 : 2),
                     bw_unit_of(part));
}

const char *bw_units_of(const bw_part *part) {
    return part->kind == BW_ARMOUR_PART && part->unit >= 0 ? bw_named_unit(part)->units
                                                           : bw_formula_of(part)->units;
}

const char *bw_lead_words(bw_arena *arena, const bw_case *c) {
    const bw_part *lead = bw_lead_of(c);
    if (c->model.breakwater.part_count == 1)
        return bw_has_width(lead) ? "wide caisson" : bw_units_of(lead);
    return bw_format(arena, "%s for the %s", bw_has_width(lead) ? "of width" : bw_units_of(lead),
                     bw_part_name(arena, c, c->lead));
}

const char *bw_grading_name(const bw_case *c, size_t p, double size) {
    const bw_grading *grading =
        bw_grading_for(c->sizing[p].gradings, bw_measure_of(&c->model.breakwater.parts[p], size));
    return grading ? grading->name : NULL;
}

size_t bw_riskiest_part(const bw_case *c, const bw_design *design) {
    size_t riskiest = 0;
    for (size_t p = 1; p < c->model.breakwater.part_count; p++)
        riskiest = design->parts[p].risk > design->parts[riskiest].risk ? p : riskiest;
    return design->parts[riskiest].risk > 0 ? riskiest : c->model.breakwater.part_count;
}

const char *bw_robust_mass(bw_arena *arena, const bw_study *study) {
    const bw_case *c = &study->outcomes->c;
    for (size_t i = 0; i < study->count; i++)
        c = bw_has_safety_limit(&study->outcomes[i].c) ? &study->outcomes[i].c : c;
    return bw_found_mass(arena, c, study->regrets.least->choice.measure);
}

const char *bw_period_text(bw_arena *arena, double years) {
    return years > BW_SUPPORTED_PERIOD * (1 + 1e-6) ? "> 10,000" : bw_rounded(arena, years, 2);
}

const char *bw_method_words(bw_arena *arena, const bw_outcome *outcome) {
    const double lives = (double)outcome->optimum.lives;
    const char *count = bw_rounded(arena, lives, 1 + (int)log10(lives));
    if (!outcome->kernel)
        return bw_format(arena, "closed-form rates integrated over %s quasi-random lives", count);
    return bw_format(arena, "simulation of %s %slives on %s vectors", count,
                     outcome->weighted ? "importance-sampled " : "", outcome->kernel->name);
}

static void add_csv(bw_output *output, const char *name, bw_csv *table) {
    const char *text = bw_csv_finish(table);
    if (table->row)
        bw_add_file(output, name, text);
}

/* Adds the quantities, and a workbook of those and two more tables. It returns the study with any
 * warning about that. */
static bw_study add_quantities(bw_output *output, const bw_study *study, bw_xlsx_sheet first,
                               bw_xlsx_sheet second) {
    bw_study warned = *study;
    bw_csv quantities = quantities_table(output->arena, study);
    bw_csv totals = totals_table(output->arena, study);
    const bw_xlsx_sheet sheets[] = {
        {"Quantities", &quantities}, {"Totals", &totals}, first, second};
    add_csv(output, "quantities.csv", &quantities);
    bw_csv_finish(&totals);
    if (quantities.row)
        bw_add_xlsx(output, "quantities.xlsx", sheets, BW_COUNT(sheets), &warned.warnings);
    return warned;
}

void bw_report_design(bw_output *output, const bw_study *study) {
    bw_csv annual = annual_table(output->arena, study->outcomes);
    bw_csv quantities = quantities_table(output->arena, study);
    output->json = bw_design_json(output->arena, study);
    output->text = bw_design_text(output->arena, study);
    add_csv(output, "annual.csv", &annual);
    add_csv(output, "quantities.csv", &quantities);
    bw_add_section_drawings(output, study->outcomes, study->title);
}

void bw_report_optimum(bw_output *output, const bw_study *study) {
    bw_arena *arena = output->arena;
    bw_csv curve = curves_table(arena, study);
    bw_csv annual = annual_table(arena, study->outcomes);
    add_csv(output, "curve.csv", &curve);
    add_csv(output, "annual.csv", &annual);
    const bw_study warned = add_quantities(output, study, (bw_xlsx_sheet){"Curve", &curve},
                                           (bw_xlsx_sheet){"Annual", &annual});
    output->json = bw_optimum_json(arena, &warned);
    output->text = bw_optimum_text(arena, &warned);
    bw_add_file(output, "summary.json", bw_summary_json(arena, &warned, output->json));
    bw_add_optimum_page(output, &warned);
    bw_add_section_drawings(output, study->outcomes, study->title);
}

void bw_report_sweep(bw_output *output, const bw_study *study) {
    bw_arena *arena = output->arena;
    bw_csv optima = sweep_table(arena, study);
    bw_csv curves = curves_table(arena, study);
    add_csv(output, "sweep.csv", &optima);
    add_csv(output, "curves.csv", &curves);
    const bw_study warned = add_quantities(output, study, (bw_xlsx_sheet){"Sweep", &optima},
                                           (bw_xlsx_sheet){"Curves", &curves});
    output->json = bw_sweep_json(arena, &warned);
    output->text = bw_sweep_text(arena, &warned);
    bw_add_file(output, "summary.json", bw_summary_json(arena, &warned, output->json));
    bw_add_sweep_page(output, &warned);
}
