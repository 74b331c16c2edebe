#pragma once

#include <string>

namespace bench {

/// Memory, growth with the size, and the whole `command` on large inputs.
void print_footprint(const std::string& command);

}  // namespace bench
