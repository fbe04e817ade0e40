/* Taking a vector of plans through one life. Each stage is played in turn with its own model and
 * the life's storms, and once for all the lanes that reach it by the same upgrades. Outside its
 * years in a stage a lane is infinitely strong, like one that has ended. */
#ifndef BW_STAGES_H
#define BW_STAGES_H

#include "lifecycle/kernel/designs.h"
#include "lifecycle/plan.h"

/* The storms of the stages that have the same, drawn when the first plan of a life needs them. */
typedef struct {
    storm_history history;
    float *weakest; /* by part, of all those stages; NULL until some plan has one */
    bool drawn;
} stage_storms;

/* One stage of some neighbours in a vector of plans. */
typedef struct {
    const bw_stage *stage;
    stage_storms *storms;
    const design_vector *design; /* in every lane */
    life_state life;
    size_t steps;      /* that lead to it */
    size_t first, end; /* of the lanes */
    int *from;         /* by part: the one of the stage before that it is; -1 for a new one */
    ints last[BW_MOST_SEA_LEVELS]; /* the year in which the next step is due, by scenario */
    ints trigger;                  /* the least state whose repair brings it sooner */
    bw_tally *tallies[LANES];
} stage_vector;

/* What a stage leaves to the next. */
typedef struct {
    ints year; /* NEVER for a lane that does not get there */
    ints inspection, last_failure;
    part_state parts[BW_MOST_PARTS];
} handover;

INLINE mask same(ints a, int32_t b) {
    return unless(before(a, all_ints(b + 1)), before(a, all_ints(b)));
}

INLINE void copy_damage(part_state *to, const part_state *from, mask where) {
    to->state = pick(where, from->state, to->state);
    to->displaced = pick(where, from->displaced, to->displaced);
    to->broken = pick(where, from->broken, to->broken);
    to->increment = pick(where, from->increment, to->increment);
    to->hits = pick_ints(where, from->hits, to->hits);
    to->due = pick_ints(where, from->due, to->due);
}

/* Under the policy load, a repair is due after a storm to come, as the stage before would have met
 * it. This stage may have another sea, so its own storms decide what has not yet been ordered. */
INLINE void await_storm(const life_state *life, part_state *part, const storm_history *h,
                        int32_t now, mask where) {
    size_t next = 0;
    while (next < h->engine->most_storms && h->all_times[next] < now)
        next++;
    const bool comes = h->all_times[next] < (int32_t)life->years * BW_TICKS;
    const mask waiting = unless(both(where, above(part->state, all(0))),
                                before(part->due, all_ints(now + life->delay)));
    part->due = pick_ints(waiting, all_ints(comes ? h->order[next] : NEVER), part->due);
}

INLINE void enter_stage(life_state *life, part_state *parts, const stage_vector *s,
                        const handover *in, int32_t year, mask where) {
    life->inspection = pick_ints(where, in->inspection, life->inspection);
    life->last_year[BW_ULS] = pick_ints(where, in->last_failure, life->last_year[BW_ULS]);
    life->next = sooner(life->next, life->inspection);
    for (size_t p = 0; p < life->parts; p++) {
        parts[p].inverse_size =
            pick(where, all(s->design->inverse_sizes[p][0]), parts[p].inverse_size);
        if (s->from[p] >= 0)
            copy_damage(&parts[p], &in->parts[s->from[p]], where);
        if (life->policy == BW_LOAD_BASED)
            await_storm(life, &parts[p], &s->storms->history, year * BW_TICKS, where);
        life->next = sooner(life->next, parts[p].due);
    }
}

INLINE void leave_stage(life_state *life, part_state *parts, handover *out, int32_t year,
                        mask where) {
    out->year = pick_ints(where, all_ints(year), out->year);
    out->inspection = pick_ints(where, life->inspection, out->inspection);
    out->last_failure = pick_ints(where, life->last_year[BW_ULS], out->last_failure);
    life->inspection = pick_ints(where, all_ints(NEVER), life->inspection);
    for (size_t p = 0; p < life->parts; p++) {
        copy_damage(&out->parts[p], &parts[p], where);
        parts[p].inverse_size = pick(where, all(0), parts[p].inverse_size);
        renew(&parts[p], where);
    }
}

/* The lanes that had, in this year, a repair of their trigger's state or of a worse one. */
INLINE mask take_triggers(life_state *life, ints trigger, int32_t year, variant v) {
    mask fired = {0};
    for (int32_t state = BW_SLS; state < BW_STATES; state++) {
        const mask repaired = v.deferred && state < BW_ULS ? life->repaired[state]
                                                           : same(life->last_year[state], year);
        fired = either(fired, both(repaired, before(trigger, all_ints(state + 1))));
    }
    life->repaired[BW_SLS] = life->repaired[BW_RLS] = (mask){0};
    return fired;
}

