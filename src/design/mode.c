/* What the failure modes share: the trace, the balance of a unit's stability and the warnings on
 * inputs. Then the mode that any armour formula makes, the registry, and the search for G = 0. */
#include "design/mode.h"

#include <string.h>

#include "base/common.h"
#include "numerics/gsl_wrappers.h"
#include "structure/plausible.h"

double bw_show(bw_trace *trace, const char *symbol, const char *meaning, double value,
               const char *unit) {
    bw_step *steps =
        trace ? bw_grow(trace->arena, trace->steps, trace->step_count, sizeof *steps) : NULL;
    if (steps) {
        steps[trace->step_count++] = (bw_step){symbol, meaning, value, unit};
        trace->steps = steps;
    }
    return value;
}

void bw_remark_on(bw_trace *trace, bwopt_status status, const char *key, const char *format, ...) {
    if (!trace)
        return;
    if (status > trace->status)
        trace->status = status;
    bw_remark *remarks =
        bw_grow(trace->arena, trace->remarks, trace->remark_count, sizeof *remarks);
    if (!remarks)
        return;
    bw_text text = {0};
    va_list arguments;
    va_start(arguments, format);
    bw_text_vadd(&text, format, arguments);
    va_end(arguments);
    remarks[trace->remark_count++] = (bw_remark){status, key, bw_text_keep(&text, trace->arena)};
    trace->remarks = remarks;
}

static const bw_key unit_checks[] = {
    BW_PARAM_AS(BW_NUMBER, "check.size", checked, "m", BW_FROM(0.001, 20), NULL, BW_OPTIONAL,
                "a nominal diameter to check"),
    BW_PARAM_AS(BW_NUMBER, "check.mass", checked_mass, "t", BW_FROM(1e-6, 1000), NULL, BW_OPTIONAL,
                "a unit mass to check, in the size's place"),
};

const bw_unknown bw_unit_size = {"size", "Dn", "nominal diameter", BW_KEYS(unit_checks),
                                 .has_mass = true};

bw_balance bw_stability_balance(const bw_equation *eq, double stability, double size) {
    bw_show(eq->trace, "Ns", "stability number", stability, "");
    return (bw_balance){stability * eq->input->relative_density * size / eq->factor.resistance,
                        bw_factored_height(eq)};
}

void bw_validate_densities(const bw_equation *eq) {
    const bw_mode_inputs *input = eq->input;
    const double in_sea_water = input->density / BW_WATER_DENSITY - 1;
    if (bw_lacks_less_one(input->relative_density, in_sea_water))
        BW_REJECT(eq->trace, "parameters.relative_density", BW_NO_REAL_CASE,
                  input->relative_density, BW_DENSITY_MEANING);
    else if (fabs(input->relative_density / in_sea_water - 1) > 0.08)
        BW_WARN_OF(eq->trace, "parameters.relative_density",
                   "is %.3g, but a density of %g t/m³ gives %.3g in sea water.",
                   input->relative_density, input->density, in_sea_water);
}

void bw_validate_slope(const bw_equation *eq, double steepest, double flattest) {
    const double slope = eq->input->slope;
    if (!(slope < steepest || slope > flattest))
        return;
    if (steepest == flattest)
        BW_WARN_OF(eq->trace, "parameters.slope",
                   "is %g, but the codes give %s for cot α = %g alone.", slope, eq->mode->name,
                   steepest);
    else
        BW_WARN_OF(eq->trace, "parameters.slope",
                   "is %g, but the codes give %s for cot α from %g to %g.", slope, eq->mode->name,
                   steepest, flattest);
}

void bw_validate_depth(const bw_equation *eq) {
    const double breaking = 0.78; /* H/h of a solitary wave, which Hs stays below */
    if (eq->height > breaking * eq->input->depth)
        BW_WARN_OF(eq->trace, "parameters.depth",
                   "is %g m, too shallow to carry an Hs of %.3g m. The waves must be those at the "
                   "structure, after breaking.",
                   eq->input->depth, eq->height);
}

