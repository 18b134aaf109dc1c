#include "planner/solve/progress.h"

#include "planner/model/site/floor.h"
#include "planner/model/site/machines.h"
#include "planner/model/site/pixels_under.h"
#include "planner/model/site/site_measures.h"

namespace canopy {
namespace {

constexpr const char* kCoveredName = "covered";
/// In tool widths.
constexpr double kWidening = 0.002;
constexpr double kProgressTolerance = 0.01;
constexpr double kClosestFixes = 0.2;

/// The stretches on which the tool is on.
std::vector<Polyline> workingLines(const Trajectories& trajectories)
{
    std::vector<Polyline> lines;
    for (const Trajectory& trajectory : trajectories) {
        for (const Segment& segment : trajectory.segments()) {
            if (segment.kind != Segment::Drive || !segment.toolIsOn)
                continue;
            if (lines.empty() || lines.back().back() != segment.from)
                lines.push_back({segment.from});
            lines.back().push_back(segment.to);
        }
    }
    return lines;
}

/// Without the fixes that lie within `spacing` of the one before. Those mostly show noise, and GEOS is very
/// slow on such zigzags.
Trajectory thinned(const Trajectory& logged, double spacing)
{
    std::vector<Segment> drives = logged.segments();
    std::erase_if(drives, [](const Segment& segment) { return segment.kind != Segment::Drive; });
    Trajectory thin(logged.start(), logged.begins());
    for (auto drive = drives.begin(); drive != drives.end(); ++drive) {
        const bool mustStay = drive + 1 == drives.end() || drive[1].toolIsOn != drive->toolIsOn ||
                              drive[1].inReverse != drive->inReverse ||
                              distance(drive[1].from, drive[1].to) >= spacing;
        if (drive->to == thin.end() || (!mustStay && distance(thin.end(), drive->to) < spacing))
            continue;
        Segment longer = *drive;
        longer.heading = headingOf(drive->to - thin.end());
        thin.driveLike(longer, drive->to, drive->ends);
    }
    return thin;
}

void markOnGrid(const Trajectories& done, Map& map)
{
    for (const Trajectory& trajectory : done)
        for (const Position visited : trajectory.line())
            if (const Subcell at = map.subcellAt(visited); map.terrain().isFree(at))
                map.terrain().setGround(at, Ground::Passable);
}

void markOnScan(const Plan& plan, const Trajectories& done, const Trajectories& rest, Map& map)
{
    Terrain& scan = *map.raster();
    const auto sweptBy = [&](const Trajectories& trajectories) {
        std::vector<bool> swept(scan.subcellCount());
        for (const Polyline& line : workingLines(trajectories)) {
            for (int i = 1; i < sizeOf(line); ++i) {
                anyPixelUnder(map, line[i - 1], line[i], [&](Subcell at) {
                    swept[scan.indexOf(at)] = true;
                    return false;
                });
            }
        }
        return swept;
    };
    const std::vector<bool> swept = sweptBy(done);
    const std::vector<bool> planned = sweptBy(rest);
    const auto floor = floorOf(plan);
    const auto wasCoverable = [&](Subcell at) {
        return floor->is(FloorKind::Coverable, plan.map->frame->toLocal(map.centreOf(at)));
    };
    for (int index = 0; index < scan.subcellCount(); ++index)
        if (const Subcell at = scan.subcellAt(index);
            scan.isRequired(at) && (swept[index] || (!planned[index] && wasCoverable(at))))
            scan.setGround(at, Ground::Passable);
}

/// For a trajectory of each robot. Any others count with the narrowest tool, since nobody knows whose they
/// are.
Shapes groundWorkedByTeam(const Map& site, const Trajectories& trajectories, bool areByRobot)
{
    if (!site.isMixed())
        return groundWorked(site, trajectories);
    const std::vector<Machine> machines = machinesOf(site);
    if (!areByRobot)
        return groundWorked(withOneMachine(site, static_cast<int>(std::ranges::min_element(
                                                                      machines, {}, &Machine::toolWidth) -
                                                                  machines.begin())),
                            trajectories);
    Shapes ground;
    for (int robot = 0; robot < sizeOf(trajectories); ++robot)
        ground = uniteShapes(ground, groundWorked(*RobotsMap(site, robot), {trajectories[robot]}));
    return ground;
}

void markAsShape(const Plan& plan, Trajectories done, bool isLogged, const Trajectories& rest, Map& map)
{
    const Map& planned = *plan.map;
    const auto floor = floorOf(plan);
    const double reach = floor->tool().reachAside() + kWidening * planned.toolWidth();
    const double tolerance = kProgressTolerance * planned.toolWidth();
    const auto inFrame = [&](const Shapes& local) {
        return movedShapes(local, [&](Position at) { return planned.frame->fromLocal(at); });
    };
    if (isLogged)
        for (Trajectory& track : done)
            track = thinned(track, kClosestFixes * planned.toolWidth());
    Shapes coverable = offsetShapes(floor->centreSpace(), reach, tolerance);
    if (planned.raster() == nullptr)
        coverable = intersectShapes(coverable, planned.site()->shapes.toCover().areas());
    const Shapes givenUp = subtractShapes(inFrame(coverable), groundWorkedByTeam(planned, rest, true));
    // In a crosshatch, ground is done only when no pass over it is left.
    Shapes covered = planned.site()->pattern.crosshatch
                         ? givenUp
                         : uniteShapes(groundWorkedByTeam(planned, done, !isLogged), givenUp);
    NamedShapes shapes = map.shapes();
    std::erase_if(shapes, [&](const NamedShape& earlier) {
        if (earlier.role != Role::Skip || earlier.name != kCoveredName)
            return false;
        covered = uniteShapes(covered, uniteAll(earlier.areas));
        return true;
    });
    map.setShapes(std::move(shapes));
    map.addShapes({{kCoveredName, Role::Skip, std::move(covered)}});
}

} // namespace

Shapes groundWorked(const Map& site, const Trajectories& trajectories)
{
    const double widening = kWidening * site.toolWidth();
    const double tolerance = kProgressTolerance * site.toolWidth();
    if (!site.vehicle().implement)
        return shapesRound(workingLines(trajectories), site.toolWidth() / 2 + widening, tolerance);
    const ToolShape tool(site);
    Shapes parts;
    for (const Trajectory& trajectory : trajectories) {
        for (const ToolMove& move : workOf(site, trajectory)) {
            Ring ring;
            for (const Position corner : tool.cornersOf(move))
                ring.push_back(site.frame->fromLocal(corner));
            std::ranges::move(repairShape({ring}), std::back_inserter(parts));
        }
    }
    return parts.empty() ? parts : offsetShapes(uniteAll(parts), widening, tolerance);
}

void markProgress(const Plan& plan, const Trajectories& done, bool isLogged, const Trajectories& rest,
                  Map& map)
{
    if (!map.isSite())
        markOnGrid(done, map);
    else if (map.raster() != nullptr && !plan.map->vehicle().implement && !plan.map->isMixed())
        markOnScan(plan, done, rest, map);
    else
        markAsShape(plan, done, isLogged, rest, map);
}

} // namespace canopy
