#include "reader_checks.hpp"
#include "support/scratch.hpp"

BOOST_AUTO_TEST_SUITE(reader_refusal)

using namespace reader_checks;
using namespace std::string_literals;
using shapespline::InputError;

/// Four rows, of which `row` has `bad` in `column`.
std::string with_bad_cell(const std::string& bad, int row, int column, int width, char separator) {
  std::string text;
  for (int i = 0; i < 4; ++i) {
    for (int j = 0; j < width; ++j) {
      text += i == row && j == column ? bad : std::to_string(3 * i + j) + ".5";
      text += j + 1 < width ? separator : '\n';
    }
  }
  return text;
}

BOOST_AUTO_TEST_CASE(a_bad_value_is_refused_in_every_row_and_column) {
  for (const char* bad :
       {"1.O5", "l.5",  "O",      "1..5",  "1.5.2", "--1",  "1-",      "1e", "1.5x", "q1", "abc", "(2.5)", "0x1F",
        "NaN",  "-inf", "1.#INF", "1e999", "n/a",   "#N/A", "#DIV/0!", "-",  "?",    "",   "5%",  "ca. 2"}) {
    for (const char separator : {',', ';', '\t', ' '}) {
      for (const int width : {2, 3}) {
        for (const int row : {0, 1, 3}) {
          for (int column = 0; column < width; ++column) {
            const std::string text = with_bad_cell(bad, row, column, width, separator);
            BOOST_TEST(refuses(text, "in.csv:" + std::to_string(row + 1) + ": "));
            BOOST_TEST(refuses("Vase\n" + text + "The end\n", "in.csv:" + std::to_string(row + 2) + ": "));
          }
        }
      }
    }
  }
}

BOOST_AUTO_TEST_CASE(the_message_has_the_place_the_cause_and_the_remedy) {
  BOOST_TEST(
      refuses("x,y\n0,0\n1,2.O\n", "in.csv:3: in column 2, \"2.O\" is not a number; correct it or remove the row"));
  BOOST_TEST(refuses("0,0\nnan,1\n2,2\n", "in.csv:2: in column 1, \"nan\" is not a finite number"));
  BOOST_TEST(refuses("0,0\n1e999,1\n2,2\n", "\"1e999\" is too large a number"));
  BOOST_TEST(refuses("0,0,0\n1,,1\n2,2,2\n", "in.csv:2: in column 2, a value is missing"));
  BOOST_TEST(refuses("0,0\n1;1\n2,2\n", "in.csv:2: \"1;1\" has another separator"));
  BOOST_TEST(refuses("A,1,2\nB,3,4\nTotal,4,6\n", "in.csv:3: \"Total,4,6\" sums up the rows"));
  BOOST_TEST(refuses("x,y,note\n0,0,\"a\nb\"\n1,1\n2,x\n", "in.csv:5: in column 2"));
  BOOST_TEST(refuses("0,0\nupper side\n2,2\n", "in.csv:2: \"upper side\" is not a number or a point"));
}

BOOST_AUTO_TEST_CASE(rows_with_several_faults_are_not_titles_or_notes) {
  for (const std::string row : {"1.O,2.O", "NaN,NaN", "1.52.5", "1.5;2.5", "1.5 2.5", "7.5", "7,", "#REF!,#REF!",
                                "#####,2.5", "1.5,abc,rim", "1.O,abc", "NaN,abc", "30:32", "=,34"}) {
    BOOST_TEST(refuses(row + "\n1.5,1\n2,2\n3,3\n", "in.csv:1: "));
    BOOST_TEST(refuses(row + "\n\n1.5,1\n2,2\n3,3\n", "in.csv:1: "));
    BOOST_TEST(refuses("1.5,1\n2,2\n3,3\n" + row, "in.csv:4: "));
    BOOST_TEST(refuses("1.5,1\n2,2\n3,3\n\n" + row, "in.csv:5: "));
  }
  BOOST_TEST(refuses("x,y\nabc,def\n1,1\n2,2\n", "in.csv:2: "));
  BOOST_TEST(refuses("x y\nAbc 1\n1 1\n2 2\n", "in.csv:2: "));
  BOOST_TEST(refuses("1 1\n2 2\nAbc 1\n", "in.csv:3: "));
  BOOST_TEST(refuses("A,1,x\nB,2,2\nC,3,3\n", "in.csv:1: "));
  BOOST_TEST(refuses("abc,1\n\n2,2\n\n3,3\n", "in.csv:1: "));
  BOOST_TEST(refuses("0 0\n1 1\n2\n3 3\n4 4\n", "in.csv:3: "));
  BOOST_TEST(refuses("2,\n3,3\n4,4\n", "in.csv:1: "));
  BOOST_TEST(refuses("P1,1,1\nP2,2,2\nP3,-18O3\n", "in.csv:3: "));
  BOOST_TEST(refuses("P1 1 1\nP2 2 2\nP3 #0 7\n", "in.csv:3: "));
  BOOST_TEST(refuses("1,2,x\n4,5,6\n", "in.csv:1: "));
  BOOST_TEST(refuses("1,2\n3,x\n", "in.csv:2: "));
}

