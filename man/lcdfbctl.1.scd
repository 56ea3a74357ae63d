lcdfbctl(1)

# NAME

lcdfbctl - draw on small LCD panels and control them

# SYNOPSIS

*lcdfbctl* [*-p* _PANEL_] _COMMAND_ [_OPTION_...] [_OPERAND_...]

# DESCRIPTION

*lcdfbctl* draws on the displays that the daemon *lcdfbd*(8) drives, and changes
their settings. If your display is new, start with *sudo lcdfbctl setup*.

A command that draws returns once the panel shows the drawing. A command that
fails says why in one line, and leaves the picture as it was.

A minimal installation, such as the package lcdfb-minimal, lacks *run*, *term*, the
fonts and most picture formats. A command that needs one of those says so.

## Words used in this page

panel
	A display, with the name that it has in *lcdfb.toml*(5). A _graphic panel_ is a
	grid of dots. A _character panel_ is a grid of cells that each show one character.

paper and ink
	Paper is the panel's colour at rest: white on an LCD, and black on an OLED. Ink
	is the opposite colour. Text is drawn in ink on paper. Pictures keep their own
	black and white on every panel. A character OLED is the exception: its paper
	counts as white, so black dots are lit.

bottom layer
	The picture that the daemon keeps for a panel. It stays after the command that
	drew it has ended, and shows wherever no layer covers it. Programs can also write
	it through the panel's _framebuffer file_; see *lcdfbd*(8).

layer
	A picture that a running program holds above the bottom layer. When the program
	ends, its layer goes and the picture beneath comes back. *status* and
	*liblcdfb*(3) call a layer a _surface_.

slot
	A place for one custom shape in a character panel, which has 8 slots. Each
	different character that is not in the panel's own character set (its ROM) needs a
	slot. So do the pieces of bars, graphs and big digits.

## The commands, by section

