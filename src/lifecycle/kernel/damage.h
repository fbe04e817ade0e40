/* Taking a vector of designs through one life: damage, events, inspections and repairs.
 *
 * Lanes hold designs, which meet the same storms and so keep in step. What differs between them is
 * a mask. Before each storm, whatever fell due since the last one is carried out. Every function is
 * inlined into a loop that knows its `variant`, so the commonest models pay for no other. */
#ifndef BW_DAMAGE_H
#define BW_DAMAGE_H

#include "lifecycle/kernel/storms.h"
#include "structure/curves.h"

/* What is known when a loop is compiled. */
typedef struct {
    int accumulation; /* -1 for each part's own */
    bool general;     /* several parts, a caisson, or watched damage */
    bool deferred;
} variant;

typedef struct {
    reals inverse_size;
    reals state;     /* as in bw_damage_law */
    reals increment; /* of the next storm, under wave-count */
    ints hits;       /* the storms that added to the state since the last repair */
    ints due;        /* the time of the repair that is ordered */
    mask exceeded, off_curve;
    reals displaced, broken; /* of units that break: the state without them, and their damage */
    reals slid;              /* by a caisson, in all the life */
    reals lost, lost_at;     /* its damage over the ULS limit, and the state that that is of */
    mask failed;             /* the reach of which this is the first part, at any time */
} part_state;

/* One vector of designs. */
typedef struct {
    const reals *inverse_sizes, *fragility, *crest_widths; /* by part, part and reach */
    const float
        *weakest; /* by part, the greatest inverse size of these designs and all later ones */
    reals *counts;
    size_t first; /* in the batch */
} design_vector;

typedef struct {
    const bw_engine *engine;
    const bw_damage_law *laws;
    const bw_batch *batch;
    const design_vector *designs;
    int policy;
    bool watching, starts_damaged;
    reals *counts; /* [figure][year] */
    size_t years, parts, part_figures;
    reals weight;
    ints last_year[BW_STATES]; /* of each state's latest event */
    mask repaired[BW_ULS];     /* by a deferred repair, for the triggers of plans */
    ints inspection;           /* the time of the next */
    ints next;                 /* of that or any repair; never later */
    ints end;                  /* of the life */
    int32_t interval, warning_interval, delay;
} life_state;

INLINE void count(life_state *life, size_t figure, size_t year, mask where, reals amount) {
    reals *sum = life->counts + figure * life->years + year;
    *sum += pick(where, life->weight * amount, all(0)); /* a masked store would be slower */
}

INLINE void count_part(life_state *life, size_t part, size_t figure, size_t year, mask where,
                       reals amount) {
    count(life, BW_WHOLE_FIGURES + part * life->part_figures + figure, year, where, amount);
}

/* ---- Damage ---- */

INLINE reals raised(reals x, const bw_damage_law *law) {
    const reals square = x * x;
    switch (law->sixths) {
    case 6:
        return x;
    case 12:
        return square;
    case 15:
        return square * root(x);
    case 18:
        return square * x;
    case 20:
        return (square * inverse_cube_root(x)) * (square * inverse_cube_root(x));
    case 24:
        return square * square;
    case 30:
        return square * square * x;
    case 60:
        return (square * square * x) * (square * square * x);
    case 72:
        return (square * square) * (square * square) * (square * square);
    default:
        return exponential(logarithm(x) * law->power);
    }
}

/* The new damage by measured curves. Each curve is a sum of ramps, and weighs by how near the
 * damage so far is to its start. */
static reals added_by_curves(const bw_table *curves, reals damage, reals hudson) {
    const bw_curve_point *point = curves->rows;
    const bw_curve_point *end = point + curves->count;
    reals added = all(0);
    for (double last_start = NAN; point < end;) {
        bw_curve_point from = {point->start, 0, point->start};
        reals own = all(0);
        for (double slope = 0; point < end && point->start == from.start; from = *point++) {
            const double rise = point->hudson > 0
                                    ? (point->damage - from.damage) / (point->hudson - from.hudson)
                                    : 0;
            own += (float)(rise - slope) * larger(hudson - (float)from.hudson, all(0));
            slope = rise;
        }
        const reals nearness =
            (damage - (float)last_start) * (float)(1 / (from.start - last_start));
        added += (own - added) *
                 (isnan(last_start) ? all(1) : larger(smaller(nearness, all(1)), all(0)));
        last_start = from.start;
        if (!any(above(damage, all((float)last_start))))
            break;
    }
    return added;
}

