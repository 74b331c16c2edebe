// Plates with holes, islands and separate regions. The loops are nested by construction, and then shuffled.
#include "campaign/loops.hpp"
#include "campaign/parts.hpp"
#include "shapespline/occt/solids.hpp"

namespace campaign {
namespace plates {

using namespace shapespline;

class PlateDesigner {
 public:
  explicit PlateDesigner(std::uint64_t seed)
      : random_(seed),
        family_(static_cast<Family>(random_.whole(0, 2))),
        size_(std::pow(10, random_.between(0.5, 3.3))) {
    for (int i = random_.chance(0.3) ? random_.whole(2, 3) : 1; i > 0; --i) add({2.2 * size_ * i, 0}, size_, 0);
    for (std::size_t i = loops_.size() - 1; i > 0; --i) {
      std::swap(loops_[i], loops_[random_.whole(0, static_cast<int>(i))]);
    }
  }

  /// A wall runs along every loop, and makes a lump of each.
  Built extrusion() {
    const double length = size_ * random_.between(0.02, 1);
    const std::vector<Curve> loops = curves(rotation({{}, random_.vector()}, random_.between(0, 360)));
    if (!random_.chance(0.4)) return known(extruded(loops, length), length * region().area, exact);
    const auto side = static_cast<WallSide>(random_.whole(0, 2));
    const double thickness = smallest_ * random_.between(0.02, 0.08);
    const double outer = share_outside(side) * thickness;
    lumps_ = loops.size();
    return known(extruded(loops, length, {.thickness = thickness, .wall = side}),
                 length * (region(outer).area - region(outer - thickness).area), 2e-5);
  }

  /// By Pappus.
  Built revolution() {
    const double angle = random_.chance(0.5) ? random_.between(10, 350) : 360;
    return known(revolved(curves(stood_up), {.angle = angle}), angle * std::numbers::pi / 180 * region().first.x,
                 exact);
  }

  /// With its centroid on the path, the area times the length.
  Built sweep() {
    const Moments whole = region();
    const Curve path = gentle_path(random_, 40 * size_);
    return known(swept(path, curves(translation(-whole.first / whole.area)), {.frame = {.up = Vector{0, 0, 1}}}),
                 whole.area * arc_length(path), 5e-5);
  }

 private:
  static constexpr double exact = 1e-7;

  /// What is nested in a loop keeps within half of its radius.
  void add(Point centre, double radius, int depth) {
    loops_.emplace_back(RandomLoop(random_, family_, centre, radius), depth % 2 == 0 ? 1 : -1);
    smallest_ = std::min(smallest_, radius);
    lumps_ += depth % 2 == 0 ? 1 : 0;
    if (depth == 3 || (depth > 0 && random_.chance(0.6))) return;
    const int count = depth == 0 ? random_.whole(1, 4) : 1;
    for (int i = 0; i < count; ++i) {
      const Vector spoke = rotation({}, 360.0 * i / count).of_vector({count > 1 ? 0.28 * radius : 0, 0});
      add(centre + spoke, (count > 1 ? 0.17 : 0.42) * radius, depth + 1);
    }
  }

  [[nodiscard]] std::vector<Curve> curves(const Transform& map) const {
    std::vector<Curve> result;
    for (const auto& entry : loops_) result.push_back(transform(entry.first.curve(), map));
    return result;
  }

  /// Grown by `distance`.
  [[nodiscard]] Moments region(double distance = 0) const {
    Moments sum;
    for (const auto& [loop, sign] : loops_) sum.add(sign, loop.within(sign * distance));
    return sum;
  }

  [[nodiscard]] Built known(const Body& body, double volume, double share) const {
    return {occt::shape(body), KnownVolume{volume, share * volume}, body.warnings(), lumps_};
  }

  support::Random random_;
  Family family_;
  double size_;
  double smallest_ = size_;
  std::size_t lumps_ = 0;
  std::vector<std::pair<RandomLoop, double>> loops_;  ///< With −1 for a hole.
};

}  // namespace plates

Part plate_part(std::uint64_t number) {
  using plates::PlateDesigner;
  constexpr std::array kinds{std::pair{"extrude", &PlateDesigner::extrusion},
                             std::pair{"revolve", &PlateDesigner::revolution},
                             std::pair{"sweep", &PlateDesigner::sweep}};
  const auto kind = kinds[number % kinds.size()];
  return {"plate", kind.first, [=] { return (PlateDesigner(number).*kind.second)(); }};
}

}  // namespace campaign
