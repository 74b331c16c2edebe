// A cap on a rim that is not planar. Its edges are those of the rim exactly, so that it sews without a gap.
//
// A slender rim, such as a blade's section on a cylinder, is bridged by straight lines between the points at equal
// shares of the length of its two sides. The sides' own parameters need not keep step, and lines between equal
// parameters would then leave a cambered section. So the face has inner rows of poles that put its parameter lines back
// on those straight lines, each pole being the wanted point at its Greville abscissae (Schoenberg's approximation). The
// short sides, if there are any, are blended in as in a Coons patch.
//
// A round rim is filled from a point in its middle. The height over the mean plane grows as the square of the way out,
// which is smooth there, and exact for a saddle or a twisted square.
#include "body/caps.hpp"

#include "body/pieces.hpp"
#include "body/recast.hpp"
#include "core/spans.hpp"
#include "loft/marks.hpp"
#include "loft/polygon.hpp"

namespace shapespline::detail {
namespace {

constexpr double round_area = 0.3;  // of the square of its greatest width
constexpr double in_step = 0.005;   // of the length: sides that keep step this well need no inner rows
constexpr std::size_t inner_spans = 6;
constexpr double slight_fold = 1e-3;  // of the area: what the sampling makes of a cusp

/// An edge as a polygon, by its parameter from 0 to 1 and by the share of its length.
struct Sampled {
  std::vector<double> parameters;
  std::vector<double> shares;
  std::vector<Point> points;
  double length = 0;

  explicit Sampled(const NurbsCurve& curve) {
    const FlatKnots knots(curve);
    const Interval domain{curve.knots.front(), curve.knots.back()};
    const std::size_t spans = curve.knots.size() - 1;
    const std::size_t cuts = 4 + 256 / spans;
    for (std::size_t i = 0; i < spans; ++i) {
      const Interval span{curve.knots[i], curve.knots[i + 1]};
      const BasisPiece piece = knots.piece(span);
      const Powers powers = piece.of([&](std::size_t pole) { return weighted_pole(curve, pole, curve.poles[0]); });
      for (std::size_t k = 0; k < cuts + (i + 1 == spans ? 1 : 0); ++k) {
        const double t = static_cast<double>(k) / static_cast<double>(cuts);
        Weighted value;
        for (std::size_t m = 0; m < piece.order; ++m) value.add(std::pow(2 * t - 1, m), powers[m]);
        const Point point = curve.poles[0] + value.point / value.weight;
        shares.push_back(length += points.empty() ? 0 : distance(points.back(), point));
        points.push_back(point);
        parameters.push_back((span.at(t) - domain.low) / domain.length());
      }
    }
    for (double& share : shares) share /= length;
  }

