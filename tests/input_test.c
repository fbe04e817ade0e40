/* Case files and tables as people save them, and the slips that they make. */
#include "support.h"

#define B "cases/case-b.yaml"
#define EVALUATE "evaluate %s --mass 9 --set risk.lives=100"

static const char *const savings[] = {
    "printf '\\357\\273\\277'; cat",
    "sed 's/$/\\r/'",
    "tr '\\n' '\\r'",
    "iconv -t UTF-16",
    "echo '```yaml'; sed 's/: /:\\xC2\\xA0/'; echo '```'",
    "iconv -t UTF-16BE",
    "iconv -t WINDOWS-1252",
    "sed 's/weibull/Weibull/; s/vdm-cubes/VDM-Cubes/; s/^economy/Economy/; s/normal/Normal/'",
    "sed 's/interest_rate: 0.05/interest_rate: 5%/; s/mobilisation: 0.3/mobilisation: 30 %/'",
    "sed 's/length: 1000/length: 1_000/; s/depth: 15/depth: \"15\"/; s/rate: 5.94/rate: 594e-2/'",
    "echo ---; sed 's/wave_factor: /&\\&unit /; s/load_factor: .*/load_factor: *unit/'; echo ...",
    "sed 's/wave_factor: /&\\&unit /; s/load_factor: .*/load_factor: {<<: *unit}/'",
    "sed 's/wave_factor: {/&<<: [{mean: 7}, {mean: 8}], /'",
    "sed 's/  depth: 15/  <<: [{depth: 15}, {depth: 9}]/'",
    "sed '1s/$/\u2028/; s/^site:/&\u2028/'",
    "sed 's/depth: 15/depth: !!float 15/; s/vdm-cubes/!!str &/'",
};

START_TEST(a_case_reads_the_same_however_it_was_saved) {
    ck_assert_int_eq(shell("export LC_ALL=C.UTF-8; (%s) <" B " >saved.yaml", savings[_i]).status,
                     0);
    ck_assert(strcmp(read_file("saved.yaml"), read_file(B)) != 0);
    ck_assert(json_equal(bwopt(EVALUATE, "saved.yaml"), bwopt(EVALUATE, B)));
}
END_TEST

START_TEST(every_yaml_file_is_read_as_a_case_is) {
    write_file("climate.yaml", "```yaml\ndist:\xC2\xA0weibull\nrate: 5.94\nthreshold: 2.69\n"
                               "scale: 0.58\nshape: 1.14\n```\n");
    ck_assert(json_equal(at(bwopt(EVALUATE " --set site.waves=climate.yaml", B), "events"),
                         at(bwopt(EVALUATE, B), "events")));
    write_file("p.json",
               "{\"name\": \"\\ud83c\\udf0a \\\\ud83c\\\\udf0a\", \"limit_state\": \"1 - x\","
               " \"variables\": {\"x\": {\"dist\": \"normal\", \"mean\": 0, \"sd\": 1}}}");
    ck_assert_str_eq(json_string_value(at(bwopt("reliability p.json"), "name")),
                     "\xF0\x9F\x8C\x8A \\ud83c\\udf0a");
}
END_TEST

START_TEST(a_key_after_a_hidden_line_break_is_read_with_a_warning) {
    shell("sed 's/depth: 15/& # was\u2028  tide: 2/' " B " >hidden.yaml");
    const json_t *design = bwopt("evaluate hidden.yaml --mass 9");
    ck_assert(warns(design, "hidden.yaml:7: this comment holds a line break"));
    ck_assert(number(design, "cost.total") ==
              number(bwopt("evaluate " B " --mass 9 --set site.tide=2"), "cost.total"));
}
END_TEST

/* The warning quotes 60 bytes of the name, which end within the euro sign. */
START_TEST(a_stray_byte_spoils_no_other_character) {
    const char *kept = text("Höhe ± 海 🌊 %041d", 0);
    const json_t *design =
        bwopt("optimise " B " --set 'site.sea_level=[{name: %s€, table: {0: 0, 30: 0.2}}]'", kept);
    ck_assert(warns(design, text("The sea level of %s? ends", kept)));
    assert_contains(read_file("out/report.html"), text("The sea level of %s? ends", kept));
    assert_contains(shell("bwopt optimise " B " --set "
                          "'upgrades=[{name: %s€, cost: 1}, {name: %s€, cost: 1}]'",
                          kept, kept)
                        .err,
                    text("two upgrades are named %s?;", kept));
    const outcome missing = shell("bwopt optimise 'Höhe \xE9\xED\xA0\x80\xC0\xAF.yaml' --json");
    assert_contains(json_string_value(at(parse_json(missing.out), "errors.0")), "Höhe ??????.yaml");
}
END_TEST

