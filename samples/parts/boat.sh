#!/bin/sh
# A whole hull of 6 m from 13 half stations, with its transom and deck. Each station runs from the keel to the sheer,
# with a half breadth of b (1 − (1 − η)³) at the share η of that height. The keel has rocker, and the sheer rises forward.
LC_ALL=C awk 'BEGIN {
  print "x [m], y [m], z [m]"
  for (k = 0; k <= 12; k++) {
    u = 1 - 1.6 * k / 12; b = 0.95 * (1 - u * u); keel = 0.3 * u * u; sheer = 0.9 + 0.25 * u * u
    for (i = 0; i <= 10; i++) printf "%.4f, %.4f, %.4f\n", k / 2, b * (1 - (1 - i / 10) ^ 3), keel + (sheer - keel) * i / 10
    print ""
  }
}' | shapespline loft - --mirror y --name Boat --color '#4a6fa5' "$@"
