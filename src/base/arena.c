#include "base/arena.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include "base/text.h"

enum { VECTOR_BYTES = 64 };

struct bw_block {
    struct bw_block *next;
};

void *bw_alloc(bw_arena *arena, size_t count, size_t size) {
    const size_t overhead = sizeof(struct bw_block) + VECTOR_BYTES;
    const bool fits = size == 0 || count <= (SIZE_MAX - overhead) / size;
    struct bw_block *block = fits ? calloc(1, count * size + overhead) : NULL;
    if (!block) {
        arena->failed = true;
        return NULL;
    }
    block->next = arena->blocks;
    arena->blocks = block;
    char *start = (char *)(block + 1);
    return start + (-(uintptr_t)start % VECTOR_BYTES);
}

void *bw_grow(bw_arena *arena, void *items, size_t count, size_t size) {
    const bool full = (count & (count - 1)) == 0; /* capacities are the powers of two */
    if (!full)
        return items;
    void *larger = bw_alloc(arena, count ? 2 * count : 1, size);
    if (larger && count)
        memcpy(larger, items, count * size);
    return larger;
}

char *bw_copy(bw_arena *arena, const char *text, size_t length) {
    char *copy = bw_alloc(arena, length + 1, 1);
    if (copy && length)
        memcpy(copy, text, length);
    return copy;
}

const char *bw_format(bw_arena *arena, const char *format, ...) {
    bw_text text = {0};
    va_list arguments;
    va_start(arguments, format);
    bw_text_vadd(&text, format, arguments);
    va_end(arguments);
    return bw_text_keep(&text, arena);
}

void bw_arena_free(bw_arena *arena) {
    while (arena->blocks) {
        struct bw_block *next = arena->blocks->next;
        free(arena->blocks);
        arena->blocks = next;
    }
    arena->failed = false;
}
