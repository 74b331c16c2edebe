#pragma once

#include <optional>

#include "reader/lines.hpp"
#include "reader/survey.hpp"
#include "shapespline/common/point_file.hpp"

namespace shapespline::reader {

/// The grid of a table with x across its first row, y down its first column and heights between them. Nothing if the
/// file is not laid out so.
[[nodiscard]] std::optional<PointFile> read_height_table(Lines lines, const Survey& survey, const ReadOptions& options,
                                                         Source& source);

}  // namespace shapespline::reader
