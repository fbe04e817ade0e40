/* A progress bar for long runs on a terminal, and Ctrl-C. */
#ifndef BW_PROGRESS_H
#define BW_PROGRESS_H

#include <stdbool.h>

#include <bwopt/bwopt.h>

typedef struct {
    double next_drawing; /* s */
    bool on_terminal, drawn;
} progress_bar;

void progress_begin(progress_bar *bar, bwopt_job *job);
void progress_end(const progress_bar *bar);
bool was_interrupted(void);
/* Ends the process by the signal that it got, if it got one, so that a shell's loop stops too. */
void die_if_interrupted(void);

#endif
