/* A column that stands beside the heights is screened for its own flags and codes of missing
 * values, and brought to one meaning: Tm02, the direction that waves come from, and metres. */
#include "fit/record/rows.h"

/* One column of one table. */
typedef struct {
    const bw_raw_record *raw;
    bw_covariate_source *source;
    float *begin, *end; /* of the rows */
    size_t step, slot;
    bw_covariate k;
    float least, most; /* as written */
} table_column;

static table_column column_of(const bw_raw_record *raw, const bw_raw_table *table,
                              bw_side_column *side) {
    float *first = raw->beside + table->first_value;
    table_column c = {
        raw,          &side->source, first,       first + table->file.rows * table->width,
        table->width, side->slot,    side->holds, INFINITY,
        -INFINITY};
    for (const float *v = c.begin; v < c.end; v += c.step) {
        c.least = v[c.slot] < c.least ? v[c.slot] : c.least;
        c.most = v[c.slot] > c.most ? v[c.slot] : c.most;
    }
    return c;
}

/* Leaves out what lies outside the range, and returns how many values remain. */
static size_t keep_within(table_column c, double least, double most) {
    size_t count = 0;
    for (float *v = c.begin; v < c.end; v += c.step) {
        const bool valid = v[c.slot] >= least && v[c.slot] <= most;
        v[c.slot] = valid ? v[c.slot] : NAN;
        count += valid;
    }
    return count;
}

/* As for the height, 1 marks a fault where 0 is the commoner. */
static void drop_flagged(table_column c) {
    size_t given = 0;
    size_t zeros = 0;
    size_t ones = 0;
    for (const float *v = c.begin; v < c.end; v += c.step) {
        given += isnan(v[c.slot]) == 0;
        zeros += !isnan(v[c.slot]) && v[c.slot + 1] == 0;
        ones += !isnan(v[c.slot]) && v[c.slot + 1] == 1;
    }
    size_t flagged = 0;
    for (float *v = c.begin; v < c.end; v += c.step)
        if (!isnan(v[c.slot]) &&
            (bw_is_bad_flag(v[c.slot + 1]) || (v[c.slot + 1] == 1 && zeros > ones))) {
            v[c.slot] = NAN;
            flagged++;
        }
    if (flagged > given / 2)
        bw_say(c.raw->context->warnings, BW_NOWHERE,
               "Most values of %s have a flag that is not known to mean good, and are left out.",
               c.source->name);
}

/* 99 is a bearing and a level in centimetres, and a code only where it stands out from the values
 * within `reach`. With no reach it is a code for certain. */
static void drop_code(table_column c, float code, double reach) {
    size_t equal = 0;
    size_t near = 0;
    if (code < c.least || code > c.most)
        return;
    for (const float *v = c.begin; v < c.end; v += c.step) {
        equal += v[c.slot] == code;
        near += v[c.slot] != code && fabsf(v[c.slot] - code) <= reach;
    }
    if (!equal || (near && (equal < 5 || 2 * equal <= near)))
        return;
    for (float *v = c.begin; v < c.end; v += c.step)
        v[c.slot] = v[c.slot] == code ? NAN : v[c.slot];
    if (near)
        bw_say(c.raw->context->warnings, BW_NOWHERE,
               "%g is far commoner in %s than the values near it, so it is left out as a code for "
               "a missing value.",
               code, c.source->name);
}

/* Codes for missing values repeat, so many values past the limits that vary are in another unit.
 * Then those within the limits are wrong too. */
static bool is_in_other_unit(table_column c, double least, double most, const char *unit) {
    size_t given = 0;
    size_t changes = 0;
    float before = NAN;
    for (const float *v = c.begin; v < c.end; v += c.step) {
        const bool outside = v[c.slot] < least || v[c.slot] > most;
        given += isnan(v[c.slot]) == 0;
        changes += outside && v[c.slot] != before;
        before = outside ? v[c.slot] : before;
    }
    const bool other = changes > 3 && changes > given / 10;
    if (other)
        bw_say(c.raw->context->warnings, BW_NOWHERE,
               "%s is left out, as it runs from %g to %g; it must be in %s.", c.source->name,
               c.least, c.most, unit);
    return other;
}

static size_t convert_periods(table_column c) {
    for (float *v = c.begin; v < c.end; v += c.step)
        v[c.slot] = c.source->frequency ? 1 / v[c.slot] : (float)(c.source->unit * v[c.slot]);
    const bool other = !c.source->frequency && is_in_other_unit(c, -INFINITY, 40, "seconds");
    const size_t count = other ? keep_within(c, 1, 0) : keep_within(c, 0.5, 40);
    for (float *v = c.begin; c.k == BW_OBS_PERIOD && v < c.end; v += c.step)
        v[c.slot] = (float)(c.source->to_mean * v[c.slot]);
    return count;
}

