/* Finding the columns that give the time, and reading a row's time from them. */
#ifndef BW_FIT_TIMES_H
#define BW_FIT_TIMES_H

#include "fit/record/excerpt.h"

typedef enum {
    BW_NO_TIME,
    BW_WRITTEN,       /* 2016-01-31 18:30, 31/01/16, 31-Jan-2016 and so on */
    BW_COMPACT,       /* 201601311830 */
    BW_SHORT_COMPACT, /* 1601311830 */
    BW_YEAR_LAST,     /* 31012016 */
    BW_ELAPSED,       /* a count of units since an origin */
    BW_YEARS,         /* 2016 or 2016.083 */
    BW_PARTS          /* a column each for the year, month and day */
} bw_time_form;

/* Absent columns are -1. */
typedef struct {
    bw_time_form form;
    bw_cells date;  /* or the year */
    int month, day; /* a day without a month is the day of the year */
    bw_cells clock; /* or the hour */
    int minute, second;
    double clock_unit; /* of a clock that is a number: s in 1, or minus its digits as HHMM(SS) */
    bw_time_units elapsed;
    bool may_be_from_1950; /* bare numbers that were taken as a spreadsheet's days */
} bw_time_layout;

/* The row before, for a clock that was filled down a column and so runs on past midnight. It starts
 * as zeros. */
typedef struct {
    bw_stamp date;
    double clock, counted; /* s: as written, and its whole days that the date holds too */
} bw_running_clock;

/* Gives the time as `stamp->seconds` with no orders left open, or else the date as written and the
 * seconds to add to it. False if the row has no such time. */
bool bw_read_time(const bw_time_layout *layout, const bw_row *row, bw_running_clock *before,
                  bw_stamp *stamp);

/* The date is sought in the column `chosen` alone, unless that is -1. The form is BW_NO_TIME if
 * none is found. `units` are the user's for a count of time, or NULL. */
bw_time_layout bw_find_time(const bw_excerpt *excerpt, int chosen, const char *units);
bool bw_is_time_column(const bw_time_layout *layout, int column);
/* As in "seconds since 1970-01-01". */
const char *bw_time_form_text(bw_arena *arena, const bw_time_layout *layout);
/* The order that the column's name or notes spell out, as "dd/mm/yyyy" does; else -1. */
int bw_order_in_heading(const bw_column *column);

#endif
