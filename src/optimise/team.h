/* Cases that share one sample, each with the state of its search. */
#ifndef BW_TEAM_H
#define BW_TEAM_H

#include "optimise/locate.h"
#include "optimise/outcome.h"

typedef struct {
    bw_outcome *outcome;
    bw_assessor assessor;
    bw_designs nodes;
    bw_location location;
} bw_member;

typedef struct {
    const bw_run *run;
    bw_sample sample;
    bw_member *members;
    size_t count;
    size_t lives;
    double *wanted; /* the sizes for the next pass over the lives */
    size_t wanted_count;
    bw_arena scratch;
} bw_team;

/* The team must stay where it is until it is freed, whatever the status. */
bwopt_status bw_team_init(bw_team *team, const bw_run *run, bw_outcome *const *outcomes,
                          size_t count);
void bw_team_free(bw_team *team);

void bw_want(bw_team *team, const bw_choice *choice);
void bw_want_all(bw_team *team, const bw_designs *designs);
/* Brings every wanted design to `lives` in one pass, and clears the wishes. */
bwopt_status bw_sample_wanted(bw_team *team, size_t lives, const char *stage);

#endif
