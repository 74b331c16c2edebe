// The files of pipes, plates and terrains: radii, loops, and bare matrices.
#include "reader_checks.hpp"

BOOST_AUTO_TEST_SUITE(reader_parts)

using namespace reader_checks;
using Numbers = std::vector<double>;
using Indices = std::vector<std::size_t>;

namespace {

const Points legs{{1, 2, 3}, {5, 4, 7}};

ReadOptions as_path(std::vector<std::string> columns = {}) { return {.columns = std::move(columns), .path = true}; }

Outcome gives_radii(std::string_view bytes, const Points& points, const Numbers& radii,
                    const ReadOptions& options = as_path()) {
  Outcome outcome = reads(bytes, points, options);
  if (outcome) outcome = parse(bytes, options).blocks[0].radii == radii;
  return outcome;
}

Indices breaks_of(const std::string& bytes) {
  const PointFile file = parse(bytes);
  BOOST_TEST(file.warnings.empty());
  return file.blocks[0].breaks;
}

const ReadOptions spaced{.spacing = std::array{10.0, 5.0}};

Outcome gives_heights(std::string_view bytes) {
  return reads_blocks(bytes, {{{0, 0, 7}, {10, 0, 9}, {20, 0, 4}}, {{0, 5, 3}, {10, 5, 8}, {20, 5, 6}}}, Layout::grid,
                      spaced);
}

}  // namespace

BOOST_AUTO_TEST_CASE(a_path_takes_its_radius_by_any_usual_name) {
  for (const std::string name : {"r", "Radius", "R [mm]", "r_mm", "outer radius", "MaximumInscribedSphereRadius"}) {
    BOOST_TEST(gives_radii("x [mm],y [mm],z [mm]," + name + "\n1,2,3,6\n5,4,7,8\n", legs, {6, 8}));
  }
  for (const std::string name : {"diameter", "Dia.", "OD", "\u00D8"}) {
    BOOST_TEST(gives_radii(name + ",z,y,x\n6,3,2,1\n8,7,4,5\n", legs, {3, 4}));
  }
  BOOST_TEST(gives_radii("x,r,y\n1,6,2\n5,8,4\n", {{1, 2}, {5, 4}}, {6, 8}));
  BOOST_TEST(gives_radii("x,y,z,r_inner,r_outer\n1,2,3,5,6\n5,4,7,7,8\n", legs, {6, 8}));
  BOOST_TEST(gives_radii("x [cm],y [cm],r [mm]\n1,2,6\n5,4,8\n", {{10, 20}, {50, 40}}, {6, 8}));
  BOOST_TEST(gives_radii("r,theta_deg,z,diameter\n2,0,1,6\n2,90,3,8\n", {{2, 0, 1}, {0, 2, 3}}, {3, 4}));
  const auto block = parse("x,y,r,dx,dy\n1,2,6,1,0\n5,4,8,0,1\n", as_path()).blocks[0];
  BOOST_TEST((block.radii == Numbers{6, 8} && block.tangents == Points{{1, 0}, {0, 1}}));
}

BOOST_AUTO_TEST_CASE(other_columns_called_r_are_no_radii_of_a_path) {
  BOOST_TEST(gives_radii("x,y,z,r\n1,2,3,6\n5,4,7,8\n", legs, {}, {}));
  BOOST_TEST(gives_radii("x,y,z,r,g,b\n1,2,3,6,0,0\n5,4,7,8,0,0\n", legs, {}));
  BOOST_TEST(gives_radii("x,y,z,r,theta\n1,2,3,6,0\n5,4,7,8,0\n", legs, {}));
  BOOST_TEST(gives_radii("x,y,z,bend radius\n1,2,3,6\n5,4,7,8\n", legs, {}));
  BOOST_TEST(gives_radii("r,z\n1,2\n5,4\n", {{1, 2}, {5, 4}}, {}));
  BOOST_TEST(gives_radii("r,theta_deg,z\n2,0,1\n2,90,3\n", {{2, 0, 1}, {0, 2, 3}}, {}));
  BOOST_TEST(gives_radii("1,0,2\n3,90,2\n", {{2, 0, 1}, {0, 2, 3}}, {}, as_path({"z", "theta_deg", "r"})));
  BOOST_TEST(gives_radii("1,2,3,6\n5,4,7,8\n", {{1, 2}, {5, 4}}, {}, as_path({"1", "2", "3", "4"})));
}

