/* The design wave of T years: the Hs at the toe that is exceeded once in T years, over all sectors
 * and all the water levels of the service life. */
#ifndef BW_DESIGN_WAVE_H
#define BW_DESIGN_WAVE_H

#include "base/common.h"
#include "sea/site.h"

/* No wave record supports a longer return period, so none is derived. */
#define BW_LONGEST_RETURN_PERIOD 1e5

typedef struct {
    double height, exceedance;
} bw_exceedance;

typedef struct {
    double years;
    bw_sea sea;
} bw_return_sea;

/* The storms of a site as they reach its toe. */
typedef struct {
    bw_site site;
    bw_values typical;
    bw_values at_high_water; /* the same on the highest tide */
    int years;               /* the service life */
    int span;                /* the years over which the sea rises and its storms grow */
    /* The highest Hs that the depth allows in any storm that matters; infinite if there is none. */
    double cap;
    /* Where more than its peak and sector decide a storm's height: in falling order of height. */
    const bw_exceedance *sample;
    /* Design seas, from the commonest storm to the longest return period. */
    const bw_return_sea *seas;
    size_t sea_count;
} bw_toe_climate;

/* With a `span` of 0 it is today's sea for ever. NULL when memory runs out. */
const bw_toe_climate *bw_toe_climate_of(const bw_site *site, const bw_inputs *inputs, int years,
                                        int span, bw_arena *arena);

/* NaN if storms with any height at the toe are rarer than that. */
double bw_design_wave(const bw_toe_climate *toe, double years);
/* Its inverse, the least return period that gives `height`. It is NaN for a height below that of
 * every storm, and infinite for one that is rarer than once in `longest` years. */
double bw_design_period(const bw_toe_climate *toe, double height, double longest);

/* The design wave with the period of the offshore storm of the same return period, on the design
 * water level: the highest tide, that storm's mean surge, and the mean rise by the end of the life.
 */
bw_sea bw_design_sea(const bw_toe_climate *toe, double years);
/* The same for so many service lives, or for longer if storms at the toe are rarer than that. */
bw_sea bw_life_sea(const bw_toe_climate *toe, double lives);
/* Whether breaking has lowered a design sea. */
bool bw_is_breaking(const bw_site *site, bw_sea sea);

#endif
