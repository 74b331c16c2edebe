// Every option, and the commands that take it.
#include <array>

#include "shapespline/common/options.hpp"

namespace shapespline {
namespace {

constexpr unsigned bit(Command command) { return 1U << static_cast<unsigned>(command); }

constexpr unsigned curve = bit(Command::curve);
constexpr unsigned revolve = bit(Command::revolve);
constexpr unsigned extrude = bit(Command::extrude);
constexpr unsigned surface = bit(Command::surface);
constexpr unsigned loft = bit(Command::loft);
constexpr unsigned sweep = bit(Command::sweep);
constexpr unsigned fit = bit(Command::fit);
constexpr unsigned one_spline = curve | revolve | extrude | sweep;
constexpr unsigned from_points = one_spline | surface | loft;
constexpr unsigned every = from_points | fit;

struct Entry {
  const char* name;
  const char* value;
  const char* group;
  unsigned commands;
  const char* help;
  bool per_direction = false;
};

constexpr auto entries = std::to_array<Entry>({
    {"columns", "A,B[,C...]", "Input", from_points, "The columns to read, by name or by number from 1"},
    {"decimal", ".|,", "Input", from_points, "The decimal mark, where a file leaves it in doubt"},
    {"grid", "ROWSxCOLUMNS", "Input", surface | loft, "Cut a flat list of points into rows"},
    {"plane", "xy|xz|yz", "Input", one_spline | loft,
     "Where two-column points lie (default xy; for revolve about z, xz: radius, height)"},
    {"at", "A,B,...", "Input", loft, "Where each two-column section lies, along the normal of its plane"},
    {"scale", "FACTOR", "Input", from_points, "Multiply the points by this"},
    {"unit", "mm|cm|m|in|ft", "Input", every, "The unit of the numbers (default: what the file says, or mm)"},

    {"family", "eh|catmull-rom|alpha-b", "Spline", every, "The spline family (default eh)", true},
    {"control", "", "Spline", from_points, "The points are control points, as in the papers (catmull-rom, alpha-b)",
     true},
    {"alpha", "A[,A...]", "Spline", from_points,
     "catmull-rom: one value or one per segment (default 0). alpha-b: 0.3 to 0.5 (default: the smoothest)", true},
    {"lambda", "L[,L...]", "Spline", from_points, "eh: shifts each segment along its chord (default 0)", true},
    {"mu", "M[,M...]", "Spline", from_points, "eh: above 0 swells each segment, below 0 flattens it (default 0)", true},
    {"knots", "centripetal|chord|uniform|x|y|z|K,K,...", "Spline", from_points,
     "How the parameter advances (default centripetal); x makes a function y(x)", true},
    {"tangents", "c2|local|given", "Spline", from_points,
     "eh: default c2, or given if the file has columns dx, dy[, dz]", true},
    {"ends", "not-a-knot|parabola|natural|reflect|duplicate", "Spline", from_points,
     "What holds at the ends and at corners", true},
    {"start-tangent", "X,Y[,Z]", "Spline", from_points, "The tangent at the first point", true},
    {"end-tangent", "X,Y[,Z]", "Spline", from_points, "The tangent at the last point", true},
    {"closed", "", "Spline", from_points & ~surface, "Join the last point to the first, smoothly", true},
    {"corners", "I,J,...|auto", "Spline", from_points,
     "Sharp points, counted from 1; auto takes those where the polygon turns sharply", true},
    {"corner-angle", "DEG", "Spline", from_points, "The turn above which a point is sharp (default 60)"},
    {"optimize", "stretch|strain|jerk|shape|monotonicity|fair", "Spline", from_points, "Choose the shape parameters",
     true},
    {"no-overshoot", "", "Spline", from_points, "Guarantee that each coordinate stays between its neighbouring values",
     true},

    {"axis", "x|y|z", "Shape", revolve, "The axis (default z)"},
    {"angle", "DEG", "Shape", revolve, "How far to turn (default 360)"},
    {"length", "L", "Shape", extrude, "How far to extrude; negative for the other way"},
    {"direction", "X,Y,Z", "Shape", extrude, "Where to extrude (default: the normal of the profile)"},
    {"radius", "R", "Shape", sweep, "Sweep a circle"},
    {"profile-corners", "I,J,...|auto", "Shape", sweep, "Sharp points of the profile"},
    {"profile-open", "", "Shape", sweep, "Do not close the profile smoothly: a solid closes it with a line"},
    {"normal", "X,Y,Z", "Shape", sweep, "Where the profile's x points at the start (default: its y is up)"},
    {"sheet", "", "Shape", revolve | extrude | loft | sweep, "Make only the spline's faces, not a solid"},
    {"thickness", "T", "Shape", revolve | extrude | surface | sweep,
     "Make a wall this thick: a vessel, a tube, or a thickened sheet"},
    {"open", "top|bottom|both|none", "Shape", revolve, "Which ends of a vessel have no lid (default top)"},
    {"nurbs", "", "Shape", revolve, "Make exact B-spline faces in place of surfaces of revolution"},
    {"no-align", "", "Shape", loft, "Take each section's start and direction as given"},
    {"function", "EXPR", "Shape", fit, "The function of x to fit, such as x*sin(x)"},
    {"range", "A:B", "Shape", fit, "The range of x"},
    {"segments", "N", "Shape", fit, "Fit with so many equal segments"},
    {"tolerance", "T", "Shape", fit, "Split segments until the error is within this"},
    {"conversion", "exact|polynomial", "Shape", from_points,
     "alpha-b: the exact rational form (default), or a polynomial one"},
    {"tolerance", "T", "Shape", from_points, "Of the polynomial form (default: 1e-7 of the size)"},
    {"no-verify", "", "Shape", every, "Skip the slow checks: self-intersection, validity, and reading files back"},

    {"output-unit", "mm|cm|m|in|ft", "Output", every, "The unit in the files (default mm)"},
    {"name", "TEXT", "Output", every, "The name of the part (default: that of the output file)"},
    {"color", "#RRGGBB|NAME", "Output", every, "The colour of the part"},
    {"schema", "ap214|ap242", "Output", every, "For STEP (default ap214)"},
    {"deflection", "D", "Output", every,
     "For STL and glTF: how far the mesh may be from the shape (default: 1e-3 of the size)"},
    {"samples", "N", "Output", every, "For CSV: so many points, evenly in the parameter (default 101)"},
    {"compare", "OPTION=A,B,...", "Output", one_spline,
     "For SVG: overlay the curve for each of these values, as in alpha=0,1,2"},
    {"no-comb", "", "Output", one_spline | fit, "For SVG: leave out the curvature comb"},
    {"view", "X,Y,Z", "Output", every, "For SVG: where the eye is, seen from the part"},
});

}  // namespace

std::string_view name_of(Command command) {
  constexpr std::array names{"curve", "revolve", "extrude", "surface", "loft", "sweep", "fit"};
  return names.at(static_cast<std::size_t>(command));
}

std::vector<OptionInfo> options_of(Command command) {
  std::vector<OptionInfo> result;
  for (const Entry& entry : entries) {
    if ((entry.commands & bit(command)) != 0) result.push_back({entry.name, entry.value, entry.group, entry.help});
    if (!entry.per_direction || (bit(command) & (surface | loft)) == 0) continue;
    const bool lofted = command == Command::loft;
    const std::string name = entry.name;
    result.push_back(
        {name + "-u", entry.value, "Per direction", name + (lofted ? ", along the loft" : ", from row to row")});
    result.push_back(
        {name + "-v", entry.value, "Per direction", name + (lofted ? ", on the sections" : ", along the rows")});
  }
  return result;
}

}  // namespace shapespline
