#include "study/page.h"

#include "study/basis.h"
#include "study/evidence_words.h"
#include "study/warning_topics.h"
#include "study/whatif.h"

void bw_show_text(const bw_page *page, const char *key, const char *text) {
    bw_put_text(page->arena, page->values, key, text);
}

void bw_show_whether(const bw_page *page, const char *key, bool holds) {
    bw_put(page->arena, page->values, key, json_boolean(holds));
}

void bw_show_table(const bw_page *page, const char *key, bw_text table, const char *alignment) {
    bw_show_text(page, key, table.length ? bw_html_table(page->arena, &table, alignment) : "");
}

void bw_show_figure(const bw_page *page, const char *name, const char *svg) {
    bw_show_text(page, name, svg);
    bw_add_file(page->output, bw_format(page->arena, "%s.svg", name), svg);
}

bw_page_subject bw_subject_of(const bw_study *study) {
    bool armour = true;
    bool caisson = true;
    for (size_t i = 0; i < study->count; i++) {
        const bw_case *c = &study->outcomes[i].c;
        armour &= bw_is_armour_alone(c);
        caisson &= c->model.breakwater.part_count == 1 && bw_lead_reach(c)->vertical;
    }
    return armour ? BW_ARMOUR_ALONE : caisson ? BW_CAISSON_ALONE : BW_SEVERAL_PARTS;
}

static void say_subject(const bw_page *p) {
    static const char *const keys[] = {"noun",  "Noun",  "heavier", "Heavier",
                                       "light", "heavy", "measure"};
    static const char *const words[][BW_COUNT(keys)] = {
        {"armour", "Armour", "heavier", "Heavier armour", "light", "heavy", "mass"},
        {"caisson", "Caisson", "wider", "A wider caisson", "narrow", "wide", "width"},
        {"design", "Design", "stronger", "A stronger design", "weak", "strong", "size"}};
    const bw_page_subject subject = bw_subject_of(p->study);
    for (size_t i = 0; i < BW_COUNT(keys); i++)
        bw_show_text(p, keys[i], words[subject][i]);
    bw_show_whether(p, "armourAlone", subject == BW_ARMOUR_ALONE);
    bw_show_whether(p, "caisson", subject == BW_CAISSON_ALONE);
    bw_show_whether(p, "several", subject == BW_SEVERAL_PARTS);
}

bw_page bw_begin_page(bw_output *output, const bw_study *study) {
    const bw_outcome *first = bw_first_answer(study);
    bw_arena *arena = output->arena;
    const bw_page p = {output, arena, study,
                       bw_money_for(arena, bw_total(&first->optimum), first->c.currency),
                       json_object()};
    bw_put_warnings(arena, p.values, &study->warnings);
    bw_show_text(&p, "inputs", bw_inputs_html(arena, study));
    bw_show_text(&p, "formulae", bw_formulae_html(arena, study));
    bw_show_text(&p, "assumptions", bw_html_items(arena, &study->assumptions));
    bw_show_text(&p, "units", bw_lead_words(arena, &first->c));
    say_subject(&p);
    bw_show_whether(&p, "exists", first->c.exists);
    bw_show_text(&p, "evidence", bw_evidence_words(arena, first));
    bw_show_text(&p, "money", p.money.name);
    bw_show_text(&p, "seed",
                 bw_format(arena, "%llu", (unsigned long long)study->run->control.seed));
    bw_show_text(&p, "version", BW_VERSION);
    bw_show_text(&p, "command", study->command);
    return p;
}

void bw_show_lives(const bw_page *page, bw_estimate failure) {
    bw_text marks = {0};
    for (int i = 0; i < 100; i++)
        bw_text_add(&marks, "<i style=\"--before:%d\"></i>", i);
    bw_show_text(page, "lives", bw_text_keep(&marks, page->arena));
    bw_show_text(page, "failed", bw_format(page->arena, "%.2f", 100 * failure.value));
}

json_t *bw_show_sliders(const bw_page *page, const bw_study *answered) {
    const bw_sliders sliders = bw_sliders_of(page->arena, answered);
    json_t *data = bw_whatif_data(page->arena, answered, &sliders, page->money);
    bool relative = sliders.interest.relative;
    bool shaped = false;
    for (int i = 0; i < BW_PRICE_SLIDERS; i++)
        relative |= sliders.price[i].relative;
    for (size_t i = 0; i < answered->count; i++)
        shaped |= bw_searches_shape(&answered->outcomes[i].c);
    bw_show_text(page, "sliders", data ? bw_sliders_html(page->arena, &sliders) : "");
    bw_show_whether(page, "relative", relative);
    bw_show_whether(page, "shaped", shaped);
    return data;
}

void bw_end_page(const bw_page *page, const char *template, json_t *data) {
    bw_add_file(page->output, "report.html",
                bw_html_page(page->arena, page->study->title,
                             bw_render(page->arena, template, page->values),
                             data ? "whatif.js" : NULL, data));
    json_decref(data);
    json_decref(page->values);
}
