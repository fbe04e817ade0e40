/* A preposterior analysis from one pass over the lives. Each life prices every choice, and is added
 * to a class of each input. An observation weighs the classes by its likelihood, and each of its
 * results gets the choice that costs least.
 *
 * A choice that is made and priced on the same lives gains from their noise. So each replicate is
 * priced with the choices that the other replicates make, which can only understate the value.
 *
 * A safety limit holds on average over the results: failures get the least price, a Lagrange
 * multiplier, at which the choices keep to it. */
#include "decision/information.h"

#include <stdlib.h>
#include <string.h>

#include <gsl/gsl_cblas.h>
#include <gsl/gsl_cdf.h>
#include <gsl/gsl_sort.h>

#include "io/key_paths.h"

enum { CLASSES = 50, MOST_INPUTS = BW_SOBOL_DIMENSIONS, ALL = BW_REPLICATES };
enum { COST, FAILURE, SUMS };

#define CLASS_WIDTH 0.15 /* in standard normal space */

/* ---- The inputs ---- */

typedef enum { PLAIN, CLIMATE, SEA_LEVEL } input_kind;

/* The climate's three inputs are known together, by the return value of the service life. A sea
 * level is known by its scenario, and observed by its rise at the end of the life. */
typedef struct {
    const bw_input *input;
    input_kind kind;
    size_t dimension;
    double edge[CLASSES - 1];
    double *sums; /* [replicate][class][cost or failure][choice] */
    double weight[BW_REPLICATES][CLASSES], moment[BW_REPLICATES][CLASSES][2];
} observed_input;

static size_t index_of(const bw_input *const *inputs, size_t count, const char *path) {
    size_t at = 0;
    while (at < count && !bw_same_name(inputs[at]->path, path))
        at++;
    return at;
}

/* Adds the first of each key. */
static size_t list_inputs(const bw_breakwater *b, const bw_input **inputs, size_t count) {
    for (const bw_input *one = b->inputs.items; one < b->inputs.items + b->inputs.count; one++)
        if (bw_varies_by_life(&one->variable) && count < MOST_INPUTS &&
            index_of(inputs, count, one->path) == count)
            inputs[count++] = one;
    return count;
}

static size_t all_inputs(const bw_case *c, const bw_stage_cases *stages, const bw_input **inputs) {
    size_t count = list_inputs(&c->model.breakwater, inputs, 0);
    for (size_t i = 1; stages && i < stages->count; i++)
        count = list_inputs(&stages->items[i]->c.model.breakwater, inputs, count);
    return count;
}

void bw_check_studies(const bw_context *context, const bw_study *study,
                      const bw_stage_cases *stages) {
    const bw_case *c = &study->outcomes->c;
    const bw_offered_study *offered = c->studies.rows;
    const bw_inputs *slots = &c->model.breakwater.inputs;
    const bw_input *inputs[MOST_INPUTS];
    const size_t count = all_inputs(c, stages, inputs);
    bw_text names = {0};
    for (size_t i = 0; i < count; i++)
        bw_text_add(&names, "%s%s", i ? ", " : "", inputs[i]->path);
    const char *list = bw_text_keep(&names, context->arena);
    for (size_t i = 0; i < c->studies.count; i++) {
        const bw_place place = bw_node_child(study->scenarios->tree, "studies")->items[i]->place;
        const size_t at = index_of(inputs, count, offered[i].key);
        size_t variants = 0;
        for (size_t k = 0; at < count && k < slots->count; k++)
            variants += slots->items[k].key == inputs[at]->key;
        if (at == count)
            bw_say(context->errors, place,
                   "%.80s is not drawn once a life, so no study can narrow it; %s%s",
                   offered[i].key, count ? "this case draws " : "give it a distribution", list);
        if (variants > 1)
            bw_say(
                &study->outcomes->warnings, place,
                "%s differs by reach. The reaches share its draw, and the study's sd is taken in "
                "the first that has a distribution.",
                inputs[at]->path);
        for (size_t other = 0; other < i; other++)
            if (bw_same_name(offered[i].name, offered[other].name))
                bw_say(context->errors, place,
                       "two studies are named %.60s; give each its own name", offered[i].name);
    }
}

