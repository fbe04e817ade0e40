/* Going through a file. Rows are held back until there are enough to tell the columns by, and then
 * read as they come. A new header begins a new table, as where files were joined, or where a
 * preamble has a small table of its own. */
#include <stdio.h>

#include "fit/record/rows.h"

enum { ENOUGH_IN_A_RUN = 100, ENOUGH_IN_ALL = 1000, ROWS_WORTH_A_WORD = 10 };

/* The latest date, for tables that write it only on a day's first row. */
typedef struct {
    int first, count; /* its cells: one, or a year, a month and a day; no count before any date */
    char parts[3][BW_STAMP_ROOM];
    size_t row_cells;
    bool with_clock; /* in the same cell, from which it is cut off here */
    bool needed;     /* some row has lacked it */
    char joined[2 * BW_STAMP_ROOM];
    char *cells[BW_MOST_COLUMNS + 1];
} running_date;

typedef struct {
    bw_raw_record *raw;
    const char *path;
    const char *wanted[3];
    size_t first_table; /* of this file */
    size_t errors_before;
    size_t word_rows;

    bw_arena held; /* the excerpt */
    bw_excerpt excerpt;
    size_t figure_rows, run;
    size_t heading_at; /* the latest held row that may be a header, with labelled figures above */
    enum { HOLDING, READING, SKIPPING } state;
    bw_table_layout layout;
    size_t needed; /* cells of a row; 0 for all */
    running_date date;

    const char *fault; /* of the largest table that could not be read */
    int fault_line;
    size_t fault_rows;
} scan;

static bw_raw_table *last_table(const scan *s) {
    const bw_raw_record *raw = s->raw;
    return raw->table_count > s->first_table ? &raw->tables[raw->table_count - 1] : NULL;
}

static const char *kept(const scan *s, const char *text) {
    return text ? bw_format(s->raw->context->arena, "%s", text) : NULL;
}

static void hold(scan *s, const bw_row *row) {
    bw_excerpt *e = &s->excerpt;
    size_t bytes = 0;
    for (size_t i = 0; i < row->count; i++)
        bytes += sizeof(char *) + strlen(row->cells[i]) + 1;
    bw_row *rows = bw_grow(&s->held, (void *)e->rows, e->row_count, sizeof *rows);
    char **cells = rows ? bw_alloc(&s->held, bytes, 1) : NULL;
    if (!cells)
        return;
    char *text = (char *)(cells + row->count);
    for (size_t i = 0; i < row->count; i++) {
        cells[i] = text;
        text = stpcpy(text, row->cells[i]) + 1;
    }
    rows[e->row_count] = *row;
    rows[e->row_count++].cells = cells;
    e->rows = rows;
}

static const char *time_column_names(const scan *s) {
    bw_text names = {0};
    for (int c = 0; c < s->excerpt.column_count; c++)
        if (bw_is_time_column(&s->layout.time, c) &&
            (*s->excerpt.columns[c].name || !s->excerpt.header || !names.length))
            bw_text_add(&names, "%s%s", names.length ? ", " : "", bw_column_name(&s->excerpt, c));
    return bw_text_keep(&names, s->raw->context->arena);
}

static int rank_of(const bw_table_layout *layout) {
    return 2 * (layout->time.form != BW_NO_TIME || layout->count >= 0) + layout->sure;
}

