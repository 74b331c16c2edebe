// A drawing's B-spline as curves of the kernel. It is cut wherever its knots allow a corner and it has one. Up to
// degree 4 and without weights, each span is a segment as it is: de Boor's algorithm ("On calculating with B-splines",
// 1972), run on polynomials in place of numbers, gives its terms. Any other is a conic if it can be, and is otherwise
// fitted.
#include "core/checks.hpp"
#include "drawn/strand.hpp"
#include "shapespline/analysis.hpp"
#include "shapespline/fit.hpp"
#include "shapespline/outline.hpp"

namespace shapespline::detail {
namespace {

constexpr std::size_t highest_degree = 25;  // Open CASCADE's, and above that of any program that writes DXF
constexpr std::size_t conic_samples = 16;   // in each span: more than a conic and a spline of a usual degree can share

void check_spline(const DrawnSpline& s) {
  refuse_if(s.degree < 1 || s.degree > highest_degree, "a spline's degree must be from 1 to ", highest_degree);
  refuse_if(s.poles.size() <= s.degree || s.knots.size() != s.poles.size() + s.degree + 1, "a spline of degree ",
            s.degree, " cannot have ", s.poles.size(), " control points and ", s.knots.size(), " knots");
  const auto is_usable = [](double knot) { return std::abs(knot) < largest_number; };
  refuse_if(!std::ranges::all_of(s.knots, is_usable) || !std::ranges::is_sorted(s.knots) ||
                !(s.knots[s.poles.size()] - s.knots[s.degree] > smallest_number),
            "a spline's knots must be finite and ascending");
  const auto is_weight = [](double weight) { return weight > smallest_number && weight < largest_number; };
  refuse_if(!s.weights.empty() && (s.weights.size() != s.poles.size() || !std::ranges::all_of(s.weights, is_weight)),
            "a spline needs a weight above 0 for each control point, or none");
}

/// The value of a span, by its first knot's index, from those of its poles. `blend(a, b, low, high)` goes from a at the
/// knot `low` to b at `high`.
template <class Value, class Pole, class Blend>
Value de_boor(const DrawnSpline& s, std::size_t span, Pole pole, Blend blend) {
  std::array<Value, highest_degree + 1> level;
  for (std::size_t j = 0; j <= s.degree; ++j) level[j] = pole(span - s.degree + j);
  for (std::size_t r = 1; r <= s.degree; ++r) {
    for (std::size_t j = s.degree; j >= r; --j) {
      level[j] = blend(level[j - 1], level[j], s.knots[span - s.degree + j], s.knots[span + 1 + j - r]);
    }
  }
  return level[s.degree];
}

class SplineTaker {
 public:
  SplineTaker(const DrawnSpline& spline, std::optional<double> tolerance, Strand& strand)
      : s_(spline),
        strand_(strand),
        size_(bounds(spline.poles).diagonal()),
        tolerance_(tolerance.value_or(drawn_accuracy * size_ + 8 * last_bits * norm(spline.poles[0]))) {
    const double least = negligible * (s_.knots[s_.poles.size()] - s_.knots[s_.degree]);
    for (std::size_t i = s_.degree; i < s_.poles.size(); ++i) {
      const std::span acting(&s_.poles[i - s_.degree], s_.degree + 1);
      if (width(i) > least && bounds(acting).diagonal() > same_point * size_) spans_.push_back(i);
    }
    rational_ = std::ranges::any_of(s_.weights, [&](double w) { return std::abs(w - s_.weights[0]) > negligible * w; });
  }

  void run() {
    if (spans_.empty()) return;
    if (rational_ && take_conic(spans_)) return;
    // Stretches between knots at which the tangent may jump.
    std::size_t first = 0;
    for (std::size_t k = 1; k <= spans_.size(); ++k) {
      if (k < spans_.size() && spans_[k] - spans_[k - 1] < s_.degree) continue;
      const std::span stretch(&spans_[first], k - first);
      rational_ || s_.degree >= polynomial_terms ? take_fitted(stretch) : take_exact(stretch);
      first = k;
    }
    flush(pieces_ == 0);
  }

