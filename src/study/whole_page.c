/* The words are in web/whole.html. */
#include "study/whole_page.h"

#include <string.h>

#include "optimise/quantities.h"
#include "structure/outline.h"
#include "study/design_tables.h"
#include "study/figures.h"
#include "study/section_words.h"

bw_text bw_sizes_table(bw_arena *arena, const bw_outcome *outcome) {
    const bw_case *c = &outcome->c;
    const bw_breakwater *b = &c->model.breakwater;
    static const bw_part_kind order[] = {BW_ARMOUR_PART, BW_CAISSON_PART, BW_TOE_PART, BW_REAR_PART,
                                         BW_WALL_PART};
    bool used[BW_PART_KINDS] = {0};
    bw_text table = {0};
    for (size_t p = 0; p < b->part_count; p++)
        used[b->parts[p].kind] = true;
    bw_text_add(&table, "Reach");
    for (size_t i = 0; i < BW_COUNT(order); i++)
        if (used[order[i]])
            bw_text_add(&table, "\t%s", bw_part_title(order[i]));
    for (const bw_reach *reach = b->reaches; reach < b->reaches + b->reach_count; reach++) {
        bw_text_add(&table, "\n%s", bw_printable(arena, reach->name));
        for (size_t i = 0; i < BW_COUNT(order); i++) {
            const bw_part *part = bw_part_in(b, reach, order[i]);
            const size_t p = part ? (size_t)(part - b->parts) : 0;
            if (part)
                bw_text_add(&table, "\t%s %s",
                            bw_part_measure(arena, c, p, outcome->optimum.parts[p].size, true),
                            bw_has_width(part) ? "wide" : bw_units_of(part));
            else if (used[order[i]])
                bw_text_add(&table, "\t");
        }
    }
    bw_text_add(&table, "\n");
    return table;
}

const char *bw_practice_html(bw_arena *arena, const bw_outcome *outcome) {
    const bw_case *c = &outcome->c;
    const bw_breakwater *b = &c->model.breakwater;
    bw_text html = {0};
    for (size_t p = 0; p < b->part_count; p++) {
        const bw_part *part = &b->parts[p];
        const bw_part_result *result = &outcome->optimum.parts[p];
        const double usual = bw_measure_of(part, bw_usual_size(c, p));
        const char *name = bw_escaped(arena, bw_part_name(arena, c, p));
        if (part->kind == BW_WALL_PART)
            bw_text_add(&html, "<p>The %s stands from %+.2f to %+.2f&nbsp;m.</p>\n", name,
                        result->levels.lower, result->levels.upper);
        if (part->kind != BW_CAISSON_PART && isnan(usual))
            continue;
        bw_text_add(&html, "<p>");
        if (part->kind == BW_CAISSON_PART)
            bw_text_add(&html,
                        "The %s is governed by %s. It is expected to slide "
                        "<strong>%s%s&nbsp;m</strong> in the life, and "
                        "the chance that it passes %g&nbsp;m is <strong>%s</strong>. ",
                        name, bw_caisson_mode_words[result->mode],
                        result->slide.is_bound ? "less than " : "",
                        bw_rounded(arena, result->slide.value, 2), part->damage.watched,
                        bw_chance_text(arena, result->slid_past));
        if (part->kind != BW_CAISSON_PART)
            bw_text_add(&html,
                        "The licensor's size for the %s is <strong>%s&nbsp;t</strong>, in the "
                        "%d-year wave.",
                        name, bw_rounded(arena, usual, 3), bw_licensors_period(b->reaches));
        else if (!isnan(usual))
            bw_text_add(&html,
                        "The usual width is <strong>%s&nbsp;m</strong>, for a safety factor of %g "
                        "on sliding and overturning "
                        "in the %d-year wave.",
                        bw_rounded(arena, usual, 3), BW_USUAL_SAFETY_FACTOR,
                        c->economy.service_life);
        bw_text_add(&html, "</p>\n");
    }
    return bw_text_keep(&html, arena);
}

