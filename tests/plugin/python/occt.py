"""Reads and measures shapes with the Open CASCADE that build123d brings."""

from OCP.BRep import BRep_Builder
from OCP.BRepBuilderAPI import BRepBuilderAPI_NurbsConvert
from OCP.BRepCheck import BRepCheck_Analyzer
from OCP.BRepGProp import BRepGProp
from OCP.BRepTools import BRepTools
from OCP.GProp import GProp_GProps
from OCP.IFSelect import IFSelect_RetDone
from OCP.IGESControl import IGESControl_Reader
from OCP.STEPControl import STEPControl_Reader
from OCP.TopAbs import TopAbs_ShapeEnum
from OCP.TopExp import TopExp_Explorer
from OCP.TopoDS import TopoDS, TopoDS_Shape


def read(path):
    if path.suffix == ".brep":
        shape = TopoDS_Shape()
        assert BRepTools.Read_s(shape, str(path), BRep_Builder())
        return shape
    reader = STEPControl_Reader() if path.suffix in (".step", ".stp") else IGESControl_Reader()
    assert reader.ReadFile(str(path)) == IFSelect_RetDone
    assert reader.TransferRoots() > 0
    return reader.OneShape()


def is_valid(shape):
    return BRepCheck_Analyzer(shape).IsValid()


def parts(shape, kind):
    """The distinct ones of a kind, such as "Face"."""
    found = []
    explorer = TopExp_Explorer(shape, getattr(TopAbs_ShapeEnum, f"TopAbs_{kind.upper()}"))
    while explorer.More():
        if not any(explorer.Current().IsSame(part) for part in found):
            found.append(getattr(TopoDS, kind)(explorer.Current()))
        explorer.Next()
    return found


def volume(shape):
    """Span by span: the default rule is off by up to 0.5% on a revolved spline."""
    properties = GProp_GProps()
    BRepGProp.VolumePropertiesGK_s(shape, properties, 1e-9, False, True)
    return properties.Mass()


def area(shape):
    """Of its B-spline form: on a surface of extrusion, the integration does not see the knots and is off by 0.2%."""
    properties = GProp_GProps()
    BRepGProp.SurfaceProperties_s(BRepBuilderAPI_NurbsConvert(shape).Shape(), properties, 1e-9)
    return properties.Mass()
