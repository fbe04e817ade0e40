#include "decision/stages.h"

#include <stdlib.h>
#include <string.h>

#include "decision/upgrade_checks.h"
#include "io/yaml.h"
#include "structure/levels.h"
#include "study/case_keys.h"
#include "study/open_rows.h"
#include "study/reaches.h"

typedef struct {
    const bw_context *context;
    bw_outcome *outcome;
    const bw_node *tree; /* as it was read */
    bw_stage_cases *all;
    bw_names parts; /* what makes each part itself; its index is its identity */
    const char *first_tree;
    bw_names unbuildable; /* the signatures of such stages */
} stage_reading;

/* ---- A stage's tree ---- */

static int by_key(const void *left, const void *right) {
    return strcmp((*(bw_node *const *)left)->key, (*(bw_node *const *)right)->key);
}

/* A later setting replaces what an earlier one gave that key. They are sorted, so that upgrades
 * which do not meet give one stage in any order. */
static bw_node *merged(bw_arena *arena, const bw_node *earlier, const bw_node *later) {
    bw_node *all = bw_node_copy(arena, earlier);
    for (size_t k = 0; all && k < later->count; k++) {
        bw_remove_from_row(all, later->items[k]->key);
        bw_node_add(arena, all, later->items[k]->key, bw_node_copy(arena, later->items[k]));
    }
    if (all && all->count)
        qsort(all->items, all->count, sizeof(bw_node *), by_key);
    return all;
}

static const char *text_of(bw_arena *arena, const bw_node *node) {
    bw_text text = {0};
    bw_node_write(&text, node);
    return bw_text_keep(&text, arena);
}

/* The survey is of today's parts, in their own measure of damage. What stands goes on standing. */
static void drop_survey(bw_arena *arena, bw_node *tree, bool stands) {
    const bw_node *reaches = bw_node_child(tree, "reaches");
    bw_node *intact = stands ? bw_node_new(arena, BW_NODE_MAP, NULL, tree->place) : NULL;
    bw_node_remove(tree, bw_node_child(tree, "existing"));
    for (size_t r = 0; reaches && r < reaches->count; r++)
        bw_remove_from_row(reaches->items[r], "existing");
    if (intact &&
        bw_node_add(arena, intact, "damage", bw_node_new(arena, BW_NODE_TEXT, "0", tree->place)))
        bw_node_add(arena, tree, "existing", intact);
}

/* The rows that were read from the file which `name` gives; NULL if it gives none. */
static const bw_node *rows_from(const bw_node *node, const bw_node *name) {
    if (node->kind == BW_NODE_LIST && node->text && strcmp(node->text, name->text) == 0 &&
        node->place.source == name->place.source)
        return node;
    const bw_node *found = NULL;
    for (size_t i = 0; !found && i < node->count; i++)
        found = rows_from(node->items[i], name);
    return found;
}

/* An upgrade's tables take the place of their files' names, so that summary.json needs no other
 * file. */
static void keep_tables(const bw_node *upgrades, const bw_node *read) {
    for (size_t u = 0; upgrades && u < upgrades->count; u++)
        for (size_t i = 0; i < upgrades->items[u]->count; i++) {
            bw_node *cell = upgrades->items[u]->items[i];
            const bool names_file = cell->kind == BW_NODE_TEXT && !bw_same_name(cell->key, "name");
            const bw_node *rows = names_file ? rows_from(read, cell) : NULL;
            if (rows)
                *cell = (bw_node){BW_NODE_LIST, cell->key, .items = rows->items,
                                  .count = rows->count, .place = cell->place};
        }
}

/* A crown wall that no upgrade renews keeps its levels, whatever becomes of the crest. */
static void keep_walls(const bw_case *first, bw_case *c) {
    const bw_breakwater *old = &first->model.breakwater;
    bw_breakwater *b = &c->model.breakwater;
    for (size_t p = 0; p < b->part_count; p++) {
        bw_part *wall = &b->parts[p];
        const bw_reach *reach = &old->reaches[wall->reach];
        const bw_part *was = bw_part_in(old, reach, BW_WALL_PART);
        if (wall->kind != BW_WALL_PART || !was ||
            strcmp(first->sizing[was - old->parts].keys, c->sizing[p].keys) != 0)
            continue;
        wall->stated.height = was->height;
        wall->stated.base_level = bw_wall_top(reach) - was->height;
        bw_settle_reach(b, &b->reaches[wall->reach], c->model.maintenance.policy == BW_STATE_BASED);
    }
}

