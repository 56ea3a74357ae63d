/* What `lcdfbctl run` tells the preload library. They are installed together, so this is private.
 */
#pragma once

/* "PATH=STAND-IN" for each file to replace, with a colon after each. */
#define PRELOAD_FILES_VARIABLE "LCDFB_PRELOAD_FILES"
/* "WIDTH HEIGHT DEPTH". */
#define PRELOAD_MODE_VARIABLE "LCDFB_PRELOAD_MODE"

#define PRELOAD_DEVICE "/dev/fb0"
#define PRELOAD_SYSFS "/sys/class/graphics/fb0/"
/* Its first byte is other than '0' while the screen is blanked. */
#define PRELOAD_BLANK PRELOAD_SYSFS "blank"

#define PRELOAD_REFRESH_HZ 60
