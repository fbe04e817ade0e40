/* The life-cycle engine: from a model and a list of designs to yearly counts of their events.
 *
 * It has two methods. The integral serves where a steady sea meets parts that keep no damage. The
 * simulation serves everywhere: it draws each life's storms once, and takes all the designs through
 * them side by side, one in each lane of a vector. Random numbers depend on the seed and the life's
 * number alone, so every design meets the same storms on any number of threads. */
#ifndef BW_ENGINE_H
#define BW_ENGINE_H

#include "base/control.h"
#include "lifecycle/lives.h"

/* An accumulation law in the form that is cheapest to step. A part's state is a rising function of
 * its damage D, to which a storm adds a power of its excess:
 *
 *     none               state = D^(1/p), the greatest excess so far
 *     wave-count         state = D,       and gains excess^p ((m + 1)^b - m^b)
 *     equivalent-waves   state = D^(1/b), and gains excess^(p/b)
 *     measured           state = D,       from the curves
 *     sliding            state = D,       and gains the slide of each wave */
typedef struct {
    bw_accumulation accumulation;
    float power;     /* of the excess */
    int sixths;      /* six times the power where that is a whole number, else 0 */
    float to_damage; /* the power of the state that is D */
    float harmless;  /* the excess up to which a storm displaces nothing */
    float ignored;   /* and up to which it does nothing at all */
    float off_curve; /* the excess at which measured curves end */
    float limit[BW_STATES], watched, action, warning, found; /* as states */
    const float *increments;                                 /* (m + 1)^b - m^b, from m = 1 on */
    float weakened; /* the least part of its resistance that other parts' damage leaves it */
    const bw_part *part;
    /* Copies of what the innermost loop asks of the part and its reach. */
    float offset_share; /* 1 where a load's offset is taken from it, as it is for armour; else 0 */
    float crest_width;  /* in the armour's Dn, for a rear slope; else 0 */
    int32_t first_part, end_part;
    bool weakens, coupled, breaks;
} bw_damage_law;

/* The sums of one replicate for one design. */
typedef struct {
    double *figures; /* [figure][year] */
    double weight;
    /* The weight of a life in which an event that was never seen would most likely be: the most
     * severe one for the integral, and any for a simulation, so the greatest. */
    double severity, unseen_weight;
    /* The weight before the years survived were taken as evidence; and the sum of the lives'
     * squared weights after it. */
    double prior_weight, squared_weight;
} bw_tally;

/* What one storm does to a part, in up to 16 designs of a batch from `first` on: a bit for each
 * that passes a limit. For a storm that overtops, the part is the first of the reach. */
typedef struct {
    uint32_t life, storm;
    uint16_t year, part, first;
    uint16_t passed[BW_STATES], overtopped;
    float weight;
} bw_storm_event;

/* Lives `first` up to `end` of one replicate. It is fastest with the designs in rising order. The
 * years survived are those of the first design. */
typedef struct {
    uint32_t replicate, first, end;
    size_t count;
    const double *const *sizes; /* for each design, of each part */
    bw_tally *const *tallies;   /* for each design, those of all replicates */
    /* If this is given, it gets each life as soon as that is in the tallies. */
    void (*after_life)(const void *data, uint32_t replicate, uint32_t life);
    /* And this each event, where the breakwater has several parts and is simulated. */
    void (*on_event)(const void *data, uint32_t replicate, const bw_storm_event *event);
    const void *data;
    /* Plans take the place of sizes, and `count` is then that of their tallies: see plan.h. */
    const struct bw_plan *plans;
    const struct bw_stage *stages;
    size_t plan_count, stage_count;
} bw_batch;

typedef struct bw_engine bw_engine;
typedef bwopt_status bw_method(const bw_engine *engine, const bw_batch *batch);

/* The simulation is built once for each instruction set. */
typedef struct {
    const char *name;
    size_t lanes;
    bw_method *simulate;
} bw_kernel;

extern const bw_kernel bw_portable_kernel, bw_avx2_kernel, bw_avx512_kernel;
bw_method bw_integrate;

struct bw_engine {
    bw_model model;
    bw_control control;
    const bw_kernel *kernel; /* NULL for the integral */
    bool steady, watching;
    bw_tally_layout layout;
    size_t most_storms; /* in a life */
    /* Importance sampling of storms: this share of the highest peaks is drawn BW_TILT times as
     * often as it comes. It is 0 where none is. */
    double tilted_share;
    bw_damage_law *laws; /* by part */
    bw_lives lives;
    /* The engine of the years survived, where those tell anything; and the time at which its own
     * lives begin, in years from today. */
    const bw_engine *past;
    double start;
};

typedef enum {
    BW_FASTEST,       /* the integral where it applies */
    BW_RARE,          /* the same, but a simulation samples by importance too, for rare failures */
    BW_SIMULATE_RARE, /* the same, and never the integral */
    BW_SIMULATE,      /* lives as they come */
    BW_WATCH          /* the same, with the figures for the watched damage and the curves' end */
} bw_purpose;

/* The engine must then stay where it is. */
bwopt_status bw_engine_init(bw_engine *engine, const bw_model *model, const bw_control *control,
                            bw_purpose purpose, bw_arena *arena);

/* Whether the integral applies; and then the chance that a life with these inputs has no failure.
 */
bool bw_has_closed_form(const bw_engine *engine);
double bw_chance_of_no_failure(const bw_engine *engine, bw_values x, const double *sizes);

/* A rough cost of one life in nanoseconds of one thread. Budgets are counted in this, and not read
 * off a clock, so that a run repeats. */
double bw_effort(const bw_engine *engine, size_t designs);

/* Adds lives `from` up to `to` to the batch's tallies, dealing them in turn to the replicates. */
bwopt_status bw_run_lives(bw_engine *engine, bw_batch batch, size_t from, size_t to,
                          const char *stage);

enum { BW_TILT = 24 };

/* The streams of random words that a life has, a word a storm. An input's is that of its key. */
enum {
    BW_SCRAMBLE_STREAM,
    BW_TIME_STREAM,
    BW_PEAK_STREAM,
    BW_SECTOR_STREAM,
    BW_HIGHEST_WAVE_STREAM,
    BW_WAVE_STREAM
};

/* The lower waves of a storm take four words from each counter of their stream. */
static inline uint32_t bw_wave_counter(size_t storm, size_t wave) {
    return (uint32_t)(storm << 15 | wave / 4);
}

/* Time is counted in ticks, so that usual intervals such as a month or 1e-4 years are exact. */
enum { BW_TICKS = 720000 /* a year */ };

static inline bw_scramble bw_scramble_of(const bw_engine *engine, uint32_t replicate) {
    return bw_scramble_new((bw_stream){engine->control.seed, replicate, 0, BW_SCRAMBLE_STREAM});
}

#endif
