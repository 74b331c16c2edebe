// Crossings by subdivision. The chain is cut into pieces too straight to cross themselves. Pairs that come close are
// halved until they are chords, or until one lies outside the strip around the other's chord: the "fat line" of
// Sederberg and Nishita, "Curve intersection using Bézier clipping" (1990).
#include "analysis/crossings.hpp"

#include "analysis/bending.hpp"
#include "core/bernstein.hpp"
#include "core/box_tree.hpp"
#include "shapespline/analysis.hpp"

namespace shapespline {
namespace detail {
namespace {

constexpr double straight_enough = 0.8;  // the cosine of a piece's legs to its chord; any above 0 rules out a loop
constexpr double no_hairpin = 0.1, advancing = 0.01;  // keep a common direction, and its cosines, clear of rounding
constexpr double on_chord = 1e-5;  // of the accuracy: a point this near to a chord is on neither side
// In accuracies. Ends may be apart by the first; each of the others allows for the one before on both curves.
constexpr double joint_gap = 8, same_crossing = 16, same_stay = 32;
struct Piece {
  Arc arc;
  std::size_t curve = 0;
  std::size_t segment = 0;
  Interval range{0, 1};

  [[nodiscard]] Point start() const { return arc.control(0); }
  [[nodiscard]] Point end() const { return arc.control(arc.degree); }
  [[nodiscard]] Vector chord() const { return end() - start(); }
  [[nodiscard]] std::array<Piece, 2> halves() const {
    const auto [left, right] = arc.halves();
    return {{{left, curve, segment, {range.low, range.at(0.5)}}, {right, curve, segment, {range.at(0.5), range.high}}}};
  }
};

/// Where a piece lies, in an eighth of its memory.
struct PieceAddress {
  std::size_t curve = 0;
  std::size_t segment = 0;
  Interval range;
};

/// Whether every leg of the control polygon is within the angle of `direction` that has this cosine.
bool heads(const Piece& piece, Vector direction, double cosine) {
  for (int i = 0; i < piece.arc.degree; ++i) {
    const Vector leg = piece.arc.control(i + 1) - piece.arc.control(i);
    if (dot(leg, direction) < cosine * norm(leg) * norm(direction)) return false;
  }
  return true;
}

class Finder {
 public:
  Finder(std::span<const Curve> chain, Vector normal, double accuracy, std::span<const std::size_t> groups = {})
      : chain_(chain),
        groups_(groups),
        normal_(normal),
        origin_(chain[0](chain[0].domain().low)),
        accuracy_(accuracy + last_bits * norm(origin_)) {}

  std::vector<ChainCrossing> run(std::size_t enough) {
    std::vector<Box> boxes;
    for (std::size_t curve = 0; curve < chain_.size(); ++curve) {
      for (std::size_t i = 0; i < chain_[curve].segments(); ++i) cut(piece_at({curve, i, {0, 1}}), boxes);
    }
    if (pieces_.size() < 2) return {};
    BoxTree(boxes).pairs(accuracy_, [&](std::size_t i, std::size_t j) {
      search_pair(i, j);
      return found_.size() < enough;
    });
    return distinct();
  }

 private:
  [[nodiscard]] Piece piece_at(const PieceAddress& at) const {
    Piece piece{arc_of(data_of(chain_[at.curve]), at.segment, 0, origin_), at.curve, at.segment};
    while (piece.range.length() > at.range.length()) piece = piece.halves()[at.range.low < piece.range.at(0.5) ? 0 : 1];
    return piece;
  }

  void cut(const Piece& piece, std::vector<Box>& boxes) {
    const Box box = piece.arc.box();
    if (box.diagonal() <= accuracy_) return;
    if (piece.range.length() < negligible ||
        (norm(piece.chord()) > 0 && heads(piece, piece.chord(), straight_enough))) {
      boxes.push_back(box);
      return pieces_.push_back({piece.curve, piece.segment, piece.range});
    }
    for (const Piece& half : piece.halves()) cut(half, boxes);
  }

