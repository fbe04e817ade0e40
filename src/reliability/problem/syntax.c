/* Checks an expression before muparser sees it, which would take "x = 1" for an assignment, "1,5"
 * for 5 and "0 < x < 1" for true. It also turns if(c, a, b) into (c) ? (a) : (b), so that the
 * branch that is not taken is not worked out. */
#include <string.h>

#include "base/text.h"
#include "reliability/problem/expression.h"

#define DIGITS "0123456789"
#define LETTERS "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ_"
#define SPACES " \t\r\n"

enum { MOST_NAME_BYTES = 60 };

typedef struct {
    const bw_function *function; /* NULL for plain brackets */
    int arguments;
    bool compared;
} bracket;

typedef struct {
    bw_arena *arena;
    bw_scope scope;
    bw_expression *expression;
    const char *at;
    bw_text code;
    bracket open[BW_MOST_BRACKETS + 1];
    int depth;
    bool after_value, after_sign;
} scanner;

static const bw_function *function_named(const char *name) {
    for (size_t i = 0; bw_function_at(i); i++)
        if (strcmp(bw_function_at(i)->name, name) == 0)
            return bw_function_at(i);
    return NULL;
}

bool bw_is_free_name(const char *name) {
    return strspn(name, LETTERS) > 0 && !name[strspn(name, LETTERS DIGITS)] &&
           strlen(name) <= MOST_NAME_BYTES && !function_named(name) && strcmp(name, "pi") != 0;
}

static void pass_on(scanner *s, size_t length) {
    bw_text_append(&s->code, s->at, length);
    s->at += length;
}

static bool is_condition(const bracket *b) {
    return b->function && strcmp(b->function->name, "if") == 0;
}

static const char *open_bracket(scanner *s, const bw_function *function) {
    if (s->depth == BW_MOST_BRACKETS)
        return bw_format(s->arena, "nests brackets more than %d deep", BW_MOST_BRACKETS);
    s->open[++s->depth] = (bracket){function, 1};
    if (is_condition(&s->open[s->depth]))
        bw_text_add(&s->code, "(");
    else if (function)
        bw_text_add(&s->code, "%s", function->name);
    pass_on(s, 1);
    return NULL;
}

static const char *unknown_function(const scanner *s, const char *name) {
    bw_text list = {0};
    for (size_t i = 0; bw_function_at(i); i++)
        bw_text_add(&list, " %s", bw_function_at(i)->name);
    return bw_format(s->arena, "calls %.60s, but a product needs a *, and the functions are%s",
                     name, bw_text_keep(&list, s->arena));
}

static const char *unknown_name(const scanner *s, const char *name) {
    const char *nearest = NULL;
    int least = strlen(name) > 2 ? 3 : 1;
    for (size_t i = 0; i < s->scope.count && strlen(name) <= MOST_NAME_BYTES; i++)
        if (s->scope.names[i] && bw_name_distance(name, s->scope.names[i]) < least) {
            nearest = s->scope.names[i];
            least = bw_name_distance(name, nearest);
        }
    if (function_named(name))
        return bw_format(s->arena, "needs brackets after %s", name);
    if (strcmp(name, "t") == 0 && !nearest)
        return "uses t, which is the time only where time.until is given";
    return bw_format(s->arena, "uses %.60s, which is no variable or constant; %s%s%s", name,
                     nearest ? "did you mean " : "define it first", nearest ? nearest : "",
                     nearest ? "?" : "");
}

static const char *scan_name(scanner *s) {
    const size_t length = strspn(s->at, LETTERS DIGITS);
    const char *name = bw_format(s->arena, "%.*s", (int)length, s->at);
    const char *next = s->at + length + strspn(s->at + length, SPACES);
    if (*next == '(') {
        if (!function_named(name))
            return unknown_function(s, name);
        s->at = next;
        return open_bracket(s, function_named(name));
    }
    size_t slot = 0;
    while (slot < s->scope.count &&
           !(s->scope.names[slot] && strcmp(s->scope.names[slot], name) == 0))
        slot++;
    if (slot < s->scope.count)
        s->expression->uses[slot] = true;
    else if (strcmp(name, "pi") != 0)
        return unknown_name(s, name);
    pass_on(s, length);
    s->after_value = true;
    return NULL;
}

static const char *scan_number(scanner *s) {
    size_t length = strspn(s->at, DIGITS ".");
    if (s->at[length] == 'e' || s->at[length] == 'E') {
        const size_t mark = s->at[length + 1] == '+' || s->at[length + 1] == '-' ? 2 : 1;
        const size_t digits = strspn(s->at + length + mark, DIGITS);
        length += digits ? mark + digits : 0;
    }
    double value = 0;
    if (!bw_parse_number(bw_format(s->arena, "%.*s", (int)length, s->at), &value))
        return "has a number that cannot be read";
    pass_on(s, length);
    s->after_value = true;
    return NULL;
}

