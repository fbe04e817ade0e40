/* What the user must know to trust an outcome, and why a run has none. */
#ifndef BW_CAUTIONS_H
#define BW_CAUTIONS_H

#include "optimise/locate.h"
#include "optimise/outcome.h"

/* Where the optimum lies: on a bound, or where the depth takes the return period's meaning. */
void bw_caution_search(bw_outcome *outcome, const bw_location *location);
/* Targets that the budget of lives did not reach. */
void bw_caution_accuracy(bw_outcome *outcome, const bw_assessor *assessor);
/* Where the reported design takes the model beyond what its sources support. */
void bw_caution_design(bw_outcome *outcome);

void bw_explain_no_convergence(bw_messages *errors, const bw_outcome *outcome);
void bw_explain_infeasible(bw_messages *errors, const bw_outcome *outcome,
                           const bw_location *location);

#endif
