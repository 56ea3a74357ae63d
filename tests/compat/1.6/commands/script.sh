#!/bin/bash
# A user's script, with what is new in release 1.6. It runs in an empty folder.
set -euxo pipefail

cat >arrow.h <<'END'
// 8x2, order: gfx
const unsigned char arrow[] = {0xf0, 0x0f};
END
[[ -z $(lcdfbctl -p mono show arrow.h 2>&1) ]]

lcdfbctl -p mono contrast 10
for _ in 1 2 3; do
    lcdfbctl -p mono contrast +1 &
done
wait
[[ $(lcdfbctl -p mono contrast) == 13 ]]
