// Values between C++ and Python. Arrays pass through the buffer protocol, so one binary serves every NumPy version.
#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include "shapespline/error.hpp"
#include "shapespline/point.hpp"
#include "shapespline/unit.hpp"

namespace pybind11::detail {

/// A tuple of three numbers.
template <>
struct type_caster<shapespline::Vector> {
  PYBIND11_TYPE_CASTER(shapespline::Vector, const_name("Vector"));

  bool load(handle source, bool convert) {
    make_caster<std::array<double, 3>> numbers;
    if (!numbers.load(source, convert)) return false;
    const std::array<double, 3>& v = numbers;
    value = {v[0], v[1], v[2]};
    return true;
  }
  static handle cast(shapespline::Vector v, return_value_policy, handle) {
    return pybind11::make_tuple(v.x, v.y, v.z).release();
  }
};

}  // namespace pybind11::detail

namespace shapespline::python {

namespace py = pybind11;
using NoGil = py::call_guard<py::gil_scoped_release>;

void bind_construction(py::module_& module);
void bind_files(py::module_& module);
void bind_bodies(py::module_& module);
void bind_fits(py::module_& module);
void bind_measured(py::module_& module);
void bind_curves(py::module_& module);
void bind_surfaces(py::module_& module);

/// Throws InputError if there is no such unit.
Unit unit_named(const std::string& name);

/// A C-contiguous array of float64, seen as a run of numbers or of vectors for as long as this lives.
template <class T>
class View {
 public:
  explicit View(const py::handle& array) {
    constexpr int writable = std::is_const_v<T> ? 0 : PyBUF_WRITABLE;
    if (PyObject_GetBuffer(array.ptr(), &buffer_, PyBUF_C_CONTIGUOUS | PyBUF_FORMAT | writable) != 0) {
      throw py::error_already_set();
    }
    if (std::string_view(buffer_.format) != "d" || buffer_.len % sizeof(T) != 0) {
      PyBuffer_Release(&buffer_);
      throw py::type_error("expected an aligned array of float64");
    }
  }
  View(const View&) = delete;
  View& operator=(const View&) = delete;
  ~View() { PyBuffer_Release(&buffer_); }

  [[nodiscard]] std::span<T> span() const { return {static_cast<T*>(buffer_.buf), buffer_.len / sizeof(T)}; }

 private:
  Py_buffer buffer_{};
};

template <class T>
std::vector<T> from_array(const py::handle& array) {
  const View<const T> view(array);
  return {view.span().begin(), view.span().end()};
}

/// An array with a row for each `T`, which consists of doubles.
template <class T>
py::object empty_array(std::size_t count) {
  static_assert(std::is_trivially_copyable_v<T> && sizeof(T) % sizeof(double) == 0);
  static const py::handle empty = py::object(py::module_::import("numpy").attr("empty")).release();
  if constexpr (std::is_same_v<T, double>) {
    return empty(count);
  } else {
    return empty(py::make_tuple(count, sizeof(T) / sizeof(double)));
  }
}

template <class T>
py::object to_array(const std::vector<T>& values) {
  py::object array = empty_array<T>(values.size());
  std::ranges::copy(values, View<T>(array).span().begin());
  return array;
}

/// What `__reduce__` returns for a class that is constructed from `bytes`.
template <class T>
py::tuple pickled(const std::string& bytes) {
  return py::make_tuple(py::type::of<T>(), py::make_tuple(py::bytes(bytes)));
}

template <class Work>
auto without_gil(const Work& work) {
  const py::gil_scoped_release released;
  return work();
}

/// An array of `count` results, from work(first, results) on runs of `batch`. Ctrl-C is heard between runs.
template <class T, class Work>
py::object in_batches(std::size_t count, std::size_t batch, const Work& work) {
  py::object array = empty_array<T>(count);
  const View<T> results(array);
  std::size_t first = 0;
  do {
    without_gil([&] { work(first, results.span().subspan(first, std::min(batch, count - first))); });
    if (PyErr_CheckSignals() != 0) throw py::error_already_set();
    first += batch;
  } while (first < count);
  return array;
}

/// The array of `function` of each `In` in `array`.
template <class In, class Function>
py::object mapped(const py::handle& array, std::size_t batch, const Function& function) {
  using Out = std::invoke_result_t<Function, In>;
  const View<const In> inputs(array);
  return in_batches<Out>(inputs.span().size(), batch, [&](std::size_t first, std::span<Out> results) {
    std::ranges::transform(inputs.span().subspan(first, results.size()), results.begin(), function);
  });
}

// Batch sizes that take some tens of milliseconds.
inline constexpr std::size_t evaluations = 1U << 22U;
inline constexpr std::size_t formulas = 1U << 16U;
inline constexpr std::size_t searches = 1U << 12U;

/// On a curve or a surface.
template <class Found, class Spline>
py::object closest_to_each(const Spline& spline, py::handle queries, std::optional<double> accuracy) {
  const View<const Point> view(queries);
  return in_batches<Found>(view.span().size(), searches, [&](std::size_t first, std::span<Found> out) {
    std::ranges::copy(closest_points(spline, view.span().subspan(first, out.size()), accuracy), out.begin());
  });
}

}  // namespace shapespline::python
