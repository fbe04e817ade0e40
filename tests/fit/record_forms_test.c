/* The same series, as providers, languages and spreadsheets write it. */
#include "records.h"

static const struct {
    const char *head, *form, *foot;
    const char *start; /* in UTC, where the form moves it */
} forms[] = {
    /* Delimiters and numbers */
    {"time,Hs\n", "%F %R,$h"},
    {"time;Hs\n", "%F %R;$,"},
    {"time\tHs\n", "%F %R\t$,"},
    {"time\t\tHs\tTp\n", "%F %R\t$h\t$x"},
    {"time|Hs\n", "%F %R|$e"},
    {"time Hs Tp\n", "%F %R $g 8.1"},
    {"date time Hs Tp\n", "%F %R $, 8,1"},
    {"\"time\",\"Hs\"\n", "\"%F %R\",\"$,\""},
    {"sep=;\ntime;Hs\n", "%F %R;$h"},
    {"time, Hs, note,\n", "%F %R, $h m, \"calm, then; not\","},
    {",time,Hs\n", "$n,%F %R,$h"},
    {"\"time\" \"Hs\"\n", "\"%F %R\" $h"},
    {"\"time\",\"Hs\"\n", "\"$n\",\"%F %R\",$h"},
    /* Dates */
    {"time,Hs\n", "%FT%TZ,$h"},
    {"time,Hs\n", "%FT%T.000+00:00,$h"},
    {"time,Hs\n", "%FT%T+0100,$h", "", "2016-01-04 23:00"},
    {"time,Hs\n", "%F %T-03:30,$h", "", "2016-01-05 03:30"},
    {"time,Hs\n", "%F %R CET,$h", "", "2016-01-04 23:00"},
    {"time,Hs\n", "%F %R UTC-8,$h", "", "2016-01-05 08:00"},
    {"time,Hs\n", "%Y/%m/%d %R,$h"},
    {"time,Hs\n", "%F-%H,$h"},
    {"time,Hs\n", "%F_%H%M,$h"},
    {"time,Hs\n", "%d/%m/%Y %R,$h"},
    {"time,Hs\n", "%d/%m/%y %R,$h"},
    {"time,Hs\n", "%y-%m-%d %R,$h"},
    {"time,Hs\n", "%-m/%-d/%Y %-I:%M:%S %p,$h"},
    {"time,Hs\n", "%-m/%-d/%y %-H:%M,$h"},
    {"time,Hs\n", "%d.%m.%Y %H.%M,$h"},
    {"time,Hs\n", "%R %d-%m-%Y,$h"},
    {"time,Hs\n", "%d-%b-%Y %T,$h"},
    {"time,Hs\n", "%d-%b-%y %R,$h"},
    {"time,Hs\n", "%d%^b%Y:%T,$h"},
    {"time;Hs\n", "%B %-d, %Y %-I %p;$h"},
    {"time;Hs\n", "%a, %d %b %Y %T GMT;$h"},
    {"time;Hs\n", "%a %b %e %T %Y;$h"},
    {"time,Hs\n", "%Y%m%d%H,$h"},
    {"time,Hs\n", "%Y%m%d%H%M,$h"},
    {"time,Hs\n", "%Y%m%d%H%M%S,$h"},
    {"time,Hs\n", "%Y%m%dT%H%M%SZ,$h"},
    {"time,Hs\n", "%Y%m%d %H%M,$h"},
    {"time,Hs\n", "%Y%m%d.%H%M%S,$h"},
    {"time,Hs\n", "%y%m%d%H%M,$h"},
    {"time,Hs\n", "%y%m%d%H,$h"},
    {"time,Hs\n", "$s,$h"},
    {"time,Hs\n", "$s.0,$h"},
    {"time,Hs\n", "$s000,$h"},
    {"Date,Hs\n", "$d,$h"},
    {"time,swh\nhours since 1900-01-01 00:00:00.0,m\n", "$t,$h"},
    {"time (seconds since 1970-01-01T00:00:00Z),Hs\n", "$s,$h"},
    /* Time over several columns */
    {"Date,Time,Hs\n", "%d/%m/%Y,%R,$h"},
    {"Time,Hs,Date\n", "%T,$h,%F"},
    {"Date,Time,Hs\n", "%F 00:00:00,%R,$h"},
    {"Date,Time,Hs\n", "%Y%m%d,%-H00,$h"},
    {"Date,Time,Hs\n", "%d%m%Y,%H%M%S,$h"},
    {"Date,Hour,Hs\n", "%F,%-H,$h"},
    {"Date;Heure;Hs\n", "%d/%m/%Y;%Hh%M;$,"},
    {"Date Time Hs\n", "%m/%d/%Y %I:%M %p $h"},
    {"Date Hs\n", "%d %b %Y %R $h"},
    {"year,month,day,hour,minute,Hs\n", "%Y,%-m,%-d,%-H,0,$h"},
    {"day,month,year,hour,Hs\n", "%-d,%b,%Y,%R,$h"},
    {"year,doy,hour,Hs\n", "%Y,%j,%H,$h"},
    {"#YY MM DD hh mm WVHT SwH WWH\n#yr mo dy hr mn m m m\n", "%Y %m %d %H %M $h $x $x"},
    {"YY MM DD hh WD WVHT\n", "%y %m %d %H 120 $h"},
    {"YEAR MO DY HRMN Hs\n", "%Y %m %d %H%M $h"},
    {"YEAR M D H W10 HS TP\n", "%Y %m %d %H 9.1 $h 8.1"},
    {"Y,M,D,H,M,S,Hs\n", "%Y,%m,%d,%H,0,0,$h"},
    {"D;M;Y;H;Hs\n", "%d;%m;%Y;%H;$,"},
    {"AA MM DD HH Hm0 Tm02\n", "%Y %-m %-d %-H $h 5.5"},
    {"Év,Hó,Nap,Óra,Hs\n", "%Y,%m,%d,%H,$h"},
    {"issued,valid,Hs\n", "2016-01-01 00:00,%F %R,$h"},
    /* No header */
    {"", "%F %R,$h"},
    {"", "%Y %m %d %H $h"},
    {"", "%Y %m %d %H %M $h"},
    {"", "$s $h"},
    {"", "%d %m %y %H $h"},
    {"", "%-d;%-m;%Y;%-H;$,"},
    {"Buoy 7\nDepth 20\n", "%Y%m%d%H $,"},
    /* Names */
    {"time,Hmax,Hs\n", "%F %R,$x,$h"},
    {"time,Hs_swell,Hs_sea,Hs_max,Hs\n", "%F %R,$x,$x,$x,$h"},
    {"time,VHM0_SW1,VHM0_WW,VZMX,VHM0\n", "%F %R,$x,$x,$x,$h"},
    {"valid_time,latitude,longitude,shww,shts,hmax,swh\n", "%F %T,51.5,2.5,$x,$x,$x,$h"},
    {"time,Significant height of wind waves,Significant height of total swell,Significant height "
     "of combined wind waves and swell\n",
     "%F %R,$x,$x,$h"},
    {"time,sea_surface_swell_wave_significant_height,sea_surface_wave_significant_height\n",
     "%F %R,$x,$h"},
    {"time,Maximum Wave Height,Mean wave height,Wave Height,Wave period\n", "%F %R,$x,$x,$h,$x"},
    {"time,Hs swell,Hs wind sea and swell\n", "%F %R,$x,$h"},
    {"TIME,WMXH,WHTH,WSSH\n", "%F %R,$x,$x,$h"},
    {"date,wavehgt,waveper\n", "%F %R,$h,$x"},
    {"time,waveTp,waveHs\n", "%F %R,$x,$h"},
    {"time,MaxWaveHeight,SignificantWaveHeight\n", "%F %R,$x,$h"},
    {"time,H1/10,H1/3\n", "%F %R,$x,$h"},
    {"time,Tp,Hₘ₀,Hm₀\n", "%F %R,$x,$x,$h"},
    {"Datum;Uhrzeit;Maximale Wellenhöhe [m];Signifikante Wellenhöhe [m]\n", "%d.%m.%Y;%R;$x;$,"},
    {"Datum;Tijd;Golfperiode;Significante golfhoogte (cm)\n", "%d-%m-%Y;%T;$x;$c"},
    {"Date;Hauteur maximale des vagues;Hauteur significative de la houle\n", "%d/%m/%Y %R;$x;$,"},
    {"Fecha (GMT)\tAltura Máxima del Oleaje(m)\tAltura Signif. del Oleaje(m)\n",
     "%Y %m %d %H\t$x\t$h"},
    {"Data;Ora;Periodo;Altezza significativa d'onda\n", "%d/%m/%Y;%H.%M;$x;$,"},
    {"Datum Tid (UTC);Våghöjd, signifikant 30 min;Kvalitet;Mätdjup\n", "%F %T;$h;G;0"},
    {"Дата;Период;Высота волны, м\n", "%d.%m.%Y %R;$x;$,"},
    {"日時,最大波高（m）,有義波高（m）,有義波周期\n", "%Y年%-m月%-d日 %-H時,$x,$h,$x"},
    {"일시,최대파고(m),유의파고(m)\n", "%F %R,$x,$h"},
    {"Idő;Hullám\n", "%Y.%m.%d. %R;$,"},
    /* Units */
    {"time,Hs (ft)\n", "%F %R,$f"},
    {"time,Hs (0.01 m)\n", "%F %R,$c"},
    {"time,Hs (±0.01 m)\n", "%F %R,$h"},
    {"time,Hs (cm)\n", "%F %R,$c.000"},
    {"time,Hs_cm\n", "%F %R,$c"},
    {"time,Hs [mm]\n", "%F %R,$c0"},
    {"time,Hs,Tp\nUTC,feet,s\n", "%F %R,$f,8"},
    {"time,Hs,Tp\n,(cm)\n", "%F %R,$c,8"},
    {"time Hs (cm) Tp (s)\n", "%F %R $c 8"},
    {"time,Hs,unit\n", "%F %R,$c,cm"},
    {"time,Hs\n", "%F %R,$f ft"},
    {"# Depth: 60 ft\n# Hs: significant wave height in cm\ntime,Hs\n", "%F %R,$c"},
    {"Units,feet\nDepth,20\ntime,Hs\n", "%F %R,$f"},
    {"# Units: Hs in cm, Tp in s, wind in m/s\ntime,Hs,Tp\n", "%F %R,$c,8"},
    {"Depth: 60 ft\ntime,Hs\n", "%F %R,$h"},
    /* Above and below */
    {"Buoy \"North\", 51.2 N, 3.1 E\nExported 2020-01-01\n\ntime;Hs\n", "%F %R;$,"},
    {"Station,7\nLatitude,51.2\nStart date,2016-01-05\nParameter,Significant wave height\n\n"
     "time,Hs\n",
     "%F %R,$h", "\nTotal,912.5\nEnd of data\n"},
    {"From;To;Height;Latitude\n2016-01-05 00:00;2016-02-24 00:00;0.0;59.1\n\nDatum;Hs\n",
     "%F %R;$h"},
    {"% time Hs\n% made by a model, version 4.1\n", "%FT%R $h"},
    {",Swell,Total\ntime,Hs,Hs\n", "%F %R,$x,$h"},
    {"time,Wave,Wave\n,Period,Height\n", "%F %R,$x,$h"},
    {"Date       Time   Tp   Sig wave height  Hmax\n---------- -----  ---  ---------------  ----\n",
     "%F %R  $o  $h             $x"},
    {"time,Hs\n", "%F %R,$h", "# Hs is the significant wave height\nHs,significant wave height\n"},
};

