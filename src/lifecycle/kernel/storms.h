/* The storms of one life, and what each does at every part.
 *
 * Arrivals are the sums of exponential gaps. The storms then go through in blocks: their inputs are
 * drawn, each reach's sea is found, and each part's formula is applied. What is kept is a list in
 * order of time, of the loads that can harm the weakest design. */
#ifndef BW_STORMS_H
#define BW_STORMS_H

#include "lifecycle/engine.h"
#include "lifecycle/kernel/variates.h"

enum { NEVER = 2 * BW_MOST_YEARS * BW_TICKS + BW_TICKS };

/* Loads are dropped with this margin on the size, so that rounding never decides it. */
#define KEEP_MARGIN 0.9999F

/* Storms at parts, in columns. For overtopping, `load` is the crest width that is overtopped, and a
 * reach stands in the part's place. */
typedef struct {
    float *load, *offset; /* as in bw_attack */
    int32_t *time;
    int32_t *tag; /* the storm's number times BW_MOST_PARTS, plus the part's */
    size_t count;
} load_list;

static load_list new_list(size_t room, bw_arena *arena) {
    return (load_list){BW_NEW(arena, float, room), BW_NEW(arena, float, room),
                       BW_NEW(arena, int32_t, room), BW_NEW(arena, int32_t, room)};
}

INLINE size_t storm_of(int32_t tag) {
    return (uint32_t)tag / BW_MOST_PARTS;
}

INLINE size_t part_of(int32_t tag) {
    return (uint32_t)tag % BW_MOST_PARTS;
}

INLINE size_t year_of(int32_t time) {
    return (uint32_t)time / BW_TICKS;
}

/* Adds to `to` the entries of one part that can harm a size. It may be the same list. */
INLINE void keep_harmful(load_list *to, load_list from, float inverse_size, float harmless) {
    load_list kept = *to;
    for (size_t i = 0; i < from.count; i += LANES) {
        const reals load = *(reals *)(from.load + i);
        const reals offset = *(reals *)(from.offset + i);
        const mask harms = both(above(load * inverse_size - offset, all(harmless)),
                                before(positions(i), all_ints((int32_t)from.count)));
        pack(harms, (ints)load, kept.load + kept.count);
        pack(harms, (ints)offset, kept.offset + kept.count);
        pack(harms, *(ints *)(from.time + i), kept.time + kept.count);
        pack(harms, *(ints *)(from.tag + i), kept.tag + kept.count);
        kept.count += lanes_in(harms);
    }
    to->count = kept.count;
}

/* A storm that can harm a caisson. Its waves are drawn when a design needs them. */
enum { WAVES_AT_A_TIME = 8 };

typedef struct {
    float horizontal[WAVES_AT_A_TIME], uplift[WAVES_AT_A_TIME], duration[WAVES_AT_A_TIME];
    double rank; /* of the last */
} wave_group;

typedef struct {
    bw_caisson_storm storm;
    float standing; /* the least width that neither overturns nor fails its foundation */
    wave_group highest;
} caisson_storm;

/* The storms that are being worked out. */
typedef struct {
    _Alignas(64) double peak[BW_BLOCK], time[BW_BLOCK], rise[BW_BLOCK], refraction[BW_BLOCK];
    double unbroken[BW_BLOCK], angle[BW_BLOCK];
    double rank[BW_BLOCK]; /* of the highest wave */
    int32_t words[BW_BLOCK], sector_words[BW_BLOCK];
    bw_storm_block formula;
    size_t first, count, padded; /* the count is padded to whole vectors */
} working_block;

typedef struct {
    const bw_engine *engine;
    working_block *block;
    size_t scenario; /* of the sea level */
    bw_stream stream;
    const float *weakest; /* by part, the greatest inverse size */
    double *x;            /* [slot][BW_BLOCK] */
    int32_t *all_times;   /* by storm */
    int32_t *order;       /* by storm: when the repair is due that the policy next orders */
    int32_t *peak_words, *time, *tag; /* of the storms that are worked out */
    float *block_loads;               /* [part][load or offset][BW_BLOCK] */
    float *block_widths;              /* [reach][BW_BLOCK] */
    double *last_height;              /* by reach, for wave-count-rising */
    caisson_storm
        *caissons; /* a caisson's entry among the loads has its index here as its offset */
    size_t caisson_count;
    float *breaking; /* [storm][reach], as bw_breaking_load */
    load_list loads, overtopping;
    bool has_angles; /* some reach has a facing */
    double weight;   /* of the storms, where they are tilted */
} storm_history;

