/* The program's commands and flags. These tables drive both the parsing and the help. */
#ifndef BW_COMMANDS_H
#define BW_COMMANDS_H

#include <stdbool.h>
#include <stdio.h>

#include <bwopt/bwopt.h>

enum { STATUS_DONE = 0, STATUS_NO_ANSWER = 1, STATUS_BAD_INPUT = 2 };

/* A bit for each command that runs a job. */
enum { OPTIMISE = 1, EVALUATE = 2, SWEEP = 4 };

typedef struct command command;

typedef struct {
    const command *command;
    bwopt_job *job;
    const char *path, *out;
    bool json;
    int designs; /* how many times --mass or --return-period was given */
    bwopt_design_variable variable;
    double value;
} invocation;

struct command {
    const char *name, *operands, *summary, *examples;
    unsigned bit;
    bwopt_status (*run)(const invocation *call, bwopt_result **result); /* or else: */
    char *(*print)(void);
};

typedef struct flag {
    const char *name, *value, *help; /* no value for a switch */
    unsigned commands;
    /* False after saying what is wrong. */
    bool (*apply)(invocation *call, const struct flag *self, char *value);
    int option;
} flag;

/* Each ends with an empty entry. */
extern const command commands[];
extern const flag flags[];

/* Says what is wrong on standard error, and returns false. */
bool complain(const char *format, ...) __attribute__((format(printf, 1, 2)));
void print_job_errors(const bwopt_job *job);

/* Fills `call` from the arguments. Returns an exit status, or -1 if there is a job to run. */
int parse_arguments(int count, char **arguments, invocation *call);
/* For one command, or with NULL for the program. */
void print_help(FILE *stream, const command *about);

#endif
