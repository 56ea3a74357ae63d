#!/bin/bash
# Builds the examples against an installed tree, through pkg-config and through CMake, and checks
# that each of them, and `lcdfbctl run`, draws on a simulated panel.
#
#     installed.sh PREFIX
set -euo pipefail

prefix=$(realpath "${1:?usage: installed.sh PREFIX}")
examples=$(realpath "$(dirname "$0")/../../examples")
work=$(mktemp -d)
daemon='' example=''

clean_up() {
    [ -z "$example" ] || kill -- "-$example" || true
    [ -z "$daemon" ] || kill "$daemon" || true
    wait
    rm -rf "$work"
}
trap clean_up EXIT

fail() {
    echo "installed.sh: $1" >&2
    exit 1
}

eventually() {
    for _ in {1..300}; do
        "$@" && return
        sleep 0.1
    done
    return 1
}

glass_differs() {
    lcdfbctl -p "$1" screenshot "$work/now.pgm" || fail "no screenshot of $1"
    ! cmp -s "$work/now.pgm" "$work/blank.pgm"
}

# expect_drawing PANEL COMMAND...
expect_drawing() {
    local panel=$1
    shift
    lcdfbctl -p "$panel" clear
    lcdfbctl -p "$panel" screenshot "$work/blank.pgm"
    setsid "$@" &
    example=$!
    eventually glass_differs "$panel" || fail "$* drew nothing"
    # Some have ended by themselves.
    kill -- "-$example" 2>/dev/null || true
    wait "$example" || [ $? -eq 143 ] || fail "$* failed"
    example=''
    echo "drew: $*"
}

package_file=$(find "$prefix"/lib* -name lcdfb.pc -print -quit)
[ -n "$package_file" ] || fail "$prefix has no lcdfb.pc; install there first"
export PKG_CONFIG_PATH=${package_file%/*}
LD_LIBRARY_PATH=$(pkg-config --variable=libdir lcdfb)
export LD_LIBRARY_PATH PATH=$prefix/bin:$prefix/sbin:$PATH LCDFB_RUNTIME_DIR=$work/run

read -ra flags <<<"$(pkg-config --cflags --libs lcdfb-draw)"
cc -Wall -Wextra -Werror "$examples/clock.c" "${flags[@]}" -lm -o "$work/clock"
c++ -Wall -Wextra -Werror "$examples/monitor.cpp" "${flags[@]}" -o "$work/monitor"
read -ra flags <<<"$(pkg-config --cflags --libs lcdfb)"
cc -Wall -Wextra -Werror "$examples/volume.c" "${flags[@]}" -o "$work/volume"
read -ra flags <<<"$(pkg-config --cflags --libs lcdfb cairo)"
cc -Wall -Wextra -Werror "$examples/gauge.c" "${flags[@]}" -lm -o "$work/gauge"
cmake -S "$examples" -B "$work/cmake" -G Ninja -DCMAKE_PREFIX_PATH="$prefix" >/dev/null
cmake --build "$work/cmake"

cat >"$work/lcdfb.toml" <<'END'
[panel.dots]
module = "st7565r"
interface = "spi4"
device = "/dev/spidev0.0"
pins = { dc = 24, reset = 25 }

[panel.cells]
module = "ks0073"
interface = "pcf8574"
device = "/dev/i2c-1"
address = 0x27

[panel.oled]
module = "ssd1306"
interface = "i2c"
device = "/dev/i2c-2"
address = 0x3c
END
lcdfbd --simulate --config "$work/lcdfb.toml" --runtime-dir "$work/run" --state-dir "$work/state" &
daemon=$!
eventually lcdfbctl list &>/dev/null || fail "lcdfbd did not start"

for folder in "$work" "$work/cmake"; do
    expect_drawing dots "$folder/clock" dots
    expect_drawing dots "$folder/monitor" dots
    expect_drawing dots "$folder/volume" dots
    expect_drawing dots "$folder/gauge" 75 dots
done
for panel in cells oled; do
    expect_drawing "$panel" "$work/clock" "$panel"
    expect_drawing "$panel" "$work/monitor" "$panel"
done
# The package must find both libraries by itself.
python=(env -u LD_LIBRARY_PATH PYTHONPATH="$(echo "$prefix"/lib/python3*/dist-packages)")
expect_drawing dots "${python[@]}" "$examples/card.py" dots
expect_drawing cells "${python[@]}" "$examples/disk.py" cells
expect_drawing oled "${python[@]}" "$examples/disk.py" oled
expect_drawing oled env -u LD_LIBRARY_PATH lcdfb-status -p oled --config /dev/null
expect_drawing dots "$examples/status.sh" dots
expect_drawing cells "$examples/status.sh" cells
expect_drawing dots lcdfbctl -p dots run --keep -- \
    dd if=/dev/zero of=/dev/fb0 count=8 conv=nocreat status=none

# The helpers are found from wherever the tree is, and the program alone stays quick to start.
expect_drawing dots lcdfbctl -p dots text Hello
printf 'P1 1 1 1' >"$work/dot.pbm"
expect_drawing dots lcdfbctl -p dots show "$work/dot.pbm"
[[ $(ldd "$prefix/bin/lcdfbctl") != *libstdc++* ]] || fail "lcdfbctl loads libstdc++"
