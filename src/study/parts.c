#include "study/parts.h"

#include <stdlib.h>
#include <string.h>

#include "study/case_checks.h"

void bw_read_case_key(bw_reader *reader, const char *path, bw_case_values *v) {
    const bw_key *key = bw_find_key(reader->context->errors, bw_case_keys, path);
    if (key)
        bw_read_key(reader, key, v);
}

const char *bw_key_of_part(const bw_reader *reader, const bw_part *part, const char *key) {
    return bw_format(reader->context->arena, "%s.%s", bw_part_keys[part->kind], key);
}

/* ---- Reading ---- */

bool bw_choose_parts(bw_reader *reader, bw_case_values *v) {
    const bool armour = bw_node_child(reader->root, "armour");
    const bool caisson = bw_node_child(reader->root, "caisson");
    bw_read_case_key(reader, "structure", v);
    if (armour && caisson && v->structure < 0) {
        BW_REFUSE(reader, "caisson",
                  "and armour are both given; leave one out, or say structure: mound or structure: "
                  "caisson");
        return false;
    }
    v->reach.vertical = v->structure < 0 ? caisson : v->structure == 1;
    for (bw_part_kind kind = BW_ARMOUR_PART; kind < BW_CAISSON_PART; kind++) {
        const bool given = bw_node_child(reader->root, bw_part_keys[kind]);
        const bool fits = !v->reach.vertical || kind == BW_TOE_PART;
        if (given && !fits && v->structure < 0) {
            BW_REFUSE(reader, bw_part_keys[kind], "is a part of a mound; a caisson has only a toe");
            return false;
        }
        v->has[kind] = kind == BW_ARMOUR_PART || (given && fits);
        v->request[kind] = (bw_size_request){NAN, NAN, .gradings = -1};
        v->part[kind] = (bw_part){.kind = kind,
                                  .unit = -1,
                                  .head_factor = 1,
                                  .width = NAN,
                                  .size_ratio = NAN,
                                  .stated = {.design_damage = NAN},
                                  .resistance_factor = bw_fixed(1)};
    }
    if (v->reach.vertical) {
        v->armour.kind = BW_CAISSON_PART;
        v->armour.damage.accumulation = BW_SLIDING;
    }
    return true;
}

/* ---- The breakwater ---- */

void bw_add_parts(const bw_case_values *v, bw_case *c, bw_arena *arena) {
    bw_breakwater *b = &c->model.breakwater;
    c->costs.prices = BW_NEW(arena, bw_prices, 1);
    if (c->costs.prices)
        *c->costs.prices = v->prices;
    bw_add_reach(b, &v->reach, arena);
    for (int slot = 0; slot < BW_CAISSON_PART; slot++) {
        bw_part part = v->part[slot];
        if (!v->has[slot])
            continue;
        if (!bw_formula_of(&part)->measured)
            part.curves.count = 0;
        if (c->model.maintenance.policy != BW_STATE_BASED)
            part.damage.warning = NAN;
        bw_add_part(b, &part, arena);
    }
    if (!arena->failed) {
        b->reaches->name = "breakwater";
        b->reaches->keeps_slope = v->reach.vertical;
    }
}

/* ---- Sizes ---- */

static int by_mass(const void *left, const void *right) {
    const bw_grading *a = left;
    const bw_grading *b = right;
    return (a->mass > b->mass) - (a->mass < b->mass);
}

static bw_table gradings_of(const bw_reader *reader, const bw_case_values *v, bool standard) {
    const bw_grading *own = v->quarry.rows;
    const size_t known_count = standard || !v->quarry.count ? BW_COUNT(bw_en13383) : 0;
    bw_grading *rows = BW_NEW(reader->context->arena, bw_grading, known_count + v->quarry.count);
    if (!rows)
        return (bw_table){0};
    bw_table table = {memcpy(rows, bw_en13383, known_count * sizeof *rows), known_count};
    for (size_t i = 0; i < v->quarry.count; i++) {
        size_t at = 0;
        while (at < table.count && !bw_same_name(rows[at].name, own[i].name))
            at++;
        if (at >= known_count && at < table.count)
            BW_REFUSE(reader, "armour.quarry", "gives %.60s twice; keep one", own[i].name);
        rows[at] = own[i];
        table.count += at == table.count;
    }
    qsort(rows, table.count, sizeof *rows, by_mass);
    for (size_t i = 1; i < table.count; i++)
        if (rows[i].mass == rows[i - 1].mass)
            BW_REFUSE(reader, "armour.quarry", "has two gradings of %g t; keep one", rows[i].mass);
    if (table.count > BW_MOST_GRADINGS)
        BW_REFUSE(reader, "armour.quarry", "makes %zu gradings, past the limit of %d", table.count,
                  BW_MOST_GRADINGS);
    return table;
}

