#include "planner/base/errors.h"
#include "planner/division/division.h"
#include "planner/io/native/plan_file.h"
#include "planner/io/readers/import.h"
#include "planner/io/writers/export.h"
#include "planner/removal/removal.h"
#include "planner/solve/site_method.h"
#include "tests/support/jobs.h"
#include "tests/support/maps.h"
#include "tests/support/sites.h"
#include "tests/support/suite.h"

#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>

namespace canopy {

/// Dividing a site among its robots: by the paper's tree cover, and into ground of their own.
class DivisionTest : public QObject {
    Q_OBJECT

    static Map lawnForThree(ImportOptions options = {})
    {
        options.robotsAt = {{1, 1}, {3, 1}, {18, 10}};
        options.toolWidth = 0.5;
        return lawnWith(std::move(options));
    }

    static bool liesIn(const Shapes& ground, Position at)
    {
        return std::ranges::any_of(ground, [&](const Shape& shape) { return contains(shape, at); });
    }

    static double lengthOnOthersGround(const Plan& plan, int robot)
    {
        double metres = 0;
        const Trajectory trajectory = plan.trajectory(robot);
        for (const Segment& drive : trajectory.segments())
            for (int tenth = 0; tenth < 10; ++tenth)
                if (!liesIn(plan.grounds[robot], between(drive.from, drive.to, (tenth + 0.5) / 10)))
                    metres += distance(drive.from, drive.to) / 10;
        return metres;
    }

private slots:
    void piecesHoldEachSweepOnceAndWeighAboutOneRobotsTime()
    {
        const Map map = lawnWith({.toolWidth = 0.5});
        const auto problem = coverProblemOf(Problem(map));
        const auto& pieces = dynamic_cast<const PieceProblem&>(*problem);
        std::vector<int> sweeps;
        for (int piece = 0; piece < pieces.graph().vertexCount(); ++piece)
            std::ranges::copy(pieces.graph().piece(piece).sweeps, std::back_inserter(sweeps));
        std::ranges::sort(sweeps);
        std::vector<int> all(pieces.graph().sweepCount() - 1);
        std::iota(all.begin(), all.end(), 1);
        QCOMPARE(sweeps, all);
        QCOMPARE(sizeOf(pieces.regions()), 1);
        QCOMPARE_LT(std::abs(pieces.evenShare() / planQuickly(map).coverageTime - 1), 0.15);
    }

    void everyMethodCanGiveEachRobotOnePieceOfGround()
    {
        const Map map = lawnForThree();
        const double shared = planQuickly(map).coverageTime;
        for (const MethodInfo& info : kMethods) {
            const Plan plan = planQuickly(map, {.method = info.method, .iterations = 1500, .separate = true});
            VERIFY_VALID(plan);
            QCOMPARE_LT(plan.coverageTime, 1.15 * shared);
            double area = 0;
            for (int robot = 0; robot < 3; ++robot) {
                QVERIFY2(plan.grounds.at(robot).size() == 1, info.name);
                QCOMPARE_LT(lengthOnOthersGround(plan, robot), 40.0);
                area += areaOf(plan.grounds[robot]);
            }
            QCOMPARE_LT(std::abs(area - (20 * 12 - 3 * 2)), 6.0);
        }
    }

    void cbcMakesTheDivisionFromThePapersStart()
    {
        for (const Method method : {Method::MipPrh, Method::MipSrh}) {
            const Plan plan = planQuickly(
                lawnForThree(), {.method = method, .warmStart = WarmStart::Paper, .iterations = 3000});
            VERIFY_VALID(plan);
            QCOMPARE(plan.improvements.front().stage, "warm-start");
            QCOMPARE_LT(plan.mip.value().bestTau, parsePlan(planText(plan)).mip.value().startTau.value());
            QVERIFY(std::ranges::count(plan.improvements, "cbc-windows", &Improvement::stage) > 0);
            const PieceProblem& pieces = *plan.division->pieces;
            QCOMPARE(plan.mip.value().bestTau, pieces.heaviestLoad(plan.division->trees));
            QCOMPARE_LE(plan.mip.value().bound, plan.mip.value().bestTau);
            QCOMPARE_LT(plan.mip.value().bestTau, 1.2 * pieces.evenShare());
        }
    }

    void theHeuristicsLeaveASlowRobotNoMoreThanItsShare()
    {
        const auto problem =
            coverProblemOf(Problem(lawnWith({.robotsAt = {{1, 6}, {5, 6}}, .speeds = {4, 0.5}})));
        for (const Heuristic heuristic : {Heuristic::Parabolic, Heuristic::Subgraph}) {
            const double left = setWeight(
                problem->graph(), inferiorGraph(RootDistances(*problem), 0, {heuristic, 0.9}).removed);
            QCOMPARE_GT(left, 0.0);
            QCOMPARE_LE(left, problem->regions().front().weight / 9);
        }
    }

