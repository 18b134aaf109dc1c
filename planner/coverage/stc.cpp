#include "planner/coverage/stc.h"

namespace canopy {

Circumnavigator::Circumnavigator(const GridProblem& problem)
    : m_problem(problem), m_exits(problem.terrain().subcellCount())
{
}

void Circumnavigator::toggle(Subcell from, Heading heading)
{
    m_exits[m_problem.terrain().indexOf(from)] ^= bitOf(heading);
}

void Circumnavigator::addOwnWalk(int vertex)
{
    const CellGraph& graph = m_problem.graph();
    const unsigned corners = graph.corners(vertex);
    for (const Heading side : kHeadings) {
        if ((corners & bitOf(side)) == 0 || (corners & bitOf(turnedRight(side, 1))) == 0)
            continue;
        toggle(cornerOf(graph.cell(vertex), side + 1), turnedRight(side, 3));
        if (!graph.isWhole(vertex))
            toggle(cornerOf(graph.cell(vertex), side), turnedRight(side, 1));
    }
}

void Circumnavigator::join(int edge)
{
    const CellGraph& graph = m_problem.graph();
    const int tail = graph.tail(edge);
    const Heading side = CellGraph::heading(edge);
    if (graph.isWide(tail, side)) {
        for (const auto& [vertex, facing] :
             {std::pair(tail, side), std::pair(graph.head(edge), opposite(side))}) {
            const Subcell from = cornerOf(graph.cell(vertex), facing + 1);
            toggle(from, turnedRight(facing, 3));
            toggle(from, facing);
        }
        return;
    }
    for (const int corner : {int{side}, side + 1}) {
        const Subcell from = cornerOf(graph.cell(tail), corner);
        if ((graph.corners(tail) & (1U << corner)) != 0 && m_problem.terrain().canStep(from, side)) {
            toggle(from, side);
            toggle(neighbour(from, side), opposite(side));
        }
    }
}

Path Circumnavigator::circuit(const Tree& tree, Subcell start)
{
    for (const int vertex : tree.vertices)
        addOwnWalk(vertex);
    for (const int edge : tree.edges)
        join(edge);

    // Hierholzer's walk: only sub-cells of partly blocked cells and their neighbours have several exits.
    Path path;
    path.reserve(4 * tree.vertices.size() + 1);
    Heading heading = East;
    for (Path trail{start}; !trail.empty();) {
        const Subcell at = trail.back();
        const unsigned exits = m_exits[m_problem.terrain().indexOf(at)];
        if (exits == 0) {
            path.push_back(at);
            trail.pop_back();
            continue;
        }
        for (const int quarters : {0, 1, 3, 2}) {
            if ((exits & bitOf(turnedRight(heading, quarters))) != 0) {
                heading = turnedRight(heading, quarters);
                break;
            }
        }
        toggle(at, heading);
        trail.push_back(neighbour(at, heading));
    }
    std::reverse(path.begin(), path.end());
    return path;
}

GridRoute Circumnavigator::route(int robot, const Tree& tree)
{
    GridRoute route{circuit(tree, m_problem.start(robot))};
    Path& path = route.path;
    const auto& choices = m_problem.startChoices(robot);
    if (choices.size() > 1 && m_problem.robotsInCellOf(robot) == 1) {
        for (int i = 1; i + 1 < sizeOf(path); ++i) {
            if (std::find(choices.begin(), choices.end(), path[i]) != choices.end() &&
                headingOf(path[i - 1], path[i]) != headingOf(path[i], path[i + 1])) {
                std::rotate(path.begin(), path.begin() + i, path.end() - 1);
                path.back() = path.front();
                break;
            }
        }
    }
    const CellGraph& graph = m_problem.graph();
    if (std::all_of(tree.vertices.begin(), tree.vertices.end(),
                    [&](int vertex) { return graph.isWhole(vertex); })) {
        route.tree.emplace().reserve(tree.edges.size());
        for (const int edge : tree.edges)
            route.tree->push_back(graph.cells(edge));
    }
    return m_problem.costs().timed(robot, std::move(route));
}

GridRoutes Circumnavigator::routes(const TreeCover& cover)
{
    GridRoutes routes;
    for (int robot = 0; robot < sizeOf(cover); ++robot)
        routes.push_back(route(robot, cover[robot]));
    return routes;
}

} // namespace canopy
