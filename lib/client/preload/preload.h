/*
 * Makes /dev/fb0 and its sysfs files lead to sealed memfds of `lcdfbctl run`, through /proc. Each
 * open then has an offset of its own, and mmap, read, seek, dup and fork need no help.
 */
#pragma once

#include <dlfcn.h>
#include <stdbool.h>
#include <stdint.h>

#define EXPORT __attribute__((visibility("default")))

/* The function that our `symbol` hides, with the type of `like`. */
#define NEXT_AS(like, symbol)                                                                      \
    ({                                                                                             \
        static void* _Atomic next;                                                                 \
        if (!next)                                                                                 \
            next = dlsym(RTLD_NEXT, #symbol);                                                      \
        (__typeof__(like)*)next;                                                                   \
    })
#define NEXT(function) NEXT_AS(function, function)

struct mode {
    uint32_t width;
    uint32_t height;
    uint32_t depth;
};

/* All zero outside `lcdfbctl run`. */
struct mode screen_mode(void);

/* The stand-in for `path`, or else `path` itself. */
const char* redirect(const char* path);

bool is_screen_inode(uint64_t device, uint64_t inode);
/* Leaves errno alone. */
bool is_screen(int fd);
