/* The values that stand beside the heights. Of several columns for one quantity the best is taken,
 * and the others fill its gaps if they agree with it. A row that lacks a covariate keeps its
 * height. */
#include <stdlib.h>

#include "fit/record/rows.h"

/* Of the rows where two columns both have a value. */
typedef struct {
    size_t both, alike;
} overlap;

/* Two measures of one sea differ by less than this; another place's, or a forecast tide, by more.
 */
static void compare(overlap *o, bw_covariate k, double a, double b) {
    if (isnan(a - b))
        return;
    o->both++;
    o->alike += k == BW_OBS_DIRECTION                    ? fabs(remainder(a - b, 360)) <= 45
                : k == BW_OBS_SURGE || k == BW_OBS_LEVEL ? fabs(a - b) <= 0.05
                                                         : fabs(a - b) <= 0.05 + 0.2 * fmax(a, b);
}

static bool agree(overlap o) {
    return 3 * o.alike >= 2 * o.both;
}

/* The best name of those not yet `tried`, but a column that has under half the values of another,
 * or only one value throughout, comes after it. NULL when none is left. */
static bw_side_column *next_best(const bw_raw_table *table, bw_covariate k, uint64_t *tried) {
    const bw_side_column *end = table->columns + table->column_count;
    size_t fullest = 0;
    for (const bw_side_column *c = table->columns; c < end; c++)
        if (c->holds == k && !c->last_resort && !c->constant && c->count > fullest)
            fullest = c->count;
    bw_side_column *best = NULL;
    int most = 0;
    for (bw_side_column *c = table->columns; c < end; c++) {
        const int score = c->source.rank + 1000 * (!c->constant && 2 * c->count >= fullest) +
                          2000 * !c->last_resort;
        if (c->holds == k && c->count && !(*tried >> (c - table->columns) & 1) && score > most) {
            best = c;
            most = score;
        }
    }
    *tried |= best ? 1ULL << (best - table->columns) : 0;
    return best;
}

static void warn_of_stand_in(const bw_raw_record *raw, const char *name, const char *first) {
    bw_say(raw->context->warnings, BW_NOWHERE, "%s is taken where %s has no value.", name, first);
}

/* A column that disagrees with the first takes its place if that is mostly empty, or constant. */
static void fill_heights(bw_raw_record *raw, bw_raw_table *table, bw_side_column *side) {
    const size_t end = table->first + table->file.rows;
    overlap o = {0};
    size_t own = 0;
    double least = INFINITY;
    double most = -INFINITY;
    for (size_t i = table->first; i < end; i++)
        if (raw->entries[i].status == BW_KEPT) {
            compare(&o, BW_OBS_HEIGHT, raw->entries[i].height, bw_beside(raw, i)[side->slot]);
            least = fmin(least, raw->entries[i].height);
            most = fmax(most, raw->entries[i].height);
            own++;
        }
    const bool replaces = !agree(o) && !side->constant && (2 * own < side->count || least == most);
    for (size_t i = table->first; (replaces || agree(o)) && i < end; i++) {
        bw_entry *e = &raw->entries[i];
        const double height = bw_beside(raw, i)[side->slot];
        e->status = replaces && e->status == BW_KEPT ? BW_MISSING : e->status;
        if (e->status != BW_MISSING || isnan(height) || (table->dated && isnan(e->time)))
            continue;
        e->height = bw_as_written(height, true);
        e->status = BW_KEPT;
        e->flag = table->general_flag ? e->flag : 0;
        e->verdict = table->general_flag ? BW_NO_VERDICT : BW_GOOD;
        side->used = true;
    }
    if (side->used && replaces)
        bw_say(raw->context->warnings, BW_NOWHERE,
               "%s is taken after all, as %s is mostly empty or never changes; --column chooses.",
               side->source.name, table->file.column);
    else if (side->used)
        warn_of_stand_in(raw, side->source.name, table->file.column);
    table->file.column = side->used && (replaces || !own) ? side->source.name : table->file.column;
}

void bw_fill_heights(bw_raw_record *raw) {
    for (bw_raw_table *t = raw->tables; t < raw->tables + raw->table_count; t++) {
        for (bw_side_column *c = t->columns; c < t->columns + t->column_count; c++)
            if (c->holds == BW_OBS_HEIGHT)
                bw_convert_column(raw, t, c);
        uint64_t tried = 0;
        for (bw_side_column *c = NULL; (c = next_best(t, BW_OBS_HEIGHT, &tried));)
            fill_heights(raw, t, c);
    }
}