static double return_value(const bw_case *c, bw_values x) {
    const bw_site *site = &bw_lead_reach(c)->site;
    const bw_distribution peaks = bw_site_peaks(site, x);
    return bw_quantile(&peaks,
                       bw_exceeded(1 / fmax(site->waves.rate * c->economy.service_life, 2)));
}

/* The standard normal value at the upper edge of a class. */
static double score_of(size_t edge) {
    return CLASS_WIDTH * ((double)edge - (CLASSES - 2) / 2.0);
}

static void find_edges(const bw_case *c, observed_input *own, bw_arena *arena) {
    enum { DRAWS = 20000 };
    const bw_site *site = &bw_lead_reach(c)->site;
    double *drawn = own->kind == CLIMATE ? BW_NEW(arena, double, DRAWS) : NULL;
    for (uint32_t i = 0; drawn && i < DRAWS; i++) {
        double x[BW_MOST_INPUTS];
        for (uint32_t k = 0; k < BW_PEAK_INPUTS; k++)
            x[site->peak_input[k].slot] = bw_variable_quantile(
                &site->peak_input[k],
                bw_exceeded(bw_unit(bw_random_word((bw_stream){.life = i}, k))));
        drawn[i] = return_value(c, bw_values_in(x));
    }
    if (drawn)
        gsl_sort(drawn, 1, DRAWS);
    for (size_t k = 0; k + 1 < CLASSES; k++)
        own->edge[k] = drawn ? drawn[(size_t)(DRAWS * gsl_cdf_ugaussian_P(score_of(k)))]
                             : bw_variable_at(&own->input->variable, score_of(k));
    if (own->kind != SEA_LEVEL)
        return;
    /* Only a study needs these: even steps over the scenarios' rises. */
    bw_interval rise = {INFINITY, -INFINITY};
    for (size_t i = 0; i < site->sea_level.scenarios.count; i++) {
        const double last = bw_rise_in(&site->sea_level, i, c->economy.service_life);
        rise = (bw_interval){fmin(rise.lower, last), fmax(rise.upper, last)};
    }
    for (size_t k = 0; k + 1 < CLASSES; k++)
        own->edge[k] = rise.lower + (rise.upper - rise.lower) * ((double)k + 0.5) / (CLASSES - 1);
}

/* ---- The pass ---- */

typedef struct {
    const bw_case *c;
    bw_choices *choices;
    observed_input *inputs;
    size_t count;
    size_t row;  /* the length of a class's sums */
    double *one; /* room for a life's, by replicate */
    bw_scramble scramble[BW_REPLICATES];
    size_t lives;
} analysis;

static void add_life(const void *data, uint32_t replicate, uint32_t life) {
    const analysis *a = data;
    const bw_sea_level *level = &bw_lead_reach(a->c)->site.sea_level;
    double *restrict one = a->one + replicate * a->row;
    const double weight = bw_take_life(a->choices, replicate, one, one + a->choices->count);
    double u[BW_SOBOL_DIMENSIONS];
    double x[BW_MOST_INPUTS];
    bw_draw_point(&a->choices->engine->lives, &a->scramble[replicate], life, u);
    bw_place_inputs(&a->choices->engine->lives, u, x);
    for (observed_input *own = a->inputs; weight > 0 && own < a->inputs + a->count; own++) {
        size_t bin = own->kind == SEA_LEVEL ? bw_scenario_in(level, bw_values_in(x)) : 0;
        const double value =
            own->kind == PLAIN     ? bw_variable_at(&own->input->variable, u[own->dimension])
            : own->kind == CLIMATE ? return_value(a->c, bw_values_in(x))
                                   : bw_rise_in(level, bin, a->c->economy.service_life);
        while (own->kind != SEA_LEVEL && bin + 1 < CLASSES && value > own->edge[bin])
            bin++;
        double *restrict sums = own->sums + (replicate * (size_t)CLASSES + bin) * a->row;
        for (size_t i = 0; i < a->row; i++)
            sums[i] += one[i];
        own->weight[replicate][bin] += weight;
        own->moment[replicate][bin][0] += weight * value;
        own->moment[replicate][bin][1] += weight * value * value;
    }
}

