/* data/certain.yaml against formulae that are written out here anew. */
#include <gsl/gsl_cdf.h>

#include "support.h"

#define CASE "data/certain.yaml"
#define EVALUATE "evaluate " CASE " --mass 8 "

static const double storms = 3, years = 30, interest = 0.04, delta = 1.35, steepness = 0.03,
                    waves = 2000;

static double size(void) {
    return cbrt(8 / 2.4);
}

static double weibull_above(double height) {
    return height < 2.5 ? 1 : exp(-pow((height - 2.5) / 0.9, 1.2));
}

static double cube_height(double damage) {
    return (6.7 * pow(damage, 0.4) / pow(waves, 0.3) + 1) * pow(steepness, -0.1) * delta * size();
}

/* Events a year of state 0, 1 or 2 alone. */
static double rate_of(int state) {
    const double limits[] = {0.8, 2, 3, INFINITY};
    return storms * (weibull_above(cube_height(limits[state])) -
                     weibull_above(cube_height(limits[state + 1])));
}

static double annuity(double survival) {
    double sum = 0;
    for (int year = 1; year <= years; year++)
        sum += pow(survival, year - 1) * pow(1 + interest, -year);
    return sum;
}

static const char *const states[] = {"sls", "rls", "uls"};
static const char *const methods[] = {"", "--lives 200000",
                                      "--lives 40000 --set overtopping.tolerable=1e5"};

/* Exact for the integral, and within four standard errors for a simulation. */
static void assert_estimate(const json_t *design, const char *value, const char *error,
                            double expected) {
    assert_near(number(design, value), expected, 4 * number(design, error) + 1e-9 * expected);
    ck_assert(number(design, error) < 0.03 * expected);
}

static void assert_events(const json_t *design, int state, double expected) {
    assert_estimate(design, text("events.%s", states[state]),
                    text("events_standard_error.%s", states[state]), expected);
}

START_TEST(events_are_poisson) {
    const json_t *design = bwopt(EVALUATE "%s", methods[_i]);
    const char *annual = read_file("out/annual.csv");
    const char *const columns[] = {"p_r1", "p_r2", "p_f"};
    ck_assert_int_eq(row_count(annual), 30);
    for (int state = 0; state < 3; state++) {
        assert_events(design, state, years * rate_of(state));
        assert_near(cell(annual, 17, columns[state]), -expm1(-rate_of(state)),
                    4 * cell(annual, 17, text("%s_standard_error", columns[state])) + 1e-11);
    }
    assert_estimate(design, "lifetime_failure", "lifetime_failure_standard_error",
                    -expm1(-years * rate_of(2)));
    assert_near(cell(annual, 9, "p_f_cumulative"), -expm1(-10 * rate_of(2)),
                4 * cell(annual, 9, "p_f_cumulative_standard_error") + 1e-11);
}
END_TEST

#define OPTION                                                                                     \
    "--set 'costs.options=[{name: one, mass: 8, construction: 1e7, sls: 1e5, rls: 1e6, uls: "      \
    "3e6}]' "

START_TEST(repair_costs_are_discounted_rates) {
    const json_t *design = bwopt(EVALUATE OPTION "--set costs.failure=5e6");
    assert_close(number(design, "cost.sls"), 1e5 * rate_of(0) * annuity(1), 1e-9);
    assert_close(number(design, "cost.rls"), 1e6 * rate_of(1) * annuity(1), 1e-9);
    assert_close(number(design, "cost.uls"), 8e6 * rate_of(2) * annuity(1), 1e-9);
    assert_close(number(design, "cost.downtime"), 6e5 * (rate_of(1) + rate_of(2)) * annuity(1),
                 1e-9);
    assert_close(number(design, "cost.decommission"),
                 2e6 * exp(-years * rate_of(2)) * pow(1 + interest, -years), 1e-9);
    assert_close(number(bwopt(EVALUATE OPTION "--set economy.interest_rate=0"), "cost.sls"),
                 1e5 * rate_of(0) * years, 1e-9);
}
END_TEST

