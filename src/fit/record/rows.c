/* Reading one row of a table: into an entry with its time and height, or into a count of storms by
 * height class, as in Schiereck's table 10-1. The classes are then made to adjoin. */
#include "fit/record/rows.h"

#include <stdlib.h>

/* A class given by its middle has both bounds there, until its neighbours are known. */
static bool read_bounds(const bw_table_layout *layout, const bw_row *row, bw_class *c) {
    const char *cell = bw_cell_at(row, layout->height);
    const char *upper = bw_cell_at(row, layout->upper);
    if (!bw_cell_range(cell, &c->lower, &c->upper)) {
        if (!bw_cell_number(cell, &c->lower))
            return false;
        c->upper = layout->upper < 0 ? c->lower : INFINITY;
        if (*upper && !(bw_cell_number(upper, &c->upper) && c->upper > c->lower))
            return false;
    }
    const double per_metre = layout->unit ? layout->unit->per_metre : 1;
    c->lower /= per_metre;
    c->upper /= per_metre;
    return c->lower >= 0;
}

static bool add_class_row(bw_raw_record *raw, const bw_table_layout *layout, const bw_row *row) {
    const bw_context *context = raw->context;
    bw_raw_table *table = &raw->tables[raw->table_count - 1];
    bw_raw_class c = {.place = {table->file.path, row->line}};
    const char *cell = bw_cell_at(row, layout->count);
    double count = 0;
    if (!bw_cell_number(bw_cell_at(row, layout->exceedances), &c.exceedances))
        c.exceedances = NAN;
    if (!read_bounds(layout, row, &c.bounds))
        bw_say(context->errors, c.place, "\"%s\" is no height class; write one like 0.5-0.6",
               bw_cell_at(row, layout->height));
    else if (*cell && !(bw_cell_number(cell, &count) && count >= 0 && count <= BW_MOST_STORMS &&
                        count == floor(count)))
        bw_say(context->errors, c.place,
               "the count is \"%s\", but must be a whole number of storms from 0 to %d", cell,
               BW_MOST_STORMS);
    else if (raw->class_count == BW_MOST_CLASSES)
        bw_say(context->errors, c.place, "more classes than the limit of %d", BW_MOST_CLASSES);
    else
        raw->classes = bw_grow(context->arena, raw->classes, raw->class_count, sizeof c);
    if (raw->classes && !context->errors->raised) {
        c.bounds.count = (size_t)count;
        raw->classes[raw->class_count++] = c;
        table->file.rows++;
    }
    return true;
}

static int lower_first(const void *a, const void *b) {
    const double x = ((const bw_raw_class *)a)->bounds.lower;
    const double y = ((const bw_raw_class *)b)->bounds.lower;
    return (x > y) - (x < y);
}

static void widen_middles(const bw_raw_record *raw) {
    double width = INFINITY;
    for (size_t i = 1; i < raw->class_count; i++)
        width = fmin(width, raw->classes[i].bounds.lower - raw->classes[i - 1].bounds.lower);
    for (size_t i = 0; i < raw->class_count; i++) {
        bw_class *c = &raw->classes[i].bounds;
        *c = (bw_class){c->lower - width / 2, c->upper + width / 2, c->count};
    }
    bw_say(raw->context->warnings, raw->classes->place,
           "each height is taken as the middle of a class %g m wide; write ranges such as 0.5-0.6 "
           "if that is not so.",
           width);
}

/* "0.51-0.6, 0.61-0.7" parts at 0.6, and so begins at 0.5; "0.5-0.59, 0.6-0.69" parts at 0.6 too.
 * The rounder of the two figures is the bound. */
