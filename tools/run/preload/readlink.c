/* This file supplies the sysfs links that Xorg reads to check that the device is not a PCI card. */
#include "preload.h"

#include <fcntl.h>
#include <string.h>
#include <unistd.h>

/* NOLINTBEGIN(bugprone-reserved-identifier, readability-*): the C library chose these names. */

static const char* target_of(const char* path)
{
    if (!screen_state() || !path)
        return NULL;
    if (strcmp(path, PRELOAD_SYSFS) == 0)
        return "../../devices/platform/lcdfb/graphics/fb0";
    if (strcmp(path, PRELOAD_SYSFS "/device/subsystem") == 0)
        return "../../../bus/platform";
    return NULL;
}

static ssize_t read_link(int at, const char* path, char* buffer, size_t size)
{
    const char* target = target_of(path);
    if (!target)
        return NEXT(readlinkat)(at, path, buffer, size);
    const size_t length = strnlen(target, size);
    memcpy(buffer, target, length);
    return (ssize_t)length;
}

EXPORT ssize_t readlinkat(int at, const char* path, char* buffer, size_t size)
{
    return read_link(at, path, buffer, size);
}

EXPORT ssize_t readlink(const char* path, char* buffer, size_t size)
{
    return read_link(AT_FDCWD, path, buffer, size);
}

/* For fortified programs. The C library deals with a buffer that is too small. */
EXPORT ssize_t __readlink_chk(const char* path, char* buffer, size_t size, size_t room)
{
    return size <= room ? read_link(AT_FDCWD, path, buffer, size)
                        : NEXT(__readlink_chk)(path, buffer, size, room);
}

/* NOLINTEND(bugprone-reserved-identifier, readability-*) */
