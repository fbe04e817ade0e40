#include "structure/breakwater.h"

#include "structure/curves.h"

void bw_add_reach(bw_breakwater *b, const bw_reach *reach, bw_arena *arena) {
    bw_reach *reaches = bw_grow(arena, b->reaches, b->reach_count, sizeof *reaches);
    if (!reaches)
        return;
    b->reaches = reaches;
    bw_reach *added = &reaches[b->reach_count++];
    *added = *reach;
    added->first_part = added->end_part = b->part_count;
    bw_add_site_inputs(&added->site, &b->inputs, arena);
    if (!bw_has_overtopping(added))
        return;
    bw_add_input(&b->inputs, "discharge factor", "overtopping.discharge_factor",
                 &added->overtopping.discharge_factor, arena);
    bw_add_input(&b->inputs, "freeboard factor", "overtopping.freeboard_factor",
                 &added->overtopping.freeboard_factor, arena);
}

/* Of a part's variable, in the order of bw_add_part. */
static const char *path_of(const bw_part *part, size_t variable, bw_arena *arena) {
    static const char *const keys[] = {"relative_density",  "size_cov", "load_factor",
                                       "resistance_factor", "friction", "horizontal_factor",
                                       "uplift_factor"};
    const size_t first_parameter = BW_COUNT(keys) - BW_FORMULA_PARAMETERS;
    const bw_keys own = bw_formula_of(part)->parameters;
    for (size_t k = 0; variable >= first_parameter && k < own.count; k++)
        if (own.keys[k].offset == (variable - first_parameter) * sizeof(bw_variable))
            return own.keys[k].path;
    return bw_format(arena, "%s.%s", bw_part_keys[part->kind], keys[variable]);
}

void bw_add_part(bw_breakwater *b, const bw_part *part, bw_arena *arena) {
    bw_part *parts = bw_grow(arena, b->parts, b->part_count, sizeof *parts);
    if (arena->failed)
        return;
    b->parts = parts;
    bw_part *added = &parts[b->part_count++];
    *added = *part;
    added->reach = b->reach_count - 1;
    b->reaches[added->reach].end_part = b->part_count;
    added->size_factor = bw_positive_normal(1, part->size_cov);
    added->head_size = 1 / cbrt(part->head_factor);
    bw_variable *variables[] = {&added->relative_density, &added->size_factor,
                                &added->load_factor,      &added->resistance_factor,
                                &added->parameter[0],     &added->parameter[1],
                                &added->parameter[2]};
    for (size_t i = 0; i < BW_COUNT(variables); i++) {
        /* The parameters of two formulae for armour have the same places, but nothing in common. */
        const bool by_path =
            part->kind == BW_ARMOUR_PART && i >= BW_COUNT(variables) - BW_FORMULA_PARAMETERS;
        const char *path = path_of(part, i, arena);
        bw_add_input(&b->inputs,
                     by_path ? path : bw_format(arena, "%s %zu", bw_part_keys[part->kind], i), path,
                     variables[i], arena);
    }
    for (int kind = 0; kind < BW_PART_KINDS; kind++)
        b->reaches[added->reach].coupled |= part->weakens[kind] > 0;
}

const bw_part *bw_part_in(const bw_breakwater *b, const bw_reach *reach, bw_part_kind kind) {
    for (size_t p = reach->first_part; p < reach->end_part; p++)
        if (b->parts[p].kind == kind)
            return &b->parts[p];
    return NULL;
}

bw_attack bw_attack_of(const bw_reach *reach, const bw_part *part, bw_values x, bw_sea sea,
                       double time) {
    if (part->kind == BW_WALL_PART)
        return bw_wall_attack(reach, part, x, sea);
    if (part->kind == BW_CAISSON_PART) {
        const bw_caisson_storm storm = bw_caisson_storm_of(reach, part, x, sea);
        const double height = fmin(BW_MAXIMUM_OVER_HS * sea.height, storm.wall.height);
        return (bw_attack){bw_sliding_width(&storm, bw_load_of_wave(&storm, height))};
    }
    const bw_conditions conditions = bw_conditions_of(reach, part, x, sea);
    const bw_stability stability = bw_formula_of(part)->stability(&conditions);
    return part->kind == BW_REAR_PART ? bw_rear_attack(part, x, sea, stability.gain)
                                      : bw_attack_given(reach, part, x, sea, time, stability);
}

double bw_excess_in(const bw_breakwater *b, size_t p, bw_attack attack, const double *sizes) {
    const bw_part *part = &b->parts[p];
    const bw_reach *reach = &b->reaches[part->reach];
    const double ratio = attack.load / bw_resisting_size(part, sizes[p]);
    const double crest = reach->section.crest_width * sizes[reach->first_part];
    return part->kind == BW_REAR_PART ? ratio / (1 + attack.offset * crest) : ratio - attack.offset;
}

/* The Hs by which the default section is proportioned. Sorensen and Burcharth (2005) have these
 * ratios for rock and for cubes. */
static double section_height(const bw_reach *reach, const bw_part *armour, double size) {
    const double usual = bw_formula_of(armour)->rock ? 0.35 : 0.28;
    return fmin(size * armour->head_size / (isnan(armour->size_ratio) ? usual : armour->size_ratio),
                reach->built_for ? reach->built_for->cap : INFINITY);
}

