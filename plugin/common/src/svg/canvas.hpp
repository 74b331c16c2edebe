#pragma once

#include <array>
#include <string>
#include <string_view>

#include "shapespline/point.hpp"

namespace shapespline::detail {

/// Looks along −`eye`, with z up unless it looks along z.
struct Camera {
  explicit Camera(Vector eye);

  /// x to the right, y down, z towards the eye.
  [[nodiscard]] Point operator()(Point p) const { return {dot(p, right), -dot(p, up), dot(p, towards)}; }

  Vector towards;
  Vector right;
  Vector up;
};

inline constexpr Vector oblique_view{1, -1.7, 0.9};

/// A page that fits a box of camera coordinates, under some lines of text.
class Canvas {
 public:
  Canvas(const Box& box, std::string_view title, std::size_t legend_lines);

  [[nodiscard]] double pixels_per_unit() const { return scale_; }
  /// "x,y" on the page.
  [[nodiscard]] std::string at(Point p) const;
  void add(std::string_view markup) { body_ += markup; }
  void add_legend(std::string_view label, std::string_view color);
  [[nodiscard]] std::string finish() const { return body_ + "</svg>\n"; }

 private:
  Point corner_;
  double scale_ = 1;
  double left_ = 0;
  double top_ = 0;
  double line_ = 0;
  std::string body_;
};

[[nodiscard]] std::string hex_color(std::array<double, 3> color);

}  // namespace shapespline::detail
