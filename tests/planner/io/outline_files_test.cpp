#include "planner/base/errors.h"
#include "planner/io/geo/geo_picture.h"
#include "planner/io/native/map_file.h"
#include "planner/io/native/underlay.h"
#include "planner/io/readers/import.h"
#include "planner/io/writers/shapes_geojson.h"
#include "planner/model/measures.h"
#include "planner/model/site/extent.h"
#include "planner/solve/solve.h"
#include "tests/support/maps.h"
#include "tests/support/scratch.h"

#include <QPainter>

#include <cpl_vsi.h>

namespace canopy {

/// The files of mowers, ground stations and receivers, and shapes written for them.
class OutlineFilesTest : public QObject {
    Q_OBJECT

    /// In square metres: 0.0006° by 0.0003° at 47.4° north.
    static constexpr double kPaddockArea = 45.29 * 33.35;

    static QString outline(const QString& name) { return fixturePath("outlines/" + name); }
    static double areaToCover(const Map& map)
    {
        return areaOf(map.site()->shapes.layer(Role::Cover).areas());
    }
    static QString errorOf(const QString& path, const ImportOptions& options = {.toolWidth = 1})
    {
        return messageOf<InputError>([&] { importMap(path, options); });
    }

private slots:
    void everyFormatGivesTheSamePaddock_data()
    {
        QTest::addColumn<QString>("name");
        QTest::addColumn<double>("share");
        for (const char* name : {"paddock.gpx", "paddock.gml", "paddock.poly", "paddock.plan"})
            QTest::newRow(name) << name << 1.0;
        QTest::newRow("paddock.wkt") << "paddock.wkt" << 17.0 / 18;
    }

    void everyFormatGivesTheSamePaddock()
    {
        QFETCH(QString, name);
        QFETCH(double, share);
        const Scratch scratch;
        const QByteArray content = contentOf(outline(name));
        const QString savedOnWindows =
            scratch.write(name.toUpper(), "\xEF\xBB\xBF" + QByteArray(content).replace("\n", "\r\n"));
        for (const QString& path : {outline(name), savedOnWindows}) {
            const Map map = importMap(path, {.toolWidth = 1}).map;
            QVERIFY(std::abs(areaToCover(map) - share * kPaddockArea) < 2);
            VERIFY_CONTAINS(QString::fromStdString(map.frame->coordinateSystem), "47.4");
        }
        QCOMPARE(QDir(scratch.path("")).entryList(QDir::Files).size(), 1);
        if (name != "paddock.poly")
            VERIFY_CONTAINS(errorOf(scratch.write(name, content.left(content.size() * 2 / 3))), name);
    }

    void aZippedGeoPackageOpens()
    {
        const Scratch scratch;
        const QByteArray content = contentOf(fixturePath("geopackage/paddock.gpkg"));
        VSILFILE* entry =
            VSIFOpenL(qUtf8Printable("/vsizip/" + scratch.path("farm.zip") + "/export/paddock.gpkg"), "wb");
        VSIFWriteL(content.data(), 1, content.size(), entry);
        VSIFCloseL(entry);
        QVERIFY(importMap(scratch.path("farm.zip"), {.toolWidth = 1}).map.shapes() ==
                importMap(fixturePath("geopackage/paddock.gpkg"), {.toolWidth = 1}).map.shapes());
    }

    void aMowersOutlinesAreWhereItsCentreDrove()
    {
        const Map map = importMap(outline("map.json"), {.toolWidth = 0.4}).map;
        QCOMPARE(sizeOf(map.robots), 1);
        QCOMPARE(distance(map.startOf(map.robots[0]), {-2.5, 1.5}), 0.0);
        QCOMPARE(map.groundAt({3, -0.15}), Ground::Required);
        QCOMPARE(map.groundAt({3, -0.3}), Ground::Blocked);
        QCOMPARE(map.groundAt({2.1, 2}), Ground::Required);
        QCOMPARE(map.groundAt({2.3, 2}), Ground::KeptOut);
        QCOMPARE(map.groundAt({-2, 1.5}), Ground::Passable);
        QCOMPARE(map.shapes()[1].role, Role::LeftOut);
        VERIFY_VALID(solve(Problem(map), quickOptions(Method::Auto, 20)));

        const Map asEdges =
            importMap(outline("map.json"), {.toolWidth = 0.4, .outlinesAreTracks = false}).map;
        QCOMPARE(asEdges.groundAt({3, -0.15}), Ground::Blocked);
        QCOMPARE(asEdges.groundAt({2.1, 2}), Ground::KeptOut);
    }

