// Least squares under equations. A relation is first a heavy residual among those of the points, for Gauss-Newton
// steps. Then Newton's shortest steps, on the relations alone, make it exact. The unknowns are the joints and the
// bulges. A residual depends on a few of them, and is differentiated numerically.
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
  explicit SketchEquations(Sketch& sketch) : sketch_(sketch) {}

  void solve() {
    constexpr int most_steps = 25;
    const double tolerance = sketch_.trace->tolerance;
    SymmetricSolver solver;
    for (int step = 0; step < most_steps; ++step) {
      // The relations come in gently, since the first pieces may be far from them.
      const bool firm = step >= 3 || sketch_.relations.empty();
      assemble(std::pow(10.0, std::min(step, 3)) * std::sqrt(std::ranges::max(sketch_.anchors) + 1), true);
      const double moved = advance(solver);
      if (firm && !(moved > 1e-3 * tolerance)) break;
    }
    const double size = bounds(sketch_.joints).diagonal() + tolerance;
    SymmetricSolver projector;
    for (int step = 0; step < 8 && !sketch_.relations.empty(); ++step) {
      assemble(1e5, false);
      if (!(advance(projector) > last_bits * size)) break;
    }
  }

 private:
  /// Takes the step that the equations give, or as much of it as is safe. The result is its length.
  double advance(SymmetricSolver& solver) {
    if (!solver.solve(entries_, right_)) return 0;
    double moved = 0;
    double share = 1;
    for (std::size_t k = 0; k < sketch_.stretches.size(); ++k) {
      const double reach = std::max({norm(change(2 * k)), norm(change(2 * sketch_.next(k))),
                                     norm(change(2 * k + 1)) * chord(k) / (1 + norm(sketch_.bulges[k]))});
      moved = std::max(moved, reach);
      if (sketch_.stretches[k].shape) share = std::min(share, chord(k) / (3 * reach));
    }
    for (std::size_t slot = 0; slot < slots(); ++slot) unknown(slot) += share * change(slot);
    return moved;
  }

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
        for (const auto& [column, other] : columns) {
          entries_.push_back({row, column, inner(columns.back().second, other)});
        }
      }
    }
  }

  /// Whether the point at joint `k` draws a piece, not the joint, and lies on this side of it.
  [[nodiscard]] bool is_beside(std::size_t k, bool after) const {
    if (sketch_.anchors[k] > 0) return false;
    const Vector onwards = sketch_.piece(k).tangent(false) + sketch_.piece(sketch_.previous(k)).tangent(true);
    return (dot(sketch_.point(sketch_.place(k)) - sketch_.joints[k], onwards) >= 0) == after;
  }

  void add_points(std::size_t k) {
    constexpr std::size_t most_points = 400;
    const Stretch& stretch = sketch_.stretches[k];
    const std::size_t first = stretch.first + (is_beside(k, true) ? 0 : 1);
    const std::size_t end = stretch.last + (is_beside(sketch_.next(k), false) ? 1 : 0);
    std::vector<std::pair<Point, double>> points;
    for (std::size_t i = first; i < end; ++i) {
      const double weight = sketch_.weights[wrapped(*sketch_.trace, i)];
      if (i % (1 + (end - first) / most_points) == 0 || weight > 1) {
        points.emplace_back(sketch_.point(i), std::sqrt(weight));
      }
    }
    add({k}, [&] {
      const SketchPiece piece = sketch_.piece(k);
      const Primitive shape = piece.shape();
      std::vector<Vector> misses{chord(k) * (sketch_.bulges[k] - piece.bulge)};
      for (const auto& [point, root] : points) misses.push_back(root * (point - shape.foot(point)));
      return misses;
    });
  }

  /// Without the points, it is the shortest step to where the relations hold.
  void assemble(double firmness, bool with_points) {
    entries_.clear();
    right_.assign(3 * slots(), 0);
    const double damping = with_points ? 1e-5 : 1;
    for (std::size_t slot = 0; slot < slots(); ++slot) {
      const std::size_t k = slot / 2;
      const double weight = slot % 2 == 0 ? sketch_.anchors[k] + damping
                            : is_arc(k)   ? damping / 10 * chord(k) * chord(k) / (1 + squared_norm(unknown(slot)))
                                          : 1;
      for (std::size_t axis = 0; axis < 3; ++axis) {
        const int row = static_cast<int>(3 * slot + axis);
        entries_.push_back({row, row, weight});
        if (slot % 2 == 0 && with_points) {
          right_[row] = sketch_.anchors[k] * (sketch_.point(sketch_.place(k)) - unknown(slot))[axis];
        }
      }
    }
    for (std::size_t k = 0; k < sketch_.stretches.size() && with_points; ++k) {
      if (sketch_.stretches[k].shape) add_points(k);
    }
    for (const Relation& relation : sketch_.relations) {
      add({relation.piece,
           relation.kind == Relation::Kind::tangent ? sketch_.previous(relation.piece) : relation.piece},
          [&] { return std::vector{firmness * sketch_.miss(relation)}; });
    }
  }

  Sketch& sketch_;
  std::vector<Entry> entries_;
  std::vector<double> right_;
};

}  // namespace

void solve_equations(Sketch& sketch) { SketchEquations(sketch).solve(); }

}  // namespace shapespline::detail
