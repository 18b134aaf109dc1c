#include "planner/site/lane_choice.h"

#include "planner/site/sweep.h"

namespace canopy {

double laneCostOf(const Map& map)
{
    return 1 + (map.vehicle().steers() ? std::numbers::pi * map.vehicle().turnRadius / map.toolWidth()
                                       : 2 * kQuarterTurnLength);
}

double bestLanes(const std::vector<LaneStretch>& stretches, double laneCost, std::vector<LaneStretch>* lanes)
{
    // The best total so far with the stretch outside any lane, and with it inside one.
    double outside = 0;
    double inside = -kInfinity;
    std::vector<std::pair<bool, bool>>
        wasInside; // By stretch: for each of the two, where the one before it was.
    for (const LaneStretch& stretch : stretches) {
        if (lanes != nullptr)
            wasInside.emplace_back(inside > outside, inside > outside - laneCost);
        const double before = std::exchange(outside, std::max(outside, inside));
        inside = std::max(inside, before - laneCost) + stretch.gain * (stretch.to - stretch.from);
    }
    bool in = inside > outside;
    bool goesOn = false;
    for (int index = sizeOf(wasInside) - 1; index >= 0; --index) {
        if (in && goesOn)
            lanes->back().from = stretches[index].from;
        else if (in)
            lanes->push_back(stretches[index]);
        goesOn = std::exchange(in, in ? wasInside[index].second : wasInside[index].first);
    }
    return std::max(outside, inside);
}

} // namespace canopy
