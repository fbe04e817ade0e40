/* The program as a script or a person meets it: names, files, exit status and signals. */
#include <signal.h>

#include "support.h"

#define B "cases/case-b.yaml"

static void assert_starts(const char *path, const char *start) {
    ck_assert_msg(strncmp(read_file(path), start, strlen(start)) == 0, "%.300s", read_file(path));
}

START_TEST(the_files_have_their_fixed_names_and_columns) {
    const outcome result = shell("bwopt optimize " B " --points 7");
    ck_assert_int_eq(result.status, 0);
    ck_assert_str_eq(result.err, "");
    const char *const words[] = {"Optimum: ",  "Return period", "design wave", "indicative",
                                 "Candidates", "output/case-b", "report.html"};
    for (int i = 0; i < COUNT(words); i++)
        assert_contains(result.out, words[i]);
    assert_starts(
        "output/case-b/curve.csv",
        "mass_t,return_period_y,design_hs_m,construction,sls,rls,uls,downtime,decommission,total,"
        "total_standard_error,events_sls,events_rls,events_uls,lifetime_failure,");
    assert_starts("output/case-b/annual.csv",
                  "year,p_r1,p_r2,p_f,events_sls,events_rls,events_uls,p_f_cumulative,");
    const char *curve = read_file("output/case-b/curve.csv");
    ck_assert_int_eq(row_count(curve), 7);
    assert_close(cell(curve, 2, "return_period_y"), 50, 1e-9);
    bwopt("sweep " B " --vary economy.interest_rate=0.02,0.05 --points 7");
    ck_assert_int_eq(row_count(read_file("out/curves.csv")), 14);
    ck_assert(cell(read_file("out/sweep.csv"), 1, "economy.interest_rate") == 0.05);
    assert_close(cell(read_file("out/curves.csv"), 7, "total"), cell(curve, 0, "total"), 1e-12);
}
END_TEST

static const char *const misuses[][2] = {
    {"optimise", "needs CASE"},
    {"optimist " B, "not a command"},
    {"optimise " B " " B, "one argument too many"},
    {"optimise " B " --mass 9", "no option --mass"},
    {"optimise " B " --lives many", "needs a number"},
    {"optimise " B " --lives 0", "from 1 to"},
    {"optimise " B " --set depth", "KEY=VALUE"},
    {"optimise nowhere.yaml", "nowhere.yaml: the file cannot be read: No such file"},
    {"optimise cases", "Is a directory"},
    {"evaluate " B, "one of --mass"},
    {"evaluate " B " --mass 9 --return-period 50", "one of --mass"},
    {"evaluate " B " --mass -1", "above 0"},
    {"evaluate " B " --mass 9000", "cannot be built"},
    {"sweep " B, "needs --vary"},
    {"sweep " B " --vary site.depth=9 --vary site.depth=10", "varied twice"},
};

START_TEST(misuse_is_status_2) {
    expect_refusal(2, misuses[_i][1], "%s", misuses[_i][0]);
}
END_TEST

START_TEST(new_writes_a_case_that_runs_and_overwrites_nothing) {
    ck_assert_int_eq(shell("bwopt new mine.yaml").status, 0);
    ck_assert_uint_eq(json_array_size(at(bwopt("optimise mine.yaml"), "warnings")), 0);
    write_file("mine.yaml", "edited");
    ck_assert_int_eq(shell("bwopt new mine.yaml").status, 2);
    ck_assert_str_eq(read_file("mine.yaml"), "edited");
}
END_TEST

START_TEST(help_has_examples) {
    assert_contains(shell("bwopt --help").out, "  bwopt optimise cases/");
    assert_contains(shell("bwopt sweep -h").out, "--vary KEY=A,B,C");
    assert_contains(shell("bwopt --version").out, "bwopt " BW_VERSION);
    ck_assert_int_eq(shell("bwopt").status, 2);
}
END_TEST

static const char *const runs[][2] = {
    {"optimise", B " --set damage.accumulation=wave-count --seed 9 --lives 3000 --points 9"},
    {"optimise", "cases/mol-tetrapods.yaml --lives 500 --set risk.lives=100"},
    {"optimise", "cases/harbour-study.yaml --lives 300 --set risk.lives=100 --set "
                 "design.max_lifetime_failure=0.2"},
    {"sweep", "cases/case-c.yaml --scenarios cases/table-8.csv --lives 1000"},
};

START_TEST(a_run_repeats_from_its_summary_alone) {
    const outcome result = shell(
        "bwopt %s %s --out first && mkdir far && cp first/summary.json far && cd far &&"
        "bwopt %s summary.json --out second && diff ../first/summary.json second/summary.json >&2",
        runs[_i][0], runs[_i][1], runs[_i][0]);
    ck_assert_msg(result.status == 0, "%.1000s", result.err);
}
END_TEST

