#include "experiment/conduct.h"
#include "experiment/cores.h"
#include "experiment/report_tables.h"
#include "job/made_with.h"
#include "planner/io/native/map_file.h"
#include "tests/support/maps.h"
#include "tests/support/scratch.h"

namespace canopy {

class ExperimentTest : public QObject {
    Q_OBJECT

    /// A folder with the maps a.json, which is one cell, and b.json.
    struct Bench : Scratch {
        Bench()
        {
            write("a.json", mapText(cellMap("a")).c_str());
            write("b.json", mapText(cellMap("a.../.#../...b")).c_str());
        }

        Experiment read(const QByteArray& text, const ExperimentOverrides& overrides = {}) const
        {
            return readExperiment(write("e.yaml", text), overrides);
        }
        Conducted run(const QByteArray& text, const Conduct& how = {}) const
        {
            return conduct(read(text), path("out"), how, {});
        }
        QString result(const QString& name) const { return contentOf(path("out/" + name)); }
    };

    static QStringList labelsOf(const Experiment& experiment)
    {
        QStringList labels;
        for (const ExperimentRun& run : experiment.runs)
            labels.append(
                QString::fromStdString(fmt::format("{}, {}, {}", run.job(), run.variant(), run.seed)));
        return labels;
    }

private slots:
    void listsAreSweptOnlyWhereTheyHaveAnEffect()
    {
        const Bench bench;
        QCOMPARE(labelsOf(bench.read("maps: [b.json]\nmethods: [mfc, {method: mip-prh, alpha: [0.3, 0.9]}]\n"
                                     "settings: {warm_start: [paper, none], time-limit: 10s}\nseeds: [4]")),
                 QStringList({"b, mfc, 4", "b, mip-prh warm-start=paper α=0.3, 4",
                              "b, mip-prh warm-start=paper α=0.9, 4", "b, mip-prh warm-start=none α=0.3, 4",
                              "b, mip-prh warm-start=none α=0.9, 4"}));
        QCOMPARE(
            labelsOf(bench.read("maps: ['*.json', {file: a.json, name: c, turn-time: [0, 1]}]\nmethods: "
                                "auto\nseeds: [1, 2]")),
            QStringList({"a, auto, 1", "a, auto, 2", "b, auto, 1", "b, auto, 2", "c turn-time=0, auto, 1",
                         "c turn-time=0, auto, 2", "c turn-time=1, auto, 1", "c turn-time=1, auto, 2"}));
        QCOMPARE(bench.read("maps: a.json\nmethods: [{method: mfc, alpha: 1}]").notes.at(0).code,
                 "no-effect");
    }

    void aRepeatableSettingTakesItsListWhole()
    {
        const Bench bench;
        for (const char* robots : {"['1,0', '2,0']", "[[1, 0], [2, 0]]"}) {
            const Experiment experiment =
                bench.read(QByteArray("maps: b.json\nmethods: mfc\nsettings: {collision-free: yes, robot: ") +
                           robots + "}");
            QCOMPARE(experiment.runs.size(), 1U);
            QCOMPARE(experiment.settingsOf(experiment.runs[0]).loading.robots.at(1).x, 2);
        }
        QCOMPARE(bench.read("maps: b.json\nmethods: mfc\nsettings: {robot: [['1,0'], ['2,0', '3,0']]}")
                     .runs.size(),
                 2U);
    }

    void aFaultNamesItsLine()
    {
        const Bench bench;
        for (const auto& [text, cause] :
             {std::pair("maps: a.json\nmethods: [mcf]", "line 2: method: there is no method"),
              {"maps: c.json\nmethods: mfc", "line 1: \"c.json\" matches no file"},
              {"maps: a.json\nmethods: mfc\nsettings: {time-limt: 3}", "line 3: there is no setting"},
              {"maps: a.json\nmethods: mfc\nseed: 3", "line 3: \"seed\" is none of"},
              {"maps: a.json\nmethods: [{command: [x]}]", "needs either method, or a name"},
              {"maps: a.json\nmethods: [{name: x, method: mfc}, {name: x, method: auto}]", "both called x"},
              {"maps: a.json\nmethods: mfc\nseeds: []", "at least one entry"},
              {"maps: a.json", "needs maps and methods"},
              {"[", "not valid YAML"}}) {
            const QByteArray file = text;
            VERIFY_CONTAINS(messageOf<InputError>([&] { bench.read(file); }), cause);
        }
    }

