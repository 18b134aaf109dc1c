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

class SafeTrackSearch {
public:
    SafeTrackSearch(const Map& map, const CostModel& costs, int robot, const Polyline& line,
                    const SortieTiming& timing, const Traffic& traffic)
        : m_map(map), m_costs(costs), m_robot(robot), m_timing(timing), m_traffic(traffic),
          m_body(map, sideMargin(map) / 2), m_stations{line.front()}
    {
        const double spacing = std::max(map.toolWidth(), 2 * map.bodyRadius());
        for (int i = 1; i < sizeOf(line); ++i) {
            const auto parts = static_cast<int>(std::ceil(distance(line[i - 1], line[i]) / spacing));
            for (int part = 1; part <= parts; ++part)
                m_stations.push_back(part == parts
                                         ? line[i]
                                         : between(line[i - 1], line[i], static_cast<double>(part) / parts));
        }
        m_remaining.resize(m_stations.size());
        for (int i = lastStation() - 1; i >= 0; --i) {
            const double turns = i + 2 <= lastStation() ? quarterTurns(m_stations[i + 1] - m_stations[i],
                                                                       m_stations[i + 2] - m_stations[i + 1])
                                                        : 0;
            m_remaining[i] =
                m_remaining[i + 1] + costs.time(robot, distance(m_stations[i], m_stations[i + 1]), turns);
        }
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
                   state.safeUntil >= state.arrived + m_timing.staysAtEnd;
        };
        const std::vector<State> states = m_search.run(
            std::int64_t{kStatesPerStation} * lastStation() + kSpareStates, deadline, isGoal,
            [&](int number) {
                expand(number, m_search.state(number).node / kSides, m_search.state(number).node % kSides);
            });
        if (states.empty())
            return std::nullopt;
        return SafeTrack{SiteRoute(trajectoryThrough(states)), states.back().penalty};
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
        const Position way = lastStation() > 0 ? m_stations[first + 1] - m_stations[first] : Position{1, 0};
        const double offset = kSideOffsets[number % kSides] * 2 * m_map.bodyRadius();
        const Position at = m_stations[station] + offset / distance({}, way) * Position{-way.y, way.x};
        return m_spots[number].emplace(Standing{at, m_traffic.safeIntervals(at)});
    }

    void expand(int index, int station, int side)
    {
        const int ahead = std::min(lastStation(), station + 1);
        if (side == 0 && station < lastStation())
            drive(index, ahead * kSides, 0);
        // Evasion is tried only where others come.
        if (side == 0 && !m_traffic.isEverNear(m_stations[station]) &&
            !m_traffic.isEverNear(m_stations[ahead]))
            return;
        if (side == 0 && station > 0)
            drive(index, (station - 1) * kSides, 0);
        const Position here = m_map.frame->toLocal(spot(station * kSides + side).at);
        const auto isOpen = [&](int target) {
            return m_body.isClear(here, m_map.frame->toLocal(spot(target).at));
        };
        const double bypass =
            kBypassPenalty * m_costs.time(m_robot, distance(m_stations[station], m_stations[ahead]), 1);
        for (int other = 0; other < kSides; ++other) {
            if (other != side && (side == 0 || other == 0) && isOpen(station * kSides + other))
                drive(index, station * kSides + other, 0);
            if (side != 0 && (other == side || other == 0) && ahead != station &&
                isOpen(ahead * kSides + other))
                drive(index, ahead * kSides + other, bypass);
        }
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
            (state.parent < 0 ? 0
                              : m_costs.turning(quarterTurns(
                                    from.at - spot(m_search.state(state.parent).node).at, to.at - from.at)));
        const double duration = m_costs.driving(m_robot, distance(from.at, to.at));
        for (int interval = 0; interval < sizeOf(to.safe); ++interval) {
            const double latest = std::min(state.safeUntil, to.safe[interval].until - duration);
            double departs = std::max(ready, to.safe[interval].from - duration);
            for (int tried = 0; tried <= kLaterDepartures && departs <= latest;
                 ++tried, departs += duration / 2) {
                if (m_traffic.isClear({from.at, departs}, {to.at, departs + duration})) {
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
        Trajectory trajectory(m_stations.front(), m_timing.charged);
        for (int first = 1, last = 1; first < sizeOf(states); first = ++last) {
            // Stations that are passed straight and without a wait need no entry.
            while (last + 1 < sizeOf(states) &&
                   !clearlyLess(states[last].arrived, states[last + 1].departed) &&
                   distanceToSegment(spot(states[last].node).at, trajectory.end(),
                                     spot(states[last + 1].node).at) < kRelativeTolerance * m_map.toolWidth())
                ++last;
            m_costs.extend(m_robot, trajectory, spot(states[last].node).at, states[first].departed);
        }
        return trajectory;
    }

    const Map& m_map;
    const CostModel& m_costs;
    int m_robot;
    const SortieTiming& m_timing;
    const Traffic& m_traffic;
    Clearance m_body;
    Polyline m_stations;
    std::vector<double> m_remaining; ///< By station: the time from there to the end without traffic.
    std::vector<std::optional<Standing>> m_spots;
    SafeIntervalSearch<int> m_search;
};

} // namespace

std::optional<SafeTrack> safeTrack(const Map& map, const CostModel& costs, int robot,
                                   const Trajectory& planned, const Traffic& traffic,
                                   const Deadline& deadline)
{
    const std::vector<Sortie> sorties = sortiesOf(planned, map.robots[robot]);
    const Polyline line = planned.line();
    std::vector<std::optional<SafeTrack>> ways(sorties.size());
    const auto schedule = [&](int number, const SortieTiming& timing) {
        const Polyline part(line.begin() + sorties[number].first, line.begin() + sorties[number].last + 1);
        auto& way = ways[number] = SafeTrackSearch(map, costs, robot, part, timing, traffic).run(deadline);
        return way ? std::optional(way->route.trajectory) : std::nullopt;
    };
    if (!scheduleSorties(map.robots[robot], sorties, schedule))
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
    return SafeTrack{SiteRoute(withToolSwitched(map, std::move(whole))), penalty};
}

} // namespace canopy
