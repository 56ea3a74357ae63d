/* 32-bit programs built with 64-bit time have a struct stat, and functions, of their own. */
/* NOLINTBEGIN(bugprone-reserved-identifier, readability-*): the C library chose these names. */
#define _FILE_OFFSET_BITS 64
#define _TIME_BITS 64

#include "stat.h"

#if __TIMESIZE == 32
DEFINE_STATS(__, 64_time64, stat)
#endif
/* NOLINTEND(bugprone-reserved-identifier, readability-*) */
