/* Writes the table of docs/formulae.md from the registries of formulae and of design modes, and
 * holds the page to it. Names, sources and ranges come from the records; the evidence for each
 * stands here. */
#include "design/mode.h"
#include "io/reader.h"
#include "support.h"

typedef struct {
    const char *name, *confirmed;
    const char *test;           /* its file under tests/, a space, and its name */
    const char *source, *range; /* where no record has them, or to add to the record's range */
} evidence;

#define CLOSED "closed_form_test.c each_formula_fails_at_its_stability_number"
#define EQUATIONS "design/design_equations_test.py test_every_mode_with_no_factors"
#define WHOLE "whole_breakwater_test.py "
#define SITE "real_site_test.c "
#define CAISSON "caisson_test.py "
#define DEFAULTS "defaults_test.py "
#define PRINTED "The source alone"
#define UNITS "**Unconfirmed**: the units of mass and strength"

static const evidence registered[] = {
    {"vdm-rock", "The source; the switch and range by Deltares and breakwater", CLOSED},
    {"vdm-rock-plunging", "The source and breakwater; Schiereck's example", CLOSED},
    {"vdm-rock-surging", "The source and breakwater", CLOSED},
    {"vdm-cubes", "The source and Deltares; the slope factor by its source alone", CLOSED,
     .range = "not checked: up to 7500 waves, and a steepness of 0.005 to 0.07"},
    {"vdm-tetrapods", PRINTED, CLOSED},
    {"burcharth-dolosse", PRINTED, CLOSED},
    {"burcharth-dolosse-superstructure", PRINTED, CLOSED},
    {"berenguer-hollowed-cubes", "**Unconfirmed**: see the roundhead", CLOSED},
    {"berenguer-hollowed-cubes-roundhead", "**Unconfirmed**: it can be far lighter than its trunk",
     EQUATIONS},
    {"hudson", "The source, Deltares and breakwater; Burcharth's examples", EQUATIONS},
    {"measured", "Your own tests",
     "maintenance_test.py test_a_table_made_from_a_formula_gives_its_answer",
     .range = "that of your table"},
    {"van-gent-rock", "Deltares and breakwater; H2% by breakwater",
     SITE "van_gents_rock_takes_the_two_percent_height",
     .range = "not checked: Ns from 0.5 to 4.5"},
    {"single-layer",
     "Cubes by Deltares. **Unconfirmed** for Accropodes. The line between the numbers is this "
     "project's",
     WHOLE "test_a_single_layer_fails_at_its_stability_number"},
    {"vdm-toe-1998", "Deltares and breakwater", WHOLE "test_events_by_reach_and_part",
     .range = "not checked: 3 to 25 Dn of water over the toe"},
    {"van-gent-toe", "Deltares", WHOLE "test_van_gents_toe"},
    {"caisson-toe", PRINTED, EQUATIONS},
    {"van-gent-rear", "Deltares", WHOLE "test_the_rear_slope",
     .range = "not checked: a crest 1.3 to 1.6 Hs wide, and Ns from 5.5 to 8.5"},
    {"van-gent-wall", "The forces by Deltares; their spread over the wall is this project's",
     WHOLE "test_the_crown_wall"},
    {"goda",
     "The pressures by Deltares and breakwater, and Takahashi's coefficient by breakwater. "
     "Sliding: see below",
     CAISSON "test_slides_and_events_are_those_of_a_simulation_of_every_wave"},
    {"vdm-toe", PRINTED, EQUATIONS,
     .range = "water over the toe up to 0.8 of the depth (recalled)"},
    {"burcharth-toe", PRINTED, EQUATIONS},
    {"dolos-breakage", UNITS, EQUATIONS},
    {"dolos-breakage-roundhead", UNITS, EQUATIONS},
    {"tetrapod-breakage", UNITS ", and one constant", EQUATIONS},
    {"runup-rock", "Both sources", EQUATIONS},
    {"runup-hollowed-cubes", PRINTED, EQUATIONS},
    {"runup-dolosse", PRINTED, EQUATIONS},
    {"scour-steady-stream", PRINTED, EQUATIONS},
    {"scour-breaking", "**Unconfirmed**: its dimensions do not agree as printed", EQUATIONS},
    {"caisson-scour", PRINTED, EQUATIONS},
    {"caisson-sliding", "The source; the pressures as for `goda`", EQUATIONS},
    {"caisson-overturning", "The source; the moments by Deltares", EQUATIONS},
    {"caisson-foundation-sand",
     "Nq by breakwater and groundhog; Nγ and the inclination by breakwater", EQUATIONS},
    {"caisson-foundation-clay", "groundhog", EQUATIONS},
};

