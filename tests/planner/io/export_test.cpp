#include "planner/io/writers/results_table.h"
#include "render/pictures.h"
#include "render/theme.h"
#include "tests/support/geo.h"
#include "tests/support/maps.h"
#include "tests/support/scratch.h"

#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>
#include <QSvgRenderer>
#include <QXmlStreamReader>

#include <yaml-cpp/yaml.h>

#include <numbers>

namespace canopy {

class ExportTest : public QObject {
    Q_OBJECT

    static constexpr const char* kHostileName = "=</title><b a=\"1\">&amp; 'x'";

    /// Three steps east with a wait of 2 after the first, and back. The frame is turned a quarter to the
    /// left.
    static Plan corridor()
    {
        Map map = subcellMap("a...");
        map.name = kHostileName;
        map.frame = Frame{2, {10, 20}, std::numbers::pi / 2};
        return planOf(GridProblem(map), {{{{0, 0}, {1, 0}, {2, 0}, {3, 0}, {2, 0}, {1, 0}, {0, 0}},
                                          {0, 2.25, 2.5, 2.75, 3, 3.25}}});
    }

    static std::string exported(const char* format)
    {
        return exportFormatNamed(format).prepare(corridor(), {LatLon{0, 30}, 12}).files.at(0).content();
    }

private slots:
    void csvHoldsEveryStepAndTheWait()
    {
        const QStringList lines = QString::fromStdString(exported("csv")).split('\n');
        QCOMPARE(
            lines.mid(0, 4),
            (QStringList{"robot,index,x,y,yaw,time", "0,0,9.000000,21.000000,1.570796,0",
                         "0,1,9.000000,23.000000,1.570796,0.25", "0,2,9.000000,23.000000,1.570796,2.25"}));
        QCOMPARE(lines[8], "0,7,9.000000,21.000000,-1.570796,3.5");
        const Plan unscaled = planOf(GridProblem(subcellMap("a/.")), {{{{0, 0}, {0, 1}, {0, 0}}}});
        VERIFY_CONTAINS(exportFormatNamed("csv").prepare(unscaled, {}).files.at(0).content().c_str(),
                        "0,0,0,0,1.570796,0\n0,1,0,1,-1.570796,0.25\n");
    }

    void nav2MergesRunsAndPutsWFirst()
    {
        const YAML::Node waypoints = YAML::Load(exported("nav2"))["waypoints"];
        QCOMPARE(waypoints.size(), 4);
        QCOMPARE(waypoints["waypoint2"]["pose"].as<std::vector<double>>(), (std::vector<double>{9, 27, 0}));
        QCOMPARE(waypoints["waypoint2"]["orientation"].as<std::vector<double>>(),
                 (std::vector<double>{0.707106781, 0, 0, -0.707106781}));
    }

    void aRosPathCarriesTheSchedule()
    {
        const YAML::Node poses = YAML::Load(exported("ros-path"))["poses"];
        // Twelve metres at 0.1 m, the first pose, and one more for the wait.
        QCOMPARE(poses.size(), 122);
        QCOMPARE(poses[10]["pose"]["position"]["y"].as<double>(), 22.0);
        QCOMPARE(poses[10]["header"]["stamp"]["nanosec"].as<int>(), 125000000);
        QCOMPARE(poses[21]["header"]["stamp"]["sec"].as<int>(), 2);
        QCOMPARE(poses[21]["header"]["stamp"]["nanosec"].as<int>(), 250000000);
        QCOMPARE(poses[21]["pose"]["position"]["y"].as<double>(), 23.0);
    }

