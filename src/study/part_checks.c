#include "study/part_checks.h"

#include "study/case_checks.h"
#include "study/parts.h"

/* ---- Keys that must agree ---- */

static void require(const bw_reader *reader, const char *path, const char *why) {
    bw_require(reader, bw_case_keys, path, why);
}

static void check_soil(const bw_reader *reader, const char *name, bw_soil soil, const char *why) {
    static const char *const fields[] = {"friction", "dilation", "weight"};
    bw_arena *arena = reader->context->arena;
    for (size_t i = 0; i < BW_COUNT(fields); i++)
        require(reader, bw_format(arena, "caisson.foundation.%s_%s", name, fields[i]), why);
    if (soil.dilation > soil.friction)
        BW_REFUSE(reader, bw_format(arena, "caisson.foundation.%s_dilation", name),
                  "is %g°, but must not be more than the friction angle, %g°", soil.dilation,
                  soil.friction);
}

static void check_caisson_keys(const bw_reader *reader, const bw_case_values *v) {
    const bw_caisson *caisson = &v->armour.caisson;
    const bw_node *soil = bw_node_at(reader->root, "caisson.foundation");
    const bool sand = !isnan(caisson->sand.friction) || !isnan(caisson->sand.dilation) ||
                      !isnan(caisson->sand.weight);
    if (caisson->base_depth > v->reach.site.depth)
        BW_REFUSE(reader, "caisson.base_depth",
                  "is %g m, but must not be more than site.depth, %g m", caisson->base_depth,
                  v->reach.site.depth);
    if (caisson->berm_depth > caisson->base_depth)
        BW_REFUSE(reader, "caisson.berm_depth",
                  "is %g m, but must not be more than the depth of the base, %g m",
                  caisson->berm_depth, caisson->base_depth);
    if (soil && soil->count)
        check_soil(reader, "mound", caisson->mound, "is needed for the bearing capacity");
    if (soil && soil->count && isnan(caisson->shear_strength))
        check_soil(reader, "sand", caisson->sand, "is needed unless shear_strength gives a clay");
    else if (sand)
        BW_REFUSE(reader, "caisson.foundation", "gives both a sand and a clay; keep one");
    if ((!soil || !soil->count) && isnan(caisson->max_heel_pressure))
        BW_CAUTION(
            reader, "caisson",
            "has neither max_heel_pressure nor foundation, so its foundation was not checked.");

    if (bw_has_overtopping(&v->reach) &&
        (!isnan(v->reach.section.facing) || v->reach.overtopping.wave_angle != 0))
        BW_CAUTION(reader, "overtopping",
                   "of a caisson is that of head-on waves, which is on the safe side; their angle "
                   "lowers its forces alone.");
    if (caisson->berm_depth < v->reach.site.depth && isnan(v->prices.unit_price[BW_CORE]))
        BW_CAUTION(reader, "costs.unit_prices.core",
                   "is not given, so the mound under the caisson costs nothing.");
}

static void check_toe(const bw_reader *reader, const bw_case_values *v) {
    const bw_part *toe = &v->part[BW_TOE_PART];
    if (toe->formula >= 0 && (bw_formula_of(toe) == &bw_berm_toe) != v->reach.vertical)
        BW_REFUSE(reader, "toe.formula", "%s",
                  v->reach.vertical
                      ? "must be caisson-toe before a caisson"
                      : "is for a caisson's berm; a mound has vdm-toe-1998 or van-gent-toe");
    if (!v->reach.vertical) {
        require(reader, "toe.height", NULL);
        if (toe->height >= v->reach.site.depth)
            BW_REFUSE(
                reader, "toe.height",
                "is %g m, but must be less than site.depth, %g m; it is a height above the bed",
                toe->height, v->reach.site.depth);
        return;
    }

    if (toe->height <= 0)
        BW_REFUSE(reader, "toe",
                  "is the stone on a caisson's berm, but caisson.berm_depth leaves no berm");
    if (bw_is_given(reader, "toe.height") || bw_is_given(reader, "toe.width"))
        BW_IDLE(reader, "toe",
                "lies on the caisson's berm, so toe.height and toe.width have no effect there.");
}

