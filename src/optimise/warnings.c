#include "optimise/warnings.h"

#include "structure/curves.h"

static bool same_mass(double a, double b) {
    return fabs(log(a / b)) < 1e-3;
}

static const char *name_of(const bw_outcome *outcome, size_t part) {
    return bw_part_name(outcome->warnings.arena, &outcome->c, part);
}

/* As in "At the head: ", where the case has several reaches. */
static const char *place_of(const bw_outcome *outcome, const bw_reach *reach) {
    bw_arena *arena = outcome->warnings.arena;
    return outcome->c.model.breakwater.reach_count > 1 ? bw_format(arena, "In %s: ", reach->name)
                                                       : "";
}

/* What cannot be bought has a warning of its own. */
static bool warn_of_bound(bw_outcome *outcome, size_t p, double size) {
    const bw_case *c = &outcome->c;
    const bw_part *part = &c->model.breakwater.parts[p];
    const bw_sizing *sizing = &c->sizing[p];
    const double measure = bw_measure_of(part, size);
    const bool upper = same_mass(measure, bw_measure_of(part, sizing->most));
    const bool lower = same_mass(measure, bw_measure_of(part, sizing->least));
    const bw_grading *lightest = sizing->gradings.rows;
    if (!sizing->stated && upper && bw_is_heaviest_known(c, p, size)) {
        outcome->on_bound = true;
        BW_WARN(outcome, BW_OF_ADVICE,
                "The %s is held at %g t, the heaviest for which the breakage of %s is known. If it "
                "fails too often, choose a stockier unit.",
                name_of(outcome, p), BW_HEAVIEST_BREAKABLE, bw_formula_of(part)->units);
        return true;
    }
    const bool licensed =
        sizing->licensed && same_mass(measure, bw_measure_of(part, bw_usual_size(c, p)));
    if (sizing->stated || licensed || (!upper && !lower) ||
        (upper && sizing->wished > sizing->most * 1.001) ||
        (!upper && sizing->graded && same_mass(measure, lightest->mass)))
        return upper || lower;
    bw_arena *arena = outcome->warnings.arena;
    outcome->on_bound = true;
    BW_WARN(outcome, BW_OF_ADVICE,
            "The optimum lies on the %s bound of %s.range%s, at %.4g %s: a wider range may hold a "
            "cheaper design.",
            upper ? "upper" : "lower",
            part->kind == BW_ARMOUR_PART ? "design" : bw_part_keys[part->kind],
            c->has_reaches
                ? bw_format(arena, " in %s", c->model.breakwater.reaches[part->reach].name)
                : "",
            measure, bw_unit_of(part));
    return true;
}

static void warn_of_bounds(bw_outcome *outcome) {
    const bw_case *c = &outcome->c;
    const bw_choice *first = &outcome->curve.items[0].choice;
    const bw_choice *last = &outcome->curve.items[outcome->curve.count - 1].choice;
    double sizes[BW_MOST_PARTS];
    bool bounded = false;
    bw_sizes_of(c, &outcome->optimum.choice, sizes);
    for (size_t p = 0; p < c->model.breakwater.part_count; p++)
        bounded |= warn_of_bound(outcome, p, sizes[p]);
    if (!bounded && !bw_is_discrete(c) &&
        ((same_mass(outcome->lightest.measure, first->measure) &&
          first->scale > 1.001 * bw_least_allowed(c, c->lead)) ||
         (same_mass(outcome->heaviest.choice.measure, last->measure) &&
          !bw_is_heaviest_known(c, c->lead, last->scale))))
        BW_WARN(outcome, BW_OF_COST,
                "The near-optimal %s run to the end of %s.range, and may go further.",
                bw_has_width(bw_lead_of(c)) ? "widths" : "masses",
                bw_lead_of(c)->kind == BW_ARMOUR_PART ? "design"
                                                      : bw_part_keys[bw_lead_of(c)->kind]);
}