static const char *reaches_table(bw_arena *arena, const bw_outcome *outcome, bw_money money) {
    const bw_breakwater *b = &outcome->c.model.breakwater;
    bw_text table = {0};
    bw_text_add(&table, "No.\tReach\tLength (m)\tDepth (m)\tBase (m)\tCost to build\tChance of "
                        "failure\n");
    for (size_t r = 0; r < b->reach_count; r++) {
        const bw_reach *reach = &b->reaches[r];
        const bw_reach_result *result = &outcome->optimum.reaches[r];
        const bw_profile profile = bw_profile_of_reach(outcome, r);
        const bw_interval base = bw_outline_of(&profile).base;
        bw_text_add(&table, "%zu\t%s\t%g\t%g\t%s\t%s\t%s\n", r + 1,
                    bw_printable(arena, reach->name), reach->section.length, reach->site.depth,
                    bw_rounded(arena, base.upper - base.lower, 3),
                    bw_in_money(arena, money, result->cost.part[BW_CONSTRUCTION]),
                    bw_chance_text(arena, result->lifetime_failure));
    }
    return bw_html_table(arena, &table, "rlr");
}

static void add_quantity_row(bw_text *table, bw_arena *arena, const char *name,
                             const bw_quantity *q, bw_money money, bool carbon) {
    bw_text_add(table, "%s\t%s\t%s\t%s\t%s", name, bw_rounded(arena, q->volume, 3),
                bw_rounded(arena, q->mass, 3),
                isnan(q->units)
                    ? ""
                    : bw_rounded(arena, q->units, 1 + (q->units >= 10) + (q->units >= 100)),
                bw_in_money(arena, money, q->cost));
    bw_text_add(table, "%s%s\n", carbon ? "\t" : "", carbon ? bw_rounded(arena, q->carbon, 3) : "");
}

static const char *quantities_table(bw_arena *arena, const bw_outcome *outcome, bw_money money) {
    const bw_breakwater *b = &outcome->c.model.breakwater;
    const bw_quantities quantities = bw_quantities_by_item(outcome);
    const bw_quantity total = bw_quantities_total(&quantities);
    const bool carbon = bw_counts_carbon(&outcome->c);
    bool vertical = true;
    for (size_t r = 0; r < b->reach_count; r++)
        vertical &= b->reaches[r].vertical;
    bw_text table = {0};
    bw_text_add(&table, "Item\tVolume (m³)\tMass (t)\tUnits or stones\tCost%s\n",
                carbon ? "\tCO₂e (t)" : "");
    for (bw_item item = BW_ARMOUR; item < BW_ITEMS; item++)
        if (quantities.item[item].volume > 0)
            add_quantity_row(&table, arena, bw_item_title(item, vertical), &quantities.item[item],
                             money, carbon);
    add_quantity_row(&table, arena, "Total", &total, money, carbon);
    return bw_html_table(arena, &table, "lr");
}

/* Whether some item's carbon is missing from the sum. */
static bool lacks_carbon(const bw_outcome *outcome) {
    bool lacks = false;
    for (size_t r = 0; r < outcome->c.model.breakwater.reach_count; r++) {
        const bw_quantities quantities = bw_quantities_of_reach(outcome, r);
        for (int item = 0; item < BW_ITEMS; item++)
            lacks |= quantities.item[item].volume > 0 && isnan(quantities.item[item].carbon);
    }
    return lacks;
}

static void put_reach(bw_arena *arena, json_t *values, const bw_outcome *outcome,
                      const bw_reach *reach) {
    bw_put_text(arena, values, "length", bw_format(arena, "%g", reach->section.length));
    bw_put_text(arena, values, "facing",
                isnan(reach->section.facing) ? "" : bw_format(arena, "%g", reach->section.facing));
    bw_put_text(arena, values, "waterLevel", bw_level_text(arena, bw_design_water_level(reach)));
    bw_put_text(arena, values, "waveYears",
                bw_format(arena, "%d", outcome->c.economy.service_life));
    bw_put_text(arena, values, "wave", bw_rounded(arena, bw_life_sea(reach->toe, 1).height, 3));
}

