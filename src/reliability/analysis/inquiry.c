#include "reliability/analysis/steps.h"

/* The modes, level II and the cross-check of a snapshot whose event is still in focus. */
static bwopt_status examine(bw_engine *engine, const bw_solver *solver, bw_snapshot *snapshot) {
    if (engine->problem->is_system)
        BW_TRY(bw_dissect_system(engine, solver, snapshot));
    else if (solver->explains)
        BW_TRY(bw_explain(engine, &snapshot->risk, &snapshot->level_two));
    return bw_confirm(engine, solver, BW_WHOLE_TREE, &snapshot->risk);
}

static void add_warnings(bw_messages *to, const bw_messages *from) {
    for (size_t i = 0; i < from->count; i++)
        bw_say(to, BW_NOWHERE, "%s", from->items[i].text);
}

/* A first load that is too mild to measure takes nothing from the answer for the whole life. */
static bwopt_status examine_first_load(bw_engine *engine, const bw_solver *solver, bw_findings *f) {
    bw_snapshot *snapshot = &f->snapshot;
    snapshot->risk = bw_risk_new(engine);
    bwopt_status status = bw_single_risk(engine, solver, 0, &snapshot->risk);
    if (status == BWOPT_OK)
        status = examine(engine, solver, snapshot);
    add_warnings(&f->risk.warnings, &snapshot->risk.warnings);
    if (status != BWOPT_NO_ANSWER)
        return status;
    BW_DOUBT(&f->risk, "No answer for the first load alone: %s.", snapshot->risk.failure);
    *snapshot = (bw_snapshot){bw_risk_new(engine)};
    return BWOPT_OK;
}

static bwopt_status inquire(bw_engine *engine, bw_inquiry *inquiry, bw_findings *f) {
    if (inquiry->target.name)
        BW_TRY(bw_meet_target(engine, inquiry, &f->risk));
    BW_TRY(bw_headline_risk(engine, inquiry, &f->risk));
    if (inquiry->problem.renewal == BW_ONCE) {
        f->snapshot.risk = f->risk;
        const bwopt_status status = examine(engine, inquiry->solver, &f->snapshot);
        f->risk = f->snapshot.risk;
        BW_TRY(status);
    } else {
        BW_TRY(examine_first_load(engine, inquiry->solver, f));
        if (bw_is_given_tree(&inquiry->problem))
            f->bounds =
                (bw_bounds){bw_independent_years(f->snapshot.simple.lower, inquiry->time.until),
                            bw_independent_years(f->snapshot.simple.upper, inquiry->time.until)};
    }
    return isnan(inquiry->time.until) ? BWOPT_OK : bw_follow_time(engine, inquiry, f);
}

bwopt_status bw_inquire(bw_inquiry *inquiry, const bw_control *control, bw_messages *errors,
                        bw_messages *warnings, bw_findings *findings) {
    bw_engine engine;
    bwopt_status status =
        bw_engine_open(&engine, &inquiry->problem, control, inquiry->goal, errors->arena);
    *findings = (bw_findings){bw_risk_new(&engine), .one_year = NAN, .bounds = {NAN, NAN},
                              .first_reached = NAN};
    if (status == BWOPT_OK)
        status = inquire(&engine, inquiry, findings);
    if (status == BWOPT_OK) {
        findings->evaluations = bw_evaluations(&engine);
        add_warnings(warnings, &findings->risk.warnings);
        status = bw_poll(&engine, "done", 1);
    }
    if (status == BWOPT_NO_ANSWER)
        bw_say(errors, inquiry->place, "%s", findings->risk.failure);
    bw_engine_close(&engine);
    return status;
}