START_TEST(no_rebuild_ends_at_the_first_failure) {
    const json_t *design =
        bwopt(EVALUATE OPTION "--set economy.formulation=no-rebuild --set economy.benefit=2e6 %s",
              methods[_i]);
    const double survival = exp(-rate_of(2));
    const double standing = (1 - survival) / rate_of(2); /* of a year that begins whole */
    assert_events(design, 0, rate_of(0) * (1 - pow(survival, years)) / rate_of(2));
    assert_events(design, 2, 1 - pow(survival, years));
    assert_close(number(design, "events.uls"), number(design, "lifetime_failure"), 1e-12);
    const double lost = 2e6 * (annuity(1) - survival * annuity(survival));
    const double repairs =
        (1e5 * rate_of(0) + 1.6e6 * rate_of(1) + 3.6e6 * rate_of(2)) * standing * annuity(survival);
    const double total = 1e7 + repairs + lost + 2e6 * pow(survival / (1 + interest), years);
    assert_estimate(design, "cost.total", "total_standard_error", total);
    assert_close(number(design, "net_present_value"),
                 2e6 * annuity(1) - number(design, "cost.total"), 1e-9);
}
END_TEST

START_TEST(rebuild_pays_for_ever) {
    const json_t *design =
        bwopt(EVALUATE OPTION "--set economy.formulation=rebuild --set costs.failure=5e6 %s",
              methods[_i]);
    const double yearly = 1e5 * rate_of(0) + 1.6e6 * rate_of(1) + (1e7 + 5e6 + 6e5) * rate_of(2);
    assert_estimate(design, "cost.total", "total_standard_error", 1e7 + yearly / interest);
    ck_assert(number(design, "cost.decommission") == 0);
}
END_TEST

/* Each formula's stability number at the damage 2 (0.1 for Dolosse), on the slope 1:2. */
static double stability(int which) {
    const double peak = steepness / 1.44;
    const double plunging =
        6.2 * pow(4, 0.2) * pow(0.4, 0.18) * sqrt(2) * pow(steepness, 0.25) * pow(waves, -0.1);
    const double all[] = {
        plunging,
        pow(4, 0.2) * pow(0.4, -0.13) * pow(2, 0.1) * pow(steepness, -0.2) * pow(waves, -0.1),
        plunging,
        pow(4, 0.2) * pow(0.4, -0.13) * pow(2, 0.1) * pow(0.01, -0.2) * pow(waves, -0.1),
        (6.7 * pow(2, 0.4) / pow(waves, 0.3) + 1) * pow(steepness, -0.1) * cbrt(2 / 1.5),
        (3.75 * sqrt(2) / pow(waves, 0.25) + 0.85) * pow(steepness, -0.2),
        (47 - 72 * 0.37) * 0.6 * cbrt(0.1) * pow(waves, -0.1),
        (43 - 66 * 0.37) * 0.6 * cbrt(0.1) * pow(3000, -0.1),
        pow(2 * sqrt(peak), 0.1) * (3.3 + 0.7 * pow(2, 0.4)),
    };
    return all[which];
}

#define ROCK " --set armour.permeability=0.4 --set damage.limits.uls=4"
#define UNBROKEN " --set armour.tensile_strength=none"
#define DOLOS                                                                                      \
    UNBROKEN                                                                                       \
    " --set armour.waist_ratio=0.37 --set armour.packing_density=0.6 --set 'damage.limits={sls: "  \
    "0.02, rls: 0.05, uls: 0.1}'"

static const char *const formulae[] = {
    "vdm-rock-plunging" ROCK,
    "vdm-rock-surging" ROCK,
    "vdm-rock" ROCK,
    "vdm-rock" ROCK " --set site.steepness=0.01",
    "vdm-cubes",
    "vdm-tetrapods" UNBROKEN,
    "burcharth-dolosse" DOLOS,
    "burcharth-dolosse-superstructure" DOLOS " --set site.waves_per_storm=5000",
    "berenguer-hollowed-cubes",
};

START_TEST(each_formula_fails_at_its_stability_number) {
    const json_t *design = bwopt(
        EVALUATE "--set section.front_slope=2 --set 'damage.limits={sls: 1.2, rls: 1.5, uls: 2}' "
                 "--set armour.size_ratio=0.3 --set armour.formula=%s",
        formulae[_i]);
    assert_close(number(design, "events.uls"),
                 years * storms * weibull_above(stability(_i) * delta * size()), 1e-9);
}
END_TEST

