#pragma once

#include "core/checks.hpp"
#include "shapespline/loft.hpp"

namespace shapespline::detail {

/// "section 3 (blade.csv:14)".
[[nodiscard]] inline std::string numbered(const char* noun, std::size_t index, const std::vector<std::string>& places) {
  const bool placed = index < places.size() && !places[index].empty();
  return sentence(noun, " ", index + 1, placed ? " (" + places[index] + ")" : "");
}

/// The number, from 0, of the section that is curve `index`.
[[nodiscard]] inline std::size_t section_number(std::size_t index, const LoftOptions& options) {
  return index + (options.first_apex ? 1 : 0);
}

[[nodiscard]] inline std::string section_name(std::size_t index, const LoftOptions& options) {
  return numbered("section", section_number(index, options), options.places);
}

[[nodiscard]] inline std::string guide_name(std::size_t index, const LoftOptions& options) {
  return numbered("guide", index, options.guide_places);
}

}  // namespace shapespline::detail
