/* From a fit into the optimiser. */
#include "records.h"

#define EVALUATE "evaluate %s --return-period 100 --lives 200 %s"

START_TEST(a_case_names_the_climate_file) {
    static const char *const names[] = {"weibull", "gumbel", "exponential", "gpd"};
    const json_t *fit = bwopt(SYNTHETIC " --resamples 0 --dist %s", names[_i]);
    shell("mkdir site; mv out/climate.yaml site/");
    const json_t *run =
        bwopt("optimise cases/case-b.yaml --lives 200 --set site.waves=site/climate.yaml");
    shell("rm -r site; mv out/summary.json .");
    const json_t *waves = at(parse_json(read_file("summary.json")), "case.site.waves");
    ck_assert_str_eq(words_at(waves, "dist"), names[_i]);
    assert_close(number(waves, "rate"), number(fit, "rate"), 1e-8);
    assert_close(number(waves, "scale"), number(fit, text("fits.%s.scale", names[_i])), 1e-8);
    ck_assert(_i == 3 ? warns(fit, "no sample_size")
                      : number(waves, "sample_size") == number(fit, "storms"));
    ck_assert(json_equal(at(bwopt("optimise summary.json"), "optimum"), at(run, "optimum")));
}
END_TEST

START_TEST(a_climate_file_lies_beside_its_case_and_may_be_overridden) {
    bwopt(SYNTHETIC " --resamples 0");
    shell("mkdir site; mv out/climate.yaml site/;"
          "sed '/^  waves:/,/shape:/c\\  waves: climate.yaml' cases/case-b.yaml >site/case.yaml");
    const char *path = "cost.total";
    const double fitted = number(bwopt(EVALUATE, "site/case.yaml", ""), path);
    const double sure =
        number(bwopt(EVALUATE, "site/case.yaml", "--set site.waves.sample_size=none"), path);
    ck_assert(sure ==
              number(bwopt(EVALUATE, "site/case.yaml", "--set site.waves.sample_size=null"), path));
    shell("sed -i /sample_size/d site/climate.yaml");
    ck_assert(sure != fitted && sure == number(bwopt(EVALUATE, "site/case.yaml", ""), path));
    expect_refusal(2, "site.waves.rate is missing", EVALUATE, "site/case.yaml",
                   "--set site.waves.rate=null");
    expect_refusal(2, "cannot be read", EVALUATE, "site/case.yaml", "--set site.waves=no.yaml");
    expect_refusal(2, "is no wave climate", EVALUATE, "site/case.yaml",
                   "--set site.waves=site/case.yaml");
    shell("echo 'scael: 1' >>site/climate.yaml");
    expect_refusal(2, "site/climate.yaml:9: site.waves.scael", EVALUATE, "site/case.yaml", "");
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, a_case_names_the_climate_file, 0, 4);
    tcase_add_test(tests, a_climate_file_lies_beside_its_case_and_may_be_overridden);
}
