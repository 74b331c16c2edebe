// A solid of revolution: a face for each piece of the section that is off the axis, and two caps unless the turn is
// full.
#include "body/arcs.hpp"
#include "body/edges.hpp"
#include "body/recast.hpp"
#include "outline/chain.hpp"
#include "shapespline/error.hpp"
#include "shapespline/solids.hpp"

namespace shapespline {
namespace detail {
namespace {

/// Of the size, and of the distance from the origin: lengths below this are what rounding leaves of 0.
constexpr double hair_share = 1e-12;
constexpr double far_hair_share = 4e-15;
/// Ten times what `revolution_outline` takes for touching, so that its own outlines always pass.
constexpr double outline_accuracy = 1e-6;

class Revolver {
 public:
  /// `near` is a point of the profile, and `extent` its size.
  Revolver(const RevolveOptions& options, Point near, double extent)
      : options_(options), radians_(std::abs(options.angle) / 180 * pi) {
    // Surfaces take their origin from the axis, so it is moved level with the part.
    axis_ = {options.axis.origin, normalized(options.angle > 0 ? options.axis.direction : -options.axis.direction)};
    axis_.origin = foot(near);
    size_ = extent + 2 * radius(near);
    hair_ = hair_share * size_ + far_hair_share * (norm(axis_.origin) + norm(options.axis.origin));
  }

  [[nodiscard]] Body sheet(const Chain& pieces) const {
    BodyShell faces;
    for (const Curve& piece : pieces) faces.push_back(face_of(piece, edge_of(piece, options_.conversion)));
    return make_sheet(std::move(faces), size_, axis_.origin);
  }

  [[nodiscard]] Body solid(const Outline& section) const {
    std::vector<Loop> loops = loops_of(section, options_.conversion);
    const Vector heading = cross(axis_.direction, centroid(section) - axis_.origin);
    const bool inside_out = dot(section.plane.normal, heading) > 0;
    std::vector<BodyShell> shells;
    for (std::size_t k = 0; k < loops.size(); ++k) {
      // On a full turn, each loop is a shell of its own, and so is each stretch from the axis to the axis. The last
      // stretch goes on into the first. Faces keep the order of the pieces, since users refer to them by number.
      Loop& loop = loops[k];
      if (is_full() || k == 0) shells.emplace_back();
      const std::size_t first = shells.size() - 1;
      std::size_t shell = first;
      auto breaks = std::ranges::count_if(loop, [&](const BodyEdge& edge) { return lies_on_axis(edge); });
      for (std::size_t i = 0; i < loop.size(); ++i) {
        if (!lies_on_axis(loop[i])) {
          BodyFace& face = shells[shell].emplace_back(face_of(section.loops[k][i], loop[i]));
          face.reversed = face.reversed != (inside_out != options_.nurbs);
          // A cap shares the face's own edge.
          if (options_.nurbs && std::holds_alternative<BodyArc>(loop[i])) loop[i] = to_nurbs(section.loops[k][i]);
        } else if (is_full()) {
          shells.emplace_back();
          shell = --breaks > 0 ? shells.size() - 1 : first;
        }
      }
    }
    std::erase_if(shells, [](const BodyShell& shell) { return shell.empty(); });
    if (!is_full()) add_caps(section.plane, std::move(loops), heading, turn(), shells.at(0));
    return make_solid(std::move(shells), size_, axis_.origin);
  }

 private:
  [[nodiscard]] double height(Point p) const { return dot(p - axis_.origin, axis_.direction); }
  [[nodiscard]] Point foot(Point p) const { return axis_.origin + height(p) * axis_.direction; }
  [[nodiscard]] double radius(Point p) const { return distance(p, foot(p)); }
  [[nodiscard]] bool is_full() const { return std::abs(options_.angle) == 360; }
  [[nodiscard]] Transform turn() const { return rotation(axis_, std::abs(options_.angle)); }

  [[nodiscard]] bool lies_on_axis(const BodyEdge& edge) const {
    const auto* line = std::get_if<BodyLine>(&edge);
    return line != nullptr && std::max(radius(line->start), radius(line->end)) <= hair_;
  }

  /// An arc from the axis to the axis that makes no sphere. STEP holds its full turn without edges, and a reader would
  /// take the whole circle for it.
  [[nodiscard]] bool is_spindle(const BodyEdge& edge) const {
    const auto* arc = std::get_if<BodyArc>(&edge);
    const double on_axis = search_noise * size_ + hair_;
    return arc != nullptr && radius(arc->centre) > on_axis &&
           std::max(radius(arc->start), radius(anchor(edge, true))) <= on_axis;
  }

