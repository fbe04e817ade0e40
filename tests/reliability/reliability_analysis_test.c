/* Variables, level II figures, systems, time and targets, against closed forms. */
#include "problem_support.h"

START_TEST(sensitivities_of_a_plane) {
    const json_t *r = solve("constants: {c: 1}\n" R_AND_S "limit_state: c*R - S", "--method form");
    assert_close(number(r, "sensitivity.mean.R"), 1 / 2.5, 1e-5);
    assert_close(number(r, "sensitivity.mean.S"), -1 / 2.5, 1e-5);
    assert_close(number(r, "sensitivity.sd.S"), -2.4 * 2 / 6.25, 1e-5);
    assert_close(number(r, "sensitivity.constants.c"), 10 / 2.5 - 2.4 * 2.25 / 6.25, 1e-5);
    assert_close(number(r, "partial_factors.R"), (10 - 0.6 * 2.4 * 1.5) / 10, 1e-6);
    assert_close(number(r, "partial_factors.S"), (4 + 0.8 * 2.4 * 2) / 4, 1e-6);
}

START_TEST(correlated_normals) {
    const json_t *r = solve(R_AND_S "correlation: [[S, R, 0.5]]\nlimit_state: R - S", "");
    const double sd = sqrt(2.25 + 4 - 2 * 0.5 * 1.5 * 2);
    assert_sampled(r, tail(6 / sd));
    assert_close(number(r, "form.beta"), 6 / sd, 1e-6);
    assert_close(number(r, "mean_value.beta"), 6 / sd, 1e-6);
    assert_close(number(r, "omission_factors.R"), sd / 2, 1e-6);
    assert_close(number(r, "omission_factors.S"), sd / 1.5, 1e-6);
}

static double lognormal_beta(double load_cov) {
    const double resistance = log(1.25), load = log1p(load_cov * load_cov); /* variances of ln */
    return (log(10) - resistance / 2 + load / 2) /
           sqrt(resistance + load - 2 * log1p(0.6 * 0.5 * load_cov));
}

START_TEST(correlated_lognormals) {
    const json_t *r = solve("variables:\n  R: {dist: lognormal, mean: 10, cov: 50%}\n"
                            "  S: {dist: lognormal, mean: 1, cov: 1}\n"
                            "correlation: [[R, S, 0.6]]\nlimit_state: R - S",
                            "--method form");

    assert_close(number(r, "beta"), lognormal_beta(1), 1e-6);
    assert_close(number(r, "sensitivity.sd.S"),
                 (lognormal_beta(1.001) - lognormal_beta(0.999)) / 0.002, 1e-4);
}

START_TEST(a_variable_given_another) {
    const json_t *r = solve("constants: {k: 2}\nvariables:\n  H: {dist: normal, mean: 3, sd: 0.4}\n"
                            "  T: {dist: normal, mean: k*H + 1, sd: 0.6}\nlimit_state: 10 - T",
                            "");
    assert_sampled(r, tail(3));
    assert_close(number(r, "mean_value.beta"), 3, 1e-6);
    assert_close(number(r, "sensitivity.mean.H"), -2, 1e-5);
}

START_TEST(the_largest_storm) {
    const json_t *r =
        solve("variables: {Hs: {storms: sines, years: 50}}\nlimit_state: 15 - Hs", "--method form");
    assert_close(number(r, "pf"), 1 - pow(1 - exp(-pow(7.9 / 2.53, 1.78)), 62.5), 1e-6);
}

START_TEST(an_uncertain_climate) {
    const json_t *r = solve("variables:\n  Hs:\n    years: 1\n"
                            "    storms: {dist: exponential, scale: 1, rate: 1, sample_size: 25}\n"
                            "limit_state: 8 - Hs",
                            "");
    double expected = 0;
    for (int i = -450; i <= 800; i++)
        expected += 0.01 * exp(-i * i / 2e4 - 8 / (1 + 0.002 * i)) / sqrt(2 * M_PI);
    assert_sampled(r, expected);
    ck_assert_double_gt(number(r, "alpha.Hs_scale"), 0);
}

#define FIT "fit cases/synthetic-record.csv --threshold 3.5 --resamples 100 --dist %s"
#define FITTED_PEAK "variables: {Hs: {storms: climate.yaml, years: %.17g}}\nlimit_state: %.17g - Hs"

