/* `bwopt design` as a user meets it. */
#include <bwopt/design.h>

#include "support.h"

#define ROCK "design cases/pianc-rock.yaml"
#define CEM ROCK " --set method=cem-table"
#define CAISSON "design cases/design/caisson.yaml"
#define ONE_CAISSON(mode) CAISSON " --set 'modes=[" mode "]'"
#define SLIDING ONE_CAISSON("caisson-sliding") " --set parameters.friction=0.6"

static const char *words(const json_t *json, const char *path) {
    ck_assert_msg(json_is_string(at(json, path)), "%s is no text", path);
    return json_string_value(at(json, path));
}

/* A file of one mode in waves of a given height. */
static const char *in_waves(double height, const char *formula, const char *parameters) {
    write_file("mode.yaml",
               text("method: deterministic\nwave_height: %g\nformula: %s\nparameters: {%s}\n",
                    height, formula, parameters));
    return "design mode.yaml";
}

/* Burcharth (1992), section 6.9, recomputed to four decimals; the masses are as printed. */
static const struct {
    int life;
    double pf, damage, gamma_h, gamma_z, size, mass;
} burcharth[] = {{50, 0.2, 6, 1.2312, 1.04, 1.5766, 11.0},
                 {100, 0.2, 14, 1.2205, 1.04, 1.4270, 8.1},
                 {100, 0.1, 6, 1.3515, 1.06, 1.9055, 19.5}};

START_TEST(burcharths_example) {
    const json_t *r =
        bwopt(ROCK " --set service_life=%d --set failure_probability=%g --set parameters.damage=%g",
              burcharth[_i].life, burcharth[_i].pf, burcharth[_i].damage);
    assert_near(number(r, "gamma_h"), burcharth[_i].gamma_h, 5e-5);
    assert_near(number(r, "gamma_z"), burcharth[_i].gamma_z, 5e-3);
    assert_near(number(r, "size"), burcharth[_i].size, 5e-5);
    assert_close(number(r, "mass"), burcharth[_i].mass, 0.01);
}
END_TEST

START_TEST(schierecks_two_sizes) {
    const json_t *r = bwopt("design cases/design/revetment.yaml");
    assert_near(number(r, "modes.0.size"), 0.551, 5e-4);
    assert_near(number(r, "return_period"), 975, 0.5);
    assert_near(number(r, "wave_height"), 2.80, 5e-3);
    assert_near(number(r, "size"), 0.69, 5e-3);
    ck_assert_str_eq(words(r, "governing"), "failure");
}
END_TEST

/* With nothing uncertain, armour fails just when the design wave is met. */
START_TEST(a_certain_design_reaches_its_encounter_probability) {
    const json_t *r =
        bwopt("design cases/design/revetment.yaml --set scatter.formula=0 --set wave_cov=0");
    assert_close(number(r, "verification.failure_probability"), 0.05, 1e-6);
    r = bwopt(ROCK " --set method=deterministic --set return_period=100 --set wave_cov=0 "
                   "--set waves.sample_size=null --set scatter.formula=0");
    assert_close(number(r, "wave_height"), 0.44 + 1.06 * pow(log(417), 1 / 1.39), 1e-9);
    assert_close(number(r, "verification.failure_probability"), 1 - exp(-0.5), 1e-6);
}
END_TEST

START_TEST(between_entries_the_safer_is_taken) {
    const json_t *r = bwopt(CEM " --set failure_probability=0.19 --set wave_cov=0.06");
    assert_near(number(r, "gamma_h"), 1.3, 0);
    assert_near(number(r, "gamma_z"), 1.10, 0);
    ck_assert(warns(r, "the safer row, 0.1,") && warns(r, "the safer column, 0.2,"));
    ck_assert(!warns(bwopt(CEM " --set failure_probability=10%% --set wave_cov=5%%"), "safer"));
}
END_TEST

