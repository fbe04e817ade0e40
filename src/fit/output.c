/* A fit for programs to read: its JSON, the climate file that a case takes, and the peaks as CSV.
 */
#include "fit/output.h"

#include <string.h>

#include "fit/climate_bounds.h"
#include "io/csv.h"
#include "io/reader.h"
#include "io/yaml.h"
#include "sea/climate_reader.h"

static double parameter_value(const bw_distribution *d, size_t index) {
    return *(const double *)((const char *)d + d->family->parameters.keys[index].offset);
}

static json_t *time_json(bw_arena *arena, double time) {
    return bw_json_text(arena, isnan(time) ? NULL : bw_time_text(arena, time));
}

static json_t *file_json(bw_arena *arena, const bw_record_file *file) {
    json_t *object = json_object();
    bw_put_text(arena, object, "path", file->path);
    bw_put_count(arena, object, "first_line", (size_t)file->first_line);
    bw_put_count(arena, object, "rows", file->rows);
    bw_put_text(arena, object, "delimiter", file->delimiter);
    bw_put_text(arena, object, "column", file->column);
    bw_put_text(arena, object, "unit", file->unit);
    bw_put(arena, object, "unit_stated", json_boolean(file->unit_stated));
    bw_put_text(arena, object, "time_columns", file->time_columns);
    bw_put_text(arena, object, "time_form", file->time_form);
    bw_put_text(arena, object, "flag_column", file->flag_column);
    if (file->format)
        bw_put_text(arena, object, "format", file->format);
    if (file->unused)
        bw_put_text(arena, object, "unused", file->unused);
    static const char *const names[] = {"period", "peak_period", "direction", "surge",
                                        "water_level"};
    for (size_t k = 0; k < BW_COUNT(names); k++) {
        if (!file->sources[k].name)
            continue;
        json_t *source = bw_put_object(arena, object, names[k]);
        bw_put_text(arena, source, "column", file->sources[k].name);
        bw_put_text(arena, source, "meaning", file->sources[k].meaning);
        bw_put(arena, source, "stated", json_boolean(file->sources[k].stated));
    }
    return object;
}

static void put_times(bw_arena *arena, json_t *object, const bw_extremes *e) {
    const bw_record *record = e->record;
    const bw_gap longest = e->coverage.longest_gap;
    const bool dated = record->dated;
    bw_put_number(arena, object, "observed_years", e->coverage.observed_years);
    bw_put_number(arena, object, "span_years", e->coverage.span_years);
    bw_put(arena, object, "start", time_json(arena, dated ? record->readings[0].time : NAN));
    bw_put(arena, object, "end",
           time_json(arena, dated ? record->readings[record->count - 1].time : NAN));
    bw_put_number(arena, object, "step_hours", record->step / BW_HOUR);
    bw_put_count(arena, object, "gaps", e->coverage.gap_count);
    bw_put_number(arena, object, "longest_gap_days", (longest.to - longest.from) / BW_DAY);
}

static void put_record(bw_arena *arena, json_t *object, const bw_extremes *e) {
    enum { MOST_LISTED = 100 };
    const bw_record *record = e->record;
    bw_put_text(arena, object, "kind", bw_record_kind_name(record->kind));
    bw_put_count(arena, object, "rows", record->rows);
    bw_put_count(arena, object, "valid", record->count);
    bw_put_number(arena, object, "min", record->least);
    bw_put_number(arena, object, "max", record->most);
    put_times(arena, object, e);
    if (!isnan(record->position.latitude)) {
        bw_put_number(arena, object, "latitude", round(record->position.latitude * 1e5) / 1e5);
        bw_put_number(arena, object, "longitude", round(record->position.longitude * 1e5) / 1e5);
    }
    json_t *left_out = bw_put_object(arena, object, "left_out");
    for (size_t i = 0; i < BW_OMISSIONS; i++)
        bw_put_count(arena, left_out, bw_omission_name(i), record->omitted[i]);
    json_t *spikes = bw_put_array(arena, object, "spikes");
    for (size_t i = 0; i < record->spike_count && i < MOST_LISTED; i++) {
        json_t *spike = json_object();
        bw_put(arena, spike, "time", time_json(arena, record->spikes[i].time));
        bw_put_number(arena, spike, "height", record->spikes[i].height);
        bw_push(arena, spikes, spike);
    }
    json_t *files = bw_put_array(arena, object, "files");
    for (size_t i = 0; i < record->file_count; i++)
        bw_push(arena, files, file_json(arena, &record->files[i]));
}

static void put_parameters(bw_arena *arena, json_t *object, const bw_distribution *d) {
    for (size_t i = 0; i < d->family->parameters.count; i++)
        bw_put_number(arena, object, d->family->parameters.keys[i].path, parameter_value(d, i));
}

