#pragma once

#include <cstddef>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace shapespline {

enum class Command { curve, revolve, extrude, surface, loft, sweep, fit };

[[nodiscard]] std::string_view name_of(Command command);

struct OptionInfo {
  std::string name;   ///< Without dashes in front.
  std::string value;  ///< How help shows its value; empty for a flag.
  std::string group;  ///< "Input", "Spline", "Per direction", "Shape" or "Output".
  std::string help;
};

/// The options that `command` takes, in the order that help lists them.
[[nodiscard]] std::vector<OptionInfo> options_of(Command command);

/// Option values as text, by name. Every front end fills one, so that all accept and refuse the same things.
/// The getters throw InputError, naming the option, for text that is not of their kind.
class Options {
 public:
  explicit Options(Command command) : command_(command) {}

  [[nodiscard]] Command command() const { return command_; }

  /// Throws InputError if the command has no such option. A flag takes true, false, 1, 0, yes, no, on or off.
  Options& set(std::string_view name, std::string value = "true");
  Options& unset(std::string_view name);

  [[nodiscard]] bool has(std::string_view name) const { return values_.contains(name); }
  [[nodiscard]] const std::map<std::string, std::string, std::less<>>& values() const { return values_; }

  [[nodiscard]] std::optional<std::string> text(std::string_view name) const;
  [[nodiscard]] bool flag(std::string_view name) const;
  /// A decimal number, or a fraction such as 7/8.
  [[nodiscard]] std::optional<double> number(std::string_view name) const;
  /// Separated by commas or spaces; empty if the option is not set.
  [[nodiscard]] std::vector<double> numbers(std::string_view name) const;
  /// A whole number from 1 to `most`.
  [[nodiscard]] std::optional<std::size_t> count(std::string_view name, std::size_t most) const;
  /// The index of the value among `choices`, in any case and with _ for -.
  [[nodiscard]] std::optional<std::size_t> choice(std::string_view name,
                                                  const std::vector<std::string_view>& choices) const;

 private:
  Command command_;
  std::map<std::string, std::string, std::less<>> values_;
};

}  // namespace shapespline
