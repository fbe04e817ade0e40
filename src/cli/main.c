#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "commands.h"
#include "progress.h"

static void default_directory(const char *path, char *directory, size_t size) {
    const char *name = strrchr(path, '/') ? strrchr(path, '/') + 1 : path;
    const char *dot = strrchr(name, '.');
    const size_t length =
        dot && dot > name + strspn(name, ".") ? (size_t)(dot - name) : strlen(name);
    snprintf(directory, size, "output/%.*s", (int)length, name);
}

static void print_result(const invocation *call, const bwopt_result *result,
                         const char *directory) {
    fputs(call->json ? bwopt_result_json(result) : bwopt_result_text(result), stdout);
    if (call->json || !bwopt_result_file(result, 0))
        return;
    fputs("\nWritten to ", stdout);
    for (const char *c = directory; *c; c++)
        putchar((unsigned char)*c < ' ' ? ' ' : *c);
    for (size_t i = 0; bwopt_result_file(result, i); i++)
        printf("%s%s", i == 0 ? ":\n  " : i % 5 ? ", " : ",\n  ", bwopt_result_file(result, i));
    putchar('\n');
}

static int run_job(const invocation *call) {
    char usual[512];
    default_directory(call->path, usual, sizeof usual);
    const char *directory = call->out ? call->out : usual;
    progress_bar bar;
    bwopt_result *result = NULL;
    progress_begin(&bar, call->job);
    bwopt_status status = call->command->run(call, &result);
    progress_end(&bar);
    if (was_interrupted()) {
        complain("interrupted; earlier results are untouched");
        die_if_interrupted();
    }
    if (status == BWOPT_OK)
        status = bwopt_write(call->job, result, directory);
    if (accepted(call, status))
        print_result(call, result, directory);
    else if (call->json)
        fputs(bwopt_job_error_json(call->job), stdout);
    bwopt_result_free(result);
    if (status == BWOPT_BAD_INPUT || status == BWOPT_CANNOT_WRITE)
        return STATUS_BAD_INPUT;
    return status == BWOPT_OK ? STATUS_DONE : STATUS_NO_ANSWER;
}

/* Never over a file that exists. */
static bool write_new_file(const char *path, const char *text) {
    FILE *file = fopen(path, "wx");
    const bool written = file && fputs(text, file) >= 0;
    if (file && fclose(file) == 0 && written)
        return printf("Edit %s, then run: bwopt optimise %s\n", path, path) > 0;
    complain("%s cannot be written: %s", path, strerror(errno));
    if (file)
        remove(path);
    return false;
}

static int print_text(const invocation *call) {
    char *text = call->print();
    if (!text)
        return STATUS_NO_ANSWER;
    const bool to_file = call->path && call->command->print;
    const bool done = to_file ? write_new_file(call->path, text) : fputs(text, stdout) >= 0;
    free(text);
    return done ? STATUS_DONE : STATUS_BAD_INPUT;
}

int main(int count, char **arguments) {
    invocation call = {0};
    int status = parse_arguments(count, arguments, &call);
    if (status < 0)
        status = call.print ? print_text(&call) : run_job(&call);
    bwopt_job_free(call.job);
    if (fflush(stdout) == 0 && !ferror(stdout))
        return status;
    complain("standard output cannot be written");
    return STATUS_BAD_INPUT;
}
