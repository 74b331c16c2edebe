#include "campaign/published.hpp"

#include "shapespline/model.hpp"
#include "shapespline/occt/solids.hpp"
#include "shapespline/text.hpp"

namespace campaign {
namespace {

using namespace shapespline;

/// Of a section's size: the default that `LoftOptions::tolerance` states.
constexpr double fit_tolerance = 1e-5;
constexpr std::size_t most_poles_a_point = 2;

std::string csv_of(const Published& published) {
  std::string text = "# loft";
  if (published.mirror) text += std::string(" --mirror ") + "xyz"[static_cast<int>(*published.mirror)];
  text += ": volume " + to_text(published.volume.value, 9) + " within " + to_text(published.volume.allowed, 3);
  text += "\nx,y,z";
  for (const std::vector<Point>& section : published.sections) {
    text += '\n';
    for (const Point& p : section) text += to_text(p.x, 0) + ',' + to_text(p.y, 0) + ',' + to_text(p.z, 0) + '\n';
  }
  return text;
}

Built lofted(const Published& published) {
  PointSet file{.dimension = 3};
  std::size_t points = 0;
  for (const std::vector<Point>& section : published.sections) {
    file.blocks.push_back({section});
    points += section.size();
  }
  const Surface surface = model_loft(std::array<Section, 1>{file}, {.mirror = published.mirror});
  if (const auto reason = why_a_sheet(surface)) throw GeometryError(*reason);
  Built built{occt::enclose(surface), published.volume, surface.warnings()};
  const std::size_t poles = to_nurbs(surface).poles.size();
  if (!published.mirror && poles > most_poles_a_point * points) {
    built.complaints.push_back(std::to_string(poles) + " poles for " + std::to_string(points) + " points");
  }
  return built;
}

}  // namespace

Part part_of(Published published) {
  const double per_unit = std::pow(10, published.decimals.value_or(0));
  double size = 0;
  for (std::vector<Point>& section : published.sections) {
    size = std::max(size, bounds(section).diagonal());
    if (!published.decimals) continue;
    for (Point& p : section) {
      for (std::size_t c = 0; c < 3; ++c) p[c] = std::round(p[c] * per_unit) / per_unit;
    }
  }
  published.volume.allowed += published.skin * (fit_tolerance * size + (published.decimals ? 0.5 / per_unit : 0));
  if (published.decimals) published.variety += ", rounded";
  return {published.operation, "(" + published.variety + ")", [published] { return lofted(published); },
          csv_of(published)};
}

double random_length(support::Random& random) { return std::pow(10, random.between(0, 5)); }

std::vector<double> shares(support::Random& random, int steps, double jitter) {
  std::vector<double> result{0};
  for (int i = 1; i < steps; ++i) result.push_back((i + random.between(-jitter, jitter)) / steps);
  result.push_back(1);
  return result;
}

Transform random_axes(support::Random& random) {
  const int first = random.whole(0, 2);
  const int step = random.whole(1, 2);
  std::array<Vector, 3> axes;
  for (int i = 0; i < 3; ++i) axes[i][(first + i * step) % 3] = random.chance(0.5) ? 1 : -1;
  return {axes[0], axes[1], axes[2]};
}

int decimals_for(double value, int digits) { return digits - 1 - static_cast<int>(std::floor(std::log10(value))); }

}  // namespace campaign
