#include "cost/present_value.h"

typedef struct {
    const bw_discounting *discounting;
    size_t figures;
    const bw_tally *tally;
} ledger;

static const double *yearly(const ledger *book, int figure) {
    return book->tally->figures + (size_t)figure * (size_t)book->discounting->years;
}

static double discounted(const ledger *book, int figure) {
    double sum = 0;
    for (int year = 0; (size_t)figure < book->figures && year < book->discounting->years; year++)
        sum += yearly(book, figure)[year] * book->discounting->year[year];
    return sum;
}

typedef struct {
    double lives;      /* that failed */
    double years_lost; /* discounted, from the year of the first failure on */
} failures;

static failures count_failures(const ledger *book) {
    failures failed = {0};
    for (int year = 0; year < book->discounting->years; year++) {
        failed.lives += yearly(book, BW_FIRST_FAILURE)[year];
        failed.years_lost += failed.lives * book->discounting->year[year];
    }
    return failed;
}

bw_cost bw_present_value(const bw_pricing *pricing, bw_amounts amounts, const bw_plan *plan,
                         const bw_tally *tally) {
    const bw_costs *costs = pricing->costs;
    const bw_formulation formulation = (bw_formulation)pricing->economy->formulation;
    const ledger book = {&pricing->discounting, plan->figures, tally};
    const int repairs = bw_defers_repair(plan->model) ? BW_REPAIRS : BW_EVENTS;
    const double collapses = discounted(&book, BW_EVENTS + BW_ULS);
    const double closures = discounted(&book, BW_EVENTS + BW_RLS) + collapses;
    const failures failed = count_failures(&book);

    bw_cost cost = {0};
    double *part = cost.part;
    part[BW_INSPECTION_COST] = costs->inspection * discounted(&book, BW_INSPECTIONS);
    part[BW_FAILURE_LOSS] = costs->failure * collapses;
    part[BW_OVERTOPPING_COST] =
        costs->downtime_per_day * costs->overtopping_days * discounted(&book, BW_OVERTOPPED);
    if (formulation == BW_NO_REBUILD)
        part[BW_LOST_BENEFIT] = pricing->economy->benefit * failed.years_lost;

    part[BW_CONSTRUCTION] = amounts.construction * tally->weight;
    part[BW_SLS_COST] =
        amounts.repair[BW_SLS] * discounted(&book, repairs + BW_SLS) + part[BW_INSPECTION_COST];
    part[BW_RLS_COST] = amounts.repair[BW_RLS] * discounted(&book, repairs + BW_RLS);
    part[BW_ULS_COST] =
        (formulation == BW_REBUILD ? amounts.construction : amounts.repair[BW_ULS]) * collapses +
        part[BW_FAILURE_LOSS];
    part[BW_DOWNTIME] = costs->downtime_per_day * costs->downtime_days * closures +
                        part[BW_OVERTOPPING_COST] + part[BW_LOST_BENEFIT];
    part[BW_DECOMMISSION] = costs->decommission_fraction * amounts.construction *
                            fmax(tally->weight - failed.lives, 0) * pricing->discounting.end;
    for (int i = 0; i < BW_TOTAL; i++)
        part[BW_TOTAL] += part[i];
    return cost;
}
