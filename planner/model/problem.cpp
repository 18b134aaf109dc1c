#include "planner/model/problem.h"

#include "planner/base/errors.h"
#include "planner/model/site/extent.h"

namespace canopy {

Problem::Problem(Map map)
    : m_map(std::make_shared<const Map>(std::move(map))), m_costs(*m_map, 0), m_features(featuresOf(*m_map))
{
    requireGround(*m_map);
    if (m_map->robots.empty())
        throw InputError("the map has no robot: place at least one start");
    checkStarts(*m_map);
}

Problem Problem::withTurnTime(double turnTime) const
{
    Problem copy = *this;
    copy.m_costs = CostModel(*m_map, turnTime);
    return copy;
}

} // namespace canopy