    void openPartsJoinUpAndNeverPassTheirOwnEnds()
    {
        Map map = cellMap("a.../.#../....");
        map.frame = Frame{0.3};
        const Plan plan = solve(Problem(map), quickOptions(Method::Auto));
        const auto partsWith = [&](const ExportOptions& options) {
            std::vector<Polyline> parts;
            for (const Export::File& file : exportFormatNamed("ros-path").prepare(plan, options).files) {
                parts.emplace_back();
                for (const YAML::Node& pose : YAML::Load(file.content())["poses"])
                    parts.back().push_back({pose["pose"]["position"]["x"].as<double>(),
                                            pose["pose"]["position"]["y"].as<double>()});
            }
            return parts;
        };
        for (const ExportOptions& options : {ExportOptions{.openParts = true}, {.maxWaypoints = 30}}) {
            Polyline joined{map.centreOf(plan.gridRoutes()[0].path[0])};
            for (const Polyline& part : partsWith(options)) {
                QCOMPARE_LE(sizeOf(part), options.maxWaypoints.value_or(100));
                QCOMPARE_LT(distance(part.front(), joined.back()), 1e-6);
                const auto isAtGoal = [&](Position at) { return distance(at, part.back()) <= 0.25; };
                QVERIFY(!isAtGoal(part.front()) &&
                        std::all_of(std::ranges::find_if(part, isAtGoal), part.end(), isAtGoal));
                joined.insert(joined.end(), part.begin() + 1, part.end());
            }
            QCOMPARE(joined.size(), partsWith({}).at(0).size());
        }
    }

    void geoJsonHoldsPlacesAndTimes()
    {
        const QJsonObject collection = QJsonDocument::fromJson(exported("geojson").c_str()).object();
        QCOMPARE(collection["name"].toString(), kHostileName);
        const QJsonValue place = collection["features"][0]["geometry"]["coordinates"][1];
        QCOMPARE_LT(distance(offsetFrom({0, 30}, {place[1].toDouble(), place[0].toDouble()}), {9, 23}),
                    0.001);
        QCOMPARE(collection["features"][0]["properties"]["depart"][1].toDouble(), 2.25);
    }

    void missionsNeedAnAnchorAndGetAFileEach()
    {
        const Scratch scratch;
        const Plan plan = solve(Problem(cellMap("a.b")), quickOptions(Method::Mfc));
        const auto prepare = [&](const ExportOptions& options) {
            return prepareExport(plan, exportFormatNamed("qgc"), scratch.path("out"), options);
        };
        VERIFY_CONTAINS(messageOf<InputError>([&] { prepare({}); }), "⟨anchor LAT,LON⟩");
        const Export prepared = prepare({.anchor = LatLon{1, 2}, .openParts = true});
        VERIFY_CONTAINS(textOf(prepared.notes), "no scale");
        VERIFY_CONTAINS(textOf(prepared.notes), "⟨open-parts⟩ has no effect");
        writeExport(prepared);
        QCOMPARE(QDir(scratch.path("out")).entryList(QDir::Files),
                 (QStringList{"robot-0.plan", "robot-1.plan"}));
        const Export parts = prepare({.anchor = LatLon{1, 2}, .maxWaypoints = 4});
        QCOMPARE(parts.files.at(1).path, scratch.path("out/robot-0-part-1.plan"));
        VERIFY_CONTAINS(textOf(parts.notes), "robot-0.plan and 1 more were left from an earlier export");
    }

    void picturesShowThePathAndKeepNamesAsText()
    {
        const QImage png = QImage::fromData(QByteArray::fromStdString(exported("png")));
        bool hasPath = false;
        for (int y = 0; y < png.height(); ++y)
            hasPath = hasPath || png.pixel(png.width() / 2, y) == Theme::light().robot(0);
        QVERIFY(hasPath);

        const QByteArray svg = QByteArray::fromStdString(exported("svg"));
        QVERIFY(QSvgRenderer(svg).isValid());
        QVERIFY(!svg.contains("<image"));
        QXmlStreamReader xml(svg);
        QVERIFY(xml.readNextStartElement() && xml.readNextStartElement());
        QCOMPARE(xml.readElementText(), kHostileName);
    }

    void aNameIsNoFormulaInATable()
    {
        VERIFY_CONTAINS(resultsCsv({{"=1+\"2\",3", "auto"}}).c_str(), "\n\"'=1+\"\"2\"\",3\",auto,");
    }
};

CANOPY_SUITE(ExportTest);

} // namespace canopy

#include "export_test.moc"