  [[nodiscard]] double share_at(double parameter) const { return carried(parameter, parameters, shares); }
  [[nodiscard]] Point at(double share) const {
    const std::size_t i = stretch_of(shares, share);
    const double width = shares[i + 1] - shares[i];
    return points[i] + (width > 0 ? (share - shares[i]) / width : 0) * (points[i + 1] - points[i]);
  }
};

/// From 0 to 1.
std::vector<double> greville(const NurbsBasis& basis) {
  const FlatKnots knots(basis);
  std::vector<double> places;
  for (std::ptrdiff_t i = 0; i < static_cast<std::ptrdiff_t>(basis.pole_count()); ++i) {
    double sum = 0;
    for (int k = 1; k <= basis.degree; ++k) sum += knots[i + k];
    places.push_back((sum / basis.degree - basis.knots.front()) / (basis.knots.back() - basis.knots.front()));
  }
  return places;
}

NurbsCurve straight(Point from, Point to) { return {{1, {0, 1}, {2, 2}}, {from, to}}; }

double weight_of(const NurbsSurface& surface, std::size_t pole) {
  return surface.weights.empty() ? 1 : surface.weights[pole];
}

/// The middle of a loop, at the mean height of its points by their angle from there.
std::optional<Point> star_centre(Points rim) {
  const Vector normal = area_normal(rim);
  const auto each_side = [&](Point from, auto use) {
    for (std::size_t i = 0; i < rim.size(); ++i) {
      const Vector a = rim[i] - from;
      const Vector b = rim[(i + 1) % rim.size()] - from;
      use(a, b, dot(cross(a, b), normal) / 2);
    }
  };
  Vector moment;
  each_side(rim[0], [&](Vector a, Vector b, double area) { moment += area * (a + b) / 3; });
  const Point centre = rim[0] + moment / norm(area_vector(rim));
  double height = 0;
  bool sees_all = normal != Vector{};
  each_side(centre, [&](Vector a, Vector b, double area) {
    sees_all = sees_all && (area > 0 || distance(a, b) <= touching * norm(a));
    height += std::atan2(2 * area, dot(a, b) - dot(a, normal) * dot(b, normal)) / (2 * pi) * dot(a + b, normal) / 2;
  });
  return sees_all ? std::optional(centre + height * normal) : std::nullopt;
}

NurbsSurface fan(const NurbsCurve& edge, Point centre, Vector normal) {
  NurbsSurface face{edge, {2, {0, 1}, {3, 3}}};
  for (std::size_t i = 0; i < edge.poles.size(); ++i) {
    const Vector out = edge.poles[i] - centre;
    face.poles.insert(face.poles.end(), {edge.poles[i], centre + (out - dot(out, normal) * normal) / 2, centre});
    if (!edge.weights.empty()) face.weights.insert(face.weights.end(), 3, edge.weights[i]);
  }
  return face;
}

bool bridge_folds(const Sampled& near, const Sampled& far, Vector normal) {
  const std::vector<double> shares = subdivided({0, 1}, 200);
  double area = 0;
  double folded = 0;
  for (std::size_t i = 0; i + 1 < shares.size(); ++i) {
    const Vector across = far.at(shares[i]) + far.at(shares[i + 1]) - near.at(shares[i]) - near.at(shares[i + 1]);
    for (const Sampled* side : {&near, &far}) {
      const double part = dot(cross(side->at(shares[i + 1]) - side->at(shares[i]), across), normal);
      (part > 0 ? area : folded) += std::abs(part);
    }
  }
  return folded > slight_fold * area;
}

/// `near` and `far` run the same way, and `start` and `end` from the one to the other.
std::optional<NurbsSurface> bridge(const NurbsCurve& near, const NurbsCurve& far, const NurbsCurve& start,
                                   const NurbsCurve& end, Vector normal) {
  const Sampled a(near);
  const Sampled b(far);
  if (bridge_folds(a, b, normal)) return std::nullopt;
  const auto keeps_step = [&](double t) { return std::abs(a.share_at(t) - b.share_at(t)) <= in_step; };
  NurbsCurve rows = straight({}, {});
  if (!std::ranges::all_of(a.parameters, keeps_step)) {
    rows = {{3, subdivided({0, 1}, inner_spans), std::vector<int>(inner_spans + 1, 1)},
            std::vector<Point>(inner_spans + 3)};
    rows.multiplicities.front() = rows.multiplicities.back() = 4;
  }
  const NurbsSurface sides = ruled(near, far);
  const NurbsSurface ends = ruled(edge_at_v(ruled(rows, start), true), end);
  const std::vector<double> along = greville(sides.u);
  const std::vector<double> across = greville(ends.u);
  NurbsSurface face{sides.u, ends.u};
  for (std::size_t i = 0; i < along.size(); ++i) {
    const double s = along[i];
    const Interval shares{a.share_at(s), b.share_at(s)};
    for (std::size_t j = 0; j < across.size(); ++j) {
      const double t = across[j];
      const auto mix = [](auto from, auto to, double by) { return (1 - by) * from + by * to; };
      const auto coons = [&](auto of_sides, auto of_ends) {
        const auto bulge = [&](std::size_t e) {
          return of_ends(2 * j + e) - mix(of_ends(e), of_ends(2 * across.size() - 2 + e), t);
        };
        return mix(of_sides(2 * i), of_sides(2 * i + 1), t) + mix(bulge(0), bulge(1), s);
      };
      const Vector back = mix(a.at(shares.at(t)) - a.at(shares.low), b.at(shares.at(t)) - b.at(shares.high), t);
      const bool inner = j > 0 && j + 1 < across.size();
      face.poles.push_back(
          coons([&](std::size_t k) { return sides.poles[k]; }, [&](std::size_t k) { return ends.poles[k]; }) +
          (inner ? back : Vector{}));
      if (sides.weights.empty() && ends.weights.empty()) continue;
      face.weights.push_back(
          coons([&](std::size_t k) { return weight_of(sides, k); }, [&](std::size_t k) { return weight_of(ends, k); }));
    }
  }
  return face;
}

/// Between the two longest edges, if no more than one edge lies between them at either end.
std::optional<NurbsSurface> bridge_over(const std::vector<NurbsCurve>& rim, const std::vector<double>& lengths,
                                        Vector normal) {
  const std::size_t n = rim.size();
  if (n < 2 || n > 4) return std::nullopt;
  const std::size_t near = std::ranges::max_element(lengths) - lengths.begin();
  const std::size_t ahead = n == 2 || (n == 3 && lengths[(near + 1) % n] > lengths[(near + 2) % n]) ? 1 : 2;
  const NurbsCurve far = backwards(rim[(near + ahead) % n]);
  const NurbsCurve end = ahead == 2 ? rim[(near + 1) % n] : straight(far.poles.back(), far.poles.back());
  const NurbsCurve start = ahead + 1 < n ? backwards(rim[(near + n - 1) % n]) : straight(far.poles[0], far.poles[0]);
  return bridge(rim[near], far, start, end, normal);
}

}  // namespace

bool wants_bridge(Points rim) {
  const Point tip = rim[farthest_from(centre_of(rim), rim)];
  return norm(area_vector(rim)) < round_area * squared_norm(rim[farthest_from(tip, rim)] - tip) || !star_centre(rim);
}

std::vector<NurbsSurface> curved_cap(const std::vector<NurbsCurve>& rim) {
  std::vector<Point> points;
  std::vector<double> lengths;
  for (const NurbsCurve& edge : rim) {
    const Sampled sampled(edge);
    points.insert(points.end(), sampled.points.begin(), sampled.points.end() - 1);
    lengths.push_back(sampled.length);
  }
  const Vector normal = area_normal(points);
  if (wants_bridge(points)) {
    if (std::optional<NurbsSurface> face = bridge_over(rim, lengths, normal)) return {std::move(*face)};
  }
  std::vector<NurbsSurface> faces;
  if (const std::optional<Point> centre = star_centre(points)) {
    for (const NurbsCurve& edge : rim) faces.push_back(fan(edge, *centre, normal));
  }
  return faces;
}

}  // namespace shapespline::detail
