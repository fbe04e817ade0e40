/* What is wrong with a record is counted, named or refused, with the option that settles it. */
#include "records.h"

static const json_t *inspect(const char *options) {
    return bwopt("fit record.csv --inspect %s", options);
}

static const char *const codes[] = {
    "99",  "99.00", "99.9", "999", "9999", "9999.000", "-99.9", "−99.9",   "-999",  "-1",      "MM",
    "NaN", "NA",    "n/a",  "",    "-",    "null",     "#N/A",  "#DIV/0!", "32767", "9.97e+36"};

START_TEST(a_missing_value_is_left_out_and_counted) {
    write_record("time,Hs,Tp\n", "%F %R,$h,8", text("2016-01-10 01:00,%s,8\n", codes[_i]));
    const json_t *fit = inspect("");
    assert_whole_series(fit);
    assert_near(number(fit, "record.left_out.missing"), 1, 0);
}
END_TEST

START_TEST(nines_are_heights_in_centimetres_unless_they_stand_apart) {
    write_record("time,Hs (cm)\n", "%F %R,$c",
                 "2016-02-24 00:00,99\n2016-02-24 03:00,999\n2016-02-24 06:00,999\n"
                 "2016-02-24 09:00,9999\n2016-02-24 12:00,0\n");
    const json_t *fit = inspect("--missing 0");
    assert_near(number(fit, "record.valid"), ROWS + 1, 0);
    assert_near(number(fit, "record.max"), HIGHEST, 0);
    assert_near(number(fit, "record.left_out.missing"), 4, 0);
    ck_assert(warns(fit, "9.99 m comes 2 times"));
}
END_TEST

static const struct {
    const char *head, *good, *bad;
} flags[] = {{"Flag", "0", "1"},
             {"QC", "1", "4"},
             {"Hs_qc", "1", "0"},
             {"Quality", "good", "suspect"},
             {"Q_FLAG", "", "1"},
             {"Qualität", "1.0", "3.0"},
             {"Tp_QC,Hs_QC", "4,1", "1,4"},
             {"VAVH_QC,Hs_QC", "4,1", "1,4"},
             {"VAVH,VAVH_QC,QC", "1,4,1", "1,1,4"},
             {"Hs_swell_QC,Hs_QC", "4,1", "1,4"},
             {"Hs_qc_tests,Hs_qc_agg", "2212,1", "2242,4"},
             {"QV:SEADATANET", "1", "4"},
             {"Hs_FQF", "1", "4"},
             {"Qc_e", "1", "4"},
             {"Quality indicator", "1", "4"}};

START_TEST(a_flagged_row_is_left_out_and_counted) {
    write_record(text("time,Hs,%s\n", flags[_i].head), text("%%F %%R,$h,%s", flags[_i].good),
                 text("2016-01-10 01:00,4.2,%s\n", flags[_i].bad));
    const json_t *fit = inspect("");
    assert_whole_series(fit);
    assert_near(number(fit, "record.left_out.flagged"), 1, 0);
    ck_assert(warns(fit, "--keep-flags"));
    assert_near(number(inspect("--drop-flags none"), "record.max"), 4.2, 0);
}
END_TEST

START_TEST(a_value_that_repeats_as_no_sea_does_is_named) {
    write_record("time,Hs\n", "%F %R,$h", rows_as("%F %R,0.00", ROWS, ROWS + 97));
    ck_assert(warns(inspect(""), "record.csv:402: the height stays at 0 m for 12 days"));
    assert_whole_series(inspect("--missing 0"));
    write_record("time,Hs\n", "%F %R,$h", rows_as("%F %R,25.5", ROWS, ROWS + 3));
    ck_assert(warns(inspect(""), "25.5 m comes 3 times"));
    ck_assert(!warns(inspect("--missing 25.5"), "--missing"));
}
END_TEST

START_TEST(a_height_that_is_passed_over_is_named) {
    write_record("time,Hs_w,Wave height\n", "%F %R,$h,$x", "");
    ck_assert(warns(inspect(""), "Hs_w is taken as the height, and not Wave height"));
}
END_TEST