    void aSurveyGivesItsSpacingAngleFenceAndHome()
    {
        const Map map = importMap(outline("paddock.plan")).map;
        QCOMPARE(map.toolWidth(), 5.0);
        QCOMPARE(map.site()->laneAngle, std::optional(60.0));
        QCOMPARE(map.vehicle().kind, Vehicle::Multicopter);
        QCOMPARE(map.vehicle().altitude, 25.0);
        QVERIFY(distance(map.startOf(map.robots.at(0)), {0, -11.12}) < 0.05);
        QCOMPARE(map.groundAt({22.6, 16.7}), Ground::KeptOut);
        QCOMPARE(map.groundAt({-20, 0}), Ground::Passable);
        QCOMPARE(map.groundAt({-25, 0}), Ground::Blocked);
        VERIFY_VALID(solve(Problem(map), quickOptions(Method::Auto, 20)));
        QCOMPARE(importMap(outline("paddock.plan"), {.toolWidth = 2}).map.toolWidth(), 2.0);
    }

    void aFaultIsNamed()
    {
        const Scratch scratch;
        VERIFY_CONTAINS(errorOf(scratch.write("a.poly", "47.4 8.5\n47.4 east\n")), "line 2");
        VERIFY_CONTAINS(errorOf(scratch.write("a.plan", contentOf(outline("paddock.plan"))
                                                            .replace("\"survey\"", "\"CorridorScan\"")
                                                            .replace("geoFence", "other"))),
                        "no survey");
        VERIFY_CONTAINS(errorOf(scratch.write(
                            "a.json", contentOf(outline("map.json")).replace("\"x\": 6", "\"x\": \"six\""))),
                        "outline[1].x");
        for (const char* name : {"a.dxf", "a"}) {
            const QString message = errorOf(scratch.write(name, "0\nSECTION\n"));
            VERIFY_CONTAINS(message, "GeoPackage");
            QVERIFY(!message.contains("not valid JSON"));
        }
    }

    void shapesComeBackFromGeoJson_data()
    {
        QTest::addColumn<QString>("system");
        QTest::newRow("plain metres") << "";
        QTest::newRow("on Earth") << QString::fromStdString(CoordinateSystem::around({47.4, 8.5}));
    }

    void shapesComeBackFromGeoJson()
    {
        QFETCH(QString, system);
        Map map{.name = "",
                .ground = Site{0.5},
                .robots = {Robot{Position{1, 1}}},
                .frame = Frame{.coordinateSystem = system.toStdString()}};
        NamedShapes shapes{{"lawn \"A\" <b>", Role::Cover,
                            subtractShapes({shapeOf({{0, 0}, {30, 20}})}, {shapeOf({{3, 15}, {4, 16}})})}};
        for (const Role role :
             {Role::Drive, Role::KeepOut, Role::Zone, Role::Skip, Role::Slow, Role::LeftOut}) {
            const double x = 4.0 * sizeOf(shapes);
            shapes.push_back({.name = nameOf(role),
                              .role = role,
                              .areas = {shapeOf({{x, 5}, {x + 3, 9}})},
                              .slowness = role == Role::Slow ? 2.5 : 1});
        }
        shapes.push_back({"Zaun ü", Role::KeepOut, {}, {{{10, 12}, {20, 12}, {20, 14}}}});
        map.setShapes(shapes);
        fitFrameToShapes(map);
        const Scratch scratch;
        const Map back = importMap(scratch.write("a.geojson", QByteArray::fromStdString(shapesGeoJson(map))),
                                   {.toolWidth = 0.5, .earlierFrame = map.frame})
                             .map;
        QCOMPARE(back.shapes().size(), shapes.size());
        for (int index = 0; index < sizeOf(shapes); ++index) {
            const NamedShape& read = back.shapes()[index];
            QCOMPARE(read.name, shapes[index].name);
            QCOMPARE(read.role, shapes[index].role);
            QCOMPARE(read.slowness, shapes[index].slowness);
            QCOMPARE(read.lines.size(), shapes[index].lines.size());
            QVERIFY(areaOf(subtractShapes(read.areas, shapes[index].areas)) +
                        areaOf(subtractShapes(shapes[index].areas, read.areas)) <
                    1e-3);
        }
        QVERIFY(distance(back.startOf(back.robots.at(0)), {1, 1}) < 1e-4);
    }

