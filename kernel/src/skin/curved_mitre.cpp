// Mitres next to arcs and splines, which are not planar.
//
// Each point of the profile traces a fibre along a leg. At a corner, its fibres on the two legs are cut back, or
// continued round their circles of curvature, to where they meet. On a planar path they do meet, and the joint is where
// the two true sweeps intersect. In space they pass each other, and are drawn together over the last few reaches.
//
// That is not linear in the profile. So each leg is sampled on a grid, with each fibre run from its one joint to
// the other, and followed by Hermite cubics both ways, whose strips are halved until they are within the tolerance.
// All legs share their knots round the profile, and all ribs theirs along a leg, so neighbours have the same edges.
#include "analysis/frames.hpp"
#include "skin/mitre.hpp"

namespace shapespline::detail {
namespace {

/// The weight that draws a joint to the plane of the corner, which decides only where the fibres are nearly parallel.
constexpr double plane_pull = 1e-3;
constexpr double widest_gap = 0.2;      // of the reach: fibres that pass further apart do not meet
constexpr double least_crossing = 0.3;  // of the corner's sine: fibres that only graze each other have no firm joint
constexpr double gap_reaches = 6;       // the length over which a gap is shut
constexpr double zone_shifts = 5;   // the length over which a fibre's shift fades, in shifts: it keeps 2/5 of its speed
constexpr double rim_share = 1e-3;  // of the profile's size, for the polygon that stands for it
constexpr double most_samples = 2e7;

/// The rotation-minimising frames of a leg, at any parameter, and beyond its ends.
class Rail {
 public:
  Rail(const PathLeg& leg, double reach)
      : piece_(leg.piece),
        reach_(reach),
        places_(subdivided(piece_.knots(), leg.straight ? 1 : 16)),
        frames_(frames(piece_, places_, {.normal = leg.first.normal, .close = false})) {}

  struct Fibre {
    Point point;
    Vector velocity;
  };

  [[nodiscard]] Frame frame(double u) const {
    const auto i = std::upper_bound(places_.begin() + 1, places_.end(), u) - places_.begin() - 1;
    const Point origin = piece_(u);
    return carried_frame(frames_[i], origin, tangent(piece_, u),
                         distance(origin, frames_[i].origin) <= touching * (piece_.size() + norm(origin)));
  }

  /// Of the point `p` of the frames.
  [[nodiscard]] Fibre fibre(double u, Vector p) const {
    const double inside = std::clamp(u, places_.front(), places_.back());
    const Frame f = frame(inside);
    const Vector velocity = piece_.derivative(inside);
    const Vector turning = cross(f.tangent, piece_.derivative(inside, 2)) / norm(velocity);
    const Vector spoke = p.x * f.normal + p.y * f.binormal;
    const Fibre own{f.origin + spoke, velocity + cross(turning, spoke)};
    const double beyond = u - inside;
    const double angle = beyond * norm(turning);
    if (std::abs(angle) < negligible) return {own.point + beyond * own.velocity, own.velocity};
    const Vector inwards = cross(normalized(turning), own.velocity);
    if (straight_on[beyond > 0 ? 1 : 0]) {  // the curvature dies away, since a jump in it would take many knots
      const double x = std::abs(beyond) * norm(velocity) / reach_;
      return {own.point + beyond * (own.velocity + angle * (std::expm1(-x) + x) / (x * x) * inwards),
              own.velocity - angle * std::expm1(-x) / x * inwards};
    }
    const double half = std::sin(angle / 2);
    return {own.point + beyond / angle * (std::sin(angle) * own.velocity + 2 * half * half * inwards),
            std::cos(angle) * own.velocity + std::sin(angle) * inwards};
  }

  [[nodiscard]] Interval domain() const { return piece_.domain(); }

  /// At each end: whether fibres go on straight, since round their circles some would miss.
  std::array<bool, 2> straight_on{};

 private:
  Curve piece_;
  double reach_;
  std::vector<double> places_;
  std::vector<Frame> frames_;
};

/// A pose in the frame of its rail.
struct RailPose {
  Vector x;
  Vector y;
  double scale = 1;

