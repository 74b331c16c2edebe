// All the sections as C2 cubic B-splines on one set of knots, by least squares (Piegl and Tiller, "The NURBS Book",
// 9.4). shared_knots.cpp chooses the knots.
//
// A section is fitted to its own curve at three Gauss points of each span, and to its points. The
// points must be within the tolerance. Between them the curve is itself a guess, which is off by about h³/100 times the
// jump of its third derivative, and following it more closely than that would only copy the noise of the digits.
#include "core/parallel.hpp"
#include "loft/marks.hpp"
#include "loft/review.hpp"
#include "loft/rows.hpp"
#include "loft/shared_knots.hpp"
#include "spline/solvers.hpp"

namespace shapespline::detail {
namespace {

// Weights, against a whole span of the curve. Each is also divided by the square of what it may be missed by.
constexpr double point_weight = 1, mark_weight = 1e4;
constexpr Interval weighing{0.1, 100};
constexpr double doubt_per_jump = 0.01;
constexpr double most_doubt = 3e-4;  // of the size
/// Of the thickness beside a trailing edge: each side may be off by this much, and they cannot cross.
constexpr double thin_share = 0.1;
constexpr double least_allowance = 1e-3;  // of the tolerance, there

/// Cubic B-splines on `spans`, with triple knots at its corners and ends. Closed, the last are the first again.
class CubicBasis {
 public:
  explicit CubicBasis(const Spans& spans) : spans_(spans) {
    std::vector<double> own;
    for (std::size_t i = 0; i < spans.count(); ++i) {
      own.insert(own.end(), spans.is_corner(i) || (i == 0 && !spans.closed) ? 3 : 1, spans.knots[i]);
      last_.push_back(own.size() + 2);
    }
    // Three knots before those, and four after.
    const double period = spans.domain().length();
    for (std::size_t k = 3; k > 0; --k) flat_.push_back(spans.closed ? own[own.size() - k] - period : own[0]);
    flat_.insert(flat_.end(), own.begin(), own.end());
    for (std::size_t k = 0; k < 4; ++k) flat_.push_back(spans.closed ? own[k] + period : spans.knots.back());
    skipped_ = spans.closed ? 0 : 2;
    size_ = own.size() + (spans.closed ? 0 : 1);
  }

  [[nodiscard]] std::size_t size() const { return size_; }
  [[nodiscard]] std::size_t pole(std::size_t span, std::size_t k) const {
    return (last_[span] - 3 + k - skipped_) % size_;
  }

  /// The four functions that act there, by the recurrence of Cox and de Boor; or their derivatives.
  [[nodiscard]] std::array<double, 4> values(Location at, bool derivative = false) const {
    const double v = spans_.parameter(at);
    const std::size_t m = last_[at.segment];
    std::array<double, 4> n{1};
    for (std::size_t p = 1; p <= 3; ++p) {
      const bool differ = derivative && p == 3;
      for (std::size_t j = p; j-- > 0;) {
        const double low = flat_[m - p + 1 + j];
        const double share = n[j] * (differ ? 3 : v - low) / (flat_[m + 1 + j] - low);
        n[j + 1] += share;
        n[j] = (differ ? 0 : n[j]) - share;
      }
    }
    return n;
  }

 private:
  const Spans& spans_;
  std::vector<double> flat_;
  std::vector<std::size_t> last_;  ///< For each span, the index of the knot that starts it.
  std::size_t skipped_ = 0;
  std::size_t size_ = 0;
};

struct Target {
  double v = 0;
  Point point;
  double allowance = 0;
  bool is_given = false;  ///< One of the section's points, and not a place between two.
};

class SectionFit {
 public:
  SectionFit(const Matched& matched, std::size_t k, const LoftOptions& options)
      : matched_(matched), k_(k), of_points_(options.match_points) {
    const Track& track = matched.tracks[k];
    const Curve& curve = track.curve;
    tolerance_ = options.tolerance.value_or(default_loft_tolerance * curve.size());
    for (std::size_t i = 0; i < curve.segments(); ++i) {
      doubt_.push_back(of_points_ ? std::min(doubt_of(curve, i), most_doubt * curve.size()) : 0);
    }
    const std::vector<double> parameters = subdivided(curve.knots(), 2);
    for (std::size_t i = 0; i < parameters.size(); ++i) {
      const double share = track.share(parameters[i]);
      const bool given = i % 2 == 0;
      if (share > 0 && share < 1) targets_.push_back(target(matched.v_of(k, share), share, parameters[i], given));
      if (given && track.base && (share == 0 || share == 1)) on_base_.push_back(curve(parameters[i]));
    }
  }

