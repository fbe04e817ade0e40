/* The designs that are sampled to find an optimum. */
#ifndef BW_GRID_H
#define BW_GRID_H

#include "optimise/design.h"

typedef struct {
    bw_design *items;
    size_t count;
} bw_designs;

/* Adds a design that is yet to be assessed. False when memory runs out, which the arena records. */
bool bw_add_design(bw_designs *designs, bw_choice choice, bw_arena *arena);
/* Brings each design up to date with the sample; the second takes what it can from `known`. */
void bw_assess_all(const bw_assessor *assessor, bw_designs *designs);
void bw_assess_like(const bw_assessor *assessor, bw_designs *designs, const bw_designs *known);
/* The cheapest design, of those that meet the safety limits if `feasible`; NULL if there is none.
 */
const bw_design *bw_cheapest(const bw_designs *designs, bool feasible);
const bw_design *bw_safest(const bw_designs *designs);

/* The curve that the user sees: even in the logarithm of the design variable, or the options. */
bw_designs bw_curve_of(const bw_case *c, size_t points, bw_arena *arena);
bw_designs bw_candidates_of(const bw_case *c, bw_arena *arena);
/* The curve's distinct masses, filled in to at most `step` apart in ln(mass). There is one node if
 * the range gives one mass, and otherwise at least five. */
bw_designs bw_nodes_of(const bw_case *c, const bw_designs *curve, double step, bw_arena *arena);
/* Adds nodes where the risk jumps near the optimum, as it does under a sharp depth limit. Returns
 * whether it added any. */
bool bw_refine_nodes(const bw_case *c, bw_designs *nodes, bw_arena *arena);

#endif
