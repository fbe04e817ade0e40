/* Values that no real structure has, for every command that reads them. The bounds are this
 * project's judgement. */
#ifndef BW_PLAUSIBLE_H
#define BW_PLAUSIBLE_H

#include <math.h>
#include <stdbool.h>

#define BW_NO_REAL_CASE "is %.3g, which no real case has: %s"

#define BW_FEWEST_WAVES 100
#define BW_WAVES_MEANING "it counts waves and not hours; an hour has 300 to 500"

#define BW_MOST_NOD 6.5 /* of armour units */
#define BW_NOD_MEANING                                                                             \
    "units and toes fail at Nod = 0.5 to 4, and it is rock that fails at S = 8 to 17"

#define BW_DENSITY_MEANING "it is the density over the water's, less 1"
static inline bool bw_lacks_less_one(double relative_density, double in_sea_water) {
    return fabs(relative_density - in_sea_water - 1) < 0.12;
}

#endif