static bool history_init(storm_history *h, const bw_engine *engine, uint32_t replicate,
                         const float *weakest, bw_arena *arena) {
    const bw_breakwater *b = &engine->model.breakwater;
    const size_t room = engine->most_storms + BW_BLOCK;
    size_t caissons = 0;
    for (size_t r = 0; r < b->reach_count; r++)
        caissons += b->reaches[r].vertical;
    *h = (storm_history){
        .engine = engine,
        .block = BW_NEW(arena, working_block, 1),
        .stream = {.seed = engine->control.seed, .replicate = replicate},
        .weakest = weakest,
        .x = BW_NEW(arena, double, b->inputs.count *BW_BLOCK),
        .time = BW_NEW(arena, int32_t, room),
        .order = BW_NEW(arena, int32_t, room),
        .peak_words = BW_NEW(arena, int32_t, room),
        .tag = BW_NEW(arena, int32_t, room),
        .all_times = BW_NEW(arena, int32_t, room),
        .block_loads = BW_NEW(arena, float, b->part_count * 2 * BW_BLOCK),
        .block_widths = BW_NEW(arena, float, (b->reach_count + 1) * BW_BLOCK),
        .last_height = BW_NEW(arena, double, b->reach_count),
        .caissons = BW_NEW(arena, caisson_storm, room * caissons + 1),
        .breaking = BW_NEW(arena, float, room * b->reach_count),
        .loads = new_list(room * b->part_count, arena),
        .overtopping = new_list(bw_overtops(b) ? room * b->reach_count : 1, arena),
    };
    for (size_t r = 0; r < b->reach_count; r++)
        h->has_angles |= !isnan(b->reaches[r].section.facing);
    for (size_t i = 0; h->x && i < b->inputs.count * BW_BLOCK; i++)
        h->x[i] = b->inputs.items[i / BW_BLOCK].variable.typical;
    return !arena->failed;
}

INLINE bool is_lone_armour(const bw_engine *engine) {
    return engine->layout.parts == 1 && engine->laws->part->kind == BW_ARMOUR_PART &&
           !engine->laws->breaks;
}

static int32_t ticks(double years) {
    return (int32_t)fmin(ceil(years * BW_TICKS - 1e-6), BW_MOST_YEARS * BW_TICKS);
}

/* ---- Arrivals and peaks ---- */

static void draw_words(const storm_history *h, uint32_t purpose, size_t first, int32_t *words) {
    bw_stream stream = h->stream;
    stream.purpose = purpose;
    bw_random_block(stream, (uint32_t)(first / BW_BLOCK), words);
}

/* Fills the times of the storms, and returns their number. The words for the usual number are drawn
 * at once, which lets the processor work on several blocks together. */
static size_t draw_arrivals(storm_history *h) {
    const bw_model *model = &h->engine->model;
    const double rate = bw_waves_of(&model->breakwater)->rate;
    const int32_t end = model->years * BW_TICKS;
    const float mean_gap = (float)(BW_TICKS / rate);
    size_t drawn = 0;
    size_t count = 0;
    int32_t now = 0;
    for (size_t wanted = (size_t)(rate * model->years); now < end && drawn < h->engine->most_storms;
         wanted = drawn) {
        const size_t first = drawn;
        for (; drawn <= wanted; drawn += BW_BLOCK)
            draw_words(h, BW_TIME_STREAM, drawn, h->all_times + drawn);
        ints *times = (ints *)(h->all_times + first);
        for (size_t i = 0; i < (drawn - first) / LANES; i++) {
            const reals gap = -mean_gap * logarithm((to_reals(times[i]) + 0.5F) * 0x1p-31F);
            times[i] = sooner(to_ints(smaller(gap, all(1e9F)) + 0.5F), all_ints(end));
        }
        for (size_t i = 0; i < (drawn - first) / LANES; i++) {
            times[i] = running_sums(times[i], end);
            const int32_t span = times[i][LANES - 1];
            times[i] += now;
            count += lanes_in(before(times[i], all_ints(end)));
            now = now + span < end ? now + span : end;
        }
    }
    return count;
}

