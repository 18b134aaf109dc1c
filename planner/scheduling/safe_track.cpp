#include "planner/scheduling/safe_track.h"

#include "planner/model/site/clearance.h"
#include "planner/model/site/tool_switching.h"
#include "planner/scheduling/safe_intervals.h"
#include "planner/scheduling/sortie_timing.h"

namespace canopy {
namespace {

/// Beside each station of the line are spots at these distances to its left, in body widths. The first is on
/// it.
constexpr std::array kSideOffsets{0.0, 1.15, -1.15, 2.3, -2.3};
constexpr int kSides = kSideOffsets.size();
/// Getting ahead beside the line leaves floor unswept, so it counts this many times its driving and a turn.
constexpr double kBypassPenalty = 8;
/// A drive that meets traffic is tried again up to this many times, each time half its own duration later.
constexpr int kLaterDepartures = 12;
constexpr int kStatesPerStation = 60;
constexpr int kSpareStates = 5000;

/// A point on a sortie's line, with the times that the robot would take there without traffic.
struct Station {
    Position at;
    double driveTime = 0;           ///< From the one before.
    double stay = 0;                ///< To turn; at the two ends, to set out and to stop.
    const Segment* drive = nullptr; ///< The planned one that leads here.
};

/// They are at most `spacing` apart.
std::vector<Station> stationsOf(const Trajectory& planned, const Sortie& sortie, double spacing)
{
    std::vector<Station> stations;
    int drives = 0;
    Station here{planned.start()};
    for (const Segment& segment : planned.segments()) {
        const bool isOurs = segment.kind == Segment::Stop ? drives > sortie.first && drives <= sortie.last
                                                          : drives >= sortie.first && drives < sortie.last;
        if (segment.kind != Segment::Drive) {
            here.stay += isOurs && segment.kind != Segment::Recharge && segment.kind != Segment::Wait
                             ? segment.duration()
                             : 0;
            continue;
        }
        if (++drives > sortie.last)
            break;
        const auto parts = static_cast<int>(std::ceil(distance(segment.from, segment.to) / spacing));
        for (int part = 1; part <= parts && isOurs; ++part)
            stations.push_back(
                std::exchange(here, {between(segment.from, segment.to, static_cast<double>(part) / parts),
                                     segment.duration() / parts, 0, &segment}));
        here.at = segment.to;
    }
    stations.push_back(here);
    return stations;
}

class SafeTrackSearch {
public:
    SafeTrackSearch(const Map& map, const CostModel& costs, int robot, std::vector<Station> stations,
                    const SortieTiming& timing, const Traffic& traffic)
        : m_map(map), m_costs(costs), m_robot(robot), m_timing(timing), m_traffic(traffic),
          m_body(map, sideMargin(map) / 2), m_stations(std::move(stations)), m_remaining(m_stations.size())
    {
        for (int i = lastStation() - 1; i >= 0; --i)
            m_remaining[i] = m_remaining[i + 1] + m_stations[i + 1].driveTime + m_stations[i + 1].stay;
        m_spots.resize(m_stations.size() * kSides);
    }

    std::optional<SafeTrack> run(const Deadline& deadline)
    {
        for (int interval = 0; interval < sizeOf(spot(0).safe); ++interval)
            if (const auto [from, until] = spot(0).safe[interval];
                !clearlyLess(std::max(0.0, m_timing.standsFrom), from) &&
                (from == -kInfinity || m_timing.standsFrom > -kInfinity) && until >= m_timing.leavesAfter)
                reach({0, -1, 0, m_timing.leavesAfter, until}, interval);
        const auto isGoal = [&](const State& state) {
            return state.node / kSides == lastStation() &&
                   (m_timing.endsAnywhere || state.node % kSides == 0) &&
                   state.safeUntil >= state.arrived + m_stations.back().stay + m_timing.staysAtEnd;
        };
        const std::vector<State> states = m_search.run(
            std::int64_t{kStatesPerStation} * lastStation() + kSpareStates, deadline, isGoal,
            [&](int number) {
                expand(number, m_search.state(number).node / kSides, m_search.state(number).node % kSides);
            });
        if (states.empty())
            return std::nullopt;
        return SafeTrack{
            SiteRoute(m_keepsToLine ? plannedWithWaits(withWaitsJoined(states)) : trajectoryThrough(states)),
            states.back().penalty};
    }

private:
    /// A station of the line, or a place beside one. Its number is the station's times `kSides`, plus the
    /// side.
    struct Standing {
        Position at;
        std::vector<Traffic::Interval> safe;
    };
    using State = SafeIntervalSearch<int>::State;

    int lastStation() const { return sizeOf(m_stations) - 1; }

    const Standing& spot(int number)
    {
        if (m_spots[number])
            return *m_spots[number];
        const int station = number / kSides;
        const int first = std::max(0, std::min(station, lastStation() - 1));
        const Position way =
            lastStation() > 0 ? m_stations[first + 1].at - m_stations[first].at : Position{1, 0};
        const double offset = kSideOffsets[number % kSides] * m_map.distanceApart();
        const Position at = m_stations[station].at + offset / distance({}, way) * Position{-way.y, way.x};
        return m_spots[number].emplace(Standing{at, m_traffic.safeIntervals(at, m_timing.since)});
    }

