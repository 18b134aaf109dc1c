#include "planner/bounds/lower_bound.h"
#include "planner/coverage/shifted_grid.h"
#include "planner/generate/generate.h"
#include "planner/graph/shortest_paths.h"
#include "planner/graph/subgraph.h"
#include "planner/model/cost_model.h"
#include "planner/removal/removal.h"
#include "planner/search/cells/cell_search.h"
#include "planner/search/tours/itineraries.h"
#include "planner/search/tours/long_run.h"
#include "planner/search/tours/moves/moves.h"
#include "planner/search/tours/tours.h"
#include "tests/support/maps.h"
#include "tests/support/oracles.h"

namespace canopy {

class SearchTest : public QObject {
    Q_OBJECT

    static bool haveSamePaths(const Plan& a, const Plan& b)
    {
        return std::equal(a.gridRoutes().begin(), a.gridRoutes().end(), b.gridRoutes().begin(),
                          [](const GridRoute& x, const GridRoute& y) { return x.path == y.path; });
    }

private slots:
    void theBoundHoldsAndTheSearchFindsTheOptimum()
    {
        Random random(12);
        int tried = 0;
        int tight = 0;
        int optimal = 0;
        while (tried < 300) {
            const GridProblem problem(
                randomMap(random, {.longestSide = 3, .mostRobots = 3, .ragged = tried % 4 != 0}));
            if (problem.roadmap().reachableCount() > 12)
                continue;
            ++tried;
            const double optimum = bruteForceCoverageTime(problem);
            const double bound = lowerBound(problem);
            QVERIFY2(bound <= optimum + 1e-9,
                     qPrintable(QString("map %1: %2 > %3").arg(tried).arg(bound).arg(optimum)));
            tight += bound > optimum - 1e-9 ? 1 : 0;
            const double found = solve(problem, quickOptions(Method::Search, 200)).coverageTime;
            QVERIFY(found >= optimum - 1e-9);
            optimal += found < optimum + 1e-9 ? 1 : 0;
        }
        QVERIFY2(tight > 120, qPrintable(QString::number(tight)));
        QVERIFY2(optimal > 285, qPrintable(QString::number(optimal)));
    }

    void theBoundKnowsRegionsTripsParityAndDoors()
    {
        QCOMPARE(lowerBound(GridProblem(cellMap("a....#bc"))), 5.0);
        QCOMPARE(lowerBound(GridProblem(cellMap("abc......"))), 6.5);
        QCOMPARE(lowerBound(GridProblem(cellMap("a.../.b../..c./...."))), 5.5);
        // Each robot spends at least 7 sub-cells on the way to a room of 20 cells; the even share is 8.
        QVERIFY(lowerBound(GridProblem(cellMap("...../...../...../...../.####/.abc#"))) > 9.5);
    }

    void aBranchIsWhatLosesTouchWithTheRoot()
    {
        Random random(13);
        for (int trial = 0; trial < 100; ++trial) {
            const GridProblem problem(randomMap(random, {.mostRobots = 1}));
            const SearchGraph graph = searchGraph(problem);
            const Ownership owners(graph.vertexCount(), wholeRegions(problem));
            BranchFinder finder(graph);
            for (int vertex = 0; vertex < graph.vertexCount(); ++vertex) {
                if (vertex == problem.root(0))
                    continue;
                VertexSet rest = wholeRegions(problem)[0];
                std::erase(rest, vertex);
                const Subgraph remaining(problem.graph(), rest);
                const auto distance =
                    shortestPaths(remaining, {remaining.memberOf(problem.root(0))}).distance;
                std::erase_if(rest,
                              [&](int other) { return distance[remaining.memberOf(other)] < kInfinity; });
                QVERIFY(finder.find(owners, 0, vertex, 1000));
                QVERIFY(std::is_permutation(rest.begin(), rest.end(), finder.branch().begin(),
                                            finder.branch().end()));
            }
        }
    }

    void everyKindOfMoveCostsWhatItWasPricedAt()
    {
        Random random(14);
        const GridProblem problem(cellMap("a2.3/.#4./2..b"));
        Router router(problem.roadmap());
        LegCache legs(problem.roadmap(), router);
        const Team team = everyone(problem, solve(problem, quickOptions(Method::Mfc)).gridRoutes());
        std::vector kinds(kTourMoves.begin(), kTourMoves.end());
        kinds.insert(kinds.end(), kSortieMoves.begin(), kSortieMoves.end());
        for (const TourMoveKind& kind : kinds) {
            Tours tours(problem.roadmap(), itinerariesOf(problem, team, random), legs);
            int applied = 0;
            for (int trial = 0; trial < 1000; ++trial) {
                const int robot = random.below(2);
                const TourMove move =
                    kind.propose(tours, {robot, random.between(0, tours.lastIndex(robot))}, random);
                std::map<int, Tours::Totals> prices;
                for (const Splice& splice : move.splices())
                    prices[splice.tour()] = tours.price(splice, kInfinity).value();
                tours.apply(move);
                QVERIFY(tours.isConsistent());
                std::vector<Itinerary> itineraries{{0, {}}, {1, {}}};
                for (Itinerary& itinerary : itineraries)
                    for (const Tours::Stop& stop : tours.stops(itinerary.robot))
                        itinerary.stops.push_back(stop.place);
                const Plan driven = planOf(problem, routesOf(problem, itineraries, router));
                VERIFY_VALID(driven);
                for (const auto& [changed, price] : prices) {
                    QVERIFY(std::abs(driven.gridRoutes()[changed].time - price.length) < 1e-4);
                    QCOMPARE(price.turns, driven.gridRoutes()[changed].turns);
                    ++applied;
                }
            }
            QVERIFY2(applied >= 10, qPrintable(QString::number(applied)));
        }
    }

