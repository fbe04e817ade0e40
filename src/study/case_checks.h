/* What no single key's range can check. */
#ifndef BW_CASE_CHECKS_H
#define BW_CASE_CHECKS_H

#include "io/reader.h"
#include "study/case_keys.h"

/* These three run on a case with errors too, so they compare in ways that a NaN passes. */
void bw_check_keys_together(const bw_reader *reader, const bw_formula *formula, bool searching,
                            const bw_case_values *v);
void bw_check_range(const bw_reader *reader, const char *path, bw_list range);
/* Also puts each table in order. */
void bw_check_tables(const bw_reader *reader, bw_case_values *v);
/* Also gives each sector and everyday sea state its refraction and its angle. */
void bw_check_directions(const bw_reader *reader, const bw_reach *reach, bool has_wall);

/* For a case whose keys are all sound; the first three, with all its reaches. */
void bw_check_idle_keys(const bw_reader *reader, const bw_case *c);
void bw_check_shape_pays(const bw_reader *reader, const bw_case *c);
/* A search leaves a stated wall where it is, so it tries no crest under that wall's base. */
void bw_keep_crest_above_walls(const bw_reader *reader, bw_case *c);
void bw_check_whole_case(const bw_reader *reader, bool searching, const bw_case *c);
/* For a whole case: warns of what only its user can know and left out, or lists it. */
void bw_check_defaults(const bw_reader *reader, bw_case *c);
/* Reports at `place` why a design cannot be had, and returns false, or returns true. */
bool bw_check_choice(bw_messages *errors, bw_place place, const char *subject, const bw_case *c,
                     const bw_choice *choice);

#endif
