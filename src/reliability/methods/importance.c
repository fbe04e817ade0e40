/* Importance sampling from a mixture that learns where the failures are. It starts from two
 * independent surveys, the design points and a short subset simulation, and needs neither to have
 * converged. The answer comes from fresh samples, so a poor mixture costs time and adds no bias. */
#include <string.h>

#include "reliability/methods/design_point.h"
#include "reliability/methods/sampling.h"
#include "reliability/problem/tree.h"

enum { SURVEY_RUNS = 16, MOST_LESSONS = 6, MOST_PATCHES = 8, FEW_DIMENSIONS = 8 };

/* How many of the points, which are in order, are as far from the origin as the first. */
static size_t equally_far(const bw_design_point *points, size_t count) {
    size_t run = 1;
    while (run < count && points[run].converged && fabs(points[run].beta - points->beta) < 1e-3)
        run++;
    return run;
}

/* A component for each design point, in proportion to its first-order probability. Many at one
 * distance may lie on a sphere, which a single wide component serves better. */
static void add_design_points(bw_mixture *mixture, const bw_design_points *points, double pf) {
    enum { MANY = 12 };
    double total = 0;
    for (size_t i = 0; i < points->count; i++)
        total += bw_pf_of(points->items[i].beta);
    for (size_t i = 0, run = 0; i < points->count && points->items[i].beta > 0; i += run) {
        const bw_design_point *first = &points->items[i];
        const double p = bw_pf_of(first->beta);
        run = equally_far(first, points->count - i);
        if (run >= MANY)
            bw_mixture_span(mixture, first, run, 0.5);
        const bool needed = run >= MANY
                                ? p * (double)run > 0.01 * pf
                                : first->converged || p > 1e-4 * bw_pf_of(points->items->beta);
        for (size_t k = 0; needed && k < run; k++)
            bw_mixture_add(mixture, first[k].u, p / total);
    }
}

/* The point of the cloud that adds most to the variance of one sample, if it adds much. `cover` is
 * the mixture's density over the standard normal one, at each point. */
static const double *worst_covered(const bw_engine *engine, const double *cover, double pf) {
    const bw_cloud *cloud = &engine->cloud;
    const double *worst = NULL;
    double total = 0, most = 0, all = 0;
    for (size_t i = 0; i < cloud->count; i++) {
        const double part = cloud->weight[i] / pf / cover[i];
        total += cloud->weight[i];
        all += part;
        worst = part > most ? cloud->u + i * engine->dimension : worst;
        most = fmax(most, part);
    }
    return most > 0.5 * total && most > 0.02 * all ? worst : NULL;
}

/* In many dimensions, most of a point's coordinates are noise. This moves it to the mean of the
 * failures that lie in its direction. */
static void move_to_cluster(const bw_cloud *cloud, size_t n, double pf, double *mean) {
    const double beta = bw_beta_of(fmin(pf, 0.5));
    for (int pass = 0; pass < 3; pass++) {
        const double least = 0.7 * fmin(beta * beta, bw_dot(mean, mean, n));
        double sum[BW_MOST_DIMENSIONS] = {0}, count = 0;
        for (size_t i = 0; i < cloud->count; i++) {
            const double *u = cloud->u + i * n;
            if (bw_dot(u, mean, n) < least)
                continue;
            count++;
            for (size_t k = 0; k < n; k++)
                sum[k] += u[k];
        }
        for (size_t k = 0; k < n && count > 0; k++)
            mean[k] = sum[k] / count;
    }
}

/* Adds a component for a failure: at the design point that it leads to, or else where it is. */
static void cover_point(bw_engine *engine, bw_mixture *mixture, const double *u, double pf) {
    const size_t n = engine->dimension;
    const bw_design_point *point = bw_search_from(engine, u);
    const bool leads_there = point && point->converged && point->beta > 0;
    double mean[BW_MOST_DIMENSIONS];
    memcpy(mean, leads_there ? point->u : u, n * sizeof *mean);
    if (!leads_there && n > FEW_DIMENSIONS)
        move_to_cluster(&engine->cloud, n, pf, mean);
    bw_mixture_add(mixture, mean, 0.5 / (double)mixture->count);
    bw_mixture_rebalance(mixture);
}

/* Covers the failures of the cloud that the mixture would seldom draw. */
static bwopt_status patch(bw_engine *engine, bw_mixture *mixture, double pf, bool *patched) {
    const bw_cloud *cloud = &engine->cloud;
    const size_t n = engine->dimension;
    double *cover = BW_NEW(&engine->scratch, double, cloud->count);
    if (!cover)
        return BWOPT_NO_MEMORY;
    for (size_t i = 0; i < cloud->count; i++)
        cover[i] = 1 / bw_mixture_weight(mixture, cloud->u + i * n);
    const double *before = NULL;
    for (int count = 0; count < MOST_PATCHES; count++) {
        BW_TRY(bw_poll(engine, "finding the failure regions", (double)count / MOST_PATCHES));
        const double *u = worst_covered(engine, cover, pf);
        if (!u || u == before)
            break;
        cover_point(engine, mixture, u, pf);
        for (size_t i = 0; i < cloud->count; i++)
            cover[i] += bw_mixture_newest_part(mixture, cloud->u + i * n);
        before = u;
    }
    *patched = before != NULL;
    return BWOPT_OK;
}

