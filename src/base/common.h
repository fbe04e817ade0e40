/* Small things that every layer uses. */
#ifndef BW_COMMON_H
#define BW_COMMON_H

#include <stdbool.h>
#include <stddef.h>

#include <bwopt/bwopt.h>

#define BW_COUNT(array) (sizeof(array) / sizeof((array)[0]))
#define BW_PRINTF(format_index) __attribute__((format(printf, format_index, (format_index) + 1)))

/* Passes a failure on to the caller. */
#define BW_TRY(call)                                                                               \
    do {                                                                                           \
        const bwopt_status status_ = (call);                                                       \
        if (status_ != BWOPT_OK)                                                                   \
            return status_;                                                                        \
    } while (0)

#endif
