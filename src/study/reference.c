/* The table of keys as a page of the manual, and as a JSON Schema. */
#include "study/reference.h"

#include <string.h>

#include "io/output.h"
#include "io/reader.h"
#include "io/yaml.h"
#include "reliability/reader.h"
#include "sea/climate_reader.h"
#include "study/case_keys.h"
#include "study/defaults.h"

static const char *values_of(bw_arena *arena, const bw_key *key) {
    const char *range = bw_describe_range(arena, key->range);
    const char *none = key->flags & BW_OR_NONE ? ", or none" : "";
    switch (key->type) {
    case BW_TEXT:
        return "text";
    case BW_CHOICE:
        return bw_describe_choices(arena, key->choice);
    case BW_INTEGER:
        return bw_format(arena, "a whole number %s", range);
    case BW_FRACTION:
        return bw_format(arena, "%s, or in %%", range);
    case BW_LIST:
        return bw_format(arena, "a list, each %s", range);
    case BW_VARIABLE:
        return bw_format(arena, "%s%s, or a distribution", range, none);
    case BW_COMPOUND:
        return "a wave climate";
    case BW_TABLE:
        return "a table";
    default:
        return range;
    }
}

static bool has_formula_default(const bw_key *key) {
    if (key->flags & BW_BY_FORMULA)
        return true;
    for (size_t f = 0; bw_formula_at(f); f++)
        for (const bw_default *d = bw_formula_at(f)->defaults; d->path; d++)
            if (strcmp(d->path, key->path) == 0)
                return true;
    return false;
}

static const char *default_of(bw_arena *arena, const bw_key *key) {
    if (key->fallback)
        return bw_format(arena, "`%s`%s", key->fallback,
                         has_formula_default(key) ? ", or by formula" : "");
    if (has_formula_default(key))
        return "by formula";
    return key->flags & BW_OPTIONAL ? "" : "required";
}

static void add_key(bw_text *text, bw_arena *arena, const bw_key *key, bool first) {
    if (first)
        bw_text_add(text, "\n| Key | Meaning | Unit | Values | Default |\n|---|---|---|---|---|\n");
    bw_text_add(text, "| `%s` | %s | %s | %s | %s |\n", key->path, key->help, key->unit,
                values_of(arena, key), default_of(arena, key));
}

static void add_keys(bw_text *text, bw_arena *arena, bw_keys keys) {
    for (size_t i = 0; i < keys.count; i++)
        add_key(text, arena, &keys.keys[i], i == 0);
}

static void add_case(bw_text *text, bw_arena *arena) {
    const char *group = "";
    for (size_t i = 0; i < bw_case_keys.count; i++) {
        const bw_key *key = &bw_case_keys.keys[i];
        const size_t length = strcspn(key->path, ".");
        const bool opens = key->path[length] && strncmp(key->path, group, length + 1) != 0;
        if (opens)
            bw_text_add(text, "\n## %.*s\n", (int)length, key->path);
        group = key->path;
        add_key(text, arena, key, opens || i == 0);
    }
    bw_text_add(text, "\n## Columns of tables\n");
    const bw_keys *last = NULL;
    for (size_t i = 0; i < bw_case_keys.count; i++) {
        const bw_key *key = &bw_case_keys.keys[i];
        if (!key->columns || key->columns == last)
            continue;
        bw_text_add(text, "\n### %s\n", key->path);
        add_keys(text, arena, *key->columns);
        last = key->columns;
    }
}

static void add_usual_limits(bw_text *text, const bw_formula *formula) {
    static const double slopes[] = {1.5, 2, 3, 4};
    for (size_t i = 0; formula->usual_limit && i < BW_COUNT(slopes); i++)
        bw_text_add(text, "%s %g, %g, %g at 1:%g%s", i ? "" : "\nIts limits are by default",
                    formula->usual_limit(BW_SLS, slopes[i]),
                    formula->usual_limit(BW_RLS, slopes[i]),
                    formula->usual_limit(BW_ULS, slopes[i]), slopes[i],
                    i + 1 < BW_COUNT(slopes) ? ";" : ", and in straight lines between.\n");
}

