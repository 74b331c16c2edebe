#pragma once

#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "dxf/shapes.hpp"

namespace shapespline::dxf {

struct Layer {
  std::string name;
  bool frozen = false;  ///< It hides all of a block that is inserted on it.
  bool off = false;
  bool plotted = true;
  bool dashed = false;
};

/// Copies of a block, in columns and rows.
struct Insert {
  std::size_t block = 0;
  Transform map;  ///< For the first copy, from the block's coordinates about its base point.
  std::size_t columns = 1;
  std::size_t rows = 1;
  Vector column_step;
  Vector row_step;
};

/// Geometry of a kind that is not read.
struct Foreign {
  std::string kind;
};

enum class Stroke { solid, dashed, by_layer, by_block };

struct Entity {
  std::variant<std::vector<DrawnPiece>, Insert, Foreign, Damage> content;
  std::size_t line = 0;
  std::size_t layer = 0;
  Stroke stroke = Stroke::by_layer;
  bool on_paper = false;
};

struct Block {
  enum class State { missing, defined, external };
  std::string name;
  State state = State::missing;
  Point base;
  std::vector<Entity> entities;
};

/// What a DXF holds that may be geometry, with its blocks not yet expanded. Annotations and what is invisible are gone.
struct Contents {
  std::vector<Layer> layers;  ///< The first is layer 0.
  std::vector<Block> blocks;
  std::vector<Entity> entities;
  int units = 0;  ///< $INSUNITS.
};

/// `text` is UTF-8. Throws InputError.
[[nodiscard]] Contents read_contents(std::string_view text, const reader::Source& source);

}  // namespace shapespline::dxf
