/* The probability against time, and the first time that a target is reached. */
#include "reliability/analysis/steps.h"

/* The curve of a limit state in t begins at 0; that of repeated loads is 0 there. */
static size_t lay_out_times(const bw_inquiry *inquiry, bw_moment *curve) {
    const bw_renewal renewal = inquiry->problem.renewal;
    size_t count = 0;
    for (int i = renewal == BW_ONCE ? 0 : 1; i <= inquiry->time.points; i++) {
        const double even = inquiry->time.until * i / inquiry->time.points;
        const double time = i == inquiry->time.points ? inquiry->time.until
                            : renewal == BW_YEARLY    ? ceil(even)
                                                      : even;
        if (count == 0 || time > curve[count - 1].time)
            curve[count++].time = time;
    }
    return count;
}

static bwopt_status trace(bw_engine *engine, bw_inquiry *inquiry, bw_findings *f) {
    for (size_t i = 0; i + 1 < f->curve_count; i++) {
        bw_risk *risk = &f->curve[i].risk;
        inquiry->time.until = f->curve[i].time;
        bwopt_status status = bw_headline_risk(engine, inquiry, risk);
        if (status == BWOPT_OK && inquiry->problem.renewal == BW_ONCE)
            status = bw_confirm(engine, inquiry->solver, BW_WHOLE_TREE, risk);
        if (status != BWOPT_NO_ANSWER) {
            BW_TRY(status);
            continue;
        }
        risk->pf = risk->beta = risk->cov = NAN;
        if (!risk->unseen)
            BW_DOUBT(&f->risk, "No answer at t = %g: %s.", f->curve[i].time, risk->failure);
    }
    f->curve[f->curve_count - 1].risk = f->risk;
    return BWOPT_OK;
}

static void warn_of_fall(bw_findings *f) {
    for (size_t i = 1; i < f->curve_count; i++) {
        const bw_risk *before = &f->curve[i - 1].risk, *after = &f->curve[i].risk;
        if (bw_is_clearly_below(after->unseen ? 0 : after->pf, fmax(after->cov, 1e-3), before->pf,
                                fmax(before->cov, 1e-3)))
            BW_DOUBT(&f->risk, "The probability falls with time somewhere. It is that of g <= 0 at "
                               "each time, and not that of a failure up to then.");
    }
}

static bwopt_status find_first_time(bw_engine *engine, bw_inquiry *inquiry, bw_findings *f) {
    const double target = inquiry->time.target_pf;
    const bw_renewal renewal = inquiry->problem.renewal;
    size_t i = 0;
    while (i < f->curve_count && (f->curve[i].risk.unseen || f->curve[i].risk.pf < target))
        i++;
    if (i == f->curve_count) {
        BW_DOUBT(&f->risk, "time.target_pf is not reached by t = %g.", f->curve[i - 1].time);
        return BWOPT_OK;
    }
    if (isnan(f->curve[i].risk.pf))
        return bw_give_up(&f->risk, "at t = %g, %s", f->curve[i].time, f->curve[i].risk.failure);
    const double high = f->curve[i].time;
    /* Early on, the probability under storms is at most their expected number. */
    const double earliest = renewal == BW_ONCE     ? 0
                            : renewal == BW_YEARLY ? 1
                                                   : 0.5 * target / inquiry->problem.storm_rate;
    f->first_reached = earliest;
    if (high == earliest || (renewal == BW_YEARLY && f->one_year >= target))
        return BWOPT_OK;
    bw_quest quest = {engine, inquiry, &inquiry->time.until, bw_beta_of(target),
                      renewal == BW_YEARLY};
    const bool found = bw_seek_between(&quest, i ? f->curve[i - 1].time : earliest, high);
    BW_TRY(quest.status);
    f->first_reached = inquiry->time.until;
    if (found)
        return BWOPT_OK;
    return bw_give_up(&f->risk,
                      "time.target_pf is reached by t = %g, but the search for the first "
                      "time failed; use --method auto",
                      high);
}

static bwopt_status find_one_year(bw_engine *engine, bw_inquiry *inquiry, bw_findings *f) {
    bw_risk risk = f->snapshot.risk;
    inquiry->time.until = 1;
    const bwopt_status status = inquiry->problem.renewal == BW_EACH_STORM
                                    ? bw_headline_risk(engine, inquiry, &risk)
                                    : BWOPT_OK;
    f->one_year = status == BWOPT_OK ? risk.pf : NAN;
    return status == BWOPT_NO_ANSWER ? BWOPT_OK : status;
}

bwopt_status bw_follow_time(bw_engine *engine, bw_inquiry *inquiry, bw_findings *findings) {
    const double until = inquiry->time.until, time_shown = inquiry->problem.given[BW_TIME_SLOT];
    findings->curve = BW_NEW(engine->arena, bw_moment, (size_t)inquiry->time.points + 1);
    if (!findings->curve)
        return BWOPT_NO_MEMORY;
    findings->curve_count = lay_out_times(inquiry, findings->curve);
    BW_TRY(trace(engine, inquiry, findings));
    if (inquiry->problem.renewal == BW_ONCE)
        warn_of_fall(findings);
    else
        BW_TRY(find_one_year(engine, inquiry, findings));
    if (!isnan(inquiry->time.target_pf))
        BW_TRY(find_first_time(engine, inquiry, findings));
    inquiry->time.until = until;
    inquiry->problem.given[BW_TIME_SLOT] = time_shown;
    bw_resettle(engine);
    return BWOPT_OK;
}
