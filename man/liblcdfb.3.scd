liblcdfb(3)

# NAME

liblcdfb - draw on the panels of lcdfbd

# SYNOPSIS

```
#include <lcdfb.h>      /* C99 */
#include <lcdfb.hpp>    /* C++17 */

cc program.c $(pkg-config --cflags --libs lcdfb)
```

With CMake, *find_package(lcdfb)* gives the target *lcdfb::lcdfb*.

# DESCRIPTION

A _client_ is a connection to *lcdfbd*(8). It finds _panels_ and creates
_surfaces_ on them: layers in shared memory, which the program draws in and
then commits. A surface goes when it is destroyed or its client closes or dies.

A function that fails returns NULL or -1 and sets _errno_. Those that only
report success return 0. The library raises no signal and starts no thread.
A client, with its panels and surfaces, is for one thread at a time, and for one
side of a *fork*(2).

Each call waits at most 10 seconds for the daemon, and then fails with
*ETIMEDOUT*. Signal handlers run meanwhile, and the call then goes on waiting.

A NULL handle makes any function fail with *EINVAL*; the stride is then 0. If the
last failure returned NULL, its message stays, so one check can follow several
calls.

*const char \*lcdfb_last_error(void)*
	One line for a person about this thread's last failure.

*void lcdfb_set_last_error(int code, const char \*message)*
	Sets _errno_ and that line, so that a library on top of this one can report
	its failures in the same way.

*const char \*lcdfb_version(void)*
	The library's version.

## Clients

*struct lcdfb_client \*lcdfb_client_open(const char \*runtime_dir)*
	Connects. NULL stands for *$LCDFB_RUNTIME_DIR*, or else _/run/lcdfb_.

*void lcdfb_client_close(client)*
	Frees the client with its panels and surfaces. NULL is ignored.

*int lcdfb_client_set_timeout(client, int timeout_ms)*
	Replaces the 10 seconds. With a negative timeout, calls wait for ever.

*int lcdfb_client_set_interruptible(client, int on)*
	With 1, a call that is kept waiting fails with *EINTR* a tenth of a second
	after a signal's handler has run. Make the same call again to go on waiting;
	its timeout does not start anew.

*struct lcdfb_panel \*const \*lcdfb_client_list_panels(client)*
	The daemon's panels, then NULL. The array lasts until the next call.

*struct lcdfb_panel \*lcdfb_client_find_panel(client, const char \*name)*
	The panel of that name or, for NULL, that of *$LCDFB_PANEL* if it is set and
	not empty, or else the only one.

## Restarts

A restart of the daemon ends every surface and hold, and so does a reload that
changes their panel's size or format. Calls then fail with *ECONNRESET*. The
library can put everything back: each surface with its place among the layers,
its glyphs and the pixels that it holds now. Handles, pixel pointers and
descriptors stay valid.

The library starts no thread, so it does this only within the calls below. A
program that shows a still picture and then calls *sleep*(3) loses the picture at
a restart. It should call *lcdfb_client_sleep()* instead.

*int lcdfb_client_sleep(client, int duration_ms)*
	Sleeps that long, or for ever if the duration is negative, and meanwhile puts
	everything back whenever that is needed. It ends early, with *EINTR*, once a
	signal's handler has run.

*int lcdfb_client_get_fd(client)*++
*int lcdfb_client_dispatch(client, int timeout_ms)*
	The same for a program with an event loop. Whenever the descriptor is
	readable, dispatch with a timeout of 0. Do not read or close the descriptor.
	A dispatch also takes the news from the panels' descriptors, so a loop that
	paces itself by *lcdfb_panel_wait()* should call that afterwards.

	Dispatch returns 1 if the daemon is there. If it is away or does not answer,
	dispatch waits up to _timeout_ms_ for it, or for ever if that is negative, and
	then returns 0 with the reason in _errno_ and *lcdfb_last_error()*. The library
	tries to connect five times a second. A daemon that hangs holds a dispatch up
	once, for about a second. If a panel has gone, dispatch restores
	the others, fails with *ENODEV*, and tries again every 3 seconds.

*int lcdfb_client_reconnect(client)*
	Makes one attempt to connect again and put everything back, for a program
	that has a policy of its own. It fails while the daemon is away, and with
	*ENODEV* if a panel has gone.

## Panels

A panel's handle lasts as long as its client.

*const char \*lcdfb_panel_get_name(panel)*
	As in the configuration.

*int lcdfb_panel_get_width(panel)*++
*int lcdfb_panel_get_height(panel)*
	In dots, after any rotation.

*int lcdfb_panel_get_levels(panel)*
	How many grays the glass shows, black and white included.