static bwopt_status learn(bw_engine *engine, bw_mixture *mixture) {
    const double good_enough = 15; /* the variance of one sample, over the square of the mean */
    for (int lesson = 0; lesson < MOST_LESSONS; lesson++) {
        const size_t samples = engine->dimension <= FEW_DIMENSIONS ? BW_ROUND / 4 : BW_ROUND / 2;
        bw_sums sums = {0};
        bool patched = false;
        bw_draw_round(engine, mixture, samples, &sums);
        BW_TRY(patch(engine, mixture, bw_mean_of(&sums), &patched));
        bw_mixture_fit(mixture, &engine->cloud);
        if (!patched && bw_cov_of(&sums) < sqrt(good_enough / sums.count))
            break;
    }
    return BWOPT_OK;
}

/* A component for the whole cloud, and one for the failures of each input of an OR gate at the top.
 * They serve where no design point does. */
static void add_survey(bw_engine *engine, bw_mixture *mixture) {
    const bw_gate *top = &engine->problem->tree;
    const bw_cloud *cloud = &engine->cloud;
    bw_mixture_add_fitted(mixture, cloud, 0.5);
    if (top->kind != BW_OR || top->count > BW_MOST_MODES || engine->event.mode != BW_WHOLE_TREE ||
        engine->event.opposite)
        return;
    double *weights = BW_NEW(&engine->scratch, double, top->count * cloud->count);
    for (size_t i = 0; weights && i < cloud->count; i++) {
        bw_margin(engine, engine->probes, cloud->u + i * engine->dimension);
        for (size_t k = 0; k < top->count; k++)
            if (bw_is_within(bw_tree_margin(&top->inputs[k], engine->probes->margins)))
                weights[k * cloud->count + i] = cloud->weight[i];
    }
    for (size_t k = 0; weights && k < top->count; k++)
        bw_mixture_add_fitted(mixture,
                              &(bw_cloud){cloud->u, weights + k * cloud->count, cloud->count},
                              1 / (double)top->count);
}

static bwopt_status first_mixture(bw_engine *engine, double surveyed, bw_mixture **made) {
    const bw_design_points *points = &engine->points;
    const double distance = surveyed > 0    ? fmax(bw_beta_of(fmin(surveyed, 0.5)), 0)
                            : points->count ? fmax(points->items[0].beta, 0)
                                            : 6;
    bw_mixture *mixture = *made = bw_mixture_new(&engine->scratch, engine->dimension, distance);
    if (!mixture)
        return BWOPT_NO_MEMORY;
    add_survey(engine, mixture);
    add_design_points(mixture, points, surveyed);
    bw_mixture_rebalance(mixture);
    bool patched = false;
    return patch(engine, mixture, surveyed, &patched);
}

/* A sample that outweighs thousands shows a region that the lessons missed. It is covered, and the
 * count begins again. */
static bwopt_status learn_and_draw(bw_engine *engine, bw_mixture *mixture, double most,
                                   bw_sums *sums) {
    enum { MOST_RESTARTS = 4 };
    const double trial = fmin(most, fmax(4 * BW_ROUND, 20 / (engine->goal.cov * engine->goal.cov)));
    for (int restarts = 0;; restarts++) {
        *sums = (bw_sums){0};
        BW_TRY(learn(engine, mixture));
        BW_TRY(bw_draw_to_goal(engine, mixture, trial, sums));
        if (restarts == MOST_RESTARTS || !(sums->heaviest > 1000 * bw_mean_of(sums)))
            return bw_draw_to_goal(engine, mixture, most, sums);
        cover_point(engine, mixture, sums->heaviest_at, bw_mean_of(sums));
    }
}

bwopt_status bw_sample_by_importance(bw_engine *engine, double most, bw_risk *risk) {
    bw_sums survey = {0}, sums = {0};
    bw_mixture *mixture = NULL;
    BW_TRY(bw_find_design_points(engine));
    bw_subset_round(engine, SURVEY_RUNS, &survey);
    if (survey.sum > 0) {
        risk->check = bw_mean_of(&survey);
        risk->check_cov = bw_cov_of(&survey);
        BW_STEP(risk,
                "A survey by subset simulation: %.2g, with a coefficient of variation of %.2g %%.",
                risk->check, 100 * risk->check_cov);
    }
    BW_TRY(first_mixture(engine, bw_mean_of(&survey), &mixture));
    BW_TRY(learn_and_draw(engine, mixture, most, &sums));
    BW_STEP(risk, "Fitted a mixture of %zu normal densities to the failures.", mixture->count);
    BW_TRY(bw_answer_from(risk, &bw_importance, &sums, sums.count));
    /* A method that misses a region comes out too low, so only a higher survey tells against it. */
    if (bw_is_clearly_below(risk->pf, risk->cov, risk->check, risk->check_cov))
        return bw_give_up(risk,
                          "importance sampling gives %.3g, but subset simulation gives %.3g, so it "
                          "has missed failures",
                          risk->pf, risk->check);
    return BWOPT_OK;
}

static bwopt_status run(bw_engine *engine, bw_risk *risk) {
    return bw_sample_by_importance(engine, engine->goal.samples, risk);
}

const bw_solver bw_importance = {
    .name = "importance",
    .title = "importance sampling",
    .run = run,
    .seeks_rare_side = true,
};
