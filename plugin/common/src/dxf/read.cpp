// Which of a drawing's entities are the part. Drawings also carry centre lines, hidden edges and a sheet with its
// frame, so each entity has a standing, and only those of the best standing that occurs are read.

#include "dxf/read.hpp"

#include <map>
#include <set>

#include "dxf/blocks.hpp"
#include "dxf/text.hpp"
#include "dxf/units.hpp"
#include "shapespline/error.hpp"

namespace shapespline::dxf {
namespace {

using reader::quote;
using reader::Source;

/// A drawing whose heights are within this share of its size lies in the xy plane.
constexpr double flat_drawing = 1e-9;
/// No coordinate may be larger, so that its square and cube are finite.
constexpr double largest_coordinate = 1e100;
/// Longer lists of names are cut short.
constexpr std::size_t listed_names = 12;

/// The best first.
enum class Standing { outline, aid, outline_on_paper, aid_on_paper, none };

/// Entities that are left out for one reason.
struct Omission {
  std::size_t line = 0;  ///< Of the first.
  std::size_t count = 0;
  std::set<std::size_t> layers;

  void add(const Instance& instance) {
    if (count++ == 0) line = instance.entity.line;
    layers.insert(instance.layer);
  }
};

class DrawingReader {
 public:
  DrawingReader(const Contents& contents, std::span<const std::string> layers, Source& source)
      : contents_(contents), source_(source), by_name_(!layers.empty()), named_(contents.layers.size()) {
    for (const Layer& layer : contents.layers) {
      keys_.push_back(folded(layer.name));
    }
    for_instances(contents, [&](const Instance& instance) {
      if (std::holds_alternative<std::vector<DrawnPiece>>(instance.entity.content)) drawn_on_.insert(instance.layer);
      return true;
    });
    for (const std::string& name : layers) {
      const auto found = std::ranges::find(keys_, folded(unescaped(name)));
      if (found == keys_.end()) source_.fail(0, "there is no layer " + quote(name) + "; " + where_to_look());
      named_[found - keys_.begin()] = true;
    }
  }

  Drawing read(const Transform& into_unit) {
    Standing best = Standing::none;
    for_wanted([&](const Instance& instance, Standing standing) {
      if (!kind_left_out(instance.entity)) best = std::min(best, standing);
    });
    Drawing drawing{.name = source_.name()};
    for_wanted([&](const Instance& instance, Standing standing) {
      if (const std::optional<std::string> kind = kind_left_out(instance.entity)) {
        if (standing <= best) foreign_[*kind].add(instance);
      } else if (standing == best) {
        add(instance, into_unit, drawing);
      } else if (standing == (best == Standing::outline ? Standing::aid : Standing::aid_on_paper) &&
                 best != Standing::aid) {
        aids_.add(instance);
      }
    });
    if (drawing.pieces.empty()) refuse_empty();
    if (best >= Standing::outline_on_paper) {
      source_.warn(0,
                   "model space has no curves, so those of paper space are read, with any frame; if that is wrong, "
                   "choose with --layer");
    }
    warn_of_omissions();
    return drawing;
  }

 private:
  template <class Visit>
  void for_wanted(const Visit& visit) const {
    for_instances(contents_, [&](const Instance& instance) {
      const Layer& layer = contents_.layers[instance.layer];
      const bool named = named_[instance.layer];
      if (layer.frozen && !named) return false;
      const auto* insert = std::get_if<Insert>(&instance.entity.content);
      if (insert != nullptr && contents_.blocks[insert->block].state == Block::State::defined) return true;
      if (by_name_ ? !named : layer.off) return false;
      const bool aid = !named && (instance.dashed || !layer.plotted || keys_[instance.layer] == "defpoints");
      visit(instance, static_cast<Standing>((instance.on_paper ? 2 : 0) + (aid ? 1 : 0)));
      return false;
    });
  }

  /// What an entity is, if it is geometry that cannot be had.
  [[nodiscard]] std::optional<std::string> kind_left_out(const Entity& entity) const {
    if (const auto* foreign = std::get_if<Foreign>(&entity.content)) return "the entity " + quote(foreign->kind);
    const auto* insert = std::get_if<Insert>(&entity.content);
    if (insert == nullptr) return std::nullopt;
    const Block& block = contents_.blocks[insert->block];
    return (block.state == Block::State::external ? "the external reference " : "the missing block ") +
           quote(block.name);
  }

  void add(const Instance& instance, const Transform& into_unit, Drawing& drawing) {
    if (const auto* damage = std::get_if<Damage>(&instance.entity.content)) {
      source_.fail(damage->line,
                   std::string(damage->what()) + "; mend or delete it, or choose other layers with --layer");
    }
    const auto [entry, is_new] = places_.try_emplace(instance.layer, drawing.layers.size());
    if (is_new) drawing.layers.push_back(contents_.layers[instance.layer].name);
    const Transform& own = instance.map;
    const Transform map{into_unit(own.x), into_unit(own.y), into_unit(own.z), into_unit(own.origin)};
    for (const DrawnPiece& piece : std::get<std::vector<DrawnPiece>>(instance.entity.content)) {
      try {
        drawing.pieces.push_back({mapped(piece.geometry, map), piece.line, piece.continues, entry->second});
      } catch (const Error& error) {
        source_.fail(piece.line, "the SPLINE cannot be read: " + std::string(error.what()));
      }
      const auto check = [&](Vector v) {
        if (!(norm(v) < largest_coordinate)) source_.fail(piece.line, "the numbers are too large; correct them");
      };
      for_parts(drawing.pieces.back().geometry, check, check);
    }
  }

