/*
 * This file replaces the functions that open files. The C library has many of them, and they do not
 * call each other by their public names, so each one must be replaced.
 */
#include "preload.h"

#include <fcntl.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

/* NOLINTBEGIN(bugprone-reserved-identifier, readability-*): the C library chose these names. */

/*
 * Removes flags that a device ignores. A stand-in is a sealed file behind a link in /proc, and
 * opening it with those flags would fail.
 */
static int flags_for(const char* path, int flags)
{
    return redirect(path) == path ? flags : flags & ~(O_CREAT | O_TRUNC | O_APPEND | O_NOFOLLOW);
}

#define MODE_AFTER(flags)                                                                          \
    ({                                                                                             \
        va_list rest;                                                                              \
        va_start(rest, flags);                                                                     \
        const bool creates = ((flags)&O_CREAT) || ((flags)&O_TMPFILE) == O_TMPFILE;                \
        const mode_t given = creates ? va_arg(rest, mode_t) : 0;                                   \
        va_end(rest);                                                                              \
        given;                                                                                     \
    })

/* "w" and "a" become "r+", which neither truncates nor appends. */
static const char* stream_mode_for(const char* path, const char* mode)
{
    if (redirect(path) == path || mode[0] == 'r')
        return mode;
    return strchr(mode, 'e') ? "r+e" : "r+";
}

static int as_bus(int fd, int bus)
{
    if (fd < 0 || bus < 0 || connect_bus(fd, bus))
        return fd;
    const int cause = errno;
    close(fd);
    return fail(cause);
}

static FILE* stream_as_bus(FILE* stream, int bus)
{
    if (!stream || bus < 0 || connect_bus(fileno(stream), bus))
        return stream;
    const int cause = errno;
    (void)fclose(stream);
    errno = cause;
    return NULL;
}

/* `call` opens `target`, which is the stand-in for `path` if that has one. */
#define OPENED(finish, at, path, call)                                                             \
    ({                                                                                             \
        const int bus = bus_at(at, path);                                                          \
        const char* const target = bus < 0 ? redirect_to_open(path) : BUS_LOOKALIKE;               \
        finish(call, bus);                                                                         \
    })

/*
 * Programs built for large files call the functions with 64 in their names. Programs built with
 * _FORTIFY_SOURCE call the functions that end in _2.
 */
#define DEFINE_OPENERS(bits)                                                                       \
    EXPORT int open##bits(const char* path, int flags, ...)                                        \
    {                                                                                              \
        return OPENED(as_bus, AT_FDCWD, path,                                                      \
                      NEXT(open##bits)(target, flags_for(path, flags), MODE_AFTER(flags)));        \
    }                                                                                              \
    EXPORT int openat##bits(int at, const char* path, int flags, ...)                              \
    {                                                                                              \
        return OPENED(as_bus, at, path,                                                            \
                      NEXT(openat##bits)(at, target, flags_for(path, flags), MODE_AFTER(flags)));  \
    }                                                                                              \
    EXPORT int __open##bits##_2(const char* path, int flags)                                       \
    {                                                                                              \
        return OPENED(as_bus, AT_FDCWD, path,                                                      \
                      NEXT(__open##bits##_2)(target, flags_for(path, flags)));                     \
    }                                                                                              \
    EXPORT int __openat##bits##_2(int at, const char* path, int flags)                             \
    {                                                                                              \
        return OPENED(as_bus, at, path,                                                            \
                      NEXT(__openat##bits##_2)(at, target, flags_for(path, flags)));               \
    }                                                                                              \
    EXPORT int creat##bits(const char* path, mode_t mode)                                          \
    {                                                                                              \
        return open##bits(path, O_WRONLY | O_CREAT | O_TRUNC, mode);                               \
    }                                                                                              \
    EXPORT FILE* fopen##bits(const char* path, const char* mode)                                   \
    {                                                                                              \
        return OPENED(stream_as_bus, AT_FDCWD, path,                                               \
                      NEXT(fopen##bits)(target, stream_mode_for(path, mode)));                     \
    }                                                                                              \
    EXPORT FILE* freopen##bits(const char* path, const char* mode, FILE* stream)                   \
    {                                                                                              \
        return OPENED(stream_as_bus, AT_FDCWD, path,                                               \
                      NEXT(freopen##bits)(target, stream_mode_for(path, mode), stream));           \
    }

DEFINE_OPENERS()
DEFINE_OPENERS(64)

EXPORT int access(const char* path, int how)
{
    return NEXT(access)(redirect(path), how);
}

EXPORT int eaccess(const char* path, int how)
{
    return NEXT(eaccess)(redirect(path), how);
}

EXPORT int euidaccess(const char* path, int how)
{
    return NEXT(euidaccess)(redirect(path), how);
}

EXPORT int faccessat(int at, const char* path, int how, int flags)
{
    return NEXT(faccessat)(at, redirect(path), how, flags);
}

/* Some programs take ownership of a console before they open it. */
EXPORT int chown(const char* path, uid_t owner, gid_t group)
{
    return screen_state() && is_console(path) ? 0 : NEXT(chown)(path, owner, group);
}

/* NOLINTEND(bugprone-reserved-identifier, readability-*) */
