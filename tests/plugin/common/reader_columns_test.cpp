#include "reader_checks.hpp"

BOOST_AUTO_TEST_SUITE(reader_columns)

using namespace reader_checks;
using shapespline::Unit;

Points flat() { return {{5, 2}, {3, 7}}; }
Points spatial() { return {{5, 2, 9}, {3, 7, 8}}; }

BOOST_AUTO_TEST_CASE(a_header_gives_the_order_in_any_case) {
  for (const char* text : {
           "x,y,z\n5,2,9\n3,7,8\n",
           "Z;x;Y\n9;5;2\n8;3;7\n",
           "\"z\" \"y\" \"x\"\n9 2 5\n8 7 3\n",
           "# z y x\n9 2 5\n8 7 3\n",
           "//Z,Y,X\n9,2,5\n8,7,3\n",
           "# columns: z, y, x\n9 2 5\n8 7 3\n",
           "z y x\n9,2,5\n8,7,3\n",
           "Position Z,y-coordinate,PosX\n9,2,5\n8,7,3\n",
           "height,y,x\n9,2,5\n8,7,3\n",
           "Position,,\nz,y,x\n9,2,5\n8,7,3\n",
           "z y x\n----- ----- -----\n9 2 5\n8 7 3\n",
           "x,y,z,r,g,b\n5,2,9,255,0,0\n3,7,8,0,255,0\n",
           "x,y,z,temperature\n5,2,9,n/a\n3,7,8,\n",
       }) {
    BOOST_TEST(reads(text, spatial()));
    BOOST_TEST(parse(text).dimension == 3);
  }
}

BOOST_AUTO_TEST_CASE(two_named_coordinates_make_a_plane) {
  for (const std::string header : {"z,r", "Height,Radius", "h,R", "z,x", "z,y", "y,x", "y,r", "r,x", "y/c,x/c"}) {
    const std::string text = header + "\n2,5\n7,3\n";
    BOOST_TEST(reads(text, flat()));
    BOOST_TEST(parse(text).dimension == 2);
  }
  BOOST_TEST(reads("time,value\n5,2\n3,7\n", flat()));
}

BOOST_AUTO_TEST_CASE(index_and_label_columns_are_left_out) {
  for (const char* text : {
           "id,x,y\n1,5,2\n2,3,7\n",
           ",x,y\n0,5,2\n1,3,7\n",
           "#,x,y\n1,5,2\n2,3,7\n",
           "No.;Span;Rise\n10;5;2\n20;3;7\n",
           "P1,5,2\nP2,3,7\n",
           "x,y\nA,5,2\nB,3,7\n",
           "Point 1\t5\t2\nPoint 2\t3\t7\n",
           "Point # X Y\n1 5 2\n2 3 7\n",
           "Point No X Y\n1 5 2\n2 3 7\n",
           "5,2,\"rim, outer\"\n3,7,\n",
           "x,y,remark\n5,2,\"rim,\nouter\"\n3,7,\n",
           "\"Vase\n5,2\n3,7,2\" pipe\n",
           "x y remark\n5 2 rim 2\n3 7\n",
           "5 2 rim\n3 7 base\n",
           "   y  x\n0  2  5\n1  7  3\n",
           "2024-03-01 12:00,5,2\n2024-03-01 12:01,3,7\n",
       }) {
    BOOST_TEST(reads(text, flat()));
  }
  BOOST_TEST(reads("1 5 2 9\n2 3 7 8\n", spatial()));
  BOOST_TEST(reads("0,5,2,9\n1,3,7,8\n", spatial()));
}