START_TEST(a_spike_is_named) {
    write_record("time,Hs\n", "%F %R,$h", "2016-01-10 01:00,12.5\n");
    const json_t *fit = inspect("");
    ck_assert(warns(fit, "record.csv:402: 12.5 m at 2016-01-10 01:00 is an isolated spike"));
    assert_near(number(fit, "record.max"), 12.5, 0);
    assert_whole_series(inspect("--drop-spikes"));
    write_record("time,Hs\n", "%F %R,$h", "2016-02-25 00:00,12.5\n2016-02-26 00:00,1\n");
    ck_assert(warns(inspect(""), "12.5 m at 2016-02-25 00:00 is an isolated spike"));
}
END_TEST

static const struct {
    const char *row, *warning, *count;
} strays[] = {
    {"2016-01-10 01:00,ca. 2.5", "\"ca. 2.5\" is not a number", "unreadable"},
    {"2016-01-10 01:00,2,5", "more or fewer cells", "unreadable"},
    {"2016-02-30 01:00,2.5", "has no valid time", "unreadable"},
    {"2016-01-10 25:00,2.5", "has no valid time", "unreadable"},
    {"2016-01-10 01:00,327.67", "impossible", "impossible"},
    {"2016-01-10 00:00,1.5", "the highest is kept", "repeated"},
};

START_TEST(a_stray_row_is_named) {
    write_record("time,Hs\n", "%F %R,$h", text("%s\n", strays[_i].row));
    const json_t *fit = inspect("");
    assert_whole_series(fit);
    ck_assert(warns(fit, strays[_i].warning) && warns(fit, "record.csv:402: "));
    assert_near(number(fit, text("record.left_out.%s", strays[_i].count)), 1, 0);
}
END_TEST

static const struct {
    const char *head, *form, *cause, *option, *remedy;
} refusals[] = {
    {"time,Hmax,Tp\n", "%F %R,$h,8", "Hmax is another height", "--column", "--column Hmax"},
    {"time,Hmax\n", "%F %R,$h", "no height column", "--column", "--column 2"},
    {"time,Swell height (m)\n", "%F %R,$h", "no height column", "--column",
     "--column 'swell height'"},
    {"time,WSPD\n", "%F %R,$h", "no height column", "--column", "--column wspd"},
    {"", "%F %R,$x,$h", "no header", "--column", "--column 3"},
    {"time,Hs model,Hs buoy\n", "%F %R,$x,$h", "may each be", "--column", "--column 'Hs buoy'"},
    {"time,Hs\n", "%F %R,$c", "above 30 m", "--unit", "--unit cm"},
    {"time,station,Hs\n", "%F %R,North,$h\n%F %R,South,$x", "several stations (North, South)",
     "--station", "--station north"},
    {"time,lat,Hs\n", "%F %R,51.50,$h\n%F %R,52,$x", "several stations", "--where",
     "--where lat=51.5"},
    {"time,parameter,value\n", "%F %R,VHM0,$h\n%F %R,VTPK,$x", "quantities", "--where",
     "--where parameter=VHM0"},
    {"time,variable,value\n", "%F %R,VZMX,$h", "such as VZMX", "--where", "--where variable=VZMX"},
    {"time,Hs,flag\n", "%F %R,$h,2", "not known to mean good", "--keep-flags", "--keep-flags 2"},
    {"time,b,Hs\n", "noon,$d,$h", "is no date", "--time-column", "--time-column b"},
};

START_TEST(a_refusal_names_the_option_that_settles_it) {
    write_record(refusals[_i].head, refusals[_i].form, "");
    expect_refusal(2, refusals[_i].cause, "fit record.csv --inspect");
    expect_refusal(2, refusals[_i].option, "fit record.csv");
    assert_whole_series(inspect(refusals[_i].remedy));
}
END_TEST

START_TEST(decimal_commas_between_commas_are_refused) {
    write_record("time,Hs\n", "%F %R,$,", "");
    expect_refusal(2, "if commas also mark decimals", "fit record.csv");
}
END_TEST

