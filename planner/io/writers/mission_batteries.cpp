#include "planner/io/writers/mission_batteries.h"

#include "planner/io/writers/exported_motion.h"
#include "planner/model/sorties.h"

#include <fmt/format.h>

namespace canopy {
std::optional<Message> batteryNote(const Plan& plan, double speedFactor, const ExportOptions& options)
{
    constexpr int kMostNamed = 8;
    const Map& map = *plan.map;
    std::string named;
    int count = 0;
    for (int robot = 0; robot < plan.robotCount() && map.isInSeconds(); ++robot) {
        if (!map.robots[robot].hasBattery())
            continue;
        const std::vector<Sortie> sorties =
            sortiesOf(exportedTrajectory(plan, robot, speedFactor, options), map.robots[robot]);
        for (int index = 0; index < sizeOf(sorties); ++index) {
            const Sortie& sortie = sorties[index];
            if (sortie.isTooLong() && ++count <= kMostNamed)
                named +=
                    fmt::format("{}robot {}'s sortie {} takes {:.0f} s of {:g} s", named.empty() ? "" : ", ",
                                map.numberOf(robot), index, sortie.duration(), sortie.endurance);
        }
    }
    if (count == 0)
        return std::nullopt;
    return Message::warning(
               "battery-outlasted",
               "as exported, {} sortie(s) outlast the battery: {}{}. Plan again with this speed and altitude",
               count, named, count > kMostNamed ? " and more" : "")
        .with("sorties", count);
}

} // namespace canopy
