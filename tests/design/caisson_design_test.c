/* Caissons in `bwopt design`, and what `design` and `reliability` say of a file's omissions. */
#include "structure/wall_loads.h"
#include "support.h"

#define BERM "design data/caisson-on-high-berm.yaml"
#define WIDE BERM " --set parameters.berm_width=20"
#define CAISSON "design cases/design/caisson.yaml"
#define WHOLE CAISSON " --set method=deterministic"
#define REVETMENT "reliability cases/reliability/schiereck-revetment.yaml --method form"

/* The figures of a separate SciPy program for that file, with a berm 20 m wide. */
#define FH 2126.0
#define MH 12200.0
#define PU 70.54
#define WEIGHT (9.81 * (2.15 * 12 - 1.025 * 7)) /* for each metre of width */

static const char *printed(const char *arguments) {
    const outcome run = shell("bwopt %s --out out", arguments);
    ck_assert_msg(run.status == 0, "%s", run.err);
    return run.out;
}

START_TEST(one_wave_loads_the_wall) {
    bw_wave_at_wall at = {.depth = 16,
                          .berm_depth = 5,
                          .base_depth = 7,
                          .freeboard = 5,
                          .berm_width = 20,
                          .seaward_depth = 16.25,
                          .height = 9,
                          .length = 139.1,
                          .cosine = 1,
                          .water_density = 1.025};
    const bw_wall_loads loads = bw_wall_loads_of(&at);
    assert_near(loads.alpha2, 0.748, 5e-4);
    assert_near(loads.alpha_impulsive, 1.326, 1e-3);
    assert_close(loads.moment, MH, 5e-4);
    at.height = 0;
    assert_near(bw_wall_loads_of(&at).horizontal, 0, 0);
}
END_TEST

START_TEST(a_wide_berm_brings_impulsive_pressure) {
    const json_t *r = bwopt(WIDE);
    assert_near(number(r, "modes.0.working.αI"), 1.326, 5e-4);
    assert_near(number(r, "modes.0.working.p1"), 197.8, 0.05);
    assert_near(number(r, "modes.0.working.FH"), FH, 0.5);
    assert_near(number(r, "modes.0.working.pu"), PU, 0.005);
    assert_close(number(r, "width"), 1.2 * FH / (0.6 * (WEIGHT - PU / 2)), 5e-4);
    assert_close(number(bwopt(WIDE " --set formula=caisson-overturning"), "width"),
                 sqrt(1.2 * MH / (WEIGHT / 2 - PU / 3)), 5e-4);
    ck_assert(!warns(r, "impulsive") && warns(r, "by 36 %"));
}
END_TEST

START_TEST(a_high_berm_without_a_width_is_the_worst) {
    const json_t *r = bwopt(BERM);
    double most = 0;
    for (int width = 0; width <= 60; width += 2)
        most = fmax(most, number(bwopt(BERM " --set parameters.berm_width=%d", width), "width"));
    assert_close(number(r, "width"), most, 0.01);
    ck_assert(warns(r, "The worst berm is taken"));
    const json_t *bare = bwopt(BERM " --set parameters.berm_width=0");
    assert_near(number(bare, "modes.0.working.p1"), 145.5, 0.05);
    ck_assert(!warns(bwopt(BERM " --set parameters.berm_depth=14 --set parameters.base_depth=15"),
                     "impulsive"));
}
END_TEST

START_TEST(waves_are_first_turned_towards_head_on) {
    const double head_on = number(bwopt(WIDE), "modes.0.working.pu");
    assert_close(number(bwopt(WIDE " --set parameters.wave_angle=15"), "modes.0.working.pu"),
                 head_on, 1e-9);
    assert_close(number(bwopt(WIDE " --set parameters.wave_angle=75"), "modes.0.working.pu"),
                 0.75 * head_on, 1e-6);
}
END_TEST

START_TEST(the_safety_factor_stands_in_either_place) {
    const json_t *usual = bwopt(WIDE);
    assert_near(number(usual, "safety_factor"), 1.2, 0);
    assert_contains(printed(WIDE), "safety_factor");
    const double width = number(usual, "width") * 1.5 / 1.2;
    assert_close(number(bwopt(WIDE " --set safety_factor=1.5"), "width"), width, 1e-8);
    assert_close(number(bwopt(WIDE " --set parameters.safety_factor=1.5"), "width"), width, 1e-8);
    expect_refusal(2, "leave one out",
                   WIDE " --set safety_factor=1.5 --set parameters.safety_factor=2");
    expect_refusal(2, "safety_factor", WIDE " --set safety_factor=0.8");
    const json_t *r =
        bwopt(WHOLE " --set parameters.safety_factor=1.5 --set modes.1.safety_factor=2");
    assert_near(number(r, "modes.0.safety_factor"), 1.5, 0);
    assert_near(number(r, "modes.1.safety_factor"), 2, 0);
    ck_assert(warns(r, "the foundation has no margin"));
    ck_assert(!warns(bwopt(WHOLE " --set bearing_safety_factor=2"), "no margin"));
}
END_TEST