START_TEST(an_ambiguous_date_order_is_not_guessed) {
    const char *rows = rows_as("%d/%m/%Y %R,$h", 0, 60);
    write_file("record.csv", text("time,Hs\n%s", rows));
    expect_refusal(2, "record.csv:2: the date order is ambiguous", "fit record.csv");
    ck_assert_str_eq(words_at(inspect("--date-order mdy"), "record.start"), "2016-05-01 00:00");
    ck_assert_str_eq(words_at(inspect("--date-order dmy"), "record.start"), "2016-01-05 00:00");
    write_file("later.csv", text("time,Hs\n%s", rows_as("%d/%m/%Y %R,$h", 60, ROWS)));
    assert_whole_series(inspect("later.csv"));
    expect_refusal(2, "13/01/2016 is no date with the month first",
                   "fit later.csv --date-order mdy");
    write_file("record.csv", text("time (dd/mm/yyyy),Hs\n%s", rows));
    ck_assert_str_eq(words_at(inspect(""), "record.start"), "2016-01-05 00:00");
}
END_TEST

/* The second swaps only the days up to the 12th, as a spreadsheet does. */
START_TEST(a_date_order_that_changes_is_refused) {
    const int change = _i ? 64 : 200;
    write_file("record.csv", text("time,Hs\n%s%s", rows_as("%m/%d/%Y %R,$h", 0, change),
                                  rows_as("%d/%m/%Y %R,$h", change, ROWS)));
    expect_refusal(2, "the date order changes", "fit record.csv");
    assert_whole_series(inspect("--date-order mixed"));
}
END_TEST

static const char *const not_records[][2] = {
    {"printf 'CDF\\001\\0\\0'", "NetCDF"},
    {"printf '\\211HDF\\r\\n'", "xarray"},
    {"printf 'PK\\003\\004'", "Save As"},
    {"printf '\\320\\317\\021\\340'", "Save As"},
    {"true", "the file is empty"},
    {"echo time,Hs", "no rows of data"},
    {"printf 'time,Hs\\n2016-01-01,99\\n'", "no valid height"},
    {"printf 'Hs,count\\n1-2,\\n2-3,0\\n'", "every class is empty"},
    {"yes words | head -30000", "limit of 20000"},
    {"seq -s, 2000", "limit of 1024"},
    {"truncate -s 1025M record.csv", "limit of 1024 MB"},
};

START_TEST(what_is_no_record_is_refused) {
    shell("%s >record.csv", not_records[_i][0]);
    expect_refusal(2, not_records[_i][1], "fit record.csv");
}
END_TEST

START_TEST(users_text_stays_text) {
    shell("sed 's|^time,Hs (m)|time,=<b>\\x1b[31mHs|' cases/synthetic-record.csv >'<i>\n.csv'");
    const outcome run = shell("bwopt fit '<i>\n.csv' --column 2 --unit m --resamples 0 --out out");
    ck_assert_int_eq(run.status, 0);
    ck_assert(!strchr(run.out, '\x1b'));
    const char *page = read_file("out/report.html");
    ck_assert(!strstr(page, "<b>") && !strstr(page, "<i>") && strstr(page, "=&lt;b&gt;"));
    bwopt("evaluate cases/case-b.yaml --mass 10 --lives 100 --set site.waves=out/climate.yaml");
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, a_missing_value_is_left_out_and_counted, 0, COUNT(codes));
    tcase_add_test(tests, nines_are_heights_in_centimetres_unless_they_stand_apart);
    tcase_add_loop_test(tests, a_flagged_row_is_left_out_and_counted, 0, COUNT(flags));
    tcase_add_test(tests, a_value_that_repeats_as_no_sea_does_is_named);
    tcase_add_test(tests, a_height_that_is_passed_over_is_named);
    tcase_add_test(tests, a_spike_is_named);
    tcase_add_loop_test(tests, a_stray_row_is_named, 0, COUNT(strays));
    tcase_add_loop_test(tests, a_refusal_names_the_option_that_settles_it, 0, COUNT(refusals));
    tcase_add_test(tests, decimal_commas_between_commas_are_refused);
    tcase_add_test(tests, an_ambiguous_date_order_is_not_guessed);
    tcase_add_loop_test(tests, a_date_order_that_changes_is_refused, 0, 2);
    tcase_add_loop_test(tests, what_is_no_record_is_refused, 0, COUNT(not_records));
    tcase_add_test(tests, users_text_stays_text);
}