START_TEST(every_form_gives_the_same_series) {
    write_record(forms[_i].head, forms[_i].form, forms[_i].foot ? forms[_i].foot : "");
    const json_t *fit = bwopt("fit record.csv --inspect");
    assert_whole_series(fit);
    ck_assert_str_eq(words_at(fit, "record.start"),
                     forms[_i].start ? forms[_i].start : "2016-01-05 00:00");
}
END_TEST

static const struct {
    const char *encoding, *head;
} encodings[] = {
    {"UTF-16", "Datum;Tp;Signifikante Wellenhöhe\n"},
    {"UTF-16BE", "Datum;Tp;Signifikante Wellenhöhe\n"},
    {"WINDOWS-1252", "Datum;Tp;Wellenhöhe\n"},
    {"CP850", "Datum;Tp;Wellenhöhe\n"},
    {"WINDOWS-1250", "Czas;Tp;Wysokość fali\n"},
    {"WINDOWS-1251", "Дата;Период;Высота волны\n"},
    {"CP932", "日時;最大波高;有義波高\n"},
    {"GBK", "时间;最大波高;有效波高\n"},
    {"CP949", "일시;최대파고;유의파고\n"},
};

START_TEST(every_encoding_gives_the_same_series) {
    write_record(encodings[_i].head, "%d.%m.%Y %R;$x;$,\r", "");
    ck_assert_int_eq(
        shell("iconv -f UTF-8 -t %s record.csv >saved.csv", encodings[_i].encoding).status, 0);
    assert_whole_series(bwopt("fit saved.csv --inspect"));
}
END_TEST