void bw_warn_of_search(bw_outcome *outcome, const bw_location *location) {
    const bw_case *c = &outcome->c;
    if (bw_is_unsound(outcome))
        BW_WARN(
            outcome, BW_OF_ADVICE,
            "The cheapest design fails too often, so it is no advice. Try a stronger "
            "kind of structure, price what a failure costs, or set design.max_lifetime_failure.");
    if (location->doubtful)
        BW_WARN(outcome, BW_OF_COST,
                "A cheaper design may meet the safety limit, but the sample is too small to "
                "show it; give more --lives.");
    if (outcome->candidates.count && !bw_cheapest(&outcome->candidates, true))
        BW_WARN(outcome, BW_OF_RISK,
                "None of the listed candidates is shown to meet the safety limit.");
    const bool armour_leads = c->lead == bw_main_part(c);
    if (!armour_leads && c->design.candidates.count)
        BW_WARN(outcome, BW_OF_COST,
                "design.candidates are not listed, since the curve follows the %s.",
                name_of(outcome, c->lead));
    size_t listed = 0;
    for (size_t i = 0; i < outcome->candidates.count; i++)
        listed += !outcome->candidates.items[i].choice.name;
    if (armour_leads && !bw_has_options(c) && listed < c->design.candidates.count)
        BW_WARN(outcome, BW_OF_COST,
                "The candidates that cannot be bought, by armour.max_mass or the gradings%s, are "
                "left out.",
                bw_breaks(bw_lead_of(c)) ? ", or whose breakage is not known" : "");
    if (bw_has_options(c) && outcome->candidates.count < c->costs.options.count)
        BW_WARN(outcome, BW_OF_ADVICE,
                "The options that are lighter than the licensor's size are left out.");
    if (bw_has_options(c))
        return;
    warn_of_bounds(outcome);
    const bw_choice *last = &outcome->curve.items[outcome->curve.count - 1].choice;
    if (c->sizing[c->lead].by_period && !c->sizing[c->lead].stated && last->capped)
        BW_WARN(outcome, BW_OF_COST,
                "The waves are depth-limited at Hs = %.3g m, so a longer return period gives no "
                "heavier "
                "armour than %.4g t and has no meaning there. Use design.variable: mass.",
                last->height, last->mass);
}

static void warn_of_ranges(bw_outcome *outcome, size_t p, bw_sea sea, const char *when) {
    const bw_breakwater *b = &outcome->c.model.breakwater;
    const bw_part *part = &b->parts[p];
    const bw_reach *reach = &b->reaches[part->reach];
    const bw_formula *formula = bw_formula_of(part);
    const bw_conditions conditions = bw_conditions_of(reach, part, reach->toe->typical, sea);
    for (const bw_tested_range *range = formula->tested; range && range->quantity; range++) {
        const char *outside = bw_outside_range(outcome->warnings.arena, range, &conditions);
        if (outside)
            BW_WARN(outcome, BW_OF_RISK, "%s%s is used outside its tested range%s: %s.",
                    place_of(outcome, reach), formula->name, when, outside);
    }
}

bw_sea bw_judged_sea(const bw_breakwater *b, size_t part) {
    const bw_reach *reach = &b->reaches[b->parts[part].reach];
    const bw_site *site = &reach->site;
    bw_sea sea = bw_life_sea(reach->toe, 1);
    if (b->parts[part].kind != BW_TOE_PART)
        return sea;
    sea.level = bw_variable_quantile(&site->tide, bw_exceeded(0.98)) +
                site->surge_per_height * sea.offshore;
    sea.depth = fmax(site->depth + sea.level, BW_LEAST_LENGTH);
    return bw_sea_with_height(site, sea, fmin(sea.height, site->breaker_index.typical * sea.depth));
}

static void warn_of_toe(bw_outcome *outcome, size_t p, double size) {
    const bw_breakwater *b = &outcome->c.model.breakwater;
    const bw_part *toe = &b->parts[p];
    const bw_reach *reach = &b->reaches[toe->reach];
    const bw_site *site = &reach->site;
    const char *where = place_of(outcome, reach);
    const bw_sea sea = bw_judged_sea(b, p);
    warn_of_ranges(outcome, p, sea, bw_is_random(&site->tide) ? " at low water" : "");
    const double cover = (sea.depth - toe->height) / size;
    if (cover <= 0)
        BW_WARN(outcome, BW_OF_SECTION,
                "%sThe toe stands dry at low water, and is taken as awash there.", where);
    else if (bw_formula_of(toe) == &bw_toe_by_depth && (cover < 3 || cover > 25))
        BW_WARN(outcome, BW_OF_RISK,
                "%svdm-toe-1998 is used outside its tested range: the water over the toe is %.3g "
                "Dn, and not 3 to 25.",
                where, cover);
    if (!reach->vertical && (toe->height < size || toe->width < size))
        BW_WARN(outcome, BW_OF_SECTION,
                "%sThe toe's stones, with a Dn of %.2f m, are larger than its height or its width.",
                where, size);
}

