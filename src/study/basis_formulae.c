/* The table of formulae: those of the registry for each part, and then the other steps of the model
 * that the study uses. docs/model.md and docs/caissons.md give the same in full. */
#include <string.h>

#include "optimise/warnings.h"
#include "study/basis.h"
#include "study/section_words.h"

#define PAPER "Sørensen & Burcharth (2005)"
#define NO_RANGE "None is recorded, so none is checked"

static void add_row(bw_text *html, bw_arena *arena, const char *use, const char *formula_html,
                    const char *source, const char *range_html) {
    bw_text_add(html,
                "<tr><th>%s</th><td data-heading=\"Formula\">%s</td><td data-heading=\"Source\">%s"
                "</td><td data-heading=\"Tested range\">%s</td></tr>\n",
                bw_escaped(arena, use), formula_html, bw_escaped(arena, source), range_html);
}

/* ---- The parts ---- */

static const char *span_words(bw_arena *arena, bw_interval span) {
    const char *lower = bw_format(arena, "%.*g", span.lower < 100 ? 3 : 5, span.lower);
    const char *upper = bw_format(arena, "%.*g", span.upper < 100 ? 3 : 5, span.upper);
    return strcmp(lower, upper) == 0 ? lower : bw_format(arena, "%s to %s", lower, upper);
}

/* Over every part that has the formula, and in the sea in which the warnings judge it. */
static void add_range(bw_text *html, bw_arena *arena, const bw_study *study,
                      const bw_formula *formula, const bw_tested_range *range) {
    bw_interval here = {INFINITY, -INFINITY};
    bool outside = false;
    for (size_t i = 0; i < study->count; i++) {
        const bw_breakwater *b = &study->outcomes[i].c.model.breakwater;
        for (size_t p = 0; p < b->part_count; p++) {
            const bw_reach *reach = &b->reaches[b->parts[p].reach];
            if (bw_formula_of(&b->parts[p]) != formula)
                continue;
            const bw_conditions conditions =
                bw_conditions_of(reach, &b->parts[p], reach->toe->typical, bw_judged_sea(b, p));
            const double value = range->value(&conditions);
            here = (bw_interval){fmin(here.lower, value), fmax(here.upper, value)};
            outside |= bw_outside_range(arena, range, &conditions) != NULL;
        }
    }
    bw_text_add(html, "<li>%s: %s; here %s%s</li>", bw_escaped(arena, range->quantity),
                isinf(range->max) ? bw_format(arena, "from %g", range->min)
                                  : bw_format(arena, "%g to %g", range->min, range->max),
                here.lower <= here.upper ? span_words(arena, here) : "not known",
                outside ? " <strong class=\"outside\">outside</strong>" : "");
}

static const char *ranges_html(bw_arena *arena, const bw_study *study, const bw_formula *formula) {
    bw_text html = {0};
    for (const bw_tested_range *range = formula->tested; range && range->quantity; range++)
        add_range(&html, arena, study, formula, range);
    if (html.length)
        return bw_format(arena, "<ul>%s</ul>", bw_text_keep(&html, arena));
    if (formula->code_slope > 0)
        return bw_format(arena, "Given for a slope of 1:%g alone", formula->code_slope);
    return formula->measured ? "That of your curves" : NO_RANGE;
}

/* The registry has the equations of a design sheet. That leaves out the cubes' slope factor, and
 * the parts that `design` does not size. Empty for what takes more than a line. */
static const char *equation_of(bw_arena *arena, const bw_formula *formula) {
    static const struct {
        const bw_formula *formula;
        const char *equation;
    } others[] = {
        {&bw_toe_by_depth, "Ns = (2 + 6.2 (ht/h)^2.7) Nod^0.15"},
        {&bw_van_gent_toe, "Nod = 0.032 (Bt/Hs)^0.3 (tt/Hs) Ns³ u/√(g Hs)"},
        {&bw_berm_toe, "Ns = (5.8 ht/h - 0.6) Nod^0.19"},
        {&bw_van_gent_rear, "S = (0.008 u Tm-1,0/(√Δ Dn))^6 (cot φ)^-2.5 (1 + 10 exp(-Rc/Hs)) √N"},
    };
    for (size_t i = 0; i < BW_COUNT(others); i++)
        if (others[i].formula == formula)
            return others[i].equation;
    return formula->equation ? bw_format(arena, "Ns = %s%s", formula->equation,
                                         formula == &bw_cubes ? " (cot α/1.5)^(1/3)" : "")
                             : "";
}

