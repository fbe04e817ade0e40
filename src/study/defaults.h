/* The defaults that a key's row cannot hold, since they follow from a formula's record or from
 * other keys. Each is the best estimate with its scatter, and where that is unknown the safer
 * choice. The reader calls these in the order in which they stand. */
#ifndef BW_DEFAULTS_H
#define BW_DEFAULTS_H

#include "study/parts.h"

/* Reads each part's formula, and gives the reader their defaults. Returns the armour's or the
 * caisson's; NULL if it is not known. */
const bw_formula *bw_choose_formulae(bw_reader *reader, bw_case_values *v);
/* Once the keys are read. */
void bw_add_dependent_defaults(bw_reader *reader, const bw_formula *formula, bool searching,
                               bw_case_values *v);
/* Once the design waves are found. */
void bw_add_site_defaults(bw_reader *reader, bool searching, bw_case *c);

/* As a file would write it. */
const char *bw_default_load_factor(bw_arena *arena, const bw_formula *formula);

#endif