/* In a steady sea the peak alone tells whether a storm can matter, and a smaller word is a higher
 * peak. So most storms are dropped before anything is worked out for them. */
static int32_t word_that_matters(const storm_history *h, const bw_distribution *peaks,
                                 bw_values x) {
    const bw_engine *engine = h->engine;
    const bw_breakwater *b = &engine->model.breakwater;
    if (!engine->steady || bw_overtops(b) || engine->model.maintenance.policy == BW_LOAD_BASED)
        return INT32_MAX;
    double share = 0;
    for (size_t p = 0; p < b->part_count; p++) {
        const bw_steady_load load =
            bw_steady_load_of(&b->reaches[b->parts[p].reach], &b->parts[p], x);
        share = fmax(share,
                     bw_share_reaching(peaks, load, 1 / h->weakest[p], engine->laws[p].harmless));
    }
    return (int32_t)fmin(share * 0x1p31 + 0.5, INT32_MAX);
}

/* Squeezes the lowest words into the tilted share, and spreads the others over the rest. */
static void tilt_peaks(storm_history *h, size_t storms) {
    const double share = h->engine->tilted_share;
    const double stretch = (1 - share) / (1 - BW_TILT * share);
    const int32_t edge = (int32_t)(BW_TILT * share * 0x1p31);
    int32_t *restrict words = h->peak_words;
    int32_t tilted = 0;
    for (size_t i = 0; i < storms; i++) {
        const int32_t word = words[i];
        tilted += word < edge;
        words[i] = word < edge
                       ? word / BW_TILT
                       : INT32_MAX - (int32_t)((INT32_MAX - (word < edge ? edge : word)) * stretch);
    }
    h->weight = pow(stretch, (double)storms) * pow(BW_TILT * stretch, -tilted);
}

static size_t draw_peak_words(storm_history *h, size_t storms, int32_t cut) {
    size_t count = 0;
    for (size_t first = 0; first < storms; first += BW_BLOCK)
        draw_words(h, BW_PEAK_STREAM, first, h->peak_words + first);
    if (h->engine->tilted_share > 0)
        tilt_peaks(h, storms);
    for (size_t i = 0; i < storms; i += LANES) {
        const ints words = *(ints *)(h->peak_words + i);
        const mask kept = both(before(words - (cut == INT32_MAX), all_ints(cut)),
                               before(positions(i), all_ints((int32_t)storms)));
        pack(kept, words, h->peak_words + count);
        pack(kept, *(ints *)(h->all_times + i), h->time + count);
        pack(kept, positions(i) * BW_MOST_PARTS, h->tag + count);
        count += lanes_in(kept);
    }
    return count;
}

/* ---- A block of storms, from offshore to each part ---- */

INLINE bw_values values_of(const double *x, size_t storm) {
    return (bw_values){x + storm, BW_BLOCK};
}

INLINE bw_sea sea_in(const working_block *block, size_t i) {
    return (bw_sea){.unbroken = block->unbroken[i],
                    .height = block->formula.height[i],
                    .peak_steepness = block->formula.peak_steepness[i],
                    .level = block->formula.level[i],
                    .depth = block->formula.depth[i],
                    .angle = block->angle[i]};
}

/* Only a steady sea drops storms, and that has no input by storm. So a block's words are those of
 * its place in the stream. */
