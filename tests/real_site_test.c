/* Sheltered, shallow and tidal sites: the sea at the toe, the design wave, and what bwopt says. */
#include "support.h"

#define SHELTERED "data/sheltered.yaml "
#define SHALLOW "data/shallow.yaml "
#define QUICK " --lives 64 --set risk.lives=100"
#define CODE " --set 'design.code={method: cem-table, failure_probability: 0.1, wave_cov: 0.05}'"
/* The sheltered site in the open, with nothing uncertain and no accumulation. */
#define CERTAIN                                                                                    \
    SHELTERED "--set site.sectors=null --set armour.load_factor=1 --set damage.accumulation=none " \
              "--set risk.lives=100 "

static double peak_above(double height) {
    return height < 3 ? 1 : exp(-pow((height - 3) / 0.8, 1.2));
}

static double peak_of(double years) {
    return 3 + 0.8 * pow(log(4 * years), 1 / 1.2);
}

static double solve_rising(double (*f)(double), double target, double low, double high) {
    for (int i = 0; i < 60; i++)
        *(f((low + high) / 2) < target ? &low : &high) = (low + high) / 2;
    return low;
}

static void assert_count(const json_t *design, const char *state, double expected, double digits) {
    assert_near(number(design, text("events.%s", state)), expected,
                4 * number(design, text("events_standard_error.%s", state)) + digits);
}

/* The expected counts are from tests/bench/breakwater_numpy.py, as far as it fixes them. */
START_TEST(the_steepness_is_that_at_the_toe) {
    const json_t *sheltered = bwopt("evaluate " SHELTERED "--mass 2.5 --lives 100000");
    assert_count(sheltered, "sls", 1.77, 0.01);
    assert_count(sheltered, "rls", 0.079, 0.002);
    assert_count(sheltered, "uls", 0.026, 0.001);
    const json_t *shallow = bwopt("evaluate " SHALLOW "--mass 1.5 --lives 100000");
    assert_count(shallow, "sls", 30.6, 0.2);
    assert_count(shallow, "rls", 1.67, 0.02);
    assert_count(shallow, "uls", 0.121, 0.003);
}
END_TEST

static double design_wave(const char *settings, double years) {
    const json_t *design = bwopt("evaluate %s --return-period %g" QUICK, settings, years);
    const json_t *back = bwopt("evaluate %s --mass %.15g" QUICK, settings, number(design, "mass"));
    assert_close(number(back, "return_period"), years, 1e-5);
    return number(design, "design_hs");
}

static double period_in_sectors(double height) {
    return 1 / (4 * (0.1 * peak_above(height / 0.9) + 0.6 * peak_above(height / 0.7)));
}

/* The peak must reach the height, and the tide must let it. */
static double period_on_tide(double height) {
    return 1 / (4 * peak_above(height) * fmin((6 - height / 0.55) / 2, 1));
}

static double period_on_rising_sea(double height) {
    return 1 / (4 * peak_above(height) * (7 - height / 0.55));
}

START_TEST(the_design_wave_is_exceeded_once_in_its_period) {
    const double years = (double[]){2, 50, 1000}[_i];
    assert_close(design_wave(SHELTERED, years), 0.5 * peak_of(years), 1e-9);
    assert_close(design_wave(SHELTERED "--set site.wave_factor=1.2 --set site.exposure=0.8", years),
                 0.48 * peak_of(years), 1e-9);
    assert_close(design_wave(SHELTERED
                             "--set 'site.sectors=[{share: 0.1, refraction: 0.9}, "
                             "{share: 0.6, refraction: 0.7}, {share: 0.3, refraction: 0}]'",
                             years),
                 solve_rising(period_in_sectors, years, 1, 20), 1e-8);
    assert_close(design_wave(SHALLOW, years), solve_rising(period_on_tide, years, 2, 3.3), 2e-3);
    assert_close(design_wave(SHALLOW "--set site.tide=2 --set site.sea_level_rise=0.02", years),
                 solve_rising(period_on_rising_sea, years, 3.3, 3.85), 2e-3);
}
END_TEST

