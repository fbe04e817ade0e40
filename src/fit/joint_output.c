/* The joint climate as JSON, as the keys of a case's site, and as tables to read. */
#include <string.h>

#include "fit/output.h"
#include "io/reader.h"

const char *bw_source_words(bw_arena *arena, const bw_covariate_source *source, bw_covariate k) {
    const char *assumed = source->stated ? "" : " (assumed)";
    if (k == BW_OBS_PERIOD && source->to_mean != 1)
        return bw_format(arena, "%s, as %s%s; times %.3f for Tm02", source->name, source->meaning,
                         assumed, source->to_mean);
    if (k == BW_OBS_PERIOD)
        return bw_format(arena, "%s, as Tm02%s", source->name, assumed);
    if (k == BW_OBS_DIRECTION)
        return bw_format(arena, "%s, as %s%s", source->name,
                         *source->meaning == 'f'   ? "where the waves come from"
                         : *source->meaning == 't' ? "where the waves go"
                                                   : "anticlockwise from east",
                         assumed);
    return bw_format(arena, "%s, %s%s", source->name,
                     k == BW_OBS_SURGE   ? "without the tide"
                     : source->predicted ? "the predicted tide"
                                         : "with the tide",
                     source->unit > 0 ? "" : ", in m (assumed)");
}

static void put_period(bw_arena *arena, json_t *object, const bw_fit_report *report) {
    const bw_period_fit *fit = &report->joint->period;
    const bw_covariate_source *source = bw_source_of(report->extremes->record, BW_OBS_PERIOD);
    bw_put_number(arena, object, "factor", fit->factor);
    bw_put_number(arena, object, "exponent", fit->exponent);
    bw_put_number(arena, object, "cov", fit->cov);
    bw_put_number(arena, object, "exponent_standard_error", fit->exponent_error);
    bw_put_count(arena, object, "storms", fit->storms);
    bw_put_text(arena, object, "column", source->name);
    bw_put_text(arena, object, "held", source->meaning);
    bw_put_number(arena, object, "conversion", source->to_mean);
    bw_put_number(arena, object, "peak_period_ratio", fit->peak_ratio);
}

static json_t *sector_json(bw_arena *arena, const bw_joint_climate *joint,
                           const bw_sector_fit *sector) {
    json_t *object = json_object();
    bw_put_number(arena, object, "direction", sector->direction);
    bw_put_number(arena, object, "share", sector->share);
    if (joint->sectors_by_height) {
        bw_put_number(arena, object, "intercept", sector->intercept);
        bw_put_number(arena, object, "slope", sector->slope);
    }
    bw_put_number(arena, object, "from",
                  fmod((sector->index - 0.5) * 360 / joint->sector_total + 360, 360));
    bw_put_number(arena, object, "to", (sector->index + 0.5) * 360 / joint->sector_total);
    bw_put_count(arena, object, "storms", sector->storms);
    json_t *values = bw_put_object(arena, object, "return_values");
    for (size_t p = 0; p < BW_PERIODS; p++)
        if (!isnan(sector->values[p]))
            bw_put_number(arena, values, bw_format(arena, "%g", bw_return_periods[p]),
                          sector->values[p]);
    return object;
}

static void put_everyday(bw_arena *arena, json_t *object, const bw_joint_climate *joint) {
    static const char *const names[] = {"lower",  "upper",      "height", "share",   "direction",
                                        "period", "period_cov", "surge",  "surge_sd"};
    json_t *states = bw_put_array(arena, object, "states");
    for (const bw_sea_state_class *c = joint->everyday; c < joint->everyday + joint->everyday_count;
         c++) {
        const double values[] = {round(100 * c->lower) / 100,
                                 round(100 * c->upper) / 100,
                                 c->height,
                                 c->share,
                                 c->direction,
                                 c->period,
                                 c->period_cov,
                                 c->surge,
                                 c->surge_sd};
        json_t *state = json_object();
        for (size_t i = 0; i < BW_COUNT(names); i++)
            if (!isnan(values[i]))
                bw_put_number(arena, state, names[i], values[i]);
        bw_push(arena, states, state);
    }
    json_t *tide = joint->tide.count ? bw_put_array(arena, object, "tide") : NULL;
    for (size_t i = 0; tide && i < BW_TIDE_LEVELS; i++)
        bw_push(arena, tide, bw_json_number(round(1000 * joint->tide.levels[i]) / 1000));
}