static void close_rounding_gaps(const bw_raw_record *raw) {
    const bw_class *first = &raw->classes[0].bounds;
    const double gap = raw->classes[1].bounds.lower - first->upper;
    if (!(gap > 1e-9 && gap < (first->upper - first->lower) / 2))
        return;
    const double fifths = raw->classes[1].bounds.lower / (5 * gap);
    const bool lower_is_round = fabs(fifths - round(fifths)) < 1e-6;
    for (size_t i = 0; i < raw->class_count; i++) {
        bw_class *c = &raw->classes[i].bounds;
        if (lower_is_round)
            c->upper = round((c->upper + gap) * 1e9) / 1e9;
        else if (isfinite(c->upper))
            c->lower = fmax(round((c->lower - gap) * 1e9) / 1e9, 0);
    }
}

static void check_exceedances(const bw_raw_record *raw, size_t total) {
    for (const bw_raw_class *c = raw->classes; c < raw->classes + raw->class_count; c++) {
        if (!isnan(c->exceedances) && c->exceedances != (double)total &&
            c->exceedances != (double)(total - c->bounds.count)) {
            bw_say(raw->context->warnings, c->place,
                   "the counts from this class up add up to %zu, but the table gives %g "
                   "exceedances; the counts are used.",
                   total, c->exceedances);
            return;
        }
        total -= c->bounds.count;
    }
}

/* A class that the table skips is an empty one. */
static bool add_class(const bw_raw_record *raw, const bw_raw_class *c, bw_record *record) {
    const double reached =
        record->class_count ? record->classes[record->class_count - 1].upper : c->bounds.lower;
    if (c->bounds.lower < reached - 1e-9 || !(c->bounds.lower < c->bounds.upper)) {
        bw_say(raw->context->errors, c->place,
               "this class overlaps another; give each range of heights once");
        return false;
    }
    if (c->bounds.lower > reached + 1e-9)
        record->classes[record->class_count++] = (bw_class){reached, c->bounds.lower, 0};
    record->classes[record->class_count++] = c->bounds;
    record->count += c->bounds.count;
    if (c->bounds.count) {
        record->least = fmin(record->least, c->bounds.lower);
        record->most = isfinite(c->bounds.upper) ? c->bounds.upper : c->bounds.lower;
    }
    return true;
}

bool bw_merge_classes(const bw_raw_record *raw, bw_record *record) {
    const int kind = raw->options->kind;
    if (raw->count || raw->class_count < 2 || (kind >= 0 && kind != BW_CLASSES)) {
        bw_say(raw->context->errors, raw->classes->place,
               "counts by height class need two classes or more, and no record of another kind");
        return false;
    }
    qsort(raw->classes, raw->class_count, sizeof *raw->classes, lower_first);
    if (raw->classes->bounds.lower == raw->classes->bounds.upper)
        widen_middles(raw);
    close_rounding_gaps(raw);
    record->kind = BW_CLASSES;
    record->rows = raw->class_count;
    record->stated_years = isnan(record->stated_years) ? raw->class_years : record->stated_years;
    record->classes = BW_NEW(raw->context->arena, bw_class, 2 * raw->class_count);
    for (size_t i = 0; i < raw->class_count; i++)
        if (!record->classes || !add_class(raw, &raw->classes[i], record))
            return false;
    if (!record->count)
        bw_say(raw->context->errors, raw->classes->place,
               "every class is empty; give the number of storms in each");
    check_exceedances(raw, record->count);
    return record->count > 0;
}

unsigned char bw_label_index(bw_arena *arena, bw_distinct *labels, const char *name,
                             bw_place place) {
    size_t i = 0;
    while (i < labels->count && strcmp(labels->names[i], name) != 0)
        i++;
    if (i == labels->count && i < BW_MOST_DISTINCT)
        for (i = 0; i < labels->count && !bw_same_value(labels->names[i], name);)
            i++;
    if (i == BW_MOST_DISTINCT)
        return BW_MOST_DISTINCT - 1;
    if (i == labels->count) {
        labels->names[i] = bw_format(arena, "%s", name);
        labels->places[labels->count++] = place;
    }
    return (unsigned char)i;
}

