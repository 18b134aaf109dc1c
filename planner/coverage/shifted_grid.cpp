#include "planner/coverage/shifted_grid.h"

#include "planner/model/limits.h"

namespace canopy {
namespace {

int partialCellsAfter(const GridProblem& problem, Subcell shift)
{
    const Terrain& terrain = problem.terrain();
    int partial = 0;
    for (int y = -shift.y; y < terrain.subcellHeight(); y += 2) {
        for (int x = -shift.x; x < terrain.subcellWidth(); x += 2) {
            int reachable = 0;
            for (const Subcell at : {Subcell{x, y}, {x + 1, y}, {x, y + 1}, {x + 1, y + 1}})
                reachable +=
                    terrain.contains(at) && problem.roadmap().isReachable(terrain.indexOf(at)) ? 1 : 0;
            partial += reachable % 4 != 0 ? 1 : 0;
        }
    }
    return partial;
}

Map shiftedMap(const GridProblem& problem, Subcell shift)
{
    const Terrain& terrain = problem.terrain();
    Map map{problem.map().name, Terrain(terrain.subcellWidth() + shift.x, terrain.subcellHeight() + shift.y),
            problem.map().robots, problem.map().frame};
    const double weight = 4 * problem.roadmap().lightestWeight();
    for (int index = 0; index < map.terrain().subcellCount(); ++index) {
        const Subcell at = map.terrain().subcellAt(index);
        const Subcell from{at.x - shift.x, at.y - shift.y};
        map.terrain().setGround(at,
                                terrain.contains(from) && problem.roadmap().isReachable(terrain.indexOf(from))
                                    ? terrain.ground(from)
                                    : Ground::Blocked);
        map.terrain().setWeight(cellOf(at), weight);
    }
    for (int robot = 0; robot < problem.robotCount(); ++robot)
        map.robots[robot].start = Subcell{problem.start(robot).x + shift.x, problem.start(robot).y + shift.y};
    return map;
}

} // namespace

std::optional<ShiftedGrid> ShiftedGrid::of(const GridProblem& problem)
{
    const Terrain& terrain = problem.terrain();
    const bool hasRoom = std::max(terrain.width(), terrain.height()) < limits::kSide &&
                         std::int64_t{terrain.width() + 1} * (terrain.height() + 1) <= limits::kCells;
    if (!problem.hasPartialCells() || !problem.roadmap().hasUniformEdges() || !hasRoom ||
        !terrain.walls().empty())
        return std::nullopt;
    const int before = partialCellsAfter(problem, {0, 0});
    constexpr std::array<Subcell, 3> kShifts{{{1, 0}, {0, 1}, {1, 1}}};
    const Subcell shift =
        *std::ranges::min_element(kShifts, {}, [&](Subcell by) { return partialCellsAfter(problem, by); });
    if (before == 0 || 2 * partialCellsAfter(problem, shift) > before)
        return std::nullopt;
    return ShiftedGrid(GridProblem(shiftedMap(problem, shift)).withTurnTime(problem.costs().turnTime()),
                       shift);
}

GridRoutes ShiftedGrid::restored(GridRoutes routes) const
{
    for (GridRoute& route : routes) {
        route.tree.reset();
        for (Subcell& at : route.path)
            at = {at.x - m_shift.x, at.y - m_shift.y};
    }
    return routes;
}

} // namespace canopy
