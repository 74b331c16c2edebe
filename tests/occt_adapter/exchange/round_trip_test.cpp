#include <array>
#include <sstream>

#include <BRepAdaptor_Surface.hxx>
#include <BRepAlgoAPI_Cut.hxx>
#include <BRepBuilderAPI_MakePolygon.hxx>
#include <BRepBuilderAPI_MakeVertex.hxx>
#include <BRepCheck_Analyzer.hxx>
#include <BRepPrimAPI_MakeCone.hxx>
#include <BRepPrimAPI_MakeCylinder.hxx>
#include <BRepPrimAPI_MakeSphere.hxx>
#include <BRepTools.hxx>
#include <BRep_Tool.hxx>
#include <Geom_OffsetCurve.hxx>
#include <STEPControl_Writer.hxx>
#include <TopoDS_Compound.hxx>
#include <boost/test/unit_test.hpp>

#include "shapespline/error.hpp"
#include "shapespline/occt/exchange.hpp"
#include "shapespline/occt/measure.hpp"
#include "specimens.hpp"
#include "support/errors.hpp"
#include "support/scratch.hpp"

BOOST_FIXTURE_TEST_SUITE(round_trips, support::Scratch)

using namespace shapespline;
using namespace shapespline::occt;
using namespace specimens;
using boost::test_tools::tolerance;

constexpr std::array files{"part.step", "part.igs", "part.brep"};

TopoDS_Shape through(const std::filesystem::path& path, const TopoDS_Shape& shape, const WriteOptions& options = {}) {
  occt::write(shape, path, options);
  return occt::read(path);
}

BRepAdaptor_Surface first_surface(const TopoDS_Shape& shape) {
  return {TopoDS::Face(TopExp_Explorer(shape, TopAbs_FACE).Current())};
}

BOOST_AUTO_TEST_CASE(solids_keep_their_volume_faces_and_kind_of_surface) {
  for (const Solid& solid : solids()) {
    for (const char* file : files) {
      BOOST_TEST_CONTEXT(solid.name << " in " << file) {
        const TopoDS_Shape found = through(folder() / file, solid.shape);
        BOOST_TEST(volume(found) == solid.volume, tolerance(1e-10));
        BOOST_TEST(count(found, TopAbs_SOLID) == 1);
        BOOST_TEST(count(found, TopAbs_FACE) == count(solid.shape, TopAbs_FACE));
        BOOST_TEST(count(found, TopAbs_EDGE) == count(solid.shape, TopAbs_EDGE));
        BOOST_TEST(first_surface(found).GetType() == first_surface(solid.shape).GetType());
        BOOST_TEST(BRep_Tool::MaxTolerance(found, TopAbs_VERTEX) < 2e-7);
      }
    }
  }
}

BOOST_AUTO_TEST_CASE(a_curve_comes_back_whole_smooth_and_exact) {
  for (const Spline& curve :
       {wave(8, 7, true), wave(4, 3, false), oval(8, 7, 6, true), oval(4, 3, 6, false), oval(3, 1, 9, false)}) {
    for (const char* file : files) {
      BOOST_TEST_CONTEXT("degree " << curve->Degree() << ", periodic " << curve->IsPeriodic() << " in " << file) {
        const TopoDS_Shape found = through(folder() / file, edge_of(curve));
        BOOST_TEST_REQUIRE(count(found, TopAbs_EDGE) == 1);
        double first = 0, last = 0;
        const Spline back = Spline::DownCast(
            BRep_Tool::Curve(TopoDS::Edge(TopExp_Explorer(found, TopAbs_EDGE).Current()), first, last));
        BOOST_TEST_REQUIRE(!back.IsNull());
        BOOST_TEST(back->Degree() == curve->Degree());
        BOOST_TEST(back->Continuity() == curve->Continuity());
        double worst = 0;
        for (int i = 0; i <= 100; ++i) {
          const double t = std::lerp(curve->FirstParameter(), curve->LastParameter(), i / 100.0);
          worst = std::max(worst, back->Value(t).Distance(curve->Value(t)));
        }
        BOOST_TEST(worst < 1e-12);
      }
    }
  }
}

