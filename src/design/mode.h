/* Failure modes. Each is a design equation G = resistance - load, in which G rises with one
 * unknown. A mode states its equation once; sizing and checking both work from that statement.
 *
 * Every armour formula is a mode already. Any other is one record, and one line in the registry. */
#ifndef BW_DESIGN_MODE_H
#define BW_DESIGN_MODE_H

#include "structure/formula.h"
#include "structure/foundation.h"
#include "structure/wall_loads.h"

/* The trace of a calculation: the steps that a checker follows, and what is said about them. */
typedef struct {
    const char *symbol, *meaning;
    double value;
    const char *unit;
} bw_step;

typedef struct {
    bwopt_status status; /* BWOPT_OK for a warning */
    /* The input that the text goes on from: NULL for the mode itself, and "" for none. */
    const char *key;
    const char *text;
} bw_remark;

typedef struct {
    bw_arena *arena;
    bw_step *steps;
    size_t step_count;
    bw_remark *remarks;
    size_t remark_count;
    bwopt_status status; /* the gravest of the remarks */
} bw_trace;

/* Records a step and returns its value. A NULL `trace` records nothing, here and below. */
double bw_show(bw_trace *trace, const char *symbol, const char *meaning, double value,
               const char *unit);
void bw_remark_on(bw_trace *trace, bwopt_status status, const char *key, const char *format, ...)
    BW_PRINTF(4);

#define BW_WARN_OF(trace, key, ...) bw_remark_on(trace, BWOPT_OK, key, __VA_ARGS__)
#define BW_REJECT(trace, key, ...) bw_remark_on(trace, BWOPT_BAD_INPUT, key, __VA_ARGS__)

/* The inputs of all modes. A mode reads those that its keys fill; an optional one may be NaN. */
typedef struct {
    double damage, slope, steepness, peak_steepness, waves, permeability;
    double density, relative_density, water_density;
    double own[BW_FORMULA_PARAMETERS]; /* of an armour formula */
    double depth, berm_depth, base_depth, freeboard, tide, bed_slope;
    double period, wave_angle, head_diameter, berm_width;
    double tensile_strength, breakage_constant[4];
    int exceedance;
    double friction, force_bias, uplift_bias, moment_bias, uplift_moment_bias;
    bw_soil mound, sand;
    double shear_strength, overburden;
    double safety_factor;         /* NaN beside partial factors */
    double checked, checked_mass; /* the unknown, where a design is to be checked */
} bw_mode_inputs;

/* With each input absent that a mode may look for without having a key for it. */
static inline bw_mode_inputs bw_no_mode_inputs(void) {
    return (bw_mode_inputs){.steepness = NAN,
                            .peak_steepness = NAN,
                            .waves = NAN,
                            .freeboard = NAN,
                            .berm_width = NAN,
                            .tensile_strength = INFINITY,
                            .safety_factor = NAN,
                            .checked = NAN,
                            .checked_mass = NAN};
}

#define BW_PARAM_AS(type, path, field, unit, range, fallback, flags, help)                         \
    { path, type, offsetof(bw_mode_inputs, field), unit, range, fallback, flags, help }
#define BW_PARAM(name, field, unit, range, help)                                                   \
    { "parameters." name, BW_NUMBER, offsetof(bw_mode_inputs, field), unit, range, NULL, 0, help }
#define BW_PARAM_OR(fallback, name, field, unit, range, help)                                      \
    {                                                                                              \
        "parameters." name, BW_NUMBER, offsetof(bw_mode_inputs, field), unit, range, fallback, 0,  \
            help                                                                                   \
    }
#define BW_PARAM_IF_ANY(name, field, unit, range, help)                                            \
    {                                                                                              \
        "parameters." name, BW_NUMBER, offsetof(bw_mode_inputs, field), unit, range, NULL,         \
            BW_OPTIONAL, help                                                                      \
    }

#define BW_KEY_LIST(...) BW_KEYS(((const bw_key[]){__VA_ARGS__}))

/* Keys that several modes have. */
#define BW_SLOPE_KEY BW_PARAM("slope", slope, "", BW_FROM(1, 20), "cot α of the slope")
#define BW_STEEPNESS_KEY                                                                           \
    BW_PARAM("steepness", steepness, "", BW_ABOVE(0, 0.15),                                        \
             "the steepness sm = 2π Hs/(g Tm²), with Hs at the structure")
#define BW_PEAK_STEEPNESS_KEY                                                                      \
    BW_PARAM("peak_steepness", peak_steepness, "", BW_ABOVE(0, 0.15),                              \
             "the steepness sp = 2π Hs/(g Tp²), with Hs at the structure")
#define BW_DENSITY_KEY                                                                             \
    BW_PARAM("density", density, "t/m³", BW_FROM(1.1, 8), "the density of the units")
#define BW_RELATIVE_DENSITY_KEY                                                                    \
    BW_PARAM_AS(BW_NUMBER, "parameters.relative_density", relative_density, "", BW_ABOVE(0, 7),    \
                NULL, BW_OPTIONAL,                                                                 \
                "Δ, the units' density over the water's, less 1; by default in sea water")
