/* What no single key's range can check: keys that need or rule out one another, the rows of a
 * table, and whether the breakwater can be built and simulated. */
#include "study/case_checks.h"

#include <stdlib.h>
#include <string.h>

#include <gsl/gsl_math.h>

#include "io/output.h"
#include "structure/curves.h"
#include "study/case_keys.h"

static void needed_if(const bw_reader *reader, bool needed, const char *path, const char *why) {
    if (needed)
        bw_require(reader, bw_case_keys, path, why);
    else if (bw_is_given(reader, path))
        BW_IDLE(reader, path, "has no effect; it %s.", why);
}

/* A site's name gives only the figures that are left out. A summary of 0.1.0 holds both. */
static void check_site_name(const bw_reader *reader) {
    const bw_node *waves = bw_node_at(reader->root, "site.waves");
    const bw_node *name = bw_node_child(waves, "name");
    bool used = !name || name->place.source == reader->root->place.source;
    for (size_t i = 0; !used && i < waves->count; i++)
        used = waves->items[i]->is_default;
    if (!used)
        BW_IDLE(reader, "site.waves.name",
                "has no effect, since site.waves gives all its figures; set site.waves itself "
                "to the name.");
}

static void check_freeboard(const bw_reader *reader) {
    const char *path = "section.freeboard_ratio";
    if (bw_is_given(reader, path) && bw_is_given(reader, "section.crest_level") &&
        bw_place_of(reader, path).source != reader->root->place.source)
        BW_IDLE(reader, path, "has no effect beside section.crest_level; set that to null.");
}

static void check_site(const bw_reader *reader, const bw_formula *formula,
                       const bw_case_values *v) {
    const bw_site *site = &v->reach.site;
    const bool has_period = bw_is_given(reader, "site.period.factor");
    if (!has_period)
        bw_require(reader, bw_case_keys, "site.steepness", NULL);
    else if (bw_is_given(reader, "site.steepness"))
        BW_REFUSE(reader, "site.steepness", "and site.period both give the period; leave one out");
    if (site->period_cov > 0 || fabs(site->period_exponent - 0.5) > 0)
        bw_require(reader, bw_case_keys, "site.period.factor",
                   "is needed by the other keys of site.period");
    if (has_period && bw_is_given(reader, "site.steepness_at"))
        BW_IDLE(reader, "site.steepness_at", "has no effect beside site.period.");
    if (site->depth_limit == BW_GODA_LIMIT ||
        (site->depth_limit >= 0 && formula && !v->reach.vertical && !formula->has_foreshore &&
         v->armour.unit < 0))
        needed_if(reader, site->depth_limit == BW_GODA_LIMIT, "site.bed_slope",
                  "is needed for site.depth_limit: goda");
    if (site->depth_limit == BW_GODA_LIMIT && isfinite(v->reach.site.breaker_index.typical))
        BW_IDLE(reader, "site.breaker_index", "has no effect under site.depth_limit: goda.");
}

