/*
 * These macros define the stat functions. They report the screen as a character device, because dd
 * and cp would truncate a regular file.
 */
#pragma once

#include "preload.h"

#include <fcntl.h>
#include <linux/major.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>

#define SCREEN_FILE_MODE (S_IFCHR | 0660)

/* A stand-in is reached through a link that the program must not see. */
static inline int stat_flags_for(const char* path, int flags)
{
    return redirect(path) == path ? flags : flags & ~AT_SYMLINK_NOFOLLOW;
}

#define DISGUISED(call, status)                                                                    \
    ({                                                                                             \
        const int result = (call);                                                                 \
        if (result == 0 && is_screen_inode((status)->st_dev, (status)->st_ino)) {                  \
            (status)->st_mode = SCREEN_FILE_MODE;                                                  \
            (status)->st_rdev = makedev(FB_MAJOR, 0);                                              \
            (status)->st_size = 0;                                                                 \
        }                                                                                          \
        result;                                                                                    \
    })

/* Defines stat, lstat, fstat and fstatat with this prefix and suffix, for `struct tag`. */
#define DEFINE_STATS(prefix, suffix, tag)                                                          \
    EXPORT int prefix##fstatat##suffix(int at, const char* path, struct tag* status, int flags)    \
    {                                                                                              \
        flags = stat_flags_for(path, flags);                                                       \
        return DISGUISED(NEXT(prefix##fstatat##suffix)(at, redirect(path), status, flags),         \
                         status);                                                                  \
    }                                                                                              \
    EXPORT int prefix##stat##suffix(const char* path, struct tag* status)                          \
    {                                                                                              \
        return prefix##fstatat##suffix(AT_FDCWD, path, status, 0);                                 \
    }                                                                                              \
    EXPORT int prefix##lstat##suffix(const char* path, struct tag* status)                         \
    {                                                                                              \
        return prefix##fstatat##suffix(AT_FDCWD, path, status, AT_SYMLINK_NOFOLLOW);               \
    }                                                                                              \
    EXPORT int prefix##fstat##suffix(int fd, struct tag* status)                                   \
    {                                                                                              \
        return DISGUISED(NEXT(prefix##fstat##suffix)(fd, status), status);                         \
    }
