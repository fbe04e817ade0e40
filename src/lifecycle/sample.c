#include "lifecycle/sample.h"

#include <stdlib.h>
#include <string.h>

#include <gsl/gsl_math.h>

#define RULE_OF_THREE 3.0 /* -ln 0.05: no event in N trials puts its probability below 3/N */

bwopt_status bw_sample_init(bw_sample *sample, const bw_model *model, const bw_control *control,
                            bw_purpose purpose) {
    *sample = (bw_sample){0};
    return bw_engine_init(&sample->engine, model, control, purpose, &sample->arena);
}

void bw_sample_free(bw_sample *sample) {
    bw_arena_free(&sample->arena);
}

const bw_tallies *bw_sample_find(const bw_sample *sample, const double *sizes) {
    const size_t parts = sample->engine.model.breakwater.part_count;
    for (size_t i = 0; i < sample->count; i++) {
        size_t p = 0;
        while (p < parts && fabs(sample->designs[i]->sizes[p] - sizes[p]) <= 1e-12 * sizes[p])
            p++;
        if (p == parts)
            return sample->designs[i];
    }
    return NULL;
}

bw_tallies *bw_tallies_new(const bw_engine *engine, const double *sizes, bw_arena *arena) {
    const size_t length = engine->layout.figures * (size_t)engine->model.years;
    const size_t parts = engine->model.breakwater.part_count;
    bw_tallies *tallies = BW_NEW(arena, bw_tallies, 1);
    double *figures = BW_NEW(arena, double, parts + BW_REPLICATES * length);
    if (!tallies || !figures)
        return NULL;
    *tallies = (bw_tallies){engine, memcpy(figures, sizes, parts * sizeof *sizes)};
    for (size_t r = 0; r < BW_REPLICATES; r++)
        tallies->replicate[r].figures = figures + parts + r * length;
    return tallies;
}

static bool append(bw_arena *arena, bw_tallies ***list, size_t *count, bw_tallies *item) {
    bw_tallies **grown = item ? bw_grow(arena, *list, *count, sizeof(bw_tallies *)) : NULL;
    if (grown) {
        grown[(*count)++] = item;
        *list = grown;
    }
    return grown != NULL;
}

const bw_tallies *bw_sample_want(bw_sample *sample, const double *sizes) {
    bw_arena *arena = &sample->arena;
    bw_tallies *design = (bw_tallies *)bw_sample_find(sample, sizes);
    if (!design) {
        design = bw_tallies_new(&sample->engine, sizes, arena);
        append(arena, &sample->designs, &sample->count, design);
    }
    for (size_t i = 0; i < sample->wanted_count; i++)
        if (sample->wanted[i] == design)
            return design;
    return append(arena, &sample->wanted, &sample->wanted_count, design) ? design : NULL;
}

static int by_lives_then_size(const void *left, const void *right) {
    const bw_tallies *a = *(bw_tallies *const *)left;
    const bw_tallies *b = *(bw_tallies *const *)right;
    if (a->lives != b->lives)
        return a->lives < b->lives ? -1 : 1;
    return (a->sizes[0] > b->sizes[0]) - (a->sizes[0] < b->sizes[0]);
}

/* Designs that have the same lives so far go through the further ones together. */
bwopt_status bw_sample_extend(bw_sample *sample, size_t lives, const char *stage) {
    bw_tallies **wanted = sample->wanted;
    const size_t count = sample->wanted_count;
    const double **sizes = BW_NEW(&sample->arena, const double *, count);
    bw_tally **tallies = BW_NEW(&sample->arena, bw_tally *, count);
    sample->wanted_count = 0;
    if (sample->arena.failed)
        return BWOPT_NO_MEMORY;
    if (count)
        qsort(wanted, count, sizeof(bw_tallies *), by_lives_then_size);
    for (size_t first = 0, end = 0; first < count && wanted[first]->lives < lives; first = end) {
        const size_t from = wanted[first]->lives;
        for (; end < count && wanted[end]->lives == from; end++) {
            sizes[end] = wanted[end]->sizes;
            tallies[end] = wanted[end]->replicate;
            wanted[end]->lives = lives;
        }
        const bw_batch batch = {
            .count = end - first, .sizes = sizes + first, .tallies = tallies + first};
        BW_TRY(bw_run_lives(&sample->engine, batch, from, lives, stage));
    }
    return BWOPT_OK;
}

