/* A NetCDF file and its variables, with their values as the CF conventions mean them. */
#ifndef BW_FIT_CF_H
#define BW_FIT_CF_H

#include <netcdf.h>
#include <netcdf_mem.h>

#include "fit/record/rows.h"

#define BW_NETCDF_FUNCTIONS(X)                                                                     \
    X(nc_open)                                                                                     \
    X(nc_open_mem)                                                                                 \
    X(nc_close)                                                                                    \
    X(nc_strerror)                                                                                 \
    X(nc_inq)                                                                                      \
    X(nc_inq_grps)                                                                                 \
    X(nc_inq_format)                                                                               \
    X(nc_inq_dim)                                                                                  \
    X(nc_inq_var)                                                                                  \
    X(nc_inq_varndims)                                                                             \
    X(nc_inq_var_chunking)                                                                         \
    X(nc_inq_type)                                                                                 \
    X(nc_inq_att)                                                                                  \
    X(nc_inq_attname)                                                                              \
    X(nc_get_att_text)                                                                             \
    X(nc_get_att_string)                                                                           \
    X(nc_get_att_double)                                                                           \
    X(nc_get_vara_double) X(nc_get_vara_text) X(nc_get_vara_string) X(nc_free_string)

enum { BW_MOST_DIMENSIONS = 8, BW_MOST_CF_VALUES = 64 };

typedef struct {
    int id, attributes;
    nc_type type;
    const char *name, *standard_name, *long_name, *units; /* "" where absent */
    int rank, dimensions[BW_MOST_DIMENSIONS];
    size_t lengths[BW_MOST_DIMENSIONS];
} bw_cf_variable;

typedef struct {
    struct {
        BW_NETCDF_FUNCTIONS(BW_FUNCTION_POINTER)
    } lib;
    const bw_context *context;
    bw_place place;
    int id;
    const char *format;
    bw_cf_variable *variables; /* of the root group */
    size_t count;
    bool failed; /* some call did, and has been reported */
} bw_cf_file;

/* Of the values that lie within `from` and `to`. */
typedef struct {
    double from, to, least, most;
    size_t count;
} bw_cf_tally;

/* From stored numbers to values. */
typedef struct {
    double scale, offset;
    double wrap;        /* turns signed integers into unsigned ones, or if negative the reverse */
    double least, most; /* of the valid stored numbers */
    double fills[4 * BW_MOST_CF_VALUES];
    size_t fill_count;
    double fill_rounding;  /* relative, where a fill or the variable is a float */
    bw_cf_tally *invalid;  /* NULL, or gets what only the valid range leaves out */
    bw_cf_tally *negative; /* NULL, or gets the integers that may be unsigned without saying so */
    bool single;           /* has a float's seven digits */
} bw_cf_packing;

/* As bw_add_netcdf() takes its input. After true, close it. */
bool bw_cf_open(const bw_raw_record *raw, const char *name, const char *disk_path, bw_text *bytes,
                bw_cf_file *file);
void bw_cf_close(bw_cf_file *file);

/* An attribute as text, or "". A list of strings is joined by spaces. */
const char *bw_cf_text(const bw_cf_file *file, int variable, const char *attribute);
/* Fills up to BW_MOST_CF_VALUES numbers of an attribute, and returns how many. */
size_t bw_cf_numbers(const bw_cf_file *file, int variable, const char *attribute, double *values);
const char *bw_cf_dimension_name(const bw_cf_file *file, int dimension);
/* The text at an index of a list of strings, or the number there. */
const char *bw_cf_label(bw_cf_file *file, const bw_cf_variable *variable, size_t index);
/* How many steps along an axis are best read at once. */
size_t bw_cf_block(const bw_cf_file *file, const bw_cf_variable *variable, int axis);

/* A scale or an offset that cannot be read is reported, and fails the file. */
bw_cf_packing bw_cf_packing_of(bw_cf_file *file, const bw_cf_variable *variable);
/* Reads a block of values, with NaN for the missing. False after an error. */
bool bw_cf_read(bw_cf_file *file, const bw_cf_variable *variable, const bw_cf_packing *packing,
                const size_t *start, const size_t *count, double *values);

/* One place along each of the height's axes but its time. */
typedef struct {
    const bw_cf_variable *height;
    int time_axis;
    size_t index[BW_MOST_DIMENSIONS];
    bool fixed[BW_MOST_DIMENSIONS]; /* the others are layers, or have one place only */
    bw_position position;           /* NaN if the file does not say */
    const bw_cf_variable *track[2]; /* its latitude and longitude where they go with the time */
} bw_cf_point;

/* Goes on from the point's height and time axis, by --where, --station and --at. */
bool bw_cf_choose_point(const bw_raw_record *raw, bw_cf_file *file, bw_cf_point *point);
/* Of a latitude or a longitude, which some models give in radians. */
bw_cf_packing bw_cf_packing_in_degrees(bw_cf_file *file, const bw_cf_variable *coordinate);
/* Fills the block of a variable that is `steps` times at the point, from `time` on. */
void bw_cf_locate(const bw_cf_point *point, const bw_cf_variable *variable, size_t time,
                  size_t steps, size_t *start, size_t *count);

/* Where a dimension stands among a variable's; -1 if it has no such one. */
static inline int bw_cf_axis(const bw_cf_variable *variable, int dimension) {
    for (int i = 0; i < variable->rank; i++)
        if (variable->dimensions[i] == dimension)
            return i;
    return -1;
}

static inline bool bw_cf_is_numeric(const bw_cf_variable *variable) {
    return variable->type != NC_CHAR && variable->type < NC_STRING;
}

#endif
