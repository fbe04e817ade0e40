#include "harness.h"

static bwopt_status optimise_briefly(bwopt_job *job, bwopt_result **result) {
    bwopt_job_option(job, BWOPT_LIVES, 2);
    bwopt_job_option(job, BWOPT_POINTS, 2);
    bwopt_job_set(job, "risk.lives", "100");
    return bwopt_optimise(job, result);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length) {
    fuzz(bytes, length, length % 8 ? 0 : 4, optimise_briefly);
    return 0;
}
