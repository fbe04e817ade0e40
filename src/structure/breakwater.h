/* A breakwater is a list of parts, each in a reach that has its own sea and section. A design gives
 * every part a size. Nothing here depends on those sizes, so that one storm serves all designs. */
#ifndef BW_BREAKWATER_H
#define BW_BREAKWATER_H

#include "sea/design_wave.h"
#include "structure/caisson.h"
#include "structure/crown_wall.h"
#include "structure/overtopping.h"
#include "structure/section.h"
#include "structure/transmission.h"

enum { BW_MOST_REACHES = 32, BW_MOST_PARTS = 4 * BW_MOST_REACHES };

typedef enum { BW_SLS, BW_RLS, BW_ULS, BW_STATES } bw_state;

typedef enum {
    BW_NO_ACCUMULATION,
    BW_WAVE_COUNT,
    BW_WAVE_COUNT_RISING,
    BW_EQUIVALENT_WAVES,
    BW_MEASURED_ACCUMULATION,
    BW_SLIDING /* of a caisson */
} bw_accumulation;

/* Levels of damage, in the formula's measure. */
typedef struct {
    int accumulation;
    double limit[BW_STATES];
    double onset;           /* a storm that would do no more than this does nothing */
    double watched;         /* its exceedance is reported */
    double action, warning; /* at an inspection; NaN if there is none */
    double found;           /* by a survey; every life starts with it */
} bw_damage;

/* What a case states of the figures that otherwise follow the section's slope and crest; NaN for
 * what it leaves out. */
typedef struct {
    double limit[BW_STATES], watched, action, design_damage;
    double height, base_level; /* of a crown wall, in m */
} bw_stated;

typedef enum { BW_PERMEABLE_CORE, BW_TIGHT_CORE, BW_IMPERMEABLE_CORE } bw_core;

typedef enum { BW_UNBROKEN_HEIGHT, BW_TOE_HEIGHT } bw_curves_height;

typedef struct {
    size_t reach;
    bw_part_kind kind;
    int formula;       /* in the registry of its kind */
    int unit;          /* among the named single-layer units; -1 for none */
    double density;    /* t/m3 */
    double size_ratio; /* Dn over the design Hs; NaN where the formula relates the two */
    double size_cov;
    double design_damage; /* that its design wave does; NaN where that gives the licensor's size */
    double tensile_strength; /* MPa, of slender units; infinite for those that do not break */
    int core;
    int low_crest;    /* whether the low-crest factor applies */
    double mass_loss; /* fraction of the new mass a year */
    bw_table curves;
    int curves_height;
    bw_variable relative_density, load_factor, resistance_factor;
    bw_variable size_factor; /* as built over as designed */
    bw_variable parameter[BW_FORMULA_PARAMETERS];
    bw_damage damage;
    bw_stated stated;
    double porosity;
    double head_factor;   /* times the trunk's mass for the same damage */
    double head_size;     /* the trunk's Dn over the head's */
    double height, width; /* m: of a toe, whose width is NaN for 3 Dn; and a crown wall's height */
    bw_caisson caisson;
    /* The part of each kind's resistance in the reach that is lost when this one is at its ULS
     * limit. The loss grows in proportion to the damage. */
    double weakens[BW_PART_KINDS];
} bw_part;

#define BW_TOE_WIDTH 3.0 /* in Dn */

typedef struct {
    const char *name;
    const struct bw_node
        *keys; /* as it was read, with its defaults, where the case lists reaches */
    bw_site site;
    bw_section section;
    bw_overtopping overtopping;
    bw_transmission transmission;
    const bw_toe_climate *toe;
    const bw_toe_climate *built_for; /* the same; but today's sea for a breakwater that stands */
    const struct bw_everyday_seas *seas; /* NULL without everyday performance */
    size_t first_part, end_part;         /* the first is its armour or its caisson */
    bool vertical;                       /* it is a caisson */
    double berm_depth;                   /* of that, in m below still water */
    double wall_rise;                    /* of a crown wall above the armour's crest, in m */
    bool coupled;                        /* some part of it weakens another */
    bool keeps_slope, keeps_crest;       /* its own, where the case searches those */
} bw_reach;

typedef struct {
    bw_reach *reaches;
    size_t reach_count;
    bw_part *parts;
    size_t part_count;
    bw_inputs inputs;
} bw_breakwater;

/* Adds copies of a reach and then of each of its parts. The arena records a failure. */
void bw_add_reach(bw_breakwater *breakwater, const bw_reach *reach, bw_arena *arena);
void bw_add_part(bw_breakwater *breakwater, const bw_part *part, bw_arena *arena);

static inline const bw_formula *bw_formula_of(const bw_part *part) {
    return bw_formula_for(part->kind, (size_t)part->formula);
}

/* NULL unless the part is of a named single-layer unit. */
static inline const bw_armour_unit *bw_named_unit(const bw_part *part) {
    return part->unit < 0 ? NULL : bw_armour_unit_at((size_t)part->unit);
}

static inline bool bw_has_licensor(const bw_part *part) {
    return bw_named_unit(part) && bw_named_unit(part)->kd > 0;
}

