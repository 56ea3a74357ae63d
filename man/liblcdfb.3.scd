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

A program opens a _client_, which is a connection to *lcdfbd*(8). It finds a
_panel_, which is one display, and creates a _surface_ on the panel. A surface is
an opaque layer in shared memory. The program draws in the surface, and then
_commits_ it to show the result. A surface disappears when it is destroyed, when
its client is closed, or when the program dies.

The _glass_ is the visible part of a panel. _Paper_ is the colour of the glass at
rest, and _ink_ is the opposite colour. The _bottom layer_ is the picture below all
surfaces, which stays when programs end. The names of functions call it the
_background_. A character panel is divided into _cells_ of one character each.

A function that fails returns NULL or -1 and sets _errno_. A function with no
other result returns 0 on success. The library raises no signal and starts no
thread. Only one thread at a time may use a client and its panels and surfaces.
After a *fork*(2), either the parent or the child may use them, but not both.

Each call waits at most 10 seconds for the daemon, and then fails with
*ETIMEDOUT*. Signal handlers run meanwhile, and the call then goes on waiting.

A function that is given a NULL handle fails with *EINVAL*.
*lcdfb_surface_get_stride()* then returns 0. The message of the call that returned
the NULL is kept, so one check is enough after a chain of calls.

*const char \*lcdfb_last_error(void)*
	Returns a one-line message about this thread's last failure.

*void lcdfb_set_last_error(int code, const char \*message)*
	Sets _errno_ and that message, so that a library built on liblcdfb can report
	its failures in the same way.

*const char \*lcdfb_version(void)*
	Returns the library's version.

## Clients

*struct lcdfb_client \*lcdfb_client_open(const char \*runtime_dir)*
	Connects to the daemon whose socket is in the folder _runtime_dir_. With NULL,
	the folder is *$LCDFB_RUNTIME_DIR*, or _/run/lcdfb_ if that is not set.

*void lcdfb_client_close(client)*
	Frees the client with its panels and surfaces. NULL is ignored.

*int lcdfb_client_set_timeout(client, int timeout_ms)*
	Sets how long each call waits for the daemon, in place of 10 seconds. With a
	negative timeout, calls wait for ever. A timeout of 0 is refused.

*int lcdfb_client_set_interruptible(client, int on)*
	If _on_ is 1, a call that is waiting for the daemon fails with *EINTR* a tenth
	of a second after a signal handler has run. Make the same call again to go on
	waiting. The time that it has already waited counts towards its timeout.

*struct lcdfb_panel \*const \*lcdfb_client_list_panels(client)*
	Returns an array of the daemon's panels, which ends with NULL. The array is
	valid until the next call of this function.

*struct lcdfb_panel \*lcdfb_client_find_panel(client, const char \*name)*
	Returns the panel called _name_. With NULL, it returns the panel that
	*$LCDFB_PANEL* names. If that variable is unset or empty, it returns the
	daemon's only panel.

## Restarts

When the daemon restarts, it forgets every surface and every hold (see
*lcdfb_panel_hold()*). The same happens on a panel whose size or format is changed
by a reload. Calls then fail with *ECONNRESET*.

The library can reconnect and restore all of this. Each surface gets back its
place among the layers and its glyphs, and shows the pixels that it contains now.
A surface that was hidden, or had no successful commit yet, stays hidden until its
next commit. Handles, pixel pointers and descriptors stay valid.

The library starts no thread, so it reconnects only within the calls below and
*lcdfb_panel_read_key()*. A program that shows a still picture and then calls
*sleep*(3) loses the picture at a restart. It should call *lcdfb_client_sleep()*
instead.

*int lcdfb_client_sleep(client, int duration_ms)*
	Sleeps for _duration_ms_, or for ever if that is negative, and reconnects
	whenever necessary. It ends early, with *EINTR*, once a signal handler has run.