  void search_pair(std::size_t i, std::size_t j) {
    if (!groups_.empty() && groups_[pieces_[i].curve] == groups_[pieces_[j].curve]) return;
    const Piece a = piece_at(pieces_[i]);
    const Piece b = piece_at(pieces_[j]);
    if (!groups_.empty()) return search(a, b);
    const auto meet = [&](Point end, Point start) { return distance(end, start) <= joint_gap * accuracy_; };
    joints_.clear();
    if (j == i + 1 && meet(a.end(), b.start())) joints_.push_back(a.end());
    if (i == 0 && j + 1 == pieces_.size() && meet(b.end(), a.start())) joints_.push_back(a.start());
    // Neighbours that both advance in one direction meet only at their joint.
    const Vector onwards = normalized(a.chord()) + normalized(b.chord());
    const auto advances = [&](const Piece& piece) { return heads(piece, onwards, advancing); };
    if (joints_.size() == 1 && norm(onwards) > no_hairpin && advances(a) && advances(b)) return;
    found_before_ = found_.size();
    search(a, b);
  }

  /// Whether `b` lies wholly to one side of the strip around the chord of `a`.
  [[nodiscard]] bool beside(const Piece& a, const Piece& b) const {
    const Vector across = normalized(shapespline::cross(normal_, a.chord()));
    const auto extent = [&](const Piece& piece) {
      Interval range{infinity, -infinity};
      for (int i = 0; i <= piece.arc.degree; ++i) {
        const double value = dot(across, piece.arc.control(i) - a.start());
        range = {std::min(range.low, value), std::max(range.high, value)};
      }
      return range;
    };
    const Interval own = extent(a);
    const Interval other = extent(b);
    return other.low > own.high + accuracy_ || other.high < own.low - accuracy_;
  }

  void search(const Piece& a, const Piece& b) {
    // Two arcs of these degrees that meet more often than this coincide.
    constexpr std::size_t most_crossings = 36;
    if (found_.size() - found_before_ > (groups_.empty() ? most_crossings : 0)) return;
    if (!overlap(a.arc.box(), b.arc.box(), accuracy_) || beside(a, b) || beside(b, a)) return;
    const double a_bend = a.range.length() < negligible ? 0 : a.arc.flatness();
    const double b_bend = b.range.length() < negligible ? 0 : b.arc.flatness();
    if (std::max(a_bend, b_bend) <= accuracy_ / 4) return groups_.empty() ? cross_chords(a, b) : touch_chords(a, b);
    for (const Piece& half : (a_bend > b_bend ? a : b).halves()) a_bend > b_bend ? search(half, b) : search(a, half);
  }

  /// Their boxes meet and neither is beside the other, so the chords are within a few accuracies.
  void touch_chords(const Piece& a, const Piece& b) {
    const Vector across = shapespline::cross(normal_, a.chord());
    const double from = dot(across, b.start() - a.start());
    const double to = dot(across, b.end() - a.start());
    const Point point = b.start() + (from == to ? 0 : std::clamp(from / (from - to), 0.0, 1.0)) * b.chord();
    const double along = std::clamp(dot(point - a.start(), a.chord()) / squared_norm(a.chord()), 0.0, 1.0);
    const Point on_a = a.start() + (std::isfinite(along) ? along : 0) * a.chord();
    found_.push_back({position_on(a, on_a), position_on(b, on_a), origin_ + on_a});
  }

  void cross_chords(const Piece& a, const Piece& b) {
    const Vector along = normalized(a.chord());
    const Vector across = shapespline::cross(normal_, along);
    const Vector from = b.start() - a.start();
    const Vector to = b.end() - a.start();
    const double length = norm(a.chord());
    const double side_from = dot(across, from);
    const double side_to = dot(across, to);
    const double rounding = on_chord * accuracy_;
    double position = 0;
    if (std::max(std::abs(side_from), std::abs(side_to)) <= rounding) {
      const auto [low, high] = std::minmax({dot(along, from), dot(along, to)});
      if (std::min(high, length) - std::max(low, 0.0) < -rounding) return;
      position = (std::min(high, length) + std::max(low, 0.0)) / 2;
    } else {
      if (std::min(side_from, side_to) > rounding || std::max(side_from, side_to) < -rounding) return;
      position = dot(along, from + std::clamp(side_from / (side_from - side_to), 0.0, 1.0) * (to - from));
      if (position < -accuracy_ || position > length + accuracy_) return;
    }
    const Point point = a.start() + position * along;
    const auto is_here = [&](Point joint) { return distance(joint, point) <= same_crossing * accuracy_; };
    if (std::ranges::any_of(joints_, is_here)) return;
    const ChainCrossing crossing{position_on(a, point), position_on(b, point), origin_ + point};
    if (!same_passage(crossing.first, crossing.second)) found_.push_back(crossing);
  }

