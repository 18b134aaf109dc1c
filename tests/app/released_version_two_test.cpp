#include "planner/io/native/map_file.h"
#include "planner/io/native/plan_file.h"
#include "planner/io/readers/import.h"
#include "tests/app/program.h"
#include "tests/app/released_files.h"
#include "tests/support/maps.h"

#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>
#include <QRegularExpression>

namespace canopy {

/// The release that brought version 2 of the formats: sites, fields and fleets.
class ReleasedVersionTwoTest : public QObject {
    Q_OBJECT

    Shell m_shell;

    /// That release wrote the files in this folder. They must never be written again.
    static QString released(const QString& name) { return fixturePath("released/version2/" + name); }

private slots:
    void initTestCase()
    {
        QVERIFY(QFile::link(CANOPY_SOURCE_DIR "/maps", m_shell.path("maps")));
        QVERIFY(QFile::link(fixturePath("cases/owners"), m_shell.path("in")));
        QVERIFY(QFile::link(released(""), m_shell.path("old")));
    }

    void commandLinesWriteTheSameKindOfPlan_data()
    {
        QTest::addColumn<QString>("line");
        QTest::addColumn<int>("robots");
        QTest::addColumn<QString>("way");
        const auto add = [](const char* line, int robots, const char* way) {
            QTest::newRow(line) << line << robots << way;
        };
        add("plan in/room.yaml --cover floor --robot-at 1,1 --robot-at 3,1 --collision-free", 2, "track");
        add("plan in/room.yaml --cover floor --robot 20,20 --lane-angle 30 --ignore-specks 0.1", 1, "track");
        add("plan in/room.yaml --cover floor --robots 2 --keep-out in/stairs.yaml --method mfc", 2, "track");
        add("plan in/room.yaml --cover floor --robots 2 --tool-width 0.6 --method mip-srh", 2, "track");
        add("plan in/room.yaml --robot-at 1,1 --zone in/zone-left.yaml --keep-out in/stairs.yaml", 1, "path");
        add("plan maps/meadow.geojson --tool-width 4 --speed 1.5 --robot-geo 48.93131,12.10527", 1, "track");
        add("plan in/field.geojson --tool-width 4 --robot 40,40 --robot-at 30,30 --no-return", 2, "track");
        add("plan in/field.geojson --tool-width 4 --cover grid --robots 2 --speed 1,2", 2, "path");
        add("plan in/gk4.geojson --tool-width 5 --crs EPSG:31468 --robots 1 --endurance 900", 1, "track");
        add("plan in/two-fields.geojson --tool-width 20 --robots 2", 2, "track");
        add("plan maps/office.json --speed 2 --endurance 40 --recharge-time 10", 5, "path");
        add("plan old/field-map.json", 1, "track");
        add("replan old/floor-plan.json --at 20 --lose 0", 1, "track");
        add("replan old/floor-rest.json --at 20 --map in/room-box.yaml", 1, "track");
        add("replan old/field-plan.json --at 150", 1, "track");
        add("replan old/grid-plan.json --at 5", 2, "path");
    }

    void commandLinesWriteTheSameKindOfPlan()
    {
        const QFETCH(QString, line);
        const QFETCH(QString, way);
        const ProgramOutcome outcome =
            m_shell.runLine("canopy-cli " + line + " --iterations 40 -o plan.json");
        QCOMPARE(outcome.error, "");
        QCOMPARE(outcome.status, 0);
        const QJsonDocument plan = jsonOf(m_shell.path("plan.json"));
        QCOMPARE(plan["version"].toInt(), 2);
        QTEST(static_cast<int>(plan["robots"].toArray().size()), "robots");
        QCOMPARE(plan["robots"][0][way][0].toArray().size(), way == "track" ? 3 : 2);
        QVERIFY(way == "track" ? plan["floor_covered"].toDouble() > 85 : plan["map"]["version"] == 2);
        QCOMPARE(m_shell.runLine("canopy-cli check plan.json").status, 0);
    }

    void aFieldKeepsItsFrame()
    {
        QCOMPARE(m_shell
                     .runLine("canopy-cli import in/small-lawn.geojson --tool-width 1 --robot-geo "
                              "50.000009,10.000014 -o map.json")
                     .status,
                 0);
        const QJsonDocument now = jsonOf(m_shell.path("map.json"));
        const QJsonDocument then = jsonOf(released("field-map.json"));
        QCOMPARE(now["robots"], then["robots"]);
        QCOMPARE(now["site"]["coordinate_system"], then["site"]["coordinate_system"]);
    }

    void filesOpenWhole()
    {
        for (const char* name : {"field-plan.json", "floor-plan.json", "grid-plan.json", "grid-rest.json"}) {
            const Plan plan = loadPlan(released(name));
            VERIFY_VALID(plan);
            QCOMPARE(QByteArray::fromStdString(planText(plan)), contentOf(released(name)));
        }
        QCOMPARE(QByteArray::fromStdString(mapText(importMap(released("field-map.json")).map)),
                 contentOf(released("field-map.json")));
    }

    /// A track may gain entries where the tool is switched.
    void plansWithDriveOnlyFloorKeepEveryEntry()
    {
        for (const char* name : {"zone-plan.json", "floor-rest.json"}) {
            const Plan plan = parsePlan(planText(loadPlan(released(name))));
            VERIFY_VALID(plan);
            const QJsonDocument now = QJsonDocument::fromJson(QByteArray::fromStdString(planText(plan)));
            const QJsonDocument then = jsonOf(released(name));
            QCOMPARE(now["map"], then["map"]);
            for (const auto& entry : then["robots"][0]["track"].toArray())
                QVERIFY(now["robots"][0]["track"].toArray().contains(entry));
        }
    }

    void exportsAreUnchanged()
    {
        for (const QString plan : {"field", "floor", "zone", "grid"}) {
            for (const QString format : {"csv", "geojson"}) {
                const QString file = plan + '.' + format;
                m_shell.run({"export", released(plan + "-plan.json"), "--format", format, "--anchor",
                             "48.1,11.5", "-o", file});
                QCOMPARE(file + firstDifference(contentOf(m_shell.path(file)), contentOf(released(file))),
                         file);
            }
        }
        m_shell.runLine("canopy-cli export old/field-plan.json --format wpl --take-off -o missions");
        const auto itemsIn = [](const QString& path) {
            QStringList items = QString(contentOf(path)).split('\n');
            return items.replaceInStrings(QRegularExpression("^\\d+\t"), "");
        };
        // That release put the speed before the first waypoint, where ArduPilot ignores it.
        QStringList expected = itemsIn(released("field-part-1.waypoints"));
        expected.swapItemsAt(3, 4);
        QCOMPARE(itemsIn(m_shell.path("missions/robot-0-part-1.waypoints")), expected);
    }
};

CANOPY_SUITE(ReleasedVersionTwoTest);

} // namespace canopy

#include "released_version_two_test.moc"