/* Plays one year from entry `i` of the loads, and returns the next year's first. */
INLINE size_t run_year(life_state *life, part_state *parts, const storm_history *h, size_t i,
                       int32_t year, variant v) {
    const int32_t end = (year + 1) * BW_TICKS;
    while (i < h->loads.count && h->loads.time[i] < year * BW_TICKS)
        i++;
    const size_t first = i;
    while (i < h->loads.count && h->loads.time[i] < end)
        i++;
    if (v.general)
        run_all_parts(life, parts, h, first, i, v);
    else
        run_one_part(life, parts, h, first, i, v);
    if (v.deferred) /* work at the very end of a year is that year's, but the life has none */
        maintain(life, parts, end + (year + 1 < (int32_t)life->years));
    return i;
}

INLINE void run_stage(const stage_vector *s, size_t scenario, float weight, ints start,
                      const handover *in, handover *out, variant v) {
    const storm_history *h = &s->storms->history;
    const bw_tally_layout layout = s->stage->engine.layout;
    const int32_t years = (int32_t)layout.years;
    life_state life = s->life;
    life.counts = s->design->counts;
    life.designs = s->design;
    life.weight = all(weight);
    life.inspection = life.next = all_ints(NEVER);
    const bw_damage_law law = *life.laws; /* as in run_life */
    life.laws = v.general ? life.laws : &law;
    life.parts = v.general ? life.parts : 1;
    part_state one;
    part_state several[BW_MOST_PARTS];
    part_state *parts = v.general ? several : &one;
    for (size_t p = 0; p < life.parts; p++)
        parts[p] = (part_state){.increment = all(1), .due = all_ints(NEVER)};
    ints last = pick_ints(before(s->last[scenario], start), start, s->last[scenario]);
    mask serving = {0};
    size_t i = 0;
    for (int32_t year = earliest(start); year < years; year++) {
        const mask entering = same(start, year);
        if (any(entering)) {
            enter_stage(&life, parts, s, in, year, entering);
            count(&life, bw_stage_figure_of(layout, BW_ENTERED), (size_t)year, entering, all(1));
        }
        serving = unless(either(serving, entering), before(life.end, all_ints(NEVER)));
        const mask leaving = both(serving, same(last, year));
        if (any(leaving)) {
            leave_stage(&life, parts, out, year, leaving);
            serving = unless(serving, leaving);
        }
        if (!any(serving)) { /* on to the next lane that enters */
            year = earliest(pick_ints(before(all_ints(year), start), start, all_ints(NEVER)));
            year--;
            continue;
        }
        if (year == 0)
            attend_to_found_damage(&life, parts, h, v);
        i = run_year(&life, parts, h, i, year, v);
        if (layout.stage_figures > BW_SERVED) /* a life that ends has half of that year */
            count(&life, bw_stage_figure_of(layout, BW_SERVED + scenario), (size_t)year, serving,
                  pick(before(life.end, all_ints(NEVER)), all(0.5F), all(1)));
        const mask fired = both(serving, take_triggers(&life, s->trigger, year, v));
        last = pick_ints(fired, all_ints(year + 1), last);
    }
    count(&life, bw_stage_figure_of(layout, BW_NEVER_FAILED), layout.years - 1,
          both(serving, same(life.last_year[BW_ULS], -1)), all(1));
    life.end = sooner(life.end, sooner(last, all_ints(years)) * BW_TICKS);
    count_overtopping(&life, h, s->design->crest_widths, sooner(start, all_ints(years)) * BW_TICKS,
                      v);
}

typedef void stage_runner(const stage_vector *s, size_t scenario, float weight, ints start,
                          handover *hands);

#define STAGE_RUNNER(name, general, deferred)                                                      \
    static void name(const stage_vector *s, size_t scenario, float weight, ints start,             \
                     handover *hands) {                                                            \
        run_stage(s, scenario, weight, start, hands, hands + 1, (variant){-1, general, deferred}); \
    }

STAGE_RUNNER(run_lone_stage, false, false)
STAGE_RUNNER(run_lone_deferred_stage, false, true)
STAGE_RUNNER(run_general_stage, true, false)
STAGE_RUNNER(run_general_deferred_stage, true, true)

static stage_runner *stage_runner_for(const bw_engine *engine) {
    if (is_lone_armour(engine))
        return engine->layout.deferred ? run_lone_deferred_stage : run_lone_stage;
    return engine->layout.deferred ? run_general_deferred_stage : run_general_stage;
}

