#include "planner/io/native/map_file.h"
#include "planner/io/native/plan_file.h"
#include "planner/io/readers/import.h"
#include "tests/app/program.h"
#include "tests/app/released_files.h"
#include "tests/support/maps.h"

#include <QDir>
#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>

namespace canopy {

class ReleasedTest : public QObject {
    Q_OBJECT

    Shell m_shell;

    /// The files in this folder were written by release 1.0.0. They must never be written again.
    static QString released(const QString& name) { return fixturePath("released/" + name); }

private slots:
    void initTestCase()
    {
        QVERIFY(QFile::link(CANOPY_SOURCE_DIR "/maps", m_shell.path("maps")));
        QVERIFY(QFile::link(fixturePath(""), m_shell.path("in")));
        QVERIFY(QFile::link(fixturePath("cases/lawn6x4.yaml"), m_shell.path("map.yaml")));
        QVERIFY(QFile::link(fixturePath("cases/lawn6x4.png"), m_shell.path("lawn6x4.png")));
    }

    void documentedPlanLinesWriteVersionOne_data()
    {
        QTest::addColumn<QString>("options");
        QTest::addColumn<int>("robots");
        const auto add = [](const char* options, int robots) { QTest::newRow(options) << options << robots; };
        add("maps/office.json", 5);
        add("map.yaml --robot-at 1.5,2 --robot-at 4,2 --tool-width 0.4 --collision-free", 2);
        add("map.yaml --robot 30,30 --tool-width 0.4 --robot-radius 0.3 --unknown free", 1);
        add("in/moving_ai/yard.map --scen in/moving_ai/yard.scen --robots 2 --pixel-is subcell", 2);
        add("in/csv/field.csv --robots 3 --weight-range 1,4 --no-data 4 --turn-time 0.5", 3);
        add("in/esri/field.asc --robot 0,0 --method search --seed 3 --threads 2 --time-limit 600", 1);
        add("in/json/map-v1.json --method mip --warm-start paper --formulation paper", 3);
        add("in/json/map-v1.json --method mip-prh --alpha 0.3 --warm-start search --formulation tight", 3);
        add("in/json/map-v1.json --method mip-srh --beta 0.9", 3);
        add("in/released/ros-map.json --method mip --warm-start none", 2);
        add("in/released/mip-plan.json --method mip-auto", 3);
        add("maps/office.json --method mfc", 5);
        add("maps/office.json --method mstc-star", 5);
    }

    void documentedPlanLinesWriteVersionOne()
    {
        QFETCH(QString, options);
        const ProgramOutcome outcome =
            m_shell.runLine("canopy-cli plan " + options + " --iterations 100 -o plan.json");
        QCOMPARE(outcome.error, "");
        QCOMPARE(outcome.status, 0);
        VERIFY_CONTAINS(outcome.out, "coverage time");
        const QJsonDocument plan = jsonOf(m_shell.path("plan.json"));
        QCOMPARE(plan["version"].toInt(), 1);
        QCOMPARE(plan["map"]["version"].toInt(), 1);
        for (const char* key : {"seconds", "coverage_time", "lower_bound", "unreachable_subcells"})
            QVERIFY2(plan[key].isDouble(), key);
        QTEST(static_cast<int>(plan["robots"].toArray().size()), "robots");
        QVERIFY(plan["robots"][0]["path"].isArray());
        QCOMPARE(m_shell.runLine("canopy-cli check plan.json").status, 0);
    }

    void theOtherDocumentedLinesKeepTheirOutput()
    {
        QCOMPARE(m_shell
                     .runLine("canopy-cli compare maps/office.json maps/islands.json --methods mstc-star,mfc "
                              "--time-limit 600 -o table.csv")
                     .status,
                 0);
        QVERIFY(contentOf(m_shell.path("table.csv"))
                    .startsWith("map,method,coverage_time,lower_bound,gap_percent,tau,variables,overlap_"
                                "percent,turns,conflicts,seconds,stage,error"));

        const ProgramOutcome model = m_shell.runLine(
            "canopy-cli model in/released/mip-plan.json --method mip-srh --beta 0.6 -o model.mps");
        QCOMPARE(QJsonDocument::fromJson(model.out.toUtf8())["variables"].toInt(),
                 jsonOf(released("mip-plan.json"))["mip"]["variables"].toInt());

        QCOMPARE(
            m_shell.runLine("canopy-cli import in/ros/room.yaml --robot 4,0 --robot 7,3 -o room.json").status,
            0);
        const QJsonObject then = jsonOf(released("ros-map.json")).object();
        for (const QString& key : then.keys())
            if (key != "source_area") // It may gain keys.
                QCOMPARE(jsonOf(m_shell.path("room.json"))[key], then[key]);
    }

    void exportsOfAReleasedPlanAreUnchanged()
    {
        for (const auto& [format, file] :
             {std::pair("csv", "csv"), {"geojson", "geojson"}, {"nav2", "nav2/robot-1.yaml"}}) {
            QCOMPARE(m_shell
                         .run({"export", released("scheduled-plan.json"), "--format", format, "-o", format,
                               "--anchor", "48.1,11.5", "--altitude", "20"})
                         .status,
                     0);
            QCOMPARE(contentOf(m_shell.path(file)), contentOf(released("exports/") + format));
        }
    }

    void aSpeedInVersionOneIsKeptAndNamedButHasNoEffect()
    {
        const QByteArray map =
            R"({"format": "canopy-map", "version": 1, "rows": [".."], "robots": [{"cell": [0, 0], "speed": 4}]})";
        m_shell.write("fast.json", map);
        VERIFY_CONTAINS(m_shell.runLine("canopy-cli plan fast.json -o plan.json").out,
                        "\"speed\", as on robot 0, is kept but has no effect");
        const QJsonDocument plan = jsonOf(m_shell.path("plan.json"));
        QCOMPARE(plan["version"].toInt(), 1);
        QCOMPARE(plan["coverage_time"].toDouble(), 2.0);
        QCOMPARE(plan["map"]["robots"][0]["speed"].toInt(), 4);
        VERIFY_CONTAINS(m_shell.runLine("canopy-cli check plan.json").out, "\"speed\"");
    }

    void aReleasedPlanWithAFalseClaimFailsTheCheckButOpens()
    {
        VERIFY_CONTAINS(m_shell.run({"check", released("false-claim-plan.json")}).error, "3 conflicts");
        Plan plan = loadPlan(released("false-claim-plan.json"));
        QVERIFY(withdrawFalseCollisionClaim(plan));
        VERIFY_VALID(plan);
    }

    void releasedFilesOpenWhole()
    {
        for (const char* name :
             {"scheduled-plan.json", "mip-plan.json", "ros-plan.json", "diagonal-plan.json"}) {
            const Plan plan = loadPlan(released(name));
            VERIFY_VALID(plan);
            QCOMPARE(QByteArray::fromStdString(planText(plan)), contentOf(released(name)));
        }
        QCOMPARE(QByteArray::fromStdString(mapText(importMap(released("ros-map.json")).map)),
                 contentOf(released("ros-map.json")));
    }
};

CANOPY_SUITE(ReleasedTest);

} // namespace canopy

#include "released_test.moc"
