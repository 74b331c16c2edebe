// Least squares under equations, by the augmented Lagrangian of Hestenes and Powell (1969): a relation is a heavy
// residual, and after each Gauss-Newton step it is aimed past its goal by what it still misses, which makes it exact.
// The unknowns are the joints and the bulges. A residual depends on a few of them, and is differentiated numerically.
#include "measured/sketch_equations.hpp"

#include "core/spans.hpp"
#include "spline/solvers.hpp"

namespace shapespline::detail {

Primitive SketchPiece::shape() const {
  if (bulge == Vector{}) return {start, normalized(end - start)};
  const double b = norm(bulge);
  return {(start + end) / 2 + (1 - b * b) / (4 * b * b) * cross(bulge, end - start), bulge / b,
          distance(start, end) * (1 + b * b) / (4 * b)};
}

Vector SketchPiece::tangent(bool at_end) const {
  const Vector along = normalized(end - start);
  const double b2 = squared_norm(bulge);
  return ((1 - b2) * along + (at_end ? 2 : -2) * cross(bulge, along)) / (1 + b2);
}

double SketchPiece::length() const { return bulge == Vector{} ? distance(start, end) : shape().radius * angle(); }

double SketchPiece::distance_to(Point p) const {
  const Primitive whole = shape();
  const Point foot = whole.foot(p);
  const bool on_it =
      whole.is_arc() ? dot(cross(foot - start, end - start), bulge) >= 0 : dot(foot - start, foot - end) <= 0;
  return on_it ? distance(p, foot) : std::min(distance(p, start), distance(p, end));
}

SketchPiece Sketch::piece(std::size_t k) const {
  const Vector along = normalized(joints[next(k)] - joints[k]);
  return {joints[k], joints[next(k)], bulges[k] - dot(bulges[k], along) * along};
}

Vector Sketch::miss(const Relation& relation) const {
  const SketchPiece own = piece(relation.piece);
  const auto off_axis = [&](Point p) { return cross(p - trace->axis->origin, trace->axis->direction); };
  const Stretch& stretch = stretches[relation.piece];
  const double lever = distance(point(stretch.first), point((stretch.first + stretch.last + 1) / 2)) + trace->tolerance;
  switch (relation.kind) {
    case Relation::Kind::tangent:
      return lever * (own.tangent(false) - piece(previous(relation.piece)).tangent(true));
    case Relation::Kind::along:
    case Relation::Kind::ends_along:
      return lever * (own.tangent(relation.kind == Relation::Kind::ends_along) - relation.direction);
    case Relation::Kind::centred:
      return off_axis(own.shape().origin);
    default:
      return off_axis(relation.kind == Relation::Kind::starts_on_axis ? own.start : own.end);
  }
}

namespace {

class SketchEquations {
 public:
  explicit SketchEquations(Sketch& sketch) : sketch_(sketch), aims_(sketch.relations.size()) {}

  void solve() {
    constexpr int most_steps = 30;
    const double size = bounds(sketch_.joints).diagonal() + sketch_.trace->tolerance;
    SymmetricSolver solver;
    for (int step = 0; step < most_steps; ++step) {
      // The relations come in gently, since the first pieces may be far from them.
      const bool firm = step >= 3 || sketch_.relations.empty();
      assemble(std::pow(10.0, std::min(step, 3)) * std::sqrt(std::ranges::max(sketch_.anchors) + 1));
      if (!solver.solve(entries_, right_)) return;
      double moved = 0;
      double share = 1;
      for (std::size_t k = 0; k < sketch_.stretches.size(); ++k) {
        const double reach = std::max({norm(change(2 * k)), norm(change(2 * sketch_.next(k))),
                                       norm(change(2 * k + 1)) * chord(k) / (1 + norm(sketch_.bulges[k]))});
        moved = std::max(moved, reach);
        if (sketch_.stretches[k].shape) share = std::min(share, chord(k) / (3 * reach));
      }
      for (std::size_t slot = 0; slot < slots(); ++slot) unknown(slot) += share * change(slot);
      double missed = 0;
      for (std::size_t r = 0; r < aims_.size() && firm; ++r) {
        const Vector miss = sketch_.miss(sketch_.relations[r]);
        if (moved < sketch_.trace->tolerance) aims_[r] += miss;
        missed = std::max(missed, norm(miss));
      }
      if (firm && moved < 1e-3 * sketch_.trace->tolerance && missed < 4 * last_bits * size) return;
    }
  }

