/* Turns a key's node into a value of the key's type, checks its range, and stores it at the key's
 * offset. The node keeps the value as it was understood. bw_read_key, at the end, picks the type.
 */
#include "io/reader.h"

#include <string.h>

#include "io/csv.h"
#include "io/yaml.h"

/* ---- Numbers, choices, lists and text ---- */

enum { MOST_LIST_ITEMS = 1000, MOST_TEXT_BYTES = 2000 };

const char *bw_describe_range(bw_arena *arena, bw_range range) {
    if (isinf(range.min) && isinf(range.max))
        return "any number";
    if (isinf(range.max))
        return bw_format(arena, "%s %.10g", range.above_min ? "above" : "at least", range.min);
    return bw_format(arena,
                     range.above_min ? "above %.10g and at most %.10g" : "from %.10g to %.10g",
                     range.min, range.max);
}

const char *bw_describe_choices(bw_arena *arena, const char *(*names)(size_t index)) {
    bw_text text = {0};
    for (size_t i = 0; names(i); i++)
        bw_text_add(&text, "%s%s", i == 0 ? "" : names(i + 1) ? ", " : " or ", names(i));
    return bw_text_keep(&text, arena);
}

static bool parse_percentage(const char *text, double *value) {
    char digits[64];
    const size_t length = strlen(text);
    if (length < 2 || length > sizeof digits || text[length - 1] != '%')
        return false;
    memcpy(digits, text, length - 1);
    digits[length - 1] = '\0';
    const bool valid = bw_parse_number(bw_trimmed(digits), value);
    *value /= 100;
    return valid;
}

static const char *how_to_write(bw_arena *arena, const bw_key *key, const char *text) {
    char *plain = bw_copy(arena, text, strlen(text));
    double value = 0;
    if (plain && !bw_make_plain_number(plain, 0))
        return "; write decimals with a point, and no thousands mark";
    if (plain && (bw_parse_number(plain, &value) ||
                  (key->type == BW_FRACTION && parse_percentage(plain, &value))))
        return bw_format(arena, "; write it as %s", plain);
    if (key->flags & BW_OR_NONE)
        return " or none";
    return key->unit && *key->unit ? bw_format(arena, " (in %s, with no unit after it)", key->unit)
                                   : "";
}

/* The commonest slips of unit: per cent for a fraction, and kg for t. */
static const char *likely_slip(bw_arena *arena, const bw_key *key, double value) {
    if (key->type == BW_FRACTION && value >= 1 && bw_in_range(key->range, value / 100))
        return bw_format(arena, "; for %g %% write %g or %g%%", value, value / 100, value);
    if (key->unit && strcmp(key->unit, "t/m³") == 0 && bw_in_range(key->range, value / 1000))
        return bw_format(arena, "; for %g kg/m³ write %g", value, value / 1000);
    return "";
}

double bw_read_number(const bw_reader *reader, const bw_key *key, bw_node *node) {
    bw_arena *arena = reader->context->arena;
    double value = node->number;
    if (node->kind == BW_NODE_MAP || node->kind == BW_NODE_LIST) {
        BW_REFUSE(reader, key->path, "must be a single number");
        return NAN;
    }
    if (key->flags & BW_OR_NONE && bw_same_name(node->text, "none"))
        return INFINITY;
    if (node->kind != BW_NODE_NUMBER && !bw_parse_number(node->text, &value) &&
        !(key->type == BW_FRACTION && parse_percentage(node->text, &value))) {
        BW_REFUSE(reader, key->path, "is \"%.60s\", but must be a number%s", node->text,
                  how_to_write(arena, key, node->text));
        return NAN;
    }
    const bool unit = key->unit && *key->unit;
    if (!bw_in_range(key->range, value) || (key->type == BW_INTEGER && value != floor(value))) {
        BW_REFUSE(reader, key->path, "is %s, but must be %s%s%s%s%s", node->text,
                  key->type == BW_INTEGER ? "a whole number " : "",
                  bw_describe_range(arena, key->range), unit ? " " : "", unit ? key->unit : "",
                  likely_slip(arena, key, value));
        return NAN;
    }
    node->kind = BW_NODE_NUMBER;
    node->number = value;
    return value;
}

