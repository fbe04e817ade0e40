#include "lifecycle/engine.h"

#include "structure/curves.h"

/* The widest that this processor runs, with at most `most_lanes` unless that is 0. */
static const bw_kernel *best_kernel(int most_lanes) {
#ifdef __x86_64__
    const size_t most = most_lanes ? (size_t)most_lanes : SIZE_MAX;
    const bool avx2 = __builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma");
    if (most >= bw_avx512_kernel.lanes && avx2 && __builtin_cpu_supports("avx512f") &&
        __builtin_cpu_supports("avx512dq"))
        return &bw_avx512_kernel;
    if (most >= bw_avx2_kernel.lanes && avx2)
        return &bw_avx2_kernel;
#else
    (void)most_lanes;
#endif
    return &bw_portable_kernel;
}

static float state_of(const bw_damage_law *law, double damage) {
    if (isnan(damage))
        return INFINITY;
    return (float)(law->accumulation == BW_NO_ACCUMULATION ? bw_excess_for(law->part, damage)
                                                           : pow(damage, 1 / law->to_damage));
}

static double harmless_excess(const bw_part *part, bool forgets) {
    const bw_damage *damage = &part->damage;
    if (part->kind == BW_CAISSON_PART)
        return 1; /* its load is the width that just stands still */
    if (damage->accumulation == BW_MEASURED_ACCUMULATION && damage->onset == 0)
        return cbrt(bw_curves_harmless(&part->curves));
    /* With no memory, only a storm that reaches a limit or the watched damage leaves a trace. */
    const double just_below = 0.999;
    const double least = forgets ? fmin(damage->limit[BW_SLS], damage->watched) : 0;
    return fmax(bw_excess_for(part, damage->onset), just_below * bw_excess_for(part, least));
}

static double least_resistance(const bw_breakwater *b, const bw_part *part) {
    const bw_reach *reach = &b->reaches[part->reach];
    double left = 1;
    for (size_t p = reach->first_part; p < reach->end_part; p++)
        left *= 1 - b->parts[p].weakens[part->kind];
    return left;
}

static bw_damage_law law_of(const bw_engine *engine, const bw_part *part, bw_arena *arena) {
    const bw_formula *formula = bw_formula_of(part);
    const bw_damage *damage = &part->damage;
    const bool none = damage->accumulation == BW_NO_ACCUMULATION;
    const bool equivalent = damage->accumulation == BW_EQUIVALENT_WAVES;
    const double power = equivalent ? formula->power / formula->growth : formula->power;
    const bw_breakwater *b = &engine->model.breakwater;
    const bw_reach *reach = &b->reaches[part->reach];
    bool weakens = false;
    for (int kind = 0; kind < BW_PART_KINDS; kind++)
        weakens |= part->weakens[kind] > 0;
    const bool forgets = none && !bw_defers_repair(&engine->model) && !weakens && !bw_breaks(part);
    bw_damage_law law = {
        .accumulation = (bw_accumulation)damage->accumulation,
        .power = (float)power,
        .sixths = fabs(6 * power - round(6 * power)) < 1e-9 ? (int)round(6 * power) : 0,
        .to_damage = (float)(none         ? power
                             : equivalent ? formula->growth
                                          : 1),
        .harmless = (float)harmless_excess(part, forgets),
        .off_curve = formula->measured ? (float)cbrt(bw_curves_reach(&part->curves)) : INFINITY,
        .weakened = (float)least_resistance(b, part),
        .part = part,
        .offset_share = part->kind == BW_ARMOUR_PART ? 1 : 0,
        .crest_width = part->kind == BW_REAR_PART ? (float)reach->section.crest_width : 0,
        .first_part = (int32_t)reach->first_part,
        .end_part = (int32_t)reach->end_part,
        .weakens = weakens,
        .coupled = reach->coupled,
        .breaks = bw_breaks(part),
    };
    law.ignored = law.breaks ? -INFINITY : law.harmless;
    for (int state = 0; state < BW_STATES; state++)
        law.limit[state] = state_of(&law, damage->limit[state]);
    law.watched = state_of(&law, damage->watched);
    law.action = state_of(&law, damage->action);
    law.warning = state_of(&law, damage->warning);
    law.found = damage->found > 0 ? state_of(&law, damage->found) : 0;
    if (law.accumulation == BW_WAVE_COUNT || law.accumulation == BW_WAVE_COUNT_RISING) {
        float *increments = BW_NEW(arena, float, engine->most_storms + 2);
        for (size_t m = 0; increments && m < engine->most_storms + 2; m++)
            increments[m] =
                (float)(pow((double)m + 2, formula->growth) - pow((double)m + 1, formula->growth));
        law.increments = increments;
    }
    return law;
}

