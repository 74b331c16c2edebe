// Any bytes give either a well-formed PointFile or an InputError that names the file. The first byte of an input
// chooses the layout and the options.

#include <algorithm>
#include <cstdint>
#include <string>
#include <string_view>

#include "checks.hpp"
#include "shapespline/common/point_file.hpp"
#include "shapespline/error.hpp"
#include "shapespline/text.hpp"

namespace {

using namespace shapespline;

ReadOptions options_from(unsigned choice) {
  ReadOptions options;
  if (choice % 3 > 0) options.decimal = choice % 3 == 1 ? '.' : ',';
  choice /= 3;
  if (choice % 4 == 1) options.columns = {"3", "1"};
  if (choice % 4 == 2) options.columns = {"x", "Lift", "2"};
  if (choice % 4 == 3) options.columns = {"1", "2", "dx", "4"};
  choice /= 4;
  if (choice % 4 > 1) options.grid = GridSize{2, choice % 4};
  options.path = choice % 4 == 1;
  if (choice > 4 && choice % 4 == 1) options.spacing = {2, 3};
  return options;
}

void check_form(const PointFile& file, Layout layout) {
  require(!file.blocks.empty() && (file.dimension == 2 || file.dimension == 3));
  require(layout != Layout::curve || file.blocks.size() == 1);
  require(layout != Layout::grid || file.blocks.size() == 1 || file.blocks[0].points.size() >= 2);
  require(is_utf8(file.title) && std::ranges::all_of(file.warnings, is_utf8));
  const auto is_sound = [&](Point p) { return is_finite(p) && (file.dimension == 3 || p.z == 0); };
  for (const PointBlock& block : file.blocks) {
    require(!block.points.empty() && (block.tangents.empty() || block.tangents.size() == block.points.size()));
    require(block.radii.empty() || block.radii.size() == block.points.size());
    require(std::ranges::is_sorted(block.breaks) &&
            (block.breaks.empty() || block.breaks.back() < block.points.size()));
    require(layout != Layout::grid || block.points.size() == file.blocks[0].points.size());
    require(std::ranges::all_of(block.points, is_sound) && std::ranges::all_of(block.tangents, is_sound));
  }
}

/// What was read, written as a clean file, reads back the same. The tangent columns keep it from being an airfoil.
void check_round_trip(const PointBlock& block) {
  std::string text = "x,y,z,dx,dy,dz\n";
  for (const Point& p : block.points) {
    text += to_text(p.x, 0) + "," + to_text(p.y, 0) + "," + to_text(p.z, 0) + ",1,0,0\n";
  }
  require(parse_point_file(text, "clean").blocks[0].points == block.points);
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  if (size == 0) return 0;
  const auto layout = static_cast<Layout>(data[0] % 3);
  const std::string_view bytes(reinterpret_cast<const char*>(data) + 1, size - 1);
  PointFile file;
  try {
    file = parse_point_file(bytes, data[0] < 144 ? "in.csv" : "in.pts", layout, options_from(data[0] / 3));
  } catch (const InputError& error) {
    require(std::string_view(error.what()).starts_with("in.") && is_utf8(error.what()));
    return 0;
  }
  if (file.drawing) return 0;  // dxf_fuzz has those.
  check_form(file, layout);
  check_round_trip(file.blocks[0]);
  return 0;
}
