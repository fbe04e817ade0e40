/* Readying designs for their lives: their vectors, and the loop that suits their model. */
#ifndef BW_DESIGNS_H
#define BW_DESIGNS_H

#include "lifecycle/kernel/damage.h"

typedef bool life_runner(const life_state *life, const storm_history *h,
                         const design_vector *designs);

#define RUNNER(name, accumulation, general, deferred)                                              \
    static bool name(const life_state *life, const storm_history *h,                               \
                     const design_vector *designs) {                                               \
        return run_life(*life, h, designs, (variant){accumulation, general, deferred});            \
    }

RUNNER(run_no_accumulation, BW_NO_ACCUMULATION, false, false)
RUNNER(run_wave_count, BW_WAVE_COUNT, false, false)
RUNNER(run_equivalent_waves, BW_EQUIVALENT_WAVES, false, false)
RUNNER(run_measured, BW_MEASURED_ACCUMULATION, false, false)
RUNNER(run_deferred, -1, false, true)
RUNNER(run_general, -1, true, false)
RUNNER(run_general_deferred, -1, true, true)

static life_runner *runner_for(const bw_engine *engine) {
    static life_runner *const by_law[] = {run_no_accumulation, run_wave_count, run_wave_count,
                                          run_equivalent_waves, run_measured};
    const bool deferred = bw_defers_repair(&engine->model);
    if (engine->watching || !is_lone_armour(engine))
        return deferred ? run_general_deferred : run_general;
    return deferred ? run_deferred : by_law[engine->laws->accumulation];
}

static life_state new_life(const bw_engine *engine, const bw_batch *batch) {
    const bw_maintenance *m = &engine->model.maintenance;
    const int32_t interval = m->policy == BW_STATE_BASED ? ticks(m->interval) : NEVER;
    return (life_state){
        .engine = engine,
        .laws = engine->laws,
        .batch = batch,
        .policy = m->policy,
        .watching = engine->watching,
        .starts_damaged = bw_starts_damaged(&engine->model.breakwater),
        .part_figures = engine->layout.part_figures,
        .years = (size_t)engine->model.years,
        .parts = engine->model.breakwater.part_count,
        .last_year = {all_ints(-1), all_ints(-1), all_ints(-1)},
        .inspection = all_ints(interval),
        .next = all_ints(interval),
        .end = all_ints(NEVER),
        .interval = interval,
        .warning_interval = isnan(m->warning_interval) ? interval : ticks(m->warning_interval),
        .delay = ticks(m->delay / 365.25),
    };
}

/* Lanes past the last design are infinitely strong. */
static design_vector *vectors_of(const bw_engine *engine, const double *const *sizes,
                                 size_t designs, bw_arena *arena) {
    const bw_breakwater *b = &engine->model.breakwater;
    const size_t count = (designs + LANES - 1) / LANES;
    design_vector *vectors = BW_NEW(arena, design_vector, count);
    for (size_t v = count; !arena->failed && v-- > 0;) {
        const size_t first = v * LANES;
        reals *inverse = BW_NEW(arena, reals, b->part_count);
        reals *fragility = BW_NEW(arena, reals, b->part_count);
        reals *crest = BW_NEW(arena, reals, b->reach_count);
        float *weakest = BW_NEW(arena, float, b->part_count);
        for (size_t i = first; !arena->failed && i < designs && i < first + LANES; i++) {
            for (size_t p = 0; p < b->part_count; p++) {
                inverse[p][i - first] = (float)(1 / bw_resisting_size(&b->parts[p], sizes[i][p]));
                fragility[p][i - first] =
                    (float)bw_fragility(&b->reaches[b->parts[p].reach], &b->parts[p], sizes[i][p]);
                weakest[p] = fmaxf(fmaxf(weakest[p], v + 1 < count ? vectors[v + 1].weakest[p] : 0),
                                   inverse[p][i - first] / KEEP_MARGIN / engine->laws[p].weakened);
            }
            for (size_t r = 0; r < b->reach_count; r++)
                crest[r][i - first] = (float)bw_armour_crest(&b->reaches[r], sizes[i]);
        }
        reals *counts = BW_NEW(arena, reals, engine->layout.figures * engine->layout.years);
        vectors[v] = (design_vector){inverse, fragility, crest, weakest, counts, first};
    }
    return arena->failed ? NULL : vectors;
}

#endif
