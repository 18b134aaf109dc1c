#include "planner/io/native/map_file.h"
#include "planner/io/native/plan_file.h"
#include "planner/io/readers/import.h"
#include "tests/support/maps.h"
#include "tests/support/scratch.h"

#include <QJsonDocument>

#include <csignal>
#include <sys/resource.h>

namespace canopy {

class CanopyFilesTest : public QObject {
    Q_OBJECT

    static QString refusal(const QByteArray& members)
    {
        return messageOf<InputError>(
            [&] { parseMap((R"({"format": "canopy-map", "version": 1, )" + members + "}").toStdString()); });
    }

private slots:
    void aVersionOneMapOpensWhole()
    {
        const Map map = importMap(fixturePath("json/map-v1.json")).map;
        QCOMPARE(map.name, "yard");
        QCOMPARE(map.terrain().freeCorners({2, 0}), 0b0100U);
        QCOMPARE(map.terrain().weight(Cell{1, 0}), 2.5);
        QVERIFY(map.terrain().hasWall({1, 0}, West));
        QCOMPARE(map.terrain().edgeWeight({{1, 1}, {0, 1}}), 7.0);
        QVERIFY(map.robots[1].fixedStart() == (Subcell{5, 3}));
        QCOMPARE(map.frame->yaw, 0.25);
        QCOMPARE(map.grid()->source->partlyFree.at({4, 1}), 0.75);
        QCOMPARE(QByteArray::fromStdString(mapText(map)), contentOf(fixturePath("json/map-v1.json")));
    }

    void aVersionOnePlanOpensWholeWithItsUnknownKeys()
    {
        const Plan plan = loadPlan(fixturePath("json/plan-v1.json"));
        VERIFY_VALID(plan);
        QVERIFY(plan.collisionFree && plan.mip && plan.gridRoutes()[0].tree &&
                !plan.gridRoutes()[1].depart.empty());
        QCOMPARE(plan.coverageTime, 5.0);
        QCOMPARE(QJsonDocument::fromJson(planText(plan).c_str()),
                 QJsonDocument::fromJson(contentOf(fixturePath("json/plan-v1.json"))));
    }

    void randomMapsAndPlansSurviveSaving()
    {
        Random random(18);
        for (int trial = 0; trial < 100; ++trial) {
            Map map = randomMap(random, {.ragged = trial % 2 == 0});
            map.name = "=\"<b>é\\\n";
            QVERIFY(parseMap(mapText(map)) == map);
            const std::string text = planText(solve(Problem(map), quickOptions(Method::Mfc)));
            VERIFY_VALID(parsePlan(text));
            QCOMPARE(planText(parsePlan(text)), text);
        }
    }

    void unknownKeysSurviveEvenWithTheNamesOfKnownOnes()
    {
        Map map = cellMap("a");
        map.name = "canopy-plan";
        map.robots[0].unknown = {{"path", "[[1,2]]"}};
        map.unknown = {{"map", "{\"walls\":[1]}"}};
        QVERIFY(parseMap(mapText(map)) == map);
        Plan plan = solve(Problem(map), quickOptions(Method::Mfc));
        plan.unknown = {{"weights", "[[1]]"}};
        QCOMPARE(planText(parsePlan(planText(plan))), planText(plan));
    }

    void aLargeFileIsKnownByItsFormatKeyWhereverThatStands()
    {
        // More numbers than may stand outside the tables, so reading either as the other kind would fail.
        Map map{"canopy-plan", Terrain::ofCells(1500, 1400), {{Cell{0, 0}}}};
        map.terrain().setWeight({0, 0}, 2);
        const std::string text = mapText(map);
        QVERIFY(parseMap(text) == map);
        map.name = "";
        const std::string middle =
            ", \"format\": \"canopy-plan\", \"version\": 1, \"coverage_time\": 1, \"lower_bound\": 1, "
            "\"unreachable_subcells\": 0, \"robots\": [], \"remark\": \"";
        const Plan plan = parsePlan("{\"map\": " + mapText(map) + middle + std::string(100000, 'x') + "\"}");
        QVERIFY(*plan.map == map);
    }

    void negativeZeroIsWrittenAsZero()
    {
        Map map = cellMap("a");
        map.frame = Frame{1, {-0.0, 1}};
        VERIFY_CONTAINS(mapText(map).c_str(), "[0, 1, 0]");
    }

