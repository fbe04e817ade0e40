/* A libFuzzer target: any bytes as a record, through to the page. The first byte picks options. */
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

#include <bwopt/fit.h>

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length);

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length) {
    static const char *const options[8][2] = {
        {"years", "10"},     {"column", "2"},  {"date-order", "mixed"}, {"drop-spikes", "yes"},
        {"separation", "0"}, {"where", "1=1"}, {"time-column", "1"},    {"kind", "annual-maxima"}};
    FILE *file = length ? tmpfile() : NULL;
    if (!file)
        return 0;
    char path[64];
    (void)snprintf(path, sizeof path, "/dev/fd/%d", fileno(file));
    if (fwrite(bytes + 1, 1, length - 1, file) != length - 1 || fflush(file) != 0)
        abort();
    bwopt_job *job = bwopt_job_new(path);
    bwopt_job_parameter(job, "resamples", "0");
    for (unsigned i = 0; i < 8; i++)
        if (bytes[0] >> i & 1)
            bwopt_job_parameter(job, options[i][0], options[i][1]);
    bwopt_result *result = NULL;
    const bwopt_status status = bwopt_fit(job, &result);
    if (status > BWOPT_BAD_INPUT || (status != BWOPT_OK && !bwopt_job_error(job, 0)))
        abort();
    bwopt_result_free(result);
    bwopt_job_free(job);
    (void)fclose(file);
    return 0;
}
