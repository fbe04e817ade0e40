#include "coastal/formula.h"

static const bw_formula *const formulae[] = {
    &bw_rock,    &bw_rock_plunging,          &bw_rock_surging,   &bw_cubes,    &bw_tetrapods,
    &bw_dolosse, &bw_dolosse_superstructure, &bw_hollowed_cubes, &bw_measured,
};

const bw_formula *bw_formula_at(size_t index) {
    return index < BW_COUNT(formulae) ? formulae[index] : NULL;
}