static void check_armour(const bw_reader *reader, const bw_formula *formula,
                         const bw_case_values *v) {
    const int law = v->armour.damage.accumulation;
    const bw_armour_unit *unit = bw_named_unit(&v->armour);
    const struct {
        const char *path;
        bool idle;
        const char *why;
    } rules[] = {
        {"armour.design_damage", !isnan(v->armour.size_ratio), "beside armour.size_ratio"},
        {"armour.tensile_strength", !formula->breakage, "on any units but Dolosse and Tetrapods"},
        {"armour.licensor_bound", !bw_has_licensor(&v->armour), "without a licensed armour.unit"},
        {"armour.core", !unit || !unit->by_volume, "on any units but Xblocs"},
    };
    for (size_t i = 0; i < BW_COUNT(rules); i++)
        if (rules[i].idle && bw_is_given(reader, rules[i].path))
            BW_IDLE(reader, rules[i].path, "has no effect %s.", rules[i].why);
    if (formula->measured && v->armour.curves.count &&
        isinf(bw_excess_for(&v->armour, v->armour.stated.design_damage)))
        BW_REFUSE(reader, "armour.design_damage", "is more than the curves ever reach");
    needed_if(reader, formula->measured, "armour.curves", "is needed for armour.formula: measured");
    if (v->armour.low_crest == 1 && !formula->has_low_crest_factor)
        BW_REFUSE(reader, "armour.low_crest", "is for rock; %s has no such factor", formula->name);
    if (law == BW_MEASURED_ACCUMULATION && !formula->measured)
        BW_REFUSE(reader, "damage.accumulation",
                  "can be measured only with armour.formula: measured");
    else if (law > BW_NO_ACCUMULATION && law != BW_MEASURED_ACCUMULATION && formula->growth == 0)
        BW_REFUSE(reader, "damage.accumulation",
                  "must be %s: %s does not say how damage grows with the number of waves",
                  formula->measured ? "measured or none" : "none", formula->name);
    if (bw_has_overtopping(&v->reach) && !formula->roughness)
        bw_require(reader, bw_case_keys, "overtopping.roughness", "has no default for this armour");
}

static void check_limits(const bw_reader *reader, const bw_damage *damage) {
    const double *limit = damage->limit;
    if (limit[BW_SLS] >= limit[BW_RLS] || limit[BW_RLS] >= limit[BW_ULS])
        BW_REFUSE(reader, "damage.limits",
                  "must rise from sls to rls to uls, but are %g, %g and %g", limit[BW_SLS],
                  limit[BW_RLS], limit[BW_ULS]);
    if (limit[BW_SLS] <= damage->onset)
        BW_REFUSE(reader, "damage.limits.sls", "is %g, but must be above damage.onset, which is %g",
                  limit[BW_SLS], damage->onset);
}

static void check_maintenance(const bw_reader *reader, const bw_formula *formula,
                              const bw_case_values *v) {
    const bw_model *model = &v->c.model;
    const bw_maintenance *m = &model->maintenance;
    const bool inspected = m->policy == BW_STATE_BASED;
    needed_if(reader, inspected || m->policy == BW_TIME_BASED, "maintenance.interval",
              "is needed for the policies time and state");
    needed_if(reader, m->policy == BW_USE_BASED, "maintenance.storms",
              "is needed for the policy use");
    needed_if(reader, m->policy == BW_LOAD_BASED, "maintenance.height",
              "is needed for the policy load");
    if (!inspected)
        needed_if(reader, false, "maintenance.action", "is needed for the policy state");
    const bool warned =
        inspected && (!isnan(v->armour.damage.warning) || !isnan(m->warning_interval));
    needed_if(reader, warned, "maintenance.warning",
              "is needed for warnings under the policy state");
    needed_if(reader, warned, "maintenance.warning_interval",
              "is needed for warnings under the policy state");
    if (warned && v->armour.damage.warning > v->armour.damage.action)
        BW_REFUSE(reader, "maintenance.warning",
                  "is %g, but must not be above the action level, %g", v->armour.damage.warning,
                  v->armour.damage.action);
    if (inspected && v->armour.damage.action >= v->armour.damage.limit[BW_ULS])
        BW_REFUSE(reader, "maintenance.action", "is %g, but must be below the ULS limit",
                  v->armour.damage.action);
    if (bw_defers_repair(model) && v->armour.damage.accumulation == BW_NO_ACCUMULATION &&
        formula != &bw_single_layer)
        BW_REFUSE(reader, m->policy == BW_IMMEDIATE ? "maintenance.delay" : "maintenance.policy",
                  "leaves damage in place, so damage.accumulation cannot be none; use "
                  "equivalent-waves");
}

