#pragma once

#include <map>
#include <string>
#include <string_view>
#include <vector>

namespace shapespline::occt::detail {

/// A plain `word`; a list, which has only `items`; or a record, which has both. An instance of several types is a list
/// of records.
struct StepValue {
  std::string word;
  std::vector<StepValue> items;

  [[nodiscard]] const StepValue& operator[](std::size_t i) const { return items.at(i); }
  [[nodiscard]] std::vector<double> numbers() const;
  /// Of an instance: whether that is its type, or one of them.
  [[nodiscard]] bool is_a(std::string_view type) const;
};

/// The statements of an ISO 10303-21 file as Open CASCADE writes it, without comments. They stay text until one is
/// asked for. An instance is named by its reference, such as "#12".
class StepFile {
 public:
  /// Throws Error if the text is not whole.
  explicit StepFile(std::string_view text);

  /// In the order of the file. `type` may also be one of the types of an instance that has several.
  [[nodiscard]] std::vector<std::string> all(std::string_view type) const;
  [[nodiscard]] StepValue operator[](std::string_view reference) const;
  /// Empty if it has several.
  [[nodiscard]] std::string_view type_of(std::string_view reference) const;
  [[nodiscard]] std::string& text_of(std::string_view reference);
  /// Returns its reference.
  std::string add(std::string instance);
  /// Nothing may refer to it.
  void remove(std::string_view reference);

  /// The record of the header that has this name.
  [[nodiscard]] StepValue header(std::string_view name) const;
  /// With these records as its header.
  [[nodiscard]] std::string text(const std::vector<std::string>& header) const;

  [[nodiscard]] static int number_of(std::string_view reference);

 private:
  std::vector<std::string> header_;
  std::map<int, std::string> instances_;
};

/// "NAME(a,b,c)", or with no name a list.
[[nodiscard]] std::string step_record(std::string_view name, const std::vector<std::string>& attributes);
[[nodiscard]] std::string step_reals(const std::vector<double>& values);

}  // namespace shapespline::occt::detail
