/* Any bytes as a record, through to the page. The bits of their length choose the options. */
#include <bwopt/fit.h>

#include "harness.h"

static size_t chosen;

static bwopt_status fit_briefly(bwopt_job *job, bwopt_result **result) {
    static const char *const options[][2] = {
        {"years", "10"}, {"drop-spikes", "yes"}, {"separation", "0"},  {"date-order", "mixed"},
        {"column", "2"}, {"where", "1=1"},       {"time-column", "1"}, {"kind", "annual-maxima"}};
    bwopt_job_parameter(job, "resamples", "0");
    for (size_t i = 0; i < 3; i++)
        if (chosen >> i & 1)
            bwopt_job_parameter(job, options[i][0], options[i][1]);
    const size_t other = 3 + (chosen >> 3) % 10; /* none for half of the lengths */
    if (other < sizeof options / sizeof options[0])
        bwopt_job_parameter(job, options[other][0], options[other][1]);
    return bwopt_fit(job, result);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length) {
    chosen = length;
    fuzz(bytes, length, 0, fit_briefly);
    return 0;
}