static bw_raw_table describe(const scan *s) {
    const bw_excerpt *e = &s->excerpt;
    const bw_table_layout *layout = &s->layout;
    const bool dated = layout->time.form != BW_NO_TIME;
    const bw_column *date = dated ? &e->columns[layout->time.date.first] : NULL;
    bw_record_file file = {
        .path = s->path,
        .delimiter = bw_delimiter_name(e->delimiter),
        .column = kept(s, bw_column_name(e, layout->height)),
        .unit = layout->unit        ? layout->unit->name
                : layout->is_height ? "m"
                                    : NULL,
        .time_columns = dated ? time_column_names(s) : NULL,
        .time_form = dated ? bw_time_form_text(s->raw->context->arena, &layout->time) : NULL,
        .flag_column = layout->flag < 0 ? NULL : kept(s, e->columns[layout->flag].name),
        .unit_stated = layout->unit != NULL,
        .first_line = e->rows[e->start].line};
    return (bw_raw_table){
        .file = file,
        .first = s->raw->count,
        .header_line = e->header ? e->header->line : file.first_line,
        .rank = rank_of(layout),
        .dated = dated,
        .yearly = dated &&
                  (layout->time.form == BW_YEARS || date->heading.role == BW_YEAR_COLUMN) &&
                  layout->time.form != BW_PARTS,
        .is_height = layout->is_height,
        .general_flag = layout->general_flag,
        .says_annual = bw_says_annual(e->columns[layout->height].name),
        .stated_order = dated ? bw_order_in_heading(date) : -1,
        .warnings = {kept(s, layout->warnings[0]), kept(s, layout->warnings[1]),
                     kept(s, layout->warnings[2])}};
}

/* Positive if the new table is surer than the one before, which was then preamble. */
static int compare_with_last(const scan *s, const bw_table_layout *layout) {
    const bw_raw_table *last = last_table(s);
    if (!last || rank_of(layout) != last->rank)
        return last ? rank_of(layout) - last->rank : 0;
    if (layout->sure || strcmp(last->file.column, bw_column_name(&s->excerpt, layout->height)) == 0)
        return 0;
    return s->excerpt.data_count > last->file.rows ? 1 : -1;
}

static void warn_of_unread(const scan *s, int line, const char *why) {
    bw_say(s->raw->context->warnings, (bw_place){s->path, line},
           "the table that begins here is left out: %s.", why);
}

static void forget_tables(scan *s) {
    bw_raw_record *raw = s->raw;
    const bw_raw_table *first = &raw->tables[s->first_table];
    if (raw->count - first->first >= ROWS_WORTH_A_WORD)
        warn_of_unread(s, first->header_line, "a later one has the times and heights");
    raw->count = first->first;
    raw->table_count = s->first_table;
    while (raw->stations.count && raw->stations.places[raw->stations.count - 1].source == s->path)
        raw->stations.count--;
    while (raw->class_count && raw->classes[raw->class_count - 1].place.source == s->path)
        raw->class_count--;
}

static void open_table(scan *s, const bw_table_layout *layout) {
    bw_raw_record *raw = s->raw;
    s->layout = *layout;
    for (size_t i = 0; i < layout->condition_count; i++)
        s->layout.conditions[i].value = kept(s, layout->conditions[i].value);
    const bw_raw_table table = describe(s);
    if (!bw_add_table_of(raw, &table, &s->layout.beside))
        return;
    raw->columns = kept(s, bw_list_columns(&s->excerpt));
    if (layout->count >= 0)
        raw->class_years = bw_years_in(s->excerpt.columns[layout->count].name);
    s->state = READING;
}

static void set_aside(scan *s, const char *fault) {
    const bw_excerpt *e = &s->excerpt;
    const int line = e->header ? e->header->line : e->rows[e->start].line;
    if (last_table(s) && e->data_count >= ROWS_WORTH_A_WORD)
        warn_of_unread(s, line, fault ? fault : "an earlier one has the times and heights");
    if (fault && e->data_count >= s->fault_rows) {
        s->fault = kept(s, fault);
        s->fault_line = line;
        s->fault_rows = e->data_count;
    }
}

static void read_held_rows(scan *s, size_t from) {
    const bw_excerpt *e = &s->excerpt;
    for (size_t r = from; s->state == READING && r < e->row_count; r++)
        if (r >= e->start || bw_has_figures(&e->rows[r]))
            bw_add_row(s->raw, &s->layout, &e->rows[r]);
}

/* Words between rows of data that name no time were a remark, and the table goes on. */
static bool was_a_remark(const scan *s, const bw_table_layout *layout) {
    const bw_excerpt *e = &s->excerpt;
    if (!last_table(s) || (!layout->fault && rank_of(layout) >= last_table(s)->rank && e->header))
        return false;
    return !e->header || layout->time.form == BW_NO_TIME ||
           e->columns[layout->time.date.first].heading.role < BW_TIME_COLUMN;
}