/* At typical inputs, in the design wave of the service life. */
static void warn_of_formula(bw_outcome *outcome, const bw_reach *reach) {
    const bw_part *part = &outcome->c.model.breakwater.parts[reach->first_part];
    const bw_formula *formula = bw_formula_of(part);
    const bw_sea sea = bw_life_sea(reach->toe, 1);
    const double slope = reach->section.slope[BW_FRONT];
    const char *where = place_of(outcome, reach);
    if (reach->section.crest_level < sea.level && !bw_has_options(&outcome->c))
        BW_WARN(outcome, BW_OF_SECTION,
                "%sThe crest, at %+.3g m, lies under the design water level of %+.3g m. The "
                "formulae are for a crest above the water.",
                where, reach->section.crest_level, sea.level);
    if (formula == &bw_single_layer && slope > 1.5)
        BW_WARN(outcome, BW_OF_SECTION,
                "%sSingle-layer units interlock on slopes of 1:1.33 to 1:1.5; on 1:%.3g they may "
                "be less stable than is taken here.",
                where, slope);
    else if (!formula->has_slope && formula != &bw_single_layer && !reach->vertical && slope != 1.5)
        BW_WARN(outcome, BW_OF_SECTION,
                "%s%s has no term for the slope, so the 1:%.3g front slope changes the cost alone.",
                where, formula->name, slope);
    if (bw_feels_depth_limit(part) && sea.height > 0.78 * sea.depth)
        BW_WARN(outcome, BW_OF_RISK,
                "%sStorms reach Hs = %.3g m in %.3g m of water, which they cannot; set "
                "site.breaker_index or site.depth_limit.",
                where, sea.height, sea.depth);
    if (reach->vertical) {
        const bw_caisson_storm storm = bw_caisson_storm_of(reach, part, reach->toe->typical, sea);
        const bw_wall_loads loads = bw_wall_loads_given(
            &storm.wall, storm.response, fmin(BW_MAXIMUM_OVER_HS * sea.height, storm.wall.height));
        if (loads.alpha_impulsive > loads.alpha2 + 0.05 * loads.alpha1)
            BW_WARN(outcome, BW_OF_RISK,
                    "%sWaves break on the caisson with impulsive pressure, which is included by "
                    "Takahashi's coefficient. Confirm the load by model tests, or lower the berm.",
                    where);
    }
}

/* What the search was not free to avoid, and what practice would build. */
static void warn_of_size(bw_outcome *outcome, size_t p, double size) {
    const bw_case *c = &outcome->c;
    const bw_part *part = &c->model.breakwater.parts[p];
    const bw_sizing *sizing = &c->sizing[p];
    const double measure = bw_measure_of(part, size);
    const double usual = bw_usual_size(c, p);
    if (measure > sizing->max_mass * 1.001)
        BW_WARN(outcome, BW_OF_SECTION, "The %s, at %.3g t, is above its max_mass of %g t.",
                name_of(outcome, p), measure, sizing->max_mass);
    else if (sizing->graded && !bw_can_be_bought(c, p, size))
        BW_WARN(outcome, BW_OF_SECTION, "The %s, at %.3g t, is the mean of no grading.",
                name_of(outcome, p), measure);
    if (part->kind == BW_ARMOUR_PART && size < usual * 0.999)
        BW_WARN(outcome, BW_OF_ADVICE,
                "The %s, at %.3g t, is lighter than the licensor's size of %.3g t. A single layer "
                "fails abruptly, and no licensor would accept it.",
                name_of(outcome, p), measure, bw_measure_of(part, usual));
    if (bw_breaks(part) &&
        (measure < BW_LIGHTEST_BREAKABLE || measure > 1.001 * BW_HEAVIEST_BREAKABLE))
        BW_WARN(outcome, BW_OF_RISK,
                "The %s, at %.3g t, is outside the %g to %g t for which its breakage is known.",
                name_of(outcome, p), measure, BW_LIGHTEST_BREAKABLE, BW_HEAVIEST_BREAKABLE);
    if (p != bw_main_part(c) && part->kind == BW_ARMOUR_PART && !isnan(part->stated.watched) &&
        part->stated.watched != bw_armour_of(c)->stated.watched)
        BW_WARN(outcome, BW_OF_ADVICE,
                "risk.damage has no effect on the %s, since of the mounds only the armour of the "
                "leading reach is followed.",
                name_of(outcome, p));
    if (part->kind == BW_TOE_PART)
        warn_of_toe(outcome, p, size);
    else
        warn_of_ranges(outcome, p, bw_judged_sea(&c->model.breakwater, p), "");
    if (!outcome->checks)
        return;
    const bw_size_step *steps[] = {&outcome->checks[p].down, &outcome->checks[p].up};
    for (size_t i = 0; i < BW_COUNT(steps); i++)
        if (bw_is_saving(outcome, steps[i]))
            BW_WARN(outcome, BW_OF_COST,
                    "With the %s at %.3g %s the total seems %.2g %% lower, so the search has not "
                    "settled; give more --lives.",
                    name_of(outcome, p), steps[i]->measure, bw_unit_of(part),
                    -100 * steps[i]->extra.value / bw_total(&outcome->optimum));
}

