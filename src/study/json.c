#include "fit/climate_bounds.h"
#include "io/reader.h"
#include "io/yaml.h"
#include "study/evidence_words.h"
#include "study/report.h"
#include "study/section_words.h"

const char *const bw_state_keys[BW_STATES] = {"sls", "rls", "uls"};
const char *const bw_annual_keys[BW_STATES] = {"p_r1", "p_r2", "p_f"};

const char *const bw_cost_keys[BW_COST_PARTS] = {
    "construction", "sls",          "rls",     "uls",         "downtime",
    "decommission", "carbon",       "total",   "inspections", "failure_loss",
    "overtopping",  "lost_benefit", "everyday"};

/* An estimate goes in three places of a design: its value, its error, and its name if a bound. */
typedef struct {
    bw_arena *arena;
    json_t *design, *bounds;
} design_writer;

static void put_estimate(const design_writer *w, const char *group, const char *key,
                         bw_estimate estimate) {
    bw_arena *arena = w->arena;
    const char *errors = bw_format(arena, "%s_standard_error", group ? group : key);
    if (group && !json_object_get(w->design, group)) {
        bw_put_object(arena, w->design, group);
        bw_put_object(arena, w->design, errors);
    }
    bw_put_number(arena, group ? json_object_get(w->design, group) : w->design, key,
                  estimate.value);
    bw_put_number(arena, group ? json_object_get(w->design, errors) : w->design,
                  group ? key : errors, estimate.error);
    if (estimate.is_bound)
        bw_push(arena, w->bounds, json_string(group ? bw_format(arena, "%s.%s", group, key) : key));
}

static void put_costs(const design_writer *w, const bw_case *c, const bw_design *design) {
    bw_put_number(w->arena, w->design, "total_standard_error", design->total_error);
    json_t *cost = bw_put_object(w->arena, w->design, "cost");
    json_t *within = bw_put_object(w->arena, w->design, "cost_includes");
    for (int part = 0; part < BW_COST_PARTS; part++)
        if (bw_shows_cost(c, part))
            bw_put_number(w->arena, part <= BW_TOTAL ? cost : within, bw_cost_keys[part],
                          design->cost.part[part]);
    if (c->economy.benefit > 0)
        bw_put_number(w->arena, w->design, "net_present_value", design->net_present_value);
}

static void put_risks(const design_writer *w, const bw_case *c, const bw_design *design) {
    for (int state = 0; state < BW_STATES; state++)
        put_estimate(w, "events", bw_state_keys[state], design->events[state]);
    put_estimate(w, NULL, "lifetime_failure", design->lifetime_failure);
    for (int state = 0; state < BW_STATES; state++)
        put_estimate(w, "annual", bw_annual_keys[state], design->annual[state]);
    put_estimate(w, "annual", "p_f_max", design->worst_year);
    if (bw_overtops(&c->model.breakwater))
        put_estimate(w, NULL, "overtopping_events", design->overtopped);
    if (bw_has_safety_limit(c))
        bw_put(w->arena, w->design, "meets_safety_limit", json_boolean(bw_is_feasible(design)));
}

static void put_everyday(const design_writer *w, const bw_breakwater *b, const bw_design *design) {
    json_t *everyday = bw_put_object(w->arena, w->design, "everyday");
    if (bw_overtops(b))
        bw_put_number(w->arena, everyday, "overtopping_days",
                      design->days_closed[BW_BY_OVERTOPPING]);
    if (bw_transmits(b))
        bw_put_number(w->arena, everyday, "transmission_days",
                      design->days_closed[BW_BY_TRANSMISSION]);
    bw_put_number(w->arena, everyday, "downtime_days", design->days_closed[BW_BY_EITHER]);
    bw_put_number(w->arena, everyday, "downtime_days_last_year", design->last_days_closed);
}

static void put_maintenance(const design_writer *w, const bw_case *c, const bw_design *design) {
    json_t *maintenance = bw_put_object(w->arena, w->design, "maintenance");
    json_t *repairs = bw_put_object(w->arena, maintenance, "repairs");
    for (int state = 0; state < BW_STATES; state++)
        bw_put_number(w->arena, repairs, bw_state_keys[state], design->repairs[state]);
    bw_put_number(w->arena, maintenance, "inspections", design->inspections);
    bw_put_number(w->arena, maintenance, "damage_left",
                  c->economy.formulation == BW_REBUILD ? NAN : design->damage_left);
}

