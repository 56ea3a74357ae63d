lcdfb.toml(5)

# NAME

lcdfb.toml - the panels that lcdfbd drives

# SYNOPSIS

_/etc/lcdfb/lcdfb.toml_++
_/etc/lcdfb/modules/NAME.toml_

# DESCRIPTION

The file is TOML, with a section *[panel.*_NAME_*]* for each panel, up to 64. A
file with none is valid. _NAME_ has up to 32 letters, digits, dashes and
underscores, and is used in lower case.

```
[panel.front]
module = "st7565-128x64"
interface = "spi4"
device = "/dev/spidev0.0"
pins = { dc = 24, reset = 25 }
backlight = { gpio = 18 }
```

Letter case does not count, except in paths and in the names of backlights.
Numbers and booleans may be in quotes. The file may be UTF-8, UTF-16, UTF-32 or
Latin-1, with any line ends, and up to 256 KiB long.

*lcdfbd --check* prints every setting with its value, or else the file, line and
key that are wrong.

# WIRING

*module* = _name_
	The profile: one of MODULES below, a controller's name, or a file of your
	own (see PROFILES). Required.

*interface* = _name_
	One that the controller has (see MODULES). Required.

*device* = _path_
	The SPI or I2C node, such as _/dev/spidev0.0_ or _/dev/i2c-1_. Parallel and
	bit-banged wirings have none. _/dev/spidev10.0_, the flash of a Raspberry Pi
	5's bootloader, is refused.

*address* = _number_
	The 7-bit I2C address: 0x3c or 0x3d for an OLED; 0x3c to 0x3f for an ST7528
	or ST7567S; 0x20 to 0x27 for a port expander, or 0x38 to 0x3f for a
	PCF8574A. Required on I2C.

*speed_hz* = _number_
	The highest serial clock. On SPI the default is 4 MHz, and MODULES gives the
	most. The default, and the most, are 600 kHz and 1.67 MHz for the ST7920,
	and 500 kHz and 1 MHz for the KS0073, which also needs at least 50 kHz. An
	I2C clock is set by the device tree; this is then the rate to assume, by
	default 400 kHz, where the adapter does not tell. Calls are then kept short
	enough for 100 kHz.

*gpiochip* = _name_
	The chip of the pins that name none, as a label, name, number or path. By
	default the chip of the board's header.

*pins* = { _role_ = _line_, ... }
	See PINS.

*backpack* = _name_ | _table_
	How a port expander is wired to the module: *common* (the default on a
	PCF8574), *lcm1602*, *mjkdz*, *lcdproc*, *adafruit* (the default on an
	MCP23008) or *adafruit-plate* (the default on an MCP23017).

	A table gives the output, 0 to 7, or 8 to 15 on an MCP23017's port B, of
	*rs*; of *e*, a list of two on a 40x4; and in *data* those of DB4 to DB7. It
	may give *rw*, unless R/W is tied low; *backlight*, or a list of three for
	red, green and blue; and *active_low* for the backlight.

*backlight* = _table_ | *none* | *backpack*
	See BACKLIGHT. The default is *backpack* where that has one, else *none*.

# PINS

The labels printed on modules are accepted for the roles. A line is one of these:

25, or "GPIO25"
	Its offset on the panel's *gpiochip*. On a Raspberry Pi that is the GPIO
	number, not the position on the header.

"PIN22"
	A position on a Raspberry Pi's 40-pin header.

"LCD_RESET"
	Its name, as *gpioinfo* lists it.

"_CHIP_:_LINE_"
	An offset or a name on another chip, which is given as for *gpiochip*:
	"gpiochip1:17". A panel's pins may lie on any number of chips.

On a Raspberry Pi, a line that is not on the header is refused, since it may be
the Wi-Fi's or the SD card's. The Compute Modules 1, 3 and 4S also offer lines 28
to 45. On a Compute Module 4 or 5, those are refused as on any other Pi.

The clock and data lines of an SPI or I2C bus are refused too, if the bus is on or
is the panel's own: once such a pin has been a GPIO, its bus is dead until a
reboot. MISO is free, unless a kernel driver has a chip on that bus. With
*--simulate*, and on a PC with no GPIO chip, the pins are taken to be a Raspberry
Pi's unless *gpiochip* names another chip.

*dc*, *a0*, *rs*
	Data or command. Required on spi4 and on parallel buses.

*reset*, *rst*, *res*, *rest*
	Optional, but wire it if the module has one.

