#include <cmath>
#include <numbers>

#include "reader_checks.hpp"

BOOST_AUTO_TEST_SUITE(reader_cylinder)

using namespace reader_checks;
using shapespline::Unit;

/// Radius 2 at 30° and radius 4 at 120°, at 5 and 7 along the axis.
Points about_z() { return {{std::sqrt(3.0), 1, 5}, {-2, std::sqrt(12.0), 7}}; }
Points about_x() { return {{5, std::sqrt(3.0), 1}, {7, -2, std::sqrt(12.0)}}; }
constexpr const char* degrees = "2,30,5\n4,120,7\n";
constexpr double pi = std::numbers::pi;
std::string radians() { return rows_of({{2, pi / 6, 5}, {4, 2 * pi / 3, 7}}); }
std::string arcs() { return rows_of({{5, pi / 3, 2}, {7, 8 * pi / 3, 4}}); }

Outcome gives(const std::string& text, const Points& points, const ReadOptions& options = {}) {
  const PointFile file = parse(text, options);
  Outcome outcome(file.warnings.empty() && !file.radius && are_near(file.blocks[0].points, points));
  outcome.message() << text;
  return outcome;
}

BOOST_AUTO_TEST_CASE(an_angle_is_read_in_the_unit_that_the_file_states) {
  for (const std::string header :
       {"r,theta [deg],z", "R,THETA_DEG,Z", "radius,phi (°),height", "r,θ°,z", "# r, angle in degrees, z",
        "rho,theta/deg,axial", "r,theta,z\nmm,deg,mm", "# Angles in degrees\nr,theta,z", "Units: mm, deg\nr,theta,z",
        "# The hub line (r, theta [deg], z)"}) {
    BOOST_TEST(gives(header + "\n" + degrees, about_z()));
  }
  for (const std::string header : {"r theta_rad z", "r theta [rad] z", "% r phi rad z", "# r, theta_rad, z"}) {
    BOOST_TEST(gives(header + "\n" + radians(), about_z()));
  }
  BOOST_TEST(gives("r;theta;z\n2,0;30°;5\n4;120°;7\n", about_z()));
  BOOST_TEST(gives("z,n,theta_deg,r\n5,1,30,2\n7,2,120,4\n", about_z()));
  BOOST_TEST(refuses("r,theta [gon],z\n" + std::string(degrees), "in.csv:1: \"gon\" is no unit of angles"));
  BOOST_TEST(refuses("2,30°,5\n4,120°,7\n", "in.csv:1: \"30°\" is an angle where a length belongs"));
}

BOOST_AUTO_TEST_CASE(the_angle_runs_anticlockwise_about_any_axis) {
  BOOST_TEST(gives("r,theta_deg,x\n" + std::string(degrees), about_x()));
  BOOST_TEST(reads("r,theta_deg,y\n2,0,5\n4,90,7\n", Points{{0, 5, 2}, {4, 7, 0}}));
  BOOST_TEST(reads("theta_deg,r\n0,1\n90,2\n180,3\n-90,4\n360,1\n", Points{{1, 0}, {0, 2}, {-3, 0}, {0, -4}, {1, 0}}));
  BOOST_TEST(parse("theta_deg,r\n0,1\n90,2\n").dimension == 2);
}

BOOST_AUTO_TEST_CASE(an_arc_is_the_radius_times_the_angle) {
  for (const std::string header : {"X, R*THETA, R", "# x rtheta r", "x r·θ r", "x r_theta r", "x r * theta r",
                                   "! Coordinates in X, R*THETA, R", "# Sections (x, r*phi, r)"}) {
    BOOST_TEST(gives(header + "\n" + arcs(), about_x()));
  }
  BOOST_TEST(refuses("x,rtheta,r\n1,0,0\n2,1,0\n", "in.csv:3: at this radius"));
  BOOST_TEST(refuses("x,rtheta,r\n1,0,1\n2,1,-1\n", "in.csv:3: the radius is negative"));
}

BOOST_AUTO_TEST_CASE(a_unit_of_length_does_not_touch_the_angle) {
  BOOST_TEST(gives("r [cm],theta [deg],z [mm]\n0.2,30,5\n0.4,120,7\n", about_z()));
  BOOST_TEST(gives("r [dm],theta [deg],z [dm]\n0.02,30,0.05\n0.04,120,0.07\n", about_z()));
  BOOST_TEST((parse("Units: cm\nr,theta_deg,z\n" + std::string(degrees)).unit == Unit::cm));
}

BOOST_AUTO_TEST_CASE(an_angle_without_a_unit_is_never_guessed_in_silence) {
  const PointFile large = parse("r,theta,z\n" + std::string(degrees));
  BOOST_TEST(warns(large, "in.csv:1: the angle has no unit; it is read in degrees"));
  BOOST_TEST(are_near(large.blocks[0].points, about_z()));
  const PointFile turn = parse("r,theta\n1,0\n1,2.0944\n1,4.1888\n1,6.2832\n");
  BOOST_TEST(warns(turn, "it is read in radians"));
  BOOST_TEST((turn.blocks[0].points.back() == Point{1, 0}));
  BOOST_TEST(warns(parse("r,theta\n1,0\n1,2.0944\n1,4.1888\n"), "it is read in radians"));
  BOOST_TEST(refuses("r,theta,z\n5,0.2,9\n3,1.7,8\n", "in.csv:1: the angle has no unit, and values up to 1.7"));
}

BOOST_AUTO_TEST_CASE(the_option_says_what_the_columns_mean) {
  BOOST_TEST(gives(degrees, about_z(), {.columns = {"r", "theta_deg", "z"}}));
  BOOST_TEST(gives(arcs(), about_x(), {.columns = {"x", "r*theta", "r"}}));
  BOOST_TEST(gives("r theta z\n" + radians(), about_z(), {.columns = {"z", "r", "theta[rad]"}}));
  BOOST_TEST(gives("9,5,30,2\n3,7,120,4\n", about_z(), {.columns = {"r=4", "theta_deg=3", "z=2"}}));
  BOOST_TEST(gives("a,b,c\n" + std::string(degrees), about_z(), {.columns = {"r=a", "theta_deg=b", "z=c"}}));
  const std::string headed = "r,theta_deg,z\n" + std::string(degrees);
  BOOST_TEST(reads(headed, Points{{2, 5}, {4, 7}}, {.columns = {"r", "z"}}));
  BOOST_TEST(warns(parse(headed, {.columns = {"1", "2", "3"}}), "not converted"));
  BOOST_TEST(refuses("9,5,30,2\n3,7,120,4\n", "say which is which", {.columns = {"r", "theta_deg", "z"}}));
}

BOOST_AUTO_TEST_CASE(other_columns_are_not_passed_over) {
  BOOST_TEST(reads("x,y,z,r,theta\n3,4,1,5,53\n0,2,1,2,90\n", Points{{3, 4, 1}, {0, 2, 1}}));
  BOOST_TEST(refuses("r,theta_deg,depth\n" + std::string(degrees), "\"depth\" could be the axis"));
  BOOST_TEST(refuses("r,theta_deg,dr\n" + std::string(degrees), "take no tangents"));
}

BOOST_AUTO_TEST_CASE(sections_are_cut_where_the_radius_changes) {
  const PointFile file =
      parse("x,theta_deg,r\n0,0,5\n1,9,5\n2,4,5\n0,1,8\n1,7,8\n3,3,8\n2,2,8\n", {}, Layout::sections);
  BOOST_TEST(file.blocks.size() == 2U);
  BOOST_TEST(file.blocks.at(1).points.size() == 4U);
}

BOOST_AUTO_TEST_SUITE_END()
