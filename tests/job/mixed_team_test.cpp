#include "planner/model/site/clearance.h"
#include "planner/model/site/machines.h"
#include "tests/support/steered_jobs.h"
#include "tests/support/suite.h"
#include "tests/support/tool_jobs.h"

namespace canopy {

class MixedTeamTest : public QObject {
    Q_OBJECT

    /// Behind it is a passage of 1.6 m.
    static constexpr Box kHall{{10, 22}, {30, 28.4}};
    static constexpr Box kGround{{0, 0}, {40, 30}};

    static Job job(const QString& settings)
    {
        return jobOn({ringText(kGround) + "," + ringText(kHall)}, settings);
    }
    static QString pair()
    {
        return "vehicle=skid-steer tool-width=2,0.5 robot-radius=1,0.25 robot-at=14,3 robot-at=22,3";
    }

    static double roomOf(const Plan& plan, int robot)
    {
        double room = kInfinity;
        forEachPointOf(planOfRobot(plan, robot), [&](Position at, const Segment&) {
            room = std::min(
                {room, distanceToBox(at, kHall), at.x, at.y, kGround.high.x - at.x, kGround.high.y - at.y});
        });
        return room;
    }

private slots:
    void theSmallMachineTakesWhatOnlyItCanReach()
    {
        const Plan plan = planOf(job(pair()));
        QCOMPARE_GT(plan.floorCovered, 98.5);
        QCOMPARE_GE(roomOf(plan, 0), 1.249);
        QCOMPARE_LT(roomOf(plan, 1), 0.6);
        bool isBehindHall = false;
        forEachPointOf(planOfRobot(plan, 1), [&](Position at, const Segment& drive) {
            isBehindHall = isBehindHall || (drive.toolIsOn && distanceToBox(at, {{19, 28.4}, {21, 30}}) == 0);
        });
        QVERIFY(isBehindHall);
        QCOMPARE_LT(plan.coverageTime,
                    planOf(job("vehicle=skid-steer tool-width=2 robot-radius=1 robot-at=14,3")).coverageTime);
    }

    void mixedMachinesMixWithTheRest_data()
    {
        QTest::addColumn<QString>("settings");
        QTest::newRow("collision-free") << pair() + " collision-free";
        QTest::newRow("timetable") << pair() + " endurance=500 recharge-time=60 timetable";
        QTest::newRow("the paper's method")
            << pair() + " robot-at=30,3 tool-width=2,0.5,2 robot-radius=1,0.25,1 method=mip-srh";
        QTest::newRow("tanks") << pair() + " rate=100 tank=4,2";
        QTest::newRow("a tractor and a mower")
            << pair() + " vehicle=tractor,skid-steer robot-at=30,12 tool-width=3.0,1,1 "
                        "robot-radius=1.0,0.4,0.4 vehicle=tractor,skid-steer,skid-steer";
    }

    void mixedMachinesMixWithTheRest()
    {
        QFETCH(QString, settings);
        const Plan plan = planOf(job(settings));
        QCOMPARE_GT(plan.floorCovered, 97);
        const Trajectories routes = plan.trajectories();
        for (int tenth = 0; plan.collisionFree && tenth < 10 * plan.coverageTime; ++tenth)
            QCOMPARE_GE(distance(routes[0].positionAt(tenth / 10.0), routes[1].positionAt(tenth / 10.0)),
                        1.75);
        QCOMPARE(plan.collisionFree, settings.contains("timetable") || settings.contains("collision-free"));
    }

    void eachMachineGetsItsOwnMissionsAndSettings()
    {
        const Plan plan = planOf(job(pair() + " speed=1.5,0.75"));
        const QStringList files = exportedTexts(plan, "wpl", "tool=relay");
        QCOMPARE(files.size(), 4);
        VERIFY_CONTAINS(files[2], "WP_SPEED,1.5");
        VERIFY_CONTAINS(files[3], "WP_SPEED,0.75");
    }

    void aReplanKeepsEachRobotsMachine()
    {
        const Plan plan = planOf(job(pair()));
        const Plan rest = planOf(replanJob(plan, settingsIn(Replanning, "at=200 iterations=100")));
        QCOMPARE(machineOf(*rest.map, 1).toolWidth, 0.5);
        QCOMPARE_LE(rest.coverageTime, plan.coverageTime - 195);
        const Plan alone =
            planOf(replanJob(plan, settingsIn(Replanning, "at=200 lose=0 taken-away iterations=100")));
        QCOMPARE(machineOf(*alone.map, 0).toolWidth, 0.5);
        QCOMPARE_GT(alone.floorCovered, 98);
    }

    void aDockThatMustMoveIsNamed()
    {
        Map map = job(pair()).map;
        map.robots[0].dock = Position{5, 0.7};
        map.robots[1].dock = Position{9, 0.7};
        QCOMPARE(std::ranges::count(moveStartsClear(map), "dock-moved", &Message::code), 1);
        QCOMPARE(map.dockOf(map.robots[1]), (Position{9, 0.7}));
    }

    void aLoneCommaIsStillADecimalOne()
    {
        const Map map = job("tool-width=0,5 robot-at=14,3 robot-at=22,3").map;
        QVERIFY(!map.isMixed() && map.toolWidth() == 0.5);
        QCOMPARE(std::ranges::count(job("tool-width=2,1 robot-at=14,3 robot-at=22,3").allNotes(),
                                    "decimal-comma", &Message::code),
                 1);
        QVERIFY(job("tool-width=2, 1 robot-at=14,3 robot-at=22,3").map.isMixed());
        VERIFY_CONTAINS(messageOf<InputError>([] { job("tool-width=2,0.5 robot-at=14,3"); }), "one for each");
        VERIFY_CONTAINS(messageOf<InputError>([] { job(pair() + " vehicle=multicopter,tractor"); }),
                        "cannot share a job");
    }
};

CANOPY_SUITE(MixedTeamTest);

} // namespace canopy

#include "mixed_team_test.moc"
