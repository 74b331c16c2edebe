// Knots for a C2 cubic that bends as evenly as the points allow: those with the least energy of jerk.cpp.
//
// Levenberg-Marquardt steps run on the logarithms of the intervals, which keeps those positive, from centripetal or
// chord knots, whichever are better. Springs pull the ratio of neighbouring intervals towards that start. They are
// weak, and weaken with the energy, so they only settle what that leaves open, as on a straight run.
//
// The jerk is first measured by shape, which comes nearest to the true curve. If that leaves more of the plain
// ∫|r‴|² than there was at the start, as on a gentle wave, the plain one is minimised instead.
//
// On noise, or round a sharp turn, the least jerk can be that of a loop or a wide swing. Then the springs there are
// stiffened, and the search goes on.
#include "spline/optimal_knots.hpp"

#include <numeric>

#include "core/parallel.hpp"
#include "spline/jerk.hpp"

namespace shapespline::detail {
namespace {

constexpr int most_knot_steps = 60;
constexpr double least_knot_gain = 1e-4;  // of the cost: the curve then moves by a hundredth of what it has moved
constexpr double longest_knot_step = 1;   // of a logarithm: the linear model is no guide beyond it
// As multiples of a segment's mean energy. Below the range the step is Gauss-Newton's; above, it moves nothing.
constexpr double first_knot_damping = 0.1;
constexpr Interval knot_dampings{1e-6, 1e9};
// A spring that must hold starts at this share of a segment's first mean energy. The last round makes it rigid.
constexpr double first_hold = 0.01, hold_growth = 8;
constexpr std::size_t most_holds = 10;
// A segment may do this to its chord, or as much as on centripetal knots.
constexpr double least_advance = 0.1;  // of the mean speed along it
constexpr double widest_swing = 4;     // of its length, by which a tangent differs: a parabola as high as it is wide
// Longer stretches are settled in parts that overlap, which bounds the memory. An end is not felt across the overlap.
constexpr std::size_t longest_part = 4096, overlap = 128;

/// The least speed along the chord, and how far the tangents are from it, both as shares of it.
struct Manner {
  double advance;
  double swing;
};

Manner manner_of(const PointRun& stretch, const TimedCubic& cubic, std::size_t i) {
  const Vector chord = stretch.chord(i);
  const Vector t0 = cubic.widths[i] * cubic.derivatives[i].start;
  const Vector t1 = cubic.widths[i] * cubic.derivatives[i].end;
  // The speed along the chord is a quadratic with these Bernstein coefficients.
  const double a = dot(t0, chord) / squared_norm(chord);
  const double c = dot(t1, chord) / squared_norm(chord);
  const double b = 3 - a - c;
  return {b < std::min(a, c) ? (a * c - b * b) / (a - 2 * b + c) : std::min(a, c),
          std::max(distance(t0, chord), distance(t1, chord)) / norm(chord)};
}

/// The logarithms of the chords to a `power`, and of paces of 1.
std::vector<double> chord_logs(const PointRun& stretch, double power) {
  std::vector<double> logs(stretch.count() + 2);
  for (std::size_t i = 0; i < stretch.count(); ++i) logs[i] = power * std::log(norm(stretch.chord(i)));
  return logs;
}

class KnotSearch {
 public:
  KnotSearch(const PointRun& stretch, JerkEnergy::Measure measure)
      : stretch_(stretch),
        count_(stretch.count()),
        energy_(stretch, measure),
        centripetal_(energy_.cubic(chord_logs(stretch, 0.5))) {}

  /// The segments that run backwards or swing wide.
  [[nodiscard]] std::vector<std::size_t> unsound(const TimedCubic& cubic) const {
    constexpr double leeway = 0.05;  // without some, only the centripetal knots themselves would do
    std::vector<std::size_t> segments;
    for (std::size_t i = 0; i < count_; ++i) {
      const Manner now = manner_of(stretch_, cubic, i);
      const Manner usual = manner_of(stretch_, centripetal_, i);
      const bool advances = now.advance >= std::min(least_advance, usual.advance - leeway * std::abs(usual.advance));
      if (!advances || !(now.swing <= std::max(widest_swing, (1 + leeway) * usual.swing))) segments.push_back(i);
    }
    return segments;
  }

  /// The cubic on chord knots if that is sound and has less energy; otherwise on centripetal ones.
  [[nodiscard]] TimedCubic start() const {
    const TimedCubic chord = energy_.cubic(chord_logs(stretch_, 1));
    return chord.energy < centripetal_.energy && unsound(chord).empty() ? chord : centripetal_;
  }

