#include "optimise/design.h"

#include <string.h>

#include <gsl/gsl_cblas.h>

#include "structure/levels.h"

#define FAR_BELOW_LIMIT (-30.0) /* the violation where there is no limit, or no failure at all */

bwopt_status bw_assessor_init(bw_assessor *assessor, const bw_case *c, bw_sample *sample,
                              bw_arena *arena) {
    const bw_discounting discounting = bw_discounting_for(&c->economy, c->model.years, arena);
    *assessor = (bw_assessor){c, sample, discounting};
    return discounting.year ? BWOPT_OK : BWOPT_NO_MEMORY;
}

void bw_want(const bw_assessor *assessor, const bw_choice *choice) {
    double sizes[BW_MOST_PARTS];
    bw_sample_want(assessor->sample, bw_sizes_of(assessor->c, choice, sizes));
}

const bw_tallies *bw_tallies_of(const bw_assessor *assessor, const bw_choice *choice) {
    double sizes[BW_MOST_PARTS];
    return bw_sample_find(assessor->sample, bw_sizes_of(assessor->c, choice, sizes));
}

static bw_charges charges_for(const bw_assessor *assessor, const bw_choice *choice) {
    const bw_case *c = assessor->c;
    const bw_amounts amounts = bw_amounts_of(c, choice);
    return bw_charges_of(&c->costs, &c->economy, &c->model, assessor->sample->engine.layout,
                         &amounts);
}

static void add_costs(bw_design *design, const bw_assessor *assessor, const bw_charges *charges,
                      const bw_tallies *tallies) {
    double sums[BW_COST_PARTS][BW_REPLICATES];
    for (size_t r = 0; r < BW_REPLICATES; r++) {
        const bw_cost cost = bw_present_value(charges, &assessor->discounting,
                                              tallies->engine->layout, &tallies->replicate[r]);
        for (size_t part = 0; part < BW_COST_PARTS; part++)
            sums[part][r] = cost.part[part];
    }
    for (size_t part = 0; part < BW_COST_PARTS; part++)
        design->cost.part[part] = bw_mean_of(tallies, sums[part]).value;
    design->total_error = bw_mean_of(tallies, sums[BW_TOTAL]).error;
    design->net_present_value =
        assessor->c->economy.benefit * bw_annuity(&assessor->discounting) - bw_total(design);
}

static double sum_of_parts(const bw_tallies *tallies, size_t figure, int years) {
    double sum = 0;
    for (size_t p = 0; p < tallies->engine->model.breakwater.part_count; p++)
        sum +=
            bw_sum_over(tallies, bw_figure_of(tallies->engine->layout, p, figure), 0, years).value;
    return sum;
}

static void add_risks(bw_design *design, const bw_tallies *tallies, size_t main, int years) {
    static const size_t deferred[] = {BW_MINOR_REPAIRS, BW_REPAIRS + BW_RLS,
                                      BW_PART_EVENTS + BW_ULS};
    const bw_model *model = &tallies->engine->model;
    for (bw_state state = BW_SLS; state < BW_STATES; state++) {
        design->events[state] = bw_life_total(tallies, BW_EVENTS + state, years);
        design->annual[state] = bw_life_total(tallies, BW_ANY_EVENT + state, years);
        design->annual[state].value /= years;
        design->annual[state].error /= years;
        design->repairs[state] = sum_of_parts(
            tallies, bw_defers_repair(model) ? deferred[state] : BW_PART_EVENTS + state, years);
    }
    design->lifetime_failure = bw_life_total(tallies, BW_FIRST_FAILURE, years);
    design->lifetime_failure.value = fmin(design->lifetime_failure.value, 1);
    design->overtopped = bw_life_total(tallies, BW_OVERTOPPED, years);
    design->inspections = bw_sum_over(tallies, BW_INSPECTIONS, 0, years).value;
    design->damage_left =
        bw_sum_over(tallies, bw_figure_of(tallies->engine->layout, main, BW_DAMAGE_LEFT), 0,
                    model->years)
            .value;
}

/* An event that no life had leaves no trace in the scatter between replicates. But one more life
 * might have had it, and the total is no surer than that. */