static const char *const slips[][2] = {
    {"s/interest_rate/intrest_rate/",
     "slip.yaml:47: economy.intrest_rate is not a key; did you mean economy.interest_rate?"},
    {"s/^economy/ecomony/", "slip.yaml:45: ecomony is not a key; did you mean economy?"},
    {"s/  length: 1000/&\\n  depth: 3/", "did you mean site.depth?"},
    {"s/  depth: 15/&\\n  depth: 16/", "slip.yaml:8: depth is given twice, first on line 7"},
    {"s/  depth: 15/&\\n  Depth: 16/", "slip.yaml:8: site.depth is given twice"},
    {"s/interest_rate: 0.05/interest_rate: 5/",
     "slip.yaml:47: economy.interest_rate is 5, but must be from -0.05 to 0.5; for 5 % write 0.05"},
    {"s/density: 2.4/density: 2400/", "for 2400 kg/m³ write 2.4"},
    {"s/mean: 1.33/mean: 1,33/", "slip.yaml:23: the comma before 33 splits a number"},
    {"s/depth: 15/depth: 15,5/", "write it as 15.5"},
    {"s/\\[10, 25,/[12,5, 25,/", "slip.yaml:53: a comma within a number"},
    {"s/depth: 15/depth: .nan/", "slip.yaml:7: site.depth is \".nan\", but must be a number"},
    {"s/depth: 15/depth: 15 m/", "with no unit after it"},
    {"s/depth: 15/depth:/", "site.depth has no value"},
    {"/depth: 15/d", "slip.yaml:6: site.depth is missing"},
    {"s/rls: 2.0/rls: 4/", "slip.yaml:30: damage.limits must rise"},
    {"s/vdm-cubes/cubes/", "must be vdm-rock, "},
    {"s/service_life: 50/service_life: 50.5/", "a whole number"},
    {"s/\\[5, 5000\\]/[5000, 5]/", "the smaller first"},
    {"s/\\[5, 5000\\]/[0.1, 5000]/", "the time between storms"},
    {"s/variable: return_period/variable: mass/", "the section cannot be built"},
    {"s/format: 1/format: 2/", "use a newer bwopt"},
    {"s/^  depth/\\tdepth/", "slip.yaml:7: not valid YAML"},
    {"s/sd: 0.1}/sd: 0.1, cov: 0.1}/", "only one of them"},
    {"s/mean: 0.025, sd: 0.005/mean: 2.5, sd: 0.5/", "site.steepness has a median of 2.5"},
    {"s/dist: weibull/dist: lognormal/", "must be weibull, gumbel, exponential or gpd"},
    {"s/threshold: 2.69/threshold: 269/", "heights are in metres"},
    {"s/^economy:/economy: 5\\nother:/", "economy must hold keys of its own"},
    {"d", "the file is empty"},
    {"s/depth: 15/depth: \"1\\\\05\"/", "slip.yaml:7: this text holds a zero byte"},
    {"s/depth: 15/\"depth\\\\x00s\": 15/", "slip.yaml:7: this text holds a zero byte"},
    {"s/depth: 15/& # was\xC2\x85 deeper: 2/", "slip.yaml:7: this comment holds a line break"},
    {"1s/$/\u2029 \u2028# more/; s/depth: 15/depth: -1/", "slip.yaml:7: site.depth"},
    {"1s/$/\u2028/; s/depth: 15/depth: @/", "slip.yaml:7: not valid YAML"},
    {"1s/$/\u2028/; s/depth: 15/& \f/",
     "slip.yaml:7: not valid YAML: control characters are not allowed; the character may not show"},
    {"s/^name: .*/name: \"C:\\\\data\"/", "such as a path, in single quotes"},
    {"s/^name: .*/name: \"C:\\\\Users\"/", "such as a path, in single quotes"},
    {"s/depth: 15/depth: \\&a 15\\n  \\&a tide: 0/; s/length: 1000/length: *a/",
     "section.length is \"tide\""},
    {"s/depth: 15/depth: !feet 15/", "slip.yaml:7: the tag !feet is not understood"},
    {"s/depth: 15/depth: !!null 15/", "site.depth has no value"},
    {"s/depth: 15/<<: 15/", "slip.yaml:7: << takes a group of keys"},
    {"s/  depth: 15/  <<: {depth: 15}\\n  <<: {depth: 9}/", "slip.yaml:8: << is given twice"},
};