/* The one step of damage: Sorensen and Burcharth (2005), section 3, and engine.h. */
INLINE void add_damage(part_state *part, const bw_damage_law *law, reals excess, mask hit,
                       variant v) {
    const int accumulation = v.accumulation < 0 ? (int)law->accumulation : v.accumulation;
    if (accumulation == BW_NO_ACCUMULATION) {
        part->state = pick(hit, larger(part->state, excess), part->state);
        return;
    }
    reals added = raised(pick(hit, excess, all(1)), law);
    if (accumulation == BW_MEASURED_ACCUMULATION) {
        added = added_by_curves(&law->part->curves, part->state, added);
    } else if (accumulation != BW_EQUIVALENT_WAVES) {
        added *= part->increment;
        /* Looking up by the old count keeps the look-up off the path through the state. */
        part->increment = pick(hit, look_up(law->increments, part->hits), part->increment);
        part->hits = counted(part->hits, hit);
    }
    part->state = plus_where(hit, part->state, added);
}

/* The sum of a storm's slides, from its highest wave down, as far as the ULS limit. */
static reals slide_in(const storm_history *h, const caisson_storm *struck, size_t storm,
                      reals inverse_width, reals room) {
    const bw_caisson_storm *s = &struck->storm;
    const float friction = (float)s->friction;
    const reals mass = (float)s->mass + (float)bw_added_mass(s) * inverse_width;
    wave_group group = struck->highest;
    reals slide = all(0);
    for (size_t wave = 0;; wave++) {
        const size_t k = wave % WAVES_AT_A_TIME;
        if (wave && !k)
            draw_waves(h, s, storm, wave, group.rank, &group);
        /* Forces and the mass are for each metre of width. */
        const reals peak = group.horizontal[k] * inverse_width + friction * group.uplift[k];
        const mask slides =
            both(both(above(peak, all(friction * (float)s->weight)), above(room, slide)),
                 above(inverse_width, all(0)));
        if (!any(slides))
            return smaller(slide, room);
        const reals ratio = friction * (float)s->weight / peak;
        const reals shape =
            pick(above(ratio, all(BW_STOPS_IN_PULSE)), BW_SHORT_SLIDE(ratio), BW_LONG_SLIDE(ratio));
        slide = plus_where(slides, slide,
                           shape * peak * (group.duration[k] * group.duration[k]) / mass);
    }
}

/* `excess` is the entry's load over the width, as far as other parts' damage leaves that. */
INLINE void add_slide(life_state *life, part_state *part, const storm_history *h, size_t entry,
                      reals excess) {
    const size_t p = part_of(h->loads.tag[entry]);
    const size_t year = year_of(h->loads.time[entry]);
    const caisson_storm *struck = &h->caissons[(size_t)h->loads.offset[entry]];
    const reals limit = all(life->laws[p].limit[BW_ULS]);
    const reals inverse_width = excess * (1 / h->loads.load[entry]);
    const reals room = limit - part->state;
    const reals slide = slide_in(h, struck, storm_of(h->loads.tag[entry]), inverse_width, room);
    const mask collapsed = above(struck->standing * inverse_width, all(1));
    const mask failed = either(at_least(slide, room), collapsed);
    count_part(life, p, BW_COLLAPSED, year, unless(collapsed, at_least(slide, room)), all(1));
    part->state = pick(failed, limit, part->state + slide);
    part->slid += slide;
    count_part(life, p, BW_SLID, year, above(slide, all(0)), slide);
}

INLINE reals damage_of(const part_state *part, const bw_damage_law *law) {
    const reals power = exponential(logarithm(larger(part->state, all(1e-37F))) * law->to_damage);
    return pick(above(part->state, all(0)), power, all(0));
}

/* The damage that a storm's breakage would leave, where that passes the onset; else 0. */
INLINE reals breakage_in(const life_state *life, const part_state *part, const storm_history *h,
                         int32_t tag) {
    const bw_part *armour = life->laws[part_of(tag)].part;
    const reals broken = life->designs->fragility[part_of(tag)] *
                         h->breaking[storm_of(tag) * life->engine->layout.reaches + armour->reach];
    return pick(
        both(above(broken, all((float)armour->damage.onset)), above(part->inverse_size, all(0))),
        broken, all(0));
}

