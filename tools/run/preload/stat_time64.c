/*
 * This file replaces the stat functions of 32-bit programs that were built with 64-bit time. Those
 * programs have their own struct stat and their own function names.
 */
/* NOLINTBEGIN(bugprone-reserved-identifier, readability-*): the C library chose these names. */
#define _FILE_OFFSET_BITS 64
#define _TIME_BITS 64

#include "stat.h"

#if __TIMESIZE == 32
DEFINE_STATS(__, 64_time64, stat)
#endif
/* NOLINTEND(bugprone-reserved-identifier, readability-*) */