/* Storms below the threshold are not in the climate. If those just above it already count, so would
 * they. Each trial is such a storm in a life of its own. */
static void warn_of_threshold(bw_outcome *outcome, size_t p, const double *sizes) {
    enum { TRIALS = 400 };
    const bw_breakwater *b = &outcome->c.model.breakwater;
    const bw_part *part = &b->parts[p];
    const bw_reach *reach = &b->reaches[part->reach];
    const bw_damage *damage = &part->damage;
    const bool main = p == reach->first_part;
    double lowest = bw_quantile(&reach->site.waves.peaks, bw_exceeded(1));
    if (!isfinite(lowest))
        lowest = bw_quantile(&reach->site.waves.peaks, bw_exceeded(0.95));
    const double least =
        reach->vertical && main
            ? 1
            : bw_excess_for(part, fmax(damage->onset, 0.01 * damage->limit[BW_SLS]));
    const double minor = reach->vertical && main ? 1.5 : bw_excess_for(part, damage->limit[BW_SLS]);
    int damaged = 0;
    int repaired = 0;
    int overtopped = 0;
    for (uint32_t trial = 0; trial < TRIALS; trial++) {
        const bw_stream stream = {.life = trial};
        double x[BW_MOST_INPUTS];
        for (uint32_t i = 0; i < b->inputs.count; i++)
            x[i] = bw_variable_quantile(&b->inputs.items[i].variable,
                                        bw_exceeded(bw_unit(bw_random_word(stream, i + 1))));
        const bw_arrival arrival =
            bw_arrival_of(&reach->site, lowest, bw_unit(bw_random_word(stream, 0)),
                          outcome->c.economy.service_life * (trial + 0.5) / TRIALS);
        const bw_sea sea = bw_sea_of(&reach->site, bw_values_in(x), arrival);
        const double excess = bw_excess_in(
            b, p, bw_attack_of(reach, part, bw_values_in(x), sea, arrival.time), sizes);
        damaged += excess > least;
        repaired += excess >= minor;
        overtopped +=
            main && bw_has_overtopping(reach) &&
            bw_width_overtopped(reach, bw_values_in(x), sea) > bw_armour_crest(reach, sizes);
    }
    const bool harms = repaired > TRIALS / 50 ||
                       (damage->accumulation != BW_NO_ACCUMULATION && damaged > TRIALS / 10);
    const bool overtops = overtopped > TRIALS / 50 && !bw_has_everyday(reach);
    const char *harm =
        bw_format(outcome->warnings.arena, "damage this %s", bw_part_words[part->kind]);
    if (harms || overtops)
        BW_WARN(outcome, BW_OF_RISK,
                "%sStorms at the threshold of site.waves, %.3g m, can already %s%s. The threshold "
                "hides the events of smaller storms, so the figures are too low; fit the peaks "
                "over a lower threshold.",
                place_of(outcome, reach), lowest, harms ? harm : "",
                !overtops ? ""
                : harms   ? " and overtop"
                          : "overtop by more than is tolerable");
}

/* The codes' factors were calibrated for waves that neither break nor ride on a tide. */
static void warn_of_code(bw_outcome *outcome) {
    const bw_code_request *code = &outcome->c.design.code;
    const double uls = bw_armour_of(&outcome->c)->damage.limit[BW_ULS];
    const double damage = isnan(code->damage) ? uls : code->damage;
    const bw_designs *candidates = &outcome->candidates;
    if (!bw_has_code(&outcome->c) || !candidates->count ||
        !candidates->items[candidates->count - 1].choice.name)
        return;
    const bw_design *design = &candidates->items[candidates->count - 1];
    const bw_estimate failure = design->lifetime_failure;
    const bool above = damage <= uls && !failure.is_bound &&
                       failure.value - 2 * failure.error > 1.5 * code->failure_probability;
    const bool below = damage >= uls && failure.value < code->failure_probability / 3;
    if (above || below)
        BW_WARN(
            outcome, BW_OF_RISK,
            "The code's design, %.3g t, fails in %s%.2g %% of simulated lives, far %s the %g %% "
            "that design.code aims at. Its factors do not fit this case.",
            design->choice.mass, failure.is_bound ? "less than " : "",
            fmin(100 * failure.value, 99), above ? "above" : "below",
            100 * code->failure_probability);
}

