#include "base/messages.h"

#include <string.h>

#include "base/text.h"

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

void bw_say(bw_messages *list, bw_place place, const char *format, ...) {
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
    bw_text_add_printable(&text, bw_text_keep(&text, list->arena));
    const char *whole = bw_text_keep(&text, list->arena);
    if (!holds(list, whole))
        insert(list, (bw_message){place, whole});
}

const char *bw_reason(bw_arena *arena, int error) {
    char words[128] = "unknown error";
    (void)strerror_r(error, words, sizeof words);
    return bw_format(arena, "%s", words);
}
