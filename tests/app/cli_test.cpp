#include "planner/io/readers/import.h"
#include "render/pictures.h"
#include "tests/app/program.h"
#include "tests/support/maps.h"

#include <QJsonArray>
#include <QJsonDocument>

#include <csignal>

namespace canopy {

class CliTest : public QObject {
    Q_OBJECT

    Shell m_shell;

    ProgramOutcome run(const QStringList& arguments, const QString& program = CANOPY_CLI) const
    {
        return m_shell.run(arguments, program);
    }

    ProgramOutcome judge(const QString& map) const
    {
        return run({sharedPath("tools/check_plan.py"), map, "plan.json"}, "python3");
    }

private slots:
    void aPlanIsMadeCheckedAndExported()
    {
        const ProgramOutcome planned =
            run({"plan", exampleMap("islands"), "-o", "plan.json", "--iterations", "500"});
        QCOMPARE(planned.error, "");
        QCOMPARE(planned.status, 0);
        VERIFY_CONTAINS(planned.out, "48 free sub-cells that no robot can reach");
        QCOMPARE(run({"check", "plan.json"}).status, 0);
        for (const ExportFormat& format : exportFormats()) {
            const ProgramOutcome exported = run({"export", "plan.json", "--format", format.name, "-o",
                                                 format.name, "--anchor", "-33.9,-70.7"});
            if (QString(format.name) == "ground") {
                VERIFY_CONTAINS(exported.error, "plan a site with --separate");
                continue;
            }
            if (QStringList{"isoxml", "agopengps"}.contains(format.name)) {
                VERIFY_CONTAINS(exported.error, "holds fields");
                continue;
            }
            QCOMPARE(exported.error, "");
            QVERIFY(QFileInfo(m_shell.path(exported.out.section('\n', 0, 0))).size() >
                    (format.has(IsTimetable) ? 60 : 1000));
        }
        m_shell.write("plan.json",
                      contentOf(m_shell.path("plan.json"))
                          .replace("\"unreachable_subcells\": 48", "\"unreachable_subcells\": 0"));
        QCOMPARE(run({"check", "plan.json"}).status, 1);
        QCOMPARE(run({"export", "plan.json", "--format", "csv", "-o", "no.csv"}).status, 2);
    }

    void everyCommandAnswersInJson()
    {
        const auto answer = [&](const QStringList& arguments, int status = 0) {
            const ProgramOutcome outcome = run(arguments + QStringList("--json"));
            return outcome.status == status ? QJsonDocument::fromJson(outcome.out.toUtf8()) : QJsonDocument();
        };
        const QString map = exampleMap("islands");
        const QJsonDocument planned =
            answer({"plan", map, "-o", "plan.json", "--iterations", "5", "--beta", "1"});
        const QJsonDocument saved = QJsonDocument::fromJson(contentOf(m_shell.path("plan.json")));
        QCOMPARE_GT(planned["coverage_time"].toDouble(), 0);
        QCOMPARE(planned["coverage_time"], saved["coverage_time"]);
        const QJsonValue note = planned["messages"][planned["messages"].toArray().size() - 1];
        QCOMPARE(note["code"], "no-effect");
        QCOMPARE(note["severity"], "note");
        QCOMPARE(note["setting"], "beta");
        VERIFY_CONTAINS(note["text"].toString(), "--beta");
        QCOMPARE(answer({"check", "plan.json"})["valid"], true);
        QCOMPARE(answer({"import", map, "-o", "map.json"})["unreachable_subcells"], 48);
        QCOMPARE(answer({"export", "plan.json", "--format", "csv", "-o", "a.csv"})["files"][0], "a.csv");
        QCOMPARE(answer({"compare", map, "--methods", "auto,mfc", "--iterations", "5"})["runs"][1]["method"],
                 "mfc");
        QCOMPARE_GT(answer({"model", map})["variables"].toInt(), 0);
        QCOMPARE(
            answer({"replan", "plan.json", "--at", "1", "--iterations", "5", "-o", "rest.json"})["method"],
            "auto");
        QCOMPARE(answer({"plan", map, "--drift", "99"}, 2)["messages"][0]["setting"], "drift");
        QCOMPARE(answer({"plan", "--nonsense"}, 2)["messages"][0]["severity"], "error");
        QCOMPARE(answer({"import", map, "-o", "no/folder.json"}, 3)["messages"][0]["code"], "cannot-write");
    }

