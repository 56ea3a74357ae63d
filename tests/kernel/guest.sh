#!/bin/sh
# Runs one scenario inside the test machine, and leaves its output and status for the host.
cd /run/rig || exit
export PATH=/usr/sbin:/usr/bin:/sbin:/bin LANG=C.UTF-8 PYTHONDONTWRITEBYTECODE=1
/usr/bin/python3 -m unittest -v "${SCENARIO}_test" >output 2>&1
echo $? >status
