/* What the tests of `bwopt reliability` share. */
#ifndef BW_PROBLEM_SUPPORT_H
#define BW_PROBLEM_SUPPORT_H

#include "support.h"

#define STANDARD "{dist: normal, mean: 0, sd: 1}"
#define X_AND_Y "variables: {x: " STANDARD ", y: " STANDARD "}\n"
#define R_AND_S                                                                                    \
    "variables:\n  R: {dist: normal, mean: 10, sd: 1.5}\n  S: {dist: normal, mean: 4, sd: 2}\n"

static inline double tail(double beta) {
    return 0.5 * erfc(beta / sqrt(2));
}

static inline const json_t *solve(const char *problem, const char *options) {
    write_file("p.yaml", problem);
    return bwopt("reliability p.yaml %s", options);
}

static inline void refused(int status, const char *words, const char *problem,
                           const char *options) {
    write_file("p.yaml", problem);
    expect_refusal(status, words, "reliability p.yaml %s", options);
}

/* Within four of its own standard errors, which must be 1 % at most. */
#define assert_sampled(result, expected)                                                           \
    do {                                                                                           \
        const json_t *result_ = (result);                                                          \
        ck_assert_double_le(number(result_, "cov"), 0.01);                                         \
        assert_close(number(result_, "pf"), expected, 4 * number(result_, "cov"));                 \
    } while (0)

#endif