void bw_add_unseen_error(bw_design *design, const bw_assessor *assessor,
                         const bw_charges *charges) {
    const double annuity = bw_annuity(&assessor->discounting);
    const double parts = (double)assessor->c->model.breakwater.part_count;
    for (bw_state state = BW_SLS; state < BW_STATES; state++) {
        double price = 0;
        for (const bw_charge *charge = charges->item; charge < charges->item + charges->count;
             charge++) {
            if (charge->stream == (int)(BW_EVENTS + state))
                price += charge->amount;
            if (charge->part == BW_SLS_COST + state && charge->stream >= BW_WHOLE_FIGURES)
                price += charge->amount / sqrt(parts); /* between one part and all */
            if (state == BW_ULS && charge->stream == BW_FAILED_SO_FAR)
                price += charge->amount * annuity / 2;
        }
        const double yearly = design->events[state].error / assessor->c->economy.service_life;
        if (design->events[state].is_bound)
            design->total_error = hypot(design->total_error, price * yearly * annuity);
    }
}

static void hold_to_limit(bw_design *design, bw_estimate probability, double limit) {
    const double violation = log(bw_upper_limit(probability) / limit);
    if (violation > design->violation) {
        design->violation = violation;
        design->violation_error = probability.error / probability.value;
    }
}

static void add_closures(bw_design *design, const bw_case *c) {
    for (bw_cause cause = BW_BY_OVERTOPPING; cause < BW_CAUSES; cause++) {
        const bw_closure closure = bw_closure_in(c, &design->choice, cause);
        design->days_closed[cause] = bw_mean_days_closed(&closure);
        if (cause == BW_BY_EITHER)
            design->last_days_closed = bw_days_closed(&closure, closure.years - 1);
    }
}

bw_design bw_risks_of(const bw_case *c, const bw_tallies *tallies, const bool *jumps) {
    bw_design design = {.front_slope = bw_lead_reach(c)->section.slope[BW_FRONT],
                        .crest_level = bw_lead_reach(c)->section.crest_level,
                        .lives = tallies->lives,
                        .violation = FAR_BELOW_LIMIT};
    add_risks(&design, tallies, bw_main_part(c), c->economy.service_life);
    design.worst_year = bw_worst_year(tallies, c->economy.service_life, jumps);
    hold_to_limit(&design, design.worst_year, c->design.max_annual_failure);
    hold_to_limit(&design, design.lifetime_failure, c->design.max_lifetime_failure);
    return design;
}

bw_design bw_assess(const bw_assessor *assessor, bw_choice choice) {
    const bw_tallies *tallies = bw_tallies_of(assessor, &choice);
    const bw_charges charges = charges_for(assessor, &choice);
    bw_design design = bw_risks_of(assessor->c, tallies, NULL);
    design.choice = choice;
    design.sunk = bw_sunk_cost(assessor->c, &choice);
    add_costs(&design, assessor, &charges, tallies);
    add_closures(&design, assessor->c);
    bw_add_unseen_error(&design, assessor, &charges);
    return design;
}

/* ---- By part and by reach ---- */

static double worth_of(const bw_assessor *assessor, const bw_charges *charges,
                       const bw_discounting *discounting, const bw_tallies *tallies,
                       const bw_charge *charge) {
    double sums[BW_REPLICATES] = {0};
    for (size_t r = 0; charge->amount != 0 && r < BW_REPLICATES; r++)
        sums[r] = bw_worth_of(charges, discounting, assessor->sample->engine.layout,
                              &tallies->replicate[r], charge->stream);
    return charge->amount * bw_mean_of(tallies, sums).value;
}

