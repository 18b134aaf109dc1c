#include "planner/io/native/inactive_keys.h"

#include <fmt/core.h>

namespace canopy {
namespace {

template <typename Robots>
void noteInactiveKeys(const Robots& robots, std::initializer_list<const char*> keys,
                      std::vector<std::string>& notes)
{
    for (const char* key : keys) {
        const auto holder = std::find_if(robots.begin(), robots.end(),
                                         [&](const auto& robot) { return robot.unknown.contains(key); });
        if (holder != robots.end())
            notes.push_back(
                fmt::format(R"(the key "{}", as on robot {}, is kept but has no effect in a version 1 file)",
                            key, holder - robots.begin()));
    }
}

} // namespace

std::vector<std::string> inactiveKeyNotes(const Map& map)
{
    std::vector<std::string> notes;
    noteInactiveKeys(map.robots, {"speed", "dock", "returns", "endurance", "charge", "recharge_time"}, notes);
    return notes;
}

std::vector<std::string> inactiveKeyNotes(const Plan& plan)
{
    std::vector<std::string> notes = inactiveKeyNotes(*plan.map);
    noteInactiveKeys(plan.routes, {"recharges", "track"}, notes);
    return notes;
}

} // namespace canopy
