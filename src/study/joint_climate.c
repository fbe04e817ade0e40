#include "study/joint_climate.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "io/reader.h"
#include "io/yaml.h"
#include "study/case_keys.h"

static bool is_climate_key(const char *key) {
    static const char *const keys[] = {"waves", "period",          "peak_period_ratio", "sectors",
                                       "surge", "waves_per_storm", "everyday",          NULL};
    return bw_is_one_of(key, keys);
}

static bw_node *load_file(const bw_reader *reader, const bw_node *name) {
    const bw_context *context = reader->context;
    if (name->kind != BW_NODE_TEXT) {
        BW_REFUSE(reader, "site.climate",
                  "must name the joint-climate.yaml of bwopt fit; to change a figure, set a key "
                  "such as site.waves.rate");
        return NULL;
    }
    const char *path = bw_path_in(context->arena, name);
    char *text = bw_read_text(context, path, BW_MOST_CASE_BYTES, name->place);
    bw_node *root = text ? bw_parse_yaml(context, text, (bw_place){path, 1}, false) : NULL;
    free(text);
    if (!root)
        return NULL;
    if (!bw_node_child(root, "waves")) {
        BW_REFUSE(reader, "site.climate", "names %s, which %s", path,
                  bw_node_child(root, "dist")
                      ? "has heights alone; give it as site.waves, or name the joint-climate.yaml "
                        "beside it"
                      : "is no joint climate; name the joint-climate.yaml of bwopt fit");
        return NULL;
    }
    const size_t before = context->errors->raised;
    bw_reader file = {.context = context, .root = root, .prefix = ""};
    if (!bw_read_format(&file))
        return NULL;
    bw_node_remove(root, bw_node_child(root, "format"));
    for (size_t i = 0; i < root->count; i++)
        if (!is_climate_key(root->items[i]->key))
            bw_say(context->errors, root->items[i]->place,
                   "%.60s is no key of a joint climate; it has waves, period, "
                   "peak_period_ratio, sectors, surge, waves_per_storm and everyday",
                   root->items[i]->key);
    return context->errors->raised == before ? root : NULL;
}

/* Sectors with no shares give the fitted ones their refraction. False after an error. */
static bool move_refraction(bw_reader *reader, bw_node *site) {
    const size_t before = reader->context->errors->raised;
    bw_node *rows = bw_node_child(site, "sectors");
    const bw_key *key = bw_find_key(reader->context->errors, bw_case_keys, "site.sectors");
    if (!rows || !key || bw_is_null(rows) || bw_node_child(site, "refraction"))
        return true;
    bw_case_values values = {0};
    bw_read_key(reader, key, &values); /* which brings in the rows of a CSV file */
    if (reader->context->errors->raised > before)
        return false;
    for (size_t i = 0; i < rows->count; i++)
        if (bw_node_child(rows->items[i], "share"))
            return true;
    rows->key = "refraction";
    return true;
}

/* A distribution, a name or a table is one value. Other groups are overridden key by key. */
static bool is_whole(const bw_node *own) {
    return own->kind != BW_NODE_MAP || own->text || bw_node_child(own, "dist") ||
           bw_node_child(own, "name");
}

static void merge(bw_arena *arena, bw_node *map, const bw_node *fitted) {
    for (size_t i = 0; i < fitted->count; i++) {
        bw_node *item = fitted->items[i];
        bw_node *own = bw_node_child(map, item->key);
        if (!own)
            bw_node_add(arena, map, item->key, item);
        else if (bw_is_null(own))
            bw_node_remove(map, own);
        else if (item->kind == BW_NODE_MAP && !is_whole(own))
            merge(arena, own, item);
    }
}

/* Whether the case gives the substance of a key, and not just a detail such as its scatter. */
static bool replaces(const bw_node *own) {
    static const char *const substance[] = {"factor", "per_height", "states"};
    bool found = is_whole(own);
    for (size_t i = 0; i < BW_COUNT(substance); i++)
        found |= bw_node_child(own, substance[i]) != NULL;
    return found && !bw_is_null(own);
}

/* A case that was written before its record was fitted would hide the fit unseen. */
static void warn_of_overrides(const bw_reader *reader, const bw_node *site, bw_node *file) {
    const bw_node *steepness = bw_node_child(site, "steepness");
    if (steepness && bw_node_child(file, "period")) {
        BW_CAUTION(
            reader, "site.steepness",
            "overrides the storms' period in site.climate; leave it out to use the record's.");
        bw_node_remove(file, bw_node_child(file, "period"));
    }
    for (size_t i = 0; i < file->count; i++) {
        const bw_node *own = bw_node_child(site, file->items[i]->key);
        if (own && replaces(own))
            bw_say(reader->context->warnings, own->place,
                   "site.%s overrides that of site.climate; leave it out to use the record's.",
                   file->items[i]->key);
    }
}

static bool take_file(const bw_context *context, bw_node *root) {
    bw_reader reader = {.context = context, .root = root, .prefix = ""};
    bw_node *site = bw_node_child(root, "site");
    const bw_node *name = bw_node_child(site, "climate");
    bw_node *file = load_file(&reader, name);
    if (!file || !move_refraction(&reader, site))
        return false;
    warn_of_overrides(&reader, site, file);
    bw_node_remove(site, name);
    merge(context->arena, site, file);
    return true;
}

/* Whether the path leads into a row of a table that only the file can have. */
static bool is_in_fitted_row(const bw_node *root, const char *path) {
    static const char *const tables[] = {"site.sectors", "site.everyday.states",
                                         "site.everyday.tide"};
    for (size_t i = 0; i < BW_COUNT(tables); i++) {
        const size_t length = strlen(tables[i]);
        if (strncasecmp(path, tables[i], length) == 0 && path[length] == '.')
            return !bw_node_at(root, tables[i]);
    }
    return false;
}

/* Keeps in `later` what must wait for the file's keys: a setting within one of its tables, and a
 * null, which removes the case's own key, or where it has none, the file's. */
static void apply_or_keep(const bw_context *context, bw_node *root, bw_node *setting,
                          bw_node *later) {
    const bool waits = is_in_fitted_row(root, setting->key);
    bw_node_remove(later, bw_node_child(later, setting->key));
    if (waits || (bw_is_null(setting) && !bw_node_at(root, setting->key)))
        bw_node_add(context->arena, later, setting->key, bw_node_copy(context->arena, setting));
    if (!waits)
        bw_apply_settings(context, root,
                          &(bw_node){.kind = BW_NODE_MAP, .items = &setting, .count = 1});
}

bool bw_complete_case(const bw_context *context, bw_node *root, const bw_node *const *settings,
                      size_t count) {
    bw_node *later = bw_node_new(context->arena, BW_NODE_MAP, NULL, BW_NOWHERE);
    if (!later)
        return false;
    for (size_t s = 0; s < count; s++)
        for (size_t i = 0; settings[s] && i < settings[s]->count; i++)
            apply_or_keep(context, root, settings[s]->items[i], later);
    const bool has_file = bw_node_at(root, "site.climate") != NULL;
    for (size_t i = later->count; i-- > 0;) {
        const bw_node *setting = later->items[i];
        if (bw_is_null(setting) && (!has_file || bw_node_at(root, setting->key)))
            bw_node_remove(later, setting); /* it is done, or a later setting gave the key */
    }
    if (has_file && !take_file(context, root))
        return false;
    bw_apply_settings(context, root, later);
    return true;
}