static void check_part(const bw_reader *reader, bool searching, const bw_case_values *v, int slot) {
    const bw_part *part = &v->part[slot];
    const double *limit = part->damage.limit;
    const char *range = bw_key_of_part(reader, part, "range");
    const char *stated = bw_key_of_part(reader, part, bw_has_width(part) ? "width" : "mass");
    const bw_item item = bw_item_of(part);
    const bool level = part->kind == BW_WALL_PART; /* its limits may be the same */
    bw_check_range(reader, range, v->request[slot].range);
    if (searching && !bw_node_at(reader->root, stated))
        require(reader, range,
                bw_format(reader->context->arena, "is needed unless %s is given", stated));
    if (limit[BW_SLS] > limit[BW_RLS] || limit[BW_RLS] > limit[BW_ULS] ||
        (!level && (limit[BW_SLS] == limit[BW_RLS] || limit[BW_RLS] == limit[BW_ULS])))
        BW_REFUSE(reader, bw_key_of_part(reader, part, "limits"),
                  "must rise from sls to rls to uls, but are %g, %g and %g", limit[BW_SLS],
                  limit[BW_RLS], limit[BW_ULS]);
    if (limit[BW_SLS] <= part->damage.onset)
        BW_REFUSE(reader, bw_key_of_part(reader, part, "onset"),
                  "is %g, but must be below the SLS limit", part->damage.onset);
    if (!v->prices.price_by_mass[item].count)
        require(reader,
                bw_format(reader->context->arena, "costs.unit_prices.%s", bw_item_keys[item]),
                NULL);
    if (part->kind != BW_CAISSON_PART && part->relative_density.typical <= 0.05)
        BW_REFUSE(reader, bw_key_of_part(reader, part, "density"),
                  "is no heavier than sea water; it is in t/m³");
}

static void check_coupling(const bw_reader *reader, const bw_case_values *v, const bw_part *part) {
    for (int kind = BW_TOE_PART; kind < BW_CAISSON_PART; kind++)
        if (part->weakens[kind] > 0 && !v->has[kind])
            BW_IDLE(reader, bw_key_of_part(reader, part, "weakens"),
                    "names a %s, but there is none.", bw_part_words[kind]);
    const int other = v->reach.vertical ? BW_ARMOUR_PART : BW_CAISSON_PART;
    if (part->weakens[other] > 0 && !(part->weakens[v->armour.kind] > 0))
        BW_IDLE(reader, bw_key_of_part(reader, part, "weakens"), "names the %s, but this is %s.",
                bw_part_words[other], v->reach.vertical ? "a caisson" : "a mound");
}

/* What is made for one section of armour alone. */
static void check_lone_features(const bw_reader *reader, const bw_case_values *v) {
    static const char *const beside_options[] = {"armour.mass", "armour.gradings", "armour.quarry",
                                                 "armour.max_mass", "costs.carbon"};
    const bool others =
        v->reach.vertical || v->has[BW_TOE_PART] || v->has[BW_REAR_PART] || v->has[BW_WALL_PART];
    if (others && bw_is_given(reader, "costs.options"))
        BW_REFUSE(
            reader, "costs.options",
            "price armour alone, and cannot stand beside other parts; give costs.unit_prices");
    if (others && bw_has_code(&v->c))
        BW_REFUSE(
            reader, "design.code",
            "sizes armour alone; size the other parts with `bwopt design`, and evaluate them all");
    for (size_t i = 0; bw_is_given(reader, "costs.options") && i < BW_COUNT(beside_options); i++)
        if (bw_is_given(reader, beside_options[i]))
            BW_REFUSE(reader, beside_options[i],
                      "cannot stand beside costs.options, whose designs and costs are fixed");
}

