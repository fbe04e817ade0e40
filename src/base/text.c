#include "base/text.h"

#include <limits.h>
#include <locale.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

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

void bw_text_add_printable(bw_text *text, const char *words) {
    for (const unsigned char *c = (const unsigned char *)words; *c; c++) {
        const bool c1_control = c[0] == 0xC2 && c[1] >= 0x80 && c[1] < 0xA0;
        const bool control = c1_control || *c < ' ' || *c == 0x7F;
        bw_text_append(text, control ? " " : (const char *)c, 1);
        c += c1_control;
    }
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
