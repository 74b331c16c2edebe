// A lobe is a stretch that bends to one side. If it is shallow, the points may not ask for it. So the curve is fitted
// again, with that lobe held to the side of its neighbours and the others to their own, and kept if it still fits.
// A slight lobe is worth one more knot for that.
#include "measured/inflections.hpp"

#include "core/spans.hpp"

namespace shapespline::detail {
namespace {

constexpr double shallow = 6;  // in tolerances: how far a lobe that is worth a try leaves its chord
constexpr double slight = 2;   // and one that is worth a knot
constexpr int most_tries = 12;
constexpr int steps_to_unbend = 30;

struct Lobe {
  std::size_t first = 0;  ///< Stations. The last lobe of a closed curve may pass the seam.
  std::size_t count = 0;
  int side = 0;
  double length = 0;
  double turn = 0;

  [[nodiscard]] double depth() const { return length * turn / 8; }
};

std::vector<Lobe> lobes_of(const FreeCubic& cubic) {
  constexpr std::size_t fineness = 4;  // places for each station
  const std::size_t each = bend_stations * fineness;
  std::vector<Lobe> lobes;
  for (std::size_t j = 0; j < cubic.count(); ++j) {
    const Cubic segment(cubic.bezier(j));
    for (std::size_t k = 0; k < each + (j + 1 == cubic.count() && !cubic.closed ? 1 : 0); ++k) {
      const double t = static_cast<double>(k) / static_cast<double>(each);
      const Vector velocity = segment.velocity(t);
      const double turning = cross(velocity, segment.acceleration(t)).z / squared_norm(velocity);
      const int side = turning > 0 ? 1 : -1;
      if (lobes.empty() || lobes.back().side != side) {
        lobes.push_back({(j * each + k + fineness - 1) / fineness, 0, side});
      }
      lobes.back().count += k % fineness == 0 ? 1 : 0;
      lobes.back().length += norm(velocity) / static_cast<double>(each);
      lobes.back().turn += std::abs(turning) / static_cast<double>(each);
    }
  }
  if (cubic.closed && lobes.size() > 1 && lobes[0].side == lobes.back().side) {
    lobes.back().count += lobes[0].count;
    lobes.back().length += lobes[0].length;
    lobes.back().turn += lobes[0].turn;
    lobes.erase(lobes.begin());
  }
  return lobes;
}

std::vector<int> sides_without(const std::vector<Lobe>& lobes, const Lobe& needless, const FreeCubic& cubic) {
  const std::size_t stations = cubic.count() * bend_stations + (cubic.closed ? 0 : 1);
  std::vector<int> wanted(stations);
  for (const Lobe& lobe : lobes) {
    for (std::size_t k = 0; k < lobe.count; ++k) {
      wanted[(lobe.first + k) % stations] = &lobe == &needless ? -lobe.side : lobe.side;
    }
  }
  // The inflections that stay are free to move a little.
  std::vector<int> sides = wanted;
  for (std::size_t k = cubic.closed ? 0 : 1; k < stations; ++k) {
    const std::size_t before = (k + stations - 1) % stations;
    if (wanted[k] != wanted[before]) sides[k] = sides[before] = 0;
  }
  if (cubic.closed) sides.push_back(0);
  return sides;
}

std::optional<CubicFit> unbent(CubicFit fit, const std::vector<Lobe>& lobes, const Lobe& needless, Settler& settler) {
  fit.sides = sides_without(lobes, needless, fit.cubic);
  for (Sample& sample : fit.samples) sample.weight = std::sqrt(sample.weight);
  settler.restart(fit);
  if (!settler.settle(fit, steps_to_unbend) || lobes_of(fit.cubic).size() >= lobes.size()) return std::nullopt;
  fit.sides.clear();
  return fit;
}

/// The same with the segment halved in which the lobe has its middle.
std::optional<CubicFit> unbent_with_knot(CubicFit fit, const Lobe& needless, Settler& settler) {
  const std::size_t segment = std::min((needless.first + needless.count / 2) / bend_stations, fit.cubic.count() - 1);
  std::vector<double> knots = fit.cubic.knots();
  knots.insert(knots.begin() + static_cast<std::ptrdiff_t>(segment) + 1,
               knots[segment] + fit.cubic.widths[segment] / 2);
  change_knots(fit.cubic, knots, fit.samples);
  const std::vector<Lobe> lobes = lobes_of(fit.cubic);
  const auto unlike = [&](const Lobe& lobe) {
    return lobe.side != needless.side ? infinity
                                      : std::abs(static_cast<double>(lobe.first) - static_cast<double>(needless.first));
  };
  return unbent(std::move(fit), lobes, *std::ranges::min_element(lobes, {}, unlike), settler);
}

}  // namespace

void remove_needless_inflections(CubicFit& fit, Settler& settler) {
  std::vector<Lobe> lobes = lobes_of(fit.cubic);
  double tried = -1;  // lobes up to this depth are needed
  for (int attempt = 0; attempt < most_tries && lobes.size() > 1; ++attempt) {
    const Lobe* next = nullptr;
    for (const Lobe& lobe : lobes) {
      if (lobe.depth() > tried && (next == nullptr || lobe.depth() < next->depth())) next = &lobe;
    }
    if (next == nullptr || next->depth() > shallow * fit.samples[0].tolerance) return;
    std::optional<CubicFit> better = unbent(fit, lobes, *next, settler);
    if (!better && next->depth() < slight * fit.samples[0].tolerance) better = unbent_with_knot(fit, *next, settler);
    if (better) {
      fit = std::move(*better);
      lobes = lobes_of(fit.cubic);
    } else {
      tried = next->depth();
    }
  }
}

}  // namespace shapespline::detail
