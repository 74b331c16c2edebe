#include "shapespline/body.hpp"

#include <iterator>

#include "body/body_data.hpp"
#include "body/edges.hpp"
#include "body/measure.hpp"
#include "shapespline/error.hpp"
#include "shapespline/text.hpp"

namespace shapespline {
namespace detail {
namespace {

/// Faces compute a shared edge each in its own way, from numbers that may have been through a solver.
constexpr double gap_share = 1e-11;
/// A solid with less than this share of its area times its size is flat, and its volume is rounding.
constexpr double least_volume = 1e-14;

const Integrals& measures_of(const BodyData& data) {
  return data.integrals.get([&] {
    Integrals sum;
    for (const BodyShell& shell : data.shells) sum.add(1, measure(shell, data.origin, data.size));
    return sum;
  });
}

void check_length(double length, Point place, double scale) {
  if (length * scale > host_resolution) return;
  throw GeometryError("the piece at " + to_text(place) +
                      " is too small for Open CASCADE, which resolves 1e-7; scale the points up, or merge them");
}

}  // namespace

Body make_sheet(BodyShell faces, double size, Point origin, double slack) {
  BodyData data{.size = size, .origin = origin, .slack = slack};
  data.shells.push_back(std::move(faces));
  return Access::wrap<Body>(std::move(data));
}

Body make_solid(std::vector<BodyShell> shells, double size, Point origin, double slack) {
  if (const std::optional<double> volume = shells.size() == 1 ? rough_volume(shells[0], origin, size) : std::nullopt) {
    for (BodyFace& face : shells[0]) face.reversed = face.reversed != (*volume < 0);
    return Access::wrap<Body>(BodyData{std::move(shells), true, size, origin, slack});
  }
  std::vector<Integrals> parts;
  for (const BodyShell& shell : shells) parts.push_back(measure(shell, origin, size));
  const auto outer = std::ranges::max_element(parts, {}, [](const Integrals& part) { return std::abs(part.volume); });
  std::swap(shells[0], shells[outer - parts.begin()]);
  std::swap(parts[0], *outer);
  Integrals sum;
  for (const Integrals& part : parts) sum.add(1, part);
  if (!(std::abs(sum.volume) > least_volume * sum.area * size)) {
    throw GeometryError("the solid has no volume; check that the points do not all lie in one plane");
  }
  if (sum.volume < 0) {
    sum.turn_inside_out();
    for (BodyShell& shell : shells) {
      for (BodyFace& face : shell) face.reversed = !face.reversed;
    }
  }
  Body body = Access::wrap<Body>(BodyData{std::move(shells), true, size, origin, slack});
  data_of(body).integrals.get([&] { return sum; });
  return body;
}

Body united(const std::vector<Body>& bodies) {
  if (bodies.size() == 1) return bodies[0];
  BodyData all{.solid = bodies[0].is_solid(), .origin = data_of(bodies[0]).origin};
  for (const Body& body : bodies) {
    const BodyData& own = data_of(body);
    all.shells.insert(all.shells.end(), own.shells.begin(), own.shells.end());
    std::ranges::copy(body.lumps(), std::back_inserter(all.lumps));
    all.size = std::max(all.size, own.size + distance(own.origin, all.origin));
    all.slack = std::max(all.slack, own.slack);
    for (const std::string& warning : own.warnings) {
      if (std::ranges::count(all.warnings, warning) == 0) all.warnings.push_back(warning);
    }
  }
  return Access::wrap<Body>(std::move(all));
}

Body with_warning(const Body& body, std::string warning) {
  BodyData data = data_of(body);
  data.warnings.push_back(std::move(warning));
  return Access::wrap<Body>(std::move(data));
}

void check_sheet_or_wall(bool sheet, const std::optional<double>& thickness) {
  if (sheet && thickness) throw InputError("a sheet has no thickness; choose one of them");
}

}  // namespace detail

bool Body::is_solid() const { return data_->solid; }
const std::vector<BodyShell>& Body::shells() const { return data_->shells; }
std::vector<std::size_t> Body::lumps() const {
  return data_->lumps.empty() ? std::vector{shells().size()} : data_->lumps;
}
const std::vector<std::string>& Body::warnings() const { return data_->warnings; }
double Body::size() const { return data_->size; }
double Body::gap() const { return detail::gap_share * size() + data_->slack; }
double Body::volume() const { return is_solid() ? detail::measures_of(*data_).volume : 0; }
double Body::area() const { return detail::measures_of(*data_).area; }

std::size_t Body::face_count() const {
  std::size_t count = 0;
  for (const BodyShell& shell : shells()) count += shell.size();
  return count;
}

Point Body::centroid() const {
  const detail::Integrals& sum = detail::measures_of(*data_);
  return data_->origin + (is_solid() ? sum.volume_moment / sum.volume : sum.area_moment / sum.area);
}

void check_resolution(const BodyEdge& edge, double scale) {
  const double length = std::visit(
      detail::Cases{[](const BodyLine& line) { return distance(line.start, line.end); },
                    [](const BodyArc& arc) { return distance(arc.start, arc.centre) * std::min(arc.radians, 2.0); },
                    [](const NurbsCurve& curve) { return bounds(curve.poles).diagonal(); }},
      edge);
  detail::check_length(length / 2, detail::anchor(edge), scale);  // a vertex at each end takes up the resolution
}

void check_resolution(const Body& body, double scale) {
  const detail::Cases check{
      [&](const PlanarFace& face) {
        for (const std::vector<BodyEdge>& loop : face.loops) {
          for (const BodyEdge& edge : loop) check_resolution(edge, scale);
        }
      },
      [&](const RevolvedFace& face) { check_resolution(face.profile, scale); },
      [&](const ExtrudedFace& face) {
        check_resolution(face.profile, scale);
        detail::check_length(norm(face.offset) / 2, detail::anchor(face.profile), scale);
      },
      [&](const NurbsSurface& face) { detail::check_length(bounds(face.poles).diagonal(), face.poles[0], scale); }};
  for (const BodyShell& shell : body.shells()) {
    for (const BodyFace& face : shell) std::visit(check, face.geometry);
  }
}

}  // namespace shapespline
