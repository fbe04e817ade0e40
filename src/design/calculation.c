/* One mode by one code: choose the characteristic wave, take the code's factors, and solve the
 * design equation G = 0. The code with no factors is here too; the others have their own files. */
#include "design/calculation.h"

#include "base/common.h"

static const bw_code *const codes[] = {&bw_pianc_formula, &bw_cem_factors, &bw_deterministic};

const bw_code *bw_code_at(size_t index) {
    return index < BW_COUNT(codes) ? codes[index] : NULL;
}

const char *bw_code_name(size_t index) {
    return bw_code_at(index) ? bw_code_at(index)->name : NULL;
}

bw_equation bw_equation_of(const bw_calculation *calculation, bw_factors factor) {
    return (bw_equation){&calculation->mode,
                         &calculation->input,
                         calculation->height,
                         factor,
                         calculation->basis.water == BW_SHALLOW_WATER,
                         NULL};
}

const char *bw_branch_in(const bw_calculation *calculation) {
    const bw_equation eq = bw_equation_of(calculation, BW_NO_FACTORS);
    return bw_branch_name(&calculation->mode, bw_branch_of(&eq).index);
}

double bw_wave_of(const bw_basis *basis, double years) {
    return basis->toe ? bw_design_wave(basis->toe, years)
                      : bw_return_value(&basis->site.waves, years);
}

double bw_service_life_period(bw_calculation *calculation) {
    const int life = calculation->basis.service_life;
    if (life < 20 || life > 100)
        BW_WARN_OF(&calculation->trace, "service_life",
                   "is %d years, and the factors were calibrated for 20 to 100.", life);
    return life;
}

static void choose_wave(bw_calculation *c) {
    const bw_basis *basis = &c->basis;
    const bool calibrated = bw_code_of(c)->calibrated;
    if (!calibrated && !isnan(basis->wave_height)) {
        c->height = bw_show(&c->trace, "Hs", "as given", basis->wave_height, "m");
        return;
    }
    c->return_period = bw_code_of(c)->return_period(c);
    c->height = bw_wave_of(basis, c->return_period);
    if (!(c->height > 0 && isfinite(c->height)))
        BW_REJECT(&c->trace,
                  calibrated || isnan(basis->return_period) ? "service_life" : "return_period",
                  "asks for the wave of %.3g years, but must ask for one above zero and no "
                  "more often than the storms come, which is every %.3g years",
                  c->return_period, 1 / basis->site.waves.rate);
    bw_show(&c->trace, "Hs",
            c->return_period > BW_LONGEST_PERIOD
                ? "from the climate's tail, far past any record"
                : bw_format(c->trace.arena, "the wave of %.*g years",
                            c->return_period < 9999 ? 4 : 5, c->return_period),
            c->height, "m");
}

static void check_coverage(bw_calculation *c) {
    bw_arena *arena = c->trace.arena;
    if (bw_code_of(c)->source(bw_branch_in(c), arena))
        return;
    bw_text others = {0};
    for (size_t i = 0; bw_code_at(i); i++)
        if (bw_code_at(i)->source(bw_branch_in(c), arena))
            bw_text_add(&others, "%s%s", others.length ? " or " : "", bw_code_name(i));
    BW_REJECT(&c->trace, "method", "%s has no factors for %s; use %s", bw_code_of(c)->name,
              c->mode.name, bw_text_keep(&others, arena));
}

bwopt_status bw_calculate(bw_calculation *c, bw_arena *arena) {
    bw_trace *trace = &c->trace;
    *trace = (bw_trace){.arena = arena};
    c->return_period = c->target = NAN;
    choose_wave(c);
    bw_equation eq = bw_equation_of(c, BW_NO_FACTORS);
    eq.trace = trace;
    if (c->mode.slopes[0] > 0)
        bw_validate_slope(&eq, c->mode.slopes[0], c->mode.slopes[1]);
    if (c->mode.validate)
        c->mode.validate(&eq);
    check_coverage(c);
    BW_TRY(trace->status);
    bw_code_of(c)->choose_factors(c);
    BW_TRY(trace->status);
    c->factor_steps = trace->step_count;
    eq.factor = c->factor;
    c->required = bw_solve(eq);
    /* A design that is checked has its margin even where no value would do. */
    const bw_unknown *unknown = c->mode.unknown;
    const bw_key *key = unknown->check.keys;
    const char *why = c->mode.unsolved ? c->mode.unsolved : "look over the inputs and their units";
    if (c->required == 0 && !unknown->may_be_zero)
        BW_REJECT(&c->trace, NULL, "the %s comes out at zero or less: %s", unknown->meaning, why);
    else if (isinf(c->required))
        bw_remark_on(&c->trace, isnan(c->input.checked) ? BWOPT_NO_ANSWER : BWOPT_OK, NULL,
                     "no %s up to %g %s is enough: %s", unknown->meaning, key->range.max, key->unit,
                     why);
    else if (bw_armour_breaks(&eq) && bw_unit_mass(&c->input, c->required) > BW_HEAVIEST_BREAKABLE)
        bw_remark_on(&c->trace, isnan(c->input.checked) ? BWOPT_NO_ANSWER : BWOPT_OK, NULL,
                     "no unit up to %g t, the heaviest for which breakage is known, is enough: "
                     "choose a stockier unit or a stronger concrete",
                     BW_HEAVIEST_BREAKABLE);
    BW_TRY(trace->status);
    c->balance = c->mode.balance(&eq, isnan(c->input.checked) ? c->required : c->input.checked);
    if (c->mode.doubt)
        BW_WARN_OF(trace, "", "%s", c->mode.doubt);
    return BWOPT_OK;
}

/* Design with no partial factors: Schiereck, sections 10.2.2 and 10.2.6. */

static const char *source(const char *branch, bw_arena *arena) {
    (void)branch, (void)arena;
    return "no partial factors";
}

/* Schiereck's equation 10.12: the wave is met in the life with the stated probability. */
static double return_period(bw_calculation *c) {
    const bw_basis *basis = &c->basis;
    if (!isnan(basis->return_period))
        return basis->return_period;
    return bw_show(&c->trace, "R", "return period met with Pf in T years, -T/ln(1 - Pf)",
                   -basis->service_life / log1p(-basis->failure_probability), "years");
}

static void choose_factors(bw_calculation *c) {
    if (c->return_period > BW_LONGEST_PERIOD)
        BW_WARN_OF(&c->trace,
                   isnan(c->basis.return_period) ? "failure_probability" : "return_period",
                   "asks for a wave rarer than once in %.0f years. No record supports that: its "
                   "height comes from the assumed tail alone.",
                   BW_LONGEST_PERIOD);
    c->factor = BW_NO_FACTORS;
    c->factor_count = 0;
    c->factor_source = source(NULL, NULL);
    c->target = c->basis.failure_probability;
}

static bw_interval probability(const bw_calculation *c, double unknown) {
    (void)c, (void)unknown;
    return (bw_interval){0, 1};
}

const bw_code bw_deterministic = {
    .name = "deterministic",
    .title = "mean values, with no partial factors",
    .source = source,
    .return_period = return_period,
    .choose_factors = choose_factors,
    .probability = probability,
};