    void vehiclesAreSeparatedUnlessToldOtherwise()
    {
        const Map map = lawnForThree({.vehicle = "indoor"});
        QCOMPARE(sizeOf(planQuickly(map).grounds), 3);
        QVERIFY(planQuickly(map, {.separate = false}).grounds.empty());
        QVERIFY(planQuickly(lawnForThree()).grounds.empty());
        VERIFY_CONTAINS(messageOf<InputError>([] {
                            planQuickly(lawnForThree({.lapOrder = LapOrder::First}), {.separate = true});
                        }),
                        "⟨laps-order⟩");
    }

    void mixesKeepEachGroundInOnePiece()
    {
        Random random(6);
        for (int trial = 0; trial < 8; ++trial) {
            ImportOptions options{.speeds = {random.logUniform(0.5, 2), 1, random.logUniform(0.5, 2)}};
            options.vehicle = trial % 2 == 0 ? "skid-steer" : "";
            options.laneAngle = trial % 4 == 1 ? std::optional(30.0) : std::nullopt;
            if (trial % 4 >= 2)
                options.endurances = {200};
            const Plan plan = planQuickly(lawnForThree(options), {.seed = random.next(), .separate = true});
            VERIFY_VALID(plan);
            // Where laps and lanes overlap, a neighbour's swath can part a scrap from the polygon.
            for (const Shapes& ground : plan.grounds)
                QVERIFY(std::ranges::any_of(
                    ground, [&](const Shape& shape) { return areaOf({shape}) > 0.98 * areaOf(ground); }));
        }
    }

    void roomsApartAndAnIdleRobotAreDividedToo()
    {
        const FloorPlan rooms = [](Position at) {
            return rectangle({-3, -1}, {-0.5, 1})(at) || rectangle({0.5, -1}, {3, 1})(at) ||
                   rectangle({-0.2, 2}, {0.2, 2.4})(at);
        };
        const Map map = scanOf(rooms, 3.5, {{-2, 0}, {2, 0}, {2, 0}, {0, 2.2}});
        for (const MethodInfo& info : kMethods) {
            const Plan plan = planQuickly(map, {.method = info.method, .separate = true});
            VERIFY_VALID(plan);
            QCOMPARE_GT(plan.floorCovered, 96.0);
            QVERIFY(liesIn(plan.grounds[0], {-1.5, 0.2}) && !liesIn(plan.grounds[0], {1.5, 0.2}));
        }
    }

    void aSeedGivesTheSameDivisionOnAnyNumberOfThreads()
    {
        const Map map = scanOf(building(3, 3, 5), 7, {{-4, -4}, {4, 4}, {-4, 4}, {4, -4}});
        const Plan one = planQuickly(map, {.threads = 1, .separate = true});
        QCOMPARE(timesOf(planQuickly(map, {.threads = 3, .separate = true}).routes), timesOf(one.routes));
    }

    void groundsAreSavedAndExportedAsPolygons()
    {
        const Plan plan = planQuickly(lawnForThree(), {.separate = true});
        const Plan opened = parsePlan(planText(plan));
        QVERIFY(opened.grounds == plan.grounds);
        QCOMPARE(planText(opened), planText(plan));
        const Scratch scratch;
        const auto exported = [&](const char* format, const QString& name) {
            const auto found = std::ranges::find_if(
                dataFormats(), [&](const ExportFormat& each) { return QString(each.name) == format; });
            writeExport(prepareExport(opened, *found, scratch.path(name), {.anchor = kJobAnchor}));
            return scratch.path(name);
        };
        for (const QString& path : {exported("ground", "ground.geojson"), exported("kml", "routes.kml")}) {
            const Map read = importMap(path, {.toolWidth = 0.5}).map;
            QCOMPARE(sizeOf(read.shapes()), 3);
            for (int robot = 0; robot < 3; ++robot)
                QCOMPARE_LT(std::abs(areaOf(read.shapes()[robot].areas) / areaOf(plan.grounds[robot]) - 1),
                            0.01);
        }
        const QJsonDocument routes =
            QJsonDocument::fromJson(contentOf(exported("geojson", "routes.geojson")));
        QCOMPARE(routes["features"][2]["properties"]["ground"]["type"].toString(), "Polygon");
    }
};

CANOPY_SUITE(DivisionTest);

} // namespace canopy

#include "division_test.moc"
