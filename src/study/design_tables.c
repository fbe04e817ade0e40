#include "study/design_tables.h"

#include "optimise/locate.h"
#include "study/report.h"

const char *bw_estimate_text(bw_arena *arena, bw_estimate e, bool with_error) {
    if (e.is_bound)
        return bw_format(arena, "< %s", bw_rounded(arena, e.value, 2));
    return bw_with_error(arena, e.value, with_error ? e.error : 0);
}

static double all_risk(const bw_outcome *outcome) {
    double sum = 0;
    for (size_t p = 0; p < outcome->c.model.breakwater.part_count; p++)
        sum += outcome->optimum.parts[p].risk;
    return sum;
}

const char *bw_reach_cell(bw_arena *arena, const bw_breakwater *b, size_t part) {
    const bw_reach *reach = &b->reaches[b->parts[part].reach];
    return part == reach->first_part ? bw_printable(arena, reach->name) : "";
}

bw_text bw_parts_table(bw_arena *arena, const bw_outcome *outcome, bw_money money, bool found) {
    const bw_case *c = &outcome->c;
    const bw_breakwater *b = &c->model.breakwater;
    bw_text table = {0};
    bw_text_add(&table, "Reach\tPart\tSize\tOf\tSLS\tRLS\tULS\tRisk\tShare\n");
    for (size_t i = 0; i < b->part_count; i++) {
        const bw_part *part = &b->parts[i];
        const bw_part_result *result = &outcome->optimum.parts[i];
        const char *grading = c->sizing[i].graded && bw_can_be_bought(c, i, result->size)
                                  ? bw_grading_name(c, i, result->size)
                                  : NULL;
        bw_text_add(&table, "%s\t%s\t%s\t%s%s%s", bw_reach_cell(arena, b, i),
                    bw_part_words[part->kind], bw_part_measure(arena, c, i, result->size, found),
                    bw_has_width(part) ? "width" : bw_units_of(part), grading ? " " : "",
                    grading ? bw_printable(arena, grading) : "");
        for (int state = 0; state < BW_STATES; state++) {
            const bool exists =
                state == BW_ULS || part->damage.limit[state] < part->damage.limit[state + 1];
            bw_text_add(&table, "\t%s",
                        exists ? bw_estimate_text(arena, result->events[state], false) : "–");
        }
        bw_text_add(&table, "\t%s\t%.0f %%\n", bw_in_money(arena, money, result->risk),
                    result->risk > 0 ? 100 * result->risk / all_risk(outcome) : 0);
    }
    return table;
}

static const char *step_cell(bw_arena *arena, const bw_outcome *outcome, size_t p,
                             const bw_size_step *step) {
    const bw_part *part = &outcome->c.model.breakwater.parts[p];
    if (isnan(step->measure))
        return "none\t";
    const double share = 100 * step->extra.value / bw_total(&outcome->optimum);
    return bw_format(arena, "%s %s\t%s", bw_rounded(arena, step->measure, 3), bw_unit_of(part),
                     bw_is_under_licensed(&outcome->c, p, bw_size_of(part, step->measure))
                         ? "under the licensor's size"
                     : !step->safe         ? "not safe enough"
                     : fabs(share) < 0.005 ? "0.00 %"
                                           : bw_format(arena, "%+.2f %%", share));
}

bw_text bw_steps_table(bw_arena *arena, const bw_outcome *outcome) {
    const bw_breakwater *b = &outcome->c.model.breakwater;
    bw_text table = {0};
    if (outcome->checks)
        bw_text_add(&table, "Reach\tPart\tFound to\tOne step down\tTotal\tOne step up\tTotal\n");
    for (size_t i = 0; outcome->checks && i < b->part_count; i++) {
        const bw_size_check *check = &outcome->checks[i];
        const bw_sizing *sizing = &outcome->c.sizing[i];
        bw_text_add(&table, "%s\t%s\t%s\t%s\t%s\n", bw_reach_cell(arena, b, i),
                    bw_part_words[b->parts[i].kind],
                    sizing->stated   ? "stated"
                    : sizing->graded ? "a grading"
                                     : bw_format(arena, "± %.0f %%", ceil(100 * check->error)),
                    step_cell(arena, outcome, i, &check->down),
                    step_cell(arena, outcome, i, &check->up));
    }
    return table;
}

