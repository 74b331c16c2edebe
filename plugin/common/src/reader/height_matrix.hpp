#pragma once

#include "reader/lines.hpp"
#include "reader/survey.hpp"
#include "shapespline/common/point_file.hpp"

namespace shapespline::reader {

/// The grid of a matrix that holds only heights, `options.spacing` apart. Names of columns and rows are left out.
[[nodiscard]] PointFile read_height_matrix(Lines lines, const Survey& survey, const ReadOptions& options,
                                           Source& source);

}  // namespace shapespline::reader
