#ifndef BW_THREADS_H
#define BW_THREADS_H

#include <omp.h>

/* The threads that were asked for, or with 0 all that there are; but no more than `most`. */
static inline int bw_thread_count(int asked, int most) {
    const int wanted = asked ? asked : omp_get_max_threads();
    return wanted < most ? wanted : most;
}

#endif
