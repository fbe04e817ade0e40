#include "cost/present_value.h"

#include <gsl/gsl_cblas.h>

bw_charges bw_charges_of(const bw_costs *costs, const bw_economy *economy, const bw_model *model,
                         bw_amounts amounts) {
    const int repairs = bw_defers_repair(model) ? BW_REPAIRS : BW_EVENTS;
    const int failures = BW_EVENTS + BW_ULS;
    const bool rebuilds = economy->formulation == BW_REBUILD;
    const double closure = costs->downtime_per_day * costs->downtime_days;
    return (bw_charges){{
        {BW_SLS_COST, BW_TOTAL, repairs + BW_SLS, amounts.repair[BW_SLS]},
        {BW_SLS_COST, BW_INSPECTION_COST, BW_INSPECTIONS, costs->inspection},
        {BW_RLS_COST, BW_TOTAL, repairs + BW_RLS, amounts.repair[BW_RLS]},
        {BW_ULS_COST, BW_TOTAL, failures, rebuilds ? amounts.construction : amounts.repair[BW_ULS]},
        {BW_ULS_COST, BW_FAILURE_LOSS, failures, costs->failure},
        {BW_DOWNTIME, BW_TOTAL, BW_EVENTS + BW_RLS, closure},
        {BW_DOWNTIME, BW_TOTAL, failures, closure},
        {BW_DOWNTIME, BW_OVERTOPPING_COST, BW_OVERTOPPED,
         costs->downtime_per_day * costs->overtopping_days},
        {BW_DOWNTIME, BW_LOST_BENEFIT, BW_FAILED_SO_FAR,
         economy->formulation == BW_NO_REBUILD ? economy->benefit : 0},
        {BW_DECOMMISSION, BW_TOTAL, BW_STANDING_AT_END,
         rebuilds ? 0 : costs->decommission_fraction * amounts.construction},
    }};
}

const double *bw_stream_of(const bw_plan *plan, const bw_tally *tally, int stream, double *room) {
    const size_t years = (size_t)plan->model->years;
    if ((size_t)stream < plan->figures)
        return tally->figures + (size_t)stream * years;
    double failed = 0;
    for (size_t year = 0; year < years; year++) {
        failed += tally->figures[BW_FIRST_FAILURE * years + year];
        room[year] = stream == BW_FAILED_SO_FAR ? failed : 0;
    }
    if (stream == BW_STANDING_AT_END)
        room[years - 1] = fmax(tally->weight - failed, 0);
    return room;
}

bw_cost bw_present_value(const bw_pricing *pricing, bw_amounts amounts, const bw_plan *plan,
                         const bw_tally *tally) {
    const bw_charges charges =
        bw_charges_of(pricing->costs, pricing->economy, plan->model, amounts);
    double room[BW_MOST_YEARS];
    bw_cost cost = {0};
    cost.part[BW_CONSTRUCTION] = cost.part[BW_TOTAL] = amounts.construction * tally->weight;
    for (const bw_charge *charge = charges.item; charge < charges.item + BW_CHARGES; charge++) {
        if (charge->amount == 0)
            continue;
        const double *yearly = bw_stream_of(plan, tally, charge->stream, room);
        const double value = charge->amount * cblas_ddot(plan->model->years, yearly, 1,
                                                         pricing->discounting.year, 1);
        cost.part[charge->part] += value;
        cost.part[BW_TOTAL] += value;
        if (charge->detail != BW_TOTAL)
            cost.part[charge->detail] += value;
    }
    return cost;
}