/* A cost that several parts can bring is shared by their numbers of such events. */
static void share_out(const bw_breakwater *b, bw_tally_layout layout, const bw_charge *charge,
                      double value, bw_part_result *parts) {
    const size_t own = (size_t)charge->stream - BW_WHOLE_FIGURES;
    const bool by_storm = charge->stream >= 0 && charge->stream < BW_EVENTS + BW_STATES;
    if (charge->stream >= BW_WHOLE_FIGURES && own < layout.parts * layout.part_figures) {
        parts[own / layout.part_figures].risk += value;
        return;
    }
    if (!by_storm && charge->stream < BW_WHOLE_FIGURES && charge->stream != BW_FAILED_SO_FAR)
        return;
    const int state = by_storm ? charge->stream - BW_EVENTS : BW_ULS;
    const size_t first = charge->reach == BW_SHARED ? 0 : b->reaches[charge->reach].first_part;
    const size_t end =
        charge->reach == BW_SHARED ? b->part_count : b->reaches[charge->reach].end_part;
    double events = 0;
    for (size_t p = first; p < end; p++)
        events += parts[p].events[state].is_bound ? 0 : parts[p].events[state].value;
    for (size_t p = first; p < end && events > 0; p++)
        parts[p].risk +=
            parts[p].events[state].is_bound ? 0 : value * parts[p].events[state].value / events;
}

/* It is not discounted, and is that of the service life under every formulation. */
static void add_carbon(const bw_assessor *assessor, const bw_tallies *tallies, bw_design *design) {
    const bw_case *c = assessor->c;
    const bw_amounts amounts = bw_amounts_of(c, &design->choice);
    double ones[BW_MOST_YEARS];
    const bw_discounting none = {c->economy.service_life, ones};
    for (int year = 0; year < none.years; year++)
        ones[year] = 1;
    bw_charges charges = {0};
    design->built_carbon = design->carbon = 0;
    for (size_t r = 0; r < amounts.reaches; r++) {
        design->built_carbon += c->exists ? 0 : amounts.carbon[r].construction;
        bw_charge_reach(&charges, &c->model.breakwater.reaches[r], r, tallies->engine->layout,
                        c->economy.formulation == BW_REBUILD, &amounts.carbon[r], true, 1);
    }
    for (size_t i = 0; i < charges.count; i++)
        design->carbon += worth_of(assessor, &charges, &none, tallies, &charges.item[i]);
}

/* The sample tells sliding from the static checks. Of those, the storms that fail an optimum say
 * which governs. */
static bw_caisson_mode mode_of(const bw_reach *reach, const bw_part *caisson,
                               const bw_part_result *result, double collapses) {
    const double rare = 10; /* service lives */
    double width = 0;
    const bw_caisson_mode standing = bw_standing_mode(reach, caisson, rare, &width);
    const bool slides = result->events[BW_ULS].is_bound
                            ? width < bw_usual_width(reach, caisson)
                            : collapses < result->events[BW_ULS].value / 2;
    return slides ? BW_BY_SLIDING : standing;
}

void bw_add_details(const bw_assessor *assessor, bw_design *design, bw_arena *arena) {
    const bw_breakwater *b = &assessor->c->model.breakwater;
    const int years = assessor->c->economy.service_life;
    const bw_tallies *tallies = bw_tallies_of(assessor, &design->choice);
    const bw_tally_layout layout = tallies->engine->layout;
    const bw_charges charges = charges_for(assessor, &design->choice);
    bw_part_result *parts = BW_NEW(arena, bw_part_result, b->part_count);
    bw_reach_result *reaches = BW_NEW(arena, bw_reach_result, b->reach_count);
    if (!parts || !reaches)
        return;
    for (size_t p = 0; p < b->part_count; p++) {
        parts[p].size = tallies->sizes[p];
        for (size_t state = 0; state < BW_STATES; state++)
            parts[p].events[state] = bw_life_total(tallies, bw_figure_of(layout, p, state), years);
        parts[p].slide = bw_sum_over(tallies, bw_figure_of(layout, p, BW_SLID), 0, years);
        parts[p].slid_past =
            bw_life_total(tallies, bw_figure_of(layout, p, BW_FIRST_EXCEEDED), years);
        const bw_part *part = &b->parts[p];
        const bw_reach *reach = &b->reaches[part->reach];
        memcpy(parts[p].limit, part->damage.limit, sizeof parts[p].limit);
        parts[p].levels = (bw_interval){bw_wall_top(reach) - part->height, bw_wall_top(reach)};
        if (part->kind == BW_CAISSON_PART)
            parts[p].mode = mode_of(
                reach, part, &parts[p],
                bw_sum_over(tallies, bw_figure_of(layout, p, BW_COLLAPSED), 0, years).value);
    }
    for (size_t r = 0; r < b->reach_count; r++)
        reaches[r] = (bw_reach_result){
            .lifetime_failure = bw_life_total(
                tallies, bw_reach_figure_of(layout, r, BW_REACH_FIRST_FAILURE), years),
            .front_slope = b->reaches[r].section.slope[BW_FRONT],
            .crest_level = b->reaches[r].section.crest_level};
    for (const bw_charge *charge = charges.item; charge < charges.item + charges.count; charge++) {
        const double value = worth_of(assessor, &charges, &assessor->discounting, tallies, charge);
        share_out(b, layout, charge, value, parts);
        if (charge->reach == BW_SHARED)
            continue;
        reaches[charge->reach].cost.part[charge->part] += value;
        reaches[charge->reach].cost.part[BW_TOTAL] += value;
    }
    add_carbon(assessor, tallies, design);
    design->parts = parts;
    design->reaches = reaches;
}