    void importOptionsReachTheMap()
    {
        QCOMPARE(run({"import", fixturePath("ros/room.yaml"), "--robot-at", "-0.15,0.3", "--robot", "4,0",
                      "--robot", "7,3", "-o", "room.json"})
                     .status,
                 0);
        const Map map = importMap(m_shell.path("room.json")).map;
        QVERIFY(map.robots == (std::vector{Robot::startingAt({2, 0}), Robot::startingAt({3, 1}),
                                           Robot::startingAt({0, 1})}));
        VERIFY_CONTAINS(run({"plan", "room.json", "--method", "mfc"}).out, "88.9% of the original free area");
    }

    void aModelIsCountedAndWritten()
    {
        const ProgramOutcome outcome = run({"model", fixturePath("csv/field.csv"), "--robot", "0,0",
                                            "--method", "mip", "--formulation", "paper", "-o", "model.lp"});
        const QJsonDocument size = QJsonDocument::fromJson(outcome.out.toUtf8());
        QCOMPARE(size["variables"].toInt(), 8 + 3 * 8 + 1);
        VERIFY_CONTAINS(contentOf(m_shell.path("model.lp")), "rooted_0: + y_0_0_0 = 1");
    }

    void aComparisonHasARowForEachRun()
    {
        QCOMPARE(run({"compare", "--methods", "mfc,mstc-star", exampleMap("office"), exampleMap("gallery"),
                      "-o", "table.csv"})
                     .status,
                 0);
        const QStringList lines = QString(contentOf(m_shell.path("table.csv"))).trimmed().split('\n');
        QCOMPARE(lines.size(), 5);
        QVERIFY(lines[4].startsWith("gallery,mstc-star,"));
    }

    void eachFailureHasItsStatusAndOneMessage()
    {
        const QByteArray own = contentOf(exampleMap("office"));
        m_shell.write("own.json", own);
        const std::vector<std::tuple<QStringList, int, const char*>> failures{
            {{}, 2, "give a command"},
            {{"plan", "missing.json"}, 2, "missing.json: cannot read"},
            {{"plan", "own.json", "--method", "best"}, 2, "no method \"best\""},
            {{"plan", "own.json", "--time-limit", "nan"}, 2, "--time-limit"},
            {{"plan", "own.json", "--threads", "0"}, 2, "--threads"},
            {{"plan", "own.json", "--frobnicate"}, 2, "--frobnicate"},
            {{"plan", fixturePath("csv/field.csv")}, 2, "no robot"},
            {{"plan", "own.json", "-o", "./own.json"}, 2, "will not be overwritten"},
            {{"plan", "own.json", "--method", "mip", "--time-limit", "1e6", "-o", "nowhere/plan.json"},
             3,
             "folder does not exist"},
            {{"plan", "own.json", "--method", "mip", "--warm-start", "none", "--time-limit", "0.001"},
             1,
             "no plan was found"},
            {{"check", "own.json"}, 2, "expected \"canopy-plan\""}};
        for (const auto& [arguments, status, words] : failures) {
            const ProgramOutcome outcome = run(arguments);
            VERIFY_CONTAINS(outcome.error, words);
            QCOMPARE(outcome.error.count('\n'), 1);
            QCOMPARE(outcome.status, status);
        }
        QCOMPARE(contentOf(m_shell.path("own.json")), own);
    }

