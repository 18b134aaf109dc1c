#include "planner/io/readers/import.h"
#include "render/pictures.h"
#include "tests/app/program.h"
#include "tests/support/maps.h"
#include "tests/support/sweep_oracle.h"

#include <QJsonDocument>
#include <QJsonObject>

namespace canopy {

class SiteCliTest : public QObject {
    Q_OBJECT

    Shell m_shell;

    /// Plans a case's real floor, and saves `plan.json`.
    ProgramOutcome plan(const QString& map, const QString& options) const
    {
        return m_shell.run(
            QStringList{"plan", map, "--cover", "floor", "--iterations", "300", "-o", "plan.json"} +
            options.split(' '));
    }

private slots:
    void aSiteIsPlannedCheckedAndExported()
    {
        const ProgramOutcome planned = plan(fixturePath("cases/door80-robot50.yaml"),
                                            "--tool-width 0.5 --robot-at 1,1 --robot-at 0.06,3 --speed 0.25 "
                                            "--collision-free --separate");
        QCOMPARE(planned.status, 0);
        for (const char* words : {" min ", " m²", "that is coverable", "too close to obstacles", "roadmap"})
            VERIFY_CONTAINS(planned.out, words);
        VERIFY_CONTAINS(planned.out, "robot 1 does not fit");
        QVERIFY(percentSwept(loadPlan(m_shell.path("plan.json"))) >= 97);
        QCOMPARE(m_shell.run({"check", "plan.json"}).status, 0);
        for (const ExportFormat& format : exportFormats()) {
            const ProgramOutcome exported = m_shell.run(
                {"export", "plan.json", "--format", format.name, "-o", format.name, "--anchor", "48.1,11.5"});
            if (QStringList{"isoxml", "agopengps"}.contains(format.name)) {
                VERIFY_CONTAINS(exported.error, "holds fields");
                continue;
            }
            QCOMPARE(exported.status, 0);
            QVERIFY(QFileInfo(m_shell.path(exported.out.section('\n', 0, 0))).size() >
                    (format.has(IsTimetable) ? 60 : 700));
        }
        QVERIFY(
            contentOf(m_shell.path("csv")).startsWith("robot,index,x,y,yaw,time\n0,0,1.000000,1.000000,"));
    }

    void anImportedSiteOpensWithoutItsSourceAndTakesNewSettings()
    {
        for (const QString file : {"lawn6x4.yaml", "lawn6x4.png"})
            m_shell.write(file, contentOf(fixturePath("cases/" + file)));
        QCOMPARE(
            m_shell
                .runLine(
                    "canopy-cli import lawn6x4.yaml --cover floor --robots 1 --lane-angle 30 -o site.json && "
                    "rm lawn6x4.* && canopy-cli plan site.json --iterations 50 --tool-width 0.6 "
                    "--lane-angle auto -o plan.json")
                .status,
            0);
        QVERIFY(importMap(m_shell.path("site.json")).map.site()->laneAngle == 30);
        const Site planned = *loadPlan(m_shell.path("plan.json")).map->site();
        QVERIFY(planned.toolWidth == 0.6 && !planned.laneAngle);
        const ProgramOutcome compared =
            m_shell.runLine("canopy-cli compare site.json --methods auto,mfc --iterations 50 -o table.csv");
        QCOMPARE(compared.status, 0);
        VERIFY_CONTAINS(contentOf(m_shell.path("table.csv")).split('\n').first(), "floor_covered,metres");
    }

    void aGridThatShutsADoorSaysSoAndPointsToTheRealFloor()
    {
        const ProgramOutcome planned =
            m_shell.run({"plan", fixturePath("cases/door80-robot50.yaml"), "--tool-width", "0.5",
                         "--robot-at", "1,1", "--iterations", "50"});
        QCOMPARE(planned.status, 0);
        VERIFY_CONTAINS(planned.out, "coverable floor");
        VERIFY_CONTAINS(planned.out, "--cover floor");
    }

    void badSiteOptionsNameTheirCause()
    {
        for (const auto& [options, words] : {std::pair("--robots 1 --speed 0", "--speed"),
                                             {"--robots 1 --speed 1,2", "2 value(s)"},
                                             {"--robots 1 --lane-angle east", "--lane-angle"},
                                             {"--robots 1 --ignore-specks -1", "--ignore-specks"},
                                             {"--robots 1 --keep-out none.yaml", "none.yaml"},
                                             {"--robots 1 --robot-radius 3", "radius"},
                                             {"--robot-at 40,1", "off the map"}}) {
            const ProgramOutcome refused = plan(fixturePath("cases/lawn6x4.yaml"), options);
            QCOMPARE(refused.status, 2);
            VERIFY_CONTAINS(refused.error, words);
        }
        VERIFY_CONTAINS(plan(exampleMap("office"), "--seed 1").error, "this file is a grid");
    }

    void theIndependentJudgeAgreesOnARealScan()
    {
        SKIP_WITHOUT_SHARED();
        const QString python = "/usr/bin/python3";
        if (m_shell.run({sharedPath("tools/check_sweep.py"), "--help"}, python).status != 0)
            QSKIP("the Python modules that check_sweep.py needs are not installed");
        const QString map = sharedPath("real-maps/tb3-abs-path/map.yaml");
        QCOMPARE(plan(map, "--robot-at=-1.15,-1.75 --robot-at=-2.35,-0.25 --collision-free").status, 0);
        QCOMPARE(m_shell.run({"export", "plan.json", "--format", "csv", "-o", "routes.csv"}).status, 0);
        const ProgramOutcome judged = m_shell.run(
            {sharedPath("tools/check_sweep.py"), map, "routes.csv", "--tool-width", "0.3"}, python);
        const QJsonObject verdict = QJsonDocument::fromJson(judged.out.toUtf8()).object();
        QVERIFY2(verdict["covered"].toDouble() >= 97, qPrintable(judged.out + judged.error));
        QVERIFY(verdict["clearance"].toDouble() >= 0.15 && verdict["separation"].toDouble() >= 0.3);
        QVERIFY(std::abs(verdict["seconds"].toDouble() - loadPlan(m_shell.path("plan.json")).coverageTime) <
                0.1);
    }
};

CANOPY_SUITE(SiteCliTest);

} // namespace canopy

#include "site_cli_test.moc"