/* Cuts a range down to the sizes that are allowed. */
static void limit_range(const bw_reader *reader, bw_case *c, size_t p, const char *range) {
    const bw_part *part = &c->model.breakwater.parts[p];
    const bw_sizing *sizing = &c->sizing[p];
    const bw_range_fit fit = bw_fit_range(c, p);
    const double licensors = bw_measure_of(part, bw_least_allowed(c, p));
    if (licensors > sizing->max_mass)
        BW_REFUSE(reader, "armour.max_mass",
                  "is %g t, below the licensor's size of %.3g t; choose another unit, or give "
                  "armour.licensor_bound: no",
                  sizing->max_mass, licensors);
    else if (fit == BW_NO_GRADING)
        BW_REFUSE(reader, range,
                  "runs from %g to %g %s, and no grading that can be had lies there; widen it. "
                  "`bwopt keys` lists the gradings",
                  sizing->range.lower, sizing->range.upper, sizing->by_period ? "years" : "t");
    else if (fit == BW_RANGE_TOO_HEAVY)
        BW_CAUTION(reader, range, "begins above the %g t %s, so that is the only design.",
                   bw_most_allowed(c, p),
                   bw_is_heaviest_known(c, p, sizing->most) ? "for which breakage is known"
                                                            : "that can be bought");
    else if (fit == BW_RANGE_TOO_LIGHT)
        BW_CAUTION(reader, range,
                   "ends below the licensor's size of %.3g t, so that is the only design.",
                   licensors);
}

/* The keys of a part's group that the case gives, in the order of their tables. */
static const char *own_keys(const bw_reader *reader, const bw_part *part) {
    const bw_keys tables[] = {bw_case_keys, bw_formula_of(part)->parameters};
    bw_text text = {0};
    for (const bw_keys *table = tables; table < tables + BW_COUNT(tables); table++)
        for (size_t i = 0; i < table->count; i++) {
            const bw_key *key = &table->keys[i];
            if (!bw_is_under(key->path, bw_part_keys[part->kind]) ||
                !bw_is_given(reader, key->path))
                continue;
            bw_text_add(&text, "%s=", key->path);
            bw_node_write(&text, bw_node_at(reader->root, key->path));
            bw_text_add(&text, "\n");
        }
    return bw_text_keep(&text, reader->context->arena);
}

static void size_part(const bw_reader *reader, bool searching, const bw_case_values *v, bw_case *c,
                      size_t p) {
    const bw_part *part = &c->model.breakwater.parts[p];
    const bw_size_request *own = &v->request[p ? part->kind : 0];
    const int gradings = own->gradings < 0 ? v->request->gradings : own->gradings;
    const char *range =
        part->kind == BW_ARMOUR_PART ? "design.range" : bw_key_of_part(reader, part, "range");
    const bool rock = bw_formula_of(part)->rock;
    const double max_mass = isnan(own->max_mass) ? v->request->max_mass : own->max_mass;
    bw_sizing *sizing = &c->sizing[p];
    const bool armour = part->kind == BW_ARMOUR_PART;
    const bw_list ends = armour ? c->design.range : own->range;
    *sizing = (bw_sizing){.range = ends.count == 2 ? (bw_interval){ends.values[0], ends.values[1]}
                                                   : (bw_interval){NAN, NAN},
                          .by_period = armour && c->design.variable == BWOPT_RETURN_PERIOD,
                          .licensed = v->licensor_bound != 0 && !c->exists && isnan(own->stated) &&
                                      armour && isfinite(bw_usual_size(c, p)),
                          .least = NAN,
                          .most = NAN,
                          .wished = NAN,
                          .stated = !isnan(own->stated),
                          .graded = rock && (gradings == 1 || (gradings < 0 && v->quarry.count)),
                          .gradings = rock ? gradings_of(reader, v, gradings == 1) : (bw_table){0},
                          .max_mass = isnan(max_mass) || bw_has_width(part) ? INFINITY : max_mass,
                          .same_as = p,
                          .keys = own_keys(reader, part)};

    if (sizing->stated && searching && ends.count)
        BW_CAUTION(reader, range, "is not searched, since %s is given.",
                   bw_key_of_part(reader, part, bw_has_width(part) ? "width" : "mass"));
    if (sizing->stated)
        sizing->least = sizing->most = sizing->wished = bw_size_of(part, own->stated);
    else if (searching && !bw_has_options(c))
        limit_range(reader, c, p, range);
    else
        bw_fit_range(c, p);
    const bw_option *options = c->costs.options.rows;
    if (searching && options &&
        bw_size_of(part, options[c->costs.options.count - 1].mass) < bw_least_allowed(c, p))
        BW_REFUSE(reader, "costs.options",
                  "are all lighter than the licensor's size of %.3g t; add one, or give "
                  "armour.licensor_bound: no",
                  bw_measure_of(part, bw_least_allowed(c, p)));
    sizing->size = sizing->most > 0 ? sizing->most : 1;
}

void bw_size_parts(const bw_reader *reader, bool searching, const bw_case_values *v, bw_case *c) {
    const size_t parts = c->model.breakwater.part_count;
    c->sizing = BW_NEW(reader->context->arena, bw_sizing, parts);
    for (size_t p = 0; c->sizing && p < parts; p++)
        size_part(reader, searching, v, c, p);
}
