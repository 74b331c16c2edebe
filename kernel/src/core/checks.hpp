// How the kernel refuses input: the errors, numbers as text, and the checks that many functions share.
#pragma once

#include <optional>
#include <string_view>
#include <type_traits>

#include "core/tolerances.hpp"
#include "shapespline/error.hpp"
#include "shapespline/text.hpp"

namespace shapespline::detail {

/// Words, counts, numbers and points as one text.
template <class... Parts>
[[nodiscard]] std::string sentence(const Parts&... parts) {
  const auto text = []<class Part>(const Part& part) -> std::string {
    if constexpr (std::is_integral_v<Part>) return std::to_string(part);
    if constexpr (std::is_same_v<Part, double> || std::is_same_v<Part, Vector>) return to_text(part);
    if constexpr (std::is_convertible_v<const Part&, std::string>) return part;
  };
  return (text(parts) + ...);
}

/// The parts are evaluated either way, so they must be cheap.
template <class... Parts>
void refuse_if(bool condition, const Parts&... parts) {
  if (condition) throw InputError(sentence(parts...));
}

// Each of these throws InputError unless its argument is as described.

/// Finite and above 0.
void check_positive(double value, const char* name);
/// Every coordinate is below `largest_number`.
void check_vectors(std::span<const Vector> vectors, std::string_view noun);
/// Finite, and with a direction.
void check_axis(Axis axis);
[[noreturn]] void refuse_order(int order);
/// 0 to 3.
inline void check_order(int order) {
  if (order < 0 || order > 3) refuse_order(order);
}

/// `given` if it is set and usable, else `share` of `size`. `name` is for the error.
[[nodiscard]] double accuracy_or(std::optional<double> given, double share, double size, const char* name = "accuracy");

/// The same for a search by halving, which would not end within rounding.
[[nodiscard]] inline double halving_accuracy(std::optional<double> given, double share, double size) {
  return std::max(accuracy_or(given, share, size), rounding_share * size);
}
/// "1 point", "2 points".
[[nodiscard]] std::string counted(std::size_t count, const std::string& noun);

}  // namespace shapespline::detail
