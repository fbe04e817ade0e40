/* A row's time, from one column or several. The columns are found by their names and by what they
 * hold: each likely form is tried on the excerpt, and taken if its rows read. */
#include "fit/record/times.h"

/* -1 unless the cell is a whole number of at most `most`. */
static int whole_number(const char *cell, int most) {
    double value = 0;
    const bool valid = bw_cell_number(cell, &value) && value >= 0 && value <= most;
    return valid && value == (int)value ? (int)value : -1;
}

static double midnight_of_parts(const bw_time_layout *t, const bw_row *row) {
    const int written = whole_number(bw_cell_at(row, t->date.first), BW_LAST_YEAR);
    const int year = written < 0 ? -1 : bw_full_year(written);
    const int day = t->day < 0 ? 1 : whole_number(bw_cell_at(row, t->day), 366);
    if (t->month < 0)
        return day > 0 ? bw_midnight(year, 1, 1) + (day - 1) * BW_DAY : NAN;
    const char *cell = bw_cell_at(row, t->month);
    const int month = bw_is_digit(*cell) ? whole_number(cell, BW_MONTHS) : bw_month_named(cell);
    return bw_midnight(year, month, day);
}

static double time_of_number(const bw_time_layout *t, const char *cell) {
    double value = 0;
    if (!bw_cell_number(cell, &value))
        return NAN;
    if (t->form == BW_ELAPSED)
        return bw_elapsed_time(&t->elapsed, value);
    if (!(value >= BW_FIRST_YEAR && value < BW_LAST_YEAR))
        return NAN;
    const double start = bw_midnight((int)value, 1, 1);
    return start + round((value - floor(value)) * (bw_midnight((int)value + 1, 1, 1) - start));
}

/* A spreadsheet drops the zero that DDMMYYYY begins with. */
static bool read_year_last(const char *cell, bw_stamp *stamp) {
    const int value = whole_number(cell, 31319999);
    stamp->date = (bw_written_date){
        {(short)(value / 1000000), (short)(value / 10000 % 100), (short)(value % 10000)},
        1 << BW_DMY | 1 << BW_MDY};
    return value >= 1010000 && value % 10000 >= BW_FIRST_YEAR;
}

static bool read_date(const bw_time_layout *t, const bw_row *row, bw_stamp *stamp) {
    char buffer[BW_STAMP_ROOM];
    const char *cell = bw_joined(row, t->date, buffer);
    *stamp = (bw_stamp){0};
    switch (t->form) {
    case BW_WRITTEN:
        return bw_parse_stamp(cell, stamp);
    case BW_COMPACT:
    case BW_SHORT_COMPACT:
        return bw_parse_compact(cell, t->form == BW_COMPACT ? 4 : 2, stamp);
    case BW_YEAR_LAST:
        return read_year_last(cell, stamp);
    case BW_PARTS:
        stamp->seconds = midnight_of_parts(t, row);
        return true;
    default:
        stamp->seconds = time_of_number(t, cell);
        return true;
    }
}

/* HHMM, HHMMSS, or HH.MM with `digits` 2. */
static double packed_clock(double value, double digits) {
    const double packed = round(value * pow(10, 6 - digits));
    const double minutes = fmod(floor(packed / 100), 100);
    const double seconds = fmod(packed, 100);
    return minutes < 60 && seconds < 60 ? floor(packed / 1e4) * BW_HOUR + minutes * 60 + seconds
                                        : NAN;
}

static double sixtieths(const bw_row *row, int column) {
    double value = 0;
    const bool valid = column < 0 || bw_cell_number(bw_cell_at(row, column), &value);
    return valid && value >= 0 && value <= 60 ? value : NAN;
}

/* A date that moves on counts the days that the clock has run, and one that stays leaves them to
 * the clock. A lone 24:00 ends its day, unless the clock ran up to it as the date changed. */
