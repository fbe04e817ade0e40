/* What one design sea asks of a part, at the central values of its inputs. */
#ifndef BW_DESIGN_STORM_H
#define BW_DESIGN_STORM_H

#include "structure/breakwater.h"

/* The armour's Dn for the design sea of so many years: by its size ratio where the case states one,
 * and otherwise the size to which no commoner sea does more than its design damage. NaN if storms
 * are rarer than that. */
double bw_size_for_period(const bw_reach *reach, const bw_part *armour, double years);

typedef struct {
    double years;  /* NaN if every storm is higher, and infinite if none in 100,000 years is */
    double height; /* Hs at the toe, in m */
    bool capped;   /* the depth allows no storm that asks for more */
} bw_design_storm;

/* Its inverse. `longest` is the longest return period that was asked for. */
bw_design_storm bw_design_storm_of(const bw_reach *reach, const bw_part *armour, double size,
                                   double longest);

/* A named unit's Dn by its makers' rule, in the wave of this many years; NaN for other armour. */
double bw_licensors_size(const bw_reach *reach, const bw_part *armour);

static inline int bw_licensors_period(const bw_reach *reach) {
    return reach->toe->years > 100 ? reach->toe->years : 100;
}

/* A caisson's width by Goda's forces whole, with this factor on sliding and overturning, in the
 * wave of the service life; NaN if none will do. */
#define BW_USUAL_SAFETY_FACTOR 1.2
double bw_usual_width(const bw_reach *reach, const bw_part *caisson);

/* Of overturning and the checks of the foundation, the one that needs the widest caisson in the
 * wave of so many service lives; and that width. */
bw_caisson_mode bw_standing_mode(const bw_reach *reach, const bw_part *caisson, double lives,
                                 double *width);

#endif
