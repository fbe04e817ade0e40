/* Each reach is read as a case of its own, from a copy of the tree, so that it passes every check
 * that one section does. The reaches are then joined, and what was read is written back to the
 * tree. */
#include "study/reaches.h"

#include <string.h>

#include "io/output.h"
#include "io/yaml.h"
#include "study/case_checks.h"
#include "study/case_reader.h"
#include "study/existing.h"
#include "study/open_rows.h"

typedef struct {
    bw_node *row; /* a map of dotted keys */
    const char *name;
    bool vertical;
    bw_node *tree;
    bw_case c;
    bw_messages errors, warnings;
} reach_reading;

typedef struct {
    const bw_context *context;
    bw_reader reader; /* of the case's own tree */
    reach_reading *reaches;
    size_t count;
} case_reading;

static bool is_for_reach(const char *key) {
    return bw_is_under(key, "reaches") && key[strlen("reaches")];
}

const bw_node *bw_split_settings(bw_arena *arena, const bw_node *settings, bw_node *for_reaches) {
    bw_node *rest = settings ? bw_node_new(arena, BW_NODE_MAP, NULL, settings->place) : NULL;
    for (size_t i = 0; rest && i < settings->count; i++) {
        const char *key = settings->items[i]->key;
        bw_node_add(arena, is_for_reach(key) ? for_reaches : rest, key,
                    bw_node_copy(arena, settings->items[i]));
    }
    return rest;
}

/* ---- Rows ---- */

static const bw_open_table reach_table = {
    "reaches", BW_MOST_REACHES, "name,section.length,site.depth",
    "{name: head, section.length: 80}", "join neighbours that differ little"};

static void name_reach(const case_reading *whole, size_t r) {
    reach_reading *reach = &whole->reaches[r];
    const bw_node *name = bw_node_child(reach->row, "name");
    const bool named = name && name->kind == BW_NODE_TEXT && strlen(name->text) <= 100;
    reach->name = named ? name->text : bw_format(whole->context->arena, "reach %zu", r + 1);
    if (name && !named && name->kind != BW_NODE_BLANK)
        bw_say(whole->context->errors, name->place,
               "a reach's name must be text of at most 100 bytes");
    for (size_t other = 0; other < r; other++)
        if (bw_same_name(reach->name, whole->reaches[other].name))
            bw_say(whole->context->errors, reach->row->place,
                   "two reaches are named %s; give each its own name", reach->name);
}

/* The index of the reach that "reaches.NAME.key" is for, and its key; -1 if there is none. The
 * longest name that fits wins. Only where none does is NAME a place in the list, counted from 0. */
static int reach_meant(bw_arena *arena, const bw_names *names, const char *path, const char **key) {
    int reach = -1;
    path += strlen("reaches.");
    *key = path;
    for (int by_place = 0; by_place < 2 && reach < 0; by_place++)
        for (size_t r = 0; r < names->count; r++) {
            const char *name = by_place ? bw_format(arena, "%zu", r) : names->items[r];
            const size_t length = strlen(name);
            if (bw_is_under(path, name) && path[length] && path + length >= *key) {
                reach = (int)r;
                *key = path + length + 1;
            }
        }
    return reach;
}

static void apply_setting(const case_reading *whole, const bw_node *setting) {
    bw_arena *arena = whole->context->arena;
    const char *key = NULL;
    bw_names names = {0};
    for (size_t r = 0; r < whole->count; r++)
        bw_add_name(arena, &names, whole->reaches[r].name);
    const int meant = reach_meant(arena, &names, setting->key, &key);
    if (meant < 0) {
        bw_say(whole->context->errors, setting->place,
               "%.80s names no reach; write one like reaches.%s.site.depth", setting->key,
               whole->count ? whole->reaches->name : "head");
        return;
    }
    bw_node *row = whole->reaches[meant].row;
    bw_remove_from_row(row, key);
    bw_add_to_row(arena, row, key, bw_node_copy(arena, setting));
}

void bw_call_reaches_by_name(bw_arena *arena, const bw_case *c, const bw_node *settings) {
    bw_names names = {0};
    for (size_t r = 0; c->has_reaches && r < c->model.breakwater.reach_count; r++)
        bw_add_name(arena, &names, c->model.breakwater.reaches[r].name);
    for (size_t i = 0; names.items && settings && i < settings->count; i++) {
        bw_node *setting = settings->items[i];
        const char *key = NULL;
        const int meant =
            is_for_reach(setting->key) ? reach_meant(arena, &names, setting->key, &key) : -1;
        if (meant >= 0)
            setting->key = bw_format(arena, "reaches.%s.%s", names.items[meant], key);
    }
}

