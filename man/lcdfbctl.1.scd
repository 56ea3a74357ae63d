lcdfbctl(1)

# NAME

lcdfbctl - draw on small LCD panels and control them

# SYNOPSIS

*lcdfbctl* [*-p* _PANEL_] _COMMAND_ [_OPTION_...] [_OPERAND_...]

# DESCRIPTION

*lcdfbctl* is the command line of *lcdfbd*(8). A command that changes the glass
returns once the change is on it. One that fails says why in one line, and leaves
the glass as it was. Every panel shows black as black and white as white. Its
_paper_ is its colour at rest, white on an LCD and black on an OLED: *clear*,
margins, transparency and the ground of text are paper. On a character OLED,
paper is white and black dots are lit.

*text*, *graph*, *play*, *run*, *term*, *watch*, *keys* and drawings with *--for* carry on over a restart or
a reload of the daemon. While it is away they try to connect five times a second,
and then show their newest picture. One that has a last picture to show gives up
after 10 seconds. If a reload removes the panel or changes its size, *text*, *play*
and *--for* end with an error. While a panel has failed, *play --loop* warns and
goes on. Any command gives up on a daemon that has not answered for 10 seconds.

# OPTIONS

*-p*, *--panel* _PANEL_
	The panel, before or after the command. The default is *LCDFB_PANEL*, or else
	the only panel. With neither, *status*, *stats* and *watch* cover all panels.

*-h*, *--help*
	Describe the program, or the command that it follows.

*--version*
	Print the version.

Words after *--* are never taken as options.

# DRAWING

*show*, *text*, *bar*, *graph*, *icon*, *clear* and *pattern*
replace the panel's bottom layer, so what
they draw outlives them, and stays beneath the surfaces of running programs. With
*--for* _SECONDS_ they draw above everything instead, wait that long, and
restore what was there.

*--wake*, with *--for*, holds the panel on and its backlight lit meanwhile, so that
an alert shows on a panel that is off or has gone dark. Without it, a drawing with
*--for* warns if the panel or its backlight is off. If *dark_after* or *dark_hours*
has darkened the panel, it warns only when standard error is a terminal, so that
cron jobs stay quiet. A drawing without *--wake* never lights such a panel.

*--order* _N_ gives the place among the layers to any command that keeps a surface.
A higher order is nearer the eye, and so is the newer of equals. The default is
1000000 with *--for*, and otherwise 0.

*--area* _X,Y,WxH_ confines a drawing to that part of the panel, and leaves the
rest as it is. It counts from 0, in dots or on a character panel in cells. The
daemon makes the change in one step, so scripts that each own an area never undo
one another's updates.

*show* [*--fit* _HOW_] [*--dither* _HOW_] [*--area* _AREA_] [*--for* _SECONDS_] [*--wake*] [*--order* _N_] _FILE_
	Show a picture; *-* is standard input. Its content tells its format: PNG,
	JPEG, GIF, WebP, BMP, ICO, PNM, PAM, XBM, a C array (see *C ARRAYS*), and
	whatever else gdk-pixbuf has a loader for, such as TIFF and SVG (from
	librsvg2-common). Only TGA and SVGZ are told by the file's name. The EXIF
	orientation is followed. A file that is cut short or cannot be decoded is
	refused, and the panel keeps what it shows.

	Margins and transparency become the panel's paper: white on an LCD, black on
	an OLED. An icon of one colour on transparency is drawn in ink if that colour
	is close to the paper's.

	A picture that would not fit a board with 512 MB is refused. The limit is
	32768 pixels a side, and:

	- JPEG: 256 megapixels and 100 scans. With *--fit none*, or if it is
	  progressive, 52 megapixels; if it is progressive and in a colour other than
	  4:2:0, 26.
	- PNG, BMP, PNM and PAM: 52 megapixels.
	- XBM and C arrays: 52 megapixels and a file of 100 MiB.
	- GIF and animated PNG: 26 megapixels.
	- WebP: 26 megapixels and a file of 100 MiB.
	- SVG, TIFF and the rest: 26 megapixels and a file of 100 MiB. Their decoder
	  may allocate 300 MiB, and use 20 seconds of CPU time.

	*--fit* is *contain* (the default: as large as fits), *cover* (fills the
	panel, and crops), *stretch*, or *none* (pixel for pixel). The picture is
	centred, and scaled by averaging areas.

	With *contain*, each square of a QR code gets the same whole number of dots.
	So does each square of art that was enlarged by a whole number. Such a picture
	may not fill the panel. A code's margin counts for 1 to 4 squares, so a code
	with a narrower margin may come out larger. A code with more squares than the
	panel has dots gets a warning.

	*--dither* is *diffusion*, *ordered* or *none*. Without it, pictures with
	shading get *diffusion*, unless the panel is configured with *dither =
	"none"*. Line art, such as a QR code, a logo or a screenshot of text, gets
	none; at one bit its darker colour becomes black and its lighter one white.
	Strokes in further colours are drawn solid; pale shapes that touch no ink are
	dithered. A picture that is already on the panel's levels is dithered only
	if it has to shrink: at the panel's size it arrives unchanged.

