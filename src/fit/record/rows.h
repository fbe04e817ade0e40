/* The rows of all the files, before they are screened into a record, and the steps on the way. Each
 * step gives false after an error, which it reports. */
#ifndef BW_FIT_ROWS_H
#define BW_FIT_ROWS_H

#include "fit/record/layout.h"
#include "io/library.h"

enum {
    BW_MOST_RECORD_BYTES = 1 << 30,
    BW_MOST_RECORD_ROWS = 20000000,
    BW_MOST_TABLES = 20000,
    BW_MOST_WORD_ROWS = 20000, /* without figures, in a file */
    BW_MOST_CLASSES = 1000,
    BW_MOST_DISTINCT = 255
};

#define BW_HIGHEST_POSSIBLE 30.0 /* m: half as much again as any Hs that was measured */

enum { BW_KEPT = BW_OMISSIONS };
enum { BW_BAD_FLAG = 4 }; /* see bw_is_bad_flag() */

/* What a file itself says of a value by its flag. */
typedef enum { BW_NO_VERDICT, BW_GOOD, BW_BAD } bw_verdict;

typedef struct {
    double time; /* while the date has open orders, the seconds to add to it */
    double height;
    bw_written_date date;
    int line;
    unsigned short table;
    unsigned char flag;       /* its index among the record's flags */
    unsigned char status : 4; /* BW_KEPT or a bw_omission */
    bw_verdict verdict : 4;
} bw_entry;

/* The distinct texts of a column. Past the limit, the last stands for all the rest. */
typedef struct {
    const char *names[BW_MOST_DISTINCT];
    bw_place places[BW_MOST_DISTINCT]; /* where each was first seen */
    size_t count;
} bw_distinct;

/* The rows under one header. Most files are one table. */
typedef struct {
    bw_record_file file;
    size_t first; /* of its entries, which number `file.rows` */
    int header_line;
    int rank; /* how surely it is the record and not a part of the preamble */
    bool dated, yearly, is_height, says_annual, is_sheet;
    int stated_order;  /* of its dates; -1 if the header does not say */
    bool general_flag; /* speaks for the whole row, and not for the height alone */
    bw_side_column *columns;
    size_t column_count;
    size_t first_value, width; /* each of its rows has `width` of the record's `beside` */
    const char *warnings[BW_TABLE_WARNINGS];
    bw_running_clock clock;
    int bad_line; /* the first that could not be read */
    const char *bad_why;
} bw_raw_table;

typedef struct {
    bw_class bounds;
    double exceedances; /* NaN if not given */
    bw_place place;
} bw_raw_class;

typedef struct {
    const bw_context *context;
    const bw_record_options *options;
    double *missing_codes; /* the user's own */
    size_t missing_count;

    bw_position at;    /* from --at; else NaN */
    bw_position found; /* the point that was chosen; else NaN */
    bool page_guessed; /* some text was not Unicode */
    size_t unpacked;   /* bytes, from the file that is being read */

    bw_entry *entries;
    size_t count, capacity;
    float *beside; /* the values of the side columns and their flags; NaN where missing */
    size_t beside_capacity;
    bw_raw_table *tables;
    size_t table_count;
    bw_distinct flags, stations;
    const char *columns; /* the latest table's, for messages */
    bw_raw_class *classes;
    size_t class_count;
    double class_years; /* that the header gives; NaN if none */
} bw_raw_record;

static inline bw_place bw_place_of_entry(const bw_raw_record *raw, const bw_entry *entry) {
    return (bw_place){raw->tables[entry->table].file.path, entry->line};
}

/* The values beside an entry. */
static inline float *bw_beside(const bw_raw_record *raw, size_t entry) {
    const bw_raw_table *table = &raw->tables[raw->entries[entry].table];
    return raw->beside + table->first_value + (entry - table->first) * table->width;
}

