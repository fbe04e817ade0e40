#include "structure/design_storm.h"

#include "numerics/gsl_wrappers.h"

#define ROUNDING 1e-9

/* ---- Named units, at second hand ---- */

/* The factor on an Xbloc's volume is the greatest of those that apply. */
static double xbloc_factor(const bw_reach *reach, const bw_part *armour, bw_sea sea, double bed) {
    static const double beds[][2] = {{30, 1.1}, {20, 1.25}, {15, 1.5}, {10, 2}}; /* 1 in so many */
    const double freeboard = (reach->section.crest_level - sea.level) / sea.height;
    const double depth = sea.depth / sea.height;
    double factor = 1;
    for (size_t i = 0; i < BW_COUNT(beds); i++)
        factor = bed * beds[i][0] > 1 - ROUNDING ? beds[i][1] : factor;
    if (freeboard < 0.5 || depth > 3.5 || armour->core == BW_IMPERMEABLE_CORE)
        return 2;
    return freeboard < 1 || depth > 2.5 || armour->core == BW_TIGHT_CORE ? fmax(factor, 1.5)
                                                                         : factor;
}

/* KD falls in straight lines from a bed of 1 % to 5 %, and on to 10 %. */
static double breaking_kd(const bw_armour_unit *unit, double bed) {
    const double *steep = unit->breaking_kd;
    return bed < 0.05 ? unit->kd + (steep[0] - unit->kd) * fmax(bed - 0.01, 0) / 0.04
                      : steep[0] + (steep[1] - steep[0]) * fmin((bed - 0.05) / 0.05, 1);
}

static double licensed_size(const bw_reach *reach, const bw_part *armour, bw_sea sea) {
    const bw_armour_unit *unit = bw_named_unit(armour);
    const double bed = fmax(reach->site.bed_slope, 0);
    const double slope = fmin(reach->section.slope[BW_FRONT], unit->slope);
    double number =
        cbrt(slope * (bw_is_breaking(&reach->site, sea) ? breaking_kd(unit, bed) : unit->kd));
    if (unit->by_volume)
        number = 2.77 * cbrt(slope / unit->slope / xbloc_factor(reach, armour, sea, bed));
    return sea.height / (armour->relative_density.typical * number * armour->head_size);
}

double bw_licensors_size(const bw_reach *reach, const bw_part *armour) {
    if (armour->kind != BW_ARMOUR_PART || !bw_has_licensor(armour))
        return NAN;
    return licensed_size(reach, armour, bw_design_sea(reach->toe, bw_licensors_period(reach)));
}

/* ---- Sizes and return periods ---- */

typedef struct {
    const bw_reach *reach;
    const bw_part *armour;
    bw_attack attack;
    double breaking;
} struck_armour;

static double damage_to_spare(double log_size, void *data) {
    const struck_armour *s = data;
    const double size = exp(log_size);
    const double excess = fmax(s->attack.load / size - s->attack.offset, 0);
    return s->armour->design_damage - pow(excess, bw_formula_of(s->armour)->power) -
           s->breaking * bw_fragility(s->reach, s->armour, size);
}

static double size_in(const bw_reach *reach, const bw_part *armour, bw_sea sea) {
    const double most_for_breakage = 1000; /* times the size */
    if (isnan(armour->design_damage))
        return licensed_size(reach, armour, sea);
    struck_armour struck = {reach, armour,
                            bw_attack_of(reach, armour, reach->toe->typical, sea, 0)};
    const double size =
        struck.attack.load / (struck.attack.offset + bw_excess_for(armour, armour->design_damage));
    if (!bw_breaks(armour))
        return size;
    struck.breaking =
        bw_breaking_load(armour, reach->toe->typical, sea.height, bw_breaking_power(armour));
    const double most = log(most_for_breakage * size);
    double root = 0;
    return exp(bw_find_root(damage_to_spare, &struck, log(size) - ROUNDING, most, &root) ? root
                                                                                         : most);
}

double bw_size_for_period(const bw_reach *reach, const bw_part *armour, double years) {
    const bw_toe_climate *toe = reach->toe;
    if (!isnan(armour->size_ratio))
        return armour->size_ratio / armour->head_size * bw_design_wave(toe, years);
    const bw_sea sea = bw_design_sea(toe, years);
    double size = isnan(sea.height) ? NAN : size_in(reach, armour, sea);
    /* Once the depth holds the height, the longer waves of a rarer storm may ask for less. */
    for (size_t i = 0; size > 0 && i < toe->sea_count && toe->seas[i].years < years; i++)
        size = fmax(size, size_in(reach, armour, toe->seas[i].sea));
    return size;
}

