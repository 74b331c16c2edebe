#include "text/step_file.hpp"

#include <algorithm>
#include <array>

#include "shapespline/error.hpp"
#include "text/reals.hpp"

namespace shapespline::occt::detail {
namespace {

constexpr auto ends_a_word = [] {
  std::array<bool, 256> table{};
  for (const char mark : std::string_view("'(),;= \r\n")) table[mark] = true;
  return table;
}();

/// Takes a string, a word or one mark from the front of `text`. A doubled apostrophe makes two strings of one.
std::string_view take_token(std::string_view& text) {
  std::size_t size = 0;
  while (size < text.size() && !ends_a_word[static_cast<unsigned char>(text[size])]) ++size;
  if (size == 0) size = text.front() == '\'' ? std::min(text.find('\'', 1), text.size() - 1) + 1 : 1;
  const std::string_view token = text.substr(0, size);
  text.remove_prefix(size);
  return token;
}

/// Each on one line, with its numbers as short as they can be.
std::vector<std::string> statements_in(std::string_view text) {
  std::vector<std::string> statements;
  std::string statement;
  while (!text.empty()) {
    const std::string_view token = take_token(text);
    if (token == ";") {
      statements.push_back(statement);
      statement.clear();
    } else if (token.front() == '\'') {
      std::ranges::copy_if(token, std::back_inserter(statement), [](char c) { return c != '\n' && c != '\r'; });
    } else if (token.size() == 1) {
      if (token.front() > ' ') statement += token.front();
    } else if (token.front() > ' ') {
      append_shortened(statement, token);
    }
  }
  return statements;
}

StepValue take_value(std::string_view& text) {
  StepValue value;
  if (!text.starts_with('(')) value.word = take_token(text);
  while (text.starts_with('\'')) value.word += take_token(text);
  if (!text.starts_with('(')) return value;
  text.remove_prefix(1);
  while (!text.empty() && !text.starts_with(')')) {
    value.items.push_back(take_value(text));
    if (text.starts_with(',')) text.remove_prefix(1);
  }
  text = text.substr(text.empty() ? 0 : 1);
  return value;
}

StepValue value_of(std::string_view text) { return take_value(text); }

bool has_type(std::string_view instance, std::string_view type) {
  if (!instance.starts_with('(')) return instance.starts_with(type) && instance.substr(type.size()).starts_with('(');
  return instance.find(type) != std::string_view::npos && value_of(instance).is_a(type);
}

/// Lines are broken only after a comma outside strings, so that a name can be searched for.
void append_statement(std::string& text, std::string_view statement, std::string_view label = {}) {
  constexpr std::size_t line_width = 72;
  text += label;
  std::size_t column = label.size();  // of `from`
  std::size_t from = 0;
  bool in_string = false;
  for (std::size_t i = 0; i < statement.size(); ++i) {
    in_string ^= statement[i] == '\'';
    if (statement[i] != ',' || in_string || column + i - from < line_width) continue;
    text.append(statement, from, i + 1 - from).append("\n  ");
    from = i + 1;
    column = 3;
  }
  text.append(statement, from).append(";\n");
}

}  // namespace

std::vector<double> StepValue::numbers() const {
  std::vector<double> values(items.size());
  std::ranges::transform(items, values.begin(), number_in, &StepValue::word);
  return values;
}

bool StepValue::is_a(std::string_view type) const {
  return word.empty() ? std::ranges::count(items, type, &StepValue::word) > 0 : word == type;
}

StepFile::StepFile(std::string_view text) {
  std::vector<std::string> statements = statements_in(text);
  if (statements.empty() || statements.back() != "END-ISO-10303-21") {
    throw Error("its text is cut short; check the space on the disk");
  }
  for (std::string& statement : statements) {
    if (statement.starts_with('#')) {
      const std::size_t equals = statement.find('=');
      const int number = number_of(statement.substr(0, equals));
      instances_.emplace_hint(instances_.end(), number, std::move(statement.erase(0, equals + 1)));
    } else {
      header_.push_back(std::move(statement));
    }
  }
}

std::vector<std::string> StepFile::all(std::string_view type) const {
  std::vector<std::string> found;
  for (const auto& [number, instance] : instances_) {
    if (has_type(instance, type)) found.push_back('#' + std::to_string(number));
  }
  return found;
}

StepValue StepFile::operator[](std::string_view reference) const {
  return value_of(instances_.at(number_of(reference)));
}

std::string_view StepFile::type_of(std::string_view reference) const {
  const std::string_view instance = instances_.at(number_of(reference));
  return instance.substr(0, instance.find('('));
}

std::string& StepFile::text_of(std::string_view reference) { return instances_.at(number_of(reference)); }

std::string StepFile::add(std::string instance) {
  const int number = instances_.empty() ? 1 : instances_.rbegin()->first + 1;
  instances_.emplace_hint(instances_.end(), number, std::move(instance));
  return '#' + std::to_string(number);
}

void StepFile::remove(std::string_view reference) { instances_.erase(number_of(reference)); }

StepValue StepFile::header(std::string_view name) const {
  const auto found = std::ranges::find_if(header_, [&](const std::string& record) { return has_type(record, name); });
  if (found == header_.end()) throw Error("its header has no " + std::string(name));
  return value_of(*found);
}

std::string StepFile::text(const std::vector<std::string>& header) const {
  std::string text = "ISO-10303-21;\nHEADER;\n";
  for (const std::string& record : header) append_statement(text, record);
  text += "ENDSEC;\nDATA;\n";
  for (const auto& [number, instance] : instances_) {
    append_statement(text, instance, '#' + std::to_string(number) + " = ");
  }
  return text + "ENDSEC;\nEND-ISO-10303-21;\n";
}

int StepFile::number_of(std::string_view reference) { return integer_in(reference.substr(1)); }

std::string step_record(std::string_view name, const std::vector<std::string>& attributes) {
  std::string text = std::string(name) + '(';
  for (const std::string& attribute : attributes) {
    if (&attribute != attributes.data()) text += ',';
    text += attribute;
  }
  return text + ')';
}

std::string step_reals(const std::vector<double>& values) { return step_record("", real_texts(values)); }

}  // namespace shapespline::occt::detail
