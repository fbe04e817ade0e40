#include "reliability/methods/rays.h"

#include <stdlib.h>

#include "reliability/methods/dice.h"

enum { RANDOM_RAYS = 256 };

#define LEAST_REACH 10.0
/* A random ray ends at a sample of this deviation, so that in any number of dimensions one in ten
 * crosses a plane at beta = 5. */
#define SPREAD 4.0

static double margin_along(bw_engine *engine, const double *direction, double distance) {
    double u[BW_MOST_DIMENSIONS];
    for (size_t i = 0; i < engine->dimension; i++)
        u[i] = distance * direction[i];
    return bw_margin(engine, engine->probes, u);
}

/* Takes the ray's direction in `ray->u` and leaves the crossing there. Signs alone decide. */
static bool follow(bw_engine *engine, double origin, double reach, bw_crossing *ray) {
    enum { STRIDES = 20, BISECTIONS = 9 };
    double inside = 0, beyond = INFINITY;
    for (int i = 0, bisections = 0; isinf(beyond) ? i < STRIDES : bisections++ < BISECTIONS; i++) {
        const double next = isinf(beyond) ? inside + reach / STRIDES : (inside + beyond) / 2;
        const double g = margin_along(engine, ray->u, next);
        const bool crossed = bw_is_within(g) == (origin > 0);
        *(crossed ? &beyond : &inside) = next;
        ray->undefined = crossed ? isnan(g) : ray->undefined;
    }
    ray->distance = beyond;
    for (size_t i = 0; i < engine->dimension && isfinite(beyond); i++)
        ray->u[i] *= beyond;
    return isfinite(beyond);
}

static int nearer_crossing(const void *a, const void *b) {
    const bw_crossing *first = a, *second = b;
    if (first->distance != second->distance)
        return first->distance < second->distance ? -1 : 1;
    return (first->u > second->u) - (first->u < second->u);
}

bw_crossing *bw_cast_rays(bw_engine *engine, double origin, size_t *count) {
    const size_t n = engine->dimension, most = 2 * n + RANDOM_RAYS;
    bw_crossing *rays = BW_NEW(&engine->scratch, bw_crossing, most);
    double *room = BW_NEW(&engine->scratch, double, n *most);
    bw_dice dice;
    bw_dice_init(&dice, engine, 1);
    *count = 0;
    if (!rays || !room)
        return NULL;
    for (size_t i = 0; i < most; i++) {
        double *direction = room + i * n;
        if (i < 2 * n)
            direction[i / 2] = i % 2 ? -1 : 1;
        else
            bw_roll(&dice, direction, n);
        const double length = bw_length(direction, n);
        for (size_t j = 0; j < n; j++)
            direction[j] /= length;
        rays[*count] = (bw_crossing){direction};
        *count += follow(engine, origin, fmax(LEAST_REACH, SPREAD * length), &rays[*count]);
    }
    qsort(rays, *count, sizeof *rays, nearer_crossing);
    return rays;
}
