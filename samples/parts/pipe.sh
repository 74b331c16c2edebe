#!/bin/sh
# A pipe of 28 mm with a 2 mm wall, along a path in space.
exec shapespline sweep "$(dirname "$0")/../data/pipe.csv" --radius 14 --thickness 2 --name Pipe --color '#d2a94a' "$@"
