// Some decoders go on when an allocation fails, and leave out a part of the picture. Here the
// process ends instead.

#include <stddef.h>
#include <unistd.h>

// NOLINTBEGIN(readability-identifier-naming): these are glibc's names.
void* __libc_malloc(size_t size);
void* __libc_calloc(size_t count, size_t size);
void* __libc_realloc(void* old, size_t size);
// NOLINTEND(readability-identifier-naming)

static void* checked(void* memory, size_t size)
{
    if (memory == NULL && size > 0)
        _exit(1);
    return memory;
}

#pragma GCC visibility push(default)

void* malloc(size_t size)
{
    return checked(__libc_malloc(size), size);
}

void* calloc(size_t count, size_t size)
{
    return checked(__libc_calloc(count, size), size);
}

void* realloc(void* old, size_t size)
{
    return checked(__libc_realloc(old, size), size);
}
