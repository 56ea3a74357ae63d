#!/bin/bash
# A user's script, with every command and flag that is new in 1.1. It runs in an empty folder.
set -euxo pipefail
release=$(dirname "$0")/..

glass() {
    lcdfbctl -p text screenshot --format txt - | tr ' \n' '.|'
}

lcdfbctl -p text text one two
lcdfbctl -p text text --row 2 three
lcdfbctl -p text text --area 10,0,6x1 --align right four
test "$(glass)" = 'one.........four|three...........|'
lcdfbctl -p text clear --area 0,1,2x1
lcdfbctl -p text text --marquee --for 0.01 "A line that is too long for the panel"
test "$(glass)" = 'one.........four|..ree...........|'
lcdfbctl -p text cursor 3,2 --blink
lcdfbctl -p text cursor off

lcdfbctl -p mono backlight 60
lcdfbctl -p mono backlight off --for 0.01
test "$(lcdfbctl -p mono backlight)" = 60

lcdfbctl -p mono text --row 2 --marquee --for 0.01 five
lcdfbctl -p mono screenshot shot.png
lcdfbctl -p gray show --area 4,4,64x32 shot.png
lcdfbctl -p gray play --area 4,4,64x32 --fps 0 shot.png
lcdfbctl -p gray run --area 4,4,64x32 --invert -- true
for when in start stop; do
    lcdfbctl -p mono splash "$when"
    lcdfbctl -p mono splash "$when" --clear
done

lcdfbctl setup -p front --module ssd1306 --interface i2c --config new.toml </dev/null
lcdfbd --verbose --check --config new.toml | grep -F '[panel.front]'
lcdfbctl replay -p gray --output gray.png "$release/trace/panels.trace.xz"
