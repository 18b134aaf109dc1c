#include "planner/scheduling/safe_route.h"

#include "planner/scheduling/safe_intervals.h"
#include "planner/scheduling/sortie_timing.h"

#include <span>

namespace canopy {
namespace {

/// A detour may rejoin the path this many steps on.
constexpr int kLongestShortcut = 8;
constexpr int kStatesPerStep = 400;

class SafeRouteSearch {
public:
    SafeRouteSearch(const GridProblem& problem, const Errand& errand, const SortieTiming& timing,
                    const Reservations& reservations)
        : m_roadmap(problem.roadmap()), m_costs(problem.costs()), m_errand(errand), m_timing(timing),
          m_path(errand.route.path), m_reservations(reservations), m_remaining(m_path.size()),
          m_contested(m_path.size())
    {
        m_costs.drive(errand.robot, errand.route,
                      [&](const Step& step) { m_remaining[step.index] = errand.route.time - step.depart; });
        for (int index = 0; index <= lastIndex(); ++index)
            if (reservations.isEverHeld(m_roadmap.placeAt(m_path[index])))
                std::fill(m_contested.begin() + std::max(0, index - errand.detourRadius),
                          m_contested.begin() + std::min(lastIndex(), index + errand.detourRadius) + 1, true);
    }

    std::optional<GridRoute> run(const Deadline& deadline)
    {
        m_reservations.forEachSafeInterval(
            m_roadmap.placeAt(m_path[0]), m_timing.since, [&](int number, double from, double until) {
                if ((from == -kInfinity || !clearlyLess(std::max(0.0, m_timing.standsFrom), from)) &&
                    until >= m_timing.leavesAfter)
                    reach({{m_path[0], 0, East}, -1, 0, m_timing.leavesAfter, until}, number);
            });
        const auto mostStates =
            kStatesPerStep * (std::count(m_contested.begin(), m_contested.end(), true) + 100) + lastIndex();
        const auto isGoal = [&](const State& state) {
            return state.node.index == lastIndex() &&
                   (m_timing.endsAnywhere || state.node.at == m_path.back()) &&
                   state.safeUntil >= state.arrived + m_timing.staysAtEnd;
        };
        const std::vector<State> states = m_search.run(mostStates, deadline, isGoal, [&](int number) {
            for (const Heading heading : kHeadings)
                if (m_roadmap.canStep(m_roadmap.placeAt(m_search.state(number).node.at), heading))
                    step(number, heading);
        });
        if (states.empty())
            return std::nullopt;
        GridRoute route;
        for (const State& state : states) {
            route.path.push_back(state.node.at);
            if (state.parent >= 0)
                route.depart.push_back(state.departed);
        }
        return route;
    }

private:
    struct Node {
        Subcell at;
        int index; ///< How far along the path the robot has got.
        Heading heading;
    };
    using State = SafeIntervalSearch<Node>::State;

    int lastIndex() const { return sizeOf(m_path) - 1; }

    /// The index on the path that a robot has got to when it steps onto `to`.
    int advance(int index, Subcell to) const
    {
        for (int ahead = index + 1; ahead <= std::min(lastIndex(), index + kLongestShortcut); ++ahead) {
            if (m_path[ahead] == to)
                return ahead;
            if (m_errand.required[ahead])
                break;
        }
        // It may also drive beside a stretch that it need not cover.
        const bool alongside = index + 1 < lastIndex() && !m_errand.required[index + 1] &&
                               manhattan(to, m_path[index + 1]) < manhattan(to, m_path[index]);
        return alongside ? index + 1 : index;
    }