/* ---- For what-ifs and comparisons ---- */

bool bw_keep_streams(const bw_assessor *assessor, bw_design *design, bw_arena *arena) {
    const bw_tallies *tallies = bw_tallies_of(assessor, &design->choice);
    const bw_charges charges = charges_for(assessor, &design->choice);
    const int years = tallies->engine->model.years;
    double *streams = bw_alloc(arena, charges.count, (size_t)years * sizeof *streams);
    double room[BW_MOST_YEARS];
    double weight = 0;
    for (size_t r = 0; r < BW_REPLICATES; r++)
        weight += tallies->replicate[r].weight;
    for (size_t i = 0; streams && i < charges.count; i++)
        for (size_t r = 0; r < BW_REPLICATES; r++)
            cblas_daxpy(years, 1 / weight,
                        bw_stream_of(&charges, tallies->engine->layout, &tallies->replicate[r],
                                     charges.item[i].stream, room),
                        1, streams + i * (size_t)years, 1);
    design->streams = streams;
    return streams != NULL;
}

void bw_replicate_totals(const bw_assessor *assessor, const bw_choice *choice,
                         double totals[BW_REPLICATES]) {
    const bw_tallies *tallies = bw_tallies_of(assessor, choice);
    const bw_charges charges = charges_for(assessor, choice);
    for (size_t r = 0; r < BW_REPLICATES; r++) {
        const bw_tally *tally = &tallies->replicate[r];
        const bw_cost cost =
            bw_present_value(&charges, &assessor->discounting, tallies->engine->layout, tally);
        totals[r] = tally->weight > 0 ? cost.part[BW_TOTAL] / tally->weight : 0;
    }
}

double bw_difference_error(const bw_assessor *assessor, const bw_choice *a, const bw_choice *b) {
    const bw_tallies *tallies = bw_tallies_of(assessor, a);
    double sums[BW_REPLICATES];
    double others[BW_REPLICATES];
    bw_replicate_totals(assessor, a, sums);
    bw_replicate_totals(assessor, b, others);
    for (size_t r = 0; r < BW_REPLICATES; r++)
        sums[r] = (sums[r] - others[r]) * tallies->replicate[r].weight;
    return bw_mean_of(tallies, sums).error;
}

/* ---- Lists of designs ---- */

#define SAME_MASS 1e-7   /* in ln(mass) */
#define FINEST_STEP 2e-4 /* in ln(mass) */

bool bw_add_design(bw_designs *designs, bw_choice choice, bw_arena *arena) {
    bw_design *items = bw_grow(arena, designs->items, designs->count, sizeof *items);
    if (!items)
        return false;
    items[designs->count++] = (bw_design){.choice = choice};
    designs->items = items;
    return true;
}

void bw_want_all(const bw_assessor *assessor, const bw_designs *designs) {
    for (size_t i = 0; i < designs->count; i++)
        bw_want(assessor, &designs->items[i].choice);
}

void bw_assess_all(const bw_assessor *assessor, bw_designs *designs) {
    for (size_t i = 0; i < designs->count; i++) {
        bw_design *design = &designs->items[i];
        if (design->lives != bw_tallies_of(assessor, &design->choice)->lives)
            *design = bw_assess(assessor, design->choice);
    }
}

