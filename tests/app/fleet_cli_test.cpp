#include "planner/io/readers/import.h"
#include "tests/app/program.h"
#include "tests/support/maps.h"

namespace canopy {

class FleetCliTest : public QObject {
    Q_OBJECT

    Shell m_shell;

private slots:
    void initTestCase()
    {
        m_shell.write("yard.json",
                      R"({"format": "canopy-map", "version": 2, "rows": ["~~....", "~~....", "~~...."],
                                       "robots": [{"subcell": [0, 0]}, {"subcell": [0, 5], "dock": [2, 5]}]})");
        const ProgramOutcome planned =
            m_shell.runLine("canopy-cli plan yard.json --tool-width 2 --speed 1,2 --endurance 70,30 "
                            "--recharge-time 5 --iterations 500 -o plan.json");
        QVERIFY2(planned.status == 0, qPrintable(planned.error));
        VERIFY_CONTAINS(planned.out, "recharges");
    }

    void missionsHaveAFileForEachSortie()
    {
        const Plan plan = loadPlan(m_shell.path("plan.json"));
        const int sorties = sizeOf(plan.gridRoutes()[1].recharges) + 1;
        QCOMPARE_GT(sorties, 1);
        for (const QString format : {"wpl --take-off --anchor 48,11", "nav2", "ros-path"}) {
            const ProgramOutcome written =
                m_shell.runLine("rm -rf out; canopy-cli export plan.json -o out --format " + format);
            QCOMPARE(written.out.count("robot-1-part-"), sorties);
            VERIFY_CONTAINS(written.out, "each part is a sortie");
        }
        m_shell.runLine("canopy-cli export plan.json -o wpl --format wpl --take-off --anchor 48,11");
        const QByteArrayList items =
            contentOf(m_shell.path("wpl/robot-1-part-1.waypoints")).trimmed().split('\n');
        QCOMPARE(items[2].split('\t')[3], "22");
        QCOMPARE(items.back().split('\t')[3], "21");
        QCOMPARE(items[2].split('\t').mid(8, 2), items.back().split('\t').mid(8, 2));
    }

    void drivesThatOnlyCrossAreMarked()
    {
        m_shell.runLine("canopy-cli export plan.json --format csv -o plan.csv");
        const QByteArrayList rows = contentOf(m_shell.path("plan.csv")).trimmed().split('\n');
        QCOMPARE(rows.front(), "robot,index,x,y,yaw,time,covering");
        for (int row = 1; row + 1 < rows.size(); ++row) {
            const QByteArrayList here = rows[row].split(',');
            const QByteArrayList next = rows[row + 1].split(',');
            if (here[0] == next[0] && here.mid(2, 2) != next.mid(2, 2))
                QCOMPARE(here[6] == "1", here[2].toDouble() > 8 || next[2].toDouble() > 8);
        }
    }

    void replanWritesAnOrdinaryPlan()
    {
        const ProgramOutcome replanned =
            m_shell.runLine("canopy-cli replan plan.json --at 20 --lose 1 --iterations 200 -o rest.json && "
                            "canopy-cli check rest.json");
        QVERIFY2(replanned.status == 0, qPrintable(replanned.error));
        QCOMPARE(loadPlan(m_shell.path("rest.json")).robotCount(), 1);
        VERIFY_CONTAINS(m_shell.runLine("canopy-cli replan plan.json --at 1 --lose 7 -o no.json").error,
                        "no robot 7");
        VERIFY_CONTAINS(m_shell.runLine("canopy-cli replan plan.json --at 1 -o plan.json").error,
                        "will not be overwritten");
        VERIFY_CONTAINS(
            m_shell.runLine("canopy-cli replan plan.json --at 1 -o no.json --map " + exampleMap("office"))
                .error,
            "the changed map has");
    }

    void compareSweepsTheNumberOfRobots()
    {
        const ProgramOutcome swept = m_shell.runLine(
            "canopy-cli compare yard.json --robot-counts 1-2,4 --iterations 200 -o table.csv");
        VERIFY_CONTAINS(swept.out, "     4  █");
        const QByteArrayList rows = contentOf(m_shell.path("table.csv")).trimmed().split('\n');
        QCOMPARE(rows.size(), 4);
        QVERIFY(rows[0].endsWith(",robots") && rows[3].endsWith(",4"));
        QCOMPARE_LT(rows[3].split(',')[2].toDouble(), rows[1].split(',')[2].toDouble());
    }

    void aZoneLeavesTheRestPassable()
    {
        m_shell.write("zone.geojson",
                      "{\"type\": \"Polygon\", \"coordinates\": [[[8, 0], [12, 0], [12, 4], [8, 4]]]}");
        m_shell.runLine(
            "canopy-cli import yard.json --tool-width 2 --zone zone.geojson --no-return -o zoned.json");
        const QByteArray map = contentOf(m_shell.path("zoned.json"));
        QVERIFY2(map.count("\"~~~~~~\"") == 2 && map.contains("\"~~.~~~\"") &&
                     map.count("\"returns\": false") == 2,
                 map);
    }
};

CANOPY_SUITE(FleetCliTest);

} // namespace canopy

#include "fleet_cli_test.moc"
