#include "cost/costs.h"

double bw_unit_price(const bw_costs *costs, bw_layer layer, const bw_profile *profile) {
    if (layer == BW_CORE || costs->price_by_mass[layer].count == 0)
        return costs->unit_price[layer];
    const double mass = profile->unit_mass[layer];
    const bw_price_point *first = costs->price_by_mass[layer].rows;
    const bw_price_point *last = first + costs->price_by_mass[layer].count - 1;
    const bw_price_point *high = first;
    while (high < last && high->mass < mass)
        high++;
    if (high == first || mass >= high->mass)
        return high->price;
    const bw_price_point *low = high - 1;
    return low->price + (high->price - low->price) * (mass - low->mass) / (high->mass - low->mass);
}

/* Sorensen and Burcharth (2005), section 3: each state's repair goes one layer deeper, and the
 * armour's part bears the mobilisation. */
bw_amounts bw_section_amounts(const bw_costs *costs, const bw_profile *profile, double length) {
    bw_amounts amounts = {0};
    double layer_cost[BW_LAYERS];
    for (bw_layer layer = BW_ARMOUR; layer < BW_LAYERS; layer++) {
        layer_cost[layer] = profile->area[layer] * length * bw_unit_price(costs, layer, profile);
        amounts.construction += layer_cost[layer];
    }
    double rebuilt = costs->mobilisation * layer_cost[BW_ARMOUR];
    for (int state = BW_SLS; state < BW_STATES; state++) {
        rebuilt += layer_cost[BW_ARMOUR + state];
        amounts.repair[state] = costs->damaged_fraction[state] * costs->repair_factor * rebuilt;
    }
    return amounts;
}

bw_amounts bw_option_amounts(const bw_option *option) {
    return (bw_amounts){option->construction,
                        {option->repair[BW_SLS], option->repair[BW_RLS], option->repair[BW_ULS]}};
}