/* ---- Choosing after an observation ---- */

/* The sums for each result of an observation: [replicate or ALL][result][cost or failure][choice].
 */
typedef struct {
    const analysis *a;
    size_t results;
    double *sums;
    double weight[BW_REPLICATES], share[CLASSES];
    double allowed;            /* of failure, as bw_take_life counts it; infinite for any */
    double price, blind_price; /* of a failure; the second with no observation */
} decision_table;

static double *sums_at(const decision_table *t, size_t replicate, size_t result) {
    return t->sums + (replicate * CLASSES + result) * t->a->row;
}

/* The chance of each result, given a class. The results' edges widen with the study's error. */
static void find_likelihood(const observed_input *own, size_t bin, double sd, size_t results,
                            double *chance) {
    double weight = 0;
    double centre = 0;
    for (size_t r = 0; r < BW_REPLICATES; r++) {
        weight += own->weight[r][bin];
        centre += own->moment[r][bin][0];
    }
    double below = 0;
    for (size_t k = 0; k < results; k++) {
        double up_to = k + 1 == results || (sd == 0 && k >= bin);
        if (sd > 0 && k + 1 < results && weight > 0)
            up_to = gsl_cdf_ugaussian_P((own->edge[k] - centre / weight) / sd + score_of(k));
        chance[k] = up_to - below;
        below = up_to;
    }
}

/* One result stands for no observation. */
static void fill_table(decision_table *t, const observed_input *own, double sd, size_t results) {
    const size_t row = t->a->row;
    *t = (decision_table){t->a, results, t->sums, .allowed = t->allowed,
                          .blind_price = t->blind_price};
    memset(t->sums, 0, (size_t)(ALL + 1) * CLASSES * row * sizeof *t->sums);
    for (size_t bin = 0; bin < CLASSES; bin++) {
        double chance[CLASSES];
        find_likelihood(own, bin, sd, results, chance);
        for (size_t r = 0; r < BW_REPLICATES; r++) {
            t->weight[r] += own->weight[r][bin];
            for (size_t k = 0; own->weight[r][bin] > 0 && k < results; k++) {
                t->share[k] += chance[k] * own->weight[r][bin];
                if (chance[k] > 0)
                    cblas_daxpy((int)row, chance[k], own->sums + (r * CLASSES + bin) * row, 1,
                                sums_at(t, r, k), 1);
            }
        }
    }
    for (size_t r = 0; r < BW_REPLICATES; r++)
        cblas_daxpy((int)(results * row), 1, sums_at(t, r, 0), 1, sums_at(t, ALL, 0), 1);
}

static double loss_of(const decision_table *t, const double *sums, size_t choice) {
    return sums[choice] + t->price * sums[t->a->choices->count + choice];
}

/* Where no life tells the choices apart, it stays as it was. */
static size_t least_loss(const decision_table *t, const double *sums) {
    size_t best = t->a->choices->best;
    for (size_t i = 0; i < t->a->choices->count; i++)
        best = loss_of(t, sums, i) < loss_of(t, sums, best) ? i : best;
    return best;
}

static bool is_safe_enough(const decision_table *t) {
    double room = 0;
    for (size_t k = 0; k < t->results; k++)
        room += t->allowed * t->share[k] * (1 + 1e-9) -
                sums_at(t, ALL, k)[t->a->choices->count + least_loss(t, sums_at(t, ALL, k))];
    return room >= 0;
}