/* What users stored with a release must open in every later one. */
START_TEST(a_summary_of_format_1_opens) {
    const json_t *stored = parse_json(read_file("data/release-0.1.0/stored/case-b-summary.json"));
    const json_t *again =
        bwopt("optimise data/release-0.1.0/stored/case-b-summary.json --set site.steepness_at=toe");
    assert_close(number(again, "optimum.cost.total"), number(stored, "optimum.cost.total"), 1e-3);
}
END_TEST

#define ENDLESS " --lives 1e9 --threads 1"
/* The case comes through a pipe, so that however slowly the program starts, it has begun its run.
 */
#define WHILE_RUNNING(action)                                                                      \
    "mkfifo held.yaml; bwopt optimise held.yaml --out out" ENDLESS " & cat " B " >held.yaml; "     \
    "sleep 0.3; " action "; wait $!"

static const struct {
    const char *command;
    int status;
    const char *words;
} mishaps[] = {
    {"bwopt optimise " B " --set site.depth=-1 --out out", 2, "site.depth"},
    /* a disk that fills at the report */
    {"ulimit -f 100; bwopt optimise " B " --seed 2 --out out", 2, "File too large"},
    {"bwopt optimise out/summary.json --seed 2 --out out", 2, "would be overwritten"},
    {WHILE_RUNNING("kill -INT $!"), 128 + SIGINT, "interrupted; earlier results are untouched"},
    {WHILE_RUNNING("kill -TERM $!"), 128 + SIGTERM, "interrupted; earlier results are untouched"},
    /* timeout(1) sends its signal twice; many of them make sure that one follows the handler */
    {WHILE_RUNNING("for i in $(seq 300); do kill -INT $! || break; done"), 128 + SIGINT,
     "interrupted"},
    {WHILE_RUNNING("kill -KILL $!"), 128 + SIGKILL, ""},
};

START_TEST(earlier_results_outlive_a_mishap) {
    bwopt("optimise " B);
    shell("cp -r out kept");
    const outcome result = shell("%s", mishaps[_i].command);
    ck_assert_int_eq(result.status, mishaps[_i].status);
    assert_contains(result.err, mishaps[_i].words);
    ck_assert_int_eq(shell("diff -r out kept").status, 0);
}
END_TEST

START_TEST(a_progress_bar_shows_on_a_terminal_only) {
    skip_unless(shell("command -v script").status == 0, "there is no script, to make a terminal");
    shell("script -qfc 'echo $$ >pid; exec bwopt optimise " B ENDLESS "' shown & "
          "for i in $(seq 1200); do grep -qs %% shown && break; sleep 0.1; done; "
          "kill $(cat pid); wait");
    assert_contains(read_file("shown"), "Cost curve           [");
    const outcome piped = shell("timeout 2 bwopt optimise " B ENDLESS);
    ck_assert(!*piped.out && !strchr(piped.err, '['));
}
END_TEST

START_TEST(users_text_stays_text) {
    write_file("s.csv", "name,costs.failure\n\"=1+1, <b>\033[31m\",5\n-3,6\n");
    const outcome result =
        shell("bwopt sweep " B " --scenarios s.csv --out out --set 'currency=</script><i>'");
    ck_assert(!strchr(result.out, '\033'));
    assert_contains(read_file("out/sweep.csv"), "\n1,\"'=1+1, <b> [31m\",5,");
    assert_contains(read_file("out/sweep.csv"), "\n2,-3,6,");
    ck_assert(!strstr(read_file("out/report.html"), "<b>") &&
              !strstr(read_file("out/scenarios.svg"), "<i>"));
    bwopt("optimise " B " --set 'currency=</script><i>'");
    ck_assert(!strstr(read_file("out/report.html"), "<i>"));
    assert_contains(read_file("out/report.html"), "\\u003c/script>\\u003ci>");
}
END_TEST

START_TEST(a_huge_case_still_makes_a_small_report) {
    bwopt("optimise data/certain.yaml --points 190 --set economy.service_life=1000 --set "
          "economy.formulation=no-rebuild "
          "--set economy.benefit=1e5 --set overtopping.tolerable=1 --set risk.lives=100 --set "
          "site.waves.rate=0.05");
    ck_assert(strlen(read_file("out/report.html")) < 3000000);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, the_files_have_their_fixed_names_and_columns);
    tcase_add_loop_test(tests, misuse_is_status_2, 0, COUNT(misuses));
    tcase_add_test(tests, new_writes_a_case_that_runs_and_overwrites_nothing);
    tcase_add_test(tests, help_has_examples);
    tcase_add_loop_test(tests, a_run_repeats_from_its_summary_alone, 0, COUNT(runs));
    tcase_add_test(tests, a_summary_of_format_1_opens);
    tcase_add_loop_test(tests, earlier_results_outlive_a_mishap, 0, COUNT(mishaps));
    tcase_add_test(tests, a_progress_bar_shows_on_a_terminal_only);
    tcase_add_test(tests, users_text_stays_text);
    tcase_add_test(tests, a_huge_case_still_makes_a_small_report);
}