static void put_armour(const design_writer *w, const bw_case *c, const bw_design *design) {
    const bw_choice *choice = &design->choice;
    if (choice->name)
        bw_put_text(w->arena, w->design, "name", choice->name);
    bw_put_number(w->arena, w->design, "mass", choice->mass);
    if (bw_lead_reach(c)->vertical)
        bw_put_number(w->arena, w->design, "width", choice->size);
    bw_put_number(w->arena, w->design, "return_period", choice->return_period);
    bw_put_number(w->arena, w->design, "size", isnan(choice->mass) ? NAN : choice->size);
    bw_put_number(w->arena, w->design, "design_hs", choice->height);
    bw_put_number(w->arena, w->design, "encounter_probability",
                  bw_encounter_probability(c, choice));
    bw_put_number(w->arena, w->design, "design_water_level",
                  bw_life_sea(bw_lead_reach(c)->toe, 1).level);
    if (choice->option)
        return;
    const bool shallow = bw_section_of(c, choice).shallow;
    bw_put_number(w->arena, w->design, "front_slope", design->front_slope);
    bw_put_number(w->arena, w->design, "crest_level", design->crest_level);
    bw_put_text(w->arena, w->design, "section",
                bw_lead_reach(c)->vertical ? "caisson"
                : shallow                  ? "shallow"
                                           : "deep");
}

static json_t *step_json(bw_arena *arena, const bw_case *c, const bw_part *part,
                         const bw_size_step *step) {
    if (isnan(step->measure))
        return json_null();
    json_t *object = json_object();
    bw_put_number(arena, object, bw_measure_key(part), step->measure);
    bw_put_number(arena, object, "extra_total", step->extra.value);
    bw_put_number(arena, object, "extra_total_standard_error", step->extra.error);
    bw_put_number(arena, object, "extra_construction", step->construction);
    bw_put_number(arena, object, "extra_lifetime_failure", step->failure);
    bw_put(arena, object, "in_range", json_boolean(step->in_range));
    if (bw_has_safety_limit(c))
        bw_put(arena, object, "meets_safety_limit", json_boolean(step->safe));
    return object;
}

static void put_slide(const design_writer *w, const bw_part *part, const bw_part_result *result) {
    put_estimate(w, NULL, "expected_slide", result->slide);
    put_estimate(w, NULL, "slide_exceeded", result->slid_past);
    bw_put_number(w->arena, w->design, "slide_limit", part->damage.watched);
}

static json_t *part_json(bw_arena *arena, const bw_outcome *outcome, const bw_design *design,
                         size_t p) {
    const bw_case *c = &outcome->c;
    const bw_part *part = &c->model.breakwater.parts[p];
    const bw_part_result *result = &design->parts[p];
    const bool as_main = !bw_has_width(part) && result->size == design->choice.size &&
                         part->density == bw_armour_of(c)->density;
    const double measure = as_main ? design->choice.mass : bw_measure_of(part, result->size);
    const double usual = bw_usual_size(c, p);
    const design_writer w = {arena, json_object(), json_array()};
    bw_put_text(arena, w.design, "formula", bw_formula_of(part)->name);
    bw_put_number(arena, w.design, bw_measure_key(part), measure);
    if (!bw_has_width(part))
        bw_put_number(arena, w.design, "size", result->size);
    if (bw_formula_of(part)->rock)
        bw_put_text(arena, w.design, "grading", bw_grading_name(c, p, result->size));
    if (isfinite(usual))
        bw_put_number(arena, w.design, bw_has_width(part) ? "deterministic_width" : "licensor_mass",
                      bw_measure_of(part, usual));
    for (int state = 0; state < BW_STATES; state++)
        put_estimate(&w, "events", bw_state_keys[state], result->events[state]);
    json_t *limits = bw_put_object(arena, w.design, "limits");
    for (int state = 0; state < BW_STATES; state++)
        bw_put_number(arena, limits, bw_state_keys[state], result->limit[state]);
    if (part->kind == BW_WALL_PART) {
        bw_put_number(arena, w.design, "base_level", result->levels.lower);
        bw_put_number(arena, w.design, "top_level", result->levels.upper);
    }
    if (part->kind == BW_CAISSON_PART) {
        put_slide(&w, part, result);
        bw_put_text(arena, w.design, "governing_mode", bw_caisson_mode_keys[result->mode]);
    }
    bw_put_number(arena, w.design, "risk", result->risk);
    if (design == &outcome->optimum && outcome->checks) {
        const bw_size_check *check = &outcome->checks[p];
        bw_put_number(arena, w.design, bw_format(arena, "%s_standard_error", bw_measure_key(part)),
                      check->error * measure);
        bw_put(arena, w.design, "step_down", step_json(arena, c, part, &check->down));
        bw_put(arena, w.design, "step_up", step_json(arena, c, part, &check->up));
    }
    bw_put(arena, w.design, "upper_bounds", w.bounds);
    return w.design;
}

