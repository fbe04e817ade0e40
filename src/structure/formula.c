#include "structure/formula.h"

const char *const bw_part_keys[] = {"armour", "toe", "rear", "crown_wall", "caisson"};
const char *const bw_part_words[] = {"armour", "toe", "rear slope", "crown wall", "caisson"};

static const bw_formula *const armour[] = {
    &bw_rock,
    &bw_rock_plunging,
    &bw_rock_surging,
    &bw_cubes,
    &bw_tetrapods,
    &bw_dolosse,
    &bw_dolosse_superstructure,
    &bw_hollowed_cubes,
    &bw_hollowed_cubes_roundhead,
    &bw_hudson,
    &bw_measured,
    &bw_van_gent_rock,
    &bw_single_layer,
};

static const bw_formula *const others[] = {&bw_toe_by_depth,  &bw_van_gent_toe,  &bw_berm_toe,
                                           &bw_van_gent_rear, &bw_van_gent_wall, &bw_goda_caisson};

const bw_formula *bw_formula_at(size_t index) {
    return index < BW_COUNT(armour) ? armour[index] : NULL;
}

const bw_formula *bw_formula_for(bw_part_kind kind, size_t index) {
    for (size_t i = 0; kind != BW_ARMOUR_PART && i < BW_COUNT(others); i++)
        if (others[i]->kind == kind && index-- == 0)
            return others[i];
    return kind == BW_ARMOUR_PART ? bw_formula_at(index) : NULL;
}

bw_breakage bw_breakage_of(const bw_formula *formula, double parameter) {
    const bw_breakage *low = formula->breakage;
    while (low[1].c0 > 0 && low[1].parameter <= parameter)
        low++;
    if (low[1].c0 == 0 || parameter <= low->parameter)
        return *low;
    const bw_breakage *high = low + 1;
    const double part = (parameter - low->parameter) / (high->parameter - low->parameter);
    return (bw_breakage){
        low->c0 * pow(high->c0 / low->c0, part), low->c1 + part * (high->c1 - low->c1),
        low->c2 + part * (high->c2 - low->c2), low->c3 + part * (high->c3 - low->c3), parameter};
}

const bw_key bw_displaced_fraction = {
    .path = "parameters.damage",
    .type = BW_FRACTION,
    .range = BW_ABOVE(0, 0.5),
    .help = "the fraction D of the units that may be displaced",
};

const char *bw_outside_range(bw_arena *arena, const bw_tested_range *range,
                             const bw_conditions *conditions) {
    const double value = range->value(conditions);
    const bool low = value < range->min * (1 - 1e-9);
    if (!low && !(value > range->max * (1 + 1e-9)))
        return NULL;
    return bw_format(arena, "the %s is %.*g, %s %g%s%s", range->quantity, value < 100 ? 3 : 5,
                     value, low ? "below" : "above", low ? range->min : range->max,
                     range->advice ? ". " : "", range->advice ? range->advice : "");
}