/* An option about a covariate that no table has must not pass unseen. */
static bool check_options(const bw_raw_record *raw) {
    const bw_record_options *o = raw->options;
    const struct {
        const char *flag, *chosen;
        bool described;
        bw_covariate first, last;
    } groups[] = {{"--period-column", o->period_column, o->period_kind >= 0, BW_OBS_PERIOD,
                   BW_OBS_PEAK_PERIOD},
                  {"--direction-column", o->direction_column, o->directions >= 0, BW_OBS_DIRECTION,
                   BW_OBS_DIRECTION},
                  {"--level-column", o->level_column, o->level_kind >= 0 || o->level_unit >= 0,
                   BW_OBS_SURGE, BW_OBS_LEVEL}};
    for (size_t g = 0; g < BW_COUNT(groups); g++) {
        bool met = groups[g].chosen ? bw_same_name(groups[g].chosen, "none") : !groups[g].described;
        for (const bw_raw_table *t = raw->tables; t < raw->tables + raw->table_count; t++)
            for (const bw_side_column *c = t->columns; c < t->columns + t->column_count; c++)
                met |= c->holds >= groups[g].first && c->holds <= groups[g].last && !c->for_ratio;
        if (met)
            continue;
        bw_say(raw->context->errors, (bw_place){groups[g].flag, 0}, "%s %s; %s",
               groups[g].chosen ? groups[g].chosen
                                : "is needed, as no such column is known by its name",
               groups[g].chosen ? "names no column of numbers" : "and another option describes it",
               raw->columns);
        return false;
    }
    return true;
}

/* The reading that an entry became; `count` if it gave way to another or was a spike. */
static size_t reading_of(const bw_record *record, const bw_entry *entry, size_t guess) {
    const bw_reading *r = record->readings;
    if (!record->dated ||
        (guess < record->count && r[guess].time == entry->time && r[guess].height == entry->height))
        return guess;
    size_t low = 0;
    for (size_t high = record->count; low < high;) {
        const size_t middle = (low + high) / 2;
        if (r[middle].time < entry->time ||
            (r[middle].time == entry->time && r[middle].height > entry->height))
            low = middle + 1;
        else
            high = middle;
    }
    return low < record->count && r[low].time == entry->time && r[low].height == entry->height
               ? low
               : record->count;
}

/* The covariates on their way into the record. */
typedef struct {
    const bw_raw_record *raw;
    bw_record *record;
    size_t *readings;    /* of each entry, as reading_of() gives it */
    bool observed_level; /* some table has one, so a predicted tide would pass for no surge */
} attaching;

static void warn_of_meaning(const bw_raw_record *raw, const bw_side_column *c) {
    bw_messages *warnings = raw->context->warnings;
    const bw_covariate_source *s = &c->source;
    if (c->warning)
        bw_say(warnings, BW_NOWHERE, "%s", c->warning);
    if (c->may_be_wind)
        bw_say(warnings, BW_NOWHERE,
               "%s is taken as the waves' direction; if it is the wind's, give --direction-column "
               "none.",
               s->name);
    if (s->overruled)
        bw_say(warnings, BW_NOWHERE,
               "%s is taken as \"%s\", as %s says, although the file says otherwise.", s->name,
               s->meaning, c->holds == BW_OBS_DIRECTION ? "--directions" : "--period-kind");
    if (!s->stated && c->holds == BW_OBS_DIRECTION)
        bw_say(warnings, BW_NOWHERE,
               "%s is taken as the direction that the waves come from, clockwise from north; if it "
               "is where they go, give --directions to.",
               s->name);
    else if (!s->stated)
        bw_say(warnings, BW_NOWHERE,
               "%s does not say which period it is, and is taken as the mean period Tm02; "
               "--period-kind tp, tm-10, tm01 or ts says otherwise.",
               s->name);
}

