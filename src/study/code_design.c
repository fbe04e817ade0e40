/* A case is restated as a design by partial factors, at its typical inputs and its design wave. */
#include "study/code_design.h"

#include <string.h>

#include "design/calculation.h"
#include "study/case_checks.h"
#include "study/case_keys.h"

static bw_basis basis_of(const bw_case *c) {
    const bw_code_request *code = &c->design.code;
    bw_basis basis = {
        .method = code->method,
        .failure_probability = code->failure_probability,
        .wave_cov = code->wave_cov,
        .return_period = NAN,
        .wave_height = NAN,
        .service_life = c->economy.service_life,
        .site = bw_lead_reach(c)->site,
        .toe = bw_lead_reach(c)->toe,
    };
    if (!isnan(code->sample_size))
        basis.site.waves.sample_size = code->sample_size;
    return basis;
}

/* The steepness and the water level are those of the service life's design wave. */
static bw_mode_inputs inputs_of(const bw_case *c) {
    const bw_reach *reach = bw_lead_reach(c);
    const bw_part *armour = bw_armour_of(c);
    const bw_sea sea = bw_life_sea(reach->toe, 1);
    bw_mode_inputs input = bw_no_mode_inputs();
    input.damage =
        isnan(c->design.code.damage) ? armour->damage.limit[BW_ULS] : c->design.code.damage;
    input.slope = reach->section.slope[BW_FRONT];
    input.steepness = sea.steepness;
    input.peak_steepness = sea.peak_steepness;
    input.waves = reach->site.waves_per_storm.typical;
    input.density = armour->density;
    input.relative_density = armour->relative_density.typical;
    input.depth = sea.depth;
    input.bed_slope = reach->site.bed_slope;
    input.tensile_strength = bw_breaks(armour) ? armour->tensile_strength : INFINITY;
    input.freeboard = armour->low_crest ? reach->section.crest_level - sea.level : NAN;
    for (size_t i = 0; i < BW_FORMULA_PARAMETERS; i++)
        input.own[i] = armour->parameter[i].typical;
    return input;
}

/* The calculation's trace says what went wrong; `choice` is then unset. */
static bwopt_status calculate(const bw_case *c, bw_arena *arena, bw_calculation *calculation,
                              bw_choice *choice) {
    *calculation = (bw_calculation){.mode = bw_armour_mode(bw_formula_of(bw_armour_of(c)), arena),
                                    .basis = basis_of(c)};
    calculation->input = inputs_of(c);
    BW_TRY(bw_calculate(calculation, arena));
    *choice = bw_choose(c, BWOPT_MASS,
                        bw_armour_of(c)->head_factor *
                            bw_unit_mass(&calculation->input, calculation->required));
    choice->name = bw_code_of(calculation)->name;
    return BWOPT_OK;
}

bool bw_size_by_code(const bw_case *c, bw_arena *arena, bw_choice *choice) {
    bw_calculation calculation;
    return calculate(c, arena, &calculation, choice) == BWOPT_OK;
}

#define CODE "design.code"
#define NEEDED "is needed for the code's design"

void bw_check_code_keys(const bw_reader *reader, const bw_formula *formula, const bw_case *c) {
    const bw_node *group = bw_node_at(reader->root, CODE);
    const bw_key *damage = formula ? formula->damage_key : NULL;
    if (!group || !group->count)
        return;
    bw_require(reader, bw_case_keys, CODE ".method", NEEDED);
    bw_require(reader, bw_case_keys, CODE ".failure_probability", NEEDED);
    if (bw_has_code(c) && bw_code_at((size_t)c->design.code.method)->calibrated)
        bw_require(reader, bw_case_keys, CODE ".wave_cov", NEEDED);
    if (damage && c->design.code.damage > damage->range.max)
        BW_REFUSE(reader, CODE ".damage", "is %g, but must be at most %g: it is %s",
                  c->design.code.damage, damage->range.max, damage->help);
    if (formula && formula->measured)
        BW_REFUSE(reader, CODE,
                  "needs a stability formula; the codes have no factors for measured curves");
    if (bw_is_given(reader, "costs.options"))
        BW_REFUSE(reader, CODE,
                  "cannot be priced with costs.options, whose sizes are fixed; size it with `bwopt "
                  "design`, and add it as an option");
}

/* A calculation names its inputs as a design file does. */
static const char *path_in_case(bw_arena *arena, const char *key) {
    static const char *const elsewhere[][2] = {
        {"service_life", "economy.service_life"},
        {"waves.sample_size", CODE ".sample_size"},
        {"parameters.slope", "section.front_slope"},
        {"parameters.freeboard", "section.crest_level"},
        {"parameters.depth", "site.depth"},
        {"parameters.relative_density", "armour.relative_density"},
    };
    for (size_t i = 0; i < BW_COUNT(elsewhere); i++)
        if (strcmp(key, elsewhere[i][0]) == 0)
            return elsewhere[i][1];
    return bw_format(arena, CODE ".%s", key);
}

static void report(const bw_reader *reader, const bw_remark *remark) {
    const bw_context *context = reader->context;
    bw_messages *list = remark->status == BWOPT_OK ? context->warnings : context->errors;
    if (!remark->key && strstr(remark->text, "tested range"))
        return; /* the life cycle says the same of the same sea */
    if (!remark->key) {
        bw_say(list, bw_place_of(reader, CODE), CODE ": %s", remark->text);
    } else if (!*remark->key) {
        bw_say(list, BW_NOWHERE, "%s", remark->text);
    } else {
        const char *path = path_in_case(context->arena, remark->key);
        bw_say(list, bw_place_of(reader, path), "%s %s", path, remark->text);
    }
}

void bw_check_code_design(const bw_reader *reader, const bw_case *c) {
    const bw_context *context = reader->context;
    bw_calculation calculation;
    bw_choice choice;
    if (calculate(c, context->arena, &calculation, &choice) == BWOPT_OK)
        bw_check_choice(context->errors, bw_place_of(reader, CODE), CODE, c, &choice);
    for (size_t i = 0; i < calculation.trace.remark_count; i++)
        report(reader, &calculation.trace.remarks[i]);
}