/* A part's size is a width in m for these, and otherwise its Dn. */
static inline bool bw_has_width(const bw_part *part) {
    return part->kind == BW_WALL_PART || part->kind == BW_CAISSON_PART;
}

/* The size by which the engine divides a load. Van Gent's toe suffers with its width to the power
 * 0.3, so where that is 3 Dn, the formula is given 3 m and the stone counts as Dn^0.9. */
static inline double bw_resisting_size(const bw_part *part, double size) {
    return bw_formula_of(part) == &bw_van_gent_toe && isnan(part->width) ? pow(size, 0.9) : size;
}

/* NULL if the reach has no such part. */
const bw_part *bw_part_in(const bw_breakwater *breakwater, const bw_reach *reach,
                          bw_part_kind kind);

/* The offshore climate is that of every reach. */
static inline const bw_climate *bw_waves_of(const bw_breakwater *breakwater) {
    return &breakwater->reaches->site.waves;
}

/* Whether the part feels the depth limit. Measured curves hold the breaking already. */
BW_INLINE bool bw_feels_depth_limit(const bw_part *part) {
    return !part->curves.count || part->curves_height == BW_TOE_HEIGHT;
}

BW_INLINE double bw_freeboard(const bw_reach *reach, bw_sea sea) {
    return bw_at_least(reach->section.crest_level - sea.level, 0);
}

/* The waves' angle to the normal of a reach, in degrees. */
BW_INLINE double bw_obliquity(const bw_reach *reach, bw_sea sea) {
    return fabs(reach->overtopping.wave_angle) + sea.angle;
}

/* ---- Breakage, which adds to the damage that of the worst storm since a repair ---- */

static inline bool bw_breaks(const bw_part *part) {
    return bw_formula_of(part)->breakage && isfinite(part->tensile_strength);
}

/* The damage is the storm's term times the design's. The load factor scatters the share itself. */
BW_INLINE double bw_breaking_load(const bw_part *part, bw_values x, double height, double power) {
    return bw_value(x, &part->load_factor) / bw_value(x, &part->resistance_factor) *
           bw_pow(height, power);
}

static inline double bw_breaking_power(const bw_part *part) {
    return bw_breakage_of(bw_formula_of(part), part->parameter[0].typical).c3;
}

/* The design's term: 0 for a part that does not break. */
double bw_fragility(const bw_reach *reach, const bw_part *part, double size);

/* A storm's attack at `time` on stones or units, given the formula's result for it. The engine runs
 * this and the next three on vectors. */
BW_INLINE bw_attack bw_attack_given(const bw_reach *reach, const bw_part *part, bw_values x,
                                    bw_sea sea, double time, bw_stability stability) {
    double height = bw_feels_depth_limit(part) ? sea.height : sea.unbroken;
    if (part->low_crest)
        height *= bw_low_crest_factor(bw_freeboard(reach, sea), sea.height, sea.peak_steepness);
    double delta = bw_value(x, &part->resistance_factor) * bw_value(x, &part->relative_density) *
                   bw_value(x, &part->size_factor) * part->head_size;
    if (part->mass_loss > 0)
        delta *= bw_pow(1 - part->mass_loss * time, 1.0 / 3);
    return bw_attack_by(stability, bw_value(x, &part->load_factor) * height, delta);
}

/* On the rear slope the excess is load/(Dn (1 + offset Bc)), with Bc the width of the crest. */
BW_INLINE bw_attack bw_rear_attack(const bw_part *part, bw_values x, bw_sea sea, double gain) {
    return (bw_attack){bw_value(x, &part->load_factor) * sea.height /
                           (sqrt(bw_value(x, &part->relative_density)) * gain),
                       0.1 / sea.height};
}

BW_INLINE bw_conditions bw_conditions_of(const bw_reach *reach, const bw_part *part, bw_values x,
                                         bw_sea sea) {
    return (bw_conditions){
        .steepness = sea.steepness,
        .peak_steepness = sea.peak_steepness,
        .waves = bw_value(x, &reach->site.waves_per_storm),
        .slope = reach->section.slope[BW_FRONT],
        .relative_depth = sea.depth / sea.height,
        .bed_slope = reach->site.bed_slope,
        .parameter = {bw_value(x, &part->parameter[0]), bw_value(x, &part->parameter[1]),
                      bw_value(x, &part->parameter[2])},
        .height = sea.height,
        .level = sea.level,
        .crest_level = reach->section.crest_level,
        .rear_slope = reach->section.slope[BW_REAR],
        .roughness = reach->overtopping.roughness,
        .part_height = part->height,
        .part_width = isnan(part->width) ? BW_TOE_WIDTH : part->width,
        .base_level = reach->section.crest_level + reach->wall_rise - part->height,
    };
}

BW_INLINE bw_attack bw_wall_attack(const bw_reach *reach, const bw_part *part, bw_values x,
                                   bw_sea sea) {
    const bw_conditions conditions = bw_conditions_of(reach, part, x, sea);
    return (bw_attack){
        bw_crown_wall_width(&conditions, bw_facing_part(bw_obliquity(reach, sea) * (M_PI / 180)),
                            bw_value(x, &part->load_factor), bw_value(x, &part->relative_density))};
}