static void check_economy(const bw_reader *reader, const bw_case_values *v) {
    const bw_case *c = &v->c;
    const int life = c->economy.service_life;
    if (v->armour.mass_loss * life >= 1)
        BW_REFUSE(reader, "armour.mass_loss", "leaves no armour after %d years", life);
    if (v->reach.site.wave_trend * life <= -1)
        BW_REFUSE(reader, "site.wave_trend", "leaves no waves after %d years", life);
    if (c->economy.formulation != BW_REBUILD)
        return;
    if (c->economy.interest_rate <= 0)
        BW_REFUSE(reader, "economy.interest_rate",
                  "must be above 0 for rebuild, whose horizon is endless");
    if (v->reach.site.sea_level.scenarios.count ||
        fabs(v->reach.site.sea_level.rate) + fabs(v->reach.site.wave_trend) + v->armour.mass_loss >
            0)
        BW_REFUSE(reader, "economy.formulation",
                  "rebuild needs a long-run failure rate, which sea-level rise, a wave trend or "
                  "mass loss rules out; use repair or no-rebuild");
}

static void check_section_prices(const bw_reader *reader, bool vertical) {
    static const char *const prices[][2] = {
        {"costs.unit_prices.armour", "costs.price_by_mass.armour"},
        {"costs.unit_prices.filter1", "costs.price_by_mass.filter1"},
        {"costs.unit_prices.filter2", "costs.price_by_mass.filter2"},
    };
    for (size_t i = 0; !vertical && i < BW_COUNT(prices); i++)
        needed_if(reader, !bw_is_given(reader, prices[i][1]), prices[i][0],
                  "is needed where no table gives the price");
    if (!vertical)
        bw_require(reader, bw_case_keys, "costs.unit_prices.core", NULL);
    bw_require(reader, bw_case_keys, "costs.repair_factor", NULL);
    bw_require(reader, bw_case_keys, "section.length", NULL);
}

void bw_check_range(const bw_reader *reader, const char *path, bw_list range) {
    const bw_node *node = bw_node_at(reader->root, path);
    if (node && node->kind == BW_NODE_LIST &&
        (range.count != 2 || range.values[0] >= range.values[1]))
        BW_REFUSE(reader, path, "must be two numbers, the smaller first");
}

static void check_shape_search(const bw_reader *reader, const bw_case_values *v) {
    const bw_case *c = &v->c;
    static const char *const paths[] = {"design.front_slope", "design.crest_level"};
    bw_check_range(reader, paths[0], c->design.front_slope);
    bw_check_range(reader, paths[1], c->design.crest_level);
    for (size_t i = 0; i < BW_COUNT(paths); i++)
        if (bw_is_given(reader, paths[i]) && bw_is_given(reader, "costs.options"))
            BW_REFUSE(reader, paths[i],
                      "cannot be searched with costs.options, whose costs are fixed");
}

void bw_check_shape_pays(const bw_reader *reader, const bw_case *c) {
    const bw_breakwater *b = &c->model.breakwater;
    bool slope_pays = false;
    bool crest_pays = false;
    for (const bw_reach *reach = b->reaches; reach < b->reaches + b->reach_count; reach++) {
        const bool stops_work =
            bw_has_everyday(reach) || (bw_has_overtopping(reach) && c->costs.overtopping_days != 0);
        slope_pays |= !reach->keeps_slope && bw_formula_of(&b->parts[reach->first_part])->has_slope;
        crest_pays |= !reach->keeps_crest &&
                      ((stops_work && c->costs.downtime_per_day > 0) || reach->vertical ||
                       bw_part_in(b, reach, BW_REAR_PART) || bw_part_in(b, reach, BW_WALL_PART));
    }
    if (c->design.front_slope.count && !slope_pays)
        BW_REFUSE(
            reader, "design.front_slope", "cannot be searched: %s has no term for the slope%s",
            bw_formula_of(b->parts)->name, c->has_reaches ? ", or each reach states its own" : "");
    if (c->design.crest_level.count && !crest_pays)
        BW_REFUSE(reader, "design.crest_level",
                  "needs overtopping.tolerable and costs.downtime.per_day, or nothing would make a "
                  "higher crest pay; transmission.tolerable can stand for the first%s",
                  c->has_reaches ? ". A reach that states its crest keeps it" : "");
}

