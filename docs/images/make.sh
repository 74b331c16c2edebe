#!/bin/sh
# Makes the manual's pictures with the command, from the sample data and build/demo. freecad.png is a screenshot.
set -eu
cd "$(dirname "$0")"
PATH="$PWD/../../build/bin:$PATH"
data=../../samples/data
points='0 0
2 3
5 3.5
6 0.5
9 1
10 4'

echo "$points" | shapespline curve - -q --family catmull-rom --compare alpha=-2,0,2 --no-comb -o catmull-rom.svg
echo "$points" | shapespline curve - -q --compare mu=-4,0,0.45 --no-comb -o eh.svg
echo "$points" | shapespline curve - -q --family alpha-b --control --ends reflect --compare alpha=0.3,0.4,0.5 --no-comb -o alpha-b.svg
shapespline curve "$data/steps.csv" -q --knots x --compare no-overshoot=off,on --no-comb -o no-overshoot.svg
echo "$points" | shapespline curve - -q --compare optimize=strain,fair -o fair.svg

scratch=$(mktemp -d)
shapespline curve "$data/traced.csv" -q --columns 2,1 -o "$scratch/before.svg" 2>/dev/null
shapespline curve "$data/traced.csv" -q --columns 2,1 --smooth auto -o "$scratch/after.svg"
for state in before after; do rsvg-convert "$scratch/$state.svg" -o "$scratch/$state.png"; done
convert "$scratch/before.png" "$scratch/after.png" -append -colors 64 -strip smooth.png

for part in vase nozzle wing blade hull boat cam bracket pipe route; do
  rsvg-convert "../../build/demo/$part.svg" -o "$scratch/$part.png"
done
(cd "$scratch" && montage vase.png nozzle.png wing.png blade.png hull.png boat.png cam.png bracket.png pipe.png route.png \
  -tile 5x2 -geometry 300x250+6+6 parts.png)
convert "$scratch/parts.png" -depth 8 -strip parts.png
rm -r "$scratch"
