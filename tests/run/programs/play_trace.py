"""Sends the I2C messages of the trace on standard input.

    play_trace.py BUS
"""

import sys

import smbus2

bus = smbus2.SMBus(int(sys.argv[1]))
for words in map(str.split, sys.stdin):
    if words[1:2] == ["i2c"]:
        bus.i2c_rdwr(smbus2.i2c_msg.write(int(words[2], 16), bytes.fromhex(words[4].strip("-"))))