    void writingToAnOpenDescriptorKeepsWhatIsThere()
    {
        m_shell.write("field.csv", "1,2");
        for (const char* output : {"/dev/stdout >> log", "/dev/fd/3 3>> log", "/proc/self/fd/1 >> log"}) {
            m_shell.write("log", "earlier\n");
            QCOMPARE(m_shell.runLine(QString("canopy-cli import field.csv -o ") + output).status, 0);
            QVERIFY2(contentOf(m_shell.path("log")).startsWith("earlier\n{\n  \"format\": \"canopy-map\""),
                     output);
        }
    }

    void ctrlCKeepsTheBestPlan()
    {
        QProcess process;
        m_shell.start(process, CANOPY_CLI,
                      {"plan", exampleMap("highlands"), "--method", "mip", "--time-limit", "1e6", "-o",
                       "stopped.json"});
        QVERIFY(process.waitForStarted());
        // It has a plan well before it has used a second of processor time.
        const auto ticks = [&] {
            return contentOf(QString("/proc/%1/stat").arg(process.processId())).split(' ').value(13).toInt();
        };
        QTRY_VERIFY_WITH_TIMEOUT(ticks() > 100, kPatienceMs);
        kill(static_cast<pid_t>(process.processId()), SIGINT);
        QVERIFY(process.waitForFinished(kPatienceMs));
        QCOMPARE(process.exitCode(), 0);
        const Plan plan = loadPlan(m_shell.path("stopped.json"));
        VERIFY_VALID(plan);
        QCOMPARE(plan.mip->status, "cancelled");
    }

    void bothProgramsAnswerWithoutADisplay()
    {
        for (const char* program : {CANOPY_CLI, CANOPY_WINDOW}) {
            VERIFY_CONTAINS(run({"--version"}, program).out, CANOPY_VERSION);
            VERIFY_CONTAINS(run({"--help"}, program).out, "Usage");
        }
        VERIFY_CONTAINS(run({}, CANOPY_WINDOW).error, "no display");
    }

    void theIndependentJudgeAcceptsEveryMethod()
    {
        SKIP_WITHOUT_SHARED();
        for (const Reference& instance : paperInstances()) {
            const QString map = sharedPath("benchmarks/" + instance.name + ".json");
            for (const MethodInfo& info : kMethods) {
                // However slow the machine, some limit is long enough for a plan.
                int status = 1;
                for (double seconds = 0.05; status == 1 && seconds < 100; seconds *= 4)
                    status = run({"plan", map, "-o", "plan.json", "--method", info.name, "--time-limit",
                                  QString::number(seconds)})
                                 .status;
                QCOMPARE(status, 0);
                VERIFY_CONTAINS(judge(map).out, "coverage_time");
            }
            QCOMPARE(run({"plan", map, "-o", "plan.json", "--iterations", "500", "--collision-free",
                          "--turn-time", "0.5"})
                         .error,
                     "");
            VERIFY_CONTAINS(judge(map).out, "\"conflicts\": 0");
        }
    }

    void theJudgeAcceptsPlansOfRealGrids()
    {
        SKIP_WITHOUT_SHARED();
        for (const char* file :
             {"movingai-room/room-32-32-4.map", "movingai-warehouse/warehouse-10-20-10-2-1.map",
              "movingai-berlin/Berlin_1_256.map", "landlab-hugo-asc/hugo_site.asc"}) {
            QCOMPARE(
                run({"import", sharedPath("real-maps/") + file, "--robots", "5", "-o", "map.json"}).error,
                "");
            QCOMPARE(run({"plan", "map.json", "-o", "plan.json", "--iterations", "300"}).error, "");
            VERIFY_CONTAINS(judge("map.json").out, "coverage_time");
        }
        VERIFY_CONTAINS(run({"plan", sharedPath("real-maps/nav2-depot-scale/depot_speed.yaml")}).error,
                        "no free space");
    }
};

CANOPY_SUITE(CliTest);

} // namespace canopy

#include "cli_test.moc"