/* Displaced units add up by the part's law. The broken ones are those of the worst storm. */
static void displace_and_break(part_state *part, const bw_damage_law *law, reals excess,
                               reals broken) {
    part->state = part->displaced;
    add_damage(part, law, excess, above(excess, all(law->harmless)), (variant){-1});
    part->displaced = part->state;
    part->broken = larger(part->broken, broken);
    const reals both_kinds = larger(damage_of(part, law) + part->broken, all(1e-37F));
    part->state = pick(above(part->broken, all(0)),
                       exponential(logarithm(both_kinds) / law->to_damage), part->state);
}

INLINE void renew(part_state *part, mask where) {
    part->state = pick(where, all(0), part->state);
    part->displaced = pick(where, all(0), part->displaced);
    part->broken = pick(where, all(0), part->broken);
    part->increment = pick(where, all(1), part->increment);
    part->hits = pick_ints(where, all_ints(0), part->hits);
    part->due = pick_ints(where, all_ints(NEVER), part->due);
}

/* ---- Maintenance ---- */

/* A repair is priced as the highest limit reached, and damage below the first as that share of it.
 */
INLINE void repair(life_state *life, part_state *part, size_t p, size_t year, mask where) {
    const bw_damage_law *law = &life->laws[p];
    const mask major = both(where, at_least(part->state, all(law->limit[BW_RLS])));
    const mask minor = both(unless(where, major), above(part->state, all(0)));
    reals share = all(1);
    if (any(unless(minor, at_least(part->state, all(law->limit[BW_SLS])))))
        share = smaller(damage_of(part, law) * (float)(1 / law->part->damage.limit[BW_SLS]), share);
    count_part(life, p, BW_REPAIRS + BW_SLS, year, minor, share);
    count_part(life, p, BW_MINOR_REPAIRS, year, minor, all(1));
    count_part(life, p, BW_REPAIRS + BW_RLS, year, major, all(1));
    life->repaired[BW_SLS] = either(life->repaired[BW_SLS], minor);
    life->repaired[BW_RLS] = either(life->repaired[BW_RLS], major);
    renew(part, where);
}

/* One inspection sees all the parts. Those that follow it before `stop` or a repair find the same,
 * so they are counted at once. */
INLINE void inspect(life_state *life, part_state *parts, size_t year, int32_t stop, mask where) {
    mask alert = {0};
    ints until = all_ints(stop);
    for (size_t p = 0; p < life->parts; p++) {
        const bw_damage_law *law = &life->laws[p];
        part_state *part = &parts[p];
        const mask ordered = both(where, at_least(part->state, all(law->action)));
        part->due =
            pick_ints(ordered, sooner(part->due, life->inspection + life->delay), part->due);
        /* A part that is repaired on the spot leaves nothing to watch. */
        alert = either(alert, both(at_least(part->state, all(law->warning)),
                                   before(life->inspection, part->due)));
        until = sooner(until, part->due);
    }
    const ints step = pick_ints(alert, all_ints(life->warning_interval), all_ints(life->interval));
    ints times = all_ints(1);
    if (life->interval < BW_TICKS || life->warning_interval < BW_TICKS) {
        const ints span = pick_ints(both(where, before(life->inspection, until)),
                                    until - life->inspection - 1, all_ints(0));
        times += to_ints(to_reals(span) / to_reals(step));
    }
    count(life, BW_INSPECTIONS, year, where, to_reals(times));
    life->inspection += pick_ints(where, times * step, all_ints(0));
}

/* Carries out what falls due before `until`, a year at a time. Work at the very end of a year
 * belongs to that year, and a repair comes before an inspection at the same moment. */
