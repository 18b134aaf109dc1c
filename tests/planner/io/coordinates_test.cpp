#include "planner/io/native/map_file.h"
#include "planner/io/readers/import.h"
#include "planner/io/writers/map_on_earth.h"
#include "tests/support/geo.h"
#include "tests/support/maps.h"
#include "tests/support/scratch.h"

namespace canopy {

class CoordinatesTest : public QObject {
    Q_OBJECT

    /// The middle of the top right sub-cell of utm-munich.asc, from pyproj.
    static constexpr LatLon kMunichCorner{48.143429059, 11.585481346};

private slots:
    void aUtmGridKeepsItsCoordinatesAndLiesWhereProjPutsIt()
    {
        const Map map = parseMap(mapText(importMap(fixturePath("cases/utm-munich.asc")).map));
        QCOMPARE(versionOf(map), 1);
        QCOMPARE(map.frame->origin, (Position{691928, 5335080}));
        // An anchor would take grid north for true north, which is 19 m off here.
        for (const auto anchor : {std::optional<LatLon>(), std::optional(LatLon{48.14, 11.58})})
            QCOMPARE_LT(metresBetween(MapOnEarth(map, anchor).place(map.centreOf({39, 0})), kMunichCorner),
                        0.01);
    }

    void feetBecomeMetres()
    {
        const Map map = importMap(fixturePath("cases/feet.asc")).map;
        QVERIFY(agrees(map.frame->subcellSize, 5 * 1200.0 / 3937));
        QCOMPARE_LT(metresBetween(MapOnEarth(map, {}).place(map.frame->toWorld(12, 8)),
                                  {37.746312485, -122.442521000}),
                    0.01);
    }

    void degreesAreResampledToSquareMetres()
    {
        VERIFY_CONTAINS(notesOf(importMap(fixturePath("cases/srtm-degrees.asc"))), "look like degrees");
        // Twelve by eight seconds of arc are 252 m by 247 m at this latitude.
        const Map map = importMap(fixturePath("cases/srtm-degrees.asc"),
                                  {.robots = {{11, 0}}, .coordinateSystem = "EPSG:4326"})
                            .map;
        const double cell = 2 * map.frame->subcellSize;
        QCOMPARE_LT(std::abs(map.terrain().width() * cell - 251.6), cell / 2);
        QCOMPARE_LT(std::abs(map.terrain().height() * cell - 247.1), cell / 2);
        QCOMPARE(map.robots.at(0).cell(), (Cell{map.terrain().width() - 1, 0}));
        QCOMPARE_LT(metresBetween(MapOnEarth(map, {}).place(map.frame->origin), {47.4, 8.5}), 0.05);
    }

    void aTurnedScanIsNotTakenForDegrees()
    {
        const Scratch scratch;
        scratch.write("room.pgm", "P5 60 60 255\n" + QByteArray(3600, '\xfe'));
        for (const QByteArray yaw : {"0", "0.785", "1.57", "3.14", "-2"}) {
            const QString path = scratch.write("room.yaml", "image: room.pgm\nresolution: 0.05\nnegate: 0\n"
                                                            "occupied_thresh: 0.65\nfree_thresh: 0.196\n"
                                                            "origin: [25.9, 48.5, " +
                                                                yaw + "]\n");
            QVERIFY2(!notesOf(importMap(path)).contains("degrees"), yaw.constData());
        }
    }

    void webMercatorIsNotTakenForMetres()
    {
        // At 60° north it stretches every length to twice its size.
        const Scratch scratch;
        const QString path = scratch.write(
            "web.asc", "ncols 2\nnrows 2\nxllcorner 1000000\nyllcorner 8399738\ncellsize 20\n1 1\n1 1\n");
        QCOMPARE_LT(std::abs(importMap(path, {.coordinateSystem = "3857"}).map.frame->subcellSize - 5), 0.02);
    }

    void oblongCellsAreResampled()
    {
        const Scratch scratch;
        const Map map =
            importMap(scratch.write("a.asc", "ncols 2\nnrows 1\nxllcorner 0\nyllcorner 0\ndx 2\ndy 8\n1 3\n"))
                .map;
        QCOMPARE(map.frame->subcellSize, 2.0);
        QCOMPARE(map.terrain().width(), 1);
        QCOMPARE(map.terrain().height(), 2);
        QCOMPARE(map.terrain().weight(Cell{0, 1}), 2.0);
    }

    void anUnknownSystemIsPointedOutAndABadOneIsNamed()
    {
        VERIFY_CONTAINS(notesOf(importMap(fixturePath("cases/dem-coast.asc"))), "look like UTM");
        for (const char* system : {"foo", "EPSG:99999999", "EPSG:4978", "+proj=nothing"})
            VERIFY_CONTAINS(messageOf<InputError>([&] {
                                importMap(fixturePath("cases/dem-coast.asc"), {.coordinateSystem = system});
                            }),
                            "⟨crs⟩: ");
        VERIFY_CONTAINS(messageOf<InputError>([&] {
                            importMap(fixturePath("cases/dem-coast.asc"), {.coordinateSystem = "EPSG:4326"});
                        }),
                        "nowhere on Earth");
        VERIFY_CONTAINS(messageOf<InputError>([&] {
                            importMap(fixturePath("cases/lawn6x4.yaml"), {.coordinateSystem = "EPSG:4326"});
                        }),
                        "counts in degrees");

        const Scratch scratch;
        scratch.write("old.prj", "Projection UTM\nZone 32\n");
        VERIFY_CONTAINS(notesOf(importMap(scratch.write(
                            "old.asc", "ncols 1\nnrows 1\nxllcorner 0\nyllcorner 0\ncellsize 2\n1\n"))),
                        "old.prj was ignored");
    }

    void robotsAreAddedByLatitudeAndLongitude()
    {
        const auto withRobotAt = [](const char* file, LatLon place) {
            return importMap(fixturePath(QString("cases/") + file), {.robotsOnEarth = {place}}).map;
        };
        QCOMPARE(withRobotAt("utm-munich.asc", kMunichCorner).robots.at(0).fixedStart(), (Subcell{39, 0}));
        VERIFY_CONTAINS(messageOf<InputError>([&] {
                            withRobotAt("utm-munich.asc", {11.58, 48.14});
                        }),
                        "the latitude comes first");
        VERIFY_CONTAINS(messageOf<InputError>([&] {
                            withRobotAt("utm-munich.asc", {48.2, 11.58});
                        }),
                        "the nearest free place is 48.14");
        VERIFY_CONTAINS(messageOf<InputError>([&] { withRobotAt("dem-coast.asc", {48, 11}); }), "⟨crs⟩");
    }

    void aUsersOwnKeyOfThatNameIsKept()
    {
        const Map map = parseMap(R"({"format": "canopy-map", "version": 1, "rows": ["."],
            "frame": {"subcell_size": 1, "origin": [0, 0, 0], "coordinate_system": {"mine": 1}}})");
        QVERIFY(map.frame->coordinateSystem.empty());
        VERIFY_CONTAINS(mapText(map).c_str(), "mine");
        Map named = map;
        named.frame->coordinateSystem = "my lab";
        QCOMPARE(MapOnEarth(named, LatLon{1, 2}).place({}).longitude, 2.0);
    }
};

CANOPY_SUITE(CoordinatesTest);

} // namespace canopy

#include "coordinates_test.moc"
