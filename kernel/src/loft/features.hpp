#pragma once

#include "loft/track.hpp"
#include "shapespline/loft.hpp"

namespace shapespline::detail {

/// Sections lined up feature to feature. v runs from 0 to 1 along the path of each.
struct Matched {
  std::vector<Track> tracks;
  std::vector<double> marks;  ///< The v of each mark, with 0 and 1.
  std::vector<char> creases;  ///< For each mark: whether some section has a corner there.
  bool has_tail = false;      ///< The seam is a trailing edge.
  bool blunt = false;         ///< Some section has a base there.
  std::vector<std::size_t> guide_marks;

  [[nodiscard]] bool closed() const { return tracks[0].curve.closed(); }
  /// Equal to the section's share at each mark, and twice differentiable except at creases.
  [[nodiscard]] double share(std::size_t section, double v) const;
  [[nodiscard]] double v_of(std::size_t section, double share) const;
  [[nodiscard]] Point at(std::size_t section, double v) const { return tracks[section].at(share(section, v)); }
};

/// `crossings` holds, for each guide, its parameter on each section.
[[nodiscard]] Matched match_features(std::span<const Curve> sections, const std::vector<std::vector<double>>& crossings,
                                     const LoftOptions& options);

/// For each section, the parameters on its track that some other way of matching would join.
using Pairing = std::vector<std::vector<double>>;

/// Whether `pairing` joins places that belong together: false if the sections are clearly more alike by their
/// features, and the surface between two of them would be off by over `harm` of their size.
[[nodiscard]] bool corresponds(const Matched& matched, const Pairing& pairing, double harm);

}  // namespace shapespline::detail
