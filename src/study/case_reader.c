#include "study/case_reader.h"

#include "io/reader.h"
#include "io/yaml.h"
#include "sea/sea_level_reader.h"
#include "study/case_checks.h"
#include "study/case_keys.h"
#include "study/code_design.h"
#include "study/defaults.h"
#include "study/existing.h"
#include "study/part_checks.h"
#include "study/parts.h"
#include "study/slips.h"

/* Another formula's parameter is only a warning, so that a sweep can vary the formula. */
static void read_parameters(bw_reader *reader, const bw_formula *formula, bw_case_values *v) {
    if (formula)
        bw_read_keys(reader, formula->parameters, v->armour.parameter);
    for (size_t f = 0; bw_formula_at(f); f++)
        for (size_t k = 0; k < bw_formula_at(f)->parameters.count; k++) {
            const char *path = bw_formula_at(f)->parameters.keys[k].path;
            const bw_node *node = bw_node_at(reader->root, path);
            if (formula && node && !node->read)
                BW_IDLE(reader, path, "has no effect on %s.", formula->name);
            bw_take(reader, path);
        }
}

/* A caisson's keys fill the same places as the armour's, so only one group is read. */
static void read_keys(bw_reader *reader, bw_case_values *v) {
    for (const bw_key *key = bw_case_keys.keys; key < bw_case_keys.keys + bw_case_keys.count;
         key++) {
        const bool foreign =
            v->reach.vertical ? bw_is_mound_key(key->path) : bw_is_under(key->path, "caisson");
        bool absent = false;
        for (int kind = BW_TOE_PART; kind < BW_CAISSON_PART; kind++)
            absent |= !v->has[kind] && bw_is_under(key->path, bw_part_keys[kind]);
        if (key->flags & BW_OPEN_ROWS) /* their rows are settings, which are read as cases */
            bw_take(reader, key->path);
        else if (!foreign && !absent)
            bw_read_key(reader, key, v);
        else if (bw_take(reader, key->path) && v->structure < 0 && bw_is_given(reader, key->path))
            BW_IDLE(reader, key->path, "has no effect on a caisson.");
    }
}

static void find_design_waves(bw_case *c, bw_arena *arena) {
    const bw_breakwater *b = &c->model.breakwater;
    for (bw_reach *reach = b->reaches; !arena->failed && reach < b->reaches + b->reach_count;
         reach++) {
        const int life = c->economy.service_life;
        const bool changes =
            bw_sea_level_changes(&reach->site.sea_level) || reach->site.wave_trend != 0;
        reach->toe = bw_toe_climate_of(&reach->site, &b->inputs, life, life, arena);
        reach->built_for = c->exists && changes
                               ? bw_toe_climate_of(&reach->site, &b->inputs, life, 0, arena)
                               : reach->toe;
        if (reach->built_for && isnan(reach->section.crest_level)) {
            const bw_sea sea = bw_design_sea(reach->built_for, life);
            reach->section.crest_level = sea.level + reach->section.freeboard_ratio * sea.height;
        }
    }
    c->design.code.size = bw_size_by_code;
    c->model.ends_at_failure = c->economy.formulation == BW_NO_REBUILD;
    c->model.years = bw_years_to_simulate(&c->economy, &c->model);
}

void bw_finish_case(bw_case *c, bool with_closures, bw_arena *arena) {
    const bw_breakwater *b = &c->model.breakwater;
    double sizes[BW_MOST_PARTS];
    if (b->reach_count > 1) /* their inputs have new places */
        find_design_waves(c, arena);
    /* Everyday seas take 6 MB a reach and scenario, and only a new line or shape needs them again.
     */
    bw_arena scratch = {0};
    const bool keeps_seas = b->part_count > 1 || bw_searches_shape(c);
    for (size_t r = 0; !arena->failed && r < b->reach_count; r++)
        if (with_closures && bw_has_everyday(&b->reaches[r]))
            bw_draw_everyday_seas(&b->reaches[r], c->economy.service_life,
                                  keeps_seas ? arena : &scratch);
    for (size_t p = 0; p < b->part_count; p++)
        sizes[p] = c->sizing[p].size;
    arena->failed |= scratch.failed;
    if (!arena->failed)
        bw_draw_line(c, sizes, arena);
    b->reaches->seas = keeps_seas ? b->reaches->seas : NULL;
    bw_arena_free(&scratch);
}

