#include "plain_engine.h"

#include "structure/curves.h"

#define MOMENT 1e-9 /* years */

typedef struct {
    double damage, due, slid;
    double displaced, broken; /* which add up to the damage of units that break */
    int hits, reached;
    bool exceeded, off_curve, failed;
} plain_part;

typedef struct {
    const bw_engine *engine;
    const bw_model *model;
    double *figures, weight, inspection;
    plain_part parts[BW_MOST_PARTS];
    double last_height[BW_MOST_PARTS];
    int last_year[BW_STATES];
    bw_stream stream;
    uint32_t storm;
    double u[BW_SOBOL_DIMENSIONS], *x;
    const double *sizes;
    int year;            /* that has begun */
    int worst_repair;    /* of that year: 0 for none, then 1 to 3 */
    const bw_plan *plan; /* NULL for a design */
    const bw_stage *stages, *stage;
    size_t steps; /* taken */
} plain_life;

static void count(plain_life *life, size_t figure, int year, double amount) {
    const bw_tally_layout layout = life->engine->layout;
    if (figure < layout.figures)
        life->figures[figure * layout.years + (size_t)year] += life->weight * amount;
}

static void count_part(plain_life *life, size_t p, size_t figure, int year, double amount) {
    count(life, bw_figure_of(life->engine->layout, p, figure), year, amount);
}

static void renew(plain_part *part) {
    *part = (plain_part){.due = INFINITY,
                         .slid = part->slid,
                         .exceeded = part->exceeded,
                         .off_curve = part->off_curve,
                         .failed = part->failed};
}

static void order_repair(const plain_life *life, plain_part *part, double time) {
    if (isinf(part->due))
        part->due = time + life->model->maintenance.delay / 365.25;
}

static void inspect(plain_life *life) {
    const bw_breakwater *b = &life->model->breakwater;
    const bw_maintenance *m = &life->model->maintenance;
    bool alert = false;
    count(life, BW_INSPECTIONS, (int)ceil(life->inspection - MOMENT) - 1, 1);
    for (size_t p = 0; p < b->part_count; p++) {
        plain_part *part = &life->parts[p];
        if (part->damage >= b->parts[p].damage.action)
            order_repair(life, part, life->inspection);
        alert |= part->damage >= b->parts[p].damage.warning && part->due > life->inspection;
    }
    life->inspection += alert ? m->warning_interval : m->interval;
}

static void note_repair(plain_life *life, int event) {
    life->worst_repair = event > life->worst_repair ? event : life->worst_repair;
}

static void maintain(plain_life *life, double until) {
    const bw_breakwater *b = &life->model->breakwater;
    for (;;) {
        size_t p = 0;
        for (size_t other = 1; other < b->part_count; other++)
            p = life->parts[other].due < life->parts[p].due ? other : p;
        plain_part *part = &life->parts[p];
        if (fmin(part->due, life->inspection) >= until - MOMENT)
            return;
        if (life->inspection < part->due - MOMENT) {
            inspect(life);
            continue;
        }
        const int year = (int)fmax(ceil(part->due - MOMENT) - 1, 0);
        const double share = fmin(part->damage / b->parts[p].damage.limit[BW_SLS], 1);
        count_part(life, p, BW_REPAIRS + (part->reached > 1), year, share);
        count_part(life, p, BW_MINOR_REPAIRS, year, part->reached <= 1 && part->damage > 0);
        if (part->damage > 0)
            note_repair(life, part->reached > 1 ? 2 : 1);
        renew(part);
    }
}

/* The damage that the curve beginning at `first` adds, by interpolation between its points. */
static double along_curve(const bw_curve_point *first, const bw_curve_point *end, double hudson) {
    bw_curve_point low = {first->start, 0, first->start};
    const bw_curve_point *high = first;
    for (; high + 1 < end && high[1].start == first->start && high->hudson <= hudson; high++)
        low = *high;
    return low.damage - first->start +
           (high->damage - low.damage) * (hudson - low.hudson) / (high->hudson - low.hudson);
}

static double by_curves(const bw_table *curves, double damage, double hudson) {
    const bw_curve_point *lower = curves->rows;
    const bw_curve_point *end = lower + curves->count;
    const bw_curve_point *upper = lower;
    for (; upper < end && upper->start <= damage; upper++)
        lower = upper->start > lower->start ? upper : lower;
    const double added = along_curve(lower, end, hudson);
    if (upper == end)
        return damage + added;
    return damage + added +
           (along_curve(upper, end, hudson) - added) * (damage - lower->start) /
               (upper->start - lower->start);
}

