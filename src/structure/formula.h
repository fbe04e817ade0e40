/* The registry of formulae, for every kind of part. Each formula for stones or units gives the
 * stability number Hs/(Delta Dn) that causes a damage D:
 *
 *     Ns = base + gain D^(1/power)
 *
 * A new one is a file that exports a record, and one line in the registry. A crown wall and a
 * caisson have records too, but balance forces: see crown_wall.h and caisson.h. */
#ifndef BW_FORMULA_H
#define BW_FORMULA_H

#include "base/common.h"
#include "numerics/elementary.h"
#include "numerics/variable.h"
#include "sea/site.h"

enum { BW_FORMULA_PARAMETERS = 3 };

typedef enum {
    BW_ARMOUR_PART,
    BW_TOE_PART,
    BW_REAR_PART,
    BW_WALL_PART,
    BW_CAISSON_PART,
    BW_PART_KINDS
} bw_part_kind;

/* Each kind's group of keys, and its name in words. */
extern const char *const bw_part_keys[BW_PART_KINDS], *const bw_part_words[BW_PART_KINDS];

typedef struct {
    double steepness, peak_steepness; /* of the Hs at the toe */
    double waves;                     /* in the storm */
    double slope;                     /* cot alpha */
    double relative_depth;            /* depth over Hs */
    double bed_slope;
    double parameter[BW_FORMULA_PARAMETERS]; /* in the order of the record's keys */
    /* For the parts other than the armour. Lengths are in m. */
    double height, level; /* Hs, and the water above still water */
    double crest_level, rear_slope, roughness;
    double part_height, part_width, base_level; /* of a toe or a crown wall */
} bw_conditions;

typedef struct {
    double base, gain;
} bw_stability;

/* The same for a block of storms side by side. */
enum { BW_BLOCK = 64 };

typedef struct {
    _Alignas(64) double steepness[BW_BLOCK], peak_steepness[BW_BLOCK];
    double height[BW_BLOCK], level[BW_BLOCK], depth[BW_BLOCK];
    double base[BW_BLOCK], gain[BW_BLOCK]; /* the result */
    const double *waves, *parameter[BW_FORMULA_PARAMETERS];
    bw_conditions shared; /* for the section */
} bw_storm_block;

typedef void bw_block_stability(bw_storm_block *block, size_t count);

#define BW_OVER_BLOCK(attributes, name, stability)                                                 \
    attributes __attribute__((flatten)) static void name(bw_storm_block *restrict b,               \
                                                         size_t count) {                           \
        BW_INDEPENDENT for (size_t i = 0; i < count; i++) {                                        \
            bw_conditions c = b->shared;                                                           \
            c.steepness = b->steepness[i];                                                         \
            c.peak_steepness = b->peak_steepness[i];                                               \
            c.relative_depth = b->depth[i] / b->height[i];                                         \
            c.height = b->height[i];                                                               \
            c.level = b->level[i];                                                                 \
            c.waves = b->waves[i];                                                                 \
            for (size_t k = 0; k < BW_FORMULA_PARAMETERS; k++)                                     \
                c.parameter[k] = b->parameter[k][i];                                               \
            const bw_stability result = stability(&c);                                             \
            b->base[i] = result.base;                                                              \
            b->gain[i] = result.gain;                                                              \
        }                                                                                          \
    }

/* A formula is a function of one storm. The first of these builds its vector versions, and the
 * second puts them all in its record. It vectorises if it takes its powers from elementary.h. */