BW_INLINE bw_caisson_storm bw_caisson_storm_of(const bw_reach *reach, const bw_part *part,
                                               bw_values x, bw_sea sea) {
    const double density = BW_WATER_DENSITY * (1 + bw_value(x, &part->relative_density));
    const double factor = bw_value(x, &part->load_factor);
    bw_caisson_storm s =
        bw_caisson_in(&part->caisson, reach->section.crest_level, density, reach->site.bed_slope,
                      sea, bw_goda_cosine(bw_obliquity(reach, sea)));
    s.waves = bw_at_least(bw_value(x, &reach->site.waves_per_storm), 1);
    s.friction = bw_value(x, &part->parameter[BW_FRICTION]);
    s.horizontal_factor = factor * bw_value(x, &part->parameter[BW_HORIZONTAL_FACTOR]);
    s.uplift_factor = factor * bw_value(x, &part->parameter[BW_UPLIFT_FACTOR]);
    return s;
}

/* For any part. A caisson's load is the width that a wave of 1.8 Hs just slides. */
bw_attack bw_attack_of(const bw_reach *reach, const bw_part *part, bw_values x, bw_sea sea,
                       double time);
/* The excess of an attack on a part, in a design with these sizes. */
double bw_excess_in(const bw_breakwater *breakwater, size_t part, bw_attack attack,
                    const double *sizes);
/* The least excess that does `damage` to the intact part. */
double bw_excess_for(const bw_part *part, double damage);

/* The size that an attack takes just to a limit. */
static inline double bw_size_at_limit(const bw_part *part, bw_attack attack, bw_state state) {
    return attack.load / (attack.offset + bw_excess_for(part, part->damage.limit[state]));
}

static inline bool bw_has_overtopping(const bw_reach *reach) {
    return !isnan(reach->overtopping.tolerable);
}

static inline bool bw_has_transmission(const bw_reach *reach) {
    return !isnan(reach->transmission.tolerable);
}

/* Whether all sea states, and not the storms alone, give the time for which work stops. */
static inline bool bw_has_everyday(const bw_reach *reach) {
    return reach->site.everyday.count && (bw_has_overtopping(reach) || bw_has_transmission(reach));
}

/* The armour crest, in m, that this storm would just overtop by more than is tolerable. A caisson
 * has no such crest, and is overtopped where this is positive. */
BW_INLINE double bw_width_overtopped_by(const bw_reach *reach, const bw_overtopping *overtopping,
                                        bw_values x, bw_sea sea) {
    const double freeboard =
        bw_at_least(reach->section.crest_level + bw_at_least(reach->wall_rise, 0) - sea.level, 0);
    if (reach->vertical)
        return bw_wall_overtopping(overtopping, x, sea, freeboard, reach->berm_depth + sea.level) -
               1;
    return bw_overtopped_width(overtopping, x, sea, freeboard, reach->section.slope[BW_FRONT]);
}

BW_INLINE double bw_width_overtopped(const bw_reach *reach, bw_values x, bw_sea sea) {
    return bw_width_overtopped_by(reach, &reach->overtopping, x, sea);
}

/* The width in m of the armour crest that the overtopping water crosses. */
static inline double bw_armour_crest(const bw_reach *reach, const double *sizes) {
    const double given = reach->vertical ? 0 : reach->overtopping.crest_width;
    return isnan(given) ? reach->section.crest_width * sizes[reach->first_part] : given;
}

/* The section of a reach in a design with these sizes. */
bw_profile bw_profile_in(const bw_breakwater *breakwater, const bw_reach *reach,
                         const double *sizes);

/* Whether any reach has overtopping, has transmission, or is a caisson; whether the sea or a part
 * changes with time; and whether any part keeps damage from one storm to the next, or has some
 * today. */
bool bw_overtops(const bw_breakwater *breakwater);
bool bw_transmits(const bw_breakwater *breakwater);
bool bw_has_caisson(const bw_breakwater *breakwater);
bool bw_has_trend(const bw_breakwater *breakwater);
bool bw_accumulates(const bw_breakwater *breakwater);
bool bw_starts_damaged(const bw_breakwater *breakwater);

/* Whether a life's storms differ in their peak alone, and each part's load is in proportion to it
 * up to a cap. Then harmless storms can be told from their peak, and events have closed-form rates.
 */
bool bw_is_steady(const bw_breakwater *breakwater);

/* Such a part in one life: a storm's load is min(per_peak * peak, most). */
typedef struct {
    double per_peak, most, offset;
} bw_steady_load;

bw_steady_load bw_steady_load_of(const bw_reach *reach, const bw_part *part, bw_values x);

/* The share of the storms that give a part of this size an `excess` or more. */
static inline double bw_share_reaching(const bw_distribution *peaks, bw_steady_load load,
                                       double size, double excess) {
    const double needed = size * (load.offset + excess);
    return needed > load.most ? 0 : bw_tails_at(peaks, needed / load.per_peak).above;
}

#endif