void bw_assess_like(const bw_assessor *assessor, bw_designs *designs, const bw_designs *known) {
    for (size_t i = 0; i < designs->count; i++) {
        const bw_choice choice = designs->items[i].choice;
        for (size_t k = 0; k < known->count; k++)
            if (bw_same_choice(&choice, &known->items[k].choice))
                designs->items[i] = known->items[k];
        designs->items[i].choice = choice;
    }
    bw_assess_all(assessor, designs);
}

const bw_design *bw_cheapest(const bw_designs *designs, bool feasible) {
    const bw_design *best = NULL;
    for (size_t i = 0; i < designs->count; i++) {
        const bw_design *design = &designs->items[i];
        if ((!feasible || bw_is_feasible(design)) && (!best || bw_total(design) < bw_total(best)))
            best = design;
    }
    return best;
}

const bw_design *bw_safest(const bw_designs *designs) {
    const bw_design *best = designs->items;
    for (size_t i = 1; i < designs->count; i++)
        if (designs->items[i].violation <= best->violation)
            best = &designs->items[i];
    return best;
}

static bw_designs options_of(const bw_case *c, bw_arena *arena) {
    bw_designs designs = {0};
    for (size_t i = 0; i < c->costs.options.count; i++)
        if (bw_choose_option(c, i).size >= bw_least_allowed(c, 0))
            bw_add_design(&designs, bw_choose_option(c, i), arena);
    return designs;
}

static bw_designs listed_sizes(const bw_case *c, bw_arena *arena) {
    const bw_sizing *lead = &c->sizing[c->lead];
    double sizes[BW_MOST_GRADINGS] = {lead->least};
    const size_t count =
        lead->stated || !lead->graded ? 1 : bw_graded_sizes(c, c->lead, sizes, BW_COUNT(sizes));
    bw_designs designs = {0};
    for (size_t i = 0; i < count; i++)
        bw_add_design(&designs, bw_choose(c, BWOPT_MASS, bw_measure_of(bw_lead_of(c), sizes[i])),
                      arena);
    return designs;
}

/* Whether the line runs over the whole of a range of return periods. */
static bool spans_periods(const bw_case *c) {
    const bw_sizing *lead = &c->sizing[c->lead];
    return lead->by_period &&
           fabs(bw_choose(c, BWOPT_RETURN_PERIOD, lead->range.lower).scale / lead->least - 1) +
                   fabs(bw_choose(c, BWOPT_RETURN_PERIOD, lead->range.upper).scale / lead->most -
                        1) <
               1e-12;
}

bw_designs bw_curve_of(const bw_case *c, size_t points, bw_arena *arena) {
    if (bw_is_discrete(c))
        return bw_has_options(c) ? options_of(c, arena) : listed_sizes(c, arena);
    const bw_sizing *lead = &c->sizing[c->lead];
    const bool by_period = spans_periods(c);
    const double range[] = {
        by_period ? lead->range.lower : bw_measure_of(bw_lead_of(c), lead->least),
        by_period ? lead->range.upper : bw_measure_of(bw_lead_of(c), lead->most)};
    bw_designs curve = {0};
    for (size_t i = 0; i < points; i++) {
        const double part = (double)i / (double)(points - 1);
        const double value = i + 1 == points ? range[1] : range[0] * pow(range[1] / range[0], part);
        bw_add_design(&curve, bw_choose(c, by_period ? BWOPT_RETURN_PERIOD : BWOPT_MASS, value),
                      arena);
    }
    return curve;
}

