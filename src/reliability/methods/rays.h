/* Rays from the origin, which find the limit state by the sign of g alone. */
#ifndef BW_RAYS_H
#define BW_RAYS_H

#include "reliability/methods/engine.h"

typedef struct {
    double *u; /* just beyond the limit state */
    double distance;
    bool undefined; /* g is NaN there */
    bool tried;     /* as the start of a search */
} bw_crossing;

/* Along each axis both ways, and at random; the nearest first. `origin` is the sign of g there. */
bw_crossing *bw_cast_rays(bw_engine *engine, double origin, size_t *count);

#endif
