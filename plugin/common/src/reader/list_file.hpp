#pragma once

#include "reader/stray.hpp"
#include "shapespline/common/point_file.hpp"

namespace shapespline::reader {

/// What a file with one point on each row holds. The warnings stay in `source`.
[[nodiscard]] PointFile read_list(Lines lines, const Survey& survey, const Header& header, Layout layout,
                                  const ReadOptions& options, Source& source);

}  // namespace shapespline::reader
