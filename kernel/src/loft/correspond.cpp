// Whether points that are to be joined belong together. Equal counts do not show that: one airfoil sampled in two ways
// is joined nose to flank, and the surface between cuts the corner. But unlike sections have no one right matching, and
// the designer's own is then the best. So a pairing is given up only if the sections fit much better feature to
// feature, and the middles of its lines are measurably off the surface that the features give.
#include "core/spans.hpp"
#include "loft/features.hpp"

namespace shapespline::detail {
namespace {

constexpr double clearly_worse = 2;  // times the residual
constexpr double far_apart = 0.12;   // in v: no difference of shape moves a point this far for nothing
/// Of the difference of two shapes: the surface between them is known no better. Open ones, such as stations of unlike
/// heights, have no matching that is surely right.
constexpr double in_doubt = 0.02, open_in_doubt = 0.5;
constexpr std::size_t most_pairs = 50;

bool neighbours_correspond(const Matched& matched, std::size_t k, const Pairing& pairing, double harm) {
  const Track& first = matched.tracks[k];
  const Track& second = matched.tracks[k + 1];
  std::vector<Point> own;
  std::vector<Point> paired;
  std::vector<Point> alike;
  double off = 0;
  double slide = 0;
  for (std::size_t i = 0; i < pairing[k].size(); i += 1 + pairing[k].size() / most_pairs) {
    const double v = matched.v_of(k, first.share(pairing[k][i]));
    double shift = matched.v_of(k + 1, second.share(pairing[k + 1][i])) - v;
    if (matched.closed()) shift -= std::round(shift);
    double middle = v + shift / 2;
    if (middle < 0 || middle > 1) middle -= std::floor(middle);
    own.push_back(first.curve(pairing[k][i]));
    paired.push_back(second.curve(pairing[k + 1][i]));
    // Where a base is, two places have one v.
    const bool at_end = matched.blunt && std::min(v, 1 - v) < same_parameter && std::abs(shift) < same_parameter;
    alike.push_back(at_end ? paired.back() : matched.at(k + 1, v));
    if (at_end) continue;
    off = std::max(off, distance(own.back() + paired.back(), matched.at(k, middle) + matched.at(k + 1, middle)) / 2);
    slide = std::max(slide, std::abs(shift));
  }
  const Pattern pattern(own, alike, matched.closed());
  const Likeness by_shape = pattern.compare(alike);
  const double difference = std::abs(by_shape.residual);
  if (off <= std::max(harm, (matched.closed() ? in_doubt : open_in_doubt) * std::sqrt(difference)) *
                 std::max(first.curve.size(), second.curve.size())) {
    return true;
  }
  // Circles fit at any twist, and one that the shapes do not show only wrings the surface.
  const Likeness by_pairs = pattern.compare(paired);
  const double wrung = std::remainder(by_pairs.twist - by_shape.twist, 360) * pi / 180;
  return by_pairs.residual + wrung * wrung <= (matched.has_tail && slide > far_apart ? 1 : clearly_worse) * difference;
}

}  // namespace

bool corresponds(const Matched& matched, const Pairing& pairing, double harm) {
  for (std::size_t k = 0; k + 1 < matched.tracks.size(); ++k) {
    if (!neighbours_correspond(matched, k, pairing, harm)) return false;
  }
  return true;
}

}  // namespace shapespline::detail
