/*
 * This file replaces ioctl(). It answers the framebuffer's requests like a driver that has one
 * video mode and enough memory to pan.
 */
#include "preload.h"

#include <errno.h>
#include <fcntl.h>
#include <linux/fb.h>
#include <signal.h>
#include <stdarg.h>
#include <sys/ioctl.h>
#include <time.h>
#include <unistd.h>

enum {
    framebuffer_ioctl_type = 'F',
    i2c_ioctl_type = 0x07,
    refresh_ns = 1000000000 / PRELOAD_REFRESH_HZ
};

static _Atomic bool told_memory_size;

bool knows_memory_size(void)
{
    return told_memory_size;
}

static int describe_mode(struct fb_var_screeninfo* info)
{
    const struct preload_state* state = screen_state();
    const bool deep = state->depth == 32;
    *info = (struct fb_var_screeninfo){
        .xres = state->width,
        .yres = state->height,
        .xres_virtual = state->width,
        .yres_virtual = LOAD(state->virtual_height),
        .yoffset = LOAD(state->top_row),
        .bits_per_pixel = state->depth,
        .red = {.offset = deep ? 16 : 11, .length = deep ? 8 : 5},
        .green = {.offset = deep ? 8 : 5, .length = deep ? 8 : 6},
        .blue = {.offset = 0, .length = deep ? 8 : 5},
        .width = UINT32_MAX, /* In millimetres: unknown. */
        .height = UINT32_MAX,
    };
    return 0;
}

static int describe_memory(struct fb_fix_screeninfo* info)
{
    *info = (struct fb_fix_screeninfo){
        .id = "lcdfb",
        .smem_len = memory_size_of(screen_state()),
        .type = FB_TYPE_PACKED_PIXELS,
        .visual = FB_VISUAL_TRUECOLOR,
        .ypanstep = 1,
        .line_length = stride_of(screen_state()),
    };
    told_memory_size = true;
    return 0;
}

static int pan(const struct fb_var_screeninfo* to)
{
    struct preload_state* state = screen_state();
    if (to->xoffset != 0 || to->yoffset > LOAD(state->virtual_height) - state->height)
        return fail(EINVAL);
    STORE(state->top_row, to->yoffset);
    __atomic_add_fetch(&state->pans, 1, __ATOMIC_SEQ_CST);
    /* If the signal is not allowed, the next scan finds the pan. */
    (void)kill(state->owner, PRELOAD_PAN_SIGNAL);
    return 0;
}

/*
 * Returns a virtual height that holds as many screens as the program asked for, up to
 * PRELOAD_BUFFERS. That works even if the program asked for a resolution that it cannot have.
 */
static uint32_t virtual_height_for(const struct fb_var_screeninfo* wanted, uint32_t height)
{
    const uint64_t rows = wanted->yres ? (uint64_t)wanted->yres_virtual * height / wanted->yres : 0;
    const uint32_t most = height * PRELOAD_BUFFERS;
    return rows < height ? height : rows > most ? most : (uint32_t)rows;
}

/* Only the virtual height can change. The caller reads back what it got. */
static int set_mode(struct fb_var_screeninfo* info)
{
    struct preload_state* state = screen_state();
    const uint32_t rows = virtual_height_for(info, state->height);
    const uint32_t top = info->yoffset <= rows - state->height ? info->yoffset : 0;
    const bool is_trial = (info->activate & FB_ACTIVATE_MASK) == FB_ACTIVATE_TEST;
    describe_mode(info);
    info->yres_virtual = rows;
    info->yoffset = top;
    if (is_trial)
        return 0;
    STORE(state->virtual_height, rows);
    return pan(info);
}

/* True colour has no palette to change, so it reads as a straight ramp. */
static int describe_palette(const struct fb_cmap* palette)
{
    if (!palette->red || !palette->green || !palette->blue)
        return fail(EFAULT);
    for (uint32_t i = 0; i < palette->len; ++i) {
        palette->red[i] = palette->green[i] = palette->blue[i] =
            (uint16_t)((palette->start + i) * 0x101);
        if (palette->transp)
            palette->transp[i] = 0;
    }
    return 0;
}

static int blank(uintptr_t level)
{
    if (level > FB_BLANK_POWERDOWN)
        return fail(EINVAL);
    const int fd = open(PRELOAD_BLANK, O_WRONLY | O_CLOEXEC);
    if (fd < 0)
        return -1;
    const char digit = (char)('0' + level);
    const ssize_t written = write(fd, &digit, 1);
    return close(fd) == 0 && written == 1 ? 0 : -1;
}

static int wait_for_refresh(void)
{
    struct timespec now;
    if (clock_gettime(CLOCK_MONOTONIC, &now) < 0)
        return -1;
    const struct timespec rest = {.tv_nsec = refresh_ns - now.tv_nsec % refresh_ns};
    return nanosleep(&rest, NULL);
}

static int screen_ioctl(uint32_t request, void* argument)
{
    if (request == FBIOBLANK)
        return blank((uint32_t)(uintptr_t)argument);
    if (request == FBIO_WAITFORVSYNC)
        return wait_for_refresh();
    if (!argument)
        return fail(EFAULT);

    switch (request) {
    case FBIOGET_VSCREENINFO:
        return describe_mode(argument);
    case FBIOPUT_VSCREENINFO:
        return set_mode(argument);
    case FBIOGET_FSCREENINFO:
        return describe_memory(argument);
    case FBIOPAN_DISPLAY:
        return pan(argument);
    case FBIOGETCMAP:
        return describe_palette(argument);
    case FBIOPUTCMAP:
        return 0;
    default:
        return fail(ENOTTY);
    }
}

#define DEFINE_IOCTL(name)                                                                         \
    EXPORT int name(int fd, unsigned long request, ...)                                            \
    {                                                                                              \
        va_list rest;                                                                              \
        va_start(rest, request);                                                                   \
        void* argument = va_arg(rest, void*);                                                      \
        va_end(rest);                                                                              \
        if (_IOC_TYPE(request) == framebuffer_ioctl_type && is_screen(fd))                         \
            return screen_ioctl((uint32_t)request, argument);                                      \
        if (_IOC_TYPE(request) == i2c_ioctl_type && is_bus(fd))                                    \
            return bus_ioctl(fd, (uint32_t)request, argument);                                     \
        if (screen_state() && answer_for_console(fd, (uint32_t)request, argument))                 \
            return 0;                                                                              \
        return NEXT(name)(fd, request, argument);                                                  \
    }

/* NOLINTBEGIN(bugprone-reserved-identifier, readability-*): the C library chose these names. */
DEFINE_IOCTL(ioctl)
#if __TIMESIZE == 32
DEFINE_IOCTL(__ioctl_time64)
#endif
/* NOLINTEND(bugprone-reserved-identifier, readability-*) */
