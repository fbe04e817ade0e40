/* From a located optimum to a whole outcome. */
#ifndef BW_CONCLUDE_H
#define BW_CONCLUDE_H

#include "optimise/team.h"

/* Rare events need more points than costs do, and only the designs that have them get more. */
bwopt_status bw_sharpen_events(bw_team *team);
/* The annual figures of the outcome's design, and a warning for each target that was missed. */
bwopt_status bw_add_annual(const bw_team *team, const bw_member *member);
/* That, and all else that a search reports. */
bwopt_status bw_conclude(const bw_team *team, const bw_member *member);

#endif