  [[nodiscard]] bool improves(const std::vector<double>& logs, const TimedCubic& start) const {
    const TimedCubic cubic = energy_.cubic(logs);
    return cubic.energy <= start.energy && unsound(cubic).empty();
  }

  [[nodiscard]] std::vector<double> from(const std::vector<double>& start) {
    TimedCubic cubic = energy_.cubic(start);
    std::vector<Spring> holds(stretch_.loop ? count_ : count_ - 1);
    for (std::size_t i = 0; i < holds.size(); ++i) holds[i].rest = start[(i + 1) % count_] - start[i];
    double hold = first_hold * cubic.energy / static_cast<double>(count_);
    for (std::size_t round = 0; round < most_holds; ++round, hold *= hold_growth) {
      descend(cubic, holds);
      const std::vector<std::size_t> segments = unsound(cubic);
      if (segments.empty()) return cubic.logs;
      // A segment's tangents depend mostly on the two joints on either side, and less and less on those beyond.
      const std::size_t reach = std::min(2 + round / 2, count_);
      for (const std::size_t i : segments) {
        for (std::size_t k = count_ + i - reach; k < count_ + i + reach; ++k) {
          if (stretch_.loop || (k >= count_ && k - count_ < holds.size())) holds[k % count_].stiffness = hold;
        }
      }
    }
    return start;
  }

 private:
  [[nodiscard]] double cost(const TimedCubic& cubic, std::span<const Spring> springs) const {
    double sum = cubic.energy + springs.front().stiffness * std::pow(cubic.logs[count_], 2) +
                 springs.back().stiffness * std::pow(cubic.logs[count_ + 1], 2);
    for (std::size_t i = 0; i < springs.size(); ++i) {
      const double strain = cubic.logs[(i + 1) % count_] - cubic.logs[i] - springs[i].rest;
      sum += springs[i].stiffness * strain * strain;
    }
    return sum;
  }

  void descend(TimedCubic& cubic, const std::vector<Spring>& holds) {
    double damping = first_knot_damping;
    for (int step = 0; step < most_knot_steps && damping < knot_dampings.high; ++step) {
      std::vector<Spring> springs = holds;
      for (Spring& spring : springs) spring.stiffness += cubic.energy / static_cast<double>(count_);
      const double before = cost(cubic, springs);
      if (before <= energy_.rounding(cubic)) return;
      std::optional<TimedCubic> trial;
      if (std::optional<std::vector<double>> logs =
              energy_.step(cubic, springs, damping * before / static_cast<double>(count_))) {
        const double longest = std::max(std::ranges::max(*logs), -std::ranges::min(*logs));
        const double share = std::min(1.0, longest_knot_step / longest);
        for (std::size_t i = 0; i < logs->size(); ++i) (*logs)[i] = cubic.logs[i] + share * (*logs)[i];
        trial = energy_.cubic(std::move(*logs));
      }
      const double after = trial ? cost(*trial, springs) : infinity;
      if (after < before) cubic = std::move(*trial);
      if (std::abs(before - after) < least_knot_gain * before) return;
      damping = after < before ? std::max(damping / 5, knot_dampings.low) : 8 * damping;
    }
  }

