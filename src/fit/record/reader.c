/* From files to a record. The rows of all the files are collected, dated and screened, and then
 * merged into one series in time order, whose steps tell which kind of record it is. */
#include <stdlib.h>

#include <gsl/gsl_statistics_double.h>

#include "fit/record/rows.h"

/* Of equal times the highest comes first, which is the one that is kept. */
static int earlier_first(const void *a, const void *b) {
    const bw_reading *x = a;
    const bw_reading *y = b;
    if (x->time != y->time)
        return x->time < y->time ? -1 : 1;
    return (x->height < y->height) - (x->height > y->height);
}

/* Most records are in order but for a row here and there, which insertion mends in one pass. */
static void sort_by_time(bw_reading *readings, size_t count) {
    size_t moves = 0;
    for (size_t i = 1; i < count && moves <= count; i++) {
        const bw_reading reading = readings[i];
        size_t at = i;
        for (; at > 0 && earlier_first(&readings[at - 1], &reading) > 0; at--, moves++)
            readings[at] = readings[at - 1];
        readings[at] = reading;
    }
    if (moves > count)
        qsort(readings, count, sizeof *readings, earlier_first);
}

static double median_step(bw_arena *arena, const bw_record *record) {
    double *steps = malloc(record->count * sizeof *steps);
    size_t count = 0;
    arena->failed |= !steps;
    for (size_t i = 1; steps && i < record->count; i++)
        if (record->readings[i].time > record->readings[i - 1].time)
            steps[count++] = record->readings[i].time - record->readings[i - 1].time;
    const double step = count ? gsl_stats_select(steps, 1, count, (count - 1) / 2) : NAN;
    free(steps);
    return step;
}

/* Whether no year that begins in `month` has two values. */
static bool has_one_a_year(const bw_record *record, int month) {
    int before = 0;
    for (size_t i = 0; i < record->count; i++) {
        const bw_date date = bw_date_at(record->readings[i].time);
        const int year = date.year - (date.month < month);
        if (year == before)
            return false;
        before = year;
    }
    return true;
}

static double span_years(const bw_record *record) {
    return (record->readings[record->count - 1].time - record->readings[0].time) / BW_YEAR;
}

/* Dated peaks that happen to fall in separate years would leave many years empty. */
static bw_record_kind apparent_kind(const bw_raw_record *raw, const bw_record *record) {
    const bw_raw_table *table = raw->tables;
    const double longest = bw_longest_step(raw->options->separation * BW_HOUR);
    if (record->dated && (table->yearly ? record->step <= longest : !(record->step > longest)))
        return BW_SERIES;
    if (raw->options->years > 0)
        return BW_PEAKS;
    if (!record->dated)
        return table->says_annual ? BW_ANNUAL_MAXIMA : BW_PEAKS;
    const bool yearly =
        has_one_a_year(record, 1) || has_one_a_year(record, 7) || has_one_a_year(record, 10);
    const bool full =
        table->yearly || table->says_annual || (double)record->count >= 0.9 * span_years(record);
    return yearly && full ? BW_ANNUAL_MAXIMA : BW_PEAKS;
}

static const char *kind_fault(const bw_raw_record *raw, const bw_record *record) {
    if (record->kind == BW_CLASSES)
        return "--kind classes needs a column of classes and one named count or occurrences";
    if (record->kind == BW_SERIES && !record->dated)
        return "a series needs times, and none were found; name their column with --time-column";
    if (record->kind == BW_ANNUAL_MAXIMA && record->dated &&
        (double)record->count > span_years(record) + 2)
        return "there are more values than years, so they are not annual maxima; leave out --kind";
    if (record->kind != BW_PEAKS && raw->options->years > 0)
        return "--years is for a list of storm peaks, as this record shows its own length; leave "
               "it out, or give --kind peaks";
    return NULL;
}

/* Overlapping downloads differ by their rounding at most. Many real clashes are two records. */
static bool merge_repeats(const bw_raw_record *raw, bw_record *record) {
    const double rounding = 0.051; /* m */
    size_t kept = 1;
    size_t clashes = 0;
    bw_reading clash[2] = {{0}};
    for (size_t i = 1; i < record->count; i++) {
        const bw_reading *last = &record->readings[kept - 1];
        const bw_reading reading = record->readings[i];
        if (reading.time != last->time) {
            record->readings[kept++] = reading;
        } else if (last->height - reading.height > rounding && !clashes++) {
            clash[0] = *last;
            clash[1] = reading;
        }
    }
    record->omitted[BW_REPEATED] = record->count - kept;
    record->count = kept;
    const bool many = clashes > 2 && clashes > kept / 10 && raw->options->keep_highest != 1;
    if (clashes)
        bw_say(many ? raw->context->errors : raw->context->warnings,
               bw_place_of_reading(raw, clash[0], true),
               "%s is repeated with different heights, %g and %g, as happens in %zu rows%s",
               bw_time_text(raw->context->arena, clash[0].time), clash[0].height, clash[1].height,
               clashes,
               many ? ": several stations or quantities seem to be mixed. Choose one with "
                      "--station or --where COLUMN=VALUE, or give --keep-highest"
                    : "; the highest is kept.");
    return !many;
}