  /// Writes the line of entries, and for each span its worst miss over what is allowed. Returns how far it is from its
  /// points.
  double fit(const Direction& direction, const CubicBasis& basis, Vector* line, std::vector<double>& excess) const {
    const Spans& spans = direction.spans;
    constexpr double outer = 0.3872983346207417;  // √0.15
    std::vector<Target> checks;
    for (std::size_t i = 0; i < spans.count(); ++i) {
      for (const double t : {0.5 - outer, 0.5, 0.5 + outer}) checks.push_back(target(spans.parameter({i, t})));
    }
    const std::vector<Vector> poles = solved(spans, basis, checks);
    for (std::size_t i = 0; i < spans.count(); ++i) {
      const auto at = [&](double t, bool derivative) {
        const std::array<double, 4> n = basis.values({i, t}, derivative);
        Vector sum;
        for (std::size_t j = 0; j < 4; ++j) sum += n[j] * poles[basis.pole(i, j)];
        return derivative ? spans.width(i) * sum : origin() + sum;
      };
      put_segment(direction, i, {at(0, false), at(1, false), at(0, true), at(1, true), {}}, line);
    }
    // The ends of the path are exact, so that a sharp edge has no gap.
    if (!spans.closed) {
      line[direction.entries.front()[0]] = matched_.at(k_, 0);
      line[direction.entries.back()[1]] = matched_.at(k_, 1);
    }

    for (std::size_t i = 0; i < spans.count(); ++i) checks.push_back(target(spans.knots[i]));
    checks.insert(checks.end(), targets_.begin(), targets_.end());
    double worst = 0;
    for (const Target& check : checks) {
      const double miss = distance_near(direction, line, check.v, check.point);
      double& own = excess[spans.find(check.v)];
      own = std::max(own, miss / check.allowance);
      if (check.is_given || !of_points_) worst = std::max(worst, miss);
    }
    const Point from = matched_.at(k_, 0);
    const Vector across = normalized(matched_.at(k_, 1) - from);
    for (const Point& p : on_base_) worst = std::max(worst, norm(cross(p - from, across)));
    return std::max(worst, distance_near(direction, line, 0, from));
  }

 private:
  static double doubt_of(const Curve& curve, std::size_t i) {
    const CurveData& data = data_of(curve);
    const std::size_t count = data.spans.count();
    const Vector tangent = unit_tangent(data, {i, 0.5});
    double jump = 0;
    for (const std::size_t knot : {i, (i + 1) % count}) {
      if (data.spans.is_corner(knot) || (knot == 0 && !data.spans.closed)) continue;
      const Vector change = data.at({knot, 0}, 3) - data.at({(knot + count - 1) % count, 1}, 3);
      jump = std::max(jump, norm(cross(change, tangent)));
    }
    return doubt_per_jump * jump * std::pow(data.spans.width(i), 3);
  }

  [[nodiscard]] Point origin() const { return matched_.tracks[k_].curve.points()[0]; }

  [[nodiscard]] Target target(double v, double share, double parameter, bool given) const {
    const Track& track = matched_.tracks[k_];
    Target result{v, track.curve(parameter), tolerance_, given};
    if (!given) result.allowance = std::max(tolerance_, doubt_[data_of(track.curve).spans.locate(parameter).segment]);
    if (!matched_.has_tail || std::abs(share - 0.5) < 0.25) return result;
    // The sides of a wedge run opposite ways; those of a round root do not.
    constexpr double wedge = -0.8;
    const double opposite = track.parameter(1 - share);
    const Vector along = tangent(track.curve, parameter, share < 0.5 ? Side::after : Side::before);
    if (dot(along, tangent(track.curve, opposite, share < 0.5 ? Side::before : Side::after)) < wedge) {
      const double thickness = norm(cross(result.point - track.curve(opposite), along));
      result.allowance = std::min(result.allowance, std::max(thin_share * thickness, least_allowance * tolerance_));
    }
    return result;
  }
  [[nodiscard]] Target target(double v) const {
    const double share = matched_.share(k_, v);
    return target(v, share, matched_.tracks[k_].parameter(share), false);
  }

