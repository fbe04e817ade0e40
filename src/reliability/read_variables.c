/* Reading the constants, the basic variables and their correlation. Each name takes the next
 * slot of the scope, so a parameter may be an expression over those before it. */
#include <string.h>

#include "io/reader.h"
#include "reliability/reader.h"
#include "sea/climate_reader.h"

bw_node *bw_take_map(bw_reader *reader, const char *path, size_t most, const char *example) {
    bw_node *node = bw_take(reader, path);
    if (!node || node->kind == BW_NODE_BLANK || (node->kind == BW_NODE_LIST && node->count == 0))
        return NULL;
    if (node->kind != BW_NODE_MAP)
        BW_REFUSE(reader, path, "must hold names with their values, such as %s", example);
    else if (node->count > most)
        BW_REFUSE(reader, path, "has %zu entries, but the limit is %zu", node->count, most);
    return node->kind == BW_NODE_MAP && node->count <= most ? node : NULL;
}

/* Whether the name is fit and not yet taken; if not, it says so. */
static bool check_name(const bw_reader *reader, const bw_node *node, const bw_problem *problem) {
    const char *fault = NULL;
    if (node->kind == BW_NODE_BLANK && node->key[0] >= '0' && node->key[0] <= '9')
        fault = "follows a comma that splits a number in two; write decimals with a point";
    else if (!bw_is_free_name(node->key))
        fault = "cannot be a name; use up to 60 of A-Z, a-z, 0-9 and _, with no digit first, and "
                "neither pi nor a function's name";
    for (size_t i = 0; !fault && i < problem->scope.count; i++)
        if (problem->scope.names[i] && strcmp(problem->scope.names[i], node->key) == 0)
            fault = i == BW_TIME_SLOT ? "is the time; choose another name"
                                      : "is defined twice; keep one";
    if (fault)
        bw_say(reader->context->errors, node->place, "%s%.60s %s", reader->prefix, node->key,
               fault);
    return !fault;
}

const bw_expression *bw_read_expression(const bw_reader *reader, const char *path, const char *text,
                                        bw_problem *problem) {
    bw_arena *arena = reader->context->arena;
    bw_expression *expression = BW_NEW(arena, bw_expression, 1);
    const bw_expression **list =
        bw_grow(arena, problem->expressions, problem->expression_count, sizeof(bw_expression *));
    if (!expression || !list)
        return NULL;
    const char *fault = bw_check_expression(arena, text, problem->scope, expression);
    if (fault) {
        BW_REFUSE(reader, path, "%s", fault);
        return NULL;
    }
    expression->index = problem->expression_count++;
    list[expression->index] = expression;
    problem->expressions = list;
    return expression;
}

/* What begins like a number and has no operator is a number, even if it is a bad one. */
static bool is_expression(const bw_node *node) {
    double number = 0;
    if (!node || node->kind != BW_NODE_TEXT || bw_parse_number(node->text, &number))
        return false;
    const char *text = node->text + strspn(node->text, "+-");
    return !strchr("0123456789.", *text) || strpbrk(text, "+-*/^(");
}

bw_term bw_read_term(bw_reader *reader, const bw_key *key, bw_problem *problem) {
    bw_term term = {NAN};
    const bw_node *node = bw_node_child(reader->root, key->path);
    bw_key plain = *key;
    plain.offset = 0;
    plain.type = key->type == BW_FRACTION ? BW_FRACTION : BW_NUMBER;
    if (is_expression(node) && !((key->flags & BW_OR_NONE) && bw_same_name(node->text, "none")))
        term.expression =
            bw_read_expression(reader, key->path, bw_take(reader, key->path)->text, problem);
    else
        bw_read_key(reader, &plain, &term.value);
    return term;
}

void bw_read_constants(bw_reader *reader, bool timed, bw_problem *problem) {
    bw_node *map = bw_take_map(reader, "constants", BW_MOST_CONSTANTS, "{KD: 4}");
    problem->scope.names[BW_TIME_SLOT] = timed ? "t" : NULL;
    problem->scope.count = BW_FIRST_CONSTANT;
    for (size_t i = 0; map && i < map->count; i++) {
        const bw_reader inner = bw_inner_reader(reader, "constants", map);
        bw_node *node = map->items[i];
        if (!check_name(&inner, node, problem))
            continue;
        const bw_key key = {node->key, BW_FRACTION, 0, "", BW_ANY};
        problem->fixed[problem->scope.count] = bw_read_number(&inner, &key, node);
        problem->scope.names[problem->scope.count++] = node->key;
    }
    problem->first_variable = problem->scope.count;
}