/* ---- Estimates ---- */

static double total_weight(const bw_tallies *tallies) {
    double weight = 0;
    for (size_t r = 0; r < BW_REPLICATES; r++)
        weight += tallies->replicate[r].weight;
    return weight;
}

double bw_chance_survived(const bw_tallies *tallies) {
    double prior = 0;
    for (size_t r = 0; r < BW_REPLICATES; r++)
        prior += tallies->replicate[r].prior_weight;
    return total_weight(tallies) / prior;
}

double bw_effective_lives(const bw_tallies *tallies) {
    double squares = 0;
    for (size_t r = 0; r < BW_REPLICATES; r++)
        squares += tallies->replicate[r].squared_weight;
    return squares > 0 ? gsl_pow_2(total_weight(tallies)) / squares : 0;
}

static bool is_exact(const bw_tallies *tallies) {
    return !tallies->engine->kernel && tallies->engine->lives.dimensions == 0;
}

/* A ratio of sums, since the weights are random too. */
bw_estimate bw_ratio_of(const double sums[BW_REPLICATES], const double weights[BW_REPLICATES],
                        size_t lives) {
    const double used = fmin((double)lives, BW_REPLICATES);
    double mean = 0;
    double weight = 0;
    for (size_t r = 0; r < BW_REPLICATES; r++) {
        mean += sums[r];
        weight += weights[r];
    }
    mean /= weight;
    double squares = 0;
    for (size_t r = 0; r < BW_REPLICATES; r++)
        squares += gsl_pow_2(sums[r] - mean * weights[r]);
    return (bw_estimate){mean, used > 1 ? sqrt(squares * used / (used - 1)) / weight : NAN, false};
}

bw_estimate bw_mean_of(const bw_tallies *tallies, const double sums[BW_REPLICATES]) {
    double weights[BW_REPLICATES];
    for (size_t r = 0; r < BW_REPLICATES; r++)
        weights[r] = tallies->replicate[r].weight;
    const bw_estimate mean = bw_ratio_of(sums, weights, tallies->lives);
    return (bw_estimate){mean.value, is_exact(tallies) ? 0 : mean.error, false};
}

/* The years weigh `level` each, plus `tilt` for each year past the middle of the span. */
static bw_estimate weighted_sum(const bw_tallies *tallies, size_t figure, int first, int end,
                                double level, double tilt) {
    const size_t years = (size_t)tallies->engine->model.years;
    double sums[BW_REPLICATES] = {0};
    for (size_t r = 0; figure < tallies->engine->layout.figures && r < BW_REPLICATES; r++) {
        const double *yearly = tallies->replicate[r].figures + figure * years;
        for (int year = first; year < end; year++)
            sums[r] += yearly[year] * (level + tilt * (year - (first + end - 1) / 2.0));
    }
    return bw_mean_of(tallies, sums);
}

bw_estimate bw_sum_over(const bw_tallies *tallies, size_t figure, int first, int end) {
    return weighted_sum(tallies, figure, first, end, 1, 0);
}

static bw_estimate unseen(const bw_tallies *tallies) {
    if (is_exact(tallies))
        return (bw_estimate){0, 0, false};
    double weight = 0;
    for (size_t r = 0; r < BW_REPLICATES; r++)
        weight += tallies->replicate[r].unseen_weight / fmin((double)tallies->lives, BW_REPLICATES);
    const double one_life = weight / total_weight(tallies);
    return (bw_estimate){fmin(RULE_OF_THREE * one_life, 1), one_life, true};
}

