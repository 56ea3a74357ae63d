#!/bin/bash
# A user's script, with the commands that are new in release 1.4. It runs in an empty folder.
set -euxo pipefail

# shows TEXT: waits until the character panel has it.
shows() {
    for _ in {1..200}; do
        lcdfbctl -p text screenshot glass.txt
        ! grep -q "$1" glass.txt || return 0
        sleep 0.05
    done
    return 1
}

lcdfbctl -p text term --order 1 -- sh -c 'printf "one\033[2;3Htwo"; until [ -e seen ]; do sleep 0.1; done' &
shows '^  two'
touch seen
wait $!

lcdfbctl -p mono run --as ssd1306@0x3d --interface i2c -- true
lcdfbctl -p text run --as hd44780-16x2@0x27 --interface pcf8574 --backpack mjkdz -- true
