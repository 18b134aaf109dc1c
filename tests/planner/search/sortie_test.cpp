#include "planner/base/errors.h"
#include "planner/io/native/map_file.h"
#include "planner/search/sorties/grid_fleet.h"
#include "planner/search/sorties/sortie_annealer.h"
#include "planner/search/tours/schedules.h"
#include "tests/support/fleets.h"
#include "tests/support/maps.h"
#include "tests/support/oracles.h"

namespace canopy {

class SortieTest : public QObject {
    Q_OBJECT

private slots:
    void aSortieThatStaysTooLongGetsDearerAndOthersStayFree()
    {
        BatteryPrices prices({100, 100, kInfinity}, 1);
        const std::vector<double> durations{105, 50, 1000};
        double lastPrice = 0;
        for (Progress progress({.moves = 1e4, .counted = true}); !progress.isOver(); progress.advance(100)) {
            prices.reprice(progress, 100, durations);
            const double price = prices.cost(0, 106) - prices.cost(0, 105);
            QCOMPARE_GT(price, 0.99 * lastPrice); // The margin that it aims at fades.
            QCOMPARE(prices.cost(1, 51) + prices.cost(2, 1001), 0);
            lastPrice = price;
        }
        QCOMPARE_GT(lastPrice, 100);
        QCOMPARE(prices.excess(0, 105), 5);
    }

    void oneRunFillsEmptySortiesUntilNoneIsTooLong()
    {
        // The whole corridor takes 60. It is first given to the robot at its left end, as one sortie.
        Map map{"", Terrain::ofCells(30, 2), {Robot::startingAt({0, 0}), Robot::startingAt({59, 0})}};
        for (Robot& robot : map.robots)
            robot.endurance = 25;
        const GridProblem problem(map);
        const GridRoadmap& roadmap = problem.roadmap();
        GridFleet fleet(problem, {}, 1);
        const Place left = roadmap.placeAt({0, 0});
        const Place right = roadmap.placeAt({59, 0});
        Sorties sorties{{0, {left}}, {0, {left}}, {1, {right}}, {1, {right}}};
        for (int y = 0; y < 4; ++y)
            for (int x = 0; x < 60; ++x)
                if (const Place place = roadmap.placeAt({y % 2 == 0 ? x : 59 - x, y});
                    place != left && place != right)
                    sorties.front().stops.push_back(place);
        for (const int seed : {1, 2, 3}) {
            Random random(seed);
            const PricedSorties found =
                SortieAnnealer(fleet, sorties, 0)
                    .run(randomGridSchedule(roadmap, 1, random), {.moves = 3e5, .counted = true}, 0, random);
            QCOMPARE(found.excess, 0);
            QCOMPARE_LT(found.time(), 35);
            VERIFY_VALID(planOf(problem, std::get<GridRoutes>(fleet.drive(fleet.tidied(found.sorties), 0))));
        }
    }

    void groundIsInRangeIfAWayWithFewerTurnsFits()
    {
        Options options = quickOptions(Method::Auto);
        options.turnTime = 1;
        const Map map =
            parseMap(contentOf(fixturePath("cases/owners/refused-with-turns.json")).toStdString());
        const Plan plan = solve(Problem(map), options);
        VERIFY_VALID(plan);
        QCOMPARE(plan.coverageTime, 7.5);

        // To the far corner and back by one way takes four turns, and round the room only three.
        Map room = subcellMap("a../.../...");
        room.robots[0].endurance = 8 * 0.25 + 3;
        VERIFY_VALID(solve(Problem(room), options));
        room.robots[0].endurance -= 0.01;
        VERIFY_CONTAINS(messageOf<InputError>([&] { solve(Problem(room), options); }),
                        "sub-cell [2, 2] is beyond");
    }

    void tinyJobsWithTightBatteriesArePlannedIfTheyCanBe()
    {
        Random random(5);
        int possible = 0;
        for (int tried = 0; tried < 900;) {
            Map map = randomMap(random, {.longestSide = 3, .mostRobots = 3, .ragged = tried % 2 == 0});
            const double heaviest = GridProblem(map).terrain().weightRange().second;
            Options options = quickOptions(Method::Auto, 200);
            options.turnTime = std::array{0.0, 0.2, 1.0}.at(tried % 3) * heaviest;
            mixFleet(map, 3 * heaviest + 4 * *options.turnTime, random);
            const GridProblem problem = GridProblem(map).withTurnTime(*options.turnTime);
            if (problem.roadmap().reachableCount() > 10 || (problem.features() & Batteries) == 0)
                continue;
            ++tried;
            if (bruteForceCoverageTime(problem) == kInfinity)
                continue;
            ++possible;
            QCOMPARE(messageOf<std::exception>([&] { VERIFY_VALID(solve(problem, options)); }), "no error");
        }
        QCOMPARE_GT(possible, 700);
    }
};

CANOPY_SUITE(SortieTest);

} // namespace canopy

#include "sortie_test.moc"
