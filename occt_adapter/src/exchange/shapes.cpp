#include "exchange/shapes.hpp"

#include <BRepBndLib.hxx>
#include <BRepBuilderAPI_Copy.hxx>
#include <BRepBuilderAPI_Transform.hxx>
#include <BRepGProp.hxx>
#include <BRepTools_ReShape.hxx>
#include <BRep_Builder.hxx>
#include <BRep_Tool.hxx>
#include <Bnd_Box.hxx>
#include <GProp_GProps.hxx>
#include <Precision.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS_Compound.hxx>
#include <TopoDS_Iterator.hxx>
#include <TopoDS_Shell.hxx>
#include <TopoDS_Solid.hxx>

#include "core/parallel.hpp"
#include "shapespline/error.hpp"
#include "shapespline/occt/measure.hpp"
#include "shapespline/text.hpp"
#include "validity.hpp"

namespace shapespline::occt::detail {
namespace {

/// Of a volume, an area or a length, beside what the shape's own tolerance leaves open.
constexpr double size_tolerance = 1e-7;

/// The pieces of one `type` that are not within one of type `outside`.
TopoDS_Compound pieces(const TopoDS_Shape& shape, TopAbs_ShapeEnum type, TopAbs_ShapeEnum outside = TopAbs_SHAPE) {
  const BRep_Builder builder;
  TopoDS_Compound compound;
  builder.MakeCompound(compound);
  for (TopExp_Explorer found(shape, type, outside); found.More(); found.Next()) builder.Add(compound, found.Current());
  return compound;
}

void expect(const std::string& what, double written, double found, double slack) {
  if (std::abs(found - written) <= size_tolerance * std::abs(written) + slack) return;
  throw Error("on reading it back, the " + what + " is " + to_text(found, 10) + " instead of " + to_text(written, 10) +
              "; try another format");
}

/// All faces of `shape` as they lie, for their volume. It is right only if each one faces out.
TopoDS_Solid enclosure(const TopoDS_Shape& shape) {
  const BRep_Builder builder;
  TopoDS_Shell shell;
  builder.MakeShell(shell);
  for (TopExp_Explorer faces(shape, TopAbs_FACE); faces.More(); faces.Next()) builder.Add(shell, faces.Current());
  TopoDS_Solid solid;
  builder.MakeSolid(solid);
  builder.Add(solid, shell);
  return solid;
}

TopoDS_Compound sheets_of(const TopoDS_Shape& shape) { return pieces(shape, TopAbs_FACE, TopAbs_SOLID); }
TopoDS_Compound curves_of(const TopoDS_Shape& shape) { return pieces(shape, TopAbs_EDGE, TopAbs_FACE); }

}  // namespace

TopoDS_Shape scaled_copy(const TopoDS_Shape& shape, double factor) {
  if (factor == 1 && shape.Location().IsIdentity()) return BRepBuilderAPI_Copy(shape).Shape();
  gp_Trsf scale;
  if (factor != 1) scale.SetScale(gp::Origin(), factor);
  return BRepBuilderAPI_Transform(shape.Located({}), scale * shape.Location().Transformation(), true).Shape();
}

TopoDS_Shape as_one_shape(std::span<const Part> parts) {
  if (parts.size() == 1) return parts.front().shape;
  const BRep_Builder builder;
  TopoDS_Compound compound;
  builder.MakeCompound(compound);
  for (const Part& part : parts) builder.Add(compound, part.shape);
  return compound;
}

TopoDS_Shape right_side_out(const TopoDS_Shape& shape) {
  BRepTools_ReShape changes;
  for (TopExp_Explorer solids(shape, TopAbs_SOLID); solids.More(); solids.Next()) {
    const TopoDS_Shape& solid = solids.Current();
    GProp_GProps estimate;
    BRepGProp::VolumeProperties(solid, estimate);
    if (estimate.Mass() >= 0 || volume(solid) >= 0) continue;
    TopoDS_Shape turned = solid.EmptyCopied();
    for (TopoDS_Iterator shells(solid); shells.More(); shells.Next()) {
      BRep_Builder().Add(turned, shells.Value().Reversed());
    }
    changes.Replace(solid, turned);
  }
  return changes.Apply(shape, TopAbs_SOLID);
}

double size_of(const TopoDS_Shape& shape) {
  Bnd_Box box;
  BRepBndLib::Add(shape, box, false);
  return box.IsOpen() ? Precision::Infinite() : std::sqrt(box.SquareExtent());
}

Expectation::Expectation(const TopoDS_Shape& written, Faces faces)
    : written_(written), is_loose_(faces == Faces::loose) {
  try {
    if (!is_loose_ || sheets_of(written).NbChildren() == 0) volume_ = volume(written);
    area_ = area(is_loose_ ? written : sheets_of(written));
    length_ = length(curves_of(written));
  } catch (const Error&) {
    blame_written();
    throw;
  }
}

void Expectation::hold_against(const TopoDS_Shape& found) const {
  try {
    try {
      compare(found);
    } catch (const Error&) {  // Looking at the sides first would measure every sound solid twice.
      const TopoDS_Shape turned = right_side_out(found);
      if (turned.IsEqual(found)) throw;
      compare(turned);
    }
  } catch (const Error&) {
    blame_written();
    throw;
  }
}

void Expectation::blame_written() const {
  if (fault_in(written_)) {
    throw Error("the shape is not valid; repair it, or turn verification off to write it as it is");
  }
}

void Expectation::compare(const TopoDS_Shape& found) const {
  const auto analyse = [&] {
    if (fault_in(found)) throw Error("on reading it back, the shape is no longer valid; try another format");
  };
  shapespline::detail::run_both(analyse, [&] {
    expect("number of solids", is_loose_ ? 0 : pieces(written_, TopAbs_SOLID).NbChildren(),
           pieces(found, TopAbs_SOLID).NbChildren(), 0);
    expect("number of faces", pieces(written_, TopAbs_FACE).NbChildren(), pieces(found, TopAbs_FACE).NbChildren(), 0);
    const double gap = BRep_Tool::MaxTolerance(written_, TopAbs_VERTEX);
    const double size = size_of(written_);
    if (volume_) {
      expect("volume in cubic mm", *volume_, volume(is_loose_ ? enclosure(found) : found), gap * size * size);
    }
    expect("area in square mm", area_, area(sheets_of(found)), 4 * gap * size);
    expect("length in mm", length_, length(curves_of(found)), 2 * gap * curves_of(written_).NbChildren());
  });
}

}  // namespace shapespline::occt::detail
