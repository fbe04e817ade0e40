#include "optimise/evidence.h"

bwopt_status bw_check_survivors(const bw_run *run, bw_place place, const bw_tallies *tallies) {
    const double fewest = 2;     /* one life would show no error */
    const double rarest = 1e-30; /* weights are counted in single precision */
    if (bw_effective_lives(tallies) >= fmin(fewest, (double)tallies->lives) &&
        bw_chance_survived(tallies) > rarest)
        return BWOPT_OK;
    bw_say(run->errors, place,
           "next to none of %zu lives would have survived %d years, so the case contradicts "
           "existing.survived; check the sizes and the waves, widen the uncertain inputs, or give "
           "more --lives",
           tallies->lives, tallies->engine->model.survived);
    return BWOPT_NO_ANSWER;
}

/* The same lives and the same storms to come, so the change is sharper than either figure. */
static bwopt_status find_prior(const bw_run *run, bw_outcome *outcome, const bw_tallies *tallies,
                               bw_sample *sample) {
    const bw_engine *engine = tallies->engine;
    bw_model model = outcome->c.model;
    model.survived = 0;
    BW_TRY(bw_sample_init(sample, &model, &run->control,
                          !engine->kernel          ? BW_FASTEST
                          : engine->lives.weighted ? BW_SIMULATE_RARE
                                                   : BW_SIMULATE));
    const bw_tallies *prior = bw_sample_want(sample, tallies->sizes);
    BW_TRY(bw_sample_extend(sample, tallies->lives, "Without the evidence"));
    outcome->evidence.prior_failure =
        bw_life_total(prior, BW_FIRST_FAILURE, outcome->c.economy.service_life);
    return BWOPT_OK;
}

/* Today's rate is seldom that of the past, and the first year of a table can have any. */
static void warn_of_past_sea(bw_outcome *outcome, int years) {
    const double believable = 0.5; /* m */
    const double rate = bw_lead_reach(&outcome->c)->site.sea_level.rate;
    if (fabs(rate) * years > believable)
        BW_WARN(outcome, BW_OF_RISK,
                "The years survived begin on a sea %.2g m %s than today's, since the coming year's "
                "rise of %.2g m is run backwards. If it was not, check the result without "
                "existing.survived.",
                fabs(rate) * years, rate > 0 ? "lower" : "higher", rate);
}

bwopt_status bw_weigh_evidence(const bw_run *run, bw_outcome *outcome, const bw_tallies *tallies) {
    const double unlikely = 0.1;
    const double few = 500;
    const int years = outcome->c.model.survived;
    bw_evidence *evidence = &outcome->evidence;
    if (years <= 0)
        return BWOPT_OK;
    *evidence = (bw_evidence){years, NAN, NAN, outcome->optimum.lifetime_failure};
    if (!tallies->engine->past)
        return BWOPT_OK;
    warn_of_past_sea(outcome, years);
    evidence->chance = fmin(bw_chance_survived(tallies), 1);
    evidence->effective_lives = bw_effective_lives(tallies);
    if (evidence->chance < unlikely)
        BW_WARN(outcome, BW_OF_RISK,
                "The case gives this breakwater only a %.2g %% chance of having survived %d years. "
                "The result rests on the far tails of the uncertain inputs; check them, the sizes "
                "and the waves.",
                100 * evidence->chance, years);
    if (evidence->effective_lives < few || evidence->chance < unlikely)
        BW_WARN(outcome, BW_OF_RISK,
                "Few lives carry the weight of the years survived: %zu lives are worth %.0f "
                "effective ones. Check the result with more --lives.",
                tallies->lives, evidence->effective_lives);
    bw_sample sample;
    const bwopt_status status = find_prior(run, outcome, tallies, &sample);
    bw_sample_free(&sample);
    return status;
}