*play* [*--fps* _RATE_] [*--loop*] [*--size* _WxH_] [*--format* _FORMAT_] [*--fit* _HOW_] [*--dither* _HOW_] [*--area* _AREA_] [*--order* _N_] _FILE_
	Play an animated GIF, PNG or WebP, or pictures of one format one after
	another: PNM, PAM, PNG, GIF, WebP, BMP, or JPEG as cameras send it (MJPEG). A
	JPEG with damaged pixels is shown, with one warning. Frames that the bus has
	no time for are dropped. At the end the last frame becomes the
	bottom layer; after an error or an interruption, what was there comes back.
	*--fit* and *--dither* are as for *show*, but the default dither is
	*ordered*, which keeps still areas still. Line art goes without it only if it
	is near black and white, and only until a frame has had shading.

	A camera's noise does not reach the panel. An area that changes by more than
	8 grays in 255 follows at once, and smaller changes over a few frames.

	*--fps* sets the pace: by default the file's own, or 25 frames a second. With
	0, frames are shown as they come, which suits a live source. *--loop* repeats
	a file until interrupted, and reads it again if it has changed.

	Standard input that is in no known format, and any input when *--size* or
	*--format* is given, is raw frames: by default *gray8* in the panel's size.
	The other formats are *mono1*, *rgb565* and *xrgb8888*.

*text* [*--font* _FONT_] [*--size* _DOTS_|*fit*] [*--align* _WHERE_] [*--valign* _WHERE_] [*--invert*] [*--no-wrap*] [*--marquee*] [*--row* _N_] [*--area* _AREA_] [*--for* _SECONDS_] [*--wake*] [*--order* _N_] [_LINE_...]
	Write text, an operand a line; what does not fit below is left out, with a
	warning. Without operands, write standard input as it arrives, and scroll. See *TEXT* and
	*FONTS*. If other programs' surfaces hide all of the text, it says so.

	*--align* is *left*, *center* or *right*; *--valign* is *top*, *middle* or
	*bottom*. Long lines break at a space, or are cut off with *--no-wrap*.

	*--size fit* takes the largest size at which all of the text shows, with no
	word broken if some size allows that. With *--marquee* only the height counts.
	On a character panel, a line that is a number with at most a short unit, such
	as "12:34" or "-3.5 °C", gets big digits of 2 to 4 rows where they fit.

	*--invert* draws paper on ink. On a character panel, each different character
	then takes one of the 8 slots. If they are too few, beside what the rest of
	the glass needs, the text is refused.

	*--row* draws only from row _N_ down, a row for each line, and cuts long lines
	off. It counts from 1 at the top of the panel, or of *--area*. On a graphic
	panel the font's size sets the rows' height. With *--size fit* they have
	the height of the default size.

	*--marquee* slides the lines that do not fit: each rests for a second and a
	half, and then moves on until its start comes round again. The text lies on a
	surface until the command is interrupted, or for *--for*, even if all of it
	fits; then what was there comes back. Without *--marquee*, *--for* counts from
	the end of standard input. A line whose text changes, such as a clock, goes on
	sliding.

