#include "core/deferred_terms.hpp"

namespace shapespline::detail {

std::shared_ptr<const DeferredTerms::Source> DeferredTerms::source() const {
  if (!is_waiting()) return nullptr;
  const std::scoped_lock lock(mutex_);
  return source_;
}

void DeferredTerms::write_out(const Spans& spans, std::vector<Vector>& coefficients) const {
  const std::scoped_lock lock(mutex_);
  if (!source_) return;
  coefficients.resize(spans.count() * spans.terms + 1);
  for (std::size_t i = 0; i < spans.count(); ++i) (*source_)(i, &coefficients[i * spans.terms]);
  source_.reset();
  is_waiting_.store(false, std::memory_order_release);
}

}  // namespace shapespline::detail