static void warn_of_prices(bw_outcome *outcome, size_t r, const double *sizes) {
    const bw_breakwater *b = &outcome->c.model.breakwater;
    const bw_prices *prices = &outcome->c.costs.prices[r];
    const bw_profile profile = bw_profile_in(b, &b->reaches[r], sizes);
    const char *where = place_of(outcome, &b->reaches[r]);
    if (profile.area[BW_CORE] <= 0 && !b->reaches[r].vertical)
        BW_WARN(outcome, BW_OF_SECTION,
                "%sThe armour and filters fill the whole section, which leaves no core.", where);
    for (int item = 0; item < BW_ITEMS; item++) {
        const bw_table *table = &prices->price_by_mass[item];
        const bw_price_point *points = table->rows;
        const double mass = profile.unit_mass[item];
        if (profile.area[item] <= 0)
            continue;
        if (table->count && (mass < points[0].mass || mass > points[table->count - 1].mass))
            BW_WARN(outcome, BW_OF_COST,
                    "%scosts.price_by_mass.%s does not reach %.3g t, so its nearest price is used.",
                    where, bw_item_keys[item], mass);
        if (bw_counts_carbon(&outcome->c) && isnan(prices->carbon[item]))
            BW_WARN(outcome, BW_OF_COST,
                    "costs.carbon.factors.%s is not given, so the carbon of that item is left out.",
                    bw_item_keys[item]);
    }
}

/* A candidate's own bounds are marked where it is listed. */
static void warn_of_unseen(bw_outcome *outcome) {
    const bw_estimate *events = outcome->optimum.events;
    if (events[BW_SLS].is_bound || events[BW_RLS].is_bound || events[BW_ULS].is_bound)
        BW_WARN(outcome, BW_OF_RISK,
                "Some events were never seen in the sample. Their figures are 95 %% upper "
                "bounds. They add nothing to the total, but count in its error.");
}

void bw_warn_of_design(bw_outcome *outcome) {
    const bw_case *c = &outcome->c;
    const bw_breakwater *b = &c->model.breakwater;
    const bw_choice *choice = &outcome->optimum.choice;
    double sizes[BW_MOST_PARTS];
    bool counts_waves = false;
    bw_sizes_of(c, choice, sizes);
    for (size_t p = 0; p < b->part_count; p++)
        counts_waves |= b->parts[p].damage.accumulation == BW_WAVE_COUNT ||
                        b->parts[p].damage.accumulation == BW_WAVE_COUNT_RISING;
    if (counts_waves)
        BW_WARN(outcome, BW_OF_RISK,
                "wave-count accumulation lets small storms lessen the damage of a later "
                "large one, and so "
                "understates failures. Use equivalent-waves for a real site.");
    if (b->part_count == 1 && bw_has_no_period(c, choice))
        BW_WARN(outcome, BW_OF_COST,
                "The waves are depth-limited at Hs = %.3g m, so no return period describes this "
                "armour.",
                choice->height);
    for (size_t r = 0; r < b->reach_count; r++) {
        for (size_t p = b->reaches[r].first_part; p < b->reaches[r].end_part; p++) {
            warn_of_size(outcome, p, sizes[p]);
            warn_of_threshold(outcome, p, sizes);
        }
        warn_of_formula(outcome, &b->reaches[r]);
        if (!bw_has_options(c))
            warn_of_prices(outcome, r, sizes);
    }
    warn_of_code(outcome);
    if (outcome->distribution.off_curve.value > 0)
        BW_WARN(
            outcome, BW_OF_RISK,
            "In %.2g %% of lives a storm leaves the table of damage curves, which ends at a Hudson "
            "number of %.3g. The curves are extended in a straight line.",
            100 * outcome->distribution.off_curve.value,
            bw_curves_reach(&b->parts[outcome->distribution.measured].curves));
    if (!bw_is_feasible(&outcome->optimum))
        BW_WARN(outcome, BW_OF_RISK, "This design is not shown to meet the case's safety limit.");
    warn_of_unseen(outcome);
}

