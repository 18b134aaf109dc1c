#include "planner/scheduling/yielding.h"

#include "planner/model/site/steered_motion.h"
#include "planner/model/sorties.h"
#include "planner/scheduling/crossings.h"
#include "planner/scheduling/site_schedule.h"

namespace canopy {
namespace {

constexpr int kMostWaitsPerRobot = 100;
/// In seconds. Each wait is this much longer than it must be, so that rounding cannot bring its crossing up
/// again.
constexpr double kSpareWait = 0.01;

/// One robot's route in short drives, with the waits that it has been given so far.
class TimedRoute {
public:
    TimedRoute(const Map& map, int robot, const Trajectory& planned, double longest,
               const Punctuality& punctuality, std::span<const double> wishes)
        : m_planned(planned), m_robot(map.robots[robot]),
          m_usableShare(1 - map.vehicleOf(m_robot).batteryReserve / 100), m_punctuality(punctuality),
          m_sorties(sortiesOf(planned, m_robot)), m_line{planned.start()}
    {
        int sortie = 0;
        double stay = 0;
        for (const Segment& segment : planned.segments()) {
            sortie += segment.kind == Segment::Recharge ? 1 : 0;
            stay += segment.kind == Segment::Turn || segment.kind == Segment::SetOut ? segment.duration() : 0;
            if (segment.kind == Segment::Stop)
                m_drives.back().stop = segment.duration();
            const int parts = segment.kind == Segment::Drive
                                  ? 1 + static_cast<int>(distance(segment.from, segment.to) / longest)
                                  : 0;
            for (int part = 1; part <= parts; ++part) {
                const bool setsOut = m_drives.empty() || m_drives.back().sortie != sortie;
                m_drives.push_back(
                    {&segment, sortie, setsOut, std::exchange(stay, 0), segment.duration() / parts});
                m_drives.back().notBefore = setsOut && sortie < sizeOf(wishes) ? wishes[sortie] : 0;
                m_line.push_back(part < parts ? between(segment.from, segment.to, 1.0 * part / parts)
                                              : segment.to);
            }
        }
        if (m_drives.empty())
            m_line.push_back(planned.start());
        retime();
    }

    const Polyline& line() const { return m_line; }
    double begins(int drive) const { return m_drives[drive].begins; }
    /// The last moment at which it may be on a drive, or with `andStays` on that drive's end.
    double leftBy(int drive, bool andStays) const
    {
        if (!andStays)
            return m_punctuality.latest(m_drives[drive].begins + m_drives[drive].duration,
                                        m_drives[drive].since);
        return drive + 1 < sizeOf(m_drives)
                   ? m_punctuality.latest(begins(drive + 1), m_drives[drive + 1].since)
                   : kInfinity;
    }
    /// How much later it must be due on a drive, to get there no sooner than some time.
    double waitToClear(int drive, double time) const
    {
        return m_punctuality.dueFrom(time, m_drives[drive].since) - begins(drive);
    }

    /// It waits before a drive, or if its battery would not last, before that drive's sortie.
    void wait(int drive, double time)
    {
        int first = drive;
        while (!m_drives[first].setsOut)
            --first;
        const Sortie& sortie = m_sorties[m_drives[drive].sortie];
        double waited = time;
        for (int index = first + 1; index < sizeOf(m_drives) && !m_drives[index].setsOut; ++index)
            waited += m_drives[index].wait;
        if (drive != first && sortie.duration() + waited <= m_usableShare * sortie.endurance)
            m_drives[drive].wait += time;
        else
            m_drives[first].notBefore = m_drives[first].departure +
                                        (m_punctuality.timetable ? m_punctuality.earliest(time, 0) : time);
        retime();
    }

    /// It sets out so much later on its first sortie.
    void putOff(double time)
    {
        m_drives.front().notBefore = m_drives.front().departure + time;
        retime();
    }

    Trajectory trajectory() const
    {
        Trajectory timed(m_planned.start());
        auto drive = m_drives.begin();
        const auto leave = [&] {
            if (drive->setsOut && timed.ends() < drive->departure)
                timed.stay(Segment::Wait, drive->departure);
        };
        for (const Segment& segment : m_planned.segments()) {
            if (segment.kind == Segment::SetOut)
                leave();
            if (segment.kind != Segment::Drive) {
                timed.stay(segment.kind, timed.ends() + segment.duration());
                continue;
            }
            for (; drive != m_drives.end() && drive->planned == &segment; ++drive) {
                leave();
                if (drive->wait > 0)
                    timed.stay(Segment::Wait, drive->begins);
                const auto next = drive + 1;
                if (next == m_drives.end() || next->planned != &segment || next->wait > 0)
                    timed.driveLike(segment, m_line[next - m_drives.begin()],
                                    drive->begins + drive->duration);
            }
        }
        return timed;
    }

private:
    struct Drive {
        const Segment* planned;
        int sortie;
        bool setsOut;
        double stay; ///< Before it, to turn or to set out.
        double duration;
        double stop = 0;
        double wait = 0;
        double notBefore = 0; ///< These two are of a sortie's first.
        double departure = 0;
        double since = 0;
        double begins = 0;
    };

    void retime()
    {
        double time = 0;
        double since = 0;
        for (Drive& drive : m_drives) {
            if (drive.setsOut) {
                const double ready =
                    drive.sortie > 0 ? m_punctuality.nextDeparture(since, time, m_robot.timeOnDock()) : 0;
                time = drive.departure = m_punctuality.roundedUp(std::max(ready, drive.notBefore));
                since = m_punctuality.timetable ? time : 0;
            }
            drive.since = since;
            drive.begins = time + drive.stay + drive.wait;
            time = drive.begins + drive.duration + drive.stop;
        }
    }

