#include "planner/io/native/plan_file.h"
#include "planner/model/sorties.h"
#include "planner/solve/replan.h"
#include "tests/support/jobs.h"
#include "tests/support/maps.h"

namespace canopy {

/// Replans of robots that must stay apart.
class TeamReplanTest : public QObject {
    Q_OBJECT

    static Plan replanned(const Plan& plan, double time, const Losses& losses = {})
    {
        const Remainder left = remainderOf(plan, time, losses);
        return parsePlan(planText(planQuickly(left.map, optionsForReplan({}, plan, left))));
    }

private slots:
    void withNothingChangedItIsNeverWorse_data()
    {
        QTest::addColumn<QString>("kind");
        QTest::addColumn<bool>("timetable");
        for (const char* kind : {"mowers", "one dock", "drones", "grid"})
            for (const bool timetable : {false, true})
                QTest::addRow("%s %d", kind, timetable ? 1 : 0) << QString(kind) << timetable;
    }

    void withNothingChangedItIsNeverWorse()
    {
        QFETCH(QString, kind);
        QFETCH(bool, timetable);
        Map map = cellMap("ab1111/c##1#1/111111/1#1##1/111111");
        for (Robot& robot : map.robots)
            std::tie(robot.endurance, robot.rechargeTime) = std::pair(14, 4);
        if (kind == "drones")
            map = importPolygons({ringText({{0, 0}, {200, 120}})}, {.robotsAt = {{20, 20}, {30, 20}},
                                                                    .toolWidth = 15,
                                                                    .vehicle = "multicopter",
                                                                    .endurances = {220},
                                                                    .rechargeTimes = {60}})
                      .map;
        else if (kind != "grid")
            map = lawnWith({.robotsAt = {{4, 1}, {kind == "mowers" ? 7.0 : 4.0, 1}},
                            .toolWidth = 1.5,
                            .robotRadius = 0.4,
                            .vehicle = "skid-steer",
                            .endurances = {110},
                            .rechargeTimes = {40}});
        const Plan plan = planQuickly(map, {.turnTime = kind == "grid" ? std::optional(0.1) : std::nullopt,
                                            .collisionFree = true,
                                            .drift = 5,
                                            .timetable = timetable});
        const Sortie first = sortiesOf(plan, 0).front();
        for (const double time :
             {0.4 * first.arrives, first.arrives - 1, first.arrives + 3, 0.8 * plan.coverageTime}) {
            if (time >= plan.coverageTime)
                continue;
            const Plan rest = replanned(plan, time);
            VERIFY_VALID(rest);
            QVERIFY(rest.collisionFree && rest.isTimetable() == timetable && rest.drift == 5 &&
                    rest.turnTime == plan.turnTime);
            // On a grid, robots go back by up to a step.
            QCOMPARE_LE(rest.coverageTime, plan.coverageTime - time + (kind == "grid" ? 0.251 : 1e-6));
            QVERIFY(!map.isSite() || rest.floorCovered > 95);
        }
    }

    void aRechargeThatIsUnderWayIsNeverCutShort()
    {
        const Plan plan =
            planQuickly(lawnWith({.speeds = {1}, .endurances = {150}, .rechargeTimes = {1000}}));
        const double arrives = sortiesOf(plan, 0).front().arrives;
        Plan rest = replanned(plan, arrives + 400);
        QVERIFY(agrees(sortiesOf(rest, 0).front().setsOut, 600));
        QVERIFY(agrees(sortiesOf(replanned(rest, 100), 0).front().setsOut, 500));
        QCOMPARE_GT(planQuickly(*rest.map).coverageTime, 1000.0);

        Map map = *rest.map;
        map.robots[0].rechargingUntil = 700;
        rest.map = std::make_shared<const Map>(map);
        VERIFY_CONTAINS(QString::fromStdString(findFault(rest).value_or("").text), "before it has recharged");
    }

    void aLostRobotIsAnObstacleUnlessItIsTakenAway()
    {
        const Plan plan = planQuickly(lawnWith({.robotsAt = {{1, 1}, {19, 11}}}), {.collisionFree = true});
        const Position stands = plan.trajectory(0).positionAt(60);
        double nearest = kInfinity;
        forEachPointOf(replanned(plan, 60, {{0}}), [&](Position at, const Segment&) {
            nearest = std::min(nearest, distance(at, stands));
        });
        QCOMPARE_GE(nearest, 1.0);
        QVERIFY(remainderOf(plan, 60, {{0}, true}).map.groundAt(stands) != Ground::KeptOut);

        const Plan onGrid = planQuickly(cellMap("a11/111/11b"));
        const Subcell at = onGrid.map->subcellAt(onGrid.trajectory(0).positionAt(1));
        QVERIFY(!replanned(onGrid, 1, {{0}}).map->terrain().isFree(at));
        QVERIFY(replanned(onGrid, 1, {{0}, true}).map->terrain().isFree(at));
    }

    void robotsKeepTheirNamesAndMayKeepTheirNumbers()
    {
        Map map = cellMap("a1b/111/c1d");
        map.robots[2].name = "Bertha";
        const Plan plan = planQuickly(map);
        QCOMPARE(replanned(plan, 0, {{0}}).map->labelOf(1), "robot 1 (Bertha)");
        const Plan kept = replanned(plan, 0, {.robots = {0}, .keepsNumbers = true});
        QCOMPARE(kept.map->labelOf(1), "robot 2 (Bertha)");
        const Plan again = replanned(kept, 0, {.robots = {2}, .keepsNumbers = true});
        QVERIFY(again.map->numberOf(0) == 1 && again.map->numberOf(1) == 3);
        VERIFY_CONTAINS(messageOf<InputError>([&] { remainderOf(kept, 0, {{0}}); }),
                        "its robots are 1, 2, 3");
    }
};

CANOPY_SUITE(TeamReplanTest);

} // namespace canopy

#include "team_replan_test.moc"
