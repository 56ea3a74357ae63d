/* Which files are replaced, from the environment. */
#include "preload.h"
#include "preload_contract.h"

#include <errno.h>
#include <fcntl.h>
#include <pthread.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <sys/sysmacros.h>
#include <unistd.h>

/* Paths and their stand-ins in turn, each ending in NUL; then an empty one. */
static char files[2048];
static struct mode mode;
static struct statx screen;

static const char* after(const char* string)
{
    return string + strlen(string) + 1;
}

static const char* look_up(const char* path)
{
    for (const char* known = files; path && *known; known = after(after(known))) {
        if (strcmp(path, known) == 0)
            return after(known);
    }
    return path;
}

static uint64_t device_of(const struct statx* status)
{
    return makedev(status->stx_dev_major, status->stx_dev_minor);
}

/* Not through the C library, whose functions would lead back here. */
static bool identify(int fd, const char* path, struct statx* status)
{
    const int earlier = errno;
    const long result = syscall(SYS_statx, fd, path, AT_EMPTY_PATH, STATX_INO, status);
    errno = earlier;
    return result == 0;
}

static void read_environment(void)
{
    const char* list = getenv(PRELOAD_FILES_VARIABLE);
    char* numbers = getenv(PRELOAD_MODE_VARIABLE);
    if (!list || !numbers || strlen(list) + 3 > sizeof files)
        return;

    for (size_t i = 0; list[i]; ++i)
        files[i] = list[i] == '=' || list[i] == ':' ? '\0' : list[i];
    if (!identify(AT_FDCWD, look_up(PRELOAD_DEVICE), &screen))
        return;
    mode.width = (uint32_t)strtoul(numbers, &numbers, 10);
    mode.height = (uint32_t)strtoul(numbers, &numbers, 10);
    mode.depth = (uint32_t)strtoul(numbers, &numbers, 10);
}

/* Before the program can change its environment, or sooner if another library opens a file. */
__attribute__((constructor)) static void set_up(void)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, read_environment);
}

struct mode screen_mode(void)
{
    set_up();
    return mode;
}

const char* redirect(const char* path)
{
    set_up();
    return look_up(path);
}

bool is_screen_inode(uint64_t device, uint64_t inode)
{
    return screen_mode().depth != 0 && inode == screen.stx_ino && device == device_of(&screen);
}

bool is_screen(int fd)
{
    struct statx status;
    return identify(fd, "", &status) && is_screen_inode(device_of(&status), status.stx_ino);
}
