#include "planner/solve/search_method.h"

#include "planner/bounds/tau_bound.h"
#include "planner/coverage/shifted_grid.h"
#include "planner/search/cells/shape_search.h"
#include "planner/search/tours/refinement.h"
#include "planner/search/tours/tour_annealer.h"
#include "planner/solve/start_plan.h"

namespace canopy {
namespace {

/// How much of what time is left the search on cells gets, and then the search for shapes. Refinement has the
/// rest.
struct StageShares {
    double cells;
    double shapes;
};
constexpr StageShares kUsualShares{0.35, 0.12};
/// On a large map there is little for refinement to win, next to what balancing the cells can.
constexpr StageShares kLargeMapShares{0.6, 0.3};
/// With a turn time, the shapes decide the coverage time.
constexpr StageShares kTurningShares{0.25, 0.55};
/// Paths around trees lose much in partly blocked cells, and only refinement wins that back.
constexpr StageShares kRaggedShares{0.1, 0};
/// Shapes still pay there if a turn takes as long as a step, or if no more than this share of the cells is
/// partly blocked.
constexpr StageShares kRaggedLaneShares{0.1, 0.15};
constexpr double kOpenGroundShare = 0.25;
/// Refinement cannot change who goes down which corridor. So on ragged ground, the search on cells gets this
/// share more while it is this factor or more above its target.
constexpr double kUnevenCellsShare = 0.2;
constexpr double kUnevenFactor = 1.03;
/// The share for shapes once the search on cells has met its target.
constexpr double kSettledShapeShare = 0.5;
/// On a weighted map, the search on cells stops this factor above the bound. A cover with fewer turns is kept
/// only if it is also no slower, and after a perfect balance none would be. The search for shapes closes the
/// rest.
constexpr double kShapingMargin = 1.002;
/// Without a turn time, shapes have settled after this many moves per cell.
constexpr double kShapingMovesPerCell = 2e4;

/// Once the time is optimal, only this much more goes into saving turns: about a second on small maps.
double polishingMoves(const GridProblem& problem)
{
    constexpr MoveCount kPolishing{3e7, 50};
    return std::min(saturatingMoves(problem), kPolishing.on(problem.graph().vertexCount()));
}

StageShares stageShares(const GridProblem& problem)
{
    const CellGraph& graph = problem.graph();
    const double turnTime = problem.costs().turnTime();
    if (!problem.isRagged())
        return turnTime > 0 ? kTurningShares : allowsVariety(problem) ? kUsualShares : kLargeMapShares;
    if (problem.terrain().hasStepWeights())
        return kRaggedShares;
    int partial = 0;
    for (int vertex = 0; vertex < graph.vertexCount(); ++vertex)
        partial += graph.isWhole(vertex) ? 0 : 1;
    return turnTime >= stepTime(problem.costs(), problem.roadmap()) ||
                   partial <= kOpenGroundShare * graph.vertexCount()
               ? kRaggedLaneShares
               : kRaggedShares;
}

/// The heaviest set at which the search on cells is done.
double setTarget(const GridProblem& problem, double drivingBound)
{
    return roundedUpToWholeCells(problem, drivingBound).value_or(kShapingMargin * drivingBound);
}

GridRoutes withoutWaits(const CostModel& costs, GridRoutes routes)
{
    for (int robot = 0; robot < sizeOf(routes); ++robot)
        routes[robot] = costs.timed(robot, {.path = routes[robot].path, .tree = routes[robot].tree});
    return routes;
}

} // namespace

void runSearchMethod(GridRun& run)
{
    // The stages that follow trees work on `problem`. Refinement works on the user's own grid.
    const std::optional<ShiftedGrid> shifted = ShiftedGrid::of(run.problem());
    const GridProblem& problem = shifted ? shifted->problem() : run.problem();
    const auto restored = [&](GridRoutes routes) {
        return shifted ? shifted->restored(std::move(routes)) : routes;
    };
    const double turnTime = problem.costs().turnTime();
    const int threads = run.searchSettings().threads;
    const LaneEffort lanes = laneEffortFor(problem);
    const auto offerRoutes = [&](GridRoutes routes) { run.offer(restored(std::move(routes))); };
    const auto offerSets = [&](const VertexSets& sets) {
        run.attempt(
            [&] { offerRoutes(laneRoutes(problem, sets, lanes, threads, run.graceDeadline()).routes); });
    };

    const SharedPlan& start = run.options().start;
    if (start) {
        run.startStage("start");
        run.offer(withoutWaits(run.problem().costs(), start->gridRoutes()));
    }
    run.startStage("first-plan");
    CellSearch search(problem, run.searchSettings());
    if (VertexSets sets = start && !shifted ? setsAlong(problem, start->gridRoutes()) : VertexSets();
        !sets.empty())
        search.add(std::move(sets));
    offerSets(search.best());
    if (!run.best())
        return;
    run.strengthenBound();

    const bool ragged = problem.isRagged();
    const StageShares shares = stageShares(problem);
    const double most = saturatingMoves(problem);
    const double target = setTarget(problem, run.drivingBound());
    Effort effort = run.effort();
    run.startStage("search");
    run.attempt([&] {
        search.run(effort.take(shares.cells).atMost(most), target, CellSearch::Patience::UntilStalled,
                   offerSets);
        if (ragged)
            search.run(effort.take(kUnevenCellsShare).atMost(most), kUnevenFactor * target,
                       CellSearch::Patience::UntilStalled, offerSets);
    });

    const VertexSets sets = search.best();
    const bool settled = !clearlyLess(target, search.graph().slowestOf(sets));

    run.startStage("turns");
    const Effort shaping =
        run.isOptimal()
            ? effort.atMost(polishingMoves(problem))
            : effort.take(settled && !ragged ? std::max(shares.shapes, kSettledShapeShare) : shares.shapes)
                  .atMost(turnTime > 0 ? most : kShapingMovesPerCell * problem.graph().vertexCount());
    GridRoutes draft;
    run.attempt([&] {
        draft =
            restored(searchShapes(problem, search.graph(), sets, run.searchSettings(), shaping, offerRoutes));
    });

    if (run.isOptimal() || effort.isSpent())
        return;
    run.startStage("refinement");
    const auto freshRoutes = [&](const Effort& part, Random& random) {
        return restored(
            laneRoutes(problem, search.variation(part, random), lanes, 1, effort.deadline).routes);
    };
    refine(run.problem(), ragged && !draft.empty() && run.best()->stage != "start" ? draft : run.routes(),
           freshRoutes, run.searchSettings(), effort.atMost(most),
           [&](const GridRoutes& routes) { run.offer(routes); });
}

} // namespace canopy
