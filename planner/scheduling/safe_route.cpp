#include "planner/scheduling/safe_route.h"

#include "planner/model/timing.h"

#include <queue>
#include <unordered_map>

namespace canopy {
namespace {

/// A detour may rejoin the path this many places on.
constexpr int kLongestShortcut = 8;
constexpr int kStatesPerPlace = 400;

class SafeIntervalSearch {
public:
    SafeIntervalSearch(const Problem& problem, const Errand& errand, const Reservations& reservations)
        : m_graph(problem.roadmap()), m_errand(errand), m_path(errand.route.path),
          m_reservations(reservations), m_remaining(m_path.size()), m_contested(m_path.size())
    {
        drive(problem.terrain(), errand.route, errand.turnTime,
              [&](const Step& step) { m_remaining[step.index] = errand.route.time - step.depart; });
        for (int place = 0; place <= lastPlace(); ++place)
            if (reservations.isEverHeld(m_graph.vertexAt(m_path[place])))
                std::fill(m_contested.begin() + std::max(0, place - errand.detourRadius),
                          m_contested.begin() + std::min(lastPlace(), place + errand.detourRadius) + 1, true);
    }

    std::optional<Route> run(const Deadline& deadline)
    {
        m_reservations.forEachSafeInterval(m_graph.vertexAt(m_path[0]),
                                           [&](int number, double from, double until) {
                                               if (from == -kInfinity)
                                                   reach({m_path[0], 0, 0, 0, until, -1, East}, number);
                                           });
        const auto mostStates =
            kStatesPerPlace * (std::count(m_contested.begin(), m_contested.end(), true) + 100) + lastPlace();
        for (int expanded = 0; !m_open.empty() && expanded < mostStates; ++expanded) {
            if (expanded % 1024 == 0)
                deadline.check();
            const int index = -m_open.top().second;
            m_open.pop();
            const State state = m_states[index];
            if (state.place == lastPlace() && state.at == m_path.back() && state.safeUntil == kInfinity)
                return routeTo(index);
            for (const Heading heading : kHeadings)
                if (m_graph.canStep(m_graph.vertexAt(state.at), heading))
                    step(state, index, heading);
        }
        return std::nullopt;
    }

private:
    struct State {
        Subcell at;
        int place;       ///< How far along the path the robot has got.
        double departed; ///< From the state before.
        double arrived;
        double safeUntil;
        int parent;
        Heading heading;
    };

    int lastPlace() const { return sizeOf(m_path) - 1; }

    /// The place that a robot has got to when it steps onto `to`.
    int advance(int place, Subcell to) const
    {
        for (int ahead = place + 1; ahead <= std::min(lastPlace(), place + kLongestShortcut); ++ahead) {
            if (m_path[ahead] == to)
                return ahead;
            if (m_errand.required[ahead])
                break;
        }
        // It may also drive beside a stretch that it need not cover.
        const bool alongside = place + 1 < lastPlace() && !m_errand.required[place + 1] &&
                               manhattan(to, m_path[place + 1]) < manhattan(to, m_path[place]);
        return alongside ? place + 1 : place;
    }

    void step(const State& state, int index, Heading heading)
    {
        const Subcell to = neighbour(state.at, heading);
        const int place = advance(state.place, to);
        const bool onPath = place == state.place + 1 && to == m_path[place];
        if (!onPath && (!m_contested[state.place] || manhattan(to, m_path[place]) > m_errand.detourRadius))
            return;
        const double ready =
            state.arrived + (state.parent < 0 ? 0 : quarterTurns(state.heading, heading) * m_errand.turnTime);
        const double duration = m_graph.stepTime(m_graph.vertexAt(state.at), m_graph.vertexAt(to));
        m_reservations.forEachSafeInterval(m_graph.vertexAt(to), [&](int number, double from, double until) {
            const double departs = from > ready + Reservations::kSlack ? from : ready;
            if (departs + duration <= std::min(state.safeUntil, until) + Reservations::kSlack)
                reach({to, place, departs, departs + duration, until, index, heading}, number);
        });
    }

    void reach(const State& state, int interval)
    {
        const Subcell anchor = m_path[state.place];
        std::uint64_t key = state.place;
        for (const int part : {state.at.x - anchor.x + 128, state.at.y - anchor.y + 128,
                               m_errand.turnTime > 0 ? state.heading : 0})
            key = key << 8U | static_cast<unsigned>(part);
        const auto [earliest, isNew] =
            m_earliest.emplace(key << 14U | static_cast<unsigned>(interval), state.arrived);
        if (!isNew && earliest->second <= state.arrived + Reservations::kSlack)
            return;
        earliest->second = state.arrived;
        const int next = std::min(state.place + 1, lastPlace());
        const double left =
            state.at == anchor ? m_remaining[state.place]
                               : m_remaining[next] + manhattan(state.at, m_path[next]) * m_graph.meanWeight();
        m_open.emplace(state.arrived + left, -sizeOf(m_states));
        m_states.push_back(state);
    }

    Route routeTo(int index) const
    {
        Route route;
        for (; index >= 0; index = m_states[index].parent) {
            route.path.push_back(m_states[index].at);
            route.depart.push_back(m_states[index].departed);
        }
        route.depart.pop_back();
        std::reverse(route.path.begin(), route.path.end());
        std::reverse(route.depart.begin(), route.depart.end());
        return route;
    }

    const Roadmap& m_graph;
    const Errand& m_errand;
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

std::optional<Route> safeRoute(const Problem& problem, const Errand& errand, const Reservations& reservations,
                               const Deadline& deadline)
{
    const Terrain& terrain = problem.terrain();
    bool clear = true;
    forEachHold(terrain, errand.route, errand.turnTime, [&](Subcell at, double from, double until) {
        clear = clear && reservations.isFree(terrain.indexOf(at), from, until);
    });
    if (clear)
        return errand.route;

    std::optional<Route> route = SafeIntervalSearch(problem, errand, reservations).run(deadline);
    if (!route)
        return std::nullopt;
    if (route->path == errand.route.path)
        route->tree = errand.route.tree;
    bool waits = false;
    drive(terrain, *route, errand.turnTime,
          [&](const Step& step) { waits = waits || step.depart > step.ready; });
    if (!waits)
        route->depart.clear();
    return timed(terrain, std::move(*route), errand.turnTime);
}

} // namespace canopy
