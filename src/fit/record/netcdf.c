/* A record from a NetCDF file. The height and its covariates are found by their standard names, or
 * else like the columns of a table, and the time by its units. One point's series is then read in
 * blocks. Dimensions that remain, such as a mooring's depth or ERA5's expver, are layers of which
 * only one may have a value at a time. */
#include <stdio.h>
#include <stdlib.h>

#include "fit/record/rows.h"

#ifdef BW_NETCDF_LIBRARY
#include <pthread.h>

#include "fit/record/cf_meanings.h"

enum { MOST_LAYERS = 100, FILLED = 1000 /* on the rank of a height */ };
enum { OF_HEIGHT, OF_UNIT, OF_FLAG, OF_TIME }; /* a table's warnings */

/* A variable along the time, and its quality flag. */
typedef struct {
    const bw_cf_variable *variable, *flag;
    const char *ancillary; /* the names of the variables that describe it */
    bw_cf_packing packing, flag_packing;
    bw_cf_scheme scheme;
    bw_side_column *column; /* NULL for the height */
    bw_cf_tally invalid, negative;
    double *values, *flags;
} series;

typedef struct {
    bw_raw_record *raw;
    bw_cf_file file;
    bw_cf_point point;
    const bw_cf_variable *time;
    bw_time_units units;
    bool dated_by_digits; /* as YYYYMMDD and a part of the day, and not by `units` */
    bw_side_columns beside;
    series *of, *end; /* the height first, and then the side columns that are read along the time */
    bw_raw_table table;
    double per_metre;
    size_t layers;
    double *times, *layer, *layer_flags, *track[2]; /* room for a block */
} reader;

#define REFUSE(r, ...) (bw_say((r)->file.context->errors, (r)->file.place, __VA_ARGS__), false)

static const char *list_variables(const bw_cf_file *file) {
    bw_text list = {0};
    for (size_t i = 0; i < file->count && list.length < 400; i++)
        bw_text_add(&list, "%s%s", i ? ", " : "the variables are ", file->variables[i].name);
    int groups = 0;
    file->lib.nc_inq_grps(file->id, &groups, NULL);
    bw_text_add(&list, "%s%s", file->count ? "" : "the root group has no variables",
                groups ? "; groups are not read, so flatten them, as with ncks -G :" : "");
    return bw_text_keep(&list, file->context->arena);
}

static const bw_cf_variable *variable_called(const bw_cf_file *file, const char *name) {
    const bw_cf_variable *found = NULL;
    for (const bw_cf_variable *v = file->variables; v < file->variables + file->count; v++)
        if (bw_cf_is_numeric(v) &&
            (strcmp(v->name, name) == 0 ||
             (!found && (bw_same_name(v->name, name) || bw_same_name(v->standard_name, name)))))
            found = v;
    return found;
}

/* Whether a variable holds no value at all. One too large to look through is taken to hold some. */
static bool is_empty(bw_cf_file *file, const bw_cf_variable *v) {
    enum { BLOCK = 1 << 16, MOST_AT_ONCE = 1 << 22 };
    const bw_cf_packing packing = bw_cf_packing_of(file, v);
    size_t start[BW_MOST_DIMENSIONS] = {0};
    size_t count[BW_MOST_DIMENSIONS] = {0};
    double slice = 1;
    for (int axis = 1; axis < v->rank; axis++)
        slice *= (double)(count[axis] = v->lengths[axis]);
    if (slice < 1 || slice > MOST_AT_ONCE || slice * (double)v->lengths[0] > BW_MOST_RECORD_BYTES)
        return slice < 1;
    const size_t steps = 1 + BLOCK / (size_t)slice;
    double *values = malloc(steps * (size_t)slice * sizeof *values);
    bool empty = values != NULL;
    for (; empty && start[0] < v->lengths[0]; start[0] += steps) {
        count[0] = v->lengths[0] - start[0] < steps ? v->lengths[0] - start[0] : steps;
        empty = bw_cf_read(file, v, &packing, start, count, values);
        for (size_t i = 0; empty && i < count[0] * (size_t)slice; i++)
            empty = !(values[i] >= 0);
    }
    free(values);
    return empty;
}