START_TEST(formulae_warn_outside_their_ranges) {
    ck_assert(warns(bwopt(EVALUATE "--set armour.formula=vdm-rock" ROCK " --set damage.limits=null"
                                   " --set site.waves_per_storm=9000"),
                    "above 7500"));
    ck_assert(warns(bwopt(EVALUATE "--set armour.formula=vdm-rock-plunging" ROCK
                                   " --set damage.limits=null"
                                   " --set site.steepness=0.012"),
                    "surf similarity"));
    ck_assert(warns(bwopt(EVALUATE "--set section.front_slope=3"), "front slope is 3"));
    ck_assert_uint_eq(json_array_size(at(bwopt(EVALUATE), "warnings")), 0);
}
END_TEST

START_TEST(each_distribution_of_peaks_has_its_tail) {
    const double h = cube_height(3);
    const struct {
        const char *waves;
        double above;
    } peaks[] = {
        {"dist: gumbel, location: 3, scale: 0.7", -expm1(-exp(-(h - 3) / 0.7))},
        {"dist: exponential, threshold: 2, scale: 0.8", exp(-(h - 2) / 0.8)},
        {"dist: gpd, threshold: 2, scale: 0.6, shape: 0.1", pow(1 + 0.1 * (h - 2) / 0.6, -10)},
        {"dist: gpd, threshold: 2, scale: 1.5, shape: -0.2", pow(1 - 0.2 * (h - 2) / 1.5, 5)},
    };
    for (int i = 0; i < COUNT(peaks); i++)
        assert_events(
            bwopt(EVALUATE "--set 'site.waves={rate: 3, %s}' %s", peaks[i].waves, methods[_i]), 2,
            years * storms * peaks[i].above);
}
END_TEST

START_TEST(the_factor_comes_before_the_cap) {
    const double between = (cube_height(2) + cube_height(3)) / 2;
    const json_t *design =
        bwopt(EVALUATE "--set site.wave_factor=1.2 --set site.breaker_index=%.9f", between / 20);
    assert_close(number(design, "events.rls"), years * storms * weibull_above(cube_height(2) / 1.2),
                 1e-9);
    ck_assert(number(design, "events.uls") == 0); /* proven, and so no bound */
    ck_assert(!strstr(read_file(".out"), "\"events.uls\""));
}
END_TEST

/* The storms that fail the armour, by the midpoint rule over a uniform `draw`. */
static double mean_over(double (*above)(double draw)) {
    enum { STEPS = 20000 };
    double sum = 0;
    for (int i = 0; i < STEPS; i++)
        sum += above((i + 0.5) / STEPS) / STEPS;
    return years * storms * sum;
}

static double with_factor(double draw) {
    return weibull_above(cube_height(3) / (0.8 + 0.4 * draw));
}

static double with_tide(double draw) {
    return 0.3 * (20 - 2 + 6 * draw) >= cube_height(3) ? weibull_above(cube_height(3)) : 0;
}

static double with_rise(double draw) {
    return 0.3 * (18.5 + 0.1 * years * draw) >= cube_height(3) ? weibull_above(cube_height(3)) : 0;
}

static double with_surge(double draw) {
    const double needed = (cube_height(3) / 0.3 - 18 - 0.5 * gsl_cdf_ugaussian_Pinv(draw)) / 0.3;
    return weibull_above(fmax(needed, cube_height(3)));
}

static double with_sectors(double draw) {
    return weibull_above(cube_height(3) / (draw < 0.25 ? 1.1 : 0.7));
}

static double with_trend(double draw) {
    return weibull_above(cube_height(3) / (1 + 0.005 * years * draw));
}

static double with_mass_loss(double draw) {
    return weibull_above(cube_height(3) * cbrt(1 - 0.01 * years * draw));
}

/* With T = 4 H^0.4, the steepness is a power of H, and so is the load. */
static double with_period(double draw) {
    const double sigma = sqrt(log1p(0.04));
    const double scatter = exp(sigma * (gsl_cdf_ugaussian_Pinv(draw) - sigma / 2));
    const double at_one_metre = 2 * M_PI / (9.81 * 16 * scatter * scatter);
    return weibull_above(pow(cube_height(3) * pow(steepness / at_one_metre, 0.1), 1 / 1.02));
}

static double with_scale_error(double draw) {
    return exp(-(cube_height(3) - 2) / (0.8 * (1 + gsl_cdf_ugaussian_Pinv(draw) / 5)));
}