#define BW_DEPTH_KEY                                                                               \
    BW_PARAM("depth", depth, "m", BW_FROM(0.1, 500), "the water depth h at the structure")
#define BW_BERM_DEPTH_KEY                                                                          \
    BW_PARAM("berm_depth", berm_depth, "m", BW_FROM(0.1, 500),                                     \
             "the water depth d over the toe berm")

/* The bias of Goda's loads: CEM (2006), section VI-6-6d. They are text, as keys' defaults are. */
#define BW_CEM_FORCE_BIAS "0.90"
#define BW_CEM_UPLIFT_BIAS "0.77"
#define BW_CEM_MOMENT_BIAS "0.81"
#define BW_CEM_UPLIFT_MOMENT_BIAS "0.72"

typedef struct {
    double height, resistance, cohesion; /* gamma H, gamma Z and gamma C */
} bw_factors;

#define BW_NO_FACTORS ((bw_factors){1, 1, 1})

typedef struct bw_mode bw_mode;

/* A mode's equation with everything but the unknown filled in. */
typedef struct {
    const bw_mode *mode;
    const bw_mode_inputs *input;
    double height; /* the characteristic Hs in m */
    bw_factors factor;
    bool shallow;    /* whether the depth limits the highest wave */
    bw_trace *trace; /* NULL while the unknown is searched for */
} bw_equation;

typedef struct {
    double resistance, load;
} bw_balance;

/* What a mode is solved for. */
typedef struct {
    const char *name; /* in JSON */
    const char *symbol, *meaning;
    bw_keys check; /* the first gives the unit, and the greatest value to search */
    bool has_mass, may_be_zero;
} bw_unknown;

/* Which of a mode's sets of factors applies. */
typedef struct {
    int index;
    bool low_crest;
} bw_branch;

struct bw_mode {
    const char *name, *title, *source;
    const char *part; /* of the structure; of the modes of one part, one governs */
    const char *equation, *balance_unit;
    const char *doubt;    /* what the sources leave open; may be NULL */
    const char *unsolved; /* why no value may be found; may be NULL */
    const bw_unknown *unknown;
    bw_keys keys;
    double constants[4];      /* for a `balance` that several modes share */
    double slopes[2];         /* the steepest and the flattest for which it is given; 0 for any */
    const bw_key *safety_key; /* of a design without partial factors; may be NULL */
    bw_balance (*balance)(const bw_equation *eq, double unknown);
    /* Remarks on inputs that do not go together, before any factor is known; may be NULL. */
    void (*validate)(const bw_equation *eq);
    bw_heel (*heel)(const bw_equation *eq, double unknown); /* of a caisson; else NULL */
    /* Where the codes have two sets of factors: their names, and the choice between them. */
    const char *branches[2];
    bw_branch (*branch)(const bw_equation *eq);
    const bw_formula *formula; /* of armour */
};

extern const bw_unknown bw_unit_size;
extern const bw_mode bw_vdm_toe, bw_burcharth_toe, bw_caisson_toe, bw_dolos_breakage,
    bw_dolos_roundhead_breakage, bw_tetrapod_breakage, bw_rock_runup, bw_hollowed_cube_runup,
    bw_dolos_runup, bw_stream_scour, bw_breaker_scour, bw_caisson_scour, bw_caisson_sliding,
    bw_caisson_overturning, bw_caisson_on_sand, bw_caisson_on_clay;

/* The registry, armour first; NULL past the last. */
const char *bw_mode_name(size_t index);
/* For an index that has a name. It has no keys if memory ran out. */
bw_mode bw_mode_at(size_t index, bw_arena *arena);

/* The name under which the codes list the factors of a branch; NULL past the last. */
const char *bw_branch_name(const bw_mode *mode, int index);
bw_branch bw_branch_of(const bw_equation *eq);

/* The least unknown with G >= 0: zero if any will do, and infinite if none does. */
double bw_solve(bw_equation eq);

static inline double bw_factored_height(const bw_equation *eq) {
    return eq->factor.height * eq->height;
}

static inline double bw_unit_mass(const bw_mode_inputs *input, double size) {
    return input->density * size * size * size;
}

/* Hs/(Delta Dn) = `stability`, with the factors: the balance of armour and of toe berms. */
bw_balance bw_stability_balance(const bw_equation *eq, double stability, double size);
/* Warns where the two densities of the units disagree. */
void bw_validate_densities(const bw_equation *eq);
/* Warns of a slope outside those for which a formula is given. */
void bw_validate_slope(const bw_equation *eq, double steepest, double flattest);
/* Warns of a wave that the depth cannot carry. */
void bw_validate_depth(const bw_equation *eq);
bw_mode bw_armour_mode(const bw_formula *formula, bw_arena *arena);
bool bw_armour_breaks(const bw_equation *eq);
/* What the formula reads, with the slope for which the codes give it. */
bw_conditions bw_armour_conditions(const bw_equation *eq);
/* The formula that applies, where the mode's joins two. */
const bw_formula *bw_armour_regime(const bw_equation *eq);

#endif
