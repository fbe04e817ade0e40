/* Finding keys in a tree by their dotted paths, and reporting those that are missing or unknown. */
#ifndef BW_KEY_PATHS_H
#define BW_KEY_PATHS_H

#include "base/key.h"
#include "io/file.h"

typedef struct bw_reader {
    const bw_context *context;
    bw_node *root;              /* a map */
    const char *prefix;         /* of its keys' names in messages, as in "site.waves." */
    const bw_default *defaults; /* these come before the keys' own */
    const char **known;         /* the paths that were asked for */
    size_t known_count;
} bw_reader;

/* A reader for the map at one of `outer`'s keys. */
bw_reader bw_inner_reader(const bw_reader *outer, const char *path, bw_node *map);

/* The node at a path, or NULL. It and the groups above it no longer count as unknown. */
bw_node *bw_take(bw_reader *reader, const char *path);
/* Adds a value that the user did not write. */
bw_node *bw_add_default(bw_reader *reader, const char *path, const char *value);
/* The same for a number, which keeps all its digits. It does nothing for a key that has a value, or
 * for NaN, and says whether it added one. */
bool bw_add_default_number(bw_reader *reader, const char *path, double value);
/* Reports that a key is needed, with `why` if that is not NULL. */
void bw_report_missing(const bw_reader *reader, const bw_key *key, const char *why);
/* Reports every key that nothing has read. */
void bw_reject_unknown(const bw_reader *reader);

/* Where a key stands, or else the nearest group above it. */
bw_place bw_place_of(const bw_reader *reader, const char *path);
/* Whether the user wrote the key. */
bool bw_is_given(const bw_reader *reader, const char *path);

/* An error or a warning that begins with a key's name and stands at its place. */
#define BW_REFUSE(reader, path, format, ...)                                                       \
    bw_say((reader)->context->errors, bw_place_of(reader, path), "%s%s " format, (reader)->prefix, \
           path, ##__VA_ARGS__)
#define BW_CAUTION(reader, path, format, ...) BW_WARN_AT(reader, path, path, format, ##__VA_ARGS__)
/* A key with no effect qualifies no one figure. */
#define BW_IDLE(reader, path, format, ...) BW_WARN_AT(reader, NULL, path, format, ##__VA_ARGS__)
#define BW_WARN_AT(reader, about, path, format, ...)                                               \
    bw_say_of((reader)->context->warnings, (bw_subject){.key = (about)},                           \
              bw_place_of(reader, path), "%s%s " format, (reader)->prefix, path, ##__VA_ARGS__)

#endif
