#!/bin/sh
# A plate of 6 mm, from a DXF drawing.
exec shapespline extrude "$(dirname "$0")/../data/bracket.dxf" --length 6 --name Bracket --color '#8d99a8' "$@"
