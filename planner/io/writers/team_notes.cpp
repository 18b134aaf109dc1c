#include "planner/io/writers/team_notes.h"

#include "planner/model/measures.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

namespace canopy {
namespace {

std::optional<Message> sharedDockNote(const Plan& plan)
{
    std::string places;
    for (int index = 0; const Robot& robot : plan.map->robots) {
        if (robot.parking)
            places += fmt::format("{}robot {} {} at {:.2f},{:.2f} m", places.empty() ? "" : "; ",
                                  plan.map->numberOf(index),
                                  plan.map->startOf(robot) != *robot.parking ? "has its place"
                                  : robot.returns                            ? "starts and ends"
                                                                             : "starts",
                                  robot.parking->x, robot.parking->y);
        ++index;
    }
    if (!places.empty())
        return Message{"shared-dock",
                       "robots that share a dock take turns on it, and park beside it: " + places};
    if (plan.hasHeights()) {
        for (int robot = 0; robot < plan.robotCount(); ++robot)
            if (plan.map->sharesDock(robot))
                return Message::note("shared-dock",
                                     "multicopters that share a launch spot take turns on it. Carry each one "
                                     "clear as soon as it has landed, and put it back only to take off");
    }
    std::vector<std::pair<int, Segment>> recharges;
    for (int robot = 0; robot < plan.robotCount(); ++robot) {
        const Trajectory trajectory =
            plan.map->robots[robot].makesSorties() ? plan.trajectory(robot) : Trajectory();
        for (const Segment& own : trajectory.segments()) {
            if (own.kind != Segment::Recharge)
                continue;
            for (const auto& [other, theirs] : recharges)
                if (other != robot && theirs.to == own.to &&
                    clearlyLess(std::max(own.begins, theirs.begins), std::min(own.ends, theirs.ends)))
                    return Message::warning("charger-needed",
                                            "robots {} and {} recharge on one dock at the same time; the "
                                            "plan holds only if there is a charger for each{}",
                                            plan.map->numberOf(other), plan.map->numberOf(robot),
                                            plan.map->mayQueue() ? ". With ⟨collision-free⟩ they take turns"
                                                                 : "");
            recharges.emplace_back(robot, own);
        }
    }
    return std::nullopt;
}

std::optional<Message> parkedNote(const Plan& plan)
{
    std::vector<int> parked;
    for (int robot = 0; robot < plan.robotCount() && plan.collisionFree; ++robot)
        if (plan.trajectory(robot).count(Segment::Drive) == 0)
            parked.push_back(plan.map->numberOf(robot));
    if (parked.empty() || sizeOf(parked) == plan.robotCount())
        return std::nullopt;
    const bool isOne = parked.size() == 1;
    return Message::note("robots-parked", "{} {} {} parked, since no faster plan was found with {} at work",
                         isOne ? "robot" : "robots", fmt::join(parked, ", "), isOne ? "stays" : "stay",
                         isOne ? "it" : "them");
}

std::optional<Message> timetableNote(const Plan& plan)
{
    // A timetable costs about the drift once, and as much again for what is left to wait.
    const double unscheduled = plan.timeBeforeScheduling();
    if (plan.isTimetable() || plan.drift == 0 ||
        plan.coverageTime <= (1 + 2 * plan.drift / 100) * unscheduled || rechargesOf(plan) == 0)
        return std::nullopt;
    return Message::note(
               "timetable-faster",
               "keeping the robots apart takes {:.0f}% longer, since their lateness piles up from the start. "
               "With ⟨timetable⟩ it starts afresh at each departure, which is usually much faster",
               100 * (plan.coverageTime / unscheduled - 1))
        .with("percent", 100 * (plan.coverageTime / unscheduled - 1));
}

} // namespace

Messages teamNotes(const Plan& plan)
{
    Messages notes;
    for (const auto noteOf : {parkedNote, sharedDockNote, timetableNote})
        if (auto note = noteOf(plan))
            notes.push_back(std::move(*note));
    return notes;
}

} // namespace canopy
