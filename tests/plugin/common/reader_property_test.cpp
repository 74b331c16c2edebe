#include <algorithm>
#include <random>

#include "reader_checks.hpp"

BOOST_AUTO_TEST_SUITE(reader_property)

using namespace reader_checks;

/// Writes random points in a random dialect. Only the generator's raw output is used, so a seed gives the same file
/// with every standard library.
class Writer {
 public:
  explicit Writer(unsigned seed) : random_(seed) {
    separator_ = pick({",", ", ", ";", "; ", "\t", " ", "   "});
    comma_ = chance(3);
    quoted_ = chance(5) || (comma_ && separator_[0] == ',');
    end_ = pick({"\n", "\r\n", "\r"});
    trailing_ = chance(4);
    order_ = chance(2) ? std::vector<std::size_t>{0, 1} : std::vector<std::size_t>{0, 1, 2};
    header_ = chance(2);
    if (header_) std::swap(order_[0], order_[below(order_.size())]);
    label_ = chance(4);
    index_ = !label_ && (header_ || order_.size() == 3) && chance(3);
    blocks.resize(1 + below(3));
    for (Points& block : blocks) {
      block.resize(3 + below(6));
      for (Point& point : block) {
        for (const std::size_t axis : order_) point[axis] = (static_cast<double>(below(2'000'000)) - 1e6 + 0.5) / 1000;
      }
    }
  }

  /// With `slip`, a letter is typed into one number, whose line is then `slip_line`.
  std::string write(bool slip) {
    if (chance(3)) add_line(pick({"Vase", "Cam lobe, revision 3", "# x is across", "Exported 2024-03-01 12:00"}));
    if (chance(4)) add_line("");
    if (header_) add_header();
    const Points& marked = blocks[below(blocks.size())];
    const Point* const damaged = !slip ? nullptr : chance(2) ? &marked.front() : &marked.back();
    for (const Points& block : blocks) {
      for (const Point& point : block) add_point(point, &point == damaged);
      if (&block != &blocks.back() || chance(2)) add_line(pick({"", " ", separator_ + separator_}));
    }
    if (chance(4)) add_line(pick({"End of data", "Checked by: QA 2", "% 1 2 3"}));
    if (chance(4)) return wide(u"\uFEFF" + std::u16string(text_.begin(), text_.end()), chance(2));
    return chance(4) ? "\uFEFF" + text_ : text_;
  }

  std::vector<Points> blocks;
  std::size_t slip_line = 0;

 private:
  std::size_t below(std::size_t count) { return random_() % count; }
  bool chance(std::size_t one_in) { return below(one_in) == 0; }
  std::string pick(const std::vector<std::string>& choices) { return choices[below(choices.size())]; }

  void add_line(const std::string& line) {
    text_ += line + end_;
    ++lines_;
  }

  void add_row(const std::vector<std::string>& cells) {
    std::string line;
    for (const std::string& cell : cells) {
      if (quoted_) line += '"';
      line += cell;
      if (quoted_) line += '"';
      if (&cell != &cells.back() || trailing_) line += separator_;
    }
    add_line(line);
  }

  void add_header() {
    std::vector<std::string> cells;
    if (label_ || index_) cells.push_back(pick({"id", "Point", "No."}));
    const std::string unit = pick({"", " [mm]", "(m)", "_in"});
    for (const std::size_t axis : order_) cells.push_back(pick({"xyz", "XYZ"})[axis] + unit);
    add_row(cells);
  }

  /// The coordinates are whole multiples of 0.0005, so each of these forms is exact.
  std::string number(double value) {
    std::string text = shapespline::to_text(value, 0);
    if (chance(4)) {
      text = std::to_string(std::llround(value * 1e4)) + ".0" + pick({"e", "E", "D"}) + pick({"-4", "-04"});
    }
    if (value > 0 && chance(6)) text.insert(0, 1, '+');
    if (comma_) std::ranges::replace(text, '.', ',');
    return text;
  }

  void add_point(Point point, bool slip) {
    if (chance(10)) add_line("# 1, 2, 3");
    std::vector<std::string> cells;
    ++count_;
    if (label_ || index_) cells.push_back(std::string(label_ ? "P" : "").append(std::to_string(count_)));
    for (const std::size_t axis : order_) cells.push_back(number(point[axis]));
    if (slip) {
      std::string& cell = cells[cells.size() - 1 - below(order_.size())];
      const std::size_t place = below(cell.size() + 1);
      cell.insert(place, pick({"O", "l", "x", "q", "/", "_"}));
      slip_line = lines_ + 1;
    }
    add_row(cells);
  }

  std::mt19937 random_;
  std::string separator_, end_, text_;
  std::vector<std::size_t> order_;
  bool comma_, quoted_, trailing_, header_, label_, index_;
  std::size_t lines_ = 0, count_ = 0;
};

constexpr unsigned seeds = 1500;

BOOST_AUTO_TEST_CASE(points_written_in_any_dialect_come_back_exactly) {
  for (unsigned seed = 0; seed < seeds; ++seed) {
    BOOST_TEST_INFO_SCOPE("seed " << seed);
    Writer writer(seed);
    const std::string bytes = writer.write(false);
    Points all;
    for (const Points& block : writer.blocks) all.insert(all.end(), block.begin(), block.end());
    BOOST_TEST(reads(bytes, all));
    BOOST_TEST(reads_blocks(bytes, writer.blocks, Layout::sections));
  }
}

BOOST_AUTO_TEST_CASE(a_slip_at_the_edge_of_a_block_is_refused_with_its_line) {
  for (unsigned seed = 0; seed < seeds; ++seed) {
    BOOST_TEST_INFO_SCOPE("seed " << seed);
    Writer writer(seed);
    const std::string bytes = writer.write(true);
    for (const Layout layout : {Layout::curve, Layout::sections}) {
      BOOST_TEST(refuses(bytes, "in.csv:" + std::to_string(writer.slip_line) + ": ", {}, layout));
    }
  }
}

BOOST_AUTO_TEST_SUITE_END()
