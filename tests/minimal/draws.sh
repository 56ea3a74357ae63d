#!/bin/bash
# draws.sh PREFIX [without-fonts]: uses an installation that has only the core, as docs/images.md
# describes it.
set -euo pipefail
prefix=$1
project=$(realpath "$(dirname "${BASH_SOURCE[0]}")/../..")
PATH=$prefix/bin:$PATH

work=$(mktemp -d)
trap 'jobs -p | xargs -r kill; wait; rm -rf "$work"' EXIT
cd "$work"
fail() { echo "$prefix: $*" >&2 && exit 1; }

# refused WORDS ARGUMENT...: lcdfbctl must fail with those words.
refused() {
    local said status=0
    said=$(lcdfbctl "${@:2}" 2>&1) || status=$?
    [[ $status == 1 && $said == *"$1"* ]] || fail "'${*:2}' gave status $status and said: $said"
}

programs=$(find "$prefix"/{bin,libexec,lib} -type f \( -executable -o -name '*.so' -o -name '*.so.*' \) -printf '%f\n' |
    sed 's/[.]so.*//' | LC_ALL=C sort | xargs)
[[ $programs == "lcdfbctl lcdfbctl-pnm lcdfbctl-wiring lcdfbd liblcdfb" ]] || fail "it has $programs"
[[ $(cd "$prefix/lib/systemd/system" && echo *) == "lcdfbd.service lcdfbd.socket" ]] ||
    fail "it has units of other parts"
[[ ! -e $prefix/share/man && ! -e $prefix/lib/python3 ]] || fail "it has manual pages or Python"

lcdfbctl setup --config lcdfb.toml -p dots --module st7565r --interface spi4 >setup.log || true
lcdfbctl setup --config lcdfb.toml -p cells --module hd44780 --interface pcf8574 >>setup.log || true
[[ $(grep -c '^.panel' lcdfb.toml) == 2 ]] || fail "setup did not add two panels: $(<setup.log)"
[[ $(lcdfbctl doctor --config lcdfb.toml || true) == *spidev* ]] || fail "doctor says nothing of SPI"

# The upper half is black.
{ printf 'P5\n128 64\n255\n' && head -c 4096 /dev/zero && head -c 4096 /dev/zero | tr '\0' '\377'; } >half.pgm
lcdfbctl -p dots splash start half.pgm --config lcdfb.toml

export LCDFB_RUNTIME_DIR=$work/run
lcdfbd --simulate --config lcdfb.toml --runtime-dir run --state-dir state 2>log &
until lcdfbctl list &>/dev/null; do
    [[ $(jobs -pr) && $SECONDS -lt 120 ]] || fail "lcdfbd did not start: $(<log)"
    sleep 0.1
done

shows_half() { lcdfbctl -p dots screenshot --format pgm - | cmp -s - half.pgm; }
lcdfbctl -p dots contrast 61
[[ $(lcdfbctl -p dots contrast) == 61 ]] || fail "the contrast was not set"
shows_half || fail "the splash is not on the glass"
lcdfbctl -p dots clear
! shows_half || fail "the glass was not cleared"
lcdfbctl -p dots show half.pgm
shows_half || fail "the picture is not on the glass"

lcdfbctl -p cells text "Grüße, 21 °C"
lcdfbctl -p cells screenshot glass.txt
grep -q "^Grüße, 21 °C" glass.txt || fail "the text is not on the glass: $(<glass.txt)"

echo trace | xz >trace.xz
refused -DLCDFB_WITH_RUN=ON run true
refused -DLCDFB_WITH_TERM=ON term
refused -DLCDFB_WITH_PICTURES=ON -p dots show "$project/docs/panels.png"
refused -DLCDFB_WITH_PICTURES=ON -p dots screenshot glass.png
refused -DLCDFB_WITH_PICTURES=ON -p dots replay --config lcdfb.toml trace.xz -o glass.pgm
[[ ! ${2:-} ]] || refused -DLCDFB_WITH_FONTS=ON -p dots text Hello
shows_half || fail "a refused command changed the glass"

# The CMake package must work without liblcdfb-draw.
cmake -S "$project/examples" -B examples -G Ninja -DCMAKE_PREFIX_PATH="$prefix" >/dev/null
cmake --build examples >/dev/null
echo "$prefix: the core draws, and names what was left out"