/* Two storms of a list may well share a year or a month. */
static bool is_dated_coarsely(const bw_record *record) {
    bool coarse = record->kind != BW_SERIES;
    for (size_t i = 0; coarse && i < record->count; i++)
        coarse = bw_date_at(record->readings[i].time).day == 1;
    return coarse;
}

/* Puts the kept entries in order as the record's readings, and finds which kind it is. */
static bool merge_entries(bw_raw_record *raw, bw_record *record) {
    const bw_context *context = raw->context;
    record->readings = BW_NEW(context->arena, bw_reading, record->count);
    if (!record->readings)
        return false;
    bw_reading *next = record->readings;
    for (const bw_entry *e = raw->entries; e < raw->entries + raw->count; e++)
        if (e->status == BW_KEPT)
            *next++ = (bw_reading){e->time, e->height};
    if (record->dated) {
        sort_by_time(record->readings, record->count);
        record->step = median_step(context->arena, record);
    }
    const int given = raw->options->kind;
    record->kind = given >= 0 ? (bw_record_kind)given : apparent_kind(raw, record);
    if (kind_fault(raw, record)) {
        bw_say(context->errors, (bw_place){raw->tables->file.path, 0}, "%s",
               kind_fault(raw, record));
        return false;
    }
    return !record->dated || is_dated_coarsely(record) || merge_repeats(raw, record);
}

static bool read_missing_codes(bw_raw_record *raw) {
    bw_arena *arena = raw->context->arena;
    const char *list = raw->options->missing;
    raw->missing_codes = BW_NEW(arena, double, list ? strlen(list) : 0);
    for (const char *item = NULL; raw->missing_codes && (item = bw_next_item(arena, &list));)
        if (!bw_parse_number(item, &raw->missing_codes[raw->missing_count++])) {
            bw_say(raw->context->errors, (bw_place){"--missing", 0},
                   "\"%s\" is not a number; give codes such as 0,88.8", item);
            return false;
        }
    return raw->missing_codes != NULL;
}

static bool read_position(bw_raw_record *raw) {
    const char *list = raw->options->at;
    if (!list)
        return true;
    const char *north = bw_next_item(raw->context->arena, &list);
    const char *east = bw_next_item(raw->context->arena, &list);
    const bool valid = east && !*list && bw_cell_number(north, &raw->at.latitude) &&
                       bw_cell_number(east, &raw->at.longitude) && fabs(raw->at.latitude) <= 90 &&
                       fabs(raw->at.longitude) <= 360;
    if (!valid)
        bw_say(raw->context->errors, (bw_place){"--at", 0},
               "\"%s\" is no position; give the latitude and the longitude in degrees north and "
               "east, as in 43.4,-3.1",
               raw->options->at);
    return valid;
}

static bool check_time_units(const bw_raw_record *raw) {
    const char *given = raw->options->time_units;
    bw_time_units units;
    if (!given || bw_parse_time_units(given, NULL, &units))
        return true;
    bw_say(raw->context->errors, (bw_place){"--time-units", 0},
           "\"%s\" is not like \"days since 1950-01-01\"", given);
    return false;
}

static bool check_sheet(const bw_raw_record *raw) {
    bool used = !raw->options->sheet;
    for (size_t t = 0; t < raw->table_count; t++)
        used |= raw->tables[t].is_sheet;
    if (!used)
        bw_say(raw->context->errors, (bw_place){"--sheet", 0},
               "the record is no Excel workbook; leave the option out");
    return used;
}

static bool add_files(bw_raw_record *raw, const char *const *paths, size_t count) {
    enum { MOST_BAD_FILES = 5 };
    int bad = 0;
    for (size_t i = 0; i < count && bad < MOST_BAD_FILES; i++) {
        size_t earlier = 0;
        while (strcmp(paths[earlier], paths[i]) != 0)
            earlier++;
        if (earlier < i)
            bw_say(raw->context->warnings, (bw_place){paths[i], 0},
                   "the file is named twice, and read once.");
        else
            bad += !bw_add_record_file(raw, paths[i]);
    }
    return !bad;
}

static bool check_stations(const bw_raw_record *raw) {
    enum { MOST_NAMED = 10 };
    const bw_distinct *stations = &raw->stations;
    if (stations->count < 2 || raw->options->station || raw->options->keep_highest == 1)
        return true;
    bw_text names = {0};
    for (size_t i = 0; i < stations->count && i <= MOST_NAMED; i++)
        bw_text_add(&names, "%s%s", i ? ", " : "", i < MOST_NAMED ? stations->names[i] : "...");
    bw_say(raw->context->errors, stations->places[1],
           "the record holds several stations (%s); choose one with --station, or join them with "
           "--keep-highest",
           bw_text_keep(&names, raw->context->arena));
    return false;
}

