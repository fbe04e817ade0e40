/* Goda's wave loads on a caisson, and its weight, for each metre of breakwater. */
#ifndef BW_CAISSON_LOADS_H
#define BW_CAISSON_LOADS_H

#include "coastal/modes/mode.h"

/* Forces are in kN/m and moments, about the heel, in kNm/m. No bias factor is in them. */
typedef struct {
    double weight, horizontal, uplift;
    double weight_moment, horizontal_moment, uplift_moment;
} bw_caisson_loads;

bw_caisson_loads bw_caisson_loads_of(const bw_trial *trial, double width);
void bw_vet_caisson(const bw_trial *trial);

#endif
