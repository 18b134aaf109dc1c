#include "planner/model/site/least_altitudes.h"

namespace canopy {

LeastAltitudes::LeastAltitudes(const Map& map, double usualAltitude) : m_usualAltitude(usualAltitude)
{
    NamedShapes higher;
    for (const NamedShape& shape : map.shapes())
        if (const double least = shape.leastAltitude.value_or(usualAltitude); least > usualAltitude)
            higher.push_back({.name = shape.name,
                              .role = Role::Slow,
                              .areas = growSharply(uniteAll(shape.areas), map.toolWidth()),
                              .slowness = least});
    if (!higher.empty())
        m_levels = SlowGround(higher, *map.frame);
}

std::vector<LeastAltitudes::Stretch> LeastAltitudes::stretchesOf(Position from, Position to) const
{
    std::vector<Stretch> stretches;
    for (const auto& [end, level] : m_levels.stretchesInFrame(from, to))
        stretches.push_back({end, level > 1 ? level - m_usualAltitude : 0});
    return stretches;
}

} // namespace canopy
