/* The width of a caisson against sliding, overturning and failure of its foundation: CEM (2006),
 * equations VI-6-62 to 65. Goda's wave loads and the weight are for each metre of breakwater. */
#include <gsl/gsl_math.h>

#include "design/mode.h"
#include "sea/goda.h"
#include "sea/site.h"

/* Forces are in kN/m and moments, about the heel, in kNm/m. No bias factor is in them. */
typedef struct {
    double weight, horizontal, uplift;
    double weight_moment, horizontal_moment, uplift_moment;
} caisson_loads;

#define HIGH_BERM 0.6           /* d/h, up to which EurOtop (2018) lets a berm change the waves */
#define NOTABLE_RISE 1.05       /* of the horizontal force by impact */
#define USUAL_HEEL_PRESSURE 500 /* kPa */

/* In m, from the water level with the tide. */
typedef struct {
    double depth, berm, base, freeboard;
} levels;

static levels levels_of(const bw_mode_inputs *input) {
    return (levels){input->depth + input->tide, input->berm_depth + input->tide,
                    input->base_depth + input->tide, input->freeboard - input->tide};
}

static double deep_length(const bw_mode_inputs *input) {
    return BW_GRAVITY * gsl_pow_2(input->period) / (2 * M_PI);
}

/* Goda's pressures take the highest wave of the sea state, not its significant height. Only water
 * that is declared shallow may lower it, since the factors for deep water allow for no breaking. */
static double design_wave(const bw_equation *eq, double depth) {
    const double significant = bw_factored_height(eq);
    const double unbroken = BW_MAXIMUM_OVER_HS * significant;
    const double limited =
        bw_goda_maximum(significant, deep_length(eq->input), depth, eq->input->bed_slope);
    if (eq->shallow)
        return bw_show(eq->trace, "H", "Goda's highest wave at this depth, with γH Hs", limited,
                       "m");
    if (limited < 0.95 * unbroken)
        BW_WARN_OF(eq->trace, "water",
                   "is not shallow, so the highest wave is 1.8 γH Hs, although by Goda's rule it "
                   "would break at this depth.");
    return bw_show(eq->trace, "H", "highest wave, 1.8 γH Hs", unbroken, "m");
}

/* The width that raises the force most, where that matters; else NaN. Takahashi's coefficient peaks
 * at a berm narrower than half a wavelength, whatever its height. */
static double worst_berm(bw_trace *w, bw_wave_at_wall at) {
    enum { STEPS = 200 };
    const double p1 = bw_wall_loads_of(&at).p1;
    double most = p1, worst_width = 0;
    for (int i = 0; i <= STEPS; i++) {
        at.berm_width = 0.5 * at.length * i / STEPS;
        const double pressure = bw_wall_loads_of(&at).p1;
        if (pressure > most) {
            most = pressure;
            worst_width = at.berm_width;
        }
    }
    if (!(most > (at.berm_depth <= HIGH_BERM * at.depth ? 1.01 : NOTABLE_RISE) * p1))
        return NAN;
    BW_WARN_OF(w, "parameters.berm_depth",
               "leaves %.3g m of %.3g m of water over the berm, so waves can break on the wall "
               "with impulsive pressure. The worst berm is taken, %.0f m wide, which raises the "
               "horizontal force by %.0f %%. Give parameters.berm_width.",
               at.berm_depth, at.depth, worst_width, 100 * (most / p1 - 1));
    return worst_width;
}

static void warn_of_impact(bw_trace *w, bw_wave_at_wall at, double p1) {
    at.berm_width = NAN;
    const double rise = p1 / bw_wall_loads_of(&at).p1;
    if (rise > NOTABLE_RISE)
        BW_WARN_OF(w, "parameters.berm_width",
                   "raises the horizontal force by %.0f %%, by Takahashi's coefficient, which is "
                   "included. Waves break on this wall: confirm the load by model tests, or lower "
                   "the berm.",
                   100 * (rise - 1));
}

