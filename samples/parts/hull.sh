#!/bin/sh
# The Wigley hull below its waterline, y = B/2 (1 − (2x/L)²)(1 − (z/T)²), with L = 4 m, B = 0.4 m and T = 0.25 m,
# lofted through five waterlines from the keel up. On uniform knots the splines are these parabolas exactly, so the
# volume is 4/9 of L B T.
LC_ALL=C awk 'BEGIN {
  print "x [m], y [m], z [m]"
  for (k = 4; k >= 0; k--) {
    for (i = -8; i < 8; i++) {
      x = 1 - (i < 0 ? -i : i) / 4
      printf "%.12f, %.12f, %.12f\n", 2 * x, (i < 0 ? 0.2 : -0.2) * (1 - x * x) * (1 - k * k / 16), -0.25 * k / 4
    }
    print ""
  }
}' | shapespline loft - --closed --corners 1,9 --knots uniform --name 'Wigley hull' --color '#b5483a' "$@"