/* Each of the `stages` follows the one that it is reached from, or others that are reached through
 * that. `u` is the life's point, and `hands` has room for what goes into each step and out of it.
 */
static void run_plans(const stage_vector *stages, size_t count, uint32_t index, const double *u,
                      double weight, handover *hands) {
    const life_state *first = &stages->life;
    const size_t scenario = stages->storms->history.scenario;
    hands->year = all_ints(0);
    hands->inspection = first->inspection;
    hands->last_failure = all_ints(-1);
    for (size_t p = 0; p < first->parts; p++)
        hands->parts[p] = part_as_found(&first->laws[p], all(0));
    for (const stage_vector *s = stages; s < stages + count; s++) {
        const mask own = unless(before(positions(0), all_ints((int32_t)s->end)),
                                before(positions(0), all_ints((int32_t)s->first)));
        handover *in = &hands[s->steps];
        const ints start = pick_ints(own, in->year, all_ints(NEVER));
        in[1].year = all_ints(NEVER);
        if (!any(before(start, all_ints(NEVER))))
            continue;
        if (!s->storms->drawn) {
            double x[BW_MOST_INPUTS];
            bw_place_inputs(&s->storms->history.engine->lives, u, x);
            draw_history(&s->storms->history, index, x);
            s->storms->drawn = true;
        }
        stage_runner *run = stage_runner_for(&s->stage->engine);
        run(s, scenario, (float)weight, start, in);
    }
}

/* ---- Laying plans out in vectors ---- */

/* `earlier` is the stage that it is reached from, or itself. */
static void init_stage(stage_vector *s, const bw_batch *batch, const bw_stage *earlier,
                       bw_arena *arena) {
    const bw_engine *engine = &s->stage->engine;
    const double *sizes[LANES];
    for (size_t lane = 0; lane < LANES; lane++)
        sizes[lane] = s->stage->sizes;
    s->design = vectors_of(engine, sizes, LANES, arena);
    s->life = new_life(engine, batch);
    s->from = BW_NEW(arena, int, engine->layout.parts);
    if (!s->storms->weakest) {
        s->storms->weakest = BW_NEW(arena, float, engine->layout.parts);
        history_init(&s->storms->history, engine, batch->replicate, s->storms->weakest, arena);
    }
    for (size_t p = 0; !arena->failed && p < engine->layout.parts; p++) {
        s->storms->weakest[p] = fmaxf(s->storms->weakest[p], s->design->weakest[p]);
        s->from[p] = (int)earlier->engine.layout.parts - 1;
        while (s->from[p] >= 0 && earlier->identity[s->from[p]] != s->stage->identity[p])
            s->from[p]--;
    }
}

/* `step` is the one that ends the lane's stage, or NULL. */
static void add_lane(stage_vector *s, const bw_plan_step *step, bw_tally *tally) {
    const bw_model *model = &s->stage->engine.model;
    const bw_sea_level *level = &model->breakwater.reaches->site.sea_level;
    const size_t lane = s->end++;
    s->tallies[lane] = tally;
    s->trigger[lane] = step && step->timing == BW_AFTER_REPAIR ? step->when : BW_STATES;
    for (size_t i = 0; i < bw_scenario_count(level); i++)
        s->last[i][lane] = step ? bw_year_of(step, level, i, model->years) : model->years;
}

/* Returns how many of the `stages` the batch's plans fill. The arena records a failure. */
static size_t lay_out_plans(const bw_batch *batch, stage_vector *stages, stage_storms *storms,
                            bw_arena *arena) {
    stage_vector *path[BW_MOST_UPGRADES + 1]; /* of the latest plan */
    bw_tally *const *tally = batch->tallies;
    size_t count = 0;
    for (size_t i = 0; i < batch->plan_count && !arena->failed; i++) {
        const bw_plan *plan = &batch->plans[i];
        bool shared = i % LANES > 0;
        for (size_t k = 0; k <= plan->count; k++) {
            const bw_stage *earlier = k ? path[k - 1]->stage : batch->stages;
            const bw_stage *stage =
                k ? &batch->stages[earlier->next[plan->step[k - 1].upgrade]] : earlier;
            shared = shared && k <= plan[-1].count && path[k]->stage == stage;
            if (!shared) {
                path[k] = &stages[count++];
                *path[k] = (stage_vector){stage, &storms[stage->same_storms], .steps = k,
                                          .first = i % LANES, .end = i % LANES};
                init_stage(path[k], batch, earlier, arena);
            }
            add_lane(path[k], k < plan->count ? &plan->step[k] : NULL, *tally++);
        }
    }
    return count;
}

#endif