static caisson_loads caisson_loads_of(const bw_equation *eq, double width) {
    const bw_mode_inputs *input = eq->input;
    bw_trace *w = eq->trace;
    const levels level = levels_of(input);
    bw_wave_at_wall at = {
        .depth = level.depth,
        .berm_depth = level.berm,
        .base_depth = level.base,
        .freeboard = level.freeboard,
        .berm_width = input->berm_width,
        .seaward_depth = bw_seaward_depth(level.depth, bw_factored_height(eq), input->bed_slope),
        .height = design_wave(eq, level.depth),
        .length = 2 * M_PI * level.depth / bw_depth_number(level.depth / deep_length(input)),
        .cosine = bw_goda_cosine(fabs(input->wave_angle)),
        .water_density = input->water_density,
    };
    if (isnan(at.berm_width))
        at.berm_width = worst_berm(w, at);
    const bw_wall_loads wave = bw_wall_loads_of(&at);
    if (w) {
        const bool has_width = !isnan(at.berm_width);
        bw_show(w, "L", "wavelength at the depth h", at.length, "m");
        bw_show(w, "hb", "depth to seaward, h + 5 γH Hs m", at.seaward_depth, "m");
        if (input->wave_angle != 0)
            bw_show(w, "θ", "the waves' angle, turned up to 15° towards head-on",
                    acos(at.cosine) * 180 / M_PI, "degrees");
        bw_show(w, "η*", "0.75 (1 + cos θ) H", wave.reach, "m");
        bw_show(w, "α1", "0.6 + 0.5 ((4πh/L)/sinh(4πh/L))²", wave.alpha1, "");
        bw_show(w, "α2", "min((hb - d)/(3 hb) (H/d)², 2d/H)", wave.alpha2, "");
        if (has_width)
            bw_show(w, "αI", "Takahashi's impulsive coefficient, from H/d, Bm/L and (h - d)/h",
                    wave.alpha_impulsive, "");
        bw_show(w, "α*",
                has_width ? "max(α2, αI)"
                          : "α2: no width of berm brings impulsive pressure that matters",
                wave.alpha_star, "");
        bw_show(w, "α3", "1 - (h′/h) (1 - 1/cosh(2πh/L))", wave.alpha3, "");
        bw_show(w, "hc*", "min(η*, hc)", wave.loaded_top, "m");
        bw_show(w, "p1", "0.5 (1 + cos θ) (α1 + α* cos²θ) ρw g H", wave.p1, "kPa");
        bw_show(w, "p3", "α3 p1", wave.p3, "kPa");
        bw_show(w, "p4", "p1 (1 - hc*/η*)", wave.p4, "kPa");
        bw_show(w, "pu", "0.5 (1 + cos θ) α1 α3 ρw g H", wave.pu, "kPa");
        if (!isnan(input->berm_width))
            warn_of_impact(w, at, wave.p1);
    }
    const double mass =
        input->density * (at.base_depth + at.freeboard) - input->water_density * at.base_depth;
    caisson_loads loads;
    loads.horizontal =
        bw_show(w, "FH", "0.5 (p1 + p3) h′ + 0.5 (p1 + p4) hc*", wave.horizontal, "kN/m");
    loads.uplift = bw_show(w, "FU", "0.5 pu B", bw_uplift(&wave, width), "kN/m");
    loads.weight =
        bw_show(w, "FG", "(ρc (h′ + hc) - ρw h′) g B", mass * BW_GRAVITY * width, "kN/m");
    loads.horizontal_moment = bw_show(w, "MH", "moment of FH about the heel", wave.moment, "kNm/m");
    loads.uplift_moment = bw_show(w, "MU", "(2/3) FU B", bw_uplift_moment(&wave, width), "kNm/m");
    loads.weight_moment = bw_show(w, "MG", "FG B/2", loads.weight * width / 2, "kNm/m");
    return loads;
}

