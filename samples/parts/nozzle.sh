#!/bin/sh
# A bell nozzle after Rao: throat radius 20 mm, area ratio 16, 80% of the length of a 15° cone. The gas side is
# two arcs and a parabola; the points are its outer skin, so that the 3 mm wall ends on that contour.
LC_ALL=C awk '
function skin(x, r, slope) { printf "%.6f %.6f\n", x - wall * sin(slope), r + wall * cos(slope) }
BEGIN {
  degree = atan2(0, -1) / 180; throat = 20; lip = 4 * throat; wall = 3
  first = 27 * degree; last = 10 * degree
  for (a = -45; a < 0; a += 9) skin(1.5 * throat * sin(a * degree), throat * (2.5 - 1.5 * cos(a * degree)), a * degree)
  for (a = 0; a <= 27; a += 13.5) {
    nx = 0.382 * throat * sin(a * degree); nr = throat * (1.382 - 0.382 * cos(a * degree))
    skin(nx, nr, a * degree)
  }
  ex = 0.8 * (lip - throat) * cos(15 * degree) / sin(15 * degree)
  m1 = sin(first) / cos(first); m2 = sin(last) / cos(last)
  qx = (lip - m2 * ex - nr + m1 * nx) / (m1 - m2); qr = nr + m1 * (qx - nx)
  for (i = 1; i <= 10; i++) {
    t = (i / 10) ^ 2; s = 1 - t
    skin(s * s * nx + 2 * s * t * qx + t * t * ex, s * s * nr + 2 * s * t * qr + t * t * lip,
         atan2(s * (qr - nr) + t * (lip - qr), s * (qx - nx) + t * (ex - qx)))
  }
}' | shapespline revolve - --axis x --knots chord --thickness 3 --open both --name Nozzle --color '#c8854f' "$@"
