#include "reliability/methods/sampling.h"

#include <string.h>

#include <gsl/gsl_math.h>

double bw_cov_of(const bw_sums *sums) {
    if (!(sums->sum > 0) || sums->count < 2)
        return INFINITY;
    const double excess = (double)(sums->squares * sums->count / sums->sum / sums->sum) - 1;
    return sqrt(fmax(excess, 0) / (sums->count - 1));
}

typedef struct {
    const bw_mixture *mixture;
    size_t samples;
} order;

static void draw_batch(bw_engine *engine, bw_probe *probe, size_t index, void *data) {
    const order *o = data;
    const size_t n = engine->dimension, samples = GSL_MIN(o->samples - index * BW_BATCH, BW_BATCH);
    bw_cloud batch = {engine->batches[index].u, engine->batches[index].weight};
    bw_dice dice;
    bw_dice_init(&dice, engine, index);
    for (size_t i = 0; i < samples; i++) {
        double *u = batch.u + batch.count * n;
        if (o->mixture)
            bw_mixture_draw(o->mixture, &dice, u);
        else
            bw_roll(&dice, u, n);
        if (bw_is_within(bw_margin(engine, probe, u)))
            batch.weight[batch.count++] = o->mixture ? bw_mixture_weight(o->mixture, u) : 1;
    }
    engine->batches[index].count = batch.count;
}

void bw_draw_round(bw_engine *engine, const bw_mixture *mixture, size_t samples, bw_sums *sums) {
    const size_t batches = (samples + BW_BATCH - 1) / BW_BATCH;
    if (sums->count == 0)
        engine->cloud.count = 0;
    bw_share_out(engine, batches, draw_batch, &(order){mixture, samples});
    bw_gather_batches(engine, batches);
    sums->count += (double)samples;
    for (size_t b = 0; b < batches; b++)
        for (size_t i = 0; i < engine->batches[b].count; i++) {
            const double weight = engine->batches[b].weight[i];
            sums->sum += weight;
            sums->squares += (long double)weight * weight;
            if (weight > sums->heaviest) {
                sums->heaviest = weight;
                memcpy(sums->heaviest_at, engine->batches[b].u + i * engine->dimension,
                       engine->dimension * sizeof(double));
            }
        }
}

/* Plain sampling needs about a hundred failures for any answer. */
static bool is_hopeless(const bw_sums *sums, double most) {
    return (sums->sum + 3 * sqrt(sums->sum) + 5) * most / sums->count < 100;
}

bwopt_status bw_draw_to_goal(bw_engine *engine, const bw_mixture *mixture, double most,
                             bw_sums *sums) {
    const double least = (mixture ? 2 : 4) * BW_ROUND; /* to trust the estimate of the error */
    while (sums->count < most) {
        const double reached = gsl_pow_2(engine->goal.cov / bw_cov_of(sums));
        if (sums->count >= least &&
            (reached >= 1 || (!mixture && is_hopeless(sums, most)) || (mixture && sums->sum == 0)))
            break;
        BW_TRY(bw_poll(engine, "sampling", fmax(reached, sums->count / most)));
        bw_draw_round(engine, mixture, (size_t)fmin(BW_ROUND, ceil(most - sums->count)), sums);
    }
    return BWOPT_OK;
}

bwopt_status bw_answer_from(bw_risk *risk, const bw_solver *solver, const bw_sums *sums,
                            double samples) {
    risk->unseen = !(sums->sum > 0);
    if (risk->unseen)
        return bw_give_up(risk,
                          "%s found no failure in %.0f samples; either g <= 0 is too rare for it, "
                          "or it cannot happen",
                          solver->title, samples);
    bw_set_risk(risk, solver, bw_mean_of(sums), bw_cov_of(sums));
    BW_STEP(risk, "By %s with %.0f samples: %.3g, with a coefficient of variation of %.2g %%.",
            solver->title, samples, risk->pf, 100 * risk->cov);
    return BWOPT_OK;
}
