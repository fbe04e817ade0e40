/* What parts the cells of a record, and what one cell holds. */
#ifndef BW_FIT_CELLS_H
#define BW_FIT_CELLS_H

#include "fit/record.h"
#include "fit/record/headings.h"
#include "io/csv.h"

/* What parts the cells of a record: a tab, semicolon, bar, comma or space. */
char bw_record_delimiter(const char *text);
const char *bw_delimiter_name(char delimiter);

typedef enum {
    BW_EMPTY_CELL,
    BW_WORDS_CELL,
    BW_NUMBER_CELL, /* from here on, figures */
    BW_DATE_CELL,
    BW_CLOCK_CELL,
    BW_RANGE_CELL,
    BW_CELL_KINDS
} bw_cell_kind;

bw_cell_kind bw_cell_kind_of(const char *cell);

/* A number with either decimal mark. A single comma is one, as no height runs into thousands. */
bool bw_cell_number(const char *cell, double *value);
/* The same, perhaps with a unit of length after it, which then replaces `*unit`. */
bool bw_cell_length(const char *cell, double *value, const bw_length_unit **unit);
/* Equal as numbers, or as names whatever their ASCII capitals and kinds of space. */
bool bw_same_value(const char *a, const char *b);
/* Whether a cell is written like 1,034 or 1.034. */
bool bw_may_group_thousands(const char *cell);
/* As in "0.51-0.6", "(0.5, 1]", "<0.5" or ">4"; the last has an infinite upper bound. */
bool bw_cell_range(const char *cell, double *lower, double *upper);

/* The cell of a column that may be absent (-1) or past the row's end: "" then. */
static inline const char *bw_cell_at(const bw_row *row, int column) {
    return column >= 0 && (size_t)column < row->count ? row->cells[column] : "";
}

/* At most `most` of a text's `length` bytes, ending between characters. */
static inline int bw_cut_length(const char *text, size_t length, size_t most) {
    while (length > most && ((unsigned char)text[most] & 0xC0) == 0x80)
        most--;
    return (int)(length < most ? length : most);
}

bool bw_is_comment(const bw_row *row);
/* Whether some cell of a row that is no comment holds figures. */
bool bw_has_figures(const bw_row *row);

/* Where a word stands in its line, in characters. */
typedef struct {
    int start, end;
} bw_span;

/* Of the cell `index` in a row whose cells are parted by spaces. */
bw_span bw_span_of(const bw_row *row, size_t index);
/* The cell that shares most of the span; -1 if none touches it. */
int bw_cell_under(const bw_row *row, bw_span span);

/* Dates and times of day, as people and programs write them. */
typedef enum { BW_DMY, BW_MDY, BW_YMD, BW_DATE_ORDERS } bw_date_order;

typedef struct {
    short parts[3];       /* as written */
    unsigned char orders; /* a bit for each order that the writing allows */
    bool dotted;          /* as in 31.01.2024, which no country writes month first */
} bw_written_date;

typedef struct {
    bw_written_date date;
    double seconds; /* from that day's midnight, to give UTC where a zone is stated */
} bw_stamp;

/* A date, with or without a time of day and a zone. Whether the day exists is not asked. */
bool bw_parse_stamp(const char *text, bw_stamp *stamp);
/* A run of digits whose year comes first, with `year_digits`: 2016013118 or 160131. */
bool bw_parse_compact(const char *text, int year_digits, bw_stamp *stamp);
/* A clock alone, as in "18:30", "6:30 PM", "18h30 UTC" or, run on past midnight, "49:00". Its zone
 * is `*ahead` seconds ahead of UTC. */
bool bw_parse_clock(const char *text, double *seconds, double *ahead);
/* 1 to 12; 0 if the word names no month. */
int bw_month_named(const char *name);
/* AM, PM, a zone's name or its offset. */
bool bw_follows_clock(const char *word);

/* Midnight of the date, read in that order; NaN if it is then no day. */
double bw_midnight_in_order(const bw_written_date *date, bw_date_order order);
/* Two digits stand for 1940 to 2039. */
int bw_full_year(int year);

/* A count of time, as the CF conventions write it: "hours since 1900-01-01". */
typedef struct {
    double unit, origin; /* s; in a model's calendar the origin counts from its own 1970 */
    int year_days;       /* 360, 365 or 366 in a model's calendar; else 0 */
} bw_time_units;

/* Finds such words anywhere in a text. `calendar` is a CF name, or NULL for the standard one. */
bool bw_parse_time_units(const char *text, const char *calendar, bw_time_units *units);
/* NaN outside the years that a record may have. */
double bw_elapsed_time(const bw_time_units *units, double count);

#endif