double bw_fragility(const bw_reach *reach, const bw_part *part, double size) {
    if (!bw_breaks(part))
        return 0;
    const bw_section *section = &reach->section;
    const bw_formula *formula = bw_formula_of(part);
    const double below = fmin(section->armour_depth[BW_FRONT] * section_height(reach, part, size),
                              reach->site.depth);
    const double length = (section->crest_level + below) * hypot(1, section->slope[BW_FRONT]);
    return bw_broken_share(bw_breakage_of(formula, part->parameter[0].typical),
                           part->density * pow(size, 3) / part->head_factor,
                           part->tensile_strength) *
           bw_all_units(formula, section->thickness * (1 - part->porosity), length / size);
}

bw_profile bw_profile_in(const bw_breakwater *b, const bw_reach *reach, const double *sizes) {
    const bw_part *main = &b->parts[reach->first_part];
    const double size = sizes[reach->first_part];
    const bw_caisson *caisson = &main->caisson;
    bw_profile profile =
        reach->vertical
            ? bw_caisson_profile(&reach->section, reach->site.depth, size, caisson->base_depth,
                                 caisson->berm_depth, fmax(caisson->berm_width, 0))
            : bw_mound_profile(&reach->section, reach->site.depth, size, main->density,
                               section_height(reach, main, size));
    for (size_t p = reach->first_part + 1; p < reach->end_part; p++) {
        const bw_part *part = &b->parts[p];
        const double mass = part->density * sizes[p] * sizes[p] * sizes[p];
        if (part->kind == BW_WALL_PART)
            bw_add_crown_wall(&profile, sizes[p], part->height, reach->wall_rise);
        else if (part->kind == BW_REAR_PART)
            bw_add_rear_armour(&profile, reach->section.layers * sizes[p], mass);
        else if (reach->vertical)
            bw_add_berm_armour(&profile, reach->section.layers * sizes[p], mass);
        else
            bw_add_toe(&profile, isnan(part->width) ? BW_TOE_WIDTH * sizes[p] : part->width,
                       part->height, mass);
    }
    return profile;
}

double bw_excess_for(const bw_part *part, double damage) {
    const bw_formula *formula = bw_formula_of(part);
    return bw_excess_at(formula,
                        formula->measured ? bw_curves_hudson(&part->curves, damage) : damage);
}

bool bw_overtops(const bw_breakwater *b) {
    bool found = false;
    for (size_t r = 0; r < b->reach_count; r++)
        found |= bw_has_overtopping(&b->reaches[r]);
    return found;
}

bool bw_transmits(const bw_breakwater *b) {
    bool found = false;
    for (size_t r = 0; r < b->reach_count; r++)
        found |= bw_has_transmission(&b->reaches[r]);
    return found;
}

bool bw_has_caisson(const bw_breakwater *b) {
    bool found = false;
    for (size_t r = 0; r < b->reach_count; r++)
        found |= b->reaches[r].vertical;
    return found;
}

bool bw_has_trend(const bw_breakwater *b) {
    bool found = false;
    for (const bw_part *part = b->parts; part < b->parts + b->part_count; part++) {
        const bw_site *site = &b->reaches[part->reach].site;
        found |=
            bw_sea_level_changes(&site->sea_level) || site->wave_trend != 0 || part->mass_loss != 0;
    }
    return found;
}

bool bw_accumulates(const bw_breakwater *b) {
    bool found = false;
    for (size_t p = 0; p < b->part_count; p++)
        found |= b->parts[p].damage.accumulation != BW_NO_ACCUMULATION ||
                 b->reaches[b->parts[p].reach].coupled;
    return found;
}

bool bw_starts_damaged(const bw_breakwater *b) {
    bool found = false;
    for (size_t p = 0; p < b->part_count; p++)
        found |= b->parts[p].damage.found > 0;
    return found;
}

bool bw_is_steady(const bw_breakwater *b) {
    bool steady = !bw_has_trend(b);
    for (size_t i = 0; i < b->inputs.count; i++)
        steady &= !bw_varies_by_storm(&b->inputs.items[i].variable);
    for (const bw_part *part = b->parts; part < b->parts + b->part_count; part++) {
        const bw_site *site = &b->reaches[part->reach].site;
        const bool breaking_flattens =
            bw_keeps_period(site) && isfinite(site->breaker_index.typical);
        steady &= site->depth_limit != BW_GODA_LIMIT && site->surge_per_height == 0 &&
                  isnan(site->period_factor) && !breaking_flattens && site->sectors.count <= 1 &&
                  !bw_formula_of(part)->has_foreshore && !part->low_crest && !bw_breaks(part) &&
                  part->kind == BW_ARMOUR_PART;
    }
    return steady;
}

bw_steady_load bw_steady_load_of(const bw_reach *reach, const bw_part *part, bw_values x) {
    const bw_site *site = &reach->site;
    bw_sea sea = bw_sea_of(site, x, bw_arrival_of(site, 1, 0, 0));
    const double per_peak = sea.unbroken;
    const double cap =
        bw_feels_depth_limit(part) ? bw_value(x, &site->breaker_index) * sea.depth : INFINITY;
    sea.height = sea.unbroken = 1;
    const bw_attack per_metre = bw_attack_of(reach, part, x, sea, 0);
    return (bw_steady_load){per_metre.load * per_peak, per_metre.load * cap, per_metre.offset};
}