static double drawn(bw_stream stream, uint32_t purpose, uint32_t storm) {
    stream.purpose = purpose;
    return bw_unit(bw_random_word(stream, storm));
}

/* The equation of motion under a triangular pulse, solved piece by piece. */
static double slide_under(double peak, double resistance, double mass, double duration) {
    const double rate = 2 * peak / duration;
    const double rise = (peak - resistance) / rate;
    const double fall = fmin((1 + sqrt(2)) * rise, duration / 2);
    const double speed = rate * (rise * rise / 2 + rise * fall - fall * fall / 2) / mass;
    return rate * (pow(rise, 3) / 6 + rise * fall * (rise + fall) / 2 - pow(fall, 3) / 6) / mass +
           speed * speed * mass / (2 * resistance);
}

/* Adds a storm's slides, and a collapse. */
static void slide(plain_life *life, size_t p, const bw_caisson_storm *s, double width, int year) {
    const bw_part *def = &life->model->breakwater.parts[p];
    const double limit = def->damage.limit[BW_ULS];
    plain_part *part = &life->parts[p];
    bw_stream stream = life->stream;
    stream.purpose = BW_WAVE_STREAM;
    double below = 1; /* the chance that a wave is lower */
    bool stands = true;
    for (size_t k = 0; s->waves - (double)k >= 0.5 && part->damage < limit; k++) {
        const uint32_t word =
            bw_threefry(BW_WORD_ROUNDS, stream, bw_wave_counter(life->storm, k)).v[k % 4];
        const double draw =
            k ? bw_unit((int32_t)(word >> 1)) : drawn(stream, BW_HIGHEST_WAVE_STREAM, life->storm);
        below *= pow(draw, 1 / fmax(s->waves - (double)k, 1));
        const double height = fmin(s->significant * sqrt(-log(1 - below) / 2), s->wall.height);
        const bw_caisson_load load = bw_load_of_wave(s, height);
        const double peak = load.horizontal + s->friction * load.uplift * width;
        stands &= k || bw_caisson_stands(&def->caisson, s, load, width);
        if (peak <= s->friction * s->weight * width)
            break;
        const double moved =
            fmin(limit - part->damage, slide_under(peak, s->friction * s->weight * width,
                                                   s->mass * width + bw_added_mass(s),
                                                   bw_pulse_duration(s, load, height)));
        part->damage = moved < limit - part->damage ? part->damage + moved : limit;
        part->slid += moved;
        count_part(life, p, BW_SLID, year, moved);
    }
    count_part(life, p, BW_COLLAPSED, year, !stands && part->damage < limit);
    part->damage = stands ? part->damage : limit;
}

/* Returns the event: 0 for none, then 1 to 3. */
static int judge(plain_life *life, size_t p, int year) {
    const bw_part *def = &life->model->breakwater.parts[p];
    plain_part *part = &life->parts[p];
    const bool exceeded =
        (def->kind == BW_CAISSON_PART ? part->slid : part->damage) >= def->damage.watched;
    if (life->engine->watching || def->kind == BW_CAISSON_PART)
        count_part(life, p, BW_FIRST_EXCEEDED, year, !part->exceeded && exceeded);
    part->exceeded |= exceeded;
    const int before = part->reached;
    while (part->reached < BW_STATES && part->damage >= def->damage.limit[part->reached])
        part->reached++;
    return part->reached > before ? part->reached : 0;
}

static void displace(plain_life *life, size_t p, double excess, int year) {
    const bw_part *def = &life->model->breakwater.parts[p];
    const bw_formula *formula = bw_formula_of(def);
    const double b = formula->growth;
    plain_part *part = &life->parts[p];
    double alone = pow(fmax(excess, 0), formula->power);
    const double hudson = alone;
    if (formula->measured) {
        count_part(life, p, BW_FIRST_OFF_CURVE, year,
                   !part->off_curve && hudson > bw_curves_reach(&def->curves));
        part->off_curve |= hudson > bw_curves_reach(&def->curves);
        alone = by_curves(&def->curves, 0, hudson);
    }
    if (def->damage.accumulation == BW_MEASURED_ACCUMULATION)
        part->damage = by_curves(&def->curves, part->damage, hudson);
    else if (alone <= def->damage.onset)
        return;
    else if (def->damage.accumulation == BW_NO_ACCUMULATION)
        part->damage = fmax(part->damage, alone);
    else if (def->damage.accumulation == BW_EQUIVALENT_WAVES)
        part->damage = pow(pow(part->damage, 1 / b) + pow(alone, 1 / b), b);
    else
        part->damage += alone * (pow(part->hits + 1, b) - pow(part->hits, b));
    part->hits++;
}