static void find_price(decision_table *t) {
    enum { HALVINGS = 40 };
    const double total = fmax(bw_total(&t->a->choices->optimum), 1e-300);
    t->price = 0;
    if (isinf(t->allowed) || is_safe_enough(t))
        return;
    bw_interval range = {1e-6 * total, 1e12 * total};
    for (int i = 0; i < HALVINGS; i++) {
        t->price = sqrt(range.lower) * sqrt(range.upper);
        *(is_safe_enough(t) ? &range.upper : &range.lower) = t->price;
    }
    t->price = range.upper;
}

/* The choice for a result, by all the lives but those of `left_out`, which may be ALL for none.
 * Its neighbours within about `blur` results count too, which steadies it. */
static size_t choice_for(const decision_table *t, size_t result, size_t left_out, double blur) {
    const int row = (int)t->a->row;
    double *sums = memset(t->a->one, 0, t->a->row * sizeof *sums);
    for (size_t k = 0; k < t->results; k++) {
        const double distance = (double)k - (double)result;
        if (fabs(distance) > 3 * blur)
            continue;
        const double weight = k == result ? 1 : exp(-distance * distance / (2 * blur * blur));
        cblas_daxpy(row, weight, sums_at(t, ALL, k), 1, sums, 1);
        if (left_out != ALL)
            cblas_daxpy(row, -weight, sums_at(t, left_out, k), 1, sums, 1);
    }
    return least_loss(t, sums);
}

/* Each replicate's loss, with choices made without it; or with `fair` false, by all. */
static void find_losses(const decision_table *t, double blur, bool fair, double *loss) {
    for (size_t r = 0; r < BW_REPLICATES; r++)
        loss[r] = t->price > 0 ? -t->price * t->allowed * t->weight[r] : 0;
    for (size_t k = 0; k < t->results; k++) {
        const size_t common = fair ? 0 : choice_for(t, k, ALL, blur);
        for (size_t r = 0; t->share[k] > 0 && r < BW_REPLICATES; r++)
            loss[r] += loss_of(t, sums_at(t, r, k), fair ? choice_for(t, k, r, blur) : common);
    }
}

static bw_estimate saving_of(const decision_table *t, double blur, bool fair, const double *blind) {
    double saved[BW_REPLICATES];
    find_losses(t, blur, fair, saved);
    for (size_t r = 0; r < BW_REPLICATES; r++)
        saved[r] = blind[r] - saved[r];
    return bw_ratio_of(saved, t->weight, t->a->lives);
}

static void describe_choices(const decision_table *t, double blur, bw_arena *arena,
                             bw_information *information) {
    const double tenth = 0.1;
    double whole = 0;
    double below = 0;
    for (size_t k = 0; k < t->results; k++)
        whole += t->share[k];
    for (size_t k = 0; k < t->results; below += t->share[k++] / whole) {
        const bw_owners_choice *choice = &t->a->choices->items[choice_for(t, k, ALL, blur)];
        information->at_bound += choice->at_bound ? t->share[k] / whole : 0;
        if (t->share[k] > 0 && below <= tenth)
            information->if_low = bw_format(arena, "%s", choice->label);
        if (t->share[k] > 0 && below <= 1 - tenth)
            information->if_high = bw_format(arena, "%s", choice->label);
    }
}

static double spread_of(const observed_input *own) {
    double sums[3] = {0};
    for (size_t r = 0; r < BW_REPLICATES; r++)
        for (size_t bin = 0; bin < CLASSES; bin++) {
            sums[0] += own->weight[r][bin];
            sums[1] += own->moment[r][bin][0];
            sums[2] += own->moment[r][bin][1];
        }
    return sqrt(fmax(sums[2] / sums[0] - pow(sums[1] / sums[0], 2), 0));
}