static void add_formulae(bw_text *text, bw_arena *arena) {
    bw_text_add(text, "\n## Formulae\n");
    for (bw_part_kind kind = BW_ARMOUR_PART; kind < BW_PART_KINDS; kind++)
        for (size_t f = 0; bw_formula_for(kind, f); f++) {
            const bw_formula *formula = bw_formula_for(kind, f);
            bw_text_add(text, "\n### %s\n\n%s. Damage: %s. Growth exponent: %s.\n%s", formula->name,
                        formula->source, formula->damage,
                        formula->growth > 0 ? bw_format(arena, "%g", formula->growth) : "none",
                        formula->defaults->path ? "\nDefaults:" : "");
            for (const bw_default *d = formula->defaults; d->path; d++)
                bw_text_add(text, " `%s: %s`%s", d->path, d->value, d[1].path ? "," : ".\n");
            bw_text_add(text, "\nIts load factor is by default `%s`.\n",
                        bw_default_load_factor(arena, formula));
            add_usual_limits(text, formula);
            for (const bw_tested_range *r = formula->tested; r && r->quantity; r++)
                bw_text_add(text, "%s %s %s%s", r == formula->tested ? "\nTested for:" : "",
                            r->quantity,
                            bw_describe_range(arena, (bw_range)BW_FROM(r->min, r->max)),
                            r[1].quantity ? ";" : ".\n");
            add_keys(text, arena, formula->parameters);
        }
}

static void add_supply(bw_text *text, bw_arena *arena) {
    bw_text_add(text,
                "\n## Named single-layer units\n\nAll at second hand. A blank is not known.\n\n"
                "| `armour.unit` | KD, trunk | Breaking on a bed of 5 %% | On 10 %% | Head | "
                "Thickness, Dn | γf | "
                "`ns_start` | `ns_failure` |\n|---|---|---|---|---|---|---|---|---|\n");
    for (size_t i = 0; bw_armour_unit_at(i); i++) {
        const bw_armour_unit *u = bw_armour_unit_at(i);
        const double figures[] = {u->kd,        u->breaking_kd[0], u->breaking_kd[1], u->head_kd,
                                  u->thickness, u->roughness,      u->start,          u->failure};
        bw_text_add(text, "| `%s` |", u->name);
        for (size_t k = 0; k < BW_COUNT(figures); k++)
            bw_text_add(text, " %s |", figures[k] > 0 ? bw_format(arena, "%g", figures[k]) : "");
        bw_text_add(text, "\n");
    }
    bw_text_add(text, "\n## Gradings of EN 13383\n\n| Grading, kg | Mean mass, t |\n|---|---|\n");
    for (size_t i = 0; i < BW_COUNT(bw_en13383); i++)
        bw_text_add(text, "| %s | %g |\n", bw_en13383[i].name, bw_en13383[i].mass);
}

static void add_distributions(bw_text *text) {
    bw_text_add(text, "\n## Distributions\n\n| `dist` | By `mean` and `sd` or `cov` | By its own "
                      "parameters | For storm peaks |\n|---|---|---|---|\n");
    for (size_t f = 0; bw_family_at(f); f++) {
        const bw_family *family = bw_family_at(f);
        bw_text_add(text, "| `%s` | %s | ", family->name, family->from_moments ? "yes" : "");
        for (size_t i = 0; i < family->parameters.count; i++)
            bw_text_add(text, "%s`%s` (%s)", i ? ", " : "", family->parameters.keys[i].path,
                        family->parameters.keys[i].help);
        bw_text_add(text, " | %s |\n", family->peak_form == BW_NOT_FOR_PEAKS ? "" : "yes");
    }
}

static void add_uncertainty(bw_text *text, bw_arena *arena) {
    bw_text_add(text,
                "\n## The uncertainty of a fitted climate\n\n`bwopt fit` writes these keys of "
                "`site.waves`. Each life draws three standard normals, u1 to u3. A list holds "
                "the values at u1 = -5, -4, ... 5, and is zero if left out.\n");
    add_keys(text, arena, bw_uncertainty_keys);
}

static void add_sites(bw_text *text) {
    bw_text_add(
        text, "\n## Named sites\n\nThe Weibull fits of Burcharth (1992), table 8. The number of "
              "storms is used only if you give it as `sample_size`.\n\n| Name | Rate | Threshold | "
              "Scale | Shape | Storms fitted | 100-year Hs |\n|---|---|---|---|---|---|---|\n");
    for (size_t i = 0; bw_named_climate_at(i); i++) {
        const bw_climate *site = &bw_named_climate_at(i)->climate;
        bw_text_add(text, "| `%s` | %g | %g | %g | %g | %g | %.2f m |\n",
                    bw_named_climate_at(i)->name, site->rate, site->peaks.location,
                    site->peaks.scale, site->peaks.shape, site->sample_size,
                    bw_return_value(site, 100));
    }
}

