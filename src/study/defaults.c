#include "study/defaults.h"

#include <string.h>

#include "structure/levels.h"

#define STEEP_BED 0.05 /* the steepest in Battjes and Groenendijk's tests */

static void default_to(bw_reader *reader, const char *path, double value, bw_case_values *v) {
    if (bw_add_default_number(reader, path, value))
        bw_read_case_key(reader, path, v);
}

/* ---- From the formulae ---- */

/* The keys that the formula gives defaults to cannot be judged while it is unknown. */
static const bw_default stand_in_defaults[] = {{"damage.onset", "0"}, {0}};

/* The factors of overtopping are EurOtop's (2018), equation 7.1, at second hand. */
static const bw_default caisson_defaults[] = {
    {"section.front_slope", "2"},
    {"toe.formula", "caisson-toe"},
    {"risk.damage", "0.3"},
    {"overtopping.discharge_factor", "{dist: normal, mean: 0.047, sd: 0.007}"},
    {"overtopping.freeboard_factor", "{dist: normal, mean: 2.35, sd: 0.23}"},
    {0},
};

const char *bw_default_load_factor(bw_arena *arena, const bw_formula *formula) {
    const double unpublished = 0.1;
    if (!formula || formula->kind == BW_CAISSON_PART) /* whose force factors hold its scatter */
        return "1";
    return bw_format(arena, "{dist: normal, mean: 1, sd: %.3g}",
                     formula->scatter > 0 ? formula->scatter : unpublished);
}

static const bw_formula *read_formula(bw_reader *reader, bw_part *part, bw_case_values *v) {
    bw_read_case_key(reader, bw_key_of_part(reader, part, "formula"), v);
    return part->formula < 0 ? NULL : bw_formula_of(part);
}

/* A figure that a table leaves at 0 is not known. */
static double known(double figure) {
    return figure > 0 ? figure : NAN;
}

static void add_unit_defaults(bw_reader *reader, bw_case_values *v) {
    bw_read_case_key(reader, "armour.unit", v);
    const bw_armour_unit *unit = bw_named_unit(&v->armour);
    if (!unit)
        return;
    if (unit->doubt &&
        !(bw_is_given(reader, "armour.ns_start") && bw_is_given(reader, "armour.ns_failure")))
        bw_say_of(reader->context->warnings, (bw_subject){BW_OF_RISK}, BW_NOWHERE, "%s",
                  unit->doubt);
    bw_add_default_number(reader, "armour.ns_start", known(unit->start));
    bw_add_default_number(reader, "armour.ns_failure", known(unit->failure));
    bw_add_default_number(reader, "armour.thickness", unit->thickness);
    bw_add_default_number(reader, "overtopping.roughness", known(unit->roughness));
}

const bw_formula *bw_choose_formulae(bw_reader *reader, bw_case_values *v) {
    bw_arena *arena = reader->context->arena;
    const bw_formula *formula = read_formula(reader, &v->armour, v);
    const bw_default *own = v->reach.vertical ? caisson_defaults
                            : formula         ? formula->defaults
                                              : stand_in_defaults;
    size_t count = 0;
    while (own[count].path)
        count++;
    bw_default *all = BW_NEW(arena, bw_default, count + BW_PART_KINDS + 1);
    reader->defaults = all ? memcpy(all, own, count * sizeof *all) : own;
    for (int slot = 0; all && slot < BW_CAISSON_PART; slot++) {
        bw_part *part = &v->part[slot];
        if (!v->has[slot])
            continue;
        const bw_formula *its = read_formula(reader, part, v);
        const bool on_resistance =
            bw_node_at(reader->root, bw_key_of_part(reader, part, "resistance_factor"));
        all[count++] = (bw_default){bw_key_of_part(reader, part, "load_factor"),
                                    on_resistance ? "1" : bw_default_load_factor(arena, its)};
    }
    if (formula == &bw_single_layer)
        add_unit_defaults(reader, v);
    return formula;
}

/* ---- From other keys ---- */

static void assume_steep_bed(bw_reader *reader, bw_site *site, const char *what) {
    if (site->depth_limit == BW_GODA_LIMIT ||
        !bw_add_default_number(reader, "site.bed_slope", STEEP_BED))
        return;
    site->bed_slope = STEEP_BED;
    BW_CAUTION(reader, "site.bed_slope",
               "is not given, so %s takes a steep foreshore of 1:20. A flatter one needs less.",
               what);
}

static void complete_armour(bw_reader *reader, const bw_formula *formula, bw_case_values *v) {
    const double usual_strength = 3; /* MPa: the middle of what breakage was tested for */
    bw_part *armour = &v->armour;
    const bw_armour_unit *unit = formula == &bw_single_layer ? bw_named_unit(armour) : NULL;
    if (v->roundhead == 1 && formula && !formula->roundhead) {
        default_to(reader, "armour.head_factor",
                   unit ? unit->kd / known(unit->head_kd) : known(formula->head_factor), v);
        bw_require(reader, bw_case_keys, "armour.head_factor",
                   "is not known for a head of this armour");
    }
    armour->head_factor = isnan(armour->head_factor) ? 1 : armour->head_factor;
    armour->unit = unit ? armour->unit : -1;
    if (isnan(v->reach.section.thickness))
        v->reach.section.thickness = v->reach.section.layers;
    if (formula && formula->breakage)
        default_to(reader, "armour.tensile_strength", usual_strength, v);
    if (formula && formula->roughness)
        default_to(reader, "overtopping.roughness",
                   formula->roughness(armour->parameter[0].typical), v);
    if (formula && formula->has_foreshore)
        assume_steep_bed(reader, &v->reach.site, formula->name);
    if (bw_has_overtopping(&v->reach) && bw_is_given(reader, "costs.options"))
        default_to(reader, "overtopping.crest_width", 0, v);
}

