#pragma once

#include <algorithm>
#include <cmath>
#include <vector>

#include <BRepAdaptor_Curve.hxx>
#include <BRep_Tool.hxx>

#include "exchange/knots.hpp"

namespace shapespline::occt::detail {

/// An edge's curve, to be held against chords.
class EdgeChords {
 public:
  explicit EdgeChords(const TopoDS_Edge& edge) : curve_(edge) {
    double first = 0, last = 0;
    knots_ = knots_of(BRep_Tool::Curve(edge, first, last));
  }

  [[nodiscard]] bool follows_chord(double from, double to, double deflection) const {
    constexpr int samples = 8;
    const gp_XYZ start = curve_.Value(from).XYZ(), chord = curve_.Value(to).XYZ() - start;
    const std::vector<double> cuts = knots_.cut(std::min(from, to), std::max(from, to));
    for (std::size_t i = 1; i < cuts.size(); ++i) {
      for (int sample = 0; sample < samples; ++sample) {
        const gp_XYZ offset = curve_.Value(std::lerp(cuts[i - 1], cuts[i], double(sample) / samples)).XYZ() - start;
        const double along = chord.Modulus() > 0 ? std::clamp(offset.Dot(chord) / chord.SquareModulus(), 0.0, 1.0) : 0;
        if ((offset - chord * along).Modulus() > deflection) return false;
      }
    }
    return true;
  }

  /// Ascending `parameters`, with each chord between them halved until it is within `deflection`.
  [[nodiscard]] std::vector<double> refined(const std::vector<double>& parameters, double deflection) const {
    std::vector<double> result{parameters.front()};
    for (std::size_t k = 1; k < parameters.size(); ++k) extend(result, parameters[k], deflection);
    return result;
  }

  /// Adds the two ends of each chord that the whole edge needs.
  void add_lines(std::vector<gp_XYZ>& ends, double deflection) const {
    const std::vector<double> cuts = refined({curve_.FirstParameter(), curve_.LastParameter()}, deflection);
    for (std::size_t k = 1; k < cuts.size(); ++k) {
      ends.insert(ends.end(), {curve_.Value(cuts[k - 1]).XYZ(), curve_.Value(cuts[k]).XYZ()});
    }
  }

 private:
  void extend(std::vector<double>& parameters, double to, double deflection) const {
    const double from = parameters.back(), middle = (from + to) / 2;
    if (middle == from || middle == to || follows_chord(from, to, deflection)) return parameters.push_back(to);
    extend(parameters, middle, deflection);
    extend(parameters, to, deflection);
  }

  BRepAdaptor_Curve curve_;
  Knots knots_;
};

}  // namespace shapespline::occt::detail