  /// A flat piece may still be unevenly parameterised, so the point is solved for.
  [[nodiscard]] ChainPosition position_on(const Piece& piece, Point point) const {
    Bernstein excess = piece.arc.along(piece.chord());
    for (int i = 0; i <= excess.degree; ++i) excess.c[i] -= piece.arc.weights[i] * dot(piece.chord(), point);
    const Roots roots = sign_changes(excess);
    const double s = roots.count > 0 ? roots.values[0] : excess.c[0] >= 0 ? 0 : 1;
    return {piece.curve, parameter_of_arc(data_of(chain_[piece.curve]).spans, piece.segment, piece.range.at(s))};
  }

  /// Whether the chain stays at one point between two positions.
  [[nodiscard]] bool same_passage(ChainPosition a, ChainPosition b) const {
    if (b < a) std::swap(a, b);
    const Curve& curve = chain_[a.curve];
    const Point point = curve(a.u);
    const auto stays = [&](const Curve& on, double from, double to) {
      return distance(on((from + to) / 2), point) <= same_stay * accuracy_;
    };
    if (a.curve == b.curve && stays(curve, a.u, b.u)) return true;
    const Curve& other = chain_[b.curve];
    if (b.curve == a.curve + 1 && stays(curve, a.u, curve.domain().high) && stays(other, other.domain().low, b.u)) {
      return true;
    }
    return a.curve == 0 && b.curve + 1 == chain_.size() && stays(curve, curve.domain().low, a.u) &&
           stays(other, b.u, other.domain().high);
  }

  /// A crossing at the end of a piece is found in its neighbour too.
  std::vector<ChainCrossing> distinct() {
    std::ranges::sort(found_, {}, [](const ChainCrossing& c) { return c.point.x; });
    std::vector<ChainCrossing> result;
    for (const ChainCrossing& c : found_) {
      bool known = false;
      for (auto old = result.rbegin();
           !known && old != result.rend() && c.point.x - old->point.x <= same_crossing * accuracy_; ++old) {
        known = distance(old->point, c.point) <= same_crossing * accuracy_ &&
                ((same_passage(old->first, c.first) && same_passage(old->second, c.second)) ||
                 (same_passage(old->first, c.second) && same_passage(old->second, c.first)));
      }
      if (!known) result.push_back(c);
    }
    std::ranges::sort(result, {}, &ChainCrossing::first);
    return result;
  }

  std::span<const Curve> chain_;
  std::span<const std::size_t> groups_;
  Vector normal_;
  Point origin_;
  double accuracy_;
  std::vector<PieceAddress> pieces_;
  std::vector<Point> joints_;
  std::vector<ChainCrossing> found_;
  std::size_t found_before_ = 0;
};

}  // namespace

std::vector<ChainCrossing> crossings(std::span<const Curve> chain, Vector normal, double accuracy, std::size_t enough) {
  return Finder(chain, normal, accuracy).run(enough);
}

std::optional<ChainCrossing> contact(std::span<const Curve> curves, std::span<const std::size_t> groups, Vector normal,
                                     double accuracy) {
  const std::vector<ChainCrossing> found = Finder(curves, normal, accuracy, groups).run(1);
  return found.empty() ? std::nullopt : std::optional(found[0]);
}

}  // namespace detail

std::vector<Crossing> self_intersections(const Curve& curve, Accuracy accuracy, std::optional<std::size_t> enough) {
  const Vector normal = detail::planar_normal(curve, "finding self-intersections");
  const double within = detail::halving_accuracy(accuracy, detail::default_accuracy, curve.size());
  std::vector<Crossing> result;
  for (const auto& found : detail::crossings({&curve, 1}, normal, within, enough.value_or(SIZE_MAX))) {
    result.push_back({found.first.u, found.second.u, found.point});
  }
  return result;
}

}  // namespace shapespline