/* A key at its default is passed over, since a summary of 0.1.0 gives them all. */
static void warn_if_chosen(const bw_context *context, const bw_node *tree, const char *group,
                           const char *why) {
    for (const bw_key *key = bw_case_keys.keys; key < bw_case_keys.keys + bw_case_keys.count;
         key++) {
        const bw_node *node = bw_is_under(key->path, group) ? bw_node_at(tree, key->path) : NULL;
        if (node && !node->is_default &&
            (!key->fallback || strcmp(bw_value_text(context->arena, node), key->fallback) != 0))
            bw_say(context->warnings, node->place, "%s has no effect %s.", key->path, why);
    }
}

void bw_check_idle_keys(const bw_reader *reader, const bw_case *c) {
    const bw_breakwater *b = &c->model.breakwater;
    const int policy = c->model.maintenance.policy;
    const bool rebuilds = c->economy.formulation == BW_REBUILD;
    bool walls = false;
    bool curves = false;
    for (const bw_part *part = b->parts; part < b->parts + b->part_count; part++) {
        walls |= bw_has_width(part);
        curves |= bw_formula_of(part)->measured;
    }
    const struct {
        bool idle;
        const char *why;
        const char *groups[15];
    } rules[] = {
        {bw_has_options(c),
         "beside costs.options, whose costs are fixed",
         {"costs.unit_prices", "costs.price_by_mass", "costs.damaged_fraction",
          "costs.repair_factor", "costs.mobilisation", "section.rear_slope", "section.crest_width",
          "section.layers", "section.filter1_ratio", "section.filter2_ratio",
          "section.filter_density", "section.front_depth", "section.rear_depth"}},
        {bw_has_options(c),
         "beside costs.options, which are the only designs",
         {"design.range", "design.candidates"}},
        {!bw_overtops(b),
         "without overtopping.tolerable",
         {"overtopping.days", "overtopping.crest_width"}},
        {!bw_overtops(b) && !walls,
         "without overtopping.tolerable or a wall",
         {"overtopping.wave_angle"}},
        {!curves, "without armour.formula: measured", {"armour.curves_height"}},
        {!b->reaches->site.sea_level.scenarios.count,
         "without site.sea_level",
         {"site.start_year"}},
        {policy != BW_STATE_BASED,
         "without the policy state, which alone has inspections",
         {"maintenance.inspection_cost"}},
        {policy == BW_FAILURE_BASED,
         "under the policy failure, since a failure is repaired at once",
         {"maintenance.delay"}},
        {!bw_is_given(reader, "costs.downtime.per_day"),
         "without costs.downtime.per_day",
         {"costs.downtime.days"}},
        {rebuilds,
         "under rebuild, which pays for the whole structure after each failure",
         {"costs.damaged_fraction.uls"}},
        {rebuilds, "under rebuild, whose horizon is endless", {"costs.decommission_fraction"}},
    };
    for (const bw_reach *reach = b->reaches; reach < b->reaches + b->reach_count; reach++)
        for (size_t i = 0; i < BW_COUNT(rules); i++)
            for (const char *const *group = rules[i].groups; rules[i].idle && *group; group++)
                warn_if_chosen(reader->context, reach->keys ? reach->keys : reader->root, *group,
                               rules[i].why);
}

