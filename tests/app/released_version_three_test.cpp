#include "planner/io/native/map_file.h"
#include "planner/io/native/plan_file.h"
#include "planner/io/readers/import.h"
#include "tests/app/program.h"
#include "tests/app/released_files.h"
#include "tests/support/maps.h"

#include <QJsonArray>
#include <QJsonObject>

namespace canopy {

/// The releases that brought version 3 of the formats, with vehicles, and version 4, with timetables.
class ReleasedVersionThreeTest : public QObject {
    Q_OBJECT

    Shell m_shell;

    /// Those releases wrote the files in these folders. They must never be written again.
    static QString released(const QString& name) { return fixturePath("released/version" + name); }

private slots:
    void initTestCase()
    {
        QVERIFY(QFile::link(fixturePath("cases/owners"), m_shell.path("in")));
        QVERIFY(QFile::link(released("3"), m_shell.path("three")));
        QVERIFY(QFile::link(released("4"), m_shell.path("four")));
    }

    void commandLinesWriteTheSameKindOfPlan_data()
    {
        QTest::addColumn<QString>("line");
        QTest::addColumn<int>("version");
        QTest::addColumn<int>("robots");
        QTest::addColumn<bool>("isCollisionFree");
        const QString lawn = "plan in/small-lawn.geojson --tool-width 1.5 --robot-radius 0.3 --robot-at 2,2 ";
        const auto add = [](const QString& line, int version, int robots, bool isCollisionFree = false) {
            QTest::newRow(qPrintable(line)) << line << version << robots << isCollisionFree;
        };
        add(lawn + "--vehicle skid-steer --robot-at 10,2 --collision-free --drift 5 --separate", 3, 2, true);
        add(lawn + "--robot-at 2,2 --speed 1 --endurance 40 --recharge-time 5 --collision-free", 3, 2, true);
        add(lawn + "--vehicle car --turn-radius 1 --reverse --heading=-10 --margin 0,3", 3, 1);
        add(lawn + "--vehicle three/mower.json --overlap 20 --acceleration 0.5 --no-separate", 3, 1);
        add(lawn + "--laps 2 --laps-order FIRST --lane-angle 30 --lane-through 2,2 --outline edge", 2, 1);
        add(lawn + "--vehicle indoor --laps auto --lane-angle auto --robot-at 9,5 --method mip-prh", 3, 2);
        add("plan in/field.geojson --vehicle multicopter --tool-width 25 --altitude 20 --robots 1", 3, 1);
        add("plan in/field.geojson --tool-width 9 --slow in/zone-east.geojson,2 --field 0 --robots 1", 2, 1);
        add("plan in/floor-plan.png --resolution 0.05 --threshold 100 --tool-width 1 --robots 1", 2, 1);
        add("plan three/lawn-map.json", 3, 1);
        add("replan three/team-plan.json --at 20", 3, 2, true);
        add("replan three/team-plan.json --at 20 --lose 1 --taken-away", 3, 1, true);
        add(lawn + "--vehicle indoor --robot-at 10,2 --endurance 90 --timetable", 4, 2, true);
        add("replan four/timetable-plan.json --at 20 --lose 0 --keep-numbers", 4, 1, true);
    }

    void commandLinesWriteTheSameKindOfPlan()
    {
        const QFETCH(QString, line);
        const ProgramOutcome outcome =
            m_shell.runLine("canopy-cli " + line + " --iterations 40 -o plan.json");
        QCOMPARE(outcome.error, "");
        QCOMPARE(outcome.status, 0);
        const QJsonDocument plan = jsonOf(m_shell.path("plan.json"));
        QTEST(plan["version"].toInt(), "version");
        QTEST(static_cast<int>(plan["robots"].toArray().size()), "robots");
        QTEST(plan["collision_free"].toBool(), "isCollisionFree");
        QCOMPARE_GT(plan["floor_covered"].toDouble(), 85.0);
        QCOMPARE(m_shell.runLine("canopy-cli check plan.json").status, 0);
    }

    void filesOpenWhole()
    {
        for (const char* name :
             {"3/team-plan.json", "3/queue-plan.json", "3/car-plan.json", "3/drone-plan.json",
              "3/team-rest.json", "4/timetable-plan.json", "4/drones-plan.json", "4/timetable-rest.json"}) {
            const Plan plan = loadPlan(released(name));
            VERIFY_VALID(plan);
            QCOMPARE(name +
                         firstDifference(QString::fromStdString(planText(plan)), contentOf(released(name))),
                     name);
        }
        QCOMPARE(QByteArray::fromStdString(mapText(importMap(released("3/lawn-map.json")).map)),
                 contentOf(released("3/lawn-map.json")));
    }

    void exportsAreUnchanged_data()
    {
        QTest::addColumn<QString>("line");
        QTest::addColumn<QString>("written");
        const auto add = [](const char* then, const char* line, const char* written = "out") {
            QTest::newRow(then) << line << written;
        };
        add("3/team.csv", "three/team-plan.json --format csv -o out");
        add("3/queue.csv", "three/queue-plan.json --format csv -o out");
        add("3/car.csv", "three/car-plan.json --format csv -o out");
        add("3/drone.csv", "three/drone-plan.json --format csv -o out");
        add("3/team-ground.geojson", "three/team-plan.json --format ground -o out");
        add("3/drone.waypoints", "three/drone-plan.json --format wpl --tool camera -o wpl",
            "wpl/robot-0.waypoints");
        add("3/drone.param", "three/drone-plan.json --format wpl -o wpl", "wpl/vehicle.param");
        add("4/timetable.csv", "four/timetable-plan.json --format timetable -o out");
    }

    void exportsAreUnchanged()
    {
        const QFETCH(QString, line);
        const QFETCH(QString, written);
        QCOMPARE(m_shell.runLine("canopy-cli export " + line).status, 0);
        QCOMPARE(
            firstDifference(contentOf(m_shell.path(written)), contentOf(released(QTest::currentDataTag()))),
            "");
    }
};

CANOPY_SUITE(ReleasedVersionThreeTest);

} // namespace canopy

#include "released_version_three_test.moc"