/* Capitals, and underscores or spaces for hyphens, make no other name. */
static bool names_choice(const char *text, const char *name) {
    static const char *const synonyms[][2] = {
        {"true", "yes"}, {"false", "no"}, {"on", "yes"}, {"off", "no"}};
    for (size_t i = 0; i < BW_COUNT(synonyms); i++)
        if (bw_same_name(text, synonyms[i][0]))
            text = synonyms[i][1];
    for (; *text && *name; text++, name++) {
        const char one[][2] = {{*text}, {*name}};
        if (!bw_same_name(one[0], one[1]) && !(strchr("-_ ", *text) && strchr("-_", *name)))
            return false;
    }
    return !*text && !*name;
}

int bw_read_choice(const bw_reader *reader, const char *path, bw_node *node,
                   const char *(*names)(size_t index)) {
    const char *text = node->kind == BW_NODE_MAP || node->kind == BW_NODE_LIST ? "..." : node->text;
    for (size_t i = 0; names(i); i++)
        if (names_choice(text, names(i))) {
            node->text = names(i);
            return (int)i;
        }
    BW_REFUSE(reader, path, "is \"%.60s\", but must be %s", text,
              bw_describe_choices(reader->context->arena, names));
    return -1;
}

static void read_list(const bw_reader *reader, const bw_key *key, const bw_node *node,
                      bw_list *list) {
    if (node->kind != BW_NODE_LIST || node->count > MOST_LIST_ITEMS) {
        BW_REFUSE(reader, key->path, "must be a list of at most %d numbers, such as [10, 20]",
                  MOST_LIST_ITEMS);
        return;
    }
    double *values = BW_NEW(reader->context->arena, double, node->count);
    for (size_t i = 0; values && i < node->count; i++)
        values[i] = bw_read_number(reader, key, node->items[i]);
    *list = (bw_list){values, values ? node->count : 0};
}

static const char *read_text(const bw_reader *reader, const bw_key *key, const bw_node *node) {
    if (node->kind == BW_NODE_TEXT && strlen(node->text) <= MOST_TEXT_BYTES)
        return node->text;
    BW_REFUSE(reader, key->path,
              "must be text of at most %d bytes; quote it if it begins with a bracket",
              MOST_TEXT_BYTES);
    return NULL;
}

/* ---- Distributions ---- */

static const bw_key moment_keys[] = {
    {"mean", BW_NUMBER, offsetof(bw_moments, mean), "", BW_ANY, NULL, 0, "the variable's mean"},
    {"sd", BW_NUMBER, offsetof(bw_moments, sd), "", BW_FROM(0, INFINITY), NULL, BW_OPTIONAL,
     "its standard deviation"},
    {"cov", BW_FRACTION, offsetof(bw_moments, cov), "", BW_FROM(0, 4), NULL, BW_OPTIONAL,
     "its standard deviation over its mean"},
};

const bw_keys bw_moment_keys = BW_KEYS(moment_keys);

static const char *family_name(size_t index) {
    return bw_family_at(index) ? bw_family_at(index)->name : NULL;
}

const bw_family *bw_read_family(bw_reader *reader) {
    bw_node *name = bw_take(reader, "dist");
    if (!name) {
        BW_REFUSE(reader, "dist", "is missing; give %s",
                  bw_describe_choices(reader->context->arena, family_name));
        return NULL;
    }
    const int index = bw_read_choice(reader, "dist", name, family_name);
    return index < 0 ? NULL : bw_family_at((size_t)index);
}

bool bw_gives_moments(const bw_reader *reader, const bw_family *family) {
    for (size_t i = 0; family->from_moments && i < BW_COUNT(moment_keys); i++)
        if (bw_node_child(reader->root, moment_keys[i].path))
            return true;
    return family->parameters.count == 0;
}