 private:
  struct Homogeneous {
    Vector point;
    double weight = 0;
  };
  using Quartic = std::array<Vector, polynomial_terms>;

  [[nodiscard]] double width(std::size_t span) const { return s_.knots[span + 1] - s_.knots[span]; }

  [[nodiscard]] Point at(std::size_t span, double u) const {
    const auto pole = [&](std::size_t i) {
      const double weight = rational_ ? s_.weights[i] : 1;
      return Homogeneous{weight * (s_.poles[i] - s_.poles[0]), weight};
    };
    const auto value =
        de_boor<Homogeneous>(s_, span, pole, [&](const Homogeneous& a, const Homogeneous& b, double low, double high) {
          const double share = (u - low) / (high - low);
          return Homogeneous{a.point + share * (b.point - a.point), a.weight + share * (b.weight - a.weight)};
        });
    return s_.poles[0] + value.point / value.weight;
  }

  [[nodiscard]] HermiteSegment segment(std::size_t span) const {
    const Point origin = s_.poles[span];
    const auto pole = [&](std::size_t i) { return Quartic{s_.poles[i] - origin}; };
    auto terms = de_boor<Quartic>(s_, span, pole, [&](Quartic a, const Quartic& b, double low, double high) {
      const double from = (s_.knots[span] - low) / (high - low);
      const double rate = width(span) / (high - low);
      for (std::size_t k = polynomial_terms; k-- > 0;) {
        a[k] += from * (b[k] - a[k]) + (k > 0 ? rate * (b[k - 1] - a[k - 1]) : Vector{});
      }
      return a;
    });
    terms[0] += origin;
    return HermiteSegment::load(terms.data());
  }

  void note(double error) {
    strand_.max_error = std::max(strand_.max_error, error);
    strand_.tolerance = std::max(strand_.tolerance, tolerance_);
  }

  bool take_conic(std::span<const std::size_t> spans) {
    std::vector<Point> samples{at(spans[0], s_.knots[spans[0]])};
    for (const std::size_t span : spans) {
      for (std::size_t j = 1; j <= conic_samples; ++j) {
        samples.push_back(at(span, s_.knots[span] + width(span) * static_cast<double>(j) / conic_samples));
      }
    }
    const auto conic = as_conic(samples, tolerance_);
    if (!conic) return false;
    flush(false);
    strand_.pieces.push_back(conic->first);
    ++pieces_;
    note(conic->second);
    return true;
  }

  void take_fitted(std::span<const std::size_t> spans) {
    if (take_conic(spans)) return;
    ParametricCurve target{.range = {s_.knots[spans.front()], s_.knots[spans.back() + 1]}};
    target.point = [&](double u) {
      return at(*std::ranges::lower_bound(spans.begin(), spans.end() - 1, u, {},
                                          [&](std::size_t i) { return s_.knots[i + 1]; }),
                u);
    };
    for (const std::size_t span : spans) {
      for (const double share : {0.0, 0.25, 0.5, 0.75}) {
        target.landmarks.push_back(s_.knots[span] + share * width(span));
      }
    }
    // Half of the tolerance is kept for joining it to its neighbours.
    const Fit made = fit(target, {.tolerance = tolerance_ / 2});
    const CurveData& data = data_of(made.curve);
    std::vector<HermiteSegment> segments;
    std::vector<double> widths;
    for (std::size_t i = 0; i < data.spans.count(); ++i) {
      segments.push_back(HermiteSegment::load(data.segment(i)));
      widths.push_back(data.spans.width(i));
    }
    note(made.max_error);
    append(std::move(segments), widths, made.max_error);
  }