static void put_fit(bw_arena *arena, json_t *object, const bw_extreme_fit *fit) {
    bw_put(arena, object, "converged", json_boolean(fit->converged));
    if (!fit->converged)
        return;
    put_parameters(arena, object, &fit->best.distribution);
    json_t *values = bw_put_object(arena, object, "return_values");
    for (size_t p = 0; p < BW_PERIODS; p++) {
        const char *years = bw_format(arena, "%g", bw_return_periods[p]);
        if (!isnan(fit->values[p]))
            bw_put_number(arena, values, years, fit->values[p]);
    }
    bw_put_intervals(arena, object, fit->intervals);
    bw_put_number(arena, object, "log_likelihood", fit->best.log_likelihood);
    bw_put_number(arena, object, "aic", bw_aic(&fit->best));
    bw_put_number(arena, object, "kolmogorov_smirnov", fit->goodness.kolmogorov_smirnov);
    bw_put_number(arena, object, "anderson_darling", fit->goodness.anderson_darling);
    bw_put_number(arena, object, "p_value", fit->p_value);
    bw_put_count(arena, object, "failed_resamples", fit->failed_resamples);
}

/* A list of zeros is left out. */
static void put_uncertainty(bw_arena *arena, json_t *object, const bw_climate *climate) {
    const bw_uncertainty *known = &climate->uncertainty;
    bw_put_text(arena, object, "dist", climate->peaks.family->name);
    bw_put_count(arena, object, "storms", (size_t)known->storms);
    bw_put_number(arena, object, "rate_cov", known->rate_cov);
    bw_put_number(arena, object, "limit", known->limit);
    for (size_t k = 0; k < BW_DEPARTURES; k++) {
        if (known->posterior.knots[0][k] == 0 && known->posterior.knots[BW_KNOTS - 1][k] == 0)
            continue;
        json_t *list =
            bw_put_array(arena, object, strchr(bw_uncertainty_keys.keys[k].path, '.') + 1);
        for (size_t i = 0; i < BW_KNOTS; i++)
            bw_push(arena, list, json_real(known->posterior.knots[i][k]));
    }
}

static void put_climate(bw_arena *arena, json_t *object, bw_climate climate) {
    bw_put_text(arena, object, "dist", climate.peaks.family->name);
    bw_put_number(arena, object, "rate", climate.rate);
    put_parameters(arena, object, &climate.peaks);
    if (!isnan(climate.sample_size))
        bw_put_count(arena, object, "sample_size", (size_t)climate.sample_size);
    if (bw_uses_uncertainty(&climate))
        put_uncertainty(arena, bw_put_object(arena, object, "uncertainty"), &climate);
}

static void put_analysis(bw_arena *arena, json_t *object, const bw_extremes *e) {
    bw_put_number(arena, object, "threshold", e->set.data.threshold);
    bw_put(arena, object, "threshold_proposed", json_boolean(e->proposed));
    bw_put_number(arena, object, "separation_hours", e->request.separation / BW_HOUR);
    bw_put_count(arena, object, "storms", e->set.data.count);
    bw_put_number(arena, object, "rate", e->rate);
    json_t *fits = bw_put_object(arena, object, "fits");
    for (size_t f = 0; f < e->fit_count; f++)
        put_fit(arena, bw_put_object(arena, fits, e->fits[f].family->name), &e->fits[f]);
    put_climate(arena, bw_put_object(arena, object, "climate"), bw_fitted_climate(e));
    json_t *trials = bw_put_array(arena, object, "thresholds");
    for (const bw_threshold_trial *t = e->trials; t < e->trials + e->trial_count; t++) {
        json_t *trial = json_object();
        bw_put_number(arena, trial, "threshold", t->threshold);
        bw_put_count(arena, trial, "storms", t->storms);
        json_t *values = bw_put_object(arena, trial, "return_value_100");
        for (size_t f = 0; f < e->fit_count; f++)
            bw_put_number(arena, values, e->fits[f].family->name, t->century[f]);
        bw_push(arena, trials, trial);
    }
    bw_put_number(arena, object, "confidence", e->request.confidence);
    bw_put_count(arena, object, "resamples", e->request.resamples);
    bw_put_count(arena, object, "seed", e->request.control.seed);
}

static json_t *fit_json(bw_arena *arena, const bw_fit_report *report) {
    json_t *object = json_object();
    put_record(arena, bw_put_object(arena, object, "record"), report->extremes);
    if (report->extremes->fit_count) {
        put_analysis(arena, object, report->extremes);
        bw_put_joint_climate(arena, object, report);
    }
    bw_put(arena, object, "warnings", bw_json_messages(arena, report->warnings));
    return object;
}

