#include "planner/model/standing_robots.h"

#include "planner/model/site/shapes.h"

namespace canopy {

void addStandingRobot(Map& map, Position at, const std::string& name)
{
    if (map.isSite()) {
        // The polygon lies within its circle by up to this share of the radius.
        constexpr double kTolerance = 0.01;
        const double radius = (1 + 2 * kTolerance) * map.keptRadius();
        return map.addShapes({{name, Role::KeepOut, shapesRound({{at}}, radius, kTolerance * radius)}});
    }
    const Subcell centre = map.subcellAt(at);
    const double width = map.bodyWidthInSubcells();
    const int reach = static_cast<int>(std::min<double>(width, map.columns() + map.rows()));
    for (int y = -reach; y <= reach; ++y)
        for (int x = -reach; x <= reach; ++x)
            if (const Subcell near{centre.x + x, centre.y + y};
                map.contains(near) && clearlyLess(std::hypot(x, y), width))
                map.terrain().setFree(near, false);
}

} // namespace canopy
