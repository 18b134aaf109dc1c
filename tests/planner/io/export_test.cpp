#include "planner/io/writers/results_table.h"
#include "render/pictures.h"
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
        return planOf(Problem(map), {{{{0, 0}, {1, 0}, {2, 0}, {3, 0}, {2, 0}, {1, 0}, {0, 0}},
                                      {0, 2.25, 2.5, 2.75, 3, 3.25}}});
    }

    static std::string exported(const char* format)
    {
        return exportFormatNamed(format).content(corridor(), 0, {LatLon{0, 30}, 12});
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
        const Plan unscaled = planOf(Problem(subcellMap("a/.")), {{{{0, 0}, {0, 1}, {0, 0}}}});
        VERIFY_CONTAINS(exportFormatNamed("csv").content(unscaled, 0, {}).c_str(),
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
        QCOMPARE(poses.size(), 5);
        QCOMPARE(poses[2]["header"]["stamp"]["sec"].as<int>(), 2);
        QCOMPARE(poses[2]["header"]["stamp"]["nanosec"].as<int>(), 250000000);
        QCOMPARE(poses[2]["pose"]["position"]["y"].as<double>(), 23.0);
    }

    void missionsAreOnEarthAndHoldForWaits()
    {
        // On the equator a degree is 110,574.3 m northwards and 111,319.5 m eastwards.
        const QJsonObject file = QJsonDocument::fromJson(exported("qgc").c_str()).object();
        QVERIFY(file.contains("geoFence") && file.contains("rallyPoints"));
        const QJsonArray params = file["mission"]["items"][1]["params"].toArray();
        QCOMPARE(params.size(), 7);
        QCOMPARE(params[0].toDouble(), 2.0);
        QVERIFY(std::abs(params[4].toDouble() * 110574.3 - 23) < 0.001);
        QVERIFY(std::abs((params[5].toDouble() - 30) * 111319.5 - 9) < 0.001);
        QCOMPARE(params[6].toDouble(), 12.0);

        QStringList lines = QString::fromStdString(exported("wpl")).trimmed().split('\n');
        QCOMPARE(lines.takeFirst(), "QGC WPL 110");
        QCOMPARE(lines.size(), 5);
        for (const QString& line : lines)
            QCOMPARE(line.split('\t').size(), 12);
        QCOMPARE(lines[2].split('\t')[8].toDouble(), params[4].toDouble());

        const QJsonObject collection = QJsonDocument::fromJson(exported("geojson").c_str()).object();
        QCOMPARE(collection["name"].toString(), kHostileName);
        QCOMPARE(collection["features"][0]["geometry"]["coordinates"][1].toArray(),
                 (QJsonArray{params[5], params[4]}));
        QCOMPARE(collection["features"][0]["properties"]["depart"][1].toDouble(), 2.25);
    }

    void missionsNeedAnAnchorAndGetAFileEach()
    {
        const Scratch scratch;
        const Plan plan = solve(Problem(cellMap("a.b")), quickOptions(Method::Mfc));
        VERIFY_CONTAINS(messageOf<InputError>(
                            [&] { exportPlan(plan, exportFormatNamed("qgc"), scratch.path("out"), {}); }),
                        "--anchor");
        VERIFY_CONTAINS(
            exportPlan(plan, exportFormatNamed("qgc"), scratch.path("out"), {LatLon{1, 2}}).at(0).c_str(),
            "no scale");
        QCOMPARE(QDir(scratch.path("out")).entryList(QDir::Files),
                 (QStringList{"robot-0.plan", "robot-1.plan"}));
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