BOOST_AUTO_TEST_CASE(a_periodic_surface_comes_back_smooth_and_exact) {
  const TopoDS_Face face = swung(cam(10), oval(8, 7, 4, true));
  const BRepAdaptor_Surface surface(face);
  for (const char* file : files) {
    BOOST_TEST_CONTEXT(file) {
      const BRepAdaptor_Surface back = first_surface(through(folder() / file, face));
      BOOST_TEST(back.BSpline()->Continuity() == GeomAbs_C1);
      double worst = 0;
      for (int i = 0; i < 200; ++i) {
        const double u = surface.LastUParameter() * i / 200, v = surface.LastVParameter() * (i * 37 % 200) / 200;
        worst = std::max(worst, back.Value(u, v).Distance(surface.Value(u, v)));
      }
      BOOST_TEST(worst < 1e-12);
    }
  }
}

BOOST_AUTO_TEST_CASE(sheets_wires_voids_and_mixtures_survive) {
  const TopoDS_Shape wire = BRepBuilderAPI_MakePolygon({0, 0, 0}, {3, 0, 0}, {3, 4, 0}).Wire();
  const TopoDS_Shape open_shell = BRepPrimAPI_MakePrism(wire, gp_Vec(0, 0, 2));
  const TopoDS_Shape closed_shell = TopExp_Explorer(box(1, 2, 3), TopAbs_SHELL).Current();
  const TopoDS_Shape sheet = BRepPrimAPI_MakeRevol(edge_of(wave(8, 7, true)), gp::OZ());
  const TopoDS_Shape hollow = BRepAlgoAPI_Cut(box(10, 10, 10), BRepPrimAPI_MakeSphere({5, 5, 5}, 3).Shape());
  TopoDS_Compound mixture;
  BRep_Builder().MakeCompound(mixture);
  for (const TopoDS_Shape& piece : {box(1, 2, 3), placed(open_shell, 1, {9, 0, 0}), placed(wire, 1, {0, 9, 0})}) {
    BRep_Builder().Add(mixture, piece);
  }
  for (const char* file : files) {
    BOOST_TEST_CONTEXT(file) {
      const auto path = folder() / file;
      BOOST_TEST(length(through(path, wire)) == 7.0, tolerance(1e-12));
      BOOST_TEST(area(through(path, open_shell)) == 14.0, tolerance(1e-12));
      BOOST_TEST(count(occt::read(path), TopAbs_SHELL) == 1);
      BOOST_TEST(area(through(path, closed_shell)) == 22.0, tolerance(1e-12));
      BOOST_TEST(area(through(path, sheet)) == area(sheet), tolerance(1e-10));
      BOOST_TEST(volume(through(path, hollow)) == 1000 - 36 * M_PI, tolerance(1e-12));
      BOOST_TEST(area(through(path, mixture)) == 36.0, tolerance(1e-12));
    }
  }
}

BOOST_AUTO_TEST_CASE(a_stretch_may_run_over_the_end_of_a_periodic_curve) {
  const Spline loop = oval(4, 3, 6, true);
  const double from = 0.7 * loop->Period(), to = 1.3 * loop->Period();
  const TopoDS_Edge stretch = BRepBuilderAPI_MakeEdge(loop, from, to);
  const TopoDS_Face segment = BRepBuilderAPI_MakeFace(
      BRepBuilderAPI_MakeWire(stretch, BRepBuilderAPI_MakeEdge(loop->Value(to), loop->Value(from))).Wire(), true);
  const TopoDS_Shape ring = BRepPrimAPI_MakeRevol(segment, gp::OZ());
  const TopoDS_Shape bar = BRepPrimAPI_MakePrism(segment, gp_Vec(0, 5, 0));
  for (const char* file : files) {
    BOOST_TEST_CONTEXT(file) {
      BOOST_TEST(length(through(folder() / file, stretch)) == length(stretch), tolerance(1e-10));
      BOOST_TEST(volume(through(folder() / file, ring)) == volume(ring), tolerance(1e-10));
      BOOST_TEST(volume(through(folder() / file, bar)) == 5 * area(segment), tolerance(1e-10));
    }
  }
}