/* The cot alpha at which stones of `size` are as stable in a rare storm as those of `wanted` are on
 * the present slope; NaN if there is none up to 1:8. */
static double slope_instead(const bw_breakwater *b, const bw_part *part, double size,
                            double wanted) {
    const double rare = 10; /* service lives */
    bw_reach reach = b->reaches[part->reach];
    const bw_sea sea = bw_life_sea(reach.toe, rare);
    double *slope = &reach.section.slope[part->kind == BW_REAR_PART ? BW_REAR : BW_FRONT];
    double now = NAN;
    for (int twentieths = (int)(*slope * 20); *slope <= 8; *slope = ++twentieths / 20.0) {
        const bw_attack attack = bw_attack_of(&reach, part, reach.toe->typical, sea, 0);
        const double needed =
            part->kind == BW_REAR_PART ? attack.load : bw_size_at_limit(part, attack, BW_ULS);
        now = isnan(now) ? needed : now;
        if (needed * wanted <= now * size)
            return *slope;
    }
    return NAN;
}

void bw_explain_supply(bw_messages *messages, const bw_case *c, size_t p, double size,
                       double wanted) {
    const bw_breakwater *b = &c->model.breakwater;
    const bw_part *part = &b->parts[p];
    bw_arena *arena = messages->arena;
    const double mass = bw_measure_of(part, size);
    if (wanted <= size * 1.003)
        return;
    const double slope = isnan(wanted) ? NAN : slope_instead(b, part, size, wanted);
    const char *instead =
        isnan(wanted)
            ? "Heavier units alone would not do either"
            : bw_format(
                  arena, "Without that limit the optimum would be %.2g t%s. %s",
                  bw_measure_of(part, wanted),
                  wanted > c->sizing[p].wished * 0.999 ? " or more" : "",
                  isnan(slope)
                      ? "No flatter slope makes up for that"
                      : bw_format(arena,
                                  "A %s slope of about 1:%.3g would make the %.3g t as stable",
                                  part->kind == BW_REAR_PART ? "rear" : "front", slope, mass));
    bw_say_of(messages, (bw_subject){BW_OF_COST}, BW_NOWHERE,
              "The %s is held at %.3g t by %s, and the limit binds. %s.", bw_part_name(arena, c, p),
              mass,
              !c->sizing[p].graded           ? "max_mass"
              : isinf(c->sizing[p].max_mass) ? "the heaviest grading"
                                             : "the heaviest grading within max_mass",
              instead);
}

void bw_explain_no_convergence(bw_messages *errors, const bw_outcome *outcome) {
    bw_say(errors, outcome->place,
           "no optimum: the search did not converge within design.max_evaluations = %d",
           outcome->c.design.max_evaluations);
}

static const char *shortfall_of(bw_arena *arena, const char *kind, bw_estimate reached,
                                double limit) {
    if (!(bw_upper_limit(reached) > limit))
        return "";
    if (reached.is_bound)
        return bw_format(arena,
                         "; its %s failure probability is below %.3g, against a limit of %.3g",
                         kind, reached.value, limit);
    return bw_format(arena, "; its %s failure probability is %.3g ± %.2g, against a limit of %.3g",
                     kind, reached.value, reached.error, limit);
}

void bw_explain_infeasible(bw_messages *errors, const bw_outcome *outcome,
                           const bw_location *location) {
    const bw_search *design = &outcome->c.design;
    const bw_design *safest = location->nearest;
    bw_say(errors, outcome->place, "no feasible design: the best reached is %.4g %s%s%s%s. %s",
           safest->choice.measure, bw_unit_of(bw_lead_of(&outcome->c)),
           outcome->c.model.breakwater.part_count > 1
               ? bw_format(errors->arena, " for the %s, with the other parts to match",
                           name_of(outcome, outcome->c.lead))
               : "",
           shortfall_of(errors->arena, "annual", safest->worst_year, design->max_annual_failure),
           shortfall_of(errors->arena, "lifetime", safest->lifetime_failure,
                        design->max_lifetime_failure),
           location->doubtful
               ? "The sample is too small to show that it meets the limit; give more --lives"
           : bw_is_heaviest_known(&outcome->c, outcome->c.lead, safest->choice.scale)
               ? "The breakage of heavier units is not known; choose a stockier unit, or relax the "
                 "limit"
           : bw_is_armour_alone(&outcome->c) ? "Allow heavier armour, or relax the limit"
                                             : "Widen the ranges, or relax the limit");
}