*int lcdfb_panel_get_paper(panel)*
	The gray of the glass at rest, and so of the empty bottom layer: 255 on an
	LCD, 0 on an OLED. A new surface is white on both.

*int lcdfb_panel_get_columns(panel)*++
*int lcdfb_panel_get_rows(panel)*
	In cells; 0 on a graphic panel.

*int lcdfb_panel_get_cell_height(panel)*
	How many of the 8 rows of dots in a cell the glass has: 7 or 8, or 0 on a
	graphic panel.

*int lcdfb_panel_get_scroll_step(panel)*
	Lines that are a multiple of this many dots apart can move by the chip's own
	scroll, which spares the bus.

*const struct lcdfb_info \*lcdfb_panel_get_info(panel)*
	The strings _module_, _controller_, _interface_, _dither_ and _fb_format_ are as
	in the configuration. _framebuffer_ is the path of the framebuffer file, and
	_simulated_ is 1 or 0.

*int lcdfb_panel_get_contrast(panel)*++
*int lcdfb_panel_set_contrast(panel, int percent)*++
*int lcdfb_panel_get_backlight(panel)*++
*int lcdfb_panel_set_backlight(panel, int percent)*
	From 0 to 100. The daemon remembers both.

*int lcdfb_panel_get_power(panel)*++
*int lcdfb_panel_set_power(panel, int on)*++
*int lcdfb_panel_get_invert(panel)*++
*int lcdfb_panel_set_invert(panel, int on)*
	Whether the panel is awake, and whether in reverse video: 1 or 0.

*int lcdfb_panel_get_control(panel, control)*++
*int lcdfb_panel_set_control(panel, control, int value)*
	The same for *LCDFB_CONTROL_CONTRAST*, *LCDFB_CONTROL_BACKLIGHT*,
	*LCDFB_CONTROL_POWER* and *LCDFB_CONTROL_INVERT*, and for the chip's
	*LCDFB_CONTROL_REGULATOR_RATIO* and *LCDFB_CONTROL_BIAS*.

*int lcdfb_panel_hold(panel, control, int value)*++
*int lcdfb_panel_release(panel, control)*
	A hold sets contrast, backlight, power or invert until it is released, or
	until the client closes or dies. The value is never saved, so use a hold for
	anything that blinks or dims for a while. Hold again to change the value. Of
	several clients' holds the newest counts, and setting the control ends them
	all. A client learns of that only while it dispatches or sleeps; otherwise it
	puts its hold back after a restart.

*int lcdfb_panel_wake(panel)*
	Lights a panel that *idle_off*, *dark_after* or *dark_hours* has darkened, and
	starts the time until it goes dark anew.

*int lcdfb_panel_reinit(panel)*
	Resets the chip and redraws.

*int lcdfb_panel_store_splash(panel, when)*++
*int lcdfb_panel_clear_splash(panel, when)*
	Stores the bottom layer as the picture for *LCDFB_SPLASH_START* or
	*LCDFB_SPLASH_STOP*, or removes that picture, as *lcdfbctl splash* does.

*int lcdfb_panel_set_cursor(panel, shape, int column, int row)*
	Places a character panel's own cursor, from the top left cell at 0, 0. The
	shape is *LCDFB_CURSOR_UNDERLINE*, *LCDFB_CURSOR_BLINK*, which adds a blinking
	block, or *LCDFB_CURSOR_OFF*. It stays while text changes, and outlives the
	client.

*const struct lcdfb_status \*lcdfb_panel_get_status(panel)*
	_state_ is *LCDFB_STATE_STARTING*, *LCDFB_STATE_RUNNING* or
	*LCDFB_STATE_FAILED*. _error_ is the last failure, which stays after the
	panel has recovered, or NULL. _held_ has the bit 1 << _control_ for each control
	that is held. _idle_, _surfaces_, _voltage_ and _violations_ are as
	*lcdfbctl status* prints them, and 0 where they do not apply.

	_dark_ is NULL while the panel is lit, and else says why it is not: "power",
	"idle_off", "dark_after" or "dark_hours". A change of it makes the panel's
	descriptor readable.

*const struct lcdfb_stats \*lcdfb_panel_get_stats(panel)*
	The counters _frames_, _drops_, _scrolls_, _wire_bytes_, _kernel_calls_,
	_errors_ and _repairs_, as *lcdfbctl stats* prints them.

*const struct lcdfb_screenshot \*lcdfb_panel_get_screenshot(panel)*
	The simulated glass, or on real hardware the last frame sent, in the
	orientation of the glass. _pixels_ has _width_ times _height_ gray bytes.
	_text_ has the rows of a character panel in UTF-8, each ending in a newline,
	and is NULL on a graphic panel.

	Each of these structs belongs to the panel, and lasts until the same function
	is next called on it. Later versions may add members at their ends.

