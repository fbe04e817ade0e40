/* Keys that only the user can know, where leaving them out errs to the unsafe side in this case.
 * One that can change the advice much is a warning; the others are listed as assumptions. A stated
 * value, even the default's own, is the engineer's choice and is not listed. */
#include "study/case_checks.h"

#include <string.h>

#define ASSUME(c, ...) bw_say(&(c)->assumptions, BW_NOWHERE, __VA_ARGS__)

static bool left_out(const bw_reader *reader, const char *path) {
    return !bw_is_given(reader, path);
}

static void check_steepness(const bw_reader *reader, const bw_site *site) {
    if (site->depth_limit == BW_GODA_LIMIT && !bw_keeps_period(site))
        BW_CAUTION(reader, "site.steepness",
                   "also stands for the deep-water steepness in Goda's limit, which needs one. "
                   "Give site.period to keep the two apart.");
}

/* bwopt fit takes the tide out of its surge. A summary.json shows that by its everyday seas. */
static bool has_fitted_surge(const bw_reader *reader, const bw_site *site) {
    const bw_node *surge = bw_node_at(reader->root, "site.surge");
    for (size_t i = 0; surge && i < surge->count; i++)
        if (surge->items[i]->place.line &&
            strcmp(surge->items[i]->place.source, reader->root->place.source) != 0)
            return true;
    return site->everyday.count > 0;
}

/* Goda's waves lose some height before the depth takes hold of them. */
static bool grows_with_depth(const bw_site *site, bw_sea sea) {
    if (site->depth_limit != BW_GODA_LIMIT)
        return bw_is_breaking(site, sea);
    const double length = sea.height / sea.peak_steepness;
    return bw_goda_height(sea.unbroken, length, 1.1 * sea.depth, site->bed_slope) >
           1.01 * bw_goda_height(sea.unbroken, length, sea.depth, site->bed_slope);
}

static void check_water_level(const bw_reader *reader, bw_case *c, bw_sea sea) {
    const bw_reach *reach = bw_lead_reach(c);
    const bool breaks =
        bw_feels_depth_limit(bw_armour_of(c)) &&
        (sea.height >= 0.98 * reach->toe->cap || grows_with_depth(&reach->site, sea));
    const char *why = breaks                       ? "the depth limits the waves"
                      : bw_has_overtopping(reach)  ? "overtopping depends on the freeboard"
                      : bw_has_transmission(reach) ? "transmission depends on the freeboard"
                      : !bw_is_armour_alone(c)     ? "the loads depend on the water level"
                                                   : NULL;
    if (!why)
        return;
    if (left_out(reader, "site.tide") && left_out(reader, "site.surge.per_height") &&
        left_out(reader, "site.surge.sd"))
        BW_CAUTION(reader, "site.tide",
                   "and site.surge are not given, but %s, so high water would raise the risk. Give "
                   "them, or tide: 0 if site.depth is measured from the storms' water level.",
                   why);
    else if (left_out(reader, "site.tide") && has_fitted_surge(reader, &reach->site))
        BW_IDLE(reader, "site.tide",
                "is not given, and a fitted surge leaves the tide out, but %s, so high water "
                "would raise the storms' risk. Give it, or tide: 0 where there is none.",
                why);
    if (bw_part_in(&c->model.breakwater, reach, BW_TOE_PART) && !left_out(reader, "site.tide") &&
        bw_variable_quantile(&reach->site.tide, bw_exceeded(0.98)) > 0)
        BW_CAUTION(reader, "site.tide",
                   "never falls below still water, but a toe suffers most at low water. Give the "
                   "tide's whole range.");
    if (left_out(reader, "site.sea_level_rise") && !reach->site.sea_level.scenarios.count)
        ASSUME(c, "site.sea_level_rise: the sea does not rise, although %s", why);
}

static void check_damage(const bw_reader *reader, bw_case *c) {
    if (bw_part_in(&c->model.breakwater, bw_lead_reach(c), BW_TOE_PART) &&
        left_out(reader, "toe.weakens"))
        ASSUME(c, "toe.weakens: a damaged toe does not weaken what it holds up");
    if (bw_armour_of(c)->damage.accumulation != BW_NO_ACCUMULATION &&
        left_out(reader, "maintenance.delay") && c->model.maintenance.policy != BW_FAILURE_BASED)
        ASSUME(c, "maintenance.delay: a repair is done on the day that it is ordered");
}

static void check_overtopping(const bw_reader *reader, bw_case *c) {
    const bw_reach *reach = bw_lead_reach(c);
    const bw_formula *formula = bw_formula_of(bw_armour_of(c));
    if (!bw_has_overtopping(reach))
        return;
    const double usual =
        formula->roughness ? formula->roughness(bw_armour_of(c)->parameter[0].typical) : 0;
    if (reach->overtopping.roughness < usual - 0.05)
        BW_CAUTION(reader, "overtopping.roughness",
                   "is %g, but rock of this permeability has about %.2g, which overtops far more.",
                   reach->overtopping.roughness, usual);

    if (left_out(reader, "costs.downtime.per_day"))
        ASSUME(c, "costs.downtime.per_day: overtopping costs nothing");
}

void bw_check_defaults(const bw_reader *reader, bw_case *c) {
    const double rare = 10; /* service lives: the storms that fail an optimum */
    const bw_sea sea = bw_life_sea(bw_lead_reach(c)->toe, rare);
    c->assumptions.arena = reader->context->arena;
    check_steepness(reader, &bw_lead_reach(c)->site);
    check_water_level(reader, c, sea);

    check_damage(reader, c);
    check_overtopping(reader, c);
    if (bw_has_transmission(bw_lead_reach(c)) && left_out(reader, "costs.downtime.per_day"))
        ASSUME(c, "costs.downtime.per_day: waves in the harbour cost nothing");
    if (left_out(reader, "costs.downtime.per_day") && left_out(reader, "costs.failure") &&
        (left_out(reader, "economy.benefit") || c->economy.formulation != BW_NO_REBUILD) &&
        !bw_has_options(c))
        ASSUME(c, "costs.downtime.per_day, costs.failure: a failure costs no more than its repair");
}