/* Of several heights, one that has values comes before any name. */
static int height_score(bw_cf_file *file, const bw_cf_variable *v) {
    const int rank = bw_cf_height_rank(file, v);
    bool alone = true;
    for (size_t i = 0; rank && alone && i < file->count; i++)
        alone = &file->variables[i] == v || !bw_cf_height_rank(file, &file->variables[i]);
    return alone || is_empty(file, v) ? rank : rank + FILLED;
}

static bool find_height(reader *r) {
    bw_cf_file *file = &r->file;
    const char *chosen = r->raw->options->column;
    const bw_cf_variable *best = chosen ? variable_called(file, chosen) : NULL;
    const bw_cf_variable *second = NULL;
    int ranks[2] = {0, 0};
    for (const bw_cf_variable *v = file->variables; !chosen && v < file->variables + file->count;
         v++) {
        const int rank = height_score(file, v);
        second = rank > ranks[0] ? best : rank > ranks[1] ? v : second;
        ranks[1] = rank > ranks[0] ? ranks[0] : rank > ranks[1] ? rank : ranks[1];
        best = rank > ranks[0] ? v : best;
        ranks[0] = rank > ranks[0] ? rank : ranks[0];
    }
    if (!best && chosen)
        return REFUSE(r, "--column %s names no variable; %s", chosen, r->raw->columns);
    if (!best)
        return REFUSE(r,
                      "no variable of this NetCDF file is named as the significant wave height; "
                      "%s; choose one with --column",
                      r->raw->columns);
    if (second && ranks[0] == ranks[1])
        return REFUSE(r, "%s and %s may each be the height; choose one with --column", best->name,
                      second->name);
    if (second)
        r->table.warnings[OF_HEIGHT] = bw_format(
            file->context->arena, "%s is taken as the height, and not %s, %s; --column chooses.",
            best->name, second->name,
            ranks[1] > FILLED ? "where both have a value" : "which is empty");
    else if (!bw_cf_height_rank(file, best) || bw_cf_is_other_height(best) ||
             (strchr(best->standard_name, '_') &&
              bw_heading_of(best->standard_name).role != BW_HEIGHT_COLUMN))
        r->table.warnings[OF_HEIGHT] = bw_format(
            file->context->arena,
            "%s is not named as the significant wave height, which the optimiser expects.",
            best->name);
    r->point.height = best;
    return true;
}

static bool find_unit(reader *r) {
    const bw_cf_variable *v = r->point.height;
    const int given = r->raw->options->unit;
    const bw_length_unit *own = bw_cf_stated_unit(v);
    const bw_length_unit *unit = given >= 0 ? bw_length_unit_at((size_t)given) : own;
    if (own && own != unit)
        r->table.warnings[OF_UNIT] =
            bw_format(r->file.context->arena, "the file says %s, but --unit %s is used.", own->name,
                      unit->name);
    r->table.is_height = unit || bw_cf_height_rank(&r->file, v);
    r->table.file.unit = unit ? unit->name : r->table.is_height ? "m" : NULL;
    r->table.file.unit_stated = unit != NULL;
    r->per_metre = unit ? unit->per_metre : 1;
    return unit || !*v->units || !r->table.is_height ||
           REFUSE(r, "%s is in \"%s\", which is no known length; give --unit", v->name, v->units);
}

