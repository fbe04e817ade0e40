#include "study/settings.h"

#include <string.h>

#include "io/output.h"
#include "study/case_keys.h"
#include "study/joint_climate.h"
#include "study/open_rows.h"
#include "study/reaches.h"

/* Reads a case only to compare another with it. False if it has errors. */
static bool read_quietly(const bw_context *context, bw_node *tree, bw_case *c) {
    bw_messages errors = {.arena = context->arena};
    bw_messages warnings = errors;
    const bw_context quiet = {context->arena, &errors, &warnings, context->sources};
    if (bw_complete_case(&quiet, tree, NULL, 0))
        bw_read_case(&quiet, tree, NULL, BW_TO_PLAN, c);
    return !errors.raised && !context->arena->failed;
}

/* ---- A summary's defaults ---- */

/* A group that this empties goes too, unless it is a part, which the group alone asks for. */
static void remove_key(bw_arena *arena, bw_node *map, const char *path) {
    const size_t length = strcspn(path, ".");
    bw_node *child = bw_node_child(map, bw_format(arena, "%.*s", (int)length, path));
    if (!child)
        return;
    if (path[length])
        remove_key(arena, child, path + length + 1);
    if (!path[length] || !(child->count || bw_is_part_key(child->key)))
        bw_node_remove(map, child);
}

/* Whether a value that is still as it was written equals one that has been read. */
static bool reads_as(const bw_node *written, const bw_node *read) {
    double number = NAN;
    if (read->kind == BW_NODE_NUMBER)
        return written->kind == BW_NODE_TEXT && bw_parse_number(written->text, &number) &&
               fabs(number - read->number) <= 1e-12 * fabs(number);
    bool same = written->kind == read->kind && written->count == read->count &&
                (read->kind != BW_NODE_TEXT || bw_same_name(written->text, read->text));
    for (size_t i = 0; same && i < read->count; i++)
        same = reads_as(written->items[i], read->items[i]);
    return same;
}

void bw_forget_defaults(const bw_context *context, const bw_node *paths, const char *other_release,
                        bw_node *tree, const bw_node *settings) {
    bw_arena *arena = context->arena;
    bw_node *fresh = paths ? bw_node_copy(arena, tree) : NULL;
    if (!fresh)
        return;
    for (size_t i = 0; i < paths->count; i++)
        if (paths->items[i]->text && bw_node_at(fresh, paths->items[i]->text))
            remove_key(arena, fresh, paths->items[i]->text);
    read_quietly(context, fresh, &(bw_case){0});
    bw_text changed = {0};
    for (size_t i = 0; i < paths->count; i++) {
        const char *path = paths->items[i]->text;
        const bw_node *stored = path ? bw_node_at(tree, path) : NULL;
        if (!stored || (!other_release && bw_row_touches(settings, path)))
            continue;
        const bw_node *usual = bw_node_at(fresh, path);
        if (other_release && !(usual && reads_as(stored, usual)))
            bw_text_add(&changed, "%s%s", changed.length ? ", " : "", path);
        if (other_release || !usual || reads_as(stored, usual))
            remove_key(arena, tree, path);
        else
            bw_say(context->warnings, stored->place,
                   "%s is listed as a default, but that would be %s. The summary's %s is used; "
                   "set the key to null for the default.",
                   path, bw_value_text(arena, usual), bw_value_text(arena, stored));
    }
    const char *list = bw_text_keep(&changed, arena);
    if (other_release)
        bw_say(context->warnings, BW_NOWHERE,
               "Release %.20s wrote this summary. Its defaults are taken afresh, and CHANGELOG.md "
               "lists those that have changed%s%s.",
               other_release, *list ? ", such as " : "", list);
}

const char *bw_other_release(const bw_node *summary) {
    const bw_node *version = bw_node_child(summary, "version");
    return version && version->kind == BW_NODE_TEXT && strcmp(version->text, BW_VERSION) != 0
               ? version->text
               : NULL;
}

double bw_stored_total(const bw_node *result, const char *path) {
    const bw_node *node = bw_node_at(result, path);
    double total = NAN;
    return node && node->kind == BW_NODE_TEXT && bw_parse_number(node->text, &total) ? total : NAN;
}

void bw_say_stored_total(bw_outcome *outcome, double total) {
    bw_arena *arena = outcome->warnings.arena;
    if (!outcome->stored_release || !(outcome->stored_total > 0))
        return;
    const bw_money money = bw_money_for(arena, total, outcome->c.currency);
    BW_WARN(outcome, BW_OF_ADVICE, "The total is %s%s%s, where release %.20s stored %s.",
            bw_in_money(arena, money, total), *money.name ? " " : "", money.name,
            outcome->stored_release, bw_in_money(arena, money, outcome->stored_total));
}

/* ---- Settings that would be lost ---- */

