// The closest point of a surface, by branch and bound on the squared distance.
//
// A tree of boxes gives the patches nearest first, and a box along each patch's own axes rules out most of them. On the
// others, the distance's Bernstein coefficients bound it from below, and Newton's method supplies the upper bound.
// Where it is convex, the minimum that Newton's method finds is the only one, and the cell is done; any other is
// halved. For a quotient N/W, a local minimum c is one of N − c W too, so that must be convex (Dinkelbach, 1967).

#include "core/box_tree.hpp"
#include "core/parallel.hpp"
#include "surface/distance_cell.hpp"

namespace shapespline {
namespace detail {

/// What the searches on a surface share.
struct PatchIndex {
  std::function<SurfacePoint(const SurfaceData& data, Point query, double accuracy)> search;
};

namespace {

/// A box along the axes of a patch. A nearly flat patch fills it, however that is tilted.
class TiltedBox {
 public:
  template <int m, int n>
  explicit TiltedBox(const BezierPatch<m, n>& patch) {
    const auto& p = patch.points;
    const Vector along = p[m][0] - p[0][0] + p[m][n] - p[0][n];
    const Vector across = p[0][n] - p[0][0] + p[m][n] - p[m][0];
    if (const Vector normal = cross(along, across); norm(normal) > slight_angle * norm(along) * norm(across)) {
      x_ = normalized(along);
      y_ = normalized(cross(normal, x_));
    }
    for (const auto& row : p) {
      for (const Vector& point : row) box_.add(turned(point));
    }
  }

  [[nodiscard]] double squared_distance(Point query) const { return detail::squared_distance(box_, turned(query)); }

 private:
  [[nodiscard]] Vector turned(Vector p) const { return {dot(p, x_), dot(p, y_), dot(p, cross(x_, y_))}; }

  Vector x_{1, 0, 0};
  Vector y_{0, 1, 0};
  Box box_;
};

template <int m, int n>
struct Patches {
  std::vector<BezierTaps<m>> u;
  std::vector<BezierTaps<n>> v;
  std::vector<TiltedBox> boxes;  ///< That of patch (i, j) is at i * v.size() + j.
  std::optional<BoxTree> tree;

