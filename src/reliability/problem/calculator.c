/* muparser, left with just the functions of the manual. Its error texts are never asked for,
 * because they pass through a buffer that all threads share. */
#include <fenv.h>
#include <math.h>

#include <muParserDLL.h>

#include "reliability/problem/expression.h"

enum { ANY_NUMBER = BW_MOST_EXPRESSION_BYTES };

static const bw_function functions[] = {
    {"sqrt", 1, 1, sqrt},   {"exp", 1, 1, exp},   {"log", 1, 1, log},   {"log10", 1, 1, log10},
    {"sin", 1, 1, sin},     {"cos", 1, 1, cos},   {"tan", 1, 1, tan},   {"asin", 1, 1, asin},
    {"acos", 1, 1, acos},   {"atan", 1, 1, atan}, {"sinh", 1, 1, sinh}, {"cosh", 1, 1, cosh},
    {"tanh", 1, 1, tanh},   {"abs", 1, 1, fabs},  {"if", 3, 3},         {"min", 1, ANY_NUMBER},
    {"max", 1, ANY_NUMBER},
};

const bw_function *bw_function_at(size_t index) {
    return index < BW_COUNT(functions) ? &functions[index] : NULL;
}

/* muparser's own min and max can lose a NaN. */
static double least(const double *values, int count) {
    double result = values[0];
    for (int i = 1; i < count; i++)
        result = isnan(values[i]) || values[i] < result ? values[i] : result;
    return result;
}

static double greatest(const double *values, int count) {
    double result = values[0];
    for (int i = 1; i < count; i++)
        result = isnan(values[i]) || values[i] > result ? values[i] : result;
    return result;
}

static bool compile(void *parser, const bw_expression *expression, bw_scope scope, double *x) {
    mupClearFun(parser);
    mupClearConst(parser);
    for (size_t i = 0; i < BW_COUNT(functions); i++)
        if (functions[i].single)
            mupDefineFun1(parser, functions[i].name, functions[i].single, true);
    mupDefineMultFun(parser, "min", least, true);
    mupDefineMultFun(parser, "max", greatest, true);
    mupDefineConst(parser, "pi", M_PI);
    for (size_t slot = 0; slot < expression->slots; slot++)
        if (expression->uses[slot])
            mupDefineVar(parser, scope.names[slot], &x[slot]);
    mupSetExpr(parser, expression->code);
    mupEval(parser); /* the first call parses */
    return !mupError(parser);
}

bool bw_calculator_open(bw_calculator *calculator, bw_arena *arena, bw_scope scope,
                        const bw_expression *const *expressions, size_t count) {
    *calculator = (bw_calculator){BW_NEW(arena, double, scope.count), BW_NEW(arena, void *, count)};
    if (!calculator->x || !calculator->parsers)
        return false;
    for (size_t i = 0; i < count; i++) {
        void *parser = mupCreate(muBASETYPE_FLOAT);
        if (!parser)
            return false;
        calculator->parsers[calculator->count++] = parser;
        if (!compile(parser, expressions[i], scope, calculator->x))
            return false;
    }
    return true;
}

void bw_calculator_close(bw_calculator *calculator) {
    while (calculator->count)
        mupRelease(calculator->parsers[--calculator->count]);
}

/* A comparison turns NaN into "false", so there the processor's flag has to tell. */
double bw_value_of_expression(const bw_calculator *calculator, const bw_expression *expression) {
    void *parser = calculator->parsers[expression->index];
    if (!expression->compares)
        return mupEval(parser);
    if (fetestexcept(FE_INVALID))
        feclearexcept(FE_INVALID);
    const double value = mupEval(parser);
    return fetestexcept(FE_INVALID) ? NAN : value;
}