static const struct {
    const char *settings;
    double (*above)(double draw);
} seas[] = {
    {"--set 'site.wave_factor={dist: uniform, min: 0.8, max: 1.2}'", with_factor},
    {"--set 'site.wave_factor={dist: uniform, min: 0.8, max: 1.2, per: storm}'", with_factor},
    {"--set site.breaker_index=0.3 --set 'site.tide={dist: uniform, min: -2, max: 4}'", with_tide},
    {"--set site.breaker_index=0.3 --set site.depth=18.5 --set site.sea_level_rise=0.1", with_rise},
    {"--set site.breaker_index=0.3 --set site.depth=18 --set 'site.surge={per_height: 0.3, sd: "
     "0.5}'",
     with_surge},
    {"--set 'site.sectors=[{share: 0.25, refraction: 1.1}, {share: 75%, refraction: 0.7}]'",
     with_sectors},
    {"--set site.wave_trend=0.5%", with_trend},
    {"--set armour.mass_loss=0.01", with_mass_loss},
    {"--set site.steepness=null --set 'site.period={factor: 4, exponent: 0.4, cov: 0.2}'",
     with_period},
    {"--set 'site.waves={dist: exponential, rate: 3, threshold: 2, scale: 0.8, sample_size: 25}'",
     with_scale_error},
};

START_TEST(each_part_of_the_sea_changes_the_failures) {
    const double expected = mean_over(seas[_i].above);
    ck_assert(fabs(expected / (years * rate_of(2)) - 1) >
              0.05); /* or the test would show nothing */
    assert_events(bwopt(EVALUATE "--set risk.lives=100 %s", seas[_i].settings), 2, expected);
}
END_TEST

/* A failure then needs a hard storm, where per life it needs a hard life. */
START_TEST(per_storm_inputs_leave_the_years_independent) {
    const json_t *design = bwopt(EVALUATE "%s", seas[1].settings);
    assert_estimate(design, "lifetime_failure", "lifetime_failure_standard_error",
                    -expm1(-mean_over(with_factor)));
    ck_assert(number(bwopt(EVALUATE "%s", seas[0].settings), "lifetime_failure") <
              number(design, "lifetime_failure") - 0.03);
}
END_TEST

static double solve_rising(double (*f)(double height), double target) {
    double low = 0.1;
    double high = 30;
    for (int i = 0; i < 60; i++)
        *(f((low + high) / 2) < target ? &low : &high) = (low + high) / 2;
    return low;
}

static double discharge(double height) {
    return 90 * sqrt(9.81 * pow(height, 3)) * exp(-pow(1.5 * 6 / (height * 0.47), 1.3)) *
           fmin(1, 3.06 * exp(-1.5 * 4 * size() / height));
}

START_TEST(overtopping_storms_cause_downtime) {
    const json_t *design =
        bwopt(EVALUATE "--set section.crest_level=6 --set 'overtopping={tolerable: 10, days: 2, "
                       "discharge_factor: 0.09, freeboard_factor: 1.5}' %s",
              _i ? "--lives 20000" : "");
    const double rate = storms * weibull_above(solve_rising(discharge, 10));
    assert_estimate(design, "overtopping_events", "overtopping_events_standard_error",
                    years * rate);
    assert_close(number(design, "cost_includes.overtopping"), 2e4 * rate * annuity(1),
                 _i ? 0.02 : 1e-8);
}
END_TEST

/* At a crest that is awash, a wave of 1 mm gives 0.09 sqrt(g H^3) = 0.009 l/s per m. */
START_TEST(every_storm_overtops_a_crest_that_is_awash) {
    const json_t *design =
        bwopt(EVALUATE "--set section.crest_level=0.0001 --set 'overtopping={tolerable: 0.001, "
                       "crest_width: 0, discharge_factor: 0.09, freeboard_factor: 1.5}' %s",
              _i ? "--lives 20000" : "");
    assert_estimate(design, "overtopping_events", "overtopping_events_standard_error",
                    years * storms);
}
END_TEST

static double low_crest_load(double height) {
    return height / fmax(1.25 - 4.8 * 2 / height * sqrt(steepness / 1.44 / (2 * M_PI)), 1);
}

START_TEST(a_low_crest_eases_the_load) {
    const json_t *design =
        bwopt(EVALUATE "--set section.front_slope=2 --set 'damage.limits={sls: 1.2, rls: 1.5, uls: "
                       "2}' --set armour.formula=%s "
                       "--set armour.low_crest=yes --set section.crest_level=2 --lives 10000",
              formulae[0]);
    assert_events(design, 2,
                  years * storms *
                      weibull_above(solve_rising(low_crest_load, stability(0) * delta * size())));
}
END_TEST

