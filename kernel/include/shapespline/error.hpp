#pragma once

#include <stdexcept>

namespace shapespline {

/// The base of everything the library throws. A message names the place, the cause and the way out, and counts
/// points and segments from 1.
class Error : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// The points, an option or an input file cannot be used.
class InputError : public Error {
 public:
  using Error::Error;
};

/// The input is well formed, but the geometry it asks for does not exist or could not be built.
class GeometryError : public Error {
 public:
  using Error::Error;
};

/// An output file could not be written, or did not read back as written. The target is left as it was.
class WriteError : public Error {
 public:
  using Error::Error;
};

}  // namespace shapespline
