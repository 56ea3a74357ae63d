#!/bin/bash
# A user's script. Release 1.3 added no command and no flag, but a field. It runs in an empty folder.
set -euxo pipefail

lcdfbctl -p text list --json | grep '"cell_height": 7'
