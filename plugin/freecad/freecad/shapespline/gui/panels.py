"""Which task panel edits which kind of object."""

from ..curve import Curve
from ..drawing import Drawing
from ..extrusion import Extrusion
from ..fit import Fit
from ..loft import Loft
from ..properties import DocumentObject
from ..revolution import Revolution
from ..surface import Surface
from ..sweep import Sweep
from .curve_panel import CurvePanel
from .drawing_panel import DrawingPanel
from .fit_panel import FitPanel
from .loft_panel import LoftPanel
from .panel import Panel
from .solid_panels import ExtrusionPanel, RevolutionPanel, SweepPanel
from .surface_panel import SurfacePanel

_PANELS: dict[type, type[Panel]] = {
    Curve: CurvePanel,
    Drawing: DrawingPanel,
    Fit: FitPanel,
    Surface: SurfacePanel,
    Loft: LoftPanel,
    Revolution: RevolutionPanel,
    Extrusion: ExtrusionPanel,
    Sweep: SweepPanel,
}


def panel_for(obj: DocumentObject) -> Panel:
    """Return a new panel for one of the workbench's objects."""
    return next(_PANELS[kind] for kind in type(obj.Proxy).__mro__ if kind in _PANELS)(obj)