START_TEST(months_have_names_in_many_languages) {
    write_file("record.csv", "Datum;Hs\n1 janv. 2016;1\n1 février 2017;2\n1. März 2018;3\n"
                             "1 de abril de 2019;4\n1 mei 2020;5\n1 giugno 2021;6\n1 août 2022;7\n"
                             "1 декабря 2023;8\n");
    const json_t *fit = bwopt("fit record.csv --inspect");
    assert_near(number(fit, "record.valid"), 8, 0);
    ck_assert_str_eq(words_at(fit, "record.end"), "2023-12-01 00:00");
}
END_TEST

START_TEST(digits_may_be_full_width) {
    write_file("record.csv", "time,Hs\n2016-01-01,４．２５\n2016-01-02,3\n");
    assert_near(number(bwopt("fit record.csv --inspect"), "record.max"), 4.25, 0);
}
END_TEST

START_TEST(whole_centimetres_may_have_their_thousands_marked) {
    write_record("time;Hs (cm)\n", "%F %R;$c",
                 _i ? "2016-02-24 00:00;1.034\n" : "2016-02-24 00:00;1,034\n");
    assert_near(number(bwopt("fit record.csv --inspect"), "record.max"), 10.34, 1e-9);
    write_file("record.csv", "time;Hs (cm)\n2016-01-01;1.034\n2016-01-02;45.125\n");
    assert_near(number(bwopt("fit record.csv --inspect"), "record.max"), 0.45125, 1e-9);
}
END_TEST

