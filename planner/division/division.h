#pragma once

#include "planner/division/piece_problem.h"

namespace canopy {

/// The tree cover by which a site was divided.
struct Division {
    std::shared_ptr<const PieceProblem> pieces;
    TreeCover trees;
};

} // namespace canopy