static void put_part_name(bw_arena *arena, json_t *object, const char *key, const bw_breakwater *b,
                          size_t p) {
    json_t *name = p < b->part_count ? json_object() : json_null();
    if (p < b->part_count) {
        bw_put_text(arena, name, "reach", b->reaches[b->parts[p].reach].name);
        bw_put_text(arena, name, "part", bw_part_keys[b->parts[p].kind]);
    }
    bw_put(arena, object, key, name);
}

static void put_reaches(const design_writer *w, const bw_outcome *outcome,
                        const bw_design *design) {
    const bw_case *c = &outcome->c;
    const bw_breakwater *b = &c->model.breakwater;
    bw_arena *arena = w->arena;
    if (bw_lead_reach(c)->vertical)
        put_slide(w, bw_armour_of(c), &design->parts[bw_main_part(c)]);
    json_t *reaches = bw_put_array(arena, w->design, "reaches");
    for (size_t r = 0; r < b->reach_count; r++) {
        const bw_reach *reach = &b->reaches[r];
        const design_writer own = {arena, json_object(), json_array()};
        bw_put_text(arena, own.design, "name", reach->name);
        bw_put_number(arena, own.design, "length", reach->section.length);
        bw_put_number(arena, own.design, "front_slope", design->reaches[r].front_slope);
        bw_put_number(arena, own.design, "crest_level", design->reaches[r].crest_level);
        json_t *cost = bw_put_object(arena, own.design, "cost");
        for (int part = 0; part <= BW_TOTAL; part++)
            if (bw_shows_cost(c, part) && part != BW_DOWNTIME)
                bw_put_number(arena, cost, bw_cost_keys[part], design->reaches[r].cost.part[part]);
        put_estimate(&own, NULL, "lifetime_failure", design->reaches[r].lifetime_failure);
        json_t *parts = bw_put_object(arena, own.design, "parts");
        for (size_t p = reach->first_part; p < reach->end_part; p++)
            bw_put(arena, parts, bw_part_keys[b->parts[p].kind],
                   part_json(arena, outcome, design, p));
        bw_put(arena, own.design, "upper_bounds", own.bounds);
        bw_push(arena, reaches, own.design);
    }
    if (b->part_count > 1)
        put_part_name(arena, w->design, "greatest_risk", b, bw_riskiest_part(c, design));
    if (design == &outcome->optimum && outcome->checks)
        put_part_name(arena, w->design, "next_money", b, outcome->next_part);
    if (bw_counts_carbon(c)) {
        json_t *carbon = bw_put_object(arena, w->design, "carbon");
        bw_put_number(arena, carbon, "construction", design->built_carbon);
        bw_put_number(arena, carbon, "repairs", design->carbon - design->built_carbon);
        bw_put_number(arena, carbon, "total", design->carbon);
    }
}

static void put_distribution(const design_writer *w, const bw_case *c,
                             const bw_cost_distribution *distribution) {
    json_t *percentiles = bw_put_object(w->arena, w->design, "cost_percentiles");
    for (size_t i = 0; i < BW_COUNT(bw_percentiles); i++)
        bw_put_number(w->arena, percentiles, bw_format(w->arena, "%g", bw_percentiles[i]),
                      bw_cost_percentile(distribution, bw_percentiles[i]));
    put_estimate(w, NULL, "no_repair", distribution->no_repair);
    put_estimate(w, NULL, "damage_exceeded", distribution->exceeded[c->economy.service_life - 1]);
}

static json_t *design_json(bw_arena *arena, const bw_outcome *outcome, const bw_design *design) {
    if (!design)
        return json_null();
    const bw_case *c = &outcome->c;
    const design_writer w = {arena, json_object(), json_array()};
    put_armour(&w, c, design);
    put_risks(&w, c, design);
    put_costs(&w, c, design);
    if (c->closures)
        put_everyday(&w, &c->model.breakwater, design);
    if (design->parts)
        put_reaches(&w, outcome, design);
    if (bw_defers_repair(&c->model))
        put_maintenance(&w, c, design);
    if (design == &outcome->optimum && outcome->distribution.lives)
        put_distribution(&w, c, &outcome->distribution);
    bw_put_count(arena, w.design, "lives", design->lives);
    json_t *warnings = bw_put_array(arena, w.design, "warnings");
    if (json_array_size(w.bounds))
        bw_push(
            arena, warnings,
            json_string("The figures named in upper_bounds are 95 % upper bounds on events that "
                        "were never seen."));
    bw_put(arena, w.design, "upper_bounds", w.bounds);
    return w.design;
}