START_TEST(each_method_has_its_own_bias_factors) {
    const json_t *r = bwopt(CAISSON " --set modes.1.method=deterministic");
    assert_near(number(r, "input.modes.0.parameters.force_bias"), 0.9, 0);
    assert_near(number(r, "input.modes.1.parameters.moment_bias"), 1, 0);
    ck_assert(!at(r, "modes.0.safety_factor") && !warns(r, "cuts Goda's loads"));
    assert_contains(printed(CAISSON), "scaled by the bias factors");
    ck_assert(warns(bwopt(CAISSON " --set safety_factor=2"), "safety_factor has no effect"));
    r = bwopt(
        WIDE
        " --set parameters.force_bias=0.9 --set parameters.uplift_bias=0.77 --set safety_factor=1");
    assert_near(number(r, "width"), 0.9 * FH / (0.6 * (WEIGHT - 0.77 * PU / 2)), 0.02);
    ck_assert(warns(r, "cuts Goda's loads"));
}
END_TEST

/* At 30 m the resultant is in the middle third, at 15 m outside it, and at 10 m off the base. */
START_TEST(the_heel_pressure_is_that_of_the_width_as_built) {
    const double net = WEIGHT - PU / 2;
    assert_close(number(bwopt(WIDE " --set check.width=30"), "heel_pressure"),
                 net + 6 * MH / 900 + PU / 2, 1e-3);
    const double arm = ((WEIGHT / 2 - PU / 3) * 225 - MH) / (net * 15);
    const json_t *r = bwopt(WIDE " --set check.width=15");
    assert_close(number(r, "heel_pressure"), 2 * net * 15 / (3 * arm), 3e-3);
    ck_assert(warns(r, "above the 500 kPa"));
    r = bwopt(WIDE " --set check.width=10");
    ck_assert(json_is_null(at(r, "heel_pressure")) && warns(r, "overturns"));
    r = bwopt(WHOLE);
    assert_close(number(r, "modes.1.heel_pressure"), number(r, "modes.0.heel_pressure"), 1e-12);
    assert_contains(printed(WIDE), "Heel pressure");
}
END_TEST

START_TEST(a_toe_is_sized_at_low_water) {
    const double size = number(bwopt(CAISSON), "modes.3.size");
    assert_near(number(bwopt(CAISSON " --set parameters.tide=2"), "modes.3.size"), size, 0);
    assert_close(number(bwopt(CAISSON " --set parameters.tide=-2"), "modes.3.size"),
                 size * (5.8 * 22 / 32 - 0.6) / (5.8 * 20 / 30 - 0.6), 1e-8);
}
END_TEST

/* A run, what it warns of, and the change that ends the warning. */
static const char *const omissions[][3] = {
    {BERM, "parameters.tide is not given", "parameters.tide=0"},

    {CAISSON " --set modes.3.parameters.berm_depth=29", "too light a stone",
     "modes.3.parameters.berm_depth=22"},
    {"design cases/pianc-rock.yaml", "parameters.depth is not given", "parameters.depth=20"},
    {"design cases/design/revetment.yaml --set modes.1.failure_probability=1e-6",
     "No record supports", "modes.1.failure_probability=0.05"},
    {REVETMENT " --set 'variables.A={dist: normal, mean: 1, sd: 0.06}'", "leaves out its scatter",
     "limit_state.factor=A"},
    {REVETMENT " --set variables.Hs.storms=follonica --set variables.dn50.mean=1.5",
     "fit counts as exact", "variables.Hs.storms.sample_size=46"},
};

START_TEST(what_lowers_safety_is_said) {
    const char *const *row = omissions[_i];
    ck_assert(warns(bwopt("%s", row[0]), row[1]));
    ck_assert(!warns(bwopt("%s --set %s", row[0], row[2]), row[1]));
}
END_TEST

START_TEST(text_has_no_meaningless_figure) {
    const char *rare = "design cases/design/revetment.yaml --set modes.1.failure_probability=1e-6";
    const char *sheet = printed(rare);
    assert_contains(sheet, "over 10,000");
    ck_assert(!strstr(sheet, "50,000,000") && !strstr(sheet, "e+07"));
    assert_close(number(bwopt("%s", rare), "return_period"), -50 / log1p(-1e-6), 1e-12);
    assert_contains(printed("design cases/design/revetment.yaml --set check.size=3"),
                    "below 1e-09");
    assert_contains(printed("reliability cases/fault-tree.yaml"), "both 0.103");
    /* The error is sqrt(0.353 x 0.647/2000) = 0.011, which leaves two decimals. */
    const char *rough = "reliability cases/hudson-gumbel.yaml --method mc --samples 2000";
    const double pf = number(bwopt("%s", rough), "pf");
    assert_contains(printed(rough), text(" %.2f ± 0.01\n", pf));
    assert_contains(printed("reliability cases/reliability/schiereck-scour.yaml --method form"),
                    "Drawn once for the whole time");
    ck_assert(warns(bwopt(REVETMENT), "is not checked"));
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, one_wave_loads_the_wall);
    tcase_add_test(tests, a_wide_berm_brings_impulsive_pressure);
    tcase_add_test(tests, a_high_berm_without_a_width_is_the_worst);
    tcase_add_test(tests, waves_are_first_turned_towards_head_on);
    tcase_add_test(tests, the_safety_factor_stands_in_either_place);
    tcase_add_test(tests, each_method_has_its_own_bias_factors);
    tcase_add_test(tests, the_heel_pressure_is_that_of_the_width_as_built);
    tcase_add_test(tests, a_toe_is_sized_at_low_water);
    tcase_add_loop_test(tests, what_lowers_safety_is_said, 0, COUNT(omissions));
    tcase_add_test(tests, text_has_no_meaningless_figure);
}
