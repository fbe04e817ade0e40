/* Finding all the design points that matter. A descent from the origin finds one at most, and none
 * where the gradient is zero or misleads, so descents also start where rays from the origin cross
 * the limit state. Every start is shaken, which keeps it off the saddles of a symmetric g. */
#include <stdlib.h>
#include <string.h>

#include "reliability/methods/design_point.h"
#include "reliability/methods/dice.h"

enum { RANDOM_RAYS = 128, RANDOM_STARTS = 6, THOROUGH_STARTS = 4, FRUITLESS_STARTS = 12 };

#define SAME_POINT 0.3 /* two points nearer than this are one */
#define RAY_LENGTH 9.0

typedef struct {
    double *u;
    double distance;
    bool undefined;
} crossing;

static double origin_sign(bw_engine *engine) {
    const double origin[BW_MOST_DIMENSIONS] = {0};
    return bw_margin(engine, engine->probes, origin) <= 0 ? -1 : 1;
}

static double apart(const double *a, const double *b, size_t n) {
    double sum = 0;
    for (size_t i = 0; i < n; i++)
        sum += (a[i] - b[i]) * (a[i] - b[i]);
    return sqrt(sum);
}

static void copy_point(bw_design_point *to, const bw_design_point *from, size_t n) {
    bw_design_point copy = *from;
    copy.u = memcpy(to->u, from->u, n * sizeof(double));
    copy.alpha = memcpy(to->alpha, from->alpha, n * sizeof(double));
    *to = copy;
}

/* Gives the kept point, or NULL if it was known. Of two that are one, the better stays. */
static const bw_design_point *keep(bw_engine *engine, const bw_design_point *point) {
    bw_design_points *points = &engine->points;
    const size_t n = engine->dimension;
    for (size_t i = 0; i < points->count; i++) {
        bw_design_point *known = &points->items[i];
        if (apart(known->u, point->u, n) > SAME_POINT)
            continue;
        if (!known->converged && (point->converged || fabs(point->beta) < fabs(known->beta)))
            copy_point(known, point, n);
        return NULL;
    }
    double *room = BW_NEW(&engine->scratch, double, 2 * n);
    if (!room || points->count == BW_MOST_POINTS)
        return NULL;
    bw_design_point *kept = &points->items[points->count++];
    *kept = (bw_design_point){room, room + n};
    copy_point(kept, point, n);
    return kept;
}

static const bw_design_point *descend_from(bw_engine *engine, const double *start, bool thorough,
                                           bool *arrived) {
    double u[BW_MOST_DIMENSIONS], alpha[BW_MOST_DIMENSIONS];
    bw_dice dice;
    engine->runs++;
    bw_dice_init(&dice, engine, 0);
    bw_roll(&dice, u, engine->dimension);
    for (size_t i = 0; i < engine->dimension; i++)
        u[i] = start[i] + 0.02 * u[i];
    bw_design_point point = {u, alpha};
    *arrived = bw_descend(engine, origin_sign(engine), thorough, &point);
    return *arrived ? keep(engine, &point) : NULL;
}

const bw_design_point *bw_search_from(bw_engine *engine, const double *start) {
    bool arrived = false;
    return descend_from(engine, start, false, &arrived);
}

static double margin_along(bw_engine *engine, const double *direction, double distance) {
    double u[BW_MOST_DIMENSIONS];
    for (size_t i = 0; i < engine->dimension; i++)
        u[i] = distance * direction[i];
    return bw_margin(engine, engine->probes, u);
}

