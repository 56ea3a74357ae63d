#!/bin/sh
# The host's name, the time, the load and the free disk space, every five seconds.
#
#     ./status.sh [PANEL]
set -eu

# A small character panel gets as many of the lines as it has rows.
grid=$(lcdfbctl ${1:+-p "$1"} grid --size fit)

while :; do
    read -r load _ </proc/loadavg
    free=$(df -h --output=avail / | tail -n 1 | tr -d ' ')
    printf '%s\n' "$(uname -n)" "$(date '+%a %H:%M')" "load $load" "disk $free free" |
        head -n "${grid#*x}" | lcdfbctl ${1:+-p "$1"} text --size fit --no-wrap
    sleep 5
done
