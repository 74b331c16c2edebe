#!/bin/sh
# A pipe of 40 mm with a 5 mm wall, routed through its corner points with bends of radius 40.
exec shapespline sweep "$(dirname "$0")/../data/route.csv" --radius 20 --thickness 5 --bend 40 \
  --name Route --color '#b8734a' "$@"
