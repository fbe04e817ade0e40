#include "reliability/methods/mixture.h"

#include <string.h>

#include <gsl/gsl_math.h>

#define WIDE_SHARE 0.1
#define EVEN_SHARE 0.1
#define LEAST_VARIANCE 0.6 /* at 0.5 the weights would have no variance */

static void set_variance(bw_component *c, size_t i, double variance) {
    c->sd[i] = sqrt(variance);
    c->precision[i] = 1 / variance;
}

void bw_mixture_add(bw_mixture *mixture, const double *mean, double share) {
    const size_t n = mixture->dimension;
    double *room = BW_NEW(mixture->arena, double, 3 * n);
    if (!room || mixture->count == BW_MOST_COMPONENTS)
        return;
    bw_component *c = &mixture->items[mixture->count++];
    *c = (bw_component){memcpy(room, mean, n * sizeof *mean), room + n, room + 2 * n, share};
    for (size_t i = 0; i < n; i++)
        set_variance(c, i, 1);
}

void bw_mixture_span(bw_mixture *mixture, const bw_design_point *points, size_t count,
                     double share) {
    const size_t index = mixture->count;
    bw_mixture_add(mixture, points->u, share);
    for (size_t i = 0; mixture->count > index && i < mixture->dimension; i++) {
        double mean = 0, square = 0;
        for (size_t k = 0; k < count; k++) {
            mean += points[k].u[i] / (double)count;
            square += gsl_pow_2(points[k].u[i]) / (double)count;
        }
        mixture->items[index].mean[i] = mean;
        set_variance(&mixture->items[index], i, 1 + square - mean * mean);
    }
}

bw_mixture *bw_mixture_new(bw_arena *arena, size_t dimension, double distance) {
    const double origin[BW_MOST_DIMENSIONS] = {0};
    bw_mixture *mixture = BW_NEW(arena, bw_mixture, 1);
    if (!mixture)
        return NULL;
    mixture->dimension = dimension;
    mixture->arena = arena;
    bw_mixture_add(mixture, origin, WIDE_SHARE);
    for (size_t i = 0; mixture->count && i < dimension; i++)
        set_variance(mixture->items, i, 1 + distance * distance / (double)dimension);
    return mixture->count ? mixture : NULL;
}

void bw_mixture_rebalance(bw_mixture *mixture) {
    const double others = (double)mixture->count - 1;
    double total = 0;
    for (size_t k = 1; k < mixture->count; k++)
        total += mixture->items[k].share;
    for (size_t k = 0; k < mixture->count; k++) {
        bw_component *c = &mixture->items[k];
        if (k == 0)
            c->share = others > 0 ? WIDE_SHARE : 1;
        else
            c->share = EVEN_SHARE / others +
                       (1 - WIDE_SHARE - EVEN_SHARE) * (total > 0 ? c->share / total : 1 / others);
        c->log_height = log(c->share);
        for (size_t i = 0; i < mixture->dimension; i++)
            c->log_height -= log(c->sd[i]);
    }
}

void bw_mixture_draw(const bw_mixture *mixture, bw_dice *dice, double *u) {
    const bw_component *c = mixture->items + mixture->count - 1;
    double left = gsl_rng_uniform(&dice->rng);
    while (c > mixture->items && (left -= c->share) >= 0)
        c--;
    bw_roll(dice, u, mixture->dimension);
    for (size_t i = 0; i < mixture->dimension; i++)
        u[i] = c->mean[i] + c->sd[i] * u[i];
}

/* The logarithm of a component's part of the density. */
static double log_part(const bw_component *c, const double *u, size_t n) {
    double sum = 0;
#pragma omp simd reduction(+ : sum)
    for (size_t i = 0; i < n; i++)
        sum += (u[i] - c->mean[i]) * (u[i] - c->mean[i]) * c->precision[i];
    return c->log_height - 0.5 * sum;
}

double bw_mixture_newest_part(const bw_mixture *mixture, const double *u) {
    const size_t n = mixture->dimension;
    return exp(log_part(&mixture->items[mixture->count - 1], u, n) + 0.5 * bw_dot(u, u, n));
}

