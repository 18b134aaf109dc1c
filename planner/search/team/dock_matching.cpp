#include "planner/search/team/dock_matching.h"

#include <numeric>

namespace canopy {
namespace {

/// So many stops stand for a robot's ground.
constexpr int kStopsOfGround = 8;

std::vector<Place> someStopsOf(std::span<const Itinerary> sorties)
{
    std::vector<Place> all;
    for (const Itinerary& sortie : sorties)
        all.insert(all.end(), sortie.stops.begin() + 1, sortie.stops.end());
    std::vector<Place> some;
    for (int index = 0; index < kStopsOfGround && !all.empty(); ++index)
        some.push_back(all[(2 * index + 1) * all.size() / (std::size_t{2} * kStopsOfGround)]);
    return some;
}

} // namespace

Sorties matchedToDocks(SiteFleet& fleet, Sorties sorties, const Deadline& deadline)
{
    const int robots = fleet.problem().robotCount();
    std::vector<std::vector<Place>> grounds;
    forEachRobot(sorties, [&](int, std::span<const Itinerary> own) { grounds.push_back(someStopsOf(own)); });
    const auto remoteness = [&](int robot, int ground) {
        double length = 0;
        for (const Place stop : grounds[ground])
            length += fleet.legs(0).find(SiteRoadmap::startOf(robot), stop, kInfinity).value().length;
        return length;
    };
    const auto areEqual = [&](int one, int other) {
        const Robot& a = fleet.robot(one);
        const Robot& b = fleet.robot(other);
        return a.speed == b.speed && a.endurance == b.endurance && a.charge == b.charge &&
               a.returns == b.returns &&
               fleet.areJoined(SiteRoadmap::startOf(one), SiteRoadmap::startOf(other));
    };

    std::vector<int> takers(robots); // By ground.
    std::iota(takers.begin(), takers.end(), 0);
    for (bool improved = true; std::exchange(improved, false);) {
        for (int one = 0; one < robots; ++one) {
            for (int other = 0; other < one && !deadline.expired(); ++other) {
                if (areEqual(takers[one], takers[other]) &&
                    clearlyLess(remoteness(takers[one], other) + remoteness(takers[other], one),
                                remoteness(takers[one], one) + remoteness(takers[other], other))) {
                    std::swap(takers[one], takers[other]);
                    improved = true;
                }
            }
        }
    }
    for (Itinerary& sortie : sorties) {
        sortie.robot = takers[sortie.robot];
        sortie.stops.front() = SiteRoadmap::startOf(sortie.robot);
    }
    return fleet.tidied(std::move(sorties));
}

} // namespace canopy
