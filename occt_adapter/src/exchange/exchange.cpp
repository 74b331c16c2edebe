#include "shapespline/occt/exchange.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <fstream>

#include <Precision.hxx>
#include <TopExp_Explorer.hxx>

#include "core/parallel.hpp"
#include "exchange/formats.hpp"
#include "exchange/mesh.hpp"
#include "exchange/pending_file.hpp"
#include "exchange/shapes.hpp"
#include "guard.hpp"
#include "shapespline/text.hpp"
#include "text/names.hpp"

namespace shapespline::occt {
namespace {

namespace fs = std::filesystem;

/// Deflections, as shares of the size of the shape. The finest already takes millions of triangles.
constexpr double default_deflection = 1e-3;
constexpr double finest_deflection = 1e-6;

/// Has either `encode` and `read`, or `mesh`.
struct Format {
  std::string_view extension;
  std::string (*encode)(std::span<const Part>, const detail::Header&) = nullptr;
  std::vector<Part> (*read)(const fs::path&) = nullptr;
  detail::MeshFile (*mesh)(std::span<const Part>, const detail::Header&, double) = nullptr;
};

constexpr std::array formats{
    Format{".step", detail::encode_step, detail::read_step}, Format{".stp", detail::encode_step, detail::read_step},
    Format{".iges", detail::encode_iges, detail::read_iges}, Format{".igs", detail::encode_iges, detail::read_iges},
    Format{".brep", detail::encode_brep, detail::read_brep}, Format{.extension = ".stl", .mesh = detail::encode_stl},
    Format{.extension = ".glb", .mesh = detail::encode_glb},
};

const Format* format_of(const fs::path& path) {
  std::string extension = path.extension().string();
  for (char& c : extension) {
    if (c >= 'A' && c <= 'Z') c += 'a' - 'A';
  }
  const auto* found = std::ranges::find(formats, extension, &Format::extension);
  return found == formats.end() ? nullptr : found;
}

/// Runs `action`, and puts `what` before the bare cause of any failure. `what` completes "cannot ...".
template <class Kind, class Action>
auto attempt(const std::string& what, Action action) {
  return detail::guarded<Kind>(what, [&] {
    try {
      return action();
    } catch (const Error& error) {
      throw Kind("cannot " + what + ": " + error.what());
    }
  });
}

bool is_empty(const TopoDS_Shape& shape) {
  return shape.IsNull() || !(TopExp_Explorer(shape, TopAbs_FACE).More() || TopExp_Explorer(shape, TopAbs_EDGE).More());
}

void check_name(const std::string& name, const std::string& owner) {
  if (!detail::is_utf8(name) || name.find('\0') != std::string::npos) {
    throw Error("the name of " + owner + " is not UTF-8 text; convert it");
  }
  if (name.size() > detail::longest_name) {
    throw Error("the name of " + owner + " has " + std::to_string(name.size()) + " bytes; use at most " +
                std::to_string(detail::longest_name));
  }
}

void check_color(const std::optional<Color>& color, const std::string& owner) {
  if (!color) return;
  for (const double value : {color->red, color->green, color->blue}) {
    if (value >= 0 && value <= 1) continue;
    throw Error("the colour of " + owner + " holds " + to_text(value) + "; give red, green and blue from 0 to 1");
  }
}

void check_request(std::span<const Part> parts, const Format* format, const WriteOptions& options) {
  if (format == nullptr) throw Error("unknown extension; use step, stp, iges, igs, brep, stl or glb");
  if (parts.empty()) throw Error("there are no parts; give at least one");
  check_name(options.name, "the part");
  check_color(options.color, "the part");
  if (options.deflection && !(*options.deflection > 0 && std::isfinite(*options.deflection))) {
    throw Error("the deflection is " + to_text(*options.deflection) + "; give a positive length");
  }
  for (std::size_t i = 0; i < parts.size(); ++i) {
    const std::string owner = parts.size() == 1 ? "the shape" : "part " + std::to_string(i + 1);
    if (is_empty(parts[i].shape)) throw Error(owner + " is empty; give a solid, a face or a curve");
    if (Precision::IsInfinite(detail::size_of(parts[i].shape))) throw Error(owner + " has no bounds; trim it first");
    if (format->extension == ".stl" && !TopExp_Explorer(parts[i].shape, TopAbs_FACE).More()) {
      throw Error(owner + " is a curve, and STL holds only triangles; write step, iges, brep or glb");
    }
    check_name(parts[i].name, owner);
    check_color(parts[i].color, owner);
  }
}

/// In the unit of the shape.
double deflection_for(std::span<const Part> parts, const WriteOptions& options) {
  double size = 0;
  for (const Part& part : parts) size = std::max(size, detail::size_of(part.shape));
  const double deflection = options.deflection.value_or(default_deflection * size);
  if (deflection < finest_deflection * size) {
    throw Error("a deflection of " + to_text(deflection) + " is too fine for a shape of size " + to_text(size, 3) +
                "; allow at least a millionth of the size");
  }
  return deflection;
}

/// Copies in millimetres, with the names and colours that they take from the options.
std::vector<Part> prepared(std::span<const Part> parts, const std::string& title, const WriteOptions& options) {
  std::vector<Part> copies(parts.begin(), parts.end());
  for (std::size_t i = 0; i < copies.size(); ++i) {
    Part& part = copies[i];
    part.shape = detail::scaled_copy(part.shape, millimetres(options.unit));
    if (part.name.empty()) part.name = parts.size() == 1 ? title : title + " " + std::to_string(i + 1);
    if (!part.color) part.color = options.color;
  }
  return copies;
}

/// `copies` makes the parts anew, since the encoder may have changed its own, and `read` reads them back.
template <class Copies, class Read>
void verify(const Copies& copies, const Read& read, detail::Faces faces) {
  std::vector<Part> written, found;
  std::vector<detail::Expectation> expected;
  const auto measure = [&] {
    written = copies();
    for (const Part& part : written) expected.emplace_back(part.shape, faces);
  };
  shapespline::detail::run_both(measure, [&] { found = read(); });
  if (found.empty()) throw Error("on reading it back, it holds no shape; try another format");
  if (found.size() != written.size()) {
    return detail::Expectation(detail::as_one_shape(written), faces).hold_against(detail::as_one_shape(found));
  }
  for (std::size_t i = 0; i < found.size(); ++i) expected[i].hold_against(found[i].shape);
}

void verify(const std::string& written, const fs::path& path) {
  std::string found(written.size(), '\0');
  std::ifstream(path, std::ios::binary).read(found.data(), std::ssize(found));
  if (found != written) throw Error("on reading it back, its bytes differ; check the disk");
}

}  // namespace

WriteReport write(const TopoDS_Shape& shape, const fs::path& path, const WriteOptions& options) {
  const Part part{shape};
  return write(std::span(&part, 1), path, options);
}

WriteReport write(std::span<const Part> parts, const fs::path& path, const WriteOptions& options) {
  const std::string what = "write " + path.string();
  const Format* format = format_of(path);
  attempt<InputError>(what, [&] { check_request(parts, format, options); });
  detail::PendingFile file(path);

  const detail::Header header{.file_name = detail::to_utf8(path.filename().string()),
                              .title = options.name.empty() ? detail::to_utf8(path.stem().string()) : options.name,
                              .unit = options.output_unit,
                              .schema = options.schema,
                              .iges_mode = options.iges_mode};
  const auto copies = [&] { return prepared(parts, header.title, options); };
  WriteReport report;
  if (format->mesh != nullptr) {
    const double deflection = attempt<InputError>(what, [&] { return deflection_for(parts, options); });
    const detail::MeshFile mesh = attempt<WriteError>(
        what, [&] { return format->mesh(copies(), header, deflection * millimetres(options.unit)); });
    file.fill(mesh.bytes);
    if (options.verify) attempt<WriteError>(what, [&] { verify(mesh.bytes, file.path()); });
    report = {deflection, mesh.triangles};
  } else {
    file.fill(attempt<WriteError>(what, [&] { return format->encode(copies(), header); }));
    const bool is_loose = format->encode == detail::encode_iges && options.iges_mode == IgesMode::faces;
    const detail::Faces faces = is_loose ? detail::Faces::loose : detail::Faces::joined;
    const auto read_back = [&] { return format->read(file.path()); };
    const auto check = [&] { attempt<WriteError>(what, [&] { verify(copies, read_back, faces); }); };
    if (options.verify) shapespline::detail::run_both([&] { file.flush(); }, check);
  }
  file.commit();
  return report;
}

bool can_write(const fs::path& path) { return format_of(path) != nullptr; }

std::vector<Part> read_parts(const fs::path& path, Unit unit) {
  return attempt<InputError>("read " + path.string(), [&] {
    const Format* format = format_of(path);
    if (format == nullptr || format->read == nullptr) throw Error("give a step, stp, iges, igs or brep file");
    std::error_code ignored;
    if (!fs::exists(path, ignored)) throw Error("there is no such file; check the path");
    if (!fs::is_regular_file(path, ignored)) throw Error("it is not an ordinary file; check the path");
    if (!std::ifstream(path)) throw Error("it cannot be opened; check its permissions");

    std::vector<Part> parts = format->read(path);
    std::erase_if(parts, [](const Part& part) { return is_empty(part.shape); });
    if (parts.empty()) throw Error("it holds no solid, face or curve, or it is damaged");
    for (Part& part : parts) {
      if (format->read != detail::read_brep) part.shape = detail::right_side_out(part.shape);  // BREP keeps its sides.
      if (unit != Unit::mm) part.shape = detail::scaled_copy(part.shape, 1 / millimetres(unit));
    }
    return parts;
  });
}

TopoDS_Shape read(const fs::path& path, Unit unit) { return detail::as_one_shape(read_parts(path, unit)); }

}  // namespace shapespline::occt
