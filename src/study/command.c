/* A file and its settings become one checked case for each scenario. Those are searched or
 * assessed, and the outcomes reported. */
#include "study/command.h"

#include <string.h>

#include "io/file.h"
#include "io/yaml.h"
#include "optimise/optimise.h"
#include "study/case_checks.h"
#include "study/joint_climate.h"
#include "study/reaches.h"
#include "study/report.h"
#include "study/scenarios.h"
#include "study/settings.h"
#include "study/sliders.h"

#define MOST_DESIGN_YEARS 2e5 /* designs times years simulated: about 600 MB of figures */

/* A job's file is a case, or the summary.json of an earlier run. */
typedef struct {
    bw_node *root;
    const bw_node *scenarios; /* of a sweep's summary, each with its `set` and its `case` */
} case_source;

bool bw_is_summary(const bw_node *root) {
    return bw_node_child(root, "version") &&
           (bw_node_child(root, "case") || bw_node_child(root, "scenarios"));
}

static bool is_map(const bw_node *node) {
    return node && node->kind == BW_NODE_MAP;
}

static void unwrap_summary(const bw_context *context, bw_command command, case_source *s) {
    bw_node *summary = s->root;
    bw_reader reader = {.context = context, .root = summary, .prefix = ""};
    if (!bw_read_format(&reader))
        return;
    s->root = bw_node_child(summary, "case");
    s->scenarios = s->root ? NULL : bw_node_child(summary, "scenarios");
    bool whole = s->scenarios ? s->scenarios->count > 0 && s->scenarios->count <= BW_MOST_SCENARIOS
                              : is_map(s->root);
    for (size_t i = 0; whole && s->scenarios && i < s->scenarios->count; i++)
        whole = is_map(bw_node_child(s->scenarios->items[i], "case")) &&
                is_map(bw_node_child(s->scenarios->items[i], "set"));
    if (!whole)
        bw_say(context->errors, summary->place, "this summary has lost its case");
    else if (s->scenarios && command != BW_SWEEP)
        bw_say(context->errors, summary->place,
               "this is a sweep's summary; give it to bwopt sweep");
}

/* The keys that a scenario sets, with their values as they were understood. */
static void describe(bw_arena *arena, bw_scenario *scenario, const bw_node *written) {
    bw_node *set = bw_node_copy(arena, written);
    bw_text label = {0};
    for (size_t i = 0; set && i < set->count; i++) {
        bw_node *setting = set->items[i];
        const bw_node *read = bw_node_at(scenario->tree, setting->key);
        if (read && (read->kind == BW_NODE_NUMBER || read->kind == BW_NODE_TEXT ||
                     read->kind == setting->kind)) {
            const char *key = setting->key;
            *setting = *read;
            setting->key = key;
        }
        bool of_part = false; /* its keys have the same names as the armour's */
        for (int kind = BW_TOE_PART; kind < BW_CAISSON_PART; kind++)
            of_part |= bw_is_under(setting->key, bw_part_keys[kind]);
        const char *dot = of_part ? NULL : strchr(setting->key, '.');
        bw_text_add(&label, "%s%s=%s", i ? ", " : "", dot ? dot + 1 : setting->key,
                    bw_value_text(arena, setting));
    }
    const bw_node *name = bw_node_child(set, "name");
    scenario->set = set;
    scenario->label = bw_text_keep(&label, arena);
    if (name && name->kind == BW_NODE_TEXT)
        scenario->label = name->text;
}

static void check_size(const bw_context *context, const bw_run *run, const bw_outcome *outcome) {
    const bw_case *c = &outcome->c;
    const size_t designs =
        bw_has_options(c) ? c->costs.options.count : run->points + c->design.candidates.count;
    /* A part has about half as many figures as the whole. */
    const double most = 4 * MOST_DESIGN_YEARS / fmax((double)c->model.breakwater.part_count / 2, 4);
    if ((double)designs * c->model.years > most)
        bw_say(context->errors, outcome->place,
               "%zu designs over %d years are past the limit of %.0f design-years; ask for fewer "
               "--points",
               designs, c->model.years, most);
}