*bar* [*--row* _N_] [*--font* _FONT_] [*--size* _DOTS_] [*--shaded*] [*--area* _AREA_] [*--for* _SECONDS_] [*--wake*] [*--order* _N_] _PERCENT_
	Draw a bar that fills from 0 to 100 percent of the width, to the nearest dot.
	On a graphic panel a thin line marks the rest, or with *--shaded* a faint track.
	*--row* puts it in that row of *text* with the same *--font* and *--size*.

*graph* [*--range* _LOW,HIGH_] [*--shaded*] [*--area* _AREA_] [*--for* _SECONDS_] [*--wake*] [*--order* _N_] [_VALUE_...]
	Draw a column for each value, to the nearest dot, with the newest on the
	right. The columns are as wide as the area allows, and the oldest are left
	out once they are one dot or one cell wide. Without operands, draw the numbers
	on standard input as they arrive; spaces or newlines part them, and *--for*
	counts from their end. A word that is not a number is left out with a warning,
	and makes the exit status 1.

	On a graphic panel, *--shaded* draws a line through the values, over a faint
	area. That lights fewer dots of an OLED.

	Columns rise from the bottom. *--range* gives the values at the bottom and at
	the top. By default the graph spans zero and the values that show, so with
	negative values the bottom is the lowest of them.

*icon* [*--area* _AREA_] [*--for* _SECONDS_] [*--wake*] [*--order* _N_] _NAME_
	Draw an icon in the middle of the area. It takes one or two cells, or the
	largest square of dots that fits, from 7x7. The names are LCDproc's:
	*block_filled*, *heart_open*, *heart_filled*, *arrow_up*, *arrow_down*,
	*arrow_left*, *arrow_right*, *checkbox_off*, *checkbox_on*, *checkbox_gray*,
	*selector_at_left*, *selector_at_right*, *ellipsis*, *stop*, *pause*, *play*,
	*playr*, *ff*, *fr*, *next*, *prev* and *rec*.

*grid* [*--font* _FONT_] [*--size* _DOTS_] [*--area* _AREA_]
	Print how many columns and rows *text* has with these options, as in 21x6. A
	column is as wide as a digit.

*clear* [*--area* _AREA_] [*--for* _SECONDS_] [*--wake*] [*--order* _N_]
	Blank the panel.

*pattern* [*--for* _SECONDS_] [*--wake*] [*--order* _N_]
	Show a test card. On a panel that is set up right, a border one dot wide is
	whole on all four sides, the wedge is in the top left corner, the writing
	reads normally, and the grays along the bottom lighten step by step from left
	to right. On a character panel, each row has its number at both ends, and the
	alphabet runs on from row to row. The sign after "ROM" tells which *charset*
	the module needs, and the command prints the key to it.

*splash* *start*|*stop* [*--clear*]
	Store the panel's present bottom layer, and return once it is on disk. The
	*start* picture shows at boot: when the daemon starts and finds no
	framebuffer file left from an earlier run. The *stop* picture is left on the
	glass when the daemon stops, whatever *on_exit* says. *--clear* removes the
	stored picture instead.

# TEXT

*text* and a character panel's framebuffer file read their input alike. It is
UTF-8, or Windows-1252 where the bytes are not that, or UTF-16 if it begins with a
byte-order mark. Accents may be composed or not. Tab stops are four characters
apart, and a line shows without waiting for its newline.

A carriage return starts its line again. A form feed starts a new page, and so do
the escape sequences that clear the screen or send the cursor home, as *clear*(1)
prints them. The old line or page stays until the new one has text, or the input
ends. *text* also waits up to half a second for a page to grow as long as the one
before. Erase-line is followed; other escape sequences are dropped. If one of those
would have moved the cursor, *text* warns; *term* follows them. A character keeps
at most 30 accents, joiners and the like.