    void eachRunIsDoneOnceAndCanBeRepeatedFromItsPlan()
    {
        const Bench bench;
        const QByteArray text = "maps: [b.json]\nmethods: [auto, mip-srh]\nsettings: {iterations: 30, "
                                "turn-time: 0.5}\nseeds: [1, 2]";
        QVERIFY(!bench.run(text, {.only = 4}).records);
        QCOMPARE(bench.run(text, {.only = 0}).performed, 0);
        QCOMPARE(bench.run(text, {.jobs = 2}).performed, 3);
        QCOMPARE(bench.run(text).performed, 0);
        const QStringList lines = bench.result("runs.csv").trimmed().split('\n');
        QCOMPARE(lines.size(), 5);
        QVERIFY(lines[0].startsWith("map,method,seed,coverage_time,lower_bound,seconds,"));
        for (const QString& line : lines.mid(1)) {
            const Plan plan =
                openValidPlan(bench.path("out/" + line.split(',').at(lines[0].split(',').indexOf("plan"))));
            QCOMPARE(line.split(',').at(3).toDouble(), plan.coverageTime);
            Observer nobody;
            const Plan again = solve(Job{*plan.map, settingsOf(plan)}, nobody);
            QVERIFY(std::ranges::equal(again.gridRoutes(), plan.gridRoutes(), &GridRoute::drivesLike));
        }
        // Only what has changed is done again.
        QCOMPARE(bench.run(QByteArray(text).replace("[1, 2]", "[1, 2, 3]")).performed, 2);
        bench.write("b.json", mapText(cellMap("a.../..../...b")).c_str());
        QCOMPARE(bench.run(text).performed, 4);
    }

    void aRunThatIsStoppedIsNotKept()
    {
        const Bench bench;
        const ExperimentRunner runner(
            bench.read("maps: b.json\nmethods: auto\nsettings: {time-limit: 1000, turn-time: 1}"),
            bench.path("out"));
        struct : Observer {
            std::stop_source stop;
            void planImproved(const SharedPlan&) override { stop.request_stop(); }
        } stopper;
        QVERIFY(runner.perform(0, stopper, stopper.stop.get_token()).value().plan);
        QVERIFY(!runner.isComplete());
    }

    void anOutsideCommandIsJudgedLikeAnyMethod()
    {
        const Bench bench;
        const QByteArray good =
            "grep -q canopy-map \"$1\" && echo '[[[0,0],[1,0],[1,1],[0,1],[0,0]]]' > \"$2\"";
        bench.write("good.sh", good);
        bench.write("mine-a.json", "[[[0,0]]]");
        const QByteArray text = R"(maps: a.json
settings: {time-limit: 5}
methods:
  - {name: good, command: [sh, good.sh, {map}, "{routes}"]}
  - {name: own, command: [sh, -c, "echo rate {rate} {seed} {turn-time}; exit 3"], rate: [7, 8]}
  - {name: mute, command: "true"}
  - {name: file, routes: "mine-{name}.json"})";
        const RunRecords records = bench.run(text).records.value();
        QCOMPARE(records.at(0).value().figure("coverage_time"), 1.0);
        QCOMPARE(records.at(2).value().error, "it ended with status 3: rate 8 0 0");
        QCOMPARE(records.at(3).value().error, "it wrote no routes");
        VERIFY_CONTAINS(QString::fromStdString(records.at(4).value().error),
                        "3 reachable sub-cells are not covered");
        QCOMPARE(bench.run(text).performed, 0);
        bench.write("good.sh", good + " # rebuilt");
        QCOMPARE(bench.run(text).performed, 1);
        QCOMPARE(bench.run(text, {.retriesFailed = true}).performed, 4);
        VERIFY_CONTAINS(messageOf<InputError>(
                            [&] { bench.run("maps: a.json\nmethods: [{name: x, command: [./none]}]"); }),
                        "cannot be started");
    }

