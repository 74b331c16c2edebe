// A rotation-minimising frame slides along a line, and turns round an arc about the arc's own axis. So there the sweep
// is an extrusion or a revolution of the profile, exactly; only a spline needs a fitted surface. Each leg of the path
// takes the frame that the one before left, and so their faces share whole edges.
#include "body/pieced_sweep.hpp"

#include "body/arcs.hpp"
#include "body/edges.hpp"
#include "skin/stretch.hpp"

namespace shapespline::detail {
namespace {

/// Of the size. A seam that comes back nearer than this to its start would leave an edge too short for a host.
constexpr double least_seam_step = 1e-5;
/// Of the reach: a tenth of what the path is followed to.
constexpr double quintic_accuracy = 1e-6;

/// From the plane of the profile to the frame.
Transform placing(const Frame& frame) { return {frame.normal, frame.binormal, frame.tangent, frame.origin}; }

/// At the start of `piece`, with the normal that is nearest to this one.
Frame starting(const Curve& piece, Vector normal) {
  const Vector tangent = way_in(piece);
  normal = normalized(normal - dot(normal, tangent) * tangent);
  return {start_of(piece), tangent, normal, cross(tangent, normal)};
}

/// The faces along one piece of the path, one for each piece of the profile. Their normals are (path) × (profile).
struct Leg {
  BodyShell faces;
  Frame last;
};

class PiecedSweeper {
 public:
  PiecedSweeper(const Curve& path, const std::vector<Chain>& loops, const SweepOptions& options)
      : path_(path),
        options_(options),
        pieces_(split_at_corners(path)),
        first_(frames(pieces_[0], std::array{pieces_[0].domain().low},
                      {.normal = options.frame.normal, .close = false})[0]) {
    for (const Chain& loop : loops) {
      Chain flat = in_frame(loop, first_);
      for (Curve& piece : flat) {
        piece = transform(piece, {.z = {}});
        const Box box = bounds(piece);
        reach_ = std::max({reach_, norm(box.low), norm(box.high)});
        profile_.push_back(piece);
        loop_of_.push_back(loops_.size());
      }
      const bool anticlockwise = signed_area(flat, {0, 0, 1}) > 0;
      turned_.push_back(!options.sheet && anticlockwise == loops_.empty());
      loops_.push_back(std::move(flat));
    }
    size_ = path.size() + 2 * reach_;
  }

  std::optional<Body> run() {
    const auto is_spline = [](const Curve& piece) { return !is_straight(piece) && !circle_of(piece); };
    if (std::ranges::all_of(pieces_, is_spline)) return std::nullopt;
    std::vector<BodyShell> shells(path_.closed() ? loops_.size() : 1);
    Frame frame = first_;
    for (const Curve& piece : pieces_) {
      const Frame start = starting(piece, frame.normal);
      slack_ = std::max(slack_, step(frame, start));
      Leg leg = leg_along(piece, start);
      for (std::size_t i = 0; i < profile_.size(); ++i) {
        BodyFace& face = shells[path_.closed() ? loop_of_[i] : 0].emplace_back(std::move(leg.faces[i]));
        face.reversed = face.reversed != turned_[loop_of_[i]];
      }
      frame = leg.last;
    }
    if (path_.closed() && !closes(frame)) return std::nullopt;
    if (options_.sheet) return make_sheet(std::move(shells[0]), size_, first_.origin, slack_);
    if (!path_.closed()) {
      shells[0].push_back(cap(first_, true));
      shells[0].push_back(cap(frame, false));
    }
    return make_solid(std::move(shells), size_, first_.origin, slack_);
  }

 private:
  /// How far apart the profile can be on two frames.
  [[nodiscard]] double step(const Frame& a, const Frame& b) const {
    return distance(a.origin, b.origin) + reach_ * (distance(a.tangent, b.tangent) + distance(a.normal, b.normal));
  }

  [[nodiscard]] BodyEdge edge_on(const Curve& piece, const Frame& frame) const {
    return moved(edge_of(piece, options_.conversion), placing(frame));
  }

  Leg leg_along(const Curve& piece, const Frame& start) {
    if (is_straight(piece)) return straight_leg(start, distance(start.origin, end_of(piece)));
    const std::optional<CircularArc> arc = circle_of(piece);
    return arc ? bent_leg(start, *arc) : fitted_leg(start, piece);
  }