BOOST_AUTO_TEST_CASE(a_doubtful_choice_of_columns_is_pointed_out) {
  const PointFile counting = parse("1 0.5 2.5\n2 1.5 3.5\n3 2.5 1.5\n4 3.5 0.5\n");
  BOOST_TEST(counting.dimension == 3);
  BOOST_TEST(warns(counting, "if it only counts the rows, give --columns 2,3"));
  BOOST_TEST(warns(parse("x,y,depth\n5,2,9\n3,7,8\n"), "the column \"depth\" is not read"));
  BOOST_TEST(warns(parse("length,radius\n5,2\n3,7\n"), "\"radius\" is not the first coordinate"));
  for (const std::string header : {"axial,radial", "x,outer radius", "s,r_outer"}) {
    BOOST_TEST(warns(parse(header + "\n5,2\n3,7\n"), "is not the first coordinate"));
  }
  BOOST_TEST(warns(parse("height,width\n5,2\n3,7\n"), "\"height\" is the first coordinate"));
  for (const std::string header : {"Diameter,z", "d,z", "\u00D8 [mm],z [mm]", "x,outer dia"}) {
    BOOST_TEST(warns(parse(header + "\n5,2\n3,7\n"), "if it is a diameter to revolve, halve it"));
  }
  BOOST_TEST(reads("outer radius,z\n5,2\n3,7\n", (Points{{5, 2}, {3, 7}})));
  BOOST_TEST(reads("Large diameter\n5 2\n3 7\n", (Points{{5, 2}, {3, 7}})));
  BOOST_TEST(warns(parse("x [px],y [px]\n5,2\n3,7\n"), "\"px\" is no unit of length"));
}

BOOST_AUTO_TEST_CASE(columns_that_cannot_be_told_are_refused) {
  BOOST_TEST(refuses("5.5 2 9 1\n3 7 8 1\n", "in.csv:1: the rows have 4 numbers"));
  BOOST_TEST(refuses("x,y,x,y\n1,2,3,4\n5,6,7,8\n", "in.csv:1: more than one column is \"x\""));
  BOOST_TEST(refuses("r,theta,phi,z\n5,2,1,9\n3,7,1,8\n", "more than one column is a radius or an angle"));
  BOOST_TEST(refuses("x,y,z\n5,2\n3,7\n", "the header in line 1 names 3 columns"));
  BOOST_TEST(refuses("x y z\n5 2\n3 7\n", "the header in line 1 names 3 columns"));
  BOOST_TEST(refuses("x,y,z\n5,2,\n3,7,\n", "in.csv:2: in column 3, a value is missing"));
  BOOST_TEST(refuses("x,y\n5.5,2,9\n3,7,8\n", "the header in line 1 names 2 columns"));
  BOOST_TEST(refuses("x,y,dx\n5,2,1\n3,7,1\n", "only some coordinates have a tangent column"));
}

BOOST_AUTO_TEST_CASE(the_option_chooses_by_name_or_number) {
  const char* text = "Run 4\nt,Lift [mm],Drag,x\n0,2,5,1\n1,7,3,1\n";
  BOOST_TEST(reads(text, flat(), {.columns = {"drag", "lift"}}));
  BOOST_TEST(reads(text, flat(), {.columns = {"3", "Lift [mm]"}}));
  BOOST_TEST(reads(text, flat(), {.columns = {"3", "2"}}));
  BOOST_TEST((parse(text, {.columns = {"3", "2"}}).unit == Unit::mm));
  BOOST_TEST(reads("9 0 2 5\n8 0 7 3\n", spatial(), {.columns = {"4", "3", "1"}}));
  BOOST_TEST(reads("x,y\n9,5,2\n8,3,7\n", flat(), {.columns = {"2", "3"}}));

  BOOST_TEST(refuses(text, "has no column \"y\"", {.columns = {"x", "y"}}));
  BOOST_TEST(refuses(text, "numbers from 1 to 4", {.columns = {"0", "1"}}));
  BOOST_TEST(refuses(text, "no column 5", {.columns = {"1", "5"}}));
  BOOST_TEST(refuses(text, "column 4 twice", {.columns = {"4", "x"}}));
  BOOST_TEST(refuses(text, "names 1 column;", {.columns = {"x"}}));
  BOOST_TEST(refuses("1,2\n3,4\n", "no header names a column \"x\"", {.columns = {"x", "y"}}));
}

