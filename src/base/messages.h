/* Errors and warnings, collected so that one run reports them all. */
#ifndef BW_MESSAGES_H
#define BW_MESSAGES_H

#include "base/arena.h"

/* A line of a file, or with line 0 a whole file or an option. No `source` means no place. */
typedef struct {
    const char *source;
    int line;
} bw_place;

#define BW_NOWHERE ((bw_place){NULL, 0})

typedef struct {
    bw_place place;
    const char *text; /* with the place in front */
} bw_message;

typedef struct {
    bw_arena *arena;
    bw_message *items; /* those of one source stand in the order of their lines */
    size_t count;
    size_t raised; /* how many were added, repeats and those past the limit included */
} bw_messages;

/* Adds "PLACE: text", unless the list has it already. */
void bw_say(bw_messages *list, bw_place place, const char *format, ...) BW_PRINTF(3);

/* Whether further messages would be left out. */
bool bw_is_full(const bw_messages *list);
/* What a value of errno means. */
const char *bw_reason(bw_arena *arena, int error);

#endif
