#!/bin/sh
# Runs one scenario inside the test machine, and leaves its output and status for the host.
cp -r /run/rig /tmp && cd /tmp/rig || exit # The shared folder is slow to run programs from.
export PATH=/usr/sbin:/usr/bin:/sbin:/bin LANG=C.UTF-8 PYTHONDONTWRITEBYTECODE=1
/usr/bin/python3 -m unittest -v "${SCENARIO}_test" >/run/rig/output 2>&1
echo $? >/run/rig/status
