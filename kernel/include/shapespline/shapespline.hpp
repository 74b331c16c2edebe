#pragma once

// The whole kernel.

#include "shapespline/analysis.hpp"
#include "shapespline/basis.hpp"
#include "shapespline/conics.hpp"
#include "shapespline/curve.hpp"
#include "shapespline/edit.hpp"
#include "shapespline/energy.hpp"
#include "shapespline/error.hpp"
#include "shapespline/fit.hpp"
#include "shapespline/join.hpp"
#include "shapespline/loft.hpp"
#include "shapespline/nurbs.hpp"
#include "shapespline/outline.hpp"
#include "shapespline/runtime.hpp"
#include "shapespline/serialize.hpp"
#include "shapespline/sheet.hpp"
#include "shapespline/surface.hpp"
#include "shapespline/sweep.hpp"
#include "shapespline/text.hpp"
#include "shapespline/unit.hpp"
