/* Reading the limit state, or the modes and their fault tree. A limit state is an expression, or
 * names an armour formula of the registry. */
#include <string.h>

#include "reliability/reader.h"

#include "structure/plausible.h"

#define INPUT(path, unit, fallback, help)                                                          \
    { path, BW_NUMBER, 0, unit, BW_ABOVE(0, INFINITY), fallback, 0, help }

static const bw_key input_keys[BW_ARMOUR_OWN] = {
    [BW_ARMOUR_HEIGHT] = INPUT("height", "m", NULL, "the significant wave height at the toe"),
    [BW_ARMOUR_SIZE] = INPUT("size", "m", NULL, "the nominal diameter"),
    [BW_ARMOUR_DENSITY] = INPUT("relative_density", "", NULL, "the relative buoyant density"),
    [BW_ARMOUR_DAMAGE] = {"damage", BW_NUMBER, 0, "", BW_FROM(0, INFINITY), NULL, 0,
                          "the damage that counts as failure, in the formula's measure"},
    [BW_ARMOUR_FACTOR] = INPUT("factor", "", "1", "the model factor on the resistance"),
    [BW_ARMOUR_STEEPNESS] =
        INPUT("steepness", "", NULL, "the steepness of that height with the mean period"),
    [BW_ARMOUR_PEAK_STEEPNESS] =
        INPUT("peak_steepness", "", NULL, "the steepness of that height with the peak period"),
    [BW_ARMOUR_WAVES] = INPUT("waves", "", NULL, "the number of waves in the storm"),
    [BW_ARMOUR_SLOPE] = INPUT("slope", "", NULL, "the cotangent of the slope"),
    [BW_ARMOUR_DEPTH] = INPUT("depth", "m", NULL, "the water depth at the toe"),
    [BW_ARMOUR_BED_SLOPE] = {"bed_slope", BW_FRACTION, 0, "", BW_FROM(0, 0.2), NULL, 0,
                             "the sea bed's rise over its run"},
    [BW_ARMOUR_STRENGTH] =
        {"tensile_strength", BW_NUMBER, 0, "MPa", BW_ABOVE(0, INFINITY), "3", BW_OR_NONE,
         "that of the concrete of Dolosse and Tetrapods; none for units that cannot break"},
};

const bw_keys bw_armour_input_keys = BW_KEYS(input_keys);

static const char *formula_name(size_t index) {
    return bw_formula_at(index) ? bw_formula_at(index)->name : NULL;
}

static bool takes(const bw_formula *formula, bw_armour_input which) {
    const bool taken[BW_ARMOUR_OWN] = {
        [BW_ARMOUR_STEEPNESS] = formula->steepness == BW_MEAN_STEEPNESS,
        [BW_ARMOUR_PEAK_STEEPNESS] = formula->steepness == BW_PEAK_STEEPNESS,
        [BW_ARMOUR_WAVES] = formula->growth > 0,
        [BW_ARMOUR_SLOPE] = formula->has_slope,
        [BW_ARMOUR_DEPTH] = formula->has_foreshore,
        [BW_ARMOUR_BED_SLOPE] = formula->has_foreshore,
        [BW_ARMOUR_STRENGTH] = formula->breakage != NULL,
    };
    return which < BW_ARMOUR_STEEPNESS || taken[which];
}

/* An input that is an expression has no value, and passes. */
static void check_inputs(const bw_reader *reader, const bw_limit_state *mode) {
    const double waves = mode->term[BW_ARMOUR_WAVES].value;
    const double damage = mode->term[BW_ARMOUR_DAMAGE].value;
    if (waves < BW_FEWEST_WAVES)
        BW_REFUSE(reader, "waves", BW_NO_REAL_CASE, waves, BW_WAVES_MEANING);
    if (strcmp(mode->formula->damage, "Nod") == 0 && damage >= BW_MOST_NOD)
        BW_REFUSE(reader, "damage", BW_NO_REAL_CASE, damage, BW_NOD_MEANING);
    if (bw_mode_breaks(mode))
        bw_say(reader->context->warnings, BW_NOWHERE, BW_BREAKAGE_DOUBT);
}