*int lcdfb_panel_wait(panel, int timeout_ms)*
	Returns 1 once all that this client did to the panel is on the glass, or 0
	if the time passes first. A timeout of 0 only looks, and a negative one
	waits for as long as the daemon answers, however slow the bus. If a change of a control by this
	client has failed, the next wait that reaches it fails with *EIO*.

*int lcdfb_panel_get_fd(panel)*
	A descriptor for *poll*(2) or an event loop. It turns readable when the
	glass changes, the panel fails or recovers, or the daemon goes; then call
	*lcdfb_panel_wait()* with a timeout of 0. Do not read or close it. It uses a
	second connection to the daemon, as does a wait with a timeout.

## Keys

A key is a name, such as "up" or "long-enter"; see *lcdfb.toml*(5). Every client
that listens gets every key. A panel listens from the first call of one of the next
two functions, on a connection of its own. About a thousand keys wait for a client
that does not read them, and later ones are dropped.

*int lcdfb_panel_read_key(panel, const char \*\*key, int timeout_ms)*
	Returns 1 and sets _key_, or returns 0 if the time passes first. A timeout of 0
	only looks, and a negative one never ends. The name lasts until the next call.
	It dispatches while it waits, so a restart of the daemon is no failure.

*int lcdfb_panel_get_key_fd(panel)*
	A descriptor for an event loop, to poll beside that of the client. When it is
	readable, read a key with a timeout of 0. Do not read or close it.

*int lcdfb_panel_press_key(panel, const char \*key)*
	Acts as a press of the panel's own key does. The name need not be in the
	configuration.

## Surfaces

*struct lcdfb_surface \*lcdfb_surface_create(panel, format, const struct lcdfb_rect \*area)*
	A white or blank surface over _area_ (_x_, _y_, _width_, _height_) or, for
	NULL, the whole panel. It shows from its first commit. See *FORMATS*.

*void lcdfb_surface_destroy(surface)*
	Uncovers what is below, and frees the surface. NULL is ignored.

*struct lcdfb_panel \*lcdfb_surface_get_panel(surface)*++
*int lcdfb_surface_get_format(surface)*
	What it was created with.

*void \*lcdfb_surface_get_pixels(surface)*++
*size_t lcdfb_surface_get_stride(surface)*++
*int lcdfb_surface_get_width(surface)*++
*int lcdfb_surface_get_height(surface)*
	The top row, the bytes from one row to the next, and the size.

*int lcdfb_surface_commit(surface, const struct lcdfb_rect \*damage)*
	Takes a snapshot of the surface or, unless _damage_ is NULL, of that part of
	it. It does not wait for the bus, and the next frame can be drawn as soon as
	it returns. Frames that come faster than the bus takes them are dropped.

*int lcdfb_surface_hide(surface)*
	Uncovers what is below, until the next commit. The surface keeps its pixels,
	place and order.

*int lcdfb_surface_move(surface, int x, int y)*
	Places the top left corner. What lies outside the panel is cut off.

*int lcdfb_surface_set_order(surface, int order)*
	A higher order is nearer the eye, and so is the newer of equals. It starts
	at 0.

*int lcdfb_surface_set_lease(surface, int lease_ms)*
	From its next commit on, the surface is hidden unless another commit follows
	within that time. An instrument that hangs then does not go on showing its
	last reading. The next commit shows the surface again. 0 is for no lease.

*int lcdfb_surface_set_dither(surface, enum lcdfb_dither dither)*
	Chooses how the daemon dithers the surface from its next commit on. By default
	it dithers the colour formats, which suits photographs but makes antialiased
	text from Cairo or LVGL hard to read on a panel without grays. Choose
	*LCDFB_DITHER_NONE* for such text, *LCDFB_DITHER_ORDERED* for moving pictures,
	and *LCDFB_DITHER_DIFFUSION* for still ones. *LCDFB_DITHER_AUTO* goes back to the
	panel's *dither* key.

*int lcdfb_surface_is_covered(surface, const struct lcdfb_rect \*part)*
	Returns 1 if the surfaces above hide all of this one or, unless _part_ is NULL,
	all of that part, and otherwise 0.

*int lcdfb_surface_define_glyph(surface, uint32_t character, const uint8_t \*rows)*
	From its next commit, a text surface shows _character_ as these 8 rows of 5
	dots, from the top. Bit 4 is the leftmost dot, and 1 is dark.

