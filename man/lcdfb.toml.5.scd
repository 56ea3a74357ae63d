lcdfb.toml(5)

# NAME

lcdfb.toml - the panels that lcdfbd drives

# SYNOPSIS

_/etc/lcdfb/lcdfb.toml_++
_/etc/lcdfb/modules/NAME.toml_

# DESCRIPTION

This TOML file tells *lcdfbd*(8) which displays, called panels, are connected
and how they are wired. Each panel has a section *[panel.*_NAME_*]*, and there
may be from 0 to 64 of them. _NAME_ has up to 32 letters, digits, dashes and
underscores. It is converted to lower case.

```
[panel.front]
module = "st7565-128x64"
interface = "spi4"
device = "/dev/spidev0.0"
pins = { dc = 24, reset = 25 }
backlight = { gpio = 18 }
```

On this page, the _module_ is the part that you bought. The _controller_ is the
chip on the module, and the _glass_ is its visible part. A _profile_ is a file
that describes one kind of module. The _board_ is the computer that runs lcdfbd.

Letter case does not matter, except in paths and in the names of backlights.
Numbers and booleans may be in quotes. The file may be in UTF-8, UTF-16, UTF-32
or Latin-1, with any line endings. It may be up to 256 KiB long.

*lcdfbd --check* prints every setting with its value. If there is an error, it
names the file, the line and the key.

# WIRING

*module* = _name_
	The module's profile. Give a module or a controller from MODULES, or the name of a
	profile of your own (see PROFILES). This key is required.

*interface* = _name_
	How the module is connected. MODULES lists the interfaces of each controller. This
	key is required.

	*spi4* is SPI with a data/command (D/C) line, and *spi3* is SPI without that line.
	*serial* is the SPI-like mode of the ST7920 and KS0073. *i2c* is I2C. *8080* and
	*6800* are parallel buses with 8 data lines, and *6800-4bit* has 4. *pcf8574*,
	*mcp23008* and *mcp23017* are I2C port expanders, often sold as backpacks.

*device* = _path_
	The SPI or I2C device, such as _/dev/spidev0.0_ or _/dev/i2c-1_. Leave it out
	if the module is wired only to GPIO lines. _/dev/spidev10.0_ is refused,
	because on a Raspberry Pi 5 it is the bootloader's flash memory.

*address* = _number_
	The 7-bit I2C address, which is required on I2C.

	- An OLED is at 0x3c or 0x3d.
	- An ST7528 or ST7567S is at 0x3c to 0x3f.
	- A port expander is at 0x20 to 0x27, but a PCF8574A is at 0x38 to 0x3f.

*speed_hz* = _number_
	The highest clock rate to use. On SPI the default is 4 MHz, and MODULES gives each
	controller's limit. On *serial*, the ST7920 has a default of 600 kHz and a limit of
	1.67 MHz. The KS0073 has a default of 500 kHz, and takes from 50 kHz to 1 MHz.

	On I2C, the device tree sets the clock, and this key cannot change it. If the
	kernel does not report the rate, lcdfbd assumes this one, which is 400 kHz by
	default. It then keeps each transfer short enough to work at 100 kHz too.

*gpiochip* = _name_
	The GPIO chip for the lines that do not name their own chip. Give its label, name,
	number or path. The default is the chip of the board's pin header.

*pins* = { _role_ = _line_, ... }
	The GPIO lines that are wired to the module; see PINS.

*backpack* = _name_ | _table_
	How a port expander's outputs are wired to the module. The known wirings are
	*common*, *lcm1602*, *mjkdz*, *lcdproc*, *adafruit* and *adafruit-plate*. The
	default is *common* on a PCF8574, *adafruit* on an MCP23008, and
	*adafruit-plate* on an MCP23017.

	For any other wiring, give a table with the number of each signal's output:

	```
	backpack = { rs = 0, rw = 1, e = 2, backlight = 3, data = [4, 5, 6, 7] }
	```

	The outputs are 0 to 7, and an MCP23017's port B is 8 to 15. The table must
	have *rs*, *e* and *data*, which lists DB4 to DB7. On a 40x4 module, *e* is a
	list of two outputs. Leave out *rw* if R/W is tied to ground. *backlight* is
	optional, and may be a list of three outputs for red, green and blue. Set
	*active_low* to true if a low output lights the backlight.

