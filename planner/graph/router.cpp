#include "planner/graph/router.h"

namespace canopy {

Router::Router(const Roadmap& graph, Deadline deadline)
    : m_graph(graph), m_deadline(std::move(deadline)), m_labels(graph.vertexCount())
{
}

bool Router::label(Subcell from, Subcell to, double limit)
{
    constexpr unsigned kExpansionsPerPoll = 1U << 15U;
    // Too small to buy a longer drive; it only settles ties.
    const double turnCost = 1e-5 * m_graph.lightestWeight();
    // A little more than that per step left, so that the search dives for the goal across open ground.
    constexpr double kGreed = 1 + 1e-4;
    const auto later = [](const Open& a, const Open& b) { return a.estimate > b.estimate; };

    ++m_search;
    m_labels[m_graph.vertexAt(from)] = {0, m_search, East};
    m_open.assign(1, {0, 0, from});
    while (!m_open.empty()) {
        std::pop_heap(m_open.begin(), m_open.end(), later);
        const Open current = m_open.back();
        m_open.pop_back();
        if (current.at == to)
            return true;
        const int vertex = m_graph.vertexAt(current.at);
        if (current.cost > m_labels[vertex].cost)
            continue;
        if (++m_expansions % kExpansionsPerPoll == 0)
            m_deadline.check();
        for (const Heading heading : kHeadings) {
            if (!m_graph.canStep(vertex, heading))
                continue;
            const int other = m_graph.next(vertex, heading);
            const bool turning = current.at != from && heading != m_labels[vertex].heading;
            const double cost = current.cost + m_graph.stepTime(vertex, other) + (turning ? turnCost : 0);
            Label& known = m_labels[other];
            if (known.search == m_search && known.cost <= cost + 4 * turnCost)
                continue;
            const Subcell at = neighbour(current.at, heading);
            const double left = estimate(at, to);
            if (cost + left > limit)
                continue;
            known = {cost, m_search, heading};
            m_open.push_back({cost + kGreed * left, cost, at});
            std::push_heap(m_open.begin(), m_open.end(), later);
        }
    }
    return false;
}

bool Router::search(Subcell from, Subcell to, double limit)
{
    const Subcell source = std::min(from, to);
    const Subcell target = std::max(from, to);
    if (!label(source, target, limit))
        return false;
    m_drive.assign(1, target);
    while (m_drive.back() != source)
        m_drive.push_back(
            neighbour(m_drive.back(), opposite(m_labels[m_graph.vertexAt(m_drive.back())].heading)));
    if (from == source)
        std::reverse(m_drive.begin(), m_drive.end());
    return true;
}

std::optional<Leg> Router::find(Subcell from, Subcell to, double limit)
{
    if (!search(from, to, limit))
        return std::nullopt;
    Leg leg;
    leg.first = leg.last = headingOf(m_drive[0], m_drive[1]);
    for (int i = 0; i + 1 < sizeOf(m_drive); ++i) {
        const Heading heading = headingOf(m_drive[i], m_drive[i + 1]);
        leg.time += static_cast<float>(
            m_graph.stepTime(m_graph.vertexAt(m_drive[i]), m_graph.vertexAt(m_drive[i + 1])));
        leg.turns =
            static_cast<std::int16_t>(std::min<int>(INT16_MAX, leg.turns + quarterTurns(leg.last, heading)));
        leg.last = heading;
    }
    return leg;
}

void Router::extend(Path& path, Subcell to)
{
    const Subcell from = path.back();
    if (manhattan(from, to) == 1 && m_graph.canStep(m_graph.vertexAt(from), headingOf(from, to)))
        path.push_back(to);
    else if (search(from, to, kInfinity))
        path.insert(path.end(), m_drive.begin() + 1, m_drive.end());
}

} // namespace canopy
