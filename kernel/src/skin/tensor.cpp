// The surface through a grid, as a tensor product.
//
// A spline is linear in its points. So interpolating each row gives lines of entries (points and derivatives, or
// control points), and interpolating each entry across the rows gives the net; the order does not matter. Both
// directions keep one set of knots and shape parameters for all their lines.
#include "skin/tensor.hpp"

#include "shapespline/runtime.hpp"

namespace shapespline {
namespace detail {
namespace {

/// Runs `action`, and says in its errors which direction they are about.
template <class Action>
auto in_direction(const std::string& name, Action action) {
  try {
    return action();
  } catch (const InputError& error) {
    throw InputError(name + ": " + error.what());
  } catch (const GeometryError& error) {
    throw GeometryError(name + ": " + error.what());
  }
}

Scheme resolve_for_surface(const Lines& points, const CurveOptions& options) {
  for (const Reshaping* one : reshapings) {
    refuse_if(one->grid == nullptr && one->wanted(options), one->name, " is for curves; on a surface, ",
              one->without_grid);
  }
  refuse_if(!options.bumps.empty(), "bumps are for curves; use lambda and mu");
  refuse_if(!options.corner_tangents.empty(), "corner tangents are for curves; leave them out");
  const bool slides = std::ranges::any_of(options.lambda.values(), [](double value) { return value != 0; });
  refuse_if(abscissa_of(options.knots) && slides,
            "lambda would bend the coordinate that is the parameter; use mu, or other knots");
  return resolve(points, options);
}

/// One derivative for a whole edge. A direction takes the mean speed of the outermost chords.
Vector edge_derivative(const Scheme& scheme, const Lines& points, Vector tangent, std::size_t segment) {
  if (!scheme.abscissa && !scheme.tangents_are_directions) return tangent;
  const double run = scheme.abscissa ? tangent[*scheme.abscissa] : norm(tangent);
  refuse_if(!(run > 0), "an end tangent must point the way that the parameter runs");
  if (scheme.abscissa) return tangent / run;
  double chords = 0;
  for (std::size_t line = 0; line < points.count; ++line) {
    chords += distance(points.at(line, scheme.kept[segment]), points.at(line, scheme.kept[segment + 1]));
  }
  return chords / (static_cast<double>(points.count) * scheme.spans.width(segment) * run) * tangent;
}

Table transposed(const Table& table) {
  Table result{table.length, table.lines};
  for (std::size_t i = 0; i < table.lines; ++i) {
    for (std::size_t j = 0; j < table.length; ++j) result.at(j, i) = table.line(i)[j];
  }
  return result;
}

}  // namespace

Pass::Pass(const Lines& points, const CurveOptions& options, const std::string& name) : name_(name) {
  in_direction(name, [&] {
    scheme_ = resolve_for_surface(points, options);
    const std::size_t last = scheme_.spans.count() - 1;
    if (options.start_tangent) {
      start_ = scheme_.pace(0, false) * edge_derivative(scheme_, points, *options.start_tangent, 0);
    }
    if (options.end_tangent) {
      end_ = scheme_.pace(last, true) * edge_derivative(scheme_, points, *options.end_tangent, last);
    }
  });
}

Table Pass::apply(const Table& values, const Direction* across, const Table* derivatives) {
  std::vector<NetLine> lines(values.lines);
  for (std::size_t i = 0; i < lines.size(); ++i) {
    NetLine& line = lines[i] = {values.line(i), {}, across == nullptr || across->is_position(i)};
    if (derivatives != nullptr) line.constraints.derivatives = derivatives->line(i);
    if (start_) line.constraints.start = line.position ? *start_ : Vector{};
    if (end_) line.constraints.end = line.position ? *end_ : Vector{};
  }
  return in_direction(name_, [&] { return traits(scheme_.family).equations->net(scheme_, lines); });
}

Table Pass::apply_to_derivatives(const Table& values, const Table* twists) const {
  Pass linear = *this;
  linear.scheme_.reshaping = nullptr;
  if (twists == nullptr && scheme_.tangents == Tangents::given) linear.scheme_.tangents = Tangents::local;
  const Direction no_positions{.leverage = std::vector<double>(values.lines, 1)};
  return linear.apply(values, &no_positions, twists);
}

namespace {

void check_rows(const Grid& grid, const std::string& noun, std::size_t rows, std::size_t columns) {
  refuse_if(grid.size() != rows, "there are ", grid.size(), " rows of ", noun, "s for ", rows, " rows of points");
  for (std::size_t i = 0; i < rows; ++i) {
    const std::string row = "row " + std::to_string(i + 1);
    refuse_if(grid[i].size() != columns, row, " has ", grid[i].size(), " ", noun, "s where ", columns,
              " are needed; rows of unequal length make a loft");
    in_direction(row, [&] { check_vectors(grid[i], noun); });
  }
}

Table flatten(const Grid& grid) {
  Table table{grid.size(), grid[0].size(), {}};
  table.values.reserve(table.lines * table.length);
  for (const std::vector<Point>& row : grid) table.values.insert(table.values.end(), row.begin(), row.end());
  return table;
}

/// The options of one direction, saying that its derivatives are given if they are.
CurveOptions with_derivatives(CurveOptions options, const Grid& derivatives) {
  refuse_if(!options.given_tangents.empty(), "a surface takes its given tangents from du and dv");
  if (derivatives.empty()) return options;
  options.given_tangents = {Vector{}};
  if (!options.knots && options.knot_values.empty()) options.knots = Knots::uniform;
  return options;
}

}  // namespace

void check_grid(const Grid& points) {
  const std::size_t rows = points.size();
  const std::size_t columns = rows > 0 ? points[0].size() : 0;
  refuse_if(rows < 2 || columns < 2, "a surface needs at least 2 rows of 2 points, and got ", rows, " of ", columns);
  refuse_if(rows * columns > max_points, "the grid has more than ", max_points, " points; thin it out");
  check_rows(points, "point", rows, columns);
}

}  // namespace detail

Surface surface(const Grid& points, const SurfaceOptions& options) {
  using detail::Table;
  detail::check_grid(points);
  const std::size_t rows = points.size();
  const std::size_t columns = points[0].size();
  detail::refuse_if(!options.twists.empty() && (options.du.empty() || options.dv.empty()), "twists need du and dv too");
  Table given = detail::flatten(points);
  detail::Pass u({given.values.data(), rows, columns, columns, 1, "row"},
                 detail::with_derivatives(options.u, options.du), "in u");
  detail::Pass v({given.values.data(), columns, rows, 1, columns, "column"},
                 detail::with_derivatives(options.v, options.dv), "in v");

  // A reshaped direction goes first: the other is then linear, and keeps both its smoothness and the reshaped lines.
  const bool u_first = u.reshapes() && !v.reshapes();
  const auto prepare = [&](Table table, Point origin) {
    std::size_t next = 0;
    for (const std::size_t i : u.kept()) {
      for (const std::size_t j : v.kept()) table.values[next++] = table.values[i * columns + j] - origin;
    }
    table.values.resize(next);
    table.lines = u.kept().size();
    table.length = v.kept().size();
    return u_first ? detail::transposed(table) : std::move(table);
  };
  const auto derivatives = [&](const Grid& grid, const char* noun) -> std::optional<Table> {
    if (grid.empty()) return std::nullopt;
    detail::check_rows(grid, noun, rows, columns);
    return prepare(detail::flatten(grid), {});
  };
  const auto pointer = [](const std::optional<Table>& table) { return table ? &*table : nullptr; };
  detail::Pass& first = u_first ? u : v;
  detail::Pass& second = u_first ? v : u;
  const std::optional<Table> along_first = derivatives(u_first ? options.du : options.dv, "derivative");
  std::optional<Table> along_second = derivatives(u_first ? options.dv : options.du, "derivative");

  detail::SurfaceData data{.origin = points[0][0]};
  const Table half = first.apply(prepare(std::move(given), data.origin), nullptr, pointer(along_first));
  if (along_second) {
    along_second = first.apply_to_derivatives(*along_second, pointer(derivatives(options.twists, "twist")));
  }
  const detail::Direction across = first.direction();
  Table net = second.apply(half, &across, pointer(along_second));
  data.net = u_first ? detail::transposed(net).values : std::move(net.values);
  data.u = u.direction();
  data.v = v.direction();
  if (u.reshapes() && v.reshapes()) data.v.spans.smoothness = 1;
  data.warnings = u.warnings();
  for (const std::string& warning : v.warnings()) {
    if (std::ranges::find(data.warnings, warning) == data.warnings.end()) data.warnings.push_back(warning);
  }
  return detail::finish(std::move(data));
}

}  // namespace shapespline
