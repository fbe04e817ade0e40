#include "study/existing.h"

#include <string.h>

#include "lifecycle/plan.h"
#include "study/open_rows.h"

static void check_damage(const bw_reader *reader, bw_case_values *v, int slot, const char *path) {
    bw_damage *damage = &v->part[slot].damage;
    const bool deferred = bw_defers_repair(&v->c.model);
    bool weakens = false;
    for (int kind = 0; kind < BW_PART_KINDS; kind++)
        weakens |= v->part[slot].weakens[kind] > 0;
    damage->found = fmax(damage->found, 0);
    if (damage->found == 0 || !v->has[slot])
        return;
    if (damage->found >= damage->limit[BW_ULS]) {
        BW_REFUSE(reader, path,
                  "is %g, which is a failure; it must be below the ULS limit of %g, in the same "
                  "measure",
                  damage->found, damage->limit[BW_ULS]);
    } else if (damage->found >= damage->limit[BW_SLS] && !deferred) {
        BW_CAUTION(reader, path,
                   "is past the SLS limit, so it is repaired at once, as an event of the first "
                   "year. To leave it in place, set maintenance.policy.");
    } else if (damage->accumulation == BW_NO_ACCUMULATION && !deferred && !weakens) {
        BW_IDLE(reader, path,
                "has no effect, since it calls for no repair and this part's damage does not "
                "accumulate.");
        damage->found = 0;
    }
}

/* A search would find the heaviest armour, since it would cost nothing. */
static void check_nothing_is_searched(const bw_reader *reader, const bw_case_values *v) {
    static const char *const searches[] = {"design.front_slope", "design.crest_level",
                                           "design.code", "design.unit_sizes", "costs.options"};
    const char *remedy = "bwopt plan weighs upgrades, and --set existing=null gives a new design";
    for (int slot = 0; slot < BW_CAISSON_PART; slot++)
        if (v->has[slot] && isnan(v->request[slot].stated))
            BW_REFUSE(reader, "existing", "needs %s.%s, since what stands has its size; %s",
                      bw_part_keys[v->part[slot].kind],
                      bw_has_width(&v->part[slot]) ? "width" : "mass", remedy);
    for (size_t i = 0; i < BW_COUNT(searches); i++)
        if (bw_is_given(reader, searches[i]))
            BW_REFUSE(reader, searches[i], "is for a new design, and this one exists; %s", remedy);
    if (bw_is_given(reader, "design.candidates"))
        BW_IDLE(reader, "design.candidates", "are left out, since the breakwater exists.");
}

void bw_check_existing(const bw_reader *reader, bool searching, bw_case_values *v) {
    static const char *const paths[] = {[BW_ARMOUR_PART] = "existing.damage",
                                        [BW_TOE_PART] = "existing.toe_damage",
                                        [BW_REAR_PART] = "existing.rear_damage"};
    const bw_node *group = bw_node_child(reader->root, "existing");
    v->c.exists = group != NULL;
    for (int slot = 0; slot < (int)BW_COUNT(paths); slot++) {
        if (!v->has[slot] && bw_is_given(reader, paths[slot]))
            BW_IDLE(reader, paths[slot], "has no effect, since there is no %s.",
                    bw_part_words[slot]);
        check_damage(reader, v, slot, paths[slot]);
    }
    if (group && !bw_is_given(reader, paths[BW_ARMOUR_PART]))
        BW_CAUTION(
            reader, "existing.damage",
            "is not given, so the breakwater is taken as intact. Give the last survey's, or 0.");
    if (group && searching)
        check_nothing_is_searched(reader, v);
}

/* ---- Upgrades ---- */

/* Why an upgrade cannot change a key; NULL if it can. */
static const char *why_fixed(const char *key) {
    const char *own = bw_key_in_reach(key);
    if (bw_is_under(own, "maintenance") && bw_is_shared_key(own))
        return "one policy holds for the whole life; plan with each in turn";
    if (bw_is_under(own, "existing"))
        return "that is how the breakwater stands today; a part is renewed by changing its own "
               "keys";
    if (bw_is_under(own, "reaches"))
        return "the reaches stay; write a key like reaches.NAME.armour.mass";
    const bool price = bw_is_under(own, "costs") && !bw_is_under(own, "costs.options");
    return bw_is_shared_key(own) && !price && !bw_is_under(own, "overtopping")
               ? "the storms, the sea level and the economy are the same for every plan"
               : NULL;
}

static void read_upgrade(const bw_reader *reader, bw_node *row, bw_upgrade *upgrade) {
    const bw_context *context = reader->context;
    bw_reader inner = bw_inner_reader(reader, "upgrades", row);
    bw_read_keys(&inner, bw_upgrade_columns, upgrade);
    bw_node *settings = bw_node_new(context->arena, BW_NODE_MAP, NULL, row->place);
    for (size_t i = 0; i < row->count; i++) {
        const bw_node *item = row->items[i];
        if (bw_same_name(item->key, "name") || bw_same_name(item->key, "cost"))
            continue;
        if (why_fixed(item->key))
            bw_say(context->errors, item->place, "an upgrade cannot change %.80s: %s", item->key,
                   why_fixed(item->key));
        bw_node_add(context->arena, settings, item->key, bw_node_copy(context->arena, item));
    }
    if (settings && !settings->count)
        bw_say(context->errors, row->place,
               "this upgrade changes no key; add one such as armour.mass: 35");
    upgrade->name = bw_printable(context->arena, upgrade->name ? upgrade->name : "");
    upgrade->settings = settings;
}

bw_table bw_read_upgrades(const bw_reader *reader) {
    static const bw_open_table table = {
        "upgrades", BW_MOST_UPGRADES, "name,cost,armour.mass",
        "{name: heavier armour, cost: 9000000, armour.mass: 35}",
        "join those that go together, or plan with a few at a time"};
    bw_node *list = bw_node_child(reader->root, table.key);
    if (!list || !bw_load_open_rows(reader, list, &table))
        return (bw_table){0};
    bw_upgrade *upgrades = BW_NEW(reader->context->arena, bw_upgrade, list->count);
    for (size_t i = 0; upgrades && i < list->count; i++) {
        read_upgrade(reader, list->items[i], &upgrades[i]);
        for (size_t other = 0; other < i && *upgrades[i].name; other++)
            if (bw_same_name(upgrades[i].name, upgrades[other].name))
                bw_say(reader->context->errors, list->items[i]->place,
                       "two upgrades are named %.60s; give each its own name", upgrades[i].name);
    }
    return (bw_table){upgrades, upgrades ? list->count : 0};
}
