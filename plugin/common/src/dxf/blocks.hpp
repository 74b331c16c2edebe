#pragma once

#include <functional>

#include "dxf/contents.hpp"

namespace shapespline::dxf {

/// An entity as an insert shows it, with what it inherits.
struct Instance {
  const Entity& entity;
  const Transform& map;  ///< Into the world.
  std::size_t layer = 0;
  bool dashed = false;
  bool on_paper = false;
};

/// Refuses blocks that hold themselves, or that nest or multiply beyond the limits, in time linear in the file.
void check_blocks(const Contents& contents, const reader::Source& source);

/// Visits every instance in the order of the file, and enters an insert if `visit` returns true for it. The contents
/// have to pass `check_blocks`.
void for_instances(const Contents& contents, const std::function<bool(const Instance&)>& visit);

}  // namespace shapespline::dxf
