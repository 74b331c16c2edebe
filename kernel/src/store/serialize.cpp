// Format 1: the tag, the version, the fields as `Archive` lists them, and an FNV-1a checksum.
#include "shapespline/serialize.hpp"

#include "body/pieces.hpp"
#include "shapespline/loft.hpp"
#include "store/archive.hpp"

namespace shapespline {
namespace {

using namespace detail;

constexpr std::uint64_t format_version = 1;
constexpr std::string_view curve_tag = "sscurve.";
constexpr std::string_view surface_tag = "sssurf..";
constexpr std::string_view body_tag = "ssbody..";

std::uint64_t checksum(std::string_view bytes) {
  std::uint64_t hash = 0xcbf29ce484222325;
  for (const char byte : bytes) hash = (hash ^ static_cast<unsigned char>(byte)) * 0x100000001b3;
  return hash;
}

template <class Data>
std::string store(std::string_view tag, Data data) {
  std::string bytes(tag);
  Archive archive(bytes);
  std::uint64_t version = format_version;
  archive(version, data);
  std::uint64_t sum = checksum(bytes);
  archive(sum);
  return bytes;
}

template <class Data>
Data load(std::string_view tag, std::string_view bytes) {
  require(bytes.starts_with(tag) && bytes.size() >= tag.size() + 16);
  const std::string_view content = bytes.substr(0, bytes.size() - 8);
  Archive archive(content.substr(tag.size()));
  std::uint64_t version = 0;
  archive(version);
  if (version > format_version) {
    throw InputError("this object was stored in format " + std::to_string(version) +
                     " by a later shapespline; upgrade to read it");
  }
  std::uint64_t sum = 0;
  Archive(bytes.substr(content.size()))(sum);
  require(sum == checksum(content));
  Data data;
  archive(data);
  if (!archive.exhausted()) throw InputError("this object has options of a later shapespline; upgrade to read it");
  return data;
}

/// Derivatives divide by the cube of a span's width, which must stay a normal number.
constexpr double least_width = 1e-100;

void check(const Spans& s, const PerSegment& lambda, const PerSegment& mu) {
  require(s.knots.size() >= 2 && std::isfinite(s.domain().length()) && s.smoothness >= 1);
  require(s.trigonometric() ? s.terms == 3 || s.terms == max_terms : s.terms == polynomial_terms);
  for (std::size_t i = 0; i < s.count(); ++i) require(s.width(i) > least_width);
  require(std::ranges::is_sorted(s.corners) && (s.corners.empty() || s.corners.back() < s.count()));
  for (const PerSegment* values : {&lambda, &mu}) {
    require(values->values().size() <= 1 || values->values().size() == s.count());
  }
}

void check(const Direction& d) {
  check(d.spans, d.lambda, d.mu);
  require(d.kind == Direction::Kind::terms ? d.size() == d.spans.count() * d.spans.terms
                                           : d.entries.size() == d.spans.count());
  for (const auto& entry : d.entries) require(*std::ranges::max_element(entry) < d.size());
}

void check(const NurbsBasis& b) {
  require(b.degree >= 1 && b.degree < std::ssize(Powers{}) && b.knots.size() >= 2);
  require(b.knots.size() == b.multiplicities.size() && std::isfinite(b.knots.back() - b.knots[0]));
  for (std::size_t i = 0; i < b.knots.size(); ++i) {
    const bool clamped = !b.periodic && (i == 0 || i + 1 == b.knots.size());
    require(clamped ? b.multiplicities[i] == b.degree + 1 : b.multiplicities[i] > 0 && b.multiplicities[i] <= b.degree);
    require(i == 0 || b.knots[i] > b.knots[i - 1]);
  }
}

template <class Nurbs>
void check_poles(const Nurbs& nurbs, std::size_t count) {
  require(nurbs.poles.size() == count && (nurbs.weights.empty() || nurbs.weights.size() == count));
}

void check(const BodyEdge& edge) {
  if (const auto* arc = std::get_if<BodyArc>(&edge)) {
    const double radius = distance(arc->start, arc->centre);
    require(radius > 0 && std::isfinite(radius) && arc->radians > 0 && arc->radians <= 2 * pi);
    require(arc->phase >= 0 && arc->phase < 2 * pi);
    require(std::abs(norm(cross(arc->normal, arc->start - arc->centre)) - radius) <= touching * radius);
  }
  const auto* curve = std::get_if<NurbsCurve>(&edge);
  if (curve == nullptr) return;
  check(static_cast<const NurbsBasis&>(*curve));
  check_poles(*curve, curve->pole_count());
}

void check(const BodyFace& face) {
  std::visit(Cases{[](const PlanarFace& planar) {
                     require(!planar.loops.empty());
                     for (const std::vector<BodyEdge>& loop : planar.loops) {
                       require(!loop.empty());
                       for (const BodyEdge& edge : loop) check(edge);
                     }
                   },
                   [](const NurbsSurface& surface) {
                     check(surface.u);
                     check(surface.v);
                     check_poles(surface, surface.u.pole_count() * surface.v.pole_count());
                   },
                   [](const auto& swept) { check(swept.profile); }},
             face.geometry);
}

}  // namespace

std::string serialize(const Curve& curve) { return store(curve_tag, data_of(curve)); }
std::string serialize(const Surface& surface) { return store(surface_tag, data_of(surface)); }
std::string serialize(const Body& body) { return store(body_tag, data_of(body)); }

Curve deserialize_curve(std::string_view bytes) {
  auto data = load<CurveData>(curve_tag, bytes);
  check(data.spans, data.lambda, data.mu);
  require(data.spans.terms != 3 && data.coefficients.size() == data.spans.count() * data.spans.terms + 1);
  require(data.points.size() >= data.spans.count() && data.abscissa.value_or(0) < 3);
  return finish(std::move(data));
}

Surface deserialize_surface(std::string_view bytes) {
  auto data = load<SurfaceData>(surface_tag, bytes);
  check(data.u);
  check(data.v);
  require(data.net.size() == data.u.size() * data.v.size());
  require(!data.loft ||
          (data.loft->off_plane.size() == 2 && data.loft->match <= static_cast<std::size_t>(Match::parameter)));
  if (data.loft) {
    for (const std::size_t closer : data.loft->closers) require(closer < data.v.spans.count());
    require(data.loft->lid.value_or(0) < data.v.spans.count());
  }
  return finish(std::move(data));
}

Body deserialize_body(std::string_view bytes) {
  auto data = load<BodyData>(body_tag, bytes);
  require(!data.shells.empty() && data.size > 0 && data.slack >= 0 && data.slack < data.size);
  std::size_t shells = 0;
  for (const std::size_t count : data.lumps) {
    require(count > 0 && count <= data.shells.size());
    shells += count;
  }
  require(data.lumps.empty() || shells == data.shells.size());
  for (const BodyShell& shell : data.shells) {
    require(!shell.empty());
    for (const BodyFace& face : shell) check(face);
  }
  return Access::wrap<Body>(std::move(data));
}

}  // namespace shapespline
