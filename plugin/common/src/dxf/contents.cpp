#include "dxf/contents.hpp"

#include <map>
#include <numbers>
#include <set>

#include "dxf/text.hpp"
#include "reader/characters.hpp"

namespace shapespline::dxf {
namespace {

/// Whether a record explains the part, or frames it, and is no edge of it. A SOLID is a fill, such as an arrowhead.
bool is_annotation(std::string_view type) {
  static const std::set<std::string_view> types{
      "ACAD_TABLE", "ARCALIGNEDTEXT", "ATTDEF",  "ATTRIB", "GEOPOSITIONMARKER",
      "HATCH",      "IMAGE",          "LIGHT",   "MTEXT",  "OLE2FRAME",
      "OLEFRAME",   "POINT",          "RAY",     "RTEXT",  "SEQEND",
      "SHAPE",      "SOLID",          "SUN",     "TEXT",   "TOLERANCE",
      "VERTEX",     "VIEWPORT",       "WIPEOUT", "XLINE"};
  return types.contains(type) || type.ends_with("DIMENSION") || type.ends_with("LEADER") || type.ends_with("UNDERLAY");
}

/// For the standard line types, which a file need not define.
bool sounds_dashed(const std::string& name) {
  return std::ranges::any_of(
      std::initializer_list<std::string_view>{"center", "centre", "hidden", "dash", "dot", "phantom"},
      [&](std::string_view word) { return name.starts_with(word); });
}

/// Things by their names, in the order in which they are first named.
template <class Thing>
class Register {
 public:
  explicit Register(std::vector<Thing>& things) : things_(things) {}

  std::size_t index_of(std::string_view written) {
    if (written == last_) return last_index_;
    const std::string name = unescaped(written);
    const auto [entry, is_new] = indices_.try_emplace(folded(name), things_.size());
    if (is_new) things_.push_back({name});
    last_ = written;
    return last_index_ = entry->second;
  }

 private:
  std::vector<Thing>& things_;
  std::map<std::string, std::size_t> indices_;
  std::optional<std::string_view> last_;
  std::size_t last_index_ = 0;
};

class ContentsReader {
 public:
  ContentsReader(std::string_view text, const reader::Source& source) : records_(text, source), source_(source) {
    (void)layers_.index_of("0");
  }

  Contents read() && {
    while (records_.next_type() != "EOF") {
      const Record& record = records_.take();
      try {
        add(record);
      } catch (const Damage& damage) {
        source_.fail(damage.line, "the drawing is damaged here: " + std::string(damage.what()) + "; export it again");
      }
    }
    for (const auto& [layer, type] : layer_types_) contents_.layers[layer].dashed = stroke_of(type) == Stroke::dashed;
    return std::move(contents_);
  }

 private:
  void add(const Record& record) {
    if (record.type == "SECTION" || record.type == "ENDSEC") {
      section_ = record.text(2);
      block_.reset();
      if (section_ == "HEADER") add_header(record);
    } else if (section_ == "TABLES") {
      if (record.type == "LAYER") add_layer(record);
      if (record.type == "LTYPE") add_line_type(record);
    } else if (section_ == "BLOCKS" && record.type == "BLOCK") {
      start_block(record);
    } else if (record.type == "ENDBLK") {
      block_.reset();
    } else if ((section_ == "ENTITIES" || block_) && !is_annotation(record.type)) {
      add_entity(record);
    }
  }

  void add_header(const Record& record) {
    for (std::size_t i = 0; i + 1 < record.tags.size(); ++i) {
      if (record.tags[i].value == "$INSUNITS") contents_.units = Record{.tags = {record.tags[i + 1]}}.integer(70);
    }
  }

  void add_layer(const Record& record) {
    if (record.text(2).empty()) return;
    const std::size_t index = layers_.index_of(record.text(2));
    Layer& layer = contents_.layers[index];
    layer.frozen = (record.integer(70) & 1) != 0;
    layer.off = record.integer(62) < 0;
    layer.plotted = record.integer(290, 1) != 0;
    layer_types_.emplace_back(index, record.text(6));
  }

