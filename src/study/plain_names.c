#include "study/plain_names.h"

#include <string.h>

#include "io/output.h"
#include "study/case_keys.h"
#include "study/open_rows.h"
#include "study/section_words.h"

typedef struct {
    const char *key, *words;
} wording;

static const wording groups[] = {
    {"site", "Site and sea"},
    {"damage", "Damage to the armour"},
    {"rear", "Rear slope"},
    {"transmission", "Wave transmission"},
    {"costs", "Prices and costs"},
    {"design", "Search and safety limits"},
    {"risk", "Spread of the cost"},
    {"existing", "Existing structure"},
    {0},
};

static const wording names[] = {
    {"name", "Name"},
    {"currency", "Currency"},
    {"structure", "Structure"},
    {"site.depth", "Depth at the toe"},
    {"site.climate", "Joint climate"},
    {"site.waves", "Storm peaks of Hs"},
    {"site.waves.name", "Named wave climate"},
    {"site.waves.dist", "Distribution of storm peaks"},
    {"site.waves.rate", "Rate of storms"},
    {"site.waves.threshold", "Threshold of the peaks"},
    {"site.waves.location", "Location of the peaks"},
    {"site.waves.scale", "Scale of the peaks"},
    {"site.waves.shape", "Shape of the peaks"},
    {"site.waves.mean", "Mean of the peaks"},
    {"site.waves.sd", "Deviation of the peaks"},
    {"site.waves.cov", "Variation of the peaks"},
    {"site.waves.sample_size", "Sample behind the fit"},
    {"site.waves.uncertainty", "Uncertainty of the fit"},
    {"site.wave_factor", "Factor for errors in the wave data"},
    {"site.steepness", "Wave steepness"},
    {"site.steepness_at", "Place of that steepness"},
    {"site.period.factor", "Mean period: factor"},
    {"site.period.exponent", "Mean period: exponent of Hs"},
    {"site.period.cov", "Mean period: scatter"},
    {"site.peak_period_ratio", "Peak period over mean period"},
    {"site.waves_per_storm", "Waves in a storm"},
    {"site.depth_limit", "Rule for the depth limit"},
    {"site.breaker_index", "Breaker index"},
    {"site.bed_slope", "Slope of the sea bed"},
    {"site.tide", "Tide"},
    {"site.surge.per_height", "Surge over offshore Hs"},
    {"site.surge.sd", "Scatter of the surge"},
    {"site.sectors", "Directions of storms"},
    {"site.refraction", "Refraction by direction"},
    {"site.everyday.states", "Everyday sea states"},
    {"site.everyday.tide", "Everyday tide levels"},
    {"site.exposure", "Exposure factor"},
    {"site.sea_level_rise", "Sea level rise"},
    {"site.sea_level", "Sea level scenarios"},
    {"site.start_year", "Today's year"},
    {"existing.damage", "Damage found"},
    {"existing.toe_damage", "Damage found at the toe"},
    {"existing.rear_damage", "Damage found on the rear slope"},
    {"existing.survived.years", "Time without a failure"},
    {"site.wave_trend", "Growth of storm peaks"},
    {"armour.unit", "Named unit"},
    {"armour.size_ratio", "Dn over the design Hs"},
    {"armour.design_damage", "Damage in the design storm"},
    {"armour.tensile_strength", "Tensile strength"},
    {"armour.licensor_bound", "Held to the licensor's size"},
    {"armour.core", "Core under the units"},
    {"armour.low_crest", "Gain from a low crest"},
    {"armour.mass_loss", "Loss of mass"},
    {"armour.curves", "Measured damage curves"},
    {"armour.curves_height", "Wave height in those curves"},
    {"armour.roundhead", "Roundhead"},
    {"armour.head_factor", "Mass over that of the trunk"},
    {"armour.porosity", "Porosity"},
    {"armour.quarry", "Gradings of the quarry"},
    {"armour.permeability", "Notional permeability P"},
    {"toe.height", "Height above the bed"},
    {"crown_wall.base_level", "Base above still water"},
    {"caisson.base_depth", "Base below still water"},
    {"caisson.berm_depth", "Berm below still water"},
    {"caisson.berm_width", "Width of the berm"},
    {"caisson.horizontal_factor", "Factor on the horizontal force"},
    {"caisson.uplift_factor", "Factor on the uplift"},
    {"maintenance.policy", "Repair policy"},
    {"maintenance.delay", "Delay before a repair"},
    {"maintenance.interval", "Time between repairs or inspections"},
    {"maintenance.inspection_cost", "Cost of an inspection"},
    {"section.length", "Length"},
    {"section.facing", "Bearing that it faces"},
    {"section.front_slope", "Seaward slope, cot α"},
    {"section.rear_slope", "Harbour slope, cot α"},
    {"section.freeboard_ratio", "Freeboard over the design Hs"},
    {"section.crest_level", "Crest above still water"},
    {"section.crest_width", "Crest width"},
    {"section.layers", "Layer thickness"},
    {"section.filter1_ratio", "Armour mass over first filter's"},
    {"section.filter2_ratio", "Armour mass over second filter's"},
    {"section.porosity", "Porosity of filters and core"},
    {"section.front_depth", "Depth of the seaward armour"},
    {"section.rear_depth", "Depth of the harbour-side armour"},
    {"overtopping.tolerable", "Tolerable discharge"},
    {"overtopping.days", "Downtime for each overtopping storm"},
    {"overtopping.roughness", "Roughness γf"},
    {"overtopping.wave_angle", "Wave angle"},
    {"overtopping.crest_width", "Armour crest Gc"},
    {"transmission.tolerable", "Tolerable Hs in the harbour"},
    {"transmission.impermeable", "Impermeable mound"},
    {"costs.carbon.price", "Price of CO₂e"},
    {"costs.damaged_fraction.sls", "Part rebuilt in a minor repair"},
    {"costs.damaged_fraction.rls", "Part rebuilt in a major repair"},
    {"costs.damaged_fraction.uls", "Part rebuilt after a failure"},
    {"costs.repair_factor", "Price of repairs over new work"},
    {"costs.mobilisation", "Mobilisation, on the armour's cost"},
    {"costs.mobilisation_fixed", "Mobilisation, fixed sum"},
    {"costs.options", "Priced options"},
    {"costs.downtime.per_day", "Downtime per day"},
    {"costs.downtime.days", "Downtime after major damage"},
    {"costs.failure", "Further loss at a failure"},
    {"costs.decommission_fraction", "Removal, on the cost to build"},
    {"economy.formulation", "After a failure"},
    {"economy.interest_rate", "Interest rate"},
    {"economy.benefit", "Yearly benefit"},
    {"design.variable", "Design variable"},
    {"design.range", "Range searched"},
    {"design.candidates", "Candidates"},
    {"design.max_annual_failure", "Limit on failure in a year"},
    {"design.max_lifetime_failure", "Limit on failure in the life"},
    {"design.front_slope", "Seaward slopes searched"},
    {"design.crest_level", "Crest levels searched"},
    {"design.max_evaluations", "Most evaluations in a search"},
    {"design.code.method", "Design code"},
    {"design.code.failure_probability", "Code's accepted probability"},
    {"design.code.damage", "Code's design damage"},
    {"design.code.wave_cov", "Code's variation of the wave data"},
    {"risk.damage", "Damage followed year by year"},
    {"risk.lives", "Lives behind the percentiles"},
    {0},
};