static bool is_vertical(const bw_node *root, const bw_node *row) {
    const bw_node *own = bw_node_child(row, "structure");
    const bw_node *structure = own || bw_row_gives(row, "caisson") || bw_row_gives(row, "armour")
                                   ? own
                                   : bw_node_child(root, "structure");
    if (structure && structure->kind == BW_NODE_TEXT)
        return bw_same_name(structure->text, "caisson");
    if (bw_row_gives(row, "caisson") || bw_row_gives(row, "armour"))
        return bw_row_gives(row, "caisson");
    const bw_node *removed = bw_node_child(row, "armour");
    return bw_node_child(root, "caisson") && (!bw_node_child(root, "armour") || removed);
}

static void check_row(const case_reading *whole, const reach_reading *reach) {
    for (size_t i = 0; i < reach->row->count; i++) {
        const bw_node *item = reach->row->items[i];
        bool shared = bw_is_shared_key(item->key);
        for (size_t k = 0; k < bw_case_keys.count; k++)
            shared |= bw_is_under(bw_case_keys.keys[k].path, item->key) &&
                      bw_is_shared_key(bw_case_keys.keys[k].path);
        if (shared)
            bw_say(whole->context->errors, item->place,
                   "%.80s cannot differ by reach, since all reaches share their storms, their "
                   "maintenance and their economy; set it for the whole case%s",
                   item->key,
                   bw_is_under(item->key, "site")
                       ? ", and give the reach site.exposure, site.depth or site.refraction"
                       : "");
        for (size_t k = 0; k < i; k++)
            if (bw_same_name(item->key, reach->row->items[k]->key))
                bw_say(whole->context->errors, item->place,
                       "%.80s is given twice in this reach; keep one", item->key);
    }
}

/* ---- Reading one ---- */

static bool is_caisson_key(const char *path) {
    return bw_is_under(path, "caisson");
}

/* Where the reaches are of both kinds, each is read without the keys of the other kind. */
static void read_reach(const case_reading *whole, reach_reading *reach, bool searching) {
    bw_arena *arena = whole->context->arena;
    const bw_node *root = whole->reader.root;
    const bw_context own = {arena, &reach->errors, &reach->warnings, whole->context->sources};
    const bool chooses = bw_row_gives(reach->row, "caisson") ||
                         bw_row_gives(reach->row, "armour") ||
                         bw_row_gives(reach->row, "structure");
    bool mixed = false;
    for (size_t r = 0; r < whole->count; r++)
        mixed |= whole->reaches[r].vertical != reach->vertical;
    reach->errors.arena = reach->warnings.arena = arena;
    bw_key_test *foreign = reach->vertical ? bw_is_mound_key : is_caisson_key;
    reach->tree = bw_without_defaults(arena, root, mixed ? foreign : NULL);
    bw_node *settings = bw_node_copy(arena, reach->row);
    if (arena->failed)
        return;
    bw_node_remove(reach->tree, bw_node_child(reach->tree, "reaches"));
    if (chooses && !mixed && bw_node_child(root, "armour") && bw_node_child(root, "caisson") &&
        !bw_row_gives(reach->row, "structure"))
        bw_node_add(arena, settings, "structure",
                    bw_node_new(arena, BW_NODE_TEXT, reach->vertical ? "caisson" : "mound",
                                reach->row->place));
    else if (chooses && mixed)
        bw_node_remove(reach->tree, bw_node_child(reach->tree, "structure"));
    bw_node_remove(settings, bw_node_child(settings, "name"));
    bw_apply_settings(&own, reach->tree, settings);
    bw_read_section(&own, reach->tree, searching, &reach->c);
}

/* ---- Messages ---- */

static const bw_messages *list_at(const reach_reading *reach, size_t offset) {
    return (const bw_messages *)((const char *)reach + offset);
}

/* A message stands once, with the reaches that it is about unless that is all of them. An error of
 * one reach stands at its row. */