/* With a prior of 1/scale, n exponential excesses of mean s predict (1 + x/(n s))^-n. The rate's
 * logarithm has the variance 1/n, which raises the mean number of exceedances by exp(1/2n). */
START_TEST(a_fitted_climate_gives_the_predictive_distribution) {
    const json_t *fit = bwopt(FIT, "exponential");
    shell("mv out/climate.yaml .");
    const double n = 51, s = (number(fit, "fits.exponential.return_values.100") -
                              number(fit, "fits.exponential.return_values.10")) /
                             log(10);
    const double rate = exp((number(fit, "fits.exponential.return_values.10") - 3.5) / s) / 10;
    const json_t *r = solve(text(FITTED_PEAK, 1 / rate, 3.5 + 12 * s), "");
    assert_sampled(r, pow(1 + 12 / n, -n) * exp(0.5 / n));
}

/* The largest peak of 100 years passes a level with the probability 1 - 1/e where that level is the
 * 100-year height. Lives beyond the upper bound of `fit` are 2.5 %, so they alone give a floor. */
START_TEST(a_fitted_climate_reaches_the_bounds_of_its_fit) {
    static const char *const names[] = {"weibull", "gumbel", "gpd"};
    const json_t *fit = bwopt(FIT, names[_i]);
    shell("mv out/climate.yaml .");
    const double upper = number(fit, text("fits.%s.intervals.100.upper", names[_i]));
    const char *problem = text(FITTED_PEAK, 100.0, upper);
    const json_t *r = solve(problem, "");
    ck_assert_double_gt(number(r, "pf"), 0.025 * -expm1(-1));
    ck_assert_double_gt(number(r, "alpha.Hs_u1"), 0.3);
    ck_assert(!warns(r, "Burcharth"));
    refused(2, "target.solve", problem, "--set target.solve=Hs.scale --set target.beta=3");
}

START_TEST(formulae_of_the_registry) {
    const json_t *r =
        solve("variables: {H: {dist: normal, mean: 4, sd: 0.5}}\n"
              "limit_state: {formula: vdm-tetrapods, height: H, size: 1.5, damage: 1.5,"
              " relative_density: 1.35, steepness: 0.04, waves: 1000, factor: 0.9,"
              " tensile_strength: none}",
              "--method form");
    const double stability = (3.75 * sqrt(1.5) / pow(1000, 0.25) + 0.85) * pow(0.04, -0.2);
    assert_close(number(r, "beta"), (0.9 * stability * 1.35 * 1.5 - 4) / 0.5, 1e-6);
    expect_refusal(2, "limit_state.waves is missing",
                   "reliability p.yaml --set limit_state.waves=null");
    ck_assert(warns(
        bwopt("reliability cases/reliability/schiereck-revetment.yaml --set constants.N=9000"),
        "is 9000, above 7500"));
}

#define TWO_MODES X_AND_Y "modes:\n  a: {limit_state: 1e9*(3 - x)}\n  b: {limit_state: 2.5 - y}\n"

START_TEST(systems_of_limit_states) {
    static const char *const options[] = {"", "--method form", "--method importance"};
    const double a = tail(3), b = tail(2.5), any = a + b - a * b;
    const json_t *r = solve(TWO_MODES "system: {or: [a, b]}", options[_i]);
    assert_sampled(r, any);
    assert_close(number(r, "modes.a.pf"), a, 0.04);
    assert_near(number(r, "modes.b.importance"), 1 - a / any, 0.02);
    assert_close(number(r, "bounds.lower"), b, 0.04);
    assert_close(number(r, "ditlevsen_bounds.lower"), any, 0.04);
    ck_assert_str_eq(json_string_value(at(r, "leading_mode")), "b");
    r = solve(TWO_MODES "  c: {pf: 1e-5}\nsystem: {or: [c, {and: [a, b]}]}", options[_i]);
    assert_sampled(r, a * b + 1e-5);
}