bool bw_add_table_of(bw_raw_record *raw, const bw_raw_table *table, bw_side_columns *columns) {
    if (raw->table_count == BW_MOST_TABLES) {
        bw_say(raw->context->errors, (bw_place){table->file.path, table->header_line},
               "more files and tables than the limit of %d", BW_MOST_TABLES);
        return false;
    }
    bw_arena *arena = raw->context->arena;
    bw_raw_table *tables = bw_grow(arena, raw->tables, raw->table_count, sizeof *tables);
    bw_side_column *copies = BW_NEW(arena, bw_side_column, columns->count);
    if (!tables || !copies)
        return false;
    bw_raw_table *t = &tables[raw->table_count++];
    raw->tables = tables;
    *t = *table;
    t->columns = copies;
    t->first_value = t > tables ? t[-1].first_value + t[-1].file.rows * t[-1].width : 0;
    for (bw_side_column *c = columns->items; c < columns->items + columns->count; c++) {
        c->source.name = bw_format(arena, "%s", c->source.name);
        c->slot = t->width;
        t->width += c->holds == BW_OBS_UNKNOWN ? 0 : c->flag < 0 ? 1 : 2;
        copies[t->column_count++] = *c;
    }
    return true;
}

/* The same items with room for `needed`, or NULL. */
static void *with_room(void *items, size_t *capacity, size_t needed, size_t size) {
    if (needed < *capacity)
        return items;
    void *grown = needed < SIZE_MAX / 4 / size ? realloc(items, (2 * needed + 1024) * size) : NULL;
    *capacity = grown ? 2 * needed + 1024 : *capacity;
    return grown;
}

bool bw_add_entry(bw_raw_record *raw, const bw_entry *entry, const float *beside) {
    if (raw->count == BW_MOST_RECORD_ROWS) {
        bw_say(raw->context->errors, bw_place_of_entry(raw, entry),
               "more rows than the limit of %d", BW_MOST_RECORD_ROWS);
        return false;
    }
    bw_raw_table *table = &raw->tables[entry->table];
    const size_t first = table->first_value + table->file.rows * table->width;
    bw_entry *entries = with_room(raw->entries, &raw->capacity, raw->count, sizeof *entries);
    float *values =
        with_room(raw->beside, &raw->beside_capacity, first + table->width, sizeof *values);
    raw->entries = entries ? entries : raw->entries;
    raw->beside = values ? values : raw->beside;
    raw->context->arena->failed |= !entries || !values;
    if (!entries || !values)
        return false;
    memcpy(values + first, beside, table->width * sizeof *values);
    entries[raw->count++] = *entry;
    table->file.rows++;
    return true;
}

void bw_free_rows(bw_raw_record *raw) {
    free(raw->entries);
    free(raw->beside);
}

bw_place bw_place_of_reading(const bw_raw_record *raw, bw_reading reading, bool repeat) {
    bw_place place = BW_NOWHERE;
    for (const bw_entry *e = raw->entries; e < raw->entries + raw->count; e++)
        if (e->status == BW_KEPT && e->time == reading.time &&
            (repeat || (!place.source && e->height == reading.height)))
            place = bw_place_of_entry(raw, e);
    return place;
}

void bw_mark_unreadable(bw_raw_record *raw, bw_entry *entry, const char *what, const char *cell) {
    enum { LONGEST_QUOTE = 60 };
    bw_raw_table *table = &raw->tables[entry->table];
    entry->status = BW_UNREADABLE;
    entry->date.orders = 0;
    if (table->bad_why)
        return;
    const int length = bw_cut_length(cell, strcspn(cell, "\n"), LONGEST_QUOTE);
    table->bad_line = entry->line;
    table->bad_why = bw_format(raw->context->arena, "\"%.*s\" %s", length, cell, what);
}

static bool meets_conditions(const bw_table_layout *layout, const bw_row *row) {
    for (size_t i = 0; i < layout->condition_count; i++)
        if (!bw_same_value(bw_cell_at(row, layout->conditions[i].column),
                           layout->conditions[i].value))
            return false;
    return true;
}

