/* A reliability problem: random variables, and failure modes that a fault tree joins. */
#ifndef BW_RELIABILITY_PROBLEM_H
#define BW_RELIABILITY_PROBLEM_H

#include "reliability/expression.h"
#include "sea/climate.h"
#include "structure/formula.h"

enum {
    BW_MOST_VARIABLES = 200,
    BW_MOST_CONSTANTS = 200,
    BW_MOST_MODES = 64,
    BW_MOST_BRANCHES = 64, /* that are searched one by one */
    BW_MOST_GATES = 1000,  /* gates and leaves of a fault tree */
    BW_MOST_LOADS = 10000, /* years or storms in one life */
    BW_MOST_DIMENSIONS = BW_MOST_VARIABLES + BW_MOST_MODES + 1
};

/* A number, unless there is an expression. */
typedef struct {
    double value;
    const bw_expression *expression;
} bw_term;

typedef enum { BW_ONCE, BW_YEARLY, BW_EACH_STORM } bw_renewal;
typedef enum { BW_NATIVE, BW_MEAN_AND_SD, BW_MEAN_AND_COV } bw_parameter_form;

/* A basic variable. Its parameters may depend on the variables before it: Rosenblatt (1952). */
typedef struct {
    const char *name; /* NULL for the one that stands for a mode given by its probability */
    const bw_family *family;
    bw_parameter_form form;
    bw_term parameter[3];
    double draws;   /* it is the largest of this many */
    bool positive;  /* truncated at zero */
    bool dependent; /* on another variable or on the time */
    bw_renewal renewal;
    double years;          /* of which it is the largest storm; 0 if it is no such thing */
    const bw_climate *fit; /* if not NULL, the parameters are the three normals of its posterior */
    /* Set by bw_update_joint, with the variables that it depends on at their means. A moment that
     * does not exist is NaN. */
    bw_distribution distribution;
    double mean, sd;
} bw_basic;

typedef struct {
    size_t first, second;
    double coefficient; /* of the variables themselves */
} bw_correlation;

/* What an armour formula takes. Its own parameters follow. */
typedef enum {
    BW_ARMOUR_HEIGHT,
    BW_ARMOUR_SIZE,
    BW_ARMOUR_DENSITY,
    BW_ARMOUR_DAMAGE,
    BW_ARMOUR_FACTOR,
    BW_ARMOUR_STEEPNESS,
    BW_ARMOUR_PEAK_STEEPNESS,
    BW_ARMOUR_WAVES,
    BW_ARMOUR_SLOPE,
    BW_ARMOUR_DEPTH,
    BW_ARMOUR_BED_SLOPE,
    BW_ARMOUR_STRENGTH,
    BW_ARMOUR_OWN,
    BW_ARMOUR_INPUTS = BW_ARMOUR_OWN + BW_FORMULA_PARAMETERS
} bw_armour_input;

typedef struct {
    const char *name;
    double pf;                      /* NaN unless it is given */
    size_t variable;                /* the standard normal one that stands for a given pf */
    const bw_formula *formula;      /* NULL for a typed limit state */
    bw_term term[BW_ARMOUR_INPUTS]; /* the formula's inputs, the limit state, or the pf's beta */
} bw_limit_state;

static inline bool bw_mode_breaks(const bw_limit_state *mode) {
    return mode->formula->breakage && !isinf(mode->term[BW_ARMOUR_STRENGTH].value);
}

typedef struct bw_gate {
    enum { BW_LEAF, BW_AND, BW_OR } kind;
    size_t mode; /* of a leaf */
    struct bw_gate *inputs;
    size_t count;
} bw_gate;

/* Where an if(), a comparison, a min() or a max() changes sides, the margin changes sign. */
typedef struct {
    const bw_expression *margin;
    int mode; /* whose limit state has it; -1 for a variable's parameter or a formula's input */
} bw_branch_guide;

/* The values that expressions see are the time, then the constants, then the variables. */
enum { BW_TIME_SLOT, BW_FIRST_CONSTANT };

