#include "shapespline/analysis.hpp"
#include "shapespline/common/svg.hpp"
#include "shapespline/error.hpp"
#include "svg/canvas.hpp"

namespace shapespline {
namespace {

/// Told apart with every common kind of colour blindness.
constexpr std::array palette{"#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9"};
/// More markers than this would hide the curve.
constexpr std::size_t most_markers = 2000;

struct Drawing {
  std::vector<Point> line;
  std::vector<Point> roots;
  std::vector<Vector> teeth;
};

Drawing sketch(const Curve& curve, bool comb) {
  Drawing drawing{polyline(curve, 2e-4 * curve.size()).points};
  if (!comb) return drawing;
  const ArcLength lengths(curve, 1e-5 * curve.size());
  const int count = static_cast<int>(std::clamp(120 * lengths.total() / curve.size(), 120.0, 600.0));
  for (int i = 0; i < count; ++i) {
    const double u = lengths.parameter_at((i + 0.5) / count * lengths.total());
    drawing.roots.push_back(curve(u));
    drawing.teeth.push_back(-curvature_vector(curve, u));
  }
  return drawing;
}

/// Most teeth stay within a tenth of the size. The few longer ones are cut at a fifth.
void scale_teeth(std::vector<Drawing>& drawings, double size) {
  std::vector<double> lengths;
  for (const Drawing& drawing : drawings) {
    for (const Vector& tooth : drawing.teeth) lengths.push_back(norm(tooth));
  }
  if (lengths.empty()) return;
  const auto typical = lengths.begin() + static_cast<std::ptrdiff_t>(0.95 * static_cast<double>(lengths.size()));
  std::ranges::nth_element(lengths, typical);
  const double factor = 0.1 * size / std::max(*typical, 0.01 / size);
  for (Drawing& drawing : drawings) {
    for (Vector& tooth : drawing.teeth) tooth = std::min(factor * norm(tooth), 0.2 * size) * normalized(tooth);
  }
}

Vector natural_view(std::span<const SvgCurve> curves) {
  std::vector<Curve> all;
  for (const SvgCurve& entry : curves) all.push_back(entry.curve);
  const std::optional<Plane> plane = plane_of(all);
  if (!plane) return detail::oblique_view;
  return plane->normal.y > 0.7 ? -plane->normal : plane->normal;  // so that x runs to the right
}

}  // namespace

std::string to_svg(std::span<const SvgCurve> curves, const SvgOptions& options) {
  if (curves.empty()) throw InputError("there is no curve to draw");
  const detail::Camera camera(options.view ? *options.view : natural_view(curves));
  std::vector<Drawing> drawings;
  double size = 0;
  for (const SvgCurve& entry : curves) {
    drawings.push_back(sketch(entry.curve, options.comb));
    size = std::max(size, entry.curve.size());
  }
  scale_teeth(drawings, size);
  Box box;
  for (const Point& p : options.dots) box.add(camera(p));
  for (std::size_t k = 0; k < curves.size(); ++k) {
    for (const Point& p : drawings[k].line) box.add(camera(p));
    for (const Point& p : curves[k].curve.points()) box.add(camera(p));
    for (std::size_t i = 0; i < drawings[k].roots.size(); ++i) {
      box.add(camera(drawings[k].roots[i] + drawings[k].teeth[i]));
    }
  }

  detail::Canvas canvas(box, options.title,
                        std::ranges::count_if(curves, [](const SvgCurve& c) { return !c.label.empty(); }));
  const auto at = [&](Point p) { return canvas.at(camera(p)); };
  std::string dots;
  for (std::size_t i = 0; i < options.dots.size(); i += 1 + options.dots.size() / most_markers) {
    dots += "M" + at(options.dots[i]) + "h0";
  }
  if (!dots.empty()) {
    canvas.add(R"(<path class="dots" stroke="#999999" stroke-width="4" stroke-linecap="round" d=")" + dots + "\"/>\n");
  }
  for (std::size_t k = 0; k < curves.size(); ++k) {
    const std::string color = k == 0 && options.color ? detail::hex_color(*options.color) : palette[k % palette.size()];
    const auto stroke = [&](const char* kind, const std::string& path, const char* style) {
      for (const std::string_view part : std::initializer_list<std::string_view>{
               "<path class=\"", kind, R"(" fill="none" stroke=")", color, "\" ", style, " d=\"", path, "\"/>\n"}) {
        canvas.add(part);
      }
    };
    const Drawing& drawing = drawings[k];
    std::string comb;
    std::string tips;
    for (std::size_t i = 0; i < drawing.roots.size(); ++i) {
      const std::string tip = at(drawing.roots[i] + drawing.teeth[i]);
      comb += "M" + at(drawing.roots[i]) + "L" + tip;
      tips += (i == 0 ? "M" : "L") + tip;
    }
    if (options.comb) stroke("comb", comb + tips, R"(stroke-width="0.6" opacity="0.45")");
    std::string path;
    std::string previous;
    for (const Point& p : drawing.line) {
      std::string next = at(p);
      if (next != previous) path += (path.empty() ? "M" : "L") + next;
      previous = std::move(next);
    }
    stroke("curve", path, R"(stroke-width="2")");
    if (!curves[k].label.empty()) canvas.add_legend(curves[k].label, color);
  }
  for (std::size_t k = 0; k < curves.size(); ++k) {
    const std::vector<Point>& points = curves[k].curve.points();
    if (points.size() > most_markers || (k > 0 && points == curves[0].curve.points())) continue;
    for (const Point& p : points) {
      std::string centre = at(p);
      canvas.add("<circle cx=\"" + centre.replace(centre.find(','), 1, "\" cy=\"") +
                 (points.size() > 60 ? R"(" r="1.8")" : R"(" r="3.5")") + " fill=\"#222222\"/>\n");
    }
  }
  return canvas.finish();
}

std::string to_svg(const Curve& curve, const SvgOptions& options) {
  const SvgCurve only{curve, ""};
  return to_svg({&only, 1}, options);
}

}  // namespace shapespline
