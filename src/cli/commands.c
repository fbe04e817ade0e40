#include "commands.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static bwopt_status optimise(const invocation *call, bwopt_result **result) {
    return bwopt_optimise(call->job, result);
}

static bwopt_status evaluate(const invocation *call, bwopt_result **result) {
    return bwopt_evaluate(call->job, call->variable, call->value, result);
}

static bwopt_status sweep(const invocation *call, bwopt_result **result) {
    return bwopt_sweep(call->job, result);
}

const command commands[] = {
    {"optimise", "CASE", "find the design with the least life-cycle cost",
     "  bwopt optimise cases/case-b.yaml\n"
     "  bwopt optimise cases/case-b.yaml --set economy.service_life=100\n",
     OPTIMISE, optimise},
    {"evaluate", "CASE", "give the risks and costs of one design",
     "  bwopt evaluate cases/case-b.yaml --return-period 100\n"
     "  bwopt evaluate cases/case-a.yaml --mass 18 --json\n",
     EVALUATE, evaluate},
    {"sweep", "CASE", "find the optimum of each of several scenarios",
     "  bwopt sweep cases/case-b.yaml --vary economy.interest_rate=0.02,0.05,0.08\n"
     "  bwopt sweep cases/case-c.yaml --scenarios cases/tables-5-to-7.csv\n",
     SWEEP, sweep},
    {"keys", "", "list every key with its unit, range and default", "  bwopt keys\n",
     .print = bwopt_key_reference},
    {0},
};

static bool accepted(const invocation *call, bwopt_status status) {
    print_job_errors(call->job);
    return status == BWOPT_OK;
}

static bool set_or_vary(invocation *call, const flag *self, char *value) {
    char *equals = strchr(value, '=');
    if (!equals || equals == value)
        return complain("--%s needs %s, such as economy.interest_rate=0.02", self->name,
                        self->value);
    *equals = '\0';
    return accepted(call,
                    (self->option ? bwopt_job_vary : bwopt_job_set)(call->job, value, equals + 1));
}

static bool scenarios(invocation *call, const flag *self, char *value) {
    (void)self;
    return accepted(call, bwopt_job_scenarios(call->job, value));
}

/* The program stays in the C locale, so a decimal mark is a point. */
static bool parse_number(const flag *self, const char *text, double *number) {
    char *end = NULL;
    *number = strtod(text, &end);
    return (*text && !*end && isfinite(*number)) ||
           complain("--%s needs a number, with a decimal point and no unit", self->name);
}

static bool whole_number(invocation *call, const flag *self, char *value) {
    double number = 0;
    if (!parse_number(self, value, &number))
        return false;
    const bool whole = number == floor(number) && fabs(number) < 1e18;
    return accepted(call, bwopt_job_option(call->job, (bwopt_option)self->option,
                                           whole ? (int64_t)number : -1));
}

static bool design(invocation *call, const flag *self, char *value) {
    call->designs++;
    call->variable = (bwopt_design_variable)self->option;
    return parse_number(self, value, &call->value);
}

// NOLINTNEXTLINE(readability-non-const-parameter): the table fixes the signature
static bool output(invocation *call, const flag *self, char *value) {
    if (!self->value)
        call->json = true;
    else if (*value)
        call->out = value;
    else
        return complain("--out needs a folder");
    return true;
}

enum { LIFE_CYCLE = OPTIMISE | EVALUATE | SWEEP };

const flag flags[] = {
    {"mass", "T", "the design, by the mass of a unit in tonnes", EVALUATE, design, BWOPT_MASS},
    {"return-period", "YEARS", "the design, by its return period", EVALUATE, design,
     BWOPT_RETURN_PERIOD},
    {"vary", "KEY=A,B,C", "a scenario for each value; several multiply", SWEEP, set_or_vary, true},
    {"scenarios", "FILE.csv", "a scenario for each row, under a header of keys", SWEEP, scenarios},
    {"set", "KEY=VALUE", "override a key of the file; null removes it", LIFE_CYCLE, set_or_vary,
     false},
    {"out", "DIR", "where files go; by default output/<file stem>", LIFE_CYCLE, output},
    {"json", NULL, "print one JSON object and nothing else", LIFE_CYCLE, output},
    {"lives", "N", "simulate exactly N lives, in place of the accuracy target", LIFE_CYCLE,
     whole_number, BWOPT_LIVES},
    {"points", "N", "designs on the curve; by default 64", LIFE_CYCLE, whole_number, BWOPT_POINTS},
    {"seed", "N", "of the random numbers; by default 1", LIFE_CYCLE, whole_number, BWOPT_SEED},
    {"threads", "N", "by default all; results do not depend on it", LIFE_CYCLE, whole_number,
     BWOPT_THREADS},
    {"lanes", "N", "the widest vector to use: 4, 8 or 16", LIFE_CYCLE, whole_number, BWOPT_LANES},
    {0},
};