INLINE void maintain(life_state *life, part_state *parts, int32_t until) {
    while (any(before(life->next, all_ints(until)))) {
        const int32_t year = (earliest(life->next) - 1) / BW_TICKS;
        const int32_t stop = until < (year + 1) * BW_TICKS + 1 ? until : (year + 1) * BW_TICKS + 1;
        for (size_t p = 0; p < life->parts; p++) {
            const mask due = unless(before(parts[p].due, all_ints(stop)),
                                    before(life->inspection, parts[p].due));
            if (any(due))
                repair(life, &parts[p], p, (size_t)year, due);
        }
        const mask inspected = before(life->inspection, all_ints(stop));
        if (any(inspected))
            inspect(life, parts, (size_t)year, stop, inspected);
        life->next = life->inspection;
        for (size_t p = 0; p < life->parts; p++)
            life->next = sooner(life->next, parts[p].due);
    }
}

/* ---- Events ---- */

/* The lanes in which a storm takes the damage past each limit, for the first time since a repair.
 */
typedef struct {
    mask state[BW_STATES];
} crossings;

INLINE crossings strike(life_state *life, part_state *part, const storm_history *h, size_t entry,
                        int32_t tag, size_t year, reals excess, mask hit, variant v) {
    const size_t p = v.general ? part_of(tag) : 0;
    const bw_damage_law *law = &life->laws[p];
    const reals old = part->state;
    const bool slides = v.general && law->accumulation == BW_SLIDING;
    if (slides)
        add_slide(life, part, h, entry, excess);
    else if (v.general && law->breaks)
        displace_and_break(part, law, excess, breakage_in(life, part, h, tag));
    else
        add_damage(part, law, excess, hit, v);
    crossings crossed;
    for (int s = 0; s < BW_STATES; s++) {
        crossed.state[s] = at_least(part->state, all(law->limit[s]));
        if (v.deferred)
            crossed.state[s] = unless(crossed.state[s], at_least(old, all(law->limit[s])));
    }
    if (slides || (v.general && life->watching)) {
        const mask exceeded = at_least(slides ? part->slid : part->state, all(law->watched));
        const mask off_curve = above(excess, all(law->off_curve));
        count_part(life, p, BW_FIRST_EXCEEDED, year, unless(exceeded, part->exceeded), all(1));
        count_part(life, p, BW_FIRST_OFF_CURVE, year, unless(off_curve, part->off_curve), all(1));
        part->exceeded = either(part->exceeded, exceeded);
        part->off_curve = either(part->off_curve, off_curve);
    }
    const int policy = life->policy;
    if (!v.deferred) {
        renew(part, crossed.state[BW_SLS]);
    } else if (policy != BW_STATE_BASED && policy != BW_FAILURE_BASED) {
        const mask ordered = policy == BW_IMMEDIATE ? crossed.state[BW_SLS] : hit;
        part->due =
            pick_ints(ordered, sooner(part->due, all_ints(h->order[storm_of(tag)])), part->due);
        life->next = sooner(life->next, part->due);
    }
    return crossed;
}

/* Only the highest limit that is passed is an event. */
INLINE mask event_of(crossings crossed, bw_state state) {
    mask event = crossed.state[state];
    for (int worse = (int)state + 1; worse < BW_STATES; worse++)
        event = unless(event, crossed.state[worse]);
    return event;
}

INLINE void count_event(life_state *life, crossings crossed, bw_state state, int32_t year) {
    const mask event = event_of(crossed, state);
    const mask first_of_year = both(event, differs(life->last_year[state], all_ints(year)));
    count(life, BW_EVENTS + state, (size_t)year, event, all(1));
    count(life, BW_ANY_EVENT + state, (size_t)year, first_of_year, all(1));
    life->last_year[state] = pick_ints(event, all_ints(year), life->last_year[state]);
}

/* Counts a storm once, by the worst that it did to any part. */
INLINE void count_storm(life_state *life, part_state *parts, crossings crossed, int32_t time) {
    const int32_t year = (int32_t)year_of(time);
    const mask failed = crossed.state[BW_ULS];
    count_event(life, crossed, BW_SLS, year);
    if (__builtin_expect(!any(either(crossed.state[BW_RLS], failed)), 1))
        return;
    count(life, BW_FIRST_FAILURE, (size_t)year,
          unless(failed, differs(life->last_year[BW_ULS], all_ints(-1))), all(1));
    count_event(life, crossed, BW_RLS, year);
    count_event(life, crossed, BW_ULS, year);
    if (!life->engine->model.ends_at_failure)
        return;
    life->end = pick_ints(failed, all_ints(time), life->end);
    life->inspection = pick_ints(failed, all_ints(NEVER), life->inspection);
    for (size_t p = 0; p < life->parts; p++) {
        parts[p].inverse_size = pick(failed, all(0), parts[p].inverse_size);
        renew(&parts[p], failed);
    }
}

