/* The commands optimise, evaluate and sweep. */
#include "commands.h"

static bool choose_design(invocation *call, const flag *self, const char *value) {
    call->designs++;
    call->variable = (bwopt_design_variable)self->option;
    return parse_number(self, value, &call->value);
}

static bool pass_scenarios(invocation *call, const flag *self, const char *value) {
    (void)self;
    return accepted(call, bwopt_job_scenarios(call->job, value));
}

static const flag mass = {"mass", "T", "the design, by the mass of a unit in tonnes", choose_design,
                          BWOPT_MASS};
static const flag period = {"return-period", "YEARS", "the design, by its return period",
                            choose_design, BWOPT_RETURN_PERIOD};
static const flag vary = {"vary", "KEY=A,B,C", "a scenario for each value; several multiply",
                          pass_setting, true};
static const flag scenarios = {"scenarios", "FILE.csv",
                               "a scenario for each row, under a header of keys", pass_scenarios};
static const flag lives = {"lives", "N",
                           "simulate exactly N lives, in place of the accuracy target", pass_option,
                           BWOPT_LIVES};
static const flag points = {"points", "N", "designs on the curve; by default 64", pass_option,
                            BWOPT_POINTS};
static const flag lanes = {"lanes", "N", "the widest vector to use: 4, 8 or 16", pass_option,
                           BWOPT_LANES};

#define SHARED_FLAGS                                                                               \
    &set_flag, &out_flag, &json_flag, &lives, &points, &seed_flag, &threads_flag, &lanes, NULL

static bwopt_status optimise(const invocation *call, bwopt_result **result) {
    return bwopt_optimise(call->job, result);
}

const command optimise_command = {
    .name = "optimise",
    .operands = "CASE",
    .summary = "find the design with the least life-cycle cost",
    .examples = "  bwopt optimise cases/case-b.yaml\n"
                "  bwopt optimise cases/case-b.yaml --set economy.service_life=100\n",
    .flags = (const flag *const[]){SHARED_FLAGS},
    .run = optimise,
};

static bool has_one_design(const invocation *call) {
    return call->designs == 1 ||
           complain("evaluate needs one of --mass T and --return-period YEARS");
}

static bwopt_status evaluate(const invocation *call, bwopt_result **result) {
    return bwopt_evaluate(call->job, call->variable, call->value, result);
}

const command evaluate_command = {
    .name = "evaluate",
    .operands = "CASE",
    .summary = "give the risks and costs of one design",
    .examples = "  bwopt evaluate cases/case-b.yaml --return-period 100\n"
                "  bwopt evaluate cases/case-a.yaml --mass 18 --json\n",
    .flags = (const flag *const[]){&mass, &period, SHARED_FLAGS},
    .run = evaluate,
    .check = has_one_design,
};

static bwopt_status sweep(const invocation *call, bwopt_result **result) {
    return bwopt_sweep(call->job, result);
}

const command sweep_command = {
    .name = "sweep",
    .operands = "CASE",
    .summary = "find the optimum of each of several scenarios",
    .examples = "  bwopt sweep cases/case-b.yaml --vary economy.interest_rate=0.02,0.05,0.08\n"
                "  bwopt sweep cases/case-c.yaml --scenarios cases/tables-5-to-7.csv\n",
    .flags = (const flag *const[]){&vary, &scenarios, SHARED_FLAGS},
    .run = sweep,
};