START_TEST(the_default_crest_stands_on_the_design_water_level) {
    const json_t *design =
        bwopt("evaluate " SHELTERED "--mass 3 --set section.crest_level=null --set "
              "'site.tide={dist: normal, mean: 0.5, sd: 0.5}' --set site.surge.per_height=0.1 "
              "--set site.sea_level_rise=0.01" QUICK);
    const double level = 0.5 + 0.5 * 2.053749 + 0.1 * peak_of(50) + 0.5;
    assert_close(number(design, "design_water_level"), level, 1e-6);
    assert_close(number(design, "crest_level"), level + 1.25 * 0.5 * peak_of(50), 1e-6);
    assert_contains(shell("bwopt evaluate " SHALLOW "--mass 3" QUICK).out,
                    "design water level +2.00 m");
}
END_TEST

START_TEST(the_codes_design_takes_the_sea_at_the_toe) {
    const json_t *sheltered = bwopt("optimise " SHELTERED CODE);
    assert_near(number(sheltered, "candidates.0.lifetime_failure"), 0.1, 0.08);
    ck_assert(!warns(sheltered, "simulated lives"));
    /* The tables put a factor on a wave that cannot grow. */
    const json_t *shallow = bwopt("optimise " SHALLOW CODE);
    ck_assert(number(shallow, "candidates.0.lifetime_failure") < 0.1);
    ck_assert(warns(shallow, "far below the 10 %"));
    ck_assert(warns(shallow, "van-gent-rock"));
    ck_assert(warns(bwopt("optimise " SHELTERED CODE " --set armour.load_factor.sd=0.3"),
                    "far above the 10 %"));
}
END_TEST

START_TEST(no_figure_has_more_digits_than_it_is_known_to) {
    const json_t *heavy = bwopt("evaluate " SHELTERED "--mass 30" QUICK);
    ck_assert(json_is_null(at(heavy, "return_period")));
    ck_assert(json_is_null(at(heavy, "encounter_probability")));
    assert_contains(shell("bwopt evaluate " SHELTERED "--mass 30" QUICK).out,
                    "rarer than once in 10,000 years");
    const char *summary = shell("bwopt optimise cases/harbour-study.yaml --lives 20000 --set "
                                "design.candidates=[58,59,60,61,62,63,64] --out out")
                              .out;
    const double mass = number(parse_json(read_file("out/summary.json")), "optimum.mass");
    assert_contains(summary, text("Optimum: %.0f t", ceil(mass))); /* up, on a safety limit */
    assert_contains(summary, " 0.0 %");
    ck_assert(!strstr(summary, "-0.0 %") && !strstr(summary, "+0.0 %"));
}
END_TEST

START_TEST(a_threshold_that_hides_events_is_named) {
    for (int threshold = 1; threshold <= 3; threshold += 2) {
        const json_t *design =
            bwopt("evaluate " SHELTERED "--mass 8 --set site.sectors=null --set "
                  "section.crest_level=2.5 --set overtopping.tolerable=1 --set "
                  "'site.waves={dist: exponential, scale: 0.7, threshold: %d, rate: %g}'" QUICK,
                  threshold, 2 * exp((3 - threshold) / 0.7));
        ck_assert(warns(design, "threshold hides") == (threshold == 3));
    }
    ck_assert(warns(bwopt("evaluate " SHELTERED "--mass 0.5" QUICK), "already damage this armour"));
    ck_assert(!warns(bwopt("evaluate " SHELTERED "--mass 2.5" QUICK), "threshold hides"));
}
END_TEST

static const struct {
    const char *settings;
    double roughness, factor, slope, angle, crest;
} mounds[] = {
    {"", 0.4, 4, 3, 0, NAN},
    {"--set armour.permeability=0.1", 0.55, 4, 3, 0, NAN},
    {"--set site.period.factor=7 --set section.front_slope=1.5", 0.4, 7, 1.5, 0, NAN},
    {"--set overtopping.wave_angle=-40 --set overtopping.crest_width=0", 0.4, 4, 3, 40, 0},
};
static int mound;

