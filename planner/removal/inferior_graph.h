#pragma once

#include "planner/model/cover/tree_cover.h"

#include <string>

namespace canopy {

enum class Heuristic { Parabolic, Subgraph };

/// A removal heuristic with its parameter: α for PRH, β for SRH.
struct Reduction {
    Heuristic heuristic = Heuristic::Parabolic;
    double parameter = 0;
    bool operator==(const Reduction&) const = default;
};

/// The sub-component Hᵢⱼ: what robot i leaves to robot j, and how that was decided.
struct Exclusion {
    int other = 0;     ///< j.
    int farVertex = 0; ///< cᵢⱼ.
    double parabolaWidth =
        0; ///< PRH: aᵢⱼ in y = (aᵢⱼ x)², whose apex is j's root and whose axis leads away from i's.
    VertexSet nearerToOther{}; ///< SRH: Sᵢⱼ.
    VertexSet removed{};       ///< For SRH, in the order of the search.
};

/// The inferior graph Hᵢ of one robot, within its region.
struct InferiorGraph {
    std::vector<Exclusion> exclusions;
    VertexSet restored; ///< Given back by the connectivity check, in the order of their paths.
    VertexSet removed;  ///< Hᵢ after that check.
    VertexSet residual; ///< G − Hᵢ: connected, and holding the root.
};

} // namespace canopy