    void aPictureWithAResolutionIsASite()
    {
        const Scratch scratch;
        QImage image(100, 60, QImage::Format_RGB32);
        image.fill(Qt::white);
        QPainter(&image).fillRect(40, 0, 10, 30, QColor(160, 160, 160));
        QVERIFY(image.save(scratch.path("floor.png")));
        const auto groundWith = [&](std::optional<int> threshold) {
            return importMap(scratch.path("floor.png"), {.resolution = 0.05, .threshold = threshold})
                .map.groundAt({2.2, 2.5});
        };
        QCOMPARE(groundWith(std::nullopt), Ground::Required);
        QCOMPARE(groundWith(200), Ground::Blocked);
    }

    void aBlankSiteIsStoredButNotPlanned()
    {
        Map map{.name = "new", .ground = Site{0.5}, .frame = Frame()};
        fitFrameToDrawing(map);
        const Underlay picture{"/plans/größe \"1\".png", {0, 3}, {4, 3}, {0, 0}};
        setUnderlay(map, picture);
        const Scratch scratch;
        const QString path = scratch.write("a.json", QByteArray::fromStdString(mapText(map)));
        QVERIFY(isBlankSite(importMap(path).map));
        QVERIFY(underlayOf(importMap(path).map) == picture);
        VERIFY_CONTAINS(messageOf<InputError>([&] { return Problem(map); }), "no ground");
        QVERIFY(errorOf(path, {.robotCount = 2}) != "no error");
        QVERIFY(errorOf(path, {.robotsAt = {{1, 1}}}) != "no error");

        Map closed = map;
        closed.setShapes({{"", Role::Cover, {shapeOf({{0, 0}, {4, 4}})}},
                          {"", Role::KeepOut, {shapeOf({{-1, -1}, {5, 5}})}}});
        QCOMPARE(errorOf(scratch.write("b.json", QByteArray::fromStdString(mapText(closed))), {}),
                 "no error");
        VERIFY_CONTAINS(errorOf(scratch.path("b.json"), {.robotCount = 1}), "close all");

        map.site()->unknown["underlay"] = R"("gravel")";
        QVERIFY(!underlayOf(map));
        VERIFY_CONTAINS(messageOf<InputError>([&] { setUnderlay(map, picture); }), "would be lost");
    }

    void realFilesPlanWithAToolWidthAlone()
    {
        SKIP_WITHOUT_SHARED();
        for (const char* name :
             {"openmower-garden/map.json", "openmowernext/map.geojson", "qgc-survey/survey.plan"}) {
            const auto toolWidth = QString(name).endsWith("plan") ? std::nullopt : std::optional(0.2);
            const Map map = importMap(sharedPath(QString("real-maps/") + name), {.toolWidth = toolWidth}).map;
            const Plan plan = solve(Problem(map), quickOptions(Method::Auto, 20));
            VERIFY_VALID(plan);
            QVERIFY(measure(plan).site->percentCovered() > 97);
        }
    }
};

CANOPY_SUITE(OutlineFilesTest);

} // namespace canopy

#include "outline_files_test.moc"