static void read_scenario(const bw_study_request *request, const bw_context *context,
                          const case_source *s, const bw_node *variation, bw_study *study,
                          size_t i) {
    const bw_command command = request->command;
    const bw_use use = command == BW_EVALUATE ? BW_TO_EVALUATE
                       : command == BW_PLAN   ? BW_TO_PLAN
                                              : BW_TO_SEARCH;
    bw_arena *arena = context->arena;
    bw_scenario *scenario = &study->scenarios[i];
    bw_outcome *outcome = &study->outcomes[i];
    const bw_node *stored = s->scenarios ? s->scenarios->items[i] : NULL;
    bw_node *for_reaches = bw_node_new(arena, BW_NODE_MAP, NULL, BW_NOWHERE);
    const bw_node *const settings[] = {bw_split_settings(arena, request->settings, for_reaches),
                                       bw_split_settings(arena, variation, for_reaches)};
    bw_node *all = bw_node_new(arena, BW_NODE_MAP, NULL, BW_NOWHERE);
    bw_node_add_copies(arena, all, request->settings);
    bw_node_add_copies(arena, all, variation);
    scenario->tree = bw_node_copy(arena, stored ? bw_node_child(stored, "case") : s->root);
    if (arena->failed)
        return;
    outcome->warnings.arena = arena;
    const bw_context own = {arena, context->errors, &outcome->warnings, context->sources};
    if (bw_is_summary(request->root)) {
        const bw_node *result = stored ? stored : request->root;
        outcome->stored_release = bw_other_release(request->root);
        outcome->stored_total =
            bw_stored_total(result, command == BW_PLAN      ? "best.total"
                                    : command == BW_STUDIES ? "without_study.total"
                                                            : "optimum.cost.total");
        bw_forget_defaults(&own, bw_node_child(result, "defaults"), outcome->stored_release,
                           scenario->tree, all);
    }
    bw_node *file = bw_changes_formula(all) ? bw_node_copy(arena, scenario->tree) : NULL;
    if (bw_complete_case(&own, scenario->tree, settings, BW_COUNT(settings)))
        bw_read_case(&own, scenario->tree, for_reaches, use, &outcome->c);
    bw_check_settings(&own, &outcome->c, all, variation, bw_node_child(stored, "set"));
    if (file && !context->errors->raised && !arena->failed)
        bw_warn_of_levels(&own, file, scenario->tree, &outcome->c);
    if (command == BW_SWEEP)
        describe(arena, scenario, stored ? bw_node_child(stored, "set") : variation);
    outcome->place.source = command == BW_SWEEP ? bw_format(arena, "%s, scenario %zu (%s)",
                                                            request->path, i + 1, scenario->label)
                                                : request->path;
    if (use == BW_TO_SEARCH)
        check_size(context, study->run, outcome);
    if (command == BW_SWEEP && outcome->c.exists)
        BW_WARN(outcome, BW_OF_ADVICE,
                "The breakwater stands, so no construction is counted, and scenarios that "
                "change its sizes are not like for like; bwopt plan prices upgrades.");
    if (command < BW_PLAN && outcome->c.upgrades.count)
        BW_WARN(outcome, BW_OF_ADVICE,
                "These figures are without the upgrades; bwopt plan weighs those.");
}

static const char *title_of(const bw_study_request *request, const case_source *s,
                            const bw_study *study) {
    const bw_node *name = bw_node_child(s->root, "name");

    if (study->outcomes->c.name && !bw_node_child(study->scenarios->set, "name"))
        return study->outcomes->c.name;
    return name && name->kind == BW_NODE_TEXT
               ? name->text
               : bw_as_utf8(study->run->arena, bw_file_name(request->path));
}

static size_t count_scenarios(const bw_context *context, const case_source *s,
                              const bw_node *variations, bw_command command) {
    if (command != BW_SWEEP && variations)
        bw_say(context->errors, variations->place, "scenarios are for a sweep");
    else if (s->scenarios && variations)
        bw_say(context->errors, variations->place, "a sweep's summary has its scenarios already");
    else if (command == BW_SWEEP && !s->scenarios && !variations && !context->errors->raised)
        bw_say(context->errors, BW_NOWHERE,
               "a sweep needs --vary KEY=A,B,C or --scenarios FILE.csv");
    else if (command != BW_SWEEP)
        return 1;
    else if (s->scenarios || variations)
        return s->scenarios ? s->scenarios->count : variations->count;
    return 0;
}

static const bw_messages *list_at(const bw_outcome *outcome, size_t offset) {
    return (const bw_messages *)((const char *)outcome + offset);
}

/* A message stands once, with the scenarios that it is about unless that is all of them. */
static void gather(const bw_study *study, size_t offset, bw_messages *all) {
    for (size_t first = 0; first < study->count && !bw_is_full(all); first++)
        for (size_t w = 0; w < list_at(&study->outcomes[first], offset)->count; w++) {
            const bw_message message = list_at(&study->outcomes[first], offset)->items[w];
            const char *text = message.text;
            bw_text list = {0};
            size_t count = 0;
            for (size_t i = 0; i < study->count; i++)
                if (bw_has_message(list_at(&study->outcomes[i], offset), text))
                    bw_text_add(&list, "%s%zu", count++ ? ", " : "", i + 1);
            const char *numbers = bw_text_keep(&list, all->arena);
            if (count == study->count)
                bw_say_of(all, message.subject, BW_NOWHERE, "%s", text);
            else
                bw_say_of(all, message.subject, BW_NOWHERE, "Scenario%s %s: %s",
                          count > 1 ? "s" : "", numbers, text);
        }
}