static void draw_offshore(storm_history *h, const bw_distribution *peaks, working_block *block) {
    const bw_inputs *inputs = &h->engine->model.breakwater.inputs;
    draw_values(peaks, 0, -INFINITY, h->peak_words + block->first, block->padded, block->peak);
    if (h->engine->steady)
        return;
    const bw_sea_level level = h->engine->model.breakwater.reaches->site.sea_level;
    const double start = h->engine->start;
    for (size_t i = 0; i < block->padded; i++)
        block->time[i] = start + h->time[block->first + i] * (1.0 / BW_TICKS);
    for (size_t i = 0; i < block->padded; i++)
        block->rise[i] = bw_rise_in(&level, h->scenario, block->time[i]);
    for (size_t slot = 0; slot < inputs->count; slot++) {
        const bw_variable *v = &inputs->items[slot].variable;
        if (!bw_varies_by_storm(v))
            continue;
        draw_words(h, inputs->items[slot].key, block->first, block->words);
        draw_values(&v->distribution, v->cut, v->positive ? BW_LEAST_POSITIVE : -INFINITY,
                    block->words, block->padded, h->x + slot * BW_BLOCK);
    }
}

/* As bw_arrival_of where the shares depend on the peak: a storm takes the last sector whose
 * forerunners' odds add up to no more than its draw. */
static void choose_sectors_by_peak(const bw_site *site, working_block *restrict block,
                                   size_t count) {
    _Alignas(64) double greatest[BW_BLOCK];
    _Alignas(64) double left[BW_BLOCK];
    const bw_sector *sectors = site->sectors.rows;
    for (size_t i = 0; i < count; i++) {
        greatest[i] = -INFINITY;
        left[i] = 0;
    }
    for (size_t k = 0; k < site->sectors.count; k++)
        for (size_t i = 0; i < count; i++)
            greatest[i] = bw_at_least(greatest[i], bw_log_odds(sectors[k], block->peak[i]));
    for (size_t k = 0; k < site->sectors.count; k++)
        for (size_t i = 0; i < count; i++)
            left[i] += bw_exp(bw_log_odds(sectors[k], block->peak[i]) - greatest[i]);
    for (size_t i = 0; i < count; i++)
        left[i] *= (block->sector_words[i] + 0.5) * 0x1p-31;
    for (size_t k = 0; k < site->sectors.count; k++) {
        const bw_sector sector = sectors[k];
        for (size_t i = 0; i < count; i++) {
            block->refraction[i] = left[i] >= 0 ? sector.refraction : block->refraction[i];
            block->angle[i] = left[i] >= 0 ? sector.angle : block->angle[i];
            left[i] -= bw_exp(bw_log_odds(sector, block->peak[i]) - greatest[i]);
        }
    }
}

static void choose_sectors(const storm_history *h, const bw_reach *reach,
                           working_block *restrict block) {
    const bw_site *site = &reach->site;
    const size_t count = block->padded;
    const size_t sectors =
        site->sectors.count > 1 && bw_sectors_differ(site) ? site->sectors.count : 1;
    if (sectors > 1)
        draw_words(h, BW_SECTOR_STREAM, block->first, block->sector_words);
    if (sectors > 1 && bw_shares_vary(site)) {
        choose_sectors_by_peak(site, block, count);
        return;
    }
    double bound = 0;
    for (size_t k = 0; k < sectors; k++) {
        const bw_sector sector = bw_sector_at(site, k);
        const int32_t least = (int32_t)fmin(bound * 0x1p31, INT32_MAX);
        for (size_t i = 0; i < count; i++)
            block->refraction[i] =
                block->sector_words[i] >= least ? sector.refraction : block->refraction[i];
        if (h->has_angles)
            for (size_t i = 0; i < count; i++)
                block->angle[i] = block->sector_words[i] >= least ? sector.angle : block->angle[i];
        bound += sector.share;
    }
}

static void find_seas(const bw_site *restrict site, const double *restrict x,
                      working_block *restrict block, size_t count) {
    BW_INDEPENDENT
    for (size_t i = 0; i < count; i++) {
        const bw_arrival arrival = {block->peak[i], block->refraction[i], block->time[i],
                                    .rise = block->rise[i]};
        const bw_sea sea = bw_sea_of(site, values_of(x, i), arrival);
        block->unbroken[i] = sea.unbroken;
        block->formula.height[i] = sea.height;
        block->formula.level[i] = sea.level;
        block->formula.steepness[i] = sea.steepness;
        block->formula.peak_steepness[i] = sea.peak_steepness;
        block->formula.depth[i] = sea.depth;
    }
}