bw_basic *bw_add_basic(bw_problem *problem, const char *name) {
    bw_basic *variable = &problem->variables[problem->count++];
    *variable = (bw_basic){name, &bw_normal, BW_MEAN_AND_SD, {{0}, {1}}, .draws = 1};
    problem->scope.names[problem->scope.count++] = name;
    return variable;
}

bw_basic *bw_basic_named(const bw_problem *problem, const char *name) {
    for (size_t i = 0; name && i < problem->count; i++)
        if (problem->variables[i].name && strcmp(problem->variables[i].name, name) == 0)
            return &problem->variables[i];
    return NULL;
}

typedef struct {
    int per;
    double years;
    bw_climate storms;
} extras;

static const char *renewal_name(size_t index) {
    static const char *const names[] = {"life", "year", "storm", NULL};
    return names[index];
}

enum { PER, YEARS, STORMS };

static const bw_key extra_keys[] = {
    [PER] = {"per", BW_CHOICE, offsetof(extras, per), "", BW_ANY, NULL, BW_OPTIONAL,
             "how often it is drawn anew under time.until; by default once a life, or as often as "
             "the storms or the variables that it depends on",
             renewal_name},
    [YEARS] = {"years", BW_NUMBER, offsetof(extras, years), "years", BW_FROM(1e-3, 1e6), NULL,
               BW_OPTIONAL, "with storms: the variable is the largest peak in this time"},
    [STORMS] = {"storms", BW_COMPOUND, offsetof(extras, storms), "", BW_ANY, NULL, BW_OPTIONAL,
                "in place of dist: a wave climate, as in site.waves", .read = bw_read_climate},
};

const bw_keys bw_basic_variable_keys = BW_KEYS(extra_keys);

static bool read_parameters(bw_reader *inner, bw_problem *problem, bw_basic *variable) {
    const bw_family *family = bw_read_family(inner);
    if (!family)
        return false;
    variable->family = family;
    variable->form = BW_NATIVE;
    if (bw_gives_moments(inner, family)) {
        const bw_key *keys = bw_moment_keys.keys;
        variable->parameter[0] = bw_read_term(inner, &keys[0], problem);
        const bw_term sd = bw_read_term(inner, &keys[1], problem);
        const bw_term cov = bw_read_term(inner, &keys[2], problem);
        const bool by_sd = bw_is_given(inner, "sd");
        variable->form = by_sd ? BW_MEAN_AND_SD : BW_MEAN_AND_COV;
        variable->parameter[1] = by_sd ? sd : cov;
        if (by_sd == bw_is_given(inner, "cov"))
            BW_REFUSE(inner, "sd", "or cov must be given, and only one of them");
        else if (!by_sd && variable->parameter[0].value == 0)
            BW_REFUSE(inner, "cov", "gives no spread where the mean is 0; give sd");
    }
    for (size_t i = 0; variable->form == BW_NATIVE && i < family->parameters.count; i++)
        variable->parameter[i] = bw_read_term(inner, &family->parameters.keys[i], problem);
    return true;
}

/* A parameter that the fit leaves uncertain becomes a variable of its own, named after both. */
static bw_term climate_parameter(const bw_reader *inner, bw_problem *problem, const char *owner,
                                 const char *key, const bw_variable *input, bool inverse) {
    bw_arena *arena = inner->context->arena;
    if (!bw_is_random(input))
        return (bw_term){inverse ? 1 / input->typical : input->typical};
    const bw_node name = {BW_NODE_TEXT, bw_format(arena, "%s_%s", owner, inverse ? "decay" : key),
                          .place = inner->root->place};
    const bool full = problem->count + 2 > BW_MOST_VARIABLES; /* with this one and its owner */
    if (full)
        BW_REFUSE(inner, "storms", "have uncertain parameters that pass the limit of %d variables",
                  BW_MOST_VARIABLES);
    if (full || !check_name(inner, &name, problem))
        return (bw_term){NAN};
    bw_basic *own = bw_add_basic(problem, name.key);
    own->parameter[0].value = input->distribution.location;
    own->parameter[1].value = input->distribution.scale;
    own->positive = input->positive;
    const char *text = bw_format(arena, "%s%s", inverse ? "1/" : "", name.key);
    return (bw_term){NAN, bw_read_expression(inner, "storms", text, problem)};
}

