/*
 * liblcdfb: draw on the panels of lcdfbd. See liblcdfb(3).
 *
 * A program opens a client, finds a panel, and creates a surface on the panel. It writes pixels
 * into the surface's memory, and commits the surface to show them.
 *
 * A "panel" is a display, and its "glass" is the visible part. "Paper" is the colour of the glass
 * at rest, and "ink" is the opposite colour. The "bottom layer" is the picture below all surfaces,
 * which stays when programs end. A character panel is divided into "cells" of one character each.
 *
 * A function that fails returns NULL or -1, sets errno, and leaves a message in
 * lcdfb_last_error(). A function with no other result returns 0 on success. A call fails with
 * ETIMEDOUT if the daemon does not answer within 10 seconds. It fails with ECONNRESET if the
 * daemon has stopped; lcdfb_client_sleep() and lcdfb_client_dispatch() recover from that.
 *
 * A call with a NULL handle fails with EINVAL, and keeps the message of the call that returned the
 * NULL. So one check is enough after a chain of calls.
 *
 * Only one thread at a time may use a client and its panels and surfaces.
 */
#ifndef LCDFB_H
#define LCDFB_H

/* NOLINTBEGIN(modernize-*, readability-identifier-naming): this is C. */

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#pragma GCC visibility push(default)

/** A client is a connection to the daemon. It owns its panels and surfaces. */
struct lcdfb_client;
/** A panel is one display. The handle is valid until its client is closed. */
struct lcdfb_panel;
/** A surface is an opaque layer of pixels or characters on a panel, in shared memory. */
struct lcdfb_surface;

/**
 * The layout of a surface's memory. Black is a dark dot, and white is a clear or lit dot. Values
 * of 16 and 32 bits are in the machine's byte order.
 */
enum lcdfb_format {
    LCDFB_FORMAT_GRAY8 = 1,    /**< One byte per pixel, from 0 for black to 255 for white. */
    LCDFB_FORMAT_MONO1 = 2,    /**< One bit per pixel, the leftmost in bit 7. 1 is white. */
    LCDFB_FORMAT_RGB565 = 3,   /**< One uint16_t per pixel, with red in the highest bits. */
    LCDFB_FORMAT_XRGB8888 = 4, /**< One uint32_t per pixel, 0x00RRGGBB. */
    LCDFB_FORMAT_TEXT = 5      /**< One uint32_t Unicode code point per cell. */
};

/** A rectangle in pixels, or in cells for a text surface. The top left corner is 0, 0. */
struct lcdfb_rect {
    int x;
    int y;
    int width;
    int height;
};

/** How lcdfb_surface_set_picture() scales a picture to the surface. */
enum lcdfb_fit {
    LCDFB_FIT_CONTAIN = 0, /**< The whole picture shows, and the margins are paper. */
    LCDFB_FIT_COVER = 1,   /**< The picture fills the surface, and the excess is cut off. */
    LCDFB_FIT_STRETCH = 2, /**< The picture is stretched to the surface's width and height. */
    LCDFB_FIT_NONE = 3     /**< The picture is not scaled. */
};

/** Dithering imitates a gray that the panel lacks with a pattern of dots. */
enum lcdfb_dither {
    LCDFB_DITHER_AUTO = 0,      /**< The default. Each function says what it means there. */
    LCDFB_DITHER_DIFFUSION = 1, /**< An irregular pattern, which suits still pictures. */
    LCDFB_DITHER_NONE = 2,      /**< Each pixel takes the nearest gray, which suits text. */
    LCDFB_DITHER_ORDERED = 3    /**< A regular pattern, which suits moving pictures. */
};

/** The settings of a panel that a program can read and change. Not every panel has them all. */
enum lcdfb_control {
    LCDFB_CONTROL_CONTRAST = 0,        /**< From 0 to 100 percent. */
    LCDFB_CONTROL_BACKLIGHT = 1,       /**< From 0 to 100 percent. */
    LCDFB_CONTROL_POWER = 2,           /**< 1 for on, and 0 for off. */
    LCDFB_CONTROL_INVERT = 3,          /**< 1 swaps black and white, and 0 does not. */
    LCDFB_CONTROL_REGULATOR_RATIO = 4, /**< The key `regulator_ratio` of lcdfb.toml(5). */
    LCDFB_CONTROL_BIAS = 5             /**< The key `bias` of lcdfb.toml(5). */
};

/** The two splash pictures that the daemon can store for a panel. */
enum lcdfb_splash {
    LCDFB_SPLASH_START = 0, /**< Shown at boot. */
    LCDFB_SPLASH_STOP = 1   /**< Left on the glass when the daemon stops. */
};