    void step(int parent, Heading heading)
    {
        const State state = m_search.state(parent);
        const Node& node = state.node;
        const Subcell to = neighbour(node.at, heading);
        const int index = advance(node.index, to);
        const bool onPath = index == node.index + 1 && to == m_path[index];
        if (!onPath && (!m_contested[node.index] || manhattan(to, m_path[index]) > m_errand.detourRadius))
            return;
        const double ready =
            state.arrived + (state.parent < 0 ? 0 : m_costs.turning(quarterTurns(node.heading, heading)));
        const double duration = m_costs.stepTime(m_errand.robot, node.at, to);
        m_reservations.forEachSafeInterval(
            m_roadmap.placeAt(to), m_timing.since, [&](int number, double from, double until) {
                const double departs = std::max(from, ready);
                if (departs + duration <= std::min(state.safeUntil, until))
                    reach({{to, index, heading}, parent, departs, departs + duration, until}, number);
            });
    }

    void reach(const State& state, int interval)
    {
        const Node& node = state.node;
        const Subcell anchor = m_path[node.index];
        std::uint64_t key = node.index;
        for (const int part : {node.at.x - anchor.x + 128, node.at.y - anchor.y + 128,
                               m_costs.turnTime() > 0 ? node.heading : 0})
            key = key << 8U | static_cast<unsigned>(part);
        const int next = std::min(node.index + 1, lastIndex());
        const double left =
            node.at == anchor
                ? m_remaining[node.index]
                : m_remaining[next] + m_costs.driving(m_errand.robot, manhattan(node.at, m_path[next]) *
                                                                          m_roadmap.meanWeight());
        m_search.reach(state, key << 14U | static_cast<unsigned>(interval), left);
    }

    const GridRoadmap& m_roadmap;
    const CostModel& m_costs;
    const Errand& m_errand;
    const SortieTiming& m_timing;
    const Path& m_path;
    const Reservations& m_reservations;
    std::vector<double> m_remaining;
    std::vector<bool> m_contested; ///< Detours are tried only near ground that others use.
    SafeIntervalSearch<Node> m_search;
};

} // namespace

std::optional<GridRoute> safeRoute(const GridProblem& problem, const Errand& errand,
                                   const Reservations& reservations, const Deadline& deadline)
{
    const CostModel& costs = problem.costs();
    bool clear = !reservations.punctuality().timetable || errand.route.recharges.empty();
    costs.forEachHold(errand.robot, errand.route, [&](Subcell at, double from, double until) {
        clear = clear && reservations.isFree(problem.roadmap().placeAt(at), from, until);
    });
    if (clear)
        return errand.route;

    const Robot& robot = problem.map().robots[errand.robot];
    const std::vector<Sortie> sorties = sortiesOf(costs.trajectoryOf(errand.robot, errand.route), robot);
    GridRoutes ways(sorties.size());
    const auto schedule = [&](int number, const SortieTiming& timing) -> std::optional<Trajectory> {
        const auto partOf = [&](const auto& list) {
            return std::vector(list.begin() + sorties[number].first, list.begin() + sorties[number].last + 1);
        };
        const GridRoute part = costs.timed(errand.robot, {partOf(errand.route.path)});
        const Errand partErrand{errand.robot, part, partOf(errand.required), errand.detourRadius};
        auto found = SafeRouteSearch(problem, partErrand, timing, reservations).run(deadline);
        if (!found)
            return std::nullopt;
        ways[number] = std::move(*found);
        return costs.trajectoryOf(errand.robot, ways[number]);
    };
    if (!scheduleSorties(problem.map(), errand.robot, sorties, reservations.punctuality(), {}, schedule))
        return std::nullopt;
    std::optional<GridRoute> route = ways.front();
    for (const GridRoute& sortie : std::span(ways).subspan(1)) {
        route->recharges.push_back(route->lastIndex());
        route->path.insert(route->path.end(), sortie.path.begin() + 1, sortie.path.end());
        route->depart.insert(route->depart.end(), sortie.depart.begin(), sortie.depart.end());
    }
    if (route->path == errand.route.path)
        route->tree = errand.route.tree;
    bool waits = false;
    costs.drive(errand.robot, *route, [&](const Step& step) { waits = waits || step.depart > step.ready; });
    if (!waits)
        route->depart.clear();
    return costs.timed(errand.robot, std::move(*route));
}

} // namespace canopy
