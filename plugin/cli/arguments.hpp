#pragma once

#include <filesystem>
#include <optional>
#include <vector>

#include "options/request.hpp"

namespace shapespline::cli {

struct Arguments {
  Request request;
  std::vector<std::filesystem::path> inputs;
  std::optional<std::filesystem::path> profile;
  std::vector<std::filesystem::path> outputs;
  bool json = false;
  bool quiet = false;
  std::vector<std::filesystem::path> guides;
};

/// Nothing if it printed the help or the version instead. Throws InputError for bad usage.
[[nodiscard]] std::optional<Arguments> parse_arguments(int argc, const char* const* argv);

}  // namespace shapespline::cli