static double since_midnight(bw_running_clock *before, const bw_stamp *date, double clock) {
    if (!(clock >= 0))
        return NAN;
    const double step = clock - before->clock;
    const bool first = !before->date.date.orders && before->date.seconds == 0;
    const bool runs = first || (before->clock > BW_DAY ? step != 0 : step <= BW_DAY);
    const bool same_date =
        date->seconds == before->date.seconds &&
        !memcmp(date->date.parts, before->date.date.parts, sizeof date->date.parts);
    const bool ends_day =
        clock == BW_DAY && (first || !(before->clock == 0 || (step > 0 && step < BW_DAY / 2)));
    const double counted = same_date && clock >= before->counted ? before->counted
                           : ends_day                            ? 0
                                                                 : BW_DAY * floor(clock / BW_DAY);
    *before = (bw_running_clock){*date, clock, counted};
    return clock <= BW_DAY || runs ? clock - counted : NAN;
}

/* Other programs write a spreadsheet's clock as a moment of its first days, as 1900-01-01 03:00. */
static double clock_of_stamp(const char *cell) {
    bw_stamp stamp;
    if (!bw_parse_stamp(cell, &stamp))
        return NAN;
    const double origin = bw_midnight(1899, 12, 31);
    const short *parts = stamp.date.parts;
    const int year = parts[0] > parts[2] ? parts[0] : parts[2];
    double day = origin; /* also for day 0 of January, and for 30 December */
    for (bw_date_order order = 0; order < BW_DATE_ORDERS; order++)
        day = fmax(day, bw_midnight_in_order(&stamp.date, order));
    return year >= 1899 && year < 1940 ? day - origin + stamp.seconds : NAN;
}

static double read_clock(const bw_time_layout *t, const bw_row *row, bw_running_clock *before,
                         const bw_stamp *date) {
    char buffer[BW_STAMP_ROOM];
    const char *cell = bw_joined(row, t->clock, buffer);
    double value = 0;
    double ahead = 0;
    if (!bw_cell_number(cell, &value)) {
        value = bw_parse_clock(cell, &value, &ahead) ? value : clock_of_stamp(cell);
        return since_midnight(before, date, value) - ahead;
    }
    value = t->clock_unit < 0 ? packed_clock(value, -t->clock_unit)
                              : 60 * round(value * t->clock_unit / 60);
    if (value > (t->clock_unit < 0 ? BW_DAY : 100 * BW_YEAR))
        return NAN;
    return since_midnight(before, date, value) + 60 * sixtieths(row, t->minute) +
           sixtieths(row, t->second);
}

bool bw_read_time(const bw_time_layout *t, const bw_row *row, bw_running_clock *before,
                  bw_stamp *stamp) {
    if (!read_date(t, row, stamp))
        return false;
    if (t->clock.first >= 0)
        stamp->seconds += read_clock(t, row, before, stamp);
    if (stamp->date.orders == 1 << BW_YMD) {
        stamp->seconds += bw_midnight_in_order(&stamp->date, BW_YMD);
        stamp->date.orders = 0;
    }
    return !isnan(stamp->seconds);
}

static const bw_time_layout no_time = {BW_NO_TIME, {-1, 0}, -1, -1, {-1, 0}, -1, -1, BW_HOUR};

static bw_role role_of(const bw_excerpt *e, int column) {
    return column < e->column_count ? e->columns[column].heading.role : BW_LABEL_COLUMN;
}

/* Nine rows in ten must read, so that a stray one does not decide. */
static bool reads(const bw_excerpt *e, const bw_time_layout *t) {
    size_t good = 0;
    bw_running_clock before = {0};
    for (size_t r = 0; r < e->data_count; r++) {
        bw_stamp stamp;
        good += bw_read_time(t, e->data[r], &before, &stamp) &&
                (!stamp.date.orders || !isnan(bw_midnight_in_order(&stamp.date, BW_DMY)) ||
                 !isnan(bw_midnight_in_order(&stamp.date, BW_MDY)) ||
                 !isnan(bw_midnight_in_order(&stamp.date, BW_YMD)));
    }
    return good > 0 && e->data_count - good <= (e->data_count + 7) / 10;
}