  explicit Patches(const SurfaceData& data) {
    for (std::size_t i = 0; i < data.u.spans.count(); ++i) u.emplace_back(data.u, i);
    for (std::size_t j = 0; j < data.v.spans.count(); ++j) v.emplace_back(data.v, j);
    std::vector<Box> upright(u.size() * v.size());
    boxes.reserve(upright.size());
    for (std::size_t k = 0; k < upright.size(); ++k) {
      const BezierPatch<m, n> patch(data, u[k / v.size()], v[k % v.size()], {});
      for (const auto& row : patch.points) upright[k] = merged(upright[k], bounds(row));
      boxes.emplace_back(patch);
    }
    tree.emplace(upright);
  }
};

/// A step in s and t.
using PatchStep = std::array<double, 2>;

/// The step within `room` that makes a convex quadratic least. Unless the free one fits, it ends on a side.
PatchStep bounded_step(PatchStep slope, PatchStep bend, double mixed, const std::array<Interval, 2>& room) {
  const double scale = 1 / (bend[0] * bend[1] - mixed * mixed);
  PatchStep step{scale * (mixed * slope[1] - bend[1] * slope[0]), scale * (mixed * slope[0] - bend[0] * slope[1])};
  const auto fitted = [&](std::size_t k, double x) { return std::clamp(x, room[k].low, room[k].high); };
  const PatchStep free = step;
  double least = infinity;
  for (const std::size_t k : {0, 1}) {
    PatchStep trial;
    trial[k] = fitted(k, free[k]);
    if (trial[k] == free[k]) continue;
    trial[1 - k] = fitted(1 - k, -(slope[1 - k] + mixed * trial[k]) / bend[1 - k]);
    const auto [s, t] = trial;
    const double value = s * (slope[0] + bend[0] * s / 2 + mixed * t) + t * (slope[1] + bend[1] * t / 2);
    if (value < least) step = trial;
    least = std::min(least, value);
  }
  return step;
}

struct PatchFoot {
  double s = 0;
  double t = 0;
  double squared = infinity;  ///< Its distance.
  bool is_minimum = false;    ///< Within its cell, if only locally.
};

/// Newton's method towards the origin within `range`, which only ever goes downhill.
template <class Patch>
PatchFoot descend(const Patch& patch, const std::array<Interval, 2>& range, double s, double t) {
  constexpr double sure_step = 1e-5;  // So short a step gains less than the distance rounds by, and is taken on trust.
  constexpr double last_step = 1e-7;  // The next would be its square.
  PatchJet at = patch.at(s, t);
  for (int iteration = 0; iteration < 30; ++iteration) {
    const double floor = negligible * (dot(at.s, at.s) + dot(at.t, at.t)) + smallest_number * smallest_number;
    const PatchStep slope{dot(at.point, at.s), dot(at.point, at.t)};
    const double ss = dot(at.s, at.s) + dot(at.point, at.ss);
    const double tt = dot(at.t, at.t) + dot(at.point, at.tt);
    const double st = dot(at.s, at.t) + dot(at.point, at.st);
    const bool is_bowl = ss > 0 && ss * tt > st * st;
    auto [ds, dt] = bounded_step(slope, {std::abs(ss) + floor, std::abs(tt) + floor}, is_bowl ? st : 0,
                                 {{{range[0].low - s, range[0].high - s}, {range[1].low - t, range[1].high - t}}});
    const double length = std::abs(ds) + std::abs(dt);
    const auto moved = [&](std::size_t k, double to) { return std::clamp(to, range[k].low, range[k].high); };
    if (length <= (is_bowl ? last_step : search_noise)) {
      return {moved(0, s + ds), moved(1, t + dt), squared_norm(at.point + ds * at.s + dt * at.t), true};
    }
    for (int attempt = 0;; ++attempt, ds /= 3, dt /= 3) {
      if (attempt == 8 || !std::isfinite(length)) return {s, t, squared_norm(at.point)};
      const PatchJet next = patch.at(moved(0, s + ds), moved(1, t + dt));
      if (!(is_bowl && length <= sure_step) && !(squared_norm(next.point) < squared_norm(at.point))) continue;
      s = moved(0, s + ds);
      t = moved(1, t + dt);
      at = next;
      break;
    }
  }
  return {s, t, squared_norm(at.point)};
}

template <int m, int n>
class SurfaceSearch {
 public:
  SurfaceSearch(const SurfaceData& data, Point query, double accuracy)
      : data_(data), query_(query - data.origin), accuracy_(accuracy) {}

  SurfacePoint run(const Patches<m, n>& patches) {
    const std::size_t columns = patches.v.size();
    patches.tree->near(query_, reach_, [&](std::size_t k) {
      if (patches.boxes[k].squared_distance(query_) > reach_ * reach_) return;
      current_ = k;
      const Patch patch(data_, patches.u[k / columns], patches.v[k % columns], query_);
      const Cell cell(patch);
      rounding_ = 4 * last_bits *
                  std::max({cell.value(0, 0), cell.value(2 * m, 0), cell.value(0, 2 * n), cell.value(2 * m, 2 * n),
                            cell.value(m, n)});
      refine(patch, cell, cell.lowest(), 0);
    });
    const auto located = [](const Spans& spans, std::size_t i, double s) { return Location{i, t_of_arc(spans, i, s)}; };
    const Location in_u = located(data_.u.spans, best_patch_ / columns, best_.s);
    const Location in_v = located(data_.v.spans, best_patch_ % columns, best_.t);
    const Vector foot = data_.at(in_u, in_v);
    return {data_.u.spans.parameter(in_u), data_.v.spans.parameter(in_v), data_.origin + foot, distance(foot, query_)};
  }

 private:
  using Patch = BezierPatch<m, n>;
  using Cell = DistanceCell<m, n>;

  [[nodiscard]] bool could_improve(double squared) const {
    const double target = reach_ - accuracy_;
    return target > 0 && squared < target * target - rounding_;
  }

  PatchFoot offer(const PatchFoot& foot) {
    if (foot.squared < best_.squared) {
      best_ = foot;
      best_patch_ = current_;
      reach_ = std::sqrt(foot.squared);
    }
    return foot;
  }

