#!/bin/sh
# A disc cam, 14 mm wide: on a 30 mm base circle, a cycloidal rise of 16 mm over 120°, a dwell of 30°, and a return
# over 120°.
LC_ALL=C awk '
function cycloid(t) { return t <= 0 ? 0 : t >= 1 ? 1 : t - sin(2 * pi * t) / (2 * pi) }
BEGIN {
  pi = atan2(0, -1)
  for (a = 0; a < 360; a += 10) {
    r = 30 + 16 * (cycloid(a / 120) - cycloid((a - 150) / 120))
    printf "%.9f %.9f\n", r * cos(a * pi / 180), r * sin(a * pi / 180)
  }
}' | shapespline extrude - --closed --optimize fair --length 14 --name Cam --color '#8fa08a' "$@"
