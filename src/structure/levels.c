#include "structure/levels.h"

/* A default yields to the stated limits on either side. Under one it keeps its proportion; over
 * one it lies just above, since the formula's failure must not be put off. */
static void settle_limits(bw_part *armour, double slope) {
    const double just_above = 1.01;
    double (*usual)(int, double) = bw_formula_of(armour)->usual_limit;
    const double *stated = armour->stated.limit;
    double *limit = armour->damage.limit;
    for (int s = BW_ULS; s >= BW_SLS; s--) {
        limit[s] = isnan(stated[s]) ? usual(s, slope) : stated[s];
        if (isnan(stated[s]) && s < BW_ULS && limit[s] >= limit[s + 1])
            limit[s] *= limit[s + 1] / usual(s + 1, slope);
    }
    for (int s = BW_RLS; s < BW_STATES; s++)
        if (isnan(stated[s]) && limit[s] <= limit[s - 1])
            limit[s] = just_above * limit[s - 1];
}

static double stated_or(double stated, double otherwise) {
    return isnan(stated) ? otherwise : stated;
}

void bw_settle_damage(bw_part *main, double slope, bool inspected) {
    const bw_formula *formula = bw_formula_of(main);
    if (formula->usual_limit)
        settle_limits(main, slope);
    const double sls = main->damage.limit[BW_SLS];
    const bool licensed = bw_has_licensor(main);
    main->damage.watched = stated_or(main->stated.watched, sls);
    main->damage.action =
        inspected ? stated_or(main->stated.action, fmax(sls, main->damage.warning)) : NAN;
    main->design_damage =
        stated_or(main->stated.design_damage, licensed                     ? NAN
                                              : formula->design_damage > 0 ? formula->design_damage
                                                                           : sls);
}

void bw_share_levels(const bw_part *main, bw_part *other) {
    const double sls = other->damage.limit[BW_SLS];
    const double share = main->damage.action / main->damage.limit[BW_SLS];
    other->damage.watched = sls;
    other->damage.action = (other->kind == BW_WALL_PART && share > 1 ? 1 : share) * sls;
    other->damage.warning = main->damage.warning / main->damage.limit[BW_SLS] * sls;
}

/* The default shape lies in the middle of what Van Gent and Van der Werf tested. */
static void settle_wall(bw_reach *reach, bw_part *wall) {
    const double above_armour = 0.4; /* of its height */
    const double crest = reach->section.crest_level;
    const double freeboard = crest - bw_life_sea(reach->built_for, 1).level;
    wall->height = stated_or(wall->stated.height, fmax(round(10 * freeboard) / 10, 1));
    reach->wall_rise =
        stated_or(wall->stated.base_level + wall->height - crest, above_armour * wall->height);
}

void bw_settle_reach(bw_breakwater *b, bw_reach *reach, bool inspected) {
    bw_part *main = &b->parts[reach->first_part];
    bw_settle_damage(main, reach->section.slope[BW_FRONT], inspected);
    for (bw_part *part = main + 1; part < b->parts + reach->end_part; part++) {
        bw_share_levels(main, part);
        if (part->kind == BW_WALL_PART)
            settle_wall(reach, part);
    }
}