static void put_water(bw_arena *arena, json_t *object, const bw_joint_climate *joint) {
    if (joint->surge.storms) {
        json_t *surge = bw_put_object(arena, object, "surge");
        bw_put_number(arena, surge, "per_height", joint->surge.per_height);
        bw_put_number(arena, surge, "sd", joint->surge.sd);
        bw_put_count(arena, surge, "storms", joint->surge.storms);
    }
    if (joint->tide.count) {
        json_t *tide = bw_put_object(arena, object, "tide");
        bw_put_number(arena, tide, "lowest", joint->tide.lowest);
        bw_put_number(arena, tide, "highest", joint->tide.highest);
        bw_put_number(arena, tide, "still_water", joint->tide.datum);
    }
}

void bw_put_joint_climate(bw_arena *arena, json_t *object, const bw_fit_report *report) {
    const bw_joint_climate *joint = report->joint;
    if (joint->period.storms)
        put_period(arena, bw_put_object(arena, object, "period"), report);
    json_t *sectors = joint->sector_count ? bw_put_array(arena, object, "sectors") : NULL;
    for (size_t k = 0; k < joint->sector_count; k++)
        bw_push(arena, sectors, sector_json(arena, joint, &joint->sectors[k]));
    if (sectors)
        bw_put_number(arena, object, "sectors_p_value", joint->sector_p_value);
    put_water(arena, object, joint);
    if (joint->duration.storms) {
        json_t *duration = bw_put_object(arena, object, "storm_duration");
        bw_put_number(arena, duration, "hours", joint->duration.hours);
        bw_put_number(arena, duration, "cov", joint->duration.hours_cov);
    }
    if (joint->duration.waves > 0) {
        json_t *waves = bw_put_object(arena, object, "waves_per_storm");
        bw_put_text(arena, waves, "dist", "lognormal");
        bw_put_number(arena, waves, "mean", joint->duration.waves);
        bw_put_number(arena, waves, "cov", fmax(joint->duration.waves_cov, 0.001));
        bw_put_text(arena, waves, "per", "storm");
    }
    if (joint->everyday_count)
        put_everyday(arena, bw_put_object(arena, object, "everyday"), joint);
}

/* One line of YAML, with the first `most` items of a JSON object or list. */
static void add_flow(bw_text *yaml, const char *lead, const json_t *json, size_t most) {
    const char *key = NULL;
    const json_t *value = NULL;
    size_t count = 0;
    if (!json)
        return;
    bw_text_add(yaml, "%s%s", lead, json_is_array(json) ? "[" : "{");
    json_object_foreach((json_t *)json, key, value) {
        if (count == most)
            break;
        bw_text_add(yaml, "%s%s: ", count++ ? ", " : "", key);
        const double number = json_number_value(value);
        if (json_is_string(value))
            bw_text_add(yaml, "%s", json_string_value(value));
        else /* YAML 1.1 takes 1e-05 for a word, but not 1.00000e-05 */
            bw_text_add(yaml, number != 0 && fabs(number) < 1e-4 ? "%.5e" : "%.6g", number);
    }
    for (size_t i = 0; i < json_array_size(json); i++)
        bw_text_add(yaml, "%s%.3f", i ? ", " : "", json_number_value(json_array_get(json, i)));
    bw_text_add(yaml, "%s\n", json_is_array(json) ? "]" : "}");
}

