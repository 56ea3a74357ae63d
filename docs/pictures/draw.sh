#!/bin/bash
# Draws the manual's wiring diagrams, test cards and status pages with the lcdfb programs on PATH.
set -euo pipefail

here=$(dirname "${BASH_SOURCE[0]}")
# The panels are drawn by the demo's montage.py.
export PYTHONPATH=$here/../../examples/demo

for script in wiring cards status_pages; do
    /usr/bin/python3 "$here/$script.py"
done
