#include "planner/model/grid/grid_problem.h"

#include "planner/base/errors.h"

#include <fmt/format.h>

namespace canopy {
namespace {

void checkWeights(const Terrain& terrain)
{
    for (int y = 0; y < terrain.height(); ++y)
        for (int x = 0; x < terrain.width(); ++x)
            if (const Cell cell{x, y}; !isValidWeight(terrain.weight(cell)) && terrain.freeCorners(cell) != 0)
                throw InputError(
                    fmt::format("cell [{}, {}]: {}", x, y, invalidWeightMessage(terrain.weight(cell))));
}

} // namespace

GridProblem::GridProblem(const Problem& problem)
    : CoverProblem(problem), m_hasPartialCells(terrain().hasPartialCells())
{
    checkWeights(terrain());
    const SubcellMask reachable = reachableSubcells(map());
    m_graph = std::make_shared<const CellGraph>(terrain(), reachable);
    std::vector<Subcell> starts;
    for (const Robot& robot : map().robots)
        std::ranges::copy(map().startsOf(robot), std::back_inserter(starts));
    m_roadmap = std::make_shared<const GridRoadmap>(terrain(), reachable, starts);
    m_unreachable = countUnreachable(terrain(), reachable);
    placeRobots();
    for (int robot = 0; robot < robotCount(); ++robot)
        if (const auto dock = map().robots[robot].dockSubcell();
            dock && (reachable[terrain().indexOf(*dock)] == 0 ||
                     regionOf(m_graph->vertexAt(*dock)) != regionOf(root(robot))))
            throw InputError(fmt::format("robots[{}]: it cannot get to its dock, sub-cell [{}, {}]", robot,
                                         dock->x, dock->y));
}

GridProblem GridProblem::withTurnTime(double turnTime) const
{
    GridProblem copy = *this;
    static_cast<Problem&>(copy) = Problem::withTurnTime(turnTime);
    return copy;
}

void GridProblem::placeRobots()
{
    std::map<Subcell, int> parked;
    for (const Robot& robot : map().robots) {
        const auto& choices = m_startChoices.emplace_back(canopy::startChoices(map(), robot));
        if (choices.size() == 1)
            ++parked[choices.front()];
    }
    std::vector<int> roots;
    for (const auto& choices : m_startChoices) {
        const Subcell emptiest = *std::min_element(
            choices.begin(), choices.end(), [&](Subcell a, Subcell b) { return parked[a] < parked[b]; });
        m_starts.push_back(emptiest);
        roots.push_back(m_graph->vertexAt(emptiest));
        if (choices.size() > 1)
            ++parked[emptiest];
    }
    setRoots(*m_graph, std::move(roots));
    for (int robot = 0; robot < robotCount(); ++robot)
        for (const Subcell start : possibleStarts(robot))
            allowStart(robot, m_graph->vertexAt(start));
}

std::vector<Subcell> GridProblem::possibleStarts(int robot) const
{
    std::vector<Subcell> starts = map().startsOf(map().robots[robot]);
    std::erase_if(starts, [&](Subcell at) { return !m_roadmap->isReachable(m_roadmap->placeAt(at)); });
    return starts;
}

std::vector<Subcell> GridProblem::possibleBases(int robot) const
{
    std::vector<Subcell> bases = possibleStarts(robot);
    if (const auto dock = map().robots[robot].dockSubcell())
        bases.push_back(*dock);
    return bases;
}

int GridProblem::robotsInCellOf(int robot) const
{
    return static_cast<int>(std::count_if(m_starts.begin(), m_starts.end(),
                                          [&](Subcell at) { return cellOf(at) == cellOf(start(robot)); }));
}

bool GridProblem::mustCover(int vertex) const
{
    for (int corner = 0; corner < 4; ++corner)
        if ((m_graph->corners(vertex) >> corner & 1U) != 0 &&
            terrain().isRequired(cornerOf(m_graph->cell(vertex), corner)))
            return true;
    return false;
}

double GridProblem::evenShare() const
{
    return m_roadmap->meanWeight() * m_roadmap->reachableCount() / robotCount();
}

} // namespace canopy
