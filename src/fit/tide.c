/* Parting a measured water level into tide and surge. The tide is a harmonic analysis by least
 * squares, made for about a year at a time, which takes up the nodal cycle and any drift of the
 * mean. The surge is what remains, above the level that the sea has when there are no waves. */
#include <stdlib.h>
#include <string.h>

#include <gsl/gsl_statistics_float.h>

#include "fit/joint.h"

/* Degrees an hour, the greatest first: M2, S2, K1, O1, N2, P1, K2, Q1, M4, MS4, MN4, M6, NU2, MU2,
 * L2 and 2N2. */
static const double speeds[] = {
    28.9841042, 30.0000000, 15.0410686, 13.9430356, 28.4397295, 14.9589314, 30.0821373, 13.3986609,
    57.9682084, 58.9841042, 57.4238337, 86.9523127, 28.5125831, 27.9682084, 29.5284789, 27.8953548};

enum { WAVES = BW_COUNT(speeds), TERMS = 1 + 2 * WAVES, FEWEST_LEVELS = 4 * TERMS, BATCH = 208 };

/* 1, and the cosine and sine of each constituent. A step like the one before is a rotation. */
typedef struct {
    double time, step;
    double terms[TERMS], turn[TERMS];
} harmonics;

static void set_phases(double *terms, double seconds) {
    terms[0] = 1;
    for (int k = 0; k < WAVES; k++) {
        terms[1 + 2 * k] = cos(speeds[k] * BW_DEGREE * seconds / BW_HOUR);
        terms[2 + 2 * k] = sin(speeds[k] * BW_DEGREE * seconds / BW_HOUR);
    }
}

static void advance(harmonics *h, double time) {
    if (time - h->time != h->step) {
        h->step = time - h->time;
        set_phases(h->turn, h->step);
    }
    h->time = time;
    for (int k = 1; k < TERMS; k += 2) {
        const double cosine = h->terms[k] * h->turn[k] - h->terms[k + 1] * h->turn[k + 1];
        h->terms[k + 1] = h->terms[k] * h->turn[k + 1] + h->terms[k + 1] * h->turn[k];
        h->terms[k] = cosine;
    }
}

static harmonics harmonics_from(double time) {
    harmonics h = {time, NAN};
    set_phases(h.terms, 0);
    return h;
}

/* Gauss's elimination on the upper triangle of the normal equations, whose last column is their
 * right side. A term that the times can hardly tell from those before it is left out, which is
 * Rayleigh's criterion for any gaps and steps. */
static void solve(double normal[TERMS][TERMS + 1], double *amplitudes) {
    const double least = 0.05 * normal[0][0]; /* a tenth of what a free term has */
    for (int i = 0; i < TERMS; i++)
        for (int j = i + 1; j < TERMS && normal[i][i] > least; j++)
            for (int k = j; k <= TERMS; k++)
                normal[j][k] -= normal[i][j] * normal[i][k] / normal[i][i];
    for (int i = TERMS - 1; i >= 0; i--) {
        double rest = normal[i][TERMS];
        for (int k = i + 1; k < TERMS; k++)
            rest -= normal[i][k] * amplitudes[k];
        amplitudes[i] = normal[i][i] > least ? rest / normal[i][i] : 0;
    }
}

typedef struct {
    const bw_record *record;
    float *tides;
    size_t count;
    double sum_of_means;
    /* A hindcast's years have the same times, and so the same left side. */
    size_t regular_count; /* of the stretch before; 0 unless it had a level at every usual step */
    double left_side[TERMS][TERMS + 1];
} tide_analysis;

/* The sums of products are made for a batch of times at once, in a form that is vector code. */
static void add_batch(double normal[TERMS][TERMS + 1], float batch[TERMS + 1][BATCH], int count,
                      bool right_side_only) {
    for (int i = 0; i < TERMS; i++)
        for (int k = right_side_only ? TERMS : i; k <= TERMS; k++) {
            float sum = 0;
#pragma omp simd reduction(+ : sum) simdlen(16)
            for (int r = 0; r < count; r++)
                sum += batch[i][r] * batch[k][r];
            normal[i][k] += sum;
        }
}