    void anOutsideCommandIsEndedAtItsLimit()
    {
        const Bench bench;
        const RunRecords records = bench
                                       .run(R"(maps: a.json
settings: {time-limit: 0.01}
methods: [{name: slow, command: [sleep, 1000]}])")
                                       .records.value();
        QCOMPARE(records.at(0).value().error, "it was ended at its time limit of 0.01 s");
    }

    void noTwoRunsHoldOneCore()
    {
        const Scratch scratch;
        const std::vector<int> cores = usableCores();
        std::stop_source stop;
        stop.request_stop();
        {
            const CoreClaim claim(scratch.path("core"), 1, {});
            QCOMPARE(usableCores().size(), 1U);
            QVERIFY_THROWS_EXCEPTION(Interrupted, CoreClaim(scratch.path("core"), 1, stop.get_token()));
        }
        QCOMPARE(usableCores(), cores);
        QCOMPARE(CoreClaim(scratch.path("core"), 1000, stop.get_token()).count(), sizeOf(cores));
    }

    void tablesHaveMediansRangesFailuresAndTheBest()
    {
        const Bench bench;
        const Experiment experiment = bench.read(
            "maps: a.json\nmethods: [{method: mfc, published: {a: 9.5}}, auto, mip]\nseeds: [1, 2, 3]");
        RunRecords records;
        for (const double time : {9, 7, 12, 5, 0, 8, 1, 0, 0})
            records.push_back(
                time > 0 ? RunRecord{.figures = {{"coverage_time", time}, {"lower_bound", time / 12}}}
                         : RunRecord{"no"});
        const Table table = tablesOf(Findings(experiment, records)).front();
        VERIFY_CONTAINS(QString::fromStdString(markdownOf(table)),
                        R"(| a | 9 (7–12) \[9.5\] | **8** (5–8) 1 failed | – (1) 2 failed | 1 |)");
        VERIFY_CONTAINS(QString::fromStdString(latexOf(table)),
                        R"(a & 9 (7--12) {[}9.5] & \textbf{8} (5--8) 1 failed)");
    }

    void theReportHasItsPlotsAndKeepsNamesAsText()
    {
        const Bench bench;
        bench.run(R"(title: <i>x</i>
maps: [{file: b.json, name: "=1|<b>_&%"}]
methods: [mip, {method: mip-prh, alpha: [0.3, 0.9]}]
settings: {iterations: 20})");
        const QString page = bench.result("report.html");
        QVERIFY(!page.contains("<i>") && page.contains("=1|&lt;b&gt;_&amp;%"));
        for (const char* words : {"Machine: ", "wall time", "holds for every valid plan", "iterations: 20"})
            VERIFY_CONTAINS(page, words);
        VERIFY_CONTAINS(bench.result("tables.md"), R"(=1\|\<b\>\_\&%)");
        VERIFY_CONTAINS(bench.result("tables.tex"), R"(=1\textbar{}\textless{}b\textgreater{}\_\&\%)");
        QVERIFY(!bench.result("runs.csv").contains("\n=1"));
        for (const char* plot : {"gaps", "alpha-beta-*", "removed-*", "bound-loss-*", "progress-*"})
            QCOMPARE(QDir(bench.path("out/figures"))
                         .entryList({QString(plot) + ".pdf", QString(plot) + ".svg"})
                         .size(),
                     2);
    }
};

CANOPY_SUITE(ExperimentTest);

} // namespace canopy

#include "experiment_test.moc"