typedef struct {
    const bw_reach *reach;
    const bw_part *armour;
    double size;
} sized_armour;

static double size_lacking(double log_years, void *data) {
    const sized_armour *s = data;
    return size_in(s->reach, s->armour, bw_design_sea(s->reach->toe, exp(log_years))) - s->size;
}

static bw_design_storm storm_by_formula(const bw_reach *reach, const bw_part *armour, double size) {
    const bw_toe_climate *toe = reach->toe;
    double below = 0; /* the greatest size that the commoner seas ask for */
    size_t i = 0;
    for (; i < toe->sea_count; i++) {
        const bw_return_sea *high = &toe->seas[i];
        const double above = size_in(reach, armour, high->sea);
        if (above < size * (1 - ROUNDING)) {
            below = fmax(below, above);
            continue;
        }
        if (i == 0)
            return (bw_design_storm){above > size * (1 + ROUNDING) ? NAN : high->years,
                                     high->sea.height * size / above};
        sized_armour sized = {reach, armour, size};
        double root = 0;
        const double years =
            bw_find_root(size_lacking, &sized, log(high[-1].years), log(high->years), &root)
                ? exp(root)
                : high->years;
        return (bw_design_storm){
            years, bw_design_wave(toe, years),
            high->sea.height >= toe->cap * (1 - ROUNDING) &&
                size >=
                    bw_size_for_period(reach, armour, BW_LONGEST_RETURN_PERIOD) * (1 - ROUNDING)};
    }
    const double height = i ? toe->seas[i - 1].sea.height * size / below : NAN;
    return (bw_design_storm){INFINITY, fmin(height, toe->cap), height >= toe->cap * (1 - ROUNDING)};
}

bw_design_storm bw_design_storm_of(const bw_reach *reach, const bw_part *armour, double size,
                                   double longest) {
    if (isnan(armour->size_ratio))
        return storm_by_formula(reach, armour, size);
    const double height = size * armour->head_size / armour->size_ratio;
    return (bw_design_storm){
        bw_design_period(reach->toe, height, fmax(BW_LONGEST_RETURN_PERIOD, longest)),
        fmin(height, reach->toe->cap), height >= reach->toe->cap * (1 - ROUNDING)};
}

/* ---- Caissons ---- */

static bw_caisson_load highest_load(const bw_caisson_storm *storm) {
    return bw_load_of_wave(storm,
                           fmin(BW_MAXIMUM_OVER_HS * storm->significant, storm->wall.height));
}

double bw_usual_width(const bw_reach *reach, const bw_part *caisson) {
    bw_caisson_storm storm =
        bw_caisson_storm_of(reach, caisson, reach->toe->typical, bw_life_sea(reach->toe, 1));
    storm.horizontal_factor = storm.uplift_factor = 1;
    bw_caisson_load load = highest_load(&storm);
    load.horizontal *= BW_USUAL_SAFETY_FACTOR;
    load.moment *= BW_USUAL_SAFETY_FACTOR;
    const double width = fmax(bw_sliding_width(&storm, load), bw_overturning_width(&storm, load));
    return width < 1000 ? width : NAN;
}

bw_caisson_mode bw_standing_mode(const bw_reach *reach, const bw_part *caisson, double lives,
                                 double *width) {
    const bw_caisson_storm storm =
        bw_caisson_storm_of(reach, caisson, reach->toe->typical, bw_life_sea(reach->toe, lives));
    const bw_caisson_load load = highest_load(&storm);
    const bw_soil none = {NAN, NAN, NAN};
    bw_caisson_mode governing = BW_BY_OVERTURNING;
    *width = bw_overturning_width(&storm, load);
    for (bw_caisson_mode mode = BW_BY_HEEL; mode < BW_CAISSON_MODES; mode++) {
        bw_caisson alone = caisson->caisson;
        if (mode != BW_BY_HEEL)
            alone.max_heel_pressure = NAN;
        if (mode != BW_BY_MOUND)
            alone.of_mound = bw_bearing_factors_of(none, 1);
        if (mode != BW_BY_SUBSOIL) {
            alone.of_sand = bw_bearing_factors_of(none, 1);
            alone.shear_strength = NAN;
        }
        const double needed = bw_standing_width(&alone, &storm, load);
        if (needed > *width * 1.001) { /* beyond the error of the bisection */
            *width = needed;
            governing = mode;
        }
    }
    return governing;
}
