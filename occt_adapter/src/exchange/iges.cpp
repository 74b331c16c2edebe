#include <algorithm>
#include <array>
#include <fstream>

#include <BRep_Builder.hxx>
#include <BRep_Tool.hxx>
#include <IGESControl_Controller.hxx>
#include <IGESControl_Reader.hxx>
#include <IGESControl_Writer.hxx>
#include <IGESData_IGESEntity.hxx>
#include <IGESData_IGESModel.hxx>
#include <IGESData_IGESWriter.hxx>
#include <IGESData_Protocol.hxx>
#include <IGESGraph_Color.hxx>
#include <IGESSelect_WorkLibrary.hxx>
#include <IGESSolid_Face.hxx>
#include <IGESSolid_Shell.hxx>
#include <TCollection_HAsciiString.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS_Shell.hxx>

#include "exchange/draft.hpp"
#include "exchange/formats.hpp"
#include "exchange/periodic.hpp"
#include "exchange/session.hpp"
#include "shapespline/error.hpp"
#include "text/iges_text.hpp"
#include "text/names.hpp"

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
  // A shell can have no colour of its own.
  if (const auto* shell = dynamic_cast<const IGESSolid_Shell*>(&entity); shell != nullptr && shell->NbFaces() > 0) {
    return color_of(*shell->Face(1));
  }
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
  const bool is_brep = header.iges_mode == IgesMode::brep && std::ranges::any_of(parts, needs_brep);
  IGESControl_Writer writer(unit_name(header.unit), is_brep ? 1 : 0);
  for (const Part& part : parts) {
    unroll_periodic_curves(part.shape);
    if (!writer.AddShape(part.shape)) throw Error("Open CASCADE cannot express this shape in IGES; try STEP");
  }
  writer.ComputeModel();
  const std::string draft =
      print_all_digits(IGESData_IGESWriter(writer.Model()), IGESSelect_WorkLibrary::DefineProtocol());
  return finished_iges(draft, labels_of(parts, header));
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
    parts.push_back({reader.Shape(reader.NbShapes()), name ? from_iges_name(name->ToCString()) : "", color_of(*root)});
  }
  return parts;
}

}  // namespace shapespline::occt::detail