static void decide(scan *s) {
    bw_excerpt *e = &s->excerpt;
    s->state = SKIPPING;
    if (bw_find_data(e)) {
        bw_find_header(e, s->wanted);
        const bw_table_layout layout = bw_lay_out(e, s->raw->options);
        const int surer = layout.fault ? -1 : compare_with_last(s, &layout);
        const bool goes_on =
            surer <= 0 && last_table(s) && last_table(s)->rank > 0 && was_a_remark(s, &layout);
        if (surer > 0)
            forget_tables(s);
        if (goes_on)
            s->state = READING;
        else if (surer >= 0)
            open_table(s, &layout);
        else
            set_aside(s, layout.fault);
        read_held_rows(s, e->header && !goes_on ? (size_t)(e->header - e->rows) + 1 : e->start);
    }
    s->raw->context->arena->failed |= s->held.failed;
    bw_arena_free(&s->held);
    *e = (bw_excerpt){.arena = &s->held, .delimiter = e->delimiter};
    s->figure_rows = s->run = s->heading_at = 0;
}

/* Whether the rows just held begin as data do, and not with a label as "Depth, 20" does. A preamble
 * of the second sort stays with the header that follows, as it may state the unit. */
static bool holds_a_table(const scan *s) {
    const bw_row *last = &s->excerpt.rows[s->excerpt.row_count - 1];
    size_t figures = 0;
    for (size_t i = 0; i < last->count; i++)
        figures += bw_cell_kind_of(last->cells[i]) >= BW_NUMBER_CELL;
    return bw_cell_kind_of(last->cells[0]) >= BW_NUMBER_CELL || (s->run > 2 && figures > 1);
}

static void take_words(scan *s, const bw_row *row) {
    if (++s->word_rows > BW_MOST_WORD_ROWS)
        bw_say(s->raw->context->errors, (bw_place){s->path, row->line},
               "more lines without figures than the limit of %d; is this a wave record?",
               BW_MOST_WORD_ROWS);
    const bool follows_data = s->state != HOLDING || s->run > 0;
    if (follows_data && bw_header_score(row, s->wanted)) {
        if (s->state == HOLDING && holds_a_table(s))
            decide(s);
        else if (s->state == HOLDING)
            s->heading_at = s->excerpt.row_count;
        s->state = HOLDING;
    }
    s->run = 0;
    if (s->state == HOLDING)
        hold(s, row);
}

static bool is_whole(const char *cell, double least, double most) {
    double value = 0;
    return bw_cell_number(cell, &value) && value == floor(value) && value >= least && value <= most;
}

/* False if the row has none. */
static bool note_date(running_date *d, const bw_row *row) {
    enum { FIRST_CELLS = 4 };
    for (int c = 0; c < FIRST_CELLS && (size_t)c + 1 < row->count; c++) {
        const char *cell = row->cells[c];
        const bool parts = is_whole(cell, BW_FIRST_YEAR, BW_LAST_YEAR) &&
                           is_whole(bw_cell_at(row, c + 1), 1, BW_MONTHS) &&
                           is_whole(bw_cell_at(row, c + 2), 1, 31);
        if (!parts && !is_whole(cell, BW_FIRST_YEAR * 1e4, BW_LAST_YEAR * 1e4) &&
            bw_cell_kind_of(cell) != BW_DATE_CELL)
            continue;
        d->first = c;
        d->count = parts ? 3 : 1;
        d->row_cells = row->count;
        for (int i = 0; i < d->count; i++)
            (void)snprintf(d->parts[i], BW_STAMP_ROOM, "%s", row->cells[c + i]);
        char *clock = strchr(d->parts[0], ':');
        d->with_clock = clock != NULL;
        while (clock && clock > d->parts[0] && bw_is_digit(clock[-1]))
            clock--;
        if (clock)
            *clock = '\0';
        return true;
    }
    return false;
}

/* The row with the date put in, if it has a time of day where the date's row had one, and no date.
 */
