// B-splines as polynomials, span by span.
//
// This is the recurrence of Cox and de Boor,
//   N[i, p](x) = ω[i, p] N[i, p − 1] + (1 − ω[i + 1, p]) N[i + 1, p − 1],  ω[i, p] = (x − k[i]) / (k[i + p] − k[i]),
// carried out on coefficients in place of values: x = middle + t · half is linear in t, and so is each ω.
#include "body/pieces.hpp"

namespace shapespline::detail {

FlatKnots::FlatKnots(const NurbsBasis& basis)
    : degree_(basis.degree),
      poles_(static_cast<std::ptrdiff_t>(basis.pole_count())),
      period_(basis.periodic ? basis.knots.back() - basis.knots.front() : 0),
      leading_(degree_ + 1 - basis.multiplicities.front()) {
  for (std::size_t i = 0; i < basis.knots.size(); ++i) {
    knots_.insert(knots_.end(), basis.multiplicities[i], basis.knots[i]);
  }
}

double FlatKnots::operator[](std::ptrdiff_t index) const {
  double shift = 0;
  for (index -= leading_; index < 0; index += poles_) shift -= period_;
  for (; index >= std::ssize(knots_); index -= poles_) shift += period_;
  return knots_[index] + shift;
}

BasisPiece FlatKnots::piece(Interval part) const {
  const double laps = period_ > 0 ? std::floor((part.at(0.5) - knots_.front()) / period_) : 0;
  const double middle = part.at(0.5) - laps * period_;
  const double half = part.length() / 2;
  const std::ptrdiff_t next = std::upper_bound(knots_.begin(), knots_.begin() + poles_, middle) - knots_.begin();
  const std::ptrdiff_t span = std::max(leading_ + next - 1, degree_);

  BasisPiece result{static_cast<std::size_t>(degree_ + 1)};
  auto& functions = result.powers;
  functions[0][0] = 1;
  for (std::ptrdiff_t p = 1; p <= degree_; ++p) {
    for (std::ptrdiff_t j = p - 1; j >= 0; --j) {  // function j hands its share ω on to function j + 1
      const double low = (*this)[span - p + 1 + j];
      const double scale = 1 / ((*this)[span + 1 + j] - low);
      for (std::ptrdiff_t k = p; k >= 0; --k) {
        const double share = scale * ((middle - low) * functions[j][k] + (k > 0 ? half * functions[j][k - 1] : 0));
        functions[j + 1][k] += share;
        functions[j][k] -= share;
      }
    }
  }
  for (std::ptrdiff_t j = 0; j <= degree_; ++j) result.poles[j] = (span - degree_ + j) % poles_;
  return result;
}

std::vector<BasisPiece> pieces_of(const NurbsBasis& basis) {
  const FlatKnots knots(basis);
  std::vector<BasisPiece> pieces;
  for (std::size_t j = 1; j < basis.knots.size(); ++j) {
    pieces.push_back(knots.piece({basis.knots[j - 1], basis.knots[j]}));
  }
  return pieces;
}

}  // namespace shapespline::detail
