#include "decision/upgrade_checks.h"

#include <string.h>

#include "io/yaml.h"
#include "study/case_keys.h"
#include "study/open_rows.h"
#include "study/reaches.h"

void bw_check_plannable(const bw_context *context, const bw_study *study) {
    const bw_case *c = &study->outcomes->c;
    const bw_reader reader = {.context = context, .root = study->scenarios->tree, .prefix = ""};
    if (!c->upgrades.count)
        BW_REFUSE(&reader, "upgrades",
                  "is missing; list rows such as {name: heavier armour, cost: 9000000, "
                  "armour.mass: 35}");
    if (c->economy.formulation == BW_REBUILD)
        BW_REFUSE(&reader, "economy.formulation",
                  "rebuild needs a long-run failure rate, which upgrades rule out; use repair or "
                  "no-rebuild");
    if (bw_has_options(c))
        BW_REFUSE(&reader, "costs.options",
                  "have fixed sizes and prices, which no upgrade can change; give "
                  "costs.unit_prices and armour.mass");
    if (bw_searches_shape(c))
        BW_REFUSE(&reader,
                  c->design.front_slope.count ? "design.front_slope" : "design.crest_level",
                  "is a range for bwopt optimise; a plan starts from one section, so leave it out");
    if (c->costs.carbon_price > 0)
        BW_WARN(study->outcomes, BW_OF_COST,
                "The carbon of repairs is priced, but not that of the upgrades "
                "themselves; put it in their cost.");
}

/* ---- What one upgrade does to the breakwater as it is ---- */

/* The stage's settings as they reach one reach: its own, and those for the whole case that its row
 * does not override. */
static const bw_node *settings_in(bw_arena *arena, const bw_node *tree, const bw_stage_case *stage,
                                  size_t r) {
    const bw_node *rows = bw_node_child(tree, "reaches");
    const char *own = bw_format(arena, "reaches.%s", stage->c.model.breakwater.reaches[r].name);
    bw_node *found = bw_node_new(arena, BW_NODE_MAP, NULL, stage->settings->place);
    for (size_t i = 0; found && i < stage->settings->count; i++) {
        const bw_node *setting = stage->settings->items[i];
        const char *key = setting->key;
        const bool is_own = bw_is_under(key, own) && key[strlen(own)];
        if (is_own || !rows || !bw_row_touches(rows->items[r], key))
            bw_node_add(arena, found, is_own ? key + strlen(own) + 1 : key,
                        bw_node_copy(arena, setting));
    }
    return found;
}

/* A level of damage means something else in another formula's measure. `keys` are the reach's as it
 * stands. */
static void check_levels(const bw_context *own, const bw_node *keys, const bw_node *settings,
                         const bw_part *was, const bw_case *c, size_t p) {
    static const char *const levels[] = {BW_LEVEL_KEYS};
    const bw_part *part = &c->model.breakwater.parts[p];
    if (strcmp(bw_formula_of(was)->damage, bw_formula_of(part)->damage) == 0)
        return;
    for (size_t i = 0; i < BW_COUNT(levels); i++) {
        const bool applies = part->kind == BW_ARMOUR_PART || !bw_is_mound_key(levels[i]);
        if (applies && bw_row_inherits(settings, keys, levels[i]))
            bw_say(own->errors, settings->place,
                   "%s is in %s, but the new %s has its damage in %s; give the upgrade its own, or "
                   "null for the default",
                   levels[i], bw_formula_of(was)->damage, bw_part_name(own->arena, c, p),
                   bw_formula_of(part)->damage);
    }
}

static const bw_part *part_like(const bw_stage_case *stage, const bw_part *part) {
    const bw_breakwater *b = &stage->c.model.breakwater;
    return bw_part_in(b, &b->reaches[part->reach], part->kind);
}

static void check_part(const bw_context *own, const bw_stage_case *first,
                       const bw_stage_case *stage, size_t p) {
    const bw_breakwater *old = &first->c.model.breakwater;
    const bw_part *part = &stage->c.model.breakwater.parts[p];
    const bw_part *was = part_like(first, part);
    const bw_place place = stage->settings->place;
    const char *name = bw_part_name(own->arena, &stage->c, p);
    const bool stays =
        was && strcmp(first->c.sizing[was - old->parts].keys, stage->c.sizing[p].keys) == 0;
    if (stays && was->damage.accumulation != part->damage.accumulation)
        bw_say(own->errors, place,
               "the %s stays, so the way in which its damage accumulates cannot change", name);
    if (!stays && part->mass_loss > 0)
        bw_say(own->errors, place,
               "armour.mass_loss counts from today, so the new %s would be laid already worn; give "
               "the upgrade "
               "armour.mass_loss: 0, and the mass that its units keep",
               name);
    if (!was || stays)
        return;
    if (was->formula != part->formula && bw_survival_tells(&first->c.model))
        bw_say(own->warnings, place,
               "the new %s shares its per-life draws with the old, so the years survived count "
               "for it too, although its formula is another. Check the plan without "
               "existing.survived.",
               name);
    if (was->damage.found > 0 && was->formula == part->formula &&
        first->sizes[was - old->parts] == stage->sizes[p])
        bw_say(own->warnings, place,
               "the %s keeps its size, but one of its keys changes, so it counts as new and the "
               "damage found is gone.",
               name);
}