static void check_everyday(const bw_reader *reader, const bw_reach *reach) {
    static const char *const details[] = {"transmission.crest_width", "transmission.impermeable"};
    const bool transmits = bw_has_transmission(reach);
    if (transmits || reach->site.everyday_tide.count)
        bw_require(reader, bw_case_keys, "site.everyday.states",
                   transmits ? "is needed for transmission.tolerable"
                             : "is needed for site.everyday.tide");
    if (transmits && bw_is_given(reader, "costs.options"))
        bw_require(reader, bw_case_keys, details[0], "is needed with costs.options");
    for (size_t i = 0; !transmits && i < BW_COUNT(details); i++)
        if (bw_is_given(reader, details[i]))
            BW_IDLE(reader, details[i], "has no effect without transmission.tolerable.");
    if (bw_has_everyday(reach) && bw_is_given(reader, "overtopping.days"))
        BW_IDLE(reader, "overtopping.days",
                "has no effect beside site.everyday, whose sea states hold the storms' hours too.");
}

void bw_check_keys_together(const bw_reader *reader, const bw_formula *formula, bool searching,
                            const bw_case_values *v) {
    const bw_case *c = &v->c;
    check_site_name(reader);
    check_freeboard(reader);
    check_site(reader, formula, v);
    if (formula && !v->reach.vertical)
        check_armour(reader, formula, v);
    if (!v->reach.vertical)
        check_limits(reader, &v->armour.damage);
    if (c->model.maintenance.policy >= 0)
        check_maintenance(reader, formula, v);
    check_economy(reader, v);
    check_everyday(reader, &v->reach);
    if (!bw_is_given(reader, "costs.options")) {
        check_section_prices(reader, v->reach.vertical);
        if (searching && !v->reach.vertical && !bw_node_at(reader->root, "armour.mass"))
            bw_require(reader, bw_case_keys, "design.range", NULL);
    }
    if (!v->reach.vertical)
        bw_check_range(reader, "design.range", c->design.range);
    check_shape_search(reader, v);
}

static bw_place row_place(const bw_reader *reader, const char *path, size_t row) {
    return bw_node_at(reader->root, path)->items[row]->place;
}

/* What is wrong with a point of the sorted curves; NULL if nothing is. */
static const char *curve_fault(const bw_table *table, size_t i) {
    const bw_curve_point *point = (const bw_curve_point *)table->rows + i;
    const bool first = i == 0 || point[-1].start != point->start;
    const bool last = i + 1 == table->count || point[1].start != point->start;
    if (i == 0 && point->start != 0)
        return "there must be a curve with no starting damage";
    if (first && last)
        return "a curve needs at least two points";
    if (point->damage < point->start)
        return "the damage after a storm includes the starting damage, and cannot be less";
    if (point->hudson == 0 && point->damage > point->start)
        return "a calm can do no damage";
    if (!first && point[-1].hudson == point->hudson)
        return "the point is given twice; average repeated tests";
    if (!first && point[-1].damage > point->damage)
        return "damage must not fall as the Hudson number rises; smooth the curve";
    return NULL;
}

static void check_curves(const bw_reader *reader, bw_part *armour) {
    bw_table *table = &armour->curves;
    const bw_curve_point *points = table->rows;
    const size_t before = reader->context->errors->raised;
    if (!table->count)
        return;
    bw_curves_sort(table);
    for (size_t i = 0; i < table->count; i++)
        if (curve_fault(table, i))
            BW_REFUSE(reader, "armour.curves", "at starting damage %g and Hudson number %g: %s",
                      points[i].start, points[i].hudson, curve_fault(table, i));
    if (reader->context->errors->raised > before)
        return;
    if (isinf(bw_curves_hudson(table, armour->damage.limit[BW_ULS])))
        BW_REFUSE(reader, "armour.curves",
                  "level off below the ULS limit, so no storm could be a "
                  "failure; are the damage and its limits in the same unit?");
    if (armour->damage.accumulation == BW_MEASURED_ACCUMULATION &&
        points[table->count - 1].start == 0)
        BW_CAUTION(reader, "armour.curves",
                   "has no curve with starting damage, so each storm adds "
                   "all that it would do to an intact slope.");
}

static int by_mass(const void *left, const void *right) {
    const bw_price_point *a = left;
    const bw_price_point *b = right;
    return (a->mass > b->mass) - (a->mass < b->mass);
}