/* What follows the name of any part, or "damage". */
static const wording part_names[] = {
    {"formula", "Formula"},
    {"mass", "Mass of a unit"},
    {"width", "Width"},
    {"height", "Height"},
    {"range", "Range searched"},
    {"density", "Density"},
    {"relative_density", "Relative density Δ"},
    {"load_factor", "Uncertainty factor on the load"},
    {"resistance_factor", "Uncertainty factor on the resistance"},
    {"size_cov", "Scatter of Dn as built"},
    {"gradings", "Gradings"},
    {"max_mass", "Heaviest unit to be had"},
    {"accumulation", "Accumulation of damage"},
    {"limits", "Damage limits"},
    {"limits.sls", "Damage for a minor repair (SLS)"},
    {"limits.rls", "Damage for a major repair (RLS)"},
    {"limits.uls", "Damage that is a failure (ULS)"},
    {"onset", "Onset of damage"},
    {"friction", "Friction under the base"},
    {0},
};

/* These are followed by an item or a part. */
static const wording stems[] = {{"costs.unit_prices.", "Price"},
                                {"costs.price_by_mass.", "Prices by mass"},
                                {"costs.carbon.factors.", "CO₂e"},
                                {0}};

static const char *look_up(const wording *list, const char *key) {
    while (list->key && !bw_same_name(list->key, key))
        list++;
    return list->words;
}

static const char *after_dot(const char *path) {
    return path + strcspn(path, ".") + (strchr(path, '.') != NULL);
}

static const char *group_of(bw_arena *arena, const char *path) {
    return bw_format(arena, "%.*s", (int)strcspn(path, "."), path);
}

static const bw_key *key_among(bw_keys keys, const char *path) {
    for (size_t i = 0; i < keys.count; i++)
        if (bw_same_name(keys.keys[i].path, path))
            return &keys.keys[i];
    return NULL;
}

