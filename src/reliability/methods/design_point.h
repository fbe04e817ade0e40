/* Finding the design points of the engine's event. */
#ifndef BW_DESIGN_POINT_H
#define BW_DESIGN_POINT_H

#include "reliability/methods/engine.h"

/* Beyond it a normal tail is too small for a double. */
#define BW_FARTHEST 37.0

/* Moves `point->u` to the design point that it leads to and fills the rest. `origin` is 1 if the
 * origin is safe and otherwise -1. False if it does not end on the limit state. */
bool bw_descend(bw_engine *engine, double origin, bool thorough, bw_design_point *point);

/* Fills the engine's points from many starts, unless it has them. */
bwopt_status bw_find_design_points(bw_engine *engine);
/* Searches from one more start. Gives the point if it is a new one, and otherwise NULL. */
const bw_design_point *bw_search_from(bw_engine *engine, const double *start);

#endif
