/*
 * This file replaces read() and write(). They stop at the end of the screen as on a real
 * framebuffer, and they pass I2C transfers to lcdfbctl.
 */
#include "preload.h"

#include <errno.h>
#include <unistd.h>

/* NOLINTBEGIN(bugprone-reserved-identifier, readability-*): the C library chose these names. */

/* How many of `count` bytes lie between the offset of `fd` and `end`. */
static size_t part_before(uint32_t end, int fd, size_t count)
{
    const off_t offset = lseek(fd, 0, SEEK_CUR);
    const size_t room = offset < 0 || offset >= (off_t)end ? 0 : end - (size_t)offset;
    return count < room ? count : room;
}

/* `cat /dev/fb0` gives the picture, and not the spare buffers after it. */
EXPORT ssize_t read(int fd, void* bytes, size_t count)
{
    if (is_bus(fd))
        return bus_read(fd, bytes, count);
    if (may_read_screen() && !knows_memory_size() && is_screen(fd)) {
        const struct preload_state* state = screen_state();
        count = part_before(stride_of(state) * LOAD(state->virtual_height), fd, count);
    }
    return NEXT(read)(fd, bytes, count);
}

/* For fortified programs. The C library deals with a buffer that is too small. */
EXPORT ssize_t __read_chk(int fd, void* bytes, size_t count, size_t room)
{
    return count <= room ? read(fd, bytes, count) : NEXT(__read_chk)(fd, bytes, count, room);
}

/*
 * A sealed memfd refuses the whole of a write that passes its end. A real framebuffer takes the
 * bytes that fit, and fails the next write with ENOSPC.
 */
EXPORT ssize_t write(int fd, const void* bytes, size_t count)
{
    if (is_bus(fd))
        return bus_write(fd, bytes, count);
    const ssize_t written = NEXT(write)(fd, bytes, count);
    if (written >= 0 || errno != EPERM || !is_screen(fd))
        return written;

    count = part_before(memory_size_of(screen_state()), fd, count);
    if (count == 0) {
        errno = ENOSPC;
        return -1;
    }
    return NEXT(write)(fd, bytes, count);
}

/* NOLINTEND(bugprone-reserved-identifier, readability-*) */