bw_conditions bw_armour_conditions(const bw_equation *eq) {
    const bw_mode_inputs *input = eq->input;
    const double code_slope = eq->mode->formula->code_slope;
    return (bw_conditions){
        .steepness = input->steepness,
        .peak_steepness = input->peak_steepness,
        .waves = input->waves,
        .slope = code_slope > 0 ? code_slope : input->slope,
        .relative_depth = input->depth / eq->height,
        .bed_slope = input->bed_slope,
        .parameter = {input->own[0], input->own[1], input->own[2]},
    };
}

static bool has_freeboard(const bw_equation *eq) {
    return eq->mode->formula->has_low_crest_factor && !isnan(eq->input->freeboard);
}

/* The factor takes the characteristic height, with no gamma H. */
static double crest_factor(const bw_equation *eq) {
    const bw_mode_inputs *input = eq->input;
    return has_freeboard(eq)
               ? bw_low_crest_factor(input->freeboard, eq->height, input->peak_steepness)
               : 1;
}

static bw_branch branch(const bw_equation *eq) {
    const bw_formula *formula = eq->mode->formula;
    const bw_conditions conditions = bw_armour_conditions(eq);
    return (bw_branch){formula->regime ? formula->regime(&conditions) : 0, crest_factor(eq) < 1};
}

const bw_formula *bw_armour_regime(const bw_equation *eq) {
    const bw_formula *formula = eq->mode->formula;
    return formula->regime ? formula->regimes[branch(eq).index] : formula;
}

bool bw_armour_breaks(const bw_equation *eq) {
    return eq->mode->formula && eq->mode->formula->breakage &&
           isfinite(eq->input->tensile_strength);
}

/* What the broken units take of the damage that is accepted. */
static double broken_damage(const bw_equation *eq, double size) {
    const bw_formula *formula = eq->mode->formula;
    const bw_breakage b = bw_breakage_of(formula, eq->input->own[0]);
    const double share =
        bw_show(eq->trace, "B", "share that breaks, C0 M^C1 fT^C2 (γH Hs)^C3",
                bw_broken_share(b, bw_unit_mass(eq->input, size), eq->input->tensile_strength) *
                    pow(bw_factored_height(eq), b.c3),
                "");
    return bw_show(
        eq->trace, "Db",
        formula->damage_key
            ? "the damage that this adds"
            : "the Nod that this adds, in two layers from 1.25 Hs above the water to 1.5 Hs below",
        share * bw_all_usual_units(formula, eq->height, size), "");
}

/* The low-crest factor reduces the size that is needed, so it divides the resistance. CEM (2006)
 * equations VI-6-44 and 45 print it as a multiplier. */
static bw_balance armour_balance(const bw_equation *eq, double size) {
    const bw_formula *formula = eq->mode->formula;
    const bw_conditions c = bw_armour_conditions(eq);
    if (formula->steepness == BW_PEAK_STEEPNESS && formula->has_slope)
        bw_show(eq->trace, "ξp", "surf similarity, tan α/√sp",
                bw_surf_similarity(c.slope, c.peak_steepness), "");
    if (formula->regime)
        bw_show(eq->trace, "ξm", "surf similarity, tan α/√sm",
                bw_surf_similarity(c.slope, c.steepness), "");
    const double crest = crest_factor(eq);
    if (has_freeboard(eq))
        bw_show(eq->trace, "f", "low-crest factor, 1/max(1.25 - 4.8 (Rc/Hs) √(sp/2π), 1)", crest,
                "");
    const double broken = bw_armour_breaks(eq) ? broken_damage(eq, size) : 0;
    const double stability = broken < eq->input->damage
                                 ? bw_stability_number(formula, &c, eq->input->damage - broken)
                                 : 0;
    return bw_stability_balance(eq, stability, size / crest);
}

