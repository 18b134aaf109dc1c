#include "planner/site/site_lattice.h"

#include "planner/base/errors.h"
#include "planner/model/grid/reach.h"

#include <set>

namespace canopy {
namespace {

/// A sub-cell is wanted if the laps leave at least this share of it.
constexpr double kLeastWantedShare = 0.2;

/// A blocked grid that holds all of the floor, with its rows on the lanes.
Map emptyGrid(const Map& site, double width, const LinkGraph& links, const ParallelLines& lanes)
{

    const Frame turned{width, {}, lanes.angle};
    Box box;
    for (int junction = 0; junction < links.junctionCount(); ++junction)
        box.include(turned.toGrid(links.position(junction)));
    box = box.grown(2);
    const double rowEdge = lanes.offset / width - 0.5;
    box.low.y = rowEdge + std::floor(box.low.y - rowEdge);
    const Position size = box.high - box.low;
    checkTerrainSize(std::llround(size.x), std::llround(size.y));
    Map grid{site.name,
             Terrain(static_cast<int>(std::lround(size.x)), static_cast<int>(std::lround(size.y)))};
    grid.frame = Frame{width, turned.toWorld(box.low.x, box.low.y), lanes.angle};
    for (int index = 0; index < grid.terrain().subcellCount(); ++index)
        grid.terrain().setFree(grid.terrain().subcellAt(index), false);
    for (int robot = 0; robot < sizeOf(site.robots); ++robot)
        grid.robots.emplace_back(Robot::startingAt(grid.subcellAt(links.position(robot)))).speed =
            site.robots[robot].speed.value_or(site.vehicle().speed);
    return grid;
}

} // namespace

SiteLattice::SiteLattice(const Map& site, const Floor& floor, const Layout& layout, const LinkGraph& links,
                         const Deadline& deadline)
    : m_links(links), m_router(links), m_grid(emptyGrid(site, layout.passWidth, links, layout.mainLanes)),
      m_wanted(m_grid.terrain().subcellCount())
{
    markWanted(floor, layout);
    joinPieces(deadline);
}

void SiteLattice::markWanted(const Floor& floor, const Layout& layout)
{
    Terrain& terrain = m_grid.terrain();
    SweepCount swept(floor);
    for (const Sweep& lap : layout.laps)
        swept.add(lap.line);
    std::vector<int> left(terrain.subcellCount());
    const SampleSet unswept = swept.left();
    for (const SampleRun& run : unswept.runs())
        for (int column = run.first; column < run.end; ++column)
            if (const Subcell at = m_grid.subcellAt(floor.mesh().fromSamples({column + 0.0, run.row + 0.0}));
                terrain.contains(at))
                ++left[terrain.indexOf(at)];
    std::set<int> regions;
    for (int robot = 0; robot < sizeOf(m_grid.robots); ++robot)
        regions.insert(m_links.regionOf(m_links.startOf(robot)));
    for (int index = 0; index < terrain.subcellCount(); ++index) {
        if (left[index] * floor.mesh().sampleArea() <
            kLeastWantedShare * floor.toolWidth() * floor.toolWidth())
            continue;
        const Subcell at = terrain.subcellAt(index);
        m_wanted[index] = regions.contains(m_links.regionOf(m_links.terminalAt(m_grid.centreOf(at)))) ? 1 : 0;
        terrain.setFree(at, m_wanted[index] != 0);
    }
}

void SiteLattice::joinPieces(const Deadline& deadline)
{
    // Prim's method on the starts and one point of each piece, by distance in a straight line.
    struct Piece {
        Terminal terminal;
        double apart = kInfinity;
        std::optional<Terminal> nearestJoined{};
    };
    std::vector<Piece> open;
    for (int robot = 0; robot < sizeOf(m_grid.robots); ++robot)
        open.push_back({m_links.startOf(robot)});
    SubcellMask seen(m_wanted.size());
    for (int index = 0; index < sizeOf(m_wanted); ++index)
        if (const Subcell at = m_grid.terrain().subcellAt(index);
            m_wanted[index] != 0 && flood(m_grid.terrain(), at, seen) > 0)
            open.push_back({m_links.terminalAt(m_grid.centreOf(at))});
    while (!open.empty()) {
        deadline.check();
        const auto nearest = std::min_element(
            open.begin(), open.end(), [](const Piece& a, const Piece& b) { return a.apart < b.apart; });
        const Piece joined = std::move(*nearest);
        open.erase(nearest);
        layChain(m_router.find(joined.terminal, joined.nearestJoined.value_or(joined.terminal)).value());
        for (Piece& piece : open) {
            const double apart = distance(piece.terminal.at, joined.terminal.at);
            if (apart < piece.apart &&
                m_links.regionOf(piece.terminal) == m_links.regionOf(joined.terminal)) {
                piece.apart = apart;
                piece.nearestJoined = joined.terminal;
            }
        }
    }
}

void SiteLattice::layChain(const Polyline& drive)
{
    Subcell at = m_grid.subcellAt(drive.front());
    m_grid.terrain().setFree(at, true);
    for (int i = 1; i < sizeOf(drive); ++i) {
        const auto steps = static_cast<int>(std::ceil(distance(drive[i - 1], drive[i]) / m_grid.toolWidth()));
        for (int step = 1; step <= steps; ++step) {
            const Subcell next = m_grid.subcellAt(
                step == steps ? drive[i]
                              : between(drive[i - 1], drive[i], static_cast<double>(step) / steps));
            while (at != next) {
                at = neighbour(at, headingOf(at, next));
                m_grid.terrain().setFree(at, true);
            }
        }
    }
}

Polyline SiteLattice::lineOf(int robot, const Path& path)
{
    const Terminal start = m_links.startOf(robot);
    Polyline line{start.at};
    const auto terminalAt = [&](Position point) {
        return point == start.at ? start : m_links.terminalAt(point);
    };
    const auto driveTo = [&](Position point) {
        if (m_links.body().isClear(line.back(), point))
            return line.push_back(point);
        const auto drive = m_router.find(terminalAt(line.back()), terminalAt(point));
        if (!drive)
            throw InputError(
                "the site's lattice joins floors that no drive joins; use the method auto or search instead");
        line.insert(line.end(), drive->begin() + 1, drive->end());
    };
    for (const Subcell at : path)
        if (m_wanted[m_grid.terrain().indexOf(at)] != 0)
            driveTo(m_grid.centreOf(at));
    driveTo(start.at);
    return line;
}

Map gridForModel(const Map& map)
{
    if (!map.isSite())
        return map;
    const Floor floor(map);
    const Layout layout = layOut(map, floor);
    return SiteLattice(map, floor, layout, LinkGraph(map, floor, layout, {}), {}).grid();
}

} // namespace canopy
