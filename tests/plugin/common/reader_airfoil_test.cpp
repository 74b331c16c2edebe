#include <cmath>
#include <numbers>

#include "reader_checks.hpp"

BOOST_AUTO_TEST_SUITE(reader_airfoil)

using namespace reader_checks;

Points outline() {
  return {{1, 0}, {0.7, 0.04}, {0.3, 0.07}, {0.05, 0.035}, {0, 0}, {0.1, -0.03}, {0.5, -0.025}, {1, 0}};
}
constexpr const char* selig = "1.0 0.0\n0.7 .04\n0.3 .07\n0.05 .035\n0.0 0.0\n0.1 -.03\n0.5 -.025\n1.0 0.0\n";
constexpr const char* sides = "0 0\n0.05 .035\n0.3 .07\n0.7 .04\n1 0\n\n0 0\n0.1 -.03\n0.5 -.025\n1 0\n";

/// 41 points of the curve x = (1 + cos t) / 2, y = `half`(x), the lower side mirrored.
template <class Half>
std::string symmetric(double chord, Half half) {
  std::string text;
  for (int i = 0; i <= 40; ++i) {
    const double x = (1 + std::cos(std::numbers::pi * i / 20)) / 2;
    text += shapespline::to_text(chord * x) + " " + shapespline::to_text((i < 20 ? chord : -chord) * half(x)) + "\n";
  }
  return text;
}

BOOST_AUTO_TEST_CASE(both_layouts_give_the_same_outline) {
  for (const Layout layout : {Layout::curve, Layout::sections}) {
    for (const std::string& text : {std::string("TEST 12\n") + selig, std::string("TEST 12\n  5.  4.\n\n") + sides,
                                    std::string("TEST 12\n5 4\n") + sides, std::string("TEST 12\n") + sides}) {
      BOOST_TEST(reads_blocks(text, {outline()}, layout));
      const PointFile file = parse(text, {}, layout);
      BOOST_TEST(file.airfoil);
      BOOST_TEST(file.dimension == 2);
      BOOST_TEST(file.title == "TEST 12");
    }
  }
}

BOOST_AUTO_TEST_CASE(sides_that_start_apart_keep_both_points) {
  BOOST_TEST(reads("3 3\n0 0.01\n0.2 0.06\n1 0\n0 -0.01\n0.2 -0.04\n1 0\n",
                   {{1, 0}, {0.2, 0.06}, {0, 0.01}, {0, -0.01}, {0.2, -0.04}, {1, 0}}));
}

BOOST_AUTO_TEST_CASE(names_and_notes_may_be_full_of_numbers) {
  for (const std::string name : {"NACA 2412", "naca 63 412", "63-412", "0012", "20-32C AIRFOIL", "2412 mod", "E387",
                                 "HQ 2.5/12", "CLARK Y", "MH 30  7.84%", "Mod 1.0"}) {
    BOOST_TEST(reads(name + "\n" + selig, outline()));
    BOOST_TEST(parse(name + "\n" + selig).title == name);
  }
  BOOST_TEST(reads(std::string("Test\n-2 3 -2.5 3.5\n") + selig, outline()));
  BOOST_TEST(reads(selig + std::string("Moment: -0,06\ncm0 -0.013\n28/12/2005\n1.35 with flap\nhttp://example.org/a\n"),
                   outline()));
}

BOOST_AUTO_TEST_CASE(a_damaged_row_at_the_trailing_edge_is_refused) {
  for (const std::string row : {"1.0 ......", "1.0 (0.002)", "1.O 0.002", "1.0 abc", "abc 0.002", "1.0", "1",
                                "1.0-0.002", "1.0,0.002", "1 0.002 0.99 0.003", "1.0 NaN"}) {
    BOOST_TEST(refuses("Test\n" + row + "\n" + selig, "in.csv:2: "));
    BOOST_TEST(refuses(selig + row + "\nA note\n", "in.csv:9: "));
  }
}

BOOST_AUTO_TEST_CASE(a_wrong_structure_is_named) {
  BOOST_TEST(refuses(std::string("Test\n6. 4.\n") + sides, "in.csv:2: this Lednicer airfoil announces 6 upper and 4"));
  BOOST_TEST(refuses(std::string("Test\n4. 5.\n") + sides, "but has 5 and 4"));
  BOOST_TEST(refuses(std::string("Test\n5. 4.\n") + selig, "in.csv:2: the row holds counts"));
  BOOST_TEST(refuses(selig + std::string("999.0 999.0\n") + selig, "another element"));
}