bw_estimate bw_or_bound(const bw_tallies *tallies, bw_estimate estimate) {
    return estimate.value > 0 ? estimate : unseen(tallies);
}

bw_estimate bw_life_total(const bw_tallies *tallies, size_t figure, int years) {
    return bw_or_bound(tallies, bw_sum_over(tallies, figure, 0, years));
}

static bw_estimate scaled(bw_estimate estimate, double factor) {
    return (bw_estimate){estimate.value * factor, estimate.error * factor, estimate.is_bound};
}

static bool seen_in(const bw_tallies *tallies, bw_state state, int year) {
    return bw_sum_over(tallies, BW_EVENTS + state, year, year + 1).value > 0;
}

static void share_years(const bw_tallies *tallies, bw_state state, int first, int end,
                        bw_year *annual) {
    const double each = 1.0 / (end - first);
    const bw_estimate events = scaled(bw_sum_over(tallies, BW_EVENTS + state, first, end), each);
    const bw_estimate any = scaled(bw_sum_over(tallies, BW_ANY_EVENT + state, first, end), each);
    for (int year = first; year < end; year++) {
        annual[year].events[state] = events;
        annual[year].any_event[state] = any;
    }
}

/* The years from `start` up to `stop`. */
static void annual_events(const bw_tallies *tallies, bw_state state, int start, int stop,
                          bw_year *annual) {
    int last = stop - 1;
    while (last >= start && !seen_in(tallies, state, last))
        last--;
    for (int year = start; last < start && year < stop; year++)
        annual[year].events[state] = annual[year].any_event[state] =
            scaled(unseen(tallies), 1.0 / (stop - start));
    for (int first = start, end = start; first <= last; first = end) {
        while (!seen_in(tallies, state, end++))
            continue;
        end = end > last ? stop : end;
        share_years(tallies, state, first, end, annual);
    }
}

/* First failures are shared out like all failures, so the two columns agree. */
static void annual_failure(const bw_tallies *tallies, int years, const bool *jumps,
                           bw_year *annual) {
    const size_t stride = (size_t)tallies->engine->model.years;
    const bw_estimate whole = bw_life_total(tallies, BW_FIRST_FAILURE, years);
    double sums[BW_REPLICATES] = {0};
    int first = 0;
    for (int year = 0; year < years; year++) {
        double before[BW_REPLICATES];
        for (size_t r = 0; r < BW_REPLICATES; r++) {
            before[r] = sums[r];
            sums[r] += tallies->replicate[r].figures[BW_FIRST_FAILURE * stride + (size_t)year];
        }
        if (year + 1 < years && !seen_in(tallies, BW_ULS, year) &&
            !(jumps && jumps[year + 1] && !whole.is_bound))
            continue;
        const bw_estimate at_end = year + 1 == years ? whole : bw_mean_of(tallies, sums);
        const bw_estimate at_start = bw_mean_of(tallies, before);
        for (int shared = first; shared <= year; shared++) {
            const double part = (shared + 1.0 - first) / (year + 1 - first);
            annual[shared].failed = (bw_estimate){
                at_start.value + part * (at_end.value - at_start.value),
                at_start.error + part * (at_end.error - at_start.error), at_end.is_bound};
        }
        first = year + 1;
    }
}

void bw_annual_figures(const bw_tallies *tallies, int years, const bool *jumps, bw_year *annual) {
    for (int start = 0, stop = 1; stop <= years; stop++) {
        if (stop < years && !(jumps && jumps[stop]))
            continue;
        for (bw_state state = BW_SLS; state < BW_STATES; state++)
            annual_events(tallies, state, start, stop, annual);
        start = stop;
    }
    annual_failure(tallies, years, jumps, annual);
}

