/* Each case is read and optimised as it would be alone. What is added here is whether their totals
 * can be compared at all. */
#include "study/comparison.h"

#include <string.h>

#include "optimise/optimise.h"
#include "study/case_keys.h"
#include "study/comparison_report.h"
#include "study/settings.h"

/* ---- Reading ---- */

/* A message about --set or about a file that the case names would not say which case it is. */
static void pass_on(const bw_messages *own, const char *path, bw_messages *errors) {
    for (const bw_message *m = own->items; m < own->items + own->count; m++)
        if (m->place.source && strcmp(m->place.source, path) == 0)
            bw_say(errors, BW_NOWHERE, "%s", m->text);
        else
            bw_say(errors, (bw_place){path, 0}, "%s", m->text);
}

static bool read_alternative(const bw_context *context, bw_study_request *request,
                             bw_study *study) {
    bw_messages errors = {.arena = context->arena};
    const bw_context own = {context->arena, &errors, context->warnings, context->sources};
    if (!request->root)
        return false;
    const bwopt_status status = bw_read_study(&own, request, study);
    pass_on(&errors, request->path, context->errors);
    return status == BWOPT_OK;
}

static size_t namesakes(const bw_comparison *all, size_t i) {
    size_t count = 0;
    for (size_t k = 0; k < all->count; k++)
        count += bw_same_name(all->studies[k].title, all->studies[i].title);
    return count;
}

/* Equal names get their file's, and where those are equal too, their place in the list. */
static void name_apart(bw_comparison *all, bw_arena *arena) {
    for (size_t i = 0; i < all->count; i++) {
        const char *path = bw_as_utf8(arena, all->outcomes[i]->place.source);
        const char *title = all->studies[i].title;
        all->studies[i].title = bw_printable(arena, *title ? title : bw_file_name(path));
    }
    for (bool by_file = true, again = true; again && !arena->failed; by_file = false) {
        bool shared[BW_MOST_ALTERNATIVES];
        again = false;
        for (size_t i = 0; i < all->count; i++)
            again |= shared[i] = namesakes(all, i) > 1;
        for (size_t i = 0; i < all->count; i++) {
            const char **title = &all->studies[i].title;
            const char *file = bw_printable(
                arena, bw_as_utf8(arena, bw_file_name(all->outcomes[i]->place.source)));
            if (shared[i] && !by_file)
                *title = bw_format(arena, "%s (%zu)", *title, i + 1);
            else if (shared[i] && strcmp(*title, file) != 0)
                *title = bw_format(arena, "%s (%s)", *title, file);
        }
    }
}

/* ---- What must be the same, and what should be ---- */

static const bw_node *node_of(const bw_study *study, const char *key) {
    return bw_node_at(study->scenarios->tree, key);
}

static const char *value_of(bw_arena *arena, const bw_study *study, const char *key) {
    const bw_node *node = node_of(study, key);
    return node ? bw_value_text(arena, node) : "not given";
}

static void refuse(const bw_context *context, const bw_study *first, const bw_study *other,
                   const char *key) {
    const bw_node *node = node_of(other, key);
    bw_say(context->errors,
           node && node->place.line && !node->is_default ? node->place : other->outcomes->place,
           "%s is %s, but in %s it is %s, so their totals cannot be compared; make it the same, or "
           "give --set %s=VALUE for all",
           key, value_of(context->arena, other, key), first->outcomes->place.source,
           value_of(context->arena, first, key), key);
}

static void check_economy(const bw_context *context, const bw_study *first, const bw_study *other) {
    const bw_case *a = &first->outcomes->c;
    const bw_case *b = &other->outcomes->c;
    if (!bw_same_name(a->currency ? a->currency : "", b->currency ? b->currency : ""))
        refuse(context, first, other, "currency");
    if (a->economy.service_life != b->economy.service_life)
        refuse(context, first, other, "economy.service_life");
    if (fabs(a->economy.interest_rate - b->economy.interest_rate) > 1e-12)
        refuse(context, first, other, "economy.interest_rate");
    if ((a->economy.formulation == BW_REBUILD) != (b->economy.formulation == BW_REBUILD))
        refuse(context, first, other, "economy.formulation");
}

static bool same_number(double a, double b) {
    return !(fabs(a - b) > 1e-9 * fabs(a));
}

