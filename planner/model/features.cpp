#include "planner/model/features.h"

namespace canopy {

Features featuresOf(const Map& map)
{
    Features features = 0;
    const auto add = [&](Feature feature, bool present) { features |= present ? unsigned{feature} : 0; };
    add(Zones, map.hasDriveOnlyGround());
    const Pattern& pattern = map.asSite().pattern;
    add(OrderedLaps, pattern.lapOrder != LapOrder::Any && !map.vehicle().steers() && pattern.laps != 0);
    for (const Robot& robot : map.robots) {
        add(UnequalSpeeds, robot.speed != map.robots.front().speed);
        add(Batteries, robot.makesSorties());
        add(OpenEnds, robot.endsAwayFromStart());
    }
    return features;
}

Features featuresForMethods(const Map& map)
{
    return featuresOf(map) & (map.isSite() ? ~Features{Zones} : kAllFeatures);
}

std::string describeFeatures(Features features)
{
    std::string text;
    for (const auto& [feature, words] : {std::pair(UnequalSpeeds, "robots of different speeds"),
                                         {Batteries, "a limited endurance or tank"},
                                         {Zones, "ground that need not be covered"},
                                         {OpenEnds, "robots that end away from their starts"},
                                         {OrderedLaps, "laps that come first or last"}})
        if ((features & feature) != 0)
            text += (text.empty() ? "" : " or ") + std::string(words);
    return text;
}

} // namespace canopy
