
// From options and points to a scheme: repeats are merged, knots and corners chosen, and every default decided.
#include "construct/resolve.hpp"

#include <numeric>

#include "core/angle.hpp"
#include "shapespline/runtime.hpp"
#include "spline/optimal_knots.hpp"

namespace shapespline::detail {
namespace {

double size_of(const Lines& lines) {
  const double size = bounds({lines.data, lines.length * lines.count}).diagonal();
  refuse_if(size < smallest_number, "all the points are at ", lines.at(0, 0), "; give at least two that differ");
  return size;
}

void merge_repeats(const Lines& lines, bool closed, double size, Scheme& scheme) {
  const double limit = (same_point * size) * (same_point * size);
  const auto same = [&](std::size_t a, std::size_t b) {
    for (std::size_t line = 0; line < lines.count; ++line) {
      if (squared_norm(lines.at(line, a) - lines.at(line, b)) > limit) return false;
    }
    return true;
  };
  std::size_t first_repeat = lines.length;
  scheme.kept.resize(lines.length);
  std::size_t count = 1;
  for (std::size_t i = 1, last = 0; i < lines.length; ++i) {
    if (same(i, last)) {
      first_repeat = std::min(first_repeat, i);
    } else {
      scheme.kept[count++] = last = i;
    }
  }
  scheme.kept.resize(count);
  while (closed && scheme.kept.size() > 1 && same(scheme.kept.back(), 0)) {
    first_repeat = std::min(first_repeat, scheme.kept.back());
    scheme.kept.pop_back();
  }
  if (const std::size_t merged = lines.length - scheme.kept.size(); merged > 0) {
    scheme.warnings.push_back("merged " + counted(merged, std::string("repeated ") + lines.noun) + " (" +
                              (merged > 1 ? "the first is " : "") + lines.noun + " " +
                              std::to_string(first_repeat + 1) + ")");
  }
}

void check_count(const Lines& lines, const CurveOptions& options, std::size_t distinct) {
  const bool bare = options.control && !options.closed && !options.ends;
  const std::size_t needed = bare ? 4 : options.closed ? 3 : 2;
  if (distinct >= needed) return;
  const std::string what = bare ? "a spline on control points" : options.closed ? "a closed spline" : "a spline";
  throw InputError(sentence(what, " needs at least ", counted(needed, lines.noun), ", and got ", distinct,
                            distinct < lines.length ? " after merging repeats" : ""));
}

std::vector<double> coordinate_knots(const Lines& lines, const Scheme& scheme, std::size_t axis, double size) {
  const std::string name(1, "xyz"[axis]);
  std::vector<double> knots;
  for (const std::size_t i : scheme.kept) {
    const double value = lines.at(0, i)[axis];
    const auto place = [&] { return lines.noun + (" " + std::to_string(i + 1)); };
    if (!knots.empty() && !(value - knots.back() > sum_rounding * size)) {
      throw InputError("a function of " + name + " needs it to increase, but " + place() + " has " + to_text(value, 0) +
                       " after " + to_text(knots.back(), 0) + "; sort the points, or choose other knots");
    }
    for (std::size_t line = 1; line < lines.count; ++line) {
      if (std::abs(lines.at(line, i)[axis] - value) > same_point * size) {
        throw InputError(name + " varies along " + place() + ", so it cannot be the parameter; choose other knots");
      }
    }
    knots.push_back(value);
  }
  return knots;
}

/// Centripetal intervals, the roots of the chords, are Lee's (1989). On a grid, each is the mean over the lines.
/// Optimal knots start as those.
std::vector<double> spaced_knots(const Lines& lines, const Scheme& scheme, Knots rule, std::size_t segments) {
  std::vector<double> knots(segments + 1);
  if (rule == Knots::uniform) {
    std::iota(knots.begin(), knots.end(), 0.0);
    return knots;
  }
  std::vector<double> squares(segments);
  for (std::size_t line = 0; line < lines.count; ++line) {
    for (std::size_t i = 0; i < segments; ++i) {
      const std::size_t next = i + 1 == scheme.kept.size() ? 0 : i + 1;
      squares[i] = squared_norm(lines.at(line, scheme.kept[i]) - lines.at(line, scheme.kept[next]));
    }
    // On its own, this loop takes the roots two at a time.
    for (std::size_t i = 0; i < segments; ++i) {
      knots[i + 1] += rule == Knots::chord ? std::sqrt(squares[i]) : std::sqrt(std::sqrt(squares[i]));
    }
  }
  const double share = 1.0 / static_cast<double>(lines.count);
  for (std::size_t i = 0; i < segments; ++i) knots[i + 1] = knots[i] + share * knots[i + 1];
  return knots;
}

void check_knots(const std::vector<double>& knots, std::size_t segments, const Lines& lines, bool closed) {
  if (knots.size() != segments + 1) {
    throw InputError(sentence("there are ", counted(knots.size(), "knot"), " for ", counted(lines.length, lines.noun),
                              "; give one for each", closed ? ", and one more to close" : ""));
  }
  const double least = std::max(smallest_number, last_bits * std::max(std::abs(knots.front()), std::abs(knots.back())));
  for (std::size_t i = 0; i < segments; ++i) {
    if (knots[i + 1] - knots[i] > least) continue;
    throw InputError(sentence("knot ", i + 2, " is ", to_text(knots[i + 1], 0), " after ", to_text(knots[i], 0),
                              "; knots must increase by more than rounding"));
  }
}

/// On a grid, a corner is where most lines turn sharply.
bool turns_sharply(const Lines& lines, const Scheme& scheme, std::size_t node, double degrees) {
  const std::size_t n = scheme.kept.size();
  std::size_t sharp = 0;
  for (std::size_t line = 0; line < lines.count; ++line) {
    const Point here = lines.at(line, scheme.kept[node]);
    const Vector in = here - lines.at(line, scheme.kept[(node + n - 1) % n]);
    const Vector out = lines.at(line, scheme.kept[(node + 1) % n]) - here;
    if (angle_between(in, out) > degrees * pi / 180 + same_direction) ++sharp;
  }
  return 2 * sharp >= lines.count;
}

std::vector<std::size_t> find_corners(const Lines& lines, const CurveOptions& options, const Scheme& scheme) {
  const std::size_t n = scheme.kept.size();
  std::vector<std::size_t> corners;
  for (const std::size_t given : options.corners) {
    refuse_if(given >= lines.length, "there is no ", lines.noun, " ", given + 1, " to make a corner; there are ",
              lines.length);
    // A merged point hands its corner to the one it repeats, which at the end of a closed line may be the first.
    std::size_t node = std::ranges::upper_bound(scheme.kept, given) - scheme.kept.begin() - 1;
    const Point point = lines.at(0, given);
    if (options.closed && node + 1 == n &&
        distance(point, lines.at(0, 0)) < distance(point, lines.at(0, scheme.kept[node]))) {
      node = 0;
    }
    corners.push_back(node);
  }
  for (std::size_t node = 0; options.corner_angle && node < n; ++node) {
    if (turns_sharply(lines, scheme, node, *options.corner_angle)) corners.push_back(node);
  }
  if (!options.closed) std::erase_if(corners, [&](std::size_t node) { return node == 0 || node + 1 == n; });
  std::ranges::sort(corners);
  corners.erase(std::unique(corners.begin(), corners.end()), corners.end());
  return corners;
}

}  // namespace

Scheme resolve(const Lines& lines, const CurveOptions& options) {
  check_options(options);
  if (lines.length * lines.count > max_points) {
    throw InputError(sentence("there are ", counted(lines.length * lines.count, "point"), ", and the limit is ",
                              max_points, "; thin them out"));
  }
  check_count(lines, options, lines.length);
  const double size = size_of(lines);

  Scheme scheme{.family = options.family, .control = options.control, .reshaping = reshaping_of(options)};
  if (options.control || !options.knot_values.empty()) {
    scheme.kept.resize(lines.length);
    std::iota(scheme.kept.begin(), scheme.kept.end(), 0);
  } else {
    merge_repeats(lines, options.closed, size, scheme);
    check_count(lines, options, scheme.kept.size());
  }

  const FamilyTraits& family = traits(options.family);
  const Tangents usual = options.given_tangents.empty() ? Tangents::c2 : Tangents::given;
  scheme.tangents = family.takes_tangents ? options.tangents.value_or(usual) : Tangents::local;
  scheme.ends = options.ends;
  if (!options.control && !options.ends) {
    scheme.ends = scheme.tangents == Tangents::c2 ? Ends::not_a_knot : Ends::parabola;
  }
  scheme.tangents_are_directions =
      options.knots == Knots::optimal ||
      (options.knot_values.empty() && options.knots.value_or(Knots::centripetal) == Knots::centripetal);

  const std::size_t segments = scheme.kept.size() - (options.closed ? 0 : scheme.ends ? 1 : 3);
  const Knots rule =
      options.knots.value_or(family.takes_any_knots && !options.control ? Knots::centripetal : Knots::uniform);
  Spans& spans = scheme.spans;
  scheme.abscissa = abscissa_of(rule);
  if (scheme.abscissa) {
    spans.knots = coordinate_knots(lines, scheme, *scheme.abscissa, size);
  } else {
    spans.knots = options.knot_values.empty() ? spaced_knots(lines, scheme, rule, segments) : options.knot_values;
  }
  check_knots(spans.knots, segments, lines, options.closed);
  spans.closed = options.closed;
  spans.corners = find_corners(lines, options, scheme);
  if (rule == Knots::optimal) {
    Constraints tangents{.start = options.start_tangent, .end = options.end_tangent};
    if (options.corner_tangents.size() == 2 * spans.corners.size()) tangents.corners = options.corner_tangents;
    choose_optimal_knots(lines, tangents, scheme);
  }
  for (const auto& [values, name] :
       {std::pair{&options.alpha, "alpha"}, {&options.lambda, "lambda"}, {&options.mu, "mu"}}) {
    const std::size_t given = values->values().size();
    if (given <= 1 || given == segments) continue;
    throw InputError(sentence(name, " has ", given, " values for ", counted(segments, "segment"),
                              scheme.kept.size() < lines.length ? " after merging repeats" : "",
                              "; give one value, or one per segment"));
  }
  family.equations->choose_shape(lines, options, scheme);
  return scheme;
}

}  // namespace shapespline::detail