    void expand(int index, int station, int side)
    {
        const int ahead = std::min(lastStation(), station + 1);
        if (side == 0 && station < lastStation())
            drive(index, ahead * kSides, 0);
        if (m_keepsToLine)
            return;
        // Evasion is tried only where others come.
        if (side == 0 && !m_traffic.isEverNear(m_stations[station].at) &&
            !m_traffic.isEverNear(m_stations[ahead].at))
            return;
        if (side == 0 && station > 0)
            drive(index, (station - 1) * kSides, 0);
        const Position here = m_map.frame->toLocal(spot(station * kSides + side).at);
        const auto isOpen = [&](int target) {
            return m_body.isClear(here, m_map.frame->toLocal(spot(target).at));
        };
        const double bypass =
            kBypassPenalty * m_costs.time(m_robot, distance(m_stations[station].at, m_stations[ahead].at), 1);
        for (int other = 0; other < kSides; ++other) {
            if (other != side && (side == 0 || other == 0) && isOpen(station * kSides + other))
                drive(index, station * kSides + other, 0);
            if (side != 0 && (other == side || other == 0) && ahead != station &&
                isOpen(ahead * kSides + other))
                drive(index, ahead * kSides + other, bypass);
        }
    }

    static bool isOnward(int from, int to) { return from % kSides == 0 && to == from + kSides; }

    /// What the robot spends on a spot before it can leave for another. It came from the spot `before`, or −1
    /// if it sets out.
    double turnTime(int before, int here, int next)
    {
        if (before < 0)
            return m_stations.front().stay;
        const Position in = spot(here).at - spot(before).at;
        const Position out = spot(next).at - spot(here).at;
        if (m_keepsToLine)
            return m_stations[here / kSides].stay;
        return m_costs.hasInertia() && isOnward(before, here) && isOnward(here, next)
                   ? m_stations[here / kSides].stay
                   : m_costs.motionOf(m_robot).cornerTime(in, out);
    }

    /// A drive between two spots keeps one speed, which is that of the slowest ground on its way.
    double slownessBetween(int from, int to)
    {
        const SlowGround& ground = m_costs.slowGround();
        return ground.isEmpty() ? 1
                                : std::ranges::max(ground.stretchesInFrame(spot(from).at, spot(to).at), {},
                                                   &SlowGround::Stretch::slowness)
                                      .slowness;
    }

    bool isClear(Position from, double departs, Position to, double arrives) const
    {
        return m_traffic.isClear({from, departs, m_timing.since}, {to, arrives, m_timing.since});
    }

    void drive(int index, int target, double penalty)
    {
        const State state = m_search.state(index);
        const Standing& from = spot(state.node);
        const Standing& to = spot(target);
        if (from.at == to.at)
            return;
        const double ready =
            state.arrived +
            turnTime(state.parent < 0 ? -1 : m_search.state(state.parent).node, state.node, target);
        const double duration = m_keepsToLine
                                    ? m_stations[target / kSides].driveTime
                                    : std::max(m_costs.driving(m_robot, slownessBetween(state.node, target) *
                                                                            distance(from.at, to.at)),
                                               !m_map.machine().isOnGround && isOnward(state.node, target)
                                                   ? m_stations[target / kSides].driveTime
                                                   : 0);
        for (int interval = 0; interval < sizeOf(to.safe); ++interval) {
            const double latest = std::min(state.safeUntil, to.safe[interval].until - duration);
            double departs = std::max(ready, to.safe[interval].from - duration);
            for (int tried = 0; tried <= kLaterDepartures && departs <= latest;
                 ++tried, departs += duration / 2) {
                if (isClear(from.at, departs, to.at, departs + duration)) {
                    reach({target, index, departs, departs + duration, to.safe[interval].until,
                           state.penalty + penalty},
                          interval);
                    break;
                }
            }
        }
    }

    void reach(const State& state, int interval)
    {
        m_search.reach(state, static_cast<std::uint64_t>(state.node) << 32U | static_cast<unsigned>(interval),
                       m_remaining[state.node / kSides]);
    }

    Trajectory trajectoryThrough(const std::vector<State>& states)
    {
        Trajectory trajectory(m_stations.front().at, m_timing.charged);
        for (int first = 1, last = 1; first < sizeOf(states); first = ++last) {
            const double slowness = slownessBetween(states[first - 1].node, states[first].node);
            // Stations that are passed straight, at one speed and without a wait need no entry.
            while (last + 1 < sizeOf(states) &&
                   slownessBetween(states[last].node, states[last + 1].node) == slowness &&
                   !clearlyLess(states[last].arrived, states[last + 1].departed) &&
                   distanceToSegment(spot(states[last].node).at, trajectory.end(),
                                     spot(states[last + 1].node).at) < kRelativeTolerance * m_map.toolWidth())
                ++last;
            if (m_costs.hasInertia()) {
                stayUntil(states[first].departed,
                          turnTime(first > 1 ? states[first - 2].node : -1, states[first - 1].node,
                                   states[first].node),
                          trajectory);
                trajectory.drive(spot(states[last].node).at, states[last].arrived);
            } else {
                m_costs.extend(m_robot, trajectory, {spot(states[last].node).at, slowness},
                               states[first].departed);
            }
        }
        if (m_stations.back().stay > 0)
            trajectory.stay(Segment::Stop, trajectory.ends() + m_stations.back().stay);
        return trajectory;
    }

