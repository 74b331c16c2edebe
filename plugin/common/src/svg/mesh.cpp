// Small flat triangles, painted from back to front.
#include "shapespline/common/svg.hpp"
#include "shapespline/error.hpp"
#include "svg/canvas.hpp"

namespace shapespline {
namespace {

/// The longest edge in pixels. Longer ones would be sorted wrongly, and look faceted.
constexpr double longest_edge = 12;

void subdivide(const SvgTriangle& t, double limit, std::vector<SvgTriangle>& out) {
  std::size_t a = 0;
  const auto length = [&](std::size_t k) { return distance(t.points[k], t.points[(k + 1) % 3]); };
  for (const std::size_t k : {1, 2}) {
    if (length(k) > length(a)) a = k;
  }
  if (!(length(a) > limit)) return out.push_back(t);
  const std::size_t b = (a + 1) % 3;
  for (const std::size_t end : {a, b}) {
    SvgTriangle half = t;
    half.points[end] = (t.points[a] + t.points[b]) / 2;
    half.normals[end] = normalized(t.normals[a] + t.normals[b]);
    subdivide(half, limit, out);
  }
}

/// The depth of the nearest triangle at each pixel, to leave out those that are hidden and to sort the rest.
class DepthMap {
 public:
  DepthMap(const Box& box, double scale)
      : corner_(box.low),
        scale_(scale),
        width_(pixel(box.high).x + 2),
        depths_(width_ * static_cast<std::size_t>(pixel(box.high).y + 2), -1e300) {}

  /// Visits each covered pixel's stored depth with the triangle's own.
  template <class Visit>
  void cover(const SvgTriangle& t, Visit visit) {
    const std::array<Point, 3> p{pixel(t.points[0]), pixel(t.points[1]), pixel(t.points[2])};
    const double area = cross(p[1] - p[0], p[2] - p[0]).z;
    const Box box = bounds(p);
    for (auto y = static_cast<std::size_t>(std::ceil(box.low.y)); area != 0 && static_cast<double>(y) <= box.high.y;
         ++y) {
      for (auto x = static_cast<std::size_t>(std::ceil(box.low.x)); static_cast<double>(x) <= box.high.x; ++x) {
        const Point q{static_cast<double>(x), static_cast<double>(y)};
        const double a = cross(p[1] - q, p[2] - q).z / area;
        const double b = cross(p[2] - q, p[0] - q).z / area;
        if (a >= 0 && b >= 0 && a + b <= 1) {
          visit(depths_[y * width_ + x], a * p[0].z + b * p[1].z + (1 - a - b) * p[2].z);
        }
      }
    }
  }

 private:
  [[nodiscard]] Point pixel(Point p) const { return scale_ * (p - corner_); }

  Point corner_;
  double scale_;
  std::size_t width_;
  std::vector<double> depths_;
};

std::array<double, 3> shade(const SvgTriangle& t, std::array<double, 3> color) {
  Vector n = normalized(t.normals[0] + t.normals[1] + t.normals[2]);
  if (n.z < 0) n = -n;
  const Vector light = normalized({-0.5, -0.6, 0.65});
  const double gloss = 0.25 * std::pow(std::max(0.0, dot(n, normalized(light + Vector{0, 0, 1}))), 30);
  for (double& channel : color) channel = channel * (0.3 + 0.2 * n.z + 0.6 * std::max(0.0, dot(n, light))) + gloss;
  return color;
}

}  // namespace

std::string to_svg(std::span<const SvgTriangle> triangles, const SvgOptions& options) {
  if (triangles.empty()) throw InputError("there are no faces to draw");
  const detail::Camera camera(options.view.value_or(detail::oblique_view));
  std::vector<SvgTriangle> seen(triangles.begin(), triangles.end());
  Box box;
  for (SvgTriangle& t : seen) {
    for (std::size_t k = 0; k < 3; ++k) {
      if (!is_finite(t.points[k])) throw InputError("a triangle is not finite");
      box.add(t.points[k] = camera(t.points[k]));
      t.normals[k] = camera(t.normals[k]);
    }
  }
  detail::Canvas canvas(box, options.title, 0);
  DepthMap depths(box, 2 * canvas.pixels_per_unit());
  std::vector<SvgTriangle> small;
  for (const SvgTriangle& t : seen) {
    subdivide(t, std::max(longest_edge / canvas.pixels_per_unit(), box.diagonal() / 300), small);
  }
  for (const SvgTriangle& t : small) {
    depths.cover(t, [](double& nearest, double own) { nearest = std::max(nearest, own); });
  }

  // Those that are partly hidden go first, so that what hides them is painted over them.
  std::vector<std::pair<std::pair<bool, double>, const SvgTriangle*>> order;
  for (const SvgTriangle& t : small) {
    std::array<std::size_t, 2> pixels{};
    depths.cover(t, [&](double nearest, double own) { ++pixels[own >= nearest - 1e-6 ? 1 : 0]; });
    if (pixels[1] > 0) order.push_back({{pixels[0] == 0, t.points[0].z + t.points[1].z + t.points[2].z}, &t});
  }
  std::ranges::sort(order);
  canvas.add("<g stroke=\"currentColor\" fill=\"currentColor\" stroke-width=\"0.8\">\n");
  for (const auto& [key, t] : order) {
    canvas.add("<path color=\"" + detail::hex_color(shade(*t, options.color.value_or(std::array{0.36, 0.6, 0.8}))) +
               "\" d=\"M" + canvas.at(t->points[0]) + " " + canvas.at(t->points[1]) + " " + canvas.at(t->points[2]) +
               "z\"/>\n");
  }
  canvas.add("</g>\n");
  return canvas.finish();
}

}  // namespace shapespline