static void check_parts(const bw_context *own, const bw_node *tree, const bw_stage_case *first,
                        const bw_stage_case *stage) {
    const bw_breakwater *old = &first->c.model.breakwater;
    const bw_breakwater *b = &stage->c.model.breakwater;
    for (size_t p = 0; p < b->part_count; p++)
        check_part(own, first, stage, p);
    for (size_t r = 0; r < b->reach_count; r++) {
        const bw_reach *was = &old->reaches[r];
        const double crest = was->section.crest_level;
        const bw_node *settings = settings_in(own->arena, tree, stage, r);
        if (!settings)
            return;
        check_levels(own, was->keys ? was->keys : tree, settings, &old->parts[was->first_part],
                     &stage->c, b->reaches[r].first_part);
        if (!bw_same_storms(was->site.sectors, b->reaches[r].site.sectors))
            bw_say(own->errors, stage->settings->place,
                   "site.sectors may change only in refraction, since the storms are the same for "
                   "every plan");
        const bool moves = fabs(b->reaches[r].section.crest_level - crest) > 1e-9;
        if (!moves && bw_node_child(settings, "section.freeboard_ratio"))
            bw_say(own->warnings, stage->settings->place,
                   "section.freeboard_ratio leaves the crest of %s at %.4g m; where "
                   "section.crest_level is given, change that.",
                   stage->c.has_reaches ? was->name : "the breakwater", crest);
        if (moves && !bw_row_touches(settings, "section.crest_level") &&
            !bw_row_touches(settings, "section.freeboard_ratio"))
            bw_say(own->errors, stage->settings->place,
                   "the default crest would move with the design wave; give the case its "
                   "section.crest_level, now %.4g m",
                   crest);
    }
}

/* Whether a reach's row gives a part some key, and so has that part whatever the case has. */
static bool gives_part(const bw_node *row, const char *group) {
    return bw_is_part_key(group) && !strchr(group, '.') && bw_row_gives(row, group);
}

static void check_reaches(const bw_context *own, const bw_node *tree, const bw_stage_case *stage) {
    const bw_node *rows = bw_node_child(tree, "reaches");
    for (size_t r = 0; rows && r < rows->count; r++)
        for (size_t i = 0; i < stage->settings->count; i++) {
            const char *key = stage->settings->items[i]->key;
            const char *name = stage->c.model.breakwater.reaches[r].name;
            const char *instead = bw_format(own->arena, "reaches.%s.%s", name, key);
            if (bw_node_child(stage->settings, instead))
                continue;
            if (bw_is_null(stage->settings->items[i]) && gives_part(rows->items[r], key))
                bw_say(own->errors, stage->settings->place,
                       "%s: null would leave that part in %s, with only the reach's own keys; add "
                       "%s: null",
                       key, name, instead);
            else if (bw_node_child(rows->items[r], key))
                bw_say(own->warnings, stage->settings->place,
                       "%s leaves %s as it is, since that reach gives its own; %s would change it.",
                       key, name, instead);
        }
}

static void warn_of_idle_keys(const bw_context *own, const bw_node *settings) {
    for (size_t i = 0; i < settings->count; i++) {
        const char *key = bw_key_in_reach(settings->items[i]->key);
        if ((bw_is_under(key, "design") || bw_is_under(key, "risk")) &&
            !bw_is_null(settings->items[i]))
            bw_say(own->warnings, settings->place,
                   "%s has no effect, since it changes nothing that is built or paid.",
                   settings->items[i]->key);
    }
}

void bw_check_upgrade(const bw_context *own, const bw_node *tree, const bw_stage_case *first,
                      const bw_stage_case *stage) {
    check_parts(own, tree, first, stage);
    check_reaches(own, tree, stage);
    warn_of_idle_keys(own, stage->settings);
}

/* ---- What two do together ---- */

/* The part's own keys; and for the main one, the levels of damage, which stand outside them. */
static const char *make_of(bw_arena *arena, const bw_stage_case *stage, const bw_part *like) {
    const bw_breakwater *b = &stage->c.model.breakwater;
    const bw_part *part = part_like(stage, like);
    if (!part)
        return "";
    const bw_damage *d = &part->damage;
    const char *keys = stage->c.sizing[part - b->parts].keys;
    return part != &b->parts[b->reaches[part->reach].first_part]
               ? keys
               : bw_format(arena, "%s%a %a %a %a %a %a", keys, d->limit[BW_SLS], d->limit[BW_RLS],
                           d->limit[BW_ULS], d->onset, d->action, d->warning);
}

void bw_check_mixture(const bw_context *own, const bw_stage_case *before,
                      const bw_stage_case *by_itself, const bw_stage_case *stage) {
    const bw_breakwater *b = &stage->c.model.breakwater;
    for (size_t p = 0; p < b->part_count; p++) {
        const bw_part *part = &b->parts[p];
        const bw_part *old = part_like(before, part);
        const bw_part *meant = part_like(by_itself, part);
        if (old && meant && old->formula == meant->formula && old->unit == meant->unit)
            continue;
        const char *make = make_of(own->arena, stage, part);
        if (strcmp(make, make_of(own->arena, before, part)) != 0 &&
            strcmp(make, make_of(own->arena, by_itself, part)) != 0)
            bw_say(own->errors, stage->settings->place,
                   "in that order the %s would mix keys that were given for unlike parts; let the "
                   "later upgrade set each key of it that the earlier does",
                   bw_part_name(own->arena, &stage->c, p));
    }
}
