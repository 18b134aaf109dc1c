#include "planner/io/native/plan_file.h"
#include "planner/io/text/files.h"
#include "planner/model/measures.h"
#include "planner/model/sorties.h"
#include "tests/app/program.h"
#include "tests/support/maps.h"

#include <QDir>
#include <QTime>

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

    void missionsWaitForTheirDeparturesByTheClock_data()
    {
        QTest::addColumn<QString>("job");
        QTest::newRow("drones") << "DRONES --endurance 300";
        QTest::newRow("one dock") << "ROOM";
        QTest::newRow("ideal") << "@room.wkt --crs none --tool-width 0.5 --endurance 120 --recharge-time 20 "
                                  "--robot-at 1,1 --robot-at 11,7";
    }

    void missionsWaitForTheirDeparturesByTheClock()
    {
        QFETCH(QString, job);
        const Plan plan = planned("plan " + job + " --timetable");
        VERIFY_CONTAINS(exportMissions("--start-time 23:58:30"), "waits until the next day");
        QCOMPARE(run("export plan.json --format timetable -o times.csv").status, 0);
        QStringList lines = QString(contentOf(m_shell.path("times.csv"))).trimmed().split('\n');
        QCOMPARE(lines.takeFirst(), "robot,sortie,leaves,back,file");
        QCOMPARE(lines.size(), plan.robotCount() + rechargesOf(plan));
        for (const QString& line : lines) {
            const QStringList fields = line.split(',');
            const int robot = fields[0].toInt();
            const int sortie = fields[1].toInt();
            QCOMPARE(fields[2].toDouble(), plan.departures[robot][sortie]);
            QVERIFY(QFile::exists(m_shell.path("missions/" + fields[4])));
            const QTime leaves = QTime(23, 58, 30).addSecs(fields[2].toInt());
            const Rows mission = missionOf(robot, sortie);
            QCOMPARE(mission[0].mid(Command, 5).join(' '), leaves.toString("'93 -1' H m s"));
            QCOMPARE(mission[1][First], "0");
            VERIFY_CONTAINS(QString(contentOf(m_shell.path("missions/timetable.html"))),
                            leaves.toString("HH:mm:ss"));
        }
        // Whoever starts them by hand must not have the waits twice.
        VERIFY_CONTAINS(exportMissions(), "start each sortie at its time");
        for (int robot = 0; robot < plan.robotCount(); ++robot)
            QVERIFY(missionOf(robot, 0)[0][Command] != kDelay && missionOf(robot, 0)[0][First] == "0");
    }

    void thePageKeepsUsersTextAsText()
    {
        Plan plan = planned("plan ROOM --timetable");
        Map map = *plan.map;
        map.name = "<script>&";
        map.robots[1].name = "<b>Bertha";
        plan.map = std::make_shared<const Map>(map);
        writeFile(m_shell.path("plan.json"), planText(plan));
        QCOMPARE(run("export plan.json --format timetable -o times.html").status, 0);
        const QString page = contentOf(m_shell.path("times.html"));
        QVERIFY(page.contains("&lt;script&gt;&amp;") && page.contains("robot 1 (&lt;b&gt;Bertha)") &&
                !page.contains("<script"));
        VERIFY_CONTAINS(run("export plan.json --format timetable --start-time 25:00 -o times.csv").error,
                        "not a time of day");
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
