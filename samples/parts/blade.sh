#!/bin/sh
# A wind-turbine blade of 1 m from a placement table: a round root, then airfoils with a blunt edge that twist by 24°.
exec shapespline loft "$(dirname "$0")/../data/blade/table.csv" --name Blade --color '#7fb0a8' "$@"
