// A lattice among points in any order.
//
// Seen along one of its two families of lines, a lattice falls into clusters of equal size, with clear gaps between
// them. The directions to try are the view's axes and the sides of the hull. Two such families are a lattice if each
// crossing of their lines holds one point. Nothing is assumed about the spacing, or about the angle between them.
#include "cloud/lattice.hpp"

#include <numeric>

#include "core/checks.hpp"

namespace shapespline::detail::cloud {
namespace {

/// A line of points is at most this wide, as a share of the gap beside it. That allows for coarse rounding.
constexpr double widest_line = 0.5;
/// With more missing and doubled nodes than this share of the points, they were not meant as a grid.
constexpr double most_flaws = 0.25;
/// The sine of the least angle between rows and columns.
constexpr double least_crossing = 0.2;

/// Parallel lines that hold all the points.
struct Comb {
  Vector across;
  std::vector<double> cuts;  ///< Between the lines, ascending.

  [[nodiscard]] std::size_t count() const { return cuts.size() + 1; }
  [[nodiscard]] std::size_t line_of(Vector flat) const {
    return std::ranges::upper_bound(cuts, dot(flat, across)) - cuts.begin();
  }
};

/// Cuts the ascending values at each gap of at least `gap`. Nothing unless that gives thin lines of like size.
std::optional<std::vector<double>> cuts_at(const std::vector<double>& values, double gap, double unevenness) {
  std::vector<double> cuts;
  std::size_t fewest = values.size();
  std::size_t most = 0;
  for (std::size_t first = 0, end = 1; end <= values.size(); ++end) {
    const bool last = end == values.size();
    if (!last && values[end] - values[end - 1] < gap) continue;
    const double width = values[end - 1] - values[first];
    if (!last && width > widest_line * (values[end] - values[end - 1])) return std::nullopt;
    if (first > 0 && width > widest_line * (values[first] - values[first - 1])) return std::nullopt;
    if (!last) cuts.push_back(std::midpoint(values[end - 1], values[end]));
    fewest = std::min(fewest, end - first);
    most = std::max(most, end - first);
    first = end;
  }
  if (static_cast<double>(most) > unevenness * static_cast<double>(fewest)) return std::nullopt;
  return cuts;
}

/// Each way to see the points as lines in this direction.
std::vector<Comb> combs_along(std::span<const Point> points, const View& view, Vector along, double size) {
  constexpr double unevenness = 3;  // the fullest line over the emptiest: allows for flaws, and not for diagonals
  Vector across{-along.y, along.x, 0};
  if ((std::abs(across.x) > std::abs(across.y) ? across.x : across.y) < 0) across = -across;
  std::vector<double> values(points.size());
  std::ranges::transform(points, values.begin(), [&](Point p) { return dot(view.flat(p), across); });
  std::ranges::sort(values);
  std::vector<double> gaps;
  for (std::size_t k = 1; k < values.size(); ++k) {
    if (values[k] - values[k - 1] > same_point * size) gaps.push_back(values[k] - values[k - 1]);
  }
  std::ranges::sort(gaps, std::greater());
  gaps.push_back(0);
  std::vector<Comb> combs;
  for (std::size_t k = 1; k < gaps.size() && k <= 2 * points.size() / 3; ++k) {
    if (gaps[k] > widest_line * gaps[k - 1]) continue;
    if (auto cuts = cuts_at(values, gaps[k - 1], unevenness)) combs.push_back({across, std::move(*cuts)});
  }
  return combs;
}

/// The likeliest first. Sides from corner to corner suffer least from rounding, and the hull's from a missing corner.
std::vector<Vector> directions_of(std::span<const Point> points, const View& view) {
  const std::vector<Vector> hull = hull_of(points, view);
  if (hull.size() < 3) return {};
  const auto farthest = [&](Vector from) {
    return std::ranges::max(hull, {}, [&](Vector p) { return distance(p, from); });
  };
  const Vector a = farthest(farthest(hull[0]));
  const Vector c = farthest(a);
  const auto [b, d] = std::ranges::minmax(hull, {}, [&](Vector p) { return cross(c - a, p - a).z; });
  std::vector<Vector> directions{{1, 0, 0}, {0, 1, 0}};
  const auto add = [&](Vector unit) {
    const auto differs = [&](Vector other) { return norm(cross(unit, other)) > same_direction; };
    if (std::ranges::all_of(directions, differs)) directions.push_back(unit);
  };
  add(normalized(b - a + c - d));
  add(normalized(d - a + c - b));
  for (const Vector& side : longest_sides(hull, 6)) add(side);
  return directions;
}

/// The points at the crossings of two combs.
class Crossings {
 public:
  Crossings(std::span<const Point> points, const View& view, const Comb& rows, const Comb& columns, double size)
      : points_(points) {
    GridOrder& order = found_.order = {rows.count(), columns.count()};
    order.indices.assign(order.rows * order.columns, vacant);
    for (std::size_t k = 0; k < points.size(); ++k) {
      const Vector flat = view.flat(points[k]);
      std::size_t& node = order.indices[rows.line_of(flat) * order.columns + columns.line_of(flat)];
      if (node == vacant) {
        node = k;
      } else if (distance(points[node], points[k]) <= same_point * size) {
        found_.repeats.push_back(k);
      } else if (doubled_++ == 0) {
        rivals_ = {node, k};
      }
    }
    missing_ = std::ranges::count(order.indices, vacant);
  }

