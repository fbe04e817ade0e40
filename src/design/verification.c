#include "design/verification.h"

#include "design/mode.h"

#define USUAL_SCATTER 0.2      /* the upper figure of CEM (2006), section VI-6-5a */
#define USUAL_WAVE_COV 0.1     /* the least that Burcharth (1992), table 7, gives a hindcast */
#define LIVES 32768            /* the most that are drawn */
#define STORMS_TO_SIMULATE 4e6 /* in all, where the storms must be simulated */
#define MOST_STORMS 2e4        /* in such a life */

static int index_of(const bw_formula *formula) {
    int index = 0;
    while (bw_formula_at((size_t)index) != formula)
        index++;
    return index;
}

static double or_else(double value, double fallback) {
    return isnan(value) ? fallback : value;
}

static bw_variable scattered(double mean, double cov) {
    return bw_positive_normal(mean, mean * cov);
}

/* The engine wants a steepness and a number of waves even for a formula that reads neither. */
static bw_site site_of(const bw_calculation *c, const bw_verification *v) {
    const bw_mode_inputs *input = &c->input;
    const double steepness = or_else(input->steepness, or_else(input->peak_steepness, 0.04));
    return (bw_site){
        /* With no depth limit, it says only where armour that breaks ends. */
        .depth = c->mode.formula->has_foreshore ? input->depth
                                                : BW_USUAL_ARMOUR_DEPTH * c->height + BW_DRY_DEPTH,
        .waves = c->basis.site.waves,
        .wave_factor = scattered(1, v->wave_cov),
        .steepness = scattered(steepness, v->scatter.steepness),
        .waves_per_storm = bw_fixed(or_else(input->waves, 1000)),
        .breaker_index = bw_fixed(INFINITY),
        .exposure = 1,
        .bed_slope = input->bed_slope,
        .peak_period_ratio = sqrt(steepness / or_else(input->peak_steepness, steepness)),
        .period_factor = NAN,
    };
}

/* As in the codes' calibration, no damage is carried from one storm to the next. */
static bw_model model_of(const bw_calculation *c, const bw_verification *v) {
    const bw_equation eq = bw_equation_of(c, BW_NO_FACTORS);
    const bw_mode_inputs *input = &c->input;
    const double damage = input->damage;
    bw_reach reach = {.site = site_of(c, v),
                      .section = {.slope = {c->mode.formula->code_slope},
                                  .crest_level = BW_USUAL_FREEBOARD * c->height,
                                  .thickness = BW_USUAL_LAYERS},
                      .overtopping.tolerable = NAN};
    reach.section.slope[BW_FRONT] = or_else(bw_armour_conditions(&eq).slope, 1.5);
    reach.section.crest_level = or_else(input->freeboard, reach.section.crest_level);
    reach.section.armour_depth[BW_FRONT] = INFINITY;
    const bw_part armour = {
        .formula = index_of(c->mode.formula),
        .head_factor = 1,
        .density = input->density,
        .porosity = BW_USUAL_POROSITY,
        .size_ratio = NAN,
        .tensile_strength = input->tensile_strength,
        .size_cov = v->scatter.size,
        .low_crest = c->mode.formula->has_low_crest_factor && !isnan(input->freeboard),
        .relative_density = scattered(input->relative_density, v->scatter.relative_density),
        .load_factor = bw_fixed(1),
        .resistance_factor = scattered(1, v->scatter.formula),
        .parameter = {bw_fixed(input->own[0]), bw_fixed(input->own[1]), bw_fixed(input->own[2])},
        .damage = {BW_NO_ACCUMULATION, {damage, damage, damage}, .watched = damage},
    };
    bw_model model = {.years = c->basis.service_life};
    bw_add_reach(&model.breakwater, &reach, c->trace.arena);
    bw_add_part(&model.breakwater, &armour, c->trace.arena);
    return model;
}

static double formula_scatter(bw_calculation *c) {
    const bw_equation eq = bw_equation_of(c, BW_NO_FACTORS);
    const double own = bw_armour_regime(&eq)->scatter;
    if (own > 0)
        return own;
    BW_WARN_OF(&c->trace, "scatter.formula",
               "is not given, and the sources have no figure for %s. The probability reached "
               "rests on %g, the CEM's figure for formulae in general; the size does not.",
               c->mode.name, USUAL_SCATTER);
    return USUAL_SCATTER;
}

static bwopt_status estimate(const bw_model *model, double size, size_t lives,
                             const bw_control *control, bw_verification *v) {
    bw_sample sample;
    bwopt_status status = bw_sample_init(&sample, model, control, BW_FASTEST);
    const bw_tallies *tallies = status == BWOPT_OK ? bw_sample_want(&sample, &size) : NULL;
    if (status == BWOPT_OK)
        status = bw_sample_extend(&sample, lives, "verifying");
    if (status == BWOPT_OK) {
        v->probability = bw_life_total(tallies, BW_FIRST_FAILURE, model->years);
        v->probability.value = fmin(v->probability.value, 1);
        v->method = sample.engine.kernel ? "simulation" : "integral";
    }
    bw_sample_free(&sample);
    return status;
}

bwopt_status bw_verify(bw_calculation *c, double size, const bw_control *control,
                       bw_verification *v) {
    const bw_basis *basis = &c->basis;
    if (!c->mode.formula || !basis->site.waves.peaks.family || basis->service_life < 1)
        return BWOPT_OK;
    v->wave_cov = or_else(basis->wave_cov, USUAL_WAVE_COV);
    if (isnan(v->scatter.formula))
        v->scatter.formula = formula_scatter(c);
    const bw_model model = model_of(c, v);
    if (c->trace.arena->failed)
        return BWOPT_NO_MEMORY;
    const double storms =
        bw_is_steady(&model.breakwater) ? 0 : basis->site.waves.rate * model.years;
    if (storms > MOST_STORMS) {
        BW_WARN_OF(&c->trace, NULL,
                   "the design is not verified, since a low crest, a foreshore or breakage needs "
                   "every storm "
                   "simulated and a "
                   "life has more than %.0f.",
                   MOST_STORMS);
        return BWOPT_OK;
    }
    BW_TRY(estimate(&model, size, (size_t)fmin(LIVES, STORMS_TO_SIMULATE / fmax(storms, 1)),
                    control, v));
    if (!v->probability.is_bound &&
        v->probability.value - 2 * v->probability.error > 1.1 * c->target)
        BW_WARN_OF(&c->trace, NULL,
                   "the armour reaches a failure probability of %.3g, above the target of %g.",
                   v->probability.value, c->target);
    return BWOPT_OK;
}