*backlight* = _table_ | *none* | *backpack*
	What switches the backlight; see BACKLIGHT for the table. The default is *backpack*
	if the panel has a backpack with a backlight output, and otherwise *none*.

# PINS

Each entry of *pins* gives the GPIO line for one role, such as *dc* = 24.

## Naming a line

25, or "GPIO25"
	The line's number on the panel's *gpiochip*. On a Raspberry Pi this is the GPIO
	number, not the position on the header.

"PIN22"
	A position on a Raspberry Pi's 40-pin header.

"LCD_RESET"
	The line's name, as *gpioinfo* lists it.

"_CHIP_:_LINE_"
	A line's number or name on another chip, such as "gpiochip1:17". _CHIP_ is
	written as for *gpiochip*. A panel's lines may be on any number of chips.

On a Raspberry Pi, lcdfbd refuses a line that is not on the header, because the
Wi-Fi or the SD card may need it. Lines 28 to 45 are allowed on the Compute
Modules 1, 3 and 4S, but not on the Compute Modules 4 and 5.

lcdfbd also refuses the clock and data lines of an SPI or I2C bus that is
enabled or that the panel uses. Using such a pin as a GPIO would stop its bus
until the next reboot. MISO is allowed, unless a kernel driver has a chip on
that bus.

With *--simulate*, and on a PC with no GPIO chip, lines are checked as on a
Raspberry Pi, unless *gpiochip* names another chip.

## Roles

Most roles have several names, so that you can use the label that is printed on
the module.

*dc*, *a0*, *rs*
	The line that tells data from commands. It is required on spi4 and on
	parallel buses.

*reset*, *rst*, *res*, *rest*
	The reset line. It is optional, but wire it if the module has one.

*cs*, *cs1*, *csb*, *xcs*, *ce*
	An optional chip select on a GPIO line. Leave it out if the module uses the SPI
	device's own chip select, or if its chip select is tied active. I2C has no chip
	select. The ST7920 and the character controllers have none on a parallel bus.

	This line stays active between SPI messages. So the panel can share its SPI
	bus only with other panels of lcdfbd.

	A KS0108 requires a list of two lines: the select of the left half, then that
	of the right half. You may instead give them as *cs1* and *cs2*.

*strobe*, *wr*, *e*, *en*, *e1*
	WR on the 8080 bus, or E on the 6800 bus. It is required on parallel buses. A 40x4
	module requires a list of two lines: E of the upper rows, then E of the lower rows.
	You may instead give them as *e1* and *e2*.

*data*
	The list of data lines, which is required on parallel buses. It has DB0 to DB7, or
	DB4 to DB7 on 6800-4bit.

*d0* to *d7*, *db0* to *db7*
	The data lines one by one, in place of *data*.

*rw*, *rd*
	R/W on the 6800 bus, or RD on the 8080 bus. lcdfbd never reads from a module,
	and only holds this line at the level for writing. You may instead tie R/W
	low or RD high.

*sclk*, *sck*, *scl*, *clk* and *mosi*, *si*, *sid*, *sda*, *din*
	The clock and the data line, to run spi4, spi3 or serial on ordinary GPIO
	lines (bit-banging). Give both lines, and leave out *device*. For I2C on
	other pins, load the kernel's i2c-gpio overlay instead.

*power*
	An optional line that switches an external supply for the glass, such as the
	MI160160L-G's 15 V. It works with any controller and interface. Wire it to
	the enable pin of that supply. It must not switch the supply of the module's
	logic. Fit a pull-down resistor, because nothing drives the line until lcdfbd
	starts.

	The line goes high after the reset, or during the reset on an SH1106 or
	SH1107. The first command follows 100 ms later. The line goes low 100 ms
	after the display has been switched off. That happens on *lcdfbctl power
	off*, when an OLED goes dark, when a reload changes the panel, and when
	lcdfbd stops.

	With *on_exit* = *keep* or a picture from *lcdfbctl splash stop*, the line stays
	high when lcdfbd stops. The next start then pulls it low at once, without
	switching the display off first.

## Several panels

Panels may share their *dc*, *data*, *mosi*, *rw* and *rd* lines, if a line has
the same role in each panel. They may also share *strobe*, *sclk* or an SPI
*device*, if each panel has its own *cs* line.

If two modules are wired to one reset line, give *reset* to only one of the
panels. Resetting that panel also clears the other panel, which lcdfbd then
draws again. It does so at once if the panels share a bus or a line, and
otherwise at the next *repair*. Give both panels the same *on_exit*, because
some controllers are held in reset when they are shut down.