static void complete_caisson(bw_reader *reader, bw_case_values *v) {
    const double usual_berm = 0.4; /* of the depth, as Brebner and Donnelly tested it; recalled */
    bw_caisson *caisson = &v->armour.caisson;
    default_to(reader, "caisson.berm_depth", caisson->base_depth, v);
    if (caisson->berm_depth < v->reach.site.depth)
        default_to(reader, "caisson.berm_width", usual_berm * v->reach.site.depth, v);
    assume_steep_bed(reader, &v->reach.site, "the caisson");
    caisson->overburden = fmax(caisson->overburden, 0);
    caisson->of_mound = bw_bearing_factors_of(caisson->mound, 1);
    caisson->of_sand = bw_bearing_factors_of(caisson->sand, 1);
    v->reach.berm_depth = caisson->berm_depth;
    v->part[BW_TOE_PART].height = v->reach.site.depth - caisson->berm_depth;
}

/* Where the slope is searched, its steepest has the lowest levels, and those are checked. They are
 * then no part of the record of the run, whose designs each give their own. */
static void complete_levels(bw_reader *reader, const bw_formula *formula, bool searching,
                            bw_case_values *v) {
    static const char *const limits[] = {"damage.limits.sls", "damage.limits.rls",
                                         "damage.limits.uls"};
    bw_part *main = &v->armour;
    const bw_list slopes = v->c.design.front_slope;
    const bool moves = searching && slopes.count && formula->usual_limit;
    memcpy(main->stated.limit, main->damage.limit, sizeof main->stated.limit);
    bw_settle_damage(main, moves ? slopes.values[0] : v->reach.section.slope[BW_FRONT],
                     v->c.model.maintenance.policy == BW_STATE_BASED);
    for (int state = 0; !v->reach.vertical && state < BW_STATES; state++)
        if (!formula->usual_limit)
            bw_require(reader, bw_case_keys, limits[state], NULL);
        else if (!moves)
            bw_add_default_number(reader, limits[state], main->damage.limit[state]);
    if (!v->reach.vertical && isnan(main->size_ratio))
        bw_add_default_number(reader, "armour.design_damage", main->design_damage);
    if (moves && isnan(main->stated.limit[BW_SLS]))
        return;
    bw_add_default_number(reader, "risk.damage", main->damage.watched);
    bw_add_default_number(reader, "maintenance.action", main->damage.action);
}

static void complete_damage(bw_reader *reader, bw_part *part, bw_case_values *v) {
    const int main = v->armour.damage.accumulation;
    bw_damage *own = &part->damage;
    if (part->kind == BW_WALL_PART)
        own->onset = own->limit[BW_SLS] * (1 - 1e-5); /* it has moved or it has not */
    else
        default_to(reader, bw_key_of_part(reader, part, "onset"), own->limit[BW_SLS] / 50, v);
    if (part->kind == BW_REAR_PART && own->accumulation < 0) {
        const bool follows =
            main < BW_MEASURED_ACCUMULATION && bw_is_given(reader, "damage.accumulation");
        own->accumulation = follows ? main : BW_EQUIVALENT_WAVES;
    }
}

void bw_add_dependent_defaults(bw_reader *reader, const bw_formula *formula, bool searching,
                               bw_case_values *v) {
    if (v->reach.vertical)
        complete_caisson(reader, v);
    else
        complete_armour(reader, formula, v);
    if (formula)
        complete_levels(reader, formula, searching, v);
    for (int slot = 0; slot < BW_CAISSON_PART; slot++) {
        bw_part *part = &v->part[slot];
        for (int kind = 0; kind < BW_PART_KINDS; kind++)
            part->weakens[kind] = fmax(part->weakens[kind], 0);
        if (!v->has[slot])
            continue;
        default_to(reader, bw_key_of_part(reader, part, "relative_density"),
                   part->density / BW_WATER_DENSITY - 1, v);
        if (part->kind != BW_ARMOUR_PART)
            part->porosity = bw_has_width(part) ? 0 : v->reach.section.porosity;
        if (slot != BW_ARMOUR_PART)
            complete_damage(reader, part, v);
    }
}

/* ---- From the design waves ---- */

void bw_add_site_defaults(bw_reader *reader, bool searching, bw_case *c) {
    bw_breakwater *b = &c->model.breakwater;
    bw_reach *reach = b->reaches;
    const bw_armour_unit *unit = bw_named_unit(b->parts);
    if (unit && unit->breaking_kd[0] < unit->kd &&
        bw_is_breaking(&reach->site, bw_design_sea(reach->toe, bw_licensors_period(reach))))
        assume_steep_bed(reader, &reach->site, "the licensor's size");
    bw_settle_reach(b, reach, c->model.maintenance.policy == BW_STATE_BASED);
    const bw_part *wall = bw_part_in(b, reach, BW_WALL_PART);
    if (wall && !(searching && c->design.crest_level.count))
        bw_add_default_number(reader, "crown_wall.height", wall->height);
}