/* Table VI-6-24 has 1.0 and 1.2 for good data here, and 1.1 and 1.0 for poor. */
START_TEST(the_safer_entry_may_be_that_of_better_data) {
    const char *tested = SLIDING " --set model_tests=yes --set failure_probability=0.4";
    const double good = number(bwopt("%s --set wave_cov=0.05", tested), "width");
    ck_assert(good > number(bwopt("%s --set wave_cov=0.2", tested), "width"));
    assert_near(number(bwopt("%s --set wave_cov=0.1", tested), "width"), good, 0);
}
END_TEST

START_TEST(rock_takes_the_factors_of_its_regime) {
    const char *gentle = ROCK " --set parameters.steepness=0.01";
    assert_near(number(bwopt(ROCK " --set formula=vdm-rock"), "size"), 1.5766, 5e-5);
    const json_t *r = bwopt("%s --set formula=vdm-rock", gentle);
    assert_close(number(r, "gamma_z"), 1 - 0.031 * log(0.2), 1e-12);
    assert_near(number(r, "size"),
                number(bwopt("%s --set formula=vdm-rock-surging", gentle), "size"), 0);
    ck_assert(warns(bwopt("%s", gentle), "vdm-rock covers both sides"));
}
END_TEST

START_TEST(a_high_crest_gains_nothing) {
    const json_t *r =
        bwopt(ROCK " --set parameters.freeboard=6 --set parameters.peak_steepness=0.03");
    assert_near(number(r, "size"), 1.5766, 5e-5);
    ck_assert(warns(r, "too high for a low crest"));
}
END_TEST

START_TEST(cubes_keep_the_codes_equation_on_any_slope) {
    const json_t *steep = bwopt(ROCK " --set formula=vdm-cubes");
    const json_t *flat = bwopt(ROCK " --set formula=vdm-cubes --set parameters.slope=2");
    assert_near(number(flat, "size"), number(steep, "size"), 0);
    ck_assert(warns(flat, "cot α = 1.5 alone") && !warns(steep, "cot α = 1.5 alone"));
    ck_assert(warns(flat, "parameters.permeability has no effect"));
}
END_TEST

/* Burcharth's case 1 needs 1.5766 m for a design wave of 1.2312 times 3.978 m. */
START_TEST(a_given_size_has_its_margin) {
    const json_t *r = bwopt(ROCK " --set check.size=1.7");
    assert_near(number(r, "check.margin"), 1.2312 * 3.978 * (1.7 / 1.5766 - 1), 5e-4);
    assert_near(number(r, "check.utilisation"), 1.5766 / 1.7, 5e-5);
    ck_assert(json_is_true(at(r, "check.passes")));
    const double implied = number(r, "modes.0.probability.upper");
    assert_close(number(bwopt(ROCK " --set failure_probability=%.12g", implied), "size"), 1.7,
                 1e-8);
    r = bwopt(ROCK " --set check.mass=2.8");
    assert_close(number(r, "check.size"), 1, 1e-12);
    ck_assert(json_is_false(at(r, "check.passes")) && warns(r, "too small"));
    assert_near(number(r, "bounds.lower"), 0.4, 0);
    assert_near(number(r, "bounds.upper"), 1, 0);
}
END_TEST

/* A million lives in NumPy give 0.2398 for Burcharth's first case, whose target is 0.2. */
START_TEST(the_bounds_hold_the_probability_that_is_reached) {
    const json_t *r = bwopt("design cases/pianc-rock.yaml");
    assert_near(number(r, "bounds.lower"), 0.2, 1e-12);
    assert_near(number(r, "bounds.upper"), 0.2398, 0.002);
    assert_near(number(r, "target_bounds.upper"), 0.2, 1e-12);
}
END_TEST

