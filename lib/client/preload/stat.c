#include "stat.h"

/* NOLINTBEGIN(readability-*): the C library chose these names. */

DEFINE_STATS(, , stat)
DEFINE_STATS(, 64, stat64)

EXPORT int statx(int at, const char* path, int flags, unsigned mask, struct statx* status)
{
    const int result = NEXT(statx)(at, redirect(path), stat_flags_for(path, flags), mask, status);
    if (result == 0 &&
        is_screen_inode(makedev(status->stx_dev_major, status->stx_dev_minor), status->stx_ino)) {
        status->stx_mode = SCREEN_FILE_MODE;
        status->stx_rdev_major = FB_MAJOR;
        status->stx_rdev_minor = 0;
        status->stx_size = 0;
    }
    return result;
}

/* NOLINTEND(readability-*) */
