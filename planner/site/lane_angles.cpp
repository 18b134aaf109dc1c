#include "planner/site/lane_angles.h"

#include "planner/model/cost_model.h"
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
    std::vector<double> angles = wallAngles(edgesForLanes(site, outlines), map.toolWidth());
    if (site.isWindy())
        angles.push_back(site.wind.heading() + std::numbers::pi / 2 - map.frame->yaw);
    return angles;
}

} // namespace

std::vector<double> laneAnglesFor(const Map& map, const std::vector<Ring>& outlines)
{
    return map.site()->isWindy() ? std::vector{fastestLaneAngle(map, outlines)}
                                 : possibleLaneAngles(map, outlines);
}

double fastestLaneAngle(const Map& map, const std::vector<Ring>& outlines)
{
    const Vehicle& vehicle = map.vehicle();
    const Shape edges = edgesForLanes(*map.site(), outlines);
    const CostModel costs(map, vehicle.turnTime);
    const double speed = 1 / costs.typicalPace();
    double length = 0; // Of all lanes.
    for (const Ring& ring : edges)
        length += signedArea(ring) / map.toolWidth();
    return std::ranges::min(possibleLaneAngles(map, outlines), {}, [&](double angle) {
        double lanes = 0;
        forEachEdge(edges, [&](Position from, Position to) {
            lanes += std::abs(cross(unitVector(angle), to - from)) / (2 * map.toolWidth());
        });
        const Position way = unitVector(angle + map.frame->yaw);
        const Wind wind = map.site()->isWindy() ? map.site()->wind : Wind();
        const double slowness = (wind.slownessAlong(way, speed) + wind.slownessAlong(-1 * way, speed)) / 2;
        return 2 * lanes * costs.motion().laneChangeTime() + length * slowness / speed;
    });
}

} // namespace canopy