static bool read_moments(bw_reader *reader, bw_distribution *d) {
    const size_t before = reader->context->errors->raised;
    bw_moments moments;
    bw_read_keys(reader, bw_moment_keys, &moments);
    if (!bw_node_child(reader->root, "sd") == !bw_node_child(reader->root, "cov"))
        BW_REFUSE(reader, "sd", "or cov must be given, and only one of them");
    if (reader->context->errors->raised > before)
        return false;
    const double sd = isnan(moments.sd) ? moments.cov * fabs(moments.mean) : moments.sd;
    if (sd == 0)
        *d = (bw_distribution){.location = moments.mean};
    else if (!d->family->from_moments(d, moments.mean, sd))
        BW_REFUSE(reader, "mean", "is %g with a deviation of %g, which no %s distribution has",
                  moments.mean, sd, d->family->name);
    return reader->context->errors->raised == before;
}

bool bw_read_distribution(bw_reader *reader, const bw_family *family, bw_distribution *d) {
    *d = (bw_distribution){.family = family};
    if (bw_gives_moments(reader, family))
        return read_moments(reader, d);
    const size_t before = reader->context->errors->raised;
    bw_read_keys(reader, family->parameters, d);
    const bw_key *last = &family->parameters.keys[family->parameters.count - 1];
    if (reader->context->errors->raised == before && family->from_native && !family->from_native(d))
        BW_REFUSE(reader, last->path, "must be the %s", last->help);
    return reader->context->errors->raised == before;
}

static const char *per_name(size_t index) {
    static const char *const names[] = {"life", "storm", NULL};
    return names[index];
}

const bw_key bw_per_key = {"per", BW_CHOICE, .fallback = "life", .help = "how often it is drawn",
                           .choice = per_name};

static const char *default_for(const bw_reader *reader, const bw_key *key) {
    for (const bw_default *d = reader->defaults; d && d->path; d++)
        if (strcmp(d->path, key->path) == 0)
            return d->value;
    return key->fallback;
}

/* A distribution with no `dist`, as after --set site.wave_factor.sd=0.1, is a change to the plain
 * number that it replaced, or else to the key's default. A number is the mean of a normal. */
static void complete_distribution(bw_reader *inner, const char *usual) {
    const bw_node *map = inner->root;
    const bool has_spread = bw_is_given(inner, "sd") || bw_is_given(inner, "cov");
    if (map->text && has_spread) {
        bw_add_default(inner, "dist", "normal");
        bw_add_default(inner, "mean", map->text);
    }
    if (map->text || !map->count || !usual || bw_node_child(map, "dist"))
        return;
    const bw_node *whole = bw_parse_value(inner->context, usual, map->place);
    for (size_t i = 0; whole && i < whole->count; i++)
        if (!has_spread || strcmp(whole->items[i]->key, "sd") != 0)
            bw_add_default(inner, whole->items[i]->key, whole->items[i]->text);
}

static void check_range(const bw_reader *reader, const bw_key *key, bw_variable *variable) {
    const double most_cut = 0.01;
    const bw_distribution *d = &variable->distribution;
    const double median = d->family ? bw_quantile(d, bw_exceeded(0.5)) : variable->typical;
    if (!bw_in_range(key->range, median) || !isfinite(median)) {
        BW_REFUSE(reader, key->path, "has a median of %g, but that must be %s", median,
                  bw_describe_range(reader->context->arena, key->range));
        *variable = bw_fixed(NAN);
    } else if (variable->cut > most_cut) {
        BW_CAUTION(reader, key->path,
                   "must be positive, so %.2g %% of its distribution is cut off; a lognormal "
                   "would keep its mean.",
                   100 * variable->cut);
    }
}

