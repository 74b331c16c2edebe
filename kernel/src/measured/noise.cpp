// Noise is what neighbours cannot foretell.
//
// A point is compared with the polynomial through its neighbours, taken over their chord, and the miss is divided by
// the factor by which that formula magnifies independent errors (Gasser, Sroka and Jennen-Steinmetz, 1986). A miss that
// comes from the shape falls as the degree rises, and one that comes from noise does not. Where noise is as large as
// the steps, points are not in order along the chord, so every second or fourth is taken.
#include "measured/noise.hpp"

#include <numeric>
#include <optional>

#include "core/spans.hpp"

namespace shapespline::detail {
namespace {

constexpr std::size_t least_for_noise = 24;  // fewer points are a drawing
constexpr std::size_t most_windows = 1000;   // enough for a deviation to 3%
constexpr double steps_in_order = 8;         // deviations from one point to the next
constexpr double same_scatter = 0.7;         // of the miss at the degree below
constexpr double straight_window = 0.85;     // chord over length: a polynomial cannot follow a half turn
constexpr double most_noise = 0.02;          // of the size

struct Miss {
  double distance = 0;
  double gain = 1;  ///< Of independent errors.
};

/// Nothing if the `others` do not advance along their chord.
std::optional<Miss> miss_of(Point point, std::span<const Point> others) {
  const Vector along = normalized(others.back() - others.front());
  std::array<double, 8> x{};
  for (std::size_t j = 0; j < others.size(); ++j) {
    x[j] = dot(others[j] - others[0], along);
    if (j > 0 && !(x[j] > x[j - 1])) return std::nullopt;
  }
  const double at = std::clamp(dot(point - others[0], along), 0.0, x[others.size() - 1]);
  Vector miss = others[0] - point;
  double gain = 1;
  for (std::size_t j = 0; j < others.size(); ++j) {
    double above = 1;
    double below = 1;
    for (std::size_t k = 0; k < others.size(); ++k) {
      above *= k == j ? 1 : at - x[k];
      below *= k == j ? 1 : x[j] - x[k];
    }
    miss += above / below * (others[j] - others[0]);
    gain += (above / below) * (above / below);
  }
  return Miss{norm(miss), std::sqrt(gain)};
}

double quantile(std::vector<double>& values, double share) {
  const auto at = values.begin() + static_cast<std::ptrdiff_t>(share * static_cast<double>(values.size() - 1));
  std::nth_element(values.begin(), at, values.end());
  return *at;
}

struct Scatter {
  double deviation = infinity;  ///< From the larger misses, since a staircase has many of 0.
  double from_median = infinity;
};

/// With `side` neighbours on each side.
Scatter scatter_of(std::span<const Point> points, std::size_t stride, std::size_t side) {
  std::vector<double> misses;
  std::size_t windows = 0;
  std::array<Point, 8> others;
  const std::size_t reach = side * stride;
  for (std::size_t i = reach; i + reach < points.size(); i += 1 + points.size() / most_windows) {
    for (std::size_t j = 0; j < side; ++j) {
      others[j] = points[i - reach + j * stride];
      others[side + j] = points[i + (j + 1) * stride];
    }
    const std::optional<Miss> miss = miss_of(points[i], std::span(others).first(2 * side));
    ++windows;
    double way = 0;
    for (std::size_t j = 1; j < 2 * side; ++j) way += distance(others[j], others[j - 1]);
    if (miss && distance(others[0], others[2 * side - 1]) > straight_window * way) {
      misses.push_back(miss->distance / miss->gain);
    }
  }
  if (3 * misses.size() <= 2 * windows) return {};
  return {quantile(misses, 0.8) / 1.2816, quantile(misses, 0.5) / 0.6745};  // those of the normal distribution
}

double usual_step(std::span<const Point> points, std::size_t stride) {
  std::vector<double> steps;
  for (std::size_t i = stride; i < points.size(); i += 1 + points.size() / most_windows) {
    steps.push_back(distance(points[i], points[i - stride]));
  }
  return quantile(steps, 0.5);
}

void find_scatter(std::span<const Point> points, double digit, double size, Noise& noise) {
  for (std::size_t stride = 1; points.size() >= least_for_noise * stride; stride *= 2) {
    const double step = usual_step(points, stride);
    Scatter scatter = scatter_of(points, stride, 2);
    if (step < steps_in_order * scatter.from_median || step < 3 * digit) continue;
    for (const std::size_t side : {3, 4}) {
      const Scatter finer = scatter_of(points, stride, side);
      if (!std::isfinite(finer.deviation) && side == 3 && points.size() < 4 * least_for_noise) return;
      if (finer.from_median >= same_scatter * scatter.from_median) {
        scatter = std::isfinite(finer.deviation) && finer.deviation < scatter.deviation ? finer : scatter;
        // Corners and other features spoil some windows only.
        const double deviation = std::min(scatter.deviation, std::max(1.5 * scatter.from_median, digit / 3));
        if (deviation < most_noise * size) noise = {deviation, step / static_cast<double>(stride), stride};
        return;
      }
      scatter = finer;
    }
    return;
  }
}

/// Whether the points keep stepping to one side and back by about their last digit.
bool is_staircase(std::span<const Point> points, double digit, double size) {
  if (points.size() < least_for_noise || size < 20 * digit || !(digit > 0)) return false;
  std::size_t swerves = 0;
  Vector last;
  for (std::size_t i = 2; i < points.size(); ++i) {
    const Vector in = points[i - 1] - points[i - 2];
    const Vector turn = cross(in, points[i] - points[i - 1]);
    if (squared_norm(turn) < digit * digit * digit * digit / 4) continue;
    const bool is_slight = squared_norm(turn) <= 4 * digit * digit * squared_norm(in);
    swerves += is_slight && dot(turn, last) < 0 ? 1 : 0;
    last = is_slight ? turn : Vector{};
  }
  return swerves >= 3 + points.size() / 200;
}

/// The last digit of the largest numbers, if all have equally many significant digits, whatever their size. Else 0.
double last_significant_digit(std::span<const Point> points) {
  constexpr int most_digits = 9;
  int digits = 0;
  int top = std::numeric_limits<int>::min();
  std::array<int, 2> full{};  // the least and the greatest exponent of those that have all the digits
  for (std::size_t i = 0; i < points.size(); i += 1 + points.size() / most_windows) {
    for (std::size_t k = 0; k < 3; ++k) {
      const double value = std::abs(points[i][k]);
      if (value < smallest_number) continue;
      const int exponent = static_cast<int>(std::floor(std::log10(value)));
      const double scaled = value * std::pow(10.0, most_digits - 1 - exponent);
      if (std::abs(scaled - std::round(scaled)) > 1e-5) return 0;
      int own = most_digits;
      for (auto whole = std::llround(scaled); whole % 10 == 0 && own > 1; whole /= 10) --own;
      if (own > digits) full = {exponent, exponent};
      if (own >= digits) full = {std::min(full[0], exponent), std::max(full[1], exponent)};
      digits = std::max(digits, own);
      top = std::max(top, exponent);
    }
  }
  return digits >= 4 && full[0] < full[1] ? std::pow(10.0, top + 1 - digits) : 0;
}

/// How far rounding to `digit` moves a point.
double rounding_reach(std::span<const Point> points, double digit, const Noise& noise) {
  const Box box = bounds(points);
  double axes = 0;
  for (std::size_t k = 0; k < 3; ++k) axes += box.high[k] > box.low[k] ? 1 : 0;
  const double reach = digit / 2 * std::sqrt(axes);
  // Round numbers in a drawing are meant, unless a staircase shows that they were rounded.
  constexpr double coarse = 2e-4;  // of the size
  if (digit <= coarse * box.diagonal() || noise.deviation > digit / 10) return reach;
  double shortest = infinity;
  for (std::size_t i = 1; i < points.size(); ++i) shortest = std::min(shortest, distance(points[i], points[i - 1]));
  return std::min({reach, shortest / 20, 10 * coarse * box.diagonal()});
}

}  // namespace

double last_digit(std::span<const Point> points) {
  if (points.size() < 2) return 0;
  const Box box = bounds(points);
  const double largest = std::max(norm(box.low), norm(box.high));
  const auto step_in = [&](double unit) {
    std::int64_t common = 0;
    for (const Point& p : points) {
      for (std::size_t k = 0; k < 3; ++k) {
        const double count = (p[k] - points[0][k]) / unit;
        if (std::abs(count - std::round(count)) > 1e-6 + sum_rounding * largest / unit) return 0.0;
        if (common != 1) common = std::gcd(common, static_cast<std::int64_t>(std::round(count)));
      }
    }
    return static_cast<double>(common) * unit;
  };
  if (!(box.diagonal() > 0)) return 0;
  for (int power = static_cast<int>(std::log10(box.diagonal())); std::pow(10.0, power) > search_noise * largest;
       --power) {
    if (const double step = step_in(std::pow(10.0, power)); step > 0) return step;
  }
  // Pixels that were scaled by any number: the least difference divides the others.
  double least = infinity;
  for (std::size_t i = 1; i < points.size(); ++i) {
    for (std::size_t k = 0; k < 3; ++k) {
      const double difference = std::abs(points[i][k] - points[i - 1][k]);
      if (difference > touching * largest) least = std::min(least, difference);
    }
  }
  return std::isfinite(least) ? step_in(least) : 0;
}

Noise noise_of(std::span<const Point> points) {
  const Box box = bounds(points);
  const double size = box.diagonal();
  const double digit = std::max(last_digit(points), last_significant_digit(points));
  Noise noise{.step = usual_step(points, 1)};
  find_scatter(points, digit, size, noise);
  if (noise.deviation < digit / 4 && is_staircase(points, digit, size)) {
    noise.deviation = digit / std::sqrt(12.0);
    while (noise.step * static_cast<double>(noise.stride) < 3 * digit) noise.stride *= 2;
  }

  // The largest of n normal errors is about √(2 ln n) deviations. The margins are for the ends, which a curve keeps.
  const double largest = std::sqrt(2 * std::log(static_cast<double>(points.size()))) + 0.5;
  const bool only_rounded = noise.deviation < 0.42 * digit;  // rounding alone gives 1/√12
  noise.rounding =
      std::max({1.3 * rounding_reach(points, digit, noise), 3 * touching * size, search_noise * norm(box.high)});
  noise.tolerance = std::max(noise.rounding, only_rounded ? 0 : largest * noise.deviation);
  return noise;
}

std::vector<Outlier> lone_outliers(std::span<const Point> points, const Noise& noise, double tolerance) {
  constexpr double stands_out = 10;  // times what its neighbours miss by
  constexpr std::size_t around = 6;
  std::vector<Outlier> found;
  const std::size_t n = points.size();
  const double least = std::max(1.5 * tolerance, 2 * noise.tolerance);
  for (std::size_t i = 1; i + 1 < n && n >= 2 * around; ++i) {
    const Vector chord = points[i + 1] - points[i - 1];
    const Vector reach = points[i] - points[i - 1];
    const double share = std::clamp(dot(reach, chord) / (squared_norm(chord) + smallest_number), 0.0, 1.0);
    if (squared_norm(reach - share * chord) < least * least / 4) continue;

    const std::size_t stride = std::min({noise.stride, i, n - 1 - i});
    const std::size_t before = std::min(i / stride, around - std::min(around / 2, (n - 1 - i) / stride));
    std::array<Point, around> near;
    for (std::size_t j = 0; j < around; ++j) near[j] = points[i - before * stride + (j < before ? j : j + 1) * stride];
    const auto inner = std::span(near).subspan(std::clamp<std::size_t>(before, 2, 4) - 2, 4);
    const std::optional<Miss> own = miss_of(points[i], inner);
    if (!own || own->distance < least * std::max(1.0, own->gain / 1.4)) continue;

    // A slight miss among far neighbours bends a curve by little, and is as likely to be its shape.
    const double step = distance(points[i - 1], points[i + 1]) / 2;
    if (own->distance < step / (own->distance > 4 * least && before > 1 && before + 1 < around ? 150 : 30)) continue;

    // At a corner the two sides do not agree either, but the noise may hide that.
    const double turn = norm(cross(normalized(near[2] - near[0]), normalized(near[5] - near[3])));
    if (turn > 0.6 || dot(near[2] - near[0], near[5] - near[3]) < 0) continue;

    const std::array beside{miss_of(near[2], std::array{near[0], near[1], near[3], near[4]}),
                            miss_of(near[3], std::array{near[1], near[2], near[4], near[5]}),
                            miss_of(points[i - 1], inner), miss_of(points[i + 1], inner)};
    double squares = 0;  // of the noise just here
    const bool lone = std::ranges::all_of(beside,
                                          [&](std::optional<Miss> miss) {
                                            if (miss) squares += std::pow(miss->distance / miss->gain, 2);
                                            return miss && miss->distance < own->distance / stands_out +
                                                                                2.5 * miss->gain * noise.deviation;
                                          }) &&
                      own->distance > 3 * std::sqrt(squares);
    if (lone) found.push_back({i, own->distance});
  }
  return found;
}

}  // namespace shapespline::detail
