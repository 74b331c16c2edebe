#pragma once

#include <span>

#include <TopoDS_Shape.hxx>

#include "shapespline/solids.hpp"

namespace shapespline::occt {

/// A solid; or for a sheet a face, or a shell if it has several. Several lumps make a compound of those. With `verify`,
/// OCCT must find it valid and measure the body's volume. Otherwise a GeometryError says where and what to change.
[[nodiscard]] TopoDS_Shape shape(const Body& body, bool verify = true);

/// Whether OCCT's analyser finds no fault in `shape`.
[[nodiscard]] bool is_valid(const TopoDS_Shape& shape);

// `shape` of the kernel's operations, which shapespline/solids.hpp describes.

using shapespline::ExtrudeOptions;
using shapespline::RevolveOptions;
using shapespline::SolidOptions;
using shapespline::SweepOptions;
using shapespline::ThickenOptions;

[[nodiscard]] TopoDS_Shape revolve(const Curve& profile, const RevolveOptions& options = {});
/// A sheet is a shell, even of one face.
[[nodiscard]] TopoDS_Shape extrude(const Curve& profile, double length, const ExtrudeOptions& options = {});
[[nodiscard]] TopoDS_Shape enclose(const Surface& surface, const SolidOptions& options = {});
/// `enclose` of the kernel's `loft`.
[[nodiscard]] TopoDS_Shape loft(std::span<const Curve> sections, const LoftOptions& shape = {},
                                const SolidOptions& options = {});
[[nodiscard]] TopoDS_Shape sweep(const Curve& path, const Curve& profile, const SweepOptions& options = {});
[[nodiscard]] TopoDS_Shape sweep(const Curve& path, double radius, const SweepOptions& options = {});
[[nodiscard]] TopoDS_Shape thicken(const Surface& surface, double thickness, const ThickenOptions& options = {});

}  // namespace shapespline::occt