static const char *scan_value(scanner *s) {
    const bool after_sign = s->after_sign;
    s->after_sign = *s->at == '+' || *s->at == '-';
    if (s->after_sign && after_sign)
        return "has too many signs in a row; use brackets";
    if (s->after_sign) {
        bw_text_add(&s->code, " ");
        pass_on(s, 1);
        return NULL;
    }
    if (*s->at == '(')
        return open_bracket(s, NULL);
    if (strchr(LETTERS, *s->at))
        return scan_name(s);
    return strchr(DIGITS ".", *s->at) ? scan_number(s) : "needs a number, a name or a bracket";
}

static const char *close_bracket(scanner *s) {
    const bracket *b = &s->open[s->depth];
    if (s->depth == 0)
        return "closes a bracket that is not open";
    if (b->function && (b->arguments < b->function->least || b->arguments > b->function->most))
        return bw_format(s->arena, "gives %s %d values, but it takes %d", b->function->name,
                         b->arguments, b->function->least);
    if (is_condition(b))
        bw_text_add(&s->code, ")");
    s->depth--;
    pass_on(s, 1);
    return NULL;
}

static const char *next_argument(scanner *s) {
    bracket *b = &s->open[s->depth];
    if (!b->function)
        return "has a comma outside a function; write decimals with a point";
    bw_text_add(&s->code, !is_condition(b) ? "," : b->arguments == 1 ? ")?(" : "):(");
    b->arguments++;
    b->compared = false;
    s->expression->compares |= is_condition(b);
    s->at++;
    return NULL;
}

static const char *scan_operator(scanner *s) {
    static const char *const pairs[] = {"<=", ">=", "==", "!=", "&&", "||"};
    bracket *b = &s->open[s->depth];
    if (*s->at == ')')
        return close_bracket(s);
    s->after_value = false;
    if (*s->at == ',')
        return next_argument(s);
    if (strncmp(s->at, "**", 2) == 0)
        return "has **, but a power is written ^";
    size_t length = strchr("+-*/^<>", *s->at) ? 1 : 0;
    for (size_t i = 0; i < BW_COUNT(pairs); i++)
        length = strncmp(s->at, pairs[i], 2) == 0 ? 2 : length;
    if (length == 0)
        return *s->at == '=' ? "has =; give the right-hand side alone, and == to compare"
                             : "needs an operator, such as *,";
    if (strchr("<>=!&|", *s->at)) {
        const bool comparison = !strchr("&|", *s->at);
        if (comparison && b->compared)
            return "chains comparisons; write a < x && x < b";
        b->compared = comparison;
        s->expression->compares = true;
    }
    pass_on(s, length);
    return NULL;
}

static const char *scan(scanner *s, const char *text) {
    for (s->at = text + strspn(text, SPACES); *s->at; s->at += strspn(s->at, SPACES)) {
        const char *fault = (unsigned char)*s->at > '~' ? "has a character that is not plain ASCII"
                            : s->after_value            ? scan_operator(s)
                                                        : scan_value(s);
        if (fault)
            return bw_format(s->arena, "%s (at character %td)", fault, s->at - text + 1);
    }
    if (!s->after_value)
        return "ends where a number or a name is needed";
    if (s->depth > 0)
        return "leaves a bracket open; within {...} or [...], quote an expression with commas";
    s->expression->is_comparison = s->open[0].compared;
    return NULL;
}

/* Signs as they are pasted from a paper or set by a word processor. */
static const char *in_plain_signs(bw_arena *arena, const char *text) {
    static const char *const signs[][2] = {{"−", "-"},  {"–", "-"},  {"×", "*"},     {"·", "*"},
                                           {"≤", "<="}, {"≥", ">="}, {"\u00a0", " "}};
    bw_text plain = {0};
    while (*text) {
        size_t i = 0;
        while (i < BW_COUNT(signs) && strncmp(text, signs[i][0], strlen(signs[i][0])) != 0)
            i++;
        const bool known = i < BW_COUNT(signs);
        bw_text_append(&plain, known ? signs[i][1] : text, known ? strlen(signs[i][1]) : 1);
        text += known ? strlen(signs[i][0]) : 1;
    }
    return bw_text_keep(&plain, arena);
}

const char *bw_check_expression(bw_arena *arena, const char *text, bw_scope scope,
                                bw_expression *expression) {
    if (strlen(text) > BW_MOST_EXPRESSION_BYTES)
        return bw_format(arena, "is longer than the limit of %d characters",
                         BW_MOST_EXPRESSION_BYTES);
    *expression = (bw_expression){.uses = BW_NEW(arena, bool, scope.count), .slots = scope.count};
    scanner s = {arena, scope, expression};
    const char *fault =
        expression->uses ? scan(&s, in_plain_signs(arena, text)) : "does not fit in memory";
    expression->code = bw_text_keep(&s.code, arena);
    if (fault)
        return fault;
    bw_calculator trial;
    const bw_expression *const alone[] = {expression};
    const bool accepted = bw_calculator_open(&trial, arena, scope, alone, 1);
    bw_calculator_close(&trial);
    return accepted ? NULL : "cannot be read; set its parts in brackets";
}