BOOST_AUTO_TEST_CASE(columns_choose_the_radius) {
  const std::string rows = "1,2,3,6\n5,4,7,8\n";
  BOOST_TEST(refuses(rows, "--columns x,y,z,r if the last is a radius", as_path()));
  BOOST_TEST(gives_radii(rows, legs, {6, 8}, as_path({"x", "y", "z", "r"})));
  BOOST_TEST(gives_radii(rows, legs, {3, 4}, as_path({"1", "2", "3", "d=4"})));
  BOOST_TEST(gives_radii("6,3,2,1\n8,7,4,5\n", legs, {6, 8}, as_path({"r", "z", "y", "x"})));
  BOOST_TEST(gives_radii("a,b,c,size\n" + rows, legs, {6, 8}, as_path({"a", "b", "c", "r=size"})));
  BOOST_TEST(gives_radii("x,y,z,r\n" + rows, legs, {6, 8}, as_path({"1", "2", "3", "4"})));
  BOOST_TEST(gives_radii("x,y,z,r\n" + rows, legs, {}, as_path({"x", "y", "z"})));
  BOOST_TEST(gives_radii("x,y,z,d\n" + rows, legs, {3, 4}, as_path({"x", "y", "z", "d=4"})));
  BOOST_TEST(warns(parse("x,y,z,d\n" + rows, as_path()), "is read as the diameter"));
  BOOST_TEST(refuses(rows, "column 3 twice", as_path({"1", "2", "3", "r=3"})));
  BOOST_TEST(refuses("x,y,r,radius\n" + rows, "could give the radius", as_path()));
  BOOST_TEST(refuses("x,y,z,r\n1,2,3,6\n5,4,7,-8\n", "in.csv:3: the radius or diameter \"-8\" is negative", as_path()));
  BOOST_TEST(refuses("x,y,z,r\n" + rows + "9,9,9,\n", "in.csv:4: in column 4, a value is missing", as_path()));
}

BOOST_AUTO_TEST_CASE(loops_are_parted_by_empty_rows_headings_or_a_column) {
  const std::string rim = "0,0\n0,20\n90,20\n90,0\n", hole = "5,5\n9,5\n7,9\n";
  const std::string square = "0,0\n9,0\n9,9\n0,9\n", window = "2,2\n4,2\n4,4\n2,4\n";
  const std::vector<std::string> texts{
      rim + "\n" + hole,
      "x,y\n" + rim + "x,y\n" + hole,
      "# outline\n" + rim + "# hole 1\n" + hole,
      "Loop 1\n" + rim + "Loop 2\n" + hole,
      "x,y\nOuter\n" + rim + "\nBolt hole\n" + hole,
      "# frame\n" + square + "# glass\n" + window,
      "Frame\n" + square + "Glass\n" + window,
      std::string("loop,x,y\n1,0,0\n1,0,20\n1,90,20\n1,90,0\n2,5,5\n2,9,5\n2,7,9\n"),
      std::string("x,y,id\n0,0,a\n0,20,a\n90,20,a\n90,0,a\n5,5,b\n9,5,b\n7,9,b\n"),
      std::string("0,0\n\n0,20\n\n90,20\n\n90,0\n\n\n\n5,5\n\n9,5\n\n7,9\n"),
  };
  for (const std::string& text : texts) BOOST_TEST((breaks_of(text) == Indices{4}), text);
  BOOST_TEST(breaks_of(rim).empty());
  BOOST_TEST(breaks_of("0,0\n1,1\n2,0\n# measured twice\n3,1\n4,0\n5,1\n").empty());
  BOOST_TEST(breaks_of("id,x,y\n7,0,0\n3,0,20\n9,90,20\n4,90,0\n").empty());
  BOOST_TEST(refuses("0,0\n1,1\n2,0\nmeasured twice\n3,1\n4,0\n5,1\n", "in.csv:4"));
  const std::string misread = square + "\n2,O\n" + window;
  BOOST_TEST(refuses(misread, "in.csv:6"));
}