/* Of a forecast's times of issue and of validity, the latter. */
static bool find_time(reader *r) {
    const bw_cf_file *file = &r->file;
    const bw_record_options *options = r->raw->options;
    const bw_cf_variable *by_station = NULL;
    int most = 0;
    for (const bw_cf_variable *v = file->variables; v < file->variables + file->count; v++) {
        if (v->rank > 1 && strstr(v->units, "since"))
            by_station = v;
        const bw_phrase words =
            bw_words(bw_format(file->context->arena, "%s %s", v->name, v->standard_name));
        const int rank = options->time_column
                             ? bw_same_name(v->name, options->time_column)
                             : 8 * (strstr(v->units, "since") != NULL) +
                                   4 * (strcmp(v->standard_name, "time") == 0) +
                                   bw_mentions(&words, "time") + bw_mentions(&words, "valid") +
                                   2 * (strstr(v->units, "since") && !bw_mentions(&words, "ref*"));
        if (v->rank == 1 && bw_cf_is_numeric(v) &&
            bw_cf_axis(r->point.height, v->dimensions[0]) >= 0 && rank > most) {
            r->time = v;
            most = rank;
        }
    }
    if (!r->time && by_station)
        return REFUSE(r,
                      "%s has %d dimensions, as where each station has times of its own, which is "
                      "not read; export one station, with one dimension",
                      by_station->name, by_station->rank);
    if (!r->time)
        return REFUSE(r,
                      "%s has no dimension with times in units such as \"hours since 1900-01-01\"; "
                      "%s; choose with --time-column",
                      r->point.height->name, r->raw->columns);
    const char *calendar = bw_cf_text(file, r->time->id, "calendar");
    const char *units = options->time_units ? options->time_units : r->time->units;
    r->point.time_axis = bw_cf_axis(r->point.height, r->time->dimensions[0]);
    r->table.file.time_columns = r->time->name;
    r->table.file.time_form =
        bw_format(file->context->arena, "%s%s%s", units, *calendar ? ", calendar " : "", calendar);
    r->dated_by_digits = strcmp(units, "day as %Y%m%d.%f") == 0; /* CDO's absolute time */
    if (!r->dated_by_digits && !bw_parse_time_units(units, calendar, &r->units) &&
        !(options->time_units && bw_parse_time_units(units, NULL, &r->units)))
        return REFUSE(r,
                      "%s is in \"%s\", which is no count of time in a CF calendar; give one such "
                      "as \"days since 1950-01-01\" with --time-units",
                      r->time->name, r->table.file.time_form);
    if (strcmp(r->time->standard_name, "forecast_reference_time") == 0)
        r->table.warnings[OF_TIME] = bw_format(file->context->arena,
                                               "%s is when each forecast began, and no step is "
                                               "added to it, so the dates may be early.",
                                               r->time->name);
    if (r->time->lengths[0] > BW_MOST_RECORD_ROWS)
        return REFUSE(r, "more times than the limit of %d", BW_MOST_RECORD_ROWS);
    return r->time->lengths[0] > 0 || REFUSE(r, "%s has no times", r->time->name);
}

/* In CF's ragged arrays the stations follow one another along one dimension. */
static bool check_not_ragged(reader *r) {
    const bw_cf_file *file = &r->file;
    for (const bw_cf_variable *v = file->variables; v < file->variables + file->count; v++) {
        const char *instances = bw_cf_text(file, v->id, "instance_dimension");
        bool several =
            *bw_cf_text(file, v->id, "sample_dimension") && v->rank == 1 && v->lengths[0] > 1;
        for (const bw_cf_variable *o = file->variables;
             *instances && o < file->variables + file->count; o++)
            several |= o->rank && o->lengths[0] > 1 &&
                       strcmp(bw_cf_dimension_name(file, o->dimensions[0]), instances) == 0;
        if (several)
            return REFUSE(r,
                          "the file holds several stations as a ragged array (%s), which is not "
                          "read; export one station",
                          v->name);
    }
    return true;
}

/* Along the height's time, and on no dimension that the height lacks. */
static bool goes_with_height(const reader *r, const bw_cf_variable *v) {
    const bool readable = bw_cf_is_numeric(v) || (v->type == NC_CHAR && bw_cf_is_flag(&r->file, v));
    bool within = readable && v != r->time && bw_cf_axis(v, r->time->dimensions[0]) >= 0;
    for (int i = 0; i < v->rank; i++)
        within &= bw_cf_axis(v, v->dimensions[i]) == i &&
                  (v->lengths[i] == 1 || bw_cf_axis(r->point.height, v->dimensions[i]) >= 0);
    return within;
}

/* Where a name stands in a list with spaces or commas; NULL if it does not. */
static const char *place_in(const char *list, const char *name) {
    for (size_t length = 0; *(list += strspn(list, " ,")); list += length) {
        length = strcspn(list, " ,");
        if (length == strlen(name) && strncmp(list, name, length) == 0)
            return list;
    }
    return NULL;
}