BOOST_AUTO_TEST_CASE(faces_that_close_on_themselves_stay_closed) {
  const Spline profile = oval(5, 4, 11, true);
  const TopoDS_Shape tube = BRepPrimAPI_MakeRevol(edge_of(profile), gp::OZ());
  const TopoDS_Shape drilled =
      BRepAlgoAPI_Cut(revolved(profile), BRepPrimAPI_MakeCylinder(gp_Ax2({0, 0, 2}, gp_Dir(1, 0.7, 0)), 3, 90).Shape());
  const Solid ball =
      swung_solid("ball",
                  spline(5, 4, 5, true, true,
                         [](double t) { return gp_Pnt(std::cos(2 * M_PI * t), 0.7 * std::sin(2 * M_PI * t), 0); }),
                  arch());
  for (const char* file : files) {
    BOOST_TEST_CONTEXT(file) {
      BOOST_TEST(area(through(folder() / file, tube)) == area(tube), tolerance(1e-10));
      BOOST_TEST(volume(through(folder() / file, drilled)) == volume(drilled), tolerance(1e-7));
      const TopoDS_Shape found = through(folder() / file, ball.shape);
      BOOST_TEST(volume(found) == ball.volume, tolerance(1e-10));
      BOOST_TEST(first_surface(found).BSpline()->Continuity() == GeomAbs_C1);
    }
  }
}

BOOST_AUTO_TEST_CASE(files_of_other_programs_are_read_with_each_part_in_its_place) {
  gp_Trsf move;
  move.SetTranslation({0, 0, 50});
  const TopoDS_Shape block = box(1, 2, 3);
  TopoDS_Compound assembly;
  BRep_Builder().MakeCompound(assembly);
  BRep_Builder().Add(assembly, block);
  BRep_Builder().Add(assembly, block.Moved(move));
  STEPControl_Writer writer;
  writer.Transfer(assembly, STEPControl_AsIs);
  writer.Write((folder() / "a.step").c_str());
  BRepTools::Write(assembly, (folder() / "a.brep").c_str());

  const std::vector<Part> parts = read_parts(folder() / "a.step");
  BOOST_TEST_REQUIRE(parts.size() == 2U);
  BOOST_TEST(parts[1].shape.Location().Transformation().TranslationPart().Z() == 50);
  BOOST_TEST(volume(occt::read(folder() / "a.step", Unit::cm)) == 0.012, tolerance(1e-12));
  BOOST_TEST(volume(occt::read(folder() / "a.brep")) == 12.0, tolerance(1e-12));
}

BOOST_AUTO_TEST_CASE(the_physical_size_is_the_same_in_every_unit) {
  const Solid solid = vase();
  const TopoDS_Shape in_metres = placed(solid.shape, 1e-3);
  for (const char* file : files) {
    for (const Unit unit : {Unit::mm, Unit::cm, Unit::m, Unit::in, Unit::ft}) {
      BOOST_TEST_CONTEXT(file << " in units of " << millimetres(unit) << " mm") {
        const TopoDS_Shape found = through(folder() / file, in_metres, {.unit = Unit::m, .output_unit = unit});
        BOOST_TEST(volume(found) == solid.volume, tolerance(1e-10));
      }
    }
    BOOST_TEST(volume(occt::read(folder() / file, Unit::cm)) == solid.volume / 1000, tolerance(1e-10));
  }
}