static void read_formula_mode(bw_reader *reader, bw_problem *problem, bw_limit_state *mode) {
    const bw_key name = {"formula", BW_CHOICE, .help = "the name of an armour formula",
                         .choice = formula_name};
    int index = -1;
    bw_read_key(reader, &name, &index);
    if (index < 0)
        return;
    const bw_formula *formula = mode->formula = bw_formula_at((size_t)index);
    if (formula->measured) {
        BW_REFUSE(reader, "formula", "cannot be measured here; type the limit state instead");
        return;
    }
    for (bw_armour_input i = 0; i < BW_ARMOUR_OWN; i++) {
        bw_key key = input_keys[i];
        const bool taken = takes(formula, i);
        key.flags |= taken ? 0 : BW_OPTIONAL;
        key.fallback = taken ? key.fallback : NULL;
        mode->term[i] = bw_read_term(reader, &key, problem);
        if (!taken && i != BW_ARMOUR_DEPTH && bw_is_given(reader, key.path))
            BW_CAUTION(reader, key.path, "has no effect on %s.", formula->name);
    }
    for (size_t i = 0; i < formula->parameters.count; i++) {
        bw_key key = formula->parameters.keys[i];
        key.path = strrchr(key.path, '.') ? strrchr(key.path, '.') + 1 : key.path;
        mode->term[BW_ARMOUR_OWN + key.offset / sizeof(bw_variable)] =
            bw_read_term(reader, &key, problem);
    }
    check_inputs(reader, mode);
    bw_reject_unknown(reader);
}

/* A limit state such as min(a, max(b, c)) or R - max(S, W) is a fault tree. Taken as one, each part
 * is searched on its own and put on a common scale, so that none can hide another. */

#define SPACES " \t\r\n"
#define NUMERALS "0123456789."

/* A min or a max that g rises or falls with. */
typedef struct {
    const char *start, *open, *close; /* of its name and its brackets */
    size_t arguments;
    bool is_least; /* g is the least of the values that it takes with each argument */
} call;

static const char *skip(const char *text, const char *characters) {
    return text + strspn(text, characters);
}

/* Whether the term of a sum at `text` is a call alone, or a plain number times one. */
static bool is_call(const char *text, bool subtracted, call *c) {
    const char *times = skip(skip(skip(text, SPACES), NUMERALS), SPACES);
    c->start = skip(*times == '*' ? times + 1 : text, SPACES);
    const bool is_min = strncmp(c->start, "min", 3) == 0;
    if (!is_min && strncmp(c->start, "max", 3) != 0)
        return false;
    c->open = c->close = skip(c->start + 3, SPACES);
    if (*c->open != '(')
        return false;
    for (c->arguments = 0; *c->close && *c->close != ')'; c->arguments++)
        c->close = bw_end_of_argument(c->close + 1);
    c->is_least = is_min != subtracted;
    return *c->close && strchr("+-", *skip(c->close + 1, SPACES)); /* or the end of the text */
}

/* Whether the sign at `at` begins a term, and is no part of a factor or of a number like 1e-3. */
static bool begins_term(const char *text, const char *at) {
    if (at - text >= 2 && strchr("eE", at[-1]) && strchr(NUMERALS, at[-2]))
        return false;
    while (at > text && strchr(SPACES, at[-1]))
        at--;
    return at == text || !strchr("+-*/^", at[-1]);
}

/* Only in a plain sum: outside brackets, a comparison or a pasted sign rules it out. */
static bool find_call(const char *text, call *c) {
    bool found = is_call(text, false, c);
    int depth = 0;
    for (const char *at = text; *at; at++) {
        depth += (*at == '(') - (*at == ')');
        if (depth == 0 && (strchr("<>=&|", *at) || (unsigned char)*at > '~'))
            return false;
        if (!found && depth == 0 && strchr("+-", *at) && begins_term(text, at))
            found = is_call(at + 1, *at == '-', c);
    }
    return found;
}

static bool add_part(const bw_reader *reader, const char *text, bw_problem *problem,
                     bw_gate *leaf) {
    if (problem->mode_count == BW_MOST_MODES)
        return false;
    leaf->mode = problem->mode_count++;
    bw_limit_state *part = &problem->modes[leaf->mode];
    *part = (bw_limit_state){"", NAN};
    part->term[0].expression = bw_read_expression(reader, "limit_state", text, problem);
    return part->term[0].expression != NULL;
}

