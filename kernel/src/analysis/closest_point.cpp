// The closest point is an end of a segment or a sign change of (r − query)·r′, a polynomial in Bernstein form. A tree
// of boxes gives the segments nearest first, and leaves out those that are further than the best so far. Nearly always
// the coefficients change sign once or not at all. On polynomial segments that case is written out, in powers of t.

#include <bit>

#include "core/bernstein.hpp"
#include "core/box_tree.hpp"
#include "core/parallel.hpp"
#include "shapespline/analysis.hpp"

namespace shapespline {
namespace {

/// One to a leaf searches fastest, but its tree has as many bytes as the curve.
std::size_t segments_per_leaf(const detail::CurveData& data) { return data.spans.count() > 4096 ? 4 : 1; }

/// Of a segment. The distance is level at a minimum, so rounding moves a candidate far more than it changes its value.
constexpr double same_minimum = 1e-5;

const detail::BoxTree& tree_of(const detail::CurveData& data) {
  return data.tree.get([&] {
    const std::size_t each = segments_per_leaf(data);
    std::vector<Box> boxes((data.spans.count() + each - 1) / each);
    for (std::size_t i = 0; i < data.spans.count(); ++i) {
      Box& box = boxes[i / each];
      box = detail::merged(box, detail::arc_of(data, i).box());
    }
    return detail::BoxTree(boxes);
  });
}

/// (r − query)·r′ on a polynomial segment.
struct DistanceSlope {
  static constexpr int degree = 7;
  std::array<double, degree + 1> powers;

  DistanceSlope(const Vector* a, Point query) {
    const Vector b = a[0] - query;
    powers = {dot(b, a[1]),
              2 * dot(b, a[2]) + dot(a[1], a[1]),
              3 * (dot(b, a[3]) + dot(a[1], a[2])),
              4 * (dot(b, a[4]) + dot(a[1], a[3])) + 2 * dot(a[2], a[2]),
              5 * (dot(a[1], a[4]) + dot(a[2], a[3])),
              6 * dot(a[2], a[4]) + 3 * dot(a[3], a[3]),
              7 * dot(a[3], a[4]),
              4 * dot(a[4], a[4])};
  }

  [[nodiscard]] std::array<double, degree + 1> bernstein() const {
    std::array<double, degree + 1> c;
    for (int k = 0; k <= degree; ++k) c[k] = detail::inverse_binomials<degree>[k] * powers[k];
    for (int level = 1; level <= degree; ++level) {
      for (int k = degree; k >= level; --k) c[k] += c[k - 1];
    }
    return c;
  }

  /// The value and the derivative, by Estrin's scheme, whose steps do not wait for each other.
  [[nodiscard]] std::pair<double, double> operator()(double t) const {
    const auto& p = powers;
    const double t2 = t * t;
    const double t4 = t2 * t2;
    return {(p[0] + t * p[1]) + t2 * (p[2] + t * p[3]) + t4 * ((p[4] + t * p[5]) + t2 * (p[6] + t * p[7])),
            (p[1] + t * (2 * p[2])) + t2 * (3 * p[3] + t * (4 * p[4])) +
                t4 * ((5 * p[5] + t * (6 * p[6])) + t2 * (7 * p[7]))};
  }
};

class Search {
 public:
  Search(const detail::CurveData& data, Point query, double accuracy)
      : data_(data),
        query_(query),
        tolerance_(std::max(detail::root_tolerance(accuracy, data.size), detail::last_bits)),
        tie_(std::min(accuracy, detail::sum_rounding * (data.size + norm(query)))) {}

  ClosestPoint run() {
    const std::size_t each = segments_per_leaf(data_);
    tree_of(data_).near(query_, reach_, [&](std::size_t leaf) {
      for (std::size_t i = leaf * each; i < std::min((leaf + 1) * each, data_.spans.count()); ++i) {
        data_.spans.trigonometric() ? search_harmonics(i) : search_powers(i);
      }
    });
    return best_;
  }

 private:
  void search_harmonics(std::size_t segment) {
    const detail::Arc arc = detail::arc_of(data_, segment, 0, query_);
    if (detail::squared_distance(arc.box(), {}) > reach_ * reach_) return;
    const auto offer_at = [&](double s) {
      const detail::Location at{segment, detail::t_of_arc(data_.spans, segment, s)};
      offer(at, data_.at(at));
    };
    const auto is_near = [&](int control) { return norm(arc.control(control)) <= reach_ + 2 * tie_; };
    if (is_near(0)) offer_at(0);
    for (const double s : detail::sign_changes(dot(arc, detail::arc_of(data_, segment, 1)), tolerance_)) offer_at(s);
    if (is_near(arc.degree)) offer_at(1);
  }

  void search_powers(std::size_t segment) {
    const Vector* a = data_.segment(segment);
    const auto offer_at = [&](double t) {
      const double t2 = t * t;
      offer({segment, t}, t2 * t2 * a[4] + t2 * t * a[3] + t2 * a[2] + t * a[1] + a[0]);
    };
    const DistanceSlope slope(a, query_);
    const auto c = slope.bernstein();
    unsigned falling = 0;  // a bit for each coefficient
    for (int k = 0; k <= DistanceSlope::degree; ++k) falling |= static_cast<unsigned>(c[k] < 0) << k;
    offer({segment, 0}, a[0]);
    if ((falling & (falling + 1)) != 0) {
      detail::Bernstein whole{DistanceSlope::degree, {}};
      std::ranges::copy(c, whole.c.begin());
      for (const double t : detail::sign_changes(whole, tolerance_)) offer_at(t);
    } else if (const int k = std::countr_one(falling); k > 0 && k <= DistanceSlope::degree) {
      const double start = (k - 1 + c[k - 1] / (c[k - 1] - c[k])) / DistanceSlope::degree;  // where the polygon crosses
      offer_at(detail::single_root(slope, start, true, tolerance_));
    }
    offer({segment, 1}, a[4] + a[3] + a[2] + a[1] + a[0]);
  }

  void offer(detail::Location at, Point point) {
    const detail::Spans& spans = data_.spans;
    const double length = distance(point, query_);
    if (length > reach_) return;
    double u = spans.parameter(at);
    if (spans.closed && u == spans.knots.back()) u = spans.knots.front();
    const bool tied = std::abs(length - best_.distance) <= tie_ &&
                      std::abs(u - best_.parameter) > same_minimum * spans.width(at.segment);
    if (tied ? u < best_.parameter : length < best_.distance) best_ = {u, point, length};
    reach_ = std::min(reach_, length + 2 * tie_);
  }

  const detail::CurveData& data_;
  Point query_;
  double tolerance_;  ///< Of a root.
  double tie_;
  double reach_ = detail::infinity;
  ClosestPoint best_{0, {}, detail::infinity};
};

}  // namespace

ClosestPoint closest_point(const Curve& curve, Point query, Accuracy accuracy) {
  detail::check_vectors({&query, 1}, "the query");
  return Search(detail::data_of(curve), query, detail::accuracy_or(accuracy, detail::default_accuracy, curve.size()))
      .run();
}

std::vector<ClosestPoint> closest_points(const Curve& curve, std::span<const Point> queries, Accuracy accuracy) {
  detail::check_vectors(queries, "query");
  const double within = detail::accuracy_or(accuracy, detail::default_accuracy, curve.size());
  std::vector<ClosestPoint> results(queries.size());
  detail::for_ranges(queries.size(), 64, [&](std::size_t first, std::size_t last) {
    for (std::size_t i = first; i < last; ++i) results[i] = Search(detail::data_of(curve), queries[i], within).run();
  });
  return results;
}

}  // namespace shapespline