static void strike(plain_life *life, size_t p, double excess, bw_sea sea, int year) {
    const bw_breakwater *b = &life->model->breakwater;
    const bw_part *def = &b->parts[p];
    plain_part *part = &life->parts[p];
    part->damage = part->displaced;
    displace(life, p, excess, year);
    part->displaced = part->damage;
    if (!bw_breaks(def))
        return;
    const double broken =
        bw_fragility(&b->reaches[def->reach], def, life->sizes[p]) *
        bw_breaking_load(def, bw_values_in(life->x), sea.height, bw_breaking_power(def));
    part->broken = fmax(part->broken, broken > def->damage.onset ? broken : 0);
    part->damage += part->broken;
}

/* What the other parts' damage leaves of each part's resistance, counting this storm's. */
static void weaken(const plain_life *life, const bw_reach *reach, const bw_attack *attacks,
                   bw_sea sea, const double *sizes, double *left) {
    const bw_breakwater *b = &life->model->breakwater;
    for (size_t p = reach->first_part; p < reach->end_part; p++)
        left[p] = 1;
    for (size_t p = reach->first_part; reach->coupled && p < reach->end_part; p++) {
        plain_life trial = *life;
        trial.weight = 0;
        if (b->parts[p].kind != BW_CAISSON_PART)
            strike(&trial, p, bw_excess_in(b, p, attacks[p], sizes), sea, 0);
        const double lost = fmin(trial.parts[p].damage / b->parts[p].damage.limit[BW_ULS], 1);
        for (size_t other = reach->first_part; other < reach->end_part; other++)
            left[other] *= 1 - b->parts[p].weakens[b->parts[other].kind] * lost;
    }
}

typedef struct {
    int worst;
    bool overtopped, high;
} storm_effect;

static void strike_reach(plain_life *life, size_t r, bw_values x, bw_arrival arrival,
                         const double *sizes, storm_effect *effect) {
    const bw_breakwater *b = &life->model->breakwater;
    const bw_reach *reach = &b->reaches[r];
    const bw_sea sea = bw_sea_of(&reach->site, x, arrival);
    const int year = (int)arrival.time;
    int worst = 0;
    bw_attack attacks[BW_MOST_PARTS];
    double left[BW_MOST_PARTS];
    for (size_t p = reach->first_part; p < reach->end_part; p++)
        attacks[p] = bw_attack_of(reach, &b->parts[p], x, sea, arrival.time);
    weaken(life, reach, attacks, sea, sizes, left);
    for (size_t p = reach->first_part; p < reach->end_part; p++) {
        if (b->parts[p].damage.accumulation == BW_WAVE_COUNT_RISING &&
            sea.height <= life->last_height[r])
            continue;
        attacks[p].load /= left[p];
        if (b->parts[p].kind == BW_CAISSON_PART) {
            const bw_caisson_storm storm = bw_caisson_storm_of(reach, &b->parts[p], x, sea);
            slide(life, p, &storm, sizes[p] * left[p], year);
        } else {
            strike(life, p, bw_excess_in(b, p, attacks[p], sizes), sea, year);
        }
        const int event = judge(life, p, year);
        if (event && b->part_count > 1)
            count_part(life, p, (size_t)event - 1, year, 1);
        if (event && !bw_defers_repair(life->model))
            renew(&life->parts[p]);
        worst = event > worst ? event : worst;
    }
    for (size_t p = reach->first_part; worst == BW_STATES && p < reach->end_part; p++)
        renew(&life->parts[p]);
    if (worst == BW_STATES && b->reach_count > 1) {
        bool *failed = &life->parts[reach->first_part].failed;
        count(life, bw_reach_figure_of(life->engine->layout, r, BW_REACH_FAILURES), year, 1);
        count(life, bw_reach_figure_of(life->engine->layout, r, BW_REACH_FIRST_FAILURE), year,
              !*failed);
        *failed = true;
    }
    life->last_height[r] = sea.height;
    effect->worst = worst > effect->worst ? worst : effect->worst;
    effect->high |= sea.height > life->model->maintenance.height;
    effect->overtopped |= bw_has_overtopping(reach) &&
                          bw_width_overtopped(reach, x, sea) > bw_armour_crest(reach, sizes);
}

