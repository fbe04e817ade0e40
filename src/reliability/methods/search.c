/* Finding all the design points that matter. A descent from the origin finds one at most, and none
 * where the gradient is zero or misleads, so descents also start where rays from the origin cross
 * the limit state. Every start is shaken, which keeps it off the saddles of a symmetric g. */
#include <stdlib.h>
#include <string.h>

#include "reliability/methods/design_point.h"
#include "reliability/methods/dice.h"
#include "reliability/methods/rays.h"

enum { RANDOM_STARTS = 6, THOROUGH_STARTS = 4, FRUITLESS_STARTS = 12 };

#define TOO_FAR 3.0    /* beyond the nearest point, for one that is not a design point to matter */
#define SAME_POINT 0.3 /* two points nearer than this are one */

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
        const bool opposite =
            known->converged && point->converged && bw_dot(known->alpha, point->alpha, n) < 0;
        if (opposite || apart(known->u, point->u, n) > SAME_POINT)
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
    double u[BW_MOST_DIMENSIONS], mirrored[BW_MOST_DIMENSIONS], alpha[BW_MOST_DIMENSIONS];
    bw_dice dice;
    engine->runs++;
    bw_dice_init(&dice, engine, 0);
    bw_roll(&dice, u, engine->dimension);
    for (size_t i = 0; i < engine->dimension; i++) {
        mirrored[i] = start[i] - 0.02 * u[i];
        u[i] = start[i] + 0.02 * u[i];
    }
    /* Outside a failure region, another part of g may hide the part that makes it. */
    if (bw_margin(engine, engine->probes, mirrored) < bw_margin(engine, engine->probes, u))
        memcpy(u, mirrored, engine->dimension * sizeof *u);
    bw_design_point point = {u, alpha};
    *arrived = bw_descend(engine, origin_sign(engine), thorough, &point);
    return *arrived ? keep(engine, &point) : NULL;
}

const bw_design_point *bw_search_from(bw_engine *engine, const double *start) {
    bool arrived = false;
    return descend_from(engine, start, false, &arrived);
}

/* Whether a known point accounts for the crossing: it lies near the point, on its plane or, if
 * `leniently`, beyond that. */
static bool is_explained(const bw_engine *engine, const bw_crossing *ray, bool leniently) {
    const size_t n = engine->dimension;
    for (size_t i = 0; i < engine->points.count; i++) {
        const bw_design_point *p = &engine->points.items[i];
        const double beyond = copysign(1, p->beta) * (bw_dot(p->alpha, ray->u, n) - p->beta);
        const bool on_plane = p->slope > 0 && beyond > -0.02 && (leniently || beyond < 0.05);
        const bool near = apart(p->u, ray->u, n) < fmin(1, ray->distance);
        if (ray->distance >= fabs(p->beta) && (on_plane || near))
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

/* Whether a new design point came of it. The crossing itself is kept where the descent fails or
 * ends farther out. */
static bool search_from_crossing(bw_engine *engine, const bw_crossing *ray, bool thorough) {
    double alpha[BW_MOST_DIMENSIONS] = {0};
    const double beta = origin_sign(engine) * ray->distance;
    bool arrived = false;
    const bw_design_point *found =
        ray->undefined ? NULL : descend_from(engine, ray->u, thorough, &arrived);
    const double nearest = nearest_known(engine);
    if (ray->distance < (arrived ? nearest - 0.05 : nearest + TOO_FAR))
        keep(engine,
             &(bw_design_point){ray->u, alpha, beta, .index = beta, .undefined = ray->undefined});
    return found && found->converged;
}

/* The crossings that no known plane covers go first, since they are the likeliest to be new. */
static bwopt_status search_along_rays(bw_engine *engine) {
    size_t count = 0, starts = 0;
    bw_crossing *rays = bw_cast_rays(engine, origin_sign(engine), &count);
    for (int pass = 0; pass < 2; pass++)
        for (size_t i = 0, fruitless = 0; i < count && fruitless < FRUITLESS_STARTS; i++) {
            if (rays[i].tried || is_explained(engine, &rays[i], pass == 0) ||
                (pass == 1 && rays[i].distance > rays[0].distance + TOO_FAR))
                continue;
            BW_TRY(bw_poll(engine, "design points", (double)i / (double)count));
            rays[i].tried = true;
            const bool fruitful =
                search_from_crossing(engine, &rays[i], starts++ < THOROUGH_STARTS);
            fruitless = fruitful ? 0 : fruitless + 1;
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