  /// Its outside is towards (the turn) × (the piece); with `nurbs`, the other way, as for `revolution`.
  [[nodiscard]] BodyFace face_of(const Curve& piece, const BodyEdge& edge) const {
    if (!options_.nurbs) {
      if (is_full() && is_spindle(edge)) return {RevolvedFace{to_nurbs(piece), axis_, radians_}};
      return {data_of(piece).pieced ? revolved_face(edge, axis_, radians_) : RevolvedFace{edge, axis_, radians_}};
    }
    const auto* spoke = std::get_if<BodyLine>(&edge);
    const Curve profile = spoke != nullptr ? line(spoke->start, spoke->end) : piece;
    NurbsSurface surface = to_nurbs(revolution(profile, axis_, std::abs(options_.angle)));
    const bool flat = spoke != nullptr && std::abs(height(spoke->end) - height(spoke->start)) <= hair_;
    if (!flat || options_.sheet) return {std::move(surface)};
    return flat_face(*spoke, edge_at_u(surface, false), edge_at_u(surface, true));
  }

  /// A disc, a ring or a sector of one, between the arcs that the ends of `spoke` describe.
  [[nodiscard]] BodyFace flat_face(const BodyLine& spoke, const BodyEdge& at_start, const BodyEdge& at_end) const {
    const bool outwards = radius(spoke.end) > radius(spoke.start);
    const auto [inner, outer] = outwards ? spoke : BodyLine{spoke.end, spoke.start};
    std::vector<Loop> loops{{outwards ? at_end : at_start}};
    if (!is_full()) loops[0].emplace_back(BodyLine{turn()(outer), turn()(inner)});
    if (radius(inner) > hair_) {
      (is_full() ? loops.emplace_back() : loops[0]).push_back(turned_round(outwards ? at_start : at_end));
    }
    if (!is_full()) loops[0].emplace_back(BodyLine{inner, outer});
    return {PlanarFace{{foot(outer), axis_.direction}, std::move(loops)}, !outwards};
  }

  const RevolveOptions& options_;
  double radians_;
  Axis axis_;
  double size_ = 0;
  double hair_ = 0;
};

void check(const RevolveOptions& options) {
  check_sheet_or_wall(options.sheet, options.thickness);
  if (options.opening && !options.thickness) throw InputError("only a vessel has an open end; give a thickness too");
  if (options.nurbs && options.conversion.conversion != Conversion::exact) {
    throw InputError(
        "the nurbs form of a revolution is the exact, rational one; leave out nurbs or the polynomial conversion");
  }
  check_revolution(options.axis, options.angle);
}

}  // namespace
}  // namespace detail

BodyFace starting_on_axis(BodyFace face) {
  auto* turned = std::get_if<RevolvedFace>(&face.geometry);
  if (turned == nullptr) return face;
  const auto radius = [&](bool last) {
    return norm(cross(detail::anchor(turned->profile, last) - turned->axis.origin, turned->axis.direction));
  };
  if (!(radius(true) < detail::outline_accuracy * radius(false))) return face;
  turned->profile = detail::turned_round(turned->profile);
  face.reversed = !face.reversed;
  return face;
}

Body revolved(const Outline& section, const RevolveOptions& options) {
  detail::check(options);
  if (options.sheet || options.thickness) throw InputError("an outline is revolved as it is, into a solid");
  const Vector out = normalized(cross(options.axis.direction, section.plane.normal));
  const double size = detail::size_of(section);
  const Point near = detail::start_of(section.loops[0][0]);
  const double side = dot(centroid(section) - options.axis.origin, out) > 0 ? 1 : -1;
  const Vector normal = normalized(section.plane.normal);
  const double within = detail::outline_accuracy * (size + distance(near, options.axis.origin));
  bool fits = std::abs(dot(near - options.axis.origin, normal)) <= within &&
              std::abs(dot(normalized(options.axis.direction), normal)) <= detail::outline_accuracy;
  for (const Curve& piece : section.loops[0]) {
    fits = fits && side * dot(piece(extremes(piece, side * out).lowest) - options.axis.origin, out) >= -within;
  }
  if (!fits) throw InputError("the outline must lie in one plane with the axis, and on one side of it");
  return detail::Revolver(options, near, size).solid(section);
}

Body revolved(const Curve& profile, const RevolveOptions& options) { return revolved(std::span(&profile, 1), options); }

Body revolved(std::span<const Curve> loops, const RevolveOptions& options) {
  detail::check(options);
  detail::refuse_if(loops.empty(), "there is no profile to revolve");
  const auto revolver = [&](const Curve& near, double size) {
    return detail::Revolver(options, detail::start_of(near), size);
  };
  std::vector<Body> lumps;
  if (options.sheet) {
    for (const Curve& loop : loops) {
      lumps.push_back(revolver(loop, loop.size()).sheet(revolution_pieces(loop, options.axis)));
    }
    return detail::united(lumps);
  }
  const auto wall =
      options.thickness ? std::optional(Wall{*options.thickness, options.opening, options.wall}) : std::nullopt;
  for (const Outline& section : revolution_outlines(loops, options.axis, wall)) {
    lumps.push_back(loops.size() == 1 ? revolver(loops[0], loops[0].size()).solid(section)
                                      : revolver(section.loops[0][0], detail::size_of(section)).solid(section));
  }
  return detail::united(lumps);
}

}  // namespace shapespline
