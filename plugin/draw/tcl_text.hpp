#pragma once

#include <string>
#include <vector>

#include "job/report.hpp"

class Draw_Interpretor;

namespace shapespline::draw {

/// Tcl's own encoding as UTF-8, from which it differs beyond the basic plane.
[[nodiscard]] std::string from_tcl(const char* text);

/// The elements of a Tcl list. Throws InputError if it is none.
[[nodiscard]] std::vector<std::string> split_list(const std::string& list);

/// A proper list, whatever the words hold.
[[nodiscard]] std::string to_list(const std::vector<std::string>& words);
[[nodiscard]] std::string to_tcl(const job::Value& value);

void set_result(Draw_Interpretor& interpreter, const std::string& utf8);

}  // namespace shapespline::draw
