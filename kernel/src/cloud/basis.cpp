// The recurrence of Cox and de Boor, run on polynomials instead of numbers. A corner is a triple knot.
#include "cloud/basis.hpp"

namespace shapespline::detail::cloud {
namespace {

/// Adds (constant + slope · t) · factor to `sum`. Both are coefficients of powers of t.
void add_product(Four& sum, double constant, double slope, const Four& factor) {
  for (std::size_t k = 0; k < 4; ++k) sum[k] += constant * factor[k] + (k > 0 ? slope * factor[k - 1] : 0);
}

}  // namespace

double Breaks::inside(double at) const {
  const double period = knots.back() - knots.front();
  if (closed) at -= period * std::floor((at - knots.front()) / period);
  return std::clamp(at, knots.front(), knots.back());
}

Basis::Basis(Breaks breaks) : breaks_(std::move(breaks)), spans_(breaks_.spans()) {
  const auto degree = static_cast<std::ptrdiff_t>(breaks_.degree);
  const std::vector<double>& knots = breaks_.knots;
  std::vector<double> repeated;
  std::vector<std::ptrdiff_t> starts;  // of each span, in `repeated`
  for (std::size_t k = 0; k < spans_.size(); ++k) {
    repeated.insert(repeated.end(), breaks_.is_corner(knots[k]) ? 3 : 1, knots[k]);
    starts.push_back(std::ssize(repeated) - 1);
  }
  const std::ptrdiff_t count = std::ssize(repeated);
  const auto knot = [&](std::ptrdiff_t k) {
    if (!breaks_.closed) return k < 0 ? knots.front() : k < count ? repeated[k] : knots.back();
    const double period = knots.back() - knots.front();
    return k < 0 ? repeated[k + count] - period : k < count ? repeated[k] : repeated[k - count] + period;
  };
  for (std::size_t s = 0; s < spans_.size(); ++s) {
    const double width = breaks_.width(s);
    std::array<Four, 4> splines{Four{1}};
    for (std::ptrdiff_t p = 1; p <= degree; ++p) {
      std::array<Four, 4> raised{};
      for (std::ptrdiff_t k = 0; k < p; ++k) {
        const double low = knot(starts[s] + k + 1 - p) - knots[s];
        const double high = knot(starts[s] + k + 1) - knots[s];
        add_product(raised[k], high / (high - low), -width / (high - low), splines[k]);
        add_product(raised[k + 1], -low / (high - low), width / (high - low), splines[k]);
      }
      splines = raised;
    }
    spans_[s].scale = 1 / width;
    for (std::ptrdiff_t k = 0; k < 4; ++k) {
      spans_[s].poles[k] = static_cast<std::uint32_t>((starts[s] + std::min(k, degree)) % breaks_.poles());
      for (std::size_t power = 0; power < 4; ++power) spans_[s].powers[power][k] = splines[k][power];
    }
  }
  for (std::ptrdiff_t pole = 0; !breaks_.closed && pole < count + degree; ++pole) {
    double sum = 0;
    for (std::ptrdiff_t k = 0; k < degree; ++k) sum += knot(pole - k);
    abscissae_.push_back(sum / static_cast<double>(degree));
  }
}

}  // namespace shapespline::detail::cloud
