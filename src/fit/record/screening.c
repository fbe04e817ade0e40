/* Values that read as numbers, but are not to be believed: flagged ones, codes for missing values,
 * impossible heights, spikes and flat runs. */
#include <stdlib.h>

#include "fit/record/rows.h"

/* Quality flags. Providers differ on whether 0 or 1 is good, and seldom say; but most of any record
 * is good, so the commoner of the two is taken, and the choice is always stated. */

static bool is_listed(bw_arena *arena, const char *list, const char *flag) {
    for (const char *item = NULL; (item = bw_next_item(arena, &list));)
        if (bw_same_value(item, flag))
            return true;
    return false;
}

static size_t rows_flagged(const bw_raw_record *raw, const size_t *rows, const char *list) {
    size_t count = 0;
    for (size_t i = 0; i < raw->flags.count; i++)
        count += is_listed(raw->context->arena, list, raw->flags.names[i]) ? rows[i] : 0;
    return count;
}

#define GOOD_WORDS                                                                                 \
    "g,good,good_data,good data,ok,valid,pass,passed,approved,verified,gut,goed,bon,bueno,"        \
    "normale waarde"

static const char *usual_good_flags(const bw_raw_record *raw, const size_t *rows) {
    const size_t unflagged = rows[0] + rows_flagged(raw, rows, "0,false");
    return rows_flagged(raw, rows, "1,true") > unflagged ? "1,true," GOOD_WORDS
                                                         : "0,false," GOOD_WORDS;
}

static const char *tally_text(const bw_raw_record *raw, const size_t *rows) {
    enum { LONGEST_LIST = 200 };
    bw_text text = {0};
    for (size_t i = 0; i < raw->flags.count && text.length < LONGEST_LIST; i++)
        if (rows[i])
            bw_text_add(&text, "%s%s (%zu)", text.length ? ", " : "",
                        i ? raw->flags.names[i] : "none", rows[i]);
    return bw_text_keep(&text, raw->context->arena);
}

/* The rows that are left out, and those that are kept. */
typedef struct {
    size_t counts[2], rows[2][BW_MOST_DISTINCT];
} flag_tally;

/* Each file's flags mean what that file says, and else `usual`. The user's choice holds for all. */
static void apply_flags(bw_raw_record *raw, const char *usual, bool chosen, flag_tally *tally) {
    bw_arena *arena = raw->context->arena;
    bool listed[BW_MOST_DISTINCT] = {true};
    for (size_t i = 1; i < raw->flags.count; i++)
        listed[i] = (!usual || is_listed(arena, usual, raw->flags.names[i])) &&
                    !is_listed(arena, raw->options->drop_flags, raw->flags.names[i]);
    for (bw_entry *e = raw->entries; e < raw->entries + raw->count; e++) {
        if (e->status != BW_KEPT || !raw->tables[e->table].file.flag_column)
            continue;
        const bool keep = e->verdict && !chosen ? e->verdict == BW_GOOD : listed[e->flag];
        tally->counts[keep]++;
        tally->rows[keep][e->flag]++;
        e->status = keep ? BW_KEPT : BW_FLAGGED;
    }
}

