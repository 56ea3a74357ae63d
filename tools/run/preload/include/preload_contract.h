/* What `lcdfbctl run` and the preload library share. They are installed together, so it is private.
 */
#pragma once

/* NOLINTNEXTLINE(modernize-deprecated-headers): this is C. */
#include <stdint.h>

/* "PATH=STAND-IN" for each file to replace, with a colon after each. */
#define PRELOAD_FILES_VARIABLE "LCDFB_PRELOAD_FILES"

#define PRELOAD_DEVICE "/dev/fb0"
#define PRELOAD_SYSFS "/sys/class/graphics/fb0"
/* Its first byte is other than '0' while the screen is blanked. */
#define PRELOAD_BLANK PRELOAD_SYSFS "/blank"
/* Its stand-in serves for every virtual console. */
#define PRELOAD_CONSOLE "/dev/tty0"
/* Its stand-in holds a struct preload_state. */
#define PRELOAD_STATE "/dev/fb0.state"

#define PRELOAD_REFRESH_HZ 60
/* How many screens the device's memory holds. */
#define PRELOAD_BUFFERS 3
/* Tells `lcdfbctl run` of a pan. Any other process that comes to have its ID ignores it. */
#define PRELOAD_PAN_SIGNAL SIGURG

struct preload_state {
    /* These never change. */
    int32_t owner;
    uint32_t width;
    uint32_t height;
    uint32_t depth;

    /* The library changes these, atomically. */
    uint32_t loaded;
    uint32_t opened;
    uint32_t virtual_height;
    uint32_t top_row;
    uint32_t pans;
};
