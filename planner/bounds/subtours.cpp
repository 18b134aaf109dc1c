#include "planner/bounds/subtours.h"

namespace canopy {
namespace {

constexpr int kNotReached = -2;
constexpr int kInTarget = -1;
/// A cut that is violated by less than this is not worth its row.
constexpr double kLeastViolation = 0.1;
constexpr double kLeastRoom = 1e-4;

} // namespace

SubtourFinder::SubtourFinder(int nodeCount, std::vector<Edge> edges, std::vector<std::vector<int>> targets)
    : m_edges(std::move(edges)), m_targets(std::move(targets)), m_arcsFrom(nodeCount),
      m_flows(2 * m_edges.size()), m_arrivals(nodeCount, kNotReached)
{
    for (int arc = 0; arc < sizeOf(m_flows); ++arc)
        m_arcsFrom[headOf(arc ^ 1)].push_back(arc);
    std::erase_if(m_targets,
                  [](const std::vector<int>& nodes) { return std::ranges::count(nodes, kStart) > 0; });
}

std::optional<int> SubtourFinder::findPath(const std::vector<int>& target, std::span<const double> values,
                                           int mostNodes)
{
    for (const int node : std::exchange(m_reached, target))
        m_arrivals[node] = kNotReached;
    for (const int node : target)
        m_arrivals[node] = kInTarget;
    for (int next = 0; next < sizeOf(m_reached); ++next) {
        for (const int arc : m_arcsFrom[m_reached[next]]) {
            const int head = headOf(arc);
            if (m_arrivals[head] != kNotReached || roomOn(arc, values) < kLeastRoom)
                continue;
            m_arrivals[head] = arc;
            m_reached.push_back(head);
            if (head == kStart || sizeOf(m_reached) > mostNodes)
                return head;
        }
    }
    return std::nullopt;
}

bool SubtourFinder::isCutOff(const std::vector<int>& target, std::span<const double> values, int mostNodes)
{
    std::vector<int> used;
    double missing = kInAndOut;
    while (missing > kLeastViolation) {
        const std::optional<int> end = findPath(target, values, mostNodes);
        if (!end)
            break;
        const int first = sizeOf(used);
        double flow = missing;
        for (int arc = m_arrivals[*end]; arc != kInTarget; arc = m_arrivals[headOf(arc ^ 1)]) {
            flow = std::min(flow, roomOn(arc, values));
            used.push_back(arc);
        }
        for (const int arc : std::span(used).subspan(first))
            m_flows[arc] += flow;
        missing -= flow;
    }
    for (const int arc : used)
        m_flows[arc] = 0;
    return missing > kLeastViolation;
}

std::vector<Cut> SubtourFinder::violatedCuts(std::span<const double> values, int mostNodes)
{
    std::vector<Cut> cuts;
    std::vector<bool> isInCut(m_arcsFrom.size());
    for (const std::vector<int>& target : m_targets) {
        if (std::ranges::any_of(target, [&](int node) { return isInCut[node]; }) ||
            !isCutOff(target, values, mostNodes))
            continue;
        Cut& cut = cuts.emplace_back(Cut{{}, kInAndOut});
        for (const int node : m_reached) {
            isInCut[node] = true;
            for (const int arc : m_arcsFrom[node])
                if (m_arrivals[headOf(arc)] == kNotReached)
                    cut.variables.push_back(m_edges[arc / 2].variable);
        }
    }
    return cuts;
}

} // namespace canopy