*int lcdfb_client_get_fd(client)*++
*int lcdfb_client_dispatch(client, int timeout_ms)*
	These reconnect a program that has an event loop. Poll the descriptor, and
	dispatch with a timeout of 0 whenever it is readable. Do not read or close the
	descriptor.

	Dispatch returns 1 if the daemon is there. If the daemon is away or does not
	answer, dispatch waits up to _timeout_ms_, or for ever if that is negative. If
	the time passes, dispatch returns 0, with the reason in _errno_ and
	*lcdfb_last_error()*. The library tries to connect five times a second. A daemon
	that hangs delays one dispatch by about a second, but not the later ones.

	If a panel no longer exists, dispatch restores the other panels and fails with
	*ENODEV*. It tries the missing panel again every 3 seconds.

	A dispatch also consumes the events of *lcdfb_panel_get_fd()*. If your loop uses
	*lcdfb_panel_wait()* to decide when to draw, call it after each dispatch too.

*int lcdfb_client_reconnect(client)*
	Makes one attempt to reconnect and restore everything. Use it if your program
	decides for itself when to retry. It fails while the daemon is away. It fails
	with *ENODEV* if a panel no longer exists.

## Panels

A panel's handle is valid until its client is closed.

*const char \*lcdfb_panel_get_name(panel)*
	Returns the panel's name in the configuration.

*int lcdfb_panel_get_width(panel)*++
*int lcdfb_panel_get_height(panel)*
	These return the panel's size in dots, after any rotation.

*int lcdfb_panel_get_levels(panel)*
	Returns how many grays the glass can show, including black and white.

*int lcdfb_panel_get_paper(panel)*
	Returns the gray of the glass at rest, which is also the gray of the empty
	bottom layer. It is 255 on an LCD or any character panel, and 0 on a graphic
	OLED. A new surface is white on every panel.

*int lcdfb_panel_get_columns(panel)*++
*int lcdfb_panel_get_rows(panel)*
	These return a character panel's size in cells, and 0 for a graphic panel.

*int lcdfb_panel_get_cell_height(panel)*
	Returns how many rows of dots the glass has in each cell: 7 or 8, or 0 for a
	graphic panel.

*int lcdfb_panel_get_scroll_step(panel)*
	Returns the step of the controller's hardware scroll, in dots. Scrolling by a
	multiple of the step can use the hardware scroll, which sends fewer bytes. The
	step is 1 if there is no limit, and also if the controller cannot scroll.

*const struct lcdfb_info \*lcdfb_panel_get_info(panel)*
	The strings _module_, _controller_, _interface_, _dither_ and _fb_format_ are as
	in the configuration. _framebuffer_ is the path of the framebuffer file, and
	_simulated_ is 1 or 0.

*int lcdfb_panel_get_contrast(panel)*++
*int lcdfb_panel_set_contrast(panel, int percent)*++
*int lcdfb_panel_get_backlight(panel)*++
*int lcdfb_panel_set_backlight(panel, int percent)*
	These read and set the contrast and the backlight, from 0 to 100. The daemon
	remembers both.

*int lcdfb_panel_get_power(panel)*++
*int lcdfb_panel_set_power(panel, int on)*++
*int lcdfb_panel_get_invert(panel)*++
*int lcdfb_panel_set_invert(panel, int on)*
	These read and set the power and reverse video, with 1 for on and 0 for off.

*int lcdfb_panel_get_control(panel, control)*++
*int lcdfb_panel_set_control(panel, control, int value)*
	These read and set any control: *LCDFB_CONTROL_CONTRAST*,
	*LCDFB_CONTROL_BACKLIGHT*, *LCDFB_CONTROL_POWER*, *LCDFB_CONTROL_INVERT*,
	*LCDFB_CONTROL_REGULATOR_RATIO* or *LCDFB_CONTROL_BIAS*. *lcdfb.toml*(5) describes
	the last two.

