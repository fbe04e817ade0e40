/* The command design. */
#include <bwopt/design.h>

#include "commands.h"

static bool choose_list(invocation *call, const flag *self, const char *value) {
    (void)self, (void)value;
    call->print = bwopt_design_modes;
    return true;
}

static const flag list = {"list", NULL, "show every failure mode with its inputs", choose_list};

static bool prints_one_thing(const invocation *call) {
    return !(call->print && call->json) || complain("--list prints text; leave --json out");
}

static bwopt_status design(const invocation *call, bwopt_result **result) {
    return bwopt_design(call->job, result);
}

const command design_command = {
    .name = "design",
    .operands = "FILE",
    .summary = "size or check a structure by partial safety factors",
    .examples = "  bwopt design cases/pianc-rock.yaml\n"
                "  bwopt design cases/pianc-rock.yaml --set method=cem-table --set check.mass=12\n"
                "  bwopt design --list\n",
    .flags = (const flag *const[]){&list, &set_flag, &out_flag, &json_flag, &seed_flag,
                                   &threads_flag, NULL},
    .run = design,
    .check = prints_one_thing,
};