static bool is_whole_within(const bw_excerpt *e, int column, double least, double most) {
    if (!bw_is_kind(e, column, BW_NUMBER_CELL))
        return false;
    const bw_extent extent = bw_extent_of(e, column);
    return extent.whole && extent.least >= least && extent.most <= most;
}

/* Whether a column's name leaves it free to be a part of the time. */
static bool is_unclaimed(const bw_excerpt *e, int column) {
    return role_of(e, column) == BW_UNKNOWN_COLUMN || role_of(e, column) >= BW_TIME_COLUMN;
}

/* "MM" is the month before the hour's column, and the minute after it. */
static int part_column(const bw_excerpt *e, bw_role role) {
    const int hour = bw_column_in_role(e, BW_HOUR_COLUMN);
    const int month = bw_column_in_role(e, BW_MONTH_COLUMN);
    const bool minute = hour >= 0 && month != hour + 1 && role_of(e, hour + 1) == BW_MONTH_COLUMN;
    if (role == BW_MINUTE_COLUMN && minute)
        return hour + 1;
    return bw_column_in_role(e, role);
}

static bool find_named_parts(const bw_excerpt *e, bw_time_layout *t) {
    t->form = BW_PARTS;
    t->date = (bw_cells){part_column(e, BW_YEAR_COLUMN), 1};
    t->month = part_column(e, BW_MONTH_COLUMN);
    t->day = part_column(e, BW_DAY_COLUMN);
    if (t->month < 0 && t->day < 0)
        t->day = part_column(e, BW_DAY_OF_YEAR_COLUMN);
    return t->day >= 0 && reads(e, t);
}

/* Three parts side by side, under any names or none, are read as one written date, so that their
 * order is settled like any other's. */
static bool find_parts_at(const bw_excerpt *e, int c, bw_time_layout *t) {
    t->form = BW_WRITTEN;
    t->date = (bw_cells){c, 3};
    for (int part = c; part < c + 3; part++)
        if (!is_unclaimed(e, part) || !is_whole_within(e, part, 0, BW_LAST_YEAR))
            return false;
    return reads(e, t);
}

/* "hours since 1900-01-01": from the user, the header, or for a time's column the preamble. */
static bool find_stated_units(const bw_excerpt *e, int c, const char *given, bw_time_layout *t) {
    const bw_column *column = &e->columns[c];
    *t = no_time;
    t->form = BW_ELAPSED;
    t->date = (bw_cells){c, 1};
    if (!bw_is_kind(e, c, BW_NUMBER_CELL))
        return false;
    if (bw_parse_time_units(given ? given : column->name, NULL, &t->elapsed) ||
        bw_parse_time_units(column->notes, NULL, &t->elapsed))
        return reads(e, t);
    for (size_t r = 0;
         r < e->start && role_of(e, c) >= BW_TIME_COLUMN && role_of(e, c) != BW_YEAR_COLUMN; r++)
        if (&e->rows[r] < e->header && bw_parse_time_units(e->rows[r].text, NULL, &t->elapsed) &&
            reads(e, t))
            return true;
    return false;
}

#define SPREADSHEET_ORIGIN (-25569 * BW_DAY)
enum { DAYS_1950_TO_2040 = 32872 };

