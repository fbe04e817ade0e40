/* Failure on an armoured slope, other than displacement: the breakage of slender units, solved
 * for their size, and wave run-up, solved for its level. */
#include "design/mode.h"

/* Burcharth's breakage of slender concrete units: CEM (2006), equations VI-6-53 to 55. */

/* The broken fraction is C0 M^C1 fT^C2 Hs^C3, with the mode's constants or else the user's. */
static bw_balance breakage(const bw_equation *eq, double size) {
    const bw_mode_inputs *input = eq->input;
    const double *c = eq->mode->constants[0] > 0 ? eq->mode->constants : input->breakage_constant;
    const double broken = c[0] * pow(bw_unit_mass(input, size), c[1]) *
                          pow(input->tensile_strength, c[2]) * pow(bw_factored_height(eq), c[3]);
    return (bw_balance){input->damage / eq->factor.resistance, broken};
}

#define UNIT_KEYS                                                                                  \
    BW_PARAM_AS(BW_FRACTION, "parameters.breakage", damage, "", BW_ABOVE(0, 0.5), NULL, 0,         \
                "the fraction B of the units that may break"),                                     \
        BW_PARAM("tensile_strength", tensile_strength, "MPa", BW_FROM(0.1, 20),                    \
                 "the concrete's tensile strength fT"),                                            \
        BW_DENSITY_KEY

static const bw_key unit_keys[] = {UNIT_KEYS};

/* The constants depend on the waist ratio, and chapter VI-6 does not give them. */
static const bw_key dolos_trunk_keys[] = {
    UNIT_KEYS,
    BW_PARAM("c0", breakage_constant[0], "", BW_ABOVE(0, 100),
             "the factor C0 of CEM table VI-5-40"),
    BW_PARAM("c1", breakage_constant[1], "", BW_FROM(-5, -0.05), "its power C1 of the mass"),
    BW_PARAM("c2", breakage_constant[2], "", BW_FROM(-10, 0), "its power C2 of the strength"),
    BW_PARAM("c3", breakage_constant[3], "", BW_ABOVE(0, 10), "its power C3 of the wave height"),
};

#define BREAKAGE .balance_unit = "", .unknown = &bw_unit_size
#define UNITS_IN_DOUBT                                                                             \
    "The units of CEM equations VI-6-53 to 55 are unconfirmed. B is read as the broken fraction, " \
    "M in tonnes and fT in MPa."

const bw_mode bw_dolos_breakage = {
    BREAKAGE,
    .name = "dolos-breakage",
    .title = "breakage of Dolosse on a trunk",
    .source = "CEM (2006) eq. VI-6-53",
    .part = "armour of Dolosse",
    .equation = "G = B/γZ - C0 M^C1 fT^C2 (γH Hs)^C3",
    .doubt = UNITS_IN_DOUBT,
    .keys = BW_KEYS(dolos_trunk_keys),
    .balance = breakage,
};

const bw_mode bw_dolos_roundhead_breakage = {
    BREAKAGE,
    .name = "dolos-breakage-roundhead",
    .title = "breakage of Dolosse on a roundhead",
    .source = "CEM (2006) eq. VI-6-54",
    .part = "roundhead of Dolosse",
    .equation = "G = B/γZ - 0.025 M^-0.65 fT^-0.66 (γH Hs)^2.42",
    .doubt = UNITS_IN_DOUBT,
    .keys = BW_KEYS(unit_keys),
    .balance = breakage,
    .constants = {0.025, -0.65, -0.66, 2.42},
};

const bw_mode bw_tetrapod_breakage = {
    BREAKAGE,
    .name = "tetrapod-breakage",
    .title = "breakage of Tetrapods on a trunk",
    .source = "CEM (2006) eq. VI-6-55",
    .part = "armour of Tetrapods",
    .equation = "G = B/γZ - 0.00393 M^-0.79 fT^-2.73 (γH Hs)^3.84",
    .doubt = UNITS_IN_DOUBT
    " The printed 3.39e-3 may be a slip for 3.93e-3, which needs 20 % more mass and is used here.",
    .keys = BW_KEYS(unit_keys),
    .balance = breakage,
    .constants = {3.93e-3, -0.79, -2.73, 3.84},
};

#define BREAKING_SURF 1.5 /* the surf similarity up to which run-up is in proportion to it */
#define PERMEABLE 0.4     /* above this P, run-up has a ceiling */

static const bw_unknown level = {
    "runup", "Ru", "run-up to provide for",
    BW_KEY_LIST(BW_PARAM_AS(BW_NUMBER, "check.runup", checked, "m", BW_FROM(0.001, 1000), NULL,
                            BW_OPTIONAL, "a level above still water to check against run-up"))};

