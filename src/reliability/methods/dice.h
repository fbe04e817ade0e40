/* A stream of Threefry words behind GSL's interface, for its normal and Poisson generators. */
#ifndef BW_DICE_H
#define BW_DICE_H

#include <gsl/gsl_rng.h>

#include "reliability/methods/engine.h"

typedef struct {
    gsl_rng rng; /* points back here, so dice cannot be copied */
    bw_stream stream;
    uint32_t counter, left;
    uint32_t words[BW_RANDOM_BLOCK];
} bw_dice;

/* The stream of one piece of the engine's present run. */
void bw_dice_init(bw_dice *dice, const bw_engine *engine, size_t piece);
/* Independent standard normal values. */
void bw_roll(bw_dice *dice, double *u, size_t count);

#endif