static bool split(const bw_reader *reader, const char *text, int depth, bw_problem *problem,
                  bw_gate *gate) {
    enum { MOST_DEPTH = 8 };
    bw_arena *arena = reader->context->arena;
    call c;
    text = skip(text, SPACES);
    if (depth == MOST_DEPTH || !find_call(text, &c))
        return add_part(reader, text, problem, gate);
    gate->kind = BW_AND;
    if (c.is_least)
        gate->kind = BW_OR;
    gate->inputs = BW_NEW(arena, bw_gate, c.arguments);
    const bool alone = c.start == text && !*skip(c.close + 1, SPACES);
    for (const char *from = c.open; gate->inputs && from < c.close;) {
        const char *end = bw_end_of_argument(++from);
        const char *part = alone ? bw_format(arena, "%.*s", (int)(end - from), from)
                                 : bw_format(arena, "%.*s(%.*s)%s", (int)(c.start - text), text,
                                             (int)(end - from), from, c.close + 1);
        if (!split(reader, part, depth + 1, problem, &gate->inputs[gate->count++]))
            return false;
        from = end;
    }
    return gate->inputs != NULL;
}

/* Adds the parts of a lone limit state that has been read without error, if it has several. */
static void split_limit_state(const bw_reader *reader, const char *text, bw_problem *problem) {
    const size_t expressions = problem->expression_count;
    if (split(reader, text, 0, problem, &problem->tree) && problem->mode_count > 2)
        return;
    problem->tree = (bw_gate){BW_LEAF};
    problem->mode_count = 1;
    problem->expression_count = expressions;
}

static const bw_key mode_keys[] = {
    {"pf", BW_FRACTION, offsetof(bw_limit_state, pf), "", BW_FROM(0, 1), NULL, BW_OPTIONAL,
     "in place of limit_state: the mode's yearly probability, independent of all else"},
};

const bw_keys bw_mode_keys = BW_KEYS(mode_keys);

static void read_limit_state(bw_reader *reader, bw_node *node, bw_problem *problem,
                             bw_limit_state *mode) {
    if (node->kind == BW_NODE_MAP) {
        bw_reader inner = bw_inner_reader(reader, "limit_state", node);
        read_formula_mode(&inner, problem, mode);
        return;
    }
    if (node->kind != BW_NODE_TEXT) {
        BW_REFUSE(reader, "limit_state", "must be an expression such as R - S, or name a formula");
        return;
    }
    const bw_expression *g = bw_read_expression(reader, "limit_state", node->text, problem);
    if (g && g->is_comparison)
        BW_REFUSE(reader, "limit_state",
                  "is a comparison, but must be a margin that fails at 0 or below: for R < S, "
                  "write R - S");
    mode->term[0].expression = g;
}

static void read_mode(const bw_reader *group, bw_node *node, bw_problem *problem) {
    bw_limit_state *mode = &problem->modes[problem->mode_count++];
    *mode = (bw_limit_state){node->key, NAN};
    if (node->kind != BW_NODE_MAP) {
        BW_REFUSE(group, node->key, "must be like {pf: 0.03} or {limit_state: R - S}");
        return;
    }
    bw_reader inner = bw_inner_reader(group, node->key, node);
    bw_read_keys(&inner, bw_mode_keys, mode);
    bw_node *limit_state = bw_take(&inner, "limit_state");
    if (bw_is_given(&inner, "pf") == (limit_state != NULL)) {
        BW_REFUSE(&inner, "pf", "or limit_state must be given, and only one of them");
    } else if (limit_state) {
        read_limit_state(&inner, limit_state, problem, mode);
    } else {
        mode->variable = problem->count;
        mode->term[0].value = bw_beta_of(mode->pf);
        bw_add_basic(problem, NULL)->renewal = BW_YEARLY;
    }
    bw_reject_unknown(&inner);
}

