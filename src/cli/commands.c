#include "commands.h"

static const flag *const no_flags[] = {NULL};

static const command keys_command = {
    .name = "keys",
    .operands = "",
    .summary = "list every key with its unit, range and default",
    .examples = "  bwopt keys\n",
    .flags = no_flags,
    .print = bwopt_key_reference,
};

static const command schema_command = {
    .name = "schema",
    .operands = "",
    .summary = "print a JSON Schema of a case, for an editor's completion",
    .examples = "  bwopt schema >case.schema.json\n",
    .flags = no_flags,
    .print = bwopt_case_schema,
};

static const command new_command = {
    .name = "new",
    .operands = "[FILE]",
    .summary = "write a commented case to start from, or print it",
    .examples = "  bwopt new my-harbour.yaml\n",
    .flags = no_flags,
    .print = bwopt_starting_case,
};

const command *command_at(size_t index) {
    static const command *const commands[] = {
        &optimise_command, &evaluate_command, &sweep_command, &fit_command,    &reliability_command,
        &design_command,   &new_command,      &keys_command,  &schema_command, NULL,
    };
    return commands[index];
}