static void validate(const bw_equation *eq) {
    const bw_formula *formula = eq->mode->formula;
    const bw_conditions conditions = bw_armour_conditions(eq);
    bw_validate_densities(eq);
    bw_validate_depth(eq);
    if (eq->input->waves < BW_FEWEST_WAVES)
        BW_REJECT(eq->trace, "parameters.waves_per_storm", BW_NO_REAL_CASE, eq->input->waves,
                  BW_WAVES_MEANING);
    if (strcmp(formula->damage, "Nod") == 0 && eq->input->damage >= BW_MOST_NOD)
        BW_REJECT(eq->trace, "parameters.damage", BW_NO_REAL_CASE, eq->input->damage,
                  BW_NOD_MEANING);
    if (bw_armour_breaks(eq))
        BW_WARN_OF(eq->trace, "", BW_BREAKAGE_DOUBT);
    if (formula->code_slope > 0)
        bw_validate_slope(eq, formula->code_slope, formula->code_slope);
    if (has_freeboard(eq)) {
        const bw_mode_inputs *input = eq->input;
        if (input->freeboard <= 0)
            BW_REJECT(eq->trace, "parameters.freeboard",
                      "is %g m, but must be above 0: the low-crest factor does not hold for a "
                      "submerged crest",
                      input->freeboard);
        if (isnan(input->peak_steepness))
            BW_REJECT(eq->trace, "parameters.peak_steepness",
                      "is missing and is needed for the low-crest factor: the steepness of Hs "
                      "at the structure with the peak period");
        else if (crest_factor(eq) == 1)
            BW_WARN_OF(eq->trace, "parameters.freeboard",
                       "is %.3g m, too high for a low crest, so the rock is sized as main armour.",
                       input->freeboard);
    }
    for (const bw_tested_range *range = formula->tested; range && range->quantity; range++) {
        const char *outside = bw_outside_range(eq->trace->arena, range, &conditions);
        if (outside)
            BW_WARN_OF(eq->trace, NULL, "the formula is used outside its tested range: %s.",
                       outside);
    }
}

/* A formula's own key, as a plain number under `parameters`. */
static bw_key own_key(const bw_key *of_case, bw_arena *arena) {
    const char *dot = strrchr(of_case->path, '.');
    bw_key key = *of_case;
    key.path = bw_format(arena, "parameters.%s", dot ? dot + 1 : key.path);
    key.type = BW_NUMBER;
    key.offset = offsetof(bw_mode_inputs, own) + key.offset / sizeof(bw_variable) * sizeof(double);
    return key;
}

static bw_keys keys_of(const bw_formula *formula, bw_arena *arena) {
    const bool one_slope = formula->code_slope > 0;
    const bool peak = formula->steepness == BW_PEAK_STEEPNESS;
    const struct {
        bool needed, optional;
        bw_key key;
    } shared[] = {
        {formula->has_slope && !one_slope, one_slope, BW_SLOPE_KEY},
        {formula->steepness == BW_MEAN_STEEPNESS, false, BW_STEEPNESS_KEY},
        {formula->growth > 0, false,
         BW_PARAM("waves_per_storm", waves, "", BW_FROM(1, 1e5), "the number of waves N")},
        {true, false, BW_DENSITY_KEY},
        {true, false, BW_RELATIVE_DENSITY_KEY},
        {false, formula->has_low_crest_factor,
         BW_PARAM("freeboard", freeboard, "m", BW_FROM(-100, 100),
                  "the height Rc of a low crest above still water")},
        {peak, formula->has_low_crest_factor, BW_PEAK_STEEPNESS_KEY},
        {formula->has_foreshore, true, BW_DEPTH_KEY},
        {false, formula->breakage != NULL,
         BW_PARAM_AS(BW_NUMBER, "parameters.tensile_strength", tensile_strength, "MPa",
                     BW_FROM(0.1, 1e6), "3", BW_OR_NONE,
                     "the concrete's tensile strength fT; none for units that cannot break")},
        {formula->has_foreshore, false,
         BW_PARAM_AS(BW_FRACTION, "parameters.bed_slope", bed_slope, "", BW_FROM(0, 0.2), NULL, 0,
                     "the sea bed's rise over its run")},
    };
    bw_key *keys = BW_NEW(arena, bw_key, 1 + formula->parameters.count + BW_COUNT(shared));
    size_t count = 0;
    if (!keys)
        return (bw_keys){0};
    bw_key key = BW_PARAM("damage", damage, "", BW_ABOVE(0, 100),
                          bw_format(arena, "the damage %s that is accepted", formula->damage));
    if (formula->damage_key)
        key = *formula->damage_key;
    key.unit = "";
    key.offset = offsetof(bw_mode_inputs, damage);
    keys[count++] = key;
    for (size_t i = 0; i < formula->parameters.count; i++)
        keys[count++] = own_key(&formula->parameters.keys[i], arena);
    for (size_t i = 0; i < BW_COUNT(shared); i++)
        if (shared[i].needed || shared[i].optional) {
            keys[count] = shared[i].key;
            keys[count++].flags |= shared[i].needed ? 0 : BW_OPTIONAL;
        }
    return (bw_keys){keys, count, 0};
}

