#include "text/iges_file.hpp"

#include <algorithm>
#include <map>

#include "shapespline/error.hpp"
#include "text/reals.hpp"

namespace shapespline::occt::detail {
namespace {

// A line has 80 columns: data, the letter of its section, and its number. In the parameter section the last eight
// columns of data point back to the entity's first directory line.
constexpr std::size_t data_width = 72;
constexpr std::size_t parameter_width = 64;
constexpr std::size_t field_width = 8;

std::string padded(std::ptrdiff_t number, std::size_t width = field_width, char fill = ' ') {
  const std::string digits = std::to_string(number);
  return std::string(width - std::min(width, digits.size()), fill) + digits;
}

/// The values up to the semicolon, with numbers as short as they can be.
std::vector<std::string> values_in(std::string_view data) {
  std::vector<std::string> values;
  for (bool more = true; more;) {
    data.remove_prefix(std::min(data.find_first_not_of(' '), data.size()));
    const std::size_t digits = std::min(data.find_first_not_of("0123456789"), data.size());
    const bool is_string = digits > 0 && data.substr(digits).starts_with('H');
    const std::size_t size = is_string ? digits + 1 + integer_in(data.substr(0, digits)) : data.find_first_of(",; ");
    const std::size_t delimiter = data.find_first_of(",;", size);
    if (delimiter == std::string_view::npos) throw Error("its text is cut short; check the space on the disk");
    append_shortened(values.emplace_back(), data.substr(0, size));
    more = data[delimiter] == ',';
    data.remove_prefix(delimiter + 1);
  }
  return values;
}

/// Only a string may run over the end of a line.
std::vector<std::string> packed(const std::vector<std::string>& values, std::size_t width) {
  std::vector<std::string> lines(1);
  for (const std::string& value : values) {
    std::string token = value + (&value == &values.back() ? ';' : ',');
    if (lines.back().size() + token.size() > width && !lines.back().empty()) lines.emplace_back();
    for (; token.size() > width; token.erase(0, width)) {
      lines.back() = token.substr(0, width);
      lines.emplace_back();
    }
    lines.back() += token;
  }
  return lines;
}

class Section {
 public:
  explicit Section(char letter) : letter_(letter) {}

  void add(std::string line) {
    line.resize(data_width, ' ');
    text += line + letter_ + padded(++count, field_width - 1, '0') + '\n';
  }
  [[nodiscard]] std::string total() const { return letter_ + padded(count, field_width - 1); }

  std::string text;
  int count = 0;

 private:
  char letter_;
};

}  // namespace

IgesEntity IgesEntity::of(int type, std::vector<std::string> parameters) {
  parameters.insert(parameters.begin(), std::to_string(type));
  return {.type = type, .values = std::move(parameters)};
}

int IgesEntity::integer(std::size_t index) const { return integer_in(values.at(index)); }

double IgesEntity::real(std::size_t index) const { return number_in(values.at(index)); }

IgesFile::IgesFile(std::string_view text) {
  std::map<char, std::string> sections;
  for (std::size_t end = 0; (end = text.find('\n')) != std::string_view::npos; text.remove_prefix(end + 1)) {
    if (end <= data_width) continue;
    sections[text[data_width]] += text.substr(0, text[data_width] == 'P' ? parameter_width : data_width);
  }
  if (!sections.contains('T')) throw Error("its text is cut short; check the space on the disk");
  global_ = values_in(sections['G']);

  const std::string_view parameters = sections['P'];
  for (std::string_view entry = sections['D']; entry.size() >= 2 * data_width; entry.remove_prefix(2 * data_width)) {
    const auto field = [&](std::size_t number) {  // Numbers 10 and 20 are those of the lines.
      return integer_in(entry.substr((number - 1 - number / 10) * field_width, field_width));
    };
    const int status = field(9);
    entities_.push_back({.type = field(1),
                         .form = field(15),
                         .subordination = status / 10000 % 100,
                         .use = status / 100 % 100,
                         .hierarchy = status % 100,
                         .matrix = field(7),
                         .color = field(13),
                         .values = values_in(parameters.substr((field(2) - 1) * parameter_width))});
  }
}

std::vector<int> IgesFile::all(int type) const {
  std::vector<int> addresses;
  for (int i = 0; i < std::ssize(entities_); ++i) {
    if (type == 0 || entities_[i].type == type) addresses.push_back(2 * i + 1);
  }
  return addresses;
}

int IgesFile::add(IgesEntity entity) {
  entities_.push_back(std::move(entity));
  return 2 * static_cast<int>(entities_.size()) - 1;
}

std::string IgesFile::text(std::string_view start) const {
  Section prologue('S'), global('G'), directory('D'), parameters('P'), end('T');
  prologue.add(std::string(start));
  for (std::string& line : packed(global_, data_width)) global.add(std::move(line));
  const auto fields = [](std::initializer_list<std::ptrdiff_t> numbers) {
    std::string line;
    for (const std::ptrdiff_t number : numbers) line += padded(number);
    return line;
  };
  for (const IgesEntity& entity : entities_) {
    const std::string address = ' ' + padded(directory.count + 1, field_width - 1, '0');
    const int status = entity.subordination * 10000 + entity.use * 100 + entity.hierarchy;
    std::vector<std::string> lines = packed(entity.values, parameter_width);
    directory.add(fields({entity.type, parameters.count + 1, 0, 0, 0, 0, entity.matrix, 0}) +
                  padded(status, field_width, '0'));
    directory.add(fields({entity.type, 0, entity.color, std::ssize(lines), entity.form}) + padded(0, 4 * field_width));
    for (std::string& line : lines) {
      line.resize(parameter_width, ' ');
      parameters.add(line + address);
    }
  }
  end.add(prologue.total() + global.total() + directory.total() + parameters.total());
  return prologue.text + global.text + directory.text + parameters.text + end.text;
}

std::string hollerith(std::string_view text) {
  return text.empty() ? "" : std::to_string(text.size()) + 'H' + std::string(text);
}

}  // namespace shapespline::occt::detail
