/*
 * liblcdfb: draw on the panels of lcdfbd. See liblcdfb(3).
 *
 * A function that fails returns NULL or -1, sets errno, and leaves a line for a person in
 * lcdfb_last_error(). A NULL handle fails with EINVAL, and keeps the line of the call that gave it.
 * A call that the daemon does not answer within 10 seconds fails with ETIMEDOUT. A client, with its
 * panels and surfaces, is for one thread at a time.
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

/** A connection to the daemon. It owns its panels and surfaces. */
struct lcdfb_client;
/** One display. The handle lasts as long as its client. */
struct lcdfb_panel;
/** A layer of pixels or characters on a panel. */
struct lcdfb_surface;

/** Black is a dark dot, and white a clear or lit one. Words are in the machine's byte order. */
enum lcdfb_format {
    LCDFB_FORMAT_GRAY8 = 1,
    LCDFB_FORMAT_MONO1 = 2, /**< The leftmost pixel in bit 7, 1 for white. */
    LCDFB_FORMAT_RGB565 = 3,
    LCDFB_FORMAT_XRGB8888 = 4,
    LCDFB_FORMAT_TEXT = 5 /**< A uint32_t Unicode code point a cell, on character panels. */
};

/** In pixels, or in cells on a text surface. */
struct lcdfb_rect {
    int x;
    int y;
    int width;
    int height;
};

enum lcdfb_fit {
    LCDFB_FIT_CONTAIN = 0, /**< As large as fits, with paper beside it. */
    LCDFB_FIT_COVER = 1,   /**< Fills the surface, and is cropped. */
    LCDFB_FIT_STRETCH = 2,
    LCDFB_FIT_NONE = 3 /**< Pixel for pixel. */
};

enum lcdfb_dither {
    LCDFB_DITHER_AUTO = 0, /**< All but line art, unless the panel is configured not to dither. */
    LCDFB_DITHER_DIFFUSION = 1,
    LCDFB_DITHER_NONE = 2,
    LCDFB_DITHER_ORDERED = 3
};

enum lcdfb_control {
    LCDFB_CONTROL_CONTRAST = 0, /**< In percent, like the backlight. */
    LCDFB_CONTROL_BACKLIGHT = 1,
    LCDFB_CONTROL_POWER = 2, /**< 1 or 0, like invert. */
    LCDFB_CONTROL_INVERT = 3,
    LCDFB_CONTROL_REGULATOR_RATIO = 4, /**< As in the configuration, like the bias. */
    LCDFB_CONTROL_BIAS = 5
};

enum lcdfb_splash {
    LCDFB_SPLASH_START = 0, /**< Shown at boot. */
    LCDFB_SPLASH_STOP = 1   /**< Left on the glass when the daemon stops. */
};

enum lcdfb_cursor {
    LCDFB_CURSOR_OFF = 0,
    LCDFB_CURSOR_UNDERLINE = 1,
    LCDFB_CURSOR_BLINK = 2 /**< The underline, and a blinking block. */
};

enum lcdfb_state {
    LCDFB_STATE_STARTING = 1,
    LCDFB_STATE_RUNNING = 2,
    LCDFB_STATE_FAILED = 3 /**< The daemon keeps retrying. */
};

/** Only the library makes one. Later versions may add members at the end. */
struct lcdfb_status {
    enum lcdfb_state state;
    const char* error;   /**< The last failure, even after recovery; NULL if there was none. */
    unsigned held;       /**< Has the bit 1 << control for each control that a hold now sets. */
    int idle;            /**< 1 while `idle_off` keeps the panel dark. */
    int surfaces;        /**< Of all clients. */
    double voltage;      /**< V0 as the controls set it; 0 if they do not. */
    uint64_t violations; /**< How often a simulated chip was driven against its datasheet. */
    /** Why it is dark: "power", "idle_off", "dark_after" or "dark_hours". NULL while it is lit. */
    const char* dark;
};

/** Only the library makes one. Later versions may add members at the end. */
struct lcdfb_stats {
    uint64_t frames;
    uint64_t drops;   /**< Pictures that a newer one replaced before the bus was free. */
    uint64_t scrolls; /**< Frames that used the controller's scroll. */
    uint64_t wire_bytes;
    uint64_t kernel_calls;
    uint64_t errors;
    uint64_t repairs;
};

