/* The levels of damage and of a crown wall that a case leaves out. They follow the section's slope
 * and crest, both when a case is read and in every shape that a search tries. */
#ifndef BW_LEVELS_H
#define BW_LEVELS_H

#include "structure/breakwater.h"

/* The levels of damage of a reach's armour or caisson, on a front slope. */
void bw_settle_damage(bw_part *main, double slope, bool inspected);
/* An inspection acts on each other part at the same share of its SLS limit. */
void bw_share_levels(const bw_part *main, bw_part *other);
/* Both, and the crown wall, for a reach whose design waves are found. */
void bw_settle_reach(bw_breakwater *breakwater, bw_reach *reach, bool inspected);

static inline double bw_wall_top(const bw_reach *reach) {
    return reach->section.crest_level + reach->wall_rise;
}

#endif