/** The shapes of a character panel's cursor. */
enum lcdfb_cursor {
    LCDFB_CURSOR_OFF = 0,
    LCDFB_CURSOR_UNDERLINE = 1,
    LCDFB_CURSOR_BLINK = 2 /**< The underline together with a blinking block. */
};

/** Whether the daemon can drive a panel. */
enum lcdfb_state {
    LCDFB_STATE_STARTING = 1,
    LCDFB_STATE_RUNNING = 2,
    LCDFB_STATE_FAILED = 3 /**< The daemon keeps trying to start the panel again. */
};

/*
 * Only the library allocates the next four structs, so later versions may add members at their
 * ends.
 */

/** A panel's present condition, from lcdfb_panel_get_status(). */
struct lcdfb_status {
    enum lcdfb_state state;
    const char* error;   /**< The last failure, even after recovery. NULL if there was none. */
    unsigned held;       /**< Bit 1 << control is set for each control that a client holds. */
    int idle;            /**< 1 while the key `idle_off` keeps the panel dark. */
    int surfaces;        /**< How many surfaces all clients together have on the panel. */
    double voltage;      /**< The LCD voltage (V0) that the controls set, or 0 if unknown. */
    uint64_t violations; /**< How often a simulated chip was driven against its datasheet. */
    /** Why the panel is dark: "power", "idle_off", "dark_after" or "dark_hours". NULL if lit. */
    const char* dark;
};

/** A panel's counters, from lcdfb_panel_get_stats(). */
struct lcdfb_stats {
    uint64_t frames;       /**< Pictures that were sent to the panel. */
    uint64_t drops;        /**< Pictures that a newer one replaced before the bus was free. */
    uint64_t scrolls;      /**< Frames that used the controller's hardware scroll. */
    uint64_t wire_bytes;   /**< Bytes that were sent on the bus. */
    uint64_t kernel_calls; /**< System calls that drove the bus. */
    uint64_t errors;       /**< Failures of the panel or its bus. */
    uint64_t repairs;      /**< How often the picture was sent again, in case noise upset it. */
};

/**
 * How a panel is configured, from lcdfb_panel_get_info(). The first five strings are the values
 * of the keys with those names in lcdfb.toml(5).
 */
struct lcdfb_info {
    const char* module;
    const char* controller;
    const char* interface;
    const char* dither;
    const char* fb_format;
    const char* framebuffer; /**< The path of the framebuffer file. */
    int simulated;           /**< 1 for a simulated panel, and 0 for real hardware. */
};

/** A picture of the glass, from lcdfb_panel_get_screenshot(). */
struct lcdfb_screenshot {
    int width; /**< In dots, in the orientation of the glass, whatever `rotate` says. */
    int height;
    const uint8_t* pixels; /**< One gray byte per dot, with no padding between rows. */
    /** A character panel's rows in UTF-8, each ending in a newline. NULL on a graphic panel. */
    const char* text;
};

/** Returns the library's version, such as "1.7.0". */
const char* lcdfb_version(void);

/** Returns a one-line message about this thread's last failure. The next failure overwrites it. */
const char* lcdfb_last_error(void);

/** Sets errno and lcdfb_last_error(). Libraries built on liblcdfb report their failures with it. */
void lcdfb_set_last_error(int code, const char* message);

/**
 * Connects to the daemon whose socket is in the folder `runtime_dir`. With NULL, the folder is
 * $LCDFB_RUNTIME_DIR, or /run/lcdfb if that is not set.
 */
struct lcdfb_client* lcdfb_client_open(const char* runtime_dir);

/** Disconnects, and frees the client with its panels and surfaces. NULL is ignored. */
void lcdfb_client_close(struct lcdfb_client* client);

/**
 * Makes one attempt to connect again after ECONNRESET. It restores the client's holds, its
 * listening for keys, and its surfaces with the pixels that they contain now. Handles, pixel
 * pointers and descriptors stay valid. If the attempt fails, you can call it again.
 *
 * Most programs leave this to lcdfb_client_sleep() or lcdfb_client_dispatch().
 */
int lcdfb_client_reconnect(struct lcdfb_client* client);

/**
 * Returns a descriptor to poll in your event loop. When it is readable, call
 * lcdfb_client_dispatch() with a timeout of 0. The descriptor stays valid when the daemon
 * restarts. Do not read or close it.
 */
int lcdfb_client_get_fd(struct lcdfb_client* client);

