#include "planner/site/link_graph.h"

#include "planner/base/parallel.h"
#include "planner/graph/disjoint_sets.h"

#include <numeric>

namespace canopy {
namespace {

/// Junctions are at most this many robot widths apart, and look for others this many spacings away.
constexpr double kJunctionSpacing = 2.5;
constexpr double kLinkReach = 1.6;
/// Each point links to the nearest junction that it sees in each of this many directions, among the nearest
/// few.
constexpr int kSectors = 8;
constexpr int kTriesPerSector = 3;
/// A share of the side margin that drives keep clear. It is less than laps and lanes keep, so that it holds
/// on them.
constexpr double kLeastLinkRoom = 0.1;

/// On open ground of many tool widths they spread out, to keep to about this many.
constexpr double kMostOpenJunctions = 20'000;

double junctionSpacing(const Map& map, const Floor& floor)
{
    return std::max(kJunctionSpacing * std::max(map.toolWidth(), 2 * map.keptRadius()),
                    std::sqrt(areaOf(floor.centreSpace()) / kMostOpenJunctions));
}

std::vector<Position> placeJunctions(const Map& map, const Floor& floor, const Layout& layout, double spacing,
                                     std::vector<std::pair<int, int>>& outlineLinks)
{
    std::vector<Position> junctions = basesOf(map);
    const PointIndex starts(junctions, spacing);
    Box box;
    for (const Ring& ring : layout.outlines) {
        const int first = sizeOf(junctions);
        for (int i = 0; i < sizeOf(ring); ++i) {
            box.include(ring[i]);
            const Position next = ring[(i + 1) % ring.size()];
            const int parts = std::max(1, static_cast<int>(std::ceil(distance(ring[i], next) / spacing)));
            for (int part = 0; part < parts; ++part)
                junctions.push_back(between(ring[i], next, static_cast<double>(part) / parts));
        }
        for (int junction = first; junction < sizeOf(junctions); ++junction)
            outlineLinks.emplace_back(junction, junction + 1 < sizeOf(junctions) ? junction + 1 : first);
    }
    for (const Sweep& sweep : layout.stripes ? std::span(layout.sweeps) : std::span<const Sweep>()) {
        junctions.push_back(sweep.line.front());
        for (const Position point : std::span(sweep.line).subspan(1)) {
            outlineLinks.emplace_back(sizeOf(junctions) - 1, sizeOf(junctions));
            junctions.push_back(point);
        }
    }
    // A start may lie in a nook that smoothing has cut off, so near the starts the full outline is kept too.
    for (const Shape& shape : floor.centreSpace())
        for (const Ring& ring : shape)
            std::copy_if(ring.begin(), ring.end(), std::back_inserter(junctions),
                         [&](Position corner) { return !starts.within(corner, spacing / 2).empty(); });
    const Clearance body(map, sideMargin(map));
    std::ranges::copy_if(layout.docksInUse.waysRound(), std::back_inserter(junctions),
                         [&](Position at) { return body.fits(at); });
    const Clearance roomy(map, map.keptRadius() / 2);
    const auto countAlong = [&](double length) {
        return static_cast<int>(std::ceil(std::max(0.0, length) / spacing));
    };
    const Mesh open{box.low, spacing, countAlong(box.high.x - box.low.x), countAlong(box.high.y - box.low.y)};
    for (const SampleRun& run : open.runsInside(floor.centreSpace()))
        for (int column = run.first; column < run.end; ++column)
            if (const Position at = open.fromSamples({column + 0.0, run.row + 0.0}); roomy.fits(at))
                junctions.push_back(at);
    return junctions;
}

/// The junctions and links as `shortestPaths` takes them.
struct Junctions {
    const LinkGraph& graph;

    int vertexCount() const { return graph.junctionCount(); }
    static bool hasUniformEdges() { return false; }