static void find_stability(const storm_history *h, const bw_reach *reach, const bw_part *part,
                           working_block *block) {
    bw_storm_block *columns = &block->formula;
    const bw_formula *formula = bw_formula_of(part);
    columns->shared = bw_conditions_of(reach, part, values_of(h->x, 0), sea_in(block, 0));
    columns->waves = h->x + reach->site.waves_per_storm.slot * BW_BLOCK;
    for (size_t k = 0; k < BW_FORMULA_PARAMETERS; k++)
        columns->parameter[k] = h->x + part->parameter[k].slot * BW_BLOCK;
    /* In a steady sea the first storm stands for all, and a lone part still has its result. */
    if (h->engine->steady && block->first && h->engine->layout.parts == 1)
        return;
    formula->over_block[INSTRUCTION_SET](columns, h->engine->steady ? 1 : block->padded);
    const bw_stability first = {columns->base[0], columns->gain[0]};
    for (size_t i = 0; h->engine->steady && i < block->padded; i++) {
        columns->base[i] = first.base;
        columns->gain[i] = first.gain;
    }
}

static void find_loads(const bw_reach *restrict reach, const bw_part *restrict part,
                       const double *restrict x, const working_block *restrict block,
                       float *restrict loads) {
    BW_INDEPENDENT
    for (size_t i = 0; i < block->padded; i++) {
        const bw_stability stability = {block->formula.base[i], block->formula.gain[i]};
        const bw_attack attack = bw_attack_given(reach, part, values_of(x, i), sea_in(block, i),
                                                 block->time[i], stability);
        loads[i] = (float)attack.load;
        loads[BW_BLOCK + i] = (float)attack.offset;
    }
}

/* A sea with such armour is never steady, so no storm was dropped before the block. */
static void find_breaking(storm_history *h, const bw_part *part, const working_block *block) {
    const size_t reaches = h->engine->layout.reaches;
    const double power = bw_breaking_power(part);
    for (size_t i = 0; i < block->count; i++)
        h->breaking[(block->first + i) * reaches + part->reach] =
            (float)bw_breaking_load(part, values_of(h->x, i), block->formula.height[i], power);
}

static void find_rear_loads(const bw_part *restrict part, const double *restrict x,
                            const working_block *restrict block, float *restrict loads) {
    BW_INDEPENDENT
    for (size_t i = 0; i < block->padded; i++) {
        const bw_attack attack =
            bw_rear_attack(part, values_of(x, i), sea_in(block, i), block->formula.gain[i]);
        loads[i] = (float)attack.load;
        loads[BW_BLOCK + i] = (float)attack.offset;
    }
}

static void find_wall_loads(const bw_reach *restrict reach, const bw_part *restrict part,
                            const double *restrict x, const working_block *restrict block,
                            float *restrict loads) {
    BW_INDEPENDENT
    for (size_t i = 0; i < block->padded; i++)
        loads[i] = (float)bw_wall_attack(reach, part, values_of(x, i), sea_in(block, i)).load;
}

/* The width that the highest wave slides; or infinity where it fells a caisson of width `least`. */
static void find_caisson_loads(const bw_reach *restrict reach, const bw_part *restrict part,
                               const double *restrict x, working_block *restrict block,
                               double least, float *restrict loads) {
    BW_INDEPENDENT
    for (size_t i = 0; i < block->padded; i++) {
        const bw_caisson_storm s =
            bw_caisson_storm_of(reach, part, values_of(x, i), sea_in(block, i));
        block->rank[i] = bw_rank_step(bw_unit(block->words[i]), s.waves);
        const bw_caisson_load load = bw_load_of_wave(&s, bw_wave_of_rank(&s, block->rank[i]));
        const double sliding = bw_sliding_width(&s, load);
        loads[i] = (float)(bw_caisson_stands(&part->caisson, &s, load, least) ? sliding : INFINITY);
    }
}

