/* The code's design among the candidates of a case, and the formulae that design brought to cases.
 */
#include "support.h"

#define CODE(keys) " --set 'design.code={" keys "}'"
#define BY_TABLE CODE("method: cem-table, failure_probability: 0.1, wave_cov: 0.05")
#define CUBES "optimise cases/case-b.yaml --set design.candidates=[100]"

/* Follonica's Weibull fit. */
static double wave(double years) {
    return 2.69 + 0.58 * pow(log(5.94 * years), 1 / 1.14);
}

/* CEM (2006), equation VI-6-46, with case B's inputs. */
static double cube_mass(double design_wave, double damage) {
    const double stability = (6.7 * pow(damage, 0.4) / pow(1000, 0.3) + 1) * pow(0.025, -0.1);
    return 2.4 * pow(design_wave / (1.33 * stability), 3);
}

START_TEST(the_tables_design_is_priced_like_any_other) {
    const json_t *r = bwopt(CUBES BY_TABLE);
    ck_assert_str_eq(json_string_value(at(r, "candidates.1.name")), "cem-table");
    assert_close(number(r, "candidates.1.mass"), cube_mass(1.3 * 1.00 * wave(50), 3), 1e-6);
    ck_assert(warns(r, "section.front_slope is 2, but the codes give vdm-cubes for"));
    const json_t *alone =
        bwopt("evaluate cases/case-b.yaml --mass %.12g", number(r, "candidates.1.mass"));
    assert_close(number(r, "candidates.1.cost.total"), number(alone, "cost.total"), 2e-3);
    ck_assert(number(r, "candidates.1.cost.total") >= number(r, "optimum.cost.total"));
    assert_contains(shell("bwopt " CUBES BY_TABLE " --out out").out, "cem-table");
}
END_TEST

START_TEST(the_formulas_design_follows_equations_68_and_69) {
    const json_t *r = bwopt(CUBES CODE("method: pianc-formula, failure_probability: 20%%, "
                                       "wave_cov: 0.1, sample_size: 46, damage: 2"));
    const double gamma_h = wave(1 / (1 - pow(0.8, 1.0 / 50))) / wave(50) +
                           pow(0.1, 1 + (wave(150) / wave(50) - 1) * 38 * 0.2) +
                           0.05 / sqrt(0.2 * 46);
    assert_close(number(r, "candidates.1.mass"),
                 cube_mass(gamma_h * (1 - 0.026 * log(0.2)) * wave(50), 2), 1e-6);
}
END_TEST

START_TEST(the_wave_has_the_cases_depth_limit) {
    const json_t *r =
        bwopt(CUBES " --set site.depth=9" CODE("method: deterministic, failure_probability: 0.1"));
    assert_close(number(r, "candidates.1.mass"), cube_mass(0.55 * 9, 3), 1e-6);
}
END_TEST

static const char *const refusals[][2] = {
    {CUBES CODE("failure_probability: 0.1"), "design.code.method is missing"},
    {CUBES CODE("method: cem-table, failure_probability: 0.1"), "design.code.wave_cov is missing"},
    {CUBES BY_TABLE " --set design.code.failure_probability=0.5",
     "design.code.failure_probability is 0.5, but the CEM's tables cover"},
    {"optimise cases/schiereck-revetment.yaml" BY_TABLE, "cannot be priced with costs.options"},
    {"optimise cases/mol-tetrapods.yaml" BY_TABLE, "needs a stability formula"},
    {CUBES " --set armour.formula=hudson --set damage.accumulation=wave-count",
     "must be none: hudson"},
};

START_TEST(what_cannot_be_sized_is_refused) {
    expect_refusal(2, refusals[_i][1], "%s", refusals[_i][0]);
}
END_TEST

/* With nothing uncertain, a storm fails the armour just when it exceeds Ns Delta Dn. */
START_TEST(hudson_and_the_roundhead_work_in_the_life_cycle) {
    const char *certain =
        "evaluate cases/case-b.yaml --set site.wave_factor=1 --set site.steepness=0.036 --set "
        "armour.relative_density=1.33 --set armour.size_cov=0 --set armour.load_factor=1";
    const double stability[] = {cbrt(12 * 2),
                                1.8 + 6.6 * pow(0.1, 0.33) * pow(0.5 / sqrt(0.025), -0.1)};
    const char *keys[] = {"hudson --set 'damage.limits={sls: 4, rls: 8, uls: 12}'",
                          "berenguer-hollowed-cubes-roundhead --set 'damage.limits={sls: 0.02, "
                          "rls: 0.05, uls: 0.1}'"};
    const json_t *r = bwopt("%s --mass %.12g --set armour.formula=%s", certain,
                            2.4 * pow(wave(100) / (1.33 * stability[_i]), 3), keys[_i]);
    assert_close(number(r, "lifetime_failure"), 1 - exp(-0.5), 1e-6);
    ck_assert(warns(r, "unconfirmed") == (_i == 1));
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, the_tables_design_is_priced_like_any_other);
    tcase_add_test(tests, the_formulas_design_follows_equations_68_and_69);
    tcase_add_test(tests, the_wave_has_the_cases_depth_limit);
    tcase_add_loop_test(tests, what_cannot_be_sized_is_refused, 0, COUNT(refusals));
    tcase_add_loop_test(tests, hudson_and_the_roundhead_work_in_the_life_cycle, 0, 2);
}