START_TEST(modes_that_share_a_variable) {
    const char *modes = "variables: {x: " STANDARD "}\nmodes: {a: {limit_state: 1 - x}, b: "
                        "{limit_state: %s}}\nsystem: {or: [a, b]}";
    assert_sampled(solve(text(modes, "2 - x"), ""), tail(1));
    const json_t *r = solve(text(modes, "1 + x"), "");
    assert_sampled(r, 2 * tail(1));
    ck_assert(warns(r, "negatively correlated"));
    assert_close(number(r, "bounds.upper"), 2 * tail(1), 0.02);
}

START_TEST(ditlevsens_bounds) {
    const json_t *r = solve("modes: {a: {pf: 0.1}, b: {pf: 0.3}, c: {pf: 0.2}}\n"
                            "system: {or: [a, b, c]}",
                            "");
    assert_near(number(r, "ditlevsen_bounds.lower"), 0.6 - 0.06 - 0.03 - 0.02, 1e-12);
    assert_near(number(r, "ditlevsen_bounds.upper"), 0.6 - 0.06 - 0.03, 1e-12);
}

/* A resistance N(mean, 1) that loses `wear` a year, under loads of unit exponential size. */
static double by_quadrature(double mean, double wear, int years, double rate) {
    double pf = 0;
    for (int i = -600; i <= 600; i++) {
        const double chance = exp(-(mean + i / 100.0));
        double hazard = rate > 0 ? rate * chance * expm1(wear * years) / wear : 0;
        for (int year = 0; rate == 0 && year < years; year++)
            hazard -= log1p(-fmin(chance * exp(wear * (year + 0.5)), 1));
        pf += -0.01 * expm1(-hazard) * exp(-i * i / 2e4) / sqrt(2 * M_PI);
    }
    return pf;
}

START_TEST(repeated_loads) {
    const double mean = _i % 2 ? 16 : 6.5, rate = _i / 2 ? 2 : 0;
    const json_t *r =
        solve(text("variables:\n  R: {dist: normal, mean: %g, sd: 1}\n"
                   "  S: {dist: exponential, scale: 1, per: %s}\n"
                   "limit_state: R - 0.1*t - S\ntime: {until: 20, points: 2%s}",
                   mean, rate > 0 ? "storm" : "year", rate > 0 ? ", storm_rate: 2" : ""),
              "");
    assert_sampled(r, by_quadrature(mean, 0.1, 20, rate));
    assert_sampled(at(r, "time.curve.0"), by_quadrature(mean, 0.1, 10, rate));
    assert_close(number(r, "time.pf_one_year"), by_quadrature(mean, 0.1, 1, rate), 0.04);
}

START_TEST(a_weak_resistance_fails_once_and_not_every_year) {
    assert_sampled(solve("variables: {R: " STANDARD
                         ", S: {dist: normal, mean: 0, sd: 1e-4, per: year}}\n"
                         "limit_state: R + 4 - S\ntime: {until: 30, points: 1}",
                         ""),
                   tail(4));
}

START_TEST(a_load_is_drawn_anew_beside_an_unused_partner) {
    assert_sampled(solve("variables:\n  T: {dist: normal, mean: 10, sd: 1, per: year}\n"
                         "  H: {dist: normal, mean: 4, sd: 1, per: year}\n"
                         "correlation: [[T, H, 0.9]]\n"
                         "limit_state: 6.5 - H\ntime: {until: 50, points: 1}",
                         ""),
                   1 - pow(1 - tail(2.5), 50));
}

START_TEST(a_mode_that_is_left_out_does_not_set_the_clock) {
    const char *problem =
        "variables: {x: " STANDARD ", S: {dist: exponential, scale: 1, per: %s}}\n"
        "modes: {a: {limit_state: 3 - x - t/2}, b: {%s}}\n"
        "system: a\ntime: {until: 2, points: 1}";
    assert_sampled(solve(text(problem, "year", "pf: 0.01"), ""), tail(2));
    assert_sampled(solve(text(problem, "storm", "limit_state: 3 - S"), ""), tail(2));
}