START_TEST(a_slip_is_named) {
    shell("sed '%s' " B " >slip.yaml", slips[_i][0]);
    expect_refusal(2, slips[_i][1], "optimise slip.yaml");
}
END_TEST

START_TEST(one_run_reports_every_error_in_order) {
    shell("sed 's/depth: 15/depth: -1/; s/size_cov/sizecov/; s/rls: 2.0/rls: 9/; s/mobilisation: "
          "0.3/mobilisation: x/' " B " >slip.yaml");
    const outcome result = shell("bwopt optimise slip.yaml --set economy.life=3 --json");
    ck_assert_int_eq(result.status, 2);
    const char *const places[] = {
        "slip.yaml:7: ", "slip.yaml:25: ", "slip.yaml:30: ", "slip.yaml:41: "};
    for (int i = 0; i < COUNT(places); i++)
        assert_contains(json_string_value(at(parse_json(result.out), text("errors.%d", i))),
                        places[i]);
    assert_contains(result.err, "--set: economy.life is not a key");
}
END_TEST

static const char *const clashes[][2] = {
    {"--set maintenance.policy=failure", "damage.accumulation cannot be none"},
    {"--set maintenance.policy=time --set damage.accumulation=wave-count",
     "maintenance.interval is missing"},
    {"--set economy.formulation=rebuild --set economy.interest_rate=0", "above 0 for rebuild"},
    {"--set economy.formulation=rebuild --set site.sea_level_rise=0.01", "long-run failure rate"},
    {"--set armour.formula=berenguer-hollowed-cubes --set damage.accumulation=wave-count",
     "must be none"},
    {"--set armour.low_crest=yes", "is for rock"},
    {"--set armour.formula=vdm-tetrapods --set 'design.front_slope=[1.5, 3]'",
     "no term for the slope"},
    {"--set armour.formula=measured", "armour.curves is missing"},
    {"--set site.period.factor=4", "leave one out"},
    {"--set site.depth_limit=goda", "site.bed_slope is missing"},
    {"--set 'site.sectors=[{share: 0.5, refraction: 1}]'", "add up to 0.5"},
    {"--set overtopping.tolerable=1 --set section.crest_level=1 --set site.tide=2", "submerged"},
    {"--set 'site.waves={dist: gpd, rate: 2, scale: 1, shape: 0, sample_size: 30}'",
     "no rule for gpd"},
    {"--set armour.mass_loss=0.03", "leaves no armour"},
};

START_TEST(options_that_clash_are_refused_with_the_reason) {
    expect_refusal(2, clashes[_i][1], "optimise " B " %s", clashes[_i][0]);
}
END_TEST

START_TEST(set_reaches_any_key) {
    bwopt("optimise " B
          " --points 2 --set section.crest_width=5 --set armour.resistance_factor.dist=lognormal "
          "--set armour.resistance_factor.mean=1 "
          "--set armour.resistance_factor.cov=5%% --set site.waves_per_storm.sd=100 --set "
          "design.range.1=900 --set 'name=Pier: north' --set currency=null");
    const json_t *c = at(parse_json(read_file("out/summary.json")), "case");
    ck_assert(number(c, "section.crest_width") == 5 &&
              number(c, "armour.resistance_factor.cov") == 0.05);
    ck_assert(number(c, "site.waves_per_storm.mean") == 1000 && number(c, "design.range.1") == 900);
    ck_assert(number(c, "section.layers") == 2 && !at(c, "currency"));
    ck_assert_str_eq(json_string_value(at(c, "name")), "Pier: north");
}
END_TEST

