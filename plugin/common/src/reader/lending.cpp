#include "reader/lending.hpp"

#include <tuple>

#include "reader/characters.hpp"

namespace shapespline::reader {
namespace {

bool has_column_units(const Header& header) {
  return std::ranges::any_of(header.names, [](const Name& name) { return name.unit > 0; });
}

bool has_unit(const Header& header) { return header.unit > 0 || has_column_units(header); }

/// The names of the columns of numbers, each with the unit that holds for it.
std::vector<Name> numeric_names(const ListHead& head) {
  std::vector<Name> names;
  for (const std::size_t column : head.survey.numeric) {
    Name& name = names.emplace_back(column < head.header.names.size() ? head.header.names[column] : Name{});
    if (!head.header.certain) name = {.unit = name.unit};
    if (name.unit == 0) name.unit = head.header.unit;
    if (name.degrees == 0) name.degrees = head.header.degrees;
  }
  return names;
}

bool say_the_same(const ListHead& a, const ListHead& b) {
  const auto meaning = [](const Name& name) { return std::tuple(name.role, name.unit, name.degrees); };
  return std::ranges::equal(numeric_names(a), numeric_names(b), {}, meaning, meaning);
}

}  // namespace

Lender::Lender(std::span<const ListHead* const> heads) {
  // Names say more than a unit alone.
  const bool named = std::ranges::any_of(heads, [](const ListHead* head) { return head->header.certain; });
  for (const ListHead* head : heads) {
    if (named ? !head->header.certain : !has_unit(head->header)) continue;
    if (model_ == nullptr) model_ = head;
    if (dissenter_ == nullptr && !say_the_same(*model_, *head)) dissenter_ = head;
  }
}

std::optional<Header> Lender::header_for(const ListHead& head, Source& source) const {
  const Header& own = head.header;
  if (model_ == nullptr || own.certain || (has_unit(own) && !model_->header.certain)) return std::nullopt;
  if (has_column_units(own) && own.line.number > 0 && own.units_line == 0) return std::nullopt;
  const auto decline = [&](const std::string& cause) {
    source.warn(0, "the file has no header, and " + cause + ", so its columns are read in their order; give it one");
    return std::nullopt;
  };
  if (dissenter_ != nullptr) return decline("those of " + model_->name + " and " + dissenter_->name + " differ");

  const std::vector<std::size_t>& columns = head.survey.numeric;
  std::vector<Name> names = numeric_names(*model_);
  if (names.size() > columns.size()) {
    std::erase_if(names, [](const Name& name) { return !name.is_coordinate() && !name.is_turn(); });
  }
  if (names.size() + 1 == columns.size() && head.survey.counts) names.insert(names.begin(), {.role = Role::index});
  if (names.size() != columns.size()) return decline("that of " + model_->name + " is for other columns");

  Header header{.certain = model_->header.certain, .units_line = own.units_line, .unit = own.unit};
  header.names.resize(std::max(columns.back() + 1, head.survey.width));
  for (std::size_t i = 0; i < columns.size(); ++i) {
    Name& name = header.names[columns[i]] = std::move(names[i]);
    if (has_unit(own)) name.unit = columns[i] < own.names.size() ? own.names[columns[i]].unit : 0;
    if (own.degrees > 0) name.degrees = own.degrees;
  }
  return header;
}

void Lender::announce(Source& source) const {
  const Header& header = model_->header;
  source.warn(0, "the file has no header, so it is read like " + model_->name +
                     (header.certain ? ", as " + quote(trim(header.line.text)) : ", in its unit") +
                     "; if that is wrong, give it a header of its own");
}

}  // namespace shapespline::reader