bwopt_status bw_read_study(const bw_context *context, const bw_study_request *request,
                           bw_study *study) {
    *study = (bw_study){.run = &request->run, .command = request->command_line};
    const bw_node *variations = request->variations;
    case_source s = {request->root};
    if (bw_is_summary(s.root))
        unwrap_summary(context, request->command, &s);
    if (bw_is_summary(request->root) && context->errors->raised)
        return BWOPT_BAD_INPUT;
    study->count = count_scenarios(context, &s, variations, request->command);
    study->scenarios = BW_NEW(context->arena, bw_scenario, study->count);
    study->outcomes = BW_NEW(context->arena, bw_outcome, study->count);
    for (size_t i = 0; i < study->count && !context->arena->failed && !bw_is_full(context->errors);
         i++)
        read_scenario(request, context, &s, variations ? variations->items[i] : NULL, study, i);
    if (context->errors->raised || context->arena->failed || !study->count)
        return BWOPT_BAD_INPUT;
    study->title = title_of(request, &s, study);
    study->assumptions.arena = context->arena;
    gather(study, offsetof(bw_outcome, c.assumptions), &study->assumptions);
    return BWOPT_OK;
}

/* Options are known by their mass, to three digits. */
static bool find_option(bw_messages *errors, bw_place place, const bw_case *c, bw_choice *choice) {
    bw_text masses = {0};
    size_t matches = 0;
    const double mass = choice->mass;
    for (size_t i = 0; i < c->costs.options.count; i++) {
        const bw_choice option = bw_choose_option(c, i);
        bw_text_add(&masses, "%s%.4g", i ? ", " : "", option.mass);
        if (fabs(option.mass / mass - 1) < 5e-3 && ++matches)
            *choice = option;
    }
    const char *list = bw_text_keep(&masses, errors->arena);
    if (matches != 1)
        bw_say(errors, place, "the design must be just one of costs.options, whose masses are %s t",
               list);
    return matches == 1;
}

/* NaN if the request gives the part no size. */
static double requested_size(const bw_study_request *request, const bw_case *c, size_t p) {
    const bw_part *part = &c->model.breakwater.parts[p];
    if (bw_has_width(part))
        return request->width;
    if (request->variable == BWOPT_MASS)
        return bw_size_of(part, request->value);
    return part->kind == BW_ARMOUR_PART
               ? bw_size_for_period(&c->model.breakwater.reaches[part->reach], part, request->value)
               : NAN;
}

/* Gives each part the size that it states, or else the one that is asked for. False after an error.
 */
static bool fix_sizes(const bw_study *study, const bw_study_request *request, bw_place place) {
    bw_arena *arena = study->run->arena;
    bw_outcome *outcome = study->outcomes;
    bw_case *c = &outcome->c;
    double sizes[BW_MOST_PARTS];
    bool used[2] = {isnan(request->value), isnan(request->width)};
    for (size_t p = 0; p < c->model.breakwater.part_count; p++) {
        const bw_part *part = &c->model.breakwater.parts[p];
        const bool main = part->kind == BW_ARMOUR_PART || part->kind == BW_CAISSON_PART;
        const char *remedy =
            bw_format(arena, "give %s or %s.%s", bw_has_width(part) ? "--width" : "--mass",
                      bw_part_keys[part->kind], bw_has_width(part) ? "width" : "mass");
        bw_sizing *sizing = &c->sizing[p];
        sizes[p] = sizing->stated ? sizing->most : requested_size(request, c, p);
        used[bw_has_width(part)] |= !sizing->stated && !isnan(sizes[p]);
        if (isnan(sizes[p]) && (main || isnan(sizing->most))) {
            bw_say(study->run->errors,
                   main && !bw_has_width(part) && !isnan(request->value) ? place : outcome->place,
                   "the %s has no size; %s", bw_part_name(arena, c, p),
                   part->kind == BW_ARMOUR_PART
                       ? "evaluate needs one of --mass T and --return-period YEARS, or armour.mass"
                       : remedy);
            return false;
        }
        if (isnan(sizes[p])) {
            sizes[p] = sizing->most;
            BW_WARN(outcome, BW_OF_ADVICE,
                    "The %s has no size, and takes the top of its range, %.3g %s; %s.",
                    bw_part_name(arena, c, p), bw_measure_of(part, sizes[p]), bw_unit_of(part),
                    remedy);
        }
        sizing->least = sizing->most = sizes[p];
    }
    for (int width = 0; width < 2; width++)
        if (!used[width])
            BW_WARN(outcome, BW_OF_ADVICE,
                    "%s has no effect, since no part is without a %s of its own; change that with "
                    "--set %s.",
                    width ? "--width" : place.source, width ? "width" : "mass",
                    width ? "caisson.width=B" : "armour.mass=T");
    c->design.candidates.count = 0;
    bw_draw_line(c, sizes, arena);
    return !arena->failed;
}

