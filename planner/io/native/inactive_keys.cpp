#include "planner/io/native/inactive_keys.h"

#include "planner/base/errors.h"
#include "planner/io/native/shape_file.h"
#include "planner/io/native/site_file.h"

#include <fmt/format.h>

namespace canopy {
namespace {

template <typename Robots>
void noteInactiveKeys(const Robots& robots, const auto& keys, Messages& notes)
{
    for (const char* key : keys) {
        const auto holder = std::find_if(robots.begin(), robots.end(),
                                         [&](const auto& robot) { return robot.unknown.contains(key); });
        if (holder != robots.end())
            notes.push_back(Message::note(
                "unused-key",
                R"(the key "{}", as on robot {}, is kept but has no effect in a version 1 file)", key,
                holder - robots.begin()));
    }
}

} // namespace

void checkFitsVersion(const Map& map, int version)
{
    const auto refuse = [version](const UnknownKeys& keys, const char* key) {
        if (keys.contains(key))
            throw InputError(fmt::format("these settings need a version {} file, in which the map's own key "
                                         "\"{}\" would have another meaning; rename that key",
                                         version, key));
    };
    if (map.isSite()) {
        for (const char* key : kVersionThreeSiteKeys)
            if (version >= 3)
                refuse(map.site()->unknown, key);
    } else {
        if (!map.shapes().empty())
            refuse(map.unknown, "source_shapes");
        if (version >= 4)
            refuse(map.unknown, kStepWeightsKey);
    }
    for (const NamedShape& shape : map.shapes())
        if (version >= kVersionOfLeastAltitudes)
            refuse(shape.unknown, kLeastAltitudeKey);
    if (version < 2)
        return;
    refuse(map.unknown, "site");
    for (const Robot& robot : map.robots) {
        if (!robot.speed)
            refuse(robot.unknown, "speed");
        for (const char* key : kFleetKeys)
            refuse(robot.unknown, key);
        if (version >= 3)
            refuse(robot.unknown, "parking");
        for (const char* key : kVersionFourRobotKeys)
            if (version >= 4)
                refuse(robot.unknown, key);
        for (const char* key : kToolRobotKeys)
            if (needsToolKeys(map))
                refuse(robot.unknown, key);
    }
    for (const VehicleSetting& setting : vehicleSettings())
        if (setting.isOptional && setting.appliesTo(map.vehicle()) && needsToolKeys(map))
            refuse(map.vehicle().unknown, setting.key);
    if (!needsToolKeys(map))
        return;
    refuse(map.vehicle().unknown, "implement");
    for (const char* key : kToolSiteKeys)
        refuse(map.site()->unknown, key);
}

Messages inactiveKeyNotes(const Map& map)
{
    Messages notes;
    noteInactiveKeys(map.robots, std::array{"speed"}, notes);
    noteInactiveKeys(map.robots, kFleetKeys, notes);
    if (map.unknown.contains(kStepWeightsKey))
        notes.push_back(Message::warning(
            "unused-key", R"(the key "{}" is kept, but has an effect only on a grid of version 4)",
            kStepWeightsKey));
    return notes;
}

Messages inactiveKeyNotes(const Plan& plan)
{
    Messages notes = inactiveKeyNotes(*plan.map);
    if (const auto* routes = std::get_if<GridRoutes>(&plan.routes))
        noteInactiveKeys(*routes, std::array{"recharges", "track"}, notes);
    return notes;
}

} // namespace canopy
