// The order of a grid's points.
//
// There are two ways to find one. A lattice is found in any order (lattice.cpp), from each side. A list that goes row
// after row is cut at each divisor of its length, and the cut is right if rows and columns then run on smoothly. Where
// several orders are found, as for a profile that is extruded, the one with the shortest grid lines is meant.
#include "cloud/order.hpp"

#include "core/tolerances.hpp"

namespace shapespline::detail::cloud {
namespace {

/// The cosine of the sharpest turn in a line of a smooth grid: a ring of five points has 0.31.
constexpr double sharpest_turn = 0.25;

/// A list as rows of equal length.
struct Cut {
  std::span<const Point> points;
  std::size_t columns = 0;
  bool back_and_forth = false;

  [[nodiscard]] std::size_t rows() const { return points.size() / columns; }
  [[nodiscard]] std::size_t index(std::size_t i, std::size_t j) const {
    return i * columns + (back_and_forth && i % 2 == 1 ? columns - 1 - j : j);
  }
  [[nodiscard]] Vector along(std::size_t i, std::size_t j) const {
    return points[index(i, j + 1)] - points[index(i, j)];
  }
  [[nodiscard]] Vector across(std::size_t i, std::size_t j) const {
    return points[index(i + 1, j)] - points[index(i, j)];
  }
  [[nodiscard]] GridOrder order() const {
    GridOrder result{rows(), columns, std::vector<std::size_t>(points.size())};
    for (std::size_t k = 0; k < points.size(); ++k) result.indices[k] = index(k / columns, k % columns);
    return result;
  }
};

/// Also if one has no length, as in a row that is one point.
bool agree(Vector a, Vector b) { return dot(a, b) >= sharpest_turn * norm(a) * norm(b); }

bool rows_agree(const Cut& cut) {
  for (std::size_t i = 0; i + 1 < cut.rows(); ++i) {
    for (std::size_t j = 0; j + 1 < cut.columns; ++j) {
      if (!agree(cut.along(i, j), cut.along(i + 1, j))) return false;
    }
  }
  return true;
}

/// A coordinate rises along every row, or falls. That spares rough terrain the search for a lattice.
bool rows_run_one_way(const Grid& grid) {
  return std::ranges::any_of(std::array<std::size_t, 3>{0, 1, 2}, [&](std::size_t axis) {
    const double way = grid[0][1][axis] - grid[0][0][axis];
    const auto falters = [&](Point a, Point b) { return !((b[axis] - a[axis]) * way > 0); };
    return std::ranges::all_of(grid,
                               [&](const auto& row) { return std::ranges::adjacent_find(row, falters) == row.end(); });
  });
}

/// A curve can be cut into rows too, but they lie end to end, or run on into each other as the turns of a helix do.
bool is_smooth_grid(const Cut& cut) {
  constexpr double least_opening = 0.3;  // the mean sine between rows and columns
  constexpr double least_break = 1.1;    // the change of step at the end of a row, over that before it
  if (!rows_agree(cut)) return false;
  double area = 0;
  double square_area = 0;
  std::size_t breaks = 0;
  for (std::size_t i = 0; i + 1 < cut.rows(); ++i) {
    for (std::size_t j = 0; j + 1 < cut.columns; ++j) {
      if (j > 0 && !agree(cut.along(i, j - 1), cut.along(i, j))) return false;
      if (i > 0 && !agree(cut.across(i - 1, j), cut.across(i, j))) return false;
      const Vector along = cut.along(i, j) + cut.along(i + 1, j);
      const Vector across = cut.across(i, j) + cut.across(i, j + 1);
      area += norm(cross(along, across));
      square_area += norm(along) * norm(across);
    }
    const std::span<const Point> end = cut.points.subspan((i + 1) * cut.columns - 3, 4);
    if (norm(end[3] - 2 * end[2] + end[1]) > least_break * norm(end[2] - 2 * end[1] + end[0])) ++breaks;
  }
  return area > least_opening * square_area && 2 * breaks >= cut.rows();
}

double length_of_lines(std::span<const Point> points, const GridOrder& order) {
  double sum = 0;
  for (std::size_t k = 0; k < order.indices.size(); ++k) {
    const Point here = points[order.indices[k]];
    if (k % order.columns > 0) sum += distance(here, points[order.indices[k - 1]]);
    if (k >= order.columns) sum += distance(here, points[order.indices[k - order.columns]]);
  }
  return sum;
}

template <class From>
GridOrder remapped(std::size_t rows, std::size_t columns, From from) {
  GridOrder result{rows, columns, std::vector<std::size_t>(rows * columns)};
  for (std::size_t k = 0; k < rows * columns; ++k) result.indices[k] = from(k / columns, k % columns);
  return result;
}

GridOrder rows_for_columns(const GridOrder& order) {
  return remapped(order.columns, order.rows,
                  [&](std::size_t i, std::size_t j) { return order.indices[j * order.columns + i]; });
}

bool is_as_listed(const GridOrder& order) { return std::ranges::is_sorted(order.indices); }

/// If the list gives the lattice's rows one after the other, the order that keeps most of the list's own. Rows that
/// all agree stay as they are, even if they double back, as those of a folded sheet do.
std::optional<GridOrder> by_listed_rows(const GridOrder& order) {
  const std::size_t columns = order.columns;
  const auto row = [&](std::size_t i) { return std::span(order.indices).subspan(i * columns, columns); };
  std::vector<Interval> stretches;
  bool alike = true;
  for (std::size_t i = 0; i < order.rows; ++i) {
    const auto [first, last] = std::ranges::minmax(row(i));
    stretches.push_back({static_cast<double>(first), static_cast<double>(last)});
    for (std::size_t j = 0; j < columns; ++j) alike = alike && row(i)[j] - row(i)[0] == row(0)[j] - row(0)[0];
  }
  const bool falling = std::ranges::is_sorted(stretches, std::greater(), &Interval::low);
  const std::size_t leading = std::ranges::min_element(stretches, {}, &Interval::low) - stretches.begin();
  std::ranges::sort(stretches, {}, &Interval::low);
  const auto mingle = [](Interval a, Interval b) { return a.high > b.low; };
  if (std::ranges::adjacent_find(stretches, mingle) != stretches.end()) return std::nullopt;
  if (alike) {
    GridOrder listed = order;
    std::ranges::sort(listed.indices);
    return listed;
  }
  const bool backwards = std::ranges::is_sorted(row(leading), std::greater());
  return remapped(order.rows, columns, [&](std::size_t i, std::size_t j) {
    return row(falling ? order.rows - 1 - i : i)[backwards ? columns - 1 - j : j];
  });
}

}  // namespace

std::optional<FoundGrid> find_grid(std::span<const Point> points) {
  const auto is_usable = [](Point p) { return norm(p) < largest_number; };
  if (points.size() < 4 || !std::ranges::all_of(points, is_usable)) return std::nullopt;
  constexpr double clearly_shorter = 0.99;
  std::optional<FoundGrid> best;
  double shortest = std::numeric_limits<double>::infinity();
  const auto offer = [&](FoundGrid found) {
    if (!found.flaw.empty()) {
      if (!best) best = std::move(found);
    } else if (const double length = length_of_lines(points, found.order); length < clearly_shorter * shortest) {
      shortest = length;
      best = std::move(found);
    }
  };
  const auto look = [&](const View& view) {
    std::optional<FoundGrid> found = lattice_in(points, view);
    if (found && found->flaw.empty()) {
      std::optional<GridOrder> listed = by_listed_rows(found->order);
      if (!listed) listed = by_listed_rows(rows_for_columns(found->order));
      if (listed) found->order = std::move(*listed);
    }
    if (found) offer(std::move(*found));
  };
  for (const View& view : coordinate_views(points[0])) look(view);
  for (std::size_t columns = 3; 3 * columns <= points.size(); ++columns) {
    for (const bool back_and_forth : {false, true}) {
      const Cut cut{points, columns, back_and_forth};
      if (points.size() % columns == 0 && is_smooth_grid(cut)) offer({cut.order()});
    }
  }
  if (!best) look(best_view(points));
  return best;
}

std::optional<GridOrder> mended_order(const Grid& grid) {
  const std::size_t columns = grid.empty() ? 0 : grid[0].size();
  const auto is_full = [&](const std::vector<Point>& row) { return row.size() == columns; };
  if (grid.size() < 2 || columns < 2 || grid.size() * columns < 6 || !std::ranges::all_of(grid, is_full)) {
    return std::nullopt;
  }
  if (rows_run_one_way(grid)) return std::nullopt;
  const std::vector<Point> points = row_after_row(grid);
  if (rows_agree({points, columns})) return std::nullopt;
  std::optional<FoundGrid> found = find_grid(points);
  if (!found || found->order.indices.size() != points.size()) {
    const Cut turned{points, columns, true};
    return grid.size() > 2 && rows_agree(turned) ? std::optional(turned.order()) : std::nullopt;
  }
  GridOrder& order = found->order;
  if (is_as_listed(order) || (order.columns != columns && order.rows != columns)) return std::nullopt;
  if (order.columns != columns) order = rows_for_columns(order);
  if (length_of_lines(points, order) >= length_of_lines(points, Cut{points, columns}.order())) return std::nullopt;
  return std::move(order);
}

Grid arranged(std::span<const Point> points, const GridOrder& order) {
  Grid grid(order.rows, std::vector<Point>(order.columns));
  for (std::size_t k = 0; k < order.indices.size(); ++k) {
    grid[k / order.columns][k % order.columns] = points[order.indices[k]];
  }
  return grid;
}

std::vector<Point> row_after_row(const Grid& grid) {
  std::vector<Point> points;
  for (const std::vector<Point>& row : grid) points.insert(points.end(), row.begin(), row.end());
  return points;
}

}  // namespace shapespline::detail::cloud

namespace shapespline {

std::optional<GridOrder> grid_order(std::span<const Point> points) {
  std::optional<detail::cloud::FoundGrid> found = detail::cloud::find_grid(points);
  if (!found || !found->flaw.empty()) return std::nullopt;
  return std::move(found->order);
}

}  // namespace shapespline
