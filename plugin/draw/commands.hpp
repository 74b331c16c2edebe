#pragma once

#include <string>

#include "arguments.hpp"

namespace shapespline::draw {

// Each takes the words after the command's own, of which there is at least one, and returns its Tcl result.

[[nodiscard]] std::string make(Command command, Words words);
[[nodiscard]] std::string set(Words words);
[[nodiscard]] std::string info(Words words);
[[nodiscard]] std::string write(Words words);

}  // namespace shapespline::draw
