#include "planner/model/sorties.h"
#include "tests/app/program.h"
#include "tests/support/maps.h"

#include <QDir>

namespace canopy {

/// Jobs of people with several machines, as they would type them.
class TeamCasesTest : public QObject {
    Q_OBJECT

    using Rows = QList<QStringList>;
    /// The columns of a `wpl` mission, and its commands.
    enum Column { Command = 3, First = 4, Altitude = 10 };
    static constexpr const char* kDelay = "93";
    static constexpr const char* kTakeOff = "22";

    /// `@` stands for the folder of the cases.
    ProgramOutcome run(QString line) const
    {
        line.replace("DRONES",
                     "@field.wkt --crs none --vehicle multicopter --tool-width 12 --recharge-time 100 "
                     "--robot-at 20,20 --robot-at 30,20 --robot-at 40,20");
        line.replace("ROOM", "@room.wkt --crs none --vehicle indoor --tool-width 0.35 --endurance 260 "
                             "--recharge-time 40 --robot-at 1,1 --robot-at 1,1");
        return m_shell.runLine("canopy-cli " + line.replace('@', '\'' + fixturePath("cases/owners/") + '\''));
    }

    Plan planned(const QString& line, const QString& name = "plan.json") const
    {
        if (const ProgramOutcome outcome = run(line + " --iterations 200 -o " + name); outcome.status != 0)
            throw std::runtime_error(outcome.error.toStdString());
        return loadPlan(m_shell.path(name));
    }

    /// Exports plan.json, and returns what that printed.
    QString exportMissions(const QString& options = {}) const
    {
        QDir(m_shell.path("missions")).removeRecursively();
        const ProgramOutcome outcome =
            run("export plan.json --format wpl --anchor 47,9 -o missions " + options);
        return outcome.out + outcome.error;
    }

    /// Without the heading and home.
    Rows missionOf(int robot, int part) const
    {
        Rows rows;
        const QString path =
            m_shell.path(QString("missions/robot-%1-part-%2.waypoints").arg(robot).arg(part));
        for (const QString& line : QString(contentOf(path)).trimmed().split('\n').mid(2))
            rows.append(line.split('\t'));
        return rows;
    }

    Shell m_shell;

private slots:
    void eachMissionHoldsTheWaitBeforeItsSortie_data()
    {
        QTest::addColumn<QString>("job");
        QTest::newRow("drones") << "DRONES --robot-at 50,20 --endurance 300";
        QTest::newRow("one dock") << "ROOM";
    }

    void eachMissionHoldsTheWaitBeforeItsSortie()
    {
        QFETCH(QString, job);
        const Plan plan = planned("plan " + job + " --collision-free");
        const QString printed = exportMissions();
        VERIFY_CONTAINS(printed, "as soon as its robot is charged");
        const bool flies = plan.map->vehicle().flies();
        double longestWait = 0;
        for (int robot = 0; robot < plan.robotCount(); ++robot) {
            double charged = 0;
            for (int part = 0; const Sortie& sortie : sortiesOf(plan, robot)) {
                const Rows mission = missionOf(robot, part++);
                const double wait = sortie.setsOut - charged;
                QCOMPARE_LT(std::abs(mission[0][First].toDouble() - wait), 2.5);
                if (flies && wait > 2.5)
                    QVERIFY(mission[0][Command] == kDelay && mission[1][Command] == kTakeOff &&
                            mission[2][First] == "0");
                longestWait = std::max(longestWait, wait);
                charged = sortie.arrives + plan.map->robots[robot].rechargeTime;
            }
        }
        QCOMPARE_GT(longestWait, 2.5);
        QCOMPARE(contentOf(m_shell.path("missions/vehicle.param")).contains("DISARM_DELAY,0"), flies);
    }

    void aRobotThatKeepsItsNumberKeepsItsFile()
    {
        planned("plan @small-lawn.geojson --tool-width 0.3 --robot-at 1,1 --robot-at 11,7 --collision-free",
                "old.json");
        planned("replan old.json --at 60 --lose 0 --keep-numbers");
        VERIFY_CONTAINS(exportMissions(), "robot-1.waypoints");
        QVERIFY(!QFile::exists(m_shell.path("missions/robot-0.waypoints")));
    }

    void aReplanSaysWhatItsZonesLeaveOut()
    {
        planned("plan @small-lawn.geojson --tool-width 0.3 --robot-geo 50.000009,10.000014 --zone "
                "@zone-west.geojson",
                "old.json");
        const QString printed =
            run("replan old.json --at 0 --zone @zone-east.geojson --iterations 20 -o new.json").out;
        VERIFY_CONTAINS(printed, "--zone leaves out");
        VERIFY_CONTAINS(printed, "the old plan's zones still hold, and leave out");
        QVERIFY2(!printed.contains("100.0%") && !printed.contains("99."), qPrintable(printed));
    }

    void anExportAtAnotherSpeedChecksTheScheduleAgain()
    {
        planned("plan ROOM --timetable");
        VERIFY_CONTAINS(exportMissions(), "the robots stay apart if");
        const QString slower = exportMissions("--speed 0.3");
        VERIFY_CONTAINS(slower, "the schedule does not survive");
        QVERIFY(!slower.contains("stay apart"));
        // One robot that is faster is only back sooner.
        planned("plan @room.wkt --crs none --vehicle indoor --tool-width 0.35 --endurance 260 --robot-at 1,1 "
                "--timetable");
        VERIFY_CONTAINS(exportMissions("--speed 0.6"), "the robots stay apart if");
    }

    void altitudesDoNotSilenceTheWarningOfASharedTakeOff()
    {
        planned(
            "plan @survey.geojson --tool-width 20 --vehicle multicopter --robot-at 20,20 --robot-at 20,20");
        VERIFY_CONTAINS(exportMissions("--altitude-step 5"), "take off from one spot at once");
    }

    void schedulingLeavesTheBatteryReserve()
    {
        for (const char* seed : {"0", "1", "2"}) {
            const Plan plan = planned(QString("plan DRONES --collision-free --endurance 450 --seed ") + seed);
            for (int robot = 0; robot < plan.robotCount(); ++robot)
                for (const Sortie& sortie : sortiesOf(plan, robot))
                    QCOMPARE_LE(sortie.duration(), 427.501);
        }
    }
};

CANOPY_SUITE(TeamCasesTest);

} // namespace canopy

#include "team_cases_test.moc"