[[ DRAWING
:< *text*, *show*, *play*, *bar*, *graph*, *icon*, *clear*, *grid*, *splash*
|  CONTROLS
:  *contrast*, *backlight*, *power*, *invert*, *cursor*
|  KEYS
:  *keys*, *press*
|  LOOKING AT A PANEL
:  *list*, *status*, *stats*, *screenshot*, *watch*
|  RUNNING OTHER PROGRAMS
:  *run*, *term*
|  SETTING UP A PANEL
:  *setup*, *pattern*, *tune*
|  FINDING FAULTS
:  *doctor*, *reinit*, *fault*, *replay*

# OPTIONS

*-p*, *--panel* _PANEL_
	Choose the panel. This option may come before or after the command. The default
	is *LCDFB_PANEL*, or else the only panel. If no panel is named, *status*, *stats*
	and *watch* cover all panels.

*-h*, *--help*
	List the commands. After a command, describe that command.

*--version*
	Print the version.

Words after *--* are never taken as options. A _FILE_ of *-* is standard input, or
standard output for a command that saves a picture.

# DRAWING

Most of these commands replace the bottom layer, so the drawing stays after the command
has ended. They share these options:

*--area* _X,Y,WxH_
	Draw only in this part of the panel, and leave the rest as it is. The numbers
	are dots, or cells on a character panel, and the top left corner is 0,0. Scripts
	that each use their own area never undo one another's updates.

*--for* _SECONDS_
	Draw in a layer on top of everything else, wait this long, and then bring back
	the picture beneath. The command warns if the panel or its backlight is off.

*--wake*
	With *--for*, keep the panel and its backlight on while the drawing shows. Use
	this for alerts. Without *--wake*, a panel that has gone dark by itself (see
	*dark_after* and *dark_hours* in *lcdfb.toml*(5)) stays dark. The command then warns
	only if standard error is a terminal, so that cron jobs stay quiet.

*--order* _N_
	Set the place of the command's layer among the others. A layer with a higher
	order covers one with a lower order. If two have the same order, the newer is on
	top. The default is 1000000 with *--for*, and otherwise 0.

The commands are:

*text* [*--font* _FONT_] [*--size* _DOTS_|*fit*] [*--align* _WHERE_] [*--valign* _WHERE_] [*--invert*] [*--no-wrap*] [*--marquee*] [*--row* _N_] [*--area* _AREA_] [*--for* _SECONDS_] [*--wake*] [*--order* _N_] [_LINE_...]
	Write text, with each _LINE_ on a line of its own. The command warns if some
	lines do not fit, or if other programs' layers hide all of the text.

	Without a _LINE_, write standard input as it arrives, and scroll when the panel
	is full. *--for* then counts from the end of the input, except with *--marquee*.
	See *TEXT* for encodings and control characters.

	*--font* and *--size* choose the font; see *FONTS*. *--size fit* takes the largest
	size at which all of the text shows. On a character panel, *--size fit* draws a
	number such as "12:34" or "-3.5 °C" in big digits, 2 to 4 rows high.

	*--align* is *left* (the default), *center* or *right*. *--valign* is *top* (the
	default), *middle* or *bottom*.

	Long lines wrap at a space. *--no-wrap* cuts them off instead.

	*--marquee* slides long lines sideways. The text is then in a layer, and the
	command runs until it is interrupted or the time of *--for* is up. It does so even
	if no line needs to slide.

	*--row* writes from row _N_ down, and leaves the other rows as they are. Row 1 is
	the top row of the panel, or of *--area*. Each line takes one row, and long lines
	are cut off. On a graphic panel, the font's size sets the height of a row. With
	*--size fit*, rows are as high as at the default size.

	*--invert* swaps ink and paper. On a character panel, each different inverted
	character needs a slot, and the text is refused if too few slots are free.

*show* [*--fit* _HOW_] [*--dither* _HOW_] [*--area* _AREA_] [*--for* _SECONDS_] [*--wake*] [*--order* _N_] _FILE_
	Show a picture, scaled and centred. Margins and transparent parts become paper.
	*PICTURE FILES* lists the formats and their size limits.

	*--fit* says how to scale the picture:

	- *contain* (the default) makes it as large as fits. A QR code or enlarged pixel
	  art keeps its squares equal, and so may come out smaller. The command warns if
	  the panel has too few dots for a QR code.
	- *cover* fills the panel, and crops the picture.
	- *stretch* fills the panel, and changes the picture's proportions.
	- *none* shows one pixel on each dot.

	*--dither* says how to imitate the grays that the panel lacks: *diffusion*
	scatters dots, *ordered* uses a regular pattern, and *none* takes the nearest
	gray. By default, photographs get *diffusion*, and line art such as a logo stays
	crisp. If the panel is configured with *dither = "none"*, the default is *none*.
	A picture that already has the panel's size and grays is shown unchanged.

*play* [*--fps* _RATE_] [*--loop*] [*--size* _WxH_] [*--format* _FORMAT_] [*--fit* _HOW_] [*--dither* _HOW_] [*--area* _AREA_] [*--order* _N_] _FILE_
	Play an animation or a stream of pictures. _FILE_ is an animated GIF, PNG or WebP,
	or it holds pictures of one format, one after another. That format can be PNM,
	PAM, PNG, GIF, WebP, BMP, or JPEG as cameras send it (MJPEG). For a video file,
	use ffmpeg as in *EXAMPLES*.

	The animation plays in a layer, and its last frame becomes the bottom layer. After
	an error or an interruption, the earlier picture comes back instead. Frames are
	dropped if the panel's bus is too slow for them. A camera's noise is filtered out.
	A JPEG frame with damaged pixels is still shown, with a warning the first time.

	*--fps* sets the frames per second. The default is the file's own rate, or else 25.
	With 0, each frame shows as soon as it arrives, which suits a live source.

	*--loop* repeats a file until the command is interrupted. If the file changes, the
	next round plays the new file. If the panel fails, the command warns and goes on.

	*--fit* and *--dither* are as for *show*. The default dither is *ordered*, which
	does not flicker in the still parts of a picture.

	*--size* or *--format* says that the input is raw frames, which have no header.
	Standard input in no known format is also read as raw frames. The default size is
	the panel's. _FORMAT_ is *gray8* (the default), *mono1*, *rgb565* or *xrgb8888*.

*bar* [*--row* _N_] [*--font* _FONT_] [*--size* _DOTS_] [*--shaded*] [*--area* _AREA_] [*--for* _SECONDS_] [*--wake*] [*--order* _N_] _PERCENT_
	Draw a horizontal bar that fills _PERCENT_ of the width, from 0 to 100. On a
	graphic panel, a thin line marks the rest of the width. *--shaded* draws a faint
	track in place of that line.

	*--row* draws the bar in one row of text. The rows are those that *text* has with
	the same *--font* and *--size*.

*graph* [*--range* _LOW,HIGH_] [*--shaded*] [*--area* _AREA_] [*--for* _SECONDS_] [*--wake*] [*--order* _N_] [_VALUE_...]
	Draw a column for each _VALUE_, with the last one on the right. The columns share
	the width. If there are more values than dots or cells across, the first values
	are left out.

	Without a _VALUE_, draw the numbers on standard input as they arrive. Separate
	them with spaces or newlines. A word that is not a number is skipped with a
	warning, and makes the exit status 1. *--for* counts from the end of the input.

	*--range* gives the values at the bottom and at the top of the graph. The default
	range covers zero and all the values shown. Columns always rise from the bottom,
	even for negative values.

	*--shaded* draws a line over a faint area in place of columns, which lights fewer
	dots of an OLED. A character panel ignores it.

*icon* [*--area* _AREA_] [*--for* _SECONDS_] [*--wake*] [*--order* _N_] _NAME_
	Draw an icon in the middle of the panel or area. On a graphic panel, the icon is
	as large as fits, and needs at least 7x7 dots. On a character panel, it takes one
	or two cells. The names are the same as LCDproc's:
	*block_filled*, *heart_open*, *heart_filled*, *arrow_up*, *arrow_down*,
	*arrow_left*, *arrow_right*, *checkbox_off*, *checkbox_on*, *checkbox_gray*,
	*selector_at_left*, *selector_at_right*, *ellipsis*, *stop*, *pause*, *play*,
	*playr*, *ff*, *fr*, *next*, *prev* and *rec*.

*clear* [*--area* _AREA_] [*--for* _SECONDS_] [*--wake*] [*--order* _N_]
	Fill the panel or area with paper. Other programs' layers stay.

*grid* [*--font* _FONT_] [*--size* _DOTS_] [*--area* _AREA_]
	Print how many columns and rows of text fit with these options, such as 21x6. A
	column is as wide as a digit. Nothing is drawn.

*splash* *start*|*stop* [*--clear*]
	Save the present bottom layer as the picture for boot (*start*) or for shutdown
	(*stop*). The command returns once the picture is on disk. *--clear* removes the
	saved picture instead.

	The *start* picture shows when the daemon first starts after a boot. The *stop*
	picture stays on the panel whenever the daemon stops, whatever *on_exit* in
	*lcdfb.toml*(5) says.

*splash* *start*|*stop* [*--config* _FILE_] [*--fit* _HOW_] [*--dither* _HOW_] _PICTURE_
	Make that picture from a file instead, with no daemon running. This suits the
	build of a system's image. _PICTURE_ is fitted to the panel as by *show*. For a
	character panel, give a text file that fits the panel.

	The command finds the panel in the configuration _FILE_, which is
	_/etc/lcdfb/lcdfb.toml_ by default. It writes _PANEL.start.splash_ or
	_PANEL.stop.splash_ into the same folder. A picture that was saved from the bottom
	layer takes precedence over that file. *--clear* does not remove the file.

# CONTROLS

Without a value, *contrast*, *backlight*, *power* and *invert* print the present
setting. They fail on a panel that lacks the control. The daemon saves the contrast and
the backlight, so they survive a restart.

With *--for* _SECONDS_, these four commands _hold_ a value: they set it, wait that
long, and then restore the earlier value. The earlier value comes back even if the
command is killed, and a held value is never saved. If holds overlap, the newest one
counts. Setting a control without *--for* ends all holds on that control.

*contrast* [*--for* _SECONDS_] [_N_|+_N_|-_N_]
	Print or set the contrast, in percent of the range that is safe for the panel. A
	higher value makes an LCD darker, and an OLED brighter. +_N_ and -_N_ add to or
	subtract from the present value, even if that value is held. No step is lost if
	several commands run at once.

*backlight* [*--for* _SECONDS_] [_N_|+_N_|-_N_|*on*|*off*]
	Print or set the backlight's brightness, in percent. *on* is 100 and *off* is 0.
	+_N_ and -_N_ work as for *contrast*.

*power* [*--for* _SECONDS_] [*on*|*off*]
	Print whether the panel is on, or switch it on or off.

	A panel also goes dark by itself if it has *idle_off*, *dark_after* or
	*dark_hours* in *lcdfb.toml*(5). It then still counts as on, and *power on* wakes
	it. The panel stays lit until *idle_off* or *dark_after* has passed again, or for 30
	seconds within *dark_hours*. With *--for*, it stays lit for that long.

*invert* [*--for* _SECONDS_] [*on*|*off*]
	Print whether the whole panel is in reverse video, or switch that on or off.

*cursor* [*--blink*] _COLUMN_,_ROW_|*off*
	Show a character panel's cursor as an underline, or hide it. The top left cell
	is 1,1. *--blink* adds a blinking block. The cursor stays in place while the text
	changes, until you switch it off or the daemon stops. A picture of a simulated panel
	shows either kind of cursor as a reversed cell.

# KEYS

A panel can have buttons and a rotary encoder, which you set up with *keys* and
*encoder* in *lcdfb.toml*(5). Each press sends a key to every program that listens.

A key is a name, such as *up* or *enter*. A long press has a name such as *long-enter*.
*lcdfb.toml*(5) gives the rules for names, repeats and long presses.

If the panel has gone dark by itself, the first key only wakes it, and no program gets
that key. After *power off*, programs get the keys and the panel stays off.

*keys*
	Print each key on a line of its own as it is pressed, until the command is
	interrupted.

*press* _KEY_...
	Send these keys in turn, as if their buttons were pressed. This also works on a
	simulated panel, and on a panel that has no buttons.

# LOOKING AT A PANEL

With *--json*, the first three commands print the daemon's reply, which is an object
with the array *panels*.

*list* [*--json*]
	List the panels, each with its module, interface, size and framebuffer file.

*status* [*--json*]
	Print each panel's state, its controls and its last error. For a dark panel, also
	print the reason: *power*, *idle_off*, *dark_after* or *dark_hours*. In JSON, the
	reason is in the field *dark*.

*stats* [*--json*]
	Print each panel's counts of frames, dropped frames, hardware scrolls, bytes sent,
	kernel calls, errors and repairs. In a repair, the daemon sends the settings and the
	picture again, in case electrical noise has upset the panel.

*screenshot* [*--format* _FORMAT_] [*--look*] [*--expect* _EXPECTED_ [*--timeout* _SECONDS_]] [_FILE_]
	Save what the panel shows, with one pixel for each dot. For a real panel, this is
	the last frame that the daemon sent. If the panel has *rotate*, the picture in
	the screenshot is turned too.

	_FORMAT_ is *png*, *pgm*, or *txt* for the text on a character panel. By default,
	the ending of _FILE_ gives the format, and a name with no ending gets *png*.

	*--look* draws the panel as the eye sees it: enlarged, with gaps between the dots
	and between the cells, and with the effects of contrast, backlight and power. This
	look is a model, and was not measured on a real panel.

	*--expect* waits until the panel shows _EXPECTED_, which is a picture or a text
	file such as *screenshot* saves. After _SECONDS_ the command fails, and says how the
	two differ. The default is 10 seconds, and 0 looks only once. With *--look*,
	_EXPECTED_ must have been saved with *--look* too.

	With *--expect*, you can leave out _FILE_. If you name it, the last screenshot is
	saved there even when the two differ.

*watch*
	Show the panels live in your terminal, until you type *q*, Ctrl-C or Ctrl-D. Tab
	enlarges each panel in turn. Without a terminal, print each panel once.

	The arrow keys, Enter and Escape go to the panel, as with *press*. If there are
	several panels, enlarge one first, since only that panel gets the keys.

# RUNNING OTHER PROGRAMS

These commands put an existing program's output on the panel, in a layer. They end
with the program's exit status, or by the signal that ended the program. *--area* and
*--order* are described under *DRAWING*.

*run* [*--area* _AREA_] [*--order* _N_] [*--dither* _HOW_] [*--depth* _BITS_] [*--invert*] [*--keep*] *--* _PROGRAM_...
	Run a program that draws on _/dev/fb0_, and show its picture on the panel. The
	program finds a framebuffer of the size of the panel or area, filled with paper.

	*--depth* sets the framebuffer's bits per pixel: 16, or 32 (the default).

	*--invert* swaps black and white. Use it on an LCD if the program draws white on
	black, and on an OLED if the program draws black on white.

	*--dither* is *diffusion*, *ordered* or *none*, and overrides the panel's *dither*
	setting. Give *none* if the program draws antialiased text, since dithering frays
	the edges of the letters.

	The picture goes when the program and all of its background processes have ended.
	*--keep* puts the last picture into the bottom layer instead.

	Signals are passed on to the program. After a signal to stop, such as Ctrl-C, the
	background processes get SIGTERM, and *run* ends even if the daemon does not answer.
	If those processes do not end, a second Ctrl-C stops the wait.

	This works through a preload library, which static and setuid programs do not
	load. Use *lcdfb-fbdev*(8) for those. The command warns if the program never opened
	the framebuffer.

*run* *--as* _MODULE_[*@*_ADDRESS_] [*--interface* _INTERFACE_] [*--backpack* _WIRING_] [_OPTION_...] *--* _PROGRAM_...
	Run a program that has its own driver for an I2C display, and show its picture on
	the panel. The program talks to a simulated _MODULE_, which answers on every
	_/dev/i2c-N_, even on a bus that does not exist. The other options of *run* apply,
	except for *--depth*.

	_MODULE_ is the display that the program was written for, which need not be the
	one that you have. Give a name that *lcdfb.toml*(5) takes, such as
	*ssd1306-128x32* or *hd44780-20x4*. The default _ADDRESS_ is 0x3c for an OLED, 0x3f
	for a graphic LCD, 0x27 for a PCF8574 and 0x20 for an MCP23008 or MCP23017.

	A character module is on I2C through a backpack, a small board with a port
	expander. *--interface* names the expander: *pcf8574* (the default), *mcp23008* or
	*mcp23017*. *--backpack* says how the expander is wired. It takes the same values
	as *backpack* in *lcdfb.toml*(5), and has the same default. For a 40x4 module, the
	default is *'{ rs = 0, e = [2, 1], backlight = 3, data = [4, 5, 6, 7] }'*.

	The program's contrast, power and backlight settings apply to the panel until the
	program ends. With *--area* they are ignored. Messages to other I2C addresses go to
	the real bus, except for the addresses of the daemon's own panels.

	This does not work for programs that use SPI or GPIO. The command refuses to start
	a program that is static, setuid, setgid or written in Go, because such a program
	would reach the real bus. If the program never addresses the module, the command
	warns, and lists the addresses that the program did use.

*term* [*--font* _FONT_] [*--size* _DOTS_] [*--area* _AREA_] [*--order* _N_] [*--* _PROGRAM_...]
	Run a program, such as *htop*, a curses menu or a shell, in a terminal on the
	panel. All of its output goes to the panel, including its error messages. Without a
	_PROGRAM_, show standard input in that terminal. The terminal reads UTF-8, and takes
	any other bytes as Windows-1252.

	*--font* and *--size* choose the font; see *FONTS*. The default size is from 6 to
	10, depending on the panel. A 128x64 panel has 32x10 characters by default, and 21x6
	with *--size 10*. If htop's meters fill all of the rows, type *#* to hide them.

	The keys that you type go to the program, including Ctrl-C, unless *term* is a
	background job. If standard input is a pipe or a file, the program gets its bytes as
	keys.

	The program also gets the panel's keys *up*, *down*, *left*, *right*, *enter* and
	*escape*, and no others. A long press counts as a short one. Take care with a shell:
	every user who may draw on the panel can *press* these keys, and so run a command
	from the shell's history.

	When the program exits or the input ends, the last screen becomes the bottom layer.
	The earlier picture comes back instead after a signal, or if the program leaves a
	blank screen, as curses programs do. Signals are passed on to the program. If the
	program still runs 3 seconds after a signal to stop, it gets SIGHUP.

	In the program's environment, *TERM* is *xterm*, and *LINES* and *COLUMNS* are unset.
	If the locale has only ASCII, as in a service, *LC_CTYPE* is *C.UTF-8*.

	Coloured text is drawn in ink or paper, whichever stands out. A coloured background
	becomes paper or reverse video. A graphic panel shows underlines and a steady cursor.
	It shows bold text if the characters are at least 6 dots wide, as with *--size 9*. A
	character panel shows its own cursor, and no underlines or bold text. If it has too few
	slots, it reverses only a part of a highlighted line.

# SETTING UP A PANEL

*setup* [*--module* _MODULE_] [*--interface* _INTERFACE_] [*--config* _FILE_]
	Add a panel to _/etc/lcdfb/lcdfb.toml_, and show how to wire it to a Raspberry Pi.
	The command chooses pins, a chip select and an I2C address that are free. It then
	runs *doctor*, reloads the daemon and shows the test card. *-p* gives the new panel's
	name, and the default is the name of its controller chip.

	On a terminal, the command asks for the module and the interface, and offers the I2C
	addresses that answer. It also asks what the test card looks like. If your answer
	points to another chip, such as an SH1106 that was sold as an SSD1306, it corrects the
	module. With both *--module* and *--interface*, it asks nothing.

	Once the card is right, the command makes two offers. An empty answer declines an
	offer.

	- For an OLED, it offers those settings against burn-in that the panel lacks:
	  *pixel_shift* (not for a character OLED), *dark_hours* and *dark_after*. Answer *y*
	  to take the suggested value, or type your own.
	- It offers to enable *lcdfb-status*(8), and then writes the panel's name into
	  _/etc/default/lcdfb-status_. If that file has other *OPTIONS* already, the command
	  only tells you what to change.

	The configuration file keeps its text, encoding, line ends, owner and mode. It is
	changed only if the result is valid. If the test card cannot be shown, the panel stays
	in the file, and the exit status is 1.

	*--config* adds the panel to _FILE_ instead, and creates that file if it is missing.
	The command then leaves the services alone and shows no test card. It succeeds whatever
	*doctor* finds, and still offers the settings against burn-in.

*pattern* [*--for* _SECONDS_] [*--wake*] [*--order* _N_]
	Show a test card. The options are described under *DRAWING*. A graphic panel is set up
	correctly if:

	- a border, one dot wide, is whole on all four sides,
	- the wedge is in the top left corner,
	- the writing reads normally, and
	- the grays along the bottom get lighter step by step, from left to right.

	On a character panel, each row should have its number at both ends, and the alphabet
	should run on from row to row. The sign after "ROM" tells which *charset* the panel
	needs in *lcdfb.toml*(5). The command prints the *charset* for each sign.

*tune*
	Show the test card, and let you adjust the panel by eye. The panel stays on meanwhile,
	even if it was off or dark.

	- Left and Right change the contrast.
	- Down and Up change the backlight.
	- *r* and *R* lower and raise *regulator_ratio*, the coarse setting of the LCD voltage.
	- *b* and *B* lower and raise *bias*.
	- Enter or *q* keeps the settings, and prints them as lines for *lcdfb.toml*(5).
	- Ctrl-C undoes the changes. So does a signal, or closing the terminal.

	The LCD voltage (V0) never goes above the module's rating, *max_voltage*. The command
	tells you when you reach that limit.

# FINDING FAULTS

*doctor* [*--config* _FILE_]
	Find out why a panel or its buttons do not work. The command checks the board against
	the configuration, and prints each problem with its fix. If nothing answers at a
	panel's I2C address, it tries the other addresses that displays use.

	The default _FILE_ is _/etc/lcdfb/lcdfb.toml_. The command needs no daemon, and writes
	nothing to a panel. The exit status is 1 if it finds a problem.

*reinit*
	Reset the panel's controller chip, and draw the picture again.

*fault* *unplug*|*plug*|*brown-out*
	Unplug a simulated panel, plug it in again, or dip its supply, to test how your
	program copes. A real panel refuses the command.

	An unplugged panel is blank. On I2C, the panel fails when the daemon next sends to
	it, and recovers by itself after *plug*. SPI and parallel lines cannot tell that the
	module is gone, so drawings still succeed there.

	A brown-out resets the chip, and causes no error on any bus. The picture returns at
	the next repair (see *repair* in *lcdfb.toml*(5)), or with *reinit*. The same holds
	after *plug*, if the panel had not failed.

*replay* [*-o*, *--output* _FILE_] [*--format* _FORMAT_] [*--ram*] [*--module* _MODULE_ *--interface* _INTERFACE_] [*--config* _FILE_] _TRACE_
	Play a trace into a simulated panel, and print the final picture in the terminal. A
	trace is a recording of what a driver sent, and may be compressed with xz. The command
	needs no daemon. It warns if the trace breaks a rule of the chip's datasheet, but still
	succeeds.

	*--output* saves the picture instead, with the same *--format* as *screenshot*. *--ram*
	draws a graphic controller's memory, even where the panel would not show it.

	A trace from *lcdfbd --trace* describes its own panels, and *-p* chooses among them.
	For any other trace, say in one of three ways what it was sent to:

	- Give *--config*, with a file that has the module and its wiring.
	- Give *--module* and *--interface*.
	- Name the trace like _u8g2-st7565r-spi4.trace_ or _luma-ssd1306-128x32-i2c.trace_. The
	  picture is then turned the way up that the driver chose.

	The last two ways assume these GPIO lines: dc 24, reset 25, strobe 23, cs 22, and DB0 to
	DB7 on 5, 6, 12, 13, 16, 19, 20 and 21. A second chip's select or strobe is line 27, and
	a KS0108's selects are active high. A port expander is wired as on its most common board.

# TEXT

These rules apply to the *text* command, and to text that is written to a character
panel's framebuffer file.

Text is UTF-8. Bytes that are not valid UTF-8 are read as Windows-1252. UTF-16 works if
it begins with a byte-order mark. Accents may be composed or separate.

- A line shows at once, without waiting for its newline.
- Tab stops are four characters apart.
- A carriage return starts its line again, and the escape sequence that erases a line
  works.
- A form feed starts a new page. So do the escape sequences that clear the screen or send
  the cursor home, which *clear*(1) prints.
- The old line or page stays until the new one has text, so the panel does not blink.
- Other escape sequences are dropped. The command warns if one of them would have moved
  the cursor. Use *term* for such text.

A character panel shows ? for a character that it has no shape or no free slot for. Both
*text* and *term* warn of the first such character.

To show a code from a character panel's ROM directly, add the code (16 to 255) to U+F000.
For example, U+F0DF shows code 223, which is the degree sign on most modules.

# FONTS

*--size* is the font's size in dots, from 4 to 400. The default of 10 gives 21x6
characters on a 128x64 panel. A character panel ignores *--font*, and any *--size* but
*fit*.

The default font is X11's bitmap font "fixed", from the package xfonts-base. It comes in
the sizes 6 to 10, 12 to 15, 18 and 20, and in whole multiples of the sizes from 12 up.
Any other *--size* is rounded down to one of these. If the package is missing, the command
warns and uses fontconfig's "monospace".

*--font* takes a fontconfig name, such as "DejaVu Sans:bold", or a font file:

- A TrueType or OpenType font can have any size. A pixel font, whose letters are made of
  square dots, is crisp only at multiples of its own size. That size is its default, and
  the command warns if *--size* is not a multiple of it.
- A BDF or PCF font takes the nearest size that it has.
- A PSF font, such as the console fonts in _/usr/share/consolefonts_, is enlarged by the
  largest whole number that fits *--size*. The file may be gzipped. If it has no
  Unicode table, its characters beyond ASCII may be left out.

Rows are a multiple of 4 dots high on an ST7529, because that chip scrolls in steps of 4.

If the font lacks a character, another installed font supplies it. If no font has the
character, it is drawn as a box, and the command names a size to use or a package to
install.

Scripts such as Arabic and Chinese need 12 to 18 dots, so their rows grow to hold them.
Rows cannot grow with *--row*. In that case, give *--size 18* for Chinese, 15 for Arabic
or 13 for Japanese. Right-to-left text is put in the right order and joined, and
*--align* applies to it unchanged.

# PICTURE FILES

*show* reads PNG, JPEG, GIF, WebP, BMP, ICO, PNM, PAM, XBM and C arrays. It also reads
every format that gdk-pixbuf has a loader for, such as TIFF and SVG. SVG needs the package
librsvg2-common. The file's name does not matter, except that TGA and SVGZ files must end
in _.tga_ and _.svgz_.

A photograph is turned upright as its EXIF data says. A one-colour icon on a transparent
background is drawn in ink if it would be invisible on the paper. A file that is cut short or cannot
be decoded is refused.

## Size limits

These limits let a board with 512 MB decode any picture that is accepted. No side may be
longer than 32768 pixels.

[[ *Format*
:< *Limit*
|  JPEG
:  256 megapixels, or 52 with *--fit none*
|  Progressive JPEG
:  52 megapixels if 4:2:0 or gray, or else 26; and 100 scans
|  PNG, BMP, PNM, PAM
:  52 megapixels
|  XBM, C arrays
:  52 megapixels, and a file of 100 MiB
|  GIF, animated PNG
:  26 megapixels
|  WebP, SVG, TIFF, others
:  26 megapixels, and a file of 100 MiB

The decoder for SVG, TIFF and the other formats of gdk-pixbuf may also use no more than
300 MiB of memory and 20 seconds of CPU time.

## C arrays

*show* reads a black-and-white bitmap from C source, in the forms that XBM, Adafruit GFX,
image2cpp, u8g2 and LCD Assistant use. If the file has several bitmaps, the command shows
the first, with a warning.

The command works out the bitmap's size and the order of its bits, and warns if it is not
sure. To state both yourself, add a comment to the file:

	// 48x24, order: gfx

The orders are:

*gfx*
	Each byte is 8 dots of a row, with the highest bit on the left. A set bit is white.

*xbm*
	Each byte is 8 dots of a row, with the lowest bit on the left. A set bit is black.

*pages*
	Each byte is 8 dots of a column, with the lowest bit at the top. A set bit is white.

Whatever the order, a set bit is white in a file from image2cpp, and black in a file from
LCD Assistant.

# WHEN THE DAEMON RESTARTS

These commands survive a restart or a reload of the daemon: *text*,
*graph*, *play*, *run*, *term*, *watch*, *keys*, *screenshot --expect*, and any drawing with *--for*. They
reconnect by themselves, and show their newest picture again. A command that has only its
last picture left to show waits 10 seconds for the daemon, and then fails.

If a reload removes the panel or changes its size, *text*, *play* and drawings with *--for*
end with an error. Any command gives up if the daemon runs but has not answered for 10
seconds.

# EXIT STATUS

The status is 0 for success, 1 for a failure, and 2 for a wrong command line.

# ENVIRONMENT

*LCDFB_RUNTIME_DIR*
	The folder that holds the daemon's socket. The default is _/run/lcdfb_.

*LCDFB_PANEL*
	The panel to use when *-p* is not given. An empty value counts as unset. The commands
	*list*, *setup*, *doctor* and *replay* ignore this variable.

*COLORTERM*
	If this is *truecolor* or *24bit*, *watch* and *replay* draw grays in 24-bit colour.

*NO_COLOR*
	If this is set, *watch* and *replay* use no colours.

# FILES

_/usr/libexec/lcdfb/_
	The helper programs that carry out some of the commands. lcdfbctl finds them relative
	to its own path, so a copy of lcdfbctl alone cannot run those commands. Make a symbolic
	link instead, or move the whole installed tree.

# EXAMPLES

Fill the panel with a photograph:

	lcdfbctl show --fit cover photo.jpg

Show a message for five seconds, and then bring back the earlier picture:

	lcdfbctl text --for 5 --size fit --align center "Door open"

Show a logo now, and at every boot:

	lcdfbctl show logo.png && lcdfbctl splash start

Follow the system's log:

	journalctl -f -o cat | lcdfbctl text

Work a menu without touching its buttons:

	lcdfbctl press down down enter

Play a video:

```
ffmpeg -i film.mp4 -r 25 -vf scale=160:-1 -f image2pipe \\
    -c:v pgm - | lcdfbctl play -
```

# SEE ALSO

*lcdfbd*(8), *lcdfb-status*(8), *lcdfb.toml*(5), *liblcdfb*(3)