/* Without the noise of the binary form, so that a height of 4.1 is not above a threshold of 4.1. */
static inline double bw_as_written(double value, bool single) {
    const double power = !single ? 1e9 : value < 10 ? 1e6 : value < 100 ? 1e5 : 1e4;
    return round(value * power) / power;
}

/* Questionable, bad and missing in the schemes of Copernicus, CDIP and QARTOD alike. */
static inline bool bw_is_bad_flag(double flag) {
    return flag == 3 || flag == 4 || flag == 9;
}

/* Where a reading first stands, or where its time is last repeated. */
bw_place bw_place_of_reading(const bw_raw_record *raw, bw_reading reading, bool repeat);

/* Reads the files as one record, in the context's arena, by the steps below. */
bool bw_read_record(const bw_context *context, const char *const *paths, size_t count,
                    const bw_record_options *options, bw_record *record);

/* These add the tables of a file and their rows. */
bool bw_add_record_file(bw_raw_record *raw, const char *path);
/* With `delimiter` 0 it is found. */
bool bw_add_text(bw_raw_record *raw, const char *name, const char *text, char delimiter);
/* From `disk_path`, or if that is NULL from the bytes. */
bool bw_add_netcdf(bw_raw_record *raw, const char *name, const char *disk_path, bw_text *bytes);

/* A file within an archive. */
typedef struct {
    const char *name;
    bw_text bytes;
} bw_packed_file;

bool bw_add_workbook(bw_raw_record *raw, const char *name, const bw_packed_file *members,
                     size_t count);

/* As bw_load_functions. Returns its handle, or NULL after an error that says it is
 * needed for `what`. */
void *bw_load_library(const bw_raw_record *raw, const char *name, const char *what,
                      const char *library, const char *names, void *functions);

/* Gives the columns their slots, and the table a copy of them. */
bool bw_add_table_of(bw_raw_record *raw, const bw_raw_table *table, bw_side_columns *columns);
/* Adds to the last table, with a value for each of its slots. */
bool bw_add_entry(bw_raw_record *raw, const bw_entry *entry, const float *beside);
void bw_free_rows(bw_raw_record *raw);
/* The index of a text, which is added if it is new. */
unsigned char bw_label_index(bw_arena *arena, bw_distinct *labels, const char *name,
                             bw_place place);
/* Whether a height, as written and in metres, stands for a missing one. */
bool bw_is_missing_code(const bw_raw_record *raw, double value, double metres);
/* Adds a row to the last table. Returns whether it is data, as opposed to a line of words. */
bool bw_add_row(bw_raw_record *raw, const bw_table_layout *layout, const bw_row *row);
/* Marks an entry as unreadable, and keeps the reason if it is its table's first. */
void bw_mark_unreadable(bw_raw_record *raw, bw_entry *entry, const char *what, const char *cell);

/* Gives every entry its whole time. */
bool bw_settle_date_order(bw_raw_record *raw);
/* Screens one column beside the heights, and brings its values to their usual meaning and unit. */
void bw_convert_column(const bw_raw_record *raw, const bw_raw_table *table, bw_side_column *side);
/* Gives the rows that lack a height that of another column. */
void bw_fill_heights(bw_raw_record *raw);
bool bw_screen_flags(bw_raw_record *raw);
/* Leaves out codes for missing values that could pass for heights, and heights that cannot be. */
bool bw_screen_values(bw_raw_record *raw);
/* Finds spikes, and warns of a value that repeats as no sea does. */
void bw_screen_series(const bw_raw_record *raw, bw_record *record);
/* Warns of a point far from --at, and refuses one so far that --at must be wrong. */
bool bw_check_distance(const bw_raw_record *raw, const char *name, bw_position point);
/* Keeps the rows nearest to --at, and otherwise refuses those of several positions. */
bool bw_screen_positions(bw_raw_record *raw);
/* Screens and converts the covariates, and gives each reading its own. */
bool bw_attach_covariates(bw_raw_record *raw, bw_record *record);
bool bw_merge_classes(const bw_raw_record *raw, bw_record *record);

#endif
