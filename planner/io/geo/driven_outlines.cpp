#include "planner/io/geo/driven_outlines.h"

#include "planner/model/site/clearance.h"

namespace canopy {

NamedShapes withTrueEdges(NamedShapes driven, const Map& site)
{
    const double radius = site.bodyRadius();
    const double tolerance = sideMargin(site) / 4;
    const auto shrunk = [&](const Shapes& obstacle) {
        const Shapes core = offsetShapes(obstacle, -radius, tolerance);
        return uniteShapes(
            core, subtractShapes(obstacle, offsetShapes(core, radius + sideMargin(site) / 2, tolerance)));
    };
    for (NamedShape& shape : driven) {
        if (shape.role == Role::KeepOut && !shape.areas.empty()) {
            shape.areas = shrunk(shape.areas);
        } else if (shape.role == Role::Cover || shape.role == Role::Drive || shape.role == Role::LeftOut) {
            Shapes grown;
            for (const Shape& area : shape.areas) {
                Shapes holes;
                for (const Ring& hole : std::span(area).subspan(1))
                    std::ranges::move(repairShape({hole}), std::back_inserter(holes));
                // With the side margin, a robot can drive exactly where this one did.
                const Shapes outer = offsetShapes({{area.front()}}, radius + sideMargin(site), tolerance);
                std::ranges::move(holes.empty() ? outer : subtractShapes(outer, shrunk(holes)),
                                  std::back_inserter(grown));
            }
            shape.areas = grown.size() > 1 ? uniteAll(grown) : grown;
        }
    }
    return driven;
}

} // namespace canopy