    /// The search leaves each station as early as it can, and so creeps along behind other robots. This moves
    /// each wait back along the line for as long as that is safe, which joins many short ones into one. The
    /// last place is the second station, since a wait on the first would put off the sortie.
    std::vector<State> withWaitsJoined(std::vector<State> states)
    {
        for (int station = lastStation() - 1; station > 1; --station) {
            State& state = states[station];
            const double arrives = states[station + 1].departed - m_stations[station].stay;
            const double departs = arrives - m_stations[station].driveTime;
            if (clearlyLess(state.arrived, arrives) && departs <= states[station - 1].safeUntil &&
                isClear(m_stations[station - 1].at, departs, m_stations[station].at, arrives))
                std::tie(state.departed, state.arrived) = std::pair(departs, arrives);
        }
        return states;
    }

    /// For a vehicle that cannot step aside, and so has one state on each station.
    Trajectory plannedWithWaits(const std::vector<State>& states) const
    {
        Trajectory trajectory(m_stations.front().at, m_timing.charged);
        for (int first = 1, last = 1; first < sizeOf(states); first = ++last) {
            const Segment& drive = *m_stations[first].drive;
            while (last < lastStation() && m_stations[last + 1].drive == &drive &&
                   !clearlyLess(states[last].arrived, states[last + 1].departed))
                ++last;
            stayUntil(states[first].departed, m_stations[first - 1].stay, trajectory);
            trajectory.driveLike(drive, m_stations[last].at, states[last].arrived);
        }
        if (m_stations.back().stay > 0)
            trajectory.stay(Segment::Stop, trajectory.ends() + m_stations.back().stay);
        return trajectory;
    }

    /// A robot waits after it has turned, but before it sets out.
    void stayUntil(double departs, double turnTime, Trajectory& trajectory) const
    {
        const bool setsOut = trajectory.segments().empty();
        if (clearlyLess(trajectory.ends() + turnTime, departs)) {
            if (!setsOut && turnTime > 0)
                trajectory.stay(Segment::Turn, trajectory.ends() + turnTime);
            // A departure that is on time is stated without any error of rounding.
            const bool isOnTime = departs == m_timing.leavesAfter + turnTime;
            trajectory.stay(Segment::Wait, !setsOut   ? departs
                                           : isOnTime ? m_timing.leavesAfter
                                                      : departs - turnTime);
        }
        if (departs > trajectory.ends())
            trajectory.stay(setsOut ? Segment::SetOut : Segment::Turn, departs);
    }

    const Map& m_map;
    bool m_keepsToLine = !m_map.vehicle().mayLeaveLine();
    const CostModel& m_costs;
    int m_robot;
    const SortieTiming& m_timing;
    const Traffic& m_traffic;
    Clearance m_body;
    std::vector<Station> m_stations;
    std::vector<double> m_remaining; ///< By station: the time from there to the end without traffic.
    std::vector<std::optional<Standing>> m_spots;
    SafeIntervalSearch<int> m_search;
};

} // namespace

std::optional<SafeTrack> safeTrack(const Map& map, const CostModel& costs, int robot,
                                   const Trajectory& planned, std::span<const double> wishes,
                                   const Traffic& traffic, const Deadline& deadline)
{
    const std::vector<Sortie> sorties = sortiesOf(planned, map.robots[robot]);
    const double spacing = std::max({map.toolWidth(), map.distanceApart(), 2 * longestChord(map.vehicle())});
    std::vector<std::optional<SafeTrack>> ways(sorties.size());
    const auto schedule = [&](int number, const SortieTiming& timing) {
        auto& way = ways[number] =
            SafeTrackSearch(map, costs, robot, stationsOf(planned, sorties[number], spacing), timing, traffic)
                .run(deadline);
        return way ? std::optional(way->route.trajectory) : std::nullopt;
    };
    if (!scheduleSorties(map, robot, sorties, traffic.punctuality(), wishes, schedule))
        return std::nullopt;
    Trajectory whole(planned.start());
    double penalty = 0;
    for (const auto& way : ways) {
        const Trajectory& sortie = way.value().route.trajectory;
        if (&way != &ways.front())
            whole.stay(Segment::Recharge, sortie.begins());
        whole.append(sortie);
        penalty += way.value().penalty;
    }
    if (hoversTooLong(map, robot, whole))
        return std::nullopt;
    return SafeTrack{
        SiteRoute(map.vehicle().mayLeaveLine() ? withToolSwitched(map, std::move(whole)) : std::move(whole)),
        penalty};
}

} // namespace canopy