void bw_check_parts(const bw_reader *reader, const bw_formula *formula, bool searching,
                    const bw_case_values *v) {
    check_lone_features(reader, v);
    if (v->reach.vertical)
        check_caisson_keys(reader, v);
    if (v->has[BW_TOE_PART])
        check_toe(reader, v);
    if (v->has[BW_REAR_PART] && formula && !formula->roughness)
        require(reader, "overtopping.roughness",
                "is needed for the run-up that reaches the rear slope");
    if (v->has[BW_REAR_PART] && v->armour.head_factor > 1)
        BW_CAUTION(reader, "rear",
                   "is sized for overtopping alone, but waves run round a head and strike its lee "
                   "hardest. Give a head rear: null.");
    if (v->part[BW_REAR_PART].damage.accumulation == BW_MEASURED_ACCUMULATION)
        BW_REFUSE(reader, "rear.accumulation", "can be measured only for the armour");
    if (formula == &bw_single_layer &&
        v->armour.parameter[0].typical >= v->armour.parameter[1].typical)
        BW_REFUSE(reader, "armour.ns_failure", "must be above armour.ns_start");
    if (formula && formula != &bw_single_layer && !v->reach.vertical &&
        bw_is_given(reader, "armour.unit"))
        BW_IDLE(reader, "armour.unit", "has no effect on %s; it is for single-layer.",
                formula->name);
    if (v->c.costs.carbon_price > 0 && !bw_is_given(reader, "costs.carbon.factors"))
        BW_REFUSE(reader, "costs.carbon.price",
                  "needs costs.carbon.factors, which have no defaults");
    for (int slot = 0; slot < BW_CAISSON_PART; slot++) {
        if (v->has[slot] && v->part[slot].kind != BW_ARMOUR_PART)
            check_part(reader, searching, v, slot);
        if (v->has[slot])
            check_coupling(reader, v, &v->part[slot]);
    }
}

/* ---- Whether a caisson can stand at all ---- */

void bw_check_caisson(const bw_reader *reader, const bw_case *c) {
    const bw_reach *reach = bw_lead_reach(c);
    const bw_part *part = bw_armour_of(c);
    const bw_caisson *caisson = &part->caisson;
    const bw_sea sea = bw_life_sea(reach->toe, 1);
    const bw_caisson_storm storm = bw_caisson_storm_of(reach, part, reach->toe->typical, sea);
    const bw_caisson_load load =
        bw_load_of_wave(&storm, fmin(BW_MAXIMUM_OVER_HS * sea.height, storm.wall.height));
    const double low_water = bw_variable_quantile(&reach->site.tide, bw_exceeded(0.98));
    bw_sea calm = sea;
    calm.level = low_water;
    calm.depth = reach->site.depth + low_water;
    const bw_caisson_storm at_rest = bw_caisson_storm_of(reach, part, reach->toe->typical, calm);
    const double widest = isnan(c->sizing->most) ? 200 : c->sizing->most;
    if (storm.weight <= 0)
        BW_REFUSE(reader, "caisson.density",
                  "is %g t/m³, so the caisson floats at the design water level of %+.2f m; it is "
                  "the mean density with the fill",
                  part->density, sea.level);
    else if (storm.weight <= 4 * load.uplift / 3)
        BW_REFUSE(reader, "caisson.density",
                  "leaves a weight of %.0f kPa under water, which the design wave's uplift "
                  "overturns at any width; raise it, or the crest",
                  storm.weight);
    else if (at_rest.weight > caisson->max_heel_pressure)
        BW_REFUSE(reader, "caisson.max_heel_pressure",
                  "is %g kPa, but the caisson presses %.0f kPa in still water, so it cannot stand",
                  caisson->max_heel_pressure, at_rest.weight);
    else if (!bw_caisson_stands(caisson, &at_rest, (bw_caisson_load){0}, widest))
        BW_REFUSE(
            reader, "caisson.foundation",
            "cannot bear the %.0f kPa of a caisson %.3g m wide in still water, so it cannot stand",
            at_rest.weight, widest);
    if (caisson->berm_depth + low_water <= 0)
        BW_REFUSE(
            reader, "caisson.berm_depth",
            "is %g m, so the berm stands dry at low water, where Goda's pressures do not hold",
            caisson->berm_depth);
}
