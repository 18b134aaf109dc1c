#include "planner/site/lane_angles.h"

#include "planner/model/site/motion.h"
#include "planner/site/lane_zones.h"

namespace canopy {
namespace {

/// In the air there are no walls, and lanes follow the fields' edges.
std::vector<Ring> edgesForLanes(const Site& site, const std::vector<Ring>& outlines)
{
    if (!site.airspace)
        return outlines;
    std::vector<Ring> edges;
    for (const Shape& field : site.shapes.layer(Role::Cover).areas())
        edges.insert(edges.end(), field.begin(), field.end());
    return edges;
}

std::vector<double> possibleLaneAngles(const Map& map, const std::vector<Ring>& outlines)
{
    const Site& site = *map.site();
    if (site.laneAngle)
        return {*site.laneAngle * std::numbers::pi / 180 - map.frame->yaw};
    return wallAngles(edgesForLanes(site, outlines), map.toolWidth());
}

} // namespace

std::vector<double> laneAnglesFor(const Map& map, const std::vector<Ring>& outlines)
{
    return possibleLaneAngles(map, outlines);
}

double fastestLaneAngle(const Map& map, const std::vector<Ring>& outlines)
{
    const Vehicle& vehicle = map.vehicle();
    const Shape edges = edgesForLanes(*map.site(), outlines);
    const double laneChange = 2 * vehicle.motion(vehicle.speed, vehicle.turnTime, map)->laneChangeTime();
    return std::ranges::min(possibleLaneAngles(map, outlines), {}, [&](double angle) {
        double lanes = 0;
        forEachEdge(edges, [&](Position from, Position to) {
            lanes += std::abs(cross(unitVector(angle), to - from)) / (2 * map.toolWidth());
        });
        return lanes * laneChange;
    });
}

} // namespace canopy