A character panel shows ? for a character that it has no shape or no free slot
for. *text* and *term* warn of the first one.

On a character panel, U+F000 plus a code from 16 to 255 shows that code of the ROM.
So U+F0DF is code 223, which is the degree sign on most modules.

# C ARRAYS

*show* reads a bitmap of one bit a dot from C source, as XBM, Adafruit GFX,
image2cpp, u8g2 and LCD Assistant have it. Of several bitmaps it shows the first,
with a warning.

The size comes from constants such as *LOGO_WIDTH* and *LOGO_HEIGHT*, or from
"48x24" in a comment or a name. The bits are in one of three orders:

*gfx*
	Rows, with the highest bit on the left. A set bit is white.

*xbm*
	Rows, with the lowest bit on the left. A set bit is black.

*pages*
	Each byte is a column of 8 dots, with the lowest bit at the top. A set bit is
	white.

In any order, a set bit is white in a file from image2cpp, and black in a file
from LCD Assistant.

A plain XBM file is always in the order *xbm*. For other source, *show* takes the
order that gives the most regular picture, and warns if the size or the order is
in doubt. A comment in the file settles both:

	// 48x24, order: gfx

# FONTS

The default is X11's bitmap font "fixed", from xfonts-base; without that package,
*text* says so and takes fontconfig's "monospace". *--size* is from 4 to 400 dots;
the default of 10 gives 21x6 characters on 128x64. The font has the
heights 6 to 10, 12 to 15, 18 and 20, and those from 12 up are also enlarged by
whole numbers. The tallest within *--size* is taken.

*--font* is a TrueType, OpenType, BDF, PCF or PSF file in any charset, or a
fontconfig name such as "DejaVu Sans:bold". A BDF or PCF font takes the nearest size
that it has.
The line height is rounded up to a multiple of the step of the controller's
scroll: 4 on an ST7529. A character panel ignores *--font*, and a *--size* in
dots.

A pixel font, whose outlines are made of dots, is drawn dot for dot without
*--size*, and *--size fit* enlarges it by whole numbers. A *--size* that is not a
multiple of its own is obeyed, with a warning.

PSF is the format of the console's fonts, such as those in _/usr/share/consolefonts_.
The file may be gzipped, and is enlarged by whole numbers within *--size*. Without
a Unicode table only its ASCII is used, unless it is in the order of code page 437.

A character that the font lacks comes from another installed font. If none has it,
it is drawn as a box, and *text* names a size that has it or a package to install. Scripts such as Arabic
and Chinese then get 12 to 18 dots, and their row grows to hold them. With *--row*
it cannot, so give a *--size* of 18, or 15 for Arabic and 13 for Japanese.
Right-to-left text is ordered and joined, and aligned as *--align* says.

# CONTROLS

With *--for* _SECONDS_, each of the first four commands holds its value that long,
and then goes back to the value before, even if it is killed. A held value is
never saved. Where holds overlap, the newest counts. A value that is set
meanwhile ends them all.

*contrast* [*--for* _SECONDS_] [_N_|+_N_|-_N_]
	Print or set the contrast, in percent of the range that is safe for the
	glass. Higher is darker, or on an OLED brighter. It is remembered over a restart.

*backlight* [*--for* _SECONDS_] [_N_|+_N_|-_N_|*on*|*off*]
	Print or set the backlight, in percent; *on* is 100 and *off* is 0. It is
	remembered over a restart.

	For both commands, a step starts from the value in force, even if that is a held
	one. Steps that are given at the same time all count.

*power* [*--for* _SECONDS_] [*on*|*off*]
	Print whether the panel is on, or switch it on or off. A panel that has gone dark
	by itself still counts as on; *status* says why it is dark.

	*power on* also wakes the panel, as a key does. It is then lit until *idle_off* or
	*dark_after* has passed again, or for 30 seconds within *dark_hours*. With *--for*,
	it stays lit for that long.

*invert* [*--for* _SECONDS_] [*on*|*off*]
	Print or switch reverse video.

