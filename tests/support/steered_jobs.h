#pragma once

#include "tests/support/jobs.h"

namespace canopy {

/// A field of 60 × 40 m with this pond in it. Unless the options say otherwise, it has one vehicle near a
/// corner, with a tool of 2 m and a turning radius of 3 m.
Map fieldWith(ImportOptions options);
inline constexpr Box kField{{0, 0}, {60, 40}};
inline constexpr Box kPond{{26, 16}, {34, 22}};

/// What a line does, measured without the planner's help.
struct Curving {
    double tightestRadius =
        kInfinity; ///< Of the circles through three corners in a row; 0 where the heading jumps.
    int reversals = 0;
};
Curving curvingOf(const Polyline& line);

/// Why a plan of `fieldWith` cannot be driven, or does not survive being saved. Empty if all is well.
std::string flawOf(const Plan& plan);

} // namespace canopy