    void aNewerVersionIsRefusedBeforeAnythingElseIsRead()
    {
        VERIFY_CONTAINS(messageOf<InputError>(
                            [] { parseMap(R"({"format": "canopy-map", "weights": [{}], "version": 6})"); }),
                        "canopy-map version 6, from a newer Canopy");
    }

    void faultsNameTheirPlace_data()
    {
        QTest::addColumn<QByteArray>("members");
        QTest::addColumn<QString>("words");
        const auto row = [](const QByteArray& members, const char* words) {
            QTest::newRow(words) << members << words;
        };
        row(R"("name": "x")", "\"rows\" is missing");
        row(R"("rows": [])", "rows: the map is empty");
        row(R"("rows": ["..", "."])", "rows[1]: the row has 1 characters");
        row(R"("rows": [".x"])", "rows[0]: column 1");
        row(R"("rows": [7])", "rows[0]: expected a string");
        row(R"("rows": ["."], "subcell_rows": ["."])", "not both");
        row(R"("rows": [".."], "weights": [[1, 0]])", "weights[0][1]: a weight must be positive");
        row(R"("rows": [".."], "weights": [[-2, 1]])", "not -2");
        row(R"("rows": [".."], "weights": [[1, NaN]])", "NaN and Infinity");
        row(R"("rows": [".."], "weights": [[1, 1e999]])", "number overflow");
        row(R"("rows": [".."], "weights": [[1]])", "weights[0]: 1 numbers");
        row(R"("rows": [".."], "weights": [["a", 1]])", "weights: entry 0 must be a row of numbers");
        row(R"("rows": ["..."], "walls": [[[0, 0], [2, 0]]])",
            "walls[0]: [0, 0] and [2, 0] are not adjacent");
        row(R"("rows": ["..."], "walls": [[[0, 0], [1, 0]], [[0, 0]]])", "walls: entry 1 must be two cells");
        row(R"("rows": ["."], "robots": [{"cell": [0.5, 0]}])", "robots[0].cell[0]: expected a whole number");
        row(R"("rows": ["."], "robots": [{}])", "robots[0]: a robot needs");
        row(R"("rows": ["."], "frame": {"subcell_size": 0, "origin": [0, 0, 0]})", "frame.subcell_size");
        row("\n\"rows\": [\".\",]", "line 2, column 14");
        row("\"name\": \"\xE9\"", "save the file as UTF-8");
        row("\"x\": " + QByteArray(100000, '['), "nested too deeply");
        row("\"robots\": [" + QByteArray("{},").repeated(1024) + "{}]", "too many robots");
        row("\"rows\": [\"" + QByteArray(8193, '.') + "\"]", "too large: 8193×1");
    }

    void faultsNameTheirPlace()
    {
        QFETCH(QByteArray, members);
        QFETCH(QString, words);
        VERIFY_CONTAINS(refusal(members), words);
    }

    void weightsOfBlockedCellsAreIgnored()
    {
        QCOMPARE(refusal(R"("rows": ["##."], "weights": [[null, -1, 2]])"), "no error");
    }

    void aWriteThatFailsHalfWayLeavesTheOldFile()
    {
        const Scratch scratch;
        const QString path = scratch.write("plan.json", "old");
        rlimit usual{};
        getrlimit(RLIMIT_FSIZE, &usual);
        const rlimit nearlyFull{100, usual.rlim_max};
        std::signal(SIGXFSZ, SIG_IGN);
        setrlimit(RLIMIT_FSIZE, &nearlyFull);
        const QString message = messageOf<WriteError>([&] { writeFile(path, std::string(1000, 'x')); });
        setrlimit(RLIMIT_FSIZE, &usual);
        VERIFY_CONTAINS(message, "plan.json: cannot write");
        QCOMPARE(contentOf(path), "old");
        QCOMPARE(QDir(scratch.path("")).entryList(QDir::Files | QDir::Hidden).size(), 1);
    }

    void aWriteGoesThroughALink()
    {
        const Scratch scratch;
        QVERIFY(QFile::link(scratch.write("real", "old"), scratch.path("link")));
        scratch.write("link", "new");
        QCOMPARE(contentOf(scratch.path("real")), "new");
        QVERIFY(isSameFile(scratch.path("real"), scratch.path("link")));
    }
};

CANOPY_SUITE(CanopyFilesTest);

} // namespace canopy

#include "canopy_files_test.moc"