/* A period of no stated kind gives way to Tp. */
static bool is_barred(const attaching *a, const bw_raw_table *table, const bw_side_column *c) {
    const bw_covariate_source *period = &table->file.sources[BW_OBS_PERIOD];
    bool has_peak = false;
    for (const bw_side_column *o = table->columns; o < table->columns + table->column_count; o++)
        has_peak |= o->holds == BW_OBS_PEAK_PERIOD && o->count && !o->for_ratio;
    return (c->source.predicted && a->observed_level) ||
           (c->holds == BW_OBS_PERIOD && c->source.rank == 1 && has_peak) ||
           (c->for_ratio && (!period->name || period->column == c->source.column));
}

/* Gives the readings that lack it the column's value, unless it is to be `checked` and disagrees
 * with those that have one. Returns whether it agrees. */
static bool take_column(const attaching *a, const bw_raw_table *table, bw_side_column *c,
                        bool checked) {
    const size_t end = table->first + table->file.rows;
    bw_covariates *own = a->record->covariates;
    overlap o = {0};
    for (size_t i = table->first; checked && i < end; i++)
        if (a->readings[i] < a->record->count)
            compare(&o, c->holds, own[a->readings[i]].of[c->holds], bw_beside(a->raw, i)[c->slot]);
    for (size_t i = table->first; agree(o) && i < end; i++) {
        const float value = bw_beside(a->raw, i)[c->slot];
        if (a->readings[i] < a->record->count && !isnan(value) &&
            isnan(own[a->readings[i]].of[c->holds])) {
            own[a->readings[i]].of[c->holds] = value;
            c->used = true;
        }
    }
    return agree(o);
}

static void take_covariate(const attaching *a, bw_raw_table *table, bw_covariate k) {
    bw_covariate_source *first = &table->file.sources[k];
    uint64_t tried = 0;
    for (bw_side_column *c = NULL; (c = next_best(table, k, &tried));) {
        if (is_barred(a, table, c) || (first->name && c->last_resort))
            continue;
        const bool agrees = take_column(a, table, c, first->name != NULL);
        if (!first->name) {
            *first = c->source;
            c->used = true;
        } else if (c->used) {
            warn_of_stand_in(a->raw, c->source.name, first->name);
        } else if (!agrees && c->source.rank >= first->rank) {
            bw_say(a->raw->context->warnings, BW_NOWHERE,
                   "%s is taken, and not %s, which differs from it; --%s-column chooses.",
                   first->name, c->source.name,
                   k <= BW_OBS_PEAK_PERIOD ? "period"
                   : k == BW_OBS_DIRECTION ? "direction"
                                           : "level");
        }
        if (c->used)
            warn_of_meaning(a->raw, c);
    }
}

/* Tp gives the mean period where there is none, by the record's own ratio in high seas if it has
 * one. It then says nothing more of that ratio. */
static void fill_from_peak_period(const bw_raw_record *raw, bw_record *record) {
    double sum = 0;
    double weights = 0;
    size_t pairs = 0;
    for (size_t i = 0; i < record->count; i++) {
        const float *of = record->covariates[i].of;
        const double square = record->readings[i].height * record->readings[i].height;
        if (isnan(of[BW_OBS_PEAK_PERIOD] / of[BW_OBS_PERIOD]))
            continue;
        sum += square * square * of[BW_OBS_PEAK_PERIOD] / of[BW_OBS_PERIOD];
        weights += square * square;
        pairs++;
    }
    if (raw->options->period_column && pairs)
        return;
    const double to_mean = pairs >= 10 && sum > 0 ? weights / sum : 1 / BW_PEAK_OVER_MEAN;
    size_t filled = 0;
    for (bw_covariates *v = record->covariates; v < record->covariates + record->count; v++)
        if (isnan(v->of[BW_OBS_PERIOD]) && !isnan(v->of[BW_OBS_PEAK_PERIOD])) {
            v->of[BW_OBS_PERIOD] = (float)(to_mean * v->of[BW_OBS_PEAK_PERIOD]);
            v->of[BW_OBS_PEAK_PERIOD] = NAN;
            filled++;
        }
    for (bw_raw_table *t = raw->tables; t < raw->tables + raw->table_count; t++) {
        bw_covariate_source *period = &t->file.sources[BW_OBS_PERIOD];
        bw_covariate_source *peak = &t->file.sources[BW_OBS_PEAK_PERIOD];
        if (peak->name && period->name && filled > record->count / 100) {
            warn_of_stand_in(raw, peak->name, period->name);
        } else if (peak->name && !period->name) {
            *period = *peak;
            period->to_mean = to_mean;
            peak->name = NULL;
        }
    }
}