/* A rare failure needs a rare storm, unless the depth has long since limited the waves. */
static double share_to_tilt(const bw_model *model) {
    const double once_in = 30; /* lives */
    const bw_breakwater *b = &model->breakwater;
    const double storms = bw_waves_of(b)->rate * model->years;
    for (const bw_reach *reach = b->reaches; reach < b->reaches + b->reach_count; reach++)
        if (reach->toe && bw_life_sea(reach->toe, once_in).height < 0.95 * reach->toe->cap)
            return 1 / (once_in * fmax(storms, 2));
    return 0;
}

bool bw_has_closed_form(const bw_engine *engine) {
    const bw_breakwater *b = &engine->model.breakwater;
    return engine->steady && !bw_accumulates(b) && !bw_defers_repair(&engine->model) &&
           !bw_starts_damaged(b);
}

/* For an engine whose model, control and start are set. */
static void prepare(bw_engine *engine, bw_purpose purpose, bw_arena *arena) {
    const bw_model *model = &engine->model;
    engine->watching = purpose == BW_WATCH;
    const bw_breakwater *b = &engine->model.breakwater;
    engine->steady = bw_is_steady(b);
    if (purpose >= BW_SIMULATE_RARE || !bw_has_closed_form(engine))
        engine->kernel = best_kernel(engine->control.lanes);
    const size_t own = engine->watching || bw_has_caisson(b) ? BW_PART_FIGURES
                       : bw_defers_repair(model)             ? BW_FIRST_EXCEEDED
                       : b->part_count > 1                   ? BW_STATES
                                                             : 0;
    engine->layout =
        (bw_tally_layout){(size_t)model->years,
                          b->part_count,
                          b->reach_count,
                          own,
                          BW_WHOLE_FIGURES + b->part_count * own +
                              (b->reach_count > 1 ? b->reach_count * BW_REACH_FIGURES : 0),
                          bw_defers_repair(model)};
    /* Ten standard deviations above the mean, which no life reaches. */
    const double storms = bw_waves_of(b)->rate * model->years;
    engine->most_storms = BW_BLOCK * ((size_t)(storms + 10 * sqrt(storms)) / BW_BLOCK + 2);
    engine->laws = BW_NEW(arena, bw_damage_law, b->part_count);
    for (size_t p = 0; engine->laws && p < b->part_count; p++)
        engine->laws[p] = law_of(engine, &b->parts[p], arena);
    const bool rare = purpose == BW_RARE || purpose == BW_SIMULATE_RARE;
    engine->tilted_share = rare ? share_to_tilt(model) : 0;
    bw_lives_init(&engine->lives, b, !engine->kernel || rare);
}

/* The years survived, at whose start the parts were intact. NULL when memory runs out. */
static const bw_engine *past_of(const bw_engine *present, bw_arena *arena) {
    const bw_breakwater *b = &present->model.breakwater;
    bw_engine *past = BW_NEW(arena, bw_engine, 1);
    bw_part *parts = BW_NEW(arena, bw_part, b->part_count);
    if (!past || !parts)
        return NULL;
    for (size_t p = 0; p < b->part_count; p++) {
        parts[p] = b->parts[p];
        parts[p].damage.found = 0;
    }
    *past = (bw_engine){
        .model = present->model, .control = present->control, .start = -present->model.survived};
    past->model.breakwater.parts = parts;
    past->model.years = present->model.survived;
    prepare(past, BW_SIMULATE, arena);
    return past;
}

bwopt_status bw_engine_init(bw_engine *engine, const bw_model *model, const bw_control *control,
                            bw_purpose purpose, bw_arena *arena) {
    *engine = (bw_engine){.model = *model, .control = *control};
    prepare(engine, purpose, arena);
    engine->past = bw_survival_tells(model) ? past_of(engine, arena) : NULL;
    return arena->failed ? BWOPT_NO_MEMORY : BWOPT_OK;
}

double bw_effort(const bw_engine *engine, size_t designs) {
    const bw_model *model = &engine->model;
    const double parts = (double)model->breakwater.part_count;
    if (!engine->kernel)
        return 500 +
               (double)designs * (200 * parts + model->years * (model->ends_at_failure ? 8 : 1));
    const double storms = model->years * (1 + bw_waves_of(&model->breakwater)->rate);
    const double step = bw_defers_repair(model) || parts > 1 ? 0.8 : 0.3;
    const double past =
        engine->past && !bw_has_closed_form(engine->past) ? bw_effort(engine->past, 8) : 0;
    return 500 + past +
           storms * (bw_has_caisson(&model->breakwater) ? parts + 1 : parts) *
               ((engine->steady && !bw_overtops(&model->breakwater) ? 6 : 25) +
                (double)designs * step);
}
