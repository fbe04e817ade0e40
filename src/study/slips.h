/* Values within a key's range that are likely a slip of unit or meaning. */
#ifndef BW_SLIPS_H
#define BW_SLIPS_H

#include "study/parts.h"

/* Refuses those that no real case has, and warns at the key of those that few have. It runs on a
 * case with errors too, and a NaN passes. */
void bw_check_slips(const bw_reader *reader, const bw_formula *formula, const bw_case_values *v);

#endif