/** Only the library makes one. Later versions may add members at the end. */
struct lcdfb_info {
    const char* module; /**< The strings are as in the configuration. */
    const char* controller;
    const char* interface;
    const char* dither;
    const char* fb_format;
    const char* framebuffer; /**< The path of the framebuffer file. */
    int simulated;
};

/** Only the library makes one. Later versions may add members at the end. */
struct lcdfb_screenshot {
    int width; /**< In dots, in the orientation of the glass. */
    int height;
    const uint8_t* pixels; /**< A gray byte a dot, with no padding. */
    const char* text; /**< A character panel's rows in UTF-8, each ending in a newline; or NULL. */
};

/** The library's version, such as "1.6.0". */
const char* lcdfb_version(void);

/** Why this thread's last failed call failed. The next failure overwrites it. */
const char* lcdfb_last_error(void);

/** For a library on top of this one: sets errno and lcdfb_last_error(), to report a failure. */
void lcdfb_set_last_error(int code, const char* message);

/** Connects. NULL stands for $LCDFB_RUNTIME_DIR, or else /run/lcdfb. */
struct lcdfb_client* lcdfb_client_open(const char* runtime_dir);

/** Frees the client with its panels and surfaces. NULL is ignored. */
void lcdfb_client_close(struct lcdfb_client* client);

/**
 * The cure for ECONNRESET: connects again and puts every surface back, with the pixels it holds
 * now. Handles, pixel pointers and descriptors stay valid. After a failure it can be called again.
 */
int lcdfb_client_reconnect(struct lcdfb_client* client);

/** A descriptor for the caller's own loop. When it is readable, call lcdfb_client_dispatch(). */
int lcdfb_client_get_fd(struct lcdfb_client* client);

/**
 * Keeps the client's surfaces and holds in place over a restart or a reload of the daemon. Returns
 * 1 once the daemon is there, or 0 if it is still away after `timeout_ms`; errno and
 * lcdfb_last_error() then say why. An event loop gives 0, and a negative timeout never ends.
 */
int lcdfb_client_dispatch(struct lcdfb_client* client, int timeout_ms);

/**
 * For a program with no loop of its own: dispatches for that long, or for ever if `duration_ms` is
 * negative. Like sleep(3) it ends early, with EINTR, once a signal's handler has run.
 */
int lcdfb_client_sleep(struct lcdfb_client* client, int duration_ms);

/** How long each call waits for the daemon's answer; for ever if it is negative. */
int lcdfb_client_set_timeout(struct lcdfb_client* client, int timeout_ms);

/** With 1, a call that is kept waiting fails with EINTR once a signal's handler has run. */
int lcdfb_client_set_interruptible(struct lcdfb_client* client, int on);

/** The daemon's panels, then NULL. The array lasts until the next call of this function. */
struct lcdfb_panel* const* lcdfb_client_list_panels(struct lcdfb_client* client);

/** The panel of that name or, for NULL, that of $LCDFB_PANEL, or else the only one. */
struct lcdfb_panel* lcdfb_client_find_panel(struct lcdfb_client* client, const char* name);

const char* lcdfb_panel_get_name(const struct lcdfb_panel* panel);

/** In dots, after any rotation. */
int lcdfb_panel_get_width(const struct lcdfb_panel* panel);
int lcdfb_panel_get_height(const struct lcdfb_panel* panel);

/** How many grays the glass shows, black and white included. */
int lcdfb_panel_get_levels(const struct lcdfb_panel* panel);

/** The gray of the glass at rest: 255 on an LCD, 0 on an OLED. */
int lcdfb_panel_get_paper(const struct lcdfb_panel* panel);

/** In cells; 0 on a graphic panel. */
int lcdfb_panel_get_columns(const struct lcdfb_panel* panel);
int lcdfb_panel_get_rows(const struct lcdfb_panel* panel);

/** How many of the 8 rows of dots in a cell the glass has: 7 or 8, or 0 on a graphic panel. */
int lcdfb_panel_get_cell_height(const struct lcdfb_panel* panel);

