/* The framebuffer's ioctls, as a driver with one fixed mode answers them. */
#include "preload.h"
#include "preload_contract.h"

#include <errno.h>
#include <fcntl.h>
#include <linux/fb.h>
#include <linux/kd.h>
#include <linux/vt.h>
#include <stdarg.h>
#include <sys/ioctl.h>
#include <time.h>
#include <unistd.h>

enum { framebuffer_ioctl_type = 'F', refresh_ns = 1000000000 / PRELOAD_REFRESH_HZ };

static int fail(int code)
{
    errno = code;
    return -1;
}

static int describe_mode(struct fb_var_screeninfo* info)
{
    const struct mode mode = screen_mode();
    const bool deep = mode.depth == 32;
    *info = (struct fb_var_screeninfo){
        .xres = mode.width,
        .yres = mode.height,
        .xres_virtual = mode.width,
        .yres_virtual = mode.height,
        .bits_per_pixel = mode.depth,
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
    const struct mode mode = screen_mode();
    const uint32_t stride = mode.width * mode.depth / 8;
    *info = (struct fb_fix_screeninfo){
        .id = "lcdfb",
        .smem_len = stride * mode.height,
        .type = FB_TYPE_PACKED_PIXELS,
        .visual = FB_VISUAL_TRUECOLOR,
        .line_length = stride,
    };
    return 0;
}

static int pan(const struct fb_var_screeninfo* to)
{
    return to->xoffset == 0 && to->yoffset == 0 ? 0 : fail(EINVAL);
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
    case FBIOPUT_VSCREENINFO: /* The caller reads back what it got. */
        return describe_mode(argument);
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

/* The program believes that it shares the console's screen. The real console must stay usable. */
static bool switches_console(uint32_t request)
{
    return screen_mode().depth != 0 &&
           (request == KDSETMODE || request == VT_ACTIVATE || request == VT_WAITACTIVE);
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
        return switches_console((uint32_t)request) ? 0 : NEXT(name)(fd, request, argument);        \
    }

/* NOLINTBEGIN(bugprone-reserved-identifier, readability-*): the C library chose these names. */
DEFINE_IOCTL(ioctl)
#if __TIMESIZE == 32
DEFINE_IOCTL(__ioctl_time64)
#endif
/* NOLINTEND(bugprone-reserved-identifier, readability-*) */
