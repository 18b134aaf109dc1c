#include "planner/io/writers/schedule_notes.h"

#include "planner/model/drift.h"
#include "planner/model/measures.h"

#include <fmt/format.h>

namespace canopy {

Messages scheduleNotes(const Plan& plan, const Trajectories& exported, const ExportOptions& options)
{
    Plan flown = plan;
    flown.routes = SiteRoutes(exported.begin(), exported.end());
    const bool flies = plan.map->vehicle().has(&Vehicle::altitude);
    if (!plan.collisionFree) {
        if (!hasConflicts(flown))
            return {};
        return {Message{"robots-meet",
                        flies && options.altitudeStep > 0
                            ? "the plan is not collision-free, and even at their altitudes its robots would "
                              "meet, as while they climb or land; planning with ⟨timetable⟩ keeps them apart"
                            : fmt::format("the plan is not collision-free, and its robots would meet; "
                                          "{}planning with ⟨collision-free⟩ keeps them apart",
                                          flies ? "⟨altitude-step⟩ or " : ""),
                        Severity::Warning}};
    }
    if (plan.robotCount() == 1 && !plan.isTimetable())
        return {};
    flown.claimSchedule(plan.punctuality());
    if (plan.hasHeights() && plan.map->site()->heights && options.above == Above::Home)
        return {Message::warning("schedule-lost",
                                 "the schedule does not survive this export: it keeps robots apart by their "
                                 "heights above the ground, and with ⟨above home⟩ they fly level")};
    if (exported != plan.trajectories() && !keepsItsSchedule(flown))
        return {Message::warning("schedule-lost",
                                 "the schedule does not survive this export: at this speed{}, robots may "
                                 "touch{}. Plan again with it",
                                 flies ? " and altitude" : "",
                                 plan.isTimetable() ? " or miss their departures" : "")};
    if (plan.drift > 0)
        return {Message::note(
            "schedule-holds",
            "the robots stay apart if all set out on time, and none runs more than {:g}% early or late",
            plan.drift)};
    return {Message::note("schedule-holds",
                          "the robots stay apart only if all set out on time and keep to the plan's times; "
                          "planning with ⟨drift⟩ allows for running early or late")};
}

std::optional<Message> sharedLaunchNote(const Plan& plan, const ExportOptions& options)
{
    const Map& map = *plan.map;
    const bool takesOff = map.machine().takesOff || (map.vehicle().kind == Vehicle::Ideal &&
                                                     (options.takeOff || options.altitudeStep > 0));
    Polyline starts;
    for (int robot = 0; robot < plan.robotCount() && takesOff && !plan.collisionFree; ++robot)
        starts.push_back(plan.trajectory(robot).start());
    for (int robot = 0; robot < sizeOf(starts); ++robot)
        for (int other = 0; other < robot; ++other)
            if (clearlyLess(distance(starts[robot], starts[other]), map.distanceApart()))
                return Message::warning("shared-launch",
                                        "robots {} and {} take off from one spot at once, and land there; no "
                                        "altitudes keep them apart there. Start them further apart{}",
                                        map.numberOf(other), map.numberOf(robot),
                                        map.usesHeights(true) ? ", or plan with ⟨timetable⟩" : "");
    return std::nullopt;
}

} // namespace canopy