/* ---- A life ---- */

INLINE part_state part_as_found(const bw_damage_law *law, reals inverse_size) {
    return (part_state){inverse_size, all(law->found), .displaced = all(law->found),
                        .increment = all(1), .due = all_ints(NEVER)};
}

/* The policy treats the damage that a life starts with as it would a first storm's. But where
 * repairs are deferred, its event is one of the past. */
INLINE void attend_to_found_damage(life_state *life, part_state *parts, const storm_history *h,
                                   variant v) {
    const int policy = life->policy;
    const int32_t due = policy == BW_IMMEDIATE ? life->delay
                        : policy == BW_TIME_BASED
                            ? ticks(life->engine->model.maintenance.interval) + life->delay
                            : h->order[0];
    crossings worst = {0};
    for (size_t p = 0; p < life->parts; p++) {
        const bw_damage_law *law = &life->laws[p];
        part_state *part = &parts[p];
        crossings crossed = {0};
        for (bw_state s = BW_SLS; s < BW_ULS; s++) {
            crossed.state[s] = at_least(part->state, all(law->limit[s]));
            worst.state[s] = either(worst.state[s], crossed.state[s]);
        }
        if (v.general && life->watching && law->accumulation != BW_SLIDING) {
            part->exceeded = at_least(part->state, all(law->watched));
            count_part(life, p, BW_FIRST_EXCEEDED, 0, part->exceeded, all(1));
        }
        for (bw_state s = BW_SLS; !v.deferred && life->parts > 1 && s < BW_ULS; s++)
            count_part(life, p, BW_PART_EVENTS + s, 0, event_of(crossed, s), all(1));
        const mask ordered =
            policy == BW_IMMEDIATE ? crossed.state[BW_SLS] : above(part->state, all(0));
        if (v.deferred)
            part->due = pick_ints(ordered, all_ints(due), part->due);
        else
            renew(part, ordered);
        life->next = sooner(life->next, part->due);
    }
    if (!v.deferred)
        count_storm(life, parts, worst, 0);
}

/* The loads from entry `i` up to `end`. */
INLINE void run_one_part(life_state *life, part_state *part, const storm_history *h, size_t i,
                         size_t end, variant v) {
    const load_list list = h->loads;
    for (; i < end; i++) {
        if (v.deferred)
            maintain(life, part, list.time[i]);
        const reals excess = list.load[i] * part->inverse_size - list.offset[i];
        const mask hit = above(excess, all(life->laws->harmless));
        const crossings crossed =
            strike(life, part, h, i, list.tag[i], year_of(list.time[i]), excess, hit, v);
        if (v.deferred)
            renew(part, crossed.state[BW_ULS]);
        count_storm(life, part, crossed, list.time[i]);
    }
}

static void report(const life_state *life, const storm_history *h, int32_t tag, int32_t time,
                   bw_storm_event event) {
    event.life = h->stream.life;
    event.storm = (uint32_t)storm_of(tag);
    event.year = (uint16_t)year_of(time);
    event.first = (uint16_t)life->designs->first;
    event.weight = life->weight[0];
    life->batch->on_event(life->batch->data, h->stream.replicate, &event);
}

INLINE reals excess_of(const bw_damage_law *law, const part_state *parts, size_t p, float load,
                       float offset) {
    const reals ratio = load * parts[p].inverse_size;
    if (law->crest_width == 0)
        return ratio - law->offset_share * offset;
    const reals armour = larger(parts[law->first_part].inverse_size, all(1e-9F));
    return ratio * armour / (armour + offset * law->crest_width);
}

/* A part's damage over its ULS limit, with what the load of entry `i` would add if nothing were
 * weakened: a repair may follow at once. */
