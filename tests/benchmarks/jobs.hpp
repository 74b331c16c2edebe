#pragma once

#include <iosfwd>

namespace bench {

/// Does what the command does, without starting a program each time. Each line of `orders` is a JSON object with the
/// keys command, input, output and options, and is answered by one with the seconds, the volume and the mesh.
void serve_jobs(std::istream& orders, std::ostream& answers);

}  // namespace bench