  RailPose(const Pose& pose, const Frame& f)
      : x{dot(pose.frame.normal, f.normal), dot(pose.frame.normal, f.binormal), 0},
        y{-x.y, x.x, 0},
        scale(pose.scale) {}
  [[nodiscard]] Vector of(const Growing& p) const { return p.at(scale).x * x + p.at(scale).y * y; }
};

/// Where a fibre ends on its rail, and how far it must still move there.
struct FibreEnd {
  double u = 0;
  Vector gap;
};

/// The entries of a Hermite direction from five samples a segment, by differences of the fourth order.
void hermite_entries(const Direction& d, const Vector* samples, std::size_t stride, Vector* out,
                     std::size_t out_stride) {
  constexpr std::array weights{-25.0 / 3, 16.0, -12.0, 16.0 / 3, -1.0};
  std::vector<Vector> sums(d.size());
  std::vector<double> counts(d.size());
  for (std::size_t i = 0; i < d.entries.size(); ++i) {
    const Vector* own = samples + 4 * i * stride;
    for (const std::size_t end : {0, 1}) {
      const Vector joint = own[4 * end * stride];
      sums[d.entries[i][end]] = joint;
      counts[d.entries[i][end]] = 1;
      for (std::size_t k = 1; k < 5; ++k) {
        const Vector step = own[(end == 0 ? k : 4 - k) * stride] - joint;
        sums[d.entries[i][2 + end]] += (end == 0 ? weights[k] : -weights[k]) / d.spans.width(i) * step;
      }
      counts[d.entries[i][2 + end]] += 1;
    }
  }
  for (std::size_t k = 0; k < sums.size(); ++k) out[k * out_stride] = sums[k] / counts[k];
}

/// The knots of one direction, and which strips are to be halved.
struct Strips {
  Spans spans;
  std::vector<bool> coarse = std::vector<bool>(spans.count());

  bool refine() {
    if (std::ranges::count(coarse, true) == 0) return false;
    Spans finer{.closed = spans.closed};
    for (std::size_t i = 0; i < spans.count(); ++i) {
      if (spans.is_corner(i)) finer.corners.push_back(finer.knots.size());
      finer.knots.push_back(spans.knots[i]);
      if (coarse[i]) finer.knots.push_back(spans.parameter({i, 0.5}));
    }
    finer.knots.push_back(spans.knots.back());
    *this = {std::move(finer)};
    return true;
  }
};

class CurvedMitres {
 public:
  CurvedMitres(const Carriage& carriage, const Ribs& ribs) : carriage_(carriage), legs_(carriage.legs()), ribs_(ribs) {
    for (const PathLeg& leg : legs_) {
      const Interval domain = rails_.emplace_back(leg, carriage.reach()).domain();
      const std::vector<RailPose> both = rail_poses(rails_.size() - 1, {domain.low, domain.high});
      ends_.push_back({both[0], both[1]});
      beside_exact_ = beside_exact_ || carriage.is_rigid(leg);
    }
    const std::vector<Growing> rim = rim_of(ribs_, rim_share);
    check_room(rim);
    for (std::size_t i = 0; i < legs_.size(); ++i) {
      const Interval domain = rails_[i].domain();
      std::array<double, 2>& zone = zones_.emplace_back(std::array{least_side, least_side});
      for (const Growing& p : rim) {
        const std::array<FibreEnd, 2> ends = checked_ends(i, p);
        zone[0] = std::max(zone[0], zone_shifts * std::abs(ends[0].u - domain.low) / domain.length());
        zone[1] = std::max(zone[1], zone_shifts * std::abs(ends[1].u - domain.high) / domain.length());
      }
    }
  }

