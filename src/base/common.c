/* Arenas, strings and messages. An arena is a chain of calloc blocks. Running out of memory sets a
 * flag on the arena or string, which the job checks once at its end. Numbers are printed and
 * parsed in the C locale. */
#include "base/common.h"

#include <limits.h>
#include <locale.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* ---- Arenas ---- */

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

void bw_add_name(bw_arena *arena, bw_names *names, const char *name) {
    const char **items = bw_grow(arena, names->items, names->count, sizeof *items);
    if (!items)
        return;
    items[names->count++] = name;
    names->items = items;
}

bool bw_has_name(const bw_names *names, const char *name) {
    for (size_t i = 0; i < names->count; i++)
        if (strcmp(names->items[i], name) == 0)
            return true;
    return false;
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

/* ---- Strings ---- */

/* uselocale() changes this thread alone, so the host program is not disturbed. */
static locale_t enter_c_locale(void) {
    locale_t plain = newlocale(LC_ALL_MASK, "C", (locale_t)0);
    return plain ? uselocale(plain) : (locale_t)0;
}

static void leave_c_locale(locale_t previous) {
    if (previous)
        freelocale(uselocale(previous));
}

static bool reserve(bw_text *text, size_t extra) {
    const size_t needed = text->length + extra + 1;
    if (!text->failed && needed > text->capacity) {
        char *larger = realloc(text->data, 2 * needed);
        text->failed = !larger;
        if (larger) {
            text->data = larger;
            text->capacity = 2 * needed;
        }
    }
    return !text->failed;
}

void bw_text_vadd(bw_text *text, const char *format, va_list arguments) {
    enum { USUAL_LENGTH = 128 };
    locale_t previous = enter_c_locale();
    for (size_t room = USUAL_LENGTH; reserve(text, room);) {
        va_list copy;
        va_copy(copy, arguments);
        const int length = vsnprintf(text->data + text->length, room + 1, format, copy);
        va_end(copy);
        text->failed = length < 0;
        if (length >= 0 && (size_t)length <= room) {
            text->length += (size_t)length;
            break;
        }
        room = (size_t)length;
    }
    leave_c_locale(previous);
}

void bw_text_add(bw_text *text, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    bw_text_vadd(text, format, arguments);
    va_end(arguments);
}

void bw_text_append(bw_text *text, const char *bytes, size_t length) {
    if (!reserve(text, length))
        return;
    memcpy(text->data + text->length, bytes, length);
    text->length += length;
    text->data[text->length] = '\0';
}

/* The bytes of the character at `c`, or 0 if it is not UTF-8 by RFC 3629, section 4. */
static size_t character_length(const unsigned char *c) {
    if (*c < 0x80)
        return 1;
    const unsigned least = *c == 0xE0 ? 0xA0 : *c == 0xF0 ? 0x90 : 0x80;
    const unsigned most = *c == 0xED ? 0x9F : *c == 0xF4 ? 0x8F : 0xBF;
    if (*c < 0xC2 || *c > 0xF4 || c[1] < least || c[1] > most)
        return 0;
    const size_t length = *c < 0xE0 ? 2 : *c < 0xF0 ? 3 : 4;
    for (size_t i = 2; i < length; i++)
        if ((c[i] & 0xC0) != 0x80)
            return 0;
    return length;
}

const char *bw_valid_utf8(bw_arena *arena, const char *text) {
    char *valid = bw_copy(arena, text, strlen(text));
    for (char *c = valid; c && *c;) {
        const size_t length = character_length((const unsigned char *)c);
        if (!length)
            *c++ = '?';
        c += length;
    }
    return valid ? valid : "";
}

const char *bw_printable(bw_arena *arena, const char *raw) {
    bw_text text = {0};
    for (const unsigned char *c = (const unsigned char *)raw; *c; c++) {
        const bool c1_control = c[0] == 0xC2 && c[1] >= 0x80 && c[1] < 0xA0;
        /* U+FFFE and U+FFFF are no characters, and XML refuses them. */
        const bool no_character = c[0] == 0xEF && c[1] == 0xBF && (c[2] == 0xBE || c[2] == 0xBF);
        const bool control = c1_control || no_character || *c < ' ' || *c == 0x7F;
        bw_text_append(&text, control ? " " : (const char *)c, 1);
        c += no_character ? 2 : c1_control;
    }
    return bw_text_keep(&text, arena);
}

const char *bw_text_keep(bw_text *text, bw_arena *arena) {
    const char *kept = text->failed ? NULL : bw_copy(arena, text->data, text->length);
    arena->failed |= text->failed;
    free(text->data);
    *text = (bw_text){0};
    return kept ? kept : "";
}

static bool is_digit(char c) {
    return c >= '0' && c <= '9';
}

bool bw_parse_number(const char *text, double *value) {
    char plain[64];
    size_t length = 0;
    for (const char *c = text; *c; c++) {
        if (*c == '_' && c > text && is_digit(c[-1]) && is_digit(c[1]))
            continue;
        if (!(is_digit(*c) || strchr("+-.eE", *c)) || length + 1 == sizeof plain)
            return false;
        plain[length++] = *c;
    }
    plain[length] = '\0';
    char *end = NULL;
    locale_t previous = enter_c_locale();
    *value = strtod(plain, &end);
    leave_c_locale(previous);
    return length > 0 && *end == '\0' && isfinite(*value);
}

static int lower(char c) {
    return c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c;
}

bool bw_same_name(const char *a, const char *b) {
    while (*a && lower(*a) == lower(*b)) {
        a++;
        b++;
    }
    return lower(*a) == lower(*b);
}

bool bw_is_one_of(const char *name, const char *const *names) {
    while (*names && !bw_same_name(name, *names))
        names++;
    return *names != NULL;
}

static int least(int a, int b) {
    return a < b ? a : b;
}

/* Optimal string alignment distance. */
int bw_name_distance(const char *a, const char *b) {
    enum { LONGEST = 63 };
    const size_t rows = strlen(a), columns = strlen(b);
    if (rows > LONGEST || columns > LONGEST)
        return INT_MAX;
    int cost[LONGEST + 1][LONGEST + 1] = {{0}};
    for (size_t i = 0; i <= rows; i++)
        for (size_t j = 0; j <= columns; j++) {
            if (i == 0 || j == 0) {
                cost[i][j] = (int)(i + j);
                continue;
            }
            cost[i][j] = least(least(cost[i - 1][j], cost[i][j - 1]) + 1,
                               cost[i - 1][j - 1] + (lower(a[i - 1]) != lower(b[j - 1])));
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                cost[i][j] = least(cost[i][j], cost[i - 2][j - 2] + 1);
        }
    return cost[rows][columns];
}

char *bw_trimmed(char *text) {
    static const char no_break_space[] = "\xC2\xA0";
    for (;;) {
        text += strspn(text, " \t\r\n");
        if (strncmp(text, no_break_space, 2) != 0)
            break;
        text += 2;
    }
    size_t length = strlen(text);
    while (length && (strchr(" \t\r\n", text[length - 1]) ||
                      (length > 1 && strncmp(text + length - 2, no_break_space, 2) == 0)))
        length -= text[length - 1] == no_break_space[1] ? 2 : 1;
    text[length] = '\0';
    return text;
}

const char *bw_lowered(bw_arena *arena, const char *text) {
    char *copy = bw_copy(arena, text, strlen(text));
    for (char *c = copy; c && *c; c++)
        *c = (char)lower(*c);
    return copy ? copy : "";
}

const char *bw_file_name(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

/* ---- Messages ---- */

enum { MOST_MESSAGES = 200 };

static bool holds(const bw_messages *list, const char *text) {
    for (size_t i = 0; i < list->count; i++)
        if (strcmp(list->items[i].text, text) == 0)
            return true;
    return false;
}

static bool comes_after(bw_place a, bw_place b) {
    return a.source && b.source && strcmp(a.source, b.source) == 0 && a.line > b.line;
}

static void insert(bw_messages *list, bw_message message) {
    bw_message *items = bw_grow(list->arena, list->items, list->count, sizeof *items);
    if (!items)
        return;
    size_t at = 0;
    while (at < list->count && !comes_after(items[at].place, message.place))
        at++;
    memmove(items + at + 1, items + at, (list->count - at) * sizeof *items);
    items[at] = message;
    list->items = items;
    list->count++;
}

bool bw_is_full(const bw_messages *list) {
    return list->count > MOST_MESSAGES;
}

void bw_say_of(bw_messages *list, bw_subject subject, bw_place place, const char *format, ...) {
    list->raised++;
    if (list->count == MOST_MESSAGES)
        insert(list, (bw_message){BW_NOWHERE, "further messages are left out"});
    if (bw_is_full(list))
        return;
    bw_text text = {0};
    if (place.source && place.line)
        bw_text_add(&text, "%s:%d: ", place.source, place.line);
    else if (place.source)
        bw_text_add(&text, "%s: ", place.source);
    va_list arguments;
    va_start(arguments, format);
    bw_text_vadd(&text, format, arguments);
    va_end(arguments);
    /* A message that quotes the start of a long name may cut it within a character. */
    const char *whole =
        bw_printable(list->arena, bw_valid_utf8(list->arena, bw_text_keep(&text, list->arena)));
    if (!holds(list, whole))
        insert(list, (bw_message){place, whole, subject});
}

const char *bw_reason(bw_arena *arena, int error) {
    char reason[128] = "unknown error";
    (void)strerror_r(error, reason, sizeof reason);
    return bw_format(arena, "%s", reason);
}

bool bw_has_message(const bw_messages *list, const char *text) {
    bool found = false;
    for (size_t i = 0; i < list->count; i++)
        found |= strcmp(list->items[i].text, text) == 0;
    return found;
}

const char *bw_without_place(bw_arena *arena, bw_message message) {
    bw_messages bare = {.arena = arena};
    bw_say(&bare, message.place, "%s", "");
    const size_t length = bare.count ? strlen(bare.items->text) : 0;
    return length <= strlen(message.text) ? message.text + length : message.text;
}