    template <typename Visit>
    void forEachNeighbour(int junction, const Visit& visit) const
    {
        for (int index = 0; const int other : graph.linksOf(junction))
            visit(other, graph.weightOfLink(junction, index++));
    }
};

} // namespace

std::vector<Position> basesOf(const Map& map)
{
    std::vector<Position> bases;
    for (const Robot& robot : map.robots)
        bases.push_back(map.frame->toLocal(map.startOf(robot)));
    for (const Robot& robot : map.robots)
        if (map.dockOf(robot) != map.startOf(robot))
            bases.push_back(map.frame->toLocal(map.dockOf(robot)));
    return bases;
}

LinkGraph::LinkGraph(const Map& map, const Floor& floor, const Layout& layout, const Deadline& deadline,
                     int threads)
    : m_body(map, kLeastLinkRoom * sideMargin(map)), m_slowGround(map.site()->shapes.slowGround()),
      m_stripes(layout.stripes), m_docks(layout.docksInUse), m_poseGraph(layout.poseGraph),
      m_bases(layout.bases), m_spacing(junctionSpacing(map, floor)),
      m_index(placeJunctions(map, floor, layout, m_spacing, m_outlineLinks), m_spacing),
      m_links(m_index.points().size())
{
    DisjointSets joined(junctionCount());
    const auto link = [&](int a, int b) {
        if (a == b || std::find(m_links[a].begin(), m_links[a].end(), b) != m_links[a].end())
            return;
        m_links[a].push_back(b);
        m_links[b].push_back(a);
        joined.unite(a, b);
    };
    for (const auto& [a, b] : m_outlineLinks)
        if (m_docks.allow(position(a), position(b)))
            link(a, b);
    // A robot starts exactly where it is put, so its first drive may have no room to spare.
    const Clearance bare(map);
    const int bases = sizeOf(basesOf(map));
    const auto bodyAt = [&](int junction) -> const Clearance& { return junction < bases ? bare : m_body; };
    std::vector<std::vector<int>> visible(junctionCount());
    parallelFor(junctionCount(), threads, [&](int junction, int) {
        deadline.check();
        visible[junction] = visibleFrom(position(junction), bodyAt(junction), true);
    });
    for (int junction = 0; junction < junctionCount(); ++junction)
        for (const int other : visible[junction])
            link(junction, other);
    for (int junction = 0; hasRules() && junction < junctionCount(); ++junction) {
        deadline.check();
        for (const int other : visibleFrom(position(junction), bodyAt(junction), false))
            if (joined.find(junction) != joined.find(other))
                link(junction, other);
    }
    for (const auto& [a, b] : m_outlineLinks)
        if (joined.find(a) != joined.find(b))
            link(a, b);
    for (int junction = 0; junction < junctionCount(); ++junction)
        m_regions.push_back(joined.find(junction));
    m_weights.resize(m_slowGround.isEmpty() ? 0 : junctionCount());
    parallelFor(sizeOf(m_weights), threads, [&](int junction, int) {
        deadline.check();
        for (const int other : m_links[junction])
            m_weights[junction].push_back(m_slowGround.weightOf(position(junction), position(other)));
    });
    // Most long drives begin or end at a base.
    std::vector<int> baseJunctions(bases);
    std::iota(baseJunctions.begin(), baseJunctions.end(), 0);
    m_landmarks = Landmarks(Junctions{*this}, baseJunctions, deadline);
}

Terminal LinkGraph::terminalAt(Position point) const
{
    std::vector<int> junctions = visibleFrom(point, m_body, true);
    std::erase_if(junctions, [&](int junction) { return tollAt(junction) > 0; });
    return {point,
            junctions.empty() && hasRules() ? visibleFrom(point, m_body, false) : std::move(junctions)};
}

Terminal LinkGraph::terminalAt(const Pose& pose) const
{
    Terminal terminal = terminalAt(pose.at);
    terminal.departure = std::make_shared<const Departure>(*m_poseGraph, pose);
    return terminal;
}

Terminal LinkGraph::arrivalAt(Position point) const
{
    Terminal terminal = terminalAt(point);
    if (m_poseGraph)
        terminal.departure = std::make_shared<const Departure>(*m_poseGraph, point);
    return terminal;
}

double LinkGraph::tollAt(int junction) const
{
    constexpr double kTollInWidths = 20;
    return std::ranges::count(m_docks.docks, position(junction)) > 0 ? kTollInWidths * m_docks.apart : 0;
}

std::vector<int> LinkGraph::visibleFrom(Position point, const Clearance& body, bool keepsToRules) const
{
    std::vector<int> visible;
    std::array<int, kSectors> tries{};
    for (const auto& [apart, junction] : m_index.within(point, kLinkReach * m_spacing)) {
        const Position way = position(junction) - point;
        // The signs of x and y, and which of them is larger, tell the eight sectors apart.
        int& tried =
            tries[(way.x < 0 ? 1 : 0) + (way.y < 0 ? 2 : 0) + (std::abs(way.x) < std::abs(way.y) ? 4 : 0)];
        if (apart == 0) {
            visible.push_back(junction);
        } else if (keepsToRules && !isByRules(point, position(junction))) {
            continue;
        } else if (tried++ < kTriesPerSector && body.isClear(point, position(junction))) {
            visible.push_back(junction);
            tried = kTriesPerSector;
        }
    }
    return visible;
}

} // namespace canopy
