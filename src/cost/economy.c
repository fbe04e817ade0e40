#include "cost/economy.h"

enum { ENDLESS_YEARS = 200 };

int bw_endless_years(const bw_economy *economy) {
    return economy->service_life > ENDLESS_YEARS ? economy->service_life : ENDLESS_YEARS;
}

/* A slope that begins intact needs time to reach its long-run rates, unless it has no memory. */
int bw_years_to_play(const bw_economy *economy, const bw_model *model) {
    const bool settles = economy->formulation == BW_REBUILD && !bw_is_stationary(model);
    return settles ? bw_endless_years(economy) : economy->service_life;
}

/* Under rebuild the years beyond those played are worth (1 + r)^-years/r of a long-run year. So a
 * steady rate nu is worth nu/r; the printed nu/(r + nu) of equation 1 counts one failure. */
bw_discounting bw_discounting_for(const bw_economy *economy, int years, bw_arena *arena) {
    const double rate = economy->interest_rate;
    const int settled = years / 2;
    const double beyond =
        economy->formulation == BW_REBUILD ? pow(1 + rate, -years) / rate / (years - settled) : 0;
    const bw_discounting discounting = {years, BW_NEW(arena, double, (size_t)years)};
    for (int year = 0; discounting.year && year < years; year++)
        discounting.year[year] = pow(1 + rate, -(year + 1)) + (year >= settled ? beyond : 0);
    return discounting;
}

double bw_annuity(const bw_discounting *discounting) {
    double annuity = 0;
    for (int year = 0; year < discounting->years; year++)
        annuity += discounting->year[year];
    return annuity;
}
