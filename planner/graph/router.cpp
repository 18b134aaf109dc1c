#include "planner/graph/router.h"

#include "planner/base/assertions.h"

namespace canopy {

Router::Router(const GridRoadmap& roadmap, Deadline deadline)
    : m_roadmap(roadmap), m_deadline(std::move(deadline)), m_labels(roadmap.vertexCount())
{
}

bool Router::label(Subcell from, Subcell to, double limit)
{
    constexpr unsigned kExpansionsPerPoll = 1U << 15U;
    // Too small to buy a longer drive; it only settles ties.
    const double turnCost = 1e-5 * m_roadmap.lightestWeight();
    // A little more than that per step left, so that the search dives for the goal across open ground.
    constexpr double kGreed = 1 + 1e-4;
    const auto later = [](const Open& a, const Open& b) { return a.estimate > b.estimate; };

    ++m_search;
    m_labels[m_roadmap.placeAt(from)] = {0, m_search, East};
    m_open.assign(1, {0, 0, from});
    while (!m_open.empty()) {
        std::pop_heap(m_open.begin(), m_open.end(), later);
        const Open current = m_open.back();
        m_open.pop_back();
        if (current.at == to)
            return true;
        const int vertex = m_roadmap.placeAt(current.at);
        if (current.cost > m_labels[vertex].cost)
            continue;
        if (++m_expansions % kExpansionsPerPoll == 0)
            m_deadline.check();
        for (const Heading heading : kHeadings) {
            if (!m_roadmap.canStep(vertex, heading))
                continue;
            const int other = m_roadmap.next(vertex, heading);
            const bool turning = current.at != from && heading != m_labels[vertex].heading;
            const double cost = current.cost + m_roadmap.linkLength(vertex, other) + (turning ? turnCost : 0);
            Label& known = m_labels[other];
            if (known.search == m_search && known.cost <= cost + 4 * turnCost)
                continue;
            const Subcell at = neighbour(current.at, heading);
            const double left = manhattan(at, to) * m_roadmap.lightestWeight();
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
            neighbour(m_drive.back(), opposite(m_labels[m_roadmap.placeAt(m_drive.back())].heading)));
    if (from == source)
        std::reverse(m_drive.begin(), m_drive.end());
    return true;
}

std::optional<Leg> Router::find(Place from, Place to, double limit)
{
    assert(from != to && m_roadmap.isReachable(from) && m_roadmap.isReachable(to));
    if (!search(m_roadmap.subcell(from), m_roadmap.subcell(to), limit))
        return std::nullopt;
    Leg leg;
    leg.first = leg.last = Bearing(headingOf(m_drive[0], m_drive[1]));
    for (int i = 0; i + 1 < sizeOf(m_drive); ++i) {
        const Bearing bearing(headingOf(m_drive[i], m_drive[i + 1]));
        leg.length += static_cast<float>(
            m_roadmap.linkLength(m_roadmap.placeAt(m_drive[i]), m_roadmap.placeAt(m_drive[i + 1])));
        leg.turns += leg.last.quarterTurnsTo(bearing);
        leg.last = bearing;
    }
    return leg;
}

void Router::extend(Path& path, Subcell to)
{
    const Subcell from = path.back();
    if (manhattan(from, to) == 1 && m_roadmap.canStep(m_roadmap.placeAt(from), headingOf(from, to)))
        path.push_back(to);
    else if (search(from, to, kInfinity))
        path.insert(path.end(), m_drive.begin() + 1, m_drive.end());
}

} // namespace canopy