*cursor* [*--blink*] _COLUMN_,_ROW_|*off*
	Show a character panel's own cursor, counting from 1: an underline, and with
	*--blink* a blinking block too. It stays there while text changes, until it
	is switched off or the daemon stops. On simulated glass, either kind shows as
	a reversed cell.

*reinit*
	Reset the controller and redraw.

*tune*
	Show the test card, and adjust by eye. The panel is held on meanwhile, even if it
	was off or dark. Left and right set the contrast, down
	and up the backlight, *r* and *R* the regulator ratio, *b* and *B* the bias.
	No step takes V0 past the module's rating, *max_voltage*, and *tune* says so
	when it gets there. Enter or *q* keeps the result and prints it as lines for
	*lcdfb.toml*(5); Ctrl-C undoes it, and so do a signal and a closed terminal.

# KEYS

A panel's buttons and encoder are set up with *keys* and *encoder* in
*lcdfb.toml*(5). A key is a name of up to 32 characters from a-z, 0-9, '\_' and '-'.
The usual ones are *up*, *down*, *left*, *right*, *enter* and *escape*. The first
four repeat while they are held. Any other button gives *long-*_NAME_ in place of its
name if it is held for 0.8 seconds.

Every program that listens gets every key. The first key on a panel that
*idle_off*, *dark_after* or *dark_hours* has darkened only wakes it, and reaches no
program. While the power is off, keys reach the programs and light nothing.

*keys*
	Print each of the panel's keys on a line as it comes, until interrupted.

*press* _KEY_...
	Send these keys in turn, as if they were pressed. It works on any panel,
	including a simulated one and one that has no buttons.

# LOOKING

*list* [*--json*]
	List the panels, their glass and their framebuffer files.

*status* [*--json*]
	Show each panel's state, its controls and its last error. If a panel is dark,
	say why: *power*, *idle_off*, *dark_after* or *dark_hours*. With *--json*, that word
	is in the field *dark*.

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
	Show the same live in the terminal, until *q*, Ctrl-C or Ctrl-D: in half blocks
	where there is room, and else in Braille. Tab enlarges each panel in turn. Without
	a terminal, print each panel once.

	The arrow keys, Enter and Escape are pressed on the panel, as with *press*, so
	Escape does not quit. With several panels, the keys go to the enlarged one, and
	nowhere while all are shown.

# OTHER PROGRAMS

*run* [*--area* _AREA_] [*--order* _N_] [*--dither* _HOW_] [*--depth* _BITS_] [*--invert*] [*--keep*] *--* _PROGRAM_...
	Run a program that draws on _/dev/fb0_, with a surface on the panel or on
	_AREA_ in its place. It starts as paper. *--depth* is 16, or 32 (the default).
	*--invert* swaps black and white, for programs that draw white on black on an
	LCD, or the reverse on an OLED.

	*--dither* is *diffusion*, *ordered* or *none*, and replaces the panel's
	*dither* key. Give *none* for a program that draws antialiased text, since a
	dither frays the gray edges of its letters.

	The surface goes when the program and all that it left in the background have
	ended, unless *--keep* puts its last picture into the bottom layer. *run* then
	ends with the program's status, or by its signal. After a signal to stop, what
	the program leaves behind is sent SIGTERM, and *run* does not wait for a daemon
	that hangs or is away.

	It works through a preload library, so not for programs that are linked
	statically or setuid. It warns if the device was never opened. For those
	programs, see *lcdfb-fbdev*(8).

