#include "planner/io/native/map_file.h"
#include "tests/app/program.h"
#include "tests/support/maps.h"
#include "tests/support/suite.h"

#include <QDir>
#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>

namespace canopy {

class ResearchCliTest : public QObject {
    Q_OBJECT

    struct Desk : Shell {
        Desk()
        {
            Map map = cellMap("a.../.#../...b");
            map.name = "m";
            write("m.json", mapText(map).c_str());
        }

        QJsonObject file(const QString& name) const
        {
            return QJsonDocument::fromJson(contentOf(path(name))).object();
        }
        void succeed(const QString& line) const
        {
            const ProgramOutcome outcome = runLine("set -e; " + line);
            QVERIFY2(outcome.status == 0, qPrintable(outcome.error));
        }
    };

private slots:
    void aPlanOnStdoutIsJson()
    {
        const Desk desk;
        const ProgramOutcome outcome = desk.run({"plan", "m.json", "--method", "mfc", "-o", "/dev/stdout"});
        QCOMPARE(QJsonDocument::fromJson(outcome.out.toUtf8())["format"], "canopy-plan");
        VERIFY_CONTAINS(outcome.error, "coverage time");
    }

    void aPlanIsRepeatedContinuedScoredAndCompared()
    {
        const Desk desk;
        desk.succeed(
            "canopy-cli plan m.json --method mip-srh --beta 0.4 --turn-time 0.5 --iterations 20 --seed 7 -o "
            "a.json;"
            "canopy-cli plan a.json --repeat -o again.json;"
            "canopy-cli plan m.json --start-from a.json --iterations 1 -o on.json;"
            "canopy-cli export a.json --format csv -o a.csv;"
            "canopy-cli score m.json a.csv --turn-time 0.5 -o scored.json; canopy-cli check scored.json;"
            "canopy-cli compare scored.json on.json -o table.csv --figure both.pdf");
        const double time = desk.file("a.json")["coverage_time"].toDouble();
        QCOMPARE(desk.file("again.json")["robots"], desk.file("a.json")["robots"]);
        QCOMPARE_LE(desk.file("on.json")["coverage_time"].toDouble(), time);
        QCOMPARE(desk.file("scored.json")["coverage_time"].toDouble(), time);
        QCOMPARE(contentOf(desk.path("table.csv")).count('\n'), 3);
        VERIFY_CONTAINS(contentOf(desk.path("table.csv")), QString("m,scored.json,%1,").arg(time));
        QVERIFY(contentOf(desk.path("both.pdf")).startsWith("%PDF"));
    }

    void aFaultIsPlacedAndDrawn()
    {
        const Desk desk;
        desk.write("bad.json", "[[[0, 0], [1, 0], [1, 1], [1, 2], [2, 2], [-5, 9]], []]");
        const ProgramOutcome outcome =
            desk.run({"score", "m.json", "bad.json", "--json", "--figure", "bad.svg", "-o", "plan.json"});
        QCOMPARE(outcome.status, 1);
        QCOMPARE(QJsonDocument::fromJson(outcome.out.toUtf8())["messages"][0]["place"],
                 QJsonArray({1.5, 3.5}));
        VERIFY_CONTAINS(contentOf(desk.path("bad.svg")), "first fault");
        QVERIFY(!QFile::exists(desk.path("plan.json")));
    }

    void theBaselinesDivideAMulticoptersField()
    {
        const Desk desk;
        for (const QString method : {"mfc", "mstc-star"})
            desk.succeed(
                "canopy-cli plan " + fixturePath("fields/paddock.geojson") +
                " --vehicle multicopter --tool-width 4 --robots 2 --iterations 5 -o p.json --method " +
                method + "; canopy-cli check p.json");
        QCOMPARE_GT(desk.file("p.json")["floor_covered"].toDouble(), 97);
    }

    void aKilledExperimentLosesNoRunAndRepeatsNone()
    {
        const Desk desk;
        // The sixth run kills the experiment, but only the first time.
        desk.write("e.yaml", R"(maps: m.json
methods:
  - mfc
  - {name: count, command: [sh, -c, "if [ {seed} = 2 ] && mkdir once; then kill -9 $PPID; exit; fi; echo {seed} >> calls"]}
seeds: [1, 2, 3, 4])");
        QCOMPARE(desk.run({"experiment", "e.yaml", "--count"}).out, "8\n");
        QCOMPARE(desk.run({"experiment", "e.yaml", "-o", "out"}).status, -1);
        const ProgramOutcome outcome = desk.run({"experiment", "e.yaml", "-o", "out", "--json"});
        QCOMPARE(QJsonDocument::fromJson(outcome.out.toUtf8())["performed"], 3);
        QCOMPARE(contentOf(desk.path("calls")), "1\n2\n3\n4\n");
        QCOMPARE(contentOf(desk.path("out/runs.csv")).count('\n'), 9);
    }

    void gnuParallelSharesAnExperimentOut()
    {
        const Desk desk;
        desk.write("e.yaml",
                   "maps: m.json\nmethods: [mfc, auto]\nsettings: {iterations: 20}\nseeds: [1, 2, 3]");
        for (const QString numbers : {"0 5", "1 6"}) {
            desk.succeed("rm -rf out; seq " + numbers +
                         " | HOME=. parallel -j 3 canopy-cli experiment e.yaml -o out --jobs 3 --only {}");
            QCOMPARE(contentOf(desk.path("out/runs.csv")).count('\n'), 7);
            QCOMPARE(QDir(desk.path("out/plans")).entryList(QDir::Files).size(), 6);
        }
    }
};

CANOPY_SUITE(ResearchCliTest);

} // namespace canopy

#include "research_cli_test.moc"