/* A bare number is told by its size. The smaller ones must stand under a time's name. */
static bool find_numeric_form(const bw_excerpt *e, int c, bool named, bw_time_layout *t) {
    static const struct {
        bw_time_form form;
        bool needs_name;
        double least, most, origin, unit;
    } forms[] = {
        {BW_COMPACT, false, 1.7e7, 2.3e13},
        {BW_YEAR_LAST, true, 1e6, 3.2e7},
        {BW_SHORT_COMPACT, true, 0, 1e12},
        {BW_ELAPSED, false, 1e8, 4.2e9, 0, 1},
        {BW_ELAPSED, false, 1e11, 4.2e12, 0, 1e-3},
        {BW_ELAPSED, true, 1e14, 4.2e15, 0, 1e-6},
        {BW_ELAPSED, true, 1e17, 4.2e18, 0, 1e-9},
        {BW_ELAPSED, true, 1e4, 8e4, SPREADSHEET_ORIGIN, BW_DAY},
        {BW_ELAPSED, true, 6.9e5, 7.7e5, -719529 * BW_DAY, BW_DAY},    /* MATLAB's */
        {BW_ELAPSED, true, 2.4e6, 2.5e6, -2440587.5 * BW_DAY, BW_DAY}, /* Julian */
        {BW_YEARS, false, BW_FIRST_YEAR, BW_LAST_YEAR},
        {BW_ELAPSED, true, -2e9, 4.2e9, 0, 1},
    };
    const bw_extent extent = bw_extent_of(e, c);
    const double size = fmax(fabs(extent.least), fabs(extent.most));
    t->date = (bw_cells){c, 1};
    const bw_phrase heading =
        bw_words(bw_format(e->arena, "%s %s", e->columns[c].name, e->columns[c].notes));
    if (bw_mentions(&heading, "since") && !bw_mentions(&heading, "epoch|1970|1899|1900"))
        return false; /* it has an origin, which could not be read */
    for (size_t i = 0; i < BW_COUNT(forms); i++) {
        t->form = forms[i].form;
        t->elapsed = (bw_time_units){forms[i].unit, forms[i].origin};
        t->may_be_from_1950 =
            forms[i].origin == SPREADSHEET_ORIGIN && extent.least < DAYS_1950_TO_2040;
        if ((named || !forms[i].needs_name) && extent.least >= forms[i].least &&
            extent.most <= forms[i].most && (forms[i].least >= 0 || size > 1e7) && reads(e, t))
            return true;
    }
    return false;
}

static bool find_date_at(const bw_excerpt *e, int c, bool named, bw_time_layout *t) {
    *t = no_time;
    t->form = BW_WRITTEN;
    t->date = bw_written_date_at(e, c);
    if (t->date.count)
        return true;
    if (!bw_is_kind(e, c, BW_NUMBER_CELL))
        return false;
    if (find_parts_at(e, c, t))
        return true;
    *t = no_time;
    return find_numeric_form(e, c, named, t);
}

/* Of several, such as a forecast's issue and its validity, the one that changes most often. */
static size_t changes_in(const bw_excerpt *e, int column) {
    size_t changes = 0;
    for (size_t r = 1; r < e->data_count; r++)
        changes += strcmp(bw_cell_at(e->data[r - 1], column), bw_cell_at(e->data[r], column)) != 0;
    return changes;
}

static bool is_stamped_clock(const bw_excerpt *e, int column) {
    return clock_of_stamp(bw_cell_at(e->data[e->data_count - 1], column)) < 366 * BW_DAY;
}

static size_t date_score(const bw_excerpt *e, int column) {
    return changes_in(e, column) + (is_stamped_clock(e, column) ? 0 : e->data_count);
}

static bool find_date(const bw_excerpt *e, bw_time_layout *t) {
    if (find_named_parts(e, t))
        return true;
    for (int pass = 0; pass < 3; pass++) {
        bool found = false;
        for (int c = 0; c < e->column_count && c < (pass < 2 ? e->column_count : 3); c++) {
            const bool named = role_of(e, c) >= BW_TIME_COLUMN && role_of(e, c) <= BW_DAY_COLUMN;
            const bool dated = bw_written_date_at(e, c).count > 0;
            const bool in_turn = pass == 0   ? dated || role_of(e, c) == BW_TIME_COLUMN
                                 : pass == 1 ? named
                                             : is_unclaimed(e, c) && e->usual->count > 1;
            bw_time_layout other;
            if (in_turn && find_date_at(e, c, named, &other) &&
                (!found || (dated && date_score(e, c) > date_score(e, t->date.first)))) {
                *t = other;
                found = true;
            }
        }
        if (found)
            return true;
    }
    return false;
}