/* Of a flag that belongs to the series, how well it speaks for it: the lower the better. SIZE_MAX
 * for any other variable. */
static size_t flag_order(const reader *r, const series *s, const bw_cf_variable *v) {
    enum { NAMED = 10000, GENERAL };
    const char *listed = place_in(s->ancillary, v->name);
    const bw_phrase words = bw_words(v->long_name);
    if (v == s->variable || bw_cf_axis(v, r->time->dimensions[0]) < 0 ||
        !(bw_cf_is_flag(&r->file, v) || (listed && bw_mentions(&words, "flag|flags"))))
        return SIZE_MAX;
    if (listed)
        return (size_t)(listed - s->ancillary);
    const char *test = bw_format(r->file.context->arena, "%s_qc_", s->variable->name);
    const bw_heading name = bw_heading_of(v->name);
    const bool height = !s->column || s->column->holds == BW_OBS_HEIGHT;
    return bw_repeats_name(v->name, s->variable->name)          ? NAMED
           : height && name.role == BW_FLAG_COLUMN && name.rank ? GENERAL
           : strncmp(v->name, test, strlen(test)) == 0          ? GENERAL + 1
                                                                : SIZE_MAX;
}

/* One flag is applied, and another that may know better is named. */
static void find_flag(reader *r, series *s) {
    const bw_cf_file *file = &r->file;
    const bw_cf_variable *end = file->variables + file->count;
    size_t least = SIZE_MAX;
    int most = -1;
    for (const bw_cf_variable *v = file->variables; v < end; v++) {
        const size_t order = flag_order(r, s, v);
        const int weight =
            order < SIZE_MAX && goes_with_height(r, v) ? bw_cf_flag_weight(file, v) : -2;
        if (weight > most || (weight == most && order < least)) {
            s->flag = v;
            least = order;
            most = weight;
        }
    }
    for (const bw_cf_variable *v = file->variables; most < 2 && v < end; v++)
        if (v != s->flag && flag_order(r, s, v) < SIZE_MAX && bw_cf_flag_weight(file, v) >= most)
            r->table.warnings[OF_FLAG] = bw_format(
                file->context->arena,
                "the flag %s is not applied to %s, as %s. Values that it marks as bad are kept.",
                v->name, s->variable->name,
                goes_with_height(r, v) ? "only one flag is"
                                       : "it is not one number for each value");
}

static void prepare(reader *r, series *s) {
    bw_cf_file *file = &r->file;
    s->ancillary = bw_cf_text(file, s->variable->id, "ancillary_variables");
    find_flag(r, s);
    s->packing = bw_cf_packing_of(file, s->variable);
    s->packing.invalid = &s->invalid;
    s->invalid = s == r->of ? (bw_cf_tally){0, BW_HIGHEST_POSSIBLE * r->per_metre}
                            : (bw_cf_tally){-180, 360};
    s->negative = (bw_cf_tally){-s->invalid.to, -1e-9};
    if (s == r->of && (s->variable->type == NC_BYTE || s->variable->type == NC_SHORT))
        s->packing.negative = &s->negative;
    if (!s->flag)
        return;
    s->flag_packing = bw_cf_packing_of(file, s->flag);
    s->flag_packing.least = -INFINITY; /* a flag outside its range is no reason to trust a value */
    s->flag_packing.most = INFINITY;
    s->scheme = bw_cf_scheme_of(file, s->flag);
    if (s->column)
        s->column->flag = s->flag->id;
}

static void consider(reader *r, size_t index) {
    const bw_cf_file *file = &r->file;
    const bw_record_options *options = r->raw->options;
    const bw_cf_variable *v = &file->variables[index];
    const int rank = bw_cf_height_rank(file, v);
    const bw_length_unit *unit =
        options->unit >= 0 ? bw_length_unit_at((size_t)options->unit) : bw_cf_stated_unit(v);
    if (!rank)
        bw_consider_covariate(options, bw_cf_candidate(file, index), &r->beside);
    else if (!options->column && !bw_cf_is_other_height(v) && (unit || !*v->units))
        bw_consider_height(bw_cf_candidate(file, index), rank,
                           1 / (unit ? unit->per_metre : r->per_metre), &r->beside);
}

