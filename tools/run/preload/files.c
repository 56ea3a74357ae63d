/* This file reads from the environment which paths are replaced, and finds their stand-ins. */
#include "preload.h"

#include <errno.h>
#include <fcntl.h>
#include <pthread.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <sys/sysmacros.h>
#include <unistd.h>

/*
 * Each path is followed by its stand-in. Each string ends in NUL, and an empty one ends the list.
 */
static char files[2048];
static struct preload_state* state;
static struct statx screen;
static _Atomic bool has_screen;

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

/* This makes the system call directly, because the C library's functions would lead back here. */
static bool identify(int fd, const char* path, struct statx* status)
{
    const int earlier = errno;
    const long result = NEXT(syscall)(SYS_statx, fd, path, AT_EMPTY_PATH, STATX_INO, status);
    errno = earlier;
    return result == 0;
}

static bool is_same_file(int fd, const struct statx* file)
{
    struct statx status;
    return identify(fd, "", &status) && status.stx_ino == file->stx_ino &&
           device_of(&status) == device_of(file);
}

static struct preload_state* map_state(void)
{
    const int fd = NEXT(open)(look_up(PRELOAD_STATE), O_RDWR | O_CLOEXEC);
    if (fd < 0)
        return NULL;
    void* memory = mmap(NULL, sizeof *state, PROT_READ | PROT_WRITE, MAP_SHARED, fd, 0);
    return close(fd) == 0 && memory != MAP_FAILED ? memory : NULL;
}

static void read_environment(void)
{
    const char* list = getenv(PRELOAD_FILES_VARIABLE);
    if (!list || strlen(list) + 3 > sizeof files)
        return;

    for (size_t i = 0; list[i]; ++i)
        files[i] = list[i] == '=' || list[i] == ':' ? '\0' : list[i];
    if (!identify(AT_FDCWD, look_up(PRELOAD_DEVICE), &screen))
        return;
    has_screen = is_same_file(STDIN_FILENO, &screen);
    state = map_state();
    if (state)
        STORE(state->loaded, true);
}

/*
 * This runs before the program can change its environment. It is called even earlier if the
 * constructor of another library opens a file.
 */
__attribute__((constructor)) static void set_up(void)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, read_environment);
}

struct preload_state* screen_state(void)
{
    set_up();
    return state;
}

const char* redirect(const char* path)
{
    if (bus_named(path) >= 0)
        return BUS_LOOKALIKE;
    return look_up(screen_state() && is_console(path) ? PRELOAD_CONSOLE : path);
}

const char* redirect_to_open(const char* path)
{
    if (screen_state() && path && strcmp(path, PRELOAD_DEVICE) == 0) {
        STORE(state->opened, true);
        has_screen = true;
    }
    return redirect(path);
}

bool is_screen_inode(uint64_t device, uint64_t inode)
{
    return screen_state() && inode == screen.stx_ino && device == device_of(&screen);
}

bool is_screen(int fd)
{
    return screen_state() && is_same_file(fd, &screen);
}

bool may_read_screen(void)
{
    return has_screen;
}
