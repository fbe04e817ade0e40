/* Storms and their fits, from series, lists and classes. */
#include <bwopt/fit.h>

#include "records.h"

/* Twelve times: 4 m, 5 m after 48 h, and 6 m after 54 h more, with 3 m just on the threshold. */
static void write_storms(void) {
    bw_text rows = {0};
    for (int step = 0; step <= 12 * 40; step++) {
        const int at = step % 40;
        const double height = at == 2 ? 4 : at == 10 ? 5 : at == 19 ? 6 : at == 27 ? 3 : 2.5;
        const int round = step / 40;
        const double gap = round >= 6 ? 100 * 86400 : 0;
        bw_text_add(&rows, "%.0f,%g\n", START + step * 6 * 3600.0 + gap,
                    height + (height > 3 ? 0.01 * round : 0));
    }
    write_file("storms.csv", text("time,Hs\n%s", rows.data));
    free(rows.data);
}

START_TEST(storms_part_only_past_the_separation) {
    static const struct {
        double hours, storms, mean_peak;
    } cases[] = {{48, 24, 5.555}, {47, 36, 5.055}, {54, 12, 6.055}, {0, 36, 5.055}};
    write_storms();
    const json_t *fit =
        bwopt("fit storms.csv --threshold 3 --separation %g --resamples 0", cases[_i].hours);
    const double years = (12 * 40 - 1) * 6 / 8766.0; /* all steps but the one over the gap */
    assert_near(number(fit, "storms"), cases[_i].storms, 0);
    assert_close(number(fit, "record.observed_years"), years, 1e-12);
    assert_close(number(fit, "rate"), cases[_i].storms / years, 1e-12);
    const double scale = cases[_i].mean_peak - 3;
    assert_close(number(fit, "fits.exponential.scale"), scale, 1e-12);
    assert_close(number(fit, "fits.exponential.return_values.100"),
                 3 + scale * log(100 * cases[_i].storms / years), 1e-12);
    ck_assert(warns(fit, "seasonal gaps") && warns(fit, "extrapolate"));
    ck_assert_int_eq(row_count(read_file("out/peaks.csv")), (int)cases[_i].storms);
}
END_TEST

START_TEST(a_longer_separation_bridges_a_gap) {
    write_storms();
    assert_near(number(bwopt("fit storms.csv --inspect"), "record.longest_gap_days"), 100.25, 0);
    const json_t *fit = bwopt("fit storms.csv --inspect --separation 2406");
    assert_close(number(fit, "record.observed_years"), 220 / 365.25, 1e-12);
    ck_assert(!at(fit, "fits"));
    ck_assert_int_ne(shell("test -e out").status, 0);
}
END_TEST

START_TEST(too_few_storms_give_no_number) {
    expect_refusal(1, "too few storms", "fit cases/synthetic-record.csv --threshold 5.9");
    expect_refusal(1, "too few storms for a fit: 0",
                   "fit cases/synthetic-record.csv --threshold 20");
    ck_assert_int_ne(shell("test -e out").status, 0);
}
END_TEST

/* Peaks that crowd towards their highest have a Pareto likelihood with no maximum. */
START_TEST(a_fit_that_does_not_converge_gives_no_number) {
    write_file("peaks.txt", "3.5\n4.2\n4.5\n4.7\n4.8\n4.85\n4.9\n4.94\n4.97\n4.99\n5\n");
    const json_t *fit = bwopt("fit peaks.txt --years 10 --threshold 3 --resamples 0");
    ck_assert(json_is_false(at(fit, "fits.gpd.converged")));
    ck_assert_uint_eq(json_object_size(at(fit, "fits.gpd")), 1);
    ck_assert(warns(fit, "gpd fit did not converge"));
    expect_refusal(1, "did not converge", "fit peaks.txt --years 10 --threshold 3 --dist gpd");
    shell("yes 4 | head -20 >equal.txt");
    expect_refusal(1, "did not converge", "fit equal.txt --years 10");
}
END_TEST

