#!/bin/sh
# The host's name, the time, the load and the free disk space, every five seconds.
#
#     ./status.sh [PANEL]
set -eu

while :; do
    read -r load _ </proc/loadavg
    free=$(df -h --output=avail / | tail -n 1 | tr -d ' ')
    lcdfbctl ${1:+-p "$1"} text --size fit --no-wrap -- \
        "$(uname -n)" "$(date '+%a %H:%M')" "load $load" "disk $free free"
    sleep 5
done