*run* *--as* _MODULE_[*@*_ADDRESS_] [*--interface* _INTERFACE_] [*--backpack* _WIRING_] [_OPTION_...] *--* _PROGRAM_...
	Run a program that drives _MODULE_ over I2C by itself. A model of the module
	answers on every _/dev/i2c-N_, whether or not that bus exists, and the panel
	shows what the model's glass shows. The other options are those above, except
	for *--depth*. The picture goes with the program unless *--keep* is given.

	_MODULE_ is a name that *lcdfb.toml*(5) takes, such as *ssd1306-128x32* or
	*hd44780-20x4*. It is the module that the program was written for, which need
	not be the one on the panel. _ADDRESS_ is 0x3c for an OLED, 0x3f for a graphic
	LCD, 0x27 for a PCF8574 and 0x20 for an MCP230xx, unless it is given.

	For a character module, _INTERFACE_ is *pcf8574* (the default), *mcp23008* or
	*mcp23017*. _WIRING_ is a name or a table, as for the key *backpack*, and has
	the same default. For a 40x4 the default is
	*'{ rs = 0, e = [2, 1], backlight = 3, data = [4, 5, 6, 7] }'*.

	Messages to other addresses go to the real bus, except to an address where
	lcdfbd drives a panel. The program's contrast, power and backlight apply to the
	panel until the program ends, unless *--area* is given.

	Programs that use SPI or GPIO are out of reach. A _PROGRAM_ that is static,
	setuid, setgid or written in Go is not started, since it would reach the real bus.
	*run* warns if the module was never addressed, and names the addresses that were.

# A TERMINAL

*term* [*--font* _FONT_] [*--size* _DOTS_] [*--area* _AREA_] [*--order* _N_] [*--* _PROGRAM_...]
	Run a program, such as *htop*, a curses menu or a shell, in a terminal on the
	panel or on _AREA_. Without a program, show standard input in that terminal.
	The bytes are UTF-8, or Windows-1252 where they are not that.

	*--font* and *--size* are as for *text*; see *FONTS*. Without either, the size
	is 10 or 8 if that gives at least 32x10 characters, and otherwise 6. A 128x64
	panel has 32x10 characters by default, and 21x6 with *--size 10*. In a
	proportional font, every cell is as wide as a W. On a board with four
	cores, htop's meters leave no room for a process in 10 rows; its *#* key hides them.

	The program is told how many columns and rows fit, and *TERM* is *xterm*.
	*LINES* and *COLUMNS* are removed from its environment. If the locale has only
	ASCII, as in a service, *LC_CTYPE* is set to *C.UTF-8*. All that the program
	writes goes to the panel, including its error messages.

	The keys that you type go to the program, Ctrl-C among them. A job in the
	background leaves the keyboard alone. If standard input is a pipe or a file,
	its bytes are passed on as keys.

	The program also gets the panel's keys *up*, *down*, *left*, *right*, *enter* and
	*escape*. A long press counts as a short one, and other keys are ignored. Everybody
	who may draw on the panel can *press* those keys, which in a shell is enough to
	run a command from its history.

	The terminal lies on a surface. When the input ends or the program exits, the
	last screen becomes the bottom layer. What was there before comes back instead
	after a signal, or if the program leaves a blank screen, as curses programs do.

	*term* ends with the program's status, or by its signal. It passes signals on
	to the program. If the program still runs 3 seconds after a signal to stop,
	*term* closes the terminal, which sends SIGHUP.

## Colours and styles

The colour of text is ignored, so text always stands out from its background. A
black background is paper, and a light one is drawn as reverse video. A dark colour,
such as blue, becomes the opposite of the background around it. On a gray panel,
each hue of background has its own shade.

A graphic panel shows underlines, and a cursor that does not blink. It shows bold
text if a cell is at least 6 dots wide, as from *--size 9* up. Lines and blocks
join without gaps in any font.

A character panel shows its own cursor, and no bold or underline. Each different
reversed character takes one of its 8 slots, and so does each kind of corner. If
the slots are too few for a stretch of reverse video, only the blanks at its ends
are reversed, or else its first character.

# ADDING A PANEL