*int lcdfb_panel_hold(panel, control, int value)*++
*int lcdfb_panel_release(panel, control)*
	A _hold_ sets the contrast, backlight, power or invert for a while. The earlier
	value returns when you release the hold, close the client, or the program dies.
	A held value is never saved, so use a hold to blink or dim the panel. Hold the
	control again to change the value.

	If several clients hold a control, the newest hold applies. Any client that
	sets the control ends all holds of it. The library learns of that only within
	*lcdfb_client_dispatch()* or *lcdfb_client_sleep()*. In a program that calls neither,
	the ended hold can come back after a restart of the daemon.

*int lcdfb_panel_wake(panel)*
	Lights a panel that *idle_off*, *dark_after* or *dark_hours* has darkened, and
	restarts the time until it goes dark. It does not switch the power on.

*int lcdfb_panel_reinit(panel)*
	Resets the panel's controller and sends the picture again.

*int lcdfb_panel_store_splash(panel, when)*++
*int lcdfb_panel_clear_splash(panel, when)*
	These store the bottom layer as a splash picture, and remove a stored picture,
	as *lcdfbctl splash* does. The picture for *LCDFB_SPLASH_START* is shown at boot.
	The picture for *LCDFB_SPLASH_STOP* is left on the glass when the daemon stops.

*int lcdfb_panel_set_cursor(panel, shape, int column, int row)*
	Places a character panel's cursor. The top left cell is 0, 0. The
	shape is *LCDFB_CURSOR_UNDERLINE*, *LCDFB_CURSOR_BLINK*, which adds a blinking
	block, or *LCDFB_CURSOR_OFF*. The cursor stays when the text changes, and after
	the client has closed.

*const struct lcdfb_status \*lcdfb_panel_get_status(panel)*
	_state_ is *LCDFB_STATE_STARTING*, *LCDFB_STATE_RUNNING* or
	*LCDFB_STATE_FAILED*. _error_ is the last failure, which stays after the
	panel has recovered. It is NULL if nothing has failed. In _held_, bit
	1 << _control_ is set for each control that is held.

	_idle_ is 1 while *idle_off* keeps the panel dark. _surfaces_ counts the surfaces
	of all clients. _voltage_ is the LCD voltage that the controls set. _violations_
	counts how often a simulated chip was driven against its datasheet. Each of
	these is 0 where it does not apply.

	_dark_ is NULL while the panel is lit. Otherwise it gives the reason: "power",
	"idle_off", "dark_after" or "dark_hours". When _dark_ changes, the descriptor
	from *lcdfb_panel_get_fd()* becomes readable.

*const struct lcdfb_stats \*lcdfb_panel_get_stats(panel)*
	Returns the counters _frames_, _drops_, _scrolls_, _wire_bytes_, _kernel_calls_,
	_errors_ and _repairs_, as *lcdfbctl stats* prints them.

*const struct lcdfb_screenshot \*lcdfb_panel_get_screenshot(panel)*
	Returns what a simulated panel shows or, for real hardware, the last frame that
	was sent. If the panel has *rotate*, the picture in the screenshot is turned
	too. _pixels_ has _width_ times _height_ gray bytes. _text_ has the rows of a
	character panel in UTF-8, each ending in a newline, and is NULL on a graphic panel.

	The info, status, stats and screenshot structs belong to the panel. Each is
	valid until the same function is next called for that panel. Later versions may
	add members at their ends.

*int lcdfb_panel_wait(panel, int timeout_ms)*
	Waits until all of this client's changes to the panel are on the glass, and
	returns 1. Returns 0 if the timeout passes first. A timeout of 0 checks without
	waiting. A negative timeout waits for as long as the daemon keeps answering,
	however slow the bus is. If the daemon could not apply a control that this
	client changed, one wait fails with *EIO*.

*int lcdfb_panel_get_fd(panel)*
	Returns a descriptor for *poll*(2) or an event loop. It becomes readable when the
	glass changes, the panel fails or recovers, or the daemon stops. Then call
	*lcdfb_panel_wait()* with a timeout of 0. Do not read or close the descriptor.
	This function opens a second connection to the daemon, and so does a wait with
	a timeout.

## Keys