/* The group of a storm's waves from the `first` highest on. `rank` is that of the wave before them,
 * or for the first group that of the highest itself. A wave past the last has no force. */
static void draw_waves(const storm_history *h, const bw_caisson_storm *restrict s, size_t storm,
                       size_t first, double rank, wave_group *restrict group) {
    double ranks[WAVES_AT_A_TIME];
    bw_stream stream = h->stream;
    stream.purpose = BW_WAVE_STREAM;
    for (size_t k = 0; k < WAVES_AT_A_TIME; k += 4) {
        const threefry4x32_ctr_t four =
            bw_threefry(BW_WORD_ROUNDS, stream, bw_wave_counter(storm, first + k));
        for (size_t i = 0; i < 4; i++)
            ranks[k + i] = bw_unit((int32_t)(four.v[i] >> 1));
    }
    const double left = s->waves - (double)first;
    for (int k = 0; k < WAVES_AT_A_TIME; k++)
        ranks[k] = bw_rank_step(ranks[k], bw_at_least(left - k, 1));
    for (size_t k = 0; k < WAVES_AT_A_TIME; k++)
        ranks[k] = rank += first + k ? ranks[k] : 0;
    group->rank = rank;
    BW_INDEPENDENT
    for (int k = 0; k < WAVES_AT_A_TIME; k++) {
        const double height = bw_wave_of_rank(s, ranks[k]);
        const bw_caisson_load load = bw_load_of_wave(s, height);
        const double there = left - k >= 0.5 ? 1 : 0;
        group->horizontal[k] = (float)(there * load.horizontal);
        group->uplift[k] = (float)(there * load.uplift);
        group->duration[k] = (float)bw_pulse_duration(s, load, height);
    }
}

/* Works out again, and keeps, the few storms that harm the narrowest caisson. */
static void keep_caisson_storms(storm_history *h, size_t p, const working_block *block,
                                float *loads) {
    const bw_breakwater *b = &h->engine->model.breakwater;
    const bw_part *part = &b->parts[p];
    for (size_t i = 0; i < block->count; i++) {
        if (!(loads[i] * h->weakest[p] > 1))
            continue;
        caisson_storm *kept = &h->caissons[h->caisson_count];
        const bw_caisson_storm *s = &kept->storm;
        kept->storm = bw_caisson_storm_of(&b->reaches[part->reach], part, values_of(h->x, i),
                                          sea_in(block, i));
        draw_waves(h, s, storm_of(h->tag[block->first + i]), 0, block->rank[i], &kept->highest);
        kept->standing = 0;
        if (isinf(loads[i])) {
            const bw_caisson_load load = bw_load_of_wave(s, bw_wave_of_rank(s, block->rank[i]));
            kept->standing = (float)bw_standing_width(&part->caisson, s, load);
            loads[i] = fmaxf(kept->standing, (float)bw_sliding_width(s, load));
        }
        loads[BW_BLOCK + i] = (float)h->caisson_count++;
    }
}

static void find_widths(const bw_reach *restrict reach, const double *restrict x,
                        const working_block *restrict block, float *restrict widths) {
    BW_INDEPENDENT
    for (size_t i = 0; i < block->padded; i++)
        widths[i] = (float)bw_width_overtopped(reach, values_of(x, i), sea_in(block, i));
}

/* Under wave-count-rising a storm counts only if it is higher than the one before. One that was
 * dropped was lower than any that was not. */
static void keep_rising(const storm_history *h, const working_block *block, double last,
                        float *loads) {
    const int32_t *tag = h->tag + block->first;
    for (size_t i = 0; i < block->count; last = block->formula.height[i++])
        if (block->first + i > 0 && storm_of(tag[i - 1]) + 1 == storm_of(tag[i]) &&
            block->formula.height[i] <= last)
            loads[i] = 0;
}