/** Lines that are a multiple of this many dots apart can move by the chip's own scroll. */
int lcdfb_panel_get_scroll_step(const struct lcdfb_panel* panel);

/** The result belongs to the panel, and lasts until this function is next called on it. */
const struct lcdfb_info* lcdfb_panel_get_info(struct lcdfb_panel* panel);

/** In percent. They fail with ENOTSUP on a panel that lacks the control. */
int lcdfb_panel_get_contrast(struct lcdfb_panel* panel);
int lcdfb_panel_set_contrast(struct lcdfb_panel* panel, int percent);
int lcdfb_panel_get_backlight(struct lcdfb_panel* panel);
int lcdfb_panel_set_backlight(struct lcdfb_panel* panel, int percent);

/** 1 for on and 0 for off. Invert fails with ENOTSUP on a panel without reverse video. */
int lcdfb_panel_get_power(struct lcdfb_panel* panel);
int lcdfb_panel_set_power(struct lcdfb_panel* panel, int on);
int lcdfb_panel_get_invert(struct lcdfb_panel* panel);
int lcdfb_panel_set_invert(struct lcdfb_panel* panel, int on);

/** The same for any control. */
int lcdfb_panel_get_control(struct lcdfb_panel* panel, enum lcdfb_control control);
int lcdfb_panel_set_control(struct lcdfb_panel* panel, enum lcdfb_control control, int value);

/**
 * Sets contrast, backlight, power or invert until it is released, or the client closes or dies. The
 * value is never saved. Call it again to change the value.
 */
int lcdfb_panel_hold(struct lcdfb_panel* panel, enum lcdfb_control control, int value);
int lcdfb_panel_release(struct lcdfb_panel* panel, enum lcdfb_control control);

/** Lights a panel that has gone dark by itself, and starts the time until then anew. */
int lcdfb_panel_wake(struct lcdfb_panel* panel);

/** Resets the chip and redraws. */
int lcdfb_panel_reinit(struct lcdfb_panel* panel);

/** Stores the bottom layer as a splash picture, or removes one. Both return once it is on disk. */
int lcdfb_panel_store_splash(struct lcdfb_panel* panel, enum lcdfb_splash when);
int lcdfb_panel_clear_splash(struct lcdfb_panel* panel, enum lcdfb_splash when);

/** A character panel's own cursor, from the top left cell at 0, 0. It outlives the client. */
int lcdfb_panel_set_cursor(struct lcdfb_panel* panel, enum lcdfb_cursor shape, int column, int row);

/** The result belongs to the panel, and lasts until this function is next called on it. */
const struct lcdfb_status* lcdfb_panel_get_status(struct lcdfb_panel* panel);
const struct lcdfb_stats* lcdfb_panel_get_stats(struct lcdfb_panel* panel);

/** The simulated glass, or else the last frame sent. The result lasts as the status does. */
const struct lcdfb_screenshot* lcdfb_panel_get_screenshot(struct lcdfb_panel* panel);

/**
 * Returns 1 once all that this client did to the panel is on the glass, or 0 if `timeout_ms` pass
 * first. A timeout of 0 only looks, and a negative one waits for as long as the daemon answers. A
 * change of a control that failed makes one wait fail with EIO.
 */
int lcdfb_panel_wait(struct lcdfb_panel* panel, int timeout_ms);

/**
 * A descriptor for the caller's own loop. When it is readable, call lcdfb_panel_wait() with a
 * timeout of 0. It belongs to the panel: do not read or close it.
 */
int lcdfb_panel_get_fd(struct lcdfb_panel* panel);

/**
 * Returns 1 and the next key, such as "up", or 0 if `timeout_ms` pass first. A timeout of 0 only
 * looks, and a negative one never ends. The panel listens from the first call on, also over a
 * restart of the daemon. The name lasts until this function is next called on the panel.
 */
int lcdfb_panel_read_key(struct lcdfb_panel* panel, const char** key, int timeout_ms);

/**
 * Starts listening, and returns a descriptor for the caller's own loop, to poll beside the
 * client's. When it is readable, call lcdfb_panel_read_key() with a timeout of 0. Do not read or
 * close it.
 */
int lcdfb_panel_get_key_fd(struct lcdfb_panel* panel);