/* A default that only one kind of structure needs is no difference. */
static bool same_value(const bw_node *a, const bw_node *b) {
    if (!a || !b)
        return (!a || a->is_default) && (!b || b->is_default);
    if (a->kind != b->kind || (a->kind == BW_NODE_LIST && a->count != b->count))
        return false;
    bool same = a->kind == BW_NODE_NUMBER
                    ? same_number(a->number, b->number)
                    : a->kind != BW_NODE_TEXT || bw_same_name(a->text, b->text);
    for (size_t i = 0; i < a->count; i++)
        same &= same_value(a->items[i], a->kind == BW_NODE_MAP ? bw_node_child(b, a->items[i]->key)
                                                               : b->items[i]);
    for (size_t i = 0; b->kind == BW_NODE_MAP && i < b->count; i++)
        same &= bw_node_child(a, b->items[i]->key) || b->items[i]->is_default;
    return same;
}

static void add_item(bw_text *list, const char *key) {
    bw_text_add(list, "%s%s", list->length ? ", " : "", key);
}

static double length_of(const bw_study *study) {
    const bw_breakwater *b = &study->outcomes->c.model.breakwater;
    double length = 0;
    for (size_t r = 0; r < b->reach_count; r++)
        length += b->reaches[r].section.length;
    return length;
}

static const bw_node *node_in(const bw_study *study, const bw_reach *reach, const char *key) {
    return reach->keys ? bw_node_at(reach->keys, key) : node_of(study, key);
}

/* The part of the length along which a key has this value. Only some structures need the bed's
 * slope. */
static double share_with(const bw_study *study, const char *key, const bw_node *value) {
    const bw_breakwater *b = &study->outcomes->c.model.breakwater;
    double length = 0;
    for (const bw_reach *reach = b->reaches; reach < b->reaches + b->reach_count; reach++) {
        const bw_node *own = node_in(study, reach, key);
        if (same_value(own, value) || (bw_same_name(key, "site.bed_slope") && !(own && value)))
            length += reach->section.length;
    }
    return length / length_of(study);
}

/* Reaches may give a key their own values, and the same breakwater may be cut in other places. */
static bool differs(const bw_study *first, const bw_study *other, const char *key) {
    const bw_study *pair[] = {first, other};
    for (size_t i = 0; i < BW_COUNT(pair); i++) {
        const bw_breakwater *b = &pair[i]->outcomes->c.model.breakwater;
        for (size_t r = 0; r < b->reach_count; r++) {
            const bw_node *value = node_in(pair[i], &b->reaches[r], key);
            if (!same_number(share_with(first, key, value), share_with(other, key, value)))
                return true;
        }
    }
    return false;
}

/* A climate file's keys are in the tree already. */
static void list_site(bw_text *list, const bw_study *first, const bw_study *other) {
    for (const bw_key *key = bw_case_keys.keys; key < bw_case_keys.keys + bw_case_keys.count; key++)
        if (bw_is_under(key->path, "site") && !bw_same_name(key->path, "site.climate") &&
            differs(first, other, key->path))
            add_item(list, key->path);
}

/* Removal may well cost another part of another structure. An endless horizon has none. */
static bool counts_removal(const bw_study *study) {
    const bw_case *c = &study->outcomes->c;
    return c->costs.decommission_fraction > 0 && c->economy.formulation != BW_REBUILD;
}

static void caution(const bw_comparison *all, const bw_study *other, const char *what,
                    bw_text *list) {
    const char *keys = bw_text_keep(list, all->warnings->arena);
    if (*keys)
        bw_say(all->warnings, BW_NOWHERE,
               "%s and %s differ in %s (%s), so their totals are not like for like.",
               all->studies->title, other->title, what, keys);
}

static void check_terms(const bw_comparison *all, const bw_study *other) {
    static const struct {
        const char *what, *keys[6];
    } groups[] = {
        {"the cost of downtime",
         {"costs.downtime.per_day", "costs.downtime.days", "overtopping.tolerable",
          "overtopping.days", "transmission.tolerable"}},
        {"safety limits", {"design.max_annual_failure", "design.max_lifetime_failure"}},
        {"what is counted",
         {"costs.failure", "costs.carbon.price", "economy.benefit", "economy.formulation"}},
    };
    const bw_study *first = all->studies;
    const double lengths[] = {length_of(first), length_of(other)};
    bw_text list = {0};
    list_site(&list, first, other);
    caution(all, other, "their site", &list);
    if (!same_number(lengths[0], lengths[1]))
        bw_text_add(&list, "%g and %g m", lengths[0], lengths[1]);
    caution(all, other, "length", &list);
    for (size_t g = 0; g < BW_COUNT(groups); g++) {
        for (const char *const *key = groups[g].keys; *key; key++)
            if (differs(first, other, *key))
                add_item(&list, *key);
        caution(all, other, groups[g].what, &list);
    }
    if (counts_removal(first) != counts_removal(other))
        add_item(&list, "costs.decommission_fraction");
    caution(all, other, "whether removal is counted", &list);
}

