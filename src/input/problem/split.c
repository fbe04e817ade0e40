/* A limit state of the form min(a, max(b, c)) is a fault tree. Taken as one, each part is searched
 * on its own and put on a common scale, so that none can hide another. */
#include <string.h>

#include "input/problem/parts.h"

#define SPACES " \t\r\n"

/* The comma or the closing bracket that ends the argument at `text`. */
static const char *end_of_argument(const char *text) {
    for (int depth = 0; *text && (depth > 0 || (*text != ',' && *text != ')')); text++)
        depth += (*text == '(') - (*text == ')');
    return text;
}

/* The first argument, if the whole of the text is a min, a max or a pair of brackets. */
static const char *arguments_of(const char *text, size_t *count) {
    const bool named = strncmp(text, "min", 3) == 0 || strncmp(text, "max", 3) == 0;
    const char *open = named ? text + 3 + strspn(text + 3, SPACES) : text, *end = open;
    if (*open != '(')
        return NULL;
    for (*count = 0; *end && *end != ')'; ++*count)
        end = end_of_argument(end + 1);
    return *end && !end[1 + strspn(end + 1, SPACES)] ? open + 1 : NULL;
}

static bool split(const bw_reader *reader, const char *text, bw_problem *problem, bw_gate *gate) {
    bw_arena *arena = reader->context->arena;
    size_t count = 0;
    text += strspn(text, SPACES);
    const char *argument = arguments_of(text, &count);
    if (!argument) {
        if (problem->mode_count == BW_MOST_MODES)
            return false;
        gate->mode = problem->mode_count++;
        bw_mode *part = &problem->modes[gate->mode];
        *part = (bw_mode){"", NAN};
        part->term[0].expression = bw_read_expression(reader, "limit_state", text, problem);
        return part->term[0].expression != NULL;
    }
    gate->kind = BW_OR;
    if (strncmp(text, "max", 3) == 0)
        gate->kind = BW_AND;
    gate->inputs = BW_NEW(arena, bw_gate, count);
    for (size_t i = 0; gate->inputs && i < count; i++) {
        const char *end = end_of_argument(argument);
        const char *own = bw_format(arena, "%.*s", (int)(end - argument), argument);
        if (!split(reader, own, problem, &gate->inputs[gate->count++]))
            return false;
        argument = end + 1;
    }
    return gate->inputs != NULL;
}

void bw_split_limit_state(const bw_reader *reader, const char *text, bw_problem *problem) {
    const size_t expressions = problem->expression_count;
    if (split(reader, text, problem, &problem->tree) && problem->mode_count > 2)
        return;
    problem->tree = (bw_gate){BW_LEAF};
    problem->mode_count = 1;
    problem->expression_count = expressions;
}