*cs*, *cs1*, *csb*, *xcs*, *ce*
	A chip select that lcdfbd drives, in place of the SPI device's or of one
	that is tied active. Optional. Not on I2C, nor on the parallel buses of the
	ST7920 and the character controllers. It stays active between SPI messages,
	so only lcdfbd's own panels may share the bus.

	A KS0108 requires a list: the select of the left half, then of the right.
	The second may also be given apart, as *cs2*.

*strobe*, *wr*, *e*, *en*, *e1*
	WR on the 8080 bus, E on the 6800. Required there. A 40x4 takes a list: E of
	the upper rows, then of the lower. The second may also be given as *e2*.

*data*
	A list: DB0 to DB7, or DB4 to DB7 on 6800-4bit. Required on parallel buses.

*d0* to *d7*, *db0* to *db7*
	The same lines one by one, in place of *data*.

*rw*, *rd*
	R/W on the 6800 bus, RD on the 8080. Only held at the level for writing, so
	they may be tied off instead.

*sclk*, *sck*, *scl*, *clk* and *mosi*, *si*, *sid*, *sda*, *din*
	Both, in place of *device*, for bit-banged spi4, spi3 or serial. For I2C on
	other pins, load the i2c-gpio overlay.

*power*
	High while the glass needs a supply from outside the chip, such as the
	MI160160L-G's 15 V. It goes to the enable pin of that supply, and must not
	switch the module's logic. Optional, on any chip and interface.

	The line rises after the reset, or on an SH1106 or SH1107 during the reset. The
	first command follows 100 ms later. The line falls 100 ms after the display has
	gone off: with *lcdfbctl power off*, when an OLED goes dark, when a reload
	changes the panel, and when lcdfbd stops. Fit a pull-down resistor, since nothing
	drives the line until lcdfbd starts.

	With *on_exit* = *keep* or a stop splash, the line stays high when lcdfbd stops,
	and the next start lowers it at once. The order is then not kept.

Panels may share *dc*, *data*, *mosi*, *rw* and *rd* lines in the same role. They
may share *strobe*, *sclk* or an SPI *device* if each has its own *cs*.

If two modules hang on one reset line, leave *reset* out of one panel. lcdfbd
redraws that panel whenever it resets the other: at once if they share a bus or a
line, and else at the next repair.

Two modules with the same I2C *address* need a bus each, such as the channels of a
multiplexer. On a Raspberry Pi, *dtoverlay=i2c-mux,pca9548* gives each channel of
a TCA9548A or PCA9548 a *device*, which *i2cdetect -l* lists.

# BACKLIGHT

The table has one of the first four keys.

*gpio* = _line_
	On or off.

*pwm* = _number_ | _name_
	A channel of the board's PWM; or a PWM device's name, such as
	"1f00098000.pwm", with its *channel* (default 0). *hz* is the frequency
	(default 1000). On a Raspberry Pi, GPIO18 is channel 0, or 2 on a Pi 5, and a
	PWM that is not on the header is refused. A pin that has been used as a GPIO
	goes back to the PWM only with a reboot.

*led* = _name_
	An entry of _/sys/class/leds_.

*device* = _name_
	An entry of _/sys/class/backlight_.

*active_low* = _boolean_
	The light is on when the output is low. Default false.

# KEYS

Lines are named and checked as in PINS, and each must be able to interrupt. lcdfbd
switches their pull-ups on. If it cannot claim them, the panel runs without its
keys, *lcdfbctl status* shows the cause, and lcdfbd tries again every 2 seconds.

*keys* = { _name_ = _line_, ... }
	Buttons that close to ground. A name has up to 32 of a-z, 0-9, \_ and -. The
	usual ones are *up*, *down*, *left*, *right*, *enter* and *escape*.

	The four arrows give their key when pressed, and after 0.4 seconds repeat it
	ten times a second. Any other button gives its key when released, or
	*long-*_name_ in its place once it has been held for 0.8 seconds.

*encoder* = [_A_, _B_]
	A rotary encoder whose common pin is on ground. Each whole cycle of its
	contacts gives *down* if A closes first, and else *up*.

# OPTIONS

*rotate* = 0 | 90 | 180 | 270
	Turns the picture clockwise. Graphic panels only.

*mirror* = _boolean_
	Swaps left and right, before turning. Graphic panels only.

*invert* = _boolean_
	Starts in reverse video. The HD44780 and WS0010 have none.

*contrast* = _percent_
	Of *contrast_range*, until *lcdfbctl contrast* sets another. Default 50. On
	an OLED it is the brightness. Not for modules whose contrast is a
	potentiometer.