/* EurOtop (2018) over a crest at +6 m, in l/s per m. */
static double discharge(double height) {
    const double period = mounds[mound].factor * sqrt(height) * 1.2 / 1.1;
    const double surf = 1 / mounds[mound].slope / sqrt(2 * M_PI * height / 9.81 / period / period);
    double rough = mounds[mound].roughness;
    if (surf > 5)
        rough = fmin(rough + (surf - 5) * (1 - rough) / 5, 1);
    const double oblique = 1 - 0.0063 * mounds[mound].angle;
    const double crest = isnan(mounds[mound].crest) ? 4 * cbrt(8 / 2.65) : mounds[mound].crest;
    return 90 * sqrt(9.81 * pow(height, 3)) * exp(-pow(1.5 * 6 / height / rough / oblique, 1.3)) *
           fmin(1, 3.06 * exp(-1.5 * crest / height));
}

START_TEST(overtopping_follows_the_core_the_period_the_angle_and_the_crest) {
    mound = _i;
    const json_t *design = bwopt("evaluate " CERTAIN "--mass 8 --lives 4000 --set 'overtopping={"
                                 "tolerable: 2, discharge_factor: 0.09, freeboard_factor: 1.5}' %s",
                                 mounds[_i].settings);
    assert_near(number(design, "overtopping_events"),
                200 * peak_above(solve_rising(discharge, 2, 1, 20)),
                4 * number(design, "overtopping_events_standard_error"));
}
END_TEST

/* With Tp = 12 s, a deep-water Hs of 4.5 m has a shoaling coefficient of 1.238 in 8 m of water. On
 * a steep bed it has not yet broken there. */
START_TEST(goda_shoals_steep_waves_more) {
    const json_t *design = bwopt(
        "evaluate " CERTAIN "--return-period 1 --lives 32 --set site.depth=8 --set "
        "site.depth_limit=goda --set site.bed_slope=0.1 --set 'site.period={factor: 10, "
        "exponent: 0}' --set 'site.waves={dist: exponential, rate: 1, threshold: 4.5, scale: 1}'");
    assert_close(number(design, "design_hs"), 1.238 * 4.5, 4e-4);
}
END_TEST

/* By SciPy, with Battjes and Groenendijk's distribution solved exactly: Hs, depth, bed slope,
 * Tm-1,0, cot alpha and S, for 1 t of rock with P = 0.4 in 3000 waves. */
static const double foreshores[][6] = {
    {2.5, 5, 0.01, 8, 3, 2.963686},   {2, 3, 0.02, 14, 2, 2.058684},
    {2, 9, 0.05, 6, 3, 1.157403},     {2.2, 3.5, 0.002, 16, 4, 4.938398},
    {2, 7.2, 0.01, 7, 2.5, 2.965815},
};

START_TEST(van_gents_rock_takes_the_two_percent_height) {
    const double *row = foreshores[_i];
    const char *sea = text(
        "evaluate " CERTAIN "--mass 1 --lives 32 --set armour.formula=van-gent-rock --set "
        "armour.relative_density=1.585365854 --set site.waves_per_storm=3000 --set "
        "'site.waves={dist: exponential, rate: 1, threshold: %g, scale: 1e-9}' --set site.depth=%g "
        "--set site.bed_slope=%g --set 'site.period={factor: %.9f, exponent: 0}' --set "
        "section.front_slope=%g --set damage.onset=0",
        row[0], row[1], row[2], row[3] * 1.1 / 1.2, row[4]);
    const json_t *design = bwopt("%s --set 'damage.limits={sls: %.9f, rls: %.9f, uls: 12}'", sea,
                                 row[5] * 0.9995, row[5] * 1.0005);
    ck_assert(number(design, "events.sls") > 40 && number(design, "events.rls") < 0.1);
    write_file(
        "design.yaml",
        text("method: deterministic\nwave_height: %g\nformula: van-gent-rock\nparameters: "
             "{damage: %.9f, permeability: 0.4, slope: %g, waves_per_storm: 3000, density: "
             "2.65, relative_density: 1.585365854, depth: %g, bed_slope: %g, peak_steepness: %.9f}",
             row[0], row[5], row[4], row[1], row[2],
             2 * M_PI * row[0] / 9.81 / pow(1.1 * row[3], 2)));
    assert_close(number(bwopt("design design.yaml"), "mass"), 1, 2e-4);
}
END_TEST

