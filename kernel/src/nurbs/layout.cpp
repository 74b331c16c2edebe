// The degree, knots and multiplicities of a NURBS form. They are measured: a power whose coefficients are all rounding
// is dropped, and a knot has the degree less the order to which its two sides agree as its multiplicity.
// Harmonics are either rational (`harmonic_form`), or cut into cells that quintics follow.
#include "nurbs/layout.hpp"

#include <numeric>

#include "core/bernstein.hpp"

namespace shapespline {

std::size_t NurbsBasis::pole_count() const {
  if (multiplicities.empty()) return 0;
  return std::accumulate(multiplicities.begin(), multiplicities.end(), std::size_t{0}) - multiplicities.back();
}

std::optional<int> NurbsBasis::continuity() const {
  if (multiplicities.size() < (periodic ? 2 : 3)) return std::nullopt;
  return degree - *std::max_element(multiplicities.begin() + (periodic ? 0 : 1), multiplicities.end() - 1);
}

namespace detail {
namespace {

constexpr int approximation_degree = 5;
constexpr double max_cells = 2e7;

double term_size(const Probe& probe, std::size_t segment, std::size_t term) {
  Terms one{};
  one[term] = 1;
  return probe.difference(segment, one, segment, {});
}

int lowest_degree(const Spans& spans, const Probe& probe) {
  for (int degree = 4; degree > 1; --degree) {
    if (probe.has_term && probe.has_term(degree)) return degree;
    for (std::size_t i = 0; !probe.has_term && i < spans.count(); ++i) {
      if (term_size(probe, i, degree) > probe.noise) return degree;
    }
  }
  return 1;
}

/// The order of continuity at a joint, up to `most`.
int joint_order(const Spans& spans, const Probe& probe, std::size_t knot, int most) {
  int order = spans.is_corner(knot) ? 0 : spans.smoothness;
  const std::size_t before = (knot == 0 ? spans.count() : knot) - 1;
  // Ignoring a jump moves the narrower segment by about this much.
  for (; order < most; ++order) {
    const double jump =
        probe.difference(before, spans.basis({before, 1}, order + 1), knot, spans.basis({knot, 0}, order + 1));
    const double width = std::min(spans.width(before), spans.width(knot));
    double scale = width;
    for (int k = 0; k < order; ++k) scale *= width;
    if (jump * scale > probe.noise) break;
  }
  return std::min(order, most);
}

/// Whether straight segments that join smoothly are one straight line, so that the knots between them can go.
bool runs_are_straight(const Spans& spans, const Probe& probe, const std::vector<int>& orders) {
  if (spans.closed && orders[0] > 0) return false;
  std::size_t first = 0;
  for (std::size_t i = 1; i < spans.count(); ++i) {
    if (orders[i] == 0) first = i;
    const double bend = probe.difference(first, spans.basis({first, 0}, 1), i, spans.basis({i, 0}, 1));
    if (bend * (spans.knots[i + 1] - spans.knots[first]) > 8 * probe.noise) return false;
  }
  return true;
}

/// Quintic Hermite interpolation errs by at most max|r⁽⁶⁾| h⁶ / 46080.
void choose_cuts(const Spans& spans, const Probe& probe, double tolerance, Layout& layout) {
  double error = 0;
  for (std::size_t i = 0; i < spans.count(); ++i) {
    double sixth = 0;
    for (std::size_t k = 1; 2 * k < spans.terms; ++k) {
      sixth +=
          std::pow(static_cast<double>(k), 6) * std::hypot(term_size(probe, i, 2 * k - 1), term_size(probe, i, 2 * k));
    }
    error = std::max(error, sixth * std::pow(spans.frequency * spans.width(i), 6) / 46080);
  }
  const double cuts = std::max(1.0, std::ceil(std::pow(error / tolerance, 1.0 / 6)));
  refuse_if(cuts * static_cast<double>(spans.count()) > max_cells, "a tolerance of ", tolerance,
            " needs too many spans; use a larger one, or the exact form");
  layout.cuts = static_cast<std::size_t>(cuts);
  layout.max_error = error / std::pow(cuts, 6);
}

/// The exact form is C1 when each span is as long as the sine of half its angle. Only the outer two can differ.
double exact_knot(const Spans& spans, std::size_t knot) {
  const std::size_t n = spans.count();
  if (!spans.trigonometric() || n == 1 || (knot != 0 && knot != n)) return spans.knots[knot];
  const double full = n == 2 ? std::max(spans.width(0), spans.width(1)) : spans.width(1);
  const double width = spans.width(knot == 0 ? 0 : n - 1);
  if (std::abs(width - full) <= sum_rounding * full) return spans.knots[knot];
  const double length = full * std::sin(spans.frequency * width / 2) / std::sin(spans.frequency * full / 2);
  return knot == 0 ? spans.knots[1] - length : spans.knots[n - 1] + length;
}

}  // namespace

double rounding_noise(double size, Point somewhere) {
  return std::numeric_limits<double>::epsilon() * (64 * size + 8 * norm(somewhere));
}

std::optional<double> conversion_tolerance(const NurbsOptions& options, double size) {
  if (options.conversion == Conversion::exact) {
    refuse_if(options.tolerance.has_value(), "a tolerance does not apply to the exact conversion; choose polynomial");
    return std::nullopt;
  }
  if (options.tolerance > 0 && *options.tolerance < rounding_share * size) {
    throw InputError(sentence("a tolerance of ", *options.tolerance, " is below rounding; use the exact conversion"));
  }
  return accuracy_or(options.tolerance, stand_in_accuracy, size, "tolerance");
}

Layout plan(const Spans& spans, const Probe& probe, std::optional<double> tolerance, bool fewest_knots) {
  const std::size_t n = spans.count();
  Layout layout;
  layout.rational = spans.trigonometric() && !tolerance;
  int degree = layout.rational         ? static_cast<int>(spans.terms) + 1
               : spans.trigonometric() ? approximation_degree
                                       : lowest_degree(spans, probe);
  const int most = layout.rational ? 1 : spans.trigonometric() ? 2 : std::max(degree - 1, 1);
  const bool settled = spans.corners.empty() && spans.smoothness >= most;
  std::vector<int> orders(n + 1, most);
  if (!spans.closed) orders[0] = -1;
  for (std::size_t knot = spans.closed ? 0 : 1; knot < n && !settled; ++knot) {
    orders[knot] = joint_order(spans, probe, knot, most);
  }
  orders[n] = orders[0];
  if (degree == 1 && !runs_are_straight(spans, probe, orders)) degree = 2;
  if (fewest_knots && !spans.trigonometric() && !spans.closed && degree > 1 && n > 1) {
    for (const std::size_t knot : {std::size_t{1}, n - 1}) orders[knot] = joint_order(spans, probe, knot, degree);
  }
  if (spans.trigonometric() && tolerance) choose_cuts(spans, probe, *tolerance, layout);

  layout.cell_knots = layout.cuts == 1 ? spans.knots : subdivided(spans.knots, layout.cuts);
  for (int& order : orders) order = degree - order;
  if (layout.cuts == 1) {
    layout.cell_multiplicities = std::move(orders);
  } else {
    layout.cell_multiplicities.assign(layout.cell_knots.size(), degree - most);
    for (std::size_t knot = 0; knot <= n; ++knot) layout.cell_multiplicities[knot * layout.cuts] = orders[knot];
  }
  if (layout.rational) {
    layout.cell_knots.front() = exact_knot(spans, 0);
    layout.cell_knots.back() = exact_knot(spans, n);
  }

  layout.basis = {degree, layout.cell_knots, layout.cell_multiplicities, spans.closed, !layout.rational};
  if (std::ranges::count(layout.cell_multiplicities, 0) > 0) {
    layout.basis.knots.clear();
    for (std::size_t knot = 0; knot <= n; ++knot) {
      if (layout.cell_multiplicities[knot] > 0) layout.basis.knots.push_back(spans.knots[knot]);
    }
    std::erase(layout.basis.multiplicities, 0);
  }
  return layout;
}

double to_exact_parameter(const Spans& spans, double u) {
  if (!spans.trigonometric()) return spans.inside(u);
  u = spans.inside(u);
  const std::size_t i = spans.find(u);
  return Interval{exact_knot(spans, i), exact_knot(spans, i + 1)}.at(
      arc_of_t(spans, i, (u - spans.knots[i]) / spans.width(i)));
}

double from_exact_parameter(const Spans& spans, double u) {
  if (!spans.trigonometric()) return spans.inside(u);
  // The exact form's outer knots lie a little outside a trimmed spline's.
  const bool in_form = u >= exact_knot(spans, 0) && u <= exact_knot(spans, spans.count());
  if (!in_form) u = spans.inside(u);
  const std::size_t i = spans.find(std::clamp(u, spans.knots.front(), spans.knots.back()));
  const double low = exact_knot(spans, i);
  return parameter_of_arc(spans, i, (u - low) / (exact_knot(spans, i + 1) - low));
}

}  // namespace detail
}  // namespace shapespline