  std::vector<std::vector<Surface>> run(std::vector<std::vector<double>> knots, double tolerance) {
    std::vector<Strips> along;
    std::vector<Strips> round;
    for (std::vector<double>& own : knots) along.push_back({{.knots = std::move(own)}});
    for (const Rib& rib : ribs_) {
      round.push_back({{.knots = rib.curve.knots(), .closed = rib.curve.closed(), .corners = rib.curve.corners()}});
    }
    for (;;) {
      std::vector<std::vector<Surface>> surfaces(legs_.size());
      double samples = 0;
      for (std::size_t i = 0; i < legs_.size(); ++i) {
        const std::vector<double> places = subdivided(along[i].spans.knots, 4);
        const std::vector<RailPose> poses = rail_poses(i, places);
        for (std::size_t k = 0; k < ribs_.size(); ++k) {
          const std::vector<double> v = subdivided(round[k].spans.knots, 4);
          samples += static_cast<double>(places.size() * v.size());
          if (samples > most_samples) {
            throw GeometryError(sentence("cannot follow the mitres within ", tolerance, "; use a larger tolerance"));
          }
          const std::vector<Vector> grid = sampled(i, ribs_[k], places, poses, v);
          const Surface& made = surfaces[i].emplace_back(fitted(grid, along[i].spans, round[k].spans, legs_[i]));
          mark_misses(grid, made.evaluate(places, v), legs_[i].first.origin, tolerance, along[i], round[k]);
        }
      }
      bool finer = false;
      for (Strips& strips : along) finer = strips.refine() || finer;
      for (Strips& strips : round) finer = strips.refine() || finer;
      if (!finer) return surfaces;
    }
  }

 private:
  [[nodiscard]] std::size_t next(std::size_t leg) const { return (leg + 1) % legs_.size(); }
  [[nodiscard]] std::size_t previous(std::size_t leg) const { return (leg + legs_.size() - 1) % legs_.size(); }

  [[nodiscard]] std::vector<RailPose> rail_poses(std::size_t leg, const std::vector<double>& places) const {
    std::vector<RailPose> result;
    for (const Pose& pose : carriage_.poses(legs_[leg], places)) {
      result.emplace_back(pose, rails_[leg].frame(places[result.size()]));
    }
    return result;
  }

  /// At one end of a leg, for its point `p` of the rail's frames: by Gauss-Newton steps, from the path outwards.
  [[nodiscard]] std::optional<FibreEnd> fibre_end(std::size_t leg, std::size_t end, Vector p) const {
    const double own_end = rails_[leg].domain().at(static_cast<double>(end));
    if (!legs_[leg].mitres[end]) return FibreEnd{own_end};
    const Vector mitre = *legs_[leg].mitres[end];
    const Rail& own = rails_[leg];
    const Rail& other = rails_[end == 0 ? previous(leg) : next(leg)];
    std::array u{own_end, other.domain().at(static_cast<double>(1 - end))};
    const Frame from = own.frame(u[0]);
    const Frame to = other.frame(u[1]);
    const Frame turned = carried_frame(from, to.origin, to.tangent, true);
    const Vector spoke = p.x * turned.normal + p.y * turned.binormal;
    const Vector q{dot(spoke, to.normal), dot(spoke, to.binormal), 0};
    const Vector corner = cross(from.tangent, to.tangent);

    constexpr int stages = 3;
    constexpr int most_steps = 60;
    for (int step = 1; step <= most_steps; ++step) {
      const double share = std::min(1.0, static_cast<double>(step) / stages);
      const Rail::Fibre a = own.fibre(u[0], share * p);
      const Rail::Fibre b = other.fibre(u[1], share * q);
      const Vector miss = a.point - b.point;
      const double off = plane_pull * dot((a.point + b.point) / 2 - from.origin, mitre);
      const std::array lean{plane_pull * dot(a.velocity, mitre) / 2, plane_pull * dot(b.velocity, mitre) / 2};
      const double aa = squared_norm(a.velocity) + lean[0] * lean[0];
      const double bb = squared_norm(b.velocity) + lean[1] * lean[1];
      const double ab = lean[0] * lean[1] - dot(a.velocity, b.velocity);
      const double ra = dot(a.velocity, miss) + lean[0] * off;
      const double rb = lean[1] * off - dot(b.velocity, miss);
      const std::array move{(ab * rb - bb * ra) / (aa * bb - ab * ab), (ab * ra - aa * rb) / (aa * bb - ab * ab)};
      const double moved = std::abs(move[0]) * std::sqrt(aa) + std::abs(move[1]) * std::sqrt(bb);
      if (!std::isfinite(moved)) break;
      if (step > stages && moved <= (step < most_steps ? search_noise : touching) * carriage_.reach()) {
        const double crossing = dot(cross(normalized(a.velocity), normalized(b.velocity)), corner);
        if (norm(miss) > widest_gap * carriage_.reach() || crossing < least_crossing * squared_norm(corner)) break;
        return FibreEnd{u[0], -miss / 2};
      }
      u = {u[0] + move[0], u[1] + move[1]};
    }
    return std::nullopt;
  }

