/*
 * `lcdfbctl run` loads this library into a program, where it replaces functions of the C library.
 *
 * With --as, the library connects the program's I2C buses to lcdfbctl; see i2c.c.
 *
 * Otherwise, it redirects /dev/fb0 and its sysfs files to stand-ins. These are sealed memfds of
 * lcdfbctl, and are opened through /proc. Each open then has its own offset, so mmap, read, seek,
 * dup and fork work as they do on any file.
 */
#pragma once

#include "preload_contract.h"

#include <dlfcn.h>
#include <errno.h>
#include <stdbool.h>
#include <stdint.h>
#include <sys/types.h>

#define EXPORT __attribute__((visibility("default")))

/* The C library's function that our `symbol` hides, with the type of `like`. */
#define NEXT_AS(like, symbol)                                                                      \
    ({                                                                                             \
        static void* _Atomic next;                                                                 \
        if (!next)                                                                                 \
            next = dlsym(RTLD_NEXT, #symbol);                                                      \
        (__typeof__(like)*)next;                                                                   \
    })
#define NEXT(function) NEXT_AS(function, function)

/* These read and write the members of preload_state that change. */
#define LOAD(member) __atomic_load_n(&(member), __ATOMIC_SEQ_CST)
#define STORE(member, value) __atomic_store_n(&(member), value, __ATOMIC_SEQ_CST)

static inline int fail(int code)
{
    errno = code;
    return -1;
}

/* NULL unless `lcdfbctl run` offers a screen. */
struct preload_state* screen_state(void);

static inline uint32_t stride_of(const struct preload_state* state)
{
    return state->width * state->depth / 8;
}

static inline uint32_t memory_size_of(const struct preload_state* state)
{
    return stride_of(state) * state->height * PRELOAD_BUFFERS;
}

/* The stand-in for `path`, or else `path` itself. */
const char* redirect(const char* path);
/* Like redirect(), and also records that the screen was opened if `path` is the screen. */
const char* redirect_to_open(const char* path);

bool is_screen_inode(uint64_t device, uint64_t inode);
/* Leaves errno alone. */
bool is_screen(int fd);
/* Whether this process has opened the screen, or was started with it as its input. */
bool may_read_screen(void);
/* Whether this process has asked how large the screen's memory is. */
bool knows_memory_size(void);

/* stat and access see this in place of a bus: a character device that anybody may use. */
#define BUS_LOOKALIKE "/dev/null"
/* The number of the simulated I2C bus at this path, or -1. Leaves errno alone. */
int bus_at(int at, const char* path);
/* Like bus_at(), but it looks only at the name. */
int bus_named(const char* path);
/* Turns `fd`, which is BUS_LOOKALIKE, into that bus. Returns false on failure. */
bool connect_bus(int fd, int bus);
/* Leaves errno alone. */
bool is_bus(int fd);
int bus_ioctl(int fd, uint32_t request, void* argument);
ssize_t bus_read(int fd, void* bytes, size_t count);
ssize_t bus_write(int fd, const void* bytes, size_t count);

/* Whether `path` is a virtual console, for this process. */
bool is_console(const char* path);
/* Answers a console's ioctl and returns true. Returns false if the kernel should answer. */
bool answer_for_console(int fd, uint32_t request, void* argument);