Two modules with the same I2C *address* must be on different buses, such as two
channels of a multiplexer. On a Raspberry Pi, *dtoverlay=i2c-mux,pca9548* makes
a *device* for each channel of a TCA9548A or PCA9548. *i2cdetect -l* lists those
devices.

# BACKLIGHT

The *backlight* table must have exactly one of *gpio*, *pwm*, *led* and *device*.

*gpio* = _line_
	A GPIO line that switches the backlight on and off. It cannot dim the backlight.

*pwm* = _number_ | _name_
	A PWM output that dims the backlight. A number is a channel of the board's
	PWM. A name is a PWM device, such as "1f00098000.pwm", and *channel* then
	chooses its channel (default 0). *hz* sets the frequency (default 1000).

	On a Raspberry Pi, GPIO18 is channel 0, but on a Pi 5 it is channel 2. A PWM
	that is not on the header is refused. If the pin has been used as a GPIO,
	reboot to give it back to the PWM.

*led* = _name_
	An LED in _/sys/class/leds_.

*device* = _name_
	A backlight in _/sys/class/backlight_.

*active_low* = _boolean_
	Set this to true if a low output lights the backlight. The default is false.

# KEYS

A panel can have buttons and a rotary encoder. Their lines are named and checked
as in PINS, and must support interrupts. lcdfbd switches on their pull-ups.

If lcdfbd cannot claim the lines, the panel runs without its keys, and *lcdfbctl
status* shows the cause. lcdfbd tries again every 2 seconds.

*keys* = { _name_ = _line_, ... }
	Buttons, each wired between its line and ground. A name has up to 32
	characters from a-z, 0-9, \_ and -. The usual names are *up*, *down*, *left*,
	*right*, *enter* and *escape*.

	The first four of these send their key when they are pressed. After 0.4 seconds they
	repeat it ten times a second. Any other button sends its key when it is
	released. If that button is held for 0.8 seconds, it sends *long-*_name_
	instead.

*encoder* = [_A_, _B_]
	A rotary encoder whose common pin is wired to ground. Each whole cycle of its
	contacts sends one key. The key is *down* if A closes first, and *up* if B
	closes first.

# OPTIONS

*rotate* = 0 | 90 | 180 | 270
	Turns the picture clockwise. Character panels cannot do this.

*mirror* = _boolean_
	Swaps left and right, before the picture is turned. Character panels cannot
	do this.

*invert* = _boolean_
	Starts the panel with light and dark swapped. The HD44780 and WS0010 cannot
	do this.

*contrast* = _percent_
	The contrast, as a position within the profile's *contrast_range*. On an OLED
	it is the brightness. The default is 50, unless the profile sets another
	value. *lcdfbctl contrast* overrides it. The key is refused for modules whose
	contrast is set by a potentiometer.

*timing* = *safe* | *fast* | _factor_
	The default, *safe*, keeps to the times in the datasheet. *fast* is for the
	ST7920 on *serial*. It sends bytes in bursts, as other drivers do, although
	the datasheet does not allow that. A factor from 1 to 100 lengthens every
	wait, which helps with slow clones.

*hardware_scroll* = _boolean_
	Uses the controller's own scrolling when that saves bytes on the bus. The
	default is true, unless the profile sets it to false.

*repair* = _seconds_
	How often lcdfbd sends the settings and the whole picture again. This
	corrects whatever electrical noise or a dip in the supply has changed. The
	default is 30, and 0 means never.

*on_exit* = *off* | *keep*
	What happens when lcdfbd stops. The default, *off*, switches off the display
	and its backlight. *keep* leaves them on, with the last picture.

*fb_format* = *gray8* | *mono1* | *rgb565* | *xrgb8888* | *text*
	The format of the panel's framebuffer file; see *lcdfbd*(8). The default is
	*gray8* on a graphic panel and *text* on a character panel. Only character
	panels can use *text*.

*dither* = *colour* | *all* | *none*
	Which pictures lcdfbd dithers, so that a regular pattern of dots stands in
	for the grays that the panel lacks. The default, *colour*, dithers only
	pictures in a colour format. A program can override this for its own picture.
	You may also write *color* for *colour*, *true* for *all*, and *false* for
	*none*.