/* Choices that know their own lives avoid failures too cheaply, so the price that they need is too
 * low. Any price overstates the saving, by Lagrange's duality, so the least saving is taken. */
static bw_estimate saving_within_limit(decision_table *t, double blur, const double *blind,
                                       bw_estimate saving) {
    enum { STEPS = 3 };
    const double lowest = t->price;
    double price = lowest;
    for (int step = 1; step <= STEPS && t->blind_price > lowest; step++) {
        t->price = lowest + (t->blind_price - lowest) * step / STEPS;
        const bw_estimate other = saving_of(t, blur, true, blind);
        price = other.value < saving.value ? t->price : price;
        saving = other.value < saving.value ? other : saving;
    }
    t->price = price;
    return saving;
}

/* The fair value is too low by what noisy choices cost, and that of choices priced on their own
 * lives too high by as much or more. So half of their gap counts in the error. */
static bw_information value_of(decision_table *t, const observed_input *own, double sd,
                               const double *blind, bw_arena *arena) {
    static const double blurs[] = {0, 1.5, 3.5, 7};
    const bool unordered = own->kind == SEA_LEVEL && sd == 0;
    bw_information found = {own->input->path, NULL, own->kind == PLAIN ? "" : "m", spread_of(own)};
    bw_estimate fair = {-INFINITY};
    double blur = 0;
    fill_table(t, own, sd, CLASSES);
    find_price(t);
    for (size_t i = 0; i < (unordered ? 1 : BW_COUNT(blurs)); i++) {
        const bw_estimate saving = saving_of(t, blurs[i], true, blind);
        blur = saving.value > fair.value ? blurs[i] : blur;
        fair = saving.value > fair.value ? saving : fair;
    }
    fair = saving_within_limit(t, blur, blind, fair);
    const double gap = saving_of(t, fmin(blur, blurs[1]), false, blind).value - fair.value;
    found.value = (bw_estimate){fmax(fair.value, 0), hypot(fair.error, gap / 2)};
    describe_choices(t, blur, arena, &found);
    return found;
}

static void value_all(decision_table *t, bw_arena *arena, bw_information_values *values) {
    const analysis *a = t->a;
    const bw_choices *choices = a->choices;
    const bw_offered_study *offered = a->c->studies.rows;
    double blind[BW_REPLICATES];
    fill_table(t, a->inputs, 0, 1);
    /* The limits leave the best choice this much room, on these lives. */
    const double failure = sums_at(t, ALL, 0)[choices->count + choices->best] / t->share[0];
    t->allowed = !bw_has_safety_limit(a->c) ? INFINITY
                 : choices->by_year
                     ? fmax(failure, 1)
                     : (failure > 0 ? failure : choices->optimum.lifetime_failure.value) *
                           exp(-choices->optimum.violation);
    find_price(t);
    t->blind_price = t->price;
    values->limited = t->price > 0;
    find_losses(t, 0, false, blind); /* this too errs against the study */
    values->lots_save = sums_at(t, ALL, 0)[choices->best] / t->share[0] -
                        bw_ratio_of(blind, t->weight, a->lives).value;
    for (size_t i = 0; i < a->count; i++) {
        values->perfect[i] = value_of(t, &a->inputs[i], 0, blind, arena);
        values->limited |= t->price > 0;
        const bw_estimate perfect = values->perfect[i].value;
        for (size_t k = 0; k < values->study_count; k++) {
            if (!bw_same_name(offered[k].key, a->inputs[i].input->path))
                continue;
            values->studies[k] = value_of(t, &a->inputs[i], offered[k].sd, blind, arena);
            values->studies[k].study = &offered[k];
            values->studies[k].value.value = fmin(values->studies[k].value.value, perfect.value);
        }
    }
}

/* ---- How many lives ---- */

