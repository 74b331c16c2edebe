#include <algorithm>
#include <sstream>

#include <boost/test/unit_test.hpp>

#include "shapespline/error.hpp"
#include "shapespline/occt/exchange.hpp"
#include "specimens.hpp"
#include "support/errors.hpp"
#include "support/scratch.hpp"

BOOST_FIXTURE_TEST_SUITE(names, support::Scratch)

using namespace shapespline;
using specimens::box;

std::string repeated(const std::string& text, int times) {
  std::string result;
  while (times-- > 0) result += text;
  return result;
}

std::string name_through(const std::filesystem::path& path, const std::string& name) {
  occt::write(box(1, 2, 3), path, {.name = name});
  return occt::read_parts(path).at(0).name;
}

BOOST_AUTO_TEST_CASE(a_name_stays_text_whatever_it_holds) {
  const std::vector<std::string> all{R"(Düse 'A' \ 喷嘴)",
                                     "a','b'); #9 = ENDSEC; /* 5Hx,1.;",
                                     R"(\X2\00FC\X0\ \S\a \N\ \\ end\)",
                                     R"(ü\X0\ü\)",
                                     "rocket 🚀 ü🚀",
                                     "'",
                                     "  spaces  ",
                                     "@0@",
                                     "1.0000000000000000E+00",
                                     "shapespline MM 1",
                                     repeated("ü '喷, ", 300),
                                     repeated("x", 4000),
                                     "a" + repeated(" ", 200) + "b"};
  for (const char* file : {"δοκιμή 1.stp", "δοκιμή 1.igs", "δοκιμή 1.brep"}) {
    BOOST_TEST_CONTEXT(file) {
      for (const std::string& name : all) BOOST_TEST(name_through(folder() / file, name) == name);
      BOOST_TEST(name_through(folder() / file, "") == "δοκιμή 1");
    }
  }
}

BOOST_AUTO_TEST_CASE(an_iges_name_may_end_in_any_column) {
  for (int size = 50; size < 70; ++size) {
    BOOST_TEST(name_through(folder() / "a.igs", repeated("n", size)) == repeated("n", size));
    std::istringstream lines(support::contents(folder() / "a.igs"));
    bool aligned = true;
    for (std::string line; std::getline(lines, line);) aligned = aligned && line.size() == 80;
    BOOST_TEST(aligned);
  }
}

BOOST_AUTO_TEST_CASE(control_characters_are_escaped_or_become_spaces) {
  BOOST_TEST(name_through(folder() / "a.step", "a\nb\tc") == "a\nb\tc");
  BOOST_TEST(name_through(folder() / "a.brep", "a\nb\tc") == "a\nb\tc");
  BOOST_TEST(name_through(folder() / "a.igs", "a\nb\tc") == "a b c");
}

BOOST_AUTO_TEST_CASE(step_is_ascii_with_the_escapes_of_its_standard) {
  const auto path = folder() / "δ.step";
  occt::write(box(1, 2, 3), path, {.name = R"(Düse 'A' \ 喷嘴🚀)"});
  const std::string text = support::contents(path);
  BOOST_TEST(std::ranges::all_of(text, [](char c) { return c == '\n' || (c >= ' ' && c <= '~'); }));
  BOOST_TEST(text.find(R"(PRODUCT('D\X2\00FC\X0\se ''A'' \\ \X2\55B75634\X0\\X4\0001F680\X0\')") != std::string::npos);
  BOOST_TEST(text.find(R"(FILE_NAME('\X2\03B4\X0\.step')") != std::string::npos);
}

BOOST_AUTO_TEST_CASE(the_header_names_the_target_and_no_other_path) {
  for (const std::string file : {"target.step", "target.igs"}) {
    occt::write(box(1, 2, 3), folder() / file, {.name = "Part"});
    const std::string text = support::contents(folder() / file);
    BOOST_TEST(text.find(file) != std::string::npos);
    BOOST_TEST(text.find(".tmp") == std::string::npos);
    BOOST_TEST(text.find(folder().filename().string()) == std::string::npos);
  }
}

BOOST_AUTO_TEST_CASE(a_name_that_is_not_text_is_refused_but_any_file_name_serves) {
  const auto path = folder() / "a.step";
  CHECK_THROWS(name_through(path, "D\xFCse"), InputError, "not UTF-8");
  CHECK_THROWS(name_through(path, std::string("a\0b", 3)), InputError, "not UTF-8");
  CHECK_THROWS(name_through(path, repeated("x", 4001)), InputError, "at most 4000");
  BOOST_TEST(name_through(folder() / "D\xFCse.step", "") == "Düse");
  BOOST_TEST(name_through(folder() / (repeated("n", 250) + ".igs"), "") == repeated("n", 250));
}

BOOST_AUTO_TEST_SUITE_END()
