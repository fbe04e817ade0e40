/* The kernel for AVX-512. */
#define LANES 16
#include "reliability/lanes/draw.h"
#include "reliability/lanes/play.h"

const bw_kernel bw_avx512_kernel = {"AVX-512",  LANES,       fill, count_storms,
                                    find_loads, draw_steady, play};