/**
 * Checks the connection, and reconnects as lcdfb_client_reconnect() does if the daemon has
 * restarted or reloaded. Returns 1 once the daemon is there. Returns 0 if the daemon is still away
 * after `timeout_ms`, and then errno and lcdfb_last_error() say why. Pass 0 in an event loop, or a
 * negative timeout to wait for ever. It fails with ENODEV if a panel in use no longer exists.
 */
int lcdfb_client_dispatch(struct lcdfb_client* client, int timeout_ms);

/**
 * Sleeps for `duration_ms`, or for ever if that is negative, and reconnects whenever the daemon
 * restarts. Use it in place of sleep(3) in a program that has no event loop. It ends early, with
 * EINTR, once a signal handler has run.
 */
int lcdfb_client_sleep(struct lcdfb_client* client, int duration_ms);

/**
 * Sets how long each call waits for the daemon's answer. The default is 10 seconds. A negative
 * timeout waits for ever, and 0 is refused.
 */
int lcdfb_client_set_timeout(struct lcdfb_client* client, int timeout_ms);

/**
 * If `on` is 1, a call that is waiting for the daemon fails with EINTR once a signal handler has
 * run. By default the call goes on waiting.
 */
int lcdfb_client_set_interruptible(struct lcdfb_client* client, int on);

/**
 * Returns an array of the daemon's panels, which ends with NULL. The array is valid until the next
 * call of this function.
 */
struct lcdfb_panel* const* lcdfb_client_list_panels(struct lcdfb_client* client);

/**
 * Returns the panel called `name`. With NULL, it returns the panel that $LCDFB_PANEL names, or
 * else the daemon's only panel. It fails with ENODEV if there is no such panel.
 */
struct lcdfb_panel* lcdfb_client_find_panel(struct lcdfb_client* client, const char* name);

/** Returns the panel's name in the configuration. */
const char* lcdfb_panel_get_name(const struct lcdfb_panel* panel);

/** These return the panel's size in dots, after any rotation. */
int lcdfb_panel_get_width(const struct lcdfb_panel* panel);
int lcdfb_panel_get_height(const struct lcdfb_panel* panel);

/** Returns how many grays the glass can show, including black and white. */
int lcdfb_panel_get_levels(const struct lcdfb_panel* panel);

/**
 * Returns the gray of the glass at rest: 255 on an LCD or any character panel, and 0 on a graphic
 * OLED. Ink is 255 minus this value.
 */
int lcdfb_panel_get_paper(const struct lcdfb_panel* panel);

/** These return a character panel's size in cells. They return 0 for a graphic panel. */
int lcdfb_panel_get_columns(const struct lcdfb_panel* panel);
int lcdfb_panel_get_rows(const struct lcdfb_panel* panel);

/** Returns how many rows of dots the glass has in each cell: 7 or 8, or 0 for a graphic panel. */
int lcdfb_panel_get_cell_height(const struct lcdfb_panel* panel);

/**
 * Returns the step of the controller's hardware scroll, in dots. Scrolling by a multiple of the
 * step can use the hardware scroll, which sends fewer bytes. The step is 1 if there is no limit,
 * and also if the controller cannot scroll.
 */
int lcdfb_panel_get_scroll_step(const struct lcdfb_panel* panel);

/** The result belongs to the panel, and is valid until this function is next called for it. */
const struct lcdfb_info* lcdfb_panel_get_info(struct lcdfb_panel* panel);

/**
 * These read and set the contrast and the backlight, from 0 to 100 percent. The daemon remembers
 * both. They fail with ENOTSUP on a panel that lacks the control.
 */
int lcdfb_panel_get_contrast(struct lcdfb_panel* panel);
int lcdfb_panel_set_contrast(struct lcdfb_panel* panel, int percent);
int lcdfb_panel_get_backlight(struct lcdfb_panel* panel);
int lcdfb_panel_set_backlight(struct lcdfb_panel* panel, int percent);

/**
 * These read and set the power and reverse video, with 1 for on and 0 for off. The last two fail
 * with ENOTSUP on a panel that has no reverse video.
 */
int lcdfb_panel_get_power(struct lcdfb_panel* panel);
int lcdfb_panel_set_power(struct lcdfb_panel* panel, int on);
int lcdfb_panel_get_invert(struct lcdfb_panel* panel);
int lcdfb_panel_set_invert(struct lcdfb_panel* panel, int on);