static size_t count_if_regular(const bw_record *record, size_t first, size_t end) {
    for (size_t r = first; r < end; r++)
        if (isnan(record->covariates[r].of[BW_OBS_LEVEL]) ||
            (r > first && record->readings[r].time - record->readings[r - 1].time != record->step))
            return 0;
    return end - first;
}

static void analyse_stretch(tide_analysis *a, size_t first, size_t end) {
    const bw_reading *readings = a->record->readings;
    bw_covariates *beside = a->record->covariates;
    double normal[TERMS][TERMS + 1] = {{0}};
    double amplitudes[TERMS];
    float batch[TERMS + 1][BATCH];
    int held = 0;
    const bool as_before =
        a->regular_count == end - first && count_if_regular(a->record, first, end);
    for (int i = 0; as_before && i < TERMS; i++)
        memcpy(normal[i], a->left_side[i], TERMS * sizeof **normal);
    harmonics h = harmonics_from(readings[first].time);
    for (size_t r = first; r < end; r++) {
        if (isnan(beside[r].of[BW_OBS_LEVEL]))
            continue;
        advance(&h, readings[r].time);
        for (int i = 0; i < TERMS; i++)
            batch[i][held] = (float)h.terms[i];
        batch[TERMS][held] = beside[r].of[BW_OBS_LEVEL];
        if (++held == BATCH) {
            add_batch(normal, batch, BATCH, as_before);
            held = 0;
        }
    }
    add_batch(normal, batch, held, as_before);
    if (!as_before) {
        a->regular_count = count_if_regular(a->record, first, end);
        memcpy(a->left_side, normal, sizeof normal);
    }
    if (normal[0][0] < FEWEST_LEVELS || normal[0][0] * a->record->step < 15 * BW_DAY)
        return; /* less than a cycle of springs and neaps */
    solve(normal, amplitudes);
    h = harmonics_from(readings[first].time);
    for (size_t r = first; r < end; r++) {
        if (isnan(beside[r].of[BW_OBS_LEVEL]))
            continue;
        advance(&h, readings[r].time);
        double tide = 0;
#pragma omp simd reduction(+ : tide)
        for (int k = 1; k < TERMS; k++)
            tide += amplitudes[k] * h.terms[k];
        a->tides[a->count++] = (float)tide;
        a->sum_of_means += amplitudes[0];
        beside[r].of[BW_OBS_SURGE] = (float)(beside[r].of[BW_OBS_LEVEL] - tide - amplitudes[0]);
    }
}

/* The mean level holds the mean surge. So the surge is regressed on Hs, storms aside, and moved to
 * be nothing with no waves. Returns by how much. */
static double refer_to_calm(const bw_record *record) {
    double sum = 0;
    double squares = 0;
    for (size_t r = 0; r < record->count; r++) {
        sum += record->readings[r].height / (double)record->count;
        squares += pow(record->readings[r].height, 2) / (double)record->count;
    }
    const double highest = sum + sqrt(fmax(squares - sum * sum, 0));
    struct {
        double n, x, y, xx, xy;
    } s = {0};
    for (size_t r = 0; r < record->count; r++) {
        const double x = record->readings[r].height;
        const double y = record->covariates[r].of[BW_OBS_SURGE];
        if (x > highest || isnan(y))
            continue;
        s.n++;
        s.x += x;
        s.y += y;
        s.xx += x * x;
        s.xy += x * y;
    }
    const double spread = s.n * s.xx - s.x * s.x;
    const double slope = spread > 1e-6 * s.n * s.n ? (s.n * s.xy - s.x * s.y) / spread : 0;
    const double calm = s.n > 0 ? (s.y - slope * s.x) / s.n : 0;
    for (size_t r = 0; r < record->count; r++)
        record->covariates[r].of[BW_OBS_SURGE] -= (float)calm;
    return calm;
}