/* Under Goda's whole forces. It warns, but adds no step to the trace. */
static bw_heel caisson_heel(const bw_equation *eq, double width) {
    bw_equation unshown = *eq;
    unshown.trace = NULL;
    const caisson_loads loads = caisson_loads_of(&unshown, width);
    const bw_heel heel =
        bw_heel_of(loads.weight - loads.uplift,
                   loads.weight_moment - loads.uplift_moment - loads.horizontal_moment, width);
    if (isinf(heel.pressure))
        BW_WARN_OF(eq->trace, "",
                   "A caisson %.4g m wide overturns under Goda's whole forces, so it has no heel "
                   "pressure.",
                   width);
    else if (heel.pressure > USUAL_HEEL_PRESSURE)
        BW_WARN_OF(eq->trace, "",
                   "The heel pressure of a caisson %.4g m wide is above the %d kPa that a rubble "
                   "mound is usually allowed (a recalled limit, unconfirmed).",
                   width, USUAL_HEEL_PRESSURE);
    return heel;
}

static double show_for(bw_trace *w, const char *layer, const char *symbol, const char *meaning,
                       double value, const char *unit) {
    return w ? bw_show(w, bw_format(w->arena, "%s, %s", symbol, layer), meaning, value, unit)
             : value;
}

/* `layer` names the soil in the trace. */
static double drained_capacity(bw_strip strip, bw_soil soil, double overburden, double factor,
                               const char *layer, bw_trace *trace) {
    const bw_bearing_factors factors = bw_bearing_factors_of(soil, factor);
    show_for(trace, layer, "tan φ", "sin φ′ cos ψ/(1 - sin φ′ sin ψ)/γZ", factors.tangent, "");
    show_for(trace, layer, "Nq", "exp(π tan φ) tan²(45° + φ/2)", factors.nq, "");
    show_for(trace, layer, "Nγ", "2 (Nq - 1) tan φ", factors.ngamma, "");
    return show_for(trace, layer, "Q", "B′ (q′ Nq (1 - T/V)² + 0.5 γ′ B′ Nγ (1 - T/V)³)",
                    bw_drained_capacity(strip, factors, overburden), "kN/m");
}

static const bw_unknown breadth = {
    "width", "B", "width",
    BW_KEY_LIST(BW_PARAM_AS(BW_NUMBER, "check.width", checked, "m", BW_FROM(0.01, 500), NULL,
                            BW_OPTIONAL, "a caisson width to check"))};

#define CAISSON .part = "caisson", .unknown = &breadth, .heel = caisson_heel
#define STABILITY CAISSON, .validate = validate_stability, .safety_key = &stability_factor

#define WALL_KEYS                                                                                  \
    BW_DEPTH_KEY, BW_BERM_DEPTH_KEY,                                                               \
        BW_PARAM_IF_ANY("berm_width", berm_width, "m", BW_FROM(0, 500),                            \
                        "the width Bm of the berm before the wall, for impulsive pressure"),       \
        BW_PARAM("base_depth", base_depth, "m", BW_FROM(0.1, 500),                                 \
                 "the depth h′ of the caisson's base"),                                            \
        BW_PARAM("freeboard", freeboard, "m", BW_FROM(0, 100),                                     \
                 "the height hc of the crest above still water"),                                  \
        BW_PARAM_OR("0", "tide", tide, "m", BW_FROM(-20, 20),                                      \
                    "the tide ζ, which adds to h, d and h′ and takes from hc"),                    \
        BW_PARAM_AS(BW_FRACTION, "parameters.bed_slope", bed_slope, "", BW_FROM(0, 0.2), NULL, 0,  \
                    "the sea bed's rise m over its run"),                                          \
        BW_PARAM("wave_period", period, "s", BW_FROM(1, 30), "the significant wave period"),       \
        BW_PARAM_OR(                                                                               \
            "0", "wave_angle", wave_angle, "degrees", BW_FROM(0, 90),                              \
            "the angle of the waves from head-on, which is then turned up to 15° towards it"),     \
        BW_PARAM("caisson_density", density, "t/m³", BW_FROM(1.1, 8),                              \
                 "the mean density ρc of the filled caisson"),                                     \
        BW_PARAM_OR("1.025", "water_density", water_density, "t/m³", BW_FROM(0.99, 1.09),          \
                    "the density ρw of the water")