BOOST_AUTO_TEST_CASE(ragged_rows_are_refused) {
  BOOST_TEST(refuses("0 0 0\n1 1\n2 2 2\n", "in.csv:2: \"1 1\" has 2 values where other rows have 3"));
  BOOST_TEST(refuses("0 0\n1 1\n2 2 2\n", "in.csv:3: \"2 2 2\" has 3 values where other rows have 2"));
  BOOST_TEST(refuses("0 0 0\n1 1\n2 2\n", "in.csv:1: "));
  BOOST_TEST(refuses("x,y,z,t\n0,0,0,20\n1,1,20\n2,2,2,20\n", "in.csv:3: "));
  BOOST_TEST(refuses("x,y,note\n0.5,0,a\n1,5,1,b\n2,2,c\n", "in.csv:3: "));
}

BOOST_AUTO_TEST_CASE(a_file_without_points_is_refused) {
  BOOST_TEST(refuses("", "in.csv: the file is empty"));
  BOOST_TEST(refuses("\uFEFF\n,,\n", "the file is empty"));
  BOOST_TEST(refuses("x,y,z\n# 1,2,3\n", "the file has no points"));
  BOOST_TEST(refuses("x\n1.5\n2.5\n", "in.csv:2: \"1.5\" is one number"));
  BOOST_TEST(refuses("G1 X5 Y2\nG1 X3 Y7\n", "is not a point"));
}

BOOST_AUTO_TEST_CASE(other_kinds_of_file_are_named) {
  BOOST_TEST(
      refuses("PK\3\4\x14\0"s, "workbook (.xlsx, .ods) or another zip archive, not a point file; save the sheet"));
  BOOST_TEST(refuses("\xD0\xCF\x11\xE0\xA1\xB1", "as CSV"));
  BOOST_TEST(
      refuses("\x89PNG\r\n\x1A\n\0\0\0\rIHDR"s, "binary data (byte value 26), not plain text; save the points as CSV"));
  BOOST_TEST(refuses(std::string(5000, '\n') + "1,2\n3,\0004\n"s, "in.csv:5002: the file holds binary data"));
  BOOST_TEST(refuses("{\\rtf1 1,2\n3,4\n", "rich-text"));
  BOOST_TEST(refuses("ISO-10303-21;\n", "a STEP file"));
  BOOST_TEST(refuses(wide(u"\uFEFF1,2\n3,4", false) + "5", "in.csv:2: the UTF-16LE text is damaged"));
}

BOOST_AUTO_TEST_CASE(a_path_that_cannot_be_read_is_named) {
  const support::Scratch scratch;
  CHECK_THROWS(shapespline::read_point_file(scratch / "none.csv"), InputError, "none.csv: there is no such file");
  CHECK_THROWS(shapespline::read_point_file(scratch.folder()), InputError, "this is a folder");
}

BOOST_AUTO_TEST_CASE(the_limits_are_applied_before_any_number_is_read) {
  std::string rows = "1,x\n";
  while (rows.size() < 4 * (shapespline::max_file_points + 200'000)) rows.append(rows, 0, 1 << 20);
  BOOST_TEST(refuses(rows, "more than the limit of 10 million points"));

  for (std::size_t i = 2; i < rows.size(); i += 4) rows[i] = '.';
  rows.resize(4 * (shapespline::max_file_points + 1));
  BOOST_TEST(refuses(rows, "in.csv: the file has more than the limit"));

  const std::string longest = "3,4" + std::string(shapespline::max_line_length - 3, ' ');
  BOOST_TEST(parse("1,2\n" + longest).blocks[0].points.size() == 2U);
  BOOST_TEST(refuses("1,2\n" + longest + " ", "in.csv:2: the line is longer than the limit of 1 MB"));
  BOOST_TEST(refuses("1,2\r\n" + std::string(5'000'000, '7'), "in.csv:2: the line is longer"));

  const support::Scratch scratch;
  const auto sparse = scratch.write("large.csv", "1,2\n");
  std::filesystem::resize_file(sparse, shapespline::max_file_size + 1);
  CHECK_THROWS(shapespline::read_point_file(sparse), InputError, "larger than the limit of 2 GB");
}

BOOST_AUTO_TEST_SUITE_END()
