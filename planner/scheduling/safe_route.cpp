#include "planner/scheduling/safe_route.h"

#include "planner/scheduling/sortie_timing.h"

#include <queue>
#include <span>
#include <unordered_map>

namespace canopy {
namespace {

/// A detour may rejoin the path this many steps on.
constexpr int kLongestShortcut = 8;
constexpr int kStatesPerStep = 400;

class SafeIntervalSearch {
public:
    SafeIntervalSearch(const GridProblem& problem, const Errand& errand, const SortieTiming& timing,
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

    std::optional<Route> run(const Deadline& deadline)
    {
        m_reservations.forEachSafeInterval(
            m_roadmap.placeAt(m_path[0]), [&](int number, double from, double until) {
                if (from <= m_timing.standsFrom && until >= m_timing.leavesAfter)
                    reach({m_path[0], 0, 0, m_timing.leavesAfter, until, -1, East}, number);
            });
        const auto mostStates =
            kStatesPerStep * (std::count(m_contested.begin(), m_contested.end(), true) + 100) + lastIndex();
        for (int expanded = 0; !m_open.empty() && expanded < mostStates; ++expanded) {
            if (expanded % 1024 == 0)
                deadline.check();
            const int stateIndex = -m_open.top().second;
            m_open.pop();
            const State state = m_states[stateIndex];
            if (state.index == lastIndex() && (m_timing.endsAnywhere || state.at == m_path.back()) &&
                state.safeUntil >= state.arrived + m_timing.staysAtEnd)
                return routeTo(stateIndex);
            for (const Heading heading : kHeadings)
                if (m_roadmap.canStep(m_roadmap.placeAt(state.at), heading))
                    step(state, stateIndex, heading);
        }
        return std::nullopt;
    }

private:
    struct State {
        Subcell at;
        int index;       ///< How far along the path the robot has got.
        double departed; ///< From the state before.
        double arrived;
        double safeUntil;
        int parent;
        Heading heading;
    };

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

    void step(const State& state, int stateIndex, Heading heading)
    {
        const Subcell to = neighbour(state.at, heading);
        const int index = advance(state.index, to);
        const bool onPath = index == state.index + 1 && to == m_path[index];
        if (!onPath && (!m_contested[state.index] || manhattan(to, m_path[index]) > m_errand.detourRadius))
            return;
        const double ready =
            state.arrived + (state.parent < 0 ? 0 : m_costs.turning(quarterTurns(state.heading, heading)));
        const double duration = m_costs.stepTime(m_errand.robot, state.at, to);
        m_reservations.forEachSafeInterval(m_roadmap.placeAt(to), [&](int number, double from, double until) {
            const double departs = std::max(from, ready);
            if (departs + duration <= std::min(state.safeUntil, until))
                reach({to, index, departs, departs + duration, until, stateIndex, heading}, number);
        });
    }

    void reach(const State& state, int interval)
    {
        const Subcell anchor = m_path[state.index];
        std::uint64_t key = state.index;
        for (const int part : {state.at.x - anchor.x + 128, state.at.y - anchor.y + 128,
                               m_costs.turnTime() > 0 ? state.heading : 0})
            key = key << 8U | static_cast<unsigned>(part);
        const auto [earliest, isNew] =
            m_earliest.emplace(key << 14U | static_cast<unsigned>(interval), state.arrived);
        if (!isNew && !clearlyLess(state.arrived, earliest->second))
            return;
        earliest->second = state.arrived;
        const int next = std::min(state.index + 1, lastIndex());
        const double left =
            state.at == anchor
                ? m_remaining[state.index]
                : m_remaining[next] + m_costs.driving(m_errand.robot, manhattan(state.at, m_path[next]) *
                                                                          m_roadmap.meanWeight());
        m_open.emplace(state.arrived + left, -sizeOf(m_states));
        m_states.push_back(state);
    }

    Route routeTo(int stateIndex) const
    {
        Route route;
        for (; stateIndex >= 0; stateIndex = m_states[stateIndex].parent) {
            route.path.push_back(m_states[stateIndex].at);
            route.depart.push_back(m_states[stateIndex].departed);
        }
        route.depart.pop_back();
        std::reverse(route.path.begin(), route.path.end());
        std::reverse(route.depart.begin(), route.depart.end());
        return route;
    }

    const Roadmap& m_roadmap;
    const CostModel& m_costs;
    const Errand& m_errand;
    const SortieTiming& m_timing;
    const Path& m_path;
    const Reservations& m_reservations;
    std::vector<double> m_remaining;
    std::vector<bool> m_contested; ///< Detours are tried only near ground that others use.
    std::vector<State> m_states;
    std::unordered_map<std::uint64_t, double> m_earliest;
    /// Estimated finish, and the negated state so that ties go to the newest.
    std::priority_queue<std::pair<double, int>, std::vector<std::pair<double, int>>, std::greater<>> m_open;
};

} // namespace

std::optional<Route> safeRoute(const GridProblem& problem, const Errand& errand,
                               const Reservations& reservations, const Deadline& deadline)
{
    const CostModel& costs = problem.costs();
    bool clear = true;
    costs.forEachHold(errand.robot, errand.route, [&](Subcell at, double from, double until) {
        clear = clear && reservations.isFree(problem.roadmap().placeAt(at), from, until);
    });
    if (clear)
        return errand.route;

    const auto sorties = scheduleSorties(
        problem.map(), costs, errand.robot, errand.route,
        [&](const Sortie& sortie, const SortieTiming& timing) {
            const auto partOf = [&](const auto& list) {
                return std::vector(list.begin() + sortie.first, list.begin() + sortie.last + 1);
            };
            const Route part = costs.timed(errand.robot, {partOf(errand.route.path)});
            const Errand partErrand{errand.robot, part, partOf(errand.required), errand.detourRadius};
            return SafeIntervalSearch(problem, partErrand, timing, reservations).run(deadline);
        });
    if (!sorties)
        return std::nullopt;
    std::optional<Route> route = sorties->front();
    for (const Route& sortie : std::span(*sorties).subspan(1)) {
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