/** These read and set any control. They fail with ENOTSUP on a panel that lacks it. */
int lcdfb_panel_get_control(struct lcdfb_panel* panel, enum lcdfb_control control);
int lcdfb_panel_set_control(struct lcdfb_panel* panel, enum lcdfb_control control, int value);

/**
 * A hold sets the contrast, backlight, power or invert for a while. The earlier value returns when
 * you release the hold, close the client, or the program dies. A held value is never saved. Hold
 * the control again to change the value. Any client that sets the control ends all holds of it.
 */
int lcdfb_panel_hold(struct lcdfb_panel* panel, enum lcdfb_control control, int value);
int lcdfb_panel_release(struct lcdfb_panel* panel, enum lcdfb_control control);

/**
 * Lights a panel that `idle_off`, `dark_after` or `dark_hours` has darkened, and restarts the time
 * until it goes dark. It does not switch the power on.
 */
int lcdfb_panel_wake(struct lcdfb_panel* panel);

/** Resets the panel's controller and sends the picture again. */
int lcdfb_panel_reinit(struct lcdfb_panel* panel);

/**
 * These store the bottom layer as a splash picture, and remove a stored picture. Both return once
 * the change is on disk.
 */
int lcdfb_panel_store_splash(struct lcdfb_panel* panel, enum lcdfb_splash when);
int lcdfb_panel_clear_splash(struct lcdfb_panel* panel, enum lcdfb_splash when);

/**
 * Places or hides a character panel's cursor. The top left cell is 0, 0. The cursor stays after
 * the client has closed.
 */
int lcdfb_panel_set_cursor(struct lcdfb_panel* panel, enum lcdfb_cursor shape, int column, int row);

/** Each result belongs to the panel, and is valid until the same function is next called for it. */
const struct lcdfb_status* lcdfb_panel_get_status(struct lcdfb_panel* panel);
const struct lcdfb_stats* lcdfb_panel_get_stats(struct lcdfb_panel* panel);

/**
 * Returns what a simulated panel shows or, for real hardware, the last frame that was sent. The
 * result belongs to the panel, and is valid until this function is next called for it.
 */
const struct lcdfb_screenshot* lcdfb_panel_get_screenshot(struct lcdfb_panel* panel);

/**
 * Waits until all of this client's changes to the panel are on the glass, and returns 1. Returns 0
 * if `timeout_ms` passes first. A timeout of 0 checks without waiting. A negative timeout waits
 * for as long as the daemon keeps answering. It fails with EIO if the panel has failed. It also
 * fails with EIO, once, if the daemon could not apply a control that this client changed.
 */
int lcdfb_panel_wait(struct lcdfb_panel* panel, int timeout_ms);

/**
 * Returns a descriptor to poll in your event loop. It becomes readable when the glass changes, the
 * panel fails or recovers, or the daemon stops. Then call lcdfb_panel_wait() with a timeout of 0.
 * Do not read or close the descriptor.
 */
int lcdfb_panel_get_fd(struct lcdfb_panel* panel);

/**
 * Waits for the next key, stores its name, such as "up", in `*key`, and returns 1. Returns 0 if
 * `timeout_ms` passes first. A timeout of 0 checks without waiting, and a negative timeout waits
 * for ever. The name is valid until this function is next called for the panel.
 *
 * The first call starts listening, so earlier keys are not reported. The function reconnects by
 * itself when the daemon restarts.
 */
int lcdfb_panel_read_key(struct lcdfb_panel* panel, const char** key, int timeout_ms);

/**
 * Starts listening for keys, and returns a descriptor to poll in your event loop. When it is
 * readable, call lcdfb_panel_read_key() with a timeout of 0. Do not read or close the descriptor.
 * Poll lcdfb_client_get_fd() too, or keys may stop when the daemon restarts.
 */
int lcdfb_panel_get_key_fd(struct lcdfb_panel* panel);

/** Sends a key as if it were pressed on the panel. The name need not be in the configuration. */
int lcdfb_panel_press_key(struct lcdfb_panel* panel, const char* key);

/**
 * Creates a surface over `area`, or over the whole panel if `area` is NULL. The surface does not
 * show until its first commit. A pixel surface starts white, even on an OLED, and a text surface
 * starts blank. Only a character panel takes LCDFB_FORMAT_TEXT.
 */
struct lcdfb_surface* lcdfb_surface_create(struct lcdfb_panel* panel, enum lcdfb_format format,
                                           const struct lcdfb_rect* area);

/** Frees the surface, so that the layers below it show again. NULL is ignored. */
void lcdfb_surface_destroy(struct lcdfb_surface* surface);