static bool is_fit_size(double value, const bw_study_request *request) {
    return (value > 0 && value <= 1e9) || (isnan(value) && request->by_sizes);
}

static bwopt_status evaluate(const bw_study *study, const bw_study_request *request) {
    bw_outcome *outcome = study->outcomes;
    const bw_case *c = &outcome->c;
    bw_messages *errors = study->run->errors;
    const bw_place place = {request->variable == BWOPT_MASS ? "--mass" : "--return-period", 0};
    if (!is_fit_size(request->value, request) ||
        (unsigned)request->variable > BWOPT_RETURN_PERIOD) {
        bw_say(errors, place, "the design must be a number above 0 and at most 1e9");
        return BWOPT_BAD_INPUT;
    }
    if (request->width <= 0 || request->width > 200) {
        bw_say(errors, (bw_place){"--width", 0}, "the width must be above 0 and at most 200 m");
        return BWOPT_BAD_INPUT;
    }
    for (size_t p = 0; request->variable == BWOPT_RETURN_PERIOD && !isnan(request->value) &&
                       p < c->model.breakwater.part_count;
         p++)
        if (c->model.breakwater.parts[p].kind == BW_ARMOUR_PART && !c->sizing[p].stated &&
            isnan(requested_size(request, c, p)) &&
            !bw_check_choice(errors, place, "the design", c,
                             &(bw_choice){.size = NAN, .return_period = request->value}))
            return BWOPT_BAD_INPUT;
    if (!fix_sizes(study, request, place))
        return BWOPT_BAD_INPUT;
    /* The leading armour keeps the very figure that it was asked for by. */
    const bw_sizing *lead = &c->sizing[c->lead];
    const bool as_asked =
        bw_lead_of(c)->kind == BW_ARMOUR_PART && !lead->stated && !isnan(request->value);
    bw_choice choice = as_asked
                           ? bw_choose(c, (int)request->variable, request->value)
                           : bw_choose(c, BWOPT_MASS, bw_measure_of(bw_lead_of(c), lead->size));
    if (bw_has_options(c)
            ? !find_option(errors, place, c, &choice)
            : !bw_check_choice(errors, as_asked ? place : outcome->place, "the design", c, &choice))
        return BWOPT_BAD_INPUT;
    if (bw_searches_shape(c))
        bw_say(
            &outcome->warnings, BW_NOWHERE,
            "evaluate searches nothing: the slope and crest are those of section.front_slope and "
            "section.crest_level.");
    return bw_study_design(study->run, outcome, choice);
}

bwopt_status bw_run_study(const bw_context *context, const bw_study_request *request,
                          bw_output *output) {
    static void (*const reports[])(bw_output *, const bw_study *) = {
        bw_report_design, bw_report_optimum, bw_report_sweep};
    bw_study study;
    BW_TRY(bw_read_study(context, request, &study));
    bw_run run = request->run;
    run.keeps_streams |= request->command == BW_SWEEP && study.count <= BW_MOST_SLIDING_SCENARIOS;
    const bwopt_status status = request->command == BW_EVALUATE ? evaluate(&study, request)
                                : request->command == BW_OPTIMISE
                                    ? bw_study_optimum(&run, study.outcomes)
                                    : bw_study_scenarios(&run, study.outcomes, study.count);
    const size_t unanswered = bw_count_unanswered(&study);
    if (unanswered && status == BWOPT_OK)
        bw_say(context->warnings, BW_NOWHERE,
               "%zu of the %zu scenarios %s no answer, so no design is named as good in all.",
               unanswered, study.count, unanswered > 1 ? "have" : "has");
    for (bw_outcome *own = study.outcomes; status == BWOPT_OK && own < study.outcomes + study.count;
         own++)
        if (!own->no_answer)
            bw_say_stored_total(own, bw_total(&own->optimum));
    gather(&study, offsetof(bw_outcome, warnings), context->warnings);
    BW_TRY(status);
    if (request->command == BW_SWEEP)
        study.regrets = bw_regrets_of(study.outcomes, study.count, context->warnings);
    study.warnings = *context->warnings;
    if (context->arena->failed)
        return BWOPT_NO_MEMORY;
    reports[request->command](output, &study);
    return BWOPT_OK;
}
