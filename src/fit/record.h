/* A wave record as it was understood, and the time that it has observed. Times are seconds since
 * 1970-01-01 00:00 UTC, in the Gregorian calendar. */
#ifndef BW_FIT_RECORD_H
#define BW_FIT_RECORD_H

#include "base/common.h"
#include "numerics/likelihood.h"

#define BW_HOUR 3600.0
#define BW_DAY 86400.0
#define BW_YEAR (365.25 * BW_DAY)
#define BW_DEGREE (M_PI / 180)
#define BW_PEAK_OVER_MEAN 1.2 /* Tp/Tm02, as site.peak_period_ratio has it by default */

enum { BW_FIRST_YEAR = 1700, BW_LAST_YEAR = 2300, BW_MONTHS = 12 };

typedef struct {
    int year, month, day, hour, minute; /* the month and day count from 1 */
} bw_date;

/* Days from 1970 to any date, of the Gregorian calendar or the Julian. Month 13 is next January. */
int bw_days_to(int year, int month, int day, bool julian);
/* The start of a day; NaN if there is no such day between the first and the last year. */
double bw_midnight(int year, int month, int day);
bw_date bw_date_at(double time);
/* As in "2016-01-31 18:30". */
const char *bw_time_text(bw_arena *arena, double time);
/* As in "2016-01-31". */
const char *bw_day_text(bw_arena *arena, double time);
/* As in "30 min", "3 h" or "670 days". */
const char *bw_duration_text(bw_arena *arena, double seconds);

enum { BW_FEWEST_STORMS = 10, BW_ENOUGH_STORMS = 30, BW_MOST_STORMS = 50000 };

typedef enum { BW_SERIES, BW_PEAKS, BW_ANNUAL_MAXIMA, BW_CLASSES } bw_record_kind;

typedef struct {
    double time;   /* NaN in a plain list */
    double height; /* m */
} bw_reading;

/* What a record may give beside each height. */
typedef enum {
    BW_OBS_PERIOD,      /* s: the mean period Tm02 */
    BW_OBS_PEAK_PERIOD, /* s */
    BW_OBS_DIRECTION,   /* degrees clockwise from north that the waves come from */
    BW_OBS_SURGE,       /* m */
    BW_OBS_LEVEL,       /* m above any datum, with the tide */
    BW_COVARIATES,
    /* These serve only while a record is read. */
    BW_OBS_HEIGHT = BW_COVARIATES, /* under another name, for where the first has no value */
    BW_OBS_LATITUDE,
    BW_OBS_LONGITUDE,
    BW_OBS_UNKNOWN
} bw_covariate;

typedef struct {
    float of[BW_COVARIATES]; /* NaN where missing */
} bw_covariates;

enum { BW_SURE_LEVEL_RANK = 10 }; /* of a level that is named as measured, which "Tide" is not */

/* The column or variable that holds a covariate. */
typedef struct {
    const char *name;    /* NULL if there is none */
    const char *meaning; /* as in "Tp" or "from" */
    bool stated;         /* by the file or the user, and not assumed */
    bool overruled;      /* the user's meaning is not the file's */
    bool predicted;      /* a level that is the astronomical tide alone */
    bool frequency;      /* a period's reciprocal */
    double to_mean;      /* of a period: Tm02 over it */
    double unit;         /* in m, s or degrees; 0 if the file does not say */
    int column, rank;
} bw_covariate_source;

typedef struct {
    double latitude, longitude; /* degrees */
} bw_position;

/* How one file was read. */
typedef struct {
    const char *path;
    const char *delimiter; /* NULL unless it is text */
    const char *format;    /* NULL for text */
    const char *column, *unit;
    const char *time_columns, *time_form; /* NULL without times */
    const char *flag_column;              /* NULL if there is none */
    const char *unused; /* columns that look like a covariate's or a height's; NULL if none */
    bool unit_stated;
    int first_line; /* of the data */
    size_t rows;
    bw_covariate_source sources[BW_COVARIATES];
} bw_record_file;

/* The rows that gave no reading, by cause. */
typedef enum {
    BW_MISSING,
    BW_FLAGGED,
    BW_REPEATED,
    BW_UNREADABLE,
    BW_IMPOSSIBLE,
    BW_SPIKE,
    BW_UNSELECTED,
    BW_OMISSIONS
} bw_omission;

typedef struct {
    bw_record_kind kind;
    bw_reading *readings;      /* by time, where there are times; none for classes */
    size_t count;              /* of the readings, or of the storms in the classes */
    bw_covariates *covariates; /* one for each reading; NULL if the record has none */
    bw_position position;      /* that --at or --station chose; else NaN */
    bw_class *classes;
    size_t class_count;
    bool dated;
    bool is_height;      /* and not some other quantity that the user asked for */
    double least, most;  /* of the heights */
    double step;         /* s: the median; NaN without times */
    double stated_years; /* that a list covers; NaN if unknown */
    size_t rows, omitted[BW_OMISSIONS];
    bw_reading *spikes; /* the highest first */
    size_t spike_count;
    bw_record_file *files;
    size_t file_count;
} bw_record;

/* These give NULL past the last. */
const char *bw_record_kind_name(size_t kind);
const char *bw_omission_name(size_t omission);

/* The first file's column for a covariate; NULL if no file gave a value of it. */
const bw_covariate_source *bw_source_of(const bw_record *record, bw_covariate covariate);
/* Leaves out the spikes and the stuck values of a series' covariate, and warns of them under the
 * column's name. Returns whether there were any. */
bool bw_drop_sensor_faults(bw_messages *warnings, const bw_record *record, bw_covariate covariate,
                           const char *name);
/* Along the great circle, in km. */
double bw_distance_between(bw_position a, bw_position b);
/* The time, in s, that a reading of a series stands for: half of the step on either side. */
double bw_time_held(const bw_record *record, size_t index);

/* " m", or nothing for a quantity of unknown unit. */
static inline const char *bw_unit_suffix(const bw_record *record) {
    return record->is_height ? " m" : "";
}

typedef struct {
    double from, to;
} bw_gap;

typedef struct {
    double observed_years;           /* NaN for a list that does not state them */
    double span_years;               /* NaN without times */
    double monthly_years[BW_MONTHS]; /* of a series: how many of each month it has observed */
    bw_gap *gaps;
    size_t gap_count;
    bw_gap longest_gap;
} bw_coverage;

/* The longest step, in s, that counts as observed time with this `separation` of storms. */
double bw_longest_step(double separation);
bw_coverage bw_coverage_of(bw_arena *arena, const bw_record *record, double separation);

#endif