/* The latitude and the longitude are the first two, and the point gives them. */
static bool find_series(reader *r) {
    const bw_cf_file *file = &r->file;
    bw_side_columns *list = &r->beside;
    *list = (bw_side_columns){{{{"latitude"}, BW_OBS_LATITUDE, .flag = -1},
                               {{"longitude"}, BW_OBS_LONGITUDE, .flag = -1}},
                              2};
    for (size_t i = 0; i < file->count && r->table.is_height; i++) {
        const bw_cf_variable *v = &file->variables[i];
        const size_t before = list->count;
        if (v != r->point.height && goes_with_height(r, v) && !bw_cf_is_flag(file, v))
            consider(r, i);
        const bw_covariate k = list->items[list->count - 1].holds;
        list->count = k == BW_OBS_LATITUDE || k == BW_OBS_LONGITUDE ? before : list->count;
    }
    bw_settle_columns(r->point.height->name, list);
    r->of = r->end = calloc(list->count, sizeof *r->of);
    file->context->arena->failed |= !r->of;
    if (!r->of)
        return false;
    r->end++->variable = r->point.height;
    for (bw_side_column *c = list->items + 2; c < list->items + list->count; c++) {
        const bw_cf_variable *v = &file->variables[c->source.column];
        if (c->holds == BW_OBS_DIRECTION) {
            c->warning =
                bw_cf_settle_direction(file, v, r->raw->options->directions >= 0, &c->source);
            c->last_resort = c->source.overruled;
        }
        if (c->holds != BW_OBS_UNKNOWN)
            *r->end++ = (series){v, .column = c};
    }
    for (series *s = r->of; s < r->end; s++)
        prepare(r, s);
    return true;
}

static bool read_at(reader *r, const bw_cf_variable *v, const bw_cf_packing *packing, size_t first,
                    size_t length, double *values) {
    size_t start[BW_MOST_DIMENSIONS];
    size_t count[BW_MOST_DIMENSIONS];
    bw_cf_locate(&r->point, v, first, length, start, count);
    return bw_cf_read(&r->file, v, packing, start, count, values);
}

/* Returns the last axis along which there are several. */
static int go_to_layer(bw_cf_point *p, size_t layer) {
    int last = 0;
    for (int axis = 0; axis < p->height->rank; axis++)
        if (axis != p->time_axis && !p->fixed[axis] && p->height->lengths[axis] > 1) {
            p->index[axis] = layer % p->height->lengths[axis];
            layer /= p->height->lengths[axis];
            last = axis;
        }
    return last;
}

static bool refuse_layers(reader *r) {
    const char *name =
        bw_cf_dimension_name(&r->file, r->point.height->dimensions[go_to_layer(&r->point, 0)]);
    return REFUSE(r,
                  "%s has several values at one time, along %s; choose one with --where %s=VALUE",
                  r->point.height->name, name, name);
}

static bool read_series(reader *r, series *s, size_t first, size_t length) {
    for (size_t layer = 0; layer < r->layers; layer++) {
        go_to_layer(&r->point, layer);
        if (!read_at(r, s->variable, &s->packing, first, length, layer ? r->layer : s->values) ||
            (s->flag && !read_at(r, s->flag, &s->flag_packing, first, length,
                                 layer ? r->layer_flags : s->flags)))
            return false;
        for (size_t i = 0; layer && i < length; i++) {
            if (s == r->of && fabs(r->layer[i] - s->values[i]) > 0)
                return refuse_layers(r);
            s->flags[i] = isnan(s->values[i]) && s->flag ? r->layer_flags[i] : s->flags[i];
            s->values[i] = isnan(s->values[i]) ? r->layer[i] : s->values[i];
        }
    }
    return true;
}