/** Acts as a press of the panel's own key does. The name need not be in the configuration. */
int lcdfb_panel_press_key(struct lcdfb_panel* panel, const char* key);

/** A white or blank surface over `area` or, for NULL, the panel. It shows once committed. */
struct lcdfb_surface* lcdfb_surface_create(struct lcdfb_panel* panel, enum lcdfb_format format,
                                           const struct lcdfb_rect* area);

/** Uncovers what is below, and frees the surface. NULL is ignored. */
void lcdfb_surface_destroy(struct lcdfb_surface* surface);

/** What it was created with. The format is an LCDFB_FORMAT_ constant. */
struct lcdfb_panel* lcdfb_surface_get_panel(struct lcdfb_surface* surface);
int lcdfb_surface_get_format(const struct lcdfb_surface* surface);

/** The top row. The others follow, a stride of bytes apart. */
void* lcdfb_surface_get_pixels(struct lcdfb_surface* surface);
size_t lcdfb_surface_get_stride(const struct lcdfb_surface* surface);
int lcdfb_surface_get_width(const struct lcdfb_surface* surface);
int lcdfb_surface_get_height(const struct lcdfb_surface* surface);

/**
 * Shows the surface as it is now or, unless `damage` is NULL, that part of it. It does not wait
 * for the bus, and the next frame can be drawn as soon as it returns.
 */
int lcdfb_surface_commit(struct lcdfb_surface* surface, const struct lcdfb_rect* damage);

/** Uncovers what is below, until the next commit. */
int lcdfb_surface_hide(struct lcdfb_surface* surface);

/** Places the top left corner. What lies outside the panel is cut off. */
int lcdfb_surface_move(struct lcdfb_surface* surface, int x, int y);

/** A higher order is nearer the eye, and so is the newer of equals. It starts at 0. */
int lcdfb_surface_set_order(struct lcdfb_surface* surface, int order);

/**
 * From its next commit on, the surface is hidden unless another commit follows within `lease_ms`,
 * so that a program that hangs does not go on showing its last reading. 0 is for no lease.
 */
int lcdfb_surface_set_lease(struct lcdfb_surface* surface, int lease_ms);

/**
 * How the daemon dithers the surface from its next commit on. LCDFB_DITHER_NONE keeps antialiased
 * text legible, and LCDFB_DITHER_AUTO follows the panel's configuration.
 */
int lcdfb_surface_set_dither(struct lcdfb_surface* surface, enum lcdfb_dither dither);

/** 1 if the surfaces above hide all of this one or, unless `part` is NULL, all of that part. */
int lcdfb_surface_is_covered(struct lcdfb_surface* surface, const struct lcdfb_rect* part);

/**
 * From its next commit, a text surface shows `character` as these 8 rows of 5 dots, from the top.
 * Bit 4 is the leftmost dot, and 1 is dark.
 */
int lcdfb_surface_define_glyph(struct lcdfb_surface* surface, uint32_t character,
                               const uint8_t* rows);

/** 1 if the surface has defined a glyph for the character, and else 0. */
int lcdfb_surface_has_glyph(const struct lcdfb_surface* surface, uint32_t character);

/**
 * Fills a GRAY8 surface with a picture of any size, scaled and dithered as by `lcdfbctl show`, for
 * its next commit. `pixels` is a gray byte a pixel, with no padding.
 */
int lcdfb_surface_set_picture(struct lcdfb_surface* surface, const uint8_t* pixels, int width,
                              int height, enum lcdfb_fit fit, enum lcdfb_dither dither);

/**
 * Fills a text surface with UTF-8 text, read as `lcdfbctl text` reads it, for its next commit. What
 * does not fit is cut off. Returns how many rows the lines take.
 */
int lcdfb_surface_set_text(struct lcdfb_surface* surface, const char* text);

/** Replaces the panel's bottom layer with the surface's picture, which then outlives the client. */
int lcdfb_surface_copy_to_background(struct lcdfb_surface* surface);

/** The same for the surface's area alone: the rest of the bottom layer stays as it is. */
int lcdfb_surface_update_background(struct lcdfb_surface* surface);

#pragma GCC visibility pop

#ifdef __cplusplus
}
#endif

/* NOLINTEND(modernize-*, readability-identifier-naming) */

#endif