static const char *const sheets[] = {
    "name,size,construction,sls,rls,uls\nÖ,0.85,1270000.5,0,0,0\n",
    "\xEF\xBB\xBFname;size;construction;sls;rls;uls\r\nÖ;0,85;1.270.000,5;0;0;0\r\n;;;;;\r\n",
    "sep=;\nname;size;construction;sls;rls;uls\n\xD6;0,85;1 270 000,5;0;0;0",
    "Bill of quantities, rev. "
    "3\n\nName\tSize\tConstruction\tSLS\tRLS\tULS\tNotes\nÖ\t0.85\t1,270,000.50\t0\t0\t0\tquarry "
    "B\n",
    "# "
    "prices\n\"name\",\"size\",\"construction\",\"sls\",\"rls\",\"uls\"\n\"Ö\",\"0,85\",\"1270000,"
    "5\",0,0,0\n",
    "uls, rls, sls, construction, size, name,,\n0, 0, 0, 1.2700005E+06, .85, Ö,,\n",
};

START_TEST(a_table_reads_the_same_however_it_was_saved) {
    write_file("options.csv", sheets[_i]);
    const json_t *best =
        at(bwopt("optimise cases/schiereck-revetment.yaml --set costs.options=options.csv"),
           "optimum");
    assert_close(number(best, "size"), 0.85, 1e-12);
    assert_close(number(best, "cost.construction"), 1270000.5, 1e-12);
    ck_assert_str_eq(json_string_value(at(best, "name")), "Ö");
}
END_TEST

static const char *const bad_sheets[][2] = {
    {"name,size,construction,sls,rls,uls\na,1,\"1,270\",0,0,0\n",
     "options.csv:2: construction is 1,270, which may hold decimals or thousands"},
    {"name,size,construction,sls,rls,uls\na,0,85,1270,0,0,0\n", "options.csv:2: cell 7"},
    {"name,size,construction,sls,rls,uls\n\na,1,,0,0,0\n",
     "options.csv:3: costs.options.construction is missing"},
    {"name,size,constrution,sls,rls,uls\na,1,5,0,0,0\n", "did you mean costs.options.construction"},
    {"name,construction,sls,rls,uls\na,5,0,0,0\n", "either a mass or a size"},
    {"name,size,size,sls\n", "given twice"},
    {"name,size\n\"a,1\n", "options.csv:2: a quotation mark"},
    {"1,2,3\n", "no header"},
    {"name,size,construction,sls,rls,uls\na,1,5,0,0,0\nTotal,1,5,0,0,0\n",
     "options.csv:3: this looks like a row of totals"},
    {"PK\3\4", "spreadsheet"},
};

START_TEST(a_slip_in_a_table_is_named) {
    write_file("options.csv", bad_sheets[_i][0]);
    expect_refusal(2, bad_sheets[_i][1],
                   "optimise cases/schiereck-revetment.yaml --set costs.options=options.csv");
}
END_TEST

START_TEST(scenario_files_set_keys_by_row) {
    write_file("s.csv", "name;economy.interest_rate;site.wave_factor\nlow;2,5 %;\nwide;0,05;{dist: "
                        "normal, mean: 1, sd: 0.2}\n");
    const json_t *sweep =
        bwopt("sweep " B " --scenarios s.csv --vary costs.repair_factor=2,3 --points 2");
    ck_assert_uint_eq(json_array_size(at(sweep, "scenarios")), 4);
    ck_assert(json_number_value(
                  json_object_get(at(sweep, "scenarios.1.set"), "economy.interest_rate")) == 0.025);
    ck_assert(number(sweep, "scenarios.2.candidates.3.events.uls") >
              2 * number(sweep, "scenarios.0.candidates.3.events.uls"));
    write_file("s.csv", "economy.interest_rate\n0.02\n7\n");
    expect_refusal(2, "s.csv:3: economy.interest_rate is 7", "sweep " B " --scenarios s.csv");
    write_file("s.csv", "name,economy.interest_rate\n\"North\" pier,0.02\n\"South\",0.08\n");
    expect_refusal(2, "s.csv:2: a quotation mark opens", "sweep " B " --scenarios s.csv");
    write_file("s.csv", "economy.interest_rate,name\n0.02,\"two \"\"\nlines\"\n0.08,name\n");
    sweep = bwopt("sweep " B " --scenarios s.csv --points 2 --lives 100");
    ck_assert_uint_eq(json_array_size(at(sweep, "scenarios")), 2);
}
END_TEST

