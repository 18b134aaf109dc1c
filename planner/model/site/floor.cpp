#include "planner/model/site/floor.h"

#include "planner/model/site/clearance.h"
#include "planner/model/site/floor_samples.h"
#include "planner/model/site/machines.h"
#include "planner/model/site/outline.h"

namespace canopy {

bool isEntered(const Shape& space, const Map& map)
{
    constexpr double kReachInRadii = 4;
    const double reach = kReachInRadii * map.keptRadius();
    const Box near = boxRound(space.front()).grown(reach);
    return std::ranges::any_of(map.robots, [&](const Robot& robot) {
        const Position start = map.frame->toLocal(map.startOf(robot));
        if (!near.overlaps({start, start}))
            return false;
        if (contains(space, start))
            return true;
        const Position entry = nearestOnBoundary(space, start);
        return distance(start, entry) <= reach && Clearance(map).isClear(start, entry);
    });
}

Floor::Floor(const Map& map, int threads, const Deadline& deadline)
    : Floor(map.isMixed() ? ofAllMachines(map, threads, deadline)
                          : Floor(map, meshFor(map), threads, deadline))
{
}

Floor Floor::ofAllMachines(const Map& map, int threads, const Deadline& deadline)
{
    std::vector<Map> parts;
    for (int machine = 0; machine < sizeOf(machinesOf(map)); ++machine)
        if (const std::vector<int> robots = robotsOfMachine(map, machine); !robots.empty())
            parts.push_back(withOnly(map, robots));
    if (parts.empty())
        parts.push_back(withOneMachine(map, 0));
    std::ranges::stable_sort(parts, {}, &Map::keptRadius);
    const Mesh mesh = meshFor(*std::ranges::min_element(parts, {}, &Map::toolWidth));
    Floor floor(parts.front(), mesh, threads, deadline);
    const auto samples = [&](FloorKind kind) -> SampleSet& {
        return floor.m_samples[static_cast<int>(kind)];
    };
    for (const Map& part : std::span(parts).subspan(1)) {
        const Floor other(part, mesh, threads, deadline);
        const SampleSet& more = other.samples(FloorKind::Coverable);
        const SampleSet withRoom = samples(FloorKind::Coverable) - floor.m_noRoomToTurn;
        floor.m_noRoomToTurn =
            (floor.m_noRoomToTurn | other.m_noRoomToTurn) - withRoom - (more - other.m_noRoomToTurn);
        for (SampleSet& each : floor.m_samples)
            each = each - more;
        samples(FloorKind::Coverable) = samples(FloorKind::Coverable) | more;
    }
    floor.measureAreas();
    return floor;
}

void Floor::measureAreas()
{
    for (int kind = 0; kind < kFloorKinds; ++kind)
        m_areas[kind] = m_mesh.sampleArea() * static_cast<double>(m_samples[kind].count());
}

Floor::Floor(const Map& map, const Mesh& mesh, int threads, const Deadline& deadline)
    : m_tool(map), m_mesh(mesh)
{
    const double margin = sideMargin(map);
    Shapes shapes =
        spaceWithRoom(map, map.keptRadius() + margin, kArcToleranceShare * margin, threads, deadline);
    const auto largest =
        std::ranges::max_element(shapes, {}, [](const Shape& shape) { return signedArea(shape.front()); });
    for (Shape& shape : shapes) {
        deadline.check();
        const bool reachable =
            map.robots.empty() ? !map.site()->scan || &shape == &*largest : isEntered(shape, map);
        (reachable ? m_centreSpace : m_cutOffSpace).push_back(std::move(shape));
    }

    const GroundSamples ground = sampleGround(map, m_mesh);
    const SampleSet coverable = ground.required & reachFrom(m_centreSpace, deadline);
    const SampleSet cutOff = (ground.required - coverable) & reachFrom(m_cutOffSpace, deadline);
    m_samples = {ground.keptOut, ground.passable, ground.required - coverable - cutOff, cutOff, coverable};
    measureAreas();
    if (const double radius = map.vehicle().turnRadius; radius > 0) {

        const Shapes centres = offsetShapes(m_centreSpace, -radius, margin, deadline);
        m_noRoomToTurn = coverable - reachFrom(offsetShapes(centres, radius, margin, deadline), deadline);
    }
}

Floor Floor::forNarrowerTool(double toolWidth, const Deadline& deadline) const
{
    constexpr auto kCoverable = static_cast<int>(FloorKind::Coverable);
    Floor narrow = *this;
    narrow.m_tool.width = toolWidth;
    narrow.m_samples[kCoverable] = m_samples[kCoverable] & narrow.reachFrom(m_centreSpace, deadline);
    narrow.m_areas[kCoverable] =
        m_mesh.sampleArea() * static_cast<double>(narrow.m_samples[kCoverable].count());
    return narrow;
}

SampleSet Floor::reachFrom(const Shapes& space, const Deadline& deadline) const
{
    // Runs are merged now and then, since those of neighbouring edges mostly repeat each other.
    constexpr std::size_t kMostRunsKept = 1 << 18;
    SampleSet reach(m_mesh.runsInside(space));
    std::vector<SampleRun> runs;
    for (const Shape& shape : space) {
        forEachEdge(shape, [&](Position from, Position to) {
            m_mesh.forEachRunUnder(from, to, m_tool.reachAside(),
                                   [&](const SampleRun& run) { runs.push_back(run); });
            if (runs.size() < kMostRunsKept)
                return;
            deadline.check();
            reach = reach | SampleSet(runs);
            runs.clear();
        });
    }
    return reach | SampleSet(runs);
}

bool Floor::is(FloorKind kind, Position point) const
{
    const Position at = m_mesh.toSamples(point) + Position{0.5, 0.5};
    return at.x >= 0 && at.y >= 0 && at.x < m_mesh.columns && at.y < m_mesh.rows &&
           samples(kind).contains(static_cast<int>(at.x), static_cast<int>(at.y));
}

int Floor::rowStrideFor(double metres) const
{
    constexpr double kMostRuns = 1e6;
    constexpr double kFewestRows = 500;
    const double rowsOfFloor = std::sqrt(area(FloorKind::Coverable)) / m_mesh.spacing;
    return static_cast<int>(
        std::max(1.0, std::min(metres / m_mesh.spacing / kMostRuns, rowsOfFloor / kFewestRows)));
}

} // namespace canopy
