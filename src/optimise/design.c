#include "optimise/design.h"

#include <gsl/gsl_cblas.h>

#define FAR_BELOW_LIMIT (-30.0) /* the violation where there is no limit, or no failure at all */

bwopt_status bw_assessor_init(bw_assessor *assessor, const bw_case *c, bw_sample *sample,
                              bw_arena *arena) {
    const bw_discounting discounting = bw_discounting_for(&c->economy, c->model.years, arena);
    *assessor = (bw_assessor){c, sample, {&c->costs, &c->economy, discounting}};
    return discounting.year ? BWOPT_OK : BWOPT_NO_MEMORY;
}

static void add_costs(bw_design *design, const bw_assessor *assessor, const bw_record *record) {
    const bw_amounts amounts = bw_amounts_of(assessor->c, &design->choice);
    double sums[BW_COST_PARTS][BW_REPLICATES];
    for (size_t r = 0; r < BW_REPLICATES; r++) {
        const bw_cost cost =
            bw_present_value(&assessor->pricing, amounts, record->plan, &record->replicate[r]);
        for (size_t part = 0; part < BW_COST_PARTS; part++)
            sums[part][r] = cost.part[part];
    }
    for (size_t part = 0; part < BW_COST_PARTS; part++)
        design->cost.part[part] = bw_mean_of(record, sums[part]).value;
    design->total_error = bw_mean_of(record, sums[BW_TOTAL]).error;
    design->net_present_value =
        assessor->c->economy.benefit * bw_annuity(&assessor->pricing.discounting) -
        bw_total(design);
}

static void add_risks(bw_design *design, const bw_record *record, int years) {
    static const bw_figure deferred[] = {BW_MINOR_REPAIRS, BW_REPAIRS + BW_RLS, BW_EVENTS + BW_ULS};
    const bw_model *model = record->plan->model;
    for (bw_state state = BW_SLS; state < BW_STATES; state++) {
        design->events[state] = bw_life_total(record, BW_EVENTS + state, years);
        design->annual[state] = bw_life_total(record, BW_ANY_EVENT + state, years);
        design->annual[state].value /= years;
        design->annual[state].error /= years;
        design->repairs[state] =
            bw_sum_over(record, bw_defers_repair(model) ? deferred[state] : BW_EVENTS + state, 0,
                        years)
                .value;
    }
    design->lifetime_failure = bw_life_total(record, BW_FIRST_FAILURE, years);
    design->lifetime_failure.value = fmin(design->lifetime_failure.value, 1);
    design->worst_year = bw_worst_year(record, years);
    design->overtopped = bw_life_total(record, BW_OVERTOPPED, years);
    design->inspections = bw_sum_over(record, BW_INSPECTIONS, 0, years).value;
    design->damage_left = bw_sum_over(record, BW_DAMAGE_LEFT, 0, model->years).value;
}

/* An event that no life had leaves no trace in the spread between replicates. But one more life
 * might have had it, and the total is no surer than that. */
static void add_unseen_error(bw_design *design, const bw_assessor *assessor) {
    const bw_case *c = assessor->c;
    const bw_charges charges =
        bw_charges_of(&c->costs, &c->economy, &c->model, bw_amounts_of(c, &design->choice));
    const double annuity = bw_annuity(&assessor->pricing.discounting);
    for (int state = BW_SLS; state < BW_STATES; state++) {
        double price = 0;
        for (const bw_charge *charge = charges.item; charge < charges.item + BW_CHARGES; charge++) {
            if (charge->stream == BW_EVENTS + state ||
                (state != BW_ULS && charge->stream == BW_REPAIRS + state))
                price += charge->amount;
            if (state == BW_ULS && charge->stream == BW_FAILED_SO_FAR)
                price += charge->amount * annuity / 2;
        }
        const double yearly = design->events[state].error / c->economy.service_life;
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

bw_design bw_assess(const bw_assessor *assessor, bw_choice choice) {
    const bw_case *c = assessor->c;
    const bw_record *record = bw_sample_find(assessor->sample, choice.size);
    bw_design design = {.choice = choice,
                        .front_slope = c->model.breakwater.section.slope[BW_FRONT],
                        .crest_level = c->model.breakwater.section.crest_level,
                        .lives = record->lives,
                        .violation = FAR_BELOW_LIMIT};
    add_costs(&design, assessor, record);
    add_risks(&design, record, c->economy.service_life);
    add_unseen_error(&design, assessor);
    hold_to_limit(&design, design.worst_year, c->design.max_annual_failure);
    hold_to_limit(&design, design.lifetime_failure, c->design.max_lifetime_failure);
    return design;
}

bool bw_keep_streams(const bw_assessor *assessor, bw_design *design, bw_arena *arena) {
    const bw_record *record = bw_sample_find(assessor->sample, design->choice.size);
    const int years = record->plan->model->years;
    double *streams = bw_alloc(arena, BW_STREAMS, (size_t)years * sizeof *streams);
    double room[BW_MOST_YEARS];
    double weight = 0;
    for (size_t r = 0; r < BW_REPLICATES; r++)
        weight += record->replicate[r].weight;
    for (int stream = 0; streams && stream < BW_STREAMS; stream++)
        for (size_t r = 0; r < BW_REPLICATES; r++)
            cblas_daxpy(years, 1 / weight,
                        bw_stream_of(record->plan, &record->replicate[r], stream, room), 1,
                        streams + (ptrdiff_t)stream * years, 1);
    design->streams = streams;
    return streams != NULL;
}

static double replicate_mean(const bw_assessor *assessor, const bw_choice *choice, size_t r) {
    const bw_record *record = bw_sample_find(assessor->sample, choice->size);
    const bw_tally *tally = &record->replicate[r];
    const bw_cost cost = bw_present_value(&assessor->pricing, bw_amounts_of(assessor->c, choice),
                                          record->plan, tally);
    return tally->weight > 0 ? cost.part[BW_TOTAL] / tally->weight : 0;
}

double bw_difference_error(const bw_assessor *assessor, const bw_choice *a, const bw_choice *b) {
    const bw_record *record = bw_sample_find(assessor->sample, a->size);
    double sums[BW_REPLICATES];
    for (size_t r = 0; r < BW_REPLICATES; r++)
        sums[r] = (replicate_mean(assessor, a, r) - replicate_mean(assessor, b, r)) *
                  record->replicate[r].weight;
    return bw_mean_of(record, sums).error;
}
