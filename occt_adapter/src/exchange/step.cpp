#include <fstream>
#include <map>
#include <sstream>

#include <APIHeaderSection_MakeHeader.hxx>
#include <Quantity_Color.hxx>
#include <STEPCAFControl_Controller.hxx>
#include <STEPCAFControl_Reader.hxx>
#include <STEPCAFControl_Writer.hxx>
#include <StepData_Protocol.hxx>
#include <StepData_StepModel.hxx>
#include <StepData_StepWriter.hxx>
#include <TDataStd_Name.hxx>
#include <TDocStd_Document.hxx>
#include <TopExp_Explorer.hxx>
#include <XCAFDoc_ColorTool.hxx>
#include <XCAFDoc_DocumentTool.hxx>
#include <XCAFDoc_ShapeTool.hxx>
#include <XSControl_WorkSession.hxx>

#include "exchange/formats.hpp"
#include "exchange/names.hpp"
#include "exchange/periodic.hpp"
#include "exchange/reals.hpp"
#include "exchange/session.hpp"
#include "exchange/shapes.hpp"
#include "shapespline/error.hpp"

namespace shapespline::occt::detail {
namespace {

void configure_step(Session& session) {
  STEPCAFControl_Controller::Init();
  session.set("step.angleunit.mode", "File");
  session.set("read.step.all.shapes", "Off");
  session.set("read.step.assembly.level", "all");
  session.set("read.step.codepage", "UTF8");
  session.set("read.step.constructivegeom.relationship", "OFF");
  session.set("read.step.ideas", "Off");
  session.set("read.step.nonmanifold", "Off");
  session.set("read.step.product.context", "all");
  session.set("read.step.product.mode", "ON");
  session.set("read.step.resource.name", "STEP");
  session.set("read.step.root.transformation", "ON");
  session.set("read.step.sequence", "FromSTEP");
  session.set("read.step.shape.aspect", "ON");
  session.set("read.step.shape.relationship", "ON");
  session.set("read.step.shape.repr", "All");
  session.set("read.stepcaf.subshapes.name", "Off");
  session.set("write.step.assembly", "Off");
  session.set("write.step.nonmanifold", "Off");
  session.set("write.step.resource.name", "STEP");
  session.set("write.step.sequence", "ToSTEP");
  session.set("write.step.vertex.mode", "Compound");
  session.set("write.stepcaf.subshapes.name", "Off");
}

/// A document in millimetres that belongs to no application, so that the host never sees it.
class Document {
 public:
  Document() { XCAFDoc_DocumentTool::SetLengthUnit(handle, 1e-3); }
  Document(const Document&) = delete;
  Document& operator=(const Document&) = delete;
  ~Document() { handle->Main().Root().ForgetAllAttributes(); }

  Handle(TDocStd_Document) handle = new TDocStd_Document("BinXCAF");
  Handle(XCAFDoc_ShapeTool) shapes = XCAFDoc_DocumentTool::ShapeTool(handle->Main());
  Handle(XCAFDoc_ColorTool) colors = XCAFDoc_DocumentTool::ColorTool(handle->Main());
};

/// OCCT writes names as raw UTF-8, and breaks long ones across lines. It is given tokens in their place.
class Strings {
 public:
  std::string token_for(std::string_view text) {
    std::string token = '@' + std::to_string(encoded_.size()) + '@';
    encoded_["'" + token + "'"] = step_string(text);
    return token;
  }

  [[nodiscard]] std::string resolve(const std::string& quoted) const {
    const auto found = encoded_.find(quoted);
    return found == encoded_.end() ? quoted : found->second;
  }