/* Lists the columns that gave nothing, and warns of those that may hold what the table lacks. */
static void name_unused(const bw_raw_record *raw, bw_raw_table *table) {
    const bw_record_options *o = raw->options;
    const bw_covariate_source *s = table->file.sources;
    const unsigned lacking =
        (s[BW_OBS_PERIOD].name || o->period_column ? 0 : 1U << BW_OBS_PERIOD) |
        (s[BW_OBS_DIRECTION].name || o->direction_column ? 0 : 1U << BW_OBS_DIRECTION) |
        (s[BW_OBS_LEVEL].name || s[BW_OBS_SURGE].name || o->level_column ? 0 : 1U << BW_OBS_LEVEL);
    bw_text unused = {0};
    bw_text wanted = {0};
    for (const bw_side_column *c = table->columns; c < table->columns + table->column_count; c++) {
        if (c->used || c->for_ratio || c->holds == BW_OBS_LATITUDE || c->holds == BW_OBS_LONGITUDE)
            continue;
        bw_text_add(&unused, "%s%s", unused.length ? ", " : "", c->source.name);
        if (c->may_hold & lacking)
            bw_text_add(&wanted, "%s%s", wanted.length ? ", " : "", c->source.name);
    }
    table->file.unused = unused.length ? bw_text_keep(&unused, raw->context->arena) : NULL;
    if (wanted.length)
        bw_say(raw->context->warnings, BW_NOWHERE,
               "Nothing is taken from %s. If the waves' period or direction or the water level is "
               "there, name its column with --period-column, --direction-column or --level-column.",
               bw_text_keep(&wanted, raw->context->arena));
}

/* Returns whether any column has a covariate. */
static bool convert_tables(attaching *a) {
    const bw_raw_record *raw = a->raw;
    bool any = false;
    for (const bw_raw_table *t = raw->tables; t < raw->tables + raw->table_count; t++) {
        for (size_t i = t->first; i < t->first + t->file.rows; i++)
            for (size_t slot = 0; raw->entries[i].status != BW_KEPT && slot < t->width; slot++)
                bw_beside(raw, i)[slot] = NAN;
        for (bw_side_column *c = t->columns; c < t->columns + t->column_count; c++)
            if (c->holds < BW_COVARIATES) {
                bw_convert_column(raw, t, c);
                any |= c->count > 0;
                a->observed_level |= c->holds == BW_OBS_LEVEL && c->count && !c->source.predicted;
            }
    }
    return any;
}

static bool take_covariates(attaching *a) {
    const bw_raw_record *raw = a->raw;
    bw_record *record = a->record;
    record->covariates = BW_NEW(raw->context->arena, bw_covariates, record->count);
    a->readings = record->covariates ? malloc(raw->count * sizeof *a->readings) : NULL;
    raw->context->arena->failed |= !a->readings;
    if (!a->readings)
        return false;
    for (size_t i = 0; i < record->count; i++)
        record->covariates[i] = (bw_covariates){{NAN, NAN, NAN, NAN, NAN}};
    for (size_t i = 0, next = 0; i < raw->count; i++) {
        const bw_entry *entry = &raw->entries[i];
        a->readings[i] = entry->status == BW_KEPT ? reading_of(record, entry, next) : record->count;
        next = a->readings[i] < record->count ? a->readings[i] + 1 : next;
    }
    for (bw_covariate k = 0; k < BW_COVARIATES; k++) {
        const char *name = NULL;
        for (bw_raw_table *t = raw->tables; t < raw->tables + raw->table_count; t++) {
            take_covariate(a, t, k);
            name = name ? name : t->file.sources[k].name;
        }
        if (name)
            bw_drop_sensor_faults(raw->context->warnings, record, k, name);
    }
    free(a->readings);
    fill_from_peak_period(raw, record);
    return true;
}

bool bw_attach_covariates(bw_raw_record *raw, bw_record *record) {
    attaching a = {raw, record};
    if (!check_options(raw) || (convert_tables(&a) && !take_covariates(&a)))
        return false;
    for (bw_raw_table *t = raw->tables; t < raw->tables + raw->table_count; t++)
        name_unused(raw, t);
    return true;
}
