#include "cost/economy.h"

enum { ENDLESS_YEARS = 400 };

int bw_endless_years(const bw_economy *economy) {
    return economy->service_life > ENDLESS_YEARS ? economy->service_life : ENDLESS_YEARS;
}

/* A slope that begins intact needs time to reach its long-run rates, unless it has no memory. */
int bw_years_to_play(const bw_economy *economy, const bw_model *model) {
    const bool settles = economy->formulation == BW_REBUILD && !bw_is_stationary(model);
    return settles ? bw_endless_years(economy) : economy->service_life;
}

static bw_discounting year_by_year(const bw_economy *economy, int years, bw_arena *arena) {
    bw_discounting discounting = {years, BW_NEW(arena, double, (size_t)years)};
    for (int year = 0; discounting.year && year < years; year++)
        discounting.year[year] = pow(1 + economy->interest_rate, -(year + 1));
    return discounting;
}

/* Shares `weight` among the years that show the long-run rates. */
static void add_long_run(bw_discounting *discounting, double weight) {
    const int first = discounting->years / 2;
    for (int year = first; discounting->year && year < discounting->years; year++)
        discounting->year[year] += weight / (discounting->years - first);
}

/* A rate nu for ever is worth nu/r. The printed nu/(r + nu) of equation 1 counts one failure. */
bw_discounting bw_expected_discounting(const bw_economy *economy, int years, bw_arena *arena) {
    if (economy->formulation != BW_REBUILD)
        return year_by_year(economy, years, arena);
    bw_discounting discounting = {years, BW_NEW(arena, double, (size_t)years)};
    add_long_run(&discounting, 1 / economy->interest_rate);
    return discounting;
}

bw_discounting bw_life_discounting(const bw_economy *economy, int years, bw_arena *arena) {
    bw_discounting discounting = year_by_year(economy, years, arena);
    if (economy->formulation == BW_REBUILD)
        add_long_run(&discounting,
                     pow(1 + economy->interest_rate, -years) / economy->interest_rate);
    return discounting;
}

double bw_full_benefit(const bw_economy *economy, const bw_discounting *discounting) {
    double annuity = 0;
    for (int year = 0; year < discounting->years; year++)
        annuity += discounting->year[year];
    return economy->benefit * annuity;
}