 private:
  std::map<std::string, std::string> encoded_;
};

/// Puts the names into OCCT's text, shortens its numbers, and fills the lines again.
std::string finish(std::string_view text, const Strings& strings) {
  constexpr std::size_t line_width = 72;
  std::string result;
  std::size_t line_start = 0;
  while (!text.empty()) {
    std::size_t taken = 1;
    if (text.front() == '\'') {
      taken = std::min(text.find('\'', 1), text.size() - 1) + 1;
      std::string quoted(text.substr(0, taken));
      std::erase(quoted, '\n');
      result += strings.resolve(quoted);
    } else if (text.front() == '\n') {
      taken = std::min(text.find_first_not_of(" \n"), text.size());
    } else {
      taken = std::max<std::size_t>(1, std::min(text.find_first_of("'\n(),; "), text.size()));
      result += shorten_real(text.substr(0, taken));
    }
    if (text.front() == ';' || (text.front() == ',' && result.size() - line_start > line_width)) {
      line_start = result.size();
      result += text.front() == ';' ? "\n" : "\n  ";
    }
    text.remove_prefix(taken);
  }
  return result;
}

std::optional<Color> color_of(const Document& document, const TDF_Label& label) {
  Quantity_Color found;
  for (const auto type : {XCAFDoc_ColorSurf, XCAFDoc_ColorGen, XCAFDoc_ColorCurv}) {
    if (!document.colors->GetColor(label, type, found)) continue;
    Color color;
    found.Values(color.red, color.green, color.blue, Quantity_TOC_sRGB);
    return color;
  }
  return std::nullopt;
}

/// Adds the leaves of the assembly at `label`, each in its place.
void collect(const Document& document, const TDF_Label& label, const TopLoc_Location& place, std::optional<Color> color,
             std::vector<Part>& parts) {
  if (!color) color = color_of(document, label);
  TDF_Label referred;
  NCollection_Sequence<TDF_Label> children;
  if (XCAFDoc_ShapeTool::GetReferredShape(label, referred)) {
    collect(document, referred, place * XCAFDoc_ShapeTool::GetLocation(label), color, parts);
  } else if (XCAFDoc_ShapeTool::GetComponents(label, children)) {
    for (const TDF_Label& child : children) collect(document, child, place, color, parts);
  } else {
    XCAFDoc_ShapeTool::GetSubShapes(label, children);
    for (const TDF_Label& child : children) {
      if (!color) color = color_of(document, child);
    }
    Part part{right_side_out(XCAFDoc_ShapeTool::GetShape(label)).Moved(place), "", color};
    Handle(TDataStd_Name) name;
    if (label.FindAttribute(TDataStd_Name::GetID(), name)) part.name = TCollection_AsciiString(name->Get()).ToCString();
    parts.push_back(std::move(part));
  }
}

}  // namespace

std::string encode_step(std::span<const Part> parts, const Header& header) {
  Session session;
  configure_step(session);
  session.set("write.step.schema", header.schema == Schema::ap242 ? "AP242DIS" : "AP214IS");
  session.set("write.step.unit", unit_name(header.unit));

  const Document document;
  Strings strings;
  for (const Part& part : parts) {
    close_balls_exactly(part.shape);
    order_edges_at_seams(part.shape);
    const TDF_Label label = document.shapes->AddShape(part.shape, false);
    TDataStd_Name::Set(label, strings.token_for(part.name).c_str());
    if (!part.color) continue;
    const Quantity_Color color(part.color->red, part.color->green, part.color->blue, Quantity_TOC_sRGB);
    const bool has_faces = TopExp_Explorer(part.shape, TopAbs_FACE).More();
    document.colors->SetColor(label, color, has_faces ? XCAFDoc_ColorSurf : XCAFDoc_ColorCurv);
  }

  STEPCAFControl_Writer writer;
  // OCCT 7.8 declares the unit of the setting, but scales the numbers only by this.
  writer.ChangeWriter().Model()->SetWriteLengthUnit(millimetres(header.unit));
  if (!writer.Transfer(document.handle)) throw Error("Open CASCADE cannot express this shape in STEP; try BREP");
  const Handle(StepData_StepModel) model = writer.ChangeWriter().Model();
  APIHeaderSection_MakeHeader fields(model);
  fields.SetName(new TCollection_HAsciiString(strings.token_for(header.file_name).c_str()));
  fields.SetDescriptionValue(1, new TCollection_HAsciiString(strings.token_for(clipped(header.title, 256)).c_str()));
  fields.SetAuthorValue(1, new TCollection_HAsciiString(""));
  fields.SetOrganizationValue(1, new TCollection_HAsciiString(""));
  fields.SetOriginatingSystem(new TCollection_HAsciiString("shapespline"));

  StepData_StepWriter printer(model);
  print_all_digits(printer.FloatWriter());
  printer.SendModel(Handle(StepData_Protocol)::DownCast(writer.Writer().WS()->Protocol()));
  std::ostringstream text;
  text.imbue(std::locale::classic());
  printer.Print(text);
  return finish(text.view(), strings);
}

std::vector<Part> read_step(const std::filesystem::path& path) {
  Session session;
  configure_step(session);
  Document document;
  STEPCAFControl_Reader reader;
  reader.SetGDTMode(false);
  reader.SetViewMode(false);
  std::ifstream file(path, std::ios::binary);  // OCCT 7.8 opens only names that are UTF-8.
  if (reader.ChangeReader().ReadStream(path.c_str(), file) != IFSelect_RetDone) {
    throw Error("it is not a STEP file, or it is damaged");
  }
  if (!reader.Transfer(document.handle)) return {};

  NCollection_Sequence<TDF_Label> roots;
  document.shapes->GetFreeShapes(roots);
  std::vector<Part> parts;
  for (const TDF_Label& root : roots) collect(document, root, {}, std::nullopt, parts);
  return parts;
}

}  // namespace shapespline::occt::detail