static void take_climate(const bw_reader *inner, const bw_climate *climate, bw_problem *problem,
                         bw_basic *variable) {
    bw_variable inputs[BW_PEAK_INPUTS];
    const bw_family *family = climate->peaks.family;
    if (!family)
        return;
    static const char *const normals[] = {"u3", "u2", "u1"}; /* in the order of the inputs */
    bw_climate *fit =
        bw_uses_uncertainty(climate) ? BW_NEW(inner->context->arena, bw_climate, 1) : NULL;
    if (fit)
        *fit = *climate;
    bw_climate_inputs(climate, inputs);
    variable->fit = fit;
    variable->family = family;
    variable->form = BW_NATIVE;
    for (size_t i = 0; i < (fit ? BW_COUNT(normals) : family->parameters.count); i++)
        variable->parameter[i] = climate_parameter(
            inner, problem, variable->name, fit ? normals[i] : family->parameters.keys[i].path,
            &inputs[BW_PEAK_LOCATION + i], !fit && family == &bw_gumbel && i == 1);
}

static void read_storms(bw_reader *inner, bool timed, extras *e, bw_problem *problem,
                        bw_basic *variable) {
    bw_read_key(inner, &extra_keys[STORMS], e);
    bw_read_key(inner, &extra_keys[YEARS], e);
    take_climate(inner, &e->storms, problem, variable);
    if (e->storms.peaks.family && !bw_node_at(inner->root, "storms.sample_size") &&
        bw_node_at(inner->root, "storms.name"))
        BW_CAUTION(inner, "storms",
                   "has no sample_size, so this site's fit counts as exact and Pf omits its "
                   "error.");
    if (bw_is_given(inner, "years")) {
        variable->years = e->years;
        variable->draws = e->storms.rate * e->years;
        e->per = e->per < 0 && e->years == 1 ? BW_YEARLY : e->per;
        if (e->per == BW_EACH_STORM || (e->per == BW_YEARLY && fabs(e->years - 1) > 0))
            BW_REFUSE(inner, "per", "is at odds with years: %g; leave one out", e->years);
        return;
    }
    if (e->per < 0 ? !timed : e->per != BW_EACH_STORM)
        BW_REFUSE(inner, "years",
                  "is missing; give the time whose largest storm this is, or "
                  "time.until to meet every storm");
    e->per = BW_EACH_STORM;
    if (timed && problem->storm_rate > 0 && fabs(e->storms.rate - problem->storm_rate) > 0)
        BW_REFUSE(inner, "storms", "come %g times a year, but the other storms %g times",
                  e->storms.rate, problem->storm_rate);
    problem->storm_rate = e->storms.rate;
}

/* Sets `dependent`, and gives how often the variables that it depends on are drawn. */
static bw_renewal trace_parents(const bw_problem *problem, bw_basic *variable) {
    bw_renewal renewal = BW_ONCE;
    for (size_t p = 0; p < BW_COUNT(variable->parameter); p++) {
        const bw_expression *e = variable->parameter[p].expression;
        variable->dependent |= e && e->uses[BW_TIME_SLOT];
        for (size_t i = 0; e && problem->first_variable + i < e->slots; i++)
            if (e->uses[problem->first_variable + i]) {
                variable->dependent = true;
                if (problem->variables[i].renewal > renewal)
                    renewal = problem->variables[i].renewal;
            }
    }
    return renewal;
}

static void read_basic(const bw_reader *group, bw_node *node, bool timed, bw_problem *problem) {
    bw_basic variable = {node->key, &bw_normal, BW_MEAN_AND_SD, .draws = 1};
    if (node->kind == BW_NODE_MAP) {
        bw_reader inner = bw_inner_reader(group, node->key, node);
        extras e;
        bool understood = true;
        bw_read_key(&inner, &extra_keys[PER], &e);
        if (bw_node_child(node, "storms"))
            read_storms(&inner, timed, &e, problem, &variable);
        else
            understood = read_parameters(&inner, problem, &variable);
        if (understood)
            bw_reject_unknown(&inner);
        const bw_renewal inherited = trace_parents(problem, &variable);
        variable.renewal = e.per < 0 ? inherited : (bw_renewal)e.per;
    } else {
        const bw_key key = {node->key, BW_NUMBER, 0, "", BW_ANY};
        variable.parameter[0].value = bw_read_number(group, &key, node);
    }
    *bw_add_basic(problem, node->key) = variable;
}

