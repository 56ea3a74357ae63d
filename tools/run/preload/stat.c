#include "stat.h"

#include <stdarg.h>
#include <sys/syscall.h>
#include <unistd.h>

/* NOLINTBEGIN(readability-*): the C library chose these names. */

DEFINE_STATS(, , stat)
DEFINE_STATS(, 64, stat64)

/* Programs built against a glibc before 2.33 call these. Their struct is the same as today's. */
#define DEFINE_OLD_STATS(bits)                                                                     \
    EXPORT int __xstat##bits(int version, const char* path, struct stat##bits* status)             \
    {                                                                                              \
        (void)version;                                                                             \
        return stat##bits(path, status);                                                           \
    }                                                                                              \
    EXPORT int __lxstat##bits(int version, const char* path, struct stat##bits* status)            \
    {                                                                                              \
        (void)version;                                                                             \
        return lstat##bits(path, status);                                                          \
    }                                                                                              \
    EXPORT int __fxstat##bits(int version, int fd, struct stat##bits* status)                      \
    {                                                                                              \
        (void)version;                                                                             \
        return fstat##bits(fd, status);                                                            \
    }                                                                                              \
    EXPORT int __fxstatat##bits(int version, int at, const char* path, struct stat##bits* status,  \
                                int flags)                                                         \
    {                                                                                              \
        (void)version;                                                                             \
        return fstatat##bits(at, path, status, flags);                                             \
    }

DEFINE_OLD_STATS()
DEFINE_OLD_STATS(64)

static int disguised_statx(int at, const char* path, int flags, unsigned mask, struct statx* status)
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

EXPORT int statx(int at, const char* path, int flags, unsigned mask, struct statx* status)
{
    return disguised_statx(at, path, flags, mask, status);
}

/* Node's libuv makes the statx call by its number. No call has more than six arguments. */
EXPORT long syscall(long number, ...)
{
    long words[6];
    va_list rest;
    va_start(rest, number);
    for (size_t i = 0; i < sizeof words / sizeof *words; ++i)
        words[i] = va_arg(rest, long);
    va_end(rest);

    /* NOLINTBEGIN(performance-no-int-to-ptr) */
    if (number == SYS_statx)
        return disguised_statx((int)words[0], (const char*)words[1], (int)words[2],
                               (unsigned)words[3], (struct statx*)words[4]);
    /* NOLINTEND(performance-no-int-to-ptr) */
    return NEXT(syscall)(number, words[0], words[1], words[2], words[3], words[4], words[5]);
}

/* NOLINTEND(readability-*) */
