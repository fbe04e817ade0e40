/* A growing string, and numbers as text, whatever the host program's locale. */
#ifndef BW_TEXT_H
#define BW_TEXT_H

#include <stdarg.h>

#include "base/arena.h"

typedef struct {
    char *data;
    size_t length, capacity;
    bool failed; /* memory ran out; later additions do nothing */
} bw_text;

void bw_text_add(bw_text *text, const char *format, ...) BW_PRINTF(2);
void bw_text_vadd(bw_text *text, const char *format, va_list arguments);
void bw_text_append(bw_text *text, const char *bytes, size_t length);
/* Adds users' text with its control characters made harmless to a terminal. */
void bw_text_add_printable(bw_text *text, const char *words);
/* Moves the string into the arena and empties `text`. Gives "" when memory ran out. */
const char *bw_text_keep(bw_text *text, bw_arena *arena);

/* Reads a whole string as a finite decimal number; "200_000" is YAML for 200000. */
bool bw_parse_number(const char *text, double *value);
/* Equality of ASCII names, capitals aside. */
bool bw_same_name(const char *a, const char *b);
/* Single-character slips, swaps included, between two names, capitals aside. */
int bw_name_distance(const char *a, const char *b);

/* A copy with its ASCII capitals made small. */
const char *bw_lowered(bw_arena *arena, const char *text);
/* What follows the last slash. */
const char *bw_file_name(const char *path);
/* Cuts the spaces off both ends, in place. */
char *bw_trimmed(char *text);

#endif
