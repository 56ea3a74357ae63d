lcdfbctl(1)

# NAME

lcdfbctl - draw on small LCD panels and control them

# SYNOPSIS

*lcdfbctl* [*-p* _PANEL_] _COMMAND_ [_OPTION_...] [_OPERAND_...]

# DESCRIPTION

*lcdfbctl* is the command line of *lcdfbd*(8). A command that changes the glass
returns once the change is on it. One that fails says why in one line, and leaves
the glass as it was. Black is a dark dot, and white is clear glass.

# OPTIONS

*-p*, *--panel* _PANEL_
	The panel, before or after the command. It may be left out when there is
	one. Without it, *list*, *status*, *stats* and *watch* cover all panels.

*-h*, *--help*
	Describe the program, or the command that it follows.

*--version*
	Print the version.

Words after *--* are never taken as options.

# DRAWING

*show*, *text*, *clear* and *pattern* replace the panel's bottom layer, so what
they draw outlives them, and stays beneath the surfaces of running programs. With
*--for* _SECONDS_ they draw above everything instead, wait that long, and
restore what was there.

*show* [*--fit* _HOW_] [*--dither* _HOW_] [*--for* _SECONDS_] _FILE_
	Show a PNG, JPEG, GIF, BMP, PNM or XBM picture, told by its content; *-* is
	standard input. Transparency becomes white, and the EXIF orientation is
	followed. A picture over 50 megapixels or 32768 pixels a side is refused
	before it is decoded, and so is a file over 200 MiB that is not PNM.

	*--fit* is *contain* (the default: as large as fits), *cover* (fills the
	panel, and crops), *stretch*, or *none* (pixel for pixel). The picture is
	centred, and scaled by averaging areas.

	*--dither* is *diffusion* (the default), *ordered*, or *none* (the default on
	a panel configured with *dither = "none"*). A picture that is already on the
	panel's levels is dithered only if it has to shrink: at the panel's size it
	arrives unchanged.

*play* [*--fps* _RATE_] [*--loop*] [*--size* _WxH_] [*--format* _FORMAT_] [*--fit* _HOW_] [*--dither* _HOW_] _FILE_
	Play an animated GIF, or PNM pictures one after another. Frames that the bus
	has no time for are dropped. At the end the last frame becomes the bottom
	layer; after an error or an interruption, what was there comes back. *--fit*
	and *--dither* are as for *show*, but the default dither is *ordered*, which
	keeps still areas still.

	*--fps* sets the pace: by default the GIF's own, or 25 frames a second. With
	0, frames are shown as they come, which suits a live source. *--loop* repeats
	a file until interrupted.

	Standard input that is in no known format, and any input when *--size* or
	*--format* is given, is raw frames: by default *gray8* in the panel's size.
	The other formats are *mono1*, *rgb565* and *xrgb8888*.

*text* [*--font* _FILE_] [*--size* _DOTS_] [*--align* _WHERE_] [*--valign* _WHERE_] [*--no-wrap*] [*--for* _SECONDS_] [_LINE_...]
	Write UTF-8 text, an operand a line; what does not fit below is left out.
	Without operands, write standard input, and scroll as its lines arrive.
	Escape sequences and byte-order marks are dropped, tab stops are four
	characters apart, and a carriage return starts its line again.

	*--font* names a TrueType, OpenType, BDF or PCF file; the default is DejaVu
	Sans Mono. *--size* is from 4 to 400 dots, 10 by default; a bitmap font takes
	the nearest size that it has. A character panel ignores both. On an ST7529 the
	line height is rounded up to a multiple of 4, the step of its scroll.

	*--align* is *left*, *center* or *right*; *--valign* is *top*, *middle* or
	*bottom*. Long lines break at a space, or are cut off with *--no-wrap*.

*clear* [*--for* _SECONDS_]
	Blank the panel.

*pattern* [*--for* _SECONDS_]
	Show a test card. On a panel that is set up right, a border one dot wide is
	whole on all four sides, the wedge is in the top left corner, the writing
	reads normally, and the grays along the bottom lighten step by step from left
	to right. On a character panel, each row has its number at both ends, and the
	alphabet runs on from row to row.

# CONTROLS

