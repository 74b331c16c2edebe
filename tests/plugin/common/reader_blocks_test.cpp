#include "reader_checks.hpp"

BOOST_AUTO_TEST_SUITE(reader_blocks)

using namespace reader_checks;
using shapespline::GridSize;

std::vector<Points> grid() { return {{{0, 5, 1}, {10, 5, 2}, {30, 5, 4}}, {{0, 8, 3}, {10, 8, 7}, {30, 8, 6}}}; }
constexpr const char* flat_grid = "0,5,1\n10,5,2\n30,5,4\n0,8,3\n10,8,7\n30,8,6\n";

std::vector<Points> hull() {
  return {{{0, 0, 0}, {0, 2, 1}, {0, 3, 4}}, {{8, 0, 0}, {8, 4, 1}, {8, 5, 2}, {8, 5, 4}}, {{9, 0, 3}}};
}

BOOST_AUTO_TEST_CASE(a_grid_is_read_from_blocks_a_list_or_a_table) {
  for (const char* text : {
           "x,y,z\n\n0,5,1\n10,5,2\n# a comment\n30,5,4\n,,\n\n0,8,3\n10,8,7\n30,8,6\n\n",
           flat_grid,
           "0,5,1\n\n10,5,2\n\n30,5,4\n\n0,8,3\n\n10,8,7\n\n30,8,6\n",
           "Row 1\n0 5 1\n10 5 2\n30 5 4\nRow 2\n0 8 3\n10 8 7\n30 8 6\n",
           "1 0 5 1\n2 10 5 2\n3 30 5 4\n\n1 0 8 3\n2 10 8 7\n3 30 8 6\n",
           ",0,10,30\n5,1,2,4\n8,3,7,6\n",
           "Heights\ny\\x;0;10;30;\n5;1,0;2;4;\n\n8;3;7;6;\nMeasured twice\n",
           "    0 10 30\n5 1 2 4\n8 3 7 6\n",
           "y / x\t0\t10\t30\n5\t1\t2\t4\n8\t3\t7\t6\n",
           "-,0,10,30\n5,1,2,4\n8,3,7,6\n",
       }) {
    BOOST_TEST(reads_blocks(text, grid(), Layout::grid));
    BOOST_TEST(reads_blocks(text, grid(), Layout::grid, {.grid = GridSize{2, 3}}));
    BOOST_TEST(parse(text, {}, Layout::grid).dimension == 3);
  }
}

BOOST_AUTO_TEST_CASE(a_list_with_no_clear_rows_is_passed_on_whole) {
  const char* twisted = "0,0,0\n1,0.1,1\n0.2,1,2\n1.3,1.1,3\n";
  BOOST_TEST(reads_blocks(twisted, {{{0, 0, 0}, {1, 0.1, 1}, {0.2, 1, 2}, {1.3, 1.1, 3}}}, Layout::grid));
  BOOST_TEST(reads_blocks(twisted, {{{0, 0, 0}, {1, 0.1, 1}}, {{0.2, 1, 2}, {1.3, 1.1, 3}}}, Layout::grid,
                          {.grid = GridSize{2, 2}}));
  const PointFile rings = parse("1,0,0\n0,1,0\n-1,0,0\n2,0,5\n0,2,5\n-2,0,5\n", {}, Layout::grid);
  BOOST_TEST(rings.blocks.size() == 2U);
  BOOST_TEST(warns(rings, "wherever z changes; confirm with --grid 2x3"));
}

BOOST_AUTO_TEST_CASE(rows_that_run_back_and_forth_are_in_no_doubt) {
  const PointFile file = parse("0,0,1\n0,1,2\n0,2,4\n5,2,3\n5,1,7\n5,0,6\n", {}, Layout::grid);
  BOOST_TEST(file.blocks.size() == 2U);
  BOOST_TEST(file.warnings.empty());
}

BOOST_AUTO_TEST_CASE(a_shuffled_lattice_in_cylindrical_coordinates_is_put_in_order) {
  BOOST_TEST(reads_blocks("r,theta_deg,z\n2,90,5\n1,0,0\n2,180,5\n2,0,5\n1,180,0\n1,90,0\n",
                          {{{1, 0, 0}, {0, 1, 0}, {-1, 0, 0}}, {{2, 0, 5}, {0, 2, 5}, {-2, 0, 5}}}, Layout::grid));
}

BOOST_AUTO_TEST_CASE(a_size_that_does_not_suit_the_file_is_pointed_out) {
  BOOST_TEST(refuses(flat_grid, "6 points, which do not fill --grid 2x4", {.grid = GridSize{2, 4}}, Layout::grid));
  BOOST_TEST(refuses(flat_grid, "at least 2x2", {.grid = GridSize{0, 6}}, Layout::grid));
  BOOST_TEST(refuses(flat_grid, "--grid does not apply", {.grid = GridSize{2, 3}}));
  BOOST_TEST(warns(parse(flat_grid, {.grid = GridSize{3, 2}}, Layout::grid), "suggest --grid 2x3"));
  BOOST_TEST(refuses("0,5,1\n1,5,2\n3,5,4\n\n0,8,3\n1,8,7\n3,8,6\n", "2 blocks of 3 points", {.grid = GridSize{3, 2}},
                     Layout::grid));
  BOOST_TEST(refuses("0,0,0\n1,0,0\n\n0,1,0\n\n0,2,0\n1,2,0\n", "in.csv:4: row 2 of the grid has 1 point where", {},
                     Layout::grid));
}