typedef struct {
    bw_scope scope;
    double *fixed; /* the values of the slots before the variables */
    size_t first_variable;
    const bw_expression **expressions;
    size_t expression_count;

    bw_basic *variables;
    size_t count;
    bw_correlation *correlations;
    size_t correlation_count;
    double *cholesky; /* count by count, set by bw_update_joint; NULL without correlation */

    bw_limit_state *modes;
    size_t mode_count;
    bw_gate tree;
    bw_branch_guide branches[BW_MOST_BRANCHES];
    size_t branch_count;
    bool is_system; /* if not, the first mode is the limit state, and any others are its parts */

    bool uses_time;
    bw_renewal renewal; /* of the loads, where a life has several */
    double storm_rate;  /* a year */
} bw_problem;

/* The first of the modes that the tree joins; `mode_count` for a limit state in one piece. */
static inline size_t bw_first_part(const bw_problem *problem) {
    return problem->is_system ? 0 : 1;
}

static inline double bw_term_value(const bw_calculator *calculator, const bw_term *term) {
    return term->expression ? bw_value_of_expression(calculator, term->expression) : term->value;
}

/* Why the numbers make no joint distribution, with the variable or correlation at fault. */
typedef struct {
    enum { BW_NO_FAULT, BW_NO_DISTRIBUTION, BW_NO_VARIANCE, BW_OUT_OF_REACH, BW_INDEFINITE } kind;
    size_t index;
    double reach; /* the nearest coefficient that the two distributions allow */
} bw_joint_fault;

/* Works out the distributions and the correlation. Needed after any number has changed. */
bw_joint_fault bw_update_joint(bw_problem *problem, const bw_calculator *calculator);
/* The part of that which follows from the distributions. */
bw_joint_fault bw_update_nataf(bw_problem *problem);

/* The distribution at the calculator's values; false if the parameters make none. With no deviation
 * it has no family. */
bool bw_distribution_of(const bw_basic *variable, const bw_calculator *calculator,
                        bw_distribution *d);
/* The value as probable as `z` is for a standard normal variable. */
double bw_basic_at(const bw_basic *variable, const bw_distribution *d, double z);
void bw_basic_moments(const bw_basic *variable, const bw_distribution *d, double *mean, double *sd);

/* The mode's g at the calculator's values. Failure is g <= 0. */
double bw_mode_margin(const bw_problem *problem, const bw_limit_state *mode,
                      const bw_calculator *calculator);
/* The conditions that the mode's formula sees. It fills `input`, in the order of bw_armour_input.
 */
bw_conditions bw_conditions_from(const bw_limit_state *mode, const bw_calculator *calculator,
                                 double *input);

/* The probability of failure at a reliability index, and the inverse. */
static inline double bw_pf_of(double beta) {
    return bw_normal.tails(beta, 0).above;
}

static inline double bw_beta_of(double pf) {
    return bw_normal.quantile(bw_exceeded(pf), 0);
}

/* Each mode that a tree names more than once doubles the work of its exact probability. */
enum { BW_MOST_REPEATED_MODES = 12 };

/* The tree's own g from those of the modes; NaN only if an undefined one could decide it. */
double bw_tree_margin(const bw_gate *gate, const double *margins);
/* Adds to `counts` how often each mode is named. */
void bw_count_leaves(const bw_gate *gate, size_t *counts);
/* The probability where the modes are independent, right also if one is named several times. */
double bw_tree_probability(const bw_gate *gate, const double *pf, size_t modes);
/* Burcharth (1992), equations 60 to 63, which hold unless modes are negatively correlated. */
bw_interval bw_simple_bounds(const bw_gate *gate, const double *pf);
/* Fréchet's, which hold for any dependence. */
bw_interval bw_frechet_bounds(const bw_gate *gate, const double *pf);
/* Ditlevsen (1979), for the union of events. `both` is the matrix of their probabilities in pairs,
 * of which the lower triangle is read. They are tightest with the likeliest event first. */
bw_interval bw_ditlevsen_bounds(const double *both, size_t count);

#endif
