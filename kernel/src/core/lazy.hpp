#pragma once

#include <atomic>
#include <memory>
#include <mutex>

namespace shapespline::detail {

/// A value that is computed on first use, by one thread. A copy starts empty, since copies are made to be changed.
template <class T>
class Lazy {
 public:
  Lazy() = default;
  Lazy(const Lazy& /*other*/) noexcept {}
  Lazy& operator=(const Lazy&) = delete;
  ~Lazy() = default;

  template <class Make>
  const T& get(Make make) const {
    if (!is_ready_.load(std::memory_order_acquire)) {  // which is faster to ask than the flag
      std::call_once(once_, [&] { value_ = std::make_shared<const T>(make()); });
      is_ready_.store(true, std::memory_order_release);
    }
    return *value_;
  }

 private:
  mutable std::atomic<bool> is_ready_ = false;
  mutable std::once_flag once_;
  mutable std::shared_ptr<const T> value_;
};

}  // namespace shapespline::detail
