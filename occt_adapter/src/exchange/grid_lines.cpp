// Where to cut a surface into cells.
//
// A chord of length L across a turn θ sags by L θ / 8. So a stretch of a line needs √(L θ / 8 d) chords to stay within
// d, and that adds up along the line. Samples give the need of each stretch, on whichever line has the most, and the
// cuts share the sum evenly: de Boor's equidistribution (1973). A cell that is straight both ways can still be twisted,
// and is then cut across its longer side.
#include "exchange/grid_lines.hpp"

#include <algorithm>

#include <GeomAdaptor_Surface.hxx>

#include "convert.hpp"
#include "core/parallel.hpp"
#include "exchange/knots.hpp"

namespace shapespline::occt::detail {
namespace {

/// Of the deflection: for the sag in each direction, and for the twist.
constexpr double sag_share = 0.5, twist_share = 0.4;
/// Of the turn. With the whole of it, a slender blade would lose more of its volume than BRepMesh takes.
constexpr double turn_share = 0.7;
/// A turn that is tighter than this share of the deflection is a crease to the eye, and is not followed round.
constexpr double least_link_share = 0.1;

class SampledSurface {
 public:
  SampledSurface(const Handle(Geom_Surface) & surface, const GridLines& lines)
      : columns_(lines[1].size()), points_(lines[0].size() * columns_) {
    shapespline::detail::for_ranges(columns_, 1 + 1024 / lines[0].size(), [&](std::size_t first, std::size_t last) {
      const GeomAdaptor_Surface adaptor(surface);
      constexpr std::size_t band = 4;  // rows at a time, since OCCT caches one patch
      for (std::size_t top = 0; top < lines[0].size(); top += band) {
        for (std::size_t j = first; j < last; ++j) {
          for (std::size_t i = top; i < std::min(top + band, lines[0].size()); ++i) {
            points_[i * columns_ + j] = from_xyz(adaptor.Value(lines[0][i], lines[1][j]).XYZ());
          }
        }
      }
    });
  }

  /// Point `k` along the direction `axis`, on that direction's line number `line`.
  [[nodiscard]] Point at(std::size_t axis, std::size_t k, std::size_t line) const {
    return points_[axis == 0 ? k * columns_ + line : line * columns_ + k];
  }

 private:
  std::size_t columns_;
  std::vector<Point> points_;
};

/// Each interval of `cuts` in `parts(i)` equal ones.
template <class Parts>
std::vector<double> divided(const std::vector<double>& cuts, Parts parts) {
  std::vector<double> result;
  for (std::size_t i = 0; i + 1 < cuts.size(); ++i) {
    for (std::size_t k = 0; k < parts(i); ++k) {
      result.push_back(std::lerp(cuts[i], cuts[i + 1], double(k) / double(parts(i))));
    }
  }
  result.push_back(cuts.back());
  return result;
}

std::vector<double> even_cuts(const SampledSurface& sampled, const GridLines& samples, std::size_t axis,
                              const MeshAims& aims) {
  const std::vector<double>& at = samples[axis];
  const double turn = turn_share * aims.turn;
  std::vector<double> needs(at.size());  // Entry k is for the stretch that ends at sample k.
  for (std::size_t line = 0; line < samples[1 - axis].size(); ++line) {
    const bool is_border = line == 0 || line + 1 == samples[1 - axis].size();
    const double sag =
        is_border ? std::min(aims.edge_deflection, sag_share * aims.face_deflection) : sag_share * aims.face_deflection;
    for (std::size_t k = 1; k + 1 < at.size(); ++k) {
      const Vector in = sampled.at(axis, k, line) - sampled.at(axis, k - 1, line);
      const Vector out = sampled.at(axis, k + 1, line) - sampled.at(axis, k, line);
      if (in == Vector{} || out == Vector{}) continue;
      const double bend = 2 * distance(normalized(in), normalized(out)) / (norm(in) + norm(out));
      const double density =
          std::max(std::sqrt(bend / (8 * sag)), std::min(bend / turn, 1 / (least_link_share * aims.face_deflection)));
      needs[k] = std::max(needs[k], std::min(density * norm(in), std::sqrt(norm(in) / sag) + 2 / turn));
      needs[k + 1] = std::max(needs[k + 1], std::min(density * norm(out), std::sqrt(norm(out) / sag) + 2 / turn));
    }
  }
  for (std::size_t k = 1; k < at.size(); ++k) {  // A straight line is halved evenly.
    needs[k] += needs[k - 1] + 0.01 * (at[k] - at[k - 1]) / (at.back() - at.front());
  }
  const auto count = static_cast<std::size_t>(std::max(2.0, std::ceil(needs.back())));
  std::vector<double> cuts{at.front()};
  for (std::size_t cut = 1, k = 1; cut < count; ++cut) {
    const double share = needs.back() * double(cut) / double(count);
    while (needs[k] < share) ++k;
    cuts.push_back(std::lerp(at[k - 1], at[k], (share - needs[k - 1]) / (needs[k] - needs[k - 1])));
  }
  cuts.push_back(at.back());
  return cuts;
}

GridLines untwisted(const Handle(Geom_Surface) & surface, const GridLines& lines, double within) {
  const SampledSurface corners(surface, lines);
  std::array parts{std::vector<double>(lines[0].size(), 1), std::vector<double>(lines[1].size(), 1)};
  for (std::size_t i = 0; i + 1 < lines[0].size(); ++i) {
    for (std::size_t j = 0; j + 1 < lines[1].size(); ++j) {
      const Vector rising = corners.at(0, i + 1, j + 1) - corners.at(0, i, j);
      const Vector falling = corners.at(0, i + 1, j) - corners.at(0, i, j + 1);
      const Vector side = corners.at(0, i + 1, j) - corners.at(0, i, j);
      const double twist = std::abs(dot(side, normalized(cross(rising, falling)))) / 2;
      double& own = squared_norm(rising + falling) > squared_norm(rising - falling) ? parts[0][i] : parts[1][j];
      own = std::max(own, std::ceil(twist / within));
    }
  }
  const auto cut = [&](std::size_t axis) {
    return divided(lines[axis], [&](std::size_t i) { return static_cast<std::size_t>(parts[axis][i]); });
  };
  return {cut(0), cut(1)};
}

}  // namespace

GridLines grid_lines(const Handle(Geom_Surface) & surface, const std::array<Interval, 2>& range, const MeshAims& aims) {
  const std::array<Knots, 2> knots = knots_of(surface);
  GridLines samples;
  for (const std::size_t axis : {0, 1}) {
    const std::vector<double> spans = knots[axis].cut(range[axis].low, range[axis].high);
    samples[axis] = divided(spans, [&](std::size_t) { return std::max<std::size_t>(2, 32 / (spans.size() - 1)); });
  }
  const SampledSurface sampled(surface, samples);
  return untwisted(surface, {even_cuts(sampled, samples, 0, aims), even_cuts(sampled, samples, 1, aims)},
                   twist_share * aims.face_deflection);
}

}  // namespace shapespline::occt::detail
