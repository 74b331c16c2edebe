#include <cmath>
#include <numbers>

#include "reader_checks.hpp"

BOOST_AUTO_TEST_SUITE(reader_headings)

using namespace reader_checks;
using Lengths = std::vector<std::size_t>;
using Texts = std::vector<std::string>;

/// Points `first` to `end` of a wavy ring of 12, on which no coordinate is constant.
std::string ring(int level, int first = 0, int end = 12) {
  Points points;
  for (int i = first; i < end; ++i) {
    const double t = std::numbers::pi * i / 6;
    points.push_back({5 * std::cos(t), 3 * std::sin(t), 8 * level + std::sin(2 * t + 0.3)});
  }
  return rows_of(points);
}

std::string rings(const Texts& headings) {
  std::string text;
  for (int i = 0; i < std::ssize(headings); ++i) text += headings[i] + "\n" + ring(i);
  return text;
}

Lengths lengths(const std::string& text, Layout layout = Layout::sections) {
  Lengths found;
  for (const auto& block : parse(text, {}, layout).blocks) found.push_back(block.points.size());
  return found;
}

BOOST_AUTO_TEST_CASE(a_heading_starts_a_section) {
  for (const Texts& headings : std::vector<Texts>{
           {"# Profile 1 at 0%", "# Profile 2 at 50%", "# Profile 3 at 100%"},
           {"%Station1", "%Station2", "%Station3"},
           {"! z = 0", "! z = 8", "! z = 16"},
           {"// cut A", "// cut B", "// cut C"},
           {"# 0% span", "# 50% span", "# 100% span"},
           {"# hub", "# mean", "# shroud"},
           {"-----", "-----", "-----"},
           {"# x y z", "# x y z", "# x y z"},
           {"# A blade", "# Section 2", "# Section 3"},
           {"# Blade\n# Section 1\n# x y z", "#\n# Section 2\n# x y z", "#\n# Section 3 (tip)\n# x y z"},
           {"# Section 1", "\n# Section 2", "# Section 3"},
           {"Profile 1 at 0%", "Profile 2 at 50%", "Profile 3 at 100%"},
           {"ZONE", "ZONE", "ZONE"},
           {"TITLE = \"a\"\nVARIABLES = \"X\", \"Y\", \"Z\"\nZONE T=\"hub\", I=12",
            "ZONE T=\"mean\"\n I=12, J=1\n F=POINT", "ZONE T=\"tip\", I=12"},
       }) {
    BOOST_TEST_CONTEXT(headings[1]) {
      BOOST_TEST(lengths(rings(headings)) == (Lengths{12, 12, 12}));
      const PointFile file = parse(rings(headings), {}, Layout::sections);
      BOOST_TEST((file.dimension == 3 && file.warnings.empty()));
    }
  }
  BOOST_TEST(lengths(rings({"# Section 1", "# Section 2"}), Layout::curve) == Lengths{24});
  BOOST_TEST(lengths(rings({"# Section 1", "# Section 2"}), Layout::grid) == (Lengths{12, 12}));
  BOOST_TEST(refuses("ZONE I=12, F=BLOCK\n" + ring(0), "in.csv:1: this zone lists", {}, Layout::sections));
}

BOOST_AUTO_TEST_CASE(a_remark_cuts_no_section) {
  for (const std::string remark : {"# measured again", "# Section is thin here", "# Section 1, lower side", "#",
                                   "# section 7 looks the same", "# z = 0.3 from here", "# 2 points left out"}) {
    for (int at = 1; at < 12; ++at) {
      BOOST_TEST_CONTEXT(remark << " before point " << at) {
        const std::string first = ring(0, 0, at) + remark + "\n" + ring(0, at);
        BOOST_TEST(lengths("# Section 1\n" + first + "# Section 2\n" + ring(1)) == (Lengths{12, 12}));
        BOOST_TEST(lengths("# measured in May\n" + first + "\n" + ring(1)) == (Lengths{12, 12}));
        BOOST_TEST(lengths("# measured in May\n" + first) == Lengths{12});
      }
    }
  }
  BOOST_TEST(lengths("# Rib 1\n" + ring(0, 0, 5) + "\n" + ring(0, 5) + "# Rib 2\n" + ring(1) + "\n" + ring(2)) ==
             (Lengths{12, 12, 12}));
  BOOST_TEST(refuses(ring(0, 0, 5) + "Section is thin here\n" + ring(0, 5), "in.csv:6: ", {}, Layout::sections));
  std::string labelled;
  for (int i = 0; i < 12; ++i) labelled += "# point " + std::to_string(i) + "\n" + ring(0, i, i + 1);
  BOOST_TEST(lengths(labelled) == Lengths{12});
}

BOOST_AUTO_TEST_CASE(the_named_pieces_of_a_plane_outline_stay_together) {
  BOOST_TEST(lengths("# arc 1\n20 -1\n21 0\n20 1\n# arc 2\n0 1\n-1 0\n0 -1\n") == Lengths{6});
  BOOST_TEST(lengths("# rib A\n0 0\n1 1\n2 1\n3 0\n# rib B\n0 0\n1 2\n2 2\n3 0\n") == (Lengths{4, 4}));
  BOOST_TEST(lengths("# bow\n0 0\n1 1\n2 2\n2 3\n# stern\n0 0\n1 0\n3 1\n3 3\n") == (Lengths{4, 4}));
}

BOOST_AUTO_TEST_CASE(only_numbered_headings_overrule_a_constant_coordinate) {
  const auto triangle = [](double size, double z) { return rows_of({{size, 0, z}, {0, size, z}, {-size, -size, z}}); };
  BOOST_TEST(lengths("# Frames 1 and 2\n" + triangle(1, 0) + triangle(2, 5) + "# Frames 3 and 4\n" + triangle(2, 9) +
                     triangle(1, 12)) == (Lengths{3, 3, 3, 3}));
  BOOST_TEST(lengths("# Section 1\n" + triangle(1, 0) + "# Section 2\n" + triangle(1, 5) + "# Section 3\n" +
                     triangle(2, 5) + "# Section 4\n0 0 9\n") == (Lengths{3, 3, 3, 1}));
}

BOOST_AUTO_TEST_CASE(a_block_knows_the_line_of_its_first_point) {
  const std::string text = "x y z\n\n0 0 0\n0 2 1\n# a remark\n0 3 4\n8 0 0\n8 4 1\n8 5 2\n";
  BOOST_TEST(parse(text).blocks.at(0).place == "in.csv:3");
  BOOST_TEST(parse(text, {}, Layout::sections).blocks.at(1).place == "in.csv:7");
  BOOST_TEST(parse(rings({"# Rib 1", "# Rib 2"}), {}, Layout::sections).blocks.at(1).place == "in.csv:15");
}

BOOST_AUTO_TEST_SUITE_END()
