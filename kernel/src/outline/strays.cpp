// Which curves of a drawing bound the part. Losing an outline would leave its holes as the part, so an open curve is
// left out only if it cannot be one: it is straight or no more than a bow, and is not a link between other open curves.
#include "core/box_tree.hpp"
#include "core/checks.hpp"
#include "outline/chain.hpp"
#include "shapespline/analysis.hpp"
#include "shapespline/outline.hpp"

namespace shapespline {
namespace detail {
namespace {

constexpr double mere_bow = 0.5;  // the way between its ends, over its length: a half circle has 0.64, a U a third
constexpr double link_gap = 0.1;  // of the shorter curve's size: ends that are nearer were meant to meet
constexpr std::size_t most_strays_named = 5;

bool lies_along(const Curve& curve, const Axis& axis) {
  const auto radius = [&](Point p) { return norm(cross(p - axis.origin, normalized(axis.direction))); };
  return is_straight(curve) && std::max(radius(start_of(curve)), radius(end_of(curve))) <= touch(curve);
}

/// Whether a loop lies between an open profile and the axis.
bool holds_a_loop(const Curve& profile, const Chain& loops, const Axis& axis) {
  const Chain both{profile, std::ranges::max(loops, {}, &Curve::size)};
  try {
    return revolution_outlines(both, axis).size() == 1;
  } catch (const GeometryError&) {
    return false;
  }
}

std::string span_of(const Curve& curve) {
  return "from " + located(start_of(curve), curve.size()) + " to " + located(end_of(curve), curve.size());
}

/// End e of curve i is number 2i + e.
class OpenEnds {
 public:
  explicit OpenEnds(const Chain& open) : open_(open), tree_(boxes()) {}

  [[nodiscard]] Point at(std::size_t end) const {
    return end % 2 == 0 ? start_of(open_[end / 2]) : end_of(open_[end / 2]);
  }

  /// The nearest end of another curve, if they were meant to meet.
  [[nodiscard]] std::optional<std::size_t> mate(std::size_t end) const {
    std::optional<std::size_t> found;
    double reach = link_gap * open_[end / 2].size();
    tree_.near(at(end), reach, [&](std::size_t other) {
      const double gap = distance(at(end), at(other));
      if (other / 2 == end / 2 || gap > link_gap * open_[other / 2].size()) return;
      found = other;
      reach = gap;
    });
    return found;
  }

 private:
  [[nodiscard]] std::vector<Box> boxes() const {
    std::vector<Box> all(2 * open_.size());
    for (std::size_t end = 0; end < all.size(); ++end) all[end].add(at(end));
    return all;
  }

  const Chain& open_;
  BoxTree tree_;
};

[[noreturn]] void refuse_gap(Point from, Point to, double size) {
  const double gap = distance(from, to);
  if (gap <= touching * size) {
    throw GeometryError("the outline branches at " + located(from, size) +
                        "; remove the piece that does not belong to it, or choose a --layer");
  }
  throw GeometryError(sentence("an outline has a gap of ", to_text(gap, 3), " between ", located(from, size), " and ",
                               located(to, size), "; close it, bridge it with --gap ", to_text(1.06 * gap, 2),
                               ", or choose a --layer"));
}

void check_no_links(const Chain& open) {
  const OpenEnds ends(open);
  for (std::size_t i = 0; i < open.size(); ++i) {
    const std::optional<std::size_t> first = ends.mate(2 * i);
    const std::optional<std::size_t> last = first ? ends.mate(2 * i + 1) : std::nullopt;
    if (!last) continue;
    const bool at_first = distance(ends.at(2 * i), ends.at(*first)) >= distance(ends.at(2 * i + 1), ends.at(*last));
    refuse_gap(ends.at(at_first ? 2 * i : 2 * i + 1), ends.at(at_first ? *first : *last), open[i].size());
  }
}

Curve warned(const Curve& curve, const std::vector<std::string>& warnings) {
  if (warnings.empty()) return curve;
  CurveData data = data_of(curve);
  for (const std::string& warning : warnings) {
    if (std::ranges::count(data.warnings, warning) == 0) data.warnings.push_back(warning);
  }
  return Access::wrap<Curve>(std::move(data));
}

std::string left_out(const Chain& strays) {
  const bool one = strays.size() == 1;
  std::string text = counted(strays.size(), "stray piece") +
                     (one ? " bounds nothing, and is" : " bound nothing, and are") + " left out: ";
  for (std::size_t i = 0; i < std::min(strays.size(), most_strays_named); ++i) {
    text += (i > 0 ? ", " : "") + span_of(strays[i]);
  }
  if (strays.size() > most_strays_named) text += sentence(" and ", strays.size() - most_strays_named, " more");
  return text + "; to leave " + (one ? "it" : "them") + " out on purpose, choose a --layer";
}

}  // namespace
}  // namespace detail

std::vector<Curve> without_strays(std::span<const Curve> curves, std::optional<Axis> axis) {
  using namespace detail;
  refuse_if(curves.empty(), "there is no profile");
  Chain kept;
  Chain open;
  for (const Curve& curve : curves) {
    if (is_loop(curve)) {
      kept.push_back(curve);
    } else if (!axis || !lies_along(curve, *axis)) {
      open.push_back(curve);
    }
  }
  if (kept.empty() && open.empty()) return {curves[0]};      // the revolution says what is wrong with it
  std::vector<std::string> warnings = curves[0].warnings();  // it has those about the whole drawing

  if (!open.empty()) {
    check_no_links(open);
    // The largest may be the profile, which a revolution closes to its axis, and any other solid with a line.
    const auto rank = [](const Curve& curve) { return std::pair(!is_straight(curve), curve.size()); };
    const auto largest = std::ranges::max_element(open, {}, rank);
    const double loop_size = kept.empty() ? 0 : std::ranges::max(kept, {}, &Curve::size).size();
    const bool is_outer = !kept.empty() && largest->size() > loop_size;
    const bool rules =
        kept.empty() || (is_outer && (!is_straight(*largest) || (axis && holds_a_loop(*largest, kept, *axis))));
    if (rules && !axis && !kept.empty()) refuse_gap(end_of(*largest), start_of(*largest), largest->size());
    if (rules) {
      const OpenEnds ends(open);
      for (const std::size_t end : {0, 1}) {
        const std::size_t own = 2 * static_cast<std::size_t>(largest - open.begin()) + end;
        if (const auto mate = ends.mate(own)) refuse_gap(ends.at(own), ends.at(*mate), largest->size());
      }
      if (!axis && is_drawn(*largest)) {
        warnings.push_back("the outline is open " + span_of(*largest) +
                           ", and is closed with a line; to mean that, give --closed");
      }
      kept.insert(kept.begin(), *largest);
      open.erase(largest);
    }
    for (const Curve& curve : open) {
      if (distance(start_of(curve), end_of(curve)) < mere_bow * arc_length(curve)) {
        refuse_gap(end_of(curve), start_of(curve), curve.size());
      }
    }
    if (!open.empty()) warnings.push_back(left_out(open));
  }
  kept[0] = warned(kept[0], warnings);
  return kept;
}

}  // namespace shapespline