START_TEST(a_threshold_is_proposed_with_its_effect) {
    const json_t *fit = bwopt("fit cases/synthetic-record.csv --resamples 0");
    ck_assert(json_is_true(at(fit, "threshold_proposed")) && warns(fit, "proposal"));
    ck_assert_double_ge(number(fit, "rate"), 3);
    ck_assert_double_le(number(fit, "rate"), 4);
    const json_t *trial = at(fit, "thresholds.1");
    const json_t *same = bwopt("fit cases/synthetic-record.csv --resamples 0 --threshold %g",
                               number(trial, "threshold"));
    assert_near(number(trial, "storms"), number(same, "storms"), 0);
    assert_near(number(trial, "return_value_100.weibull"),
                number(same, "fits.weibull.return_values.100"), 0);
    assert_contains(shell("bwopt fit cases/synthetic-record.csv --resamples 0").out,
                    "100-year value by threshold");
}
END_TEST

START_TEST(the_interval_holds_the_synthetic_records_true_value) {
    const double truth = 3.5 + 0.9 * pow(log(6 * 100), 1 / 1.3);
    const json_t *fit = bwopt(SYNTHETIC);
    ck_assert_double_lt(number(fit, "fits.weibull.intervals.100.lower"), truth);
    ck_assert_double_gt(number(fit, "fits.weibull.intervals.100.upper"), truth);
    const char *page = read_file("out/report.html");
    static const char *const figures[] = {"with its gaps", "each return period", "fitted ones",
                                          "at each threshold"};
    for (int i = 0; i < COUNT(figures); i++)
        assert_contains(page, figures[i]);
    ck_assert(!strstr(page, "nan") && !strstr(page, "{{"));
}
END_TEST

START_TEST(results_depend_on_the_seed_and_not_on_the_threads) {
    const json_t *one = bwopt(SYNTHETIC " --resamples 100 --threads 1");
    ck_assert(json_equal(one, bwopt(SYNTHETIC " --resamples 100 --threads 3")));
    ck_assert(
        !json_equal(at(one, "fits"), at(bwopt(SYNTHETIC " --resamples 100 --seed 2"), "fits")));
}
END_TEST

START_TEST(the_peaks_that_are_written_give_the_same_fit) {
    const json_t *fit = bwopt(SYNTHETIC " --resamples 0");
    expect_refusal(2, "give --years", "fit out/peaks.csv");
    const char *options =
        text("--threshold 3.5 --resamples 0 --years %.15g", number(fit, "record.observed_years"));
    expect_refusal(2, "would be overwritten", "fit out/peaks.csv %s", options);
    shell(
        "cp out/peaks.csv dated.csv; tail -n +2 dated.csv | cut -d, -f2 | tr . , >plain.txt;"
        "(echo Year,Peak Hs; tail -n +2 dated.csv | sed 's/-[^,]*//' | cut -d, -f1,2) >years.csv");
    static const char *const files[] = {"dated.csv", "plain.txt", "years.csv"};
    for (int i = 0; i < COUNT(files); i++)
        assert_close(
            number(bwopt("fit %s %s", files[i], options), "fits.weibull.return_values.100"),
            number(fit, "fits.weibull.return_values.100"), 1e-12);
}
END_TEST

/* The header, and what follows the year. */
static const char *const maxima[][2] = {{"Year,Hs\n", ","},
                                        {"Winter;Hs\n"},
                                        {"date,Hs\n", "-11-17,"},
                                        {"", " "},
                                        {"Annual maximum Hs (m)\n"}};

START_TEST(annual_maxima_are_recognised) {
    bw_text rows = {0};
    for (int year = 1990; year < 2020; year++) {
        const double height = 5 - 0.5 * log(-log((year * 7 % 30 + 0.5) / 30));
        const char *when = _i == 1   ? text("%d/%02d;", year, (year + 1) % 100)
                           : _i == 4 ? ""
                                     : text("%d%s", year, maxima[_i][1]);
        bw_text_add(&rows, "%s%.3f\n", when, height);
    }
    write_file("maxima.csv", text("%s%s", maxima[_i][0], rows.data));
    free(rows.data);
    const json_t *fit = bwopt("fit maxima.csv --resamples 0 --dist gev");
    ck_assert_str_eq(words_at(fit, "record.kind"), "annual-maxima");
    assert_near(number(fit, "storms"), 30, 0);
    assert_near(number(fit, "rate"), 1, 0);
    assert_close(number(fit, "fits.gumbel.return_values.100"),
                 number(fit, "fits.gumbel.location") -
                     number(fit, "fits.gumbel.scale") * log(-log(0.99)),
                 1e-12);
    ck_assert_str_eq(words_at(fit, "climate.dist"), "gpd");
    assert_near(number(fit, "climate.threshold"), number(fit, "fits.gev.location"), 0);
    expect_refusal(2, "choose gumbel or gev", "fit maxima.csv --dist weibull");
}
END_TEST

