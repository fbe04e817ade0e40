#include <string.h>

#include "commands.h"

static void print_overview(FILE *stream) {
    fputs("bwopt finds the breakwater design with the least risk-based life-cycle cost.\n\n"
          "Usage: bwopt COMMAND [OPTION]...\n\nCommands:\n",
          stream);
    for (size_t i = 0; command_at(i); i++) {
        const command *c = command_at(i);
        fprintf(stream, "  %s %-*s %s\n", c->name, 18 - (int)strlen(c->name), c->operands,
                c->summary);
    }
    fputs("\nExamples:\n", stream);
    for (size_t i = 0; command_at(i); i++) {
        const char *examples = command_at(i)->examples;
        if (command_at(i)->run)
            fprintf(stream, "%.*s\n", (int)strcspn(examples, "\n"), examples);
    }
    fputs("\n`bwopt COMMAND --help` lists a command's options, and `bwopt --version` the version.\n"
          "Exit status: 0 done, 1 no trustworthy answer, 2 bad input or usage.\n",
          stream);
}

void print_help(FILE *stream, const command *about) {
    if (!about) {
        print_overview(stream);
        return;
    }
    fprintf(stream, "bwopt %s: %s.\n\nUsage: bwopt %s%s%s%s\n", about->name, about->summary,
            about->name, *about->operands ? " " : "", about->operands,
            *about->flags ? " [OPTION]...\n\nOptions:" : "");
    for (const flag *const *f = about->flags; *f; f++)
        fprintf(stream, "  --%s %-*s %s\n", (*f)->name, 19 - (int)strlen((*f)->name),
                (*f)->value ? (*f)->value : "", (*f)->help);
    fprintf(stream, "\nExamples:\n%s", about->examples);
}
