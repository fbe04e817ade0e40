/* What every layer uses: memory arenas, growing strings, and lists of messages. */
#ifndef BW_COMMON_H
#define BW_COMMON_H

#include <stdarg.h>
#include <stdbool.h>
#include <stddef.h>

#include <bwopt/bwopt.h>

#define BW_COUNT(array) (sizeof(array) / sizeof((array)[0]))
#define BW_PRINTF(format_index) __attribute__((format(printf, format_index, (format_index) + 1)))

/* Bounds on a figure, or its confidence interval. */
typedef struct {
    double lower, upper;
} bw_interval;

/* Passes a failure on to the caller. */
#define BW_TRY(call)                                                                               \
    do {                                                                                           \
        const bwopt_status status_ = (call);                                                       \
        if (status_ != BWOPT_OK)                                                                   \
            return status_;                                                                        \
    } while (0)

/* ---- Memory that is freed all at once, so that error paths need no unwinding ---- */

typedef struct {
    struct bw_block *blocks;
    bool failed; /* some allocation was refused */
} bw_arena;

/* Zeroed room for `count` items, aligned for any vector; NULL when memory runs out. */
void *bw_alloc(bw_arena *arena, size_t count, size_t size);
#define BW_NEW(arena, type, count) ((type *)bw_alloc(arena, count, sizeof(type)))

/* Room for one more item in a list of `count` that only this function has grown. */
void *bw_grow(bw_arena *arena, void *items, size_t count, size_t size);

char *bw_copy(bw_arena *arena, const char *text, size_t length);
/* printf into the arena. Gives "" when memory runs out, which `failed` records. */
const char *bw_format(bw_arena *arena, const char *format, ...) BW_PRINTF(2);
void bw_arena_free(bw_arena *arena);

/* A list of strings, which it does not copy. */
typedef struct {
    const char **items;
    size_t count;
} bw_names;

void bw_add_name(bw_arena *arena, bw_names *names, const char *name);
bool bw_has_name(const bw_names *names, const char *name);

/* ---- A growing string, and numbers as text, whatever the host program's locale ---- */

typedef struct {
    char *data;
    size_t length, capacity;
    bool failed; /* memory ran out; later additions do nothing */
} bw_text;

void bw_text_add(bw_text *text, const char *format, ...) BW_PRINTF(2);
void bw_text_vadd(bw_text *text, const char *format, va_list arguments);
void bw_text_append(bw_text *text, const char *bytes, size_t length);
/* Moves the string into the arena and empties `text`. Gives "" when memory ran out. */
const char *bw_text_keep(bw_text *text, bw_arena *arena);

/* Reads a whole string as a finite decimal number; "200_000" is YAML for 200000. */
bool bw_parse_number(const char *text, double *value);
/* Equality of ASCII names, capitals aside. */
bool bw_same_name(const char *a, const char *b);
/* The same for any of a list that ends with NULL. */
bool bw_is_one_of(const char *name, const char *const *names);
/* Single-character slips, swaps included, between two names, capitals aside. */
int bw_name_distance(const char *a, const char *b);

/* Users' text, with its control characters made harmless to a terminal and to a table. */
const char *bw_printable(bw_arena *arena, const char *raw);
/* A copy with "?" for each byte that is no part of a character. */
const char *bw_valid_utf8(bw_arena *arena, const char *text);
/* A copy with its ASCII capitals made small. */
const char *bw_lowered(bw_arena *arena, const char *text);
/* What follows the last slash. */
const char *bw_file_name(const char *path);
/* Cuts the spaces off both ends, in place. */
char *bw_trimmed(char *text);

/* ---- Errors and warnings, collected so that one run reports them all ---- */

/* A line of a file, or with line 0 a whole file or an option. No `source` means no place. */
typedef struct {
    const char *source;
    int line;
} bw_place;

#define BW_NOWHERE ((bw_place){NULL, 0})

/* Which figure of a result a warning qualifies. */
typedef enum { BW_OF_ADVICE, BW_OF_COST, BW_OF_RISK, BW_OF_SECTION, BW_TOPICS } bw_topic;

/* What a message is about: a topic, or the key whose topic it has. */
typedef struct {
    bw_topic topic;
    const char *key;
} bw_subject;

typedef struct {
    bw_place place;
    const char *text; /* with the place in front */
    bw_subject subject;
} bw_message;

typedef struct {
    bw_arena *arena;
    bw_message *items; /* those of one source stand in the order of their lines */
    size_t count;
    size_t raised; /* how many were added, repeats and those past the limit included */
} bw_messages;

/* Adds "PLACE: text", unless the list has it already. */
void bw_say_of(bw_messages *list, bw_subject subject, bw_place place, const char *format, ...)
    BW_PRINTF(4);
#define bw_say(list, ...) bw_say_of(list, (bw_subject){BW_OF_ADVICE}, __VA_ARGS__)

/* Whether the list has a message with this text, place and all; and a message's text alone. */
bool bw_has_message(const bw_messages *list, const char *text);
const char *bw_without_place(bw_arena *arena, bw_message message);
/* Whether further messages would be left out. */
bool bw_is_full(const bw_messages *list);
/* What a value of errno means. */
const char *bw_reason(bw_arena *arena, int error);

#endif
