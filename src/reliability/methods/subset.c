/* Subset simulation (Au and Beck 2001), with the adaptive conditional sampling of Papaioannou and
 * others (2015). Each level keeps the points strictly below an order statistic, which avoids the
 * usual bias of small runs (Bréhier and others 2016). Many small runs can therefore be averaged,
 * and their spread gives an error that allows for the correlation along the chains. */
#include <string.h>

#include <gsl/gsl_math.h>
#include <gsl/gsl_statistics_double.h>

#include "reliability/methods/sampling.h"

enum { POINTS = BW_BATCH, SEEDS = POINTS / 8, MOST_LEVELS = 30 };

typedef struct {
    const bw_engine *engine;
    bw_probe *probe;
    bw_dice dice;
    double *u, g[POINTS];
    double stride; /* the deviation of a proposal */
} population;

static double margin(population *p, const double *u) {
    const double g = bw_margin(p->engine, p->probe, u);
    return isnan(g) ? -INFINITY : g;
}

/* Moves the points with g below `level` to the front, and gives their number. */
static size_t select_below(population *p, double level) {
    const size_t n = p->engine->dimension;
    size_t kept = 0;
    for (size_t i = 0; i < POINTS; i++)
        if (p->g[i] < level) {
            memmove(p->u + kept * n, p->u + i * n, n * sizeof(double));
            p->g[kept++] = p->g[i];
        }
    return kept;
}

/* Fills the population again by a Markov chain from each seed, all below `level`. */
static void regrow(population *p, size_t seeds, double level) {
    enum { BETWEEN_TUNINGS = 64 };
    const double best_acceptance = 0.44;
    const size_t n = p->engine->dimension;
    double accepted = 0;
    for (size_t i = seeds; i < POINTS; i++) {
        const double *parent = p->u + (i - seeds) * n, memory = sqrt(1 - p->stride * p->stride);
        double *u = p->u + i * n;
        bw_roll(&p->dice, u, n);
        for (size_t k = 0; k < n; k++)
            u[k] = memory * parent[k] + p->stride * u[k];
        p->g[i] = margin(p, u);
        if (p->g[i] < level) {
            accepted++;
        } else {
            memcpy(u, parent, n * sizeof *u);
            p->g[i] = p->g[i - seeds];
        }
        if ((i - seeds + 1) % BETWEEN_TUNINGS == 0) {
            p->stride =
                fmin(p->stride * exp(0.5 * (accepted / BETWEEN_TUNINGS - best_acceptance)), 1);
            accepted = 0;
        }
    }
}

/* One run, which leaves its failures in the batch, with weights that add up to its estimate. */
static void simulate(bw_engine *engine, bw_probe *probe, size_t index, void *data) {
    (void)data;
    bw_cloud *batch = &engine->batches[index];
    population p = {engine, probe, .u = batch->u, .stride = 0.6};
    bw_dice_init(&p.dice, engine, index);
    bw_roll(&p.dice, p.u, POINTS * engine->dimension);
    for (size_t i = 0; i < POINTS; i++)
        p.g[i] = margin(&p, p.u + i * engine->dimension);
    double weight = 1.0 / POINTS;
    for (int step = 0; step < MOST_LEVELS; step++) {
        memcpy(batch->weight, p.g, sizeof p.g);
        const double level = gsl_stats_select(batch->weight, 1, POINTS, SEEDS);
        const size_t seeds = level > 0 ? select_below(&p, level) : 0;
        if (seeds == 0) /* at the limit state, or on a plateau of g */
            break;
        weight *= (double)seeds / POINTS;
        regrow(&p, seeds, level);
    }
    batch->count = select_below(&p, nextafter(0, 1));
    for (size_t i = 0; i < batch->count; i++)
        batch->weight[i] = weight;
}

void bw_subset_round(bw_engine *engine, size_t count, bw_sums *sums) {
    if (sums->count == 0)
        engine->cloud.count = 0;
    bw_share_out(engine, count, simulate, NULL);
    bw_gather_batches(engine, count);
    for (size_t i = 0; i < count; i++) {
        const bw_cloud *batch = &engine->batches[i];
        const double estimate = batch->count ? (double)batch->count * batch->weight[0] : 0;
        sums->count++;
        sums->sum += estimate;
        sums->squares += (long double)estimate * estimate;
    }
}

static bwopt_status run(bw_engine *engine, bw_risk *risk) {
    const size_t before = bw_evaluations(engine);
    bw_sums sums = {0};
    double samples = 0, reached = 0;
    do {
        BW_TRY(bw_poll(engine, "sampling", fmax(reached, samples / engine->goal.samples)));
        bw_subset_round(engine, BW_REPLICATES, &sums);
        samples = (double)(bw_evaluations(engine) - before);
        reached = gsl_pow_2(engine->goal.cov / bw_cov_of(&sums));
    } while (sums.sum > 0 && samples < engine->goal.samples &&
             (reached < 1 || sums.count < 2 * BW_REPLICATES));
    return bw_answer_from(risk, &bw_subset, &sums, samples);
}

const bw_solver bw_subset = {
    .name = "subset",
    .title = "subset simulation",
    .run = run,
    .seeks_rare_side = true,
    .needs_check = true,
};
