#include "coastal/modes/caisson_loads.h"

#include <gsl/gsl_math.h>

#include "coastal/goda.h"
#include "coastal/site.h"

/* In m, from the water level with the tide. */
typedef struct {
    double depth, berm, base, freeboard;
} levels;

typedef struct {
    double at_water, at_base, at_top, under; /* kPa */
    double top;                              /* m above the water, up to which the wall is loaded */
} pressures;

static levels levels_of(const bw_givens *given) {
    return (levels){given->depth + given->tide, given->berm_depth + given->tide,
                    given->base_depth + given->tide, given->freeboard - given->tide};
}

static double deep_length(const bw_givens *given) {
    return BW_GRAVITY * gsl_pow_2(given->period) / (2 * M_PI);
}

/* Goda's pressures take the highest wave of the sea state, not its significant height. Only water
 * that is declared shallow may lower it, since the factors for deep water allow for no breaking. */
static double design_wave(const bw_trial *trial, double depth) {
    const double significant = bw_factored_height(trial);
    const double unbroken = BW_MAXIMUM_OVER_HS * significant;
    const double limited =
        bw_goda_maximum(significant, deep_length(trial->given), depth, trial->given->bed_slope);
    if (trial->shallow)
        return bw_show(trial->working, "H", "Goda's highest wave at this depth, with γH Hs",
                       limited, "m");
    if (limited < 0.95 * unbroken)
        BW_WARN_OF(trial->working, "water",
                   "is not shallow, so the highest wave is 1.8 γH Hs, although by Goda's rule it "
                   "would break at this depth.");
    return bw_show(trial->working, "H", "highest wave, 1.8 γH Hs", unbroken, "m");
}

static pressures pressures_on(const bw_trial *trial, levels at) {
    const bw_givens *given = trial->given;
    bw_working *w = trial->working;
    const double wave = design_wave(trial, at.depth);
    const double kh = bw_depth_number(at.depth / deep_length(given));
    const double cosine = cos(given->wave_angle * M_PI / 180);
    const double seaward = bw_seaward_depth(at.depth, bw_factored_height(trial), given->bed_slope);
    const double head = 0.5 * (1 + cosine) * given->water_density * BW_GRAVITY * wave;
    bw_show(w, "L", "wavelength at the depth h", 2 * M_PI * at.depth / kh, "m");
    bw_show(w, "hb", "depth to seaward, h + 5 γH Hs m", seaward, "m");
    const double reach = bw_show(w, "η*", "0.75 (1 + cos θ) H", 0.75 * (1 + cosine) * wave, "m");
    const double a1 = bw_show(w, "α1", "0.6 + 0.5 ((4πh/L)/sinh(4πh/L))²",
                              0.6 + 0.5 * gsl_pow_2(2 * kh / sinh(2 * kh)), "");
    const double a2 = bw_show(
        w, "α2", "min((hb - d)/(3 hb) (H/d)², 2d/H)",
        fmin((seaward - at.berm) / (3 * seaward) * gsl_pow_2(wave / at.berm), 2 * at.berm / wave),
        "");
    const double a3 = bw_show(w, "α3", "1 - (h′/h) (1 - 1/cosh(2πh/L))",
                              1 - at.base / at.depth * (1 - 1 / cosh(kh)), "");
    pressures p;
    p.top = bw_show(w, "hc*", "min(η*, hc)", fmin(reach, at.freeboard), "m");
    p.at_water = bw_show(w, "p1", "0.5 (1 + cos θ) (α1 + α2 cos²θ) ρw g H",
                         (a1 + a2 * cosine * cosine) * head, "kPa");
    p.at_base = bw_show(w, "p3", "α3 p1", a3 * p.at_water, "kPa");
    p.at_top = bw_show(w, "p4", "p1 (1 - hc*/η*)", p.at_water * (1 - p.top / reach), "kPa");
    p.under = bw_show(w, "pu", "0.5 (1 + cos θ) α1 α3 ρw g H", a1 * a3 * head, "kPa");
    return p;
}

bw_caisson_loads bw_caisson_loads_of(const bw_trial *trial, double width) {
    const bw_givens *given = trial->given;
    bw_working *w = trial->working;
    const levels at = levels_of(given);
    const pressures p = pressures_on(trial, at);
    const double below = 0.5 * (p.at_water + p.at_base) * at.base;
    const double above = 0.5 * (p.at_water + p.at_top) * p.top;
    const double moment = (2 * p.at_water + p.at_base) * gsl_pow_2(at.base) / 6 + above * at.base +
                          (p.at_water + 2 * p.at_top) * gsl_pow_2(p.top) / 6;
    const double mass = given->density * (at.base + at.freeboard) - given->water_density * at.base;
    bw_caisson_loads loads;
    loads.horizontal =
        bw_show(w, "FH", "0.5 (p1 + p3) h′ + 0.5 (p1 + p4) hc*", below + above, "kN/m");
    loads.uplift = bw_show(w, "FU", "0.5 pu B", 0.5 * p.under * width, "kN/m");
    loads.weight =
        bw_show(w, "FG", "(ρc (h′ + hc) - ρw h′) g B", mass * BW_GRAVITY * width, "kN/m");
    loads.horizontal_moment = bw_show(w, "MH", "moment of FH about the heel", moment, "kNm/m");
    loads.uplift_moment = bw_show(w, "MU", "(2/3) FU B", 2 * loads.uplift * width / 3, "kNm/m");
    loads.weight_moment = bw_show(w, "MG", "FG B/2", loads.weight * width / 2, "kNm/m");
    return loads;
}

void bw_vet_caisson(const bw_trial *trial) {
    const bw_givens *given = trial->given;
    const levels at = levels_of(given);
    bw_vet_depth(trial);
    BW_WARN_OF(trial->working, "",
               "The ζ of CEM equations VI-6-62 to 65 is read as the tide level (unconfirmed).");
    if (at.base > at.depth)
        BW_OBJECT_TO(trial->working, "parameters.base_depth",
                     "is %g m, but must not be more than the depth, %g m", given->base_depth,
                     given->depth);
    if (at.berm > at.base)
        BW_OBJECT_TO(trial->working, "parameters.berm_depth",
                     "is %g m, but must not be more than the depth of the base, %g m",
                     given->berm_depth, given->base_depth);
    if (at.berm <= 0 || at.freeboard < 0)
        BW_OBJECT_TO(
            trial->working, "parameters.tide",
            "is %g m, but must lie above the berm and not above the crest: between %g and %g m",
            given->tide, -given->berm_depth, given->freeboard);
}
