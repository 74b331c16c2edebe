// Two rounded rectangles of unlike proportions may fit best by length if the sides of one go to the corners of the
// other. Their pieces say more: a line goes to a line, and the sections are compared piece by piece.
#include "loft/like_pieces.hpp"

#include "core/curve_data.hpp"
#include "core/tolerances.hpp"
#include "loft/polygon.hpp"

namespace shapespline::detail {
namespace {

constexpr std::size_t samples_per_piece = 4;
constexpr std::size_t most_pieces = 500;  // every start is compared, which takes their square

struct SampledPieces {
  std::vector<double> starts;  ///< Parameters, in order from the track's seam.
  std::vector<char> straight;
  std::vector<Point> points;
};

SampledPieces sampled_pieces(const Track& track) {
  const auto share_of = [&](double u) { return track.share(u) > 1 - same_parameter ? 0 : track.share(u); };
  SampledPieces pieces;
  for (const std::size_t corner : track.curve.corners()) pieces.starts.push_back(track.curve.knots()[corner]);
  std::ranges::sort(pieces.starts, {}, share_of);
  for (std::size_t i = 0; i < pieces.starts.size(); ++i) {
    const Interval span{share_of(pieces.starts[i]),
                        i + 1 < pieces.starts.size() ? share_of(pieces.starts[i + 1]) : 1 + share_of(pieces.starts[0])};
    const Point from = track.at(span.low);
    const Vector chord = track.at(span.high) - from;
    double bow = 0;
    for (std::size_t k = 0; k < samples_per_piece; ++k) {
      pieces.points.push_back(track.at(span.at(static_cast<double>(k) / samples_per_piece)));
      bow = std::max(bow, norm(cross(pieces.points.back() - from, chord)));
    }
    pieces.straight.push_back(bow < slight_angle * squared_norm(chord) ? 1 : 0);
  }
  return pieces;
}

}  // namespace

std::optional<double> seam_by_pieces(const Track& previous, const Track& track) {
  const std::size_t count = track.curve.corners().size();
  if (!data_of(previous.curve).pieced || !data_of(track.curve).pieced || previous.base || count > most_pieces) {
    return std::nullopt;
  }
  const SampledPieces first = sampled_pieces(previous);
  SampledPieces second = sampled_pieces(track);
  const Pattern pattern(first.points, second.points, true);
  std::vector<double> seams;
  std::vector<Likeness> likenesses;
  for (std::size_t shift = 0; shift < count; ++shift) {
    if (second.straight == first.straight) {
      seams.push_back(second.starts[shift]);
      likenesses.push_back(pattern.compare(second.points, shift * samples_per_piece));
    }
    std::rotate(second.straight.begin(), second.straight.begin() + 1, second.straight.end());
  }
  if (seams.empty()) return std::nullopt;
  return seams[choose_start(likenesses,
                            seams[0] == track.curve.domain().low ? std::optional<std::size_t>(0) : std::nullopt)];
}

}  // namespace shapespline::detail
