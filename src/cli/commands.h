/* The program's commands and flags. Their records drive the parsing and the help alike. */
#ifndef BW_COMMANDS_H
#define BW_COMMANDS_H

#include <stdbool.h>
#include <stdio.h>

#include <bwopt/bwopt.h>

enum { STATUS_DONE = 0, STATUS_NO_ANSWER = 1, STATUS_BAD_INPUT = 2 };

typedef struct command command;

/* Text for standard output, to be freed; NULL when memory runs out. */
typedef char *text_maker(void);

typedef struct {
    const command *command;
    bwopt_job *job;
    const char *path, *out;
    bool json;
    text_maker *print; /* in place of running a job */
    int designs;       /* how many times --mass or --return-period was given */
    bwopt_design_variable variable;
    double value;
} invocation;

typedef struct flag {
    const char *name, *value, *help; /* no value for a switch */
    /* False after saying what is wrong. */
    bool (*apply)(invocation *call, const struct flag *self, const char *value);
    int option;
} flag;

struct command {
    const char *name;
    const char *operands; /* ending in "..." if there may be several */
    const char *summary, *examples;
    const flag *const *flags; /* ends with NULL */
    bwopt_status (*run)(const invocation *call, bwopt_result **result);
    bool (*check)(const invocation *call); /* of the flags together; may be NULL */
    text_maker *print;                     /* for a command that runs no job */
};

extern const command optimise_command, evaluate_command, sweep_command, reliability_command,
    design_command, fit_command;
/* The registry; NULL past the last. */
const command *command_at(size_t index);

/* Flags that several commands have. */
extern const flag set_flag, out_flag, json_flag, seed_flag, threads_flag;

/* Ways to apply a flag: as the job's parameter of the same name, "yes" for a switch; as the job's
 * option `self->option`; and as KEY=VALUE to bwopt_job_set, or with `self->option` to _vary. */
bool pass_parameter(invocation *call, const flag *self, const char *value);
bool pass_option(invocation *call, const flag *self, const char *value);
bool pass_setting(invocation *call, const flag *self, const char *value);
bool parse_number(const flag *self, const char *text, double *number);
/* Prints the errors of the job's latest call, and returns whether `status` is a success. */
bool accepted(const invocation *call, bwopt_status status);
/* Says what is wrong on standard error, and returns false. */
bool complain(const char *format, ...) __attribute__((format(printf, 1, 2)));

/* Fills `call` from the arguments. Returns an exit status, or -1 if there is work to do. */
int parse_arguments(int count, char **arguments, invocation *call);
/* For one command, or with NULL for the program. */
void print_help(FILE *stream, const command *about);

#endif
