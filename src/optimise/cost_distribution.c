/* The engine is run one life at a time, and each life is priced and then cleared from its tally. */
#include <string.h>

#include <gsl/gsl_sort.h>
#include <gsl/gsl_statistics_double.h>

#include "optimise/outcome.h"

enum { FEWEST_LIVES = 50 };

typedef struct {
    bw_engine engine;
    bw_charges charges;
    bw_discounting discounting;
    size_t service_life;
    bw_tallies *life, *all;     /* the second keeps the parts' watched figures alone */
    double *costs, *unrepaired; /* by life; and lives, by replicate */
} life_pricing;

static bool occurs(const life_pricing *s, const double *figures, size_t figure) {
    bool found = false;
    for (size_t year = 0; year < s->service_life; year++)
        found |= figures[figure * s->engine.layout.years + year] > 0;
    return found;
}

static void price_life(const void *data, uint32_t replicate, uint32_t life) {
    const life_pricing *s = data;
    const bw_tally_layout layout = s->engine.layout;
    bw_tally *one = &s->life->replicate[replicate];
    bw_tally *all = &s->all->replicate[replicate];
    double *cost = &s->costs[(size_t)life * BW_REPLICATES + replicate];
    /* A life that would not have survived until today sorts to the end, and is cut off there. */
    *cost = INFINITY;
    if (one->weight == 0)
        return;
    *cost = bw_present_value(&s->charges, &s->discounting, layout, one).part[BW_TOTAL];
    bool repaired = false;
    for (size_t state = 0; state < BW_STATES; state++)
        repaired |= occurs(s, one->figures, BW_EVENTS + state);
    for (size_t p = 0; layout.deferred && p < layout.parts; p++)
        repaired |= occurs(s, one->figures, bw_figure_of(layout, p, BW_REPAIRS + BW_SLS));
    s->unrepaired[replicate] += !repaired;
    for (size_t p = 0; p < layout.parts; p++) {
        const size_t watched = bw_figure_of(layout, p, BW_FIRST_EXCEEDED) * layout.years;
        for (size_t at = watched; at < watched + 2 * layout.years; at++)
            all->figures[at] += one->figures[at];
    }
    all->weight += all->unseen_weight = 1;
    memset(one->figures, 0, layout.figures * layout.years * sizeof *one->figures);
    one->weight = 0;
}

static bwopt_status simulate(const bw_run *run, bw_outcome *outcome, life_pricing *s,
                             bw_arena *scratch) {
    const bw_case *c = &outcome->c;
    const int years = c->economy.service_life;
    size_t lives = (size_t)c->risk_lives;
    bw_model model = c->model;
    if (c->economy.formulation == BW_REBUILD)
        model.years = bw_endless_years(&c->economy);
    BW_TRY(bw_engine_init(&s->engine, &model, &run->control, BW_WATCH, scratch));
    const bw_tally_layout layout = s->engine.layout;
    const bw_amounts amounts = bw_amounts_of(c, &outcome->optimum.choice);
    double sizes[BW_MOST_PARTS];
    s->charges = bw_charges_of(&c->costs, &c->economy, &model, layout, &amounts);
    s->discounting = bw_discounting_for(&c->economy, model.years, scratch);
    s->service_life = (size_t)years;
    s->life = bw_tallies_new(&s->engine, bw_sizes_of(c, &outcome->optimum.choice, sizes), scratch);
    s->all = bw_tallies_new(&s->engine, sizes, scratch);
    s->costs = BW_NEW(run->arena, double, lives);
    s->unrepaired = BW_NEW(scratch, double, BW_REPLICATES);
    bw_estimate *exceeded = BW_NEW(run->arena, bw_estimate, (size_t)years);
    if (run->arena->failed || scratch->failed)
        return BWOPT_NO_MEMORY;
    const bw_batch batch = {.count = 1,
                            .sizes = &s->life->sizes,
                            .tallies = (bw_tally *[]){s->life->replicate},
                            .after_life = price_life,
                            .data = s};
    BW_TRY(bw_run_lives(&s->engine, batch, 0, lives, "Distribution of the cost"));
    s->all->lives = lives;
    gsl_sort(s->costs, 1, lives);
    while (lives && isinf(s->costs[lives - 1]))
        lives--;
    if (lives < FEWEST_LIVES) {
        BW_WARN(outcome, BW_OF_RISK,
                "Only %zu of %d lives survived until today, so the percentiles of the cost are "
                "left out; raise risk.lives.",
                lives, c->risk_lives);
        return BWOPT_OK;
    }
    for (int year = 0; year < years; year++)
        exceeded[year] = bw_life_total(
            s->all, bw_figure_of(layout, bw_main_part(c), BW_FIRST_EXCEEDED), year + 1);
    outcome->distribution = (bw_cost_distribution){
        lives, s->costs, bw_or_bound(s->all, bw_mean_of(s->all, s->unrepaired)), exceeded};
    for (size_t p = 0; p < layout.parts; p++) {
        const bw_estimate off =
            bw_sum_over(s->all, bw_figure_of(layout, p, BW_FIRST_OFF_CURVE), 0, years);
        if (off.value > outcome->distribution.off_curve.value) {
            outcome->distribution.off_curve = off;
            outcome->distribution.measured = p;
        }
    }
    return BWOPT_OK;
}

bwopt_status bw_add_cost_distribution(const bw_run *run, bw_outcome *outcome) {
    bw_arena scratch = {0};
    life_pricing *s = BW_NEW(&scratch, life_pricing, 1);
    const bwopt_status status = s ? simulate(run, outcome, s, &scratch) : BWOPT_NO_MEMORY;
    bw_arena_free(&scratch);
    return status;
}

double bw_cost_percentile(const bw_cost_distribution *distribution, double percent) {
    return gsl_stats_quantile_from_sorted_data(distribution->costs, 1, distribution->lives,
                                               percent / 100);
}
