#!/bin/sh
# A pipe of 22 mm with a 2 mm wall, routed through its corner points with bends of radius 30.
exec shapespline sweep "$(dirname "$0")/../data/route.csv" --radius 11 --thickness 2 --bend 30 \
  --name Route --color '#b8734a' "$@"
