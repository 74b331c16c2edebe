#pragma once

#include <atomic>
#include <functional>
#include <memory>
#include <mutex>

#include "core/spans.hpp"

namespace shapespline::detail {

/// A curve's terms as a rule that gives them, until something needs them all. An α-B segment has seven, but adds only
/// one control point, so a long curve that is only converted takes a third of the memory. Threads may share it.
class DeferredTerms {
 public:
  /// Stores the terms of a segment.
  using Source = std::function<void(std::size_t segment, Vector* terms)>;

  DeferredTerms() = default;
  DeferredTerms(const DeferredTerms& other) : source_(other.source()), is_waiting_(source_ != nullptr) {}
  DeferredTerms& operator=(const DeferredTerms&) = delete;
  ~DeferredTerms() = default;

  /// Before the curve is shared.
  void set(Source source) {
    source_ = std::make_shared<const Source>(std::move(source));
    is_waiting_ = true;
  }

  [[nodiscard]] bool is_waiting() const { return is_waiting_.load(std::memory_order_acquire); }
  /// Null once the terms are written out, or if they always were.
  [[nodiscard]] std::shared_ptr<const Source> source() const;
  /// As `CurveData::coefficients` holds them. Only the first call does anything.
  void write_out(const Spans& spans, std::vector<Vector>& coefficients) const;

 private:
  mutable std::mutex mutex_;
  mutable std::shared_ptr<const Source> source_;
  mutable std::atomic<bool> is_waiting_ = false;
};

}  // namespace shapespline::detail