double bw_mixture_weight(const bw_mixture *mixture, const double *u) {
    const double log_normal = -0.5 * bw_dot(u, u, mixture->dimension);
    double ratio = 0;
    for (size_t k = 0; k < mixture->count; k++)
        ratio += exp(log_part(&mixture->items[k], u, mixture->dimension) - log_normal);
    return 1 / ratio;
}

/* The weighted sums of the points that fall to a component, about its mean. */
typedef struct {
    double weight, squares;
    double first[BW_MOST_DIMENSIONS], second[BW_MOST_DIMENSIONS];
} moments;

static void add_point(moments *sums, const bw_component *c, const double *u, double weight,
                      size_t n) {
    sums->weight += weight;
    sums->squares += weight * weight;
    for (size_t i = 0; i < n; i++) {
        const double offset = u[i] - c->mean[i];
        sums->first[i] += weight * offset;
        sums->second[i] += weight * offset * offset;
    }
}

/* The wide component takes no points while there are others to learn from them. */
static void assign(const bw_mixture *mixture, const double *u, double weight, moments *sums) {
    const size_t n = mixture->dimension;
    double parts[BW_MOST_COMPONENTS], largest = -INFINITY, total = 0;
    for (size_t k = 1; k < mixture->count; k++)
        largest = fmax(largest, parts[k] = log_part(&mixture->items[k], u, n));
    for (size_t k = 1; k < mixture->count; k++)
        total += parts[k] = exp(parts[k] - largest);
    for (size_t k = 1; k < mixture->count; k++)
        if (parts[k] > 1e-4)
            add_point(&sums[k], &mixture->items[k], u, weight * parts[k] / total, n);
}

/* James and Stein's factor for a change whose square would be `noise` by chance alone. In many
 * dimensions, the noise of an unshrunk fit would ruin the weights. */
static double shrinkage(double square, double noise) {
    return square > noise ? 1 - noise / square : 0;
}

static bool refit(bw_component *c, const moments *sums, size_t n) {
    const double points = sums->weight * sums->weight / sums->squares; /* in effect */
    if (!(points > 20 + (double)n))
        return false;
    double shift[BW_MOST_DIMENSIONS], variance[BW_MOST_DIMENSIONS], pooled = 0, scatter = 0;
    for (size_t i = 0; i < n; i++) {
        shift[i] = sums->first[i] / sums->weight;
        variance[i] = sums->second[i] / sums->weight - shift[i] * shift[i];
        pooled += variance[i] / (double)n;
    }
    for (size_t i = 0; i < n; i++)
        scatter += gsl_pow_2(variance[i] - pooled);
    const double noise = (double)n * pooled / points;
    const double moved = shrinkage(bw_dot(shift, shift, n), noise);
    const double varied = shrinkage(scatter, 2 * pooled * noise);
    for (size_t i = 0; i < n; i++) {
        c->mean[i] += moved * shift[i];
        set_variance(c, i, fmax(pooled + varied * (variance[i] - pooled), LEAST_VARIANCE));
    }
    return true;
}

void bw_mixture_add_fitted(bw_mixture *mixture, const bw_cloud *cloud, double share) {
    const double origin[BW_MOST_DIMENSIONS] = {0};
    const size_t n = mixture->dimension, index = mixture->count;
    moments sums = {0};
    bw_mixture_add(mixture, origin, share);
    if (mixture->count == index)
        return;
    for (size_t i = 0; i < cloud->count; i++)
        if (cloud->weight[i] > 0)
            add_point(&sums, &mixture->items[index], cloud->u + i * n, cloud->weight[i], n);
    if (!refit(&mixture->items[index], &sums, n))
        mixture->count = index;
}

void bw_mixture_fit(bw_mixture *mixture, const bw_cloud *cloud) {
    moments *sums = BW_NEW(mixture->arena, moments, mixture->count);
    double total = 0;
    for (size_t i = 0; i < cloud->count; i++)
        total += cloud->weight[i];
    if (!sums || !(total > 0))
        return;
    for (size_t i = 0; i < cloud->count; i++)
        assign(mixture, cloud->u + i * mixture->dimension, cloud->weight[i] / total, sums);
    for (size_t k = 1; k < mixture->count; k++) {
        mixture->items[k].share = sums[k].weight;
        refit(&mixture->items[k], &sums[k], mixture->dimension);
    }
    bw_mixture_rebalance(mixture);
}
