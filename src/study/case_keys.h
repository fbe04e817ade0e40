#ifndef BW_CASE_KEYS_H
#define BW_CASE_KEYS_H

#include "optimise/case.h"

/* What a case's keys fill. The reach and its parts then go into the case's breakwater. */
/* How a part is to be sized. Measures are in t or m. */
typedef struct {
    double stated, max_mass;
    bw_list range;
    int gradings; /* 1 for the standard ones */
} bw_size_request;

/* The keys of one reach. A caisson's fill the armour's place. */
typedef struct {
    bw_case c;
    bw_reach reach;
    union {
        bw_part armour;
        bw_part part[BW_CAISSON_PART];
    };
    bw_size_request request[BW_CAISSON_PART];
    bool has[BW_CAISSON_PART];
    bw_prices prices;
    bw_table quarry; /* of bw_grading */
    int structure, roundhead, licensor_bound;
    /* These stay empty: a file's keys take the place of its name, and each reach is read alone. */
    const char *climate;
    bw_table reaches;
} bw_case_values;

extern const bw_keys bw_upgrade_columns;

/* Every key of a case, but for the armour formula's own. */
extern const bw_keys bw_case_keys;

/* The levels of damage that decide on repairs. They are in the armour formula's own measure. */
#define BW_LEVEL_KEYS "damage.limits", "damage.onset", "maintenance.action", "maintenance.warning"
/* Those, and the other amounts of damage that a case may give. */
#define BW_DAMAGE_KEYS BW_LEVEL_KEYS, "armour.design_damage", "risk.damage", "existing.damage"

/* Whether a path is a group's, or lies in it. */
bool bw_is_under(const char *path, const char *group);
/* Whether a path is the group of a part, as toe is, or lies in one. */
bool bw_is_part_key(const char *path);
/* Whether a key belongs to mounds alone; and whether it is the same for every reach. */
bool bw_is_mound_key(const char *path);
bool bw_is_shared_key(const char *path);

#endif
