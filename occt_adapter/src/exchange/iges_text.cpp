#include "exchange/iges_text.hpp"

#include <charconv>
#include <vector>

#include "exchange/reals.hpp"

namespace shapespline::occt::detail {
namespace {

// A line has 80 columns: data, the letter of its section, and its number. In the parameter section the last eight
// columns of data point back to the entity's first directory line.
constexpr std::size_t line_size = 81;
constexpr std::size_t section_column = 72;
constexpr std::size_t parameter_width = 64;

std::string field(std::size_t number, std::size_t width, char fill = ' ') {
  const std::string digits = std::to_string(number);
  return std::string(width - std::min(width, digits.size()), fill) + digits;
}

std::size_t number_in(std::string_view line, std::size_t column) {
  return std::stoul(std::string(line.substr(column, 8)));
}

/// The parameters of one entity, packed into lines. Only a string may run over the end of one.
std::vector<std::string> pack(std::string_view data) {
  std::vector<std::string> lines(1);
  for (std::size_t start = 0; (start = data.find_first_not_of(' ')) != std::string_view::npos;) {
    data.remove_prefix(start);
    std::size_t count = 0;
    const std::size_t digits = std::from_chars(data.data(), data.data() + data.size(), count).ptr - data.data();
    const bool is_string = digits > 0 && data.substr(digits).starts_with('H');
    const std::size_t size = is_string ? digits + 1 + count : data.find_first_of(",; ");
    const std::size_t delimiter = data.find_first_of(",;", size);
    std::string token = shorten_real(data.substr(0, size)) + data.at(delimiter);
    data.remove_prefix(delimiter + 1);

    if (lines.back().size() + token.size() > parameter_width) lines.emplace_back();
    for (; token.size() > parameter_width; token.erase(0, parameter_width)) {
      lines.back() = token.substr(0, parameter_width);
      lines.emplace_back();
    }
    lines.back() += token;
  }
  return lines;
}

}  // namespace

std::string compact_iges(std::string_view file) {
  const auto take_section = [&](char letter) {
    std::size_t size = 0;
    while (size + line_size <= file.size() && file[size + section_column] == letter) size += line_size;
    const std::string_view section = file.substr(0, size);
    file.remove_prefix(size);
    return section;
  };
  std::string head(take_section('S'));
  head += take_section('G');
  std::string directory(take_section('D'));
  const std::string_view old_parameters = take_section('P');
  std::string end(take_section('T'));

  constexpr std::size_t pointer_column = 8, count_column = line_size + 24;
  std::string parameters;
  std::size_t written = 0;
  for (std::size_t entry = 0; entry < directory.size(); entry += 2 * line_size) {
    const std::size_t first = number_in(directory, entry + pointer_column) - 1;
    std::string data;
    for (std::size_t i = 0, count = number_in(directory, entry + count_column); i < count; ++i) {
      data += old_parameters.substr((first + i) * line_size, parameter_width);
    }
    std::vector<std::string> lines = pack(data);
    directory.replace(entry + pointer_column, 8, field(written + 1, 8));
    directory.replace(entry + count_column, 8, field(lines.size(), 8));
    for (std::string& line : lines) {
      line.resize(parameter_width, ' ');
      parameters += line + ' ' + field(entry / line_size + 1, 7, '0') + 'P' + field(++written, 7, '0') + '\n';
    }
  }
  constexpr std::size_t total_column = 25;
  end.replace(total_column, 7, field(written, 7));
  return head + directory + parameters + end;
}

}  // namespace shapespline::occt::detail
