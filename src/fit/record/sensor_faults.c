/* Spikes and stuck values in the period, direction, surge and water level of a series. Both are
 * judged by how the column itself moves, so that a noisy or a coarse one keeps its values. They are
 * left out, unlike a height's: the storm still counts, and the others stand in for its covariate.
 */
#include <stdlib.h>

#include <gsl/gsl_statistics_double.h>

#include "fit/record.h"

typedef struct {
    double time, height;
    double value; /* of a period, its logarithm */
    float *kept;
} point;

typedef struct {
    point *points; /* the readings that have a value */
    size_t count;
    bw_covariate k;
    double high_sea; /* m: the mean height and one deviation */
} sensor;

typedef struct {
    size_t count;
    double first; /* time */
} faults;

static void drop(faults *found, const point *run, size_t length) {
    found->first = found->count ? found->first : run->time;
    found->count += length;
    for (size_t i = 0; i < length; i++)
        *run[i].kept = NAN;
}

/* Of the equal values from `first` on, up to a gap of two days. */
static size_t run_length(const sensor *s, size_t first) {
    const point *p = s->points;
    size_t end = first + 1;
    while (end < s->count && p[end].value == p[first].value &&
           p[end].time - p[end - 1].time <= 2 * BW_DAY)
        end++;
    return end - first;
}

/* A coarse column repeats itself anyway. The time that a wandering value spends in one class goes
 * as the square of the class's width, and the usual run goes as that width. */
static faults drop_stuck(const sensor *s) {
    enum { LONGEST_COUNTED = 50 };
    static const double least_hours[BW_COVARIATES] = {48, 48, 120, 24, 6};
    double sum = 0;
    double runs = 0;
    for (size_t i = 0, length = 0; i < s->count; i += length, runs++) {
        length = run_length(s, i);
        sum += fmin((double)length, LONGEST_COUNTED);
    }
    const bool tidal = s->k == BW_OBS_LEVEL;
    const double longest = (tidal ? 5 : 10) * pow(sum / runs, 2);
    faults found = {0};
    for (size_t i = 0, length = 0; i < s->count; i += length) {
        const point *run = s->points + i;
        length = run_length(s, i);
        bool should_move = tidal; /* the others may rest as long as the height does */
        for (size_t j = 1; j < length; j++)
            should_move |= run[j].height != run->height;
        if (should_move && (double)length > longest &&
            run[length - 1].time - run->time >= least_hours[s->k] * BW_HOUR)
            drop(&found, run, length);
    }
    return found;
}

static double distance(const sensor *s, const point *a, const point *b) {
    const double difference = fabs(a->value - b->value);
    return s->k == BW_OBS_DIRECTION && difference > 180 ? 360 - difference : difference;
}

/* The least leap of a spike: 0.5 m of surge, 60 degrees, a factor of 2 in Tp and 1.65 in Tm02. */
static double least_leap(bw_covariate k) {
    return k == BW_OBS_DIRECTION ? 60 : k == BW_OBS_PEAK_PERIOD ? M_LN2 : 0.5;
}

/* The median of the steps on either side of a run. */
static double usual_step(const sensor *s, size_t first, size_t length) {
    enum { EACH_SIDE = 6 };
    double steps[2 * EACH_SIDE];
    size_t count = 0;
    for (size_t i = 1; i <= EACH_SIDE; i++) {
        if (first > i)
            steps[count++] = distance(s, s->points + first - i, s->points + first - i - 1);
        if (first + length + i < s->count)
            steps[count++] =
                distance(s, s->points + first + length + i, s->points + first + length + i - 1);
    }
    return count ? gsl_stats_median(steps, 1, count) : INFINITY;
}

