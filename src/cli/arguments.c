#include <string.h>

#include "commands.h"

static const command *find_command(const char *name) {
    name = strcmp(name, "optimize") == 0 ? "optimise" : name;
    for (size_t i = 0; command_at(i); i++)
        if (strcmp(command_at(i)->name, name) == 0)
            return command_at(i);
    complain("%s is not a command; see bwopt --help", name);
    return NULL;
}

static bool asks_for_help(const char *word) {
    return strcmp(word, "--help") == 0 || strcmp(word, "-h") == 0;
}

static const flag *find_flag(const command *c, const char *word) {
    const size_t length = strcspn(word, "=");
    for (const flag *const *f = c->flags; *f && word[1] == '-'; f++)
        if (strlen((*f)->name) + 2 == length && strncmp((*f)->name, word + 2, length - 2) == 0)
            return *f;
    return NULL;
}

/* A flag with its value, as "--name value" or "--name=value". Returns how many words it takes. */
static int flag_length(const command *c, char *const *words) {
    const flag *f = find_flag(c, words[0]);
    return f && f->value && !strchr(words[0], '=') && words[1] ? 2 : 1;
}

static bool apply_flag(invocation *call, char *const *words) {
    const command *c = call->command;
    const flag *f = find_flag(c, words[0]);
    const char *equals = strchr(words[0], '=');
    const char *value = equals ? equals + 1 : flag_length(c, words) == 2 ? words[1] : NULL;
    if (!f)
        return complain("%s has no option %s; see bwopt %s --help", c->name, words[0], c->name);
    if (!f->value != !value)
        return f->value ? complain("--%s needs %s", f->name, f->value)
                        : complain("--%s takes no value", f->name);
    return f->apply(call, f, value);
}

static bool take_operand(invocation *call, const char *word) {
    const command *c = call->command;
    if (word == call->path && *c->operands)
        return true;
    if (strstr(c->operands, "..."))
        return accepted(call, bwopt_job_add_file(call->job, word));
    return complain("%s is one argument too many; see bwopt %s --help", word, c->name);
}

/* A job is made from its first operand, so one walk finds that and a second applies the rest. After
 * "--" every word is an operand. */
static bool walk(invocation *call, char *const *words) {
    bool valid = true;
    bool only_operands = false;
    while (*words) {
        const bool flagged = !only_operands && (*words)[0] == '-' && (*words)[1];
        if (flagged && strcmp(*words, "--") == 0)
            only_operands = true;
        else if (call->job)
            valid &= flagged ? apply_flag(call, words) : take_operand(call, *words);
        else if (!flagged && !call->path)
            call->path = *words;
        words += flagged ? flag_length(call->command, words) : 1;
    }
    return valid;
}

static int parse_job(invocation *call, char *const *words) {
    const command *c = call->command;
    walk(call, words);
    call->print = c->print;
    call->job = bwopt_job_new(call->path);
    if (!call->job) {
        complain("out of memory");
        return STATUS_NO_ANSWER;
    }
    bool valid = walk(call, words);
    if (!call->print && !call->path)
        valid = complain("%s needs %s; see bwopt %s --help", c->name, c->operands, c->name);
    if (c->check)
        valid &= c->check(call);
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
    for (int i = 2; arguments[i]; i++)
        help |= asks_for_help(arguments[i]);
    if (call->command && !help)
        return parse_job(call, arguments + 2);
    print_help(stdout, call->command);
    return STATUS_DONE;
}