BOOST_AUTO_TEST_CASE(a_matrix_is_read_with_or_without_names) {
  for (const char* text : {
           "7 9 4\n3 8 6\n",
           "Site plan 2\n\n7,0;9,0;4,0\n\n3,0;8,0;6,0\n\nsurveyed in May\n",
           "V1,V2,V3\n7,9,4\n3,8,6\n",
           "A\tB\tC\n7\t9\t4\n3\t8\t6\n",
           "\"\",\"V1\",\"V2\",\"V3\"\n\"1\",7,9,4\n\"2\",3,8,6\n",  // R's write.csv
           "\"V1\" \"V2\" \"V3\"\n\"1\" 7 9 4\n\"2\" 3 8 6\n",       // and write.table
           ",0,1,2\n0,7,9,4\n1,3,8,6\n",                             // pandas
           "   0  1  2\n0  7  9  4\n1  3  8  6\n",
           ",a,b,c\nnorth,7,9,4\nsouth,3,8,6\n",
           ",7,9,4,\n,3,8,6,\n",
       }) {
    BOOST_TEST(gives_heights(text));
  }
  BOOST_TEST((parse("V1,V2\ncm,cm\n7,9\n3,8\n", spaced, Layout::grid).unit == shapespline::Unit::cm));
  BOOST_TEST((parse("Units: m\n7 9\n3 8\n", spaced, Layout::grid).unit == shapespline::Unit::m));
}

BOOST_AUTO_TEST_CASE(a_first_row_that_counts_is_names_only_beside_other_heights) {
  const PointFile named = parse("0,1,2\n70,71,73\n71,73,74\n", spaced, Layout::grid);
  BOOST_TEST(warns(named, "in.csv:1: this row only counts the columns"));
  BOOST_TEST((named.blocks.size() == 2 && named.blocks[0].points[0] == Point{0, 0, 70}));
  const PointFile numbered = parse("1,70,71\n2,71,73\n3,74,75\n", spaced, Layout::grid);
  BOOST_TEST(warns(numbered, "the first column only counts the rows"));
  BOOST_TEST((numbered.blocks[2].points == Points{{0, 10, 74}, {10, 10, 75}}));
  const PointFile ramp = parse("0,1,2\n1,2,3\n2,3,4\n", spaced, Layout::grid);
  BOOST_TEST((ramp.warnings.empty() && ramp.blocks.size() == 3 && ramp.blocks[2].points[2] == Point{20, 10, 4}));
}

BOOST_AUTO_TEST_CASE(what_is_wrong_with_a_matrix_is_named) {
  const auto refused = [](std::string_view text, std::string_view words) {
    return refuses(text, words, spaced, Layout::grid);
  };
  BOOST_TEST(refused("7,9,4\n3,,6\n5,5,5\n", "in.csv:2: the height in column 2 is missing"));
  BOOST_TEST(refused("7 9 4\n3 8 NA\n", "in.csv:2: the height in column 3 is \"NA\""));
  BOOST_TEST(refused("NaN NaN NaN\n7 9 4\n3 8 6\n", "in.csv:1: the height in column 1"));
  BOOST_TEST(refused(",9,4\n,8,6\n5,5,5\n", "in.csv:1: the height in column 1 is missing"));
  BOOST_TEST(refused("ncols 3\nNODATA_value -1\n7 9 4\n3 -1 6\n", "in.csv:4: the height in column 2 is \"-1\""));
  BOOST_TEST(refused("7 9 4\n3 8 6\n5 5\n", "in.csv:3: \"5 5\" has 2 values where other rows have 3"));
  BOOST_TEST(refused("about 7,9,4\n\n3,8,6\n5,5,5\n", "in.csv:1: this row is one height short"));
  BOOST_TEST(refused("V1,V2,V3\n7,9,\n3,8,\n", "in.csv:2: the height in column 3 is missing"));
  BOOST_TEST(refused("7 9 4\n", "1 row of 3 heights"));
  BOOST_TEST(refused("x,y,z\n7,9,4\n3,8,6\n", "leave out --spacing"));
  BOOST_TEST(refused("y\\x,0,10,30\n5,7,9,4\n8,3,8,6\n", "leave out --spacing"));
  BOOST_TEST(warns(parse("7 9 4\n3 -9999 6\n", spaced, Layout::grid), "if it stands for a missing one"));
  BOOST_TEST(refuses("7 9\n3 8\n", "applies only to the heights of a surface", spaced));
  for (const char* text : {"7 9 4 5 5\n3 8 6 5 5\n", "V1,V2,V3,V4\n7,9,4,5\n3,8,6,5\n", "0 9 4 5 5\n3 8 6 5 5\n"}) {
    BOOST_TEST(refuses(text, "--spacing DX,DY", {}, Layout::grid));
  }
}

BOOST_AUTO_TEST_SUITE_END()