bw_mode bw_armour_mode(const bw_formula *formula, bw_arena *arena) {
    const char *part =
        bw_format(arena, "%s of %s", formula->roundhead ? "roundhead" : "armour", formula->units);
    const bool crest = formula->has_low_crest_factor;
    return (bw_mode){
        .name = formula->name,
        .title = bw_format(arena, "stability of the %s", part),
        .source = formula->source,
        .part = part,
        .equation =
            bw_format(arena, "G = Ns Δ Dn/%s - γH Hs%s\nNs = %s%s", crest ? "(f γZ)" : "γZ",
                      crest ? ", with f = 1 unless the crest is low" : "",
                      formula->equation ? formula->equation : "as in the source",
                      formula->breakage
                          ? "\nwith the damage that is accepted, less that of the units which break"
                          : ""),
        .balance_unit = "m",
        .doubt = formula->doubt,
        .unknown = &bw_unit_size,
        .keys = keys_of(formula, arena),
        .balance = armour_balance,
        .validate = validate,
        .branches = {formula->regime ? formula->regimes[0]->name : NULL,
                     formula->regime ? formula->regimes[1]->name : NULL},
        .branch = branch,
        .formula = formula,
    };
}

#define LEAST_UNKNOWN 1e-9 /* m */

static const bw_mode *const modes[] = {
    &bw_vdm_toe,
    &bw_burcharth_toe,
    &bw_dolos_breakage,
    &bw_dolos_roundhead_breakage,
    &bw_tetrapod_breakage,
    &bw_rock_runup,
    &bw_hollowed_cube_runup,
    &bw_dolos_runup,
    &bw_stream_scour,
    &bw_breaker_scour,
    &bw_caisson_on_sand,
    &bw_caisson_on_clay,
    &bw_caisson_sliding,
    &bw_caisson_overturning,
    &bw_caisson_scour,
    &bw_caisson_toe,
};

/* The armour formula at `*index`; past the last, NULL, with `*index` counting on from there.
 * Measured curves are no equation. */
static const bw_formula *armour_at(size_t *index) {
    for (size_t f = 0; bw_formula_at(f); f++) {
        if (bw_formula_at(f)->measured)
            continue;
        if (*index == 0)
            return bw_formula_at(f);
        --*index;
    }
    return NULL;
}

const char *bw_mode_name(size_t index) {
    const bw_formula *formula = armour_at(&index);
    if (formula)
        return formula->name;
    return index < BW_COUNT(modes) ? modes[index]->name : NULL;
}

bw_mode bw_mode_at(size_t index, bw_arena *arena) {
    const bw_formula *formula = armour_at(&index);
    return formula ? bw_armour_mode(formula, arena) : *modes[index];
}

const char *bw_branch_name(const bw_mode *mode, int index) {
    if (!mode->branches[0])
        return index == 0 ? mode->name : NULL;
    return index < (int)BW_COUNT(mode->branches) ? mode->branches[index] : NULL;
}

bw_branch bw_branch_of(const bw_equation *eq) {
    return eq->mode->branch ? eq->mode->branch(eq) : (bw_branch){0};
}

static double margin_at(double log_unknown, void *data) {
    const bw_equation *eq = data;
    const bw_balance balance = eq->mode->balance(eq, exp(log_unknown));
    return balance.resistance - balance.load;
}

double bw_solve(bw_equation eq) {
    const double least = log(LEAST_UNKNOWN);
    const double most = log(eq.mode->unknown->check.keys[0].range.max);
    double root = 0;
    eq.trace = NULL;
    if (margin_at(least, &eq) >= 0)
        return 0;
    return bw_find_root(margin_at, &eq, least, most, &root) ? exp(root) : INFINITY;
}