/* Whether a path is a key of a case, lies in one, or is a group of them. */
static bool is_known(const char *path) {
    bool found = bw_is_in_key(path) || bw_is_under(path, "format");
    for (size_t i = 0; i < bw_case_keys.count; i++)
        found |= bw_is_under(bw_case_keys.keys[i].path, path);
    for (size_t f = 0; bw_formula_at(f); f++)
        for (size_t k = 0; k < bw_formula_at(f)->parameters.count; k++)
            found |= bw_is_under(path, bw_formula_at(f)->parameters.keys[k].path);
    return found;
}

void bw_check_settings(const bw_context *context, const bw_case *c, const bw_node *all,
                       const bw_node *variation, const bw_node *recalled) {
    recalled = bw_node_copy(context->arena, recalled);
    bw_call_reaches_by_name(context->arena, c, all);
    bw_call_reaches_by_name(context->arena, c, recalled);
    const size_t first_varied = all->count - (variation ? variation->count : 0);
    for (size_t k = 0; k < all->count; k++) {
        const bw_node *later = all->items[k];
        if (bw_is_null(later) && !is_known(bw_key_in_reach(later->key)))
            bw_say(context->warnings, later->place,
                   "%.80s is not a key of a case; check its spelling.", later->key);
        for (size_t i = 0; recalled && i < recalled->count; i++) {
            const char *varied = recalled->items[i]->key;
            /* A label follows the case's own keys, but not those of a reach. */
            if (bw_is_under(varied, later->key))
                bw_say(
                    bw_is_under(varied, "reaches") ? context->errors : context->warnings,
                    later->place,
                    "%.80s is what this summary's scenarios vary, so the setting undoes that. To "
                    "give other values, sweep the case again.",
                    varied);
        }
        for (size_t i = 0; i < k; i++) {
            const bw_node *earlier = all->items[i];
            const bool same = bw_same_name(earlier->key, later->key);
            if (same && i >= first_varied)
                bw_say(context->errors, later->place,
                       "%.80s is varied twice; list all its values once", later->key);
            else if (!same && !bw_is_null(later) && bw_is_under(earlier->key, later->key))
                bw_say(i < first_varied ? context->warnings : context->errors, earlier->place,
                       "%.80s has no effect, since %.80s is then set as a whole. Put it after "
                       "that, in a sweep as a --vary or a column.",
                       earlier->key, later->key);
        }
    }
}

/* ---- Another measure of damage ---- */

bool bw_changes_formula(const bw_node *settings) {
    bool found = false;
    for (size_t i = 0; i < settings->count; i++) {
        const char *key = bw_key_in_reach(settings->items[i]->key);
        found |= bw_is_under("armour.formula", key) || bw_is_under("structure", key);
    }
    return found;
}

static bool keeps_level(bw_arena *arena, const bw_node *before, const bw_node *after,
                        const char *path) {
    const bw_node *was = bw_node_at(before, path);
    const bw_node *is = bw_node_at(after, path);
    return was && is && !is->is_default &&
           strcmp(bw_value_text(arena, was), bw_value_text(arena, is)) == 0;
}

void bw_warn_of_levels(const bw_context *context, bw_node *file, const bw_node *tree,
                       const bw_case *c) {
    static const char *const levels[] = {BW_DAMAGE_KEYS};
    bw_case filed = {0};
    const bw_breakwater *a = &filed.model.breakwater;
    const bw_breakwater *b = &c->model.breakwater;
    if (!read_quietly(context, file, &filed) || filed.has_reaches != c->has_reaches ||
        a->reach_count != b->reach_count)
        return;
    for (size_t r = 0; r < b->reach_count; r++) {
        const bw_reach *reach = &b->reaches[r];
        const char *was = bw_formula_of(&a->parts[a->reaches[r].first_part])->damage;
        const char *is = bw_formula_of(&b->parts[reach->first_part])->damage;
        if (strcmp(was, is) == 0)
            continue;
        bw_text kept = {0};
        for (size_t k = 0; k < bw_case_keys.count * BW_COUNT(levels); k++) {
            const char *path = bw_case_keys.keys[k / BW_COUNT(levels)].path;
            if (bw_is_under(path, levels[k % BW_COUNT(levels)]) &&
                !(bw_is_mound_key(path) && (reach->vertical || a->reaches[r].vertical)) &&
                keeps_level(context->arena, c->has_reaches ? a->reaches[r].keys : file,
                            c->has_reaches ? reach->keys : tree, path))
                bw_text_add(&kept, "%s%s", kept.length ? ", " : "", path);
        }
        const char *list = bw_text_keep(&kept, context->arena);
        if (*list)
            bw_say(
                context->warnings, BW_NOWHERE,
                "The %s now has its damage in %s, but keeps levels that the case gave in %s: %s. "
                "Set those too, or to null for their defaults.",
                bw_part_name(context->arena, c, reach->first_part), is, was, list);
    }
}
