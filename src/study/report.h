/* The outputs of evaluate, optimise and sweep. */
#ifndef BW_REPORT_STUDY_H
#define BW_REPORT_STUDY_H

#include "io/output.h"
#include "optimise/regret.h"

/* How a scenario was asked for. */
typedef struct {
    bw_node *tree;      /* the case as it was run */
    const bw_node *set; /* the keys that make it differ from the others; NULL outside a sweep */
    const char *label;
    size_t number; /* from 1; only a page's own list of scenarios has it */
} bw_scenario;

typedef struct {
    const bw_run *run;
    const char *title;
    const char *command; /* that repeats the run */
    bw_scenario *scenarios;
    bw_outcome *outcomes;
    size_t count;
    bw_messages warnings, assumptions; /* those of all the scenarios */
    bw_regrets regrets;                /* of a sweep */
} bw_study;

void bw_report_design(bw_output *output, const bw_study *study);
void bw_report_optimum(bw_output *output, const bw_study *study);
void bw_report_sweep(bw_output *output, const bw_study *study);

/* The parts of those. */
json_t *bw_design_json(bw_arena *arena, const bw_study *study);
json_t *bw_optimum_json(bw_arena *arena, const bw_study *study);
json_t *bw_sweep_json(bw_arena *arena, const bw_study *study);
const char *bw_summary_json(bw_arena *arena, const bw_study *study, json_t *results);

const char *bw_design_text(bw_arena *arena, const bw_study *study);
const char *bw_optimum_text(bw_arena *arena, const bw_study *study);
const char *bw_sweep_text(bw_arena *arena, const bw_study *study);

/* These add report.html, and each of its pictures as a file. */
void bw_add_optimum_page(bw_output *output, const bw_study *study);
void bw_add_sweep_page(bw_output *output, const bw_study *study);

size_t bw_count_unanswered(const bw_study *study);
/* The first scenario that has an answer; a study that is reported has one. */
const bw_outcome *bw_first_answer(const bw_study *study);
/* The scenario with the least total, of those that have an answer. */
size_t bw_cheapest_scenario(const bw_study *study);
/* Whether the scenarios differ only in what an owner can choose, so that the cheapest is of use. */
bool bw_totals_compare(const bw_study *study);
/* The chance that the design wave is reached in the service life; NaN if it has no return period.
 */
double bw_encounter_probability(const bw_case *c, const bw_choice *choice);
/* A mass that a search found, to the two digits that it is known to. Under a safety limit it is
 * rounded up, so that the figure shown is safe enough too. */
const char *bw_found_mass(bw_arena *arena, const bw_case *c, double mass);
/* That with its unit, for the part that leads the curve; a width has three digits. */
const char *bw_found_measure(bw_arena *arena, const bw_case *c, double measure);
/* The same for any part, by its size. A stated size or a grading is given as it is. */
const char *bw_part_measure(bw_arena *arena, const bw_case *c, size_t part, double size,
                            bool found);
/* What the leading part is, as in "concrete cubes" or "rock in the toe of head". */
const char *bw_lead_words(bw_arena *arena, const bw_case *c);
/* The same for the mass that is best in all scenarios. */
const char *bw_robust_mass(bw_arena *arena, const bw_study *study);
/* A return period in years to two digits, or in words past what any wave record supports. */
const char *bw_period_text(bw_arena *arena, double years);
#define BW_SUPPORTED_PERIOD 1e4
/* As in "simulation of 8,192 lives on AVX2 lanes". */
const char *bw_method_words(bw_arena *arena, const bw_outcome *outcome);

static inline const char *bw_measure_key(const bw_part *part) {
    return bw_has_width(part) ? "width" : "mass";
}

/* Carbon is a kind of cost only where it has a price. */
static inline bool bw_shows_cost(const bw_case *c, int part) {
    return part != BW_CARBON_COST || c->costs.carbon_price > 0;
}

/* A caisson's mode of failure, as its JSON value and in words. */
extern const char *const bw_caisson_mode_keys[BW_CAISSON_MODES],
    *const bw_caisson_mode_words[BW_CAISSON_MODES];
/* The measure of the part that the curve follows, as a mass or as a width. Where that part has the
 * other kind, it is that of its reach's armour or caisson, or NaN. */
double bw_mass_along(const bw_case *c, const bw_choice *choice);
double bw_width_along(const bw_case *c, const bw_choice *choice);
/* Whether the scenarios of a sweep are held to the same safety limits. */
bool bw_share_limits(const bw_study *study);
/* What the units of a part are called. */
const char *bw_units_of(const bw_part *part);
/* The lightest grading that has the mass of rock of this size; NULL if there is none. */
const char *bw_grading_name(const bw_case *c, size_t part, double size);
/* The part count if none has any risk. */
size_t bw_riskiest_part(const bw_case *c, const bw_design *design);

/* As JSON and CSV name them. */
extern const char *const bw_state_keys[BW_STATES], *const bw_annual_keys[BW_STATES];
extern const char *const bw_cost_keys[BW_COST_PARTS];

/* The annual levels that Sorensen and Burcharth (2005) found optimal at 2 to 5 % interest. */
extern const double bw_indicative_levels[BW_STATES][2];
extern const double bw_percentiles[4];

#endif
