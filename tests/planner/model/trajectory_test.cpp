#include "planner/io/native/plan_file.h"
#include "planner/model/sorties.h"
#include "tests/support/maps.h"
#include "tests/support/sites.h"

namespace canopy {

class TrajectoryTest : public QObject {
    Q_OBJECT

    /// A letter for each segment. A drive with the tool off is a small d.
    static QString lettersOf(const Trajectory& trajectory)
    {
        QString letters;
        for (const Segment& segment : trajectory.segments())
            letters += segment.toolIsOn ? QString("DTWR").at(segment.kind) : QChar('d');
        return letters;
    }

    /// Out and back twice, with a wait at the first turn and a recharge between the two.
    static Plan twoSorties()
    {
        Map map = subcellMap("a..");
        map.raster()->setGround({0, 0}, Ground::Passable);
        map.raster()->setGround({1, 0}, Ground::Passable);
        map.robots[0].rechargeTime = 3;
        map.robots[0].endurance = 9;
        const GridRoute route{.path = {{0, 0}, {1, 0}, {2, 0}, {1, 0}, {0, 0}, {1, 0}, {0, 0}},
                              .depart = {0, 0.25, 2, 2.25, 5.5, 6.75},
                              .recharges = {4}};
        return planOf(GridProblem(map), {route}, 0.5);
    }

private slots:
    void aPathOnAGridIsSpelledOut()
    {
        const Plan plan = twoSorties();
        VERIFY_VALID(plan);
        const Trajectory trajectory = plan.trajectory(0);
        QCOMPARE(lettersOf(trajectory), "dDTWDdRdTd");
        QCOMPARE(trajectory.timeIn(Segment::Turn), 2.0);
        QCOMPARE(trajectory.timeIn(Segment::Wait), 0.5);
        QCOMPARE(trajectory.quarterTurns(), 4.0);
        QCOMPARE(trajectory.ends(), plan.coverageTime);
        QCOMPARE(trajectory.positionAt(0.125), (Position{1, 0.5}));
        QCOMPARE(sortiesOf(plan, 0).at(1).setsOut, 5.5);
    }

    void aCutLosesNothing()
    {
        const Trajectory whole = twoSorties().trajectory(0);
        for (int eighths = 0; eighths < 60; ++eighths) {
            const double time = eighths / 8.0;
            const auto [before, rest] = whole.cutAt(time);
            QCOMPARE(before.end(), whole.positionAt(time));
            QCOMPARE(rest.start(), before.end());
            QCOMPARE(before.length() + rest.length(), whole.length());
            QCOMPARE(rest.count(Segment::Recharge), time < 5.5 ? 1 : 0);
        }
    }

    void aSiteKeepsItsSegmentsInTheFile()
    {
        Map site = scanOf(rectangle({-2, -1}, {2, 1}), 2.2, {{-1.5, 0}, {-1.5, 0.5}});
        for (int index = 0; index < site.raster()->subcellCount(); ++index)
            if (const Subcell at = site.raster()->subcellAt(index);
                site.raster()->isFree(at) && site.centreOf(at).x < 0)
                site.raster()->setGround(at, Ground::Passable);
        for (Robot& robot : site.robots) {
            robot.endurance = 25;
            robot.rechargeTime = 4;
        }
        Options options = quickOptions(Method::Auto);
        options.collisionFree = true;
        const Plan plan = solve(Problem(site), options);
        const Plan again = parsePlan(planText(plan));
        VERIFY_VALID(again);
        for (const char* letter : {"d", "D", "T", "R"})
            VERIFY_CONTAINS(lettersOf(plan.trajectory(0)), letter);
        for (int robot = 0; robot < 2; ++robot)
            QCOMPARE(lettersOf(again.trajectory(robot)), lettersOf(plan.trajectory(robot)));
        QCOMPARE(planText(again), planText(plan));
    }
};

CANOPY_SUITE(TrajectoryTest);

} // namespace canopy

#include "trajectory_test.moc"
