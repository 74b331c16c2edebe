#include "shapespline/occt/fit.hpp"

#include <BRepAdaptor_Curve.hxx>
#include <BRepTools_WireExplorer.hxx>
#include <BRep_Tool.hxx>
#include <GeomAdaptor_Curve.hxx>
#include <Precision.hxx>
#include <ShapeAnalysis_FreeBounds.hxx>
#include <TopExp.hxx>
#include <TopExp_Explorer.hxx>
#include <TopTools_HSequenceOfShape.hxx>
#include <TopTools_IndexedMapOfShape.hxx>
#include <TopoDS.hxx>

#include "convert.hpp"
#include "guard.hpp"

namespace shapespline::occt {
namespace {

/// One curve of a chain. The chain's parameter runs over `span` while the curve's runs from `own.low` to `own.high`.
struct Link {
  Handle(Adaptor3d_Curve) curve;
  Interval own;  ///< Descending for a reversed edge.
  Interval span;

  [[nodiscard]] Vector velocity(double share) const {
    return own.length() * detail::from_xyz(curve->DN(own.at(share), 1).XYZ());
  }
  [[nodiscard]] Point at(double u) const {
    return detail::from_xyz(curve->Value(own.at((u - span.low) / span.length())).XYZ());
  }

  /// The ends of its intervals of that continuity, on the chain's parameter.
  [[nodiscard]] std::vector<double> breaks(GeomAbs_Shape continuity) const {
    NCollection_Array1<double> ends(1, curve->NbIntervals(continuity) + 1);
    curve->Intervals(ends, continuity);
    std::vector<double> result{span.low};
    for (const double end : ends) {
      const double share = (end - own.low) / own.length();
      if (share > 1e-9 && share < 1 - 1e-9) result.push_back(span.at(share));
    }
    return result;
  }
};

Fit fit_chain(const std::vector<Link>& links, const FitOptions& options) {
  ParametricCurve target;
  target.point = [&](double u) {
    return std::ranges::lower_bound(links.begin(), links.end() - 1, u, {},
                                    [](const Link& link) { return link.span.high; })
        ->at(u);
  };
  target.range = {links.front().span.low, links.back().span.high};
  const Point start = target.point(target.range.low);
  const double size = distance(start, target.point(target.range.at(0.37)));
  target.closed = distance(start, target.point(target.range.high)) <=
                  std::min(Precision::Confusion() + 1e-12 * size, options.tolerance.value_or(size) / 4);
  for (const Link& link : links) {
    std::ranges::copy(link.breaks(GeomAbs_C1), std::back_inserter(target.joints));
    std::vector<double> knots = link.breaks(GeomAbs_CN);
    knots.push_back(link.span.high);
    std::ranges::sort(knots);
    for (std::size_t i = 0; i + 1 < knots.size(); ++i) {
      for (const double share : {0.0, 0.25, 0.5, 0.75}) {
        target.landmarks.push_back(Interval{knots[i], knots[i + 1]}.at(share));
      }
    }
  }
  return shapespline::fit(target, options);
}

Link link_of(const TopoDS_Edge& edge) {
  const Handle(Adaptor3d_Curve) curve = new BRepAdaptor_Curve(edge);
  const Interval range{curve->FirstParameter(), curve->LastParameter()};
  return {curve, edge.Orientation() == TopAbs_REVERSED ? Interval{range.high, range.low} : range, range};
}

/// Each edge's parameter is scaled so that the speed does not jump, which keeps a tangent joint smooth.
std::vector<Link> links_of(const TopoDS_Wire& wire) {
  std::vector<Link> links;
  for (BRepTools_WireExplorer edge(wire); edge.More(); edge.Next()) {
    Link link = link_of(edge.Current());
    if (!links.empty()) {
      const Link& before = links.back();
      const double ratio = norm(link.velocity(0)) / norm(before.velocity(1));
      link.span = {before.span.high,
                   before.span.high + before.span.length() * (ratio > 1e-9 && ratio < 1e9 ? ratio : 1)};
    }
    links.push_back(link);
  }
  return links;
}

}  // namespace

Fit fit(const Handle(Geom_Curve) & curve, const FitOptions& options, std::optional<Interval> range) {
  if (curve.IsNull()) throw InputError("there is no curve to fit");
  const Interval over = range.value_or(Interval{curve->FirstParameter(), curve->LastParameter()});
  if (!(over.low < over.high) || Precision::IsInfinite(over.low) || Precision::IsInfinite(over.high)) {
    throw InputError("a fit needs a finite, ascending range of the curve; trim it");
  }
  return detail::guarded("fit the curve", [&] {
    return fit_chain({{new GeomAdaptor_Curve(curve, over.low, over.high), over, over}}, options);
  });
}

std::vector<Fit> fit(const TopoDS_Shape& shape, const FitOptions& options) {
  return detail::guarded("fit the edges", [&] {
    std::vector<Fit> fits;
    TopTools_IndexedMapOfShape of_faces;
    for (TopExp_Explorer face(shape, TopAbs_FACE); face.More(); face.Next()) {
      TopExp::MapShapes(face.Current(), TopAbs_EDGE, of_faces);
    }
    for (int i = 1; i <= of_faces.Extent(); ++i) {
      const TopoDS_Edge& edge = TopoDS::Edge(of_faces(i));
      if (!BRep_Tool::Degenerated(edge)) fits.push_back(fit_chain({link_of(edge)}, options));
    }

    Handle(TopTools_HSequenceOfShape) loose = new TopTools_HSequenceOfShape;
    for (TopExp_Explorer edge(shape, TopAbs_EDGE, TopAbs_FACE); edge.More(); edge.Next()) {
      if (!BRep_Tool::Degenerated(TopoDS::Edge(edge.Current()))) loose->Append(edge.Current());
    }
    Handle(TopTools_HSequenceOfShape) wires = new TopTools_HSequenceOfShape;
    if (!loose->IsEmpty()) ShapeAnalysis_FreeBounds::ConnectEdgesToWires(loose, Precision::Confusion(), false, wires);
    for (const TopoDS_Shape& wire : *wires) {
      const std::vector<Link> links = links_of(TopoDS::Wire(wire));
      if (std::ssize(links) == wire.NbChildren()) {
        fits.push_back(fit_chain(links, options));
        continue;
      }
      // It branches.
      for (TopExp_Explorer edge(wire, TopAbs_EDGE); edge.More(); edge.Next()) {
        fits.push_back(fit_chain({link_of(TopoDS::Edge(edge.Current()))}, options));
      }
    }
    if (fits.empty()) throw InputError("the shape has no edges to fit");
    return fits;
  });
}

}  // namespace shapespline::occt