  [[nodiscard]] std::string names_of(const std::set<std::size_t>& layers) const {
    std::string text = layers.size() == 1 ? "layer " : "layers ";
    std::size_t count = 0;
    for (const std::size_t index : layers) {
      if (count == listed_names) return text + " and " + std::to_string(layers.size() - count) + " more";
      const Layer& layer = contents_.layers[index];
      text += (count++ > 0 ? ", " : "") + quote(layer.name) + (layer.frozen ? " (frozen)" : layer.off ? " (off)" : "");
    }
    return text;
  }

  [[nodiscard]] std::string where_to_look() const {
    return drawn_on_.empty() ? "no layer has curves" : "the curves are on " + names_of(drawn_on_);
  }

  [[noreturn]] void refuse_empty() const {
    if (!foreign_.empty()) {
      const auto& [kind, omission] = *foreign_.begin();
      source_.fail(omission.line,
                   "there are no curves to read, and " + kind + " cannot be read; " + std::string(remedy));
    }
    if (drawn_on_.empty()) {
      source_.fail(0, "the drawing has no lines, arcs, polylines or splines; explode any text or hatch that is meant");
    }
    source_.fail(0, std::string(by_name_ ? "the chosen layers show no curves; " : "no curves show; ") +
                        where_to_look() + ", so choose among those with --layer");
  }

  void warn_of_omissions() {
    std::size_t kinds = 0;
    for (const auto& [kind, omission] : foreign_) {
      if (kinds++ == listed_names) {
        source_.warn(omission.line, std::to_string(foreign_.size() - listed_names) + " more kinds are left out too");
        break;
      }
      source_.warn(omission.line, kind + " on " + names_of(omission.layers) + " cannot be read, and is left out" +
                                      (omission.count > 1 ? " " + std::to_string(omission.count) + " times" : "") +
                                      "; if it is needed, " + std::string(remedy));
    }
    if (aids_.count == 0) return;
    source_.warn(aids_.line, "left out as dashed or not plotted: " + reader::counted(aids_.count, "curve") + " on " +
                                 names_of(aids_.layers) + "; to read all of a layer, name it with --layer");
  }

  static constexpr std::string_view remedy = "bring its edges into the drawing as lines, arcs or splines";

  const Contents& contents_;
  Source& source_;
  bool by_name_;
  std::vector<bool> named_;        ///< For each layer.
  std::vector<std::string> keys_;  ///< Likewise: its folded name.
  std::set<std::size_t> drawn_on_;
  std::map<std::size_t, std::size_t> places_;  ///< From a layer of the file to that of the result.
  std::map<std::string, Omission> foreign_;
  Omission aids_;
};

/// Puts a drawing that is within rounding of the xy plane into it. False if it is not.
bool lay_flat(Drawing& drawing) {
  Box box;
  double height = 0;
  for (const DrawnPiece& piece : drawing.pieces) {
    const auto* arc = std::get_if<DrawnArc>(&piece.geometry);
    const auto at = [&](Point point) {
      if (arc == nullptr) box.add(point);
      height = std::max(height, std::abs(point.z));
    };
    const auto along = [&](Vector v) { height = std::max(height, std::abs(v.z)); };
    for_parts(piece.geometry, at, along);
    if (arc == nullptr) continue;
    for (const double share : {0., 0.5, 1.}) {
      box.add(arc->centre + std::cos(arc->radians.at(share)) * arc->a + std::sin(arc->radians.at(share)) * arc->b);
    }
  }
  if (height > flat_drawing * box.diagonal()) return false;
  const auto flatten = [](Vector& v) { v.z = 0; };
  for (DrawnPiece& piece : drawing.pieces) for_parts(piece.geometry, flatten, flatten);
  return true;
}

}  // namespace

PointFile read_drawing(const PointText& text, std::span<const std::string> layers) {
  Source source(text.name);
  std::string storage;
  const Contents contents = read_contents(decode(text.bytes, storage, source), source);
  check_blocks(contents, source);

  PointFile file;
  double scale = 1;
  if (contents.units > 0 && contents.units < std::ssize(unit_lengths)) {
    const double length = unit_lengths[contents.units];
    file.unit = Unit::mm;
    for (const Unit unit : {Unit::cm, Unit::m, Unit::in, Unit::ft}) {
      if (millimetres(unit) == length) file.unit = unit;
    }
    scale = length / millimetres(*file.unit);
  } else if (contents.units != 0) {
    source.warn(0, "$INSUNITS is " + std::to_string(contents.units) + ", which is no unit; give one with --unit");
  }
  Drawing drawing = DrawingReader(contents, layers, source).read(scaling(scale));
  file.dimension = lay_flat(drawing) ? 2 : 3;
  file.drawing = std::make_shared<const Drawing>(std::move(drawing));
  file.warnings = source.warnings();
  return file;
}

}  // namespace shapespline::dxf