#define RUNUP .part = "crest", .balance_unit = "m", .unknown = &level

/* CEM (2006), table VI-6-17. */
static const struct {
    const char *exceedance;
    double a, b, c, d;
} levels[] = {
    {"0.1%", 1.12, 1.34, 0.55, 2.58},
    {"2%", 0.96, 1.17, 0.46, 1.97},
    {"significant", 0.72, 0.88, 0.41, 1.35},
};

static const char *exceedances(size_t index) {
    return index < BW_COUNT(levels) ? levels[index].exceedance : NULL;
}

static bw_branch rock_branch(const bw_equation *eq) {
    return (bw_branch){bw_surf_similarity(eq->input->slope, eq->input->steepness) > BREAKING_SURF};
}

/* CEM (2006), equations VI-6-56 and 57. */
static bw_balance on_rock(const bw_equation *eq, double runup) {
    bw_trace *w = eq->trace;
    const int row = eq->input->exceedance;
    const double surf = bw_surf_similarity(eq->input->slope, eq->input->steepness);
    bw_show(w, "ξm", "surf similarity, tan α/√sm", surf, "");
    double ratio = 0;
    if (rock_branch(eq).index == 0) {
        ratio = surf * bw_show(w, "a", "from CEM table VI-6-17", levels[row].a, "");
    } else {
        ratio = bw_show(w, "b", "from CEM table VI-6-17", levels[row].b, "");
        ratio *= pow(surf, bw_show(w, "c", "from CEM table VI-6-17", levels[row].c, ""));
    }
    if (eq->input->permeability > PERMEABLE)
        ratio = fmin(ratio, bw_show(w, "d", "from CEM table VI-6-17", levels[row].d, ""));
    bw_show(w, "r", "run-up over Hs", ratio, "");
    return (bw_balance){runup / (eq->factor.resistance * ratio), bw_factored_height(eq)};
}

static const bw_key rock_keys[] = {
    {"parameters.exceedance", BW_CHOICE, offsetof(bw_mode_inputs, exceedance), "",
     .help = "the waves that run up higher: 0.1%, 2% or significant", .choice = exceedances},
    BW_SLOPE_KEY,
    BW_STEEPNESS_KEY,
    BW_PARAM_IF_ANY("permeability", permeability, "", BW_ABOVE(0, 1),
                    "the notional permeability P; above 0.4 it limits the run-up"),
};

const bw_mode bw_rock_runup = {
    RUNUP,
    .name = "runup-rock",
    .title = "run-up on rock",
    .source = "CEM (2006) eq. VI-6-56 and 57; Burcharth (1992) table 12",
    .equation = "G = Ru/(r γZ) - γH Hs\n"
                "r = a ξm up to ξm = 1.5 and b ξm^c above; at most d where P > 0.4",
    .keys = BW_KEYS(rock_keys),
    .balance = on_rock,
    .branches = {"runup-rock, ξm ≤ 1.5", "runup-rock, ξm > 1.5"},
    .branch = rock_branch,
};

/* CEM (2006), equations VI-6-58 and 59. */
static bw_balance linear_in_surf(const bw_equation *eq, double runup) {
    const double *c = eq->mode->constants;
    const double surf = bw_surf_similarity(eq->input->slope, eq->input->peak_steepness);
    bw_show(eq->trace, "ξp", "surf similarity, tan α/√sp", surf, "");
    return (bw_balance){runup / eq->factor.resistance,
                        bw_factored_height(eq) * (c[0] + c[1] * surf)};
}

static const bw_key surf_keys[] = {BW_SLOPE_KEY, BW_PEAK_STEEPNESS_KEY};

const bw_mode bw_hollowed_cube_runup = {
    RUNUP,
    .name = "runup-hollowed-cubes",
    .title = "run-up on hollowed cubes",
    .source = "CEM (2006) eq. VI-6-58",
    .equation = "G = Ru/γZ - γH Hs (0.78 + 0.17 ξp)",
    .keys = BW_KEYS(surf_keys),
    .balance = linear_in_surf,
    .constants = {0.78, 0.17},
    .slopes = {1.5, 2},
};

const bw_mode bw_dolos_runup = {
    RUNUP,
    .name = "runup-dolosse",
    .title = "run-up on Dolosse",
    .source = "CEM (2006) eq. VI-6-59",
    .equation = "G = Ru/γZ - γH Hs (0.75 + 0.11 ξp)",
    .keys = BW_KEYS(surf_keys),
    .balance = linear_in_surf,
    .constants = {0.75, 0.11},
    .slopes = {1.5, 1.5},
};