A key is a name, such as "up" or "long-enter"; see *lcdfb.toml*(5). Every client
that listens gets every key. The first call of either of the next two functions
starts listening, and opens another connection to the daemon for that. If a client
does not read its keys, about a thousand are kept, and later ones are dropped.

*int lcdfb_panel_read_key(panel, const char \*\*key, int timeout_ms)*
	Waits for the next key, stores its name in _key_, and returns 1. Returns 0 if the
	timeout passes first. A timeout of 0 checks without waiting, and a negative
	timeout waits for ever. The name is valid until the next call. The function
	reconnects by itself when the daemon restarts.

*int lcdfb_panel_get_key_fd(panel)*
	Returns a descriptor for an event loop. When it is readable, call
	*lcdfb_panel_read_key()* with a timeout of 0. Do not read or close the descriptor.
	Poll *lcdfb_client_get_fd()* too, or keys may stop when the daemon restarts.

*int lcdfb_panel_press_key(panel, const char \*key)*
	Sends a key as if it were pressed on the panel. The name need not be in the
	configuration.

## Surfaces

*struct lcdfb_surface \*lcdfb_surface_create(panel, format, const struct lcdfb_rect \*area)*
	Creates a surface over _area_ (_x_, _y_, _width_, _height_), or over the whole panel
	if _area_ is NULL. The surface does not show until its first commit. A pixel
	surface starts white, and a text surface starts blank. See *FORMATS*.

*void lcdfb_surface_destroy(surface)*
	Frees the surface, so that the layers below it show again. NULL is ignored.

*struct lcdfb_panel \*lcdfb_surface_get_panel(surface)*++
*int lcdfb_surface_get_format(surface)*
	These return the panel and the format that the surface was created with.

*void \*lcdfb_surface_get_pixels(surface)*++
*size_t lcdfb_surface_get_stride(surface)*++
*int lcdfb_surface_get_width(surface)*++
*int lcdfb_surface_get_height(surface)*
	These describe the memory that you draw in. Row _y_ starts at byte _y_ times the
	stride of the pixels. The pointer is valid until the surface is destroyed.

*int lcdfb_surface_commit(surface, const struct lcdfb_rect \*damage)*
	Shows what the surface contains now. _damage_ is the part that has changed, or
	NULL for the whole surface. The daemon copies the pixels, so you can draw the
	next frame as soon as the call returns. The call does not wait for the bus. If
	frames come faster than the bus can carry them, the daemon skips some.

*int lcdfb_surface_hide(surface)*
	Hides the surface until its next commit. The surface keeps its pixels,
	position and order.

*int lcdfb_surface_move(surface, int x, int y)*
	Moves the surface's top left corner. Any part outside the panel is cut off.

*int lcdfb_surface_set_order(surface, int order)*
	Sets the stacking order, which starts at 0. A surface with a higher order is in
	front. If two surfaces have the same order, the newer one is in front.

*int lcdfb_surface_set_lease(surface, int lease_ms)*
	Makes the daemon hide the surface whenever _lease_ms_ passes without a commit, so
	that a program that hangs does not go on showing an old reading. A later commit
	shows the surface again. The lease applies from the next commit on. A lease of
	0 switches this off.

*int lcdfb_surface_set_dither(surface, enum lcdfb_dither dither)*
	Chooses how the daemon dithers the surface from its next commit on. By default
	it dithers the colour formats, which suits photographs but makes antialiased
	text from Cairo or LVGL hard to read on a panel without grays. Choose
	*LCDFB_DITHER_NONE* for such text, *LCDFB_DITHER_ORDERED* for moving pictures,
	and *LCDFB_DITHER_DIFFUSION* for still ones. *LCDFB_DITHER_AUTO* goes back to the
	panel's *dither* key.

*int lcdfb_surface_is_covered(surface, const struct lcdfb_rect \*part)*
	Returns 1 if the surfaces in front hide all of _part_ of this surface, and 0 if
	they do not. NULL stands for the whole surface.

