// AutoCAD 2000 is the oldest version with splines, light polylines and a unit. Strict readers want its nine tables with
// their standard entries, the blocks of model and paper space, a root dictionary, and a handle and an owner on each.

#include "dxf/skeleton.hpp"

#include <array>

#include "dxf/units.hpp"
#include "shapespline/text.hpp"

namespace shapespline::dxf {
namespace {

/// The handles that are referred to before their records are written.
enum FixedHandle : std::size_t { no_owner, model_space, paper_space, root, groups, plot_styles, plot_style };

constexpr std::array<std::pair<FixedHandle, std::string_view>, 2> spaces{
    {{model_space, "*Model_Space"}, {paper_space, "*Paper_Space"}}};

/// Writes a table; its entries are added while it lives.
class TableWriter {
 public:
  TableWriter(TagWriter& out, std::string_view type, std::size_t count)
      : out_(out), type_(type), handle_(out.new_handle()) {
    out.text(0, "TABLE").text(2, type).handle(5, handle_).handle(330, no_owner).text(100, "AcDbSymbolTable");
    out.integer(70, count);
    if (type == "DIMSTYLE") out.text(100, "AcDbDimStyleTable");
  }

  TagWriter& entry(std::string_view subclass, std::string_view name, std::size_t handle = 0) {
    out_.text(0, type_).handle(type_ == "DIMSTYLE" ? 105 : 5, handle > 0 ? handle : out_.new_handle());
    out_.handle(330, handle_).text(100, "AcDbSymbolTableRecord").text(100, subclass).text(2, name);
    return type_ == "BLOCK_RECORD" ? out_ : out_.integer(70, 0);
  }

