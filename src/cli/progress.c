#include "progress.h"

#include <signal.h>
#include <stdio.h>
#include <time.h>
#include <unistd.h>

#define QUIET_SECONDS 0.5 /* a shorter run shows no bar */
#define SECONDS_BETWEEN_DRAWINGS 0.1
#define CLEAR_LINE "\r\033[K"

static volatile sig_atomic_t interruption;

static void note_signal(int number) {
    interruption = number;
}

static double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + 1e-9 * (double)time.tv_nsec;
}

static int draw(void *user, const char *stage, double done) {
    static const char full[] = "##############################";
    const int width = sizeof full - 1;
    progress_bar *bar = user;
    if (bar->on_terminal && now() >= bar->next_drawing) {
        fprintf(stderr, CLEAR_LINE "%-20s [%-*.*s] %3.0f %%", stage, width, (int)(done * width),
                full, 100 * done);
        bar->next_drawing = now() + SECONDS_BETWEEN_DRAWINGS;
        bar->drawn = true;
    }
    return was_interrupted();
}

/* A second signal is not caught, and ends the program at once. */
void progress_begin(progress_bar *bar, bwopt_job *job) {
    const struct sigaction action = {.sa_handler = note_signal, .sa_flags = (int)SA_RESETHAND};
    *bar = (progress_bar){now() + QUIET_SECONDS, isatty(STDERR_FILENO) && isatty(STDOUT_FILENO),
                          false};
    sigaction(SIGINT, &action, NULL);
    sigaction(SIGTERM, &action, NULL);
    signal(SIGXFSZ, SIG_IGN); /* a file past its size limit is then an error like a full disk */
    bwopt_job_on_progress(job, draw, bar);
}

void progress_end(const progress_bar *bar) {
    if (bar->drawn)
        fputs(CLEAR_LINE, stderr);
}

bool was_interrupted(void) {
    return interruption != 0;
}

void die_if_interrupted(void) {
    if (interruption)
        raise(interruption);
}