    void aLongRunGivesValidRoutesAndRepeatsOnAnyNumberOfThreads()
    {
        Random random(16);
        for (const int robots : {2, 13, 26}) {
            Map map = generateMap({Landscape::Rooms, 16, 16, robots, false, 1});
            for (int hole = 0; hole < 60; ++hole)
                if (const Subcell at{random.below(32), random.below(32)}; std::ranges::none_of(
                        map.robots, [&](const Robot& robot) { return robot.cell() == cellOf(at); }))
                    map.terrain().setFree(at, false);
            const GridProblem problem(std::move(map));
            const GridRoutes start = solve(problem, quickOptions(Method::Mfc)).gridRoutes();
            std::array<std::vector<double>, 2> times;
            for (const int threads : {1, 2}) {
                Navigation navigation(problem.roadmap(), {}, kCountedChains);
                Random stream(1);
                annealSlowly(problem, start, {.moves = 3e5, .counted = true}, threads, navigation, stream,
                             [&](const GridRoutes& routes) {
                                 VERIFY_VALID(planOf(problem, routes));
                                 times.at(threads - 1).push_back(coverageTime(routes));
                             });
            }
            QCOMPARE(times[0], times[1]);
            QCOMPARE_LT(times[0].back(), 0.98 * coverageTime(start));
        }
    }

    void aRoomThatIsOffTheGridIsPlannedAsWellAsOneOnIt()
    {
        for (const Subcell shift : {Subcell{1, 0}, {0, 1}, {1, 1}}) {
            Map map{"room", Terrain(22, 14), {Robot::startingAt(shift)}};
            for (int index = 0; index < map.terrain().subcellCount(); ++index) {
                const Subcell at = map.terrain().subcellAt(index);
                map.terrain().setFree(at, at.x >= shift.x && at.x < shift.x + 20 && at.y >= shift.y &&
                                              at.y < shift.y + 12);
            }
            const Plan plan = solve(Problem(map), quickOptions(Method::Search));
            VERIFY_VALID(plan);
            QCOMPARE(plan.coverageTime, 60);
            QCOMPARE(plan.gridRoutes().front().turns, 4 * 6 - 1);

            map.terrain().setWeight({3, 3}, 2);
            QVERIFY(!ShiftedGrid::of(GridProblem(map)));
        }
    }

    void theBestOfTwoPlansIsValidAndNoSlower()
    {
        Random random(15);
        for (int trial = 0; trial < 100; ++trial) {
            const GridProblem problem(
                randomMap(random, {.longestSide = 7, .mostRobots = 6, .ragged = trial % 2 == 0}));
            const Plan a = solve(problem, quickOptions(Method::Mfc));
            const Plan b = solve(problem, quickOptions(Method::MstcStar));
            const Plan crossed = planOf(problem, bestOfBoth(problem, a.gridRoutes(), b.gridRoutes()));
            VERIFY_VALID(crossed);
            QVERIFY(crossed.coverageTime <= std::min(a.coverageTime, b.coverageTime) + 1e-6);
        }
    }

    void aConfinedSearchStaysInItsResidualGraphs()
    {
        Random random(16);
        for (int trial = 0; trial < 60; ++trial) {
            const GridProblem problem(randomMap(random, {.longestSide = 8, .mostRobots = 6}));
            const VertexSets residuals =
                residualGraphs(RootDistances(problem), {static_cast<Heuristic>(trial % 2), 0.6});
            CellSearch search(problem, {}, &residuals);
            search.run({{}, 3e4, true}, 0, CellSearch::Patience::UntilSpent, [](const VertexSets&) {});
            for (int robot = 0; robot < problem.robotCount(); ++robot)
                for (const int vertex : search.best()[robot])
                    QVERIFY(std::binary_search(residuals[robot].begin(), residuals[robot].end(), vertex));
        }
    }

    void aSeedWithIterationsRepeatsOnAnyNumberOfThreads()
    {
        const GridProblem problem(generateMap({Landscape::Terrain, 10, 8, 4, true, 3}));
        for (const Method method : {Method::Search, Method::Auto}) {
            Options options = quickOptions(method, 3000);
            const Plan first = solve(problem, options);
            options.threads = 3;
            options.timeLimit = 1e4;
            QVERIFY(haveSamePaths(first, solve(problem, options)));
            options.seed = 1;
            QVERIFY(!haveSamePaths(first, solve(problem, options)));
        }
    }

    void hardKindsOfMapComeCloseToTheBound()
    {
        const std::array recipes{MapRecipe{Landscape::Maze, 15, 15, 4, false, 1},
                                 MapRecipe{Landscape::Rooms, 24, 16, 6, true, 2},
                                 MapRecipe{Landscape::Scattered, 64, 64, 70, false, 3}};
        for (const MapRecipe& recipe : recipes) {
            const Plan plan = solve(Problem(generateMap(recipe)), quickOptions(Method::Search, 60000));
            QVERIFY2(plan.gapPercent() < 15,
                     qPrintable(QString("%1: %2").arg(plan.map->name.c_str()).arg(plan.gapPercent())));
        }
    }

    void turnsCountInWhatIsMinimised()
    {
        const GridProblem problem(generateMap({Landscape::Terrain, 12, 10, 3, false, 4}));
        Options options = quickOptions(Method::Search, 20000);
        const Plan unaware = planOf(problem, solve(problem, options).gridRoutes(), 1);
        options.turnTime = 1;
        QVERIFY(solve(problem, options).coverageTime < unaware.coverageTime);
    }
};

CANOPY_SUITE(SearchTest);

} // namespace canopy

#include "search_test.moc"
