/* A fit for people to read. Each table is made once, in the form that bw_add_table() takes, for the
 * terminal and the page alike. */
#include <string.h>

#include "fit/climate_bounds.h"
#include "fit/output.h"
#include "io/output.h"

static const char *counted(bw_arena *arena, size_t count) {
    return bw_rounded(arena, (double)count, (int)strlen(bw_format(arena, "%zu", count)));
}

/* Past any sea that was measured, an extrapolation's digits mean nothing. */
static const char *height_words(bw_arena *arena, const bw_extremes *e, double height) {
    if (e->record->is_height && height > BW_HIGHEST_MEASURED)
        return bw_format(arena, "over %g", BW_HIGHEST_MEASURED);
    return isnan(height) ? "–" : bw_format(arena, "%.2f", height);
}

static const char *interval_words(bw_arena *arena, const bw_extremes *e, bw_interval interval) {
    return bw_bounds_words(arena, interval, e->record->is_height ? BW_HIGHEST_MEASURED : INFINITY);
}

const char *bw_sample_words(bw_arena *arena, const bw_extremes *e) {
    const char *count = counted(arena, e->set.data.count);
    if (e->record->kind == BW_ANNUAL_MAXIMA)
        return bw_format(arena, "%s annual maxima", count);
    return bw_format(arena, "%s storms above %g%s in %.4g observed years, or %.3g a year", count,
                     e->set.data.threshold, bw_unit_suffix(e->record), e->coverage.observed_years,
                     e->rate);
}

static const char *way_of_reading(bw_arena *arena, const bw_record_file *file, size_t part) {
    static const bw_covariate covariates[] = {BW_OBS_PERIOD, BW_OBS_DIRECTION, BW_OBS_SURGE,
                                              BW_OBS_LEVEL};
    if (part == 4 + BW_COUNT(covariates))
        return file->unused;
    if (part > 3) {
        const bw_covariate k = covariates[part - 4];
        return file->sources[k].name ? bw_source_words(arena, &file->sources[k], k) : NULL;
    }
    if (part == 0)
        return file->format ? file->format : bw_format(arena, "%s between cells", file->delimiter);
    if (part == 1)
        return bw_format(arena, "%s%s%s%s", file->column, file->unit ? ", in " : "",
                         file->unit ? file->unit : "",
                         file->unit && !file->unit_stated ? " (assumed)" : "");
    if (part == 2 && file->time_columns)
        return bw_format(arena, "%s (%s)", file->time_columns, file->time_form);
    return part == 3 ? file->flag_column : NULL;
}

/* A row for each way in which the files were read, up to a few. */
static void add_readings(bw_text *table, bw_arena *arena, const bw_record *record) {
    enum { MOST_WAYS = 6 };
    static const char *const labels[] = {"Layout",    "Height", "Time",  "Flags", "Period",
                                         "Direction", "Surge",  "Level", "Unused"};
    for (size_t part = 0; part < BW_COUNT(labels); part++) {
        const char *ways[MOST_WAYS];
        size_t count = 0;
        for (size_t f = 0; f < record->file_count && count < MOST_WAYS; f++) {
            const char *way = way_of_reading(arena, &record->files[f], part);
            for (size_t i = 0; way && i < count; i++)
                way = strcmp(way, ways[i]) == 0 ? NULL : way;
            if (!way)
                continue;
            bw_text_add(table, "%s\t%s\n", count ? "" : labels[part], bw_printable(arena, way));
            ways[count++] = way;
        }
    }
}

static void add_times(bw_text *table, bw_arena *arena, const bw_extremes *e) {
    const bw_record *record = e->record;
    const bw_coverage *c = &e->coverage;
    if (record->dated)
        bw_text_add(table, "Dates\t%s to %s\n", bw_time_text(arena, record->readings[0].time),
                    bw_time_text(arena, record->readings[record->count - 1].time));
    if (record->kind != BW_SERIES) {
        if (!isnan(c->observed_years))
            bw_text_add(table, "Observed\t%.4g years\n", c->observed_years);
        return;
    }
    bw_text_add(table, "Observed\t%.4g of %.4g years", c->observed_years, c->span_years);
    if (!isnan(record->step))
        bw_text_add(table, ", usually every %s", bw_duration_text(arena, record->step));
    bw_text_add(table, "\nGaps\t%s", c->gap_count ? counted(arena, c->gap_count) : "none");
    if (c->gap_count)
        bw_text_add(table, "; the longest is %s from %s",
                    bw_duration_text(arena, c->longest_gap.to - c->longest_gap.from),
                    bw_day_text(arena, c->longest_gap.from));
    bw_text_add(table, "\n");
}

