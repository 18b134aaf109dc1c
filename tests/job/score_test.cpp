#include "job/job.h"
#include "planner/base/errors.h"
#include "planner/io/native/plan_file.h"
#include "planner/io/writers/metric_exports.h"
#include "tests/support/jobs.h"
#include "tests/support/maps.h"

#include <nlohmann/json.hpp>

namespace canopy {

class ScoreTest : public QObject {
    Q_OBJECT

    static Score scored(const Map& map, std::string_view routes, const Options& options = {})
    {
        return score({map, {.solving = options}}, routes);
    }

    static QString verdictOn(const Score& verdict)
    {
        return verdict.fault ? QString::fromStdString(verdict.fault->text)
                             : faultOf(parsePlan(planText(verdict.plan)));
    }

private slots:
    void exportedGridRoutesTakeThePlansTime()
    {
        Random random(12);
        for (int round = 0; round < 60; ++round) {
            Map map = randomMap(random, {.longestSide = 4, .mostRobots = 3, .ragged = round % 2 == 0});
            if (round % 5 == 0)
                map.frame = Frame{0.3, {12.5, -3}, 0.4};
            for (Robot& robot : map.robots) {
                robot.endurance = round % 3 == 0 ? 40 : kInfinity;
                robot.rechargeTime = round % 6 == 0 ? 3 : 0;
            }
            Options options = quickOptions(Method::Auto, 30);
            options.turnTime = round % 4 * 0.25;
            options.collisionFree = round % 7 < 3;
            std::optional<Plan> plan;
            if (messageOf<Error>([&] { plan = solve(Problem(map), options); }) != "no error")
                continue;
            const Score verdict = scored(map, csvText(plan.value()), options);
            QCOMPARE(verdictOn(verdict), "valid");
            QVERIFY2(agrees(verdict.plan.coverageTime, plan->coverageTime),
                     qPrintable(QString::number(round)));
            QCOMPARE(scored(map, planText(*plan)).plan.coverageTime, plan->coverageTime);
        }
    }

    void exportedSiteRoutesTakeThePlansTime_data()
    {
        QTest::addColumn<QString>("vehicle");
        QTest::addColumn<double>("endurance");
        for (const char* vehicle : {"", "skid-steer", "car", "multicopter"})
            for (const double endurance : {0.0, 150.0})
                QTest::addRow("%s %g", vehicle, endurance) << vehicle << endurance;
    }

    void exportedSiteRoutesTakeThePlansTime()
    {
        QFETCH(const QString, vehicle);
        QFETCH(const double, endurance);
        ImportOptions loading{
            .robotsAt = {{3, 3}, {17, 9}}, .vehicle = vehicle, .reverses = vehicle == "car"};
        if (endurance > 0) {
            loading.endurances = {endurance};
            loading.rechargeTimes = {20};
        }
        const Map map = lawnWith(loading);
        const Plan plan =
            planQuickly(map, {.collisionFree = vehicle == "skid-steer", .timetable = endurance > 0});
        const Score verdict = scored(map, csvText(plan));
        QCOMPARE(verdictOn(verdict), "valid");
        QCOMPARE_LT(std::abs(verdict.plan.coverageTime / plan.coverageTime - 1), 1e-5);
        QCOMPARE_LT(std::abs(verdict.plan.floorCovered - plan.floorCovered), 0.1);
    }

    void routesWithoutTimesOrWithFalseOnesAreTimedHere()
    {
        const Map grid = cellMap("a");
        for (const char* routes :
             {"[[[0,0],[1,0],[1,1],[0,1],[0,0]]]", R"({"trees": [[]]})",
              "Robot;X;Y;Time\r\n0;0;0;0\r\n0;1;0;0\r\n0;1;1;0\r\n0;0;1;0\r\n0;0;0;0,1\r\n"})
            QCOMPARE(scored(grid, routes, {.turnTime = 2}).plan.coverageTime, 7.0);
        const Score lawn = scored(lawnWith({.robotsAt = {{2, 2}}}), "[[[2,2,0],[6,2,0.1],[2,2,0.2]]]");
        QCOMPARE(lawn.plan.coverageTime, 18.0);
        QCOMPARE_LT(lawn.plan.floorCovered, 3);
    }

    void theFirstFaultIsNamedWithItsPlace_data()
    {
        QTest::addColumn<QString>("routes");
        QTest::addColumn<QString>("cause");
        QTest::addColumn<QPoint>("place");
        QTest::newRow("jump") << "[[[0,0],[1,0],[3,0]]]"
                              << "step 1 from [1, 0] to [3, 0]" << QPoint(1, 0);
        QTest::newRow("off") << "[[[0,0],[-1,0],[0,0]]]"
                             << "step 0" << QPoint(0, 0);
        QTest::newRow("open") << "[[[0,0],[1,0]]]"
                              << "does not return to its start" << QPoint(1, 0);
        QTest::newRow("start") << "[[[2,0]]]"
                               << "not the robot's start" << QPoint(2, 0);
        QTest::newRow("missed") << R"({"trees": [[]]})"
                                << "4 reachable sub-cells are not covered" << QPoint(2, 0);
        QTest::newRow("cycle") << "[[[[0,0],[1,0]],[[1,0],[0,0]]]]"
                               << "closes a cycle" << QPoint(2, 0);
    }

    void theFirstFaultIsNamedWithItsPlace()
    {
        QFETCH(const QString, routes);
        QFETCH(const QString, cause);
        QFETCH(const QPoint, place);
        const Map map = cellMap("a.");
        const Score verdict = scored(map, routes.toStdString());
        VERIFY_CONTAINS(verdictOn(verdict), cause);
        QCOMPARE_LE(distance(verdict.fault.value().place.value(), map.centreOf({place.x(), place.y()})),
                    0.75);
    }

    void aRouteThroughAnObstacleIsAFault()
    {
        VERIFY_CONTAINS(verdictOn(scored(lawnWith({.robotsAt = {{2, 6}}}), "[[[2,6],[18,6],[2,6]]]")),
                        "touches an obstacle");
        VERIFY_CONTAINS(verdictOn(scored(cellMap("ab"), "[[[0,0]]]")), "1 routes, but the map has 2");
    }

    void aFileThatHoldsNoRoutesSaysWhere()
    {
        for (const auto& [routes, cause] : {std::pair("[[[0,0],[0.5,0]]]", "[0][1]"),
                                            {"[[[0,0]", "not valid JSON"},
                                            {"robot,x,y\n3,0,0", "line 2: the map has no robot 3"},
                                            {"a,b", "columns robot, x and y"},
                                            {"{}", "expected a list"}}) {
            const std::string text = routes;
            VERIFY_CONTAINS(messageOf<InputError>([&] { scored(cellMap("a"), text); }), cause);
        }
    }

    void theAuthorsTreesTakeTheirPublishedTimes()
    {
        SKIP_WITHOUT_SHARED();
        for (const Reference& reference : paperInstances()) {
            const std::string trees =
                contentOf(sharedPath("benchmarks/published/" + reference.name + ".trees.json")).toStdString();
            const Score verdict = scored(reference.map(), trees);
            QCOMPARE(verdictOn(verdict), "valid");
            QCOMPARE_LT(
                std::abs(verdict.plan.coverageTime - Json::parse(trees)["coverage_time"].get<double>()),
                0.01);
        }
    }
};

CANOPY_SUITE(ScoreTest);

} // namespace canopy

#include "score_test.moc"
