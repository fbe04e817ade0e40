#include <stdarg.h>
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

void print_job_errors(const bwopt_job *job) {
    for (size_t i = 0; bwopt_job_error(job, i); i++)
        fprintf(stderr, "%s\n", bwopt_job_error(job, i));
}

static const command *find_command(const char *name) {
    name = strcmp(name, "optimize") == 0 ? "optimise" : name;
    for (const command *c = commands; c->name; c++)
        if (strcmp(c->name, name) == 0)
            return c;
    complain("%s is not a command; see bwopt --help", name);
    return NULL;
}

static bool asks_for_help(const char *word) {
    return strcmp(word, "--help") == 0 || strcmp(word, "-h") == 0;
}

static bool is_flag(const char *word) {
    return word[0] == '-' && word[1];
}

static const flag *find_flag(const char *word) {
    const size_t length = strcspn(word, "=");
    for (const flag *f = flags; f->name && word[1] == '-'; f++)
        if (strlen(f->name) + 2 == length && strncmp(f->name, word + 2, length - 2) == 0)
            return f;
    return NULL;
}

/* A flag with its value, as "--name value" or "--name=value". Returns how many words it takes. */
static int flag_length(char *const *words) {
    const flag *f = find_flag(words[0]);
    return f && f->value && !strchr(words[0], '=') && words[1] ? 2 : 1;
}

static bool apply_flag(invocation *call, char **words) {
    const flag *f = find_flag(words[0]);
    const char *name = call->command->name;
    char *equals = strchr(words[0], '=');
    char *value = equals ? equals + 1 : flag_length(words) == 2 ? words[1] : NULL;
    if (!f || !(f->commands & call->command->bit))
        return complain("%s has no option %s; see bwopt %s --help", name, words[0], name);
    if (!f->value != !value)
        return f->value ? complain("--%s needs %s", f->name, f->value)
                        : complain("--%s takes no value", f->name);
    return f->apply(call, f, value);
}

static bool take_operand(invocation *call, const char *word) {
    if (call->path || !*call->command->operands)
        return complain("%s is one argument too many; see bwopt %s --help", word,
                        call->command->name);
    call->path = word;
    return true;
}

/* The operands come first, since a job is made from them. After "--" every word is one. */
static bool walk(invocation *call, char **words, bool operands) {
    bool valid = true;
    bool only_operands = false;
    while (*words) {
        const bool flagged = !only_operands && is_flag(*words);
        const int length = flagged ? flag_length(words) : 1;
        if (flagged && strcmp(*words, "--") == 0)
            only_operands = true;
        else if (flagged && !operands)
            valid &= apply_flag(call, words);
        else if (!flagged && operands)
            valid &= take_operand(call, *words);
        words += length;
    }
    return valid;
}

static int parse_job(invocation *call, char **words) {
    const command *c = call->command;
    bool valid = walk(call, words, true);
    if (*c->operands && !call->path)
        valid = complain("%s needs %s; see bwopt %s --help", c->name, c->operands, c->name);
    call->job = bwopt_job_new(call->path);
    if (!call->job) {
        complain("out of memory");
        return STATUS_NO_ANSWER;
    }
    valid &= walk(call, words, false);
    if (c->bit == EVALUATE && call->designs != 1)
        valid = complain("evaluate needs one of --mass T and --return-period YEARS");
    return valid ? -1 : STATUS_BAD_INPUT;
}

int parse_arguments(int count, char **arguments, invocation *call) {
    if (count < 2) {
        print_help(stderr, NULL);
        return STATUS_BAD_INPUT;
    }
    if (strcmp(arguments[1], "--version") == 0) {
        printf("bwopt %s\n", bwopt_version());
        return STATUS_DONE;
    }
    bool help = asks_for_help(arguments[1]) || strcmp(arguments[1], "help") == 0;
    const char *name = arguments[help ? 2 : 1];
    call->command = name ? find_command(name) : NULL;
    if (name && !call->command)
        return STATUS_BAD_INPUT;
    for (int i = 2; i < count; i++)
        help |= asks_for_help(arguments[i]);
    if (call->command && !help)
        return parse_job(call, arguments + 2);
    print_help(stdout, call->command);
    return STATUS_DONE;
}
