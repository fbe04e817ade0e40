/* Which column of a table holds what, from its excerpt and from what the user says. */
#ifndef BW_FIT_LAYOUT_H
#define BW_FIT_LAYOUT_H

#include "fit/record/times.h"

enum { BW_MIXED_ORDER = BW_DATE_ORDERS };

/* What is not given is NULL, NaN or -1. Lists are parted by commas. */
typedef struct {
    const char *column, *time_column;
    const char *station, *where;
    const char *keep_flags, *drop_flags;
    const char *missing;
    const char *at, *sheet, *encoding, *time_units;
    const char *period_column, *direction_column, *level_column; /* or "none" */
    int period_kind, directions, level_kind;                     /* indices of the names below */
    int level_unit;
    int unit;                      /* for bw_length_unit_at() */
    int date_order;                /* a bw_date_order or BW_MIXED_ORDER */
    int kind;                      /* a bw_record_kind */
    int drop_spikes, keep_highest; /* 1 for yes */
    double years;
    double separation; /* h */
} bw_record_options;

/* These give NULL past the last. */
const char *bw_period_kind_name(size_t index);
const char *bw_direction_kind_name(size_t index);
const char *bw_level_kind_name(size_t index);

/* A column or a NetCDF variable, as a candidate for a covariate. */
typedef struct {
    int column;
    const char *name;
    const char *words;         /* all that the file says about it, the name included */
    const char *unit;          /* the words that may hold its unit */
    bool empty;                /* as far as is known */
    const char *standard_name; /* CF's, or NULL */
} bw_candidate;

/* One that may be read beside the heights. A record often has several for one quantity, and which
 * of them have values is known only when all its rows are read. */
typedef struct {
    bw_covariate_source source;
    bw_covariate holds; /* BW_OBS_UNKNOWN if it is not read */
    unsigned may_hold;  /* of such a one: a bit for each covariate that it could be */
    bool last_resort;   /* it serves only where no other has any value */
    bool for_ratio;     /* a Tp that the user's options pass over, which still gives Tp/Tm02 */
    bool may_be_wind;
    const char *warning; /* for when it is used; or NULL */
    int flag;            /* its own column of quality flags; -1 if it has none */
    bw_span span;        /* where it stands in every row of a text; empty if it does not */
    size_t slot;         /* among a row's values; its flag has the next */
    size_t count;        /* of its valid values */
    bool constant, used;
} bw_side_column;

enum { BW_MOST_SIDE_COLUMNS = 64 };

typedef struct {
    bw_side_column items[BW_MOST_SIDE_COLUMNS];
    size_t count;
    bool has_wind, has_wind_direction;
} bw_side_columns;

/* Adds the candidate to the list if it holds a covariate, or may. */
void bw_consider_covariate(const bw_record_options *options, bw_candidate candidate,
                           bw_side_columns *list);
/* Adds a further significant height, whose `unit` is in metres. */
void bw_consider_height(bw_candidate candidate, int rank, double unit, bw_side_columns *list);
/* Decides what only the whole list can tell, once all are considered. */
void bw_settle_columns(const char *height, bw_side_columns *list);
/* "from", "to" or "cartesian", where the words say just that of a direction; else NULL. */
const char *bw_direction_stated_in(const bw_phrase *words);

/* The next item of such a list, trimmed, in the arena; NULL past the last. */
char *bw_next_item(bw_arena *arena, const char **list);

enum { BW_MOST_CONDITIONS = 8, BW_TABLE_WARNINGS = 5 };

typedef struct {
    int column;
    const char *value;
} bw_condition;

/* Absent columns are -1. */
typedef struct {
    bw_time_layout time;
    int height;        /* or the class, or its lower bound */
    bool general_flag; /* its flag speaks for the whole row */
    bool sure;         /* that it is the column that is wanted */
    bool is_height;
    const bw_length_unit *unit; /* NULL if none is stated */
    bool grouped;               /* 1,034 and 1.034 are 1034 */
    int unit_column, flag, station;
    int upper, count, exceedances;               /* of counts by class */
    bw_condition conditions[BW_MOST_CONDITIONS]; /* that a row must meet */
    size_t condition_count;
    bw_side_columns beside;

    char delimiter;
    size_t cells;       /* that a whole row has */
    size_t needed;      /* how many of them, from the first, are read */
    bool ends_in_words; /* so that a row parted by spaces may have any more */
    bool lined_up;      /* the height stands at `span` in every row */
    bw_span span;

    const char *fault; /* why the table cannot be read, and what would settle it */
    const char *warnings[BW_TABLE_WARNINGS]; /* each about one matter, such as the unit */
} bw_table_layout;

/* Its texts live in the excerpt's arena. */
bw_table_layout bw_lay_out(const bw_excerpt *excerpt, const bw_record_options *options);

#endif