static void work_out_reach(storm_history *h, size_t r, working_block *block) {
    const bw_model *model = &h->engine->model;
    const bw_reach *reach = &model->breakwater.reaches[r];
    choose_sectors(h, reach, block);
    find_seas(&reach->site, h->x, block, block->padded);
    for (size_t p = reach->first_part; p < reach->end_part; p++) {
        const bw_part *part = &model->breakwater.parts[p];
        float *loads = h->block_loads + p * 2 * BW_BLOCK;
        if (!bw_has_width(part))
            find_stability(h, reach, part, block);
        if (part->kind == BW_CAISSON_PART) {
            draw_words(h, BW_HIGHEST_WAVE_STREAM, block->first, block->words);
            find_caisson_loads(reach, part, h->x, block, 1 / h->weakest[p], loads);
            keep_caisson_storms(h, p, block, loads);
        } else if (part->kind == BW_WALL_PART) {
            find_wall_loads(reach, part, h->x, block, loads);
        } else if (part->kind == BW_REAR_PART) {
            find_rear_loads(part, h->x, block, loads);
        } else {
            find_loads(reach, part, h->x, block, loads);
        }
        if (h->engine->laws[p].breaks)
            find_breaking(h, part, block);
        if (part->damage.accumulation == BW_WAVE_COUNT_RISING)
            keep_rising(h, block, h->last_height[r], loads);
    }
    h->last_height[r] = block->formula.height[block->count - 1];
    if (bw_has_overtopping(reach))
        find_widths(reach, h->x, block, h->block_widths + r * BW_BLOCK);
    for (size_t i = 0; model->maintenance.policy == BW_LOAD_BASED && i < block->count; i++)
        if (block->formula.height[i] > model->maintenance.height)
            h->order[block->first + i] = h->time[block->first + i];
}

/* A bit for each storm of the block whose excess is above `harmless`. */
INLINE uint64_t harmful_storms(const float *loads, size_t count, float inverse_size, float share,
                               float harmless) {
    uint64_t bits = 0;
    for (size_t i = 0; i < count; i += LANES) {
        const reals excess = *(const reals *)(loads + i) * inverse_size;
        const reals offset = share > 0 ? *(const reals *)(loads + BW_BLOCK + i) : all(0);
        bits |= (uint64_t)bits_of(above(excess - offset, all(harmless))) << i;
    }
    return count < BW_BLOCK ? bits & (((uint64_t)1 << count) - 1) : bits;
}

/* Adds the marked entries of `columns`, each `stride` long, in order of storm and then of column.
 */
static void append_marked(load_list *list, const storm_history *h, const working_block *block,
                          const uint64_t *marks, size_t count, const float *columns,
                          size_t stride) {
    uint64_t storms = 0;
    for (size_t k = 0; k < count; k++)
        storms |= marks[k];
    for (; storms; storms &= storms - 1) {
        const size_t i = (size_t)__builtin_ctzll(storms);
        size_t at = list->count;
        for (size_t k = 0; k < count; at += marks[k++] >> i & 1) {
            list->load[at] = columns[k * stride + i];
            list->offset[at] = columns[k * stride + BW_BLOCK + i];
            list->time[at] = h->time[block->first + i];
            list->tag[at] = h->tag[block->first + i] + (int32_t)k;
        }
        list->count = at;
    }
}

static void keep_loads(storm_history *h, const working_block *block) {
    const bw_breakwater *b = &h->engine->model.breakwater;
    const bw_damage_law *laws = h->engine->laws;
    load_list from = {h->block_loads, h->block_loads + BW_BLOCK, h->time + block->first,
                      h->tag + block->first, block->count};
    if (is_lone_armour(h->engine)) {
        keep_harmful(&h->loads, from, *h->weakest, laws->harmless);
        from.load = h->block_widths;
        from.offset = h->block_widths + BW_BLOCK; /* which stays zero */
        if (bw_has_overtopping(b->reaches))
            keep_harmful(&h->overtopping, from, 1, 0);
        return;
    }
    uint64_t marks[BW_MOST_PARTS];
    for (size_t p = 0; p < b->part_count; p++)
        marks[p] = harmful_storms(h->block_loads + p * 2 * BW_BLOCK, block->count, h->weakest[p],
                                  laws[p].offset_share, laws[p].ignored);
    append_marked(&h->loads, h, block, marks, b->part_count, h->block_loads, (size_t)2 * BW_BLOCK);
    for (size_t r = 0; r < b->reach_count; r++)
        marks[r] = harmful_storms(h->block_widths + r * BW_BLOCK, block->count, 1, 0, 0);
    append_marked(&h->overtopping, h, block, marks, b->reach_count, h->block_widths, BW_BLOCK);
}

