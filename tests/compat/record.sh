#!/bin/bash
# Writes what a release makes of the inputs in its folder. Run it once, on that release's own build.
#
#     record.sh FOLDER BIN_DIR LIB_DIR PYTHON_DIR
set -euo pipefail
shopt -s inherit_errexit nullglob

call=$(realpath "$(dirname "$0")/call.py")
PATH=$(realpath "$2"):$PATH
export LD_LIBRARY_PATH PYTHONPATH LCDFB_RUNTIME_DIR PYTHONDONTWRITEBYTECODE=1
LD_LIBRARY_PATH=$(realpath "$3")
PYTHONPATH=$(realpath "$4")
cd "$1"
work=$(mktemp -d)
LCDFB_RUNTIME_DIR=$work/run
daemon=
trap '[[ -z $daemon ]] || kill "$daemon"; rm -rf "$work"' EXIT

# resume CONFIGURATION [FLAG...]
resume() {
    lcdfbd --runtime-dir "$work/run" --state-dir "$work/state" --config "$@" &
    daemon=$!
    sleep 0.5
}

# The same, with nothing left from an earlier run.
start() {
    rm -rf "$work/run" "$work/state"
    resume "$@"
}

stop() {
    kill "$daemon"
    wait "$daemon"
    daemon=
}

# save FOLDER FILE...: each FILE is PANEL.pgm or PANEL.txt. With $trace, the glass at its end.
save() {
    local file command=(screenshot)
    [[ ! -v trace ]] || command=(replay "$trace" --output)
    mkdir -p "$1"
    for file in "${@:2}"; do
        lcdfbctl -p "${file%.*}" "${command[@]}" "$1/$file"
        [[ $file == *.txt ]] || xz --force "$1/$file"
    done
}

# record_program STEM 'FILE...' COMMAND...: saves the glass in STEM-drawn and STEM-left.
record_program() {
    local files
    read -ra files <<<"$2"
    start panels.toml --simulate
    coproc "${@:3}"
    local program=$! input=${COPROC[1]} output
    exec {output}<&"${COPROC[0]}"
    read -r <&"$output"
    save "$1-drawn" "${files[@]}"
    stop
    resume panels.toml --simulate
    echo >&"$input"
    read -r <&"$output"
    echo >&"$input"
    wait "$program"
    sleep 0.5
    save "$1-left" "${files[@]}"
    stop
}

libraries=(-L"$LD_LIBRARY_PATH")
for file in library/lib*.map; do
    libraries+=("-l$(basename "${file#library/lib}" .map)")
done
cc -Ilibrary library/program.c "${libraries[@]}" -o "$work/c"
c++ -Ilibrary library/program.cpp "${libraries[@]}" -o "$work/cpp"
record_program library/c 'mono.pgm gray.pgm text.txt' "$work/c"
record_program library/cpp 'mono.pgm text.pgm' "$work/cpp"
for file in python/*.py; do
    record_program "${file%.py}" 'mono.pgm gray.pgm text.txt' /usr/bin/python3 "$file"
done

for file in config/*.toml; do
    lcdfbd --check --config "$file" >"${file%.toml}.check"
done

flags() {
    "$@" --help | sed -nE 's/^  (-[-a-z,]+).*/\1/p' | tr ',\n' '  ' | sed "s/^/$*: /; s/ $/\n/"
}
{
    flags lcdfbd
    flags lcdfb-fbdev
    flags lcdfb-lcdproc
    flags lcdfb-status
    flags lcdfbctl
    for command in $(lcdfbctl --help | sed -nE '/^Commands:/,/^$/s/^  ([a-z]+) .*/\1/p'); do
        flags lcdfbctl "$command"
    done
} >commands/flags.txt

start panels.toml --simulate
for command in list status stats; do
    lcdfbctl "$command" --json | sed "s|$work||" >"commands/$command.json"
done
python3 "$call" socket/panels.calls | sed "s|$work||g" >socket/panels.replies
stop

start absent.toml
python3 "$call" socket/absent.calls >socket/absent.replies
lcdfbctl status --json >commands/status-absent.json || true
stop

start panels.toml --simulate
python3 "$call" state/set.calls >/dev/null
lcdfbctl status --json >state/status.json
stop
cp "$work/state/state.jsonl" state/

start panels.toml --simulate --trace "$work/trace"
for panel in mono gray wide parallel text; do
    lcdfbctl -p "$panel" pattern
done
lcdfbctl -p text text "Recorded by" "$(lcdfbd --version)"
save trace/glass mono.pgm gray.pgm wide.pgm parallel.pgm text.txt
stop
xz <"$work/trace" >trace/panels.trace.xz

start panels.toml --simulate
for panel in mono gray text; do
    lcdfbctl -p "$panel" pattern
    lcdfbctl -p "$panel" splash start
    lcdfbctl -p "$panel" bar 25
    lcdfbctl -p "$panel" splash stop
done
stop
mkdir -p splash/stored
for file in "$work"/state/*.splash; do
    xz <"$file" >"splash/stored/${file##*/}.xz"
done
rm -r "$work/run"
resume panels.toml --simulate --trace "$work/trace"
save splash/start mono.pgm gray.pgm text.txt
stop
trace=$work/trace save splash/stop mono.pgm gray.pgm text.txt