const char *bw_risk_words(bw_arena *arena, const bw_outcome *outcome, bw_money money) {
    const bw_case *c = &outcome->c;
    const size_t parts = c->model.breakwater.part_count;
    const size_t riskiest = bw_riskiest_part(c, &outcome->optimum);
    bw_text text = {0};
    if (parts > 1 && riskiest < parts)
        bw_text_add(&text, "The %s carries most risk: %.0f %% of it.\n",
                    bw_part_name(arena, c, riskiest),
                    100 * outcome->optimum.parts[riskiest].risk / all_risk(outcome));
    if (outcome->checks && outcome->next_part < parts) {
        const bw_part *part = &c->model.breakwater.parts[outcome->next_part];
        const bw_size_step *up = &outcome->checks[outcome->next_part].up;
        const bool pays = up->extra.value < 0 || outcome->limited;
        bw_text_add(&text, "%s the %s: %s %s costs %s more to build and saves %s in risk%s%s.\n",
                    !pays              ? "No larger size pays for itself. The nearest is"
                    : outcome->limited ? "More safety is cheapest in"
                                       : "The next money should go to",
                    bw_part_name(arena, c, outcome->next_part), bw_rounded(arena, up->measure, 3),
                    bw_unit_of(part), bw_rounded(arena, fmax(up->construction, 0) / money.unit, 2),
                    bw_rounded(arena, fmax(up->construction - up->extra.value, 0) / money.unit, 2),
                    *money.name ? ", in " : "", money.name);
    }
    return bw_text_keep(&text, arena);
}

void bw_add_design_cells(bw_text *table, bw_arena *arena, bw_money money, const bw_design *design,
                         const char *mass) {
    const double period = design->choice.return_period;
    bw_text_add(table, "%s\t%s", mass,
                isinf(period) || isnan(design->choice.mass) ? "–" : bw_period_text(arena, period));
    for (int state = 0; state < BW_STATES; state++)
        bw_text_add(table, "\t%s", bw_estimate_text(arena, design->events[state], false));
    bw_text_add(table, "\t%s\t%s\t%s", bw_estimate_text(arena, design->lifetime_failure, false),
                bw_in_money(arena, money, design->cost.part[BW_CONSTRUCTION]),
                bw_in_money(arena, money, bw_total(design)));
}

bw_text bw_candidates_table(bw_arena *arena, const bw_outcome *outcome, bw_money money) {
    bw_text table = {0};
    if (outcome->candidates.count)
        bw_text_add(&table, BW_DESIGN_HEADINGS "\tExtra\t\t\n",
                    bw_lead_reach(&outcome->c)->vertical ? "Width m" : "Mass t");
    for (size_t i = 0; i < outcome->candidates.count; i++) {
        const bw_design *design = &outcome->candidates.items[i];
        const bw_case *c = &outcome->c;
        const bool near =
            fabs(log(bw_total(design) / bw_total(&outcome->optimum))) <= log(BW_NEAR_OPTIMAL) &&
            !bw_is_unsound(outcome);
        const char *note = !bw_is_feasible(design) ? "not safe enough"
                           : bw_is_under_licensed(c, c->lead, design->choice.scale)
                               ? "under the licensor's size"
                           : design == outcome->best_candidate && near ? "best"
                           : bw_lead_reach(c)->vertical && design->choice.name && design->parts
                               ? bw_format(arena, "governed by %s",
                                           bw_caisson_mode_words[design->parts[c->lead].mode])
                               : "";
        bw_add_design_cells(&table, arena, money, design,
                            bw_rounded(arena, design->choice.measure, 3));
        bw_text_add(&table, "\t%s\t%s\t%s\n",
                    bw_signed_percent(arena, bw_total(design) / bw_total(&outcome->optimum) - 1),
                    design->choice.name ? bw_printable(arena, design->choice.name) : "", note);
    }
    return table;
}
