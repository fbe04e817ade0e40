/* What holds for every mode and code, on seeded inputs from the whole range of each key. */
#include <gsl/gsl_rng.h>

#include "design/calculation.h"
#include "support.h"

enum { DRAWS = 400 };

/* Either end now and then, and otherwise evenly in the logarithm where the range allows it. */
static double draw_in(bw_range range, gsl_rng *rng) {
    const double least = range.above_min ? range.min + 1e-3 * (range.max - range.min) : range.min;
    const double part = fmin(fmax(1.1 * gsl_rng_uniform(rng) - 0.05, 0), 1);
    return least > 0 ? least * pow(range.max / least, part) : least + part * (range.max - least);
}

static void put_in_order(double *less, double *more) {
    const double low = fmin(*less, *more);
    *more = fmax(*less, *more);
    *less = low;
}

static bw_mode_inputs draw_givens(const bw_mode *mode, gsl_rng *rng) {
    bw_mode_inputs input = bw_no_mode_inputs();
    for (const bw_key *key = mode->keys.keys; key < mode->keys.keys + mode->keys.count; key++) {
        void *value = (char *)&input + key->offset;
        if (key->type == BW_CHOICE)
            *(int *)value = (int)gsl_rng_uniform_int(rng, 3);
        else
            *(double *)value = key->flags & BW_OPTIONAL && gsl_rng_uniform(rng) < 0.5
                                   ? NAN
                                   : draw_in(key->range, rng);
    }
    if (input.base_depth > 0) {
        put_in_order(&input.base_depth, &input.depth);
        put_in_order(&input.berm_depth, &input.base_depth);
        put_in_order(&input.base_depth, &input.depth);
        put_in_order(&input.mound.dilation, &input.mound.friction);
        put_in_order(&input.sand.dilation, &input.sand.friction);
    }
    return input;
}

static bw_basis draw_basis(int method, gsl_rng *rng) {
    return (bw_basis){
        .method = method,
        .failure_probability = 0.02 + 0.38 * gsl_rng_uniform(rng),
        .wave_cov = 0.05 + 0.15 * gsl_rng_uniform(rng),
        .return_period = NAN,
        .wave_height = NAN,
        .service_life = 10 + (int)gsl_rng_uniform_int(rng, 140),
        .water = (int)gsl_rng_uniform_int(rng, 2),
        .model_tests = (int)gsl_rng_uniform_int(rng, 2),
        .site = {.waves = bw_named_climate_at(gsl_rng_uniform_int(rng, 6))->climate},
    };
}

static double margin(const bw_calculation *c, double unknown) {
    const bw_equation eq = bw_equation_of(c, c->factor);
    const bw_balance balance = c->mode.balance(&eq, unknown);
    return balance.resistance - balance.load;
}

static void check_solved(const bw_calculation *c, bw_arena *arena) {
    ck_assert(c->factor.height >= 1 && c->factor.resistance >= 1 && c->factor.cohesion >= 1);
    ck_assert(isfinite(c->required) && c->required >= 0);
    for (size_t i = 0; i < c->trace.step_count; i++)
        ck_assert_msg(isfinite(c->trace.steps[i].value), "%s", c->trace.steps[i].symbol);
    if (c->required == 0)
        return;
    ck_assert(margin(c, c->required * 1.0001) > 0 && margin(c, c->required * 3) > 0);
    ck_assert(margin(c, c->required / 1.0001) < 0 && margin(c, c->required / 3) < 0);
    const bw_interval own = bw_code_of(c)->probability(c, c->required);
    const bw_interval larger = bw_code_of(c)->probability(c, 1.1 * c->required);
    ck_assert(0 <= larger.lower && larger.lower <= larger.upper && larger.upper <= own.upper);
    ck_assert(own.upper <= (bw_code_of(c)->calibrated ? c->target : 1));
    bw_calculation stricter = *c;
    stricter.basis.failure_probability /= 2;
    if (bw_calculate(&stricter, arena) == BWOPT_OK)
        ck_assert_msg(bw_suffices(stricter.required, c->required), "%s", c->mode.name);
}

START_TEST(a_solution_is_the_least_that_suffices) {
    gsl_rng *rng = gsl_rng_alloc(gsl_rng_mt19937);
    gsl_rng_set(rng, 1 + (unsigned long)_i);
    int solved = 0;
    for (int draw = 0; draw < DRAWS; draw++) {
        bw_arena arena = {0};
        bw_calculation c = {.mode = bw_mode_at((size_t)_i, &arena),
                            .basis = draw_basis(draw % 3, rng)};
        c.input = draw_givens(&c.mode, rng);
        if (isnan(c.input.relative_density)) /* as the reader does */
            c.input.relative_density = c.input.density / BW_WATER_DENSITY - 1;
        const bwopt_status status = bw_calculate(&c, &arena);
        if (status == BWOPT_OK && ++solved)
            check_solved(&c, &arena);
        else if (status == BWOPT_NO_ANSWER && c.mode.formula && c.mode.formula->breakage)
            ck_assert(margin(&c, cbrt(BW_HEAVIEST_BREAKABLE / c.input.density)) < 0);
        else if (status == BWOPT_NO_ANSWER)
            ck_assert(margin(&c, c.mode.unknown->check.keys[0].range.max) < 0);
        else
            ck_assert(c.trace.remark_count > 0);
        bw_arena_free(&arena);
    }
    gsl_rng_free(rng);
    ck_assert_int_gt(solved, DRAWS / 50);
}
END_TEST

static bw_stability invented(const bw_conditions *c) {
    return (bw_stability){1, c->slope};
}

/* Ns = 1 + 2 sqrt(4) = 5, so that 6 m waves need Dn = 6/(5 x 1.5). */
START_TEST(a_bare_formula_record_can_be_designed_with) {
    static const bw_formula formula = {
        "invented", "none", "blocks", "D", .power = 2, .has_slope = true, .stability = invented};
    bw_arena arena = {0};
    bw_calculation c = {.mode = bw_armour_mode(&formula, &arena),
                        .basis = {.wave_height = 6},
                        .input = bw_no_mode_inputs()};
    while (bw_code_of(&c) != &bw_deterministic)
        c.basis.method++;
    c.input.damage = 4;
    c.input.slope = 2;
    c.input.relative_density = 1.5;
    ck_assert_int_eq(bw_calculate(&c, &arena), BWOPT_OK);
    assert_close(c.required, 0.8, 1e-9);
    bw_arena_free(&arena);
}
END_TEST

void add_tests(TCase *tests) {
    int modes = 0;
    while (bw_mode_name((size_t)modes))
        modes++;
    tcase_add_loop_test(tests, a_solution_is_the_least_that_suffices, 0, modes);
    tcase_add_test(tests, a_bare_formula_record_can_be_designed_with);
}