/* The CEM's factors go with its bias factors, which are that method's defaults. */
#define BIAS(field, help, of_cem)                                                                  \
    BW_PARAM_OR("1", #field, field, "", BW_FROM(0.5, 1.5),                                         \
                "the bias factor " help "; cem-table's default is " of_cem)
#define FORCE_BIASES                                                                               \
    BIAS(force_bias, "UH on Goda's FH", BW_CEM_FORCE_BIAS),                                        \
        BIAS(uplift_bias, "UV on Goda's FU", BW_CEM_UPLIFT_BIAS)
#define MOMENT_BIASES                                                                              \
    BIAS(moment_bias, "UMH on Goda's MH", BW_CEM_MOMENT_BIAS),                                     \
        BIAS(uplift_moment_bias, "UMV on Goda's MU", BW_CEM_UPLIFT_MOMENT_BIAS)

static const bw_key stability_factor =
    BW_PARAM_OR("1.2", "safety_factor", safety_factor, "", BW_FROM(1, 10),
                "the factor SF against sliding and overturning, for deterministic");
static const bw_key bearing_factor =
    BW_PARAM_OR("1", "bearing_safety_factor", safety_factor, "", BW_FROM(1, 10),
                "the factor SF on the bearing capacity, for deterministic");

#define SOIL_KEY(soil, field, unit, range, help)                                                   \
    {                                                                                              \
        "parameters." #soil "_" #field, BW_NUMBER,                                                 \
            offsetof(bw_mode_inputs, soil) + offsetof(bw_soil, field), unit, range, NULL, 0,       \
            "the " #soil "'s " help                                                                \
    }
#define SOIL_KEYS(soil)                                                                            \
    SOIL_KEY(soil, friction, "degrees", BW_FROM(10, 60), "effective friction angle φ′"),           \
        SOIL_KEY(soil, dilation, "degrees", BW_FROM(0, 60), "dilation angle ψ"),                   \
        SOIL_KEY(soil, weight, "kN/m³", BW_FROM(3, 15), "submerged unit weight γ′")
#define FOUNDATION_KEYS                                                                            \
    WALL_KEYS, FORCE_BIASES, MOMENT_BIASES, SOIL_KEYS(mound),                                      \
        BW_PARAM_OR("0", "overburden", overburden, "kPa", BW_FROM(0, 1000),                        \
                    "the effective pressure q′ on the subsoil beside the strip")

static double safety(const bw_mode_inputs *input) {
    return isnan(input->safety_factor) ? 1 : input->safety_factor;
}

static void validate_stability(const bw_equation *eq) {
    const bw_mode_inputs *input = eq->input;
    const levels at = levels_of(input);
    bw_validate_depth(eq);
    BW_WARN_OF(eq->trace, "",
               "The ζ of CEM equations VI-6-62 to 65 is read as the tide level (unconfirmed).");

    if (at.base > at.depth)
        BW_REJECT(eq->trace, "parameters.base_depth",
                  "is %g m, but must not be more than the depth, %g m", input->base_depth,
                  input->depth);
    if (at.berm > at.base)
        BW_REJECT(eq->trace, "parameters.berm_depth",
                  "is %g m, but must not be more than the depth of the base, %g m",
                  input->berm_depth, input->base_depth);
    if (at.berm <= 0 || at.freeboard < 0)
        BW_REJECT(
            eq->trace, "parameters.tide",
            "is %g m, but must lie above the berm and not above the crest: between %g and %g m",
            input->tide, -input->berm_depth, input->freeboard);
    /* A bias factor that the mode has no key for is zero. */
    const double biases[] = {input->force_bias, input->uplift_bias, input->moment_bias,
                             input->uplift_moment_bias};
    bool cut = false;
    for (size_t i = 0; i < BW_COUNT(biases); i++)
        cut |= biases[i] > 0 && biases[i] < 1;
    if (cut && !isnan(input->safety_factor))
        BW_WARN_OF(eq->trace, "",
                   "A bias factor below 1 cuts Goda's loads, although the safety factor of a "
                   "deterministic design is meant for them whole.");
}

