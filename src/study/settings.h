/* What --set and a sweep's scenarios mean for the rest of a case, and for each other. */
#ifndef BW_SETTINGS_H
#define BW_SETTINGS_H

#include "io/file.h"
#include "optimise/outcome.h"

/* Takes a summary's defaults out of its case, so that they follow the keys that are now set, as
 * they did in the file. Those of another release all go, and a warning names the ones that change.
 * Otherwise one that a setting changes in part stays, and so does one that was edited. */
void bw_forget_defaults(const bw_context *context, const bw_node *paths, const char *other_release,
                        bw_node *tree, const bw_node *settings);
/* The release that wrote a summary, if it is not this one; else NULL. */
const char *bw_other_release(const bw_node *summary);
/* The total of a summary's advice, or of one of its scenarios; NaN if it has none. */
double bw_stored_total(const bw_node *result, const char *path);
/* Sets that total beside the one that this release finds. */
void bw_say_stored_total(bw_outcome *outcome, double total);

/* A setting must not vanish unseen under a later one, least of all if it labels a scenario. `all`
 * ends with the `variation`, and `recalled` is what a summary's scenario set. `c` names the
 * reaches. */
void bw_check_settings(const bw_context *context, const bw_case *c, const bw_node *all,
                       const bw_node *variation, const bw_node *recalled);

bool bw_changes_formula(const bw_node *settings);
/* The file's levels of damage mean something else in the measure of a formula that was set.
 * `file` is the case before the settings, and `tree` is what `c` was read from. */
void bw_warn_of_levels(const bw_context *context, bw_node *file, const bw_node *tree,
                       const bw_case *c);

#endif