bw_designs bw_candidates_of(const bw_case *c, bw_arena *arena) {
    if (bw_has_options(c))
        return options_of(c, arena);
    bw_designs candidates = {0};
    if (c->lead != bw_main_part(c) || c->exists)
        return candidates;
    const bool vertical = bw_lead_reach(c)->vertical;
    for (size_t i = 0; i < c->design.candidates.count; i++) {
        const bw_choice choice = bw_choose(c, vertical ? BWOPT_MASS : c->design.variable,
                                           c->design.candidates.values[i]);
        if (bw_can_be_bought(c, c->lead, choice.size))
            bw_add_design(&candidates, choice, arena);
    }
    /* Sized anew for each section, since the slope and the crest may be searched. */
    const double usual = bw_usual_size(c, c->lead);
    if (isfinite(usual) && c->model.breakwater.reach_count == 1) {
        bw_choice choice = bw_choose(c, BWOPT_MASS, bw_measure_of(bw_armour_of(c), usual));
        choice.name = vertical ? "safety factor 1.2" : "licensor's size";
        if (!bw_section_fault(c, &choice))
            bw_add_design(&candidates, choice, arena);
    }
    bw_choice by_code;
    if (bw_has_code(c) && c->design.code.size(c, arena, &by_code) && !bw_section_fault(c, &by_code))
        bw_add_design(&candidates, by_code, arena);
    return candidates;
}

static double gap(const bw_design *low, const bw_design *high) {
    return log(high->choice.measure / low->choice.measure);
}

/* Adds the nodes that cut the way from the last one to `next` into `pieces`, and then `next`. */
static void add_up_to(const bw_case *c, bw_designs *nodes, const bw_design *next, int pieces,
                      bw_arena *arena) {
    const double from = nodes->items[nodes->count - 1].choice.measure;
    for (int piece = 1; piece < pieces; piece++) {
        const double mass = from * pow(next->choice.measure / from, (double)piece / pieces);
        bw_add_design(nodes, bw_choose(c, BWOPT_MASS, mass), arena);
    }
    bw_add_design(nodes, next->choice, arena);
}

bw_designs bw_nodes_of(const bw_case *c, const bw_designs *curve, double step, bw_arena *arena) {
    if (bw_is_discrete(c))
        return bw_curve_of(c, 0, arena);
    bw_designs nodes = {0};
    if (!curve->count || !bw_add_design(&nodes, curve->items[0].choice, arena))
        return nodes;
    const double widest = fmin(step, gap(curve->items, &curve->items[curve->count - 1]) / 4);
    for (size_t i = 1; i < curve->count; i++) {
        const double width = gap(&nodes.items[nodes.count - 1], &curve->items[i]);
        if (width > SAME_MASS)
            add_up_to(c, &nodes, &curve->items[i], (int)ceil(width / widest), arena);
    }
    return nodes;
}

/* The slope of the total between node i and the next; 0 past either end. */
static double slope_after(const bw_designs *nodes, size_t i) {
    if (i >= nodes->count - 1)
        return 0;
    const bw_design *low = &nodes->items[i];
    return (bw_total(low + 1) - bw_total(low)) / gap(low, low + 1);
}

static bool hides_a_jump(const bw_designs *nodes, size_t i, double least) {
    const bw_design *low = &nodes->items[i];
    const double width = gap(low, low + 1);
    const double beside = fmax(fabs(slope_after(nodes, i - 1)), fabs(slope_after(nodes, i + 1)));
    const double jump = (fabs(slope_after(nodes, i)) - 2 * beside) * width;
    const bool cost_jumps = jump > 2e-4 * least && jump > 3 * low->total_error;
    const bool safety_jumps =
        !bw_is_feasible(low) && bw_is_feasible(low + 1) && low->violation - low[1].violation > 2;
    return width > FINEST_STEP && fmin(bw_total(low), bw_total(low + 1)) < 1.03 * least &&
           (cost_jumps || safety_jumps);
}

bool bw_refine_nodes(const bw_case *c, bw_designs *nodes, bw_arena *arena) {
    enum { PIECES = 4 };
    const bw_design *best = bw_cheapest(nodes, true);
    bw_designs finer = {0};
    if (bw_is_discrete(c) || !best || !bw_add_design(&finer, nodes->items[0].choice, arena))
        return false;
    for (size_t i = 0; i + 1 < nodes->count; i++)
        add_up_to(c, &finer, &nodes->items[i + 1],
                  hides_a_jump(nodes, i, bw_total(best)) ? PIECES : 1, arena);
    if (finer.count <= nodes->count)
        return false;
    *nodes = finer;
    return true;
}