*int lcdfb_surface_define_glyph(surface, uint32_t character, const uint8_t \*rows)*
	Gives _character_ a shape of your own (a _glyph_) on a text surface, from the next
	commit on. _rows_ is 8 bytes, one for each row of 5 dots, from the top. Bit 4 is
	the leftmost dot, and 1 is ink.

*int lcdfb_surface_has_glyph(surface, uint32_t character)*
	Returns 1 if the surface has defined a glyph for _character_, and 0 if not.

*int lcdfb_surface_set_picture(surface, const uint8_t \*pixels, int width, int height, enum lcdfb_fit fit, enum lcdfb_dither dither)*
	Fills a *LCDFB_FORMAT_GRAY8* surface with a picture, scaled and dithered as
	*lcdfbctl show* does it. Commit to show the result. _pixels_ has one gray byte per
	pixel, with no padding. _width_ and _height_ can each be up to 32768. _fit_ is
	*LCDFB_FIT_CONTAIN*, *LCDFB_FIT_COVER*, *LCDFB_FIT_STRETCH* or
	*LCDFB_FIT_NONE*. _dither_ is *LCDFB_DITHER_DIFFUSION*,
	*LCDFB_DITHER_ORDERED*, *LCDFB_DITHER_NONE*, or *LCDFB_DITHER_AUTO*. The last
	dithers unless the picture is line art or the panel's *dither* key is "none".

*int lcdfb_surface_set_text(surface, const char \*text)*
	Fills a text surface with _text_, and returns how many of the surface's rows the
	lines take. Commit to show the result. The function reads UTF-8, accents, tabs and escape sequences as
	*lcdfbctl text* does, but a character with a glyph defined takes one cell.
	Text that does not fit is cut off, and the other cells become blank.

*int lcdfb_surface_copy_to_background(surface)*
	Copies the surface into the panel's bottom layer, where the picture stays after
	the client has closed. The rest of the bottom layer becomes paper. The surface
	needs no commit.

*int lcdfb_surface_update_background(surface)*
	Copies the surface into the bottom layer too, but leaves the rest of that layer
	as it is. So programs that each own a part of the panel never undo one
	another's updates.

# FORMATS

Black is a dark or unlit dot, and white is clear glass or a lit dot. A character
OLED is the exception, where black is a lit dot. Values of 16 and 32 bits are in
the machine's byte order.

*LCDFB_FORMAT_GRAY8*
	One byte per pixel, from 0 for black to 255 for white.

*LCDFB_FORMAT_MONO1*
	One bit per pixel, with the leftmost pixel in bit 7. 1 is white.

*LCDFB_FORMAT_RGB565*, *LCDFB_FORMAT_XRGB8888*
	16 or 32 bits per pixel, with blue in the lowest bits.

*LCDFB_FORMAT_TEXT*
	One 32-bit Unicode code point per cell, on character panels only. Positions, sizes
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
	There is no such panel, or the daemon has several panels and none was named.

*EINVAL*
	A value is out of range, or a handle is NULL.

*ENOTSUP*
	The panel lacks that control or format.

*ENOSPC*
	One of the daemon's limits is reached.

*EIO*
	The panel has failed, and the daemon keeps retrying it. This code is also used
	when a change of the backlight fails, and for any failure that has no code of
	its own.

*EPROTO*
	The daemon's answer makes no sense to this library.

# VERSIONS

Each function has the symbol version of the release that added it: from *LCDFB_1.0*
to *LCDFB_1.5*. A program needs the release of the newest function that it calls, or
any later release.

# C++

_lcdfb.hpp_ wraps the same calls as *Client*, *Panel*, *Surface* and *Hold* in the
namespace *lcdfb::client*. They can be destroyed in any order. A failure throws
*lcdfb::client::Error*, whose *code()* is the _errno_ value.

# EXAMPLE

This program leaves a black square on the panel.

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

*liblcdfb-draw*(3), *lcdfbctl*(1), *lcdfb.toml*(5), *lcdfbd*(8)
