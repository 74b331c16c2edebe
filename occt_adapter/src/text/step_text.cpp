// The header follows ISO 10303-21, and the instances the schemas of AP214 and AP242.
#include "text/step_text.hpp"

#include <map>
#include <set>
#include <unordered_map>
#include <utility>

#include "shapespline/error.hpp"
#include "shapespline/runtime.hpp"
#include "text/names.hpp"
#include "text/reals.hpp"
#include "text/step_file.hpp"
#include "text/step_seams.hpp"
#include "text/step_topology.hpp"

namespace shapespline::occt::detail {
namespace {

bool is_ap242(const StepFile& file) { return file.header("FILE_SCHEMA")[0][0].word.starts_with("'AP242"); }

/// OCCT 7 has a stray dot in the name of AP242, and every version names an author of its own.
std::vector<std::string> step_header(const StepFile& file, const Labels& labels) {
  constexpr std::size_t longest = 256;
  const StepValue old = file.header("FILE_NAME");
  const char* const schema = is_ap242(file)
                                 ? "('AP242_MANAGED_MODEL_BASED_3D_ENGINEERING_MIM_LF { 1 0 10303 442 1 1 4 }')"
                                 : "('AUTOMOTIVE_DESIGN { 1 0 10303 214 1 1 1 1 }')";
  return {step_record("FILE_DESCRIPTION", {step_record("", {step_string(clipped(labels.title, longest))}), "'2;1'"}),
          step_record("FILE_NAME", {step_string(clipped(labels.file_name, longest)), old[1].word, "('')", "('')",
                                    old[4].word, step_string("shapespline " + version()), "''"}),
          step_record("FILE_SCHEMA", {schema})};
}

/// OCCT gives the year of a draft.
void date_ap242(StepFile& file) {
  for (const std::string& reference : file.all("APPLICATION_PROTOCOL_DEFINITION")) {
    const StepValue old = file[reference];
    file.text_of(reference) = step_record(old.word, {old[0].word, old[1].word, "2014", old[3].word});
  }
}

/// The factor of an inch or a foot is a select, whose value must name its type.
void type_lengths(StepFile& file) {
  for (const std::string& reference : file.all("LENGTH_MEASURE_WITH_UNIT")) {
    const StepValue old = file[reference];
    if (old.word.empty() || !old[0].items.empty()) continue;
    file.text_of(reference) = step_record(old.word, {step_record("LENGTH_MEASURE", {old[0].word}), old[1].word});
  }
}

/// A closed surface repeats rows or columns of its poles, and OCCT gives each pole a point that nothing else uses.
void share_repeated_poles(StepFile& file) {
  for (const std::string& reference : file.all("B_SPLINE_SURFACE_WITH_KNOTS")) {
    const std::string old = std::exchange(file.text_of(reference), {});
    std::string& text = file.text_of(reference);
    std::unordered_map<std::string_view, std::string_view> first_at;  // By the text of a point.
    std::size_t done = 0;
    for (std::size_t start = 0; (start = old.find('#', done)) != std::string::npos;) {
      const std::string_view pole = std::string_view(old).substr(start, old.find_first_of(",)", start) - start);
      const std::string_view first = first_at.try_emplace(file.text_of(pole), pole).first->second;
      if (first != pole) file.remove(pole);
      text.append(old, done, start - done).append(first);
      done = start + pole.size();
    }
    text.append(old, done);
  }
}

std::string add_style(StepFile& file, const std::string& color, bool is_for_curves) {
  const auto add = [&](std::string_view type, const std::vector<std::string>& attributes) {
    return file.add(step_record(type, attributes));
  };
  const auto set = [](const std::string& only) { return step_record("", {only}); };
  std::string style;
  if (is_for_curves) {
    const std::string font = add("DRAUGHTING_PRE_DEFINED_CURVE_FONT", {"'continuous'"});
    style = add("CURVE_STYLE", {"''", font, "POSITIVE_LENGTH_MEASURE(0.1)", color});
  } else {
    style = add("FILL_AREA_STYLE", {"''", set(add("FILL_AREA_STYLE_COLOUR", {"''", color}))});
    style = add("SURFACE_SIDE_STYLE", {"''", set(add("SURFACE_STYLE_FILL_AREA", {style}))});
    style = add("SURFACE_STYLE_USAGE", {".BOTH.", style});
  }
  return add("PRESENTATION_STYLE_ASSIGNMENT", {set(style)});
}

void paint(StepFile& file, const std::string& representation, const std::array<double, 3>& rgb) {
  const StepValue shape = file[representation];
  std::string color;
  std::array<std::string, 2> styles;
  std::vector<std::string> styled;
  for (const StepValue& item : shape[1].items) {
    const std::string_view type = file.type_of(item.word);
    if (type == "AXIS2_PLACEMENT_3D") continue;
    if (color.empty()) {
      color = file.add(step_record("COLOUR_RGB", {"''", real_text(rgb[0]), real_text(rgb[1]), real_text(rgb[2])}));
    }
    const bool is_curve = type == "GEOMETRIC_CURVE_SET";
    std::string& style = styles[is_curve ? 1 : 0];
    if (style.empty()) style = add_style(file, color, is_curve);
    styled.push_back(file.add(step_record("STYLED_ITEM", {"'color'", step_record("", {style}), item.word})));
  }
  if (styled.empty()) return;
  file.add(step_record("MECHANICAL_DESIGN_GEOMETRIC_PRESENTATION_REPRESENTATION",
                       {"''", step_record("", styled), shape[2].word}));
}

/// OCCT leaves the representation of several solids or sheets without a type, by which some readers look for them.
void type_representations(StepFile& file) {
  for (const std::string& reference : file.all("SHAPE_REPRESENTATION")) {
    std::set<std::string_view> types;
    for (const StepValue shape = file[reference]; const StepValue& item : shape[1].items) {
      const std::string_view type = file.type_of(item.word);
      if (type != "AXIS2_PLACEMENT_3D") types.insert(type == "BREP_WITH_VOIDS" ? "MANIFOLD_SOLID_BREP" : type);
    }
    const auto only = [&](const char* type) { return types.size() == 1 && types.contains(type); };
    if (only("MANIFOLD_SOLID_BREP")) file.text_of(reference).insert(0, "ADVANCED_BREP_");
    if (only("SHELL_BASED_SURFACE_MODEL")) file.text_of(reference).insert(0, "MANIFOLD_SURFACE_");
    if (only("GEOMETRIC_CURVE_SET")) file.text_of(reference).insert(0, "GEOMETRICALLY_BOUNDED_WIREFRAME_");
  }
}

void label_products(StepFile& file, const std::vector<PartLabel>& parts) {
  const std::vector<std::string> shapes = file.all("SHAPE_DEFINITION_REPRESENTATION");
  if (shapes.size() != parts.size()) throw Error("Open CASCADE did not write one product for each part; try IGES");
  std::multimap<std::string, std::string> pieces;  // A part of several kinds has a representation for each.
  for (const std::string& reference : file.all("SHAPE_REPRESENTATION_RELATIONSHIP")) {
    const StepValue link = file[reference];
    pieces.emplace(link[2].word, link[3].word);
    pieces.emplace(link[3].word, link[2].word);
  }
  for (std::size_t i = 0; i < parts.size(); ++i) {
    const StepValue shape = file[shapes[i]];
    std::string product = shape[0].word;  // By way of its shape, its definition and its formation.
    for (int step = 0; step < 3; ++step) product = file[product][2].word;
    const std::string name = step_string(parts[i].name), context = file[product][3][0].word;
    file.text_of(product) = step_record("PRODUCT", {name, name, "''", step_record("", {context})});
    const auto& color = parts[i].color;
    if (!color) continue;
    paint(file, shape[1].word, *color);
    const auto [first, last] = pieces.equal_range(shape[1].word);
    for (auto piece = first; piece != last; ++piece) paint(file, piece->second, *color);
  }
}

}  // namespace

std::string finished_step(std::string_view draft, const Labels& labels) {
  StepFile file(draft);
  if (is_ap242(file)) date_ap242(file);
  type_lengths(file);
  type_representations(file);
  share_repeated_poles(file);
  restore_seams(file);
  turn_backward_loops(file);
  mark_closed_shells(file);
  label_products(file, labels.parts);
  return file.text(step_header(file, labels));
}

}  // namespace shapespline::occt::detail
