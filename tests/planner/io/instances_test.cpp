#include "planner/io/native/map_file.h"
#include "planner/io/readers/istc_instance.h"
#include "tests/support/maps.h"
#include "tests/support/scratch.h"

#include <QDir>

namespace canopy {

class InstancesTest : public QObject {
    Q_OBJECT

private slots:
    void aPickledGraphBecomesAGrid()
    {
        for (const char* name : {"instances/nook-2.istc", "instances/nook-5.istc"}) {
            const Map map = importMap(fixturePath(name)).map;
            const Terrain& terrain = map.terrain();
            QCOMPARE(terrain.freeCorners({2, 0}), 0U);
            QCOMPARE(terrain.weight(Cell{1, 1}), 2.5);
            QVERIFY(terrain.walls() == std::vector<CellEdge>({{{1, 0}, {1, 1}}}));
            QCOMPARE(terrain.givenEdgeWeights().size(), 1U);
            QCOMPARE(terrain.edgeWeight({{1, 1}, {2, 1}}), 9.0);
            QVERIFY(map.robots.at(0).cell() == Cell({2, 1}) && map.robots.at(1).cell() == Cell({0, 0}));
        }
    }

    void nothingThatAPickleNamesIsRun()
    {
        const Scratch scratch;
        const std::string folder = scratch.path("made").toStdString();
        const std::string call = std::string("\x80\x02"
                                             "cos\nmkdir\n\x8c") +
                                 static_cast<char>(folder.size()) + folder + "\x85R.";
        VERIFY_CONTAINS(messageOf<InputError>([&] { parseIstcInstance(call); }), "no instance of MIP-MCPP");
        QVERIFY(!QFile::exists(scratch.path("made")));
    }

    void aPickleThatIsCutShortIsRefused()
    {
        const std::string bytes = contentOf(fixturePath("instances/nook-5.istc")).toStdString();
        for (std::size_t size = 1; size < bytes.size(); ++size)
            VERIFY_CONTAINS(messageOf<InputError>([&] { parseIstcInstance(bytes.substr(0, size)); }),
                            "cut short");
    }

    void anMcppInstanceKeepsItsUnitsAndTurnTime()
    {
        const Imported imported = importMap(fixturePath("instances/nook.mcpp"));
        QCOMPARE(imported.files.size(), 2);
        const Map map = parseMap(mapText(imported.map));
        QVERIFY(!map.terrain().isFree({2, 2}));
        QVERIFY(map.robots.at(1).fixedStart() == Subcell({3, 2}));
        // This step is drawn first and fourth, and the fourth draw of NumPy's generator with seed 0 is
        // 0.5449.
        QCOMPARE(map.terrain().stepLength({0, 0}, {1, 0}), 0.8);
        QCOMPARE(solve(Problem(map), quickOptions(Method::Auto)).turnTime, 0.5);
    }

    void aVariantTakesItsOwnGrid()
    {
        const Scratch scratch;
        QVERIFY(QDir().mkpath(scratch.path("instances/row")) && QDir().mkpath(scratch.path("gridmaps/row")));
        const QByteArray instance = "map: row\nroot: [0]\nweighted: False\nincomplete: True\n";
        scratch.write("gridmaps/row.map", "type octile\nheight 1\nwidth 3\nmap\n...\n");
        const QString variant = scratch.write("instances/row/0.3-0.mcpp", instance);
        VERIFY_CONTAINS(messageOf<InputError>([&] { importMap(variant); }), "gridmaps/row/0.3-0.map");
        scratch.write("gridmaps/row/0.3-0.map", "type octile\nheight 1\nwidth 3\nmap\n..@\n");
        // Two steps of 1, and a reversal.
        QCOMPARE(solve(Problem(importMap(variant).map), quickOptions(Method::Auto)).coverageTime, 3.0);
        QVERIFY(importMap(scratch.write("instances/row.mcpp", instance)).map.terrain().isFree({2, 0}));
    }

    void faultsNameTheirLine()
    {
        const Scratch scratch;
        scratch.write("row.map", "type octile\nheight 1\nwidth 3\nmap\n..@\n");
        for (const auto& [text, cause] :
             {std::pair("map: row\nroot: [[2, 0]]\nweighted: False", "line 2: the root [2, 0]"),
              {"map: row\nroot: [[0, 0]]\nweighted: perhaps", "line 3: weighted"},
              {"map: row\nroot: [[0, 0]]\nweighted: True", "weight_seed"},
              {"- a", "no instance of LS-MCPP"}}) {
            const QString path = scratch.write("bad.mcpp", text);
            VERIFY_CONTAINS(messageOf<InputError>([&] { importMap(path); }), cause);
        }
    }

    void thePapersInstancesAreTheBenchmarksMaps()
    {
        SKIP_WITHOUT_SHARED();
        const QFileInfoList files = QDir(sharedPath("benchmarks/istc")).entryInfoList({"*.istc"});
        QCOMPARE(files.size(), 10);
        for (const QFileInfo& file : files) {
            const QString name = file.fileName().section('-', 0, 0).replace('_', '-');
            Map map = importMap(file.filePath()).map;
            map.name = name.toStdString();
            QCOMPARE(mapText(map), mapText(importMap(sharedPath("benchmarks/" + name + ".json")).map));
        }
    }

    void theDrawnWeightsAreThoseOfLsMcpp()
    {
        SKIP_WITHOUT_SHARED();
        const QStringList rows =
            QString(contentOf(sharedPath("benchmarks/mcpp/reference.csv"))).trimmed().split('\n').mid(1);
        QCOMPARE(rows.size(), 8);
        for (const QString& row : rows) {
            const QStringList fields = row.split(',');
            const GridProblem problem(
                importMap(sharedPath("benchmarks/mcpp/instances/" + fields[0] + ".mcpp")).map);
            double total = 0;
            for (Place place = 0; place < problem.roadmap().vertexCount(); ++place)
                problem.roadmap().forEachNeighbour(place, [&](Place, double length) { total += length / 2; });
            QCOMPARE(problem.roadmap().reachableCount(), fields[4].toInt());
            QVERIFY2(std::abs(total - fields[5].toDouble()) < 1e-4, qPrintable(row));
        }
    }
};

CANOPY_SUITE(InstancesTest);

} // namespace canopy

#include "instances_test.moc"