  /// Nothing if a fibre misses its neighbour, or nothing is left of it.
  [[nodiscard]] std::optional<std::array<FibreEnd, 2>> fibre_ends(std::size_t leg, const Growing& p,
                                                                  double factor) const {
    const std::optional<FibreEnd> first = fibre_end(leg, 0, factor * ends_[leg][0].of(p));
    const std::optional<FibreEnd> last = fibre_end(leg, 1, factor * ends_[leg][1].of(p));
    if (!first || !last || last->u - first->u < least_side * rails_[leg].domain().length()) return std::nullopt;
    return std::array{*first, *last};
  }

  [[nodiscard]] std::array<FibreEnd, 2> checked_ends(std::size_t leg, const Growing& p) const {
    if (const std::optional<std::array<FibreEnd, 2>> ends = fibre_ends(leg, p, 1)) return *ends;
    throw GeometryError("cannot mitre the leg that starts " + place(carriage_.given(), legs_[leg].first.origin) +
                        ": its sides miss those of the next; use a smaller profile, or open its corners");
  }

  /// The first leg that has no room for the profile times `factor`. Settles how the rails go on.
  std::optional<std::size_t> cramped_leg(const std::vector<Growing>& rim, double factor) {
    for (std::size_t i = 0; i < legs_.size(); ++i) {
      const auto meets = [&](const Growing& p) { return fibre_end(i, 1, factor * ends_[i][1].of(p)).has_value(); };
      rails_[i].straight_on[1] = rails_[next(i)].straight_on[0] = false;
      if (!std::ranges::all_of(rim, meets)) rails_[i].straight_on[1] = rails_[next(i)].straight_on[0] = true;
    }
    for (std::size_t i = 0; i < legs_.size(); ++i) {
      if (!std::ranges::all_of(rim, [&](const Growing& p) { return fibre_ends(i, p, factor).has_value(); })) return i;
    }
    return std::nullopt;
  }

  void check_room(const std::vector<Growing>& rim) {
    constexpr double margin = 1.005;  // for the points between those of the rim
    std::optional<std::size_t> cramped = cramped_leg(rim, margin);
    if (!cramped) return;
    Interval factor{0, 1};
    for (int step = 0; step < 40 && factor.length() > rim_share * factor.low; ++step) {
      const std::optional<std::size_t> leg = cramped_leg(rim, margin * factor.at(0.5));
      (leg ? factor.high : factor.low) = factor.at(0.5);
      if (leg) cramped = leg;
    }
    if (factor.low == 0) {
      throw GeometryError("cannot mitre the leg that starts " + place(carriage_.given(), legs_[*cramped].first.origin) +
                          ": the path comes to a stop at its corner; give the corner once, and mark it with --corners");
    }
    refuse_mitres(carriage_, ribs_, legs_[*cramped], factor.low);
  }

