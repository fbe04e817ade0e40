/* The records of the two parts that stand by their weight. Their mechanics are in crown_wall.h and
 * caisson.h. */
#include "structure/formula.h"

static double armour_crest(const bw_conditions *c) {
    return c->crest_level - c->level;
}

static double protrusion(const bw_conditions *c) {
    return (c->base_level + c->part_height - c->crest_level) / c->height;
}

static double crest_ratio(const bw_conditions *c) {
    return 1 + protrusion(c) * c->height / armour_crest(c);
}

static double relative_base(const bw_conditions *c) {
    return (c->base_level - c->level) / c->height;
}

static const bw_tested_range tested[] = {
    {"wall's height above the armour, over Hs", protrusion, 0.26, 0.77},
    {"wall's freeboard over the armour's", crest_ratio, 1.27, 1.55},
    {"wall's base above the water, over Hs", relative_base, 0, 0.62},
    {0}};

static const bw_default defaults[] = {{0}};

const bw_formula bw_van_gent_wall = {
    .name = "van-gent-wall",
    .source = "Van Gent & Van der Werf (2019), at second hand; sliding and overturning",
    .kind = BW_WALL_PART,
    .units = "crown wall",
    .damage = "the width that the storm needs, over the wall's",
    .power = 1,
    .scatter = 0.2, /* none is published: the CEM's (2006) upper figure, section VI-6-5a */
    .tested = tested,
    .defaults = defaults,
};

const bw_formula bw_goda_caisson = {
    .name = "goda",
    .source = "Goda's pressures with Takahashi's (1994) coefficient, and sliding after Shimosako & "
              "Takahashi; all at second hand",
    .kind = BW_CAISSON_PART,
    .units = "caisson",
    .damage = "m slid",
    .power = 1,
    .defaults = defaults,
    .doubt = "The caisson's slide goes with the square of a wave's pulse duration, which is "
             "recalled from the literature and unconfirmed.",
};