  void take_exact(std::span<const std::size_t> spans) {
    std::vector<HermiteSegment> segments;
    std::vector<double> widths;
    for (const std::size_t span : spans) {
      segments.push_back(segment(span));
      widths.push_back(width(span));
    }
    const Curve alone = curve_of(segments, widths, false);
    if (!is_straight(alone)) return append(std::move(segments), widths, 0);
    flush(false);
    strand_.pieces.push_back(line(segments.front().p0, segments.back().p1));
    ++pieces_;
  }

  /// How far `next` moves if it takes the direction in which `last` ends. A Hermite cubic's t (1 − t)² peaks at 4/27.
  static double kink(const HermiteSegment& last, const HermiteSegment& next) {
    if (!(norm(last.t1) > same_point * norm(next.t0) && norm(next.t0) > same_point * norm(last.t1))) return infinity;
    return distance(last.p1, next.p0) + 4.0 / 27 * distance(norm(next.t0) * normalized(last.t1), next.t0);
  }

  /// A stretch goes on from the one before if their tangents agree. Its parameter is scaled so that the speeds do too.
  void append(std::vector<HermiteSegment> segments, const std::vector<double>& widths, double error) {
    double scale = 1;
    if (!pending_.empty()) {
      const HermiteSegment& last = pending_.back();
      const double moved = kink(last, segments[0]);
      scale = norm(segments[0].t0) / widths[0] / (norm(last.t1) / widths_.back());
      if (moved <= std::min(tolerance_ / 2, rounding_gap * norm(segments[0].t0)) &&
          scale * widths[0] > slight_angle * widths_[0] && slight_angle * scale * widths[0] < widths_[0]) {
        if (moved > search_noise * size_) note(error + moved);
        segments[0].p0 = last.p1;
        segments[0].t0 = norm(segments[0].t0) * normalized(last.t1);
      } else {
        flush(false);
        scale = 1;
      }
    }
    pending_.insert(pending_.end(), segments.begin(), segments.end());
    for (const double own : widths) widths_.push_back(scale * own);
  }

  /// On a parameter as long as its chords, as that of a line is.
  static Curve curve_of(const std::vector<HermiteSegment>& segments, const std::vector<double>& widths, bool closed) {
    double length = 0;
    double sum = 0;
    for (std::size_t i = 0; i < segments.size(); ++i) {
      const Point middle = segments[i].derivative(0.5, 0);
      length += distance(segments[i].p0, middle) + distance(middle, segments[i].p1);
      sum += widths[i];
    }
    std::vector<double> knots{0};
    for (const double own : widths) knots.push_back(knots.back() + own / sum * length);
    refuse_if(std::ranges::adjacent_find(knots, std::greater_equal()) != knots.end(),
              "a spline's knots are too uneven");
    return finish(hermite_data(segments, std::move(knots), closed));
  }

  void flush(bool may_close) {
    if (pending_.empty()) return;
    HermiteSegment& first = pending_.front();
    const HermiteSegment& last = pending_.back();
    const Vector onwards = widths_.front() / widths_.back() * last.t1;
    const double moved = distance(last.p1, first.p0) + 4.0 / 27 * distance(onwards, first.t0);
    const bool closed =
        may_close && pending_.size() > 1 && moved <= std::min(tolerance_ / 2, rounding_gap * norm(first.t0));
    if (closed) {
      if (moved > search_noise * size_) note(strand_.max_error + moved);
      first.p0 = last.p1;
      first.t0 = onwards;
    }
    strand_.pieces.push_back(curve_of(pending_, widths_, closed));
    ++pieces_;
    pending_.clear();
    widths_.clear();
  }

  const DrawnSpline& s_;
  Strand& strand_;
  double size_;
  double tolerance_;
  bool rational_ = false;
  std::vector<std::size_t> spans_;  ///< Those that have a width and go somewhere.
  std::vector<HermiteSegment> pending_;
  std::vector<double> widths_;
  std::size_t pieces_ = 0;
};

}  // namespace

void add_spline(const DrawnSpline& spline, std::optional<double> tolerance, Strand& strand) {
  check_spline(spline);
  SplineTaker(spline, tolerance, strand).run();
}

}  // namespace shapespline::detail
