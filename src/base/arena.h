/* Memory that is freed all at once, so that error paths need no unwinding. */
#ifndef BW_ARENA_H
#define BW_ARENA_H

#include "base/common.h"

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

#endif