static void add_problem(bw_text *text, bw_arena *arena) {
    const struct {
        const char *heading;
        const bw_keys *keys;
    } groups[] = {{"The file", &bw_problem_keys},
                  {"A variable, beside its distribution", &bw_basic_variable_keys},
                  {"A mode", &bw_mode_keys},
                  {"A limit state that names a formula", &bw_armour_input_keys}};
    bw_text_add(
        text,
        "\n## For bwopt reliability\n\nBeside `constants`, `variables`, `correlation`, "
        "`limit_state`, `modes` and `system`, which\n[Reliability](reliability.md) describes.\n");
    for (size_t i = 0; i < BW_COUNT(groups); i++) {
        bw_text_add(text, "\n### %s\n", groups[i].heading);
        add_keys(text, arena, *groups[i].keys);
    }
}

const char *bw_key_reference(bw_arena *arena) {
    bw_text text = {0};
    bw_text_add(&text, "# Keys\n\nThis page is the output of `bwopt keys`. A key with no default "
                       "that is not marked as required is\noptional, or needed only beside certain "
                       "others, which bwopt then names. The keys of a case come first;\n`bwopt "
                       "design --list` gives those of a design file.\n");
    add_case(&text, arena);
    add_formulae(&text, arena);
    add_supply(&text, arena);
    add_distributions(&text);
    add_uncertainty(&text, arena);
    add_sites(&text);
    add_problem(&text, arena);
    return bw_text_keep(&text, arena);
}

static json_t *new_group(void) {
    return json_pack("{sssbs{}}", "type", "object", "additionalProperties", false, "properties");
}

static json_t *either(json_t *first, json_t *second) {
    return json_pack("{s[oo]}", "anyOf", first, second);
}

static json_t *names_of(bw_arena *arena, const char *(*names)(size_t index)) {
    json_t *list = json_array();
    for (size_t i = 0; names(i); i++)
        bw_push(arena, list, json_string(names(i)));
    return json_pack("{so}", "enum", list);
}

static json_t *number_in(bw_arena *arena, const char *type, bw_range range) {
    json_t *schema = json_pack("{ss}", "type", type);
    if (isfinite(range.min))
        bw_put_number(arena, schema, range.above_min ? "exclusiveMinimum" : "minimum", range.min);
    if (isfinite(range.max))
        bw_put_number(arena, schema, "maximum", range.max);
    return schema;
}

static json_t *matching(const char *pattern) {
    return json_pack("{ssss}", "type", "string", "pattern", pattern);
}

static json_t *number_for(bw_arena *arena, const bw_key *key) {
    json_t *number = number_in(arena, key->type == BW_INTEGER ? "integer" : "number", key->range);
    return key->flags & BW_OR_NONE ? either(number, matching("^none$")) : number;
}

static json_t *list_of(json_t *item) {
    return json_pack("{ssso}", "type", "array", "items", item);
}

static void put_keys(bw_arena *arena, json_t *root, bw_keys keys);

static json_t *group_of(bw_arena *arena, bw_keys keys) {
    json_t *group = new_group();
    put_keys(arena, group, keys);
    return group;
}

static json_t *row_of(bw_arena *arena, const bw_key *table) {
    json_t *row = group_of(arena, *table->columns);
    bw_put(arena, row, "additionalProperties", json_boolean(table->flags & BW_OPEN_ROWS));
    return row;
}

static json_t *value_schema(bw_arena *arena, const bw_key *key) {
    switch (key->type) {
    case BW_TEXT:
        return json_pack("{s[ss]}", "type", "string", "number");
    case BW_CHOICE: /* some parsers read yes and no as booleans */
        return strcmp(key->choice(0), "no") == 0
                   ? either(names_of(arena, key->choice), json_pack("{ss}", "type", "boolean"))
                   : names_of(arena, key->choice);
    case BW_FRACTION:
        return either(number_in(arena, "number", key->range), matching("%$"));
    case BW_LIST:
        return list_of(number_in(arena, "number", key->range));
    case BW_VARIABLE:
        return either(number_for(arena, key),
                      json_pack("{ss}", "$ref", "#/definitions/distribution"));
    case BW_COMPOUND:
        return either(matching("."), json_pack("{ss}", "$ref", "#/definitions/climate"));
    case BW_TABLE:
        if (strcmp(key->path, "table") == 0) /* a sea level's, which may be a map from years */
            return either(either(matching("."), json_pack("{ss}", "type", "object")),
                          list_of(row_of(arena, key)));
        return either(matching("."), list_of(row_of(arena, key)));
    default:
        return number_for(arena, key);
    }
}

