#pragma once

#include "planner/model/map.h"
#include "planner/model/site/mesh.h"
#include "planner/model/site/steered_motion.h"

namespace canopy {

/// A site's tool: a disc, or for a vehicle that steers a bar across its heading.
struct ToolShape {
    double width;
    double longestChord; ///< Of the vehicle's curves; 0 for a disc.

    explicit ToolShape(const Map& site)
        : width(site.toolWidth()), longestChord(canopy::longestChord(site.vehicle()))
    {
    }

    bool isBar() const { return longestChord > 0; }

    /// Calls `visit(run)` for the samples that it passes over on a straight drive. See
    /// `Mesh::forEachRunUnder`.
    template <typename Visit>
    void forEachRunUnder(const Mesh& mesh, Position from, Position to, const Visit& visit,
                         int rowStride) const
    {
        if (!isBar())
            return mesh.forEachRunUnder(from, to, width / 2, visit, rowStride);
        // In a curve the bar fans out between one chord and the next.
        const double length = distance(from, to);
        const Position fan =
            length > 0 && length <= longestChord ? width * kCurveStep / 4 / length * (to - from) : Position();
        mesh.forEachRunBeside(from - fan, to + fan, width / 2, visit, rowStride);
    }
};

} // namespace canopy