 private:
  TagWriter& out_;
  std::string_view type_;
  std::size_t handle_;
};

/// From above, with all of `extent` in sight.
void write_view(TagWriter& out, const Box& extent) {
  TableWriter(out, "VPORT", 1).entry("AcDbViewportTableRecord", "*Active").flat_point(10, {}).flat_point(11, {1, 1});
  out.flat_point(12, (extent.low + extent.high) / 2).point(16, {0, 0, 1}).point(17, {});
  out.number(40, 1.1 * extent.diagonal()).number(41, 1).text(0, "ENDTAB");
}

void write_tables(TagWriter& out, std::span<const std::string> layers, const Box& extent) {
  out.text(0, "SECTION").text(2, "TABLES");
  write_view(out, extent);

  TableWriter line_types(out, "LTYPE", 3);
  for (const std::string_view name : {"ByBlock", "ByLayer", "Continuous"}) {
    line_types.entry("AcDbLinetypeTableRecord", name).text(3, "").integer(72, 'A').integer(73, 0).number(40, 0);
  }
  out.text(0, "ENDTAB");

  TableWriter layer_table(out, "LAYER", layers.size() + 1);
  for (std::size_t i = 0; i <= layers.size(); ++i) {
    layer_table.entry("AcDbLayerTableRecord", i == 0 ? "0" : layers[i - 1]).integer(62, 7).text(6, "Continuous");
    out.text(370, "-3").handle(390, plot_style);
  }
  out.text(0, "ENDTAB");

  TableWriter(out, "STYLE", 1).entry("AcDbTextStyleTableRecord", "Standard").number(40, 0).number(41, 1).number(50, 0);
  out.integer(71, 0).number(42, 2.5).text(3, "txt").text(4, "").text(0, "ENDTAB");
  for (const std::string_view empty : {"VIEW", "UCS"}) {
    const TableWriter table(out, empty, 0);
    out.text(0, "ENDTAB");
  }
  TableWriter(out, "APPID", 1).entry("AcDbRegAppTableRecord", "ACAD").text(0, "ENDTAB");
  TableWriter(out, "DIMSTYLE", 1).entry("AcDbDimStyleTableRecord", "Standard").text(0, "ENDTAB");

  TableWriter block_records(out, "BLOCK_RECORD", spaces.size());
  for (const auto& [handle, name] : spaces) block_records.entry("AcDbBlockTableRecord", name, handle);
  out.text(0, "ENDTAB").text(0, "ENDSEC");
}

void write_blocks(TagWriter& out) {
  out.text(0, "SECTION").text(2, "BLOCKS");
  for (const auto& [owner, name] : spaces) {
    for (const bool begins : {true, false}) {
      out.text(0, begins ? "BLOCK" : "ENDBLK").handle(5, out.new_handle()).handle(330, owner).text(100, "AcDbEntity");
      if (owner == paper_space) out.integer(67, 1);
      out.text(8, "0").text(100, begins ? "AcDbBlockBegin" : "AcDbBlockEnd");
      if (begins) out.text(2, name).integer(70, 0).point(10, {}).text(3, name).text(1, "");
    }
  }
  out.text(0, "ENDSEC");
}

void write_objects(TagWriter& out) {
  const auto dictionary = [&](std::string_view type, FixedHandle handle, FixedHandle owner) -> TagWriter& {
    return out.text(0, type).handle(5, handle).handle(330, owner).text(100, "AcDbDictionary").integer(281, 1);
  };
  out.text(0, "SECTION").text(2, "OBJECTS");
  dictionary("DICTIONARY", root, no_owner).text(3, "ACAD_GROUP").handle(350, groups);
  out.text(3, "ACAD_PLOTSTYLENAME").handle(350, plot_styles);
  dictionary("DICTIONARY", groups, root);
  dictionary("ACDBDICTIONARYWDFLT", plot_styles, root).text(3, "Normal").handle(350, plot_style);
  out.text(100, "AcDbDictionaryWithDefault").handle(340, plot_style);
  out.text(0, "ACDBPLACEHOLDER").handle(5, plot_style).handle(330, plot_styles).text(0, "ENDSEC");
}

}  // namespace

TagWriter& TagWriter::text(int code, std::string_view value) {
  text_.append(code < 10 ? 2 : code < 100 ? 1 : 0, ' ').append(std::to_string(code)).append(1, '\n');
  text_.append(value).append(1, '\n');
  return *this;
}

TagWriter& TagWriter::number(int code, double value) { return text(code, to_text(value == 0 ? 0 : value, 0)); }
TagWriter& TagWriter::flat_point(int code, Point value) { return number(code, value.x).number(code + 10, value.y); }
TagWriter& TagWriter::point(int code, Point value) { return flat_point(code, value).number(code + 20, value.z); }

TagWriter& TagWriter::handle(int code, std::size_t value) {
  std::string digits;
  for (; digits.empty() || value > 0; value /= 16) digits.insert(digits.begin(), "0123456789ABCDEF"[value % 16]);
  return text(code, digits);
}

TagWriter entity_writer() { return TagWriter(plot_style); }

void start_entity(TagWriter& out, std::string_view type, std::string_view subclass, std::string_view layer) {
  out.text(0, type).handle(5, out.new_handle()).handle(330, model_space).text(100, "AcDbEntity").text(8, layer);
  out.text(100, subclass);
}

std::string whole_file(const TagWriter& entities, std::span<const std::string> layers, const Box& extent, Unit unit) {
  TagWriter before(entities.last_handle());
  before.text(0, "SECTION").text(2, "CLASSES");
  for (const auto& [type, subclass] : {std::pair("ACDBDICTIONARYWDFLT", "AcDbDictionaryWithDefault"),
                                       std::pair("ACDBPLACEHOLDER", "AcDbPlaceHolder")}) {
    before.text(0, "CLASS").text(1, type).text(2, subclass).text(3, "ObjectDBX Classes");
    before.integer(90, 0).integer(280, 0).integer(281, 0);
  }
  before.text(0, "ENDSEC");
  write_tables(before, layers, extent);
  write_blocks(before);
  before.text(0, "SECTION").text(2, "ENTITIES");

  TagWriter after(before.last_handle());
  write_objects(after.text(0, "ENDSEC"));
  after.text(0, "EOF");

  TagWriter header(after.last_handle());
  header.text(0, "SECTION").text(2, "HEADER").text(9, "$ACADVER").text(1, "AC1015");
  header.text(9, "$DWGCODEPAGE").text(3, "ANSI_1252").text(9, "$HANDSEED").handle(5, header.new_handle());
  header.text(9, "$EXTMIN").point(10, extent.low).text(9, "$EXTMAX").point(10, extent.high);
  header.text(9, "$MEASUREMENT").integer(70, unit == Unit::in || unit == Unit::ft ? 0 : 1);
  header.text(9, "$INSUNITS").integer(70, std::ranges::find(unit_lengths, millimetres(unit)) - unit_lengths.begin());
  header.text(0, "ENDSEC");
  return header.written() + before.written() + entities.written() + after.written();
}

}  // namespace shapespline::dxf