START_TEST(the_neediest_mode_governs_and_bounds_the_system) {
    const json_t *r = bwopt("design cases/design/rubble-mound.yaml");
    ck_assert_str_eq(words(r, "governing"), "tetrapod-breakage");
    ck_assert(number(r, "modes.1.mass") > number(r, "modes.0.mass"));
    assert_close(number(r, "modes.0.verification.mass"), number(r, "mass"), 1e-12);
    assert_near(number(r, "target_bounds.lower"), 0.2, 1e-12);
    assert_near(number(r, "target_bounds.upper"), 1 - 0.9 * 0.9 * 0.9 * 0.8, 1e-12);
    /* With less scatter, the Tetrapods reach a probability within their rows of the table. */
    r = bwopt("design cases/design/rubble-mound.yaml --set modes.0.scatter.formula=0.05");
    assert_near(number(r, "bounds.upper"), 1 - 0.95 * 0.9 * 0.9 * 0.8, 1e-12);
    r = bwopt(CAISSON " --set check.width=40 --set check.size=0.5");
    ck_assert_str_eq(words(r, "governing"), "caisson-toe");
    ck_assert(json_is_true(at(r, "modes.0.check.passes")) && json_is_false(at(r, "check.passes")));
}
END_TEST

/* These Tetrapods are stable from 10 t, but break below 17 t. */
START_TEST(a_check_reaches_every_mode_of_its_part) {
    const json_t *r = bwopt("design cases/design/rubble-mound.yaml --set modes.0.check.mass=12");
    ck_assert(json_is_true(at(r, "modes.0.check.passes")) && json_is_false(at(r, "check.passes")));
    assert_close(number(r, "modes.1.check.mass"), 12, 1e-12);
    ck_assert(!at(r, "modes.2.check"));
}
END_TEST

START_TEST(a_caisson_that_cannot_stand_has_no_width_but_a_margin) {
    const char *light =
        SLIDING " --set parameters.caisson_density=1.1 --set parameters.freeboard=0";
    expect_refusal(1, "too light", "%s", light);
    const json_t *r = bwopt("%s --set check.width=30", light);
    ck_assert(json_is_null(at(r, "width")) && number(r, "check.margin") < 0);
}
END_TEST

/* This caisson presses with 9.81 (2.1 x 15 - 1.025 x 10) = 208 kPa, and clay of 40 kPa bears 206.
 */
START_TEST(uplift_does_not_excuse_ground_that_fails_in_still_water) {
    const char *on_clay =
        in_waves(6, "caisson-foundation-clay",
                 "depth: 12, base_depth: 10, berm_depth: 10, freeboard: 5, bed_slope: 0, "
                 "wave_period: 12, caisson_density: 2.1, mound_friction: 45, mound_dilation: 15, "
                 "mound_weight: 10, shear_strength: 40");
    expect_refusal(1, "the ground is too weak", "%s", on_clay);
    ck_assert(number(bwopt("%s --set parameters.shear_strength=41", on_clay), "width") < 500);
}
END_TEST

START_TEST(small_waves_scour_nothing) {
    const json_t *r =
        bwopt("%s", in_waves(1, "caisson-scour", "head_diameter: 30, peak_period: 6, depth: 20"));
    assert_near(number(r, "scour_depth"), 0, 0);
    ck_assert(warns(r, "the scour is zero"));
}
END_TEST

START_TEST(a_deep_toe_is_refused) {
    expect_refusal(2, "mode.yaml:3: burcharth-toe: the nominal diameter comes out at zero or less",
                   "%s",
                   in_waves(4, "burcharth-toe",
                            "toe_damage: 1, berm_depth: 14, density: 2.65, relative_density: 1.6"));
}
END_TEST

static const char *const doubts[][3] = {
    {"berenguer-hollowed-cubes",
     "damage: 1, slope: 2, peak_steepness: 0.03, density: 2.4, relative_density: 1.34",
     "VI-6-50 and 51 are unconfirmed"},
    {"tetrapod-breakage", "breakage: 5%, tensile_strength: 3, density: 2.4", "3.93e-3"},
    {"dolos-breakage-roundhead", "breakage: 5%, tensile_strength: 3, density: 2.4", "fT in MPa"},
    {"scour-breaking", "peak_period: 10, depth: 10", "relative to the wave height"},
    {"caisson-overturning",
     "depth: 20, base_depth: 15, berm_depth: 14, freeboard: 5, bed_slope: 0, wave_period: 9, "
     "caisson_density: 2.1",
     "tide level (unconfirmed)"},
};

