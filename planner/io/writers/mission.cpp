#include "planner/io/writers/mission.h"

#include "planner/io/writers/exported_motion.h"
#include "planner/io/writers/schedule_notes.h"
#include "planner/io/writers/timetable.h"
#include "planner/io/writers/turn_waypoints.h"
#include "planner/io/writers/waypoints.h"
#include "planner/model/measures.h"
#include "planner/model/track.h"

#include <fmt/format.h>

#include <set>

namespace canopy {
namespace {

/// In metres per second. A plan that has no speeds is driven at a whole number of seconds a sub-cell, and no
/// faster than this.
constexpr double kFastestUnplannedSpeed = 5;
/// Two bodies may overlap by this share of their width, which is rounding.
constexpr double kReplayTolerance = 1e-4;
/// Holds are mended in at most this many rounds, and in fewer if all the replays together would pass this
/// many waypoints.
constexpr int kMostReplays = 200;
constexpr double kMostReplayedWaypoints = 5e6;
/// A departure that is due half a second after a whole one is put off, however its time was rounded.
constexpr double kRoundingNudge = 1e-6;

constexpr const char* kIdealRobotNote =
    "the plan is for an ideal robot, which follows a line exactly and needs no time to speed up, climb or "
    "land. A real one takes longer, may outlast its battery, and cuts corners; planning with ⟨vehicle⟩ "
    "allows for that";

/// One robot's waypoints with their planned times, and the holds with which it follows them.
class Flight {
public:
    /// In a timetable, each sortie leaves on a whole second of the job.
    Flight(std::vector<Waypoint> planned, double rechargeTime, bool isInTimetable)
        : m_planned(std::move(planned)), m_rechargeTime(rechargeTime), m_isInTimetable(isInTimetable),
          m_earliest(m_planned.size(), -kInfinity)
    {
    }

    int waypointCount() const { return sizeOf(m_planned); }
    double topSpeed() const
    {
        double top = 0;
        for (int leg = 1; leg < waypointCount(); ++leg)
            top = std::max(top, speedTo(leg));
        return top;
    }
    /// A recharge that is in seconds takes as long at any speed.
    void slowBy(double factor, bool isInSeconds)
    {
        m_rechargeTime *= isInSeconds ? 1 : factor;
        for (Waypoint& waypoint : m_planned)
            for (double* time : {&waypoint.arrive, &waypoint.depart, &waypoint.wait})
                *time *= factor;
    }

    /// With `onSchedule`, each hold ends as near as it can to the planned departure, turns included.
    /// Otherwise only waits become holds.
    const Track& fly(bool onSchedule)
    {
        m_track.clear();
        double time = 0;
        for (int index = 0; index < waypointCount(); ++index) {
            const Waypoint& waypoint = m_planned[index];
            time += index > 0 ? waypoint.arrive - m_planned[index - 1].depart : 0;
            m_track.push_back({waypoint.at, time});
            const double stay =
                onSchedule ? std::max(waypoint.depart, m_earliest[index]) - time : waypoint.wait;
            const double recharge = waypoint.recharges ? m_rechargeTime : 0;
            if (m_isInTimetable && (index == 0 || waypoint.recharges) && index + 1 < waypointCount())
                time = departureSecond(time + std::max(stay, recharge));
            else if (index + 1 < waypointCount())
                time += recharge + std::max(0.0, std::round(kRoundingNudge + stay - recharge));
            m_track.push_back({waypoint.at, time});
        }
        return m_track;
    }

    /// These three are about the last `fly`. This is how far it is behind its plan at some moment.
    double latenessAt(double time) const
    {
        const int left = lastLeftBefore(time);
        if (left >= 0 && time < arrival(left + 1))
            return departure(left) - m_planned[left].depart;
        const Waypoint& here = m_planned[left + 1];
        return time - std::clamp(time, here.arrive, left + 2 < waypointCount() ? here.depart : kInfinity);
    }
    /// From now on it leaves a second later from the waypoint that it last left.
    void delayBefore(double time)
    {
        const int left = std::max(0, lastLeftBefore(time));
        m_earliest[left] = departure(left) + 1;
    }
    std::vector<SortieTimes> times() const
    {
        std::vector<SortieTimes> sorties;
        for (int index = 0; index + 1 < waypointCount(); ++index) {
            if (index == 0 || m_planned[index].recharges)
                sorties.push_back({departure(index), 0});
            sorties.back().back = arrival(index + 1);
        }
        return sorties;
    }

