#pragma once

class XSControl_Reader;

namespace shapespline::occt::detail {

/// Has `reader` take in a stream of plain STEP text, such as ours, several times as fast. What it reads stays the same.
void speed_up_reading(XSControl_Reader& reader);

}  // namespace shapespline::occt::detail
