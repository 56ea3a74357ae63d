#!/bin/bash
# A user's script, with what is new in release 1.7. It runs in an empty folder.
set -euxo pipefail

lcdfbctl -p text text Ready
echo Ready | lcdfbctl -p text screenshot --expect - --timeout 60 last.pgm
lcdfbctl -p text screenshot --look look.pgm
lcdfbctl -p text screenshot --look --expect look.pgm

lcdfbctl -p text fault unplug
if lcdfbctl -p text text Gone; then
    exit 1
fi
lcdfbctl -p text fault plug
echo Gone | lcdfbctl -p text screenshot --expect - --timeout 60

printf '[panel.front]\nmodule = "st7528"\ninterface = "i2c"\ndevice = "/dev/i2c-1"\naddress = 0x3f\n' >image.toml
lcdfbctl splash start look.pgm --config image.toml --fit cover --dither none
[[ -s front.start.splash ]]