static size_t convert_directions(table_column c) {
    static const float codes[] = {99, 99.9F, 99.99F, -1, -9, -9.9F, -9.99F, -99, -99.9F, -99.99F};
    for (size_t i = 0; i < BW_COUNT(codes); i++)
        drop_code(c, codes[i], 5);
    if (is_in_other_unit(c, -180, 360.5, "degrees, from -180 to 360"))
        return keep_within(c, 1, 0);
    const size_t count = keep_within(c, -180, 360.5);
    bool small = c.source->unit == 0 && count >= 100;
    for (const float *v = c.begin; small && v < c.end; v += c.step)
        small = !(fabsf(v[c.slot]) > 6.3);
    if (small) {
        bw_say(c.raw->context->warnings, BW_NOWHERE,
               "%s is left out, as it never passes 6.3; if it is in radians, write (rad) after its "
               "name.",
               c.source->name);
        return keep_within(c, 1, 0);
    }
    const double unit = c.source->unit > 0 ? c.source->unit : 1;
    const bool cartesian = strcmp(c.source->meaning, "cartesian") == 0;
    const double turn = cartesian ? 270 : strcmp(c.source->meaning, "to") == 0 ? 180 : 0;
    for (float *v = c.begin; v < c.end; v += c.step) {
        const double angle = turn + (cartesian ? -unit : unit) * v[c.slot];
        v[c.slot] = (float)(angle - 360 * floor(angle / 360));
    }
    return count;
}

/* No tide or surge moves the sea by 12 m from its mean, so a few such levels are faults, and many
 * are a wrong unit. */
static size_t convert_levels(table_column c) {
    static const float codes[] = {9.99F, 9.999F, 99,   99.9F, 99.99F,
                                  999,   999.9F, 9999, 99999, 32767};
    const double unit = c.source->unit > 0 ? c.source->unit : 1;
    for (size_t i = 0; i < 2 * BW_COUNT(codes); i++) {
        const float code = i % 2 ? -codes[i / 2] : codes[i / 2];
        drop_code(c, code, fabsf(code) * unit > 25 ? 0 : fabsf(code) / 20);
    }
    double sum = 0;
    const size_t given = keep_within(c, -9000, 90000);
    for (float *v = c.begin; v < c.end; v += c.step) {
        v[c.slot] *= (float)unit;
        sum += isnan(v[c.slot]) ? 0 : v[c.slot];
    }
    const double mean = c.k == BW_OBS_SURGE || !given ? 0 : sum / (double)given;
    const size_t count = keep_within(c, mean - 12, mean + 12);
    if (count >= given - given / 20)
        return count;
    bw_say(c.raw->context->warnings, BW_NOWHERE,
           "%s is left out, as it moves by more than any sea does; give its unit with "
           "--level-unit, or its code for missing values with --missing.",
           c.source->name);
    return keep_within(c, 1, 0);
}

static size_t convert_heights(table_column c) {
    for (float *v = c.begin; v < c.end; v += c.step) {
        const double metres = v[c.slot] * c.source->unit;
        v[c.slot] =
            bw_is_missing_code(c.raw, bw_as_written(v[c.slot], true), metres) ? NAN : (float)metres;
    }
    return keep_within(c, 0, INFINITY);
}

void bw_convert_column(const bw_raw_record *raw, const bw_raw_table *table, bw_side_column *side) {
    const table_column c = column_of(raw, table, side);
    if (side->flag >= 0)
        drop_flagged(c);
    for (size_t i = 0; i < raw->missing_count; i++) /* a calm's 0 is a bearing and a level */
        if (fabs(raw->missing_codes[i]) < 1e9 && c.k != BW_OBS_HEIGHT)
            drop_code(c, (float)raw->missing_codes[i],
                      raw->missing_codes[i] != 0 ? 0
                      : c.k == BW_OBS_DIRECTION  ? 5
                                                 : 0.05);
    side->count = c.k <= BW_OBS_PEAK_PERIOD ? convert_periods(c)
                  : c.k == BW_OBS_DIRECTION ? convert_directions(c)
                  : c.k == BW_OBS_HEIGHT    ? convert_heights(c)
                                            : convert_levels(c);
    const table_column converted = column_of(raw, table, side);
    side->constant = !(converted.least < converted.most);
}