bool bw_screen_flags(bw_raw_record *raw) {
    const bw_context *context = raw->context;
    const bw_record_options *options = raw->options;
    const bw_raw_table *table = NULL;
    for (size_t t = 0; t < raw->table_count && !table; t++)
        table = raw->tables[t].file.flag_column ? &raw->tables[t] : NULL;
    const bool chosen = options->keep_flags || options->drop_flags;
    if (!table) {
        if (chosen)
            bw_say(context->errors,
                   (bw_place){options->keep_flags ? "--keep-flags" : "--drop-flags", 0},
                   "the record has no column of quality flags; to choose rows, use --where");
        return !chosen;
    }
    size_t rows[BW_MOST_DISTINCT] = {0};
    for (const bw_entry *e = raw->entries; e < raw->entries + raw->count; e++)
        rows[e->flag] +=
            e->status == BW_KEPT && raw->tables[e->table].file.flag_column && !e->verdict;
    flag_tally tally = {0};
    const size_t *counts = tally.counts;
    apply_flags(raw, chosen ? options->keep_flags : usual_good_flags(raw, rows), chosen, &tally);
    const bw_place place = {table->file.path, table->header_line};
    if (counts[0] > counts[1] && !chosen) {
        bw_say(context->errors, place,
               "most rows have a flag in %s that is not known to mean good: %s; say which to use "
               "with --keep-flags or --drop-flags",
               table->file.flag_column, tally_text(raw, tally.rows[0]));
        return false;
    }
    if (counts[0] && !chosen)
        bw_say(context->warnings, place,
               "%zu flagged rows are left out. By %s, with the number of rows: left out %s; kept "
               "%s. Storms are often flagged; --keep-flags or --drop-flags chooses otherwise.",
               counts[0], table->file.flag_column, tally_text(raw, tally.rows[0]),
               tally_text(raw, tally.rows[1]));
    return true;
}

/* 9.99 m is a code where it is commoner than all the heights around it together. */
static void screen_code(bw_raw_record *raw, double code) {
    size_t equal = 0;
    size_t near = 0;
    const bw_entry *first = NULL;
    for (const bw_entry *e = raw->entries; e < raw->entries + raw->count; e++) {
        if (e->status != BW_KEPT || fabs(e->height - code) > code / 5)
            continue;
        const bool same = fabs(e->height - code) < 1e-6 && !raw->tables[e->table].yearly;
        first = first || !same ? first : e;
        equal += same;
        near += !same;
    }
    if (!first || equal < 2 || equal <= near)
        return;
    bw_say(raw->context->warnings, bw_place_of_entry(raw, first),
           "%g m comes %zu times with few heights near it, so it is left out as a code for a "
           "missing value.",
           code, equal);
    for (bw_entry *e = raw->entries; e < raw->entries + raw->count; e++)
        e->status = e->status == BW_KEPT && fabs(e->height - code) < 1e-6 ? BW_MISSING : e->status;
}

/* A few impossible heights are faults of the instrument, and many are a wrong unit or column. */
static bool screen_table(bw_raw_record *raw, const bw_raw_table *table) {
    size_t kept = 0;
    size_t impossible = 0;
    const bw_entry *first = NULL;
    bw_entry *entries = raw->entries + table->first;
    for (bw_entry *e = entries; table->is_height && e < entries + table->file.rows; e++) {
        if (e->status != BW_KEPT)
            continue;
        e->status = e->height > BW_HIGHEST_POSSIBLE ? BW_IMPOSSIBLE : BW_KEPT;
        first = first || e->status == BW_KEPT ? first : e;
        *(e->status == BW_KEPT ? &kept : &impossible) += 1;
    }
    if (!first)
        return true;
    const bool many = impossible > 2 && impossible > kept / 10;
    bw_say(many ? raw->context->errors : raw->context->warnings, bw_place_of_entry(raw, first),
           "%s is %g m here, and above %g m in %zu of %zu rows%s", table->file.column,
           first->height, BW_HIGHEST_POSSIBLE, impossible, kept + impossible,
           many
               ? "; give its unit with --unit cm or ft, or a code for missing values with --missing"
               : ", which are left out as impossible.");
    return !many;
}

bool bw_screen_values(bw_raw_record *raw) {
    static const double codes[] = {9.9, 9.99, 9.999};
    for (size_t t = 0; t < raw->table_count; t++)
        if (!screen_table(raw, &raw->tables[t]))
            return false;
    for (size_t i = 0; raw->tables[0].dated && i < BW_COUNT(codes); i++)
        screen_code(raw, codes[i]);
    return true;
}

/* Whether `length` values from `first` stand far above those on either side within `reach`. A sea
 * takes hours to double, so the longer the leap may have taken, the higher it must be. */