START_TEST(a_long_preamble_is_passed_over) {
    write_record(text("%s%stime;Hs\n", rows_as("note $n: moored, serviced, and so on", 0, 500),
                      rows_as("bin $n;$x", 0, 150)),
                 "%F %R;$h", "");
    assert_whole_series(bwopt("fit record.csv --inspect"));
}
END_TEST

START_TEST(files_may_overlap_and_differ_and_come_in_any_order) {
    write_file("a.csv", text("time,Hs\n%s", rows_as("%F %R,$h", 0, 150)));
    write_file("b.csv", text("Hs (cm);time\n%s", rows_as("$c;%d/%m/%Y %R", 140, 300)));
    write_file("c.csv", text("time\tHs\n%s", rows_as("$s\t$h", 300, ROWS)));
    shell("(head -1 a.csv; tail -n +2 a.csv | sort -t, -k2) >mixed.csv");
    const json_t *fit = bwopt("fit c.csv mixed.csv b.csv --inspect");
    assert_whole_series(fit);
    assert_near(number(fit, "record.left_out.repeated"), 10, 0);
}
END_TEST

START_TEST(joined_files_may_change_their_columns) {
    write_file("record.csv", text("time,Hs,Tp\n%sHs sensor replaced\n%stime,Tp,Hs (ft)\n%s",
                                  rows_as("%F %R,$h,$x", 0, 120), rows_as("%F %R,$h,$x", 120, 150),
                                  rows_as("%F %R,$x,$f", 150, ROWS)));
    assert_whole_series(bwopt("fit record.csv --inspect"));
}
END_TEST

START_TEST(a_blank_in_fixed_columns_shifts_nothing) {
    write_record("Date       Time  Hs   Hmax\n", "%F %R $h $x", "2016-02-24 00:00      6.50\n");
    const json_t *fit = bwopt("fit record.csv --inspect");
    assert_whole_series(fit);
    assert_near(number(fit, "record.left_out.missing"), 1, 0);
}
END_TEST

START_TEST(inches_are_converted_but_the_word_in_is_no_unit) {
    const char *const headers[] = {"time,Hs (in)", "time,Hs [inches]", "time,Hs\nUTC,in",
                                   "time,Hs in m"};
    write_file(
        "short.csv",
        text("%s\n2016-01-01 00:00,10\n2016-01-01 01:00,12\n2016-01-01 02:00,11\n", headers[_i]));
    assert_close(number(bwopt("fit short.csv --inspect"), "record.max"), _i < 3 ? 0.3048 : 12,
                 1e-9);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, inches_are_converted_but_the_word_in_is_no_unit, 0, 4);
    tcase_add_loop_test(tests, every_form_gives_the_same_series, 0, COUNT(forms));
    tcase_add_loop_test(tests, every_encoding_gives_the_same_series, 0, COUNT(encodings));
    tcase_add_test(tests, months_have_names_in_many_languages);
    tcase_add_test(tests, digits_may_be_full_width);
    tcase_add_loop_test(tests, whole_centimetres_may_have_their_thousands_marked, 0, 2);
    tcase_add_test(tests, a_long_preamble_is_passed_over);
    tcase_add_test(tests, files_may_overlap_and_differ_and_come_in_any_order);
    tcase_add_test(tests, joined_files_may_change_their_columns);
    tcase_add_test(tests, a_blank_in_fixed_columns_shifts_nothing);
}