/* With what follows each "^" raised: a figure, a letter, or all that a bracket holds. */
static const char *equation_html(bw_arena *arena, const char *equation) {
    const char *rest = bw_escaped(arena, equation);
    bw_text html = {0};
    for (const char *hat = strchr(rest, '^'); hat; hat = strchr(rest, '^')) {
        const char *power = hat + 1;
        const bool bracket = *power == '(';
        size_t length = bracket ? 0 : strcspn(power, " ),/;");
        for (int depth = 0; bracket && power[length] && (depth || !length); length++)
            depth += (power[length] == '(') - (power[length] == ')');
        bw_text_add(&html, "%.*s<sup>%.*s</sup>", (int)(hat - rest), rest,
                    (int)length - 2 * bracket, power + bracket);
        rest = power + length;
    }
    bw_text_add(&html, "%s", rest);
    return bw_text_keep(&html, arena);
}

static bool uses_formula(const bw_study *study, const bw_formula *formula) {
    for (size_t i = 0; i < study->count; i++) {
        const bw_breakwater *b = &study->outcomes[i].c.model.breakwater;
        for (size_t p = 0; p < b->part_count; p++)
            if (bw_formula_of(&b->parts[p]) == formula)
                return true;
    }
    return false;
}

static void add_formula(bw_text *html, bw_arena *arena, const bw_study *study, bw_part_kind kind,
                        const bw_formula *formula) {
    bw_text words = {0};
    bw_text_add(&words, "<code>%s</code>", formula->name);
    if (*equation_of(arena, formula))
        bw_text_add(&words, "<br>%s", equation_html(arena, equation_of(arena, formula)));
    bw_text_add(&words, "<br>Damage: %s", bw_escaped(arena, formula->damage));
    add_row(html, arena, bw_part_title(kind), bw_text_keep(&words, arena),
            formula->doubt ? bw_format(arena, "%s. %s", formula->source, formula->doubt)
                           : formula->source,
            ranges_html(arena, study, formula));
}

/* ---- The other steps ---- */

typedef enum {
    STORMS,
    FIT_RULE,
    BREAKER_INDEX,
    GODA_LIMIT,
    LOW_CREST,
    BREAKAGE,
    EQUIVALENT_WAVES,
    WAVE_COUNT,
    FOUNDATION,
    MOUND_OVERTOPPING,
    WALL_OVERTOPPING,
    MOUND_TRANSMISSION,
    WALL_TRANSMISSION,
    FORMULATIONS, /* one for each bw_formulation */
    STEPS = FORMULATIONS + BW_REBUILD + 1
} model_step;

