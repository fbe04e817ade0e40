/* The flags that several commands have, and the ways in which a flag reaches a job. */
#include <math.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#include "commands.h"

bool complain(const char *format, ...) {
    char message[512];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    for (char *c = message; *c; c++)
        *c = (char)((unsigned char)*c < ' ' ? ' ' : *c);
    fprintf(stderr, "bwopt: %s\n", message);
    return false;
}

bool accepted(const invocation *call, bwopt_status status) {
    for (size_t i = 0; bwopt_job_error(call->job, i); i++)
        fprintf(stderr, "%s\n", bwopt_job_error(call->job, i));
    return status == BWOPT_OK;
}

bool pass_parameter(invocation *call, const flag *self, const char *value) {
    return accepted(call, bwopt_job_parameter(call->job, self->name, value ? value : "yes"));
}

bool pass_setting(invocation *call, const flag *self, const char *value) {
    const char *equals = strchr(value, '=');
    if (!equals || equals == value)
        return complain("--%s needs %s, such as economy.interest_rate=0.02", self->name,
                        self->value);
    char *key = strndup(value, (size_t)(equals - value));
    const bwopt_status status =
        (self->option ? bwopt_job_vary : bwopt_job_set)(call->job, key, equals + 1);
    free(key);
    return accepted(call, status);
}

/* The program stays in the C locale, so a decimal mark is a point. */
bool parse_number(const flag *self, const char *text, double *number) {
    char *end = NULL;
    *number = strtod(text, &end);
    return (*text && !*end && isfinite(*number)) ||
           complain("--%s needs a number, with a decimal point and no unit", self->name);
}

bool pass_option(invocation *call, const flag *self, const char *value) {
    double number = 0;
    if (!parse_number(self, value, &number))
        return false;
    const bool whole = number == floor(number) && fabs(number) < 1e18;
    return accepted(call, bwopt_job_option(call->job, (bwopt_option)self->option,
                                           whole ? (int64_t)number : -1));
}

static bool choose_folder(invocation *call, const flag *self, const char *value) {
    call->out = value;
    return *value || complain("--%s needs a folder", self->name);
}

static bool choose_json(invocation *call, const flag *self, const char *value) {
    (void)self, (void)value;
    call->json = true;
    return true;
}

const flag set_flag = {"set", "KEY=VALUE", "override a key of the file; null removes it",
                       pass_setting};
const flag out_flag = {"out", "DIR", "where files go; by default output/<file stem>",
                       choose_folder};
const flag json_flag = {"json", NULL, "print one JSON object and nothing else", choose_json};
const flag seed_flag = {"seed", "N", "of the random numbers; by default 1", pass_option,
                        BWOPT_SEED};
const flag threads_flag = {"threads", "N", "by default all; results do not depend on it",
                           pass_option, BWOPT_THREADS};
