#!/bin/sh
# A pipe of 44 mm with a 6 mm wall, along a path in space.
exec shapespline sweep "$(dirname "$0")/../data/pipe.csv" --radius 22 --thickness 6 --name Pipe --color '#d2a94a' "$@"