static bw_row with_date(running_date *d, const bw_row *row, char delimiter) {
    if (note_date(d, row))
        return *row;
    const char *own = bw_cell_at(row, d->first);
    const char *next = bw_cell_at(row, d->first + d->count);
    const bool is_clock = d->count == 1 && bw_cell_kind_of(own) == BW_CLOCK_CELL;
    const bool blank =
        d->count && !*own && (size_t)(d->first + d->count) + 1 < row->count &&
        (bw_cell_kind_of(next) == BW_CLOCK_CELL || (!d->with_clock && is_whole(next, 0, 2400)));
    const bool shifted =
        is_clock && !d->with_clock && delimiter == ' ' && row->count < d->row_cells;
    if (!blank && !shifted && !(is_clock && d->with_clock))
        return *row;
    d->needed = true;
    char **date = d->cells + d->first;
    memcpy(d->cells, row->cells, row->count * sizeof *d->cells);
    if (shifted)
        memmove(date + 1, date, (row->count - (size_t)d->first) * sizeof *date);
    for (int i = 0; i < d->count; i++) {
        if (blank && *date[i])
            (void)snprintf(d->parts[i], BW_STAMP_ROOM, "%s", date[i]);
        date[i] = d->parts[i];
    }
    if (!blank && !shifted) {
        (void)snprintf(d->joined, sizeof d->joined, "%s%s", d->parts[0], own);
        *date = d->joined;
    }
    return (bw_row){d->cells, row->count + shifted, row->line, row->text};
}

static bool take_row(void *data, const bw_row *written) {
    scan *s = data;
    const bool may_lack_date = (s->state == HOLDING || s->date.needed) &&
                               written->count < BW_MOST_COLUMNS && !bw_is_comment(written);
    const bw_row whole =
        may_lack_date ? with_date(&s->date, written, s->excerpt.delimiter) : *written;
    const bw_row *row = &whole;
    const bw_context *context = s->raw->context;
    if (s->state == READING ? !bw_add_row(s->raw, &s->layout, row) : !bw_has_figures(row)) {
        take_words(s, row);
    } else if (s->state == HOLDING) {
        s->excerpt.preamble = s->heading_at;
        hold(s, row);
        if (++s->run == ENOUGH_IN_A_RUN || ++s->figure_rows == ENOUGH_IN_ALL)
            decide(s);
    }
    s->needed = s->state == READING ? s->layout.needed : 0;
    return context->errors->raised == s->errors_before && !context->arena->failed &&
           !s->held.failed;
}

/* A table of a few rows cannot be the record if a larger one could not be read. */
static void report_no_table(const scan *s, const char *text) {
    bw_messages *errors = s->raw->context->errors;
    const bw_raw_table *last = last_table(s);
    const size_t rows = last ? s->raw->count - s->raw->tables[s->first_table].first : 0;
    if (s->fault && (!last || (s->fault_rows > rows && !s->raw->class_count)))
        bw_say(errors, (bw_place){s->path, s->fault_line}, "%s", s->fault);
    else if (!last)
        bw_say(errors, (bw_place){s->path, 0}, "%s; a record has a row for each time and height",
               text[strspn(text, " \t\n")] ? "there are no rows of data" : "the file is empty");
}

bool bw_add_text(bw_raw_record *raw, const char *name, const char *text, char delimiter) {
    const bw_context *context = raw->context;
    const bw_record_options *options = raw->options;
    scan s = {raw,
              name,
              {options->column ? options->column : options->time_column,
               options->column ? options->time_column : NULL},
              raw->table_count,
              context->errors->raised};
    if (!delimiter)
        delimiter = bw_record_delimiter(text);
    s.excerpt = (bw_excerpt){.arena = &s.held, .delimiter = delimiter};
    bw_scan_leading_cells(context, name, text, s.excerpt.delimiter, &s.needed, take_row, &s);
    if (context->errors->raised == s.errors_before && s.state == HOLDING)
        decide(&s);
    if (context->errors->raised == s.errors_before)
        report_no_table(&s, text);
    context->arena->failed |= s.held.failed;
    bw_arena_free(&s.held);

    return context->errors->raised == s.errors_before && !context->arena->failed;
}