static void put_run(bw_arena *arena, json_t *object, const bw_outcome *outcome) {
    bw_put_text(arena, object, "method", outcome->kernel ? "simulation" : "integral");
    bw_put_text(arena, object, "instructions", outcome->kernel ? outcome->kernel->name : NULL);
    bw_put_existing(arena, object, outcome);
    if (outcome->stored_release)
        bw_put_number(arena, object, "stored_total", outcome->stored_total);
    bw_put(arena, object, "assumptions", bw_json_messages(arena, &outcome->c.assumptions));
    bw_put_wave_bounds(arena, object, &bw_lead_reach(&outcome->c)->site.waves);
}

json_t *bw_design_json(bw_arena *arena, const bw_study *study) {
    json_t *design = design_json(arena, study->outcomes, &study->outcomes->optimum);
    put_run(arena, design, study->outcomes);
    bw_put(arena, design, "warnings", bw_json_messages(arena, &study->warnings));
    return design;
}

/* The part along whose size the curve of several parts runs. */
static void put_lead(bw_arena *arena, json_t *object, const bw_outcome *outcome) {
    const bw_case *c = &outcome->c;
    json_t *lead = bw_put_object(arena, object, "lead_part");
    bw_put_text(arena, lead, "name", bw_part_name(arena, c, c->lead));
    bw_put_text(arena, lead, "unit", bw_unit_of(bw_lead_of(c)));
    bw_put_number(arena, lead, "optimum", outcome->optimum.choice.measure);
    bw_put_number(arena, lead, "near_min", outcome->lightest.measure);
    bw_put_number(arena, lead, "near_max", outcome->heaviest.choice.measure);
    const size_t reach = bw_lead_of(c)->reach;
    bw_put_count(arena, lead, "reach", reach);
    bw_put_text(arena, lead, "picture", bw_section_picture(arena, &c->model.breakwater, reach));
}

static void put_search(bw_arena *arena, json_t *object, const bw_outcome *outcome) {
    bw_put(arena, object, "optimum", design_json(arena, outcome, &outcome->optimum));
    const bool vertical = bw_lead_reach(&outcome->c)->vertical;
    const double error =
        outcome->checks ? outcome->checks[bw_main_part(&outcome->c)].error : outcome->mass_error;
    bw_put_number(arena, object, "mass_standard_error", error * outcome->optimum.choice.mass);
    if (vertical)
        bw_put_number(arena, object, "width_standard_error", error * outcome->optimum.choice.size);
    if (outcome->c.design.front_slope.count)
        bw_put_number(arena, object, "front_slope_standard_error", outcome->slope_error);
    if (outcome->c.design.crest_level.count)
        bw_put_number(arena, object, "crest_level_standard_error", outcome->crest_error);
    json_t *near = bw_put_object(arena, object, "near_optimal");
    bw_put_number(arena, near, "mass_min", bw_mass_along(&outcome->c, &outcome->lightest));
    bw_put_number(arena, near, "mass_max", bw_mass_along(&outcome->c, &outcome->heaviest.choice));
    if (vertical || bw_has_width(bw_lead_of(&outcome->c))) {
        bw_put_number(arena, near, "width_min", bw_width_along(&outcome->c, &outcome->lightest));
        bw_put_number(arena, near, "width_max",
                      bw_width_along(&outcome->c, &outcome->heaviest.choice));
    }
    bw_put(arena, object, "on_bound", json_boolean(outcome->on_bound));
    bw_put(arena, object, "fails_too_often", json_boolean(bw_is_unsound(outcome)));
    if (outcome->c.model.breakwater.part_count > 1)
        put_lead(arena, object, outcome);
    bw_put(arena, object, "heaviest_near_optimal", design_json(arena, outcome, &outcome->heaviest));
    if (bw_has_safety_limit(&outcome->c)) {
        bw_put(arena, object, "economic_optimum", design_json(arena, outcome, &outcome->economic));
        bw_put_number(arena, object, "safety_limit_cost", bw_safety_cost(outcome));
    }
    bw_put(arena, object, "best_candidate", design_json(arena, outcome, outcome->best_candidate));
    json_t *candidates = bw_put_array(arena, object, "candidates");
    for (size_t i = 0; i < outcome->candidates.count; i++)
        bw_push(arena, candidates, design_json(arena, outcome, &outcome->candidates.items[i]));
    put_run(arena, object, outcome);
}