static void read_leaf(const bw_reader *reader, const bw_node *node, const bw_problem *problem,
                      bw_gate *gate) {
    const char *nearest = NULL;
    for (gate->mode = 0; gate->mode < problem->mode_count; gate->mode++) {
        const char *name = problem->modes[gate->mode].name;
        if (strcmp(name, node->text) == 0)
            return;
        if (!nearest || bw_name_distance(name, node->text) < bw_name_distance(nearest, node->text))
            nearest = name;
    }
    bw_say(reader->context->errors, node->place,
           "system names %.60s, which is not among the modes; the nearest is %.60s", node->text,
           nearest);
}

static void read_gate(const bw_reader *reader, const bw_node *node, const bw_problem *problem,
                      size_t *total, bw_gate *gate) {
    bw_messages *errors = reader->context->errors;
    if (++*total > BW_MOST_GATES) {
        BW_REFUSE(reader, "system", "has more than the limit of %d gates and names", BW_MOST_GATES);
        return;
    }
    if (node->kind == BW_NODE_TEXT) {
        read_leaf(reader, node, problem, gate);
        return;
    }
    const bw_node *any = bw_node_child(node, "or");
    const bw_node *inputs = any ? any : bw_node_child(node, "and");
    if (!inputs || node->count != 1 || inputs->kind != BW_NODE_LIST || inputs->count == 0) {
        bw_say(errors, node->place,
               "each part of system must be a mode's name, {or: [...]} or {and: [...]}");
        return;
    }
    gate->kind = BW_AND;
    if (any)
        gate->kind = BW_OR;
    gate->inputs = BW_NEW(reader->context->arena, bw_gate, inputs->count);
    for (size_t i = 0; gate->inputs && i < inputs->count && *total <= BW_MOST_GATES; i++)
        read_gate(reader, inputs->items[i], problem, total, &gate->inputs[gate->count++]);
}

static void read_system(bw_reader *reader, const bw_node *tree, bw_problem *problem) {
    const size_t before = reader->context->errors->raised;
    bw_node *map = bw_take_map(reader, "modes", BW_MOST_MODES, "m1: {pf: 0.03}");
    problem->is_system = true;
    for (size_t i = 0; map && i < map->count; i++) {
        const bw_reader group = bw_inner_reader(reader, "modes", map);
        read_mode(&group, map->items[i], problem);
    }
    size_t total = 0;
    if (problem->mode_count == 0 && reader->context->errors->raised == before)
        BW_REFUSE(reader, "modes", "must name at least one, such as m1: {pf: 0.03}");
    if (!tree)
        BW_REFUSE(reader, "system",
                  "is missing; join the modes, as in {or: [m1, {and: [m2, m3]}]}");
    else if (problem->mode_count)
        read_gate(reader, tree, problem, &total, &problem->tree);
    if (reader->context->errors->raised == before && !reader->context->arena->failed) {
        size_t counts[BW_MOST_MODES] = {0}, repeated = 0, given = 0;
        bw_count_leaves(&problem->tree, counts);
        for (size_t i = 0; i < problem->mode_count; i++) {
            repeated += counts[i] > 1;
            given += isnan(problem->modes[i].pf) == 0;
            if (counts[i] == 0)
                BW_CAUTION(reader, "system", "leaves out the mode %s.", problem->modes[i].name);
        }
        if (given == problem->mode_count && repeated > BW_MOST_REPEATED_MODES)
            BW_REFUSE(reader, "system", "names %zu modes more than once, but the limit is %d",
                      repeated, BW_MOST_REPEATED_MODES);
    }
}

void bw_read_modes(bw_reader *reader, bw_problem *problem) {
    bw_node *single = bw_take(reader, "limit_state");
    const bw_node *tree = bw_take(reader, "system");
    const bool several = bw_take(reader, "modes") || tree;
    if (single && several) {
        BW_REFUSE(reader, "limit_state", "cannot stand beside modes and system; make it a mode");
    } else if (several) {
        read_system(reader, tree, problem);
    } else if (single) {
        problem->modes[problem->mode_count++] = (bw_limit_state){"limit_state", NAN};
        read_limit_state(reader, single, problem, problem->modes);
        if (single->kind == BW_NODE_TEXT && problem->modes->term[0].expression)
            split_limit_state(reader, single->text, problem);
    } else {
        BW_REFUSE(reader, "limit_state",
                  "is missing; give an expression that fails at 0 or below, or modes and a system");
    }
}