/* A stray row is passed over with a warning, but many mean that the table was misunderstood. */
static bool check_table(const bw_raw_record *raw, const bw_raw_table *table) {
    const bw_context *context = raw->context;
    if (table->dated != raw->tables->dated) {
        bw_say(context->errors, (bw_place){table->file.path, table->header_line},
               "this table has %s, unlike that of %s; fit them apart",
               table->dated ? "times" : "no times", raw->tables->file.path);
        return false;
    }
    size_t bad = 0;
    for (size_t i = 0; table->bad_why && i < table->file.rows; i++)
        bad += raw->entries[table->first + i].status == BW_UNREADABLE;
    const bool many = bad > 3 && bad > table->file.rows / 10;
    if (bad)
        bw_say(many ? context->errors : context->warnings,
               (bw_place){table->file.path, table->bad_line},
               "%s; %zu of %zu rows cannot be read%s", table->bad_why, bad, table->file.rows,
               many ? ". Mend them, or choose other columns with --column and --time-column"
                    : " and are left out.");
    return !many;
}

/* Each warning is raised once, however many files share it. */
static void raise_warnings(const bw_raw_record *raw) {
    const char *raised[BW_TABLE_WARNINGS] = {0};
    for (const bw_raw_table *t = raw->tables; t < raw->tables + raw->table_count; t++)
        for (size_t i = 0; i < BW_COUNT(raised); i++)
            if (t->warnings[i] && (!raised[i] || strcmp(t->warnings[i], raised[i]) != 0)) {
                raised[i] = t->warnings[i];
                bw_say(raw->context->warnings, (bw_place){t->file.path, t->header_line}, "%s",
                       raised[i]);
            }
}

static bool count_omissions(const bw_raw_record *raw, bw_record *record) {
    for (size_t i = 0; i < raw->count; i++) {
        const unsigned status = raw->entries[i].status;
        ++*(status == BW_KEPT ? &record->count : &record->omitted[status]);
    }
    if (record->count)
        return true;
    bw_text causes = {0};
    for (size_t i = 0; i < BW_OMISSIONS; i++)
        if (record->omitted[i])
            bw_text_add(&causes, ", %zu %s", record->omitted[i], bw_omission_name(i));
    bw_say(raw->context->errors, (bw_place){raw->tables->file.path, 0},
           "no valid height is left in %s, of %zu rows%s; %s", raw->tables->file.column, raw->count,
           bw_text_keep(&causes, raw->context->arena),
           !record->omitted[BW_UNSELECTED] ? "choose another with --column"
           : raw->page_guessed
               ? "check --station and --where, and as the file is not Unicode, its --encoding"
               : "check --station and --where");
    return false;
}

static bool screen(bw_raw_record *raw, bw_record *record) {
    if (!raw->count)
        return count_omissions(raw, record);
    bool sound = check_stations(raw) && bw_settle_date_order(raw);
    for (size_t t = 0; sound && t < raw->table_count; t++)
        sound = check_table(raw, &raw->tables[t]);
    if (sound)
        bw_fill_heights(raw);
    if (!sound || !bw_screen_flags(raw) || !bw_screen_values(raw) || !bw_screen_positions(raw) ||
        !count_omissions(raw, record) || !merge_entries(raw, record))
        return false;
    bw_screen_series(raw, record);
    for (size_t i = 0; i < record->count; i++) {
        record->least = fmin(record->least, record->readings[i].height);
        record->most = fmax(record->most, record->readings[i].height);
    }
    record->position = raw->found;
    return bw_attach_covariates(raw, record);
}

static bool finish(bw_raw_record *raw, bw_record *record) {
    *record = (bw_record){.dated = raw->tables->dated,
                          .least = NAN,
                          .most = NAN,
                          .step = NAN,
                          .position = {NAN, NAN},
                          .stated_years = raw->options->years,
                          .rows = raw->count,
                          .files = BW_NEW(raw->context->arena, bw_record_file, raw->table_count),
                          .file_count = raw->table_count};
    for (size_t t = 0; t < raw->table_count; t++)
        record->is_height |= raw->tables[t].is_height;
    raise_warnings(raw);
    if (!record->files || !(raw->class_count ? bw_merge_classes(raw, record) : screen(raw, record)))
        return false;
    for (size_t t = 0; t < raw->table_count; t++)
        record->files[t] = raw->tables[t].file;
    return true;
}

bool bw_read_record(const bw_context *context, const char *const *paths, size_t count,
                    const bw_record_options *options, bw_record *record) {
    bw_raw_record raw = {context,
                         options,
                         .flags = {{""}, .count = 1},
                         .class_years = NAN,
                         .at = {NAN, NAN},
                         .found = {NAN, NAN}};
    const bool read = count > 0 && read_missing_codes(&raw) && read_position(&raw) &&
                      check_time_units(&raw) && add_files(&raw, paths, count) &&
                      check_sheet(&raw) && finish(&raw, record);
    bw_free_rows(&raw);
    return read && !context->arena->failed;
}
