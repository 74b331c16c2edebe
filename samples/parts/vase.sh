#!/bin/sh
# A hollow vase with a 4 mm wall. Like every script here, it passes its arguments on:  vase.sh -o vase.step
exec shapespline revolve "$(dirname "$0")/../data/vase.csv" --family alpha-b --thickness 4 \
  --name Vase --color '#5b99cc' "$@"