START_TEST(doubts_are_named) {
    ck_assert(warns(bwopt("%s", in_waves(5, doubts[_i][0], doubts[_i][1])), doubts[_i][2]));
}
END_TEST

static const char *const refusals[][2] = {
    {CEM " --set failure_probability=0.005", "tables cover 0.01 to 0.4"},
    {CEM " --set failure_probability=0.5", "tables cover 0.01 to 0.4"},
    {CEM " --set wave_cov=0.04", "tables cover 0.05 to 0.2"},
    {CEM " --set wave_cov=0.25", "tables cover 0.05 to 0.2"},
    {CAISSON " --set failure_probability=0.01", "VI-6-25 is empty"},
    {CAISSON " --set failure_probability=0.07 --set wave_cov=0.1", "VI-6-25 is empty"},
    {CAISSON " --set water=null", "water is missing"},
    {CAISSON " --set method=pianc-formula", "no factors for caisson-sliding; use cem-table or"},
    {CAISSON " --set parameters.base_depth=40", "parameters.base_depth is 40 m"},
    {CAISSON " --set parameters.tide=7", "parameters.tide is 7 m"},
    {CAISSON " --set parameters.berm_depth=3", "gives no stability"},
    {CAISSON " --set modes.2.parameters.sand_dilation=40",
     "modes.2.parameters.sand_dilation is 40"},
    {CAISSON " --set modes.0.parameters.frction=1", "did you mean modes.0.parameters.friction?"},
    {CAISSON " --set modes=[]", "must be a list of 1 to 50"},
    {CAISSON " --set 'modes=[[a]]'", "modes.0 must be a mode's name"},
    {CAISSON " --set formula=hudson", "leave one out"},
    {CEM " --set formula=dolos-breakage", "parameters.c3 is missing"},
    {ROCK " --set formula=hudson", "parameters.kd is missing"},
    {CEM " --set formula=burcharth-dolosse", "for 6 % write 0.06"},
    {ROCK " --set formula=measured", "must be vdm-rock,"},
    {ROCK " --set parameters.freeboard=-1", "submerged crest"},
    {ROCK " --set parameters.freeboard=1", "parameters.peak_steepness is missing"},
    {ROCK " --set parameters.density=2800", "write 2.8"},
    {ROCK " --set parameters.size=2", "did you mean"},
    {ROCK " --set failure_probability=20", "write 0.2"},
    {ROCK " --set wave_cov=null", "wave_cov is missing and is needed for pianc-formula"},
    {ROCK " --set waves.rate=0.015", "cases/pianc-rock.yaml:6: service_life asks for"},
    {ROCK " --set check.size=1 --set check.mass=2", "leave one out"},
    {ROCK " --set method=deterministic --set failure_probability=null", "needs a design wave"},
    {ROCK " --set method=deterministic --set wave_height=3 --set return_period=9", "leave one out"},
    {ROCK " --set method=deterministic --set return_period=0.1", "return_period asks for"},
    {"design cases/case-b.yaml", "this is a case for optimise"},
};

START_TEST(slips_are_refused) {
    expect_refusal(2, refusals[_i][1], "%s", refusals[_i][0]);
}
END_TEST

START_TEST(one_run_reports_every_error) {
    const outcome run = shell("bwopt " CAISSON " --set modes.0.parameters.friction=x --set "
                              "failure_probability=0.01 --set modes.3.parameters.density=null");
    assert_contains(run.err, "friction is \"x\"");
    assert_contains(run.err, "VI-6-25 is empty");
    assert_contains(run.err, "modes.3.parameters.density is missing");
}
END_TEST

