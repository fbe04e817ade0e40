#include "decision/plan_words.h"

const char *bw_timing_words(bw_arena *arena, const bw_stage_cases *cases, const bw_plan *plan,
                            size_t k) {
    static const char *const repairs[BW_STATES] = {"repair of any kind", "major repair or failure",
                                                   "failure"};
    const bw_plan_step *step = &plan->step[k];
    const int start = bw_lead_reach(&cases->items[0]->c)->site.sea_level.start_year;
    switch (step->timing) {
    case BW_AT_RISE:
        return bw_format(arena, "once the sea has risen by %g m", step->when / 1000.0);
    case BW_AFTER_REPAIR:
        return bw_format(arena, "after the next %s", repairs[step->when]);
    case BW_WITH_PREVIOUS:
        return "at the same time";
    default:
        return !step->when ? "now"
               : start > 0 ? bw_format(arena, "in year %d (%d)", step->when, start + step->when)
                           : bw_format(arena, "in year %d", step->when);
    }
}

static bool falls_with_next(const bw_plan *plan, size_t k) {
    const bw_plan_step *step = &plan->step[k];
    return k + 1 < plan->count && (step[1].timing == BW_WITH_PREVIOUS ||
                                   (step->timing < BW_AFTER_REPAIR &&
                                    step[1].timing == step->timing && step[1].when == step->when));
}

const char *bw_plan_words(bw_arena *arena, const bw_stage_cases *cases, const bw_plan *plan) {
    bw_text text = {0};
    for (size_t k = 0, first = 0; k < plan->count; k++) {
        const bool last = !falls_with_next(plan, k);
        bw_text_add(&text, "%s“%s”",
                    k == 0       ? ""
                    : k == first ? ", then "
                    : last       ? " and "
                                 : ", ",
                    cases->upgrades[plan->step[k].upgrade].name);
        if (last) {
            bw_text_add(&text, " %s", bw_timing_words(arena, cases, plan, first));
            first = k + 1;
        }
    }
    return plan->count ? bw_text_keep(&text, arena) : "do nothing";
}