/* ---- Running ---- */

/* It goes on past a case with no answer, so that one run names them all. */
static bwopt_status optimise_each(const bw_comparison *all, bw_messages *errors) {
    bwopt_status overall = BWOPT_OK;
    for (bw_study *study = all->studies; study < all->studies + all->count; study++) {
        const bwopt_status status = bw_study_optimum(study->run, study->outcomes);
        if (status == BWOPT_OK)
            bw_say_stored_total(study->outcomes, bw_total(&study->outcomes->optimum));
        study->warnings = study->outcomes->warnings;
        BW_TRY(status == BWOPT_NO_ANSWER ? BWOPT_OK : status);
        if (status == BWOPT_OK)
            continue;
        overall = status;
        bw_say(errors, study->outcomes->place,
               "the alternative %s has no answer, so none is named the cheapest; mend it or leave "
               "it out",
               study->title);
    }
    return overall;
}

static void warn_of_ties(const bw_comparison *all) {
    bw_arena *arena = all->warnings->arena;
    const bw_money money = bw_comparison_money(arena, all);
    for (size_t i = 0; i < all->count; i++)
        for (size_t k = i + 1; k < all->count; k++) {
            const bw_estimate gap = bw_gap_between(all->outcomes[i], all->outcomes[k]);
            if (bw_is_within_error(gap))
                bw_say_of(
                    all->warnings, (bw_subject){BW_OF_COST}, BW_NOWHERE,
                    "The totals of %s and %s are within their error: they differ by %s ± %s%s%s. "
                    "More --lives may tell them apart.",
                    all->studies[i].title, all->studies[k].title,
                    bw_rounded(arena, fabs(gap.value) / money.unit, 2),
                    bw_rounded(arena, gap.error / money.unit, 2), *money.name ? " " : "",
                    money.name);
        }
}

static void gather_warnings(const bw_comparison *all) {
    for (const bw_study *study = all->studies; study < all->studies + all->count; study++)
        for (size_t w = 0; w < study->warnings.count; w++) {
            const char *text = study->warnings.items[w].text;
            size_t sharing = 0;
            for (size_t i = 0; i < all->count; i++)
                sharing += bw_has_message(&all->outcomes[i]->warnings, text);
            bw_say_of(all->warnings, study->warnings.items[w].subject,
                      (bw_place){sharing < all->count ? study->title : NULL, 0}, "%s", text);
        }
}

bwopt_status bw_run_comparison(const bw_context *context, bw_study_request *requests, size_t count,
                               bw_output *output) {
    bw_study studies[BW_MOST_ALTERNATIVES] = {0};
    bw_comparison all = {.studies = studies, .count = count, .warnings = context->warnings};
    if (count < 2 || count > BW_MOST_ALTERNATIVES) {
        bw_say(context->errors, BW_NOWHERE, "compare needs from 2 to %d cases, but has %zu",
               BW_MOST_ALTERNATIVES, count);
        return BWOPT_BAD_INPUT;
    }
    bool whole = true;
    for (size_t i = 0; i < count; i++) {
        whole &= read_alternative(context, &requests[i], &studies[i]);
        all.outcomes[i] = studies[i].outcomes;
    }
    for (size_t i = 1; whole && i < count; i++)
        check_economy(context, studies, &studies[i]);
    if (!whole || context->errors->raised)
        return BWOPT_BAD_INPUT;
    name_apart(&all, context->arena);
    for (size_t i = 1; i < count; i++)
        check_terms(&all, &studies[i]);
    for (size_t i = 0; i < count; i++)
        if (all.outcomes[i]->c.exists)
            bw_say(
                all.warnings, BW_NOWHERE,
                "%s is taken to stand, so its construction is not counted. If any of it is still "
                "to be built, the totals are not like for like; bwopt plan prices upgrades.",
                studies[i].title);
    const bwopt_status status = optimise_each(&all, context->errors);
    if (status == BWOPT_OK) {
        all.cheapest = bw_cheapest_outcome(all.outcomes, count);
        warn_of_ties(&all);
    }
    gather_warnings(&all);
    BW_TRY(status);
    all.break_evens = bw_break_evens_of(all.outcomes, count, context->arena);
    if (context->arena->failed)
        return BWOPT_NO_MEMORY;
    bw_report_comparison(output, &all);
    return BWOPT_OK;
}