static void order_repairs(plain_life *life, double time, uint32_t storm, bool high) {
    const bw_maintenance *m = &life->model->maintenance;
    const bool campaign = m->policy == BW_USE_BASED ? (storm + 1) % (uint32_t)m->storms == 0
                                                    : m->policy == BW_LOAD_BASED && high;
    for (plain_part *part = life->parts; part < life->parts + life->engine->layout.parts; part++) {
        if ((m->policy == BW_IMMEDIATE && part->reached) || (campaign && part->damage > 0))
            order_repair(life, part, time);
        if (m->policy == BW_TIME_BASED && part->damage > 0)
            order_repair(life, part, ceil(time / m->interval) * m->interval);
    }
}

/* The exceedance of a storm's peak, and the ratio of its true density to the one that it has. */
static double tilted(const bw_engine *engine, double draw, double *ratio) {
    const double share = engine->tilted_share;
    *ratio = draw < BW_TILT * share ? 1.0 / BW_TILT : (1 - share) / (1 - BW_TILT * share);
    return draw < BW_TILT * share ? draw / BW_TILT : 1 - (1 - draw) * *ratio;
}

static double storms_weight(const bw_engine *engine, bw_stream stream) {
    double weight = 1;
    double storms = bw_waves_of(&engine->model.breakwater)->rate * engine->model.years;
    for (uint32_t storm = 0; (storms += log(drawn(stream, BW_TIME_STREAM, storm))) > 0; storm++) {
        double ratio = 1;
        tilted(engine, drawn(stream, BW_PEAK_STREAM, storm), &ratio);
        weight *= ratio;
    }
    return weight;
}

static void count_storm(plain_life *life, int event, int year) {
    const size_t state = (size_t)event - 1;
    if (!event)
        return;
    count(life, BW_EVENTS + state, year, 1);
    count(life, BW_ANY_EVENT + state, year, life->last_year[state] != year);
    count(life, BW_FIRST_FAILURE, year, state == BW_ULS && life->last_year[state] < 0);
    life->last_year[state] = year;
    if (state == BW_ULS || !bw_defers_repair(life->model))
        note_repair(life, event);
}

static double rise_at(const plain_life *life, double time) {
    const bw_sea_level *level = &life->model->breakwater.reaches->site.sea_level;
    return bw_rise_in(level, bw_scenario_in(level, bw_values_in(life->x)), time);
}

/* ---- The start of a year: upgrades, and in the first the damage that was found ---- */

static bool is_due(const plain_life *life, const bw_plan_step *step) {
    if (step->timing == BW_AFTER_REPAIR)
        return life->worst_repair > step->when;
    if (step->timing == BW_AT_RISE)
        return rise_at(life, life->year) - rise_at(life, 0) > step->when / 1000.0 - 1e-9;
    return life->year >= step->when;
}

static void upgrade(plain_life *life) {
    const bw_stage *old = life->stage;
    const bw_stage *stage = &life->stages[old->next[life->plan->step[life->steps++].upgrade]];
    const bw_tally_layout layout = stage->engine.layout;
    const plain_life before = *life;
    for (size_t p = 0; p < layout.parts; p++) {
        life->parts[p] = (plain_part){.due = INFINITY};
        for (size_t q = 0; q < old->engine.layout.parts; q++)
            if (old->identity[q] == stage->identity[p])
                life->parts[p] = before.parts[q];
        life->parts[p].slid = 0; /* these are counted by stage */
        life->parts[p].exceeded = life->parts[p].failed = false;
    }
    life->stage = stage;
    life->engine = &stage->engine;
    life->model = &stage->engine.model;
    life->sizes = stage->sizes;
    life->figures += layout.figures * layout.years;
    life->worst_repair = 0;
    bw_place_inputs(&stage->engine.lives, life->u, life->x);
    count(life, bw_stage_figure_of(layout, BW_ENTERED), life->year, 1);
}

static void attend_to_found_damage(plain_life *life) {
    const bw_breakwater *b = &life->model->breakwater;
    const bw_maintenance *m = &life->model->maintenance;
    int worst = 0;
    for (size_t p = 0; p < b->part_count; p++) {
        plain_part *part = &life->parts[p];
        const int event = judge(life, p, 0);
        if (bw_defers_repair(life->model)) {
            if ((m->policy == BW_IMMEDIATE && event) ||
                (m->policy == BW_TIME_BASED && part->damage > 0))
                order_repair(life, part, m->policy == BW_TIME_BASED ? m->interval : 0);
        } else if (event) {
            if (b->part_count > 1)
                count_part(life, p, (size_t)event - 1, 0, 1);
            renew(part);
            worst = event > worst ? event : worst;
        }
    }
    count_storm(life, worst, 0);
}