static bool is_always_midnight(const bw_excerpt *e, const bw_time_layout *t) {
    bw_running_clock before = {0};
    for (size_t r = 0; r < e->data_count; r++) {
        bw_stamp stamp;
        if (bw_read_time(t, e->data[r], &before, &stamp) && fmod(stamp.seconds, BW_DAY) != 0)
            return false;
    }
    return true;
}

/* The unit of a number that never starts again: days or hours, by how far it goes while the date
 * moves on, or days if as hours its steps are no whole minutes. Else 0. */
static double running_unit_of(const bw_excerpt *e, int column, int day) {
    const bw_extent extent = bw_extent_of(e, column);
    const double span = extent.most - extent.least;
    double path = 0;
    double before = NAN;
    for (size_t r = 0; r < e->data_count; r++) {
        double value = NAN;
        if (bw_cell_number(bw_cell_at(e->data[r], column), &value)) {
            path += isnan(before) ? 0 : fabs(value - before);
            before = value;
        }
    }
    if (e->data_count < 10 || 2 * changes_in(e, column) < e->data_count || !(extent.most >= 1) ||
        path > span * (1 + 1e-9))
        return 0;
    const double days = (double)changes_in(e, day);
    const double minutes = 60 * span / (double)(e->data_count - 1);
    if (days > 0)
        return span < 3 * days ? BW_DAY : span < 72 * days ? BW_HOUR : 0;
    return extent.counts_up ? BW_HOUR
           : minutes < 8 && fabs(remainder(minutes, 1)) > 0.1 &&
                   fabs(remainder(24 * minutes, 10)) < 0.1
               ? BW_DAY
               : 0;
}

static double clock_unit_of(const bw_excerpt *e, int column, int day) {
    const bw_extent extent = bw_extent_of(e, column);
    const double running = running_unit_of(e, column, day);
    if (running > 0)
        return running;
    if (extent.most > 24)
        return extent.most > 2400 ? -6 : -4;
    if (extent.whole)
        return strlen(bw_cell_at(e->usual, column)) == 4 && extent.most == 0 ? -4 : BW_HOUR;
    if (extent.most < 1)
        return BW_DAY;
    for (size_t r = 0; r < e->data_count; r++) { /* 13.30 is half past, but 13.5 and 13.75 hours */
        const char *mark = strpbrk(bw_cell_at(e->data[r], column), ".,");
        if (mark && (strlen(mark) != 3 || mark[1] > '5'))
            return BW_HOUR;
    }
    return -2;
}

static int find_clock_column(const bw_excerpt *e, const bw_time_layout *t) {
    const int next = t->form == BW_PARTS ? t->day + 1 : t->date.first + t->date.count;
    for (int i = 0; i < e->column_count; i++) {
        const int c = (next + i) % e->column_count;
        const bool named = role_of(e, c) == BW_HOUR_COLUMN || role_of(e, c) == BW_TIME_COLUMN;
        if (!bw_is_time_column(t, c) &&
            (((bw_is_kind(e, c, BW_CLOCK_CELL) || is_stamped_clock(e, c)) && is_unclaimed(e, c)) ||
             (named && bw_is_kind(e, c, BW_NUMBER_CELL) && bw_extent_of(e, c).most <= 240000)))
            return c;
    }
    const bool repeats = changes_in(e, next - 1) + 1 < e->data_count;
    return repeats && is_unclaimed(e, next) && (size_t)next + 1 < e->usual->count &&
                   is_whole_within(e, next, 0, 2400)
               ? next
               : -1;
}

