/* The description of one input key. Tables of these drive reading, checking, --set and the
 * reference page. It lives this low so that a formula or a distribution can carry its own keys. */
#ifndef BW_KEY_H
#define BW_KEY_H

#include <math.h>

#include "base/common.h"

typedef enum {
    BW_NUMBER,   /* double */
    BW_FRACTION, /* double; may be written as a percentage */
    BW_INTEGER,  /* int */
    BW_TEXT,     /* const char * */
    BW_CHOICE,   /* int: an index into the key's `choice` names */
    BW_LIST,     /* bw_list */
    BW_VARIABLE, /* bw_variable: a number or a distribution */
    BW_COMPOUND, /* whatever the key's `read` fills */
    BW_TABLE     /* bw_table: a CSV file's name, or the rows themselves */
} bw_key_type;

typedef struct {
    double min, max;
    bool above_min; /* `min` itself is out of range */
} bw_range;

#define BW_FROM(min, max)                                                                          \
    { min, max, false }
#define BW_ABOVE(min, max)                                                                         \
    { min, max, true }
#define BW_ANY BW_FROM(-INFINITY, INFINITY)

enum {
    BW_OPTIONAL = 1,    /* may be absent with no default; a number is then NaN */
    BW_OR_NONE = 2,     /* the word "none" stands for infinity */
    BW_SAME_STORMS = 4, /* has no effect on the annual figures of a given armour size */
    BW_BY_FORMULA = 32, /* its default is worked out from the formula's record */
    BW_OPEN_ROWS = 16,  /* a table whose rows also hold dotted keys of the file */
    BW_PER_STORM = 8    /* a distribution is drawn for each storm unless it says otherwise */
};

typedef struct bw_key bw_key;
struct bw_reader;
struct bw_node;

/* A default that takes the place of a key's own. */
typedef struct {
    const char *path, *value;
} bw_default;

typedef struct {
    const bw_key *keys;
    size_t count;
    size_t row_size;  /* of the structure that the keys fill, where they are a table's columns */
    size_t most_rows; /* 0 for the limit of any table */
} bw_keys;

#define BW_KEYS(array)                                                                             \
    { array, BW_COUNT(array), 0 }

struct bw_key {
    const char *path;
    bw_key_type type;
    size_t offset; /* of the value in the structure that the keys fill */
    const char *unit;
    bw_range range;
    const char *fallback; /* the default, as a file would write it; NULL if there is none */
    unsigned flags;
    const char *help;
    const char *(*choice)(size_t index); /* NULL past the last name */
    const bw_keys *columns;
    /* With no node, it sets the value that stands for "absent". */
    void (*read)(struct bw_reader *reader, const bw_key *key, struct bw_node *node, void *value);
};

typedef struct {
    const double *values;
    size_t count;
} bw_list;

typedef struct {
    void *rows;
    size_t count;
} bw_table;

static inline bool bw_in_range(bw_range range, double value) {
    return (range.above_min ? value > range.min : value >= range.min) && value <= range.max;
}

#endif