  const PointRun& stretch_;
  std::size_t count_;
  JerkEnergy energy_;
  TimedCubic centripetal_;
};

std::vector<double> logs_by_parts(const PointRun& whole);

std::vector<double> optimal_logs(const PointRun& stretch) {
  // Any knots give a parabola through three points, which has no jerk.
  if (stretch.count() < (stretch.start || stretch.end ? 2 : 3)) return chord_logs(stretch, 0.5);
  KnotSearch plain(stretch, JerkEnergy::Measure::plain);
  const TimedCubic start = plain.start();
  const bool is_long = stretch.count() > longest_part;
  std::vector<double> logs =
      is_long ? logs_by_parts(stretch) : KnotSearch(stretch, JerkEnergy::Measure::by_shape).from(start.logs);
  if (plain.improves(logs, start)) return logs;
  if (!is_long) logs = plain.from(start.logs);
  return plain.improves(logs, start) ? logs : start.logs;
}

/// `count` segments from `first` on, which on a loop may pass its seam.
PointRun part_of(const PointRun& whole, std::size_t first, std::size_t count) {
  PointRun part;
  for (std::size_t k = first; k <= first + count; ++k) {
    part.points.push_back(whole.points[whole.loop ? k % whole.count() : k]);
  }
  if (first == 0) part.start = whole.start;
  if (first + count == whole.count()) part.end = whole.end;
  return part;
}

/// Each part is run through at a mean speed of 1, and fades into the next across their overlap.
std::vector<double> logs_by_parts(const PointRun& whole) {
  const std::size_t n = whole.count();
  const std::size_t parts = n / (longest_part / 2);
  std::vector<std::vector<double>> found(parts);
  const auto range = [&](std::size_t p) {
    const std::size_t before = whole.loop || p > 0 ? overlap : 0;
    const std::size_t after = whole.loop || p + 1 < parts ? overlap : 0;
    return Run{(p * n / parts + n - before) % n, (p + 1) * n / parts - p * n / parts + before + after};
  };
  for_ranges(parts, 1, [&](std::size_t first, std::size_t last) {
    for (std::size_t p = first; p < last; ++p) {
      const PointRun part = part_of(whole, range(p).first, range(p).count);
      double length = 0;
      for (std::size_t i = 0; i < part.count(); ++i) length += norm(part.chord(i));
      found[p] = optimal_logs(part);
      for (double& log : std::span(found[p]).first(part.count())) {
        log += std::log(length / static_cast<double>(part.count()));
      }
    }
  });
  const auto fade = [](std::size_t from_end) {
    const double t = std::min((static_cast<double>(from_end) + 0.5) / (2 * overlap), 1.0);
    return t * t * t * (10 - 15 * t + 6 * t * t);
  };
  std::vector<double> logs(n);
  for (std::size_t p = 0; p < parts; ++p) {
    const Run part = range(p);
    for (std::size_t k = 0; k < part.count; ++k) {
      const double in = whole.loop || p > 0 ? fade(k) : 1;
      const double out = whole.loop || p + 1 < parts ? fade(part.count - 1 - k) : 1;
      logs[(part.first + k) % n] += in * out * found[p][k];
    }
  }
  logs.insert(logs.end(), {found.front().end()[-2], found.back().back()});
  return logs;
}

/// The intervals as shares of their sum, and the two paces. Nothing if points coincide, as on the line of a grid
/// through a pole.
std::vector<double> optimal_shares(PointRun stretch) {
  const double size = bounds(stretch.points).diagonal();
  for (std::size_t i = 0; i < stretch.count(); ++i) {
    if (!(norm(stretch.chord(i)) > same_point * size)) return {};
  }
  const Point origin = stretch.points.front();
  for (Point& point : stretch.points) point = (point - origin) / size;
  std::vector<double> shares = optimal_logs(stretch);
  for (double& share : shares) share = std::exp(share);
  const double sum = std::accumulate(shares.begin(), shares.end() - 2, 0.0);
  for (double& share : std::span(shares).first(stretch.count())) share /= sum;
  return shares;
}

std::optional<Vector> direction_of(std::optional<Vector> tangent) {
  return tangent && norm(*tangent) > 0 ? tangent : std::nullopt;
}

}  // namespace

void choose_optimal_knots(const Lines& lines, const Constraints& tangents, Scheme& scheme) {
  Spans& spans = scheme.spans;
  std::vector<double> widths(spans.count());
  scheme.paces.assign(spans.count(), {1, 1});
  for (const Run& run : runs(spans)) {
    std::vector<std::vector<double>> shares(lines.count);
    for_ranges(lines.count, 1, [&](std::size_t first, std::size_t last) {
      for (std::size_t line = first; line < last; ++line) {
        PointRun stretch{
            {}, run.cyclic, direction_of(tangents.at_start(spans, run)), direction_of(tangents.at_end(spans, run))};
        for (std::size_t k = run.first; k <= run.first + run.count; ++k) {
          stretch.points.push_back(lines.at(line, scheme.kept[k % scheme.kept.size()]));
        }
        shares[line] = optimal_shares(std::move(stretch));
      }
    });
    std::erase(shares, std::vector<double>{});
    const auto segment = [&](std::size_t k) { return (run.first + k) % spans.count(); };
    const auto mean = [&](std::size_t k) {
      double sum = 0;
      for (const std::vector<double>& line : shares) sum += line[k];
      return sum / static_cast<double>(shares.size());
    };
    double length = 0;
    for (std::size_t k = 0; k < run.count; ++k) length += widths[segment(k)] = spans.width(segment(k));
    if (shares.empty()) continue;
    for (std::size_t k = 0; k < run.count; ++k) widths[segment(k)] = length * mean(k);
    scheme.paces[segment(0)][0] = mean(run.count);
    scheme.paces[segment(run.count - 1)][1] = mean(run.count + 1);
  }
  std::partial_sum(widths.begin(), widths.end(), spans.knots.begin() + 1);
}

}  // namespace shapespline::detail