*contrast* [_N_|+_N_|-_N_]
	Print or set the contrast, in percent of the range that is safe for the
	glass. Higher is darker. It is remembered over a restart.

*backlight* [_N_|+_N_|-_N_|*on*|*off*]
	Print or set the backlight, in percent; *on* is 100 and *off* is 0. It is
	remembered over a restart.

*power* *on*|*off*
	Wake the panel, or put it to sleep.

*invert* *on*|*off*
	Switch reverse video.

*reinit*
	Reset the controller and redraw.

*tune*
	Show the test card, and adjust by eye. Left and right set the contrast, down
	and up the backlight, *r* and *R* the regulator ratio, *b* and *B* the bias.
	No step takes V0 past the module's rated voltage. Enter or *q* keeps the
	result and prints it as lines for *lcdfb.toml*(5); Ctrl-C undoes it.

# LOOKING

*list* [*--json*]
	List the panels, their glass and their framebuffer files.

*status* [*--json*]
	Show each panel's state, its controls and its last error.

*stats* [*--json*]
	Count frames, dropped frames, hardware scrolls, wire bytes, kernel calls,
	errors and repairs.

	For all three, *--json* prints the daemon's reply: an object with the array
	*panels*.

*screenshot* [*--format* _FORMAT_] _FILE_
	Save the simulated glass, or on real hardware the last frame sent, a pixel a
	dot. The format is *png*, *pgm*, or *txt* for the rows of a character panel.
	By default it follows the end of the name, and is *png* for a name without
	one. *-* is standard output.

*watch*
	Show the same live in the terminal, until *q* or Ctrl-C: in half blocks where
	there is room, and else in Braille. Tab enlarges each panel in turn. Without a
	terminal, print each panel once.

# OTHER PROGRAMS

*run* [*--depth* _BITS_] [*--keep*] *--* _PROGRAM_...
	Run a program that draws on _/dev/fb0_, with a surface on the panel in its
	place. *--depth* is 16, or 32 (the default). The surface goes when the program
	ends, unless *--keep* makes its last picture the bottom layer. The exit status
	is the program's. It works through a preload library, so not for programs that
	are linked statically or setuid.

# FINDING FAULTS

*doctor* [*--config* _FILE_]
	Check the board against the configuration, by default _/etc/lcdfb/lcdfb.toml_,
	and name the fix for each problem. It needs no daemon, writes nothing to a
	panel, and exits with 1 if it finds a problem.

*replay* [*-o*, *--output* _FILE_] [*--format* _FORMAT_] [*--ram*] [*--module* _MODULE_ *--interface* _INTERFACE_] [*--config* _FILE_] _TRACE_
	Play a recorded trace, plain or xz, into the simulator, and draw the glass at
	its end; *-* is standard input. It needs no daemon. What the trace does against
	the datasheet is reported on standard error, and is not a failure. *--output*
	saves the picture as *screenshot* does. *--ram* draws a graphic controller's
	RAM, whatever its power, duty and scroll.

	A trace from *lcdfbd --trace* describes its own panels, and *-p* picks one. For
	any other, *--config* gives module and wiring. Or *--module* and *--interface*
	give the module, as does a name such as _u8g2-st7565r-spi4.trace_; the lines
	are then dc 24, reset 25, strobe 23, cs 22, and DB0 to DB7 on 5, 6, 12, 13, 16,
	19, 20 and 21.

# EXIT STATUS

0 for success, 1 for a failure, 2 for wrong usage.

# ENVIRONMENT

*LCDFB_RUNTIME_DIR*
	The folder of the daemon's socket; _/run/lcdfb_ by default.

*COLORTERM*, *NO_COLOR*
	*watch* and *replay* use 24-bit grays if the first is *truecolor* or *24bit*,
	and none if the second is set.

# EXAMPLES

```
lcdfbctl show --fit cover photo.jpg
lcdfbctl text --for 5 --size 20 --align center --valign middle "Door open"
journalctl -f -o cat | lcdfbctl text
ffmpeg -i film.mp4 -r 25 -vf scale=160:-1 -f image2pipe -c:v pgm - | lcdfbctl play -
```

# SEE ALSO

*lcdfbd*(8), *lcdfb.toml*(5), *liblcdfb*(3)