/* Returns the tree's text. */
static const char *read_case(const stage_reading *reading, const bw_context *own,
                             bw_stage_case *stage) {
    bw_arena *arena = own->arena;
    bw_node *tree = bw_without_defaults(arena, reading->tree, NULL);
    bw_node *of_reaches = bw_node_new(arena, BW_NODE_MAP, NULL, BW_NOWHERE);
    const bw_node *whole = bw_split_settings(arena, stage->settings, of_reaches);
    if (arena->failed)
        return "";
    bw_node_remove(tree, bw_node_child(tree, "upgrades"));
    if (stage->settings->count)
        drop_survey(arena, tree, reading->outcome->c.exists);
    bw_apply_settings(own, tree, whole);
    bw_read_case(own, tree, of_reaches, BW_TO_PLAN, &stage->c);
    if (stage->made && !own->errors->raised && !arena->failed)
        keep_walls(&reading->all->items[0]->c, &stage->c);
    stage->c.exists |= stage->settings->count > 0; /* an upgrade's cost is all that it costs */
    keep_tables(bw_node_child(reading->tree, "upgrades"), tree);
    drop_survey(arena, tree, false);
    return text_of(arena, tree);
}

/* ---- Its parts ---- */

static int identity_of(stage_reading *reading, const bw_case *c, size_t p) {
    bw_arena *arena = reading->context->arena;
    const bw_part *part = &c->model.breakwater.parts[p];
    const char *text = bw_format(arena, "%zu %d %d\n%s", part->reach, (int)part->kind,
                                 part->damage.accumulation, c->sizing[p].keys);
    for (size_t i = 0; i < reading->parts.count; i++)
        if (strcmp(reading->parts.items[i], text) == 0)
            return (int)i;
    bw_add_name(arena, &reading->parts, text);
    return arena->failed ? -1 : (int)reading->parts.count - 1;
}

static void size_parts(stage_reading *reading, const bw_context *own, bw_place place,
                       bw_stage_case *stage) {
    const bw_case *c = &stage->c;
    const bw_breakwater *b = &c->model.breakwater;
    stage->sizes = BW_NEW(own->arena, double, b->part_count);
    stage->identity = BW_NEW(own->arena, int, b->part_count);
    for (size_t p = 0; p < b->part_count && !own->arena->failed; p++) {
        stage->sizes[p] = c->sizing[p].size;
        stage->identity[p] = identity_of(reading, c, p);
        if (!c->sizing[p].stated)
            bw_say(own->errors, place, "a plan needs the size of the %s; give %s.%s",
                   bw_part_name(own->arena, c, p), bw_part_keys[b->parts[p].kind],
                   bw_measure_key(&b->parts[p]));
    }
    if (own->errors->raised || own->arena->failed)
        return;
    stage->choice = bw_choose(c, BWOPT_MASS, bw_measure_of(bw_lead_of(c), stage->sizes[c->lead]));
    if (bw_section_fault(c, &stage->choice))
        bw_say(own->errors, place, "the section cannot be built: %s",
               bw_section_fault(c, &stage->choice));
}

static void find_closures(bw_stage_case *stage, bw_arena *arena) {
    bw_arena scratch = {0};
    bw_breakwater b = stage->c.model.breakwater;
    const bw_sea_level level = b.reaches->site.sea_level;
    bw_reach *reaches = BW_NEW(&scratch, bw_reach, b.reach_count);
    bw_scaled_size armour[BW_MOST_REACHES];
    for (size_t r = 0; reaches && r < b.reach_count; r++) {
        const double size = stage->sizes[b.reaches[r].first_part];
        reaches[r] = b.reaches[r];
        armour[r] = (bw_scaled_size){1, size, size};
        if (bw_has_everyday(&reaches[r]))
            bw_draw_everyday_seas(&reaches[r], stage->c.economy.service_life, &scratch);
    }
    b.reaches = reaches;
    for (size_t i = 0; !scratch.failed && i < bw_scenario_count(&level); i++) {
        for (size_t r = 0; level.scenarios.count && r < b.reach_count; r++)
            reaches[r].site.sea_level = bw_only_scenario(level, i);
        stage->closure[i] =
            bw_closure_of(bw_tabulate_closures(&b, armour, &scratch), 1, BW_BY_EITHER);
    }
    arena->failed |= scratch.failed;
    bw_arena_free(&scratch);
}

/* ---- All of them ---- */

/* Passes on what is new beside the case's own messages. */
static void pass_on(const stage_reading *reading, const bw_stage_case *stage,
                    const bw_messages *from, bw_messages *to) {
    for (size_t i = 0; i < from->count; i++)
        if (!bw_has_message(&reading->outcome->warnings, from->items[i].text))
            bw_say_of(to, from->items[i].subject, stage->settings->place, "with %s: %s",
                      stage->names, bw_without_place(to->arena, from->items[i]));
}

/* False if it cannot be built. An upgrade must be sound by itself, but two may rule each other out.
 * It is reached `from` another stage by an `upgrade`, unless it is the first. */