BOOST_AUTO_TEST_CASE(a_damaged_table_is_refused) {
  const auto refuses_table = [](const char* text, const char* words) { return refuses(text, words, {}, Layout::grid); };
  BOOST_TEST(refuses_table(",0,1O,30\n5,1,2,4\n8,3,7,6\n", "in.csv:1: "));
  BOOST_TEST(refuses_table(",0,10,30\n5,1,,4\n8,3,7,6\n9,1,1,1\n", "in.csv:2: in column 3, a value is missing"));
  BOOST_TEST(refuses_table(",0,10,30\n5,1,4\n8,3,7,6\n9,1,1,1\n", "in.csv:2: "));
  BOOST_TEST(refuses_table(",0,10,30\n5,1,2,4\n8,3,7,6\n9,1,1,x\n", "in.csv:4: "));
  BOOST_TEST(refuses_table(",0,10,3\n5,1,2,4\n8,3,7,6\n", "\"3\" is repeated or out of order"));
  BOOST_TEST(refuses_table(",0,10,30\n5,1,2,4\n8,3,7,6\n8,1,1,1\n", "in.csv:4: "));
  BOOST_TEST(refuses_table(",5,1\n10,5,2\n0,8,3\n10,8,7\n", "complete that line"));
  BOOST_TEST(refuses_table("x,y,z\nabc,5,1\n1,5,2\n2,8,3\n3,8,7\n", "in.csv:2: in column 1"));
  BOOST_TEST(refuses_table("1.5,2,3,2,1\n2,3,4,3,2\n", "a table of heights needs"));
}

BOOST_AUTO_TEST_CASE(a_table_may_have_a_unit_or_a_zero_in_its_corner) {
  BOOST_TEST((parse("z [m],0,1\n0,1,2\n1,3,4\n", {}, Layout::grid).unit == shapespline::Unit::m));
  const PointFile file = parse("0,1,2,3,4\n5,9,8,7,6\n6,5,4,3,2\n", {}, Layout::grid);
  BOOST_TEST((file.blocks.at(1).points.at(3) == Point{4, 6, 2}));
  BOOST_TEST(warns(file, "empty the corner cell"));
}

BOOST_AUTO_TEST_CASE(sections_are_parted_by_empty_rows_headings_a_column_or_a_constant_coordinate) {
  for (const char* text : {
           "x,y,z\n0,0,0\n0,2,1\n0,3,4\n\n8,0,0\n8,4,1\n8,5,2\n8,5,4\n\n\n9,0,3\n",
           "0,0,0\n0,2,1\n0,3,4\n8,0,0\n8,4,1\n8,5,2\n8,5,4\n9,0,3\n",
           "x y z\nStation 1\n0 0 0\n0 2 1\n0 3 4\n\nMidship\n8 0 0\n8 4 1\n8 5 2\n8 5 4\n\nBow\n9 0 3\n",
           "x,y,z\n0,0,0\n0,2,1\n0,3,4\nx,y,z\n8,0,0\n8,4,1\n8,5,2\n8,5,4\nx,y,z\n9,0,3\n",
           "3\n0 0 0\n0 2 1\n0 3 4\n4\n8 0 0\n8 4 1\n8 5 2\n8 5 4\n1\n9 0 3\n",
       }) {
    BOOST_TEST(reads_blocks(text, hull(), Layout::sections));
  }
  BOOST_TEST(reads_blocks("section,x,y,z\nA,0,0,0\nA,1,1,1\nB,2,0,3\n,4,2,2\n",
                          {{{0, 0, 0}, {1, 1, 1}}, {{2, 0, 3}, {4, 2, 2}}}, Layout::sections));
}

BOOST_AUTO_TEST_CASE(a_plane_section_with_straight_sides_stays_whole) {
  BOOST_TEST(parse("0,0,0\n0,1,0\n0,2,0\n5,2,0\n5,1,0\n5,0,0\n", {}, Layout::sections).blocks.size() == 1U);
  BOOST_TEST(parse("0,0,0\n0,1,1\n0,2,2\n5,2,2\n5,1,1\n5,0,0\n", {}, Layout::sections).blocks.size() == 1U);
}

BOOST_AUTO_TEST_CASE(a_damaged_row_is_not_a_heading) {
  for (const std::string row : {"8 O 0", "abc 0 0", "Abc 0 0", "8 0", "8", "NaN NaN NaN"}) {
    BOOST_TEST(refuses("0 0 0\n0 2 1\n\n" + row + "\n8 4 1\n8 5 2\n", "in.csv:4: ", {}, Layout::sections));
    BOOST_TEST(refuses("0 0 0\n0 2 1\n" + row + "\n\n8 4 1\n8 5 2\n", "in.csv:3: ", {}, Layout::sections));
  }
}

BOOST_AUTO_TEST_CASE(tangents_stay_with_their_block) {
  const PointFile file = parse("x,y,dx,dy\n0,0,1,0\n1,0,2,0\n\n0,1,3,0\n1,1,4,0\n", {}, Layout::sections);
  BOOST_TEST((file.blocks.at(1).tangents == Points{{3, 0}, {4, 0}}));
}

BOOST_AUTO_TEST_SUITE_END()