*timing* = *safe* | *fast* | _factor_
	*safe*, the default, keeps the datasheet's times. *fast* sends the ST7920
	serial bursts that its datasheet does not allow but other drivers use. A
	factor from 1 to 100 lengthens every wait, for slow clones.

*hardware_scroll* = _boolean_
	Lets the controller scroll when that saves bytes. Default true, unless the
	profile says otherwise.

*repair* = _seconds_
	How often settings and RAM are sent again, which mends what noise or a dip
	in the supply has changed. Default 30; 0 for never.

*on_exit* = *off* | *keep*
	Whether the glass and backlight are switched off when lcdfbd stops. Default
	*off*.

*fb_format* = *gray8* | *mono1* | *rgb565* | *xrgb8888* | *text*
	The format of the panel's framebuffer file. *text* is for character panels,
	and their default; otherwise the default is *gray8*.

*dither* = *colour* | *all* | *none*
	Which surfaces get an ordered dither: those in colour (the default, also
	spelt *color*), all (also *true*) or none (also *false*).

*max_fps* = _number_
	The most frames a second. The default, 60, is about the glass's own refresh
	rate; 0 is as many as the bus carries. A frame after a pause goes at once,
	and controls are never held back.

*idle_off* = _seconds_
	The panel goes dark once the picture has been still this long, until the
	picture or a control changes, or it is woken. The default, 0, is never.

*dark_after* = _seconds_
	The panel goes dark this long after it started or was last woken, whatever the
	picture does. The default, 0, is never.

*dark_hours* = "_HH_:_MM_-_HH_:_MM_" | *none*
	The panel is dark in these hours, such as "23:00-07:00", except for 30 seconds
	after it is woken. They follow the system's time zone and summer time, and any
	change of the clock. With "00:00-24:00" it is lit only after a wake.

*pixel_shift* = _seconds_
	Moves the whole picture by a dot this often, within a square of 3 by 3 dots. A
	picture with a margin of one dot at each edge loses nothing. Graphic panels
	only. The default, 0, is never.

A dark OLED is switched off, and a dark LCD has its backlight off. A key,
*lcdfbctl power on* or a program's call wakes a panel. A key that lights the panel
reaches no program. A panel does not go dark while a program holds its power on.

# PROFILES

A profile is a file _NAME.toml_ in the folder _modules_ beside the configuration,
or in _/etc/lcdfb/modules_. These are searched in that order, before the built-in
profiles, whose copies are in _/usr/share/lcdfb/modules_. It has the keys below,
and may give defaults for OPTIONS. A panel may override any of them.

*controller* = _name_
	One of those in MODULES.

*width*, *height*
	In dots, or in characters.

Graphic controllers take those of the following that they have; *lcdfbd --check*
lists them for a panel. Those without a default are required.

*column_offset*, *row_offset*
	The RAM column, in dots, and the line behind the top left dot. Default 0.

*reverse_columns*, *reverse_rows*
	The controller's own scan directions. Default false. Changing one can change
	the offset; *rotate* and *mirror* do not.

*common_scan* = 0 to 3
	ST7529: the order of its two banks of rows (COMSCN). Default 2.

*first_common* = _number_
	OLEDs: the lowest of the chip's commons that the glass is bonded to. Default
	0. They are the rows, but on the SH1107 the columns.

*sequential_commons* = _boolean_
	OLEDs: the rows go to the common pins in order, not to the two banks of them
	in turn. Default false.

*external_supply* = _boolean_
	SSD1306, SSD1315, SH1106 and SH1107: the board makes the glass's voltage, so
	the chip's pump stays off. Default false.

*internal_reference* = 0 | 19 | 30
	SSD1306 and SSD1315: the chip's own reference current, in microamperes. The
	default, 0, uses the board's resistor.

*cs_active_low* = _boolean_
	KS0108: a low level on *cs* selects a chip. Default false.

*bias* = _number_
	9 for 1/9. ST7565R, ST7567 and UC1701: 7 or 9. ST7528: 5 to 12. ST7529: 5,
	7, or 9 to 14. PCD8544: 4 to 11.

*regulator_ratio* = 0 to 7
	The coarse setting of the LCD voltage. Not on the ST7529 or the PCD8544.

*booster* = _number_
	The voltage multiplier, or 0 for an outside supply. ST7565R: 2 to 4. ST7567:
	4 or 5. ST7528: 3 to 6. ST7529: 2 to 7, which all mean on, since the
	module's capacitors set the multiplier.

*contrast_range* = [_low_, _high_]
	The contrast register at 0% and at 100%: up to 63; 127 on the PCD8544, 255
	on an OLED, 511 on the ST7529. A range that passes *max_voltage* is refused.
	If a panel overrides only the ratio or the rating, the profile's range moves
	down to fit.