/* The higher end of a straight line fitted to a span of years. */
static bw_estimate higher_end(const bw_tallies *tallies, int first, int span) {
    const bw_figure figure = BW_ANY_EVENT + BW_ULS;
    const double tilt = 6.0 / (span * (span + 1.0));
    const bw_estimate start = weighted_sum(tallies, figure, first, first + span, 1.0 / span, -tilt);
    const bw_estimate end = weighted_sum(tallies, figure, first, first + span, 1.0 / span, tilt);
    return start.value > end.value ? start : end;
}

/* The years from one planned repair or inspection to the next; 0 if they have no cycle. */
static double repair_cycle(const bw_model *model) {
    const bw_maintenance *maintenance = &model->maintenance;
    if (maintenance->policy == BW_USE_BASED)
        return maintenance->storms / bw_waves_of(&model->breakwater)->rate;
    const bool by_calendar =
        maintenance->policy == BW_TIME_BASED || maintenance->policy == BW_STATE_BASED;
    return by_calendar ? maintenance->interval : 0;
}

/* The most years over which P_F may be close to a straight line. Under a cycle it is a sawtooth. */
static int longest_span(const bw_tallies *tallies, int years) {
    const bw_model *model = &tallies->engine->model;
    if (!tallies->engine->kernel || repair_cycle(model) > 1)
        return 1;
    return (int)ceil(years / (bw_has_trend(&model->breakwater) ? 3.0 : 2.0));
}

static bw_estimate worst_of_spans(const bw_tallies *tallies, int start, int end, int span) {
    bw_estimate worst = {0, 0, false};
    for (int first = start; first < end; first += span) {
        const bw_estimate higher =
            higher_end(tallies, first + span > end ? end - span : first, span);
        worst = higher.value > worst.value ? higher : worst;
    }
    return worst;
}

/* The largest of many noisy years would overstate the worst, so lines are fitted to long spans. A
 * shorter span overrules them where it shows a peak that noise cannot explain. */
static bw_estimate worst_between(const bw_tallies *tallies, int start, int end) {
    const double beyond_noise = 3; /* standard errors */
    int span = longest_span(tallies, end - start);
    bw_estimate worst = worst_of_spans(tallies, start, end, span);
    while (span > 1) {
        span = (span + 2) / 3;
        const bw_estimate finer = worst_of_spans(tallies, start, end, span);
        worst = finer.value - beyond_noise * finer.error > worst.value ? finer : worst;
    }
    return worst;
}

bw_estimate bw_worst_year(const bw_tallies *tallies, int years, const bool *jumps) {
    const bw_model *model = &tallies->engine->model;
    const bw_estimate total = bw_life_total(tallies, BW_ANY_EVENT + BW_ULS, years);
    if (bw_is_stationary(model) && !model->ends_at_failure && !jumps)
        return scaled(total, 1.0 / years);
    if (total.is_bound || total.value == 0)
        return total;
    bw_estimate worst = {0, 0, false};
    for (int start = 0, end = 1; end <= years; end++) {
        /* Damage that was found weighs most on the first year. */
        if (end < years && !(jumps && jumps[end]) &&
            !(end == 1 && bw_starts_damaged(&model->breakwater)))
            continue;
        const bw_estimate own = worst_between(tallies, start, end);
        worst = own.value > worst.value ? own : worst;
        start = end;
    }
    worst.value = fmin(worst.value, 1);
    return worst;
}

/* The second term is for few events: with it the limit stays just above Poisson's exact one, which
 * is 4.74 for a count of 1 and 118.1 for 100. */
double bw_upper_limit(bw_estimate estimate) {
    const double for_few = 2.35;
    if (estimate.is_bound || estimate.value == 0)
        return estimate.value;
    const double margin =
        estimate.error * (BW_ONE_SIDED_95 + for_few * estimate.error / estimate.value);
    return fmin(estimate.value + margin, 1); /* 1 also where the error is not known */
}