static void put_side_value(const series *s, size_t step, float *values) {
    values[s->column->slot] = fabs(s->values[step]) < 1e12 ? (float)s->values[step] : NAN;
    if (!s->flag)
        return;
    const bw_verdict verdict = bw_cf_verdict(&s->scheme, s->flags[step]);
    values[s->column->slot + 1] = verdict == BW_BAD                        ? BW_BAD_FLAG
                                  : !verdict && fabs(s->flags[step]) < 1e9 ? (float)s->flags[step]
                                                                           : NAN;
}

static double time_of(const reader *r, double count) {
    if (!r->dated_by_digits)
        return bw_elapsed_time(&r->units, count);
    const int date = count >= 0 && count < 1e8 ? (int)count : 0;
    return bw_midnight(date / 10000, date / 100 % 100, date % 100) +
           60 * round((count - date) * BW_DAY / 60);
}

static bw_position position_at(const reader *r, size_t step) {
    if (!r->point.track[0])
        return r->point.position;
    return fabs(r->track[0][step]) <= 90 && fabs(r->track[1][step]) <= 360
               ? (bw_position){r->track[0][step], remainder(r->track[1][step], 360)}
               : (bw_position){NAN, NAN};
}

static bool add_entries(reader *r, size_t length) {
    bw_raw_record *raw = r->raw;
    const series *height = r->of;
    bw_entry entry = {.table = (unsigned short)(raw->table_count - 1)};
    float beside[2 * BW_MOST_SIDE_COLUMNS];
    double flag = NAN;
    for (size_t i = 0; i < length; i++) {
        const double value = bw_as_written(height->values[i], height->packing.single);
        entry.time = time_of(r, r->times[i]);
        entry.height = value / r->per_metre;
        entry.status =
            isnan(value) || bw_is_missing_code(raw, value, entry.height) ? BW_MISSING : BW_KEPT;
        if (isnan(entry.time) && entry.status == BW_KEPT)
            bw_mark_unreadable(raw, &entry,
                               "has a time that is missing or outside the years 1700 to 2300",
                               r->time->name);
        if (height->flag && !isnan(height->flags[i]) && height->flags[i] != flag) {
            char label[32];
            (void)snprintf(label, sizeof label, "%.0f", height->flags[i]);
            entry.flag = bw_label_index(r->file.context->arena, &raw->flags, label, r->file.place);
        }
        flag = height->flag ? height->flags[i] : NAN;
        entry.flag = isnan(flag) ? 0 : entry.flag;
        entry.verdict = bw_cf_verdict(&height->scheme, flag);
        const bw_position position = position_at(r, i);
        beside[0] = (float)position.latitude;
        beside[1] = (float)position.longitude;
        for (const series *s = r->of + 1; s < r->end; s++)
            put_side_value(s, i, beside);
        if (!bw_add_entry(raw, &entry, beside))
            return false;
    }
    return true;
}

static bool read_rows(reader *r) {
    const size_t total = r->time->lengths[0];
    const size_t block = bw_cf_block(&r->file, r->point.height, r->point.time_axis);
    bw_cf_packing time_packing = bw_cf_packing_of(&r->file, r->time);
    time_packing.most = INFINITY; /* joined files keep the valid_max of the first */
    const size_t count = (size_t)(r->end - r->of);
    double *room = calloc((5 + 2 * count) * block, sizeof *room);
    bool sound = room != NULL;
    r->file.context->arena->failed |= !room;
    for (size_t k = 0; room && k < count; k++) {
        r->of[k].values = room + (5 + 2 * k) * block;
        r->of[k].flags = r->of[k].values + block;
    }
    for (size_t first = 0; sound && first < total; first += block) {
        const size_t length = total - first < block ? total - first : block;
        r->times = room;
        r->layer = room + block;
        r->layer_flags = room + 2 * block;
        sound = read_at(r, r->time, &time_packing, first, length, r->times);
        for (size_t k = 0; sound && k < 2 && r->point.track[k]; k++) {
            const bw_cf_packing packing = bw_cf_packing_in_degrees(&r->file, r->point.track[k]);
            r->track[k] = room + (3 + k) * block;
            sound = read_at(r, r->point.track[k], &packing, first, length, r->track[k]);
        }
        for (series *s = r->of; s < r->end; s++)
            sound = sound && read_series(r, s, first, length);
        sound = sound && add_entries(r, length);
    }
    free(room);
    return sound;
}

