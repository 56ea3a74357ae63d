#!/bin/bash
# Draws on six simulated panels with the lcdfb programs on PATH, and saves their glass.
# Usage: demo.sh [FOLDER [SECONDS]]; the pictures go to build/demo by default. With SECONDS, or
# with no terminal, it runs unseen for that long. The graphs take a minute to fill.
set -euo pipefail

here=$(dirname "${BASH_SOURCE[0]}")
pictures=${1:-build/demo}
duration=${2:-}
panels=(st7529 st7528 st7565r st7920 ks0073 ssd1306)
mkdir -p "$pictures"

work=$(mktemp -d)
export LCDFB_RUNTIME_DIR=$work/run
daemon=
painters=()

# stop PID...
stop() {
    (($#)) || return 0
    kill "$@" 2>/dev/null || true
    wait "$@" 2>/dev/null || true
}

clean_up() {
    stop "${painters[@]}"
    stop ${daemon:+"$daemon"}
    rm -rf "$work"
}
trap clean_up EXIT

start_daemon() {
    lcdfbd --simulate --config "$here/demo.toml" --runtime-dir "$work/run" \
        --state-dir "$work/state" 2>"$work/log" &
    daemon=$!
    until lcdfbctl list 2>/dev/null; do
        if ! kill -0 "$daemon" 2>/dev/null; then
            cat "$work/log" >&2
            exit 1
        fi
        sleep 0.1
    done
}

# paint PANEL SCENE COMMAND...: pipes one of scenes.py into an lcdfbctl command.
paint() {
    lcdfbctl -p "$1" "${@:3}" < <(exec /usr/bin/python3 "$here/scenes.py" "$2") &
    painters+=($!)
}

# show_status SECONDS: turns the status pages that often, or with 0 only by key.
show_status() {
    echo "seconds = $1" >"$work/status.toml"
    for panel in st7528 ks0073 ssd1306; do
        lcdfb-status -p "$panel" --config "$work/status.toml" &
        painters+=($!)
    done
}

# Returns once every panel has been drawn on, however slow the machine.
let_it_run() {
    sleep "${duration:-2}"
    until lcdfbctl stats | awk 'NR > 1 && $2 < 2 { exit 1 }'; do
        for painter in "${painters[@]}"; do
            kill -0 "$painter" 2>/dev/null || exit 1
        done
        sleep 0.2
    done
}

start_daemon
paint st7529 spheres play --fps 0 -
paint st7565r cube play --fps 0 -
paint st7920 log text

if [[ -t 0 && -t 1 && ${TERM:-} != dumb && -z $duration ]]; then
    show_status 3
    lcdfbctl watch
else
    show_status 0
    let_it_run
fi

for panel in "${panels[@]}"; do
    lcdfbctl -p "$panel" screenshot "$pictures/$panel.png"
done
lcdfbctl -p ks0073 press up
lcdfbctl -p ssd1306 press down
sleep 0.5
for panel in ks0073 ssd1306; do
    lcdfbctl -p "$panel" screenshot "$pictures/$panel-turned.png"
done
echo
lcdfbctl stats
/usr/bin/python3 "$here/montage.py" "$pictures"
echo
echo "The simulated glass is in $pictures; panels.png there has all six."
