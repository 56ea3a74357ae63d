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
module = "st7565r"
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
	bit-banged wirings have none.

*address* = _number_
	The 7-bit I2C address: 0x3c to 0x3f for an ST7528; 0x20 to 0x27 or 0x38 to
	0x3f for a PCF8574. Required on I2C.

*speed_hz* = _number_
	The highest serial clock. The default, and the most, are 4 and 20 MHz on SPI
	(10 MHz for the ST7529), 600 kHz and 1.67 MHz for the ST7920, and 500 kHz
	and 1 MHz for the KS0073, which also needs at least 50 kHz. An I2C clock is
	set by the device tree; this is then the rate to assume, by default 400 kHz,
	where the adapter does not tell.

*gpiochip* = _name_
	The chip that has the pins, as a label, name, number or path. By default the
	chip of the board's header.

*pins* = { _role_ = _line_, ... }
	See PINS.

*backpack* = _name_ | _table_
	How a PCF8574 is wired to the module: *common* (the default), *lcm1602*,
	*mjkdz* or *lcdproc*. A table gives the output, 0 to 7, of *rs*, *rw*, *e*
	and *backlight*; *data*, the four consecutive outputs of DB4 to DB7; and
	optionally *active_low* for the backlight.

*backlight* = _table_ | *none* | *backpack*
	See BACKLIGHT. The default is *backpack* on a PCF8574, else *none*.

# PINS

A line is its offset on the GPIO chip (25, or "GPIO25") or its name. On a
Raspberry Pi the offset is the GPIO number, not the position on the header. The
labels printed on modules are accepted for the roles.

*dc*, *a0*, *rs*
	Data or command. Required on spi4 and on parallel buses.

*reset*, *rst*, *res*, *rest*
	Optional, but wire it if the module has one.

*cs*, *cs1*, *csb*, *xcs*
	A chip select that lcdfbd drives, in place of the SPI device's or of one
	that is tied active. Optional. Not on I2C, nor on the parallel buses of the
	ST7920, KS0073 and HD44780.

*strobe*, *wr*, *e*
	WR on the 8080 bus, E on the 6800. Required there.

*data*
	A list: DB0 to DB7, or DB4 to DB7 on 6800-4bit. Required on parallel buses.

*rw*, *rd*
	R/W on the 6800 bus, RD on the 8080. Only held at the level for writing, so
	they may be tied off instead.

*sclk*, *sck*, *scl* and *mosi*, *si*, *sid*
	Both, in place of *device*, for bit-banged spi4, spi3 or serial. For I2C on
	other pins, load the i2c-gpio overlay.

Panels may share *dc*, *data*, *mosi*, *rw* and *rd* lines in the same role. They
may share *strobe*, *sclk* or an SPI *device* if each has its own *cs*.

# BACKLIGHT

The table has one of the first four keys.

*gpio* = _line_
	On or off.

*pwm* = _number_ | _name_
	A channel of the board's PWM; or a PWM device's name, such as
	"1f00098000.pwm", with its *channel* (default 0). *hz* is the frequency
	(default 1000).

*led* = _name_
	An entry of _/sys/class/leds_.

*device* = _name_
	An entry of _/sys/class/backlight_.

*active_low* = _boolean_
	The light is on when the output is low. Default false.

# OPTIONS

*rotate* = 0 | 90 | 180 | 270
	Turns the picture clockwise. Graphic panels only.

*mirror* = _boolean_
	Swaps left and right, before turning. Graphic panels only.

*invert* = _boolean_
	Starts in reverse video. The HD44780 has none.

*contrast* = _percent_
	Of *contrast_range*, until *lcdfbctl contrast* sets another. Default 50. Not
	for modules whose contrast is a potentiometer.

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
	The most frames a second. The default, 0, is as many as the bus carries.

# PROFILES

A profile is a file _NAME.toml_ in the folder _modules_ beside the configuration,
or in _/etc/lcdfb/modules_. These are searched in that order, before the built-in
profiles, whose copies are in _/usr/share/lcdfb/modules_. It has the keys below,
and may give defaults for OPTIONS. A panel may override any of them.

*controller* = _name_
	*st7565r*, *st7567*, *st7528*, *st7529*, *st7920*, *ks0073* or *hd44780*.

*width*, *height*
	In dots, or in characters.

The ST7565R, ST7567, ST7528 and ST7529 also take these. Those without a default
are required.

*column_offset*, *row_offset*
	The RAM column, in dots, and the line behind the top left dot. Default 0.

*reverse_columns*, *reverse_rows*
	The controller's own scan directions. Default false. Changing one can change
	the offset; *rotate* and *mirror* do not.

*common_scan* = 0 to 3
	ST7529: the order of its two banks of rows (COMSCN). Default 2.

*bias* = _number_
	9 for 1/9. ST7565R and ST7567: 7 or 9. ST7528: 5 to 12. ST7529: 5, 7, or 9
	to 14.

*regulator_ratio* = 0 to 7
	The coarse setting of the LCD voltage. Not on the ST7529.

*booster* = _number_
	The voltage multiplier, or 0 for an outside supply. ST7565R: 2 to 4. ST7567:
	4 or 5. ST7528: 3 to 6. ST7529: 2 to 7, which all mean on, since the
	module's capacitors set the multiplier.

*contrast_range* = [_low_, _high_]
	The contrast register at 0% and at 100%: up to 63, or 511 on the ST7529. A
	range that passes *max_voltage* is refused. If a panel overrides only the
	ratio or the rating, the profile's range moves down to fit.

*max_voltage* = _volts_
	The glass's rating. The LCD voltage is never set above it.

*palette* = [_16 numbers_]
	Rising pulse widths, from clear to dark: up to 60 on the ST7528, 31 on the
	ST7529.

*ram_format* = *2b3p* | *3b3p*
	ST7529: two bytes for three dots (the default), or three.

The KS0073 and HD44780 require these.

*row_addresses* = [_address_, ...]
	Where each row starts in display RAM.

*charset* = *ks0073* | *hd44780_a00*
	The character ROM.

# MODULES

A controller's name stands for the first of its modules.

*st7565r*, on *spi4*, *8080* or *6800*
	G126CLGFGLW6WTCCXAL1 (128x64)

*st7567*, on the same
	st7567-128x64

*st7528*, on *i2c*, *spi4*, *spi3*, *8080* or *6800*
	G128ALFGSW6WTC3XAM (128x128), st7528-160x100

*st7529*, on *spi4*, *spi3*, *8080* or *6800*
	MI160160L-G (160x160), st7529-240x128

*st7920*, on *6800*, *6800-4bit* or *serial*
	BG12864B (128x64), st7920-192x32

*ks0073*, on *6800*, *6800-4bit*, *serial* or *pcf8574*
	MS-10-2004F (20x4)

*hd44780*, on *6800*, *6800-4bit* or *pcf8574*
	hd44780-16x2, hd44780-16x4, hd44780-20x4

# FILES

_/usr/share/lcdfb/examples_
	A ready configuration for each module and interface.

# SEE ALSO

*lcdfbd*(8), *lcdfbctl*(1)