    Mission mission() const
    {
        Mission stops;
        for (int index = 0; index < waypointCount(); ++index) {
            const Waypoint& here = m_planned[index];
            const double hold = departure(index) - arrival(index) - (here.recharges ? m_rechargeTime : 0);
            stops.push_back({here.at, waypointCount() > 1 ? speedTo(std::max(1, index)) : 0,
                             std::max(0.0, std::round(hold)), here.recharges,
                             m_planned[std::max(0, index - 1)].toolIsOn});
        }
        return stops;
    }

private:
    double speedTo(int index) const
    {
        return distance(m_planned[index - 1].at, m_planned[index].at) /
               (m_planned[index].arrive - m_planned[index - 1].depart);
    }
    double arrival(int index) const { return m_track[2 * static_cast<std::size_t>(index)].time; }
    double departure(int index) const { return m_track[2 * static_cast<std::size_t>(index) + 1].time; }
    /// −1 if it has not set out yet.
    int lastLeftBefore(double time) const
    {
        const auto passed = std::ranges::lower_bound(m_track, time, {}, &TrackPoint::time) - m_track.begin();
        return std::min(static_cast<int>(passed / 2), waypointCount() - 1) - 1;
    }

    std::vector<Waypoint> m_planned;
    double m_rechargeTime;
    bool m_isInTimetable;
    std::vector<double> m_earliest;
    Track m_track; ///< Each waypoint twice: on arriving and on leaving.
};

/// In order of time.
std::vector<Contact> replay(std::vector<Flight>& flights, bool onSchedule, const Map& map)
{
    std::vector<Track> tracks;
    for (Flight& flight : flights)
        tracks.push_back(flight.fly(onSchedule));
    std::vector<Contact> contacts = findContacts(tracks, map.distanceApart() * (1 - kReplayTolerance));
    std::ranges::sort(contacts, {}, &Contact::time);
    return contacts;
}

/// Rounded holds put each robot up to half a second off its plan. Where two then touch, the one that is
/// further ahead of its plan holds a second longer. Returns the first contact that is left, if that does not
/// settle it.
std::optional<Contact> keepApart(std::vector<Flight>& flights, const Map& map)
{
    double waypoints = 0;
    for (const Flight& flight : flights)
        waypoints += flight.waypointCount();
    const std::vector<Flight> unmended = flights;
    for (int round = 0; round < kMostReplays && round * waypoints < kMostReplayedWaypoints; ++round) {
        const std::vector<Contact> contacts = replay(flights, true, map);
        if (contacts.empty())
            return std::nullopt;
        std::set<int> involved;
        for (const Contact& contact : contacts) {
            // A robot's later contacts may be gone once its first is mended.
            if (!involved.contains(contact.robot) && !involved.contains(contact.other)) {
                Flight& one = flights[contact.robot];
                Flight& other = flights[contact.other];
                (one.latenessAt(contact.time) < other.latenessAt(contact.time) ? one : other)
                    .delayBefore(contact.time);
            }
            involved.insert({contact.robot, contact.other});
        }
    }
    flights = unmended;
    return replay(flights, true, map).at(0);
}

Message scheduleNote(const std::optional<Contact>& contact, const Map& map, const ExportOptions& options)
{
    if (contact)
        return Message::warning(
            "schedule-lost",
            "the schedule does not survive this export: with holds of whole seconds, robots {} and {} touch "
            "after {:.0f} s. Use ⟨altitude-step⟩, or a lower ⟨speed⟩",
            map.numberOf(contact->robot), map.numberOf(contact->other), contact->time);
    if (options.maxWaypoints)
        return Message::warning("schedule-lost",
                                "the schedule does not survive a pause between parts: the robots stay apart "
                                "only if each part follows the last at once");
    if (options.takeOff && options.altitudeStep > 0)
        return Message::warning(
            "schedule-lost", "the schedule does not survive the different climbs: it is the altitudes that "
                             "keep the robots apart, except above the pads while they take off and land");
    return Message::note("schedule-holds",
                         "replayed with their speeds and holds, the missions keep the robots apart if all "
                         "set out on time. Real vehicles slow down at corners, and ArduPilot Plane ignores "
                         "holds, so leave a margin; ⟨altitude-step⟩ adds one");
}

/// The autopilot takes its own time for ramps and turns, which the plan has counted. So only waits become
/// holds, less what coming to rest for them costs. What rounding gains or loses is made up at the next.
Mission missionAtVehicleTimes(const Plan& plan, const CostModel& costs, int robot, double speedFactor)
{
    std::vector<Waypoint> waypoints = waypointsOf(plan, robot, Detail::Corners);
    if (plan.map->machine().drivesCurves)
        waypoints = withCornersRoundCurves(waypoints, plan.map->vehicle());
    // The autopilot slows down for curves by itself.
    const auto speedOf = [&](const Waypoint& from, const Waypoint& to) {
        if (plan.map->machine().drivesCurves)
            return 1 / costs.pace(robot) /
                   costs.slowGround().slownessAt(plan.map->frame->toLocal(between(from.at, to.at, 0.5)));
        if (plan.map->hasSlowGround() && from.speed > 0)
            return from.speed;
        const Site& site = *plan.map->site();
        return 1 / costs.pace(robot) /
               (site.isWindy() ? site.wind.slownessAlong(to.at - from.at, 1 / costs.pace(robot)) : 1);
    };
    Mission mission;
    double owed = 0;
    for (int index = 0; index < sizeOf(waypoints); ++index) {
        const Waypoint& here = waypoints[index];
        const Waypoint& before = waypoints[std::max(0, index - 1)];
        double hold = 0;
        if (const double wait = here.wait - (here.recharges ? costs.rechargeTime(robot) : 0); wait > 0) {
            const double toStop = index > 0 && !here.recharges
                                      ? costs.motionOf(robot).pauseTime(here.at - before.at,
                                                                        waypoints.at(index + 1).at - here.at)
                                      : 0;
            owed += wait / speedFactor;
            hold = std::max(0.0, std::round(owed - toStop));
            owed -= hold > 0 ? hold + toStop : 0;
        }
        const auto liftAt = [&](double height) {
            return std::max(0.0, height - plan.map->vehicle().altitude);
        };
        mission.push_back({here.at, speedFactor * speedOf(before, here), hold, here.recharges,
                           before.toolIsOn, 0, liftAt(index > 0 ? here.arrivalHeight : here.height),
                           liftAt(here.height)});
    }
    return mission;
}

Missions missionsAtVehicleTimes(const Plan& plan, const ExportOptions& options)
{
    const CostModel costs(plan);
    Missions missions{{}, {}, options.speed ? *options.speed * costs.fastestPace() : 1};
    Trajectories exported;
    for (int robot = 0; robot < plan.robotCount(); ++robot) {
        missions.ofRobots.push_back(missionAtVehicleTimes(plan, costs, robot, missions.speedFactor));
        exported.push_back(exportedTrajectory(plan, robot, missions.speedFactor, options));
    }
    if (!costs.hasInertia())
        missions.notes.push_back(Message{"ideal-robot", kIdealRobotNote});
    std::ranges::transform(exported, std::back_inserter(missions.times), sortieTimesOf);
    std::ranges::move(scheduleNotes(plan, exported, options), std::back_inserter(missions.notes));
    return missions;
}

} // namespace

Missions missionsOf(const Plan& plan, const ExportOptions& options)
{
    if (plan.map->vehicle().isTimedAsAWhole())
        return missionsAtVehicleTimes(plan, options);
    const Map& map = *plan.map;
    const bool scheduled = plan.collisionFree && plan.robotCount() > 1;
    std::vector<Flight> flights;
    double topSpeed = 0;
    for (int robot = 0; robot < plan.robotCount(); ++robot)
        topSpeed = std::max(
            topSpeed,
            flights
                .emplace_back(waypointsOf(plan, robot, scheduled ? Detail::Schedule : Detail::Corners),
                              map.robots[robot].timeOnDock(), plan.isTimetable())
                .topSpeed());

    Missions missions;
    if ((options.speed || !map.isInSeconds()) && topSpeed > 0) {
        const double speed =
            options.speed.value_or(map.toolWidth() / std::ceil(map.toolWidth() / kFastestUnplannedSpeed));
        for (Flight& flight : flights)
            flight.slowBy(topSpeed / speed, map.isInSeconds());
        missions.speedFactor = speed / topSpeed;
        if (!options.speed)
            missions.notes.push_back(Message::note(
                "no-speeds", "the plan has no speeds, so the missions go at {:.3g} m/s; ⟨speed⟩ sets another",
                speed));
    }
    if (scheduled)
        missions.notes.push_back(scheduleNote(keepApart(flights, map), map, options));
    else if (const auto contacts = replay(flights, false, map);
             !contacts.empty() && options.altitudeStep == 0)
        missions.notes.push_back(
            Message::warning("robots-meet",
                             "the plan is not collision-free, and robots {} and {} would touch after {:.0f} "
                             "s; ⟨altitude-step⟩, or planning with ⟨collision-free⟩, keeps them apart",
                             map.numberOf(contacts.front().robot), map.numberOf(contacts.front().other),
                             contacts.front().time));
    for (const Flight& flight : flights) {
        missions.ofRobots.push_back(flight.mission());
        missions.times.push_back(flight.times());
    }
    missions.notes.push_back(Message{"ideal-robot", kIdealRobotNote});
    return missions;
}

} // namespace canopy