void bw_show_section(const bw_page *page, const bw_outcome *outcome) {
    const bw_breakwater *b = &outcome->c.model.breakwater;
    const size_t r = bw_lead_of(&outcome->c)->reach;
    if (bw_has_options(&outcome->c))
        return;
    (b->reach_count > 1 ? bw_show_text : bw_show_figure)(
        page, "section", bw_section_figure(page->arena, outcome, r));
    bw_show_text(page, "reach", b->reach_count > 1 ? b->reaches[r].name : "");
    put_reach(page->arena, page->values, outcome, &b->reaches[r]);
}

static const char *sections_html(bw_output *output, const bw_outcome *outcome) {
    const bw_breakwater *b = &outcome->c.model.breakwater;
    bw_arena *arena = output->arena;
    bw_text html = {0};
    for (size_t r = 0; r < b->reach_count; r++) {
        const bw_reach *reach = &b->reaches[r];
        const char *svg = bw_section_figure(arena, outcome, r);
        json_t *values = json_object();
        bw_add_file(output, bw_section_picture(arena, b, r), svg);
        bw_put_text(arena, values, "name", bw_format(arena, "%zu. %s", r + 1, reach->name));
        bw_put_text(arena, values, "section", svg);
        put_reach(arena, values, outcome, reach);
        bw_text_add(&html, "%s", bw_render(arena, "reach.html", values));
        json_decref(values);
    }
    return bw_text_keep(&html, arena);
}

static void put_figure(bw_output *output, json_t *values, const char *name, const char *svg) {
    bw_put_text(output->arena, values, name, svg);
    bw_add_file(output, bw_format(output->arena, "%s.svg", name), svg);
}

static void put_parts(bw_output *output, json_t *values, const bw_outcome *outcome,
                      bw_money money) {
    bw_arena *arena = output->arena;
    const bw_breakwater *b = &outcome->c.model.breakwater;
    bw_text parts = bw_parts_table(arena, outcome, money, true);
    bw_text steps = bw_steps_table(arena, outcome);
    bool head = false;
    for (size_t r = 0; r < b->reach_count; r++)
        head |= b->parts[b->reaches[r].first_part].head_factor > 1;
    put_figure(output, values, "plan", bw_plan_figure(arena, outcome));
    put_figure(output, values, "risk", bw_risk_figure(arena, outcome, money));
    bw_put(arena, values, "head", json_boolean(head));

    bw_put_text(arena, values, "reaches", reaches_table(arena, outcome, money));
    bw_put_text(arena, values, "advice", bw_risk_words(arena, outcome, money));
    bw_put_text(arena, values, "practice", bw_practice_html(arena, outcome));
    bw_put_text(arena, values, "parts", bw_html_table(arena, &parts, BW_PARTS_ALIGNMENT));
    bw_put_text(arena, values, "steps", steps.length ? bw_html_table(arena, &steps, "llr") : "");
}

const char *bw_whole_html(bw_output *output, const bw_outcome *outcome, bw_money money) {
    bw_arena *arena = output->arena;
    const bw_design *design = &outcome->optimum;
    json_t *values = json_object();
    if (outcome->c.model.breakwater.part_count > 1)
        put_parts(output, values, outcome, money);
    bw_put_text(arena, values, "money", money.name);
    bw_put(arena, values, "several", json_boolean(outcome->c.model.breakwater.reach_count > 1));
    if (outcome->c.model.breakwater.reach_count > 1)
        bw_put_text(arena, values, "sections", sections_html(output, outcome));
    bw_put_text(arena, values, "quantities", quantities_table(arena, outcome, money));
    if (bw_counts_carbon(&outcome->c)) {
        bw_put_text(arena, values, "builtCarbon", bw_rounded(arena, design->built_carbon, 3));
        bw_put_text(arena, values, "repairCarbon",
                    bw_rounded(arena, design->carbon - design->built_carbon, 2));
        bw_put(arena, values, "lacksCarbon", json_boolean(lacks_carbon(outcome)));
    }
    const char *html = bw_render(arena, "whole.html", values);
    json_decref(values);
    return html;
}