static bool stands_out(const bw_record *record, size_t first, size_t length, double mean,
                       double reach) {
    const bw_reading *run = record->readings + first;
    const bw_reading *last = run + length - 1;
    const bool before = first > 0 && run->time - run[-1].time <= reach;
    const bool after = first + length < record->count && last[1].time - last->time <= reach;
    const double low = fmin(run->height, last->height);
    const double around = fmax(before ? run[-1].height : 0, after ? last[1].height : 0);
    const double leap =
        fmax(before ? last->time - run[-1].time : 0, after ? last[1].time - run->time : 0);
    const double factor = leap <= 3 * BW_HOUR ? 2 : leap <= 12 * BW_HOUR ? 3 : 5;
    return (before || after) && low > factor * around && low > around + mean;
}

static bool is_spike(const bw_record *record, size_t first, size_t length, double mean) {
    return record->readings[first].height >= 2 * mean &&
           (stands_out(record, first, length, mean, 6 * BW_HOUR) ||
            stands_out(record, first, length, mean, 2 * BW_DAY));
}

static int higher_first(const void *a, const void *b) {
    const bw_reading *x = a;
    const bw_reading *y = b;
    if (x->height != y->height)
        return x->height < y->height ? 1 : -1;
    return (x->time > y->time) - (x->time < y->time);
}

static void find_spikes(bw_arena *arena, bw_record *record) {
    double mean = 0;
    for (size_t i = 0; i < record->count; i++)
        mean += record->readings[i].height / (double)record->count;
    for (size_t i = 0; i < record->count; i++) {
        const bool pair = i + 1 < record->count && is_spike(record, i, 2, mean);
        const size_t length = pair ? 2 : is_spike(record, i, 1, mean);
        for (size_t k = 0; k < length; k++) {
            bw_reading *spikes =
                bw_grow(arena, record->spikes, record->spike_count, sizeof *spikes);
            if (!spikes)
                return;
            spikes[record->spike_count++] = record->readings[i + k];
            record->spikes = spikes;
        }
        i += pair;
    }
}

static void drop_spikes(bw_record *record) {
    size_t kept = 0;
    size_t next = 0;
    for (size_t i = 0; i < record->count; i++)
        if (next < record->spike_count && record->readings[i].time == record->spikes[next].time)
            next++;
        else
            record->readings[kept++] = record->readings[i];
    record->omitted[BW_SPIKE] = record->count - kept;
    record->count = kept;
}

/* A dead sensor, or a gap filled with zeros, passes for calm and so lowers the rate of storms. */
static void warn_of_flat_run(const bw_raw_record *raw, const bw_record *record) {
    enum { FEWEST_VALUES = 20, FEWEST_DAYS = 10 };
    const bw_reading *longest = NULL;
    double days = FEWEST_DAYS;
    const bw_reading *first = record->readings;
    for (const bw_reading *r = first + 1; r < record->readings + record->count; r++) {
        if (r->height != first->height || r->time - r[-1].time > 2 * BW_DAY) {
            first = r;
        } else if (r - first >= FEWEST_VALUES && r->time - first->time > days * BW_DAY) {
            longest = first;
            days = (r->time - first->time) / BW_DAY;
        }
    }
    if (longest)
        bw_say(raw->context->warnings, bw_place_of_reading(raw, *longest, false),
               "the height stays at %g m for %.0f days from %s, which count as observed. If "
               "nothing was measured then, the storm rate is too low; remove the rows, or give "
               "the value to --missing.",
               longest->height, days, bw_time_text(raw->context->arena, longest->time));
}

/* A code such as 25.5 is no isolated spike where it comes in runs. */
static void warn_of_lone_top(const bw_raw_record *raw, const bw_record *record) {
    const bw_reading *top = record->readings;
    for (size_t i = 1; i < record->count; i++)
        top = record->readings[i].height > top->height ? &record->readings[i] : top;
    size_t equal = 0;
    double next = 0;
    for (size_t i = 0; i < record->count; i++) {
        const double height = record->readings[i].height;
        equal += height == top->height;
        next = height < top->height && height > next ? height : next;
    }
    if (equal > 2 && next > 0 && top->height > 1.25 * next)
        bw_say(raw->context->warnings, bw_place_of_reading(raw, *top, false),
               "%g m comes %zu times, and no other height is above %g m. It is kept; if it stands "
               "for a missing value, give it to --missing.",
               top->height, equal, next);
}