/* What the sea and the parts use, and no case names. */
static const evidence built_in[] = {
    {"Low crest", PRINTED, "closed_form_test.c a_low_crest_eases_the_load",
     "Burcharth (1992) table 10", "a factor from 0.8 to 1; a submerged crest is refused"},
    {"Limits of rock by slope", "**Not found again** in a public program",
     DEFAULTS "test_rocks_limits_follow_its_slope_and_yield_to_stated_ones",
     "The Rock Manual (2007), at second hand"},
    {"Breakage of Dolosse and Tetrapods",
     "**Unconfirmed**: the constants and the units are recalled",
     DEFAULTS "test_broken_units_add_to_the_displaced",
     "Burcharth et al. (2000), as in CEM (2006) eq. VI-6-53 and 55",
     "masses from 2.5 to 50 t, and a tensile strength from 2 to 4 MPa"},
    {"Depth-limited heights, shoaling", "breakwater", SITE "goda_shoals_steep_waves_more",
     "Goda, at second hand"},
    {"Breaking limit of one wave", "One public program, whose origin could not be traced",
     CAISSON "test_waves_are_cut_at_the_breaking_limit", "Goda, at second hand"},
    {"A caisson's slide",
     "The equation of motion; **not found again** in print. The pulse's duration is "
     "**unconfirmed**",
     "caisson_pulse_test.c both_closed_forms_solve_the_equation_of_motion",
     "Shimosako & Takahashi, at second hand"},
    {"Added mass", "Derived from potential flow",
     "caisson_pulse_test.c the_added_mass_is_that_of_potential_flow", "Recalled"},
    {"Heel pressure", "Deltares and breakwater",
     CAISSON "test_heel_pressure_on_a_triangle_and_on_a_trapezium", "Goda, at second hand"},
    {"Overtopping of a mound",
     "Deltares and breakwater; γβ by Deltares; γf and the crest's width by breakwater",
     SITE "overtopping_follows_the_core_the_period_the_angle_and_the_crest",
     "EurOtop (2018) eq. 6.5 and 6.7 to 6.9, at second hand"},
    {"Overtopping of a wall", "breakwater", CAISSON "test_each_regime_of_overtopping",
     "EurOtop (2018) chapter 7, at second hand"},
    {"Transmission past a mound", "Deltares",
     "everyday_test.py test_the_check_value_of_transmission",
     "d'Angremond et al. (1996), at second hand",
     "not checked: Rc/Hs within ±2.5, a peak steepness up to 0.06, and Hs up to 0.54 of the depth"},
    {"Transmission past a caisson", "Deltares", CAISSON "test_transmission",
     "Goda, at second hand"},
    {"Named units' KD and thickness", "Deltares",
     DEFAULTS "test_kd_falls_on_a_steep_bed_in_breaking_waves", "The licensors, at second hand"},
    {"The size of Xblocs", "The formula by Deltares. The factors on its volume are **unconfirmed**",
     DEFAULTS "test_an_xbloc_grows_with_its_site", "The licensor, at second hand"},
    {"Gradings", "breakwater", WHOLE "test_gradings_against_brute_force",
     "EN 13383, at second hand"},
};

typedef struct {
    bw_arena arena;
    bw_text rows;
    bool listed[COUNT(registered)];
} table;