static const struct {
    const char *use, *formula, *source;
    bool empirical;
} steps[STEPS] = {
    {"Storms", "A Poisson process with independent peaks of Hs", PAPER},
    {"Error of the wave fit", "The fitted parameters are drawn for each life, as normals",
     "Burcharth (1992) section 6.7"},
    {"Depth limit", "Hs ≤ breaker index × depth", "The case's own index"},
    {"Depth limit", "Hs after shoaling and breaking on a sloping bed", "Goda, at second hand",
     true},
    {"Low crest", "The load times 1/(1.25 − 4.8 (Rc/Hs) √(sp/2π)), within 0.8 and 1",
     "Burcharth (1992) table 10", true},
    {"Breakage",
     "The share C0 M^C1 fT^C2 Hs^C3 of the worst storm since a repair counts as displaced",
     "Burcharth et al. (2000), recalled and unconfirmed; for 2.5 to 50 t and 2 to 4 MPa"},
    {"Accumulation", "D ← (D^(1/b) + d^(1/b))^b, for a storm's own damage d",
     "Equivalent waves, with b the formula's power of the number of waves"},
    {"Accumulation", "D ← D + d ((m + 1)^b − m^b), after m storms", PAPER},
    {"Foundation", "The bearing capacity of a strip under an inclined load",
     "The usual mechanism, with the friction angle of CEM (2006) eq. VI-6-42"},
    {"Overtopping", "q = a √(g Hs³) exp(−(b Rc/(Hs γf γβ))^1.3) min(1, 3.06 exp(−1.5 Gc/Hs))",
     "EurOtop (2018) eqs. 6.5 and 6.7 to 6.9, at second hand", true},
    {"Overtopping", "A vertical wall in deep water, in shallower water or under impulsive waves",
     "EurOtop (2018) chapter 7, at second hand", true},
    {"Transmission", "Kt = −0.4 Rc/Hs + c (B/Hs)^−0.31 (1 − exp(−0.5 ξp)), with c = 0.64 or 0.80",
     "d'Angremond et al. (1996), at second hand", true},
    {"Transmission", "Kt of a caisson, from its relative freeboard", "Goda, at second hand", true},
    {"Lifetime cost",
     "Construction, plus each year's expected costs times (1 + r)^−t; a failure is repaired",
     PAPER " eq. 6"},
    {"Lifetime cost",
     "Construction, plus each year's expected costs times (1 + r)^−t; a failure ends the life",
     PAPER " eq. 2, with decommissioning as a cost"},
    {"Lifetime cost",
     "Construction, plus each year's expected costs times (1 + r)^−t; it is rebuilt for ever",
     PAPER " eq. 1, with every failure counted"},
};

static void mark_steps(const bw_case *c, bool *used) {
    const bw_breakwater *b = &c->model.breakwater;
    used[STORMS] = used[FORMULATIONS + c->economy.formulation] = true;
    used[FIT_RULE] |= !isnan(bw_waves_of(b)->sample_size) && !bw_uses_uncertainty(bw_waves_of(b));
    for (const bw_reach *reach = b->reaches; reach < b->reaches + b->reach_count; reach++) {
        const bool goda = reach->site.depth_limit == BW_GODA_LIMIT;
        used[GODA_LIMIT] |= goda;
        used[BREAKER_INDEX] |= !goda && isfinite(reach->site.breaker_index.typical);
        used[reach->vertical ? WALL_OVERTOPPING : MOUND_OVERTOPPING] |= bw_has_overtopping(reach);
        used[reach->vertical ? WALL_TRANSMISSION : MOUND_TRANSMISSION] |=
            bw_has_transmission(reach);
    }
    for (const bw_part *part = b->parts; part < b->parts + b->part_count; part++) {
        const int accumulation = part->damage.accumulation;
        used[LOW_CREST] |= part->low_crest > 0;
        used[BREAKAGE] |= bw_breaks(part);
        used[EQUIVALENT_WAVES] |= accumulation == BW_EQUIVALENT_WAVES;
        used[WAVE_COUNT] |= accumulation == BW_WAVE_COUNT || accumulation == BW_WAVE_COUNT_RISING;
        used[FOUNDATION] |= part->kind == BW_CAISSON_PART && bw_has_foundation(&part->caisson);
    }
}

const char *bw_formulae_html(bw_arena *arena, const bw_study *study) {
    bool used[STEPS] = {false};
    bw_text rows = {0};
    for (bw_part_kind kind = BW_ARMOUR_PART; kind < BW_PART_KINDS; kind++)
        for (size_t f = 0; bw_formula_for(kind, f); f++)
            if (uses_formula(study, bw_formula_for(kind, f)))
                add_formula(&rows, arena, study, kind, bw_formula_for(kind, f));
    for (size_t i = 0; i < study->count; i++)
        mark_steps(&study->outcomes[i].c, used);
    for (int step = 0; step < STEPS; step++)
        if (used[step])
            add_row(&rows, arena, steps[step].use, equation_html(arena, steps[step].formula),
                    steps[step].source, steps[step].empirical ? NO_RANGE : "");
    json_t *values = json_object();
    bw_put_text(arena, values, "rows", bw_text_keep(&rows, arena));
    const char *html = bw_render(arena, "formulae.html", values);
    json_decref(values);
    return html;
}