/* NULL for a path that is no key. A table's columns count as keys below it. */
static const bw_key *key_at(const char *path) {
    const bw_key *key = key_among(bw_case_keys, path);
    for (size_t f = 0; !key && bw_formula_at(f); f++)
        key = key_among(bw_formula_at(f)->parameters, path);
    for (size_t i = 0; !key && i < bw_case_keys.count; i++) {
        const bw_key *table = &bw_case_keys.keys[i];
        const size_t length = strlen(table->path);
        if (table->columns && strncmp(path, table->path, length) == 0 && path[length] == '.')
            key = key_among(*table->columns, path + length + 1);
    }
    return key;
}

/* With spaces for underscores, and with `capital` a capital first. */
static const char *as_words(bw_arena *arena, const char *text, size_t length, bool capital) {
    char *words = bw_copy(arena, text, length);
    for (char *c = words; c && *c; c++)
        *c = (char)(*c == '_' ? ' ' : *c);
    if (words && capital && *words >= 'a' && *words <= 'z')
        *words = (char)(*words - 'a' + 'A');
    return words ? words : "";
}

const char *bw_group_title(bw_arena *arena, const char *path) {
    const char *title = look_up(groups, group_of(arena, path));
    return title ? title : as_words(arena, path, strcspn(path, "."), true);
}

static const char *name_by_pattern(bw_arena *arena, const char *path) {
    const char *rest = after_dot(path);
    const char *last = strrchr(path, '.') ? strrchr(path, '.') + 1 : path;
    for (const wording *stem = stems; stem->key; stem++)
        for (int item = 0; item < BW_ITEMS; item++)
            if (strcmp(path, bw_format(arena, "%s%s", stem->key, bw_item_keys[item])) == 0)
                return bw_format(arena, "%s: %s", stem->words,
                                 bw_lowered(arena, bw_item_title((bw_item)item, false)));
    if (!bw_is_part_key(path) && !bw_is_under(path, "damage"))
        return NULL;
    if (bw_is_under(rest, "weakens") && strchr(rest, '.'))
        return bw_format(arena, "Its failure weakens the %s by",
                         as_words(arena, last, strlen(last), false));
    return look_up(part_names, rest);
}

const char *bw_plain_name(bw_arena *arena, const char *path) {
    const char *name = look_up(names, path) ? look_up(names, path) : name_by_pattern(arena, path);
    if (name)
        return name;
    const bw_key *key = key_at(path);
    const char *dot = strrchr(path, '.');
    const char *last = dot ? dot + 1 : path;
    if (key && key->type == BW_TABLE) /* its help is about its columns */
        return as_words(arena, last, strlen(last), true);
    if (key && key->help) {
        const char *help = key->help + (strncmp(key->help, "the ", 4) == 0 ? 4 : 0);
        const char *stop = strstr(help, ". ") ? strstr(help, ". ") : help + strlen(help);
        const size_t clause = strcspn(help, ";:");
        return as_words(arena, help, help + clause < stop ? clause : (size_t)(stop - help), true);
    }
    /* A figure within a key's value, as site.wave_factor.sd is. */
    if (!dot)
        return as_words(arena, path, strlen(path), true);
    return bw_format(arena, "%s, %s",
                     bw_plain_name(arena, bw_format(arena, "%.*s", (int)(dot - path), path)),
                     as_words(arena, last, strlen(last), false));
}

const char *bw_full_name(bw_arena *arena, const char *path) {
    const char *own = bw_key_in_reach(path);
    const char *name = bw_plain_name(arena, own);
    if (bw_is_part_key(own) && strchr(own, '.') && *name)
        name = bw_format(
            arena, "%s: %s%s", bw_group_title(arena, own),
            strncmp(name, "Dn", 2) == 0 ? "D" : bw_lowered(arena, bw_format(arena, "%.1s", name)),
            name + 1);
    const char *reach = after_dot(path);
    return own == path ? name : bw_format(arena, "%.*s, %s", (int)(own - reach) - 1, reach, name);
}

/* ---- Values ---- */

typedef struct {
    bw_arena *arena;
    const char *currency;
} value_writer;

static const char *unit_of(const value_writer *w, const char *path, const bw_node *node) {
    static const char *const heights[] = {"site.waves.threshold", "site.waves.location",
                                          "site.waves.scale", "site.waves.mean", "site.waves.sd"};
    const double most_money = 1e18; /* the range that marks a sum of money */
    const bw_key *key = key_at(path);
    const char *unit = node->unit ? node->unit : key && key->unit ? key->unit : "";
    const char *currency = w->currency ? w->currency : "";
    for (size_t i = 0; i < BW_COUNT(heights); i++)
        if (strcmp(path, heights[i]) == 0)
            return "m";
    if (strncmp(unit, "money", strlen("money")) == 0)
        return bw_format(w->arena, "%s%s", currency, unit + strlen("money") + !*currency);
    return !*unit && key && key->range.max == most_money ? currency : unit;
}