static bw_text record_table(bw_arena *arena, const bw_extremes *e) {
    static const char *const kinds[] = {"a time series", "a list of storm peaks", "annual maxima",
                                        "counts by height class"};
    const bw_record *record = e->record;
    bw_text table = {0};
    bw_text_add(&table, "Read as\t%s, from %s rows\n", kinds[record->kind],
                counted(arena, record->rows));
    add_readings(&table, arena, record);
    if (!isnan(record->position.latitude))
        bw_text_add(&table, "Position\t%.6g,%.6g\n", record->position.latitude,
                    record->position.longitude);
    bw_text_add(&table, "Values\t%s, from %g to %g%s\nLeft out\t", counted(arena, record->count),
                record->least, record->most, bw_unit_suffix(record));
    size_t causes = 0;
    for (size_t i = 0; i < BW_OMISSIONS; i++)
        if (record->omitted[i])
            bw_text_add(&table, "%s%s %s", causes++ ? ", " : "", counted(arena, record->omitted[i]),
                        bw_omission_name(i));
    bw_text_add(&table, "%s\n", causes ? "" : "none");
    add_times(&table, arena, e);
    return table;
}

static bw_text fits_table(bw_arena *arena, const bw_extremes *e) {
    bw_text table = {0};
    bw_text_add(&table, "Fit\tLocation\tScale\tShape\t100-year\t%g %% interval\tAIC\tKS\tAD\tp\n",
                100 * e->request.confidence);
    for (const bw_extreme_fit *fit = e->fits; fit < e->fits + e->fit_count; fit++) {
        const bw_distribution *d = &fit->best.distribution;
        if (!fit->converged) {
            bw_text_add(&table, "%s\t–\t–\t–\t–\tnot converged\t–\t–\t–\t–\n", fit->family->name);
            continue;
        }
        const double shape = fabs(d->shape) < 0.0005 ? 0 : d->shape; /* never "-0.000" */
        bw_text_add(&table, "%s\t%.3f\t%.3f\t%s\t%s\t%s\t%.1f\t%.3f\t%.2f\t%s\n", fit->family->name,
                    d->location, d->scale,
                    fit->family->parameters.count > 2 ? bw_format(arena, "%.3f", shape) : "",
                    height_words(arena, e, fit->values[BW_CENTURY]),
                    interval_words(arena, e, fit->intervals[BW_CENTURY]), bw_aic(&fit->best),
                    fit->goodness.kolmogorov_smirnov, fit->goodness.anderson_darling,
                    isnan(fit->p_value) ? "–" : bw_format(arena, "%.3f", fit->p_value));
    }
    return table;
}

static bw_text return_values_table(bw_arena *arena, const bw_extremes *e) {
    const bw_extreme_fit *chosen = &e->fits[e->chosen];
    bw_text table = {0};
    bw_text_add(&table, "Years\t%s\t%g %% interval", chosen->family->name,
                100 * e->request.confidence);
    for (size_t f = 0; f < e->fit_count; f++)
        if (f != e->chosen)
            bw_text_add(&table, "\t%s", e->fits[f].family->name);
    for (size_t p = 0; p < BW_PERIODS; p++) {
        if (isnan(chosen->values[p]))
            continue;
        bw_text_add(&table, "\n%g\t%s\t%s", bw_return_periods[p],
                    height_words(arena, e, chosen->values[p]),
                    interval_words(arena, e, chosen->intervals[p]));
        for (size_t f = 0; f < e->fit_count; f++)
            if (f != e->chosen)
                bw_text_add(&table, "\t%s", height_words(arena, e, e->fits[f].values[p]));
    }
    bw_text_add(&table, "\n");
    return table;
}

static bw_text thresholds_table(bw_arena *arena, const bw_extremes *e) {
    bw_text table = {0};
    bw_text_add(&table, "Threshold\tStorms");
    for (size_t f = 0; f < e->fit_count; f++)
        bw_text_add(&table, "\t%s", e->fits[f].family->name);
    for (const bw_threshold_trial *t = e->trials; t < e->trials + e->trial_count; t++) {
        bw_text_add(&table, "\n%s%g\t%zu", t->threshold == e->set.data.threshold ? "used: " : "",
                    t->threshold, t->storms);
        for (size_t f = 0; f < e->fit_count; f++)
            bw_text_add(&table, "\t%s", height_words(arena, e, t->century[f]));
    }
    bw_text_add(&table, "\n");
    return table;
}

static void add_section(bw_text *text, bw_arena *arena, const char *heading, bw_text table,
                        const char *alignment) {
    bw_text_add(text, "\n%s\n", heading);
    bw_add_table(text, arena, &table, alignment);
}

static void add_verdict(bw_text *text, bw_arena *arena, const bw_extremes *e) {
    const bw_extreme_fit *fit = &e->fits[e->chosen];
    const char *interval = interval_words(arena, e, fit->intervals[BW_CENTURY]);
    bw_text_add(text, "\n%s.\n", bw_sample_words(arena, e));
    if (isnan(fit->values[BW_CENTURY]))
        return;
    bw_text_add(text, "100-year value by the %s fit: %.2f%s", fit->family->name,
                fit->values[BW_CENTURY], bw_unit_suffix(e->record));
    if (*interval)
        bw_text_add(text, " (%g %% interval %s)", 100 * e->request.confidence, interval);
    bw_text_add(text, ".\n");
}

