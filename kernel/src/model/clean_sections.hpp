#pragma once

#include "model/closing.hpp"
#include "shapespline/loft.hpp"
#include "shapespline/measured.hpp"

namespace shapespline::detail {

/// Cleans the sections of a loft one by one, and then answers for the surface as a whole.
class SectionCleaner {
 public:
  /// Throws InputError if the match does not go with cleaning.
  SectionCleaner(Cleaning cleaning, const LoftOptions& options, std::size_t count);

  /// `number` counts all sections from 0, an apex too. The draft must outlive this.
  [[nodiscard]] Curve clean(const DraftSection& draft, std::size_t number);
  /// Gives the loft what the sections have left of the tolerance.
  void prepare(LoftOptions& options) const;
  /// The surface, with its report.
  [[nodiscard]] Surface measured(const Surface& surface) const;

 private:
  struct Cleaned {
    const DraftSection* draft;
    std::size_t number;
    CleaningReport report;
  };

  Cleaning cleaning_;
  std::optional<Coordinate> mirror_;
  bool aligns_;
  std::size_t count_;
  std::vector<Cleaned> sections_;
  std::optional<Curve> last_;
  double tolerance_ = 0;
  double spare_ = std::numeric_limits<double>::infinity();
};

}  // namespace shapespline::detail