/* Whether a run lies far from the values on both sides, which lie close together. */
static bool is_spike(const sensor *s, size_t first, size_t length) {
    const point *run = s->points + first;
    const point *last = run + length - 1;
    const point *before = first ? run - 1 : last + 1;
    const point *after = first + length < s->count ? last + 1 : before;
    double leap = INFINITY;
    for (const point *p = run; p <= last; p++)
        leap = fmin(leap, fmin(distance(s, p, before), distance(s, p, after)));
    if (leap <= least_leap(s->k) || leap <= distance(s, before, after))
        return false;
    const double hours =
        fmax(fabs(last->time - before->time), fabs(after->time - run->time)) / BW_HOUR;
    const double edge = fmax(fabs(run->time - before->time), fabs(after->time - last->time));
    /* A true surge grows from its flanks: by 0.5 m in an hour and 0.75 m in each further one, and
     * does not both come and go by 2.5 m in an hour, or by 5 m between any two values. */
    const bool surge_could =
        leap <= fmin(0.75 * hours - 0.25, 2.5 * fmin(fmax(edge / BW_HOUR, 1), 2)) ||
        leap <= fmax(fabs(before->value), fabs(after->value));
    /* Between storms the peak leaps from swell, of up to 25 s, to wind sea and back. */
    const bool two_seas =
        run->height < s->high_sea &&
        (s->k == BW_OBS_DIRECTION || (s->k == BW_OBS_PEAK_PERIOD && *run->kept <= 25));
    const double height = fmax(before->height, after->height);
    const bool sea_could = two_seas || hours > 6 || run->height > 2 * height ||
                           run->height < fmin(before->height, after->height) / 2;
    return !(s->k == BW_OBS_SURGE ? surge_could : sea_could) &&
           leap > 6 * usual_step(s, first, length);
}

/* Of the spike that begins at a point; 0 if none does. At either end it is one value. */
static size_t spike_length(const sensor *s, size_t first) {
    const size_t longest = !first ? 1 : s->k == BW_OBS_SURGE ? 200 : 3;
    const point *run = s->points + first;
    for (size_t length = 1; length <= longest && (length == 1 || first + length < s->count);
         length++) {
        if (first && distance(s, run + length - 1, run - 1) <= least_leap(s->k))
            return 0;
        if (is_spike(s, first, length))
            return length;
    }
    return 0;
}

static faults drop_spikes(const sensor *s) {
    faults found = {0};
    for (size_t i = 0; s->count > 2 && i < s->count; i++) {
        const size_t length = spike_length(s, i);
        if (length)
            drop(&found, s->points + i, length);
        i += length;
    }
    return found;
}

static void gather(const bw_record *record, sensor *s) {
    s->count = 0;
    double mean = 0;
    double square = 0;
    for (size_t i = 0; i < record->count; i++) {
        const bw_reading *r = &record->readings[i];
        float *value = &record->covariates[i].of[s->k];
        mean += r->height / (double)record->count;
        square += r->height * r->height / (double)record->count;
        if (!isnan(*value))
            s->points[s->count++] = (point){
                r->time, r->height, s->k <= BW_OBS_PEAK_PERIOD ? logf(*value) : *value, value};
    }
    s->high_sea = mean + sqrt(fmax(square - mean * mean, 0));
}

static void warn(bw_messages *warnings, const char *name, const char *fault, faults found) {
    if (found.count)
        bw_say(warnings, BW_NOWHERE, "%s %s, first at %s, so %zu of its values %s left out.", name,
               fault, bw_time_text(warnings->arena, found.first), found.count,
               found.count == 1 ? "is" : "are");
}

/* A water level's spikes show only once the tide is taken off, and are sought as the surge's. */
bool bw_drop_sensor_faults(bw_messages *warnings, const bw_record *record, bw_covariate covariate,
                           const char *name) {
    if (record->kind != BW_SERIES)
        return false;
    sensor s = {malloc(record->count * sizeof *s.points), .k = covariate};
    warnings->arena->failed |= !s.points;
    if (!s.points)
        return false;
    gather(record, &s);
    const faults stuck = s.count ? drop_stuck(&s) : (faults){0};
    if (stuck.count)
        gather(record, &s);
    const faults spikes = covariate == BW_OBS_LEVEL ? (faults){0} : drop_spikes(&s);
    free(s.points);
    warn(warnings, name, "stays at one value as a stuck sensor does", stuck);
    warn(warnings, name, "leaps and returns in an isolated spike", spikes);
    return stuck.count || spikes.count;
}
