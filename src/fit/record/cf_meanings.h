/* What a NetCDF variable is, by its names and attributes, as headings.h tells it of a column. */
#ifndef BW_FIT_CF_MEANINGS_H
#define BW_FIT_CF_MEANINGS_H

#include "fit/record/cf.h"

/* Whether one of its names is that of a maximum, a swell or the like. */
bool bw_cf_is_other_height(const bw_cf_variable *v);
/* 0 if the variable is no significant wave height. The standard name outweighs the others. */
int bw_cf_height_rank(const bw_cf_file *file, const bw_cf_variable *v);
/* NULL for a power, a rate or a multiple that is no known length, such as "m^2" or "0.5 m". */
const bw_length_unit *bw_cf_stated_unit(const bw_cf_variable *v);

bool bw_cf_is_flag(const bw_cf_file *file, const bw_cf_variable *v);
/* What a flag's values mean (CF, section 3.5). */
typedef struct {
    struct {
        double value;
        uint64_t mask;
        bool good; /* its meaning is not against the measurement */
    } conditions[BW_MOST_CF_VALUES];
    size_t count; /* 0 if the file does not say what is good */
    bool masked;  /* several may hold at once, each where its bits have its value */
} bw_cf_scheme;

bw_cf_scheme bw_cf_scheme_of(const bw_cf_file *file, const bw_cf_variable *flag);
/* A flag of NaN is none. */
bw_verdict bw_cf_verdict(const bw_cf_scheme *scheme, double flag);
/* 2 for a flag that sums up the others, 1 for one that says which values are good, and else 0. */
int bw_cf_flag_weight(const bw_cf_file *file, const bw_cf_variable *v);

bw_candidate bw_cf_candidate(const bw_cf_file *file, size_t index);
/* Gives the source the direction's convention, unless the user has `chosen` one. Returns a warning,
 * or NULL. */
const char *bw_cf_settle_direction(const bw_cf_file *file, const bw_cf_variable *v, bool chosen,
                                   bw_covariate_source *source);

#endif
