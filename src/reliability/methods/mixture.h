/* A density to sample from: a mixture of normal ones, each with independent coordinates. */
#ifndef BW_MIXTURE_H
#define BW_MIXTURE_H

#include "reliability/methods/dice.h"

enum { BW_MOST_COMPONENTS = BW_MOST_POINTS + 2 * BW_MOST_MODES };

typedef struct {
    double *mean, *sd, *precision;
    double share;
    double log_height; /* of the density at the mean, share included */
} bw_component;

/* The first component is a wide one at the origin. It is never fitted, and keeps the weights
 * bounded wherever the others have missed something. */
typedef struct {
    bw_component items[BW_MOST_COMPONENTS];
    size_t count, dimension;
    bw_arena *arena;
} bw_mixture;

/* For an event that lies at about `distance`. NULL when memory runs out. */
bw_mixture *bw_mixture_new(bw_arena *arena, size_t dimension, double distance);
/* Adds a component of unit deviation, if there is room. Rebalance afterwards. */
void bw_mixture_add(bw_mixture *mixture, const double *mean, double share);
/* Adds one component that spans the points, each as it would be with a component of its own. */
void bw_mixture_span(bw_mixture *mixture, const bw_design_point *points, size_t count,
                     double share);
/* Adds one component that is fitted to the whole cloud, if that has points enough. */
void bw_mixture_add_fitted(bw_mixture *mixture, const bw_cloud *cloud, double share);
/* Makes the shares add up to 1, with a little of it spread evenly. */
void bw_mixture_rebalance(bw_mixture *mixture);
/* One step of expectation-maximisation towards the cloud: Kurtz and Song (2013). */
void bw_mixture_fit(bw_mixture *mixture, const bw_cloud *cloud);

void bw_mixture_draw(const bw_mixture *mixture, bw_dice *dice, double *u);
/* The last component's part of the density, over the standard normal density. */
double bw_mixture_newest_part(const bw_mixture *mixture, const double *u);
/* The standard normal density over the mixture's. */
double bw_mixture_weight(const bw_mixture *mixture, const double *u);

#endif
