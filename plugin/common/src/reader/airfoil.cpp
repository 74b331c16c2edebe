#include "reader/airfoil.hpp"

#include <algorithm>
#include <cmath>

#include "shapespline/text.hpp"

namespace shapespline::reader {
namespace {

using Points = std::span<const Point>;

/// As a fraction of the chord: how far an end may lie from the edge it belongs to, and how far x may run backwards.
constexpr double edge_slack = 0.02;

/// Tables give x in fractions or in per cent of the chord.
bool has_standard_chord(const Box& box) {
  return std::ranges::any_of(std::initializer_list<double>{1, 100}, [&](double chord) {
    return std::abs(box.low.x) <= edge_slack * chord && std::abs(box.high.x - chord) <= edge_slack * chord;
  });
}

/// Where x first falls well back from the most it has reached, in `direction`; the size if it never does.
std::size_t end_of_run(Points points, double direction, double slack) {
  double reached = -HUGE_VAL;
  for (std::size_t i = 0; i < points.size(); ++i) {
    if (direction * points[i].x < reached - slack) return i;
    reached = std::max(reached, direction * points[i].x);
  }
  return points.size();
}

/// The extent in y of the outline where it crosses `x`.
double thickness_at(Points outline, double x) {
  Box cut;
  for (std::size_t i = 1; i < outline.size(); ++i) {
    const Point a = outline[i - 1], b = outline[i];
    if ((a.x <= x) != (b.x <= x)) cut.add({0, a.y + (x - a.x) / (b.x - a.x) * (b.y - a.y)});
  }
  return cut.diagonal();
}

/// A slender outline that goes from the greatest x to the least and back, and is thinner near the tail than near the
/// nose. That keeps out ellipses and slots, which must not get a corner. On a standard chord less is asked, and a
/// wedge at the tail will do.
bool is_selig(Points outline) {
  if (outline.size() < 5) return false;
  const Box box = bounds(outline);
  const Interval along{box.low.x, box.high.x};
  const double chord = along.length();
  const double slack = edge_slack * chord;
  if (!(chord > 0) || box.low.z != box.high.z) return false;
  if (std::min(outline.front().x, outline.back().x) < along.high - 3 * slack) return false;
  const std::size_t nose = std::ranges::min_element(outline, {}, &Point::x) - outline.begin();
  if (end_of_run(outline.first(nose), -1, slack) < nose) return false;
  if (end_of_run(outline.subspan(nose), 1, slack) < outline.size() - nose) return false;

  const auto thickness = [&](double fraction) { return thickness_at(outline, along.at(fraction)); };
  const double thickest = std::max({thickness(0.15), thickness(0.3), thickness(0.5), thickness(0.7)});
  if (!(std::abs(outline.front().y - outline.back().y) < 0.8 * thickest)) return false;
  const double height = box.high.y - box.low.y;
  const bool tapers = thickness(0.9) < 0.8 * thickness(0.1);
  // Towards its tip a wedge loses thickness in proportion, and a round end only as the square root.
  const bool wedge = thickness(0.98) < 0.3 * thickness(0.9);
  if (has_standard_chord(box)) return height < 0.7 * chord && (tapers || (wedge && outline.size() > 16));
  const bool blunt = std::abs(outline.front().y - outline.back().y) > 0.5 * thickness(0.98);
  return outline.size() > 10 && height < 0.4 * chord && tapers && (wedge || blunt);
}

/// The outline of two sides that each run from the nose to the tail. A nose that both have comes once.
std::optional<std::vector<Point>> join_sides(Points upper, Points lower) {
  if (upper.size() < 2 || lower.size() < 2) return std::nullopt;
  std::vector<Point> outline(upper.rbegin(), upper.rend());
  outline.insert(outline.end(), lower.begin() + (upper[0] == lower[0] ? 1 : 0), lower.end());
  if (!is_selig(outline)) return std::nullopt;
  return outline;
}

/// Where the second side starts: at the one great step back in x.
std::size_t second_side(Points sides) {
  const Box box = bounds(sides);
  return end_of_run(sides, 1, (box.high.x - box.low.x) / 2);
}

bool is_count(double value) { return value >= 2 && value == std::floor(value); }

std::optional<std::vector<Point>> from_lednicer(Points rows, std::size_t first_line, const Source& source) {
  const Point counts = rows[0];
  const bool counted_sides = is_count(counts.x) && is_count(counts.y) && counts.z == 0;
  const Points sides = rows.subspan(counted_sides ? 1 : 0);
  const std::size_t upper = second_side(sides);
  const std::size_t lower = sides.size() - upper;
  auto outline = join_sides(sides.first(upper), sides.subspan(upper));
  if (!outline) return std::nullopt;
  if (counted_sides && counts.x == static_cast<double>(upper) && counts.y == static_cast<double>(lower)) return outline;
  if (!has_standard_chord(bounds(sides))) return std::nullopt;
  if (!counted_sides) return outline;
  source.fail(first_line, "this Lednicer airfoil announces " + to_text(counts.x) + " upper and " + to_text(counts.y) +
                              " lower points, but has " + std::to_string(upper) + " and " + std::to_string(lower) +
                              "; restore the missing rows or correct the counts");
}

}  // namespace

std::optional<std::vector<Point>> as_airfoil(Points rows, std::size_t first_line, const Source& source) {
  if (is_selig(rows)) return std::vector<Point>(rows.begin(), rows.end());
  const std::size_t divider = std::ranges::find(rows, Point{999, 999}) - rows.begin();
  if (divider < rows.size() && is_selig(rows.first(divider))) {
    source.fail(0, "the row \"999 999\" after point " + std::to_string(divider) +
                       " starts another element of the airfoil; put each element in a file of its own");
  }
  const Points after_first = rows.subspan(1);
  if (is_count(rows[0].x) && is_count(rows[0].y) && is_selig(after_first) && bounds(after_first).high.x < 1.5) {
    source.fail(first_line,
                "the row holds counts as in the Lednicer layout, but the points after it run from the "
                "trailing edge round to it again; remove the row");
  }
  return from_lednicer(rows, first_line, source);
}

std::optional<std::vector<PointBlock>> as_airfoils(const std::vector<PointBlock>& blocks, const PointList& list,
                                                   const Source& source) {
  constexpr std::size_t lednicer_blocks = 3;
  std::vector<PointBlock> airfoils;
  for (std::size_t next = 0, first = 0; next < blocks.size();) {
    const std::size_t start = next, line = list.line_of(first);
    std::optional<std::vector<Point>> outline;
    std::size_t count = 0;
    while (!outline && next < std::min(blocks.size(), start + lednicer_blocks)) {
      count += blocks[next++].points.size();
      outline = as_airfoil(Points(list.all.points).subspan(first, count), line, source);
    }
    if (!outline) return std::nullopt;
    airfoils.push_back({.points = std::move(*outline), .place = source.place(line)});
    first += count;
  }
  return airfoils;
}

}  // namespace shapespline::reader