/* In 8 m of water Goda's surf-zone line governs. */
static double goda(double height) {
    return 0.028 * pow(steepness / 1.44, -0.38) * exp(20 * pow(0.02, 1.5)) * height +
           0.52 * exp(4.2 * 0.02) * 8;
}

START_TEST(goda_limits_the_height_softly) {
    const json_t *design = bwopt(
        EVALUATE
        "--set site.depth=8 --set site.depth_limit=goda --set site.bed_slope=0.02 --lives 30000");
    const double offshore = solve_rising(goda, cube_height(2));
    assert_close(number(design, "events.rls") + number(design, "events.uls"),
                 years * storms * weibull_above(offshore), 0.1);
    const json_t *by_period =
        bwopt("evaluate " CASE " --return-period 100 --set site.depth=8 --set "
              "site.depth_limit=goda --set site.bed_slope=0.02 --lives 32");
    assert_close(number(by_period, "design_hs"), goda(2.5 + 0.9 * pow(log(300), 1 / 1.2)), 1e-9);
}
END_TEST

/* With one price for every event and no interest, a life's cost counts Poisson events. */
START_TEST(the_spread_is_that_of_a_poisson_count) {
    const json_t *design =
        bwopt(EVALUATE "--set 'costs={options: [{name: one, mass: 8, construction: 100, sls: 1, "
                       "rls: 1, uls: 1}]}' "
                       "--set economy.interest_rate=0 --set risk.damage=2 --set risk.lives=100000");
    const double mean = years * (rate_of(0) + rate_of(1) + rate_of(2));
    const int percents[] = {5, 50, 95, 99};
    for (int i = 0; i < COUNT(percents); i++) {
        unsigned count = 0;
        while (gsl_cdf_poisson_P(count, mean) < percents[i] / 100.0)
            count++;
        assert_near(number(design, text("cost_percentiles.%d", percents[i])), 100.0 + count, 1e-9);
    }
    assert_near(number(design, "no_repair"), exp(-mean),
                4 * number(design, "no_repair_standard_error"));
    const char *annual = read_file("out/annual.csv");
    assert_near(cell(annual, 9, "p_damage_cumulative"), -expm1(-10 * (rate_of(1) + rate_of(2))),
                4 * cell(annual, 9, "p_damage_cumulative_standard_error"));
}
END_TEST

/* Mol et al. (1984), section 5, and Sorensen and Burcharth (2005), table 4. */
START_TEST(design_waves_match_the_papers) {
    const json_t *design =
        bwopt("evaluate cases/case-b.yaml --return-period 100 --set site.waves=follonica");
    assert_near(number(design, "encounter_probability"), 0.39, 0.005);
    assert_near(number(design, "design_hs"), 5.64, 0.005);
    assert_near(
        number(bwopt("evaluate cases/case-c.yaml --return-period 400 --set site.waves=Sines"),
               "design_hs"),
        14.2, 0.05);
    assert_close(number(bwopt("evaluate cases/case-b.yaml --mass %.12g", number(design, "mass")),
                        "return_period"),
                 100, 1e-8);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, events_are_poisson, 0, COUNT(methods));
    tcase_add_test(tests, repair_costs_are_discounted_rates);
    tcase_add_loop_test(tests, no_rebuild_ends_at_the_first_failure, 0, COUNT(methods));
    tcase_add_loop_test(tests, rebuild_pays_for_ever, 0, 2);
    tcase_add_loop_test(tests, each_formula_fails_at_its_stability_number, 0, COUNT(formulae));
    tcase_add_test(tests, formulae_warn_outside_their_ranges);
    tcase_add_loop_test(tests, each_distribution_of_peaks_has_its_tail, 0, 2);
    tcase_add_test(tests, the_factor_comes_before_the_cap);
    tcase_add_loop_test(tests, each_part_of_the_sea_changes_the_failures, 0, COUNT(seas));
    tcase_add_test(tests, per_storm_inputs_leave_the_years_independent);
    tcase_add_loop_test(tests, overtopping_storms_cause_downtime, 0, 2);
    tcase_add_loop_test(tests, every_storm_overtops_a_crest_that_is_awash, 0, 2);
    tcase_add_test(tests, a_low_crest_eases_the_load);
    tcase_add_test(tests, goda_limits_the_height_softly);
    tcase_add_test(tests, the_spread_is_that_of_a_poisson_count);
    tcase_add_test(tests, design_waves_match_the_papers);
}