static bool read_stage(stage_reading *reading, const bw_stage_case *from, size_t upgrade,
                       bw_stage_case *stage) {
    const bw_context *context = reading->context;
    bw_messages errors = {.arena = context->arena};
    bw_messages warnings = {.arena = context->arena};
    const bool alone = (stage->made & (stage->made - 1)) == 0;
    const bw_context own = {context->arena, stage->made ? &errors : context->errors, &warnings,
                            context->sources};
    const char *tree = read_case(reading, &own, stage);
    if (!own.errors->raised && !own.arena->failed)
        size_parts(reading, &own, stage->settings->place, stage);
    if (!stage->made) {
        reading->first_tree = tree;
    } else if (alone && !errors.raised && !own.arena->failed) {
        bw_check_upgrade(&own, reading->tree, *reading->all->items, stage);
        if (strcmp(tree, reading->first_tree) == 0)
            bw_say(&warnings, BW_NOWHERE,
                   "every key has that value already, so nothing is renewed.");
        pass_on(reading, stage, &warnings, &reading->outcome->warnings);
    } else if (!errors.raised && !own.arena->failed) {
        bw_stage_case *const *known = reading->all->items;
        bw_check_mixture(&own, from, known[known[0]->next[upgrade]], stage);
    }
    if (alone)
        pass_on(reading, stage, &errors, context->errors);
    else if (errors.count)
        BW_WARN(reading->outcome, BW_OF_ADVICE, "No plan has %s together: %s.", stage->names,
                bw_without_place(own.arena, errors.items[0]));
    if (own.errors->raised || own.arena->failed)
        return false;
    find_closures(stage, own.arena);
    return true;
}

/* The index of the stage that an upgrade leads to; -1 if there is none. */
static int stage_after(stage_reading *reading, const bw_stage_case *from, size_t upgrade) {
    bw_arena *arena = reading->context->arena;
    bw_stage_cases *all = reading->all;
    const bw_upgrade *works = &all->upgrades[upgrade];
    bw_node *settings = merged(arena, from->settings, works->settings);
    if (!settings)
        return -1;
    settings->place = works->settings->place;
    const char *signature = text_of(arena, settings);
    for (size_t i = 0; i < all->count; i++)
        if (strcmp(all->items[i]->signature, signature) == 0)
            return (int)i;
    if (bw_has_name(&reading->unbuildable, signature))
        return -1;
    if (all->count == BW_MOST_STAGES) {
        bw_say(reading->context->errors, reading->outcome->place,
               "the upgrades give more than %d different breakwaters; plan with fewer at a time",
               BW_MOST_STAGES);
        return -1;
    }
    bw_stage_case *stage = BW_NEW(arena, bw_stage_case, 1);
    if (!stage)
        return -1;
    *stage = (bw_stage_case){
        .settings = settings,
        .signature = signature,
        .names = bw_format(arena, "%s%s“%s”", from->names, from->made ? " and " : "", works->name),
        .made = from->made | 1U << upgrade};
    if (!read_stage(reading, from, upgrade, stage)) {
        bw_add_name(arena, &reading->unbuildable, signature);
        return -1;
    }
    all->items[all->count] = stage;
    return (int)all->count++;
}

bwopt_status bw_read_stages(const bw_context *context, const bw_study *study, bw_stage_cases *all) {
    bw_arena *arena = context->arena;
    const bw_case *c = &study->outcomes->c;
    stage_reading reading = {context, study->outcomes, study->scenarios->tree, all,
                             .first_tree = ""};
    *all = (bw_stage_cases){c->upgrades.rows, c->upgrades.count};
    bw_check_plannable(context, study);
    bw_stage_case *first = BW_NEW(arena, bw_stage_case, 1);
    const bw_node *none = bw_node_new(arena, BW_NODE_MAP, NULL, study->outcomes->place);
    if (arena->failed)
        return BWOPT_NO_MEMORY;
    *first = (bw_stage_case){.settings = none, .signature = "", .names = ""};
    if (!context->errors->raised && read_stage(&reading, NULL, 0, first))
        all->items[all->count++] = first;
    for (size_t i = 0; i < all->count && !context->errors->raised && !arena->failed; i++) {
        const bw_control *control = &study->run->control;
        if (control->progress &&
            control->progress(control->user, "Upgrades", (double)i / (double)all->count))
            return BWOPT_CANCELLED;
        for (size_t k = 0; k < all->upgrade_count; k++)
            all->items[i]->next[k] = stage_after(&reading, all->items[i], k);
    }
    return arena->failed ? BWOPT_NO_MEMORY : context->errors->raised ? BWOPT_BAD_INPUT : BWOPT_OK;
}