*int lcdfb_surface_has_glyph(surface, uint32_t character)*
	Returns 1 if the surface has defined a glyph for _character_, and else 0.

*int lcdfb_surface_set_picture(surface, const uint8_t \*pixels, int width, int height, enum lcdfb_fit fit, enum lcdfb_dither dither)*
	Fills a *LCDFB_FORMAT_GRAY8* surface with a picture, for its next commit,
	scaled and dithered as *lcdfbctl show* does. _pixels_ is a gray byte a pixel
	with no padding, and at most 32768 pixels a side. _fit_ is
	*LCDFB_FIT_CONTAIN*, *LCDFB_FIT_COVER*, *LCDFB_FIT_STRETCH* or
	*LCDFB_FIT_NONE*. _dither_ is *LCDFB_DITHER_DIFFUSION*,
	*LCDFB_DITHER_ORDERED*, *LCDFB_DITHER_NONE*, or *LCDFB_DITHER_AUTO*, which spares line art and follows the panel's *dither*
	key.

*int lcdfb_surface_set_text(surface, const char \*text)*
	Fills a text surface with _text_, for its next commit, and returns how many
	rows the lines take. It reads UTF-8, accents, tabs and escape sequences as
	*lcdfbctl text* does, but a character with a glyph defined takes one cell.
	What does not fit is cut off, and the other cells become blank.

*int lcdfb_surface_copy_to_background(surface)*
	Replaces the panel's bottom layer with the surface's picture, which then
	outlives the client. Around the surface is paper.

*int lcdfb_surface_update_background(surface)*
	The same for the surface's area alone, in one step: programs that each own a
	part of the panel never undo one another's updates.

# FORMATS

Black is a dark or unlit dot, and white is clear glass or a lit dot. Words are in
the machine's byte order.

*LCDFB_FORMAT_GRAY8*
	A byte a pixel; 0 is black.

*LCDFB_FORMAT_MONO1*
	A bit a pixel, the leftmost in bit 7; 1 is white.

*LCDFB_FORMAT_RGB565*, *LCDFB_FORMAT_XRGB8888*
	A 16-bit or 32-bit word a pixel.

*LCDFB_FORMAT_TEXT*
	A 32-bit Unicode code point a cell, on character panels only. Places, sizes
	and damage count cells.

# ERRORS

*ECONNRESET*
	The daemon stopped, or a reload removed the panel or changed its size, gray
	levels, paper or format. See *Restarts*.

*ETIMEDOUT*
	The daemon has not answered in time. The client stays connected, and the
	change may still take effect once the daemon goes on.

*EINTR*
	A signal ended a sleep, or a call of an interruptible client.

*ENOENT*, *ECONNREFUSED*
	The daemon is not running.

*EACCES*
	The user is not in the group _lcdfb_.

*ENODEV*
	No such panel, or no name where there are several.

*EINVAL*
	A value is out of range, or a handle is NULL.

*ENOTSUP*
	The panel lacks that control or format.

*ENOSPC*
	One of the daemon's limits is reached.

*EIO*
	The panel has failed, and the daemon keeps retrying it; or a change of the
	backlight has. Also any failure that has no code of its own.

*EPROTO*
	The daemon's answer makes no sense to this library.

# VERSIONS

Each function has the symbol version of the release that added it: from *LCDFB_1.0*
to *LCDFB_1.5*. A program runs with that release and any later one.

# C++

_lcdfb.hpp_ wraps the same calls as *Client*, *Panel*, *Surface* and *Hold* in the
namespace *lcdfb::client*. They can be destroyed in any order. A failure throws
*lcdfb::client::Error*, whose *code()* is the _errno_ value.

# EXAMPLE

```
#include <lcdfb.h>
#include <err.h>
#include <string.h>

int main(void)
{
    struct lcdfb_client *client;
    struct lcdfb_panel *panel;
    struct lcdfb_surface *square;
    struct lcdfb_rect area = {8, 8, 16, 16};

    if (!(client = lcdfb_client_open(NULL)) ||
        !(panel = lcdfb_client_find_panel(client, NULL)) ||
        !(square = lcdfb_surface_create(panel, LCDFB_FORMAT_GRAY8, &area)))
        errx(1, "%s", lcdfb_last_error());

    memset(lcdfb_surface_get_pixels(square), 0, 16 * 16);
    if (lcdfb_surface_copy_to_background(square) < 0 ||
        lcdfb_panel_wait(panel, -1) < 0)
        errx(1, "%s", lcdfb_last_error());
    lcdfb_client_close(client);
}
```

# SEE ALSO

*lcdfbctl*(1), *lcdfb.toml*(5), *lcdfbd*(8)
