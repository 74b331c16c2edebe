#include <fstream>

#include <Quantity_Color.hxx>
#include <STEPCAFControl_Controller.hxx>
#include <STEPCAFControl_Reader.hxx>
#include <STEPControl_Writer.hxx>
#include <StepData_Protocol.hxx>
#include <StepData_StepModel.hxx>
#include <StepData_StepWriter.hxx>
#include <TDataStd_Name.hxx>
#include <TDocStd_Document.hxx>
#include <XCAFDoc_ColorTool.hxx>
#include <XCAFDoc_DocumentTool.hxx>
#include <XCAFDoc_ShapeTool.hxx>
#include <XSControl_WorkSession.hxx>

#include "exchange/draft.hpp"
#include "exchange/formats.hpp"
#include "exchange/periodic.hpp"
#include "exchange/plain_step.hpp"
#include "exchange/session.hpp"
#include "shapespline/error.hpp"
#include "text/step_text.hpp"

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
    Part part{XCAFDoc_ShapeTool::GetShape(label).Moved(place), "", color};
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

  STEPControl_Writer writer;
  // OCCT 7.8 declares the unit of the setting, but scales the numbers only by this.
  writer.Model()->SetWriteLengthUnit(millimetres(header.unit));
  for (const Part& part : parts) {
    order_edges_at_seams(part.shape);
    if (writer.Transfer(part.shape, STEPControl_AsIs) != IFSelect_RetDone) {
      throw Error("Open CASCADE cannot express this shape in STEP; try BREP");
    }
  }
  const auto protocol = Handle(StepData_Protocol)::DownCast(writer.WS()->Protocol());
  return finished_step(print_all_digits(StepData_StepWriter(writer.Model()), protocol), labels_of(parts, header));
}

std::vector<Part> read_step(const std::filesystem::path& path) {
  Session session;
  configure_step(session);
  Document document;
  STEPCAFControl_Reader reader;
  reader.SetGDTMode(false);
  reader.SetViewMode(false);
  speed_up_reading(reader.ChangeReader());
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