  /// Quintics stand in for the arcs of the profile, since they keep its parameter. To sew the rational form to a
  /// circle, a host would fit a map between the two parameters with hundreds of spans.
  Leg fitted_leg(const Frame& start, const Curve& piece) {
    const SweptStretch stretch = sweep_stretch(piece, profile_, {start.normal, options_.frame.tolerance});
    Leg leg{{}, stretch.last};
    for (std::size_t i = 0; i < profile_.size(); ++i) {
      NurbsOptions conversion = options_.conversion;
      if (circle_of(profile_[i]) && !conversion.tolerance) {
        const double tolerance = std::min(quintic_accuracy * reach_, options_.frame.tolerance.value_or(infinity));
        conversion = {Conversion::polynomial, std::max(tolerance, search_noise * size_)};
      }
      NurbsSurface surface = to_nurbs(stretch.surfaces[i], conversion);
      slack_ = std::max(slack_, 2 * surface.max_error);
      leg.faces.push_back({std::move(surface)});
    }
    return leg;
  }

  [[nodiscard]] Leg straight_leg(const Frame& start, double length) const {
    Leg leg{{}, start};
    leg.last.origin += length * start.tangent;
    for (const Curve& piece : profile_) {
      leg.faces.push_back({extruded_face(edge_on(piece, start), length * start.tangent), true});
    }
    return leg;
  }

  [[nodiscard]] Leg bent_leg(const Frame& start, const CircularArc& arc) const {
    // The axis is laid in the plane of the frame to the last bit.
    const Vector up = normalized(arc.normal - dot(arc.normal, start.tangent) * start.tangent);
    const Vector inwards = cross(up, start.tangent);
    const Axis axis{start.origin + arc.radius() * inwards, up};
    const Vector across{dot(inwards, start.normal), dot(inwards, start.binormal), 0};
    const Transform turn = rotation({{}, up}, arc.radians * 180 / pi);
    Leg leg{
        {},
        {axis.origin - arc.radius() * turn(inwards), turn(start.tangent), turn(start.normal), turn(start.binormal)}};
    for (const Curve& piece : profile_) {
      if (dot(piece(extremes(piece, across).highest), across) > (1 - touching) * arc.radius()) {
        refuse_bend(path_, arc.radius(), arc.at(arc.radians / 2));
      }
      leg.faces.push_back({revolved_face(edge_on(piece, start), axis, arc.radians)});
    }
    return leg;
  }

  /// Bends in different planes bring the profile back turned. Circles about the path still meet, though not at their
  /// seams.
  bool closes(const Frame& last) {
    const Frame untwisted{last.origin, last.tangent, first_.normal, first_.binormal};
    const double seam_step = reach_ * distance(last.normal, first_.normal);
    const auto is_centred = [&](const Curve& piece) {
      const std::optional<CircularArc> arc = circle_of(piece);
      return arc && arc->is_full() && norm(arc->centre) <= search_noise * size_;
    };
    const bool meets = seam_step <= same_point * size_;
    slack_ = std::max(slack_, step(meets ? last : untwisted, first_));
    return meets ||
           (!options_.sheet && seam_step > least_seam_step * size_ && std::ranges::all_of(profile_, is_centred));
  }

  [[nodiscard]] BodyFace cap(const Frame& frame, bool first) const {
    std::vector<Loop> loops(loops_.size());
    for (std::size_t i = 0; i < profile_.size(); ++i) loops[loop_of_[i]].push_back(edge_on(profile_[i], frame));
    BodyFace face = planar_face({frame.origin, frame.tangent}, std::move(loops));
    face.reversed = first;
    return face;
  }

  const Curve& path_;
  const SweepOptions& options_;
  Chain pieces_;
  Frame first_;
  std::vector<Chain> loops_;          ///< In the xy plane.
  Chain profile_;                     ///< All their pieces.
  std::vector<std::size_t> loop_of_;  ///< For each of those.
  std::vector<bool> turned_;          ///< For each loop: whether (path) × (profile) points into the solid.
  double reach_ = 0;
  double size_ = 0;
  double slack_ = 0;
};

}  // namespace

std::optional<Body> swept_by_pieces(const Curve& path, const std::vector<Chain>& loops, const SweepOptions& options) {
  return PiecedSweeper(path, loops, options).run();
}

}  // namespace shapespline::detail
