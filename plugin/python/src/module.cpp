// shapespline._core: the kernel and the shared options, as plainly as possible. _core.pyi describes it.
#include "convert.hpp"
#include "shapespline/basis.hpp"
#include "shapespline/runtime.hpp"

namespace shapespline::python {
namespace {

void raise_as(const char* kind, const Error& error) {
  const std::string_view text = error.what();  // may quote bytes of a file
  const auto message = py::reinterpret_steal<py::object>(PyUnicode_DecodeUTF8(text.data(), text.size(), "replace"));
  PyErr_SetObject(py::module_::import("shapespline.errors").attr(kind).ptr(), message.ptr());
}

void translate(std::exception_ptr thrown) {  // NOLINT(performance-unnecessary-value-param): pybind11's signature
  try {
    if (thrown) std::rethrow_exception(thrown);
  } catch (const InputError& error) {
    raise_as("InputError", error);
  } catch (const GeometryError& error) {
    raise_as("GeometryError", error);
  } catch (const Error& error) {
    raise_as("Error", error);
  }
}

void bind_bases(py::module_& m) {
  m.def("catmull_rom_basis", [](double alpha, py::handle t, int order) {
    return mapped<double>(t, formulas, [&](double at) { return catmull_rom_basis(alpha, at, order); });
  });
  m.def("eh_basis", [](double lambda, double mu, py::handle t, int order) {
    return mapped<double>(t, formulas, [&](double at) { return eh_basis(lambda, mu, at, order); });
  });
  m.def("alpha_b_basis", [](double alpha, py::handle t, int order) {
    return mapped<double>(t, formulas, [&](double at) { return alpha_b_basis(alpha, at, order); });
  });
}

}  // namespace

PYBIND11_MODULE(_core, m) {
  py::register_local_exception_translator(translate);
  m.def("version", version);
  m.def("simd_target", simd_target);
  m.def("thread_count", thread_count);
  m.def("set_thread_count", set_thread_count);
  bind_bases(m);
  bind_curves(m);
  bind_surfaces(m);
  bind_construction(m);
  bind_files(m);
  bind_bodies(m);
  bind_fits(m);
  bind_measured(m);
}

}  // namespace shapespline::python