static double net_weight(const bw_mode_inputs *input, caisson_loads loads) {
    return loads.weight - input->uplift_bias * loads.uplift;
}

static bw_balance moments(const bw_mode_inputs *input, caisson_loads loads) {
    return (bw_balance){loads.weight_moment - input->uplift_moment_bias * loads.uplift_moment,
                        input->moment_bias * loads.horizontal_moment};
}

/* CEM (2006), equation VI-6-64. */
static bw_balance sliding(const bw_equation *eq, double width) {
    const bw_mode_inputs *input = eq->input;
    const caisson_loads loads = caisson_loads_of(eq, width);
    return (bw_balance){net_weight(input, loads) * input->friction /
                            (eq->factor.resistance * safety(input)),
                        input->force_bias * loads.horizontal};
}

#define TOO_LIGHT "the caisson is too light against the uplift; raise its density or its crest"

const bw_mode bw_caisson_sliding = {
    STABILITY,
    .name = "caisson-sliding",
    .title = "sliding of a caisson",
    .source = "CEM (2006) eq. VI-6-64, with Goda's pressures",
    .equation = "G = (FG - UV FU) f/(γZ SF) - UH FH",
    .balance_unit = "kN/m",
    .unsolved = TOO_LIGHT,
    .keys = BW_KEY_LIST(WALL_KEYS, FORCE_BIASES,
                        BW_PARAM("friction", friction, "", BW_FROM(0.05, 1.5),
                                 "the friction coefficient f under the base")),
    .balance = sliding,
};

/* CEM (2006), equation VI-6-65. */
static bw_balance overturning(const bw_equation *eq, double width) {
    const bw_balance about_heel = moments(eq->input, caisson_loads_of(eq, width));
    return (bw_balance){about_heel.resistance / safety(eq->input), about_heel.load};
}

const bw_mode bw_caisson_overturning = {
    STABILITY,
    .name = "caisson-overturning",
    .title = "overturning of a caisson",
    .source = "CEM (2006) eq. VI-6-65, with Goda's pressures",
    .equation = "G = (MG - UMV MU)/SF - UMH MH",
    .balance_unit = "kNm/m",
    .unsolved = TOO_LIGHT,
    .keys = BW_KEY_LIST(WALL_KEYS, MOMENT_BIASES),
    .balance = overturning,
};

/* The strip is centred on the resultant. It has no width if that falls outside the base. */
static bw_strip strip_under(const bw_equation *eq, caisson_loads loads, double width) {
    const bw_mode_inputs *input = eq->input;
    bw_trace *w = eq->trace;
    const bw_balance about_heel = moments(input, loads);
    bw_strip strip = {0};
    strip.vertical = bw_show(w, "V", "FG - UV FU", net_weight(input, loads), "kN/m");
    strip.horizontal = bw_show(w, "T", "UH FH", input->force_bias * loads.horizontal, "kN/m");
    if (strip.vertical <= 0)
        return strip;
    const double offset =
        bw_show(w, "e", "B/2 - (MG - UMV MU - UMH MH)/V",
                width / 2 - (about_heel.resistance - about_heel.load) / strip.vertical, "m");
    strip.width =
        bw_show(w, "B′", "effective width, B - 2 |e|", fmax(width - 2 * fabs(offset), 0), "m");
    return strip;
}

static double clay_capacity(const bw_equation *eq, bw_strip strip) {
    const double strength = eq->input->shear_strength / eq->factor.cohesion;
    bw_trace *trace = eq->trace;
    bw_show(trace, "A", "most shear on the clay, B′ cu/γC", strip.width * strength, "kN/m");
    bw_show(trace, "ic", "0.5 (1 + √(1 - T/A))", bw_clay_inclination(strip, strength), "");
    return bw_show(trace, "Q, clay", "min((π + 2) A ic + q′ B′, V A/T)",
                   bw_undrained_capacity(strip, strength, eq->input->overburden), "kN/m");
}