  void refine(const Patch& patch, const Cell& cell, const typename Cell::Lowest& lowest, int depth) {
    // A patch that may be nearer at all gets its look, so that a foot next to a joint is not left on the joint.
    if (depth == 0 ? lowest.value >= best_.squared : !could_improve(lowest.value)) return;
    if (cell.is_convex(lowest.value)) {
      const PatchFoot foot = offer(descend(patch, cell.range, lowest.s, lowest.t));
      if (foot.is_minimum && (!Cell::rational || cell.is_convex(foot.squared))) return;
    } else if (depth == 0) {
      offer(descend(patch, cell.range, lowest.s, lowest.t));
    }
    for (const int a : {0, 1}) {
      for (const int b : {0, 1}) {
        if (!could_improve(cell.value(2 * m * a, 2 * n * b))) continue;
        offer(descend(patch, {{{0, 1}, {0, 1}}}, cell.range[0].at(a), cell.range[1].at(b)));
      }
    }
    if (depth == 60 || !could_improve(lowest.value)) return;
    const std::array<Cell, 2> parts = cell.bent_side() == 0 ? cell.template halves<0>() : cell.template halves<1>();
    const std::array bounds{parts[0].lowest(), parts[1].lowest()};
    const std::size_t first = bounds[0].value <= bounds[1].value ? 0 : 1;
    refine(patch, parts[first], bounds[first], depth + 1);
    refine(patch, parts[1 - first], bounds[1 - first], depth + 1);
  }

  const SurfaceData& data_;
  Vector query_;
  double accuracy_;
  double rounding_ = 0;
  double reach_ = infinity;  ///< The distance of `best_`.
  std::size_t current_ = 0;
  std::size_t best_patch_ = 0;
  PatchFoot best_;
};

/// Calls `use` with the Bézier degree of a direction, as a constant.
template <class Use>
PatchIndex with_degree(const Direction& direction, Use use) {
  if (direction.spans.trigonometric()) {
    return direction.spans.terms == 3 ? use(std::integral_constant<int, 2>()) : use(std::integral_constant<int, 6>());
  }
  const auto is_zero = [](const PerSegment& shape) {
    return std::ranges::count(shape.values(), 0.0) == std::ssize(shape.values());
  };
  const bool is_cubic =
      direction.kind == Direction::Kind::hermite && is_zero(direction.lambda) && is_zero(direction.mu);
  return is_cubic ? use(std::integral_constant<int, 3>()) : use(std::integral_constant<int, 4>());
}

template <int m, int n>
PatchIndex index_with(const SurfaceData& data) {
  return {[patches = Patches<m, n>(data)](const SurfaceData& own, Point query, double accuracy) {
    return SurfaceSearch<m, n>(own, query, accuracy).run(patches);
  }};
}

const PatchIndex& index_of(const SurfaceData& data) {
  return data.index.get([&] {
    return with_degree(data.u, [&](auto m) {
      return with_degree(data.v, [&](auto n) { return index_with<decltype(m)::value, decltype(n)::value>(data); });
    });
  });
}

}  // namespace
}  // namespace detail

SurfacePoint closest_point(const Surface& surface, Point query, Accuracy accuracy) {
  detail::check_vectors({&query, 1}, "the query");
  const detail::SurfaceData& data = detail::data_of(surface);
  const double within = detail::halving_accuracy(accuracy, detail::default_accuracy, data.size);
  return detail::index_of(data).search(data, query, within);
}

std::vector<SurfacePoint> closest_points(const Surface& surface, std::span<const Point> queries, Accuracy accuracy) {
  detail::check_vectors(queries, "query");
  const detail::SurfaceData& data = detail::data_of(surface);
  const double within = detail::halving_accuracy(accuracy, detail::default_accuracy, data.size);
  const detail::PatchIndex& index = detail::index_of(data);
  std::vector<SurfacePoint> results(queries.size());
  detail::for_ranges(queries.size(), 32, [&](std::size_t first, std::size_t last) {
    for (std::size_t i = first; i < last; ++i) results[i] = index.search(data, queries[i], within);
  });
  return results;
}

}  // namespace shapespline