#define BW_VECTORISE(function)                                                                     \
    BW_OVER_BLOCK(, function##_portable, function)                                                 \
    BW_OVER_BLOCK(BW_FOR_AVX2, function##_avx2, function)                                          \
    BW_OVER_BLOCK(BW_FOR_AVX512, function##_avx512, function)
#define BW_STABILITY(function)                                                                     \
    .stability = (function), .over_block = {function##_portable, function##_avx2, function##_avx512}

typedef struct {
    const char *quantity;
    double (*value)(const bw_conditions *conditions);
    double min, max;
    const char *advice; /* for a use outside the range; may be NULL */
} bw_tested_range;

typedef enum { BW_MEAN_STEEPNESS, BW_PEAK_STEEPNESS, BW_NO_STEEPNESS } bw_steepness_kind;

/* The share of a trunk's units that a storm breaks is C0 M^C1 fT^C2 Hs^C3, with M in t, the tensile
 * strength fT in MPa and Hs in m: Burcharth et al. (2000), as in CEM (2006) equations VI-6-53 and
 * 55. The constants and the units are recalled, and unconfirmed. A list of them goes by the rising
 * first parameter of the formula, and ends with an empty entry. */
typedef struct {
    double c0, c1, c2, c3;
    double parameter;
} bw_breakage;

#define BW_LIGHTEST_BREAKABLE 2.5 /* t: the range of masses that those were made for */
#define BW_HEAVIEST_BREAKABLE 50.0
#define BW_BREAKAGE_DOUBT                                                                          \
    "The constants of the units' breakage are recalled from Burcharth et al. (2000), and "         \
    "unconfirmed."

typedef struct bw_formula bw_formula;

struct bw_formula {
    const char *name, *source;
    const char *units;  /* the armour in plain words */
    const char *damage; /* the measure of damage */
    bw_part_kind kind;
    double power;
    double growth; /* the power of the number of waves in the damage; 0 if it has none */
    bool has_slope, has_low_crest_factor;
    bool rock;          /* it comes in gradings */
    bool has_foreshore; /* it reads the depth and the bed slope */
    bool measured;      /* D is the Hudson number, which the user's curves turn into damage */
    bw_keys parameters; /* filling an array of bw_variable */
    bw_stability (*stability)(const bw_conditions *conditions);
    bw_block_stability *over_block[BW_INSTRUCTION_SETS];
    /* EurOtop's gamma_f, where it depends on the first parameter; else it is among the defaults. */
    double (*roughness)(double parameter);
    /* The default limits of damage, where they go by the slope; else they are among the defaults.
     */
    double (*usual_limit)(int state, double slope);
    double design_damage;        /* that a design wave does by default; 0 for the SLS limit */
    double scatter;              /* the published coefficient of variation of its load; 0 if none */
    const bw_breakage *breakage; /* of slender units; else NULL */
    const bw_tested_range *tested; /* ends with an empty entry; may be NULL */
    const bw_default *defaults;    /* ends with an empty entry */
    double head_factor;            /* KD of the trunk over that of a head; 0 if it is not known */

    /* For design by partial factors. Each may be left out. */
    const char *equation;        /* the stability number, as a calculation sheet shows it */
    const char *doubt;           /* what the sources leave open */
    const bw_key *damage_key;    /* its path, type, range and help, if not a plain `damage` */
    bw_steepness_kind steepness; /* the one that the formula reads */
    double code_slope;           /* the only cot alpha for which the codes give the formula */

    bool roundhead;
    /* A formula that joins two others has the factors of the one that applies. */
    const bw_formula *regimes[2];
    int (*regime)(const bw_conditions *conditions);
};

#define BW_FORMULA_KEY(path, index, range, fallback, help)                                         \
    { path, BW_VARIABLE, (index) * sizeof(bw_variable), "", range, fallback, 0, help }

extern const bw_formula bw_rock, bw_rock_plunging, bw_rock_surging, bw_van_gent_rock, bw_cubes,
    bw_tetrapods, bw_dolosse, bw_dolosse_superstructure, bw_hollowed_cubes,
    bw_hollowed_cubes_roundhead, bw_hudson, bw_measured, bw_single_layer, bw_toe_by_depth,
    bw_van_gent_toe, bw_berm_toe, bw_van_gent_rear, bw_van_gent_wall, bw_goda_caisson;

/* The constants for a value of the first parameter, in straight lines between those listed. */
bw_breakage bw_breakage_of(const bw_formula *formula, double parameter);

/* C0 M^C1 fT^C2, which the storm's Hs^C3 multiplies. An infinite strength gives 0. */
static inline double bw_broken_share(bw_breakage b, double mass, double strength) {
    return b.c0 * pow(mass, b.c1) * pow(strength, b.c2);
}

/* What all its units broken would be in a formula's measure: for Nod, those in a strip one Dn wide
 * and `length` Dn long, in a layer that is `solid` Dn thick without its voids. */
static inline double bw_all_units(const bw_formula *formula, double solid, double length) {
    return formula->damage_key ? 1 : solid * length;
}

/* Where a file has no section, breakage counts the units of a usual one, of two layers. */
#define BW_USUAL_FREEBOARD 1.25   /* Hs */
#define BW_USUAL_ARMOUR_DEPTH 1.5 /* Hs below the water */
#define BW_USUAL_LAYERS 2
#define BW_USUAL_POROSITY 0.5

static inline double bw_all_usual_units(const bw_formula *formula, double height, double size) {
    const double length =
        (BW_USUAL_FREEBOARD + BW_USUAL_ARMOUR_DEPTH) * height * hypot(1, formula->code_slope);
    return bw_all_units(formula, BW_USUAL_LAYERS * (1 - BW_USUAL_POROSITY), length / size);
}

/* For a formula whose damage is a fraction of the units. */
extern const bw_key bw_displaced_fraction;

/* The formulae for one kind of part, and for the armour; NULL past the last. */
const bw_formula *bw_formula_for(bw_part_kind kind, size_t index);
const bw_formula *bw_formula_at(size_t index);

/* A named single-layer unit. What its makers do not give is 0. */
typedef struct {
    const char *name, *units;
    double kd, head_kd;    /* Hudson's KD for a trunk, and for a head */
    double breaking_kd[2]; /* of a trunk in breaking waves, on beds of 5 and 10 % */
    double slope;          /* cot alpha, past which those gain nothing */
    double thickness;      /* in Dn */
    double roughness;
    double start, failure; /* stability numbers */
    const char *doubt;     /* about those two */
    bool by_volume;        /* its makers give Xbloc's volume formula in the place of KD */
} bw_armour_unit;

/* NULL past the last. */
const bw_armour_unit *bw_armour_unit_at(size_t index);

/* The limit state of every command: a unit of size Dn has the damage D just when
 * Hs/(Delta Dn) = Ns(D). The first two give Ns from D, and the third D^(1/power) from Hs. */
static inline double bw_excess_at(const bw_formula *formula, double damage) {
    return pow(damage, 1 / formula->power);
}

static inline double bw_stability_number(const bw_formula *formula, const bw_conditions *conditions,
                                         double damage) {
    const bw_stability stability = formula->stability(conditions);
    return stability.base + stability.gain * bw_excess_at(formula, damage);
}

/* A storm's excess on units of size Dn is load/Dn - offset. Where that is positive, its damage to
 * an intact slope is the excess to the formula's power. */
typedef struct {
    double load, offset;
} bw_attack;

static inline bw_attack bw_attack_by(bw_stability stability, double height, double delta) {
    const double inverse = 1 / (delta * stability.gain);
    return (bw_attack){height * inverse, stability.base * delta * inverse};
}

/* The surf similarity tan(alpha)/sqrt(s). */
static inline double bw_surf_similarity(double slope, double steepness) {
    return 1 / (slope * sqrt(steepness));
}

/* The steepness with Tm-1,0 = Tp/1.1. */
static inline double bw_spectral_steepness(double peak_steepness) {
    return 1.1 * 1.1 * peak_steepness;
}

/* Tm-1,0 in s. */
static inline double bw_spectral_period(const bw_conditions *c) {
    return sqrt(2 * M_PI * c->height / (BW_GRAVITY * bw_spectral_steepness(c->peak_steepness)));
}

/* Van Gent's run-up in m. `highest` is 5.1 at the 1 % level, and 5.0 at 2 %. */
static inline double bw_run_up(const bw_conditions *c, double roughness, double highest) {
    const double surf = bw_surf_similarity(c->slope, bw_spectral_steepness(c->peak_steepness));
    return roughness * c->height *
           (surf < highest / 2.9 ? 1.45 * surf : highest - highest * highest / (5.8 * surf));
}

/* What to say of a use outside a tested range; NULL for one inside it. */
const char *bw_outside_range(bw_arena *arena, const bw_tested_range *range,
                             const bw_conditions *conditions);

/* Van der Meer's factor on the rock size that a low crest needs: Burcharth (1992), table 10. It
 * runs from 0.8 at no freeboard to 1. */
static inline double bw_low_crest_factor(double freeboard, double height, double peak_steepness) {
    const double relative = freeboard / height * sqrt(peak_steepness / (2 * M_PI));
    return 1 / bw_at_least(1.25 - 4.8 * relative, 1);
}

/* For tested ranges. */
static inline double bw_slope_in(const bw_conditions *conditions) {
    return conditions->slope;
}

#endif