static void gather(const case_reading *whole, size_t offset, bw_messages *all) {
    bw_arena *arena = whole->context->arena;
    for (const reach_reading *reach = whole->reaches; reach < whole->reaches + whole->count;
         reach++)
        for (size_t i = 0; i < list_at(reach, offset)->count; i++) {
            const bw_message message = list_at(reach, offset)->items[i];
            const char *text = bw_without_place(arena, message);
            bw_text names = {0};
            size_t count = 0;
            for (size_t r = 0; r < whole->count; r++)
                if (bw_has_message(list_at(&whole->reaches[r], offset), message.text))
                    bw_text_add(&names, "%s%s", count++ ? ", " : "", whole->reaches[r].name);
            const char *list = bw_text_keep(&names, arena);
            const bw_place row = reach->row->place;
            bool in_row = false;
            for (size_t k = 0; k < reach->row->count; k++)
                in_row |= reach->row->items[k]->place.line == message.place.line &&
                          reach->row->items[k]->place.source == message.place.source;
            if (count == whole->count && (count > 1 || !in_row))
                bw_say_of(all, message.subject, message.place, "%s", text);
            else
                bw_say_of(all, message.subject,
                          count == 1 && !in_row && all == whole->context->errors ? row
                                                                                 : message.place,
                          "in %s: %s", list, text);
        }
}

/* ---- The whole ---- */

static void append_reach(bw_case *c, const reach_reading *reach, size_t r, bw_arena *arena) {
    const bw_breakwater *own = &reach->c.model.breakwater;
    bw_breakwater *b = &c->model.breakwater;
    bw_reach added = *own->reaches;
    added.name = reach->name;
    added.keeps_slope |= bw_row_gives(reach->row, "section.front_slope");
    added.keeps_crest = bw_row_gives(reach->row, "section.crest_level") ||
                        bw_row_gives(reach->row, "section.freeboard_ratio");
    c->costs.prices[r] = *reach->c.costs.prices;
    bw_add_reach(b, &added, arena);
    for (size_t p = 0; p < own->part_count && !arena->failed; p++) {
        c->sizing[b->part_count] = reach->c.sizing[p];
        c->sizing[b->part_count].same_as = b->part_count;
        bw_add_part(b, &own->parts[p], arena);
    }
}

static void join(const case_reading *whole, bw_case *c) {
    bw_arena *arena = whole->context->arena;
    *c = whole->reaches->c;
    c->has_reaches = true;
    c->model.breakwater = (bw_breakwater){0};
    c->costs.prices = BW_NEW(arena, bw_prices, whole->count);
    c->sizing = BW_NEW(arena, bw_sizing, BW_MOST_PARTS);
    c->assumptions = (bw_messages){.arena = arena};
    bw_text storms = {0};
    for (size_t r = 0; r < whole->count && !arena->failed; r++) {
        append_reach(c, &whole->reaches[r], r, arena);
        bw_text_add(&storms, "%s\f", whole->reaches[r].c.storms);
        if (whole->reaches[r].c.exists != c->exists)
            bw_say(whole->context->errors, whole->reaches[r].row->place,
                   "only some reaches have existing; give it for the whole case, and each reach "
                   "its own existing.damage");
    }
    c->storms = bw_text_keep(&storms, arena);
    gather(whole, offsetof(reach_reading, c.assumptions), &c->assumptions);
}

bool bw_same_storms(bw_table a, bw_table b) {
    const bw_sector *left = a.rows;
    const bw_sector *right = b.rows;
    bool same = a.count == b.count;
    for (size_t i = 0; same && i < a.count; i++)
        same =
            fabs(left[i].share - right[i].share) < 1e-9 &&
            !(fabs(left[i].direction - right[i].direction) > 0) &&
            isnan(left[i].slope) == isnan(right[i].slope) &&
            !(fabs(left[i].slope - right[i].slope) + fabs(left[i].intercept - right[i].intercept) >
              0);
    return same || !a.count || !b.count;
}

/* A level of damage means something else in another formula's measure. */
static void warn_of_levels(const case_reading *whole, const reach_reading *reach,
                           const bw_formula *formula) {
    static const char *const levels[] = {BW_DAMAGE_KEYS};
    const bw_node *name = bw_node_at(whole->reader.root, "armour.formula");
    const bw_formula *usual = NULL;
    for (size_t f = 0; name && name->text && bw_formula_at(f); f++)
        usual = bw_same_name(name->text, bw_formula_at(f)->name) ? bw_formula_at(f) : usual;
    for (size_t i = 0; usual && strcmp(usual->damage, formula->damage) != 0 && i < BW_COUNT(levels);
         i++)
        if (bw_row_inherits(reach->row, whole->reader.root, levels[i]) &&
            !(reach->vertical && bw_is_mound_key(levels[i])))
            bw_say(whole->context->warnings, reach->row->place,
                   "%s takes the case's %s, which is in %s, as %s. Give the reach its own, or null "
                   "for the default.",
                   reach->name, levels[i], usual->damage, formula->damage);
}