/* Drops the loads that can harm no size down to `weakest`, which is by part. */
static void drop_harmless(storm_history *h, const float *weakest) {
    const bw_damage_law *laws = h->engine->laws;
    const load_list list = h->loads;
    h->loads.count = 0;
    if (is_lone_armour(h->engine)) {
        keep_harmful(&h->loads, list, *weakest, laws->harmless);
        return;
    }
    size_t at = 0;
    for (size_t i = 0; i < list.count; i++) {
        const size_t p = part_of(list.tag[i]);
        list.load[at] = list.load[i];
        list.offset[at] = list.offset[i];
        list.time[at] = list.time[i];
        list.tag[at] = list.tag[i];
        at += list.load[i] * weakest[p] - laws[p].offset_share * list.offset[i] > laws[p].ignored;
    }
    h->loads.count = at;
}

/* The time of the next order on account of the calendar or the storms, and then of its repair. */
static void plan_repairs(storm_history *h, size_t storms) {
    const bw_maintenance *m = &h->engine->model.maintenance;
    const int32_t delay = ticks(m->delay / 365.25);
    const int32_t interval = m->policy == BW_TIME_BASED ? ticks(m->interval) : 1;
    int32_t next = NEVER;
    for (size_t i = storms; i-- > 0;) {
        if (m->policy == BW_IMMEDIATE || m->policy == BW_TIME_BASED)
            next = (h->all_times[i] + interval - 1) / interval * interval + delay;
        else if (m->policy == BW_USE_BASED ? (i + 1) % (size_t)m->storms == 0
                                           : h->order[i] != NEVER)
            next = h->all_times[i] + delay;
        h->order[i] = next;
    }
}

/* Draws the storms of life `index`, whose inputs are `life`. */
static void draw_history(storm_history *h, uint32_t index, const double *life) {
    working_block *block = h->block;
    const bw_engine *engine = h->engine;
    const bw_breakwater *b = &engine->model.breakwater;
    const int policy = engine->model.maintenance.policy;
    const bw_distribution peaks = bw_site_peaks(&b->reaches->site, bw_values_in(life));
    const int32_t cut = word_that_matters(h, &peaks, bw_values_in(life));
    h->loads.count = h->overtopping.count = h->caisson_count = 0;
    h->weight = 1;
    h->stream.life = index;
    h->scenario = bw_scenario_in(&b->reaches->site.sea_level, bw_values_in(life));
    h->order[0] = NEVER;
    /* Where a survey found damage, harmless storms may still bring its repair. */
    if (cut == 0 && engine->tilted_share == 0 && policy != BW_USE_BASED)
        return;
    for (size_t slot = 0; slot < b->inputs.count; slot++)
        for (size_t i = 0; engine->lives.dimension_of[slot] >= 0 && i < BW_BLOCK; i++)
            h->x[slot * BW_BLOCK + i] = life[slot];
    const size_t storms = draw_arrivals(h);
    const size_t count = draw_peak_words(h, storms, cut);
    for (size_t i = 0; policy == BW_LOAD_BASED && i < storms; i++)
        h->order[i] = NEVER;
    for (block->first = 0; block->first < count; block->first += BW_BLOCK) {
        block->count = count - block->first < BW_BLOCK ? count - block->first : BW_BLOCK;
        block->padded = (block->count + LANES - 1) / LANES * LANES;
        draw_offshore(h, &peaks, block);
        for (size_t r = 0; r < b->reach_count; r++)
            work_out_reach(h, r, block);
        keep_loads(h, block);
    }
    if (bw_defers_repair(&engine->model) && policy != BW_STATE_BASED && policy != BW_FAILURE_BASED)
        plan_repairs(h, storms);
}

#endif