/* By a histogram, whose classes are far finer than the levels. */
static void describe_tide(const tide_analysis *a, bw_tide_fit *tide) {
    enum { CLASSES = 4000 };
    size_t counts[CLASSES + 1] = {0};
    tide->count = a->count;
    tide->lowest = gsl_stats_float_min(a->tides, 1, a->count);
    tide->highest = gsl_stats_float_max(a->tides, 1, a->count);
    const double width = fmax(tide->highest - tide->lowest, 1e-9) / CLASSES;
    for (size_t i = 0; i < a->count; i++)
        counts[(size_t)((a->tides[i] - tide->lowest) / width)]++;
    size_t below = 0;
    for (size_t c = 0, level = 0; c <= CLASSES; c++) {
        below += counts[c];
        for (; level < BW_TIDE_LEVELS &&
               (double)below * BW_TIDE_LEVELS >= ((double)level + 0.5) * (double)a->count;
             level++)
            tide->levels[level] = tide->lowest + ((double)c + 0.5) * width;
    }
}

/* Leaves what remains of each level as the record's surge. */
static void analyse_record(tide_analysis *a) {
    const bw_record *record = a->record;
    const bw_reading *readings = record->readings;
    *a = (tide_analysis){record, a->tides};
    for (size_t r = 0; r < record->count; r++)
        record->covariates[r].of[BW_OBS_SURGE] = NAN;
    for (size_t first = 0, end = 0; record->kind == BW_SERIES && first < record->count;
         first = end) {
        const bool last = readings[record->count - 1].time - readings[first].time < 1.5 * BW_YEAR;
        while (end < record->count && (last || readings[end].time - readings[first].time < BW_YEAR))
            end++;
        analyse_stretch(a, first, end);
    }
}

/* The tide is fitted again without the levels whose remainder is a spike. */
static void analyse_sound_levels(bw_messages *warnings, tide_analysis *a, const char *name) {
    const bw_record *record = a->record;
    analyse_record(a);
    if (!bw_drop_sensor_faults(warnings, record, BW_OBS_SURGE, name))
        return;
    for (bw_covariates *v = record->covariates; v < record->covariates + record->count; v++)
        v->of[BW_OBS_LEVEL] = isnan(v->of[BW_OBS_SURGE]) ? NAN : v->of[BW_OBS_LEVEL];
    analyse_record(a);
}

/* A stated surge comes first. A level fills its gaps, unless that may be the tide alone. */
bool bw_separate_tide(bw_messages *warnings, const bw_record *record, bw_tide_fit *tide) {
    const bw_covariate_source *source = bw_source_of(record, BW_OBS_LEVEL);
    if (!source || !record->covariates)
        return true;
    const size_t count = record->count;
    const bool sole_source = !source->predicted && !bw_source_of(record, BW_OBS_SURGE);
    const bool fills = sole_source || source->rank >= BW_SURE_LEVEL_RANK;
    tide_analysis a = {record, malloc(2 * count * sizeof *a.tides)};
    if (!a.tides)
        return false;
    float *stated = a.tides + count;
    for (size_t r = 0; r < count; r++)
        stated[r] = record->covariates[r].of[BW_OBS_SURGE];
    analyse_sound_levels(warnings, &a, source->name);
    if (a.count) {
        describe_tide(&a, tide);
        const double datum = a.sum_of_means / (double)a.count + refer_to_calm(record);
        tide->datum = sole_source ? datum : NAN;
    }
    for (size_t r = 0; r < count; r++)
        if (!fills || !isnan(stated[r]))
            record->covariates[r].of[BW_OBS_SURGE] = stated[r];
    free(a.tides);
    if (!a.count && sole_source)
        bw_say(warnings, BW_NOWHERE,
               "%s is left out, as it takes a series of a month or more to part the tide from the "
               "surge; if it is the surge alone, give --level-kind surge.",
               source->name);
    else if (a.count && tide->highest - tide->lowest > 0.2)
        bw_say(warnings, BW_NOWHERE,
               "%s has a tide from %.2f to %.2f m about its mean, which is no part of the surge; "
               "give it to a case as site.tide.",
               source->name, tide->lowest, tide->highest);
    return true;
}