/* Every digit that a user would type, with the thousands of a large number grouped. */
static const char *number_words(bw_arena *arena, double value) {
    if (fabs(value) >= 1e4 && fabs(value) < 1e15 && value == floor(value))
        return bw_rounded(arena, value, 1 + (int)log10(fabs(value)));
    return bw_format(arena, "%.7g", value);
}

static const char *with_unit(bw_arena *arena, const char *value, const char *unit) {
    if (strcmp(value, "1") == 0 && (strcmp(unit, "days") == 0 || strcmp(unit, "years") == 0))
        return bw_format(arena, "1\u00a0%.*s", (int)strlen(unit) - 1, unit);
    return *unit ? bw_format(arena, "%s\u00a0%s", value, unit) : value;
}

static const char *value_words(const value_writer *w, const char *path, const bw_node *node,
                               const char *unit);

/* A distribution, a group of limits or a row. */
static const char *map_words(const value_writer *w, const char *path, const bw_node *map,
                             const char *unit) {
    const bw_node *dist = bw_node_child(map, "dist");
    bw_text text = {0};
    bw_text_add(&text, "%s", dist ? bw_value_text(w->arena, dist) : "");
    for (size_t i = 0; i < map->count; i++) {
        const bw_node *item = map->items[i];
        const char *below = bw_format(w->arena, "%s.%s", path, item->key);
        const bool bare = bw_same_name(item->key, "cov") || bw_same_name(item->key, "shape");
        const char *own = !dist ? unit_of(w, below, item) : bare ? "" : unit;
        if (item != dist)
            bw_text_add(&text, "%s%s %s", text.length ? ", " : "",
                        as_words(w->arena, item->key, strlen(item->key), false),
                        value_words(w, below, item, own));
    }
    return bw_text_keep(&text, w->arena);
}

static const char *list_words(const value_writer *w, const char *path, const bw_node *list,
                              const char *unit) {
    enum { MOST_ITEMS = 24 };
    const bool numbers = list->count && list->items[0]->kind <= BW_NODE_NUMBER;
    const bool range = list->count == 2 && numbers && !strstr(path, "candidates") &&
                       (strstr(path, ".range") || bw_is_under(path, "design"));
    bw_text text = {0};
    if (list->count > MOST_ITEMS)
        return bw_format(w->arena, "%zu %s, in summary.json", list->count,
                         numbers ? "values" : "rows");
    for (size_t i = 0; i < list->count; i++)
        bw_text_add(&text, "%s%s",
                    !i        ? ""
                    : range   ? " to "
                    : numbers ? ", "
                              : "; ",
                    value_words(w, path, list->items[i], ""));
    const char *words = bw_text_keep(&text, w->arena);
    return list->count ? with_unit(w->arena, words, numbers ? unit : "") : "none";
}

static const char *value_words(const value_writer *w, const char *path, const bw_node *node,
                               const char *unit) {
    const bw_key *key = key_at(path);
    double number = node->number;
    if (node->kind == BW_NODE_MAP)
        return map_words(w, path, node, unit);
    if (node->kind == BW_NODE_LIST)
        return list_words(w, path, node, unit);
    if (node->kind == BW_NODE_BLANK)
        return "none";
    if (node->kind == BW_NODE_TEXT &&
        ((key && key->type == BW_TEXT) || !bw_parse_number(node->text, &number)))
        return node->text;
    /* A level of damage may be typed in per cent, but is mostly a count. */
    if (key && key->type == BW_FRACTION && key->range.max <= 10)
        return with_unit(w->arena, bw_format(w->arena, "%.7g\u00a0%%", 100 * number), unit);
    return with_unit(w->arena, number_words(w->arena, number), unit);
}

const char *bw_plain_value(bw_arena *arena, const char *path, const bw_node *node,
                           const char *currency) {
    const value_writer w = {arena, currency};
    path = bw_key_in_reach(path);
    return bw_printable(arena, value_words(&w, path, node, unit_of(&w, path, node)));
}

const char *bw_plain_settings(bw_arena *arena, const bw_node *settings, const char *currency) {
    bw_text text = {0};
    for (size_t i = 0; i < settings->count; i++) {
        const bw_node *node = settings->items[i];
        if (!bw_same_name(node->key, "name"))
            bw_text_add(&text, "%s%s %s", text.length ? "; " : "", bw_full_name(arena, node->key),
                        bw_plain_value(arena, node->key, node, currency));
    }
    return bw_printable(arena, bw_text_keep(&text, arena));
}