/* A valid range that is stale, or in another unit than the stored numbers, cuts off the storms. One
 * value that comes again and again is a code. */
static bool check_valid_ranges(reader *r) {
    const bw_context *context = r->file.context;
    const size_t rows = r->time->lengths[0];
    for (const series *s = r->of; s < r->end; s++) {
        const bw_cf_tally *t = &s->invalid;
        const bool many = t->least < t->most && t->count > rows / 10;
        const bool refused = many && s == r->of;
        if (many || (t->count && s == r->of))
            bw_say(refused ? context->errors : context->warnings, r->file.place,
                   "%zu values of %s, from %g to %g, lie outside its valid range of %g to %g%s. If "
                   "they are real, remove that range, as with ncatted -a '^valid_,%s,d,,'%s",
                   t->count, s->variable->name, t->least, t->most,
                   fmax(s->packing.least * s->packing.scale + s->packing.offset, t->from),
                   fmin(s->packing.most * s->packing.scale + s->packing.offset, t->to),
                   refused ? "" : " and are left out", s->variable->name, refused ? "" : ".");
        if (refused)
            return false;
        if (s->negative.least < fmin(s->negative.most, -0.5 * r->per_metre)) /* no code, no noise */
            bw_say(context->warnings, r->file.place,
                   "%zu values of %s are negative, from %g to %g, and are left out. They may be "
                   "the highest, too large for a signed integer; then mend the file, as with "
                   "ncatted -a _Unsigned,%s,o,c,true.",
                   s->negative.count, s->variable->name, s->negative.least, s->negative.most,
                   s->variable->name);
    }
    return true;
}

static bool count_layers(reader *r) {
    const bw_cf_point *p = &r->point;
    double layers = 1;
    for (int axis = 0; axis < p->height->rank; axis++)
        layers *= axis == p->time_axis || p->fixed[axis] ? 1 : (double)p->height->lengths[axis];
    r->layers = layers <= MOST_LAYERS ? (size_t)layers : 0;
    return r->layers || (layers > 0 ? refuse_layers(r) : REFUSE(r, "%s is empty", p->height->name));
}

static bool add_file(reader *r) {
    bw_raw_record *raw = r->raw;
    raw->columns = list_variables(&r->file);
    if (!find_height(r) || !find_unit(r) || !find_time(r) || !check_not_ragged(r) ||
        !bw_cf_choose_point(raw, &r->file, &r->point) || !count_layers(r) || !find_series(r))
        return false;
    const series *height = r->of;
    r->table.file.format = r->file.format;
    r->table.file.column = height->variable->name;
    r->table.file.flag_column = height->flag ? height->flag->name : NULL;
    if (!(fabs(r->point.position.latitude) <= 90))
        r->point.position.latitude = NAN;
    raw->found = r->point.position;
    return !r->file.failed && bw_add_table_of(raw, &r->table, &r->beside) && read_rows(r) &&
           check_valid_ranges(r);
}

bool bw_add_netcdf(bw_raw_record *raw, const char *name, const char *disk_path, bw_text *bytes) {
    reader r = {raw,
                .table = {.file = {name}, .first = raw->count, .dated = true, .stated_order = -1}};
    bool sound = false;
    static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER; /* netCDF-C has global state */
    pthread_mutex_lock(&lock);
    if (bw_cf_open(raw, name, disk_path, bytes, &r.file)) {
        sound = add_file(&r);
        bw_cf_close(&r.file);
        free(r.of);
    }
    pthread_mutex_unlock(&lock);
    return sound;
}
#else
bool bw_add_netcdf(bw_raw_record *raw, const char *name, const char *disk_path, bw_text *bytes) {
    (void)disk_path, (void)bytes;
    bw_say(raw->context->errors, (bw_place){name, 0},
           "this build reads no NetCDF; export time and height as CSV, for example with xarray's "
           "to_dataframe().to_csv()");
    return false;
}
#endif
