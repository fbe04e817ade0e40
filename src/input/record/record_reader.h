#ifndef BW_RECORD_READER_H
#define BW_RECORD_READER_H

#include "coastal/extremes/record.h"
#include "input/context.h"
#include "input/record/options.h"

/* Reads the files as one record, in the context's arena. False after an error. */
bool bw_read_record(const bw_context *context, const char *const *paths, size_t count,
                    const bw_record_options *options, bw_record *record);

#endif