/* Negative numbers, runs of nines and the fill values of binary formats. In centimetres 99 is a
 * height, and 999 may be: that is for bw_screen_values() to tell. */
bool bw_is_missing_code(const bw_raw_record *raw, double value, double metres) {
    static const double nines[] = {99, 99.9, 99.99, 99.999, 99.9999, 999, 999.9, 999.99, 999.999};
    for (size_t i = 0; i < raw->missing_count; i++)
        if (value == raw->missing_codes[i])
            return true;
    if (value < 0 || metres < 25)
        return value < 0;
    for (size_t i = 0; i < BW_COUNT(nines); i++)
        if (fabs(value - nines[i]) < 1e-4)
            return true;
    return value >= 9999;
}

/* The height's cell in a row that may lack some, or have too many; NULL if there is no telling. */
static const char *height_cell(const bw_table_layout *layout, const bw_row *row) {
    const bool spaced = layout->delimiter == ' ';
    if (spaced && row->count != layout->cells && layout->lined_up) {
        const int under = bw_cell_under(row, layout->span);
        return under < (int)layout->needed ? bw_cell_at(row, under) : NULL;
    }
    const bool too_many = row->count > layout->cells && !layout->ends_in_words;
    const bool too_few = spaced && row->count + layout->ends_in_words < layout->cells &&
                         row->count > (size_t)layout->height;
    return too_many || too_few ? NULL : bw_cell_at(row, layout->height);
}

static void read_height(bw_raw_record *raw, const bw_table_layout *layout, const bw_row *row,
                        bw_entry *entry) {
    const char *cell = height_cell(layout, row);
    if (!cell) {
        bw_mark_unreadable(raw, entry, "has more or fewer cells than the table has columns",
                           row->text);
        return;
    }
    const char *named = bw_cell_at(row, layout->unit_column);
    const bw_length_unit *unit = *named ? bw_length_unit_in(named, strlen(named)) : layout->unit;
    double value = 0;
    if (bw_cell_length(cell, &value, &unit)) {
        bw_record_file *file = &raw->tables[entry->table].file;
        if (unit && unit != layout->unit) {
            file->unit = unit->name;
            file->unit_stated = true;
        }
        if (layout->grouped && bw_may_group_thousands(cell))
            value = round(1000 * value);
        entry->height = unit ? value / unit->per_metre : value;
        entry->status = bw_is_missing_code(raw, value, entry->height) ? BW_MISSING : BW_KEPT;
    } else if (strpbrk(cell, "0123456789") && *cell != '#') {
        bw_mark_unreadable(raw, entry, "is not a number", cell);
    } else {
        entry->status = BW_MISSING;
    }
}

static bool is_summary(const bw_row *row) {
    const bw_phrase first = bw_words(row->cells[0]);
    return bw_term_for(&first, "total*|totaal|sum|summe|gesamt|mean|average|max|min|maximum|"
                               "minimum|count") >= 0;
}

/* A list's "NaN" or "-" is a missing value, but longer words are a remark or a header. */
static bool is_words(const bw_table_layout *layout, const bw_row *row) {
    if (bw_has_figures(row))
        return false;
    const bw_phrase cell = bw_words(row->cells[0]);
    return layout->time.form != BW_NO_TIME || layout->count >= 0 || row->count > 1 ||
           bw_term_for(&cell, "nan|na n|na|n a|mm|null") < 0;
}

/* A number, perhaps with a unit or a hemisphere after it, or a point of the compass. Spreadsheets
 * write a negative one as (0.5) or 0.5- too. */
