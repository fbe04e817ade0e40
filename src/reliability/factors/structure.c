#include "reliability/factors/structure.h"

#include "base/text.h"

/* Units compare by their mass, so that a denser one is not taken for a lesser. */
static double need_of(const bw_calculation *c) {
    return c->mode.unknown->has_mass ? bw_unit_mass(&c->given, c->required) : c->required;
}

static const bw_element *neediest(const bw_structure *structure, const bw_element *of_part) {
    const bw_element *most = NULL;
    for (size_t i = 0; i < structure->count; i++) {
        const bw_element *other = &structure->elements[i];
        if (bw_same_name(other->part, of_part->part) &&
            other->calculation.mode.unknown == of_part->calculation.mode.unknown &&
            (!most || need_of(&other->calculation) > need_of(&most->calculation)))
            most = other;
    }
    return most ? most : of_part;
}

static double adopted_for(const bw_element *element, const bw_element *governing) {
    const bw_calculation *c = &element->calculation;
    const double need = need_of(&governing->calculation);
    if (bw_is_checked(element))
        return c->given.checked;
    if (element == governing || isinf(need))
        return c->required;
    return c->mode.unknown->has_mass ? cbrt(need / c->given.density) : need;
}

static bwopt_status assess(const bw_structure *structure, bw_element *element,
                           const bw_control *control) {
    bw_calculation *c = &element->calculation;
    const bw_element *governing = neediest(structure, element);
    element->governs = element == governing;
    element->adopted = adopted_for(element, governing);
    element->probability = bw_code_of(c)->probability(c, element->adopted);
    BW_TRY(bw_verify(c, element->adopted, control, &element->verification));
    const bw_estimate reached = element->verification.probability;
    if (!bw_code_of(c)->calibrated && element->verification.method)
        element->probability = (bw_interval){reached.is_bound ? 0 : reached.value, reached.value};
    if (!bw_passes(element))
        BW_WARN_OF(&c->working, NULL, "the %s that is checked is too small.",
                   c->mode.unknown->meaning);
    return BWOPT_OK;
}

/* A series system lies between full correlation and none: Burcharth (1992), equations 70 and 71. */
static void add_in_series(bw_interval *system, bw_interval mode) {
    system->lower = isnan(mode.lower) || mode.lower > system->lower ? mode.lower : system->lower;
    system->upper += (1 - system->upper) * mode.upper;
}

static double shortfall(const bw_element *element) {
    return bw_is_checked(element) ? element->calculation.required / element->adopted : -1;
}

bwopt_status bw_assess_structure(bw_structure *structure, const bw_control *control) {
    structure->governing = neediest(structure, structure->elements);
    structure->bounds = structure->target_bounds = (bw_interval){0, 0};
    for (size_t i = 0; i < structure->count; i++) {
        bw_element *element = &structure->elements[i];
        const double target = element->calculation.target;
        BW_TRY(assess(structure, element, control));
        add_in_series(&structure->bounds, element->probability);
        add_in_series(&structure->target_bounds, (bw_interval){target, target});
    }
    for (size_t i = 0; i < structure->count; i++)
        if (shortfall(&structure->elements[i]) > shortfall(structure->governing))
            structure->governing = &structure->elements[i];
    return BWOPT_OK;
}
