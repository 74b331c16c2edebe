#include <algorithm>
#include <array>
#include <fstream>
#include <sstream>

#include <BRep_Builder.hxx>
#include <BRep_Tool.hxx>
#include <IGESBasic_Name.hxx>
#include <IGESControl_Controller.hxx>
#include <IGESControl_Reader.hxx>
#include <IGESControl_Writer.hxx>
#include <IGESData_GlobalSection.hxx>
#include <IGESData_IGESEntity.hxx>
#include <IGESData_IGESModel.hxx>
#include <IGESData_IGESWriter.hxx>
#include <IGESData_Protocol.hxx>
#include <IGESGraph_Color.hxx>
#include <IGESSelect_WorkLibrary.hxx>
#include <TCollection_HAsciiString.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS_Shell.hxx>

#include "exchange/formats.hpp"
#include "exchange/iges_text.hpp"
#include "exchange/names.hpp"
#include "exchange/periodic.hpp"
#include "exchange/reals.hpp"
#include "exchange/session.hpp"
#include "exchange/shapes.hpp"
#include "shapespline/error.hpp"

namespace shapespline::occt::detail {
namespace {

void configure_iges(Session& session) {
  IGESControl_Controller::Init();
  session.set("read.iges.bspline.approxd1.mode", "Off");
  // Any other value lets the reader remove knots and split at those that remain.
  session.set("read.iges.bspline.continuity", "0");
  session.set("read.iges.faulty.entities", "Off");
  session.set("read.iges.onlyvisible", "Off");
  session.set("read.iges.resource.name", "IGES");
  session.set("read.iges.sequence", "FromIGES");
  session.set("write.convertsurface.mode", "Off");
  session.set("write.iges.offset.mode", "On");
  session.set("write.iges.plane.mode", "Plane");
  session.set("write.iges.resource.name", "IGES");
  session.set("write.iges.sequence", "ToIGES");
}

Handle(TCollection_HAsciiString) string_of(std::string_view text) {
  return new TCollection_HAsciiString(on_one_line(text).c_str());
}

TopoDS_Shell shell_of(const TopoDS_Shape& face) {
  TopoDS_Shell shell;
  BRep_Builder().MakeShell(shell);
  BRep_Builder().Add(shell, face);
  return shell;
}

/// Only B-rep entities keep faces joined, to each other or to themselves all round. Trimmed surfaces, which more
/// programs read, serve for the rest.
bool needs_brep(const Part& part) {
  if (TopExp_Explorer(part.shape, TopAbs_SHELL).More()) return true;
  for (TopExp_Explorer faces(part.shape, TopAbs_FACE); faces.More(); faces.Next()) {
    if (BRep_Tool::IsClosed(shell_of(faces.Current()))) return true;
  }
  return false;
}

/// Names and colours the part whose entities start with its root, at `first`.
void label(IGESControl_Writer& writer, int first, const Part& part) {
  const IGESData_IGESModel& model = *writer.Model();
  const int last = model.NbEntities();
  const Handle(IGESBasic_Name) name = new IGESBasic_Name;
  name->Init(1, string_of(part.name));
  model.Entity(first)->AddProperty(name);
  writer.AddEntity(name);
  if (!part.color) return;

  const Handle(IGESGraph_Color) color = new IGESGraph_Color;
  color->Init(100 * part.color->red, 100 * part.color->green, 100 * part.color->blue, nullptr);
  writer.AddEntity(color);
  // Viewers differ in whether they look at the body, the face or the curve.
  for (int i = first; i <= last; ++i) model.Entity(i)->InitColor(color);
}

void describe(IGESData_IGESModel& model, const Header& header) {
  constexpr std::size_t longest = 64;  // Each fits on one line.
  IGESData_GlobalSection global = model.GlobalSection();
  global.SetSendName(string_of(clipped(header.title, longest)));
  global.SetReceiveName(string_of(clipped(header.title, longest)));
  global.SetFileName(string_of(clipped(header.file_name, longest)));
  global.SetSystemId(string_of("shapespline"));
  global.SetAuthorName(nullptr);
  global.SetCompanyName(nullptr);
  model.SetGlobalSection(global);
}

/// OCCT's reader crashes on a file that was cut short. A whole one ends with line 1 of section T.
bool is_complete(const std::filesystem::path& path) {
  constexpr std::streamoff tail_size = 4096;
  std::ifstream file(path, std::ios::binary | std::ios::ate);
  std::string tail(std::clamp<std::streamoff>(file.tellg(), 0, tail_size), ' ');
  file.seekg(-std::ssize(tail), std::ios::end).read(tail.data(), std::ssize(tail));
  while (!tail.empty() && static_cast<unsigned char>(tail.back()) <= ' ') tail.pop_back();
  std::erase_if(tail, [](char c) { return c == ' ' || c == '0'; });
  return tail.ends_with("T1");
}

std::optional<Color> color_of(const IGESData_IGESEntity& entity) {
  if (const auto defined = Handle(IGESGraph_Color)::DownCast(entity.Color())) {
    Color percent;
    defined->RGBIntensity(percent.red, percent.green, percent.blue);
    return Color{percent.red / 100, percent.green / 100, percent.blue / 100};
  }
  constexpr std::array<Color, 8> numbered{
      {{0, 0, 0}, {1, 0, 0}, {0, 1, 0}, {0, 0, 1}, {1, 1, 0}, {1, 0, 1}, {0, 1, 1}, {1, 1, 1}}};
  const int number = entity.RankColor();
  if (number < 1 || number > std::ssize(numbered)) return std::nullopt;
  return numbered[number - 1];
}

}  // namespace

std::string encode_iges(std::span<const Part> parts, const Header& header) {
  Session session;
  configure_iges(session);
  IGESControl_Writer writer(unit_name(header.unit), std::ranges::any_of(parts, needs_brep) ? 1 : 0);
  for (const Part& part : parts) {
    unroll_periodic_curves(part.shape);
    const int first = writer.Model()->NbEntities() + 1;
    if (!writer.AddShape(part.shape)) throw Error("Open CASCADE cannot express this shape in IGES; try STEP");
    label(writer, first, part);
  }
  describe(*writer.Model(), header);
  writer.ComputeModel();

  IGESData_IGESWriter printer(writer.Model());
  print_all_digits(printer.FloatWriter());
  printer.SendModel(IGESSelect_WorkLibrary::DefineProtocol());
  std::ostringstream text;
  text.imbue(std::locale::classic());
  printer.Print(text);
  return compact_iges(text.view());
}

std::vector<Part> read_iges(const std::filesystem::path& path) {
  Session session;
  configure_iges(session);
  IGESControl_Reader reader;
  if (!is_complete(path) || reader.ReadFile(path.c_str()) != IFSelect_RetDone) {
    throw Error("it is not an IGES file, or it is damaged");
  }

  std::vector<Part> parts;
  for (int i = 1, roots = reader.NbRootsForTransfer(); i <= roots; ++i) {
    const int before = reader.NbShapes();
    if (!reader.TransferOneRoot(i) || reader.NbShapes() == before) continue;
    const auto root = Handle(IGESData_IGESEntity)::DownCast(reader.RootForTransfer(i));
    const Handle(TCollection_HAsciiString) name = root->NameValue();
    parts.push_back(
        {right_side_out(reader.Shape(reader.NbShapes())), name ? to_utf8(name->ToCString()) : "", color_of(*root)});
  }
  return parts;
}

}  // namespace shapespline::occt::detail