static void add_row(table *t, const char *name, const char *source, const char *range,
                    const evidence *e) {
    const char *test = strchr(e->test, ' ') + 1;
    const char *file = text("tests/%.*s", (int)(test - 1 - e->test), e->test);
    const char *code = read_file(text(SOURCE_DIR "/%s", file));
    const bool runs =
        strstr(code, text("def %s(", test)) ||
        (strstr(code, text("START_TEST(%s)", test)) && strstr(code, text("(tests, %s", test)));
    ck_assert_msg(runs, "%s has no test %s", file, test);
    const char *known =
        text("%s%s%s", range, *range && e->range ? "; " : "", e->range ? e->range : "");
    bw_text_add(&t->rows, "| %s | %s | %s | %s | [%s](../%s) |\n", name, source,
                *known ? known : "none known", e->confirmed, test, file);
}

/* A name that both registries have stands once. */
static void add_registered(table *t, const char *name, const char *source, const char *range) {
    int i = 0;
    while (i < COUNT(registered) && strcmp(registered[i].name, name) != 0)
        i++;
    ck_assert_msg(i < COUNT(registered), "add the evidence for %s to " __FILE__, name);
    if (!t->listed[i])
        add_row(t, text("`%s`", name), source, range, &registered[i]);
    t->listed[i] = true;
}

static const char *range_of(bw_arena *arena, const bw_formula *formula) {
    bw_text range = {0};
    for (const bw_tested_range *r = formula->tested; r && r->quantity; r++)
        bw_text_add(&range, "%s%s %s", range.length ? "; " : "", r->quantity,
                    bw_describe_range(arena, (bw_range)BW_FROM(r->min, r->max)));
    if (formula->code_slope > 0 && !formula->has_slope)
        bw_text_add(&range, "%sfront slope %g", range.length ? "; " : "", formula->code_slope);
    return bw_text_keep(&range, arena);
}

START_TEST(the_page_is_current_and_its_tests_exist) {
    static const char heading[] =
        "| Formula | Source | Tested range | Confirmed by | Test |\n|---|---|---|---|---|\n";
    table t = {0};
    for (bw_part_kind kind = BW_ARMOUR_PART; kind < BW_PART_KINDS; kind++)
        for (size_t i = 0; bw_formula_for(kind, i); i++) {
            const bw_formula *formula = bw_formula_for(kind, i);
            add_registered(&t, formula->name, formula->source, range_of(&t.arena, formula));
        }
    for (size_t i = 0; bw_mode_name(i); i++) {
        const bw_mode mode = bw_mode_at(i, &t.arena);
        const double *slopes = mode.slopes;
        add_registered(&t, mode.name, mode.source,
                       slopes[0] == 0 ? ""
                       : slopes[0] == slopes[1]
                           ? text("front slope %g", slopes[0])
                           : text("front slope from %g to %g", slopes[0], slopes[1]));
    }
    for (int i = 0; i < COUNT(registered); i++)
        ck_assert_msg(t.listed[i], "%s is in no registry", registered[i].name);
    for (int i = 0; i < COUNT(built_in); i++)
        add_row(&t, built_in[i].name, built_in[i].source, "", &built_in[i]);

    const char *page = read_file(SOURCE_DIR "/docs/formulae.md");
    const char *start = strstr(page, heading);
    ck_assert_ptr_nonnull(start);
    const char *end = strstr(start, "\n\n");
    const char *fresh = text("%.*s%s%s%s", (int)(start - page), page, heading,
                             bw_text_keep(&t.rows, &t.arena), end ? end + 1 : "");
    bw_arena_free(&t.arena);
    write_file(BUILD_DIR "/formulae.md", fresh);
    ck_assert_msg(strcmp(page, fresh) == 0, "run cp " BUILD_DIR "/formulae.md docs/");
}

void add_tests(TCase *tests) {
    tcase_add_test(tests, the_page_is_current_and_its_tests_exist);
}
