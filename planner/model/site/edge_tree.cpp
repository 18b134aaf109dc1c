#include "planner/model/site/edge_tree.h"

namespace canopy {
namespace {

constexpr int kEdgesInLeaf = 4;

bool straddles(Position a, Position b, const EdgeTree::Edge& edge)
{
    return cross(b - a, edge.first - a) * cross(b - a, edge.second - a) < 0;
}

double squaredDistanceTo(Position point, Position a, Position b)
{
    const Position gap = point - between(a, b, nearestShare(a, b, point));
    return dot(gap, gap);
}

} // namespace

EdgeTree::EdgeTree(std::vector<Edge> edges) : m_edges(std::move(edges))
{
    if (!m_edges.empty())
        addNode(0, sizeOf(m_edges));
}

EdgeTree EdgeTree::round(const Shapes& areas)
{
    std::vector<Edge> edges;
    for (const Shape& area : areas)
        forEachEdge(area, [&](Position from, Position to) { edges.emplace_back(from, to); });
    return EdgeTree(std::move(edges));
}

void EdgeTree::addNode(int first, int end)
{
    Box box;
    for (int index = first; index < end; ++index) {
        box.include(m_edges[index].first);
        box.include(m_edges[index].second);
    }
    const int node = sizeOf(m_nodes);
    m_nodes.push_back({box, first, end});
    if (end - first > kEdgesInLeaf) {
        const Position axis =
            box.high.x - box.low.x > box.high.y - box.low.y ? Position{1, 0} : Position{0, 1};
        const int middle = (first + end) / 2;
        std::ranges::nth_element(m_edges.begin() + first, m_edges.begin() + middle, m_edges.begin() + end, {},
                                 [&](const Edge& edge) { return dot(axis, edge.first + edge.second); });
        addNode(first, middle);
        addNode(middle, end);
    }
    m_nodes[node].next = sizeOf(m_nodes);
}

template <typename MayHold, typename Holds>
bool EdgeTree::anyEdge(const MayHold& mayHold, const Holds& holds) const
{
    for (int index = 0; index < sizeOf(m_nodes);) {
        const Node& node = m_nodes[index];
        const bool enters = mayHold(node.box);
        if (enters && node.next == index + 1 &&
            std::any_of(m_edges.begin() + node.first, m_edges.begin() + node.end, holds))
            return true;
        index = enters ? index + 1 : node.next;
    }
    return false;
}

template <typename Holds>
bool EdgeTree::anyEdgeNear(Position from, Position to, double radius, const Holds& holds) const
{
    Box reach;
    reach.include(from);
    reach.include(to);
    reach = reach.grown(radius);
    const Position way = to - from;
    const double band = radius * distance(from, to);
    const auto mayHold = [&](const Box& box) {
        const Position half = 0.5 * (box.high - box.low);
        return reach.overlaps(box) && std::abs(cross(way, box.low + half - from)) <=
                                          band + std::abs(way.x) * half.y + std::abs(way.y) * half.x;
    };
    return anyEdge(mayHold, holds);
}

void EdgeTree::addCrossings(Position from, Position to, std::vector<double>& shares) const
{
    constexpr double kRounding = 1e-6;
    anyEdgeNear(from, to, kRounding, [&](const Edge& edge) {
        const auto& [a, b] = edge;
        const double aside = cross(to - from, a - from);
        const double otherAside = cross(to - from, b - from);
        if ((aside > 0) == (otherAside > 0))
            return false;
        const Position crossing = between(a, b, aside / (aside - otherAside));
        if (const double share = dot(crossing - from, to - from) / dot(to - from, to - from);
            share > 0 && share < 1)
            shares.push_back(share);
        return false;
    });
}

bool EdgeTree::isNear(Position from, Position to, double radius) const
{
    return anyEdgeNear(from, to, radius, [&](const Edge& edge) {
        const auto& [a, b] = edge;
        return std::min({squaredDistanceTo(from, a, b), squaredDistanceTo(to, a, b),
                         squaredDistanceTo(a, from, to), squaredDistanceTo(b, from, to)}) < radius * radius ||
               (straddles(from, to, edge) && straddles(a, b, {from, to}));
    });
}

bool EdgeTree::encloses(Position point) const
{
    bool inside = false;
    anyEdge(
        [&](const Box& box) {
            return box.low.y <= point.y && point.y <= box.high.y && point.x <= box.high.x;
        },
        [&](const Edge& edge) {
            const auto& [a, b] = edge;
            if ((a.y > point.y) != (b.y > point.y) &&
                point.x < between(a, b, (point.y - a.y) / (b.y - a.y)).x)
                inside = !inside;
            return false;
        });
    return inside;
}

} // namespace canopy
