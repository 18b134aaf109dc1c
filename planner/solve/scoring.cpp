#include "planner/solve/scoring.h"

#include "planner/base/errors.h"
#include "planner/bounds/lower_bound.h"
#include "planner/coverage/stc.h"
#include "planner/graph/disjoint_sets.h"
#include "planner/model/map_kind.h"
#include "planner/scheduling/dock_queues.h"
#include "planner/solve/given_tracks.h"
#include "planner/solve/start_plan.h"

namespace canopy {
namespace {

constexpr double kScoreBoundSeconds = 1;

/// The edge of the graph between two cells, if a robot can get from one to the other.
std::optional<int> edgeBetweenCells(const GridProblem& problem, const CellEdge& given)
{
    const auto [a, b] = given.sorted();
    if (!problem.terrain().contains(a) || !problem.terrain().contains(b) || manhattan(a, b) != 1)
        return std::nullopt;
    const Heading side = headingOf(a, b);
    for (const int corner : {int{side}, side + 1})
        if (const Subcell at = cornerOf(a, corner);
            problem.roadmap().canStep(problem.roadmap().placeAt(at), side))
            return problem.graph().edgeAt(problem.graph().vertexAt(at), side);
    return std::nullopt;
}

Fault findTree(const GridProblem& problem, int robot, const std::vector<CellEdge>& edges, Tree& tree)
{
    const CellGraph& graph = problem.graph();
    const auto breachAt = [&](const CellEdge& edge, const char* cause) {
        return Breach(fmt::format("robots[{}]: the tree's edge [{}, {}] to [{}, {}] {}", robot, edge.a.x,
                                  edge.a.y, edge.b.x, edge.b.y, cause),
                      between(problem.map().centreOf(cornerOf(edge.a, 3)),
                              problem.map().centreOf(cornerOf(edge.b, 1)), 0.5));
    };
    DisjointSets joined(graph.vertexCount());
    tree = {{problem.root(robot)}, {}};
    for (const CellEdge& given : edges) {
        const std::optional<int> edge = edgeBetweenCells(problem, given);
        if (!edge)
            return breachAt(given, "does not join two adjacent free cells");
        if (!joined.unite(graph.tail(*edge), graph.head(*edge)))
            return breachAt(given, "closes a cycle");
        tree.edges.push_back(*edge);
        tree.vertices.insert(tree.vertices.end(), {graph.tail(*edge), graph.head(*edge)});
    }
    for (const int edge : tree.edges)
        if (joined.find(graph.tail(edge)) != joined.find(problem.root(robot)))
            return breachAt(graph.cells(edge), "is not connected to the robot's start");
    std::ranges::sort(tree.vertices);
    tree.vertices.erase(std::unique(tree.vertices.begin(), tree.vertices.end()), tree.vertices.end());
    return std::nullopt;
}

/// A sub-cell that is repeated with a later time is a stay, which may be a wait or a recharge.
GridRoute timedOnGrid(const GridProblem& problem, int robot, const GivenRoute& given)
{
    const Map& map = problem.map();
    const Robot& settings = map.robots[robot];
    GridRoute route;
    std::vector<std::pair<double, double>> stays;
    for (int index = 0; index < sizeOf(given.points); ++index) {
        const Subcell at = map.subcellAt(given.points[index].at);
        const double time = given.points[index].time.value_or(0);
        if (route.path.empty() || route.path.back() != at) {
            route.path.push_back(at);
            stays.emplace_back(index > 0 ? time : 0, time);
        }
        stays.back().second = time;
        if (given.recharges && std::ranges::count(*given.recharges, index) > 0 &&
            !route.rechargesAt(route.lastIndex()))
            route.recharges.push_back(route.lastIndex());
    }
    if (route.path.empty())
        return problem.costs().timed(robot, {{problem.start(robot)}});
    if (!std::ranges::all_of(route.path, [&](Subcell at) { return map.contains(at); }))
        return route;
    const Subcell dock = settings.dockSubcell().value_or(route.path.front());
    for (int index = settings.charge ? 0 : 1;
         !given.recharges && settings.hasBattery() && index < route.lastIndex(); ++index)
        if (route.path[index] == dock &&
            stays[index].second * (1 + kMomentTolerance) >= stays[index].first + settings.rechargeTime)
            route.recharges.push_back(index);
    double delay = 0;
    std::vector<double> depart;
    problem.costs().drive(robot, route, [&](const Step& step) {
        const auto [arrives, leaves] = stays[step.index];
        if (leaves > arrives && leaves > (step.ready + delay) * (1 + kMomentTolerance))
            delay = leaves - step.ready;
        depart.push_back(step.ready + delay);
    });
    if (delay > 0)
        route.depart = std::move(depart);
    return problem.costs().timed(robot, std::move(route));
}

GridRoutes gridRoutesOf(const GridProblem& problem, const GivenRoutes& given, Fault& fault)
{
    GridRoutes routes;
    Circumnavigator driver(problem);
    for (int robot = 0; robot < problem.robotCount(); ++robot) {
        Tree tree;
        const std::optional<std::vector<CellEdge>>& edges = given[robot].tree;
        const Fault own = edges ? findTree(problem, robot, *edges, tree) : std::nullopt;
        routes.push_back(edges && !own ? driver.route(robot, tree)
                                       : timedOnGrid(problem, robot, given[robot]));
        fault = fault ? fault : own;
    }
    return routes;
}

/// Cuts each path before its first step that is not possible.
void keepDrivable(Plan& plan, GridRoutes& routes)
{
    const Map& map = *plan.map;
    for (int robot = 0; robot < sizeOf(routes); ++robot) {
        Path path = routes[robot].path;
        if (path.empty() || !map.terrain().isFree(path.front()))
            path = {map.startsOf(map.robots[robot]).front()};
        const auto last = std::ranges::adjacent_find(path, [&](Subcell from, Subcell to) {
            return manhattan(from, to) != 1 || !map.terrain().canStep(from, headingOf(from, to));
        });
        path.erase(last == path.end() ? last : last + 1, path.end());
        routes[robot] = CostModel(plan).timed(robot, {path});
    }
    plan.coverageTime = coverageTime(routes);
}

Score judged(Plan plan, Fault fault, const Problem& problem, const Options& options)
{
    plan.method = plan.stage = "outside";
    fault = fault ? fault : findFault(plan);
    if (!fault && options.collisionFree) {
        plan.claimSchedule(options.punctualityFor(*plan.map));
        fault = findFault(plan);
    }
    if (auto* routes = std::get_if<GridRoutes>(&plan.routes); routes != nullptr && !fault)
        plan.lowerBound =
            std::min(plan.coverageTime, lowerBound(GridProblem(problem), Deadline(kScoreBoundSeconds)));
    else if (routes != nullptr && !plan.collisionFree)
        keepDrivable(plan, *routes);
    return {std::move(plan), std::move(fault)};
}

/// With its turn time, and with the parking places that a solve would give it.
Problem problemToScore(const Problem& given, const Options& options)
{
    const std::optional<Map> queued =
        options.collisionFree ? withDockQueues(given.map(), true, options.timetable) : std::nullopt;
    return (queued ? Problem(*queued) : given)
        .withTurnTime(options.turnTime.value_or(given.map().kind().usualTurnTime(given.map())));
}

} // namespace

Score scoreRoutes(const Problem& problem, const GivenRoutes& routes, const Options& options)
{
    const Problem timed = problemToScore(problem, options);
    Fault fault;
    if (sizeOf(routes) != timed.robotCount())
        fault =
            fmt::format("there are {} routes, but the map has {} robots", routes.size(), timed.robotCount());
    GivenRoutes given = routes;
    given.resize(timed.robotCount());
    Plan plan{.map = timed.sharedMap(), .turnTime = timed.costs().rotationTime()};
    if (!timed.map().isSite()) {
        plan.routes = gridRoutesOf(GridProblem(timed), given, fault);
    } else if (std::ranges::any_of(given, [](const GivenRoute& route) { return route.tree.has_value(); })) {
        throw InputError("trees of cells need a grid, and this map is a site");
    } else {
        SiteRoutes& tracks = plan.routes.emplace<SiteRoutes>();
        for (const GivenRoute& route : given)
            tracks.push_back(timedOnSite(timed, sizeOf(tracks), route));
    }
    plan.coverageTime = coverageTime(plan.routes);
    timed.map().kind().stateCoverage(plan);
    return judged(std::move(plan), fault, timed, options);
}

Score scoreRoutes(const Problem& problem, const Plan& plan, const Options& options)
{
    Options own = options;
    own.turnTime = options.turnTime.value_or(plan.turnTime);
    const Problem timed = problemToScore(problem, own);
    return judged(carriedOver(plan, timed.sharedMap(), *own.turnTime), {}, timed, own);
}

} // namespace canopy
