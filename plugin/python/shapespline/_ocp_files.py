"""The STEP and IGES translators of OCP."""

from __future__ import annotations

import contextlib
import io
import itertools
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

from OCP.BRepAdaptor import BRepAdaptor_Curve, BRepAdaptor_Surface
from OCP.GeomAbs import GeomAbs_BSplineSurface, GeomAbs_CN, GeomAbs_Plane
from OCP.IFSelect import IFSelect_RetDone
from OCP.IGESControl import IGESControl_Controller, IGESControl_Reader, IGESControl_Writer
from OCP.IGESData import IGESData_IGESWriter
from OCP.IGESSelect import IGESSelect_WorkLibrary
from OCP.Interface import Interface_Static
from OCP.Message import Message
from OCP.STEPControl import STEPControl_AsIs, STEPControl_Controller, STEPControl_Reader, STEPControl_Writer
from OCP.StepData import StepData_StepWriter
from OCP.TopAbs import TopAbs_REVERSED
from OCP.UnitsMethods import UnitsMethods

from . import _core
from ._hosts import SCHEMAS, unit_word
from ._ocp import is_closed as is_closed
from ._ocp import is_failure as is_failure
from ._ocp import is_valid as is_valid
from ._ocp import parts as parts
from ._ocp import shell as shell

try:  # from Open CASCADE 8
    from OCP.collections import Array1_double
except ImportError:
    from OCP.TColStd import TColStd_Array1OfReal as Array1_double

IS_ROUNDED = False

_SETTINGS = {
    "xstep.cascade.unit": "MM",
    "read.iges.bspline.continuity": "0",  # any other value lets the reader remove knots
    "read.precision.mode": "File",
    "read.surfacecurve.mode": "Default",
    "write.convertsurface.mode": "Off",
    "write.iges.plane.mode": "Plane",
    "write.precision.mode": "Max",
    "write.step.assembly": "Off",
    "write.step.nonmanifold": "Off",
    "write.surfacecurve.mode": "On",
}


@contextlib.contextmanager
def _session(settings: dict[str, str]) -> Iterator[None]:
    """Silences the translators and sets them up, and afterwards puts back what the host had."""
    STEPControl_Controller.Init_s()
    IGESControl_Controller.Init_s()
    messenger = Message.DefaultMessenger_s()
    with contextlib.ExitStack() as undo:
        for printer in reversed(list(messenger.Printers())):
            messenger.RemovePrinter(printer)
            undo.callback(messenger.AddPrinter, printer)
        undo.callback(UnitsMethods.SetCasCadeLengthUnit_s, UnitsMethods.GetCasCadeLengthUnit_s())
        UnitsMethods.SetCasCadeLengthUnit_s(1.0)
        for key, value in settings.items():
            undo.callback(Interface_Static.SetCVal_s, key, Interface_Static.CVal_s(key))
            Interface_Static.SetCVal_s(key, value)
        yield


def _print_all_digits(printer: Any, protocol: Any, file: Path) -> None:
    """As the adapter's print_all_digits."""
    reals, text = printer.FloatWriter(), io.BytesIO()
    reals.SetFormat("%.15E")
    reals.SetFormatForRange("%.16E", 1e-98, 1e98)
    reals.SetZeroSuppress(False)
    printer.SendModel(protocol)
    printer.Print(text)
    file.write_bytes(text.getvalue())


def write_step(shape: Any, file: Path, unit: str, schema: str) -> None:
    with _session({**_SETTINGS, "write.step.schema": SCHEMAS[schema], "write.step.unit": unit_word(unit)}):
        writer = STEPControl_Writer()
        writer.Model().SetWriteLengthUnit(_core.millimetres(unit))  # the setting only declares the unit
        writer.Transfer(shape, STEPControl_AsIs)
        _print_all_digits(StepData_StepWriter(writer.Model()), writer.WS().Protocol(), file)


def write_iges(shape: Any, file: Path, unit: str, is_brep: bool) -> None:
    with _session(_SETTINGS):
        writer = IGESControl_Writer(unit_word(unit), int(is_brep))
        writer.AddShape(shape)
        writer.ComputeModel()
        _print_all_digits(IGESData_IGESWriter(writer.Model()), IGESSelect_WorkLibrary.DefineProtocol_s(), file)


def read(file: Path) -> Any:
    with _session(_SETTINGS):
        reader = STEPControl_Reader() if file.suffix == ".step" else IGESControl_Reader()
        is_read = reader.ReadFile(str(file)) == IFSelect_RetDone and reader.TransferRoots() > 0
        return reader.OneShape() if is_read else None


def is_reversed(shape: Any) -> bool:
    return bool(shape.Orientation() == TopAbs_REVERSED)


def is_plane(face: Any) -> bool:
    return bool(BRepAdaptor_Surface(face, False).GetType() == GeomAbs_Plane)


def is_bilinear(face: Any) -> bool:
    adaptor = BRepAdaptor_Surface(face, False)
    return bool(adaptor.GetType() == GeomAbs_BSplineSurface and adaptor.NbUPoles() == adaptor.NbVPoles() == 2)


def breaks(count: Any, fill: Any, continuity: Any = GeomAbs_CN) -> list[float]:
    values = Array1_double(1, count(continuity) + 1)
    fill(values, continuity)
    return [values.Value(i + 1) for i in range(values.Length())]


def curve(edge: Any) -> tuple[Callable[[float], Any], list[float]]:
    adaptor = BRepAdaptor_Curve(edge)
    return lambda t: adaptor.Value(t).Coord(), breaks(adaptor.NbIntervals, adaptor.Intervals)


def surface(face: Any) -> tuple[Callable[[float, float], Any], list[float], list[float]]:
    adaptor = BRepAdaptor_Surface(face)
    us, vs = breaks(adaptor.NbUIntervals, adaptor.UIntervals), breaks(adaptor.NbVIntervals, adaptor.VIntervals)
    return lambda u, v: adaptor.Value(u, v).Coord(), us, vs


def net(face: Any) -> tuple[_core.HostBasis, _core.HostBasis, list[Any], list[float]] | None:
    adaptor = BRepAdaptor_Surface(face)
    if adaptor.GetType() != GeomAbs_BSplineSurface:
        return None
    spline = adaptor.BSpline()

    def basis(letter: str) -> _core.HostBasis:
        def call(owner: Any, name: str, *arguments: int) -> Any:
            return getattr(owner, name.format(letter))(*arguments)

        numbers = range(1, call(spline, "Nb{}Knots") + 1)
        knots, counts = ([call(spline, name, i) for i in numbers] for name in ("{}Knot", "{}Multiplicity"))
        first, last = call(adaptor, "First{}Parameter"), call(adaptor, "Last{}Parameter")
        return call(spline, "{}Degree"), knots, counts, call(spline, "Is{}Periodic"), first, last

    places = list(itertools.product(range(1, spline.NbUPoles() + 1), range(1, spline.NbVPoles() + 1)))
    weights = [spline.Weight(i, j) for i, j in places] if spline.IsURational() or spline.IsVRational() else []
    return basis("U"), basis("V"), [spline.Pole(i, j).Coord() for i, j in places], weights