static void find_clock(const bw_excerpt *e, bw_time_layout *t) {
    const int c = t->form != BW_YEARS && is_always_midnight(e, t) ? find_clock_column(e, t) : -1;
    if (c < 0)
        return;
    t->clock = bw_is_kind(e, c, BW_CLOCK_CELL) ? bw_clock_at(e, c) : (bw_cells){c, 1};
    t->clock_unit = clock_unit_of(e, c, t->form == BW_PARTS ? t->day : t->date.first);
    if (!bw_is_kind(e, c, BW_NUMBER_CELL) || t->clock_unit != BW_HOUR)
        return;
    t->minute = part_column(e, BW_MINUTE_COLUMN);
    if (t->minute < 0 && role_of(e, c) != BW_HOUR_COLUMN && is_unclaimed(e, c + 1) &&
        (size_t)c + 2 < e->usual->count && is_whole_within(e, c + 1, 0, 59))
        t->minute = c + 1;
    t->second = t->minute < 0 ? -1 : part_column(e, BW_SECOND_COLUMN);
}

/* Stated units come before any guess, but not before a written date. */
static bool find_counted_time(const bw_excerpt *e, int chosen, const char *units,
                              bw_time_layout *t) {
    if (chosen >= 0)
        return find_stated_units(e, chosen, units, t);
    const int named = bw_column_in_role(e, BW_TIME_COLUMN);
    if (units)
        return find_stated_units(e, named < 0 ? 0 : named, units, t);
    for (int c = 0; c < e->column_count; c++)
        if (bw_written_date_at(e, c).count)
            return false;
    bw_time_layout parts = no_time;
    for (int c = 0; c < e->column_count; c++)
        if (find_stated_units(e, c, NULL, t))
            return !find_named_parts(e, &parts);
    return false;
}

bw_time_layout bw_find_time(const bw_excerpt *e, int chosen, const char *units) {
    bw_time_layout t = no_time;
    if (!find_counted_time(e, chosen, units, &t)) {
        t = no_time;
        if (!(chosen < 0 ? find_date(e, &t) : find_date_at(e, chosen, true, &t)))
            return no_time;
    }
    find_clock(e, &t);
    return t;
}

static bool is_among(bw_cells cells, int column) {
    return column >= cells.first && column < cells.first + cells.count;
}

bool bw_is_time_column(const bw_time_layout *t, int column) {
    return is_among(t->date, column) || is_among(t->clock, column) || column == t->month ||
           column == t->day || column == t->minute || column == t->second;
}

const char *bw_time_form_text(bw_arena *arena, const bw_time_layout *t) {
    static const char *const forms[] = {
        [BW_WRITTEN] = "dates",   [BW_COMPACT] = "YYYYMMDD", [BW_SHORT_COMPACT] = "YYMMDD",
        [BW_YEAR_LAST] = "dates", [BW_YEARS] = "years",      [BW_PARTS] = "a column for each part"};
    if (t->form != BW_ELAPSED)
        return forms[t->form];
    const char *unit = t->elapsed.unit == BW_DAY    ? "days"
                       : t->elapsed.unit == BW_HOUR ? "hours"
                       : t->elapsed.unit == 60      ? "minutes"
                       : t->elapsed.unit == 1       ? "seconds"
                       : t->elapsed.unit > 1 ? bw_format(arena, "steps of %g s", t->elapsed.unit)
                                             : "parts of a second";
    return bw_format(arena, "%s since %s", unit, bw_day_text(arena, t->elapsed.origin));
}

int bw_order_in_heading(const bw_column *column) {
    static const char *const spellings[BW_DATE_ORDERS] = {
        [BW_DMY] = "dd mm y*|d m y*|ddmmy*|tt mm j*|dd mm j*|jj mm a*|dd mm a*|gg mm a*",
        [BW_MDY] = "mm dd y*|m d y*|mmddy*",
        [BW_YMD] = "*yy mm dd*|*aa mm dd*|*jj mm tt"};
    const bw_phrase name = bw_words(column->name);
    const bw_phrase notes = bw_words(column->notes);
    for (int order = 0; order < BW_DATE_ORDERS; order++)
        if (bw_mentions(&name, spellings[order]) || bw_mentions(&notes, spellings[order]))
            return order;
    return -1;
}