static void check_reaches(const case_reading *whole, const bw_case *c) {
    const bw_breakwater *b = &c->model.breakwater;
    bw_table sectors = {0};
    for (size_t r = 0; r < whole->count; r++) {
        const bw_reach *reach = &b->reaches[r];
        const bw_part *main = &b->parts[reach->first_part];
        const bw_node *row = whole->reaches[r].row;
        if (!bw_same_storms(sectors, reach->site.sectors))
            bw_say(whole->context->errors, row->place,
                   "in %s: site.sectors may differ from another reach's only in refraction, since "
                   "the storms are the same",
                   reach->name);
        sectors = sectors.count ? sectors : reach->site.sectors;
        warn_of_levels(whole, &whole->reaches[r], bw_formula_of(main));

        const bw_node *ratio = bw_node_child(row, "section.freeboard_ratio");
        if (ratio && !bw_is_null(ratio) &&
            ratio->place.source == whole->reader.root->place.source &&
            bw_node_at(whole->reaches[r].tree, "section.crest_level"))
            bw_say(whole->context->warnings, row->place,
                   "in %s: section.freeboard_ratio has no effect beside section.crest_level; set "
                   "that to null.",
                   reach->name);
    }
    if (whole->count > 1 && bw_has_options(c))
        BW_REFUSE(&whole->reader, "costs.options",
                  "price one section, and cannot stand beside reaches; give costs.unit_prices");
    if (whole->count > 1 && bw_has_code(c))
        BW_REFUSE(&whole->reader, "design.code",
                  "sizes one section, and cannot stand beside reaches");
}

static void check_supply(const bw_reader *reader, const bw_case *c) {
    const bw_breakwater *b = &c->model.breakwater;
    bool graded = false;
    int kinds = 0;
    for (size_t p = 0; p < b->part_count; p++) {
        bool first = b->parts[p].kind == BW_ARMOUR_PART;
        for (size_t q = 0; q < p; q++)
            first &= b->parts[q].kind != BW_ARMOUR_PART || !bw_same_armour(c, p, q);
        kinds += first;
        graded |= c->sizing[p].graded;
    }
    const bw_node *gradings = bw_node_at(reader->root, "armour.gradings");
    if (!graded && ((gradings && !bw_same_name(gradings->text, "none")) ||
                    (!gradings && bw_is_given(reader, "armour.quarry"))))
        BW_REFUSE(reader, gradings ? "armour.gradings" : "armour.quarry",
                  "is for rock, and no part that it applies to is of rock");
    if (c->design.unit_sizes >= 0 && kinds > c->design.unit_sizes)
        BW_REFUSE(reader, "design.unit_sizes",
                  "is %d, but the reaches have %d kinds of armour, and each needs a size",
                  c->design.unit_sizes, kinds);
}

/* ---- The record of the run ---- */

static void replace(bw_node *node, const bw_node *read) {
    const char *key = node->key;
    *node = *read;
    node->key = key;
}

static bool hides(const bw_node *row, const char *path) {
    bool found = false;
    for (size_t i = 0; i < row->count; i++)
        found |= bw_is_under(path, row->items[i]->key);
    return found;
}

/* Whether the value, or a part of it, comes from outside the case's file. */
static bool is_set(const bw_node *root, const bw_node *node) {
    bool found = node->place.source != root->place.source;
    for (size_t i = 0; i < node->count; i++)
        found |= is_set(root, node->items[i]);
    return found;
}

