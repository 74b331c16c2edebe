#pragma once

#include <cstdint>
#include <functional>
#include <string>

#include <TopoDS_Shape.hxx>

namespace campaign {

struct Part {
  std::string operation;
  std::string family;
  std::function<TopoDS_Shape()> build;
};

/// A random part of the kind that people make. The seed decides everything; operations and families take turns.
[[nodiscard]] Part plausible_part(std::uint64_t seed);

}  // namespace campaign