json_t *bw_optimum_json(bw_arena *arena, const bw_study *study) {
    json_t *object = json_object();
    put_search(arena, object, study->outcomes);
    bw_put(arena, object, "warnings", bw_json_messages(arena, &study->warnings));
    return object;
}

json_t *bw_sweep_json(bw_arena *arena, const bw_study *study) {
    json_t *object = json_object();
    json_t *scenarios = bw_put_array(arena, object, "scenarios");
    json_t *unanswered = bw_put_array(arena, object, "unanswered");
    for (size_t i = 0; i < study->count; i++) {
        json_t *scenario = json_object();
        bw_put(arena, scenario, "set", bw_json_tree(arena, study->scenarios[i].set));
        if (study->outcomes[i].no_answer) {
            bw_put(arena, scenario, "optimum", json_null());
            bw_put_text(arena, scenario, "no_answer", study->outcomes[i].no_answer);
            bw_push(arena, unanswered, json_integer((json_int_t)i));
        } else {
            put_search(arena, scenario, &study->outcomes[i]);
        }
        bw_put(arena, scenario, "warnings", bw_json_messages(arena, &study->outcomes[i].warnings));
        bw_push(arena, scenarios, scenario);
    }
    const bw_regret *robust = study->regrets.least;
    json_t *compromise = robust ? json_object() : json_null();
    if (robust) {
        bw_put_number(arena, compromise, "mass", robust->choice.mass);
        if (isnan(robust->choice.mass))
            bw_put_number(arena, compromise, "width", robust->choice.size);
        bw_put_number(arena, compromise, "worst_extra_cost", robust->extra);
        bw_put_number(arena, compromise, "worst_lifetime_failure", robust->lifetime_failure.value);
        bw_put_number(arena, compromise, "worst_annual_failure", robust->annual_failure.value);
        bw_put(arena, compromise, "failure_is_upper_bound",
               json_boolean(robust->lifetime_failure.is_bound));
    }
    bw_put(arena, object, "best_in_all", compromise);
    bw_put(arena, object, "cheapest",
           bw_share_limits(study) ? json_integer((json_int_t)bw_cheapest_scenario(study))
                                  : json_null());
    bw_put(arena, object, "warnings", bw_json_messages(arena, &study->warnings));
    return object;
}

static void list_defaults(bw_arena *arena, json_t *list, const bw_node *map, const char *group) {
    for (size_t i = 0; i < map->count; i++) {
        const bw_node *node = map->items[i];
        const char *path = bw_format(arena, "%s%s%s", group, *group ? "." : "", node->key);
        /* A site's name gives defaults within site.waves. */
        if (node->kind == BW_NODE_MAP && (node->opened || bw_node_child(node, "name")))
            list_defaults(arena, list, node, path);
        else if (node->is_default)
            bw_push(arena, list, json_string(path));
    }
}

/* A sweep's scenarios each hold their whole case. */
const char *bw_summary_json(bw_arena *arena, const bw_study *study, json_t *results) {
    const bw_run *run = study->run;
    json_t *summary = json_object();
    bw_put_count(arena, summary, "format", BW_FORMAT);
    bw_put_text(arena, summary, "version", BW_VERSION);
    bw_put_count(arena, summary, "seed", run->control.seed);
    json_t *options = bw_put_object(arena, summary, "options");
    bw_put_count(arena, options, "points", run->points);
    if (run->lives)
        bw_put_count(arena, options, "lives", run->lives);
    if (run->control.lanes)
        bw_put_count(arena, options, "lanes", (size_t)run->control.lanes);
    json_t *copy = json_deep_copy(results);
    arena->failed |= json_object_update(summary, copy) != 0;
    json_decref(copy);
    json_t *scenarios = json_object_get(summary, "scenarios");
    for (size_t i = 0; i < study->count; i++) {
        json_t *owner = scenarios ? json_array_get(scenarios, i) : summary;
        bw_put(arena, owner, "case", bw_json_tree(arena, study->scenarios[i].tree));
        list_defaults(arena, bw_put_array(arena, owner, "defaults"), study->scenarios[i].tree, "");
    }
    const char *text = bw_json_dump(arena, summary, true);
    json_decref(summary);
    return text;
}