START_TEST(the_sheet_shows_the_working_and_keeps_text_harmless) {
    static const char *const parts[] = {"eq. VI-6-44",  "Ns = 6.2 S^0.2", "2.8  t/m³",
                                        "table 9",      "224.6",          "1.231",
                                        "Dn = 1.577 m", "(target 0.2)",   "%s%n"};
    ck_assert_int_eq(shell("bwopt " ROCK " --out out --set 'name=\"%%s%%n\\e[2J\"'").status, 0);
    const char *sheet = read_file("out/sheet.txt");
    for (int i = 0; i < COUNT(parts); i++)
        assert_contains(sheet, parts[i]);
    ck_assert(!strchr(sheet, '\033'));
}
END_TEST

START_TEST(a_run_repeats_from_its_input) {
    const json_t *first = bwopt("design cases/design/rubble-mound.yaml");
    ck_assert_int_eq(json_dump_file(at(first, "input"), "again.yaml", 0), 0);
    ck_assert(json_equal(at(first, "modes"), at(bwopt("design again.yaml --threads 1"), "modes")));
}
END_TEST

START_TEST(the_list_has_each_mode_with_its_inputs) {
    const outcome run = shell("bwopt design --list");
    ck_assert_int_eq(run.status, 0);
    for (int table = 4; table <= 27; table++)
        assert_contains(run.out, text("table VI-6-%d\n", table));
    assert_contains(run.out, "parameters.shear_strength");
}
END_TEST

START_TEST(the_library_does_the_same) {
    bwopt_job *job = bwopt_job_new("cases/pianc-rock.yaml");
    bwopt_result *result = NULL;
    ck_assert_int_eq(bwopt_design(job, &result), BWOPT_OK);
    assert_near(bwopt_result_number(result, "size"), 1.5766, 5e-5);
    bwopt_result_free(result);
    bwopt_job_vary(job, "wave_cov", "0.1,0.2");
    ck_assert_int_eq(bwopt_design(job, &result), BWOPT_BAD_INPUT);
    bwopt_job_free(job);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, burcharths_example, 0, COUNT(burcharth));
    tcase_add_test(tests, schierecks_two_sizes);
    tcase_add_test(tests, a_certain_design_reaches_its_encounter_probability);
    tcase_add_test(tests, between_entries_the_safer_is_taken);
    tcase_add_test(tests, the_safer_entry_may_be_that_of_better_data);
    tcase_add_test(tests, rock_takes_the_factors_of_its_regime);
    tcase_add_test(tests, a_high_crest_gains_nothing);
    tcase_add_test(tests, cubes_keep_the_codes_equation_on_any_slope);
    tcase_add_test(tests, a_given_size_has_its_margin);
    tcase_add_test(tests, the_bounds_hold_the_probability_that_is_reached);
    tcase_add_test(tests, the_neediest_mode_governs_and_bounds_the_system);
    tcase_add_test(tests, a_check_reaches_every_mode_of_its_part);
    tcase_add_test(tests, a_caisson_that_cannot_stand_has_no_width_but_a_margin);
    tcase_add_test(tests, uplift_does_not_excuse_ground_that_fails_in_still_water);
    tcase_add_test(tests, small_waves_scour_nothing);
    tcase_add_test(tests, a_deep_toe_is_refused);
    tcase_add_loop_test(tests, doubts_are_named, 0, COUNT(doubts));
    tcase_add_loop_test(tests, slips_are_refused, 0, COUNT(refusals));
    tcase_add_test(tests, one_run_reports_every_error);
    tcase_add_test(tests, the_sheet_shows_the_working_and_keeps_text_harmless);
    tcase_add_test(tests, a_run_repeats_from_its_input);
    tcase_add_test(tests, the_list_has_each_mode_with_its_inputs);
    tcase_add_test(tests, the_library_does_the_same);
}