*max_fps* = _number_
	The most frames to send in a second. The default is 60, which is about the
	refresh rate of the glass. With 0, only the bus limits the rate. The limit
	never delays the first frame after a pause, or a change of a setting such as
	the contrast.

## Going dark

These settings protect an OLED from burn-in, or put out a backlight at night.
When a panel goes dark, an OLED is switched off, and an LCD has only its
backlight switched off.

A key press, *lcdfbctl power on* or a call from a program wakes the panel. A key
press that wakes a dark panel is not passed to any program. A program can also
keep the panel lit for a while, as *lcdfbctl text --wake* does.

*idle_off* = _seconds_
	The panel goes dark when the picture has not changed for this long. It lights
	up when it is woken, or when the picture or a setting such as the contrast
	changes. The default, 0, means never.

*dark_after* = _seconds_
	The panel goes dark this long after it started or was last woken, even if the
	picture keeps changing. The default, 0, means never.

*dark_hours* = "_HH_:_MM_-_HH_:_MM_" | *none*
	The panel is dark in these hours of local time, such as "23:00-07:00". Waking
	it lights it for 30 seconds. The hours follow summer time, and any change of
	the clock or the time zone. With "00:00-24:00", the panel is lit only after
	it has been woken.

*pixel_shift* = _seconds_
	Moves the whole picture by one dot at this interval, within a square of 3 by
	3 dots. Leave a margin of one dot at each edge, so that nothing is cut off.
	Character panels cannot do this. The default, 0, means never.

# PROFILES

You need this section only if your module is not in MODULES, or if its picture
is wrong.

A profile is a file _NAME.toml_ with the keys below. It may also give defaults
for the keys in OPTIONS. A panel's section may override any key of its profile.

lcdfbd looks for the profile that *module* names in these places, in this order:

. The folder _modules_ beside the configuration file.
. The folder _/etc/lcdfb/modules_.
. The built-in profiles. Copies of them are in _/usr/share/lcdfb/modules_.

Every profile has these keys:

*controller* = _name_
	One of the controllers in MODULES.

*width*, *height*
	The size in dots, or in characters for a character panel.

## Graphic controllers

Each controller takes only some of the following keys. *lcdfbd --check* prints
the keys of your panel's controller. Of those, the keys that have no default are
required.

*column_offset*, *row_offset*
	The column and the line of the controller's RAM that appear at the top left
	of the glass. Both are counted in dots. The default is 0.

*reverse_columns*, *reverse_rows*
	Make the controller scan its columns or its rows in reverse. The default is
	false. If you change one of them, you may have to change the offset too.
	*rotate* and *mirror* are easier, because they never need another offset.

*common_scan* = 0 to 3
	The order in which an ST7529 scans its two banks of rows. The datasheet calls
	it COMSCN. The default is 2.

*first_common* = _number_
	The lowest of an OLED controller's common (COM) outputs that is connected to
	the glass. The commons drive the rows, but on the SH1107 they drive the
	columns. The default is 0.

*sequential_commons* = _boolean_
	Set this to true if an OLED's rows are connected to the common pins in order.
	The default, false, is for glass whose rows alternate between the two banks
	of pins.

*external_supply* = _boolean_
	Set this to true if the module makes the voltage for the glass outside the
	controller. The controller's charge pump then stays off. This key is for the
	SSD1306, SSD1315, SH1106 and SH1107. The default is false.

*internal_reference* = 0 | 19 | 30
	The internal reference current of an SSD1306 or SSD1315, in microamperes.
	With the default, 0, a resistor on the module sets the current.

*cs_active_low* = _boolean_
	Set this to true if a low level on *cs* selects a KS0108. The default is false.

*bias* = _number_
	The LCD's bias ratio. Write 9 for 1/9. The ST7565R, ST7567 and UC1701 take 7
	or 9. The ST7528 takes 5 to 12. The ST7529 takes 5, 7, or 9 to 14. The
	PCD8544 takes 4 to 11.

*regulator_ratio* = 0 to 7
	The coarse setting of the LCD voltage. The ST7529 and the PCD8544 do not have it.

*booster* = _number_
	The factor of the controller's voltage multiplier, or 0 if the voltage comes
	from an external supply. The ST7565R takes 2 to 4, the ST7567 takes 4 or 5,
	and the ST7528 takes 3 to 6. On the ST7529, any value from 2 to 7 just
	switches the multiplier on, because the module's capacitors set the factor.

