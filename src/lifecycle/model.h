/* Everything that decides the annual figures of a design, and what those figures are. Prices are no
 * part of it. */
#ifndef BW_MODEL_H
#define BW_MODEL_H

#include <string.h>

#include "structure/breakwater.h"

enum { BW_MOST_YEARS = 1000 };

/* Schiereck, section 10.4, has the names. */
typedef enum {
    BW_IMMEDIATE,
    BW_FAILURE_BASED,
    BW_TIME_BASED,
    BW_USE_BASED,
    BW_LOAD_BASED,
    BW_STATE_BASED
} bw_policy;

typedef struct {
    int policy;
    double delay;                      /* days */
    double interval, warning_interval; /* years */
    int storms;
    double height; /* m */
} bw_maintenance;

typedef struct {
    bw_breakwater breakwater;
    bw_maintenance maintenance;
    int years; /* simulated in each life */
    bool ends_at_failure;
    int survived; /* years before today without a failure; at most 0 for no such evidence */
} bw_model;

/* What is counted for the whole breakwater in each year of a life. A storm counts once, by the
 * worst event that it brings to any part. */
typedef enum {
    BW_EVENTS,                            /* for each state */
    BW_ANY_EVENT = BW_EVENTS + BW_STATES, /* for each state: P_R1, P_R2 and P_F */
    BW_FIRST_FAILURE = BW_ANY_EVENT + BW_STATES,
    BW_OVERTOPPED, /* storms that overtop by more than is tolerable */
    BW_INSPECTIONS,
    BW_WHOLE_FIGURES
} bw_figure;

/* And for each part. A tally keeps as many of these as its model needs. */
typedef enum {
    BW_PART_EVENTS,                          /* for each state */
    BW_REPAIRS = BW_PART_EVENTS + BW_STATES, /* deferred: SLS, parts of one included, and RLS */
    BW_MINOR_REPAIRS = BW_REPAIRS + BW_ULS,  /* each counted as one, however small */
    BW_DAMAGE_LEFT,                          /* in the last year alone */
    BW_FIRST_EXCEEDED,  /* the watched damage; for a caisson, by all the life's slides together */
    BW_FIRST_OFF_CURVE, /* a storm beyond the measured curves */
    BW_SLID,            /* m, by a caisson */
    BW_COLLAPSED,       /* its failures by overturning or in its foundation */
    BW_PART_FIGURES
} bw_part_figure;

/* And for each of several reaches: the storms that fail any of its parts, and the first such. */
typedef enum { BW_REACH_FAILURES, BW_REACH_FIRST_FAILURE, BW_REACH_FIGURES } bw_reach_figure;

/* And last, for a stage of a plan: the lives that enter it, those that end in it without a failure
 * in any stage, and for each sea level the years that they spend in it. */
typedef enum { BW_ENTERED, BW_NEVER_FAILED, BW_SERVED } bw_stage_figure;

/* How a tally holds them: the whole's figures, each part's and each reach's, every one for each
 * year. */
typedef struct {
    size_t years, parts, reaches;
    size_t part_figures, figures; /* for each part, and in all */
    bool deferred;                /* repairs are counted apart from events */
    size_t stage_figures;         /* 0 outside a plan */
} bw_tally_layout;

/* Where a part's figure stands; past the last if it is not kept. */
static inline size_t bw_figure_of(bw_tally_layout layout, size_t part, size_t figure) {
    if (layout.parts == 1 && figure < BW_STATES)
        return BW_EVENTS + figure;
    return figure < layout.part_figures ? BW_WHOLE_FIGURES + part * layout.part_figures + figure
                                        : layout.figures;
}

static inline size_t bw_reach_figure_of(bw_tally_layout layout, size_t reach,
                                        bw_reach_figure figure) {
    if (layout.reaches == 1)
        return figure == BW_REACH_FAILURES ? BW_EVENTS + BW_ULS : BW_FIRST_FAILURE;
    return BW_WHOLE_FIGURES + layout.parts * layout.part_figures + reach * BW_REACH_FIGURES +
           figure;
}

static inline size_t bw_stage_figure_of(bw_tally_layout layout, size_t figure) {
    return layout.figures - layout.stage_figures + figure;
}

/* Whether damage above the SLS limit may wait for its repair. */
static inline bool bw_defers_repair(const bw_model *model) {
    return model->maintenance.policy != BW_IMMEDIATE || model->maintenance.delay > 0;
}

/* Whether the years survived can favour some lives over others. The sea level's scenarios have the
 * same past. */
static inline bool bw_survival_tells(const bw_model *model) {
    const bw_breakwater *b = &model->breakwater;
    bool uncertain = false;
    for (size_t i = 0; i < b->inputs.count; i++)
        uncertain |= bw_varies_by_life(&b->inputs.items[i].variable) &&
                     strcmp(b->inputs.items[i].path, "site.sea_level") != 0;
    return uncertain && model->survived > 0;
}

/* Whether a structure that stands faces the same odds in every year. */
static inline bool bw_is_stationary(const bw_model *model) {
    return !bw_accumulates(&model->breakwater) && !bw_has_trend(&model->breakwater) &&
           !bw_defers_repair(model) && !bw_starts_damaged(&model->breakwater);
}

#endif