START_TEST(the_best_in_all_scenarios_comes_with_its_risk) {
    const char *limit =
        "cases/case-b.yaml --set design.max_lifetime_failure=0.03 --set design.variable=mass "
        "--set design.range=[6,40] --set design.candidates=null";
    const json_t *sweep = bwopt("sweep %s --vary site.exposure=0.9,1.05,1", limit);
    assert_contains(read_file("out/report.html"), "in the worst scenario");
    const json_t *worst = bwopt("evaluate %s --set site.exposure=1.05 --mass %.12g", limit,
                                number(sweep, "best_in_all.mass"));
    assert_close(number(sweep, "best_in_all.worst_lifetime_failure"),
                 number(worst, "lifetime_failure"), 0.01);
    ck_assert(number(worst, "lifetime_failure") <= 0.03);
    ck_assert(warns(sweep, "sections differ"));
}
END_TEST

/* The settings that call for a warning, its words, and the setting that answers it. */
static const char *const defaults[][3] = {

    {SHALLOW "--set site.tide=null", "high water would raise the risk", "site.tide=0"},
    {SHELTERED "--set overtopping.tolerable=5", "high water would raise the risk",
     "site.surge.sd=0.1"},

    {SHALLOW "--set armour.formula=van-gent-rock", "a steep foreshore", "site.bed_slope=0.01"},
    {SHALLOW "--set section.crest_level=1.9", "under the design water level",
     "section.crest_level=3"},
    {SHELTERED "--set 'overtopping={tolerable: 5, roughness: 0.4}' --set armour.permeability=0.1",
     "overtops far more", "overtopping.roughness=0.55"},
};

START_TEST(a_default_that_hides_risk_is_named) {
    ck_assert(warns(bwopt("evaluate %s --mass 3" QUICK, defaults[_i][0]), defaults[_i][1]));
    ck_assert(!warns(bwopt("evaluate %s --mass 3 --set %s" QUICK, defaults[_i][0], defaults[_i][2]),
                     defaults[_i][1]));
}
END_TEST

START_TEST(milder_defaults_are_listed_until_they_are_stated) {
    ck_assert_uint_eq(
        json_array_size(at(bwopt("evaluate " SHELTERED "--mass 3" QUICK), "assumptions")), 1);
    const json_t *stated = bwopt("evaluate " SHELTERED "--mass 3 --set maintenance.delay=0" QUICK);
    ck_assert_uint_eq(json_array_size(at(stated, "assumptions")), 0);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, the_steepness_is_that_at_the_toe);
    tcase_add_loop_test(tests, the_design_wave_is_exceeded_once_in_its_period, 0, 3);
    tcase_add_test(tests, the_default_crest_stands_on_the_design_water_level);
    tcase_add_test(tests, the_codes_design_takes_the_sea_at_the_toe);
    tcase_add_test(tests, no_figure_has_more_digits_than_it_is_known_to);
    tcase_add_test(tests, a_threshold_that_hides_events_is_named);
    tcase_add_loop_test(tests, overtopping_follows_the_core_the_period_the_angle_and_the_crest, 0,
                        COUNT(mounds));
    tcase_add_test(tests, goda_shoals_steep_waves_more);
    tcase_add_loop_test(tests, van_gents_rock_takes_the_two_percent_height, 0, COUNT(foreshores));
    tcase_add_test(tests, the_best_in_all_scenarios_comes_with_its_risk);
    tcase_add_loop_test(tests, a_default_that_hides_risk_is_named, 0, COUNT(defaults));
    tcase_add_test(tests, milder_defaults_are_listed_until_they_are_stated);
}
