/* A checked case, and the ways in which it names a design.
 *
 * A part's measure is the mass of a unit in t, or a width in m. The designs of a cost curve lie on
 * a line: one part leads, the other free ones follow it in proportion, and the rest keep their
 * sizes. With one part that is every design; with several, sizes.h finds the line through the
 * optimum. */
#ifndef BW_CASE_H
#define BW_CASE_H

#include "base/common.h"
#include "cost/costs.h"
#include "structure/design_storm.h"
#include "structure/gradings.h"

typedef struct bw_case bw_case;
typedef struct bw_choice bw_choice;

/* A design by partial factors, to be listed among the candidates. An absent number is NaN. */
typedef struct {
    int method; /* in the registry of codes; -1 for no such design */
    double failure_probability, wave_cov, damage, sample_size;
    bool (*size)(const bw_case *c, bw_arena *arena, bw_choice *choice); /* false if it cannot */
} bw_code_request;

typedef struct {
    int variable; /* a bwopt_design_variable */
    bw_list range, candidates;
    double max_annual_failure, max_lifetime_failure; /* NaN for no limit */
    bw_list front_slope, crest_level;                /* ranges to search, or empty */
    int max_evaluations;
    int unit_sizes; /* the most different armours; -1 for no limit */
    bw_code_request code;
} bw_search;

/* What sizes a part may have, in m. */
typedef struct {
    bw_interval range;        /* as the case gives it, in its measure or in years; NaN for none */
    bool by_period, licensed; /* the latter if no search may go below the licensor's size */
    double least, most; /* equal for a stated size; NaN where there is neither that nor a range */
    double wished;      /* the end of the range, which is above `most` if that cannot be bought */
    bool stated;
    bool graded;       /* only the masses of the gradings will do */
    bw_table gradings; /* of rock, in rising order */
    double max_mass;   /* t; infinite for no limit */
    size_t same_as;    /* the first part that must have the same size, which may be itself */
    double size;       /* on the curve's line, where the leading part has its own */
    bool follows;
    const char *keys; /* those of the part that the case gives, as text */
} bw_sizing;

/* Works that the owner could order. */
typedef struct {
    const char *name;
    double cost;
    const struct bw_node *settings; /* a map of dotted keys */
} bw_upgrade;

/* An observation of one per-life input, with a normal error, that the owner could buy. */
typedef struct {
    const char *name, *key;
    double sd, cost;
} bw_offered_study;

struct bw_case {
    const char *name, *currency;
    bw_model model;
    bw_costs costs;
    bw_economy economy;
    bw_search design;
    bw_sizing *sizing; /* by part */
    size_t lead;
    const struct bw_closures *closures; /* along the line; NULL without everyday performance */
    bool has_reaches;                   /* the case lists them */
    bool exists; /* it stands already, so every size is fixed and its construction is sunk */
    bw_table upgrades, studies; /* of bw_upgrade and of bw_offered_study */
    int risk_lives;
    bw_messages assumptions; /* defaults that take the favourable side */
    const char *storms;      /* equal for cases whose annual figures are equal */
};

/* A design on the curve's line. */
struct bw_choice {
    double measure, scale; /* of the leading part: its measure and its size */
    /* Of the armour of its reach. All but the size are NaN for a caisson. */
    double size, mass;
    double return_period, height; /* of its design storm; see bw_design_storm */
    bool capped;
    const bw_option *option;
    const char *name; /* NULL for a design that is known by its size alone */
};

static inline const bw_part *bw_lead_of(const bw_case *c) {
    return &c->model.breakwater.parts[c->lead];
}

/* The reach whose figures head a result, and its armour or caisson. */
static inline const bw_reach *bw_lead_reach(const bw_case *c) {
    return &c->model.breakwater.reaches[bw_lead_of(c)->reach];
}

static inline size_t bw_main_part(const bw_case *c) {
    return bw_lead_reach(c)->first_part;
}

static inline const bw_part *bw_armour_of(const bw_case *c) {
    return &c->model.breakwater.parts[bw_main_part(c)];
}

static inline bool bw_same_choice(const bw_choice *a, const bw_choice *b) {
    return a->scale == b->scale && a->option == b->option;
}

static inline bool bw_has_safety_limit(const bw_case *c) {
    return !isnan(c->design.max_annual_failure) || !isnan(c->design.max_lifetime_failure);
}

static inline bool bw_same_limits(const bw_case *a, const bw_case *b) {
    return fmin(a->design.max_annual_failure, 1) == fmin(b->design.max_annual_failure, 1) &&
           fmin(a->design.max_lifetime_failure, 1) == fmin(b->design.max_lifetime_failure, 1);
}

static inline bool bw_has_code(const bw_case *c) {
    return c->design.code.method >= 0;
}

static inline bool bw_has_options(const bw_case *c) {
    return c->costs.options.count > 0;
}

static inline bool bw_searches_shape(const bw_case *c) {
    return c->design.front_slope.count || c->design.crest_level.count;
}

/* Whether the case states one design, and leaves nothing to search. */
static inline bool bw_has_fixed_sizes(const bw_case *c) {
    bool fixed = !bw_has_options(c) && !bw_searches_shape(c);
    for (size_t p = 0; p < c->model.breakwater.part_count; p++)
        fixed &= c->sizing[p].stated;
    return fixed;
}

/* Whether it is one section of armour, as in Sorensen and Burcharth (2005). */
static inline bool bw_is_armour_alone(const bw_case *c) {
    return c->model.breakwater.part_count == 1 && bw_armour_of(c)->kind == BW_ARMOUR_PART;
}

/* Whether many return periods, or none, give this design wave, so that none describes it. */
static inline bool bw_has_no_period(const bw_case *c, const bw_choice *choice) {
    return choice->capped && (isinf(choice->return_period) || !bw_lead_reach(c)->toe->sample);
}