static void check_prices(const bw_reader *reader, const char *path, bw_table *table) {
    const bw_price_point *points = table->rows;
    if (table->count)
        qsort(table->rows, table->count, sizeof *points, by_mass);
    for (size_t i = 1; i < table->count; i++)
        if (points[i].mass == points[i - 1].mass)
            BW_REFUSE(reader, path, "has two prices for %g t; keep one", points[i].mass);
}

static int by_option_mass(const void *left, const void *right) {
    const bw_option *a = left;
    const bw_option *b = right;
    if (a->mass != b->mass)
        return a->mass < b->mass ? -1 : 1;
    return (a->construction > b->construction) - (a->construction < b->construction);
}

static void check_options(const bw_reader *reader, bw_table *table, double density) {
    bw_option *options = table->rows;
    for (size_t i = 0; i < table->count; i++) {
        bw_option *option = &options[i];
        if (isnan(option->mass) == isnan(option->size))
            bw_say(reader->context->errors, row_place(reader, "costs.options", i),
                   "option %s needs either a mass or a size", option->name);
        if (isnan(option->mass))
            option->mass = density * gsl_pow_3(option->size);
        for (size_t j = 0; j < i; j++)
            if (bw_same_name(option->name, options[j].name))
                bw_say(reader->context->errors, row_place(reader, "costs.options", i),
                       "option %s is given twice; keep one", option->name);
    }
    if (table->count)
        qsort(options, table->count, sizeof *options, by_option_mass);
}

void bw_check_tables(const bw_reader *reader, bw_case_values *v) {
    bw_case *c = &v->c;
    check_curves(reader, &v->armour);
    for (int item = 0; item < BW_ITEMS; item++)
        check_prices(
            reader, bw_format(reader->context->arena, "costs.price_by_mass.%s", bw_item_keys[item]),
            &v->prices.price_by_mass[item]);
    check_options(reader, &c->costs.options, v->armour.density);
}

#define MOST_STORMS 1e5 /* in a life */
#define LEAST_MASS 1e-6 /* t */

bool bw_check_choice(bw_messages *errors, bw_place place, const char *subject, const bw_case *c,
                     const bw_choice *choice) {
    if (isnan(choice->size))
        bw_say(errors, place,
               "%s has a return period of %g years, but must have at least %.3g, "
               "the time between storms, and a wave above zero at the toe",
               subject, choice->return_period, 1 / bw_waves_of(&c->model.breakwater)->rate);
    else if (choice->mass < LEAST_MASS)
        bw_say(errors, place, "%s gives units of less than a gram; masses are in tonnes", subject);
    else if (!choice->option && bw_section_fault(c, choice))
        bw_say(errors, place,
               "%s gives units of %.4g t, with which the section cannot be built: %s", subject,
               choice->mass, bw_section_fault(c, choice));
    else
        return true;
    return false;
}

static void check_choices(const bw_reader *reader, const char *path, bw_list values,
                          const bw_case *c) {
    for (size_t i = 0; i < values.count; i++) {
        bw_choice choice = bw_choose(c, c->design.variable, values.values[i]);
        if (choice.mass > bw_most_allowed(c, 0)) /* no heavier one is tried */
            choice = bw_sized(c, bw_most_allowed(c, 0));
        if (!bw_check_choice(reader->context->errors, bw_place_of(reader, path), path, c, &choice))
            return;
    }
}