/* A key gets its value as it was understood, or the default that all the reaches with it share. */
static void write_back(case_reading *whole, const char *path) {
    bw_arena *arena = whole->context->arena;
    bw_node *own = bw_node_at(whole->reader.root, path);
    const bw_node *read = NULL;
    bool common = true;
    bool overridden = true;
    for (const reach_reading *reach = whole->reaches; reach < whole->reaches + whole->count;
         reach++) {
        const bw_node *node = bw_node_at(reach->tree, path);
        bw_node *cell = bw_node_child(reach->row, path);
        overridden &= hides(reach->row, path);
        if (node && cell && !bw_is_null(cell))
            replace(cell, node);
        if (bw_row_touches(reach->row, path))
            continue;
        common &=
            node && (!read || strcmp(bw_value_text(arena, node), bw_value_text(arena, read)) == 0);
        read = read ? read : node;
    }
    if (own && overridden && is_set(whole->reader.root, own))
        BW_IDLE(&whole->reader, path,
                "has no effect, since every reach gives its own; set reaches.NAME.%s.", path);
    /* A default must not bring a part's group into a case that has none. */
    const bw_node *group =
        bw_node_child(whole->reader.root, bw_format(arena, "%.*s", (int)strcspn(path, "."), path));
    if (!own && read && common && read->is_default && (group || !bw_is_part_key(path)))
        own = bw_add_default(&whole->reader, path, "0");
    if (own && read)
        replace(own, read);
    bw_take(&whole->reader, path);
}

static void read_reaches(case_reading *whole, const bw_node *settings, bool searching, bw_case *c) {
    const bw_context *context = whole->context;
    const size_t before = context->errors->raised;
    for (size_t r = 0; r < whole->count; r++)
        name_reach(whole, r);
    for (size_t i = 0; settings && i < settings->count; i++)
        apply_setting(whole, settings->items[i]);
    for (reach_reading *reach = whole->reaches; reach < whole->reaches + whole->count; reach++) {
        name_reach(whole, (size_t)(reach - whole->reaches)); /* a setting may have renamed it */
        check_row(whole, reach);
        reach->vertical = is_vertical(whole->reader.root, reach->row);
    }
    if (context->errors->raised > before)
        return;
    for (size_t r = 0; r < whole->count && !context->arena->failed; r++)
        read_reach(whole, &whole->reaches[r], searching);
    gather(whole, offsetof(reach_reading, errors), context->errors);
    gather(whole, offsetof(reach_reading, warnings), context->warnings);
    if (context->errors->raised > before || context->arena->failed)
        return;
    join(whole, c);
    if (context->arena->failed || !c->model.breakwater.reaches)
        return;
    for (size_t r = 0; r < whole->count; r++)
        c->model.breakwater.reaches[r].keys = whole->reaches[r].tree;
    check_reaches(whole, c);
    write_back(whole, "format");
    for (size_t i = 0; i < bw_case_keys.count; i++)
        if (!(bw_case_keys.keys[i].flags & BW_OPEN_ROWS) &&
            strcmp(bw_case_keys.keys[i].path, "name") != 0)
            write_back(whole, bw_case_keys.keys[i].path);
    for (size_t f = 0; bw_formula_at(f); f++)
        for (size_t k = 0; k < bw_formula_at(f)->parameters.count; k++)
            write_back(whole, bw_formula_at(f)->parameters.keys[k].path);
}

void bw_read_case(const bw_context *context, bw_node *root, const bw_node *settings, bw_use use,
                  bw_case *c) {
    const bool searching = use == BW_TO_SEARCH;
    const size_t before = context->errors->raised;
    case_reading whole = {context, {.context = context, .root = root, .prefix = ""}};
    bw_node *list = bw_node_child(root, "reaches");
    *c = (bw_case){0};
    if (!list) {
        for (size_t i = 0; settings && i < settings->count; i++)
            apply_setting(&whole, settings->items[i]);
        bw_read_section(context, root, searching, c);
    } else if (bw_load_open_rows(&whole.reader, list, &reach_table)) {
        whole.reaches = BW_NEW(context->arena, reach_reading, list->count);
        for (; whole.reaches && whole.count < list->count; whole.count++)
            whole.reaches[whole.count].row = list->items[whole.count];
        read_reaches(&whole, settings, searching, c);
    }
    c->upgrades = bw_read_upgrades(&whole.reader);
    if (context->errors->raised > before || context->arena->failed || !c->sizing)
        return;
    for (size_t u = 0; u < c->upgrades.count; u++)
        bw_call_reaches_by_name(context->arena, c,
                                ((const bw_upgrade *)c->upgrades.rows)[u].settings);
    bw_check_idle_keys(&whole.reader, c);
    bw_check_shape_pays(&whole.reader, c);
    if (searching)
        bw_keep_crest_above_walls(&whole.reader, c);
    check_supply(&whole.reader, c);
    bw_finish_case(c, use != BW_TO_PLAN, context->arena);
}