  /// From the start of the leg, row by row.
  [[nodiscard]] std::vector<Vector> sampled(std::size_t i, const Rib& rib, const std::vector<double>& places,
                                            const std::vector<RailPose>& poses, const std::vector<double>& v) const {
    const PathLeg& leg = legs_[i];
    const Interval domain = rails_[i].domain();
    const auto fade = [](double x) { return std::pow(std::max(0.0, 1 - x), 3); };
    const double gap_zone = std::min(1.0, gap_reaches * carriage_.reach() / leg.length());
    // Away from its mitres a spline keeps its parameter, and so its knots stay on those of the surface.
    const auto [first_zone, last_zone] = zones_[i];
    const bool evenly = leg.straight || leg.arc || first_zone + last_zone > 1;
    std::vector<Vector> grid(places.size() * v.size());
    for (std::size_t j = 0; j < v.size(); ++j) {
      const Growing p = rib.at(v[j]);
      const auto [first, last] = checked_ends(i, p);
      for (std::size_t k = 0; k < places.size(); ++k) {
        const double share = (places[k] - domain.low) / domain.length();
        const double u = evenly ? std::lerp(first.u, last.u, share)
                                : places[k] + fade(share / first_zone) * (first.u - domain.low) +
                                      fade((1 - share) / last_zone) * (last.u - domain.high);
        grid[k * v.size() + j] = rails_[i].fibre(u, poses[k].of(p)).point - leg.first.origin +
                                 fade(share / gap_zone) * first.gap + fade((1 - share) / gap_zone) * last.gap;
      }
    }
    return grid;
  }

  [[nodiscard]] Surface fitted(const std::vector<Vector>& grid, const Spans& along, const Spans& round,
                               const PathLeg& leg) const {
    SurfaceData data{.u = hermite_direction(along, false),
                     .v = hermite_direction(round, false),
                     .origin = leg.first.origin,
                     .warnings = carriage_.path().warnings()};
    const std::size_t columns = 4 * round.count() + 1;
    const std::size_t width = data.v.size();
    std::vector<Vector> rows(grid.size() / columns * width);
    for (std::size_t i = 0; i * columns < grid.size(); ++i) {
      hermite_entries(data.v, &grid[i * columns], 1, &rows[i * width], 1);
    }
    data.net.resize(data.u.size() * width);
    for (std::size_t j = 0; j < width; ++j) hermite_entries(data.u, &rows[j], width, &data.net[j], width);
    return finish(std::move(data));
  }

  /// On the lines of the knots, where only one direction errs. A miss along a fibre slides within the surface.
  void mark_misses(const std::vector<Vector>& grid, const std::vector<Point>& found, Point origin, double tolerance,
                   Strips& along, Strips& round) const {
    const std::size_t columns = 4 * round.spans.count() + 1;
    const std::size_t rows = grid.size() / columns;
    for (std::size_t i = 0; i < rows; ++i) {
      for (std::size_t j = 0; j < columns; ++j) {
        if ((i % 4 == 0) == (j % 4 == 0)) continue;
        const Vector miss = found[i * columns + j] - origin - grid[i * columns + j];
        const Vector fibre =
            normalized(grid[std::min(i + 1, rows - 1) * columns + j] - grid[(i == 0 ? 0 : i - 1) * columns + j]);
        const double error = norm(cross(miss, fibre)) + std::pow(dot(miss, fibre), 2) / carriage_.reach();
        const bool at_joint = i == 0 || i + 1 == rows;
        if (j % 4 == 0 && error > tolerance / 2) along.coarse[i / 4] = true;
        if (i % 4 == 0 && error > tolerance * (at_joint && beside_exact_ ? rib_share : 0.5)) round.coarse[j / 4] = true;
      }
    }
  }

  const Carriage& carriage_;
  const std::vector<PathLeg>& legs_;
  const Ribs& ribs_;
  std::vector<Rail> rails_;
  std::vector<std::array<RailPose, 2>> ends_;  ///< Of each leg.
  std::vector<std::array<double, 2>> zones_;   ///< The shares of each leg over which its mitres fade.
  bool beside_exact_ = false;                  ///< Some leg will have the ribs themselves.
};

}  // namespace

std::vector<std::vector<Surface>> curved_mitres(const Carriage& carriage, const Ribs& ribs,
                                                std::vector<std::vector<double>> knots, double tolerance) {
  return CurvedMitres(carriage, ribs).run(std::move(knots), tolerance);
}

}  // namespace shapespline::detail