static void add_to_signature(bw_text *text, const bw_reader *reader, bw_keys keys) {
    for (size_t i = 0; i < keys.count; i++) {
        const bw_node *node = bw_node_at(reader->root, keys.keys[i].path);
        if (node && !(keys.keys[i].flags & BW_SAME_STORMS))
            bw_node_write(text, node);
        bw_text_add(text, "\n");
    }
}

static const char *storm_signature(const bw_reader *reader, const bw_formula *formula,
                                   const bw_case *c) {
    bw_text text = {0};
    add_to_signature(&text, reader, bw_case_keys);
    add_to_signature(&text, reader, formula->parameters);
    /* The default crest depends on whether it stands, and breakage on the section's proportions. */
    const bw_reach *reach = bw_lead_reach(c);
    bw_text_add(&text, "%a %a %a\n", reach->section.crest_level,
                bw_fragility(reach, bw_armour_of(c), 1), bw_fragility(reach, bw_armour_of(c), 2));
    /* The years survived are those of one design, so no other may share its sample. */
    if (c->model.survived > 0)
        for (size_t p = 0; p < c->model.breakwater.part_count; p++)
            bw_text_add(&text, "%s\n", c->sizing[p].keys);
    return bw_text_keep(&text, reader->context->arena);
}

static void warn_of_formula(const bw_reader *reader, const bw_part *main) {
    const bw_formula *formula = bw_formula_of(main);
    if (formula->doubt)
        bw_say_of(reader->context->warnings, (bw_subject){BW_OF_RISK}, BW_NOWHERE, "%s",
                  formula->doubt);
    if (bw_breaks(main))
        bw_say_of(reader->context->warnings, (bw_subject){BW_OF_RISK}, BW_NOWHERE,
                  BW_BREAKAGE_DOUBT);
    if (formula->roundhead && !bw_is_given(reader, "costs.options"))
        BW_CAUTION(reader, "armour.formula",
                   "is for a roundhead, but the section that is priced is a trunk.");
}

void bw_read_section(const bw_context *context, bw_node *root, bool searching, bw_case *c) {
    const size_t before = context->errors->raised;
    bw_reader reader = {.context = context, .root = root, .prefix = ""};
    bw_case_values v = {0};
    *c = v.c;
    if (!bw_read_format(&reader) || !bw_choose_parts(&reader, &v))
        return;
    const bw_formula *formula = bw_choose_formulae(&reader, &v);
    bw_spell_out_sea_level(&reader);
    read_keys(&reader, &v);
    bw_complete_sea_level(&reader, &v.reach.site.sea_level, v.c.economy.service_life);
    read_parameters(&reader, v.reach.vertical ? NULL : formula, &v);
    bw_add_dependent_defaults(&reader, formula, searching, &v);
    bw_reject_unknown(&reader);
    bw_check_slips(&reader, formula, &v);
    bw_check_keys_together(&reader, formula, searching, &v);
    bw_check_parts(&reader, formula, searching, &v);
    bw_check_existing(&reader, searching, &v);
    bw_check_code_keys(&reader, formula, &v.c);
    bw_check_tables(&reader, &v);
    bw_check_directions(&reader, &v.reach, v.reach.vertical || v.has[BW_WALL_PART]);
    *c = v.c;
    if (!formula || context->errors->raised > before)
        return;
    bw_add_parts(&v, c, context->arena);
    find_design_waves(c, context->arena);
    if (context->arena->failed)
        return;
    bw_add_site_defaults(&reader, searching, c);
    bw_size_parts(&reader, searching, &v, c);
    if (context->arena->failed || context->errors->raised > before)
        return;
    bw_check_whole_case(&reader, searching, c);
    if (searching && bw_has_code(c) && context->errors->raised == before)
        bw_check_code_design(&reader, c);
    warn_of_formula(&reader, &v.armour);
    if (context->errors->raised == before && v.reach.vertical)
        bw_check_caisson(&reader, c);
    if (context->errors->raised == before)
        bw_check_defaults(&reader, c);
    c->storms = storm_signature(&reader, formula, c);
}