*max_voltage* = _volts_
	The glass's rating. The LCD voltage is never set above it.

*palette* = [_16 numbers_]
	Rising pulse widths, from clear to dark: up to 60 on the ST7528, 31 on the
	ST7529. On an OLED they go from unlit, which is 0, to brightest, and all
	differ: up to 63 on the SSD1327, 180 on the SSD1322.

*frame_rate* = _hertz_
	ST7528 and ST7529: how often the glass is scanned. The chip takes the nearest
	rate that it has, which *lcdfbd --check* prints. The ST7528 has 51 to 123, by
	default 70. An ST7529 with 160 rows has 79 to 158, by default the lowest.
	Change it if grays flicker under mains lighting.

*line_inversion* = _lines_
	ST7528 and ST7529: the drive's polarity turns after this many lines, which can
	cure shadows above and below dark shapes. ST7528: 3 to 33, but not a number that
	goes into the rows an even number of times. ST7529: 2 to 16. The default, 0,
	turns it once a frame.

*ram_format* = *2b3p* | *3b3p*
	ST7529: two bytes for three dots (the default), or three.

The KS0073, HD44780 and WS0010 take these, and require the first and the
last.

*row_addresses* = [_address_, ...]
	Where each row starts in display RAM. Four rows of more than 20 characters
	are two HD44780s, with two rows each.

*split_row* = _boolean_
	The right half of the only row is the controller's second line, as on most
	16x1 modules. Default false.

*cell_height* = 7 | 8
	The rows of dots that the glass has for a character. With 7, the built-in
	characters, graphs and big digits are fitted into those, and a program's own
	glyphs and pictures lose their eighth row. Default 8.

*charset* = *ks0073* | *hd44780_a00* | *hd44780_a02* | *st7066_0b* | *ascii*
	The character ROM; *lcdfbctl pattern* shows which one a module has. *ascii*
	suits any: it takes from the ROM only what all of them share, and draws the
	rest in the 8 slots.

# MODULES

A controller's name stands for the first of its modules.

*st7565r*, on *spi4* (20 MHz), *8080* or *6800*
	G126CLGFGLW6WTCCXAL1 (128x64, 9 V), st7565-128x64. Most boards need the
	second, which goes to 10.5 V.

*st7567*, on the same, or as the ST7567S on *i2c*
	st7567-128x64, st7567s-128x64

*st7528*, on *i2c*, *spi4*, *spi3* (20 MHz), *8080* or *6800*
	G128ALFGSW6WTC3XAM (128x128), st7528-160x100

*st7529*, on *spi4*, *spi3* (10 MHz), *8080* or *6800*
	MI160160L-G (160x160), st7529-240x128

*st7920*, on *6800*, *6800-4bit* or *serial*
	BG12864B (128x64), st7920-192x32

*ks0073*, on *6800*, *6800-4bit*, *serial*, *pcf8574*, *mcp23008* or *mcp23017*
	MS-10-2004F (20x4)

*hd44780*, on *6800*, *6800-4bit*, *pcf8574*, *mcp23008* or *mcp23017*
	hd44780-16x2, hd44780-8x2, hd44780-16x1, hd44780-16x4, hd44780-20x2,
	hd44780-20x4, hd44780-40x2, hd44780-40x4

*ws0010*, on the same
	ws0010-16x2, ws0010-20x4

*ssd1305*, on *i2c* or *spi4* (4 MHz)
	ssd1305 (128x32), ssd1305-128x64

*ssd1306*, on *i2c* or *spi4* (10 MHz)
	ssd1306 (128x64), ssd1306-128x32, ssd1306-64x48, ssd1306-72x40

*ssd1309*, *ssd1315*, on the same
	ssd1309, ssd1315 (128x64)

*sh1106*, on *i2c* or *spi4* (4 MHz)
	sh1106 (128x64)

*sh1107*, on the same
	sh1107 (128x128), sh1107-64x128

*ssd1322*, on *spi4* (10 MHz)
	ssd1322, ssd1322-zjy (256x64)

*ssd1327*, on *i2c* or *spi4* (6.25 MHz)
	ssd1327 (128x128)

*pcd8544*, on *spi4* (4 MHz)
	pcd8544 (84x48)

*uc1701*, on *spi4* (20 MHz)
	uc1701 (128x64)

*ks0108*, on *6800*
	ks0108 (128x64)

# FILES

_/usr/share/lcdfb/examples_
	A ready configuration for each module and interface.

# SEE ALSO

*lcdfbd*(8), *lcdfbctl*(1)
