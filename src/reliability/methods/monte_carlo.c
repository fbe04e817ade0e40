/* Plain Monte Carlo: Burcharth (1992), section 3.1. */
#include "reliability/methods/sampling.h"

static bwopt_status run(bw_engine *engine, bw_risk *risk) {
    bw_sums sums = {0};
    BW_TRY(bw_draw_to_goal(engine, NULL, engine->goal.samples, &sums));
    risk->unseen = sums.sum == 0;
    if (risk->unseen) /* the rule of three */
        return bw_give_up(risk,
                          "Monte Carlo found no failure in %.0f samples, which shows only that the "
                          "probability is below %.1g at 95 %% confidence; use --method auto",
                          sums.count, fmin(3 / sums.count, 1));
    return bw_answer_from(risk, &bw_monte_carlo, &sums, sums.count);
}

const bw_solver bw_monte_carlo = {.name = "mc", .title = "Monte Carlo", .run = run};
