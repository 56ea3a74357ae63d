#!/bin/bash
# A user's script, with the commands that are new in release 1.5. It runs in an empty folder.
set -euxo pipefail
trap 'jobs -p | xargs -r kill' EXIT

# soon COMMAND...: runs it until it succeeds.
soon() {
    for _ in {1..600}; do
        ! "$@" || return 0
        sleep 0.05
    done
    return 1
}

shows() {
    lcdfbctl -p text screenshot glass.txt && grep -q "$1" glass.txt
}

is_heard() {
    lcdfbctl -p mono press "$1" && grep -qx "$1" keys.txt
}

lcdfbctl -p mono keys >keys.txt &
soon is_heard enter

lcdfbctl -p gray bar --shaded 40
lcdfbctl -p gray graph --shaded 1 5 2

echo 42 >level
cat >status.toml <<'END'
seconds = 0

[value.tea]
command = "echo hot"
every = 60
timeout = 60

[value.level]
file = "level"

[[page]]
rows = ["Tea {tea} {{}}", { bar = "level", label = "L", range = [0, 50] }]

[[page]]
rows = [{ text = "two", label = "Page" }, { graph = "cpu" }]

[[page]]
rows = [{ big = "{time}" }]

[[page]]
rows = ["{hostname} {ip} {load} {uptime} {date}", "{temperature} {download} {upload}",
        "{memory} {memory_used} {memory_total}", "{disk} {disk_used} {disk_total}"]
END
lcdfb-status --panel text --config status.toml &
soon shows '^Tea hot {}'
soon shows '^L.*42'
lcdfbctl -p text press down
soon shows '^Page  *two'