INLINE void find_loss(const life_state *life, part_state *parts, size_t p, const storm_history *h,
                      size_t i) {
    const bw_damage_law *law = &life->laws[p];
    const load_list *list = &h->loads;
    part_state after = parts[p];
    if (i < list->count) {
        const reals excess = excess_of(law, parts, p, list->load[i], list->offset[i]);
        if (law->breaks)
            displace_and_break(&after, law, excess, breakage_in(life, &after, h, list->tag[i]));
        else
            add_damage(&after, law, excess, above(excess, all(law->harmless)), (variant){-1});
    }
    if (any(differs((ints)after.state, (ints)parts[p].lost_at))) {
        parts[p].lost_at = after.state;
        after.state = smaller(after.state * (1 / law->limit[BW_ULS]), all(1));
        parts[p].lost = damage_of(&after, law);
    }
}

/* Brings up to date the damage of the parts that weaken others, for the storm of entry `i`. */
INLINE void find_losses(const life_state *life, part_state *parts, const storm_history *h,
                        size_t i) {
    const load_list *list = &h->loads;
    const bw_damage_law *first = &life->laws[part_of(list->tag[i])];
    const int32_t storm = list->tag[i] - (int32_t)part_of(list->tag[i]);
    for (int32_t p = first->first_part; p < first->end_part; p++) {
        const bool struck = i < list->count && list->tag[i] == storm + p;
        if (life->laws[p].weakens)
            find_loss(life, parts, (size_t)p, h, struck ? i : list->count);
        i += struck;
    }
}

/* The part of its resistance that those leave to another. */
INLINE reals resistance_left(const life_state *life, const part_state *parts,
                             const bw_damage_law *law) {
    reals left = all(1);
    for (int32_t p = law->first_part; p < law->end_part; p++)
        if (life->laws[p].weakens)
            left *= 1 - (float)life->laws[p].part->weakens[law->part->kind] * parts[p].lost;
    return left;
}

INLINE void count_crossings(life_state *life, const storm_history *h, size_t i, crossings crossed) {
    const size_t p = part_of(h->loads.tag[i]);
    bw_storm_event event = {.part = (uint16_t)p};
    for (bw_state s = BW_SLS; s < BW_STATES; s++) {
        event.passed[s] = (uint16_t)bits_of(crossed.state[s]);
        if (life->parts > 1 && event.passed[s])
            count_part(life, p, BW_PART_EVENTS + s, year_of(h->loads.time[i]), event_of(crossed, s),
                       all(1));
    }
    if (life->batch->on_event)
        report(life, h, h->loads.tag[i], h->loads.time[i], event);
}

/* A failure of any part renews all those of its reach. */
INLINE void fail_reach(life_state *life, part_state *parts, size_t r, size_t year, mask failed) {
    const bw_tally_layout layout = life->engine->layout;
    const bw_reach *reach = &life->engine->model.breakwater.reaches[r];
    part_state *first = &parts[reach->first_part];
    if (layout.reaches > 1) {
        count(life, bw_reach_figure_of(layout, r, BW_REACH_FAILURES), year, failed, all(1));
        count(life, bw_reach_figure_of(layout, r, BW_REACH_FIRST_FAILURE), year,
              unless(failed, first->failed), all(1));
        first->failed = either(first->failed, failed);
    }
    for (size_t p = reach->first_part; p < reach->end_part; p++)
        renew(&parts[p], failed);
}

/* The loads of one storm on one reach, from entry `i`; returns the next. */
INLINE size_t strike_reach(life_state *life, part_state *parts, const storm_history *h, size_t i,
                           crossings *worst, variant v) {
    const load_list *list = &h->loads;
    const bw_damage_law *first = &life->laws[part_of(list->tag[i])];
    const int32_t end = list->tag[i] + first->end_part - (int32_t)part_of(list->tag[i]);
    const size_t year = year_of(list->time[i]);
    mask failed = {0};
    if (first->coupled)
        find_losses(life, parts, h, i);
    for (; i < list->count && list->tag[i] < end; i++) {
        const size_t p = part_of(list->tag[i]);
        const bw_damage_law *law = &life->laws[p];
        reals excess = excess_of(law, parts, p, list->load[i], list->offset[i]);
        if (law->weakened < 1) {
            const float offset = law->offset_share * list->offset[i];
            excess = (excess + offset) / resistance_left(life, parts, law) - offset;
        }
        /* Without accumulation, only the worst storm so far changes anything. */
        const reals least = law->accumulation == BW_NO_ACCUMULATION && !law->breaks
                                ? larger(parts[p].state, all(law->harmless))
                                : all(law->harmless);
        mask hit = above(excess, least);
        if (law->breaks)
            hit =
                either(hit, above(breakage_in(life, &parts[p], h, list->tag[i]), parts[p].broken));
        if (!any(hit))
            continue;
        const crossings crossed = strike(life, &parts[p], h, i, list->tag[i], year, excess, hit, v);
        if (!any(either(either(crossed.state[BW_SLS], crossed.state[BW_RLS]),
                        crossed.state[BW_ULS])))
            continue;
        for (bw_state s = BW_SLS; s < BW_STATES; s++)
            worst->state[s] = either(worst->state[s], crossed.state[s]);
        count_crossings(life, h, i, crossed);
        failed = either(failed, crossed.state[BW_ULS]);
    }
    if (any(failed))
        fail_reach(life, parts, first->part->reach, year, failed);
    return i;
}

