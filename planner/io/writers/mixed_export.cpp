#include "planner/io/writers/mixed_export.h"

#include "planner/base/errors.h"
#include "planner/io/writers/timetable.h"
#include "planner/model/measures.h"
#include "planner/model/site/machines.h"

#include <fmt/format.h>

namespace canopy {

Export exportRobotByRobot(const Plan& plan, const ExportFormat& format, const ExportOptions& options)
{
    if (format.has(IsMission) && (options.speed || options.altitudeStep > 0))
        throw InputError(
            "one ⟨speed⟩ or ⟨altitude-step⟩ cannot suit different machines: plan again with their own");
    Export all;
    std::vector<Export::File> settings;
    for (int robot = 0; robot < plan.robotCount(); ++robot) {
        const auto part = std::make_shared<const Plan>(planOfRobot(plan, robot));
        Export own = format.prepare(*part, options);
        all.isSplit = all.isSplit || own.isSplit;
        for (const int index : own.afterRecharges)
            all.afterRecharges.push_back(sizeOf(all.files) + index);
        for (Export::File& file : own.files) {
            file.content = [part, content = std::move(file.content)] { return content(); };
            file.robot = robot;
            if (!file.name.empty())
                file.name = fmt::format("robot-{}-{}", plan.map->numberOf(robot), file.name);
            (file.name.empty() ? all.files : settings).push_back(std::move(file));
        }
        all.times.push_back(own.times.empty() ? sortieTimesOf(plan.trajectory(robot)) : own.times.front());
        for (Message& note : own.notes)
            if (std::ranges::count(all.notes, note.text, &Message::text) == 0)
                all.notes.push_back(std::move(note));
    }
    std::ranges::move(settings, std::back_inserter(all.files));
    if (format.has(IsMission) && !plan.collisionFree && hasConflicts(plan))
        all.notes.push_back(Message::warning("robots-meet",
                                             "the plan is not collision-free, and its robots would touch; "
                                             "planning with ⟨collision-free⟩ keeps them apart"));
    return all;
}

} // namespace canopy
