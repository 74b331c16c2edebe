// A mitre between straight legs lies in the plane that halves their corner. A point of the profile reaches it by a
// shift along its leg that is linear in the point, so the largest profile that fits follows from one division.
#include "skin/mitre.hpp"

namespace shapespline::detail {
namespace {

constexpr double mitre_rim_accuracy = 1e-5;  // of the profile's size: well within `least_side`
constexpr std::size_t twist_samples = 32;    // on a leg that twists; they miss the worst turn by under 0.1% a half turn

}  // namespace

bool has_planar_mitres(const Carriage& carriage) {
  return std::ranges::all_of(carriage.legs(), [](const PathLeg& leg) { return leg.straight || !leg.is_mitred(); });
}

void check_room_for_mitres(const Carriage& carriage, const Ribs& ribs) {
  const std::vector<Growing> rim = rim_of(ribs, mitre_rim_accuracy);
  double factor = 1;
  const PathLeg* shortest = nullptr;
  for (const PathLeg& leg : carriage.legs()) {
    if (!leg.is_mitred()) continue;
    const std::vector<double> knots = carriage.knots(leg);
    const std::vector<Pose> poses =
        carriage.poses(leg, knots.size() > 2 ? subdivided(knots, 1 + 2 * twist_samples / knots.size()) : knots);
    double taken = 0;
    for (const Pose& pose : poses) {
      const auto shifts = [&](std::size_t end) {
        return Vector{mitre_shift(leg, end, pose.frame.normal), mitre_shift(leg, end, pose.frame.binormal), 0};
      };
      const Vector first = shifts(0);
      const Vector last = shifts(1);
      for (const Growing& p : rim) {
        taken = std::max(taken, dot(first, p.at(poses.front().scale)) - dot(last, p.at(poses.back().scale)));
      }
    }
    if (taken * factor <= (1 - least_side) * leg.length()) continue;
    factor = (1 - least_side) * leg.length() / taken;
    shortest = &leg;
  }
  if (shortest != nullptr) refuse_mitres(carriage, ribs, *shortest, factor * (1 - 2 * mitre_rim_accuracy));
}

void refuse_mitres(const Carriage& carriage, const Ribs& ribs, const PathLeg& leg, double factor) {
  std::string remedy = "scale the profile by at most " + rounded_down(factor);
  if (is_round(ribs)) {
    const auto radius = [](const Rib& rib) { return norm(start_of(rib.curve)); };
    remedy = carriage.is_scaled() ? "scale the outer radius by at most " + rounded_down(factor)
                                  : "use an outer radius of at most " +
                                        rounded_down(factor * radius(std::ranges::max(ribs, {}, radius)));
  }
  throw GeometryError(sentence("cannot mitre: the leg that starts ", place(carriage.given(), leg.first.origin), ", is ",
                               to_text(leg.length(), 4), " long, too short", leg.straight ? "" : " or too curved",
                               " for its mitres; ", leg.straight ? "lengthen it" : "open its corners", ", or ",
                               remedy));
}

}  // namespace shapespline::detail
