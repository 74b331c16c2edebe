"""FreeCAD's own importer makes of the command's drawings what the command measured."""

import json
import math
import subprocess

import host
import Import
import Part
import pytest
from pytest import approx


@pytest.fixture
def imported(doc, tmp_path):
    """Runs the command, and gives its report and the edges that FreeCAD finds in its drawing."""

    def run(*arguments):
        path = tmp_path / "out.dxf"
        command = [host.COMMAND, *map(str, arguments), "--json", "-o", path]
        report = json.loads(subprocess.run(command, capture_output=True, check=True).stdout)
        Import.readDXF(str(path), doc.Name)
        return report, [
            edge for item in doc.Objects if item.isDerivedFrom("Part::Feature") for edge in item.Shape.Edges
        ]

    return run


def wires(edges):
    return [Part.Wire(chain) for chain in Part.sortEdges(edges)]


def length(edges):
    return sum(Part.makePolygon(edge.discretize(Deflection=1e-6)).Length for edge in edges)


@pytest.mark.parametrize("unit", ["mm", "in", "m"])
@pytest.mark.parametrize("kind", ["exact", "cubic", "arcs"])
def test_a_profile_arrives_in_one_piece_and_at_its_size(imported, kind, unit):
    report, edges = imported("revolve", host.VASE, "--family", "alpha-b", "--dxf-curves", kind, "--output-unit", unit)
    assert {type(edge.Curve) for edge in edges} == {Part.Circle if kind == "arcs" else Part.BSplineCurve}
    assert len(wires(edges)) == 1
    assert length(edges) == approx(report["length"], rel=1e-7 if kind == "exact" else 1e-4)


def test_a_plate_arrives_as_lines_and_arcs(imported, tmp_path):
    outline = "0\nLWPOLYLINE\n70\n1\n10\n0\n20\n0\n10\n60\n20\n0\n42\n1\n10\n60\n20\n40\n10\n0\n20\n40\n42\n-1\n"
    hole = "0\nCIRCLE\n10\n50\n20\n20\n40\n5\n"
    (tmp_path / "in.dxf").write_text(f"0\nSECTION\n2\nENTITIES\n{outline}{hole}0\nENDSEC\n0\nEOF\n")
    _, edges = imported("extrude", tmp_path / "in.dxf", "--length", 3)
    assert sorted(type(edge.Curve).__name__ for edge in edges) == ["Circle"] * 3 + ["Line"] * 2
    assert Part.makeFace(wires(edges), "Part::FaceMakerBullseye").Area == approx(60 * 40 - math.pi * 5**2, rel=1e-9)


@pytest.mark.parametrize("kind", ["exact", "arcs"])
def test_the_sections_of_a_loft_arrive_closed_and_where_they_lie(imported, kind):
    foil = host.DATA / "naca2412.dat"
    _, edges = imported("loft", foil, foil, "--scale", 100, "--at", "0,250", "--dxf-curves", kind)
    sections = wires(edges)
    assert [wire.isClosed() for wire in sections] == [True, True]
    assert sorted(wire.Vertexes[0].Z for wire in sections) == approx([0, 250])
    # A NACA four-digit section has 0.685 of the area of its box.
    assert [Part.Face(wire).Area for wire in sections] == approx([0.685 * 100 * 12] * 2, rel=0.01)