/* Takes the ray's direction in `ray->u` and leaves the crossing there. Signs alone decide. */
static bool follow(bw_engine *engine, double origin, crossing *ray) {
    enum { STRIDES = 18, BISECTIONS = 8 };
    double inside = 0, beyond = INFINITY;
    for (int i = 0, bisections = 0; isinf(beyond) ? i < STRIDES : bisections++ < BISECTIONS; i++) {
        const double next = isinf(beyond) ? inside + RAY_LENGTH / STRIDES : (inside + beyond) / 2;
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
    const crossing *first = a, *second = b;
    if (first->distance != second->distance)
        return first->distance < second->distance ? -1 : 1;
    return (first->u > second->u) - (first->u < second->u);
}

/* Along each axis both ways, and at random. Gives how many cross, the nearest first. */
static size_t cast_rays(bw_engine *engine, double origin, crossing *rays, double *room) {
    const size_t n = engine->dimension;
    size_t count = 0;
    bw_dice dice;
    bw_dice_init(&dice, engine, 1);
    for (size_t i = 0; i < 2 * n + RANDOM_RAYS; i++) {
        double *direction = room + i * n;
        if (i < 2 * n)
            direction[i / 2] = i % 2 ? -1 : 1;
        else
            bw_roll(&dice, direction, n);
        const double length = bw_length(direction, n);
        for (size_t j = 0; j < n; j++)
            direction[j] /= length;
        rays[count] = (crossing){direction};
        count += follow(engine, origin, &rays[count]);
    }
    qsort(rays, count, sizeof *rays, nearer_crossing);
    return count;
}

/* Whether a known point accounts for the crossing, which lies near it or on its plane. */
static bool is_explained(const bw_engine *engine, const crossing *ray) {
    const size_t n = engine->dimension;
    for (size_t i = 0; i < engine->points.count; i++) {
        const bw_design_point *p = &engine->points.items[i];
        if (ray->distance >= fabs(p->beta) &&
            (apart(p->u, ray->u, n) < 1 ||
             (p->converged && fabs(bw_dot(p->alpha, ray->u, n) - p->beta) < 0.02)))
            return true;
    }
    return false;
}

static double nearest_known(const bw_engine *engine) {
    double nearest = INFINITY;
    for (size_t i = 0; i < engine->points.count; i++)
        nearest = fmin(nearest, fabs(engine->points.items[i].beta));
    return nearest;
}

/* A crossing itself is kept where the descent from it fails or ends farther out. */
static bwopt_status search_along_rays(bw_engine *engine) {
    const size_t n = engine->dimension, most = 2 * n + RANDOM_RAYS;
    const double origin = origin_sign(engine), too_far = 3;
    crossing *rays = BW_NEW(&engine->scratch, crossing, most);
    double *room = BW_NEW(&engine->scratch, double, most *n);
    if (!rays || !room)
        return BWOPT_NO_MEMORY;
    const size_t count = cast_rays(engine, origin, rays, room);
    for (size_t i = 0, starts = 0, fruitless = 0; i < count && fruitless < FRUITLESS_STARTS; i++) {
        if (rays[i].distance > rays[0].distance + too_far || is_explained(engine, &rays[i]))
            continue;
        BW_TRY(bw_poll(engine, "design points", (double)i / (double)count));
        bool arrived = false;
        const bw_design_point *found =
            rays[i].undefined
                ? NULL
                : descend_from(engine, rays[i].u, starts++ < THOROUGH_STARTS, &arrived);
        fruitless = found && found->converged ? 0 : fruitless + 1;
        double alpha[BW_MOST_DIMENSIONS] = {0};
        const double beta = origin * rays[i].distance;
        if (!arrived || rays[i].distance < nearest_known(engine) - 0.05)
            keep(engine, &(bw_design_point){rays[i].u, alpha, beta, .index = beta,
                                            .undefined = rays[i].undefined});
    }
    return BWOPT_OK;
}

/* The design points of a system's modes, where it has been surveyed. */
static bwopt_status search_from_modes(bw_engine *engine) {
    const bw_problem *problem = engine->problem;
    for (size_t m = 0; engine->event.mode == BW_WHOLE_TREE && m < problem->mode_count; m++)
        for (size_t i = 0; i < engine->planes[m].count; i++) {
            double start[BW_MOST_DIMENSIONS] = {0};
            memcpy(start, engine->planes[m].items[i].u, problem->count * sizeof *start);
            BW_TRY(bw_poll(engine, "design points", (double)m / (double)problem->mode_count));
            bw_search_from(engine, start);
        }
    return BWOPT_OK;
}

/* A point that is not converged comes first only if it is clearly the nearer. */
static int nearer_point(const void *a, const void *b) {
    const bw_design_point *first = a, *second = b;
    const double difference = (fabs(first->beta) + (first->converged ? 0 : 0.03)) -
                              (fabs(second->beta) + (second->converged ? 0 : 0.03));
    return (difference > 0) - (difference < 0);
}

bwopt_status bw_find_design_points(bw_engine *engine) {
    if (!engine->searched) {
        engine->points.items = BW_NEW(&engine->scratch, bw_design_point, BW_MOST_POINTS);
        double start[BW_MOST_DIMENSIONS] = {0};
        bw_dice dice;
        bw_dice_init(&dice, engine, 2);
        for (int i = 0; i <= RANDOM_STARTS; i++) {
            bool arrived = false;
            BW_TRY(bw_poll(engine, "design points", 0));
            descend_from(engine, start, i == 0, &arrived);
            bw_roll(&dice, start, engine->dimension);
        }
        BW_TRY(search_from_modes(engine));
        BW_TRY(search_along_rays(engine));
        engine->searched = true;
    }
    qsort(engine->points.items, engine->points.count, sizeof(bw_design_point), nearer_point);
    return BWOPT_OK;
}
