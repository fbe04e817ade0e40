#ifndef BW_GODA_H
#define BW_GODA_H

/* Goda's significant height in m at `depth`, after shoaling and breaking, for a refracted
 * deep-water `height` and wave `length`. */
double bw_goda_height(double height, double length, double depth, double bed_slope);

#endif
