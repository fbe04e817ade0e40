/* The parts of one reach, from their keys to the breakwater and the sizes that they may have. The
 * reader calls these in the order in which they stand. */
#ifndef BW_PARTS_H
#define BW_PARTS_H

#include "io/reader.h"
#include "study/case_keys.h"

void bw_read_case_key(bw_reader *reader, const char *path, bw_case_values *v);

/* As "toe.range" is. */
const char *bw_key_of_part(const bw_reader *reader, const bw_part *part, const char *key);

/* By the groups of keys that are there. False after an error. */
bool bw_choose_parts(bw_reader *reader, bw_case_values *v);

void bw_add_parts(const bw_case_values *v, bw_case *c, bw_arena *arena);
/* This needs the design wave and the crest. */
void bw_size_parts(const bw_reader *reader, bool searching, const bw_case_values *v, bw_case *c);

#endif