static const char *const excesses[][3] = {
    {"head -c 9000000 /dev/zero | tr '\\0' '#' >big.yaml", "optimise big.yaml", "limit of 8 MB"},
    {"true", "optimise /dev/zero", "limit of 8 MB"},
    {"truncate -s 2G big.txt", "fit big.txt", "limit of 1024 MB"},
    {"seq -s, 100000 >big.txt", "fit big.txt", "limit of 1024"},
    {"(echo 'variables: {x: {dist: normal, mean: 0, sd: 1}}'; echo limit_state: $(seq -s +x+ "
     "100000)) >big.yaml",
     "reliability big.yaml", "10000"},
    {"(echo 'limit_state: x1'; echo variables:; seq 4000 | sed 's/.*/  x&: {dist: normal, mean: 0, "
     "sd: 1}/') >big.yaml",
     "reliability big.yaml", "200"},
    {"head -c 100000 /dev/zero | tr '\\0' '[' >big.yaml", "optimise big.yaml",
     "limit of 64 levels"},
    {"(echo 'a0: &a0 [x, x]'; for i in $(seq 40); do echo \"a$i: &a$i [*a$((i-1)), *a$((i-1))]\"; "
     "done) >big.yaml",
     "optimise big.yaml", "limit of 300000"},
    {"seq 100000 | sed 's/.*/k&: 1/' >big.yaml", "optimise big.yaml", "limit of 5000"},
    {"true", "optimise " B " --set economy.service_life=1e9", "from 1 to 1000 years"},
    {"true", "optimise " B " --set site.waves.rate=1e9", "from 0.001 to 1000"},
    {"true", "optimise " B " --set site.waves.rate=1000 --set economy.service_life=1000",
     "past the limit of 100000"},
    {"true", "optimise " B " --lives 1e12", "from 1 to 1000000000"},
    {"true", "optimise " B " --points 1000000", "from 2 to 2000"},
    {"true", "optimise " B " --points 2000 --set economy.service_life=1000", "design-years"},
    {"true", "sweep " B " --vary site.depth=$(seq -s, 10 99) --vary costs.failure=$(seq -s, 99)",
     "limit of 500"},
    {"(echo costs.failure; seq 100000) >big.csv", "sweep " B " --scenarios big.csv",
     "limit of 500"},
    {"(echo name; seq 100000) >big.csv", "optimise " B " --set reaches=big.csv", "limit of 32"},
    {"(cat " B "; echo reaches:; seq 50000 | sed 's/.*/  - {name: r&}/') >big.yaml",
     "optimise big.yaml", "limit of 32"},
};

/* The sanitizers reserve more address space than any cap allows. */
#ifdef __SANITIZE_ADDRESS__
#define CAPS "ulimit -t 60"
#else
#define CAPS "ulimit -t 10; ulimit -v 400000"
#endif

START_TEST(past_a_limit_the_refusal_is_quick_and_small) {
    const outcome result = shell("%s; " CAPS "; bwopt %s", excesses[_i][0], excesses[_i][1]);
    ck_assert_int_eq(result.status, 2);
    assert_contains(result.err, excesses[_i][2]);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, a_case_reads_the_same_however_it_was_saved, 0, COUNT(savings));
    tcase_add_test(tests, every_yaml_file_is_read_as_a_case_is);
    tcase_add_test(tests, a_key_after_a_hidden_line_break_is_read_with_a_warning);
    tcase_add_test(tests, a_stray_byte_spoils_no_other_character);
    tcase_add_loop_test(tests, a_slip_is_named, 0, COUNT(slips));
    tcase_add_test(tests, one_run_reports_every_error_in_order);
    tcase_add_loop_test(tests, options_that_clash_are_refused_with_the_reason, 0, COUNT(clashes));
    tcase_add_test(tests, set_reaches_any_key);
    tcase_add_loop_test(tests, a_table_reads_the_same_however_it_was_saved, 0, COUNT(sheets));
    tcase_add_loop_test(tests, a_slip_in_a_table_is_named, 0, COUNT(bad_sheets));
    tcase_add_test(tests, scenario_files_set_keys_by_row);
    tcase_add_loop_test(tests, past_a_limit_the_refusal_is_quick_and_small, 0, COUNT(excesses));
}
