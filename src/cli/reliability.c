/* The command reliability. */
#include <bwopt/reliability.h>

#include "commands.h"

static const flag method = {
    "method", "NAME", "auto (the default), form, sorm, mc, importance or subset", pass_parameter};
static const flag cov = {"cov", "C", "sample to this coefficient of variation; by default 0.01",
                         pass_parameter};
static const flag samples = {"samples", "N", "the most samples for one probability",
                             pass_parameter};

static bwopt_status run(const invocation *call, bwopt_result **result) {
    return bwopt_reliability(call->job, result);
}

const command reliability_command = {
    .name = "reliability",
    .operands = "FILE",
    .summary = "give the probability of failure of a limit state or a system",
    .examples = "  bwopt reliability cases/hudson-gumbel.yaml --method form\n"
                "  bwopt reliability cases/fault-tree.yaml --set time.until=20\n",
    .flags = (const flag *const[]){&method, &cov, &samples, &set_flag, &out_flag, &json_flag,
                                   &seed_flag, &threads_flag, NULL},
    .run = run,
};