static double covariate_in(const char *cell, bw_covariate covariate) {
    double value = NAN;
    if (bw_cell_number(cell, &value))
        return value;
    const bool bracketed = *cell == '(';
    cell += bracketed;
    size_t length = strspn(cell, "+-0123456789.,");
    const bw_phrase rest = bw_words(cell + length);
    const bool trailing = length > 1 && cell[length - 1] == '-';
    length -= trailing;
    char number[32] = "";
    if (!length && covariate == BW_OBS_DIRECTION) {
        const int point = bw_term_for(&rest, "n|nne|ne|ene|e|ese|se|sse|s|ssw|sw|wsw|w|wnw|nw|nnw");
        return point < 0 ? NAN : 22.5 * point;
    }
    memcpy(number, cell, length < sizeof number ? length : 0);
    const bool position = covariate >= BW_OBS_LATITUDE;
    const bool known =
        !rest.text[1] || bw_term_for(&rest, position ? "n|e|s|w" : "s|sec|deg|m") >= 0;
    if (!known || !bw_cell_number(number, &value))
        return NAN;
    return bracketed || trailing || (position && bw_mentions(&rest, "s|w")) ? -value : value;
}

static float flag_in(const char *cell) {
    double value = NAN;
    if (!*cell || bw_cell_number(cell, &value))
        return fabs(value) < 1e9 ? (float)value : NAN;
    const bw_phrase words = bw_words(cell);
    return bw_mentions(&words, "bad|fail*|suspect*|questionable") ? BW_BAD_FLAG : NAN;
}

static void read_side_columns(const bw_table_layout *layout, const bw_row *row, float *values) {
    const bool uneven = layout->delimiter == ' ' && row->count != layout->cells &&
                        !(layout->ends_in_words && row->count > layout->cells);
    const bw_side_column *c = layout->beside.items;
    for (; c < layout->beside.items + layout->beside.count; c++) {
        if (c->holds == BW_OBS_UNKNOWN)
            continue;
        const char *cell = bw_cell_at(row, uneven ? bw_cell_under(row, c->span) : c->source.column);
        const bool millimetres = c->source.unit > 0 && c->source.unit < 0.002;
        const double value =
            covariate_in(cell, c->holds) *
            (millimetres && bw_may_group_thousands(cell + (*cell == '-')) ? 1000 : 1);
        values[c->slot] = fabs(value) < 1e9 ? (float)value : NAN;
        if (c->flag >= 0)
            values[c->slot + 1] = flag_in(bw_cell_at(row, c->flag));
    }
}

bool bw_add_row(bw_raw_record *raw, const bw_table_layout *layout, const bw_row *row) {
    bw_stamp stamp = {.seconds = NAN};
    if (bw_is_comment(row))
        return false;
    const bool dated = layout->time.form != BW_NO_TIME;
    bw_raw_table *table = &raw->tables[raw->table_count - 1];
    const bool timely = dated && bw_read_time(&layout->time, row, &table->clock, &stamp);
    if (!timely && is_words(layout, row))
        return false;
    if (layout->count >= 0)
        return is_summary(row) || !meets_conditions(layout, row) || add_class_row(raw, layout, row);
    bw_arena *arena = raw->context->arena;
    bw_entry entry = {.time = stamp.seconds,
                      .date = stamp.date,
                      .line = row->line,
                      .table = (unsigned short)(raw->table_count - 1),
                      .status = BW_UNSELECTED};
    const bw_place place = bw_place_of_entry(raw, &entry);
    if (!timely && (dated || is_summary(row))) {
        bw_mark_unreadable(raw, &entry, dated ? "has no valid time" : "is a summary", row->text);
    } else if (meets_conditions(layout, row)) {
        read_height(raw, layout, row, &entry);
        if (layout->flag >= 0)
            entry.flag = bw_label_index(arena, &raw->flags, bw_cell_at(row, layout->flag), place);
        if (*bw_cell_at(row, layout->station))
            bw_label_index(arena, &raw->stations, bw_cell_at(row, layout->station), place);
    }
    float values[2 * BW_MOST_SIDE_COLUMNS];
    read_side_columns(layout, row, values);
    bw_add_entry(raw, &entry, values);
    return true;
}