static void read_variable(bw_reader *reader, const bw_key *key, bw_node *node,
                          bw_variable *variable) {
    if (node->kind != BW_NODE_MAP) {
        *variable = bw_fixed(bw_read_number(reader, key, node));
        return;
    }
    bw_reader inner = bw_inner_reader(reader, key->path, node);
    complete_distribution(&inner, default_for(reader, key));
    const bw_family *family = bw_read_family(&inner);
    if (!family)
        return;
    bw_distribution d;
    const bool valid = bw_read_distribution(&inner, family, &d);
    bw_key per = bw_per_key;
    per.fallback = key->flags & BW_PER_STORM ? "storm" : per.fallback;
    int per_storm = 0;
    bw_read_key(&inner, &per, &per_storm);
    bw_reject_unknown(&inner);
    if (!valid)
        return;
    *variable = d.family ? bw_random(d, key->range.min >= 0) : bw_fixed(d.location);
    variable->per_storm = per_storm == 1;
    check_range(reader, key, variable);
}

/* ---- Tables, from a CSV file or from rows written in place ----
 * Either way the tree ends up with the rows, so that summary.json needs no other file. */

enum { MOST_ROWS = 2000 };

static bool is_column(const char *cell, const void *data) {
    const bw_keys *columns = data;
    for (size_t i = 0; i < columns->count; i++)
        if (bw_same_name(cell, columns->keys[i].path))
            return true;
    return false;
}

static const char *unit_of_column(const bw_node *row, const char *column, const void *data) {
    (void)row;
    const bw_keys *columns = data;
    for (const bw_key *key = columns->keys; key < columns->keys + columns->count; key++)
        if (bw_same_name(column, key->path) && key->type != BW_TEXT)
            return key->type == BW_FRACTION ? "%" : key->unit ? key->unit : "";
    return NULL;
}

static const char *header_of(bw_arena *arena, const bw_keys *columns) {
    bw_text header = {0};
    for (size_t i = 0; i < columns->count; i++)
        bw_text_add(&header, "%s%s", i ? "," : "", columns->keys[i].path);
    return bw_text_keep(&header, arena);
}

const bw_node *bw_list_of_rows(const bw_reader *reader, const char *path, const bw_node *node,
                               const bw_sheet_form *form, const char *advice) {
    const bw_context *context = reader->context;
    const bw_node *rows =
        node->kind == BW_NODE_TEXT
            ? bw_read_sheet(context, bw_path_in(context->arena, node), node->place, form)
            : node;
    if (!rows)
        return NULL;
    bool valid = rows->kind == BW_NODE_LIST && rows->count > 0;
    for (size_t i = 0; valid && i < rows->count; i++)
        valid = rows->items[i]->kind == BW_NODE_MAP;
    if (!valid)
        BW_REFUSE(reader, path, "must name a CSV file, or list rows %s", advice);
    return valid ? rows : NULL;
}

static bool load_rows(const bw_reader *reader, const bw_key *key, bw_node *node) {
    bw_arena *arena = reader->context->arena;
    const size_t most = key->columns->most_rows ? key->columns->most_rows : MOST_ROWS;
    const bw_sheet_form form = {is_column, key->columns, header_of(arena, key->columns), most,
                                unit_of_column};
    const bw_node *rows = bw_list_of_rows(reader, key->path, node, &form,
                                          bw_format(arena, "{...} with the keys %s", form.example));
    if (!rows)
        return false;
    node->kind = BW_NODE_LIST;
    node->items = rows->items;
    node->count = rows->count;
    if (node->count > most)
        BW_REFUSE(reader, key->path, "lists %zu rows, past the limit of %zu", node->count, most);
    return node->count <= most;
}

static void read_table(bw_reader *reader, const bw_key *key, bw_node *node, bw_table *table) {
    const size_t before = reader->context->errors->raised;
    const size_t size = key->columns->row_size;
    char *rows =
        load_rows(reader, key, node) ? bw_alloc(reader->context->arena, node->count, size) : NULL;
    for (size_t i = 0; rows && i < node->count; i++) {
        bw_reader row = bw_inner_reader(reader, key->path, node->items[i]);
        bw_read_keys(&row, *key->columns, rows + i * size);
        bw_reject_unknown(&row);
    }
    if (rows && reader->context->errors->raised == before)
        *table = (bw_table){rows, node->count};
}