BOOST_AUTO_TEST_CASE(an_airfoil_is_known_by_its_shape_at_any_chord) {
  const auto naca = [](double x) {
    return 0.6 * (0.2969 * std::sqrt(x) - x * (0.126 + x * (0.3516 - x * (0.2843 - x * 0.1015))));
  };
  for (const double chord : {1.0, 100.0, 240.0}) {
    BOOST_TEST(parse(symmetric(chord, naca)).airfoil);
    BOOST_TEST(!parse(symmetric(chord, [](double x) { return std::sqrt(x * (1 - x)); })).airfoil);
    BOOST_TEST(!parse(symmetric(chord, [](double x) { return 0.1 * std::sqrt(x * (1 - x)); })).airfoil);
    BOOST_TEST(!parse(symmetric(chord, [](double x) { return 0.1 * std::sqrt(x); })).airfoil);
  }
  BOOST_TEST(parse(symmetric(1, [](double x) { return 0.2 * x * (1 - x); })).airfoil);
  BOOST_TEST(!parse("r z\n" + symmetric(1, naca)).airfoil);
  BOOST_TEST(reads("2 2\n0 0\n1 1\n0 2\n1 3\n", {{2, 2}, {0, 0}, {1, 1}, {0, 2}, {1, 3}}));
}

BOOST_AUTO_TEST_CASE(several_airfoils_are_a_block_each) {
  const std::string lednicer = std::string("5. 4.\n\n") + sides;
  const std::vector<std::string> texts{
      selig + std::string("\n") + selig, "# NACA 2412\n" + std::string(selig) + "# Clark Y\n" + selig,
      "Root\n" + std::string(selig) + "\nNACA 63 412\n" + selig, lednicer + "\n" + lednicer, selig + ("\n" + lednicer)};
  for (const std::string& text : texts) {
    BOOST_TEST(reads_blocks(text, {outline(), outline()}, Layout::sections));
    BOOST_TEST(parse(text, {}, Layout::sections).airfoil);
  }
  BOOST_TEST(!parse(selig + std::string("\n1 0\n0 1\n-1 0\n0 -1\n"), {}, Layout::sections).airfoil);
  BOOST_TEST(reads_blocks("# side 1\n0 0\n0.05 .035\n0.3 .07\n0.7 .04\n1 0\n# side 2\n0 0\n0.1 -.03\n0.5 -.025\n1 0\n",
                          {outline()}, Layout::sections));
}

/// With more rows than the shape, and other columns.
std::string polar_table() {
  std::string table = "1 NumTabs\n0.75 Re\n40 NumAlf\n";
  for (int i = 0; i < 40; ++i) table += std::to_string(9 * i - 180) + " 0.1 0.02 0.0\n";
  return table;
}

BOOST_AUTO_TEST_CASE(an_aerodyn_file_gives_its_shape_without_the_reference_point) {
  const std::string rows = std::string("! reference\n! x/c y/c\n0.25 0\n! shape\n") + selig;
  const std::string settings = "! A polar\n\"DEFAULT\" InterpOrd ! order\n1 NonDimArea\n";
  const std::string tables = polar_table();
  const std::vector<std::string> texts{"  9  NumCoords ! with 1 more\n" + rows,
                                       settings + "9\tnumcoords\n" + rows + tables,
                                       settings + "9 NumCoords\n" + rows + "\"none\" BL_file\n" + tables};
  for (const Layout layout : {Layout::curve, Layout::sections}) {
    for (const std::string& text : texts) {
      BOOST_TEST(reads_blocks(text, {outline()}, layout));
      BOOST_TEST(parse(text, {}, layout).airfoil);
    }
  }
  BOOST_TEST(parse("9 NumCoords\n" + rows).blocks[0].place == "in.csv:6");
  const auto polar = [&](const std::string& shape) { return settings + shape + tables; };
  BOOST_TEST(refuses(polar("8 NumCoords\n" + rows), "in.csv:4: NumCoords announces 8 rows"));
  BOOST_TEST(refuses("10 NumCoords\n" + rows, "but the file has 9"));
  BOOST_TEST(refuses("10 NumCoords\n" + rows + "1.O 0\n", "in.csv:14: "));
  BOOST_TEST(refuses(polar("0 NumCoords\n"), "in.csv:4: NumCoords is 0"));
  BOOST_TEST(refuses(polar("@\"shape.txt\" NumCoords\n"), "the coordinate file \"shape.txt\""));
  const PointFile unreferenced = parse("8 NumCoords\n" + std::string(selig));
  BOOST_TEST((unreferenced.blocks[0].points == outline()));
  BOOST_TEST(warns(unreferenced, "should be the reference point"));
}

BOOST_AUTO_TEST_SUITE_END()