BOOST_AUTO_TEST_CASE(tangents_follow_their_coordinates) {
  const Points tangents{{1, 0}, {0.5, -1}};
  BOOST_TEST((parse("dy,x,DX,y\n0,5,1,2\n-1,3,0.5,7\n").blocks[0].tangents == tangents));
  BOOST_TEST((parse("z,r,dz,dr\n2,5,0,1\n7,3,-1,0.5\n").blocks[0].tangents == tangents));
  BOOST_TEST((parse("5 2 1 0\n3 7 0.5 -1\n", {.columns = {"1", "2", "3", "4"}}).blocks[0].tangents == tangents));
  BOOST_TEST((parse("x y z dx dy dz\n5 2 9 1 2 3\n3 7 8 4 5 6\n").blocks[0].tangents == Points{{1, 2, 3}, {4, 5, 6}}));
  BOOST_TEST(parse("x,y\n5,2\n3,7\n").blocks[0].tangents.empty());
}

BOOST_AUTO_TEST_CASE(units_come_from_the_header_or_the_values) {
  for (const char* text : {
           "X [in],Y [in]\n5,2\n3,7\n",
           "Y (in) X (in)\n2 5\n7 3\n",
           "x_in;y/inch\n5;2\n3;7\n",
           "x in inches,y\n5,2\n3,7\n",
           "x,y\nin,in\n5,2\n3,7\n",
           "\"y\n[in]\",\"x\n[in]\"\r\n2,5\r\n7,3\r\n",
           "x y\n[in] [in]\n5 2\n3 7\n",
           "Span (in),Rise (in)\n5,2\n3,7\n",
           "# Units: inches\n5,2\n3,7\n",
           "5in\t2in\n3in\t7in\n",
           "5 in 2 in\n3 in 7 in\n",
           "5\",2\"\n3\",7\"\n",
       }) {
    BOOST_TEST(reads(text, flat()));
    BOOST_TEST((parse(text).unit == Unit::in), text);
  }
  BOOST_TEST(!parse("x,y\n5,2\n3,7\n").unit);
  BOOST_TEST(reads("5mm 2mm 0\n3mm 7mm 0\n", flat()));
}

BOOST_AUTO_TEST_CASE(different_units_become_millimetres) {
  for (const char* text : {"x [m],y [cm]\n0.5,2\n2,7\n", "0.5m 20mm\n200cm 7cm\n", "x [dm],y [dm]\n5,0.2\n20,0.7\n"}) {
    BOOST_TEST(reads(text, {{500, 20}, {2000, 70}}));
    BOOST_TEST((parse(text).unit == Unit::mm));
  }
  BOOST_TEST((parse("x [m],y [cm],dx,dy\n0,0,1,1\n1,1,1,1\n").blocks[0].tangents[0] == Point{1000, 10}));
  BOOST_TEST(refuses("x [m],y [cm],z\n1,2,3\n4,5,6\n", "in.csv:2: the columns have different units"));
  BOOST_TEST(refuses("1,2\n3,4m\n5,6\n", "in.csv:2: \"4m\" has a unit, but \"1\" in line 1 has none"));
  BOOST_TEST(refuses("1e308m 1mm\n1m 1m\n", "too large"));
}

BOOST_AUTO_TEST_CASE(scanner_files_may_have_a_count_and_more_columns) {
  const auto points = [](const char* text, const char* name) {
    return shapespline::parse_point_file(text, name).blocks[0].points;
  };
  BOOST_TEST((points("2\n5 2 9 -300 12 40 90\n3 7 8 -250 10 44 80\n", "scan.pts") == spatial()));
  BOOST_TEST((points("5 2 9 0 0 1\n3 7 8 0 1 0\n", "SCAN.XYZ") == spatial()));
  BOOST_TEST(reads("1\n5 2 9\n1\n3 7 8\n", spatial()));
  BOOST_TEST(refuses("3\n5 2 9\n3 7 8\n", "in.csv:1: \"3\" is neither a point nor the number of points"));
}

BOOST_AUTO_TEST_SUITE_END()