    const Trajectory& m_planned;
    const Robot& m_robot;
    double m_usableShare; ///< Of a battery.
    const Punctuality& m_punctuality;
    std::vector<Sortie> m_sorties;
    Polyline m_line;
    std::vector<Drive> m_drives;
};

/// How long the robot on one side of a crossing would have to wait, to let the other through first.
double waitToYield(const Crossing& crossing, int side, const std::vector<TimedRoute>& routes)
{
    if (!crossing.mayYield.at(side))
        return kInfinity;
    const TimedRoute& own = routes[crossing.robots.at(side)];
    const TimedRoute& other = routes[crossing.robots.at(1 - side)];
    double wait = 0;
    for (const Crossing::Pair& pair : crossing.pairs)
        wait = std::max(wait,
                        own.waitToClear(pair.drives.at(side),
                                        other.leftBy(pair.drives.at(1 - side), pair.endsNear.at(1 - side))));
    return wait;
}

struct Yield {
    int robot = -1;
    int drive = 0;
    double wait = 0;
    double due = kInfinity;
};

/// At the first crossing where two robots may meet. It has no robot if there is none.
Yield firstYield(const std::vector<Crossing>& crossings, const std::vector<TimedRoute>& routes)
{
    Yield first;
    for (const Crossing& crossing : crossings) {
        const double due = std::max(routes[crossing.robots[0]].begins(crossing.entries[0]),
                                    routes[crossing.robots[1]].begins(crossing.entries[1]));
        if (due >= first.due)
            continue;
        const std::array waits{waitToYield(crossing, 0, routes), waitToYield(crossing, 1, routes)};
        if (const int side = waits[1] < waits[0] ? 1 : 0; waits.at(side) > 0)
            first = {crossing.robots.at(side), crossing.entries.at(side), waits.at(side), due};
    }
    return first;
}

/// A team's routes, and where they cross.
struct TimedTeam {
    TimedTeam(const Map& site, const SiteRoutes& planned, const Punctuality& punctuality,
              const std::vector<std::vector<double>>& wishes)
    {
        constexpr double kMostDrives = 3e4;
        const double apart = distanceKept(site);
        double longest = 0;
        for (const SiteRoute& route : planned)
            longest += route.trajectory.length() / kMostDrives;
        for (const Robot& robot : site.robots)
            longest = std::max({longest, apart / 2, 4 * longestChord(site.vehicleOf(robot))});
        std::vector<Polyline> lines;
        for (int robot = 0; robot < sizeOf(planned); ++robot)
            lines.push_back(
                routes
                    .emplace_back(site, robot, planned[robot].trajectory, longest, punctuality,
                                  robot < sizeOf(wishes) ? wishes[robot] : std::span<const double>())
                    .line());
        crossings = crossingsOf(lines, apart, longest);
    }

    /// Whether at some crossing neither robot can wait for the other.
    bool isBlocked() const
    {
        return std::ranges::any_of(
            crossings, [](const Crossing& each) { return !each.mayYield[0] && !each.mayYield[1]; });
    }

    /// Nothing if a multicopter would hover for too long.
    std::optional<SiteRoutes> scheduled(const Map& site) const
    {
        SiteRoutes all;
        for (const TimedRoute& route : routes)
            if (const int robot = sizeOf(all);
                hoversTooLong(site, robot, all.emplace_back(route.trajectory()).trajectory))
                return std::nullopt;
        return all;
    }

    std::vector<TimedRoute> routes;
    std::vector<Crossing> crossings;
};

} // namespace

std::optional<SiteRoutes> withYielding(const Problem& site, const SiteRoutes& routes,
                                       const Punctuality& punctuality,
                                       const std::vector<std::vector<double>>& wishes,
                                       const Deadline& deadline)
{
    TimedTeam team(site.map(), routes, punctuality, wishes);
    if (team.isBlocked())
        return std::nullopt;
    for (int waits = 0; waits < kMostWaitsPerRobot * sizeOf(routes) && !deadline.expired(); ++waits) {
        const Yield yield = firstYield(team.crossings, team.routes);
        if (yield.robot < 0)
            return team.scheduled(site.map());
        if (yield.wait == kInfinity)
            break;
        team.routes[yield.robot].wait(yield.drive, yield.wait + kSpareWait);
    }
    return std::nullopt;
}

std::optional<SiteRoutes> withStartsInTurn(const Problem& site, const SiteRoutes& routes,
                                           const Punctuality& punctuality, const std::vector<int>& order,
                                           const Deadline& deadline)
{
    TimedTeam team(site.map(), routes, punctuality, {});
    if (team.isBlocked())
        return std::nullopt;
    std::vector<bool> isPlaced(routes.size());
    for (const int robot : order) {
        for (double wait = kInfinity; wait > 0;) {
            wait = 0;
            for (const Crossing& crossing : team.crossings)
                if (const int side = crossing.robots[1] == robot ? 1 : 0;
                    crossing.robots.at(side) == robot && isPlaced[crossing.robots.at(1 - side)] &&
                    waitToYield(crossing, 1 - side, team.routes) > 0)
                    wait = std::max(wait, waitToYield(crossing, side, team.routes));
            if (wait == kInfinity || deadline.expired())
                return std::nullopt;
            if (wait > 0)
                team.routes[robot].putOff((punctuality.timetable ? punctuality.earliest(wait, 0) : wait) +
                                          kSpareWait);
        }
        isPlaced[robot] = true;
    }
    return team.scheduled(site.map());
}

} // namespace canopy