/* Of the mound and the subsoil. Only the mode on clay reads a shear strength. */
static double least_capacity(const bw_equation *eq, bw_strip strip) {
    const double mound =
        drained_capacity(strip, eq->input->mound, 0, eq->factor.resistance, "mound", eq->trace);
    return fmin(mound, eq->input->shear_strength > 0
                           ? clay_capacity(eq, strip)
                           : drained_capacity(strip, eq->input->sand, eq->input->overburden,
                                              eq->factor.resistance, "sand", eq->trace));
}

/* Uplift relieves weak ground under a wide caisson, so still water can be the worse case. A caisson
 * that lifts off bears nothing, and fails by as much as it lifts. */
static bw_balance foundation(const bw_equation *eq, double width) {
    const caisson_loads loads = caisson_loads_of(eq, width);
    const bw_strip strip = strip_under(eq, loads, width);
    const double in_waves = least_capacity(eq, strip);
    bw_equation unshown = *eq;
    unshown.trace = NULL;
    const double at_rest =
        bw_show(eq->trace, "Q0", "the lesser Q in still water: V = FG, T = 0, B′ = B",
                least_capacity(&unshown, (bw_strip){loads.weight, 0, width}), "kN/m");
    const double load = fabs(strip.vertical);
    return (bw_balance){fmin(in_waves, at_rest * load / loads.weight) / safety(eq->input), load};
}

static void validate_soil(const bw_equation *eq, const char *key, bw_soil soil) {
    if (soil.dilation > soil.friction)
        BW_REJECT(eq->trace, key, "is %g°, but must not be more than the friction angle, %g°",
                  soil.dilation, soil.friction);
}

static void validate_foundation(const bw_equation *eq) {
    validate_stability(eq);
    if (eq->input->safety_factor == 1)
        BW_WARN_OF(eq->trace, NULL,
                   "the foundation has no margin: at the least width, the design wave just fails "
                   "it. Give parameters.bearing_safety_factor as your geotechnical code asks, or "
                   "design values of the strengths.");
    validate_soil(eq, "parameters.mound_dilation", eq->input->mound);
    validate_soil(eq, "parameters.sand_dilation", eq->input->sand);
}

#define FOUNDATION                                                                                 \
    CAISSON,                                                                                       \
        .validate = validate_foundation, .safety_key = &bearing_factor, .balance = foundation,     \
        .balance_unit = "kN/m",                                                                    \
        .unsolved =                                                                                \
            "the ground is too weak for the caisson, or the caisson too light against the uplift", \
        .doubt =                                                                                   \
            "The CEM gives no mechanism for foundation failure. This is the bearing capacity of "  \
            "a strip on level ground, for the mound and the subsoil in turn, with no spreading "   \
            "through the mound; the factors were not calibrated on it."

const bw_mode bw_caisson_on_sand = {
    FOUNDATION,
    .name = "caisson-foundation-sand",
    .title = "foundation failure of a caisson on a mound over sand",
    .source = "CEM (2006) eq. VI-6-62, with Goda's pressures and the bearing capacity of a strip",
    .equation = "G = min(Q of the mound, Q of the sand, Q0 V/FG)/SF - V, with q′ = 0 for the mound",
    .keys = BW_KEY_LIST(FOUNDATION_KEYS, SOIL_KEYS(sand)),
};

const bw_mode bw_caisson_on_clay = {
    FOUNDATION,
    .name = "caisson-foundation-clay",
    .title = "foundation failure of a caisson on a mound over clay",
    .source = "CEM (2006) eq. VI-6-63, with Goda's pressures and the bearing capacity of a strip",
    .equation = "G = min(Q of the mound, Q of the clay, Q0 V/FG)/SF - V, with q′ = 0 for the mound",
    .keys = BW_KEY_LIST(FOUNDATION_KEYS,
                        BW_PARAM("shear_strength", shear_strength, "kPa", BW_FROM(1, 2000),
                                 "the clay's undrained shear strength cu")),
};