 private:
  // Slot 2k is joint k, and slot 2k + 1 the bulge of piece k.
  [[nodiscard]] std::size_t slots() const { return sketch_.joints.size() + sketch_.bulges.size(); }
  [[nodiscard]] Vector& unknown(std::size_t slot) const {
    return (slot % 2 == 0 ? sketch_.joints : sketch_.bulges)[slot / 2];
  }
  [[nodiscard]] Vector change(std::size_t slot) const {
    return {right_[3 * slot], right_[3 * slot + 1], right_[3 * slot + 2]};
  }
  [[nodiscard]] double chord(std::size_t k) const {
    return distance(sketch_.joints[k], sketch_.joints[sketch_.next(k)]);
  }
  [[nodiscard]] bool is_arc(std::size_t k) const {
    return sketch_.stretches[k].shape && sketch_.stretches[k].shape->is_arc();
  }

  /// Adds the squares of what `residuals` gives, which depends on these pieces.
  template <class Residuals>
  void add(std::initializer_list<std::size_t> pieces, Residuals residuals) {
    std::vector<std::size_t> used;
    double reach = infinity;
    for (const std::size_t k : pieces) {
      used.insert(used.end(), {2 * k, 2 * sketch_.next(k)});
      if (is_arc(k)) used.push_back(2 * k + 1);
      reach = std::min(reach, chord(k));
    }
    std::ranges::sort(used);
    used.erase(std::unique(used.begin(), used.end()), used.end());
    const auto inner = [](const std::vector<Vector>& a, const std::vector<Vector>& b) {
      double sum = 0;
      for (std::size_t i = 0; i < a.size(); ++i) sum += dot(a[i], b[i]);
      return sum;
    };
    const std::vector<Vector> values = residuals();
    std::vector<std::pair<int, std::vector<Vector>>> columns;
    for (const std::size_t slot : used) {
      for (std::size_t axis = 0; axis < 3; ++axis) {
        if (sketch_.trace->holds.planar && (axis == 2) == (slot % 2 == 0)) continue;
        double& x = unknown(slot)[axis];
        const double was = x;
        const double nudge = 1e-5 * (slot % 2 == 0 ? reach : norm(unknown(slot)));
        x = was + nudge;
        std::vector<Vector> rates = residuals();
        x = was - nudge;
        const std::vector<Vector> below = residuals();
        x = was;
        for (std::size_t i = 0; i < rates.size(); ++i) rates[i] = (rates[i] - below[i]) / (2 * nudge);
        const int row = static_cast<int>(3 * slot + axis);
        right_[row] -= inner(rates, values);
        columns.emplace_back(row, std::move(rates));
        for (const auto& [column, other] : columns)
          entries_.push_back({row, column, inner(columns.back().second, other)});
      }
    }
  }

  void assemble(double firmness) {
    constexpr std::size_t most_points = 400;  // of one piece
    entries_.clear();
    right_.assign(3 * slots(), 0);
    for (std::size_t slot = 0; slot < slots(); ++slot) {
      const std::size_t k = slot / 2;
      const double weight = slot % 2 == 0 ? sketch_.anchors[k]
                            : is_arc(k)   ? 1e-6 * chord(k) * chord(k) / (1 + squared_norm(unknown(slot)))
                                          : 1;
      for (std::size_t axis = 0; axis < 3; ++axis) {
        const int row = static_cast<int>(3 * slot + axis);
        entries_.push_back({row, row, weight});
        if (slot % 2 == 0) right_[row] = weight * (sketch_.point(sketch_.place(k)) - unknown(slot))[axis];
      }
    }
    for (std::size_t k = 0; k < sketch_.stretches.size(); ++k) {
      const Stretch& stretch = sketch_.stretches[k];
      if (!stretch.shape) continue;
      add({k}, [&] {
        const SketchPiece piece = sketch_.piece(k);
        const Primitive shape = piece.shape();
        std::vector<Vector> misses{chord(k) * (sketch_.bulges[k] - piece.bulge)};
        const std::size_t stride = 1 + (stretch.last - stretch.first) / most_points;
        // The points at its ends are those of the joints, and may be on a neighbour.
        for (std::size_t i = stretch.first + 1; i < stretch.last; ++i) {
          const double weight = sketch_.weights[wrapped(*sketch_.trace, i)];
          if (i % stride != 0 && weight < 2) continue;
          misses.push_back(std::sqrt(weight) * (sketch_.point(i) - shape.foot(sketch_.point(i))));
        }
        return misses;
      });
    }
    for (std::size_t r = 0; r < aims_.size(); ++r) {
      const Relation& relation = sketch_.relations[r];
      add({relation.piece,
           relation.kind == Relation::Kind::tangent ? sketch_.previous(relation.piece) : relation.piece},
          [&] { return std::vector{firmness * (sketch_.miss(relation) + aims_[r])}; });
    }
  }

  Sketch& sketch_;
  std::vector<Vector> aims_;
  std::vector<Entry> entries_;
  std::vector<double> right_;
};

}  // namespace

void solve_equations(Sketch& sketch) { SketchEquations(sketch).solve(); }

}  // namespace shapespline::detail