/** These return the panel and the LCDFB_FORMAT_ constant that the surface was created with. */
struct lcdfb_panel* lcdfb_surface_get_panel(struct lcdfb_surface* surface);
int lcdfb_surface_get_format(const struct lcdfb_surface* surface);

/**
 * These describe the memory that you draw in. Row y starts at byte y * stride of the pixels. The
 * pointer is valid until the surface is destroyed. A text surface's width and height count cells.
 */
void* lcdfb_surface_get_pixels(struct lcdfb_surface* surface);
size_t lcdfb_surface_get_stride(const struct lcdfb_surface* surface);
int lcdfb_surface_get_width(const struct lcdfb_surface* surface);
int lcdfb_surface_get_height(const struct lcdfb_surface* surface);

/**
 * Shows what the surface contains now. `damage` is the part that has changed, or NULL for the
 * whole surface. The daemon copies the pixels, so you can draw the next frame as soon as the call
 * returns. The call does not wait until the frame is on the glass; lcdfb_panel_wait() does.
 */
int lcdfb_surface_commit(struct lcdfb_surface* surface, const struct lcdfb_rect* damage);

/** Hides the surface until its next commit. */
int lcdfb_surface_hide(struct lcdfb_surface* surface);

/** Moves the surface's top left corner to x, y. Any part outside the panel is cut off. */
int lcdfb_surface_move(struct lcdfb_surface* surface, int x, int y);

/**
 * Sets the stacking order, which starts at 0. A surface with a higher order is in front. If two
 * surfaces have the same order, the newer one is in front.
 */
int lcdfb_surface_set_order(struct lcdfb_surface* surface, int order);

/**
 * Makes the daemon hide the surface whenever `lease_ms` passes without a commit, so that a program
 * that hangs does not go on showing an old reading. The lease applies from the next commit on. A
 * lease of 0 switches this off.
 */
int lcdfb_surface_set_lease(struct lcdfb_surface* surface, int lease_ms);

/**
 * Chooses how the daemon dithers the surface, from the next commit on. LCDFB_DITHER_NONE keeps
 * antialiased text legible. LCDFB_DITHER_AUTO follows the panel's `dither` key, which by default
 * dithers only the colour formats.
 */
int lcdfb_surface_set_dither(struct lcdfb_surface* surface, enum lcdfb_dither dither);

/**
 * Returns 1 if the surfaces in front hide all of `part` of this surface, and 0 if they do not.
 * NULL stands for the whole surface.
 */
int lcdfb_surface_is_covered(struct lcdfb_surface* surface, const struct lcdfb_rect* part);

/**
 * Gives `character` a shape of your own on a text surface, from the next commit on. `rows` is 8
 * bytes, one for each row of 5 dots, from the top. Bit 4 is the leftmost dot, and 1 is ink. A
 * panel can show 8 such shapes at a time.
 */
int lcdfb_surface_define_glyph(struct lcdfb_surface* surface, uint32_t character,
                               const uint8_t* rows);

/** Returns 1 if a glyph has been defined for `character` on this surface, and 0 if not. */
int lcdfb_surface_has_glyph(const struct lcdfb_surface* surface, uint32_t character);

/**
 * Fills a GRAY8 surface with a picture of any size, scaled and dithered as `lcdfbctl show` does it.
 * `pixels` has one gray byte per pixel, with no padding between rows. LCDFB_DITHER_AUTO dithers
 * unless the picture is line art or the panel's `dither` key is "none". Commit to show the result.
 */
int lcdfb_surface_set_picture(struct lcdfb_surface* surface, const uint8_t* pixels, int width,
                              int height, enum lcdfb_fit fit, enum lcdfb_dither dither);

/**
 * Fills a text surface with lines of UTF-8 text, which are read as `lcdfbctl text` reads them.
 * Text that does not fit is cut off, and the other cells become blank. Returns how many of the
 * surface's rows the lines take. Commit to show the result.
 */
int lcdfb_surface_set_text(struct lcdfb_surface* surface, const char* text);

/**
 * Copies the surface into the panel's bottom layer, where the picture stays after the client has
 * closed. The rest of the bottom layer becomes paper. The surface needs no commit.
 */
int lcdfb_surface_copy_to_background(struct lcdfb_surface* surface);

/** Works like lcdfb_surface_copy_to_background(), but leaves the rest of the bottom layer alone. */
int lcdfb_surface_update_background(struct lcdfb_surface* surface);

#pragma GCC visibility pop

#ifdef __cplusplus
}
#endif

/* NOLINTEND(modernize-*, readability-identifier-naming) */

#endif