/* ---- Keys ---- */

/* Sets the value that stands for "absent or wrong". */
static void clear_value(const bw_key *key, void *value) {
    switch (key->type) {
    case BW_NUMBER:
    case BW_FRACTION:
        *(double *)value = NAN;
        break;
    case BW_INTEGER:
    case BW_CHOICE:
        *(int *)value = -1;
        break;
    case BW_VARIABLE:
        *(bw_variable *)value = bw_fixed(NAN);
        break;
    case BW_COMPOUND:
        key->read(NULL, key, NULL, value);
        break;
    default: /* the others begin as zeros */
        break;
    }
}

static void read_value(bw_reader *reader, const bw_key *key, bw_node *node, void *value) {
    switch (key->type) {
    case BW_NUMBER:
    case BW_FRACTION:
        *(double *)value = bw_read_number(reader, key, node);
        break;
    case BW_INTEGER:
        *(int *)value = (int)fmax(bw_read_number(reader, key, node), -1);
        break;
    case BW_TEXT:
        *(const char **)value = read_text(reader, key, node);
        break;
    case BW_CHOICE:
        *(int *)value = bw_read_choice(reader, key->path, node, key->choice);
        break;
    case BW_LIST:
        read_list(reader, key, node, value);
        break;
    case BW_VARIABLE:
        read_variable(reader, key, node, value);
        break;
    case BW_COMPOUND:
        key->read(reader, key, node, value);
        break;
    case BW_TABLE:
        read_table(reader, key, node, value);
        break;
    }
}

void bw_read_key(bw_reader *reader, const bw_key *key, void *target) {
    void *value = (char *)target + key->offset;
    bw_node *node = bw_take(reader, key->path);
    if (!node && default_for(reader, key))
        node = bw_add_default(reader, key->path, default_for(reader, key));
    clear_value(key, value);
    if (!node) {
        if (!(key->flags & BW_OPTIONAL))
            bw_report_missing(reader, key, NULL);
        return;
    }
    node->unit = key->unit;
    if (node->kind != BW_NODE_BLANK)
        read_value(reader, key, node, value);
    else if (key->type != BW_TEXT || !(key->flags & BW_OPTIONAL)) /* a title may be left blank */
        BW_REFUSE(reader, key->path, "has no value; give one, or leave the key out");
}

void bw_read_keys(bw_reader *reader, bw_keys keys, void *target) {
    for (size_t i = 0; i < keys.count; i++)
        bw_read_key(reader, &keys.keys[i], target);
}

const bw_key *bw_find_key(bw_messages *errors, bw_keys keys, const char *path) {
    for (size_t i = 0; i < keys.count; i++)
        if (strcmp(keys.keys[i].path, path) == 0)
            return &keys.keys[i];
    bw_say(errors, BW_NOWHERE, "bwopt asked itself for %s, which is no key; please report this",
           path);
    return NULL;
}

void bw_require(const bw_reader *reader, bw_keys keys, const char *path, const char *why) {
    const bw_key *key = bw_find_key(reader->context->errors, keys, path);
    if (key && !bw_node_at(reader->root, path))
        bw_report_missing(reader, key, why);
}

bool bw_read_format(bw_reader *reader) {
    static const bw_key key = {"format", BW_INTEGER, 0, "", BW_FROM(1, 1e6), "1"};
    int format = 0;
    bw_read_key(reader, &key, &format);
    if (format > BW_FORMAT)
        BW_REFUSE(reader, "format", "is %d, but this version reads format %d; use a newer bwopt",
                  format, BW_FORMAT);
    return format <= BW_FORMAT;
}
