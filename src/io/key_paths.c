/* Each path that is asked for marks its nodes as read. What is left unmarked at the end is unknown,
 * and the nearest of the paths asked for is offered in its place. */
#include "io/key_paths.h"

#include <string.h>

#include "io/yaml.h"

bw_reader bw_inner_reader(const bw_reader *outer, const char *path, bw_node *map) {
    const char *prefix = bw_format(outer->context->arena, "%s%s.", outer->prefix, path);
    return (bw_reader){.context = outer->context, .root = map, .prefix = prefix};
}

static const char *first_part(bw_arena *arena, const char *path) {
    return bw_format(arena, "%.*s", (int)strcspn(path, "."), path);
}

/* The deepest node that exists on the way to `path`; `rest` is what is left of the path. */
static bw_node *walk(const bw_reader *reader, const char *path, const char **rest, bool claim) {
    bw_node *node = reader->root;
    while (*path) {
        const char *key = first_part(reader->context->arena, path);
        bw_node *child = bw_node_child(node, key);
        if (!child)
            break;
        path += strcspn(path, ".");
        path += *path == '.';
        node = child;
        if (claim) {
            node->key = key;
            *(*path ? &node->opened : &node->read) = true;
        }
        if (claim && *path && node->kind == BW_NODE_BLANK) /* a group whose keys are all left out */
            node->kind = BW_NODE_MAP;
    }
    *rest = path;
    return node;
}

bw_place bw_place_of(const bw_reader *reader, const char *path) {
    return walk(reader, path, &path, false)->place;
}

bool bw_is_given(const bw_reader *reader, const char *path) {
    const bw_node *node = bw_node_at(reader->root, path);
    return node && !node->is_default;
}

bw_node *bw_take(bw_reader *reader, const char *path) {
    const char **known =
        bw_grow(reader->context->arena, reader->known, reader->known_count, sizeof *known);
    if (known) {
        known[reader->known_count++] = path;
        reader->known = known;
    }
    bw_node *node = walk(reader, path, &path, true);
    return *path ? NULL : node;
}

bw_node *bw_add_default(bw_reader *reader, const char *path, const char *value) {
    bw_arena *arena = reader->context->arena;
    const char *rest = NULL;
    bw_node *node = walk(reader, path, &rest, true);
    while (*rest && node->kind == BW_NODE_MAP) {
        const char *dot = strchr(rest, '.');
        bw_node *child = dot ? bw_node_new(arena, BW_NODE_MAP, NULL, node->place)
                             : bw_parse_value(reader->context, value, node->place);
        if (!bw_node_add(arena, node, first_part(arena, rest), child))
            return NULL;
        child->is_default = true;
        *(dot ? &child->opened : &child->read) = true;
        node = child;
        rest = dot ? dot + 1 : "";
    }
    return *rest ? NULL : node;
}

bool bw_add_default_number(bw_reader *reader, const char *path, double value) {
    if (bw_node_at(reader->root, path) || isnan(value))
        return false;
    bw_node *node = bw_add_default(reader, path, bw_format(reader->context->arena, "%.15g", value));
    if (node) {
        node->kind = BW_NODE_NUMBER;
        node->number = value;
    }
    return node != NULL;
}

void bw_report_missing(const bw_reader *reader, const bw_key *key, const char *why) {
    const char *rest = NULL;
    if (walk(reader, key->path, &rest, false)->kind != BW_NODE_MAP)
        return; /* the group itself is reported */
    const bool unit = key->unit && *key->unit;
    BW_REFUSE(reader, key->path, "is missing%s%s: %s%s%s", why ? " and " : "", why ? why : "",
              key->help, unit ? ", in " : "", unit ? key->unit : "");
}

static const char *last_part(const char *path) {
    const char *dot = strrchr(path, '.');
    return dot ? dot + 1 : path;
}

/* A known path cut to as many parts as `path` has. */
static const char *cut_like(bw_arena *arena, const char *known, const char *path) {
    size_t length = strcspn(known, ".");
    for (const char *dot = strchr(path, '.'); dot && known[length]; dot = strchr(dot + 1, '.'))
        length += 1 + strcspn(known + length + 1, ".");
    return bw_format(arena, "%.*s", (int)length, known);
}

/* A slip of the pen, a part of the right name, or the right name in the wrong group. */
static const char *nearest_key(const bw_reader *reader, const char *path) {
    const char *best = NULL;
    int least = 2 + (int)strlen(last_part(path)) / 4;
    for (size_t i = 0; i < reader->known_count; i++) {
        const char *known = cut_like(reader->context->arena, reader->known[i], path);
        int distance = bw_name_distance(path, known);
        if (distance > 2 && strlen(last_part(path)) > 3 &&
            (strstr(known, path) || strstr(path, known)))
            distance = 2;
        if (distance > 2 && bw_same_name(last_part(path), last_part(reader->known[i]))) {
            known = bw_format(reader->context->arena, "%s", reader->known[i]);
            distance = 1;
        }
        if (distance < least) {
            least = distance;
            best = known;
        }
    }
    return best;
}

static const char *keys_beside(const bw_reader *reader, const char *path) {
    const size_t group = (size_t)(last_part(path) - path);
    bw_text list = {0};
    for (size_t i = 0; i < reader->known_count; i++) {
        if (strncmp(reader->known[i], path, group) != 0)
            continue;
        const char *key = bw_format(reader->context->arena, " %s,",
                                    first_part(reader->context->arena, reader->known[i] + group));
        if (!strstr(list.data ? list.data : "", key))
            bw_text_add(&list, "%s", key);
    }
    list.length -= list.length > 0;
    return bw_text_keep(&list, reader->context->arena);
}

static void report_unknown(const bw_reader *reader, const bw_node *node, const char *path) {
    bw_messages *errors = reader->context->errors;
    const char *prefix = reader->prefix;
    const char *nearest = nearest_key(reader, path);
    if (node->kind == BW_NODE_BLANK && node->key[0] >= '0' && node->key[0] <= '9')
        bw_say(errors, node->place,
               "the comma before %s splits a number in two; write decimals with a point, and no "
               "thousands mark",
               node->key);
    else if (strchr(node->key, ':'))
        bw_say(errors, node->place, "%s%s needs a space after its colon", prefix, path);
    else if (strchr(node->key, '.'))
        bw_say(errors, node->place,
               "%s%s is not a key; in a file, indent each part under the one before", prefix, path);
    else if (nearest && bw_same_name(nearest, path))
        bw_say(errors, node->place, "%s%s is given twice; keep one", prefix, nearest);
    else if (nearest)
        bw_say(errors, node->place, "%s%s is not a key; did you mean %s%s?", prefix, path, prefix,
               nearest);
    else
        bw_say(errors, node->place, "%s%s is not a key; the keys here are%s", prefix, path,
               keys_beside(reader, path));
}

static void reject_within(const bw_reader *reader, const bw_node *map, const char *group) {
    for (size_t i = 0; i < map->count && !bw_is_full(reader->context->errors); i++) {
        const bw_node *node = map->items[i];
        if (node->read)
            continue;
        const char *path =
            bw_format(reader->context->arena, "%s%s%s", group, *group ? "." : "", node->key);
        if (!node->opened)
            report_unknown(reader, node, path);
        else if (node->kind == BW_NODE_MAP)
            reject_within(reader, node, path);
        else
            BW_REFUSE(reader, path, "must hold keys of its own:%s",
                      keys_beside(reader, bw_format(reader->context->arena, "%s.", path)));
    }
}

void bw_reject_unknown(const bw_reader *reader) {
    reject_within(reader, reader->root, "");
}
