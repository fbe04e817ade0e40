#include <bwopt/reliability.h>

#include "harness.h"

static bwopt_status solve_briefly(bwopt_job *job, bwopt_result **result) {
    bwopt_job_parameter(job, "samples", "1000");
    bwopt_job_parameter(job, "cov", "0.5");
    return bwopt_reliability(job, result);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length) {
    fuzz(bytes, length, length % 8 ? 0 : 40, solve_briefly);
    return 0;
}