  [[nodiscard]] std::size_t flaws() const { return missing_ + doubled_; }

  [[nodiscard]] FoundGrid result() && {
    if (flaws() == 0) return std::move(found_);
    found_.flaw = sentence("the points form a grid of ", found_.order.rows, " by ", found_.order.columns, ", but ");
    if (missing_ > 0) {
      found_.flaw += sentence(counted(missing_, "node"), missing_ > 1 ? " are missing, the first" : " is missing,",
                              " near ", to_text(first_missing(), 4), doubled_ > 0 ? ", and " : "");
    }
    if (doubled_ > 0) {
      found_.flaw += sentence("points ", rivals_[0] + 1, " and ", rivals_[1] + 1, " are at one node, as ",
                              points_[rivals_[0]], " and ", points_[rivals_[1]]);
    }
    found_.order.indices.clear();
    return std::move(found_);
  }

 private:
  static constexpr std::size_t vacant = std::numeric_limits<std::size_t>::max();

  /// The fourth corner of the smallest parallelogram of nodes.
  [[nodiscard]] Point first_missing() const {
    const auto& [rows, columns, indices] = found_.order;
    const std::size_t gap = std::ranges::find(indices, vacant) - indices.begin();
    const std::size_t row = gap / columns;
    const std::size_t column = gap % columns;
    Point guess = points_[0];
    std::size_t least = vacant;
    for (std::size_t k = 0; k < indices.size(); ++k) {
      const std::size_t i = k / columns;
      const std::size_t j = k % columns;
      const std::size_t beside = indices[row * columns + j];
      const std::size_t above = indices[i * columns + column];
      const std::size_t steps = std::max(i, row) - std::min(i, row) + std::max(j, column) - std::min(j, column);
      if (steps >= least || indices[k] == vacant || beside == vacant || above == vacant) continue;
      least = steps;
      guess = points_[beside] + (points_[above] - points_[indices[k]]);
    }
    return guess;
  }

  std::span<const Point> points_;
  FoundGrid found_;
  std::size_t missing_ = 0;
  std::size_t doubled_ = 0;
  std::array<std::size_t, 2> rivals_{};
};

/// One family of a lattice has at most √n lines, and a sample shows those. That turns a large cloud away quickly.
bool may_be_lattice(std::span<const Point> points, const View& view, double size) {
  const auto enough = static_cast<std::size_t>(64 * std::sqrt(static_cast<double>(points.size())));
  if (points.size() < 2 * enough) return true;
  const std::vector<Point> some = some_of(points, enough);
  return std::ranges::any_of(directions_of(some, view),
                             [&](Vector along) { return !combs_along(some, view, along, size).empty(); });
}

}  // namespace

std::optional<FoundGrid> lattice_in(std::span<const Point> points, const View& view) {
  const double size = bounds(points).diagonal();
  if (points.size() < 4 || !may_be_lattice(points, view, size)) return std::nullopt;
  const auto count = static_cast<double>(points.size());
  std::vector<Comb> seen;
  std::optional<Crossings> best;
  for (const Vector& along : directions_of(points, view)) {
    for (Comb& comb : combs_along(points, view, along, size)) {
      for (const Comb& other : seen) {
        const auto nodes = static_cast<double>(comb.count() * other.count());
        if (nodes > (1 + most_flaws) * count || norm(cross(comb.across, other.across)) < least_crossing) continue;
        const bool in_u = std::abs(comb.across.x) > std::abs(other.across.x);
        Crossings crossings(points, view, in_u ? comb : other, in_u ? other : comb, size);
        if (crossings.flaws() == 0) return std::move(crossings).result();
        if (!best || crossings.flaws() < best->flaws()) best = std::move(crossings);
      }
      seen.push_back(std::move(comb));
    }
  }
  if (!best || static_cast<double>(best->flaws()) > most_flaws * count) return std::nullopt;
  return std::move(*best).result();
}

}  // namespace shapespline::detail::cloud