static bool is_sharp_enough(const bw_information_values *values) {
    const double of_value = 0.02;
    const double of_total = 1e-4;
    bool sharp = true;
    for (size_t i = 0; i < values->input_count + values->study_count; i++) {
        const bw_estimate value = values->perfect[i].value;
        sharp &= value.error <=
                 fmax(of_value * value.value, of_total * bw_accuracy_scale(&values->optimum));
    }
    return sharp;
}

static int by_falling_value(const void *left, const void *right) {
    const bw_information *a = left;
    const bw_information *b = right;
    const int order = (a->value.value < b->value.value) - (a->value.value > b->value.value);
    return order ? order : strcmp(a->key, b->key);
}

static bool prepare(analysis *a, const bw_input *const *inputs, bw_arena *arena) {
    const bw_lives *lives = &a->choices->engine->lives;
    a->row = SUMS * a->choices->count;
    a->inputs = BW_NEW(arena, observed_input, a->count);
    a->one = BW_NEW(arena, double, BW_REPLICATES * a->row);
    for (uint32_t r = 0; r < BW_REPLICATES; r++)
        a->scramble[r] = bw_scramble_of(a->choices->engine, r);
    for (size_t i = 0; i < a->count && !arena->failed; i++) {
        observed_input *own = &a->inputs[i];
        own->input = inputs[i];
        own->kind = strcmp(inputs[i]->path, "site.waves") == 0       ? CLIMATE
                    : strcmp(inputs[i]->path, "site.sea_level") == 0 ? SEA_LEVEL
                                                                     : PLAIN;
        while (lives->key[own->dimension] != inputs[i]->key)
            own->dimension++;
        own->sums = BW_NEW(arena, double, (size_t)BW_REPLICATES *CLASSES * a->row);
        find_edges(a->c, own, arena);
    }
    return !arena->failed;
}

static bwopt_status analyse(const bw_run *run, analysis *a, const bw_input *const *inputs,
                            bw_information_values *values, bw_arena *scratch) {
    const double budget = 8e9;  /* ns of one thread, by the rough estimates */
    const double pricing = 800; /* ns a tally */
    bw_batch batch = a->choices->batch;
    if (!prepare(a, inputs, scratch))
        return BWOPT_NO_MEMORY;
    decision_table table = {a,
                            .sums = BW_NEW(scratch, double, (size_t)(ALL + 1) * CLASSES * a->row)};
    if (!table.sums)
        return BWOPT_NO_MEMORY;
    batch.after_life = add_life;
    batch.data = a;
    const double effort =
        bw_effort(a->choices->engine, batch.count) + pricing * (double)batch.count;
    for (size_t lives = run->lives ? run->lives : 16384;; lives *= 2) {
        BW_TRY(bw_run_lives(a->choices->engine, batch, a->lives, lives, "Value of knowing"));
        values->lives = a->lives = lives;
        value_all(&table, run->arena, values);
        if (run->lives || is_sharp_enough(values) || 2 * (double)lives * effort > budget)
            break;
    }
    qsort(values->perfect, a->count, sizeof *values->perfect, by_falling_value);
    return BWOPT_OK;
}

bwopt_status bw_value_information(const bw_run *run, const bw_case *c, bw_choices *choices,
                                  bw_information_values *values) {
    const bw_input *inputs[MOST_INPUTS];
    analysis a = {c, choices,
                  .count =
                      all_inputs(c, choices->planner ? choices->planner->cases : NULL, inputs)};
    bw_information *all = BW_NEW(run->arena, bw_information, a.count + c->studies.count + 1);
    if (!all)
        return BWOPT_NO_MEMORY;
    *values =
        (bw_information_values){all,
                                all + a.count,
                                a.count,
                                c->studies.count,
                                0,
                                choices->count,
                                bw_format(run->arena, "%s", choices->items[choices->best].label),
                                choices->optimum};
    bw_arena scratch = {0};
    const bwopt_status status = a.count ? analyse(run, &a, inputs, values, &scratch) : BWOPT_OK;
    bw_arena_free(&scratch);
    return status;
}
