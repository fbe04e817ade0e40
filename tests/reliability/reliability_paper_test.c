/* Burcharth (1992), examples 1 to 4, and Schiereck, chapter 10. Figures with more digits than the
 * papers print come from independent runs in SciPy and OpenTURNS. */
#include "problem_support.h"

#define CASE(name) "reliability cases/reliability/" name ".yaml "

START_TEST(burcharth_example_1) {
    const json_t *r = bwopt(CASE("burcharth-1") "--method form");
    assert_near(number(r, "beta"), 0.3469, 1e-4);
    assert_near(number(r, "alpha.A"), -0.747, 1e-3);
    assert_near(number(r, "alpha.Dn"), -0.266, 1e-3);
    assert_near(number(r, "alpha.Hs"), 0.609, 1e-3);
    assert_near(number(r, "alpha_squared.A"), 0.558, 1e-3);
    assert_near(number(r, "omission_factors.A"), 1.50, 0.01);
    assert_near(number(r, "omission_factors.Dn"), 1.04, 0.01);
    assert_near(number(r, "omission_factors.Hs"), 1.26, 0.01);
    assert_near(number(r, "mean_value.beta"), 0.4 / sqrt(0.864 * 0.864 + 0.32 * 0.32 + 0.49), 1e-6);
    assert_sampled(bwopt(CASE("burcharth-1") "--method mc"), 0.368);
}

START_TEST(burcharth_example_1_with_five_variables) {
    const json_t *r = bwopt(CASE("burcharth-1-five") "--method form");
    assert_near(number(r, "beta"), 0.3424, 1e-4);
    assert_near(number(r, "alpha.A"), -0.737, 1e-3);
    assert_near(number(r, "alpha.Dn"), -0.262, 1e-3);
    assert_near(number(r, "alpha.Hs"), 0.602, 1e-3);
    assert_near(number(r, "alpha.Delta"), -0.147, 1e-3);
    assert_near(number(r, "alpha.cot_alpha"), -0.065, 1e-3);
}

START_TEST(burcharth_example_2) {
    const json_t *r = bwopt("reliability cases/hudson-gumbel.yaml --method form");
    assert_near(number(r, "beta"), 0.4567, 1e-4);
    assert_near(number(r, "pf"), 0.324, 1e-3);
    assert_near(number(r, "design_point.A"), 0.938, 1e-3);
    assert_near(number(r, "design_point.Dn"), 1.488, 1e-3);
    assert_near(number(r, "design_point.Hs"), 4.468, 1e-3);
    assert_near(number(r, "partial_factors.Hs"), 4.468 / 4.4, 1e-3);
    ck_assert(json_is_true(at(r, "converged")));
    ck_assert_double_gt(number(r, "evaluations"), 0);
    assert_sampled(bwopt("reliability cases/hudson-gumbel.yaml"), 0.353);
}

START_TEST(burcharth_example_3) {
    const json_t *r = bwopt("reliability cases/fault-tree.yaml");
    assert_near(number(r, "bounds.lower"), 0.06, 1e-12);
    assert_near(number(r, "bounds.upper"), 0.1288, 1e-4);
    assert_near(number(r, "frechet_bounds.upper"), 0.135, 1e-12);
    assert_near(number(r, "pf"), 0.1029, 1e-4);
    ck_assert_str_eq(json_string_value(at(r, "leading_mode")), "m2");
    r = bwopt("reliability cases/fault-tree.yaml --set time.until=20");
    assert_near(number(r, "bounds.lower"), 0.71, 0.005);
    assert_near(number(r, "bounds.upper"), 0.94, 0.005);
}

START_TEST(burcharth_example_4) {
    const json_t *r = bwopt(CASE("burcharth-4"));
    assert_near(number(r, "bounds.lower"), 0.01, 1e-12);
    assert_near(number(r, "bounds.upper"), 0.0445, 1e-4);
    const double through_m1 = 0.03 * (1 - 0.995 * (1 - 0.06 * 0.04 * 0.03));
    assert_close(number(r, "pf"), 1 - 0.99 * (1 - through_m1), 1e-12);
}

START_TEST(schiereck_revetment) {
    assert_sampled(bwopt(CASE("schiereck-revetment") "--method mc --set constants.S=2"), 0.0940);
    assert_sampled(bwopt(CASE("schiereck-revetment")), 0.0110);
    const json_t *r = bwopt(CASE("schiereck-revetment") "--method form --set "
                                                        "variables.Hs.storms.scale=0.261097");
    assert_near(number(r, "beta"), 2.3330, 1e-4); /* that scale is his 1/3.83 */
    assert_near(number(r, "design_point.Hs"), 2.053, 1e-3);
    assert_near(number(r, "alpha.Hs"), 0.902, 1e-3);
    assert_near(number(r, "design_point.P"), 0.068, 1e-3);
}

START_TEST(schiereck_stone_classes) {
    assert_sampled(bwopt(CASE("schiereck-revetment") "--set variables.dn50.mean=0.4"), 0.170);
    assert_near(number(bwopt(CASE("schiereck-revetment") "--set variables.dn50.mean=0.85"), "pf"),
                0.00039, 0.00002);
}

START_TEST(schiereck_fifty_years) {
    const json_t *r = bwopt(CASE("schiereck-revetment") "--set time.until=50 --set time.points=1");
    assert_near(number(r, "pf"), 0.31, 0.01);
    assert_near(number(r, "time.pf_independent_years"), 0.42, 0.01);
    r = bwopt(CASE("schiereck-revetment") "--set variables.Hs.years=50");
    assert_near(number(r, "pf"), 0.31, 0.01);
}

START_TEST(schiereck_appendix) {
    const json_t *r =
        bwopt(CASE("schiereck-appendix") "--method form --set variables.Hs.scale=0.261097");
    assert_near(number(r, "beta"), 2.5474, 1e-4);
    assert_near(number(r, "alpha_squared.Hs"), 0.93, 0.005);
    assert_sampled(bwopt(CASE("schiereck-appendix")), 0.0056);
}

START_TEST(schiereck_scour) {
#define SCOUR CASE("schiereck-scour") "--method form --set time.points=2 "
    assert_near(number(bwopt(SCOUR), "time.first_reached"), 4.8, 0.05);
    assert_near(number(bwopt(SCOUR "--set time.target_pf=0.5"), "time.first_reached"), 95, 0.5);
    const json_t *r = bwopt(SCOUR "--set variables.alpha.mean=2 --set variables.alpha.sd=0.5");
    assert_near(number(r, "time.first_reached"), 28.7, 0.05);
    assert_near(number(r, "time.curve.1.t"), 50, 0);
    assert_near(number(r, "time.curve.1.pf"), 0.106, 1e-3);
    assert_near(cell(read_file("out/pf_time.csv"), 1, "pf"), 0.106, 1e-3);
}

void add_tests(TCase *tests) {
    tcase_add_test(tests, burcharth_example_1);
    tcase_add_test(tests, burcharth_example_1_with_five_variables);
    tcase_add_test(tests, burcharth_example_2);
    tcase_add_test(tests, burcharth_example_3);
    tcase_add_test(tests, burcharth_example_4);
    tcase_add_test(tests, schiereck_revetment);
    tcase_add_test(tests, schiereck_stone_classes);
    tcase_add_test(tests, schiereck_fifty_years);
    tcase_add_test(tests, schiereck_appendix);
    tcase_add_test(tests, schiereck_scour);
}