  void add_line_type(const Record& record) {
    if (std::ranges::any_of(record.numbers(49), [](double dash) { return dash < 0; })) {
      dashed_types_.insert(folded(record.text(2)));
    }
  }

  void start_block(const Record& record) {
    block_ = blocks_.index_of(record.text(2));
    Block& block = contents_.blocks[*block_];
    block.state = (record.integer(70) & 12) != 0 ? Block::State::external : Block::State::defined;
    block.base = record.point(10);
    block.entities.clear();
  }

  [[nodiscard]] Stroke stroke_of(std::string_view line_type) const {
    const std::string name = folded(line_type);
    if (name.empty() || name == "bylayer") return Stroke::by_layer;
    if (name == "byblock") return Stroke::by_block;
    return dashed_types_.contains(name) || sounds_dashed(name) ? Stroke::dashed : Stroke::solid;
  }

  Insert read_insert(const Record& record) {
    const auto scale = [&](int code) { return record.number(code) == 0 ? 1 : record.number(code); };
    const double turn = std::fmod(record.number(50), 360) / 180 * std::numbers::pi;
    const Transform axes = object_axes(record);
    const Vector x = axes.of_vector({std::cos(turn), std::sin(turn), 0}), y = cross(axes.z, x);
    // Copies without a step between them are one.
    const auto count = [&](int code, int step) {
      return static_cast<std::size_t>(record.number(step) == 0 ? 1 : std::max(record.integer(code), 1));
    };
    return {blocks_.index_of(record.text(2)),
            {scale(41) * x, scale(42) * y, scale(43) * axes.z, axes(record.point(10))},
            count(70, 44),
            count(71, 45),
            record.number(44) * x,
            record.number(45) * y};
  }

  decltype(Entity::content) content_of(const Record& record) {
    const std::string_view type = record.type;
    if (type == "LINE") return read_line(record);
    // To some programs this is a circle, and to others nothing.
    if (type == "ARC" && record.number(50) == record.number(51, 360)) return Foreign{"ARC with equal angles"};
    if (type == "ARC" || type == "CIRCLE") return read_circle(record);
    if (type == "ELLIPSE") return read_ellipse(record);
    if (type == "SPLINE" || type == "HELIX") return read_spline(record);
    if (type == "LWPOLYLINE") return read_light_polyline(record);
    if (type == "INSERT") return read_insert(record);
    if (type != "POLYLINE") return Foreign{std::string(type)};
    if ((record.integer(70) & (16 | 64)) != 0) return Foreign{"POLYLINE mesh"};
    return read_polyline(record, records_);
  }

  void add_entity(const Record& record) {
    if (record.integer(60) == 1) return;
    const std::string_view type = record.type;
    Entity entity{.line = record.line,
                  .layer = layers_.index_of(record.text(8, "0")),
                  .stroke = stroke_of(record.text(6)),
                  .on_paper = !block_ && record.integer(67) == 1};
    try {
      entity.content = content_of(record);
    } catch (const Damage& damage) {
      entity.content = Damage{damage.line, "the " + std::string(type) + " cannot be read: " + damage.what()};
    }
    if (const auto* pieces = std::get_if<std::vector<DrawnPiece>>(&entity.content); pieces && pieces->empty()) return;
    (block_ ? contents_.blocks[*block_].entities : contents_.entities).push_back(std::move(entity));
  }

  Records records_;
  const reader::Source& source_;
  Contents contents_;
  Register<Layer> layers_{contents_.layers};
  Register<Block> blocks_{contents_.blocks};
  std::set<std::string> dashed_types_;
  std::vector<std::pair<std::size_t, std::string_view>> layer_types_;
  std::string_view section_;
  std::optional<std::size_t> block_;  ///< The one being defined.
};

}  // namespace

Contents read_contents(std::string_view text, const reader::Source& source) {
  return ContentsReader(text, source).read();
}

}  // namespace shapespline::dxf