  /// The poles, less the origin.
  [[nodiscard]] std::vector<Vector> solved(const Spans& spans, const CubicBasis& basis,
                                           const std::vector<Target>& on_curve) const {
    std::vector<std::array<double, 10>> blocks(spans.count());
    std::vector<Vector> poles(basis.size());
    const auto add = [&](double v, Point point, double weight) {
      const Location at = spans.locate(v);
      const std::array<double, 4> n = basis.values(at);
      for (std::size_t a = 0, next = 0; a < 4; ++a) {
        poles[basis.pole(at.segment, a)] += weight * n[a] * (point - origin());
        for (std::size_t b = 0; b <= a; ++b) blocks[at.segment][next++] += weight * n[a] * n[b];
      }
    };
    const auto weight = [&](const Target& target) {
      return std::clamp(std::pow(tolerance_ / target.allowance, 2), weighing.low, weighing.high);
    };
    for (const Target& target : on_curve) add(target.v, target.point, weight(target) / 3);
    for (const Target& target : targets_) {
      if (target.is_given) add(target.v, target.point, weight(target) * (of_points_ ? point_weight : 1.0 / 3));
    }
    for (std::size_t j = 0; j < matched_.marks.size(); ++j) {
      const double v = matched_.marks[j];
      const bool is_end = !spans.closed && (v == 0 || v == 1);
      if (matched_.creases[j] != 0) add(v, matched_.at(k_, v), is_end ? mark_weight * mark_weight : mark_weight);
    }
    std::vector<Entry> lower;
    for (std::size_t i = 0; i < spans.count(); ++i) {
      for (std::size_t a = 0, next = 0; a < 4; ++a) {
        for (std::size_t b = 0; b <= a; ++b) {
          const auto [column, row] = std::minmax({basis.pole(i, a), basis.pole(i, b)});
          lower.push_back({static_cast<int>(row), static_cast<int>(column), blocks[i][next++]});
        }
      }
    }
    if (!SymmetricSolver().solve(lower, poles)) throw GeometryError("the sections cannot be fitted; try match points");
    return poles;
  }

  const Matched& matched_;
  std::size_t k_;
  bool of_points_;
  double tolerance_ = 0;
  std::vector<double> doubt_;  ///< For each segment of the curve.
  std::vector<Target> targets_;
  std::vector<Point> on_base_;
};

/// Rows that were fitted from a crease round to it again, closed: with a straight base if they are blunt.
Rows closed_up(const Rows& open, const Matched& matched) {
  Spans spans = open.direction.spans;
  const std::size_t count = spans.count();
  spans.closed = true;
  spans.corners.insert(spans.corners.begin(), 0);
  if (matched.blunt) {
    double widest = 0;
    for (const Track& track : matched.tracks) {
      widest = std::max(widest, distance(track.at(0), track.at(1)) / track.length());
    }
    spans.corners.push_back(count);
    spans.knots.push_back(1 + widest);
  }
  Rows rows{hermite_direction(std::move(spans), false), {}, open.max_error};
  rows.entries = {open.entries.lines, rows.direction.size()};
  for (std::size_t k = 0; k < rows.entries.lines; ++k) {
    const Vector* from = open.entries.line(k).data();
    Vector* line = &rows.entries.at(k, 0);
    for (std::size_t i = 0; i < count; ++i) put_segment(rows.direction, i, get_segment(open.direction, i, from), line);
    const Point start = get_segment(open.direction, 0, from).p0;
    const Point end = get_segment(open.direction, count - 1, from).p1;
    if (matched.blunt) put_segment(rows.direction, count, {end, start, start - end, start - end, {}}, line);
  }
  return rows;
}

}  // namespace

Rows fitted(const Matched& matched, const LoftOptions& options) {
  const std::size_t count = matched.tracks.size();
  std::vector<SectionFit> sections;
  for (std::size_t k = 0; k < count; ++k) sections.emplace_back(matched, k, options);
  Rows rows;
  const Excesses fit = [&](const Spans& spans) {
    check_fitted_size(spans.count() * count);
    rows.direction = hermite_direction(spans, false);
    rows.entries = {count, rows.direction.size()};
    const CubicBasis basis(spans);
    std::vector<double> excess(spans.count());
    std::vector<std::vector<double>> misses(count, excess);
    std::vector<double> errors(count);
    for_ranges(count, 2, [&](std::size_t first, std::size_t last) {
      for (std::size_t k = first; k < last; ++k) {
        errors[k] = sections[k].fit(rows.direction, basis, &rows.entries.at(k, 0), misses[k]);
      }
    });
    for (const std::vector<double>& own : misses) {
      for (std::size_t i = 0; i < excess.size(); ++i) excess[i] = std::max(excess[i], own[i]);
    }
    rows.max_error = std::ranges::max(errors);
    return excess;
  };
  const Spans spans = shared_knots(matched, fit);
  if (spans.knots != rows.direction.spans.knots) fit(spans);
  return matched.closed() && !spans.closed ? closed_up(rows, matched) : rows;
}

}  // namespace shapespline::detail
