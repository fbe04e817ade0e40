/* The public interface, as a host program uses it. */
#include <locale.h>
#include <pthread.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

#include <bwopt/bwopt.h>
#include <bwopt/fit.h>
#include <bwopt/reliability.h>

#include "support.h"

/* The caller frees the JSON; NULL if the job failed. */
static void *optimise(void *law) {
    bwopt_job *job = bwopt_job_new("cases/case-b.yaml");
    bwopt_result *result = NULL;
    bwopt_job_set(job, "damage.accumulation", law);
    bwopt_job_option(job, BWOPT_POINTS, 4);
    char *json =
        bwopt_optimise(job, &result) == BWOPT_OK ? strdup(bwopt_result_json(result)) : NULL;
    bwopt_result_free(result);
    bwopt_job_free(job);
    return json;
}

START_TEST(jobs_run_side_by_side) {
    char *laws[] = {"none", "wave-count", "none", "equivalent-waves"};
    pthread_t threads[COUNT(laws)];
    for (int i = 0; i < COUNT(laws); i++)
        ck_assert_int_eq(pthread_create(&threads[i], NULL, optimise, laws[i]), 0);
    for (int i = 0; i < COUNT(laws); i++) {
        void *json = NULL;
        pthread_join(threads[i], &json);
        ck_assert(
            json &&
            json_equal(parse_json(json),
                       bwopt("optimise cases/case-b.yaml --points 4 --set damage.accumulation=%s",
                             laws[i])));
        free(json);
    }
}
END_TEST

/* One command for each of the library's parallel loops. */
static bool runs_on_two_threads(int which) {
    static const struct {
        bwopt_status (*command)(bwopt_job *, bwopt_result **);
        const char *path;
    } jobs[] = {{bwopt_optimise, "cases/case-b.yaml"},
                {bwopt_fit, "cases/synthetic-record.csv"},
                {bwopt_reliability, "cases/reliability/breakwater-system.yaml"}};
    bwopt_job *job = bwopt_job_new(jobs[which].path);
    bwopt_result *result = NULL;
    bwopt_job_option(job, BWOPT_THREADS, 2);
    const bwopt_status status = jobs[which].command(job, &result);
    bwopt_result_free(result);
    bwopt_job_free(job);
    return status == BWOPT_OK;
}

START_TEST(a_forked_child_runs_jobs_too) {
    ck_assert(runs_on_two_threads(_i));
    const pid_t child = fork();
    if (!child) {
        (void)signal(SIGALRM, SIG_DFL);
        alarm(60);
        _exit(!runs_on_two_threads(_i));
    }
    int status = -1;
    ck_assert(waitpid(child, &status, 0) == child && status == 0);
}
END_TEST

static int cancel_at_third(void *calls, const char *stage, double done) {
    ck_assert(*stage && done >= 0 && done <= 1);
    return ++*(int *)calls == 3;
}

START_TEST(a_job_can_be_cancelled_and_run_again) {
    int calls = 0;
    bwopt_job *job = bwopt_job_new("cases/case-b.yaml");
    bwopt_result *result = NULL;
    bwopt_job_on_progress(job, cancel_at_third, &calls);
    bwopt_job_option(job, BWOPT_LIVES, 1000000000);
    ck_assert(bwopt_evaluate(job, BWOPT_MASS, 9, &result) == BWOPT_CANCELLED && !result &&
              calls == 3);
    bwopt_job_option(job, BWOPT_LIVES, 100);
    ck_assert(bwopt_evaluate(job, BWOPT_RETURN_PERIOD, 100, &result) == BWOPT_OK &&
              !bwopt_job_error(job, 0));
    bwopt_job_free(job); /* a result outlives its job */
    assert_near(bwopt_result_number(result, "mass"), 9.45, 0.005);
    ck_assert(isnan(bwopt_result_number(result, "cost.nothing")) &&
              isnan(bwopt_result_number(result, "warnings.x")));
    ck_assert_str_eq(bwopt_result_file(result, 0), "annual.csv");
    bwopt_result_free(result);
}
END_TEST

START_TEST(bad_calls_get_a_status_and_a_reason) {
    bwopt_job *job = bwopt_job_new("cases/case-b.yaml");
    bwopt_result *result = NULL;
    ck_assert(bwopt_job_option(job, (bwopt_option)99, 1) == BWOPT_BAD_INPUT);
    ck_assert(bwopt_job_set(job, NULL, "1") == BWOPT_BAD_INPUT);
    ck_assert(bwopt_evaluate(job, BWOPT_MASS, NAN, &result) == BWOPT_BAD_INPUT);
    ck_assert(bwopt_evaluate(job, BWOPT_MASS, 9, &result) == BWOPT_OK);
    ck_assert(bwopt_write(job, result, "cases/case-b.yaml/below") == BWOPT_CANNOT_WRITE);
    assert_contains(bwopt_job_error(job, 0), "Not a directory");
    bwopt_result_free(result);
    bwopt_job_vary(job, "site.depth", "10,12");
    ck_assert(bwopt_optimise(job, &result) == BWOPT_BAD_INPUT);
    assert_contains(bwopt_job_error_json(job), "for a sweep");
    bwopt_job_free(job);
}
END_TEST

/* Turkish has a decimal comma, and an I whose small letter is not i. Pashto has a decimal mark of
 * two bytes. */
static const char *const locales[][2] = {{"tr_TR", ","}, {"ps_AF", "\xD9\xAB"}};

START_TEST(the_hosts_locale_changes_nothing) {
    const char *name = locales[_i][0];
    skip_unless(shell("command -v localedef && ls /usr/share/i18n/locales/%s", name).status == 0,
                "there are no sources of locales");
    ck_assert_int_eq(shell("localedef -i %s -f UTF-8 ./%s.UTF-8 && bwopt optimise "
                           "cases/case-b.yaml --set SITE.DEPTH=15.5 --out plain",
                           name, name)
                         .status,
                     0);
    setenv("LOCPATH", ".", 1);
    ck_assert(setlocale(LC_ALL, text("%s.UTF-8", name)));
    ck_assert_str_eq(localeconv()->decimal_point, locales[_i][1]);
    bwopt_job *job = bwopt_job_new("cases/case-b.yaml");
    bwopt_result *result = NULL;
    bwopt_job_set(job, "SITE.DEPTH", "15.5");
    ck_assert(bwopt_optimise(job, &result) == BWOPT_OK &&
              bwopt_write(job, result, "local") == BWOPT_OK);
    bwopt_result_free(result);
    bwopt_job_free(job);
    setlocale(LC_ALL, "C");
    ck_assert_int_eq(shell("diff -r plain local").status, 0);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, jobs_run_side_by_side);
    tcase_add_loop_test(tests, a_forked_child_runs_jobs_too, 0, 3);
    tcase_add_test(tests, a_job_can_be_cancelled_and_run_again);
    tcase_add_test(tests, bad_calls_get_a_status_and_a_reason);
    tcase_add_loop_test(tests, the_hosts_locale_changes_nothing, 0, COUNT(locales));
}
