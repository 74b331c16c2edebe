#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include <TopoDS_Shape.hxx>

namespace campaign {

/// A volume that was found without the kernel's solids, and how far a right part may be from it.
struct KnownVolume {
  double value = 0;
  double allowed = 0;
};

struct Built {
  TopoDS_Shape solid;
  std::optional<KnownVolume> known;
  std::vector<std::string> complaints;  ///< What a sound part should not have: warnings, or too many poles.
  std::size_t lumps = 1;
};

struct Part {
  std::string operation;
  std::string variety;
  std::function<Built()> build;
  std::string csv;  ///< Its input for the command, if it has one. The first line gives the options and the volume.
};

/// A random part of the kind that people make. The seed decides everything; operations and families take turns.
[[nodiscard]] Part plausible_part(std::uint64_t seed);

// These have a known volume. The number is their seed, and their varieties take turns by it.
[[nodiscard]] Part wall_part(std::uint64_t number);
[[nodiscard]] Part base_part(std::uint64_t number);
[[nodiscard]] Part plate_part(std::uint64_t number);
[[nodiscard]] Part mitre_part(std::uint64_t number);
[[nodiscard]] Part bend_part(std::uint64_t number);
[[nodiscard]] Part level_part(std::uint64_t number);
[[nodiscard]] Part radii_part(std::uint64_t number);
[[nodiscard]] Part twist_part(std::uint64_t number);

}  // namespace campaign