*setup* [*--module* _MODULE_] [*--interface* _INTERFACE_] [*--config* _FILE_]
	Add a panel to _/etc/lcdfb/lcdfb.toml_, on pins, a chip select and an address
	that are free, and show its wiring by position on a Raspberry Pi's header. Then
	run *doctor* on it, reload the service and show the test card. *-p* names the
	panel; by default it is named after its chip.

	On a terminal it asks for what is not given, offers the I2C addresses that
	answer, and asks what the card looks like: if that gives away another chip, such
	as an SH1106 sold as an SSD1306, it changes the module. With both *--module* and
	*--interface* it asks nothing. While it asks, the card is lit and above other
	programs' pictures.

	Once the card is right, it offers an OLED three keys of *lcdfb.toml*(5) against
	burn-in: *pixel_shift* (not for a character OLED), *dark_hours* and *dark_after*.
	Answer *y* for the value that it suggests, or give your own. A key that the panel
	has already is not offered.

	Then it offers to enable _lcdfb-status.service_, and writes the panel's name into
	_/etc/default/lcdfb-status_ for it. If that file has other *OPTIONS* already, it
	only says what to change. An empty answer declines an offer, and so does the end
	of the input.

	The file keeps its text, encoding, line ends, owner and mode, and is written only
	if the result loads. If the card cannot be shown, the panel stays in the file and
	the status is 1. With *--config* it uses _FILE_, which it creates if need be,
	leaves the services alone, and succeeds whatever *doctor* finds. It still offers
	the keys against burn-in.

# FINDING FAULTS

*doctor* [*--config* _FILE_]
	Check the board against the configuration, by default _/etc/lcdfb/lcdfb.toml_,
	and name the fix for each problem. The lines of the keys are checked like the
	others. It needs no daemon, writes nothing to a
	panel, and exits with 1 if it finds a problem. If an I2C address is silent, it
	tries the other addresses that displays have.

*replay* [*-o*, *--output* _FILE_] [*--format* _FORMAT_] [*--ram*] [*--module* _MODULE_ *--interface* _INTERFACE_] [*--config* _FILE_] _TRACE_
	Play a recorded trace, plain or xz, into the simulator, and draw the glass at
	its end; *-* is standard input. It needs no daemon. What the trace does against
	the datasheet is reported on standard error, and is not a failure. *--output*
	saves the picture as *screenshot* does. *--ram* draws a graphic controller's
	RAM, whatever its power, duty and scroll.

	A trace from *lcdfbd --trace* describes its own panels, and *-p* picks one. For
	any other, *--config* gives module and wiring. Or *--module* and *--interface*
	give the module, as does a name such as _u8g2-st7565r-spi4.trace_ or
	_luma-ssd1306-128x32-i2c.trace_. With only a name, the glass is turned the way
	up that the driver set. The lines are then dc 24, reset 25, strobe 23, cs 22,
	and DB0 to DB7 on 5, 6, 12, 13, 16, 19, 20 and 21. A second chip's select or
	strobe is 27, a KS0108's selects are active high, and an expander is wired as
	its most common board.

# EXIT STATUS

0 for success, 1 for a failure, 2 for wrong usage.

# ENVIRONMENT

*LCDFB_RUNTIME_DIR*
	The folder of the daemon's socket; _/run/lcdfb_ by default.

*LCDFB_PANEL*
	The panel when there is no *-p*; empty counts as unset. *list* ignores it, and
	so do *setup*, *doctor* and *replay*, which take their panels from a file.

*COLORTERM*, *NO_COLOR*
	*watch* and *replay* use 24-bit grays if the first is *truecolor* or *24bit*,
	and none if the second is set.

# FILES

_/usr/libexec/lcdfb/_
	The helper programs that lcdfbctl executes for some commands. It finds them
	relative to itself, so move the whole installed tree or make a symbolic link,
	rather than copy lcdfbctl alone.

# EXAMPLES

```
lcdfbctl show --fit cover photo.jpg
lcdfbctl text --for 5 --size 20 --align center --valign middle "Door open"
lcdfbctl show logo.png && lcdfbctl splash start
journalctl -f -o cat | lcdfbctl text
lcdfbctl press down down enter
ffmpeg -i film.mp4 -r 25 -vf scale=160:-1 -f image2pipe -c:v pgm - | lcdfbctl play -
```

# SEE ALSO

*lcdfbd*(8), *lcdfb-status*(8), *lcdfb.toml*(5), *liblcdfb*(3)