static void screen_spikes(const bw_raw_record *raw, bw_record *record) {
    enum { MOST_NAMED = 5 };
    bw_arena *arena = raw->context->arena;
    const bool drop = raw->options->drop_spikes == 1;
    if (record->kind == BW_SERIES && (record->is_height || record->step <= 6 * BW_HOUR))
        find_spikes(arena, record);
    if (!record->spike_count)
        return;
    if (drop)
        drop_spikes(record);
    qsort(record->spikes, record->spike_count, sizeof *record->spikes, higher_first);
    bw_text others = {0};
    for (size_t i = 1; i < record->spike_count && i < MOST_NAMED; i++)
        bw_text_add(&others, "%s %g%s at %s", i == 1 ? "; so are" : ",", record->spikes[i].height,
                    bw_unit_suffix(record), bw_time_text(arena, record->spikes[i].time));
    if (record->spike_count > MOST_NAMED)
        bw_text_add(&others, " and %zu more", record->spike_count - MOST_NAMED);
    bw_say(raw->context->warnings, bw_place_of_reading(raw, record->spikes[0], false),
           "%g%s at %s is an isolated spike, over twice the values beside it%s. Spikes are %s.",
           record->spikes[0].height, bw_unit_suffix(record),
           bw_time_text(arena, record->spikes[0].time), bw_text_keep(&others, arena),
           drop ? "left out" : "kept, unless --drop-spikes is given");
}

void bw_screen_series(const bw_raw_record *raw, bw_record *record) {
    screen_spikes(raw, record);
    if (record->kind != BW_SERIES || !record->is_height || !record->count)
        return;
    warn_of_flat_run(raw, record);
    warn_of_lone_top(raw, record);
}

/* Positions. A moored buoy swings and is laid again within a few kilometres, and its receiver gives
 * a wild fix now and then; neither makes it two stations. */

#define SAME_PLACE 2.0   /* km */
#define OTHER_PLACE 10.0 /* km */

/* False for an entry that is left out or has no position. Receivers write 0, 0 for none. */
static bool position_of(const bw_raw_record *raw, size_t i, bw_position *p) {
    const bw_raw_table *table = &raw->tables[raw->entries[i].table];
    *p = (bw_position){0, 0}; /* a transect has only one of the two */
    for (size_t c = table->column_count; c-- > 0;) {
        const bw_side_column *column = &table->columns[c];
        if (column->holds == BW_OBS_LATITUDE || column->holds == BW_OBS_LONGITUDE)
            *(column->holds == BW_OBS_LATITUDE ? &p->latitude : &p->longitude) =
                bw_beside(raw, i)[column->slot];
    }
    return raw->entries[i].status == BW_KEPT && fabs(p->latitude) <= 90 &&
           fabs(p->longitude) <= 360 && (p->latitude != 0 || p->longitude != 0);
}

/* Most rows repeat the position before, whose distance `*last` keeps. */
typedef struct {
    bw_position from, to;
    double distance;
} ruler;

static double distance_to(ruler *last, bw_position p) {
    if (p.latitude != last->to.latitude || p.longitude != last->to.longitude)
        *last = (ruler){last->from, p, bw_distance_between(last->from, p)};
    return last->distance;
}

bool bw_check_distance(const bw_raw_record *raw, const char *name, bw_position point) {
    const double far = 30; /* km: about the step of a global hindcast */
    const double distance = bw_distance_between(raw->at, point);
    const bool refused = distance > 10 * far;
    if (distance > far)
        bw_say(refused ? raw->context->errors : raw->context->warnings, (bw_place){name, 0},
               "the nearest point with waves, %.6g,%.6g, is %.0f km from --at%s", point.latitude,
               point.longitude, distance,
               refused ? "; give the latitude first, with south and west negative" : ".");
    return !refused;
}