START_TEST(a_mode_that_needs_no_storm_is_not_lost_between_them) {
    const char *problem =
        "variables: {x: " STANDARD ", S: {dist: exponential, scale: 1, per: storm}}\n"
        "modes: {a: {limit_state: 2 - x}, b: {limit_state: %d - S}}\n"
        "system: {%s: [a, b]}\ntime: {until: %d, points: 1, storm_rate: 0.1}";
    refused(2, "82 % of lives have none", text(problem, 30, "or", 2), "");
    const json_t *r = solve(text(problem, 30, "or", 100), "");
    assert_sampled(r, tail(2));
    ck_assert(warns(r, "can fail with no storm"));
    r = solve(text(problem, 1, "and", 2), "");
    assert_sampled(r, -tail(2) * expm1(-0.2 * exp(-1)));
    ck_assert(!warns(r, "can fail with no storm"));
}

START_TEST(the_largest_storm_of_too_few_years) {
    const char *problem = "variables: {H: {storms: sines, years: %d}}\n"
                          "limit_state: 14 - t/100 - H\ntime: {until: 50, points: 1}";
    ck_assert(warns(solve(text(problem, 10), ""), "leaves out storms of the 50 years"));
    ck_assert(!warns(solve(text(problem, 50), ""), "leaves out"));
    ck_assert(!warns(solve(text(problem, 1), ""), "leaves out"));
}

START_TEST(the_first_time_under_repeated_loads) {
    const char *tree = "modes: {a: {pf: 0.01}}\nsystem: a\ntime: {until: 100, target_pf: %g}";
    assert_near(number(solve(text(tree, 0.25), ""), "time.first_reached"), 29, 0);
    assert_near(number(solve(text(tree, 0.05), ""), "time.first_reached"), 6, 0);
    assert_near(number(solve(text(tree, 0.001), ""), "time.first_reached"), 1, 0);
    ck_assert(warns(solve(text(tree, 0.9), ""), "is not reached"));
    const json_t *r =
        solve("variables: {S: {dist: exponential, scale: 1, per: storm}}\nlimit_state: 5 - S\n"
              "time: {until: 10, points: 1, storm_rate: 1, target_pf: 2%}",
              "");
    assert_close(number(r, "time.first_reached"), -log(0.98) * exp(5), 0.04);
}

START_TEST(design_to_a_target) {
    const char *problem = "constants: {c: 1e-9}\n" R_AND_S "limit_state: R - S - 1e9*c\n";
    const json_t *r = solve(text("%starget: {solve: R.mean, beta: 3.8}", problem), "--method form");
    assert_close(number(r, "target.value"), 5 + 3.8 * 2.5, 1e-5);
    assert_close(number(r, "beta"), 3.8, 1e-5);
    r = solve(text("%starget: {solve: c, pf: %.9g}", problem, tail(4)), "");
    assert_close(number(r, "target.value"), -4e-9, 0.01);
    refused(1, "the nearest is 2.5", text("%starget: {solve: R.sd, beta: 3}", problem),
            "--method form");
    refused(1, "target.range", text("%starget: {solve: R, beta: 3, range: [5, 9]}", problem), "");
}

void add_tests(TCase *tests) {
    tcase_add_test(tests, sensitivities_of_a_plane);
    tcase_add_test(tests, correlated_normals);
    tcase_add_test(tests, correlated_lognormals);
    tcase_add_test(tests, a_variable_given_another);
    tcase_add_test(tests, the_largest_storm);
    tcase_add_test(tests, an_uncertain_climate);
    tcase_add_test(tests, a_fitted_climate_gives_the_predictive_distribution);
    tcase_add_loop_test(tests, a_fitted_climate_reaches_the_bounds_of_its_fit, 0, 3);
    tcase_add_test(tests, formulae_of_the_registry);
    tcase_add_loop_test(tests, systems_of_limit_states, 0, 3);
    tcase_add_test(tests, modes_that_share_a_variable);
    tcase_add_test(tests, ditlevsens_bounds);
    tcase_add_loop_test(tests, repeated_loads, 0, 4);
    tcase_add_test(tests, a_weak_resistance_fails_once_and_not_every_year);
    tcase_add_test(tests, a_load_is_drawn_anew_beside_an_unused_partner);
    tcase_add_test(tests, a_mode_that_is_left_out_does_not_set_the_clock);
    tcase_add_test(tests, a_mode_that_needs_no_storm_is_not_lost_between_them);
    tcase_add_test(tests, the_largest_storm_of_too_few_years);
    tcase_add_test(tests, the_first_time_under_repeated_loads);
    tcase_add_test(tests, design_to_a_target);
}
