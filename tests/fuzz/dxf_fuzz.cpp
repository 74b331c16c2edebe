// Any bytes give either a well-formed drawing or an InputError that names the file. The curves of a small drawing can
// be extruded and written, and that file can be read. The length of an input chooses the layers and what is written.

#include <algorithm>
#include <cstdint>
#include <string_view>

#include "checks.hpp"
#include "shapespline/common/dxf.hpp"
#include "shapespline/common/point_file.hpp"
#include "shapespline/error.hpp"
#include "shapespline/model.hpp"
#include "shapespline/solids.hpp"

namespace {

using namespace shapespline;

void check_form(const PointFile& file) {
  require(file.drawing && file.blocks.empty() && std::ranges::all_of(file.warnings, is_utf8));
  const Drawing& drawing = *file.drawing;
  require(!drawing.pieces.empty() && !drawing.pieces[0].continues);
  require(std::ranges::all_of(drawing.layers, is_utf8));
  const auto are_sound = [&](const std::vector<Point>& points) {
    return std::ranges::all_of(points, [&](Point p) { return is_finite(p) && (file.dimension == 3 || p.z == 0); });
  };
  for (const DrawnPiece& piece : drawing.pieces) {
    require(piece.layer < drawing.layers.size() && piece.line > 0);
    if (const auto* line = std::get_if<DrawnLine>(&piece.geometry)) {
      require(are_sound({line->start, line->end}));
    } else if (const auto* arc = std::get_if<DrawnArc>(&piece.geometry)) {
      require(are_sound({arc->centre, arc->a, arc->b}) && arc->radians.length() > 0 && arc->radians.length() < 6.2832);
    } else if (const auto* fit = std::get_if<DrawnFit>(&piece.geometry)) {
      require(are_sound(fit->points) && fit->points.size() >= (fit->closed ? 3 : 2));
    } else if (const auto* spline = std::get_if<DrawnSpline>(&piece.geometry)) {
      const std::size_t poles = spline->poles.size();
      require(are_sound(spline->poles) && spline->degree > 0 && poles > spline->degree);
      require(spline->knots.size() == poles + spline->degree + 1 && std::ranges::is_sorted(spline->knots));
      require(spline->knots[spline->degree] < spline->knots[poles]);
      require(spline->weights.empty() || (spline->weights.size() == poles && std::ranges::min(spline->weights) > 0));
    }
  }
}

void check_round_trip(const PointFile& file, DxfCurves kind) {
  std::string text;
  try {
    text = to_dxf(model_curves(file), {.curves = kind}).text;
  } catch (const Error&) {
    return;
  }
  check_form(parse_point_file(text, "out.dxf"));
}

void check_plate(const PointFile& file) {
  try {
    const double volume = extruded(without_strays(model_curves(file)), 1).volume();
    require(volume > 0 && std::isfinite(volume));
  } catch (const Error& error) {
    require(is_utf8(error.what()));
  }
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  ReadOptions options;
  if (size % 8 == 0) options.layers = {"0", "A"};
  PointFile file;
  try {
    file = parse_point_file({reinterpret_cast<const char*>(data), size}, "in.dxf", Layout::curve, options);
  } catch (const InputError& error) {
    require(std::string_view(error.what()).starts_with("in.dxf") && is_utf8(error.what()));
    return 0;
  }
  check_form(file);
  if (file.drawing->pieces.size() > 20) return 0;
  check_round_trip(file, static_cast<DxfCurves>(size % 3));
  check_plate(file);
  return 0;
}