/* The loads from entry `i` up to `end`. */
INLINE void run_all_parts(life_state *life, part_state *parts, const storm_history *h, size_t i,
                          size_t end, variant v) {
    const load_list list = h->loads;
    while (i < end) {
        const size_t first = i;
        crossings worst = {0};
        if (v.deferred)
            maintain(life, parts, list.time[first]);
        while (i < list.count && storm_of(list.tag[i]) == storm_of(list.tag[first]))
            i = strike_reach(life, parts, h, i, &worst, v);
        if (any(either(either(worst.state[BW_SLS], worst.state[BW_RLS]), worst.state[BW_ULS])))
            count_storm(life, parts, worst, list.time[first]);
    }
}

INLINE void count_overtopping(life_state *life, const storm_history *h, const reals *crest_widths,
                              ints start, variant v) {
    const load_list list = h->overtopping;
    mask overtopped = {0};
    for (size_t i = 0; i < list.count; i++) {
        const size_t r = part_of(list.tag[i]);
        const mask here = above(all(list.load[i]), crest_widths[r]);
        overtopped = either(overtopped, here);
        if (v.general && life->batch->on_event && any(here))
            report(life, h, list.tag[i], list.time[i],
                   (bw_storm_event){
                       .part = (uint16_t)life->engine->model.breakwater.reaches[r].first_part,
                       .overtopped = (uint16_t)bits_of(here)});
        if (i + 1 < list.count && storm_of(list.tag[i + 1]) == storm_of(list.tag[i]))
            continue;
        const mask standing = unless(before(all_ints(list.time[i]), life->end),
                                     before(all_ints(list.time[i]), start));
        count(life, BW_OVERTOPPED, year_of(list.time[i]), both(overtopped, standing), all(1));
        overtopped = (mask){0};
    }
}

/* `life` is as every life begins. Returns whether the first design failed. */
INLINE bool run_life(life_state life, const storm_history *h, const design_vector *designs,
                     variant v) {
    /* A lone part and its law are copied to where they can stay in registers. */
    const bw_damage_law law = *life.laws;
    life.laws = v.general ? life.laws : &law;
    part_state one;
    part_state several[BW_MOST_PARTS];
    part_state *parts = v.general ? several : &one;
    life.parts = v.general ? life.parts : 1;
    life.counts = designs->counts;
    life.designs = designs;
    for (size_t p = 0; p < life.parts; p++)
        parts[p] = part_as_found(&life.laws[p], designs->inverse_sizes[p]);
    if (life.starts_damaged)
        attend_to_found_damage(&life, parts, h, v);
    if (v.general)
        run_all_parts(&life, parts, h, 0, h->loads.count, v);
    else
        run_one_part(&life, parts, h, 0, h->loads.count, v);
    count_overtopping(&life, h, designs->crest_widths, all_ints(0), v);
    if (v.deferred)
        maintain(&life, parts, (int32_t)life.years * BW_TICKS);
    for (size_t p = 0; v.deferred && p < life.parts; p++) {
        const reals left = damage_of(&parts[p], &life.laws[p]);
        count_part(&life, p, BW_DAMAGE_LEFT, life.years - 1, above(left, all(0)), left);
    }
    return life.last_year[BW_ULS][0] >= 0;
}

#endif