/* The columns of the key reference, for a form. A validator passes over keywords that it does not
 * know. */
static void annotate(bw_arena *arena, json_t *schema, const bw_key *key) {
    json_t *about = bw_put_object(arena, schema, "x-key");
    bw_put_text(arena, about, "help", key->help);
    bw_put_text(arena, about, "unit", key->unit ? key->unit : "");
    bw_put_text(arena, about, "values", values_of(arena, key));
    bw_put_text(arena, about, "default",
                has_formula_default(key) ? "by formula"
                : key->fallback          ? key->fallback
                                         : "");
}

static void put_key(bw_arena *arena, json_t *group, const bw_key *key) {
    const char *path = key->path;
    for (const char *dot = strchr(path, '.'); dot; path = dot + 1, dot = strchr(path, '.')) {
        json_t *properties = json_object_get(group, "properties");
        const char *name = bw_format(arena, "%.*s", (int)(dot - path), path);
        if (!json_object_get(properties, name))
            bw_put(arena, properties, name, new_group());
        group = json_object_get(properties, name);
    }
    json_t *schema = value_schema(arena, key);
    const bool unit = key->unit && *key->unit;
    bw_put_text(arena, schema, "description",
                bw_format(arena, "%s%s%s%s%s", key->help, unit ? ", in " : "",
                          unit ? key->unit : "", key->fallback ? "; by default " : "",
                          key->fallback ? key->fallback : ""));
    annotate(arena, schema, key);
    bw_put(arena, json_object_get(group, "properties"), path, schema);
}

static void put_keys(bw_arena *arena, json_t *root, bw_keys keys) {
    for (size_t i = 0; i < keys.count; i++)
        put_key(arena, root, &keys.keys[i]);
}

/* Families share the names of their parameters but not the ranges. `unit` is the variable's. */
static json_t *distribution_schema(bw_arena *arena, bw_keys own, const char *unit) {
    json_t *schema = group_of(arena, bw_moment_keys);
    json_t *families = json_array();
    for (size_t f = 0; bw_family_at(f); f++) {
        bw_push(arena, families, json_string(bw_family_at(f)->name));
        for (size_t k = 0; k < bw_family_at(f)->parameters.count; k++) {
            const char *name = bw_family_at(f)->parameters.keys[k].path;
            const bool pure = strstr("shape mu sigma", name) != NULL;
            put_key(arena, schema,
                    &(bw_key){name, BW_NUMBER, .unit = pure ? "" : unit, .range = BW_ANY,
                              .help = "a parameter of the distribution"});
        }
    }
    bw_put(arena, json_object_get(schema, "properties"), "dist",
           json_pack("{so}", "enum", families));
    put_keys(arena, schema, own);
    return schema;
}

const char *bw_case_schema(bw_arena *arena) {
    static const bw_key format = {"format", BW_INTEGER, .range = BW_FROM(1, BW_FORMAT),
                                  .help = "the file's format"};
    static const bw_key site = {"name", BW_TEXT, .help = "a named site"};
    json_t *schema = new_group();
    bw_put_text(arena, schema, "$schema", "http://json-schema.org/draft-07/schema#");
    bw_put_text(arena, schema, "title", "A bwopt case");
    put_key(arena, schema, &format);
    put_keys(arena, schema, bw_case_keys);
    for (size_t f = 0; bw_formula_at(f); f++)
        put_keys(arena, schema, bw_formula_at(f)->parameters);
    json_t *definitions = bw_put_object(arena, schema, "definitions");
    bw_put(arena, definitions, "distribution",
           distribution_schema(arena, (bw_keys){&bw_per_key, 1}, ""));
    bw_put(arena, definitions, "climate", distribution_schema(arena, bw_climate_keys, "m"));
    put_key(arena, json_object_get(definitions, "climate"), &site);
    put_keys(arena, json_object_get(definitions, "climate"), bw_uncertainty_keys);
    const char *text = bw_json_dump(arena, schema, true);
    json_decref(schema);
    return text;
}
