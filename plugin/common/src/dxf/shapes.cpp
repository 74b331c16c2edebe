// The entities as Autodesk's DXF Reference defines them. Circles, arcs and flat polylines are given in the coordinate
// system of their extrusion direction; lines, ellipses and 3D polylines in the world's.

#include "dxf/shapes.hpp"

#include <numbers>

namespace shapespline::dxf {
namespace {

constexpr double full_turn = 2 * std::numbers::pi;
/// Points that differ by less than this share of their coordinates differ by rounding.
constexpr double coordinate_rounding = 1e-13;
/// A segment with less bulge is straight. Its centre would be so far away that rounding moved its ends by over 1e-9.
constexpr double least_bulge = 1e-7;
/// In radians: an ellipse that turns by 6.283 is a full one.
constexpr double printed_turn = 2e-4;

struct Vertex {
  Point point;
  double bulge = 0;  ///< Of the segment that starts here: tan(angle / 4), positive anticlockwise.
  std::size_t line = 0;
};

bool coincide(Point a, Point b) { return distance(a, b) <= coordinate_rounding * norm(a) && std::isfinite(norm(a)); }

/// R11 gave the height as a tag of its own.
Point raised_point(const Record& record, int code) { return record.point(code, {0, 0, record.number(38)}); }

/// How far it is anticlockwise from one angle to the other: more than nothing, and a whole `turn` if that is within
/// `slack`.
double sweep_between(double from, double to, double turn, double slack) {
  const double sweep = std::fmod(to - from, turn);
  if (to != from && std::abs(to - from) < slack) return to > from ? sweep : turn;
  if (std::abs(sweep) < slack || std::abs(sweep) > turn - slack) return turn;
  return sweep < 0 ? sweep + turn : sweep;
}

Geometry segment(const Vertex& from, Point to) {
  const double bulge = from.bulge;
  if (std::abs(bulge) < least_bulge) return DrawnLine{from.point, to};
  const auto left_of = [](Vector v) { return Vector{-v.y, v.x, 0}; };
  const Vector chord = to - from.point;
  const Vector to_centre = Vector{chord.x, chord.y} / 2 + (1 / bulge - bulge) / 4 * left_of(chord);
  return DrawnArc{from.point + to_centre,
                  -to_centre,
                  left_of(bulge > 0 ? -to_centre : to_centre),
                  {0, 4 * std::atan(std::abs(bulge))}};
}

std::vector<DrawnPiece> segments(const std::vector<Vertex>& vertices, bool closed, const Transform& axes) {
  std::vector<DrawnPiece> pieces;
  for (std::size_t i = 0; i + (closed ? 0 : 1) < vertices.size(); ++i) {
    const Point to = vertices[(i + 1) % vertices.size()].point;
    if (coincide(vertices[i].point, to)) continue;
    pieces.push_back({mapped(segment(vertices[i], to), axes), vertices[i].line, !pieces.empty()});
  }
  return pieces;
}

}  // namespace

// The reference's "arbitrary axis algorithm".
Transform object_axes(Vector extrusion) {
  const Vector z = normalized(extrusion);
  if (z == Vector{}) return {};
  const bool near_z = std::abs(z.x) < 1. / 64 && std::abs(z.y) < 1. / 64;
  const Vector x = normalized(cross(near_z ? Vector{0, 1, 0} : Vector{0, 0, 1}, z));
  return {x, cross(z, x), z};
}

Transform object_axes(const Record& record) { return object_axes(record.point(210, {0, 0, 1})); }

std::vector<DrawnPiece> read_line(const Record& record) {
  const DrawnLine line{raised_point(record, 10), raised_point(record, 11)};
  if (coincide(line.start, line.end)) return {};
  return {{line, record.line}};
}

std::vector<DrawnPiece> read_circle(const Record& record) {
  if (record.find(40) == nullptr) throw Damage{record.line, "it has no radius"};
  const double radius = record.number(40);
  if (radius < 0) throw Damage{record.line, "its radius is negative"};
  Interval radians{0, full_turn};
  if (record.type == "ARC") {
    const double from = record.number(50), to = record.number(51, 360);
    const double start = std::fmod(from, 360) / 360 * full_turn;
    radians = {start, start + sweep_between(from, to, 360, 1e-9) / 360 * full_turn};
  }
  if (radius == 0 || radians.length() == 0) return {};
  const DrawnArc arc{raised_point(record, 10), {radius, 0, 0}, {0, radius, 0}, radians};
  return {{mapped(arc, object_axes(record)), record.line}};
}

std::vector<DrawnPiece> read_ellipse(const Record& record) {
  const Vector major = record.point(11);
  if (major == Vector{}) return {};
  const Vector minor = record.number(40, 1) * norm(major) * normalized(cross(object_axes(record).z, major));
  if (minor == Vector{}) throw Damage{record.line, "it has no minor axis"};
  const double from = record.number(41), to = record.number(42, full_turn);
  const double start = std::fmod(from, full_turn);
  const Interval radians{start, start + sweep_between(from, to, full_turn, printed_turn)};
  if (radians.length() == 0) return {};
  return {{DrawnArc{record.point(10), major, minor, radians}, record.line}};
}

std::vector<DrawnPiece> read_light_polyline(const Record& record) {
  const double elevation = record.number(38);
  std::vector<Vertex> vertices;
  for (const Tag& tag : record.tags) {
    if (tag.code == 10) vertices.push_back({{tag.number(), 0, elevation}, 0, tag.line});
    if (tag.code == 20 && !vertices.empty()) vertices.back().point.y = tag.number();
    if (tag.code == 42 && !vertices.empty()) vertices.back().bulge = tag.number();
  }
  return segments(vertices, (record.integer(70) & 1) != 0, object_axes(record));
}

std::vector<DrawnPiece> read_polyline(const Record& head, Records& records) {
  const bool closed = (head.integer(70) & 1) != 0, in_space = (head.integer(70) & 8) != 0;
  const std::size_t line = head.line, degree = head.integer(75) == 5 ? 2 : 3;
  const double elevation = in_space ? 0 : raised_point(head, 10).z;
  const Transform axes = in_space ? Transform{} : object_axes(head);
  std::vector<Vertex> vertices;
  std::vector<Point> frame;  // Of a spline-fit polyline, which is drawn through its other vertices.
  while (records.next_type() == "VERTEX") {
    const Record& vertex = records.take();
    Point point = vertex.point(10);
    if (elevation != 0) point.z = elevation;
    if ((vertex.integer(70) & 16) != 0) {
      frame.push_back(point);
    } else {
      vertices.push_back({point, in_space ? 0 : vertex.number(42), vertex.line});
    }
  }
  if (vertices.empty() && frame.size() > 1) return {{mapped(uniform_spline(frame, {}, degree, closed), axes), line}};
  return segments(vertices, closed, axes);
}

}  // namespace shapespline::dxf
