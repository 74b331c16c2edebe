#!/bin/sh
# Writes every sample part into FOLDER as STEP, IGES, SVG and a JSON report. Usage: demo.sh COMMAND_FOLDER FOLDER
set -eu
PATH="$(cd "$1" && pwd):$PATH"
mkdir -p "$2"
for script in "$(dirname "$0")"/parts/*.sh; do
  part="$2/$(basename "$script" .sh)"
  sh "$script" -o "$part.step" -o "$part.igs" -o "$part.svg" --json >"$part.json"
  echo "wrote $part.step, .igs, .svg and .json"
done
