#include "planner/site/site_router.h"

namespace canopy {

std::optional<Polyline> SiteRouter::find(const Terminal& from, const Terminal& to, double limit)
{
    if (m_poseRouter)
        return m_poseRouter->find(*from.departure, *to.departure);
    if (from.at == to.at)
        return Polyline{from.at};
    if (distance(from.at, to.at) > limit || m_graph.regionOf(from) != m_graph.regionOf(to))
        return std::nullopt;
    const SlowGround& ground = m_graph.slowGround();
    const double straight = m_graph.isOpen(from.at, to.at) ? ground.weightOf(from.at, to.at) : kInfinity;
    // The links are too coarse for a way round that gains less than their spacing.
    if (straight < distance(from.at, to.at) + m_graph.spacing())
        return Polyline{from.at, to.at};
    // Along the links a drive is longer than it will be once it is taut.
    constexpr double kSlackOfLinks = 1.2;
    auto drive = followLinks(from, to, kSlackOfLinks * std::min(limit, straight));
    if (drive) {
        // It is found from its end backwards. Pulling from each end in turn leaves fewer corners than one
        // pull.
        drive = pulledTaut(*drive);
        std::reverse(drive->begin(), drive->end());
        drive = pulledTaut(*drive);
    }
    if (straight < kInfinity && straight <= limit &&
        (!drive || straight < ground.weightOf(*drive) + m_graph.spacing()))
        return Polyline{from.at, to.at};
    return drive;
}

std::optional<Polyline> SiteRouter::followLinks(const Terminal& from, const Terminal& to, double limit)
{
    ++m_search;
    m_open.clear();
    const SlowGround& ground = m_graph.slowGround();
    const Landmarks::Goal goal = m_graph.landmarks().goalAt(
        to.junctions, [&](int junction) { return ground.weightOf(m_graph.position(junction), to.at); });
    // Open floor has many equally short ways. With this, the search follows one of them to its end.
    constexpr double kGreed = 1 + 1e-4;
    const auto reach = [&](int junction, double length, int parent) {
        Label& label = m_labels[junction];
        if (label.search == m_search && label.length <= length)
            return;
        const double estimate = length + kGreed * std::max(distance(m_graph.position(junction), to.at),
                                                           m_graph.landmarks().leastLength(junction, goal));
        if (estimate > limit)
            return;
        label = {length, estimate, parent, m_search};
        m_open.emplace_back(estimate, junction);
        std::push_heap(m_open.begin(), m_open.end(), std::greater{});
    };
    for (const int junction : from.junctions)
        reach(junction, ground.weightOf(from.at, m_graph.position(junction)), -1);
    while (!m_open.empty()) {
        std::pop_heap(m_open.begin(), m_open.end(), std::greater{});
        const auto [estimate, junction] = m_open.back();
        m_open.pop_back();
        const Position at = m_graph.position(junction);
        const double length = m_labels[junction].length;
        if (estimate > m_labels[junction].estimate)
            continue;
        if (std::find(to.junctions.begin(), to.junctions.end(), junction) != to.junctions.end()) {
            Polyline drive{to.at};
            for (int on = junction; on >= 0; on = m_labels[on].parent)
                drive.push_back(m_graph.position(on));
            drive.push_back(from.at);
            drive.erase(std::unique(drive.begin(), drive.end()), drive.end());
            return drive;
        }
        const double toll = at == from.at ? 0 : m_graph.tollAt(junction);
        for (int index = 0; const int other : m_graph.linksOf(junction))
            reach(other, length + toll + m_graph.weightOfLink(junction, index++), junction);
    }
    return std::nullopt;
}

Polyline SiteRouter::pulledTaut(const Polyline& drive) const
{
    Polyline taut{drive.front()};
    const int last = sizeOf(drive) - 1;
    const SlowGround& ground = m_graph.slowGround();
    std::vector<double> weightUpTo{0};
    for (int corner = 1; corner <= last && !ground.isEmpty(); ++corner)
        weightUpTo.push_back(weightUpTo.back() + ground.weightOf(drive[corner - 1], drive[corner]));
    const auto isShortCut = [&](int from, int to) {
        // A corner less is worth a little slow ground.
        const double cornerWorth = m_graph.spacing() / 4;
        return m_graph.isOpen(drive[from], drive[to]) &&
               (ground.isEmpty() ||
                ground.weightOf(drive[from], drive[to]) <= weightUpTo[to] - weightUpTo[from] + cornerWorth);
    };
    for (int at = 0; at < last;) {
        // The step to the next corner grows while it is clear, and then shrinks back.
        int reached = at + 1;
        bool growing = true;
        for (int stride = 1; stride > 0 && reached < last; stride = growing ? 2 * stride : stride / 2) {
            if (const int tried = std::min(last, reached + stride); isShortCut(at, tried))
                reached = tried;
            else
                growing = false;
        }
        at = reached;
        taut.push_back(drive[at]);
    }
    return taut;
}

} // namespace canopy