static inline bool bw_counts_carbon(const bw_case *c) {
    bool counts = false;
    for (size_t i = 0; i < c->model.breakwater.reach_count * BW_ITEMS; i++)
        counts |= !isnan(c->costs.prices[i / BW_ITEMS].carbon[i % BW_ITEMS]);
    return counts;
}

static inline bool bw_is_free(const bw_sizing *sizing) {
    return !sizing->stated && sizing->most > sizing->least;
}

/* Whether a search moves more than the one size along the curve. */
static inline bool bw_searches_off_curve(const bw_case *c) {
    size_t free_sizes = 0;
    for (size_t p = 0; p < c->model.breakwater.part_count; p++)
        free_sizes += bw_is_free(&c->sizing[p]);
    return free_sizes > 1 || bw_searches_shape(c);
}

/* Whether the curve is a list of designs with nothing between them. */
static inline bool bw_is_discrete(const bw_case *c) {
    return bw_has_options(c) || c->sizing[c->lead].graded || c->sizing[c->lead].stated ||
           (c->sizing[c->lead].least == c->sizing[c->lead].most &&
            (c->sizing[c->lead].wished > c->sizing[c->lead].most || c->sizing[c->lead].licensed));
}

/* A mass that went to a size and back is again the figure that was typed. */
static inline double bw_measure_of(const bw_part *part, double size) {
    const double measure = bw_has_width(part) ? size : part->density * size * size * size;
    const double rounded = round(measure * 1e6) / 1e6;
    return fabs(rounded - measure) < 1e-13 * measure ? rounded : measure;
}

static inline double bw_size_of(const bw_part *part, double measure) {
    return bw_has_width(part) ? measure : cbrt(measure / part->density);
}

/* Whether slender units are as heavy as those that their breakage is known for. */
static inline bool bw_is_heaviest_known(const bw_case *c, size_t p, double size) {
    const bw_part *part = &c->model.breakwater.parts[p];
    return bw_breaks(part) && bw_measure_of(part, size) > 0.994 * BW_HEAVIEST_BREAKABLE;
}

static inline const char *bw_unit_of(const bw_part *part) {
    return bw_has_width(part) ? "m" : "t";
}

/* Whether two armours of one size would come from the same mould or stockpile. */
bool bw_same_armour(const bw_case *c, size_t part, size_t other);
/* As in "toe of the head", or "toe" where the case lists no reaches. */
const char *bw_part_name(bw_arena *arena, const bw_case *c, size_t part);
/* The sizes of the gradings that lie in the part's range; returns their number, at most `room`. */
size_t bw_graded_sizes(const bw_case *c, size_t part, double *sizes, size_t room);
/* Whether a part of this size is within its max_mass and the masses whose breakage is known, and if
 * it must be, a grading. */
bool bw_can_be_bought(const bw_case *c, size_t part, double size);
/* The least Dn that a search may give a part: its licensor's, or 0. */
double bw_least_allowed(const bw_case *c, size_t part);
static inline bool bw_is_under_licensed(const bw_case *c, size_t part, double size) {
    return size < 0.999 * bw_least_allowed(c, part);
}

/* The heaviest unit in t that it may give: within max_mass, and the masses that break as is known.
 */
double bw_most_allowed(const bw_case *c, size_t part);

typedef enum { BW_RANGE_FITS, BW_RANGE_TOO_HEAVY, BW_RANGE_TOO_LIGHT, BW_NO_GRADING } bw_range_fit;

/* Gives a part that has no stated size the sizes of its range that are allowed; where none is, the
 * nearest one. */
bw_range_fit bw_fit_range(bw_case *c, size_t part);

/* Each of these three changes a copy of a case, and leaves the original as it is. The arena records
 * a failure. The first gives it sizings of its own. */
void bw_copy_sizing(bw_case *c, bw_arena *arena);
/* Draws the line through a design. */
void bw_draw_line(bw_case *c, const double *sizes, bw_arena *arena);
/* Another front slope and crest level, where they are not NaN, with all that follows from them. */
bw_case bw_with_shape(const bw_case *c, double slope, double crest, bw_arena *arena);

/* By the leading part's measure, or by its return period. The size is NaN for a return period
 * shorter than the time between storms. */
bw_choice bw_choose(const bw_case *c, int variable, double value);
/* The same by its measure but with no design storm, which takes time to find. */
bw_choice bw_sized(const bw_case *c, double measure);
bw_choice bw_choose_option(const bw_case *c, size_t index);

/* Fills the size of each part, and returns `sizes`. */
const double *bw_sizes_of(const bw_case *c, const bw_choice *choice, double *sizes);
/* That of the leading reach. */
bw_profile bw_section_of(const bw_case *c, const bw_choice *choice);
bw_closure bw_closure_in(const bw_case *c, const bw_choice *choice, bw_cause cause);
/* The second is for any sizes, and so has no days of closure. */
bw_amounts bw_amounts_of(const bw_case *c, const bw_choice *choice);
bw_amounts bw_amounts_for(const bw_case *c, const double *sizes);
/* What a design would cost to build, if it stands already; else 0. */
double bw_sunk_cost(const bw_case *c, const bw_choice *choice);
/* Why a reach's default section cannot be built with these sizes; NULL if it can. */
const char *bw_reach_fault(const bw_case *c, size_t reach, const double *sizes);
const char *bw_section_fault(const bw_case *c, const bw_choice *choice);

/* The size that practice would give a part, in m: a named unit's by its licensor, and a caisson's
 * usual width. NaN for any other part. */
double bw_usual_size(const bw_case *c, size_t part);

#endif