/* YAML ends a line at characters other than the newline too, so a comment keeps to ASCII. */
void bw_add_yaml_comment(bw_text *yaml, const char *indent, const char *words) {
    enum { LONGEST = 300 };
    bw_text_add(yaml, "%s# ", indent);
    for (size_t i = 0; words[i] && i < LONGEST; i++)
        bw_text_append(yaml, words[i] >= ' ' && words[i] <= '~' ? words + i : "?", 1);
    bw_text_add(yaml, "\n");
}

static void add_uncertainty(bw_text *yaml, const char *indent, const json_t *uncertainty) {
    const char *key = NULL;
    const json_t *value = NULL;
    bw_add_yaml_comment(
        yaml, indent, "The fit's uncertainty, which is used while sample_size equals its storms.");
    bw_text_add(yaml, "%suncertainty:\n", indent);
    json_object_foreach((json_t *)uncertainty, key, value) {
        bw_text_add(yaml, "%s  %s: ", indent, key);
        if (json_is_string(value))
            bw_text_add(yaml, "%s", json_string_value(value));
        if (json_is_number(value))
            bw_text_add(yaml, "%.9g", json_number_value(value));
        for (size_t i = 0; i < json_array_size(value); i++)
            bw_text_add(yaml, "%s%.7f", i ? ", " : "[",
                        json_number_value(json_array_get(value, i)));
        bw_text_add(yaml, "%s\n", json_is_array(value) ? "]" : "");
    }
}

void bw_add_climate_keys(bw_text *yaml, const char *indent, const bw_extremes *e,
                         const json_t *json) {
    const bw_climate climate = bw_fitted_climate(e);
    const bw_family *family = climate.peaks.family;
    bw_text_add(yaml, "%sdist: %s\n%srate: %.9g\n", indent, family->name, indent, climate.rate);
    for (size_t i = 0; i < family->parameters.count; i++)
        bw_text_add(yaml, "%s%s: %.9g\n", indent, family->parameters.keys[i].path,
                    parameter_value(&climate.peaks, i));
    bw_text_add(yaml, "%s%ssample_size: %zu\n", indent,
                isnan(climate.sample_size) ? "# no rule for " : "", e->set.data.count);
    if (bw_uses_uncertainty(&climate))
        add_uncertainty(yaml, indent,
                        json_object_get(json_object_get(json, "climate"), "uncertainty"));
}

static const char *climate_yaml(bw_arena *arena, const bw_fit_report *report, const json_t *json) {
    const bw_extremes *e = report->extremes;
    bw_text yaml = {0};
    bw_add_yaml_comment(&yaml, "",
                        "A wave climate. In a case, give this file's name as site.waves.");
    bw_add_yaml_comment(
        &yaml, "", bw_format(arena, "Fitted to %s: %s.", report->title, bw_sample_words(arena, e)));
    if (e->fits[e->chosen].family == &bw_gev)
        bw_add_yaml_comment(&yaml, "", "These storms have the fitted GEV as their annual maximum.");
    bw_text_add(&yaml, "format: %d\n", BW_FORMAT);
    bw_add_climate_keys(&yaml, "", e, json);
    return bw_text_keep(&yaml, arena);
}

static const char *peaks_csv(bw_arena *arena, const bw_extremes *e) {
    const bw_observations *data = &e->set.data;
    bw_csv csv = {arena};
    for (size_t i = 0; i < data->class_count; i++) {
        bw_csv_number(&csv, "lower_m", data->classes[i].lower);
        bw_csv_number(&csv, "upper_m", data->classes[i].upper);
        bw_csv_number(&csv, "count", (double)data->classes[i].count);
        bw_csv_end_row(&csv);
    }
    for (size_t i = 0; e->set.storms && i < data->count; i++) {
        const bw_observed_storm *storm = &e->set.storms[i];
        if (e->record->dated)
            bw_csv_text(&csv, "time", bw_time_text(arena, storm->peak.time));
        bw_csv_number(&csv, e->record->is_height ? "hs_m" : "value", storm->peak.height);
        if (e->record->kind == BW_SERIES)
            bw_csv_number(&csv, "duration_h", (storm->end - storm->start) / BW_HOUR);
        bw_csv_end_row(&csv);
    }
    return bw_csv_finish(&csv);
}

void bw_report_fit(bw_output *output, const bw_fit_report *report) {
    bw_arena *arena = output->arena;
    output->json = fit_json(arena, report);
    output->text = bw_fit_text(arena, report);
    if (!report->extremes->fit_count)
        return;
    bw_add_file(output, "climate.yaml", climate_yaml(arena, report, output->json));
    if (bw_is_joint(report->joint) || report->joint->everyday_count)
        bw_add_file(output, "joint-climate.yaml",
                    bw_joint_climate_yaml(arena, report, output->json));
    bw_add_file(output, "peaks.csv", peaks_csv(arena, report->extremes));
    bw_add_file(output, "fit.json", bw_json_dump(arena, output->json, true));
    bw_add_file(output, "report.html", bw_fit_page(arena, report));
}