*contrast_range* = [_low_, _high_]
	The values of the contrast register at 0% and at 100%. The register goes up
	to 127 on the PCD8544, 255 on an OLED, 511 on the ST7529, and 63 on the other
	controllers.

	A range that would exceed *max_voltage* is refused. If a panel changes
	*regulator_ratio* or *max_voltage* but gives no range of its own, lcdfbd
	lowers the profile's range until it is safe.

*max_voltage* = _volts_
	The highest LCD voltage that the glass is rated for. lcdfbd never sets a
	higher voltage.

*palette* = [_16 numbers_]
	The pulse widths that make the 16 grays, in rising order. On an LCD they go
	from clear to dark. The highest width is 60 on the ST7528 and 31 on the
	ST7529.

	On an OLED they go from unlit to brightest. The first must be 0, and no two
	may be equal. The highest width is 63 on the SSD1327 and 180 on the SSD1322.

*frame_rate* = _hertz_
	How often an ST7528 or ST7529 scans the glass. Change it if grays flicker
	under mains lighting. The controller uses the nearest rate that it has, and
	*lcdfbd --check* prints that rate. The ST7528 has rates from 51 to 123, and
	the default is 70. An ST7529 with 160 rows has rates from 79 to 158, and the
	default is the lowest.

*line_inversion* = _lines_
	Makes an ST7528 or ST7529 reverse the polarity of the LCD voltage after this
	many lines. This can remove shadows above and below dark shapes. The default,
	0, reverses the polarity once a frame.

	The ST7529 takes 2 to 16. The ST7528 takes 3 to 33, but refuses a value if the
	number of rows is an even multiple of it. Such a value can leave a DC voltage
	on the glass.

*ram_format* = *2b3p* | *3b3p*
	How many bytes an ST7529 is sent for three dots: two with *2b3p*, or three
	with *3b3p*. The default is *2b3p*.

## Character controllers

The KS0073, HD44780 and WS0010 take the following keys. *row_addresses* and
*charset* are required.

*row_addresses* = [_address_, ...]
	The address in display RAM at which each row starts. A module with four rows
	of more than 20 characters has two HD44780s, and each of them drives two
	rows.

*split_row* = _boolean_
	Set this to true if the module has one row, and the controller treats the
	right half of that row as its second line. Most 16x1 modules are built like
	this. The default is false.

*cell_height* = 7 | 8
	How many rows of dots the glass has for each character. The default is 8.
	With 7, lcdfb fits its own characters, graphs and big digits into seven rows.
	A program's own characters and pictures lose their eighth row.

*charset* = *ks0073* | *hd44780_a00* | *hd44780_a02* | *st7066_0b* | *ascii*
	The controller's character ROM. *lcdfbctl pattern* shows which ROM a module
	has. *ascii* works with every ROM, because it uses only the characters that
	all of them share. Other characters are then drawn in the controller's 8
	slots for custom characters.

# MODULES

Each entry gives a controller, its interfaces, and its built-in modules. A rate
in brackets is the highest SPI clock. If you give a controller's name as the
*module*, you get its first module.

*st7565r*, on *spi4* (20 MHz), *8080* or *6800*
	G126CLGFGLW6WTCCXAL1 (128x64), st7565-128x64

	Most boards need st7565-128x64, which drives the glass at up to 10.5 V. The
	G126CLGFGLW6WTCCXAL1 is limited to 9 V.

*st7567*, on *spi4* (20 MHz), *8080* or *6800*, and as the ST7567S on *i2c*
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

*ws0010*, on *6800*, *6800-4bit*, *pcf8574*, *mcp23008* or *mcp23017*
	ws0010-16x2, ws0010-20x4

*ssd1305*, on *i2c* or *spi4* (4 MHz)
	ssd1305 (128x32), ssd1305-128x64

*ssd1306*, on *i2c* or *spi4* (10 MHz)
	ssd1306 (128x64), ssd1306-128x32, ssd1306-64x48, ssd1306-72x40

*ssd1309*, *ssd1315*, on *i2c* or *spi4* (10 MHz)
	ssd1309, ssd1315 (128x64)

*sh1106*, on *i2c* or *spi4* (4 MHz)
	sh1106 (128x64)

*sh1107*, on *i2c* or *spi4* (4 MHz)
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
	Example configurations, for each controller on each of its interfaces.

# SEE ALSO

*lcdfbd*(8), *lcdfbctl*(1)