/* Schiereck's table 10-1, in several layouts. With classes of equal width w the exponential's
 * counts are geometric, so its scale is w / ln(1 + 1/k), where k is the mean index of the class. */
START_TEST(counts_by_class_have_the_closed_form_fit) {
    static const int counts[] = {48, 29, 21, 6, 4, 3, 2, 2, 1, 1, 0, 1};
    static const char *const heads[] = {
        "Wave height interval (m)\tOccurrences in 10 years\tExceedances in 10 years\n",
        "from,to,count\n", "Hs (cm);Number of storms\n", "Hs,count\n"};
    bw_text rows = {0};
    double indices = 0;
    for (int i = 0; i < COUNT(counts); i++) {
        const double lower = 0.5 + 0.1 * i;
        const char *const classes[] = {
            text("%.2f-%.1f\t", lower + 0.01, lower + 0.1), text("%.1f,%.1f,", lower, lower + 0.1),
            text("%d – %d;", 50 + 10 * i, 59 + 10 * i), text("%.2f,", lower + 0.05)};
        bw_text_add(&rows, "%s%d%s\n", classes[_i], counts[i], !_i && !i ? "\t98" : "");
        indices += i * counts[i];
    }
    write_file("classes.txt", text("%s%s", heads[_i], rows.data));
    free(rows.data);
    const json_t *fit = bwopt("fit classes.txt --resamples 100 %s", _i ? "--years 10" : "");
    assert_near(number(fit, "storms"), 118, 0);
    assert_near(number(fit, "rate"), 11.8, 1e-12);
    assert_near(number(fit, "threshold"), 0.5, 1e-12);
    assert_close(number(fit, "fits.exponential.scale"), 0.1 / log1p(118 / indices), 1e-5);
    ck_assert(_i || warns(fit, "add up to 118, but the table gives 98"));
    expect_refusal(2, "lower bound of a class", "fit classes.txt --years 10 --threshold 0.65");
}
END_TEST

static int cancel(void *user, const char *stage, double done) {
    (void)stage, (void)done;
    return ++*(int *)user;
}

START_TEST(the_library_can_cancel_a_fit) {
    int calls = 0;
    bwopt_result *result = NULL;
    bwopt_job *job = bwopt_job_new("cases/synthetic-record.csv");
    bwopt_job_on_progress(job, cancel, &calls);
    ck_assert_int_eq(bwopt_fit(job, &result), BWOPT_CANCELLED);
    ck_assert(calls == 1 && !result);
    bwopt_job_free(job);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, storms_part_only_past_the_separation, 0, 4);
    tcase_add_test(tests, a_longer_separation_bridges_a_gap);
    tcase_add_test(tests, too_few_storms_give_no_number);
    tcase_add_test(tests, a_fit_that_does_not_converge_gives_no_number);
    tcase_add_test(tests, a_threshold_is_proposed_with_its_effect);
    tcase_add_test(tests, the_interval_holds_the_synthetic_records_true_value);
    tcase_add_test(tests, results_depend_on_the_seed_and_not_on_the_threads);
    tcase_add_test(tests, the_peaks_that_are_written_give_the_same_fit);
    tcase_add_loop_test(tests, annual_maxima_are_recognised, 0, COUNT(maxima));
    tcase_add_loop_test(tests, counts_by_class_have_the_closed_form_fit, 0, 4);
    tcase_add_test(tests, the_library_can_cancel_a_fit);
}