BOOST_AUTO_TEST_CASE(the_file_holds_its_numbers_in_the_unit_that_it_declares) {
  const auto text = [&](const char* file) {
    occt::write(box(0.254, 0.254, 0.254), folder() / file, {.unit = Unit::m, .output_unit = Unit::in});
    return support::contents(folder() / file);
  };
  BOOST_TEST(text("a.step").find("CONVERSION_BASED_UNIT('INCH'") != std::string::npos);
  BOOST_TEST(text("a.step").find("(10.,10.,10.)") != std::string::npos);
  BOOST_TEST(text("a.igs").find("4HINCH") != std::string::npos);
  BOOST_TEST(text("a.igs").find("10.,10.,10.") != std::string::npos);
  BOOST_TEST(text("a.brep").find("10 10 10") != std::string::npos);
}

BOOST_AUTO_TEST_CASE(far_tiny_and_huge_parts_stay_valid) {
  const Solid cone{"cone", BRepPrimAPI_MakeCone(3, 0, 4), 12 * M_PI};
  for (const Solid& solid : {vase(), solids()[2], cone}) {
    for (const auto& [scale, distance] : {std::pair{1e-2, 1e6}, {3e-5, 0.0}, {1e4, 0.0}}) {
      const TopoDS_Shape shape = placed(solid.shape, scale, {distance, distance, -distance});
      for (const char* file : files) {
        BOOST_TEST_CONTEXT(solid.name << " times " << scale << " in " << file) {
          const TopoDS_Shape found = through(folder() / file, shape);
          BOOST_TEST(BRepCheck_Analyzer(found).IsValid());
          BOOST_TEST(volume(found) / std::pow(scale, 3) == solid.volume, tolerance(1e-8));
        }
      }
    }
  }
}

BOOST_AUTO_TEST_CASE(several_parts_keep_their_names_colours_and_places) {
  gp_Trsf move;
  move.SetTranslation({0, 0, 50});
  const TopoDS_Shape block = box(1, 2, 3);
  const std::array parts{Part{block, "Base", Color{0.25, 0.5, 0.75}}, Part{block.Moved(move), "Lid"}, Part{block},
                         Part{edge_of(arch()), "Path", Color{1, 0, 0}}};
  for (const char* file : files) {
    BOOST_TEST_CONTEXT(file) {
      occt::write(parts, folder() / file);
      const std::vector<Part> found = read_parts(folder() / file);
      BOOST_TEST_REQUIRE(found.size() == 4U);
      BOOST_TEST(found[0].name + found[1].name + found[2].name + found[3].name == "BaseLidpart 3Path");
      const Color base = found[0].color.value_or(Color{});
      BOOST_TEST(std::hypot(base.red - 0.25, base.green - 0.5, base.blue - 0.75) < 1e-6);
      BOOST_TEST(!found[1].color);
      BOOST_TEST(found[3].color.value_or(Color{}).red == 1.0, tolerance(1e-6));
      BOOST_TEST(BRep_Tool::Pnt(TopoDS::Vertex(TopExp_Explorer(found[1].shape, TopAbs_VERTEX).Current())).Z() >= 50);
      BOOST_TEST(count(occt::read(folder() / file), TopAbs_SOLID) == 3);
    }
  }
}

BOOST_AUTO_TEST_CASE(the_schema_is_the_one_asked_for) {
  const auto path = folder() / "a.STP";
  BOOST_TEST(volume(through(path, box(1, 2, 3), {.schema = Schema::ap242})) == 6.0, tolerance(1e-12));
  BOOST_TEST(support::contents(path).find("AP242_MANAGED_MODEL_BASED_3D_ENGINEERING") != std::string::npos);
  occt::write(box(1, 2, 3), path);
  BOOST_TEST(support::contents(path).find("AUTOMOTIVE_DESIGN {") != std::string::npos);
}

