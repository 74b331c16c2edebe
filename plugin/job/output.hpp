#pragma once

#include <filesystem>
#include <span>

#include "job/job.hpp"
#include "shapespline/occt/exchange.hpp"

namespace shapespline::job {

/// Refuses, before any slow work: an unknown extension, an output that is an input or is named twice, an option that
/// none of the outputs uses, and a place that cannot be written.
void check_outputs(std::span<const std::filesystem::path> outputs, std::span<const std::filesystem::path> inputs,
                   const Request& request);

[[nodiscard]] occt::WriteOptions write_options(const Request& request, Unit unit);

struct Written {
  occt::WriteReport mesh;
  std::optional<double> dxf_error;  ///< Of cubics or arcs: how far they are from the curves.
  std::vector<std::string> warnings;
};

/// By extension: what the adapter writes, dxf, svg and csv.
Written write(const Request& request, const Input& input, const Result& result, const std::filesystem::path& path);

}  // namespace shapespline::job
