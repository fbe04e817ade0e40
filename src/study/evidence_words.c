#include "study/evidence_words.h"

#include <string.h>

#include "study/page_words.h"

void bw_put_existing(bw_arena *arena, json_t *object, const bw_outcome *outcome) {
    const bw_evidence *evidence = &outcome->evidence;
    if (!outcome->c.exists)
        return;
    json_t *existing = bw_put_object(arena, object, "existing");
    bw_put_number(arena, existing, "sunk_cost", outcome->optimum.sunk);
    if (!evidence->years)
        return;
    bw_put_count(arena, existing, "survived_years", (size_t)evidence->years);
    bw_put_number(arena, existing, "chance_of_surviving", evidence->chance);
    bw_put_number(arena, existing, "effective_lives", evidence->effective_lives);
    bw_put_number(arena, existing, "lifetime_failure", outcome->optimum.lifetime_failure.value);
    bw_put_number(arena, existing, "lifetime_failure_without_evidence",
                  evidence->prior_failure.value);
    bw_put_number(arena, existing, "lifetime_failure_without_evidence_standard_error",
                  evidence->prior_failure.error);
}

const char *bw_evidence_words(bw_arena *arena, const bw_outcome *outcome) {
    const bw_evidence *evidence = &outcome->evidence;
    const bw_sea_level *level = &bw_lead_reach(&outcome->c)->site.sea_level;
    const bw_sea_scenario *scenarios = level->scenarios.rows;
    const int life = outcome->c.economy.service_life;
    bw_text text = {0};
    if (outcome->c.exists)
        bw_text_add(&text, "The breakwater stands, so its construction is not counted. ");
    if (evidence->years && isnan(evidence->chance))
        bw_text_add(&text,
                    "Its %d years without a failure change nothing, since no input is uncertain "
                    "from life to life. ",
                    evidence->years);
    else if (evidence->years)
        bw_text_add(
            &text,
            "Its %d years without a failure move its chance of failing in the next %d, with no "
            "upgrade, from %s to %s. The case gave those years a chance of %s. ",
            evidence->years, life, bw_chance_text(arena, evidence->prior_failure),
            bw_chance_text(arena, outcome->optimum.lifetime_failure),
            bw_chance_text(arena, (bw_estimate){evidence->chance}));
    for (size_t i = 0; i < level->scenarios.count; i++)
        bw_text_add(&text, "%s%.2f m (%s, %.3g\u00a0%%)%s",
                    i ? "" : bw_format(arena, "In %d years the sea rises by ", life),
                    bw_rise_in(level, i, life), bw_printable(arena, scenarios[i].name),
                    100 * scenarios[i].weight,
                    i + 1 == level->scenarios.count   ? ". "
                    : i + 2 == level->scenarios.count ? " or "
                                                      : ", ");
    const char *words = bw_text_keep(&text, arena);
    return *words ? bw_format(arena, "%.*s", (int)strlen(words) - 1, words) : words;
}
