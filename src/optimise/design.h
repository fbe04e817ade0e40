/* A design with its risks and costs, and the lists of designs that a search samples. */
#ifndef BW_DESIGN_H
#define BW_DESIGN_H

#include "lifecycle/sample.h"
#include "optimise/case.h"

typedef struct {
    double size; /* m */
    bw_estimate events[BW_STATES];
    /* The present value of its repairs, and of its share in the costs that several parts can bring.
     */
    double risk;
    bw_estimate slide,
        slid_past;        /* of a caisson: m in the life, and the chance of the watched one */
    bw_caisson_mode mode; /* by which it fails most often */
    /* These follow the slope and crest that the design was assessed on. */
    double limit[BW_STATES];
    bw_interval levels; /* of a crown wall's base and top, in m */
} bw_part_result;

typedef struct {
    bw_cost cost; /* its own, without what is paid once for the whole */
    bw_estimate lifetime_failure;
    double front_slope, crest_level;
} bw_reach_result;

typedef struct {
    bw_choice choice;
    double front_slope, crest_level; /* of the section that it was assessed on */
    size_t lives;
    bw_estimate events[BW_STATES]; /* in the service life */
    bw_estimate annual[BW_STATES]; /* P_R1, P_R2 and P_F, as the mean of its years */
    bw_estimate lifetime_failure, worst_year;
    bw_estimate overtopped;
    double days_closed[BW_CAUSES], last_days_closed; /* a year: the mean, and in the last year */
    double repairs[BW_STATES], inspections, damage_left;
    bw_cost cost;
    double total_error;
    double sunk; /* what it would cost to build, where it stands already */
    double net_present_value;
    /* The logarithm of the failure probability's upper confidence limit over the safety limit:
     * at most 0 for a design that is shown to meet every limit. */
    double violation;
    double violation_error;
    const double *streams; /* [charge][year] per life, where the design is kept for what-ifs */
    /* These are there for the designs that are reported in full. */
    const bw_part_result *parts;
    const bw_reach_result *reaches;
    double built_carbon, carbon; /* t of CO2e: of the construction, and with the life's repairs */
} bw_design;

/* A design with no choice and no costs. `jumps` is as for bw_worst_year. */
bw_design bw_risks_of(const bw_case *c, const bw_tallies *tallies, const bool *jumps);

/* A case with the sample that gives its annual figures. */
typedef struct {
    const bw_case *c;
    bw_sample *sample;
    bw_discounting discounting;
} bw_assessor;

bwopt_status bw_assessor_init(bw_assessor *assessor, const bw_case *c, bw_sample *sample,
                              bw_arena *arena);
/* Asks the sample for a design in its next pass. */
void bw_want(const bw_assessor *assessor, const bw_choice *choice);
/* The sample must hold the design, here and below. */
const bw_tallies *bw_tallies_of(const bw_assessor *assessor, const bw_choice *choice);
bw_design bw_assess(const bw_assessor *assessor, bw_choice choice);
/* Widens the error of its total for the events that no life had. */
void bw_add_unseen_error(bw_design *design, const bw_assessor *assessor, const bw_charges *charges);
/* Gives it its figures by part and by reach. The arena records a failure. */
void bw_add_details(const bw_assessor *assessor, bw_design *design, bw_arena *arena);
/* Gives the design its `streams`. False when memory runs out. */
bool bw_keep_streams(const bw_assessor *assessor, bw_design *design, bw_arena *arena);
/* Each replicate's own estimate of the total. */
void bw_replicate_totals(const bw_assessor *assessor, const bw_choice *choice,
                         double totals[BW_REPLICATES]);
/* The standard error of the difference between two totals, which share their storms. */
double bw_difference_error(const bw_assessor *assessor, const bw_choice *a, const bw_choice *b);

static inline double bw_total(const bw_design *design) {
    return design->cost.part[BW_TOTAL];
}

/* The sum that the total's error is held against. Without its construction a total is all risk, and
 * the same share of that alone would take a hundred times the lives. */
static inline double bw_accuracy_scale(const bw_design *design) {
    return fmin(bw_total(design) + design->sunk, fmax(5 * bw_total(design), design->sunk / 5));
}

static inline bool bw_is_feasible(const bw_design *design) {
    return design->violation <= 0;
}

typedef struct {
    bw_design *items;
    size_t count;
} bw_designs;

/* Adds a design that is yet to be assessed. False when memory runs out, which the arena records. */
bool bw_add_design(bw_designs *designs, bw_choice choice, bw_arena *arena);
void bw_want_all(const bw_assessor *assessor, const bw_designs *designs);
/* Brings each design up to date with the sample; the second takes what it can from `known`. */
void bw_assess_all(const bw_assessor *assessor, bw_designs *designs);
void bw_assess_like(const bw_assessor *assessor, bw_designs *designs, const bw_designs *known);
/* The cheapest design, of those that meet the safety limits if `feasible`; NULL if there is none.
 */
const bw_design *bw_cheapest(const bw_designs *designs, bool feasible);
const bw_design *bw_safest(const bw_designs *designs);

/* The curve that the user sees: even in the logarithm of the design variable, or the options. */
bw_designs bw_curve_of(const bw_case *c, size_t points, bw_arena *arena);
bw_designs bw_candidates_of(const bw_case *c, bw_arena *arena);
/* The curve's distinct masses, filled in to at most `step` apart in ln(mass). There is one node if
 * the range gives one mass, and otherwise at least five. */
bw_designs bw_nodes_of(const bw_case *c, const bw_designs *curve, double step, bw_arena *arena);
/* Adds nodes where the risk jumps near the optimum, as it does under a sharp depth limit. Returns
 * whether it added any. */
bool bw_refine_nodes(const bw_case *c, bw_designs *nodes, bw_arena *arena);

#endif