/* The JSON has each key's own entries first, and then what only describes the fit. */
const char *bw_joint_climate_yaml(bw_arena *arena, const bw_fit_report *report,
                                  const json_t *json) {
    const bw_joint_climate *joint = report->joint;
    const json_t *sectors = json_object_get(json, "sectors");
    const json_t *everyday = json_object_get(json, "everyday");
    const json_t *states = json_object_get(everyday, "states");
    bw_text yaml = {0};
    bw_add_yaml_comment(
        &yaml, "",
        "A joint climate: keys of a case's site. Give this file's name as site.climate.");
    bw_add_yaml_comment(&yaml, "",
                        bw_format(arena, "Fitted to %s: %s.", report->title,
                                  bw_sample_words(arena, report->extremes)));
    bw_text_add(&yaml, "format: %d\nwaves:\n", BW_FORMAT);
    bw_add_climate_keys(&yaml, "  ", report->extremes, json);
    if (joint->period.storms)
        bw_add_yaml_comment(
            &yaml, "",
            bw_format(arena, "From %s.",
                      bw_source_words(arena, bw_source_of(report->extremes->record, BW_OBS_PERIOD),
                                      BW_OBS_PERIOD)));
    add_flow(&yaml, "period: ", json_object_get(json, "period"), 3);
    if (joint->period.storms && !isnan(joint->period.peak_ratio))
        bw_text_add(&yaml, "peak_period_ratio: %.6g\n", bw_accepted_peak_ratio(&joint->period));
    bw_text_add(&yaml, "%s", sectors ? "sectors:\n" : "");
    for (size_t k = 0; k < json_array_size(sectors); k++)
        add_flow(&yaml, "  - ", json_array_get(sectors, k), joint->sectors_by_height ? 4 : 2);
    if (joint->tide.count)
        bw_text_add(
            &yaml,
            "# The tide, from %.2f to %.2f m, is no part of the surge; give it as site.tide.\n",
            joint->tide.lowest, joint->tide.highest);
    add_flow(&yaml, "surge: ", json_object_get(json, "surge"), 2);
    add_flow(&yaml, "waves_per_storm: ", json_object_get(json, "waves_per_storm"), SIZE_MAX);
    bw_text_add(&yaml, "%s", everyday ? "everyday:\n" : "");
    add_flow(&yaml, "  tide: ", json_object_get(everyday, "tide"), SIZE_MAX);
    bw_text_add(&yaml, "%s", everyday ? "  states:\n" : "");
    for (size_t i = 0; i < json_array_size(states); i++)
        add_flow(&yaml, "    - ", json_array_get(states, i), SIZE_MAX);
    return bw_text_keep(&yaml, arena);
}

bw_text bw_joint_table(const bw_joint_climate *joint) {
    bw_text table = {0};
    if (joint->period.storms)
        bw_text_add(&table,
                    "Mean period\t%.3g Hs^%.2f s, with a scatter of %.1f %%, from %zu peaks\n",
                    joint->period.factor, joint->period.exponent, 100 * joint->period.cov,
                    joint->period.storms);
    if (joint->period.storms && !isnan(joint->period.peak_ratio))
        bw_text_add(&table, "Peak period\t%.2f times the mean period\n", joint->period.peak_ratio);
    if (joint->sector_count)
        bw_text_add(&table, "Sectors\t%zu of %d have storms%s\n", joint->sector_count,
                    joint->sector_total,
                    joint->sector_count < 2    ? ""
                    : joint->sectors_by_height ? ", and their heights differ"
                                               : ", and their heights do not clearly differ");
    if (joint->surge.storms)
        bw_text_add(&table, "Surge\t%.3f Hs, with a scatter of %.2f m, from %zu peaks\n",
                    joint->surge.per_height, joint->surge.sd, joint->surge.storms);
    if (joint->tide.count)
        bw_text_add(&table, "Tide\t%.2f to %.2f m\n", joint->tide.lowest, joint->tide.highest);
    if (joint->duration.waves > 0)
        bw_text_add(&table,
                    "A storm\tdoes the damage of %.1f h or %.0f waves at its peak, with a scatter "
                    "of %.0f %%\n",
                    joint->duration.hours, joint->duration.waves, 100 * joint->duration.waves_cov);
    return table;
}

bw_text bw_sectors_table(const bw_joint_climate *joint) {
    static const size_t shown[] = {BW_DECADE, BW_CENTURY};
    bw_text table = {0};
    bw_text_add(&table, "From\tStorms\tShare\t10-year\t100-year\n");
    for (const bw_sector_fit *s = joint->sectors; s < joint->sectors + joint->sector_count; s++) {
        bw_text_add(&table, "%.0f°\t%zu\t%.1f %%", s->direction, s->storms, 100 * s->share);
        for (size_t i = 0; i < BW_COUNT(shown); i++) {
            const double value = s->values[shown[i]];
            if (isnan(value))
                bw_text_add(&table, "\t–");
            else
                bw_text_add(&table, value > BW_HIGHEST_MEASURED ? "\tover %g" : "\t%.2f",
                            fmin(value, BW_HIGHEST_MEASURED));
        }
        bw_text_add(&table, "\n");
    }
    return table;
}