/* Carries out all that falls due before `time`. */
static void advance(plain_life *life, double time) {
    while (life->year + 1 <= time && life->year + 1 < life->model->years) {
        maintain(life, ++life->year + 2 * MOMENT);
        while (life->plan && life->steps < life->plan->count &&
               is_due(life, &life->plan->step[life->steps]))
            upgrade(life);
        life->worst_repair = 0;
        if (life->year == 0)
            attend_to_found_damage(life);
    }
    maintain(life, fmin(time, life->model->years));
}

/* ---- A life ---- */

static storm_effect play_storm(plain_life *life, double time) {
    const bw_breakwater *b = &life->model->breakwater;
    const bw_distribution peaks = bw_site_peaks(&b->reaches->site, bw_values_in(life->x));
    for (size_t i = 0; i < b->inputs.count; i++) {
        const bw_input *input = &b->inputs.items[i];
        if (bw_varies_by_storm(&input->variable))
            life->x[i] = bw_variable_quantile(
                &input->variable, bw_exceeded(drawn(life->stream, input->key, life->storm)));
    }
    double ratio = 1;
    const double peak = bw_quantile(
        &peaks, bw_exceeded(tilted(life->engine, drawn(life->stream, BW_PEAK_STREAM, life->storm),
                                   &ratio)));
    storm_effect effect = {0};
    for (size_t r = 0; r < b->reach_count; r++) {
        bw_arrival arrival = bw_arrival_of(
            &b->reaches[r].site, peak, drawn(life->stream, BW_SECTOR_STREAM, life->storm), time);
        arrival.rise = rise_at(life, time);
        strike_reach(life, r, bw_values_in(life->x), arrival, life->sizes, &effect);
    }
    return effect;
}

static void play(plain_life life, uint32_t replicate, uint32_t index) {
    const bw_engine *engine = life.engine;
    const bw_model *model = life.model = &engine->model;
    const bw_scramble scramble = bw_scramble_of(engine, replicate);
    double x[BW_MOST_INPUTS];
    life.x = x;
    life.stream = (bw_stream){engine->control.seed, replicate, index};
    life.weight = bw_draw_point(&engine->lives, &scramble, index, life.u) *
                  storms_weight(engine, life.stream);
    bw_place_inputs(&engine->lives, life.u, x);
    life.inspection =
        model->maintenance.policy == BW_STATE_BASED ? model->maintenance.interval : INFINITY;
    life.year = life.last_year[BW_SLS] = life.last_year[BW_RLS] = life.last_year[BW_ULS] = -1;
    for (size_t p = 0; p < engine->layout.parts; p++)
        life.parts[p] = (plain_part){model->breakwater.parts[p].damage.found, INFINITY,
                                     .displaced = model->breakwater.parts[p].damage.found};
    if (life.plan)
        count(&life, bw_stage_figure_of(engine->layout, BW_ENTERED), 0, 1);
    for (double time = 0;; life.storm++) {
        time -= log(drawn(life.stream, BW_TIME_STREAM, life.storm)) /
                bw_waves_of(&model->breakwater)->rate;
        advance(&life, time);
        if (time >= model->years)
            break;
        const storm_effect effect = play_storm(&life, time);
        count_storm(&life, effect.worst, (int)time);
        if (effect.worst == BW_STATES && model->ends_at_failure)
            return;
        count(&life, BW_OVERTOPPED, (int)time, effect.overtopped);
        order_repairs(&life, time, life.storm, effect.high);
    }
    if (life.plan)
        count(&life, bw_stage_figure_of(engine->layout, BW_NEVER_FAILED), model->years - 1,
              life.last_year[BW_ULS] < 0);
    for (size_t p = 0; !life.plan && engine->layout.deferred && p < engine->layout.parts; p++)
        count_part(&life, p, BW_DAMAGE_LEFT, model->years - 1, life.parts[p].damage);
}

void simulate_plainly(const bw_engine *engine, uint32_t replicate, uint32_t index,
                      const double *sizes, double *figures) {
    play((plain_life){.engine = engine, .figures = figures, .sizes = sizes}, replicate, index);
}

void simulate_plan_plainly(const bw_stage *stages, const bw_plan *plan, uint32_t replicate,
                           uint32_t index, double *figures) {
    play((plain_life){.engine = &stages->engine,
                      .figures = figures,
                      .sizes = stages->sizes,
                      .plan = plan,
                      .stages = stages,
                      .stage = stages},
         replicate, index);
}
