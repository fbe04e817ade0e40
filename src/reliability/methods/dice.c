#include "reliability/methods/dice.h"

#include <gsl/gsl_randist.h>

static void refill(bw_dice *dice) {
    const bw_stream stream = dice->stream;
    const uint32_t first = dice->counter;
    for (uint32_t i = 0; i < BW_RANDOM_COUNTERS; i++) {
        const threefry4x32_ctr_t four = bw_random_four(stream, first + i);
        for (uint32_t k = 0; k < 4; k++)
            dice->words[k * BW_RANDOM_COUNTERS + i] = four.v[k];
    }
    dice->counter += BW_RANDOM_COUNTERS;
    dice->left = BW_RANDOM_BLOCK;
}

static unsigned long next_word(void *state) {
    bw_dice *dice = state;
    if (dice->left == 0)
        refill(dice);
    return dice->words[--dice->left];
}

static double next_fraction(void *state) {
    return (double)next_word(state) * 0x1p-32;
}

static const gsl_rng_type threefry = {
    .name = "threefry", .max = UINT32_MAX, .get = next_word, .get_double = next_fraction};

void bw_dice_init(bw_dice *dice, const bw_engine *engine, size_t piece) {
    const uint32_t purpose = (uint32_t)(engine->event.mode - BW_WHOLE_TREE);
    *dice = (bw_dice){.rng = {&threefry, dice},
                      .stream = {engine->control.seed, (uint32_t)piece, engine->runs, purpose}};
}

void bw_roll(bw_dice *dice, double *u, size_t count) {
    for (size_t i = 0; i < count; i++)
        u[i] = gsl_ran_gaussian_ziggurat(&dice->rng, 1);
}