void bw_read_basics(bw_reader *reader, bool timed, bw_problem *problem) {
    bw_node *map = bw_take_map(reader, "variables", BW_MOST_VARIABLES,
                               "Hs: {dist: gumbel, mean: 4.4, sd: 0.7}");
    for (size_t i = 0; map && i < map->count; i++) {
        const bw_reader group = bw_inner_reader(reader, "variables", map);
        if (problem->count >= BW_MOST_VARIABLES) {
            BW_REFUSE(reader, "variables", "with their uncertain parameters pass the limit of %d",
                      BW_MOST_VARIABLES);
            return;
        }
        if (check_name(&group, map->items[i], problem))
            read_basic(&group, map->items[i], timed, problem);
    }
}

static const bw_basic *read_member(const bw_reader *reader, const bw_node *entry, size_t index,
                                   const bw_problem *problem) {
    const char *name =
        entry->items[index]->kind == BW_NODE_TEXT ? entry->items[index]->text : "...";
    const bw_basic *variable = bw_basic_named(problem, name);
    if (!variable)
        bw_say(reader->context->errors, entry->place,
               "correlation names %.60s, which is not among the variables", name);
    else if (variable->dependent)
        bw_say(reader->context->errors, entry->place,
               "correlation names %s, whose parameters depend on other values; put the whole "
               "dependence in those",
               name);
    return variable && !variable->dependent ? variable : NULL;
}

static void read_entry(const bw_reader *reader, const bw_node *entry, bw_problem *problem) {
    bw_messages *errors = reader->context->errors;
    if (entry->kind != BW_NODE_LIST || entry->count != 3) {
        bw_say(errors, entry->place,
               "correlation must be a list of entries such as [A, Dn, 0.3], with a decimal point");
        return;
    }
    const bw_basic *a = read_member(reader, entry, 0, problem);
    const bw_basic *b = read_member(reader, entry, 1, problem);
    const bw_node *figure = entry->items[2];
    double coefficient = NAN;
    if (figure->kind != BW_NODE_TEXT || !bw_parse_number(figure->text, &coefficient) ||
        fabs(coefficient) >= 1)
        bw_say(errors, entry->place,
               "a correlation must be a number above -1 and below 1; at 1, use one variable for "
               "both");
    if (!a || !b)
        return;
    const size_t first = (size_t)((a < b ? a : b) - problem->variables);
    const size_t second = (size_t)((a < b ? b : a) - problem->variables);
    double *mark = &problem->cholesky[first * problem->count + second];
    if (a == b || *mark != 0)
        bw_say(errors, entry->place, "correlation pairs %s with %s; give each pair once", a->name,
               a == b ? "itself" : bw_format(errors->arena, "%s a second time", b->name));
    else if (a->renewal != b->renewal && problem->scope.names[BW_TIME_SLOT])
        bw_say(errors, entry->place,
               "correlation pairs %s with %s, which are not drawn equally often; give both the "
               "same `per`",
               a->name, b->name);
    *mark = 1;
    problem->correlations[problem->correlation_count++] =
        (bw_correlation){first, second, coefficient};
}

void bw_read_correlation(bw_reader *reader, bw_problem *problem) {
    bw_arena *arena = reader->context->arena;
    const bw_node *list = bw_take(reader, "correlation");
    if (!list || list->kind == BW_NODE_BLANK || (list->kind != BW_NODE_TEXT && list->count == 0))
        return;
    if (list->kind != BW_NODE_LIST) {
        BW_REFUSE(reader, "correlation", "must be a list of entries such as [A, Dn, 0.3]");
        return;
    }
    problem->correlations = BW_NEW(arena, bw_correlation, list->count);
    problem->cholesky = BW_NEW(arena, double, problem->count * problem->count);
    for (size_t i = 0; i < list->count && !arena->failed && !bw_is_full(reader->context->errors);
         i++)
        read_entry(reader, list->items[i], problem);
}