/* Files of one hindcast may differ in their grid or their coast, and so in their nearest point. */
static void warn_of_unused_files(const bw_raw_record *raw) {
    const bw_raw_table *example = NULL;
    size_t unused = 0;
    for (const bw_raw_table *t = raw->tables; t < raw->tables + raw->table_count; t++) {
        bool used = false;
        bool elsewhere = false;
        for (size_t i = t->first; i < t->first + t->file.rows; i++) {
            used |= raw->entries[i].status == BW_KEPT;
            elsewhere |= raw->entries[i].status == BW_UNSELECTED;
        }
        if (elsewhere && !used && !unused++)
            example = t;
    }
    if (example)
        bw_say(raw->context->warnings, (bw_place){example->file.path, 0},
               "nothing is taken from %zu of the %zu files, such as this: they have no chosen row "
               "within %g km of %.6g,%.6g, the point nearest to --at.",
               unused, raw->table_count, SAME_PLACE, raw->found.latitude, raw->found.longitude);
}

static bool keep_nearest(bw_raw_record *raw) {
    ruler from_wanted = {raw->at, {NAN, NAN}};
    double least = INFINITY;
    bw_position p;
    for (size_t i = 0; i < raw->count; i++)
        if (position_of(raw, i, &p) && distance_to(&from_wanted, p) < least) {
            least = from_wanted.distance;
            raw->found = p;
        }
    if (isinf(least)) {
        if (isnan(raw->found.latitude))
            bw_say(raw->context->errors, (bw_place){"--at", 0},
                   "the record has no latitude and longitude beside its heights; %s", raw->columns);
        return !isnan(raw->found.latitude);
    }
    ruler from_found = {raw->found, {NAN, NAN}};
    for (size_t i = 0; i < raw->count; i++)
        if (position_of(raw, i, &p) && distance_to(&from_found, p) > SAME_PLACE)
            raw->entries[i].status = BW_UNSELECTED;
    warn_of_unused_files(raw);
    return bw_check_distance(raw, raw->tables->file.path, raw->found);
}

typedef struct {
    size_t placed, moved, far;
    size_t example; /* the first row that is far away, or else the first that has moved */
} scatter;

static scatter scatter_around(const bw_raw_record *raw, bw_position centre) {
    ruler r = {centre, {NAN, NAN}};
    scatter s = {0};
    bw_position p;
    for (size_t i = 0; i < raw->count; i++) {
        if (!position_of(raw, i, &p))
            continue;
        const double distance = distance_to(&r, p);
        s.example = (distance > OTHER_PLACE && !s.far) || (distance > SAME_PLACE && !s.moved)
                        ? i
                        : s.example;
        s.placed++;
        s.moved += distance > SAME_PLACE;
        s.far += distance > OTHER_PLACE;
    }
    return s;
}

bool bw_screen_positions(bw_raw_record *raw) {
    if (raw->options->at)
        return keep_nearest(raw);
    bw_position centre = {0};
    bw_position other = {0};
    size_t first = 0;
    while (first < raw->count && !position_of(raw, first, &centre))
        first++;
    if (first == raw->count || raw->options->keep_highest == 1)
        return true;
    scatter s = scatter_around(raw, centre);
    if (s.moved > s.placed / 2) { /* the first fix may be the odd one */
        position_of(raw, s.example, &centre);
        s = scatter_around(raw, centre);
    }
    if (!s.moved)
        return true;
    position_of(raw, s.example, &other);
    const bool refused = s.far > s.placed / 20 && raw->stations.count != 1;
    bw_say(refused ? raw->context->errors : raw->context->warnings,
           bw_place_of_entry(raw, &raw->entries[s.example]),
           "the rows are of more than one position: %zu of %zu lie away from %.6g,%.6g, as here at "
           "%.6g,%.6g, %.3g km off%s",
           s.moved, s.placed, centre.latitude, centre.longitude, other.latitude, other.longitude,
           bw_distance_between(centre, other),
           refused ? ". Of several stations choose one with --at LAT,LON or --where COLUMN=VALUE, "
                     "or join them with --keep-highest"
                   : ". They are joined as one station; --at LAT,LON keeps one position.");
    return !refused;
}