const char *bw_fit_text(bw_arena *arena, const bw_fit_report *report) {
    const bw_extremes *e = report->extremes;
    bw_text text = {0};
    bw_text_add(&text, "%s\n", bw_printable(arena, report->title));
    if (e->fit_count)
        add_verdict(&text, arena, e);
    add_section(&text, arena, "Record", record_table(arena, e), "l");
    if (e->fit_count) {
        add_section(&text, arena, "Fits (a lower AIC is better; p below 0.05 is a bad fit)",
                    fits_table(arena, e), "lr");
        add_section(&text, arena, "Return values", return_values_table(arena, e), "r");
    }
    if (e->proposed && e->trial_count > 1)
        add_section(&text, arena, "100-year value by threshold", thresholds_table(arena, e), "r");
    if (bw_is_joint(report->joint))
        add_section(&text, arena, "At the storms' peaks", bw_joint_table(report->joint), "l");
    if (report->joint->sector_count)
        add_section(&text, arena, "Storms by sector", bw_sectors_table(report->joint), "r");
    bw_add_warnings(&text, report->warnings);
    if (e->fit_count)
        bw_text_add(&text,
                    "\nTo design with the %s fit, give climate.yaml as a case's site.waves.\n",
                    e->fits[e->chosen].family->name);
    if (bw_is_joint(report->joint))
        bw_text_add(&text, "To take all that comes with the storms too, give joint-climate.yaml as "
                           "its site.climate.\n");
    return bw_text_keep(&text, arena);
}

static void put_table(bw_arena *arena, json_t *values, const char *name, bw_text table,
                      const char *alignment) {
    bw_put_text(arena, values, name, bw_html_table(arena, &table, alignment));
}

static void put_verdict(bw_arena *arena, json_t *values, const bw_extremes *e) {
    const bw_extreme_fit *fit = &e->fits[e->chosen];
    const double century = fit->values[BW_CENTURY];
    bw_put_text(arena, values, "century", isnan(century) ? "" : bw_format(arena, "%.2f", century));
    bw_put_text(arena, values, "unit", bw_unit_suffix(e->record));
    bw_put_text(arena, values, "interval", interval_words(arena, e, fit->intervals[BW_CENTURY]));
    bw_put_text(arena, values, "confidence", bw_format(arena, "%g", 100 * e->request.confidence));
    bw_put_text(arena, values, "family", fit->family->name);
    bw_put_text(arena, values, "sample", bw_sample_words(arena, e));
}

static void put_joint_climate(bw_arena *arena, json_t *values, const bw_fit_report *report) {
    const bw_joint_climate *joint = report->joint;
    const char *rose = bw_rose_figure(arena, report->extremes, joint);
    bw_put(arena, values, "joint", json_boolean(bw_is_joint(joint) || *rose));
    bw_put_text(arena, values, "rose", rose);
    if (bw_is_joint(joint)) {
        bw_text table = {0};
        bw_text rows = bw_joint_table(joint);
        bw_text_add(&table, "At the peaks\tAs fitted\n%s", bw_text_keep(&rows, arena));
        put_table(arena, values, "jointTable", table, "l");
    }
    if (joint->period.storms)
        bw_put_text(arena, values, "periods", bw_period_figure(arena, report->extremes, joint));
    if (joint->sector_count) {
        bw_put_text(arena, values, "sectors", bw_sector_figure(arena, report->extremes, joint));
        put_table(arena, values, "sectorTable", bw_sectors_table(joint), "r");
    }
}

const char *bw_fit_page(bw_arena *arena, const bw_fit_report *report) {
    const bw_extremes *e = report->extremes;
    json_t *values = json_object();
    put_verdict(arena, values, e);
    put_joint_climate(arena, values, report);
    bw_put_text(arena, values, "warnings", bw_html_items(arena, report->warnings));
    bw_put_text(arena, values, "returnLevels", bw_return_level_figure(arena, e));
    bw_put_text(arena, values, "quantiles", bw_quantile_figure(arena, e));
    bw_put_text(arena, values, "record", bw_record_figure(arena, e));
    bw_put(arena, values, "series", json_boolean(e->record->kind == BW_SERIES));
    bw_put(arena, values, "classes", json_boolean(e->record->kind == BW_CLASSES));
    bw_text described = {0};
    bw_text_add(&described, "The record\tAs understood\n");
    bw_text rows = record_table(arena, e);
    bw_text_add(&described, "%s", bw_text_keep(&rows, arena));
    put_table(arena, values, "recordTable", described, "l");
    put_table(arena, values, "fitsTable", fits_table(arena, e), "lr");
    put_table(arena, values, "returnTable", return_values_table(arena, e), "r");
    if (e->trial_count > 1) {
        bw_put_text(arena, values, "thresholds", bw_threshold_figure(arena, e));
        put_table(arena, values, "thresholdTable", thresholds_table(arena, e), "r");
    }
    bw_put_text(arena, values, "version", BW_VERSION);
    bw_put_text(arena, values, "seed",
                bw_format(arena, "%llu", (unsigned long long)e->request.control.seed));
    bw_put_text(arena, values, "command", report->command);
    const char *body = bw_render(arena, "fit.html", values);
    json_decref(values);
    return bw_html_page(arena, bw_format(arena, "Wave climate from %s", report->title), body, NULL,
                        NULL);
}
