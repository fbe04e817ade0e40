/* The optimum of a case at 2 % interest.
 *
 *     cc optimise.c $(pkg-config --cflags --libs bwopt) -o optimise
 *     ./optimise case-b.yaml */
#include <stdio.h>

#include <bwopt/bwopt.h>

int main(int count, char **arguments) {
    bwopt_job *job = count == 2 ? bwopt_job_new(arguments[1]) : NULL;
    if (!job)
        return 2;
    bwopt_result *result = NULL;
    bwopt_status status = bwopt_job_set(job, "economy.interest_rate", "0.02");
    if (status == BWOPT_OK)
        status = bwopt_optimise(job, &result);
    if (status == BWOPT_OK)
        printf("%.2f t, %.0f in all\n", bwopt_result_number(result, "optimum.mass"),
               bwopt_result_number(result, "optimum.cost.total"));
    for (size_t i = 0; bwopt_job_error(job, i); i++)
        fprintf(stderr, "%s\n", bwopt_job_error(job, i));
    bwopt_result_free(result);
    bwopt_job_free(job);
    return status != BWOPT_OK;
}
