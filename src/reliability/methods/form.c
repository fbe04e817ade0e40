/* The first-order reliability method: Burcharth (1992), section 3.2. */
#include "reliability/methods/solver.h"

static const char *flatten(bw_engine *engine, bw_design_point *point) {
    (void)engine;
    point->index = point->beta;
    return NULL;
}

static bwopt_status run(bw_engine *engine, bw_risk *risk) {
    return bw_beyond_planes(engine, &bw_form, risk);
}

const bw_solver bw_form = {
    .name = "form",
    .title = "FORM",
    .run = run,
    .flatten = flatten,
    .needs_check = true,
    .explains = true,
};
