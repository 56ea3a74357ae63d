"""Drives an HD44780 behind a port expander, in the ways that people's own drivers do.

    backpack.py BUS STYLE

Each line of standard input is a Python statement, which has the driver's methods as its functions.
The program prints a line after each.
"""

import sys

import smbus2


class Display:
    """What the styles share. None of them waits for the chip."""

    light = True

    def start(self):
        for nibble in 3, 3, 3, 2:
            self.strobe(False, nibble)
        self.command(0x28, 0x0C, 0x01, 0x06)

    def send(self, is_data, byte):
        self.strobe(is_data, byte >> 4)
        self.strobe(is_data, byte & 15)

    def command(self, *codes):
        for code in codes:
            self.send(False, code)

    def data(self, codes):
        for code in codes:
            self.send(True, code)

    def row(self, number, codes):
        self.command(0x80 | (0x00, 0x40, 0x14, 0x54)[number])
        self.data(codes)

    def glyph(self, slot, rows):
        self.command(0x40 | slot << 3)
        self.data(rows)

    def backlight(self, light):
        self.light = light
        self.command(0x06)


class Copied(Display):
    """The file that gets copied from project to project: three SMBus bytes a nibble."""

    def strobe(self, is_data, nibble):
        pins = nibble << 4 | self.light << 3 | is_data
        for enable in 0, 4, 0:
            bus.write_byte(0x27, pins | enable)


class Polling(Copied):
    """The same, but it reads the busy flag."""

    def send(self, is_data, byte):
        super().send(is_data, byte)
        reading = 0xF2 | self.light << 3
        busy = True
        while busy:
            bus.write_byte(0x27, reading | 4)
            busy = bus.read_byte(0x27) & 0x80
            for pins in reading, reading | 4, reading:
                bus.write_byte(0x27, pins)


class Mjkdz(Display):
    """Another wiring of a PCF8574, with each nibble in one message."""

    def strobe(self, is_data, nibble):
        pins = nibble | is_data << 6 | (not self.light) << 7
        bus.i2c_rdwr(smbus2.i2c_msg.write(0x20, [pins, pins | 0x10, pins]))


class PinByPin(Display):
    """As Adafruit's libraries do, it reads a register back to change one pin of an MCP23008."""

    RS, ENABLE, DATA, LEDS, LIT = 1, 2, (3, 4, 5, 6), (7,), True
    IODIR, GPIO = 0x00, 0x09
    read, write = "read_byte_data", "write_byte_data"

    def __init__(self):
        for pin in self.RS, self.ENABLE, *self.DATA, *self.LEDS:
            self.change(self.IODIR, pin, False)
        self.backlight(True)

    def change(self, register, pin, level):
        others = getattr(bus, self.read)(0x20, register) & ~(1 << pin)
        getattr(bus, self.write)(0x20, register, others | level << pin)

    def strobe(self, is_data, nibble):
        self.change(self.GPIO, self.RS, is_data)
        for bit, pin in enumerate(self.DATA):
            self.change(self.GPIO, pin, nibble >> bit & 1)
        for level in True, False:
            self.change(self.GPIO, self.ENABLE, level)

    def backlight(self, light):
        for pin in self.LEDS:
            self.change(self.GPIO, pin, light == self.LIT)


class Plate(PinByPin):
    """The same on the MCP23017 of Adafruit's plate, whose five keys pull their pins low."""

    RS, RW, ENABLE, DATA, LEDS, LIT = 15, 14, 13, (12, 11, 10, 9), (6, 7, 8), False
    GPIO = 0x12
    read, write = "read_word_data", "write_word_data"

    def __init__(self):
        self.change(self.IODIR, self.RW, False)
        super().__init__()

    def pressed_keys(self):
        return ~bus.read_word_data(0x20, self.GPIO) & 0x1F


bus = smbus2.SMBus(int(sys.argv[1]))
display = globals()[sys.argv[2]]()
display.start()
functions = {name: getattr(display, name) for name in dir(display)}
for line in sys.stdin:
    exec(line, functions)
    print("done", flush=True)