BOOST_AUTO_TEST_CASE(a_shape_that_would_not_come_back_is_refused) {
  const auto path = write("a.step", "old");
  const Handle(Geom_Curve) offset = new Geom_OffsetCurve(wave(4, 1, false), 1, gp::DY());
  const TopoDS_Shape sheet = BRepPrimAPI_MakeRevol(BRepBuilderAPI_MakeEdge(offset).Edge(), gp::OZ());
  CHECK_THROWS(occt::write(sheet, path), WriteError, "cannot write " + path.string());
  const TopoDS_Shape leaking = solid_within(swung(cam(10), wave(4, 3, false)));
  CHECK_THROWS(occt::write(leaking, path), WriteError, "not valid");
  BOOST_TEST(support::contents(path) == "old");
  occt::write(leaking, path, {.verify = false});
  BOOST_TEST(count(occt::read(path), TopAbs_FACE) == 1);
}

BOOST_AUTO_TEST_CASE(a_bad_request_is_an_input_error) {
  const auto path = folder() / "a.step";
  const TopoDS_Shape block = box(1, 1, 1);
  CHECK_THROWS(occt::write(block, folder() / "a.dwg"), InputError, "unknown extension");
  CHECK_THROWS(occt::write(TopoDS_Shape(), path), InputError, "is empty");
  CHECK_THROWS(occt::write(BRepBuilderAPI_MakeVertex(gp::Origin()).Shape(), path), InputError, "is empty");
  CHECK_THROWS(occt::write(std::span<const Part>(), path), InputError, "no parts");
  CHECK_THROWS(occt::write(block, path, {.color = Color{255, 0, 0}}), InputError, "from 0 to 1");
  CHECK_THROWS(occt::write(block, path, {.deflection = 0.0}), InputError, "positive");
  CHECK_THROWS(occt::write(BRepBuilderAPI_MakeFace(gp_Pln()).Shape(), path), InputError, "no bounds");
  BOOST_TEST(std::filesystem::is_empty(folder()));
  BOOST_TEST((can_write("a.IGES") && !can_write("step") && !can_write("a.svg")));
}

BOOST_AUTO_TEST_CASE(a_missing_foreign_or_cut_off_file_is_an_input_error) {
  CHECK_THROWS(occt::read(folder() / "none.step"), InputError, "no such file");
  CHECK_THROWS(occt::read(write("a.stl", "solid")), InputError, "give a step");
  for (const char* file : files) {
    BOOST_TEST_CONTEXT(file) {
      occt::write(vase().shape, folder() / file);
      const std::string whole = support::contents(folder() / file);
      CHECK_THROWS(occt::read(write(file, "")), InputError, "damaged");
      CHECK_THROWS(occt::read(write(file, "x,y\n1,2\n")), InputError, "damaged");
      for (std::size_t tenths = 1; tenths < 10; ++tenths) {
        CHECK_THROWS(occt::read(write(file, whole.substr(0, whole.size() * tenths / 10))), InputError, "cannot read");
      }
    }
  }
}

// A comment sends the text to OCCT's own scanner.
BOOST_AUTO_TEST_CASE(plain_step_is_read_as_occt_itself_reads_it) {
  const auto as_read = [&](const std::string& text) {
    const std::vector<Part> parts = read_parts(write("given.step", text));
    std::ostringstream dump;
    for (const Part& part : parts) {
      dump << part.name << part.color.value_or(Color{}).green;
      BRepTools::Write(part.shape, dump);
    }
    return dump.str();
  };
  std::vector<Part> parts{{box(1, 2, 3), "Düse \\ 1", Color{0, 0.25, 1}}, {edge_of(cam(10)), "#7=A(1.,$);"}};
  for (const Solid& solid : solids()) parts.push_back({solid.shape, solid.name});
  occt::write(parts, folder() / "a.step", {.output_unit = Unit::in});
  const std::string plain = support::contents(folder() / "a.step");
  const std::size_t data = plain.find("DATA;") + 5;
  BOOST_TEST((as_read(plain) == as_read(std::string(plain).insert(data, "/**/"))));
  for (const std::size_t kept : {data, plain.find("'',(") + 1, plain.size() / 2}) {
    CHECK_THROWS(as_read(plain.substr(0, kept)), InputError, "damaged");
  }
}

BOOST_AUTO_TEST_SUITE_END()
