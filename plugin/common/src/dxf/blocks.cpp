#include "dxf/blocks.hpp"

#include "shapespline/common/point_file.hpp"

namespace shapespline::dxf {
namespace {

/// What entities come to once they are expanded. In doubles, which do not wrap round.
struct Bulk {
  double entities = 0;  ///< Each segment of a polyline and each copy of a block counts as one.
  double points = 0;    ///< Of splines.
  std::size_t depth = 0;
};

class BulkMeter {
 public:
  BulkMeter(const Contents& contents, const reader::Source& source)
      : blocks_(contents.blocks), source_(source), known_(blocks_.size()), open_(blocks_.size()) {
    for (const Block& block : blocks_) allow(block.entities);
    allow(contents.entities);
  }

  Bulk of(const std::vector<Entity>& entities, std::size_t level) {
    Bulk sum;
    for (const Entity& entity : entities) {
      const Bulk bulk = of(entity, level);
      sum = {sum.entities + bulk.entities, sum.points + bulk.points, std::max(sum.depth, bulk.depth)};
      if (sum.entities > allowed_.entities) refuse(entity, max_block_entities, "entities");
      if (sum.points > allowed_.points) refuse(entity, max_file_points, "points of splines");
    }
    return sum;
  }

 private:
  /// What the file spells out costs no more than reading it did.
  void allow(const std::vector<Entity>& entities) {
    for (const Entity& entity : entities) {
      const Bulk own = std::holds_alternative<Insert>(entity.content) ? Bulk{1} : of(entity, 0);
      allowed_.entities += own.entities;
      allowed_.points += own.points;
    }
  }

  Bulk of(const Entity& entity, std::size_t level) {
    if (const auto* insert = std::get_if<Insert>(&entity.content)) return of(*insert, entity.line, level);
    const auto* pieces = std::get_if<std::vector<DrawnPiece>>(&entity.content);
    if (pieces == nullptr) return {1};
    const auto* spline = std::get_if<DrawnSpline>(&pieces->front().geometry);
    const auto* fit = std::get_if<DrawnFit>(&pieces->front().geometry);
    return {static_cast<double>(pieces->size()), static_cast<double>(spline ? spline->poles.size()
                                                                     : fit  ? fit->points.size()
                                                                            : 0)};
  }

  Bulk of(const Insert& insert, std::size_t line, std::size_t level) {
    const Block& block = blocks_[insert.block];
    if (open_[insert.block]) {
      source_.fail(line, "the block " + reader::quote(block.name) + " is inserted in itself; take that insert out");
    }
    std::optional<Bulk>& known = known_[insert.block];
    if (level + (known ? known->depth : 0) >= max_block_depth) {
      source_.fail(line, "blocks nest deeper than the limit of " + std::to_string(max_block_depth) + " at " +
                             reader::quote(block.name) + "; explode some of them");
    }
    if (!known) {
      open_[insert.block] = true;
      known = of(block.entities, level + 1);
      open_[insert.block] = false;
    }
    const double copies = block.entities.empty() ? 1 : static_cast<double>(insert.columns * insert.rows);
    return {copies * (1 + known->entities), copies * known->points, known->depth + 1};
  }

  [[noreturn]] void refuse(const Entity& entity, std::size_t limit, const std::string& things) const {
    const auto* insert = std::get_if<Insert>(&entity.content);
    source_.fail(entity.line,
                 (insert ? "with the copies of the block " + reader::quote(blocks_[insert->block].name) + ", " : "") +
                     "blocks add more than the limit of " + std::to_string(limit / 1'000'000) + " million " + things +
                     "; export only the part that is needed");
  }

  const std::vector<Block>& blocks_;
  const reader::Source& source_;
  std::vector<std::optional<Bulk>> known_;
  std::vector<bool> open_;
  Bulk allowed_{max_block_entities, max_file_points};
};

/// `parent` is the insert that shows the entities, if any. They take its layer if they are on layer 0.
void walk(const Contents& contents, const std::vector<Entity>& entities, const Transform& map, const Instance* parent,
          const std::function<bool(const Instance&)>& visit) {
  for (const Entity& entity : entities) {
    Instance instance{entity, map, entity.layer, entity.stroke == Stroke::dashed, entity.on_paper};
    if (parent != nullptr) {
      if (entity.layer == 0) instance.layer = parent->layer;
      if (entity.stroke == Stroke::by_block) instance.dashed = parent->dashed;
      instance.on_paper = parent->on_paper;
    }
    if (entity.stroke == Stroke::by_layer) instance.dashed = contents.layers[instance.layer].dashed;
    const auto* insert = std::get_if<Insert>(&entity.content);
    if (!visit(instance) || insert == nullptr) continue;

    const Block& block = contents.blocks[insert->block];
    if (block.entities.empty()) continue;
    Transform copy{map.of_vector(insert->map.x), map.of_vector(insert->map.y), map.of_vector(insert->map.z)};
    for (std::size_t row = 0; row < insert->rows; ++row) {
      for (std::size_t column = 0; column < insert->columns; ++column) {
        copy.origin = map(insert->map(-block.base) + static_cast<double>(column) * insert->column_step +
                          static_cast<double>(row) * insert->row_step);
        walk(contents, block.entities, copy, &instance, visit);
      }
    }
  }
}

}  // namespace

void check_blocks(const Contents& contents, const reader::Source& source) {
  (void)BulkMeter(contents, source).of(contents.entities, 0);
}

void for_instances(const Contents& contents, const std::function<bool(const Instance&)>& visit) {
  walk(contents, contents.entities, {}, nullptr, visit);
}

}  // namespace shapespline::dxf