static bool check_crest(const bw_reader *reader, const bw_case *c) {
    const bw_reach *reach = bw_lead_reach(c);
    const int life = c->economy.service_life;
    const double water = reach->site.tide.typical + bw_highest_rise(&reach->site.sea_level, life);
    const bool crest_matters = bw_armour_of(c)->low_crest || bw_has_overtopping(reach) ||
                               bw_has_transmission(reach) || reach->vertical ||
                               bw_part_in(&c->model.breakwater, reach, BW_REAR_PART) ||
                               bw_part_in(&c->model.breakwater, reach, BW_WALL_PART);
    if (reach->site.depth + reach->site.tide.typical <= 0)
        BW_REFUSE(reader, "site.tide", "leaves the toe dry; it is a level above still water");
    else if (isnan(reach->section.crest_level) && (crest_matters || !bw_has_options(c)))
        BW_REFUSE(reader, "economy.service_life",
                  "is shorter than the time between storms at the toe, so it "
                  "sets no crest; give section.crest_level");
    else if (crest_matters && reach->section.crest_level <= water)
        BW_REFUSE(reader, "section.crest_level",
                  "is %.3g m and the water reaches %.3g m; %s not hold for a submerged crest",
                  reach->section.crest_level, water,
                  bw_is_armour_alone(c) ? "the low-crest factor and overtopping do"
                                        : "the formulae do");
    else
        return true;
    return false;
}

/* Returns the base of the reach's crown wall, where the case states one. */
static double check_wall(const bw_reader *reader, const bw_breakwater *b, const bw_reach *reach,
                         double highest_crest) {
    const bw_part *wall = bw_part_in(b, reach, BW_WALL_PART);
    const double base = wall ? wall->stated.base_level : NAN;
    if (base > highest_crest)
        BW_REFUSE(reader, "crown_wall.base_level",
                  "is %g m, but must not be above the armour's crest at %.3g m", base,
                  highest_crest);
    return base;
}

void bw_keep_crest_above_walls(const bw_reader *reader, bw_case *c) {
    const bw_breakwater *b = &c->model.breakwater;
    double *range = c->design.crest_level.count ? BW_NEW(reader->context->arena, double, 2) : NULL;
    if (!range)
        return;
    c->design.crest_level.values = memcpy(range, c->design.crest_level.values, 2 * sizeof *range);
    for (const bw_reach *reach = b->reaches; reach < b->reaches + b->reach_count; reach++) {
        const double base = check_wall(reader, b, reach,
                                       reach->keeps_crest ? reach->section.crest_level : range[1]);
        range[0] = reach->keeps_crest ? range[0] : fmax(range[0], base);
    }
}

void bw_check_whole_case(const bw_reader *reader, bool searching, const bw_case *c) {
    const int ahead =
        c->economy.formulation == BW_REBUILD ? bw_endless_years(&c->economy) : c->model.years;
    const int years = ahead > c->model.survived ? ahead : c->model.survived;
    const double storms = bw_waves_of(&c->model.breakwater)->rate * years;
    if (storms > MOST_STORMS)
        BW_REFUSE(reader, "site.waves.rate",
                  "gives %.0f storms in %d years, past the limit of %.0f; fit the peaks over a "
                  "higher threshold",
                  storms, years, MOST_STORMS);
    /* The lowest crest and the steepest slope of a search leave the least room. */
    const bw_search *design = &c->design;
    const bw_case tight = bw_with_shape(
        c, searching && design->front_slope.count ? design->front_slope.values[0] : NAN,
        searching && design->crest_level.count ? design->crest_level.values[0] : NAN,
        reader->context->arena);
    if (!(searching && design->crest_level.count))
        check_wall(reader, &c->model.breakwater, bw_lead_reach(c),
                   bw_lead_reach(c)->section.crest_level);
    if (reader->context->arena->failed || !check_crest(reader, &tight) || !searching ||
        bw_has_options(c) || bw_lead_reach(c)->vertical)
        return;
    if (c->sizing->stated) {
        const bw_choice choice = bw_sized(&tight, bw_measure_of(bw_armour_of(c), c->sizing->most));
        bw_check_choice(reader->context->errors, bw_place_of(reader, "armour.mass"), "armour.mass",
                        &tight, &choice);
    } else
        check_choices(reader, "design.range", c->design.range, &tight);
    check_choices(reader, "design.candidates", c->design.candidates, &tight);
}
