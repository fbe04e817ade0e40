#ifndef BW_SHAPE_H
#define BW_SHAPE_H

#include "optimise/outcome.h"

static inline bool bw_searches_shape(const bw_case *c) {
    return c->design.front_slope.count || c->design.crest_level.count;
}

/* Sets the case's front slope and crest level to those whose best armour is cheapest. */
bwopt_status bw_choose_shape(const bw_run *run, bw_outcome *outcome);

#endif
