#!/bin/sh
# A swept wing of 900 mm span that tapers from a NACA 4415 of 300 mm chord to a NACA 2409 of 130 mm, and twists by 6°.
LC_ALL=C awk 'BEGIN {
  pi = atan2(0, -1); half = 20
  for (k = 0; k <= 3; k++) {
    s = k / 3; chord = 300 - 170 * s; thick = 0.15 - 0.06 * s; camber = 0.04 - 0.02 * s; twist = (4 - 6 * s) * pi / 180
    for (i = -half; i < half; i++) {
      x = (1 - cos(pi * i / half)) / 2
      y = 5 * thick * (0.2969 * sqrt(x) - 0.126 * x - 0.3516 * x ^ 2 + 0.2843 * x ^ 3 - 0.1036 * x ^ 4) * (i < 0 ? 1 : -1)
      bend = camber / (x < 0.4 ? 0.16 : 0.36); slope = atan2(2 * bend * (0.4 - x), 1)
      u = x - 0.25 - y * sin(slope); v = camber - bend * (x - 0.4) ^ 2 + y * cos(slope)
      printf "%.6f %.6f %.6f\n", 160 * s * s + chord * (u * cos(twist) + v * sin(twist)), 900 * s,
        50 * s * s + chord * (v * cos(twist) - u * sin(twist))
    }
    print ""
  }
}' | shapespline loft - --closed --corners 1 --name Wing --color '#d9dde2' "$@"
